//! Stepping through a model whose text spells out its states.
//!
//! A step can be narrowed down as in SMV: the state's name counts as a variable, and so does each proposition of an
//! automaton, whose labels may leave it open. There a state's key is its number, a dot, and a `0` or `1` for each
//! proposition.

use hashbrown::HashMap;

use super::error::ModelError;
use super::snapshot::{Snapshot, Successor, Successors, no_such_state};
use super::states::StateGraph;
use super::system::StateId;
use crate::automata::labels::{literal, to_bdd};
use crate::bdd::{Bdd, Bdds, Var};
use crate::budget::{Budget, Limited};
use crate::interner::Interner;
use crate::logic::Formulas;
use crate::prelude::*;

/// The variable whose value is the state's name. No proposition is called so.
pub(crate) const STATE: &str = "";
const TRUTHS: [&str; 2] = ["FALSE", "TRUE"];

#[derive(Debug)]
pub(crate) struct GraphSimulator {
    graph: StateGraph,
    /// The names of the states, unless this is an automaton.
    names: Interner<String>,
}

impl GraphSimulator {
    pub fn new(graph: StateGraph) -> Self {
        let (mut names, named) = (Interner::default(), !graph.states.format().is_automaton());
        (0..graph.transitions.states() as StateId)
            .filter(|_| named)
            .for_each(|it| _ = names.intern(graph.states.name(it)));
        Self { graph, names }
    }

    pub fn successors(
        &self,
        from: Option<&str>,
        fixed: &[(&str, &str)],
        most: usize,
        budget: &Budget,
    ) -> Result<Successors, ModelError> {
        let all = match from {
            Some(key) => self.graph.transitions.successors(self.parse(key)?.0),
            None => &self.graph.transitions.initial,
        };
        let name = fixed.iter().find(|(variable, _)| *variable == STATE).map(|&(_, name)| name);
        let (mut steps, mut possible) = (Vec::new(), vec![[false; 2]; self.open_propositions().len()]);
        for &state in
            all.iter().filter(|&&state| name.is_none_or(|name| self.graph.states.name(state) == name))
        {
            budget.step()?;
            if let Some(letter) =
                self.letter(state, fixed, &mut possible, budget)?.filter(|_| steps.len() <= most)
            {
                steps.push(Successor { inputs: Vec::new(), state: self.snapshot(state, &letter) });
            }
        }
        let has_more = steps.len() > most;
        steps.truncate(most);
        let open =
            self.open_propositions().into_iter().zip(possible).filter(|(_, possible)| *possible == [true; 2]);
        let choices = open.map(|(name, _)| (name.into(), TRUTHS.map(String::from).into())).collect();
        Ok(Successors { steps, has_more, choices })
    }

    pub fn state(&self, key: &str) -> Result<Snapshot, ModelError> {
        self.parse(key).map(|(state, letter)| self.snapshot(state, &letter))
    }

    /// The values that make a step go to this state and show these propositions.
    pub fn values(&self, name: &str, props: &[String]) -> Vec<(String, String)> {
        let truth = |prop: &str| (prop.into(), TRUTHS[usize::from(props.iter().any(|it| it == prop))].into());
        [(STATE.into(), name.into())]
            .into_iter()
            .chain(self.open_propositions().into_iter().map(truth))
            .collect()
    }

    fn open_propositions(&self) -> Vec<&str> {
        if self.graph.states.format().is_automaton() { self.graph.states.propositions() } else { Vec::new() }
    }

    /// The least letter that the state's label allows with the `fixed` values. Adds to the truth values that are
    /// `possible` for each proposition.
    fn letter(
        &self,
        state: StateId,
        fixed: &[(&str, &str)],
        possible: &mut [[bool; 2]],
        budget: &Budget,
    ) -> Limited<Option<Vec<bool>>> {
        let (names, mut formulas, mut bdds) =
            (self.open_propositions(), Formulas::default(), Bdds::new(budget));
        let Some(label) = self.graph.states.open_label(state, &mut formulas) else {
            return Ok(Some(Vec::new()));
        };
        let variable = |name: &str| names.iter().position(|it| *it == name).map(|index| index as Var);
        let label = to_bdd(&formulas, &mut bdds, label, &mut HashMap::new(), |bdds, atom| {
            let (prop, positive) = literal(&formulas, atom);
            bdds.cube(variable(formulas.prop_name(prop)).map(|it| (it, positive)))
        })?;
        let fixed =
            bdds.cube(fixed.iter().filter_map(|&(name, value)| Some((variable(name)?, value == TRUTHS[1]))))?;
        let letters = bdds.and(label, fixed)?;
        for (variable, possible) in (0..).zip(possible) {
            for value in [false, true] {
                let literal = bdds.cube([(variable, value)])?;
                possible[usize::from(value)] |= bdds.and(letters, literal)? != Bdd::FALSE;
            }
        }
        Ok(bdds
            .least_model(letters)
            .map(|true_ones| (0..names.len() as Var).map(|it| true_ones.contains(&it)).collect()))
    }

    fn snapshot(&self, state: StateId, letter: &[bool]) -> Snapshot {
        let name = self.graph.states.name(state);
        if !self.graph.states.format().is_automaton() {
            let props: Vec<_> = self.graph.states.true_in(state).into_iter().map(String::from).collect();
            return Snapshot { values: self.values(&name, &props), name, props };
        }
        let true_ones = self.open_propositions().into_iter().zip(letter).filter(|(_, is_true)| **is_true);
        let props: Vec<_> = true_ones.map(|(prop, _)| prop.to_string()).collect();
        let digits: String = letter.iter().map(|&is_true| if is_true { '1' } else { '0' }).collect();
        Snapshot { name: format!("{state}.{digits}"), values: self.values(&name, &props), props }
    }

    fn parse(&self, key: &str) -> Result<(StateId, Vec<bool>), ModelError> {
        let numbered = || {
            let (state, digits) =
                key.split_once('.').filter(|_| self.graph.states.format().is_automaton())?;
            let state =
                state.parse().ok().filter(|&it: &StateId| (it as usize) < self.graph.transitions.states())?;
            Some((state, digits.chars().map(|digit| digit == '1').collect()))
        };
        self.names
            .find(key)
            .map(|state| (state, Vec::new()))
            .or_else(numbered)
            .ok_or_else(|| no_such_state(key))
    }
}
