//! From formulas to automata (Section 3).
//!
//! 1. [`thompson`] turns each regular expression into an ε-NFA whose states are marked with tests.
//! 2. [`alternating`] removes the ε-edges and joins the NFAs into one alternating automaton. A state is an
//!    *obligation*: a formula that the rest of the word must satisfy. We say that the state *owes* it.
//! 3. [`buchi`] is the subset construction on that. It is built on the fly, as a search asks for states.
//! 4. [`parity`] makes a deterministic automaton for games, also on demand. [`symbolic`] encodes one in BDDs.
//!
//! [`translate`] writes each of them out as an [`explicit`] automaton, [`reduce`] makes that small, and [`runs`] follows
//! it on a word.
//! For the lecture, [`theorem2`] and [`breakpoint`] take steps 2 and 3 as the paper and the textbook do, unoptimised.
//! Nothing enumerates letters: [`labels`] are Boolean functions, kept as BDDs.

pub(crate) mod alternating;
pub(crate) mod bisimulation;
pub(crate) mod breakpoint;
pub(crate) mod buchi;
pub(crate) mod cycles;
mod degeneralize;
mod encoding;
pub(crate) mod explicit;
mod generalized;
pub(crate) mod labels;
pub(crate) mod parity;
pub(crate) mod reduce;
pub(crate) mod runs;
pub(crate) mod simulation;
mod strictness;
pub(crate) mod symbolic;
#[cfg(test)]
mod tests;
pub(crate) mod theorem2;
pub(crate) mod thompson;
pub(crate) mod translate;
