//! Spellings, mistakes, limits and round trips.

mod files;
mod formulas;
mod round_trip;
mod words;
