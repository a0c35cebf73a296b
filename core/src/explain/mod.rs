//! From typed answers to what a person looks at: sentences, lassos with the place to blame, and pictures.
//!
//! Each file has functions for one kind of answer. They take a [`Context`], which none of them changes, and return
//! plain data, mostly the types in [`output`].

pub(crate) mod acceptance;
mod blame;
pub(crate) mod check;
pub(crate) mod coloring;
pub(crate) mod construction;
pub(crate) mod corollary;
pub(crate) mod ctl;
mod diagnosis;
pub(crate) mod english;
mod highlights;
pub(crate) mod languages;
mod lemma;
mod matches;
mod obstacles;
mod on_word;
mod opened;
pub(crate) mod optimum;
pub(crate) mod outline;
pub(crate) mod output;
pub(crate) mod pictures;
pub(crate) mod pipeline;
pub(crate) mod play;
mod reason;
pub(crate) mod refutation;
mod rewritings;
pub(crate) mod run;
pub(crate) mod simulation;
pub(crate) mod states;
pub(crate) mod study;
pub(crate) mod synth;
pub(crate) mod theorem1;
pub(crate) mod trace;
pub(crate) mod translate;
mod vacuity;
mod view;
pub(crate) mod wording;
pub(crate) mod words;

pub(crate) use view::{Context, View};
