//! A model that has been read, whatever its format.

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::error::ModelError;
use super::format::Format;
use super::labels::{Asked, Atom};
use super::smv::{self, Explorer, Simulation, View};
use super::snapshot::{Deadlock, Names, Snapshot};
use super::specification::{CtlAnswer, CtlSpecification, Specification};
use super::states::{StateGraph, States};
use super::system::{Labelling, StateId, Transitions};
use super::{hoa, native};
use crate::budget::{Budget, Exhausted};
use crate::logic::{FormulaId, Formulas};
use crate::syntax::{Diagnostic, Span, tree};

/// The longest text of a model, in bytes.
const MAX_LENGTH: usize = 200 << 20;

/// A copy is cheap, and can then [observe](Self::observe) other formulas.
#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub transitions: Arc<Transitions>,
    pub specifications: Arc<[Specification]>,
    pub ctl_specifications: Arc<[CtlSpecification]>,
    pub notes: Vec<Diagnostic>,
    states: Arc<dyn States>,
    /// For SMV: all that has been explored, and the view whose states these are.
    explorer: Option<Explorer>,
    view: Option<Arc<View>>,
}

impl Model {
    pub fn read(text: &str, budget: &Budget) -> Result<Self, ModelError> {
        Self::refuse_long(text)?;
        match Format::of(text) {
            Format::Native => native::read(text, budget).map(Self::of),
            Format::Hoa => hoa::read(text, budget).map(Self::of),
            Format::Smv => {
                let mut model = Self::unexplored(text, budget)?;
                match budget.scoped(smv::SMALL, |small| model.whole_view(small)) {
                    Err(ModelError::Exhausted(Exhausted::States)) => {}
                    view => model.show(view?, budget)?,
                }
                Ok(model)
            }
        }
    }

    pub(super) fn refuse_long(text: &str) -> Result<(), Diagnostic> {
        match text.len() <= MAX_LENGTH {
            true => Ok(()),
            false => Err(Diagnostic::new(Span::at(0), "This model is longer than the limit of 200 MB.")),
        }
    }

    fn of(StateGraph { transitions, notes, states }: StateGraph) -> Self {
        let (specifications, ctl_specifications, explorer, view) = Default::default();
        let (transitions, states) = (Arc::new(transitions), states.into());
        Self { transitions, specifications, ctl_specifications, notes, states, explorer, view }
    }

    /// An SMV model that has no states yet.
    pub(super) fn unexplored(text: &str, budget: &Budget) -> Result<Self, ModelError> {
        let (source, specifications, graph) = smv::read(text, budget)?;
        Ok(Self {
            specifications: specifications.linear.into(),
            ctl_specifications: specifications.branching.into(),
            explorer: Some(Explorer::new(source, specifications.variables)),
            ..Self::of(graph)
        })
    }

    fn whole_view(&mut self, budget: &Budget) -> Result<Option<Arc<View>>, ModelError> {
        let trees: Vec<_> = self.specifications.iter().flat_map(|it| &it.formula).collect();
        self.explorer.as_mut().map(|explorer| explorer.whole_view(&Atom::all_of(&trees), budget)).transpose()
    }

    fn show(&mut self, view: Option<Arc<View>>, budget: &Budget) -> Result<(), ModelError> {
        let is_new = |view: &Arc<View>| self.view.as_ref().is_none_or(|shown| !Arc::ptr_eq(shown, view));
        if let Some(view) = view.filter(is_new) {
            let StateGraph { transitions, states, .. } = smv::state_graph(view.clone(), budget)?;
            (self.transitions, self.states, self.view) = (Arc::new(transitions), states.into(), Some(view));
        }
        Ok(())
    }

    /// Changes the states to some that decide the propositions of these formulas, unless they do already.
    pub fn observe(&mut self, trees: &[&tree::Formula], budget: &Budget) -> Result<(), ModelError> {
        let view = self.explorer.as_mut().map(|explorer| explorer.view(&Atom::all_of(trees), budget));
        self.show(view.transpose()?, budget)
    }

    /// Changes the states to some that give these SMV variables their values.
    pub fn observe_variables(&mut self, variables: &[&String], budget: &Budget) -> Result<(), ModelError> {
        let atoms: Vec<_> = variables.iter().map(|name| format!("{name} = {name}")).collect();
        let atoms: Vec<_> =
            atoms.iter().map(|name| Atom { name, formula: 0, span: Span::default() }).collect();
        let view = self.explorer.as_mut().map(|explorer| explorer.view(&atoms, budget));
        self.show(view.transpose().map_err(ModelError::in_model)?, budget)
    }

    /// Changes the states to those of the whole model, however large it is.
    pub fn observe_all(&mut self, budget: &Budget) -> Result<(), ModelError> {
        let view = if self.is_whole() { None } else { self.whole_view(budget)? };
        self.show(view, budget)
    }

