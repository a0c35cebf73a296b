//! The reduced nondeterministic Büchi automaton.

use super::frame::MAX_ROWS;
use super::illustrator::Illustrator;
use super::origins::Origins;
use crate::automata::buchi::Obligations;
use crate::automata::explicit::Automaton;
use crate::automata::reduce;
use crate::budget::Limited;
use crate::draw::{Graph, State};
use crate::explain::highlights::merge;
use crate::explain::output::{Format, Picture, PictureKind, Piece, Table};
use crate::logic::{FormulaId, simplify};
use crate::prelude::*;

/// Longer obligations stand only in the table.
const MAX_DETAIL: usize = 24;

impl Illustrator<'_> {
    pub fn buchi(&mut self, formula: FormulaId, subject: &str) -> Limited<Picture> {
        let (props, (automaton, formula)) = (self.formulas.props_to_read(formula), self.reduced(formula)?);
        let mut picture =
            self.framed(PictureKind::Nba, format!("Büchi automaton for {subject}"), &automaton, &props);
        if self.view.format == Format::Hoa {
            return Ok(picture);
        }
        let (origins, states) = (Origins::new(&mut self.formulas, formula), &automaton.states);
        let owed: Vec<_> = states.iter().map(|state| self.owed(&state.owes, &origins)).collect();
        let are_short = owed.iter().all(|owed| owed.text.chars().count() <= MAX_DETAIL);
        let mut graph = Graph { edges: self.edges(&automaton).collect(), ..Graph::default() };
        for (from, (state, owed)) in states.iter().zip(&owed).enumerate() {
            graph.states.push(State {
                key: format!("nba-{from}"),
                name: from.to_string(),
                detail: if are_short { owed.text.clone() } else { String::new() },
                initial: from == 0,
                accepting: state.accepting,
                keys: format!("b{from} {}", owed.keys),
                ..State::default()
            });
        }
        let names = graph.states.iter().map(|state| (&*state.name, &*state.keys));
        picture.table = self.view.explain.then(|| legend(names, owed));
        Ok(picture.of_graph(self.view, graph))
    }

    /// The automaton, and the simplified formula that it is built from.
    pub(super) fn reduced(&mut self, formula: FormulaId) -> Limited<(Automaton, FormulaId)> {
        let formula = self.rewritten(formula, simplify);
        Ok((self.within_sight(|formulas, budget| reduce::buchi(formulas, formula, budget))?, formula))
    }

    fn owed(&self, obligations: &Obligations, origins: &Origins) -> Piece {
        let mut keys = String::new();
        for &formula in &obligations.all {
            merge(&mut keys, &origins.keys(&self.formulas, &self.highlights, formula));
        }
        Piece { text: obligations.text(&self.formulas), keys }
    }
}

/// What each numbered state owes.
fn legend<'a>(states: impl Iterator<Item = (&'a str, &'a str)>, owed: Vec<Piece>) -> Table {
    let row = |((name, keys), owed): ((&str, &str), Piece)| {
        [Piece { text: name.into(), keys: keys.into() }, owed].into()
    };
    Table {
        columns: ["state".into(), "owes".into()].into(),
        rows: states.zip(owed).take(MAX_ROWS).map(row).collect(),
    }
}
