//! Spellings, mistakes, limits and round trips.

mod any_text;
mod comparisons;
mod ctl;
mod files;
mod formulas;
mod round_trip;
mod words;
