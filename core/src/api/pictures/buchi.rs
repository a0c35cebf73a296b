//! The nondeterministic Büchi automaton, and the coloured product that is built on it.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::MAX_ROWS;
use super::lasso::tint;
use super::origins::Origins;
use crate::api::export::Hoa;
use crate::api::inquiry::Inquiry;
use crate::api::outline::merge;
use crate::api::{Format, Picture, PictureKind, Piece, Table};
use crate::automata::buchi::Obligations;
use crate::automata::degeneralize::degeneralize;
use crate::automata::explicit::BuchiGraph;
use crate::budget::Limited;
use crate::check::ColoredProduct;
use crate::draw::{Edge, Graph, State, Tint};
use crate::interner::Interner;
use crate::logic::{FormulaId, simplify};
use crate::model::Model;
use crate::order::Order;

/// Longer obligations stand only in the table.
const MAX_DETAIL: usize = 24;

impl Inquiry<'_> {
    pub fn show_buchi(&mut self, formula: FormulaId, subject: &str) -> Limited<()> {
        let props = self.alphabet(formula);
        let formula = self.simplified(formula);
        let (marked, mut states) = self.within_sight(|formulas, budget| {
            let marked = BuchiGraph::new(formulas, formula, budget)?;
            let states = degeneralize(&marked, budget)?;
            Ok((marked, states))
        })?;
        for state in &mut states {
            state.edges = self.merged(&state.edges)?;
        }
        let edges = states.iter().map(|state| state.edges.len()).sum();
        let mut picture = Picture::titled("nba", PictureKind::Nba, format!("Büchi automaton for {subject}"));
        picture = picture.sized(states.len(), edges).also_as(&[Format::Hoa]);
        if self.format() == Format::Hoa {
            let mut hoa = Hoa::new(&self.formulas, &props);
            hoa.acceptance("Buchi", "1 Inf(0)");
            hoa.header("properties", "trans-labels explicit-labels state-acc");
            for state in &states {
                hoa.state(
                    Some(&self.owed(&marked.states[state.original], &Origins::default()).text),
                    if state.accepting { &[0] } else { &[] },
                );
                state.edges.iter().for_each(|&(label, to)| hoa.edge(label, &[to], &[]));
            }
            picture.content = hoa.finish(&picture.title);
            self.response.pictures.push(picture);
            return Ok(());
        }

        let origins = Origins::new(&mut self.formulas, formula);
        let owed: Vec<_> =
            states.iter().map(|state| self.owed(&marked.states[state.original], &origins)).collect();
        let are_short = owed.iter().all(|owed| owed.text.chars().count() <= MAX_DETAIL);
        let mut graph = Graph::default();
        for (from, (state, owed)) in states.iter().zip(&owed).enumerate() {
            graph.states.push(State {
                key: format!("nba-{from}"),
                name: from.to_string(),
                detail: if are_short { owed.text.clone() } else { String::new() },
                initial: from == 0,
                accepting: state.accepting,
                links: format!("b{from} {}", owed.keys),
                ..State::default()
            });
            let edge =
                |&(label, to)| Edge { from, to: [to].into(), label: self.label(label), ..Edge::default() };
            graph.edges.extend(state.edges.iter().map(edge));
        }
        picture.table = self
            .request
            .explain
            .then(|| legend(graph.states.iter().map(|state| (&*state.name, &*state.links)), owed));
        self.show_graph(picture, graph);
        Ok(())
    }

    pub fn simplified(&mut self, formula: FormulaId) -> FormulaId {
        self.follow(simplify);
        simplify(&mut self.formulas, formula)
    }

    /// One edge for each target.
    fn merged(&mut self, edges: &[(FormulaId, usize)]) -> Limited<Vec<(FormulaId, usize)>> {
        let mut edges = edges.to_vec();
        edges.order_by_key(|&(_, target)| target);
        let merge = |parallel: &[(FormulaId, usize)]| {
            Ok((self.either(parallel.iter().map(|edge| edge.0).collect())?, parallel[0].1))
        };
        edges.chunk_by(|a, b| a.1 == b.1).map(merge).collect()
    }

    /// What a state stands for. A diamond that the breakpoint waits for has a `°`.
    fn owed(&self, obligations: &Obligations, origins: &Origins) -> Piece {
        let mut owed = Piece::default();
        for &formula in &obligations.all {
            let mark = if obligations.owing.contains(&formula) { "°" } else { "" };
            owed.text +=
                &format!("{}{mark}{}", if owed.text.is_empty() { "" } else { ", " }, self.brief(formula));
            merge(&mut owed.keys, &self.links(formula, origins));
        }
        if owed.text.is_empty() { Piece { text: "tt".into(), ..owed } } else { owed }
    }

    pub fn show_product(&mut self, product: &ColoredProduct, model: &Model) {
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
                links: format!("c{number}"),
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
        picture.table = Some(legend(names.iter().map(|(name, links)| (&**name, &**links)), owed));
        self.show_graph(picture.sized(graph.states.len(), graph.edges.len()), graph);
    }
}

/// What each numbered state owes.
fn legend<'a>(states: impl Iterator<Item = (&'a str, &'a str)>, owed: Vec<Piece>) -> Table {
    let row = |((name, links), owed): ((&str, &str), Piece)| {
        [Piece { text: name.into(), keys: links.into() }, owed].into()
    };
    Table {
        columns: ["state".into(), "owes".into()].into(),
        rows: states.zip(owed).take(MAX_ROWS).map(row).collect(),
    }
}
