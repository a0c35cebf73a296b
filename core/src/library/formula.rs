//! A formula as it was written.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use super::message::{Error, Input, Message, Result, Source};
use crate::logic::{self, Formulas, Kind, Parameter};
use crate::syntax::{self, Notation, tree};

/// A PLDL formula. Parse one, or put one together with [`build`](crate::build).
///
/// It prints in ASCII, and with `{:#}` in the paper's symbols. Formulas are equal if they print alike.
///
/// ```
/// use pldl::{Formula, Kind};
///
/// let formula: Formula = "□(req ⇒ ◇≤x resp)".parse()?;
/// assert_eq!(formula.to_string(), "G (req -> F{<=x} resp)");
/// assert_eq!(formula.propositions(), ["req", "resp"]);
/// assert!(formula.parameters().eq([("x", Kind::Diamond)]));
/// # Ok::<(), pldl::Error>(())
/// ```
#[derive(Clone)]
pub struct Formula {
    pub(crate) source: Source,
    pub(crate) tree: Arc<tree::Formula>,
    pub(super) parameters: Vec<Parameter>,
    notes: Vec<Message>,
}

impl Formula {
    pub(crate) fn read(text: &str, input: Input) -> Result<Self> {
        let source = Source { text: text.into(), input };
        let parsed = syntax::parse(text).map_err(|error| source.place(&error))?;
        let notes = parsed.notes.iter().map(|note| source.place(note)).collect();
        Ok(Self { notes, ..Self::of_tree(source, parsed.formula) })
    }

    /// The spans of the tree point into the source.
    pub(crate) fn of_tree(source: Source, tree: tree::Formula) -> Self {
        let parameters = logic::lower(&mut Formulas::default(), &tree, 0).parameters;
        Self { source, tree: Arc::new(tree), parameters, notes: Vec::new() }
    }

    /// The propositions, in the order in which they first occur.
    pub fn propositions(&self) -> Vec<&str> {
        self.tree.propositions().into_iter().map(|(name, _)| name).collect()
    }

    /// The parameters with their kinds, in the order in which they first occur.
    pub fn parameters(&self) -> impl Iterator<Item = (&str, Kind)> {
        self.parameters.iter().map(|parameter| (parameter.name.as_str(), parameter.kind()))
    }

    /// Warnings on how the text was read.
    pub fn notes(&self) -> &[Message] {
        &self.notes
    }
}

impl FromStr for Formula {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::read(text, Input::Formula)
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&syntax::print(
            &self.tree,
            if f.alternate() { Notation::Unicode } else { Notation::Ascii },
        ))
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Formula({self})")
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        syntax::print(&self.tree, Notation::Ascii) == syntax::print(&other.tree, Notation::Ascii)
    }
}

impl Eq for Formula {}