    /// Whether there are states yet. Until there are, only the specifications and the names are known.
    pub fn is_explored(&self) -> bool {
        self.explorer.is_none() || self.view.is_some()
    }

    /// Whether each state gives every variable its value.
    pub fn is_whole(&self) -> bool {
        self.explorer.is_none() || self.view.as_ref().is_some_and(|view| view.is_whole())
    }

    /// The variables that the states leave out, since they cannot influence the formulas observed.
    pub fn left_out(&self) -> Vec<&str> {
        self.view.as_ref().map(|view| view.left_out()).unwrap_or_default()
    }

    /// The nearest deadlock in any part of an SMV model that has been explored.
    pub fn deadlock(&self) -> Option<&Deadlock> {
        self.explorer.as_ref()?.deadlock()
    }

    /// Answers the CTL specification with this index. All errors point into the model.
    pub fn answer(&mut self, index: usize, budget: &Budget) -> Result<CtlAnswer, ModelError> {
        let CtlSpecification { question, atoms, .. } = &self.ctl_specifications[index];
        let atoms: Vec<_> = atoms.iter().map(|(name, span)| Atom { name, formula: 0, span: *span }).collect();
        let explorer = self.explorer.as_mut().expect("only an SMV model has CTL specifications");
        explorer
            .answer(question.as_ref().map_err(Clone::clone)?, &atoms, budget)
            .map_err(ModelError::in_model)
    }

    /// A shortest path to a violation of an INVARSPEC that is being observed, even if it ends in a deadlock.
    pub fn violation(
        &self,
        of: &Specification,
        budget: &Budget,
    ) -> Result<Option<Vec<Snapshot>>, ModelError> {
        let Some((view, name)) = self.view.as_ref().zip(of.invariant.as_ref()) else { return Ok(None) };
        view.violation(Atom { name, formula: 0, span: of.span }, budget).map_err(ModelError::in_model)
    }

    pub fn names(&self, budget: &Budget) -> Result<Names, ModelError> {
        let variables = || self.propositions().into_iter().map(String::from).collect();
        match &self.explorer {
            Some(explorer) => Ok(Simulation::new(&explorer.source, &[], budget)?.names()),
            None => Ok(Names { variables: variables(), ..Names::default() }),
        }
    }

    /// A state on a path that goes on to `next`, with the inputs and the free variables that take it there.
    pub fn snapshot(&self, state: StateId, next: StateId) -> Snapshot {
        self.states.snapshot(state, next).unwrap_or_else(|| Snapshot {
            name: self.state_name(state),
            values: Vec::new(),
            props: self.true_in(state).into_iter().map(String::from).collect(),
        })
    }

    pub fn format(&self) -> Format {
        self.states.format()
    }

    /// States that stand for the edges of one HOA state share its name.
    pub fn state_name(&self, state: StateId) -> String {
        self.states.name(state)
    }

    /// The declared or used propositions; for SMV, the Boolean variables.
    pub fn propositions(&self) -> Vec<&str> {
        self.states.propositions()
    }

    /// Those of [`Self::propositions`] that hold in the state. A HOA label may leave others open.
    pub fn true_in(&self, state: StateId) -> Vec<&str> {
        self.states.true_in(state)
    }

    /// The variables of an SMV model with their values; empty for the other formats.
    pub fn values(&self, state: StateId) -> Vec<(&str, String)> {
        self.states.values(state)
    }

    /// See [`States::variables`].
    pub fn variables(&self) -> [Vec<&str>; 2] {
        self.states.variables()
    }

    /// Those of [`Self::variables`] that the formula speaks of.
    pub fn variables_in(&self, tree: &tree::Formula, budget: &Budget) -> Vec<&str> {
        self.states.variables_in(&Atom::all_of(&[tree]), budget)
    }

    /// See [`States::classes`].
    pub(super) fn classes(&self, variables: &[&str]) -> Option<Vec<u32>> {
        self.states.classes(variables)
    }

    /// See [`States::open_label`].
    pub(super) fn open_label(&self, state: StateId, formulas: &mut Formulas) -> Option<FormulaId> {
        self.states.open_label(state, formulas)
    }

    /// What to write into the state in a picture.
    pub fn label_text(&self, state: StateId) -> String {
        self.states.label_text(state)
    }

    /// The labels and the fairness in terms of the propositions of `trees`, and notes by index of tree.
    pub fn labelling(
        &self,
        formulas: &mut Formulas,
        trees: &[&tree::Formula],
        budget: &Budget,
    ) -> Result<(Labelling, Vec<(usize, Diagnostic)>), ModelError> {
        let mut asked = Asked { atoms: Atom::all_of(trees), notes: Vec::new(), budget };
        Ok((self.states.labelling(formulas, &mut asked)?, asked.notes))
    }
}
