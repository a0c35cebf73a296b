//! The nondeterministic Büchi automaton, and the coloured product that is built on it.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::frame::MAX_ROWS;
use super::illustrator::Illustrator;
use super::lasso::tint;
use super::origins::Origins;
use crate::automata::buchi::Obligations;
use crate::automata::reduce;
use crate::budget::Limited;
use crate::check::ColoredProduct;
use crate::draw::{Edge, Graph, State, Tint};
use crate::explain::highlights::merge;
use crate::explain::output::{Format, Picture, PictureKind, Piece, Table};
use crate::interner::Interner;
use crate::logic::{FormulaId, simplify};
use crate::model::Model;
use crate::order::Order;

/// Longer obligations stand only in the table.
const MAX_DETAIL: usize = 24;

impl Illustrator<'_> {
    pub fn buchi(&mut self, formula: FormulaId, subject: &str) -> Limited<Picture> {
        let (props, formula) = (self.formulas.alphabet(formula), self.rewritten(formula, simplify));
        let automaton = self.within_sight(|formulas, budget| reduce::buchi(formulas, formula, budget))?;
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

    fn owed(&self, obligations: &Obligations, origins: &Origins) -> Piece {
        let mut keys = String::new();
        for &formula in &obligations.all {
            merge(&mut keys, &origins.keys(&self.formulas, &self.highlights, formula));
        }
        Piece { text: obligations.text(&self.formulas), keys }
    }

    pub fn product(&mut self, product: &ColoredProduct, model: &Model) -> Picture {
        let mut automaton_states = Interner::<Obligations>::default();
        let path: Vec<_> =
            product.path.iter().flat_map(|path| path.iter().chain(&path.cycle[..1])).copied().collect();
        let hops: HashSet<_> = path.windows(2).map(|hop| (hop[0], hop[1])).collect();
        let legend_of_tints =
            [(Tint::Plain, "one colour".into()), (Tint::Hatched, "the other colour".into())];
        let mut graph = Graph { legend: legend_of_tints.into(), ..Graph::default() };
        for (from, vertex) in product.vertices.iter().enumerate() {
            let (name, number) =
                (model.state_name(vertex.state), automaton_states.intern(vertex.owes.clone()));
            graph.states.push(State {
                key: name.clone(),
                name,
                detail: format!("q{number}"),
                initial: product.initial.contains(&from),
                tint: Some(tint(vertex.color)),
                pump: vertex.is_pump,
                lit: path.contains(&from),
                keys: format!("c{number}"),
                ..State::default()
            });
            let mut targets: Vec<_> = vertex.edges.iter().map(|&(to, _)| to).collect();
            targets.order();
            targets.dedup();
            let edge = |to| {
                let lit = hops.contains(&(from, to));
                Edge { from, to: [to].into(), lit, light: !lit && !hops.is_empty(), ..Edge::default() }
            };
            graph.edges.extend(targets.into_iter().map(edge));
        }
        let names: Vec<_> =
            (0..automaton_states.len()).map(|number| (format!("q{number}"), format!("c{number}"))).collect();
        let start = automaton_states.values().iter().take(1).flat_map(|owes| &owes.all).copied();
        let start = self.formulas.and(start);
        let origins = Origins::new(&mut self.formulas, start);
        let owed = automaton_states.values().iter().map(|owes| self.owed(owes, &origins)).collect();
        let mut picture = Picture::titled("product", PictureKind::Product, "Coloured product");
        picture.table = Some(legend(names.iter().map(|(name, keys)| (&**name, &**keys)), owed));
        picture.sized(graph.states.len(), graph.edges.len()).of_graph(self.view, graph)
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
