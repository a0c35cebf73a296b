//! A model that has been read, whatever its format.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::error::ModelError;
use super::format::Format;
use super::labels::{Asked, Atom};
use super::smv::{self, Engines, Explored, Reachable, Simulation, SymbolicSystem};
use super::snapshot::{Deadlock, Names, Snapshot};
use super::specification::{CtlAnswer, CtlSpecification, Specification};
use super::states::{StateGraph, States};
use super::system::{Labelling, StateId, Transitions};
use super::visited::Visited;
use super::{hoa, native};
use crate::bdd::large::Sets;
use crate::budget::Budget;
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
    pub(super) states: Arc<dyn States>,
    /// For SMV: all that has been explored, and the part of it that these states are.
    pub(super) engines: Option<Engines>,
    pub(super) explored: Option<Explored>,
    /// The atoms that these states were last asked to decide.
    pub(super) observed: Vec<String>,
    /// The states of the model as it was read. Those of an SMV model are none.
    pub(super) read: Arc<dyn States>,
    /// Whether the whole model has turned out too large for a picture.
    pub(super) is_large: bool,
}

impl Model {
    pub fn read(text: &str, budget: &Budget) -> Result<Self, ModelError> {
        Self::refuse_long(text)?;
        match Format::of(text) {
            Format::Native => native::read(text, budget).map(Self::of),
            Format::Hoa => hoa::read(text, budget).map(Self::of),
            Format::Smv => {
                let mut model = Self::unexplored(text, budget)?;
                // A long text takes the diagrams longer too.
                model.list_all(smv::TINY + text.len() as u64 / 3, budget).map(|_| model)
            }
        }
    }

    /// A plain model that is still being written. It is there to be shown, and must not be checked.
    pub fn read_unfinished(text: &str, budget: &Budget) -> Option<Self> {
        let is_plain = Self::refuse_long(text).is_ok() && Format::of(text) == Format::Native;
        is_plain.then(|| native::read_unfinished(text, budget).ok().map(Self::of))?
    }

    pub(super) fn refuse_long(text: &str) -> Result<(), Diagnostic> {
        match text.len() <= MAX_LENGTH {
            true => Ok(()),
            false => Err(Diagnostic::new(Span::at(0), "This model is longer than the limit of 200 MB.")),
        }
    }

    fn of(StateGraph { transitions, notes, states }: StateGraph) -> Self {
        let (specifications, ctl_specifications, engines, explored, observed, is_large) = Default::default();
        let (transitions, states) = (Arc::new(transitions), Arc::<dyn States>::from(states));
        Self {
            transitions,
            specifications,
            ctl_specifications,
            notes,
            read: states.clone(),
            states,
            engines,
            explored,
            observed,
            is_large,
        }
    }

    /// An SMV model that has no states yet.
    pub(super) fn unexplored(text: &str, budget: &Budget) -> Result<Self, ModelError> {
        let (source, specifications, graph) = smv::read(text, budget)?;
        Ok(Self {
            specifications: specifications.linear.into(),
            ctl_specifications: specifications.branching.into(),
            engines: Some(Engines::new(source, specifications.variables)),
            ..Self::of(graph)
        })
    }

    /// The number of states that are listed, or would be.
    pub fn size(&self) -> usize {
        self.reachable().map_or(self.transitions.states(), |it| it.listed_states as usize)
    }

    /// Whether there is a list of states. Without one, only the specifications and the names are known here.
    pub fn is_listed(&self) -> bool {
        self.engines.is_none() || matches!(self.explored, Some(Explored::Listed(_)))
    }

    /// The states, if they are one set instead of a list.
    pub fn reachable(&self) -> Option<&Reachable> {
        if let Some(Explored::Symbolic(reachable)) = &self.explored { Some(reachable) } else { None }
    }

    /// The model with the states that paths of its symbolic system have passed.
    pub fn with_visited(self, system: &SymbolicSystem) -> Self {
        Self {
            states: Arc::new(Visited { unexplored: self.read.clone(), snapshots: system.visited() }),
            ..self
        }
    }

