//! The alternating automaton, with its table of δ.

use hashbrown::{HashMap, HashSet};

use super::frame::MAX_ROWS;
use super::illustrator::Illustrator;
use super::origins::Origins;
use crate::automata::explicit::{self, Automaton};
use crate::automata::translate;
use crate::budget::Limited;
use crate::draw::{Graph, Group, State};
use crate::explain::output::{Format, Picture, PictureKind, Piece, Table};
use crate::logic::{Formula, FormulaId, Formulas};
use crate::prelude::*;

impl Illustrator<'_> {
    pub fn alternating(&mut self, formula: FormulaId, subject: &str) -> Limited<Picture> {
        let mut automaton =
            self.within_sight(|formulas, budget| translate::alternating(formulas, &[formula], budget))?;
        let is_split = self.view.format != Format::Hoa && self.split(&mut automaton)?;
        let title = format!("Alternating automaton for {subject}");
        let mut picture =
            self.framed(PictureKind::Afa, title, &automaton, &self.formulas.props_to_read(formula));
        picture.has_changepoint_bound = self.formulas.color_in(formula).is_some();
        if self.view.format == Format::Hoa {
            return Ok(picture);
        }
        let mut graph = self.alternating_states(&automaton);
        for mut edge in self.edges(&automaton) {
            if is_split && edge.from == 0 {
                (edge.label, edge.light) = ("ε".into(), true);
            }
            edge.keys = graph.states[edge.from].keys.clone();
            graph.edges.push(edge);
        }
        if is_split {
            picture.caption +=
                ". The ε-edge reads nothing: the first state does what its conjuncts do together";
        }
        let is_counting =
            |id| matches!(self.formulas[id], Formula::Modal(modal) if modal.bound.has_seen_a_color());
        if automaton.states.iter().any(|state| self.formulas.subformulas(state.formula()).any(is_counting)) {
            let bounds = "A bound such as `cp:1,p` allows 1 more changepoint, and the last letter had `p`";
            picture.caption += &format!(". {bounds}");
            picture.legend.push(format!("{bounds}."));
        }
        picture.table = self.view.explain.then(|| delta_table(&self.formulas, &automaton, &graph));
        Ok(picture.of_graph(self.view, graph))
    }

    /// The moves of a conjunction are all combinations of its conjuncts' moves, which no picture can show well.
    /// If there are many, the initial state gets one edge to its conjuncts instead. Returns whether it did.
    fn split(&mut self, automaton: &mut Automaton) -> Limited<bool> {
        let root = automaton.states[0].formula();
        let (mut conjuncts, mut pending) = (Vec::new(), Vec::from([root]));
        let mut seen = HashSet::new();
        while let Some(id) = pending.pop() {
            match &self.formulas[id] {
                _ if !seen.insert(id) => {}
                Formula::And(operands) if !self.formulas.is_boolean(id) => pending.extend(operands),
                _ => conjuncts.push(id),
            }
        }
        if conjuncts.len() < 2 || automaton.states[0].edges.len() < 3 {
            return Ok(false);
        }
        conjuncts.sort_unstable();
        let parts =
            self.within_sight(|formulas, budget| translate::alternating(formulas, &conjuncts, budget))?;
        automaton.states.truncate(1);
        automaton.states[0].edges = [explicit::Edge {
            label: FormulaId::TRUE,
            targets: (0..conjuncts.len()).collect(),
            priority: None,
        }]
        .into();
        automaton.states.extend(parts.states);
        let targets =
            automaton.states.iter_mut().flat_map(|state| &mut state.edges).flat_map(|edge| &mut edge.targets);
        targets.for_each(|target| *target += 1);
        Ok(true)
    }

    /// The states, named after what they owe and grouped by the subformula that they work on.
    pub fn alternating_states(&mut self, automaton: &Automaton) -> Graph {
        let known = Origins::new(&mut self.formulas, automaton.states[0].formula());
        let origins: Vec<_> =
            automaton.states.iter().map(|state| known.of(&self.formulas, state.formula())).collect();
        let mut members = HashMap::<_, usize>::new();
        origins.iter().for_each(|&origin| *members.entry(origin).or_default() += 1);
        let (mut graph, mut group_of) = (Graph::default(), HashMap::new());
        for (index, (state, &origin)) in automaton.states.iter().zip(&origins).enumerate() {
            let keys = known.keys(&self.formulas, &self.highlights, state.formula());
            let group = (members[&origin] > 1).then(|| {
                *group_of.entry(origin).or_insert_with(|| {
                    graph.groups.push(Group {
                        caption: self.brief(origin),
                        keys: self.highlights.formula(origin).into(),
                    });
                    graph.groups.len() - 1
                })
            });
            let (key, name) = (format!("afa-{index}"), self.brief(state.formula()));
            let (initial, accepting) = (index == 0, state.accepting);
            graph.states.push(State { key, name, initial, accepting, group, keys, ..State::default() });
        }
        graph
    }
}

/// A row for each way in which a state can read a letter. The rows of one state are alternatives.
fn delta_table(formulas: &Formulas, automaton: &Automaton, graph: &Graph) -> Table {
    let cell = |text: String, state: &State| Piece { text, keys: state.keys.clone() };
    let needs_parentheses = |state: usize| match formulas[automaton.states[state].formula()] {
        Formula::Modal(modal) => formulas.looped_test(modal.regex).is_some(),
        ref other => matches!(other, Formula::Or(_)),
    };
    let mut edges = graph.edges.iter().peekable();
    let mut rows = Vec::new();
    for (index, state) in graph.states.iter().enumerate().take(MAX_ROWS) {
        let first = rows.len();
        let row = |label: &str, owed: Piece| {
            [cell(state.name.clone(), state), cell(label.into(), state), owed].into()
        };
        while let Some(edge) = edges.next_if(|edge| edge.from == index) {
            let name = |&to: &usize| match &graph.states[to].name {
                name if edge.to.len() > 1 && needs_parentheses(to) => format!("({name})"),
                name => name.clone(),
            };
            let owed = match edge.to[..] {
                [] => cell("tt".into(), state),
                [only] => cell(name(&only), &graph.states[only]),
                _ => cell(edge.to.iter().map(name).collect::<Vec<_>>().join(" ∧ "), state),
            };
            rows.push(row(&edge.label, owed));
        }
        if rows.len() == first {
            rows.push(row("tt", cell("ff".into(), state)));
        }
    }
    rows.truncate(MAX_ROWS);
    Table { columns: ["state", "on", "then owes"].map(String::from).into(), rows }
}
