//! The alternating automaton: its picture, its table of δ, and its HOA.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::{HashMap, HashSet};

use super::MAX_ROWS;
use super::origins::Origins;
use crate::api::export::Hoa;
use crate::api::inquiry::Inquiry;
use crate::order::Order;

use crate::api::{Format, Picture, PictureKind, Piece, Table};
use crate::automata::explicit::AlternatingGraph;

use crate::budget::Limited;
use crate::draw::{Edge, Graph, Group, State};
use crate::logic::{Formula, FormulaId, PropId, Style};

impl Inquiry<'_> {
    pub fn show_alternating(&mut self, formula: FormulaId, subject: &str) -> Limited<()> {
        let mut automaton =
            self.within_sight(|formulas, budget| AlternatingGraph::new(formulas, formula, budget))?;
        let is_split = self.format() != Format::Hoa && self.split(&mut automaton)?;
        let edges = automaton.states.iter().map(|state| state.edges.len()).sum();
        let mut picture =
            Picture::titled("afa", PictureKind::Afa, format!("Alternating automaton for {subject}"));
        picture = picture.sized(automaton.states.len(), edges).also_as(&[Format::Hoa]);
        if self.format() == Format::Hoa {
            picture.content = self.alternating_hoa(&automaton, &self.alphabet(formula), &picture.title);
            self.response.pictures.push(picture);
            return Ok(());
        }
        let mut graph = self.alternating_graph(&automaton);
        for (from, state) in automaton.states.iter().enumerate() {
            let (links, splits) = (&graph.states[from].links, is_split && from == 0);
            graph.edges.extend(state.edges.iter().map(|(label, to)| Edge {
                from,
                to: to.clone(),
                label: if splits { "ε".into() } else { self.label(*label) },
                light: splits,
                links: links.clone(),
                ..Edge::default()
            }));
        }
        if is_split {
            picture.caption +=
                ". The ε-edge reads nothing: the first state does what its conjuncts do together";
        }
        if graph.states.iter().any(|state| state.name.contains("{cp:")) {
            picture.caption +=
                ". A bound such as `cp:1,p` allows 1 more changepoint, and the last letter had `p`";
        }
        picture.table = self.request.explain.then(|| delta_table(&graph));
        self.show_graph(picture, graph);
        Ok(())
    }

    /// The moves of a conjunction are all combinations of its conjuncts' moves, which no picture can show well.
    /// If there are many, the initial state gets one edge to its conjuncts instead. Returns whether it did.
    fn split(&mut self, automaton: &mut AlternatingGraph) -> Limited<bool> {
        let root = automaton.states[0].owes;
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
        conjuncts.order();
        let parts =
            self.within_sight(|formulas, budget| AlternatingGraph::from_each(formulas, &conjuncts, budget))?;
        automaton.states.truncate(1);
        automaton.states[0].edges = [(FormulaId::TRUE, (0..conjuncts.len()).collect())].into();
        automaton.states.extend(parts.states);
        let targets = automaton.states.iter_mut().flat_map(|state| &mut state.edges).flat_map(|(_, to)| to);
        targets.for_each(|target| *target += 1);
        Ok(true)
    }

    /// The states, named after what they owe and grouped by the subformula that they work on.
    pub fn alternating_graph(&mut self, automaton: &AlternatingGraph) -> Graph {
        let known = Origins::new(&mut self.formulas, automaton.states[0].owes);
        let origins: Vec<_> = automaton.states.iter().map(|state| self.origin(state.owes, &known)).collect();
        let mut members = HashMap::<_, usize>::new();
        origins.iter().for_each(|&origin| *members.entry(origin).or_default() += 1);
        let (mut graph, mut group_of) = (Graph::default(), HashMap::new());
        for (index, (state, &origin)) in automaton.states.iter().zip(&origins).enumerate() {
            let links = self.links(state.owes, &known);
            let group = (members[&origin] > 1).then(|| {
                *group_of.entry(origin).or_insert_with(|| {
                    graph
                        .groups
                        .push(Group { caption: self.brief(origin), links: self.keys.formula(origin).into() });
                    graph.groups.len() - 1
                })
            });
            let (key, name) = (format!("afa-{index}"), self.brief(state.owes));
            let (initial, accepting) = (index == 0, state.accepting);
            graph.states.push(State { key, name, initial, accepting, group, links, ..State::default() });
        }
        graph
    }

    /// HOA has no edge without a target, so a branch that is done goes to a state `tt`.
    fn alternating_hoa(&self, automaton: &AlternatingGraph, props: &[PropId], title: &str) -> String {
        let mut hoa = Hoa::new(&self.formulas, props);
        let edges = || automaton.states.iter().flat_map(|state| &state.edges);
        let branches = if edges().any(|(_, to)| to.len() > 1) { " univ-branch" } else { "" };
        hoa.acceptance("Buchi", "1 Inf(0)");
        hoa.header("properties", format_args!("trans-labels explicit-labels state-acc{branches}"));
        let done = [automaton.states.len()];
        for state in &automaton.states {
            hoa.state(Some(&self.brief(state.owes)), if state.accepting { &[0] } else { &[] });
            for (label, to) in &state.edges {
                hoa.edge(*label, if to.is_empty() { &done } else { to }, &[]);
            }
        }
        if edges().any(|(_, to)| to.is_empty()) {
            hoa.state(Some("tt"), &[0]);
            hoa.edge(FormulaId::TRUE, &done, &[]);
        }
        hoa.finish(title)
    }

    pub fn brief(&self, formula: FormulaId) -> String {
        Style::BRIEF.formula(&self.formulas, formula)
    }

    pub fn label(&self, label: FormulaId) -> String {
        Style { length: 80, ..Style::BRIEF }.formula(&self.formulas, label)
    }
}

/// A row for each way in which a state can read a letter. The rows of one state are alternatives.
fn delta_table(graph: &Graph) -> Table {
    let cell = |text: String, state: &State| Piece { text, keys: state.links.clone() };
    let mut edges = graph.edges.iter().peekable();
    let mut rows = Vec::new();
    for (index, state) in graph.states.iter().enumerate().take(MAX_ROWS) {
        let first = rows.len();
        let row = |label: &str, owed: Piece| {
            [cell(state.name.clone(), state), cell(label.into(), state), owed].into()
        };
        while let Some(edge) = edges.next_if(|edge| edge.from == index) {
            let name = |&to: &usize| match &graph.states[to].name {
                name if edge.to.len() > 1 && name.contains(['∨', 'U', 'R']) => format!("({name})"),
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

#[cfg(test)]
mod tests {
    use crate::api::{Automaton, Engine, Format, Question, Request};

    #[test]
    fn a_picture_splits_a_conjunction_and_a_file_does_not() {
        let [text, hoa] = [Format::Text, Format::Hoa].map(|format| {
            let mut request = Request::new(Question::Translate, "G F a & G F b");
            (request.to, request.format) = (Some(Automaton::Afa), Some(format));
            Engine::default().answer(&request).pictures.remove(0).content
        });
        assert!(text.contains("State G F a ∧ G F b, initial: on ε to all of G F a and G F b.\n"), "{text}");
        assert!(
            text.contains("State G F b, accepting: on b to G F b; on ¬b to all of F b and G F b.\n"),
            "{text}"
        );
        assert_eq!(hoa.split("State:").nth(1).unwrap().matches('\n').count(), 5, "{hoa}");
    }
}