    /// A symbolic model with a state for each valuation of some variables, and a path of its visited states there.
    pub fn projected(
        &self,
        variables: &[&str],
        path: &[StateId],
        budget: &Budget,
    ) -> Option<(Self, Vec<StateId>)> {
        let (transitions, snapshots) = self.reachable()?.projected(variables, budget).ok()?;
        let node = |&state: &StateId| {
            let values = self.snapshot(state, state).values;
            (0..)
                .zip(&snapshots)
                .find(|(_, node)| node.values.iter().all(|it| values.contains(it)))
                .map(|it| it.0)
        };
        let path = path.iter().map(node).collect::<Option<_>>()?;
        let states = Arc::new(Visited { unexplored: self.read.clone(), snapshots: snapshots.into() });
        Some((Self { transitions: Arc::new(transitions), states, ..self.clone() }, path))
    }

    /// Whether the states are listed, and each gives every variable its value.
    pub fn is_whole(&self) -> bool {
        self.engines.is_none() || matches!(&self.explored, Some(Explored::Listed(view)) if view.is_whole())
    }

    /// The variables that the states leave out, since they cannot influence the formulas observed.
    pub fn left_out(&self) -> Vec<&str> {
        match &self.explored {
            Some(Explored::Listed(view)) => view.left_out(),
            Some(Explored::Symbolic(reachable)) => reachable.left_out(),
            None => Vec::new(),
        }
    }

    /// The number of specifications that are in the text, but in a logic that is not read.
    pub fn skipped(&self) -> usize {
        self.engines.as_ref().map_or(0, |engines| engines.explorer.source.skipped)
    }

    /// Whether an SMV model may have a reachable state that lies on no fair infinite path.
    pub fn may_have_pathless_states(&self) -> bool {
        self.deadlock().is_some()
            || self.engines.as_ref().is_some_and(|engines| engines.explorer.source.has_fairness())
    }

    /// The nearest deadlock in any part of an SMV model that has been explored.
    pub fn deadlock(&self) -> Option<&Deadlock> {
        self.engines.as_ref()?.deadlock()
    }

    /// Answers the CTL specification with this index. All errors point into the model.
    pub fn answer(&mut self, index: usize, budget: &Budget) -> Result<CtlAnswer, ModelError> {
        let specification = &self.ctl_specifications[index];
        let (question, atoms) = (&specification.question, specification.atoms());
        let engines = self.engines.as_mut().expect("only an SMV model has CTL specifications");
        engines.answer(question.as_ref().map_err(Clone::clone)?, &atoms, budget).map_err(ModelError::in_model)
    }

    /// A shortest path to a violation of an INVARSPEC that is being observed, even if it ends in a deadlock.
    pub fn violation(
        &self,
        of: &Specification,
        budget: &Budget,
    ) -> Result<Option<Vec<Snapshot>>, ModelError> {
        let Some((explored, name)) = self.explored.as_ref().zip(of.invariant.as_ref()) else {
            return Ok(None);
        };
        let invariant = Atom { name, formula: 0, span: of.span };
        let path = match explored {
            Explored::Listed(view) => view.violation(invariant, budget),
            Explored::Symbolic(reachable) => reachable.violation(invariant, budget),
        };
        path.map_err(ModelError::in_model)
    }

    pub fn names(&self, budget: &Budget) -> Result<Names, ModelError> {
        let variables = || self.propositions().into_iter().map(String::from).collect();
        match &self.engines {
            Some(engines) => Ok(Simulation::new(&engines.explorer.source, &[], budget)?.names()),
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
        let atoms = Atom::all_of(&[tree]);
        self.reachable()
            .map_or_else(|| self.states.variables_in(&atoms, budget), |it| it.variables_in(&atoms, budget))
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

    /// The same for states that are one set, which must have made the `sets`.
    pub fn symbolic_labelling<'s>(
        reachable: &Reachable,
        sets: &'s Sets<'s>,
        formulas: &mut Formulas,
        trees: &[&tree::Formula],
    ) -> Result<(SymbolicSystem<'s>, Vec<(usize, Diagnostic)>), ModelError> {
        let mut asked = Asked { atoms: Atom::all_of(trees), notes: Vec::new(), budget: sets.budget };
        Ok((reachable.labelled(sets, formulas, &mut asked)?, asked.notes))
    }
}
