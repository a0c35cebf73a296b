//! Letters in place of sets of propositions.

use alloc::sync::Arc;
use core::fmt;
use core::str::FromStr;

use super::message::{Error, Input, Message, Result};
use crate::model::WrittenAutomaton;
use crate::prelude::*;
use crate::syntax::{self, Notation};

/// Propositions of which exactly one holds at each position. [`Solver::alphabet`](crate::Solver::alphabet) lets
/// questions speak of such words only.
///
/// ```
/// let alphabet: pldl::Alphabet = "a b c".parse()?;
/// assert_eq!(alphabet.letters(), ["a", "b", "c"]);
/// assert_eq!(alphabet.to_string(), "a, b, c");
/// # Ok::<(), pldl::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Alphabet(pub(crate) Arc<syntax::Alphabet>);

impl Alphabet {
    /// The letters, in the order in which they were written.
    pub fn letters(&self) -> &[String] {
        &self.0.letters
    }

    /// That on the `alphabet` line of an automaton, even if the rest of its text cannot be read.
    pub fn declared_in(automaton: &str) -> Option<Self> {
        WrittenAutomaton::declared_alphabet(automaton).map(|alphabet| Self(alphabet.into()))
    }

    /// The text of some word over the first two letters: `a (b a)^ω`.
    pub fn example(&self) -> String {
        let [a, b] = [0, 1].map(|index| vec![self.letters()[index % self.letters().len()].clone()]);
        syntax::print_letters(core::slice::from_ref(&a), &[b, a.clone()], Notation::Ascii)
    }
}

impl FromStr for Alphabet {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let alphabet =
            syntax::Alphabet::parse(text).map_err(|error| Message::at(text, Input::Alphabet, &error))?;
        Ok(Self(alphabet.into()))
    }
}

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.print())
    }
}
