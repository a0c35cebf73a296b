//! A model with the text that it was read from.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use super::formula::Formula;
use super::message::{Error, Input, Message, Result, Source};
use super::solver::Solver;
use crate::logic::Formulas;
use crate::model::{self, Labelling, ModelError};

/// A transition system, read from the playground's format, HOA or SMV. It prints as the text that it was read from.
///
/// Parsing has the default budget. For another one, or to stop it, use [`Solver::read_model`].
///
/// ```
/// let model: pldl::Model = "off {} -> on \n on {light} -> on, off".parse()?;
/// assert_eq!(model.propositions(), ["light"]);
/// # Ok::<(), pldl::Error>(())
/// ```
#[derive(Clone)]
pub struct Model {
    pub(crate) source: Source,
    pub(crate) system: Arc<model::Model>,
    notes: Vec<Message>,
}

impl Model {
    /// Copying a long text is dear, and only an SMV model needs its own again. The others keep theirs if `is_kept`.
    pub(crate) fn read(text: &str, input: Input, is_kept: bool, solver: &Solver) -> Result<Self> {
        let system =
            model::Model::read(text, &solver.budget).map_err(|error| placed(error, text, input, &[]))?;
        let notes = system.notes.iter().map(|note| Message::at(text, input, note)).collect();
        let text = if is_kept || system.format() == model::Format::Smv { text } else { "" };
        Ok(Self { source: Source { text: text.into(), input }, system: Arc::new(system), notes })
    }

    /// The declared or used propositions; for SMV, the Boolean variables.
    pub fn propositions(&self) -> Vec<&str> {
        self.system.propositions()
    }

    /// Warnings on how the text was read.
    pub fn notes(&self) -> &[Message] {
        &self.notes
    }

    /// The same model, with states that tell apart all that these formulas speak of.
    pub(crate) fn observing(&self, formulas: &[&Formula], solver: &Solver) -> Result<Self> {
        let trees: Vec<_> = formulas.iter().map(|formula| &*formula.tree).collect();
        let wider = self.system.with_inputs_of(&self.source.text, &trees, &solver.budget);
        let wider = wider.map_err(|error| self.place(error, formulas))?;
        Ok(Self { system: wider.map_or_else(|| self.system.clone(), Arc::new), ..self.clone() })
    }

    /// The labels in terms of the propositions of these formulas, which the model must be [observing](Self::observing).
    pub(crate) fn labelling(
        &self,
        store: &mut Formulas,
        formulas: &[&Formula],
        solver: &Solver,
    ) -> Result<Labelling> {
        let trees: Vec<_> = formulas.iter().map(|formula| &*formula.tree).collect();
        let labelled = self.system.labelling(store, &trees, &solver.budget);
        let (labelling, notes) = labelled.map_err(|error| self.place(error, formulas))?;
        notes.iter().for_each(|(index, note)| solver.note(formulas[*index].source.place(note)));
        Ok(labelling)
    }

    fn place(&self, error: ModelError, formulas: &[&Formula]) -> Error {
        placed(error, &self.source.text, self.source.input, formulas)
    }
}

fn placed(error: ModelError, text: &str, input: Input, formulas: &[&Formula]) -> Error {
    match error {
        ModelError::Invalid(error) => Message::at(text, input, &error).into(),
        ModelError::Atom { formula, error } => formulas[formula].source.place(&error).into(),
        ModelError::Exhausted(reason) => reason.into(),
    }
}

impl Solver<'_> {
    /// Reads a model within this solver's budget.
    pub fn read_model(&self, text: &str) -> Result<Model> {
        self.scoped(|solver| Model::read(text, Input::Model, true, solver))
    }
}

impl FromStr for Model {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Solver::new().read_model(text)
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.source.text)
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Model").finish_non_exhaustive()
    }
}
