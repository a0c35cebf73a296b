//! From what the engine has found to what `draw` takes, and on into the answer.

mod alternating;
mod buchi;
mod games;
mod lasso;
mod model;
mod origins;
mod thompson;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashMap;
pub(super) use lasso::blocks;

use super::inquiry::Inquiry;
use super::wording::count;
use super::{Format, Picture, PictureKind, Piece, Table};
use crate::automata::labels;
use crate::bdd::Bdds;
use crate::budget::{Budget, Exhausted, Limited};
use crate::draw::{self, Graph};
use crate::logic::{FormulaId, Formulas, PropId};

/// One picture gets this fraction of the request's budget.
const SHARE: u64 = 100;

/// The most rows of a table.
const MAX_ROWS: usize = 300;

impl Picture {
    pub(super) fn titled(id: impl Into<String>, kind: PictureKind, title: impl Into<String>) -> Self {
        let formats = [Format::Svg, Format::Tikz, Format::Text].into();
        Self { id: id.into(), kind, title: title.into(), formats, ..Self::default() }
    }

    pub(super) fn sized(self, states: usize, edges: usize) -> Self {
        Self {
            states,
            edges,
            caption: format!("{}, {}", count(states, "state"), count(edges, "edge")),
            ..self
        }
    }

    pub(super) fn also_as(mut self, formats: &[Format]) -> Self {
        self.formats.extend(formats);
        self
    }
}

impl Inquiry<'_> {
    pub fn format(&self) -> Format {
        self.request.format.unwrap_or_default()
    }

    /// Whether to make a picture that only explains the answer.
    pub fn wants(&self, id: &str) -> bool {
        self.request.picture.as_ref().map_or(self.request.explain, |wanted| wanted == id)
    }

    /// Builds something that is to be looked at, and so is of no use beyond a certain size.
    /// A request for HOA lifts that limit, as a program will read it.
    pub fn within_sight<T>(
        &mut self,
        build: impl FnOnce(&mut Formulas, &Budget) -> Limited<T>,
    ) -> Limited<T> {
        let is_capped = self.request.explain && self.format() != Format::Hoa;
        self.budget.scoped(if is_capped { self.budget.limit() / SHARE } else { u64::MAX }, |budget| {
            build(&mut self.formulas, budget)
        })
    }

    /// Turns a picture that is too large into a note, so that the others still come.
    pub fn unless_too_large<T>(&mut self, what: &str, shown: Limited<T>) -> Limited<Option<T>> {
        match shown {
            Err(reason) if self.request.explain && reason != Exhausted::Stopped => {
                self.note(format!("{what} is too large to show."));
                self.response.exhausted = true;
                Ok(None)
            }
            shown => shown.map(Some),
        }
    }

    /// The propositions that a file lists: the user's, even if simplifying drops them, and any colour.
    pub fn alphabet(&self, formula: FormulaId) -> Vec<PropId> {
        let used = self.formulas.props_of(formula);
        self.formulas.props().filter(|prop| !self.formulas.is_fresh(*prop) || used.contains(prop)).collect()
    }

    pub fn show(&mut self, picture: Picture, draw: impl FnOnce() -> draw::Picture) {
        let picture = self.drawn(picture, draw);
        self.response.pictures.push(picture);
    }

    /// Lays a picture out, if its format needs that.
    fn drawn(&self, mut picture: Picture, draw: impl FnOnce() -> draw::Picture) -> Picture {
        if let Format::Svg | Format::Tikz | Format::Text = self.format() {
            let drawing = draw();
            picture.content = match self.format() {
                Format::Svg => drawing.svg(),
                Format::Tikz => drawing.tikz(),
                _ => drawing.text().into(),
            };
            if self.request.explain {
                picture.text = drawing.text().into();
            }
        }
        picture
    }

    /// A short label for the disjunction of some.
    fn either(&mut self, labels: Vec<FormulaId>) -> Limited<FormulaId> {
        if let [only] = labels[..] {
            return Ok(only);
        }
        let (any, mut bdds) = (self.formulas.or(labels), Bdds::new(self.budget));
        let literal = |bdds: &mut Bdds, atom| {
            let (prop, positive) = labels::literal(&self.formulas, atom);
            Ok(bdds.var(prop.0)?.negated_if(!positive))
        };
        let function = labels::to_bdd(&self.formulas, &mut bdds, any, &mut HashMap::new(), literal)?;
        labels::to_formula(&mut self.formulas, &mut bdds, function, PropId)
    }

    pub fn show_graph(&mut self, picture: Picture, graph: Graph) {
        self.response.pictures.push(self.graph_picture(picture, graph));
    }

    fn graph_picture(&self, picture: Picture, mut graph: Graph) -> Picture {
        let mut picture = picture.also_as(&[Format::Dot]);
        let expanded = self.request.expanded.iter().map(|&state| state as usize);
        graph.focus.extend(expanded.filter(|&state| state < graph.states.len()));
        graph.title.clone_from(&picture.title);
        graph.explorable = self.request.explain;
        if self.format() == Format::Dot {
            picture.content = graph.dot();
        }
        if self.request.explain && picture.table.is_none() && graph.is_shown_in_part() {
            picture.table = Some(edge_table(&graph));
        }
        self.drawn(picture, || graph.draw())
    }
}

fn edge_table(graph: &Graph) -> Table {
    let state = |index: usize| Piece {
        text: graph.states[index].name.clone(),
        keys: graph.states[index].links.clone(),
    };
    let row = |edge: &draw::Edge| {
        let label = Piece { text: edge.label.clone(), keys: edge.links.clone() };
        [state(edge.from), label, edge.to.first().copied().map(state).unwrap_or_default()].into()
    };
    let rows = graph.edges.iter().take(MAX_ROWS).map(row).collect();
    Table { columns: ["from", "on", "to"].map(String::from).into(), rows }
}
