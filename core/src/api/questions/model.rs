//! Reading, summarising and editing a model.

use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

use crate::api::inquiry::{Inquiry, Outcome, Stop, Typed, refuse};
use crate::api::{Input, ModelEdit, ModelState, ModelSummary};
use crate::model::{self, Edit, Format, Labelling, Model, ModelError, StateId};

/// The most states, and successors of one state, that a summary lists.
const MAX_LISTED: usize = 300;
/// A caller who wants no explanations rarely asks twice, so a longer text is not copied to be recognised again.
const MAX_COPIED: usize = 1 << 20;

impl Inquiry<'_> {
    /// Reads a model of which these formulas will be asked, unless it is the one that was read last.
    pub fn model(&mut self, input: Input, formulas: &[&Typed]) -> Outcome<Rc<Model>> {
        let (text, stop) = (self.text(input), |error| self.stop(error, input, formulas));
        let remembered = self.memory.model.take().filter(|(known, _)| known.as_deref() == Some(text));
        let (known, mut model) = match remembered {
            Some(remembered) => remembered,
            None => {
                let model = Model::read(text, self.budget).map_err(stop)?;
                let is_copied = self.request.explain || text.len() <= MAX_COPIED;
                (is_copied.then(|| text.into()), Rc::new(model))
            }
        };
        let trees: Vec<_> = formulas.iter().map(|typed| &typed.tree).collect();
        let wider = model
            .with_inputs_of(text, &trees, self.budget)
            .map(|wider| wider.map(|wider| model = Rc::new(wider)));
        self.memory.model.set(Some((known, Rc::clone(&model))));
        wider.map_err(stop)?;
        self.note_in(input, &model.notes);
        Ok(model)
    }

    pub fn labelled_model(&mut self, input: Input, formulas: &[&Typed]) -> Outcome<(Rc<Model>, Labelling)> {
        let model = self.model(input, formulas)?;
        let labelling = self.labelling(&model, input, formulas)?;
        Ok((model, labelling))
    }

    pub fn labelling(&mut self, model: &Model, source: Input, formulas: &[&Typed]) -> Outcome<Labelling> {
        let trees: Vec<_> = formulas.iter().map(|typed| &typed.tree).collect();
        let labelled = model.labelling(&mut self.formulas, &trees, self.budget);
        let (labelling, notes) = labelled.map_err(|error| self.stop(error, source, formulas))?;
        notes.iter().for_each(|(index, note)| self.note_in(formulas[*index].input, [note]));
        Ok(labelling)
    }

    fn stop(&self, error: ModelError, source: Input, formulas: &[&Typed]) -> Stop {
        match error {
            ModelError::Invalid(error) => self.place(source, &error).into(),
            ModelError::Atom { formula, error } => self.place(formulas[formula].input, &error).into(),
            ModelError::Exhausted(reason) => reason.into(),
        }
    }

    pub fn summarize(&mut self) -> Outcome {
        let model = self.model(Input::Model, &[])?;
        let transitions = &model.transitions;
        let listed = |state: StateId| ModelState {
            name: model.state_name(state),
            key: model.state_name(state),
            initial: transitions.initial.contains(&state),
            props: model.true_in(state).into_iter().map(String::from).collect(),
            successors: transitions
                .successors(state)
                .iter()
                .take(MAX_LISTED)
                .map(|&next| model.state_name(next))
                .collect(),
        };
        let format = match model.format() {
            Format::Native => "plain",
            Format::Hoa => "hoa",
            Format::Smv => "smv",
        };
        self.response.model = Some(ModelSummary {
            format: format.into(),
            states: transitions.states(),
            edges: transitions.edges(),
            propositions: model.propositions().into_iter().map(String::from).collect(),
            specifications: model
                .specifications
                .iter()
                .map(|specification| specification.text.clone())
                .collect(),
            listed: (0..transitions.states().min(MAX_LISTED) as StateId).map(listed).collect(),
        });
        self.show_model(&model, &[]);
        Ok(())
    }

    pub fn edit(&mut self) -> Outcome {
        let Some(edit) = &self.request.edit else { return refuse("The request names no `edit`.") };
        let apply = |edit| {
            model::edit(&self.request.model, &edit)
                .map_err(|error| Stop::from(self.place(Input::Model, &error)))
        };
        let edited = match edit.clone() {
            ModelEdit::AddState => apply(Edit::AddState { name: String::new() })?,
            ModelEdit::RemoveState(state) => apply(Edit::RemoveState { state })?,
            ModelEdit::RenameState(state, name) => apply(Edit::RenameState { state, name })?,
            ModelEdit::ToggleEdge(from, to) => {
                match apply(Edit::AddEdge { from: from.clone(), to: to.clone() })? {
                    unchanged if unchanged == self.request.model => apply(Edit::RemoveEdge { from, to })?,
                    added => added,
                }
            }
            ModelEdit::ToggleProposition(state, proposition) => {
                apply(Edit::ToggleProposition { state, proposition })?
            }
            ModelEdit::ToggleInitial(state) => apply(Edit::ToggleInitial { state })?,
        };
        self.response.edited = Some(edited);
        Ok(())
    }
}
