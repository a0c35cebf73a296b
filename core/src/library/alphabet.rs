//! Letters in place of sets of propositions.

use alloc::sync::Arc;
use core::fmt;
use core::str::FromStr;

use super::message::{Error, Input, Message, Result};
use crate::prelude::*;
use crate::syntax;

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
