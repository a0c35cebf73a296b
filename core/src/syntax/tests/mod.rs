//! Spellings, mistakes, limits and round trips.

mod alphabets;
mod any_text;
mod comparisons;
mod ctl;
mod files;
mod formulas;
mod omega;
mod round_trip;
mod words;
