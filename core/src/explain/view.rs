//! What an explanation is about, and how much of it is wanted in which form.

use super::output::Format;
use super::wording;
use crate::library::{Formula, Parameters, Solver, Valuation};
use crate::prelude::*;

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub formula: &'a Formula,
    pub solver: &'a Solver<'a>,
    pub view: View<'a>,
}

impl Context<'_> {
    pub fn parameters(&self) -> Parameters {
        Parameters::of(&[self.formula], self.solver)
    }

    /// A letter as in a word: `{a, b}`, or over an alphabet `a`.
    pub fn letter(&self, props: &[String]) -> String {
        if self.solver.alphabet.is_some() { props.concat() } else { wording::letter(props) }
    }

    /// The values that are set, and with them these for the open parameters.
    pub fn values(&self, open: &Valuation) -> Valuation {
        self.parameters().set.into_iter().chain(open.clone()).collect()
    }
}

#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    /// Whether a person will look at it. Then pictures come unasked, and are kept to a size that can be looked at.
    pub explain: bool,
    pub format: Format,
    /// Whether pictures will stand alone, without their titles and captions, and so must carry their values and legends.
    pub is_export: bool,
    /// The keys of the states and edges to light.
    pub marked: &'a [String],
    /// The id of the only picture that is wanted.
    pub picture: Option<&'a str>,
    /// The states whose neighbours are shown in a large graph.
    pub expanded: &'a [u32],
    /// The variables that an SMV model is projected on, if the user has chosen any.
    pub projection: &'a [String],
    /// Whether the formula is on the screen, so that pictures can light up with its parts.
    pub shows_formula: bool,
    /// Whether a picture of the model comes with a verdict about it.
    pub shows_model: bool,
}

impl View<'_> {
    /// Whether to make a picture that only explains the answer.
    pub fn wants(&self, id: &str) -> bool {
        self.picture.map_or(self.explain, |wanted| wanted == id)
    }
}
