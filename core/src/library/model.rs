//! A model with the text that it was read from.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use super::formula::Formula;
use super::message::{Error, Input, Message, Result, Source, code};
use super::solver::Solver;
use crate::bdd::large::Sets;
use crate::logic::Formulas;
use crate::model::{self, Labelling, ModelError, Reachable, SymbolicSystem};
use crate::syntax::{Diagnostic, tree};

/// A transition system, read from the playground's format, HOA or SMV. It prints as the text that it was read from.
///
/// Parsing has the default budget, and leaves the states of a large SMV model to each question.
/// For another one, or to stop it, use [`Solver::read_model`].
///
/// ```
/// let model: pldl::Model = "off {} -> on \n on {light} -> on, off".parse()?;
/// assert_eq!(model.propositions(), ["light"]);
/// # Ok::<(), pldl::Error>(())
/// ```
#[derive(Clone)]
pub struct Model {
    pub(crate) source: Source,
    pub(crate) system: model::Model,
    notes: Vec<Message>,
}

impl Model {
    /// Copying a long text is dear, and only an SMV model needs its own again. The others keep theirs if `is_kept`.
    pub(crate) fn read(text: &str, input: Input, is_kept: bool, solver: &Solver) -> Result<Self> {
        let system =
            model::Model::read(text, &solver.budget).map_err(|error| placed(error, text, input, &[]))?;
        let notes = system.notes.iter().map(|note| Message::at(text, input, note)).collect();
        let text = if is_kept || system.format() == model::Format::Smv { text } else { "" };
        Ok(Self { source: Source { text: text.into(), input }, system, notes })
    }

    /// A plain model whose lines can be read, although they may not form a model yet. It must not be checked.
    pub(crate) fn read_unfinished(text: &str, input: Input, solver: &Solver) -> Option<Self> {
        let system = model::Model::read_unfinished(text, &solver.budget)?;
        Some(Self { source: Source { text: "".into(), input }, system, notes: Vec::new() })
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
        let mut model = self.clone();
        model.observe(formulas, solver).map(|()| model)
    }

    /// The same in place, which also remembers what was too large to explore.
    pub(crate) fn observe(&mut self, formulas: &[&Formula], solver: &Solver) -> Result<()> {
        let trees = trees(formulas);
        let outcome = if trees.is_empty() { Ok(()) } else { self.system.observe(&trees, &solver.budget) };
        outcome.map_err(|error| self.place(error, formulas))
    }

    /// The same, with a list of states if they are few enough for a picture.
    pub(crate) fn observe_for_picture(&mut self, formulas: &[&Formula], solver: &Solver) -> Result<()> {
        self.system
            .observe_for_picture(&trees(formulas), &solver.budget)
            .map_err(|error| self.place(error, formulas))
    }

    /// The same with a list of states, if the budget has room for one.
    pub(crate) fn listed(&self, formulas: &[&Formula], solver: &Solver) -> Result<Option<Self>> {
        let mut model = self.clone();
        let is_listed = model.system.list(&trees(formulas), u64::MAX, &solver.budget);
        Ok(is_listed.map_err(|error| self.place(error, formulas))?.then_some(model))
    }

    /// The model with the states that the paths of its symbolic system have passed.
    pub(crate) fn with_visited(&self, system: &SymbolicSystem) -> Self {
        Self {
            system: self.system.clone().with_visited(system),
            source: self.source.clone(),
            notes: self.notes.clone(),
        }
    }

    /// Explores all variables of a large SMV model too.
    pub(crate) fn observe_all(&mut self, solver: &Solver) -> Result<()> {
        self.system.observe_all(&solver.budget).map_err(|error| self.place(error, &[]))
    }

    pub(crate) fn names(&self, solver: &Solver) -> Result<model::Names> {
        self.system.names(&solver.budget).map_err(|error| self.place(error, &[]))
    }

    /// The note on the nearest deadlock that has been found.
    pub(crate) fn deadlock_note(&self) -> Option<Message> {
        self.system.deadlock().map(|deadlock| self.source.place(&deadlock.note))
    }

    /// The labels in terms of the propositions of these formulas, which the model must be [observing](Self::observing).
    pub(crate) fn labelling(
        &self,
        store: &mut Formulas,
        formulas: &[&Formula],
        solver: &Solver,
    ) -> Result<Labelling> {
        self.noted(self.system.labelling(store, &trees(formulas), &solver.budget), formulas, solver)
    }

    /// The same for states that are one set, which must have made the `sets`.
    pub(crate) fn symbolic_labelling<'s>(
        &self,
        (reachable, sets): (&Reachable, &'s Sets<'s>),
        store: &mut Formulas,
        formulas: &[&Formula],
        solver: &Solver,
    ) -> Result<SymbolicSystem<'s>> {
        self.noted(
            model::Model::symbolic_labelling(reachable, sets, store, &trees(formulas)),
            formulas,
            solver,
        )
    }

    fn noted<T>(
        &self,
        labelled: core::result::Result<(T, Vec<(usize, Diagnostic)>), ModelError>,
        formulas: &[&Formula],
        solver: &Solver,
    ) -> Result<T> {
        let (labelling, notes) = labelled.map_err(|error| self.place(error, formulas))?;
        notes.iter().for_each(|(index, note)| solver.note(formulas[*index].source.place(note)));
        Ok(labelling)
    }

    pub(crate) fn place(&self, error: ModelError, formulas: &[&Formula]) -> Error {
        placed(error, &self.source.text, self.source.input, formulas)
    }
}

fn trees<'a>(formulas: &[&'a Formula]) -> Vec<&'a tree::Formula> {
    formulas.iter().map(|formula| &*formula.tree).collect()
}

fn placed(error: ModelError, text: &str, input: Input, formulas: &[&Formula]) -> Error {
    match error {
        ModelError::Invalid(error) => Message::at(text, input, &error).into(),
        ModelError::Atom { formula, error } => formulas[formula].source.place(&error).into(),
        ModelError::Exhausted(reason) => reason.into(),
    }
}

impl Solver<'_> {
    /// Says which variables a path does not show.
    pub(crate) fn note_left_out(&self, variables: &[impl AsRef<str>]) {
        let named: Vec<String> = variables.iter().take(3).map(|name| code(name.as_ref())).collect();
        let more =
            if variables.len() > 3 { format!(" and {} more", variables.len() - 3) } else { String::new() };
        if !named.is_empty() {
            let named = named.join(", ");
            self.note(Message::new(format!(
                "The path leaves out what cannot influence the formula: {named}{more}."
            )));
        }
    }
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
