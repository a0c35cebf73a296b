//! What all pictures share: a title, a caption, and content in the format that is asked for.

use crate::budget::{Exhausted, Limited};
use crate::draw::{self, Graph};
use crate::explain::output::{Format, Picture, PictureKind, Piece, Step, Table};
use crate::explain::view::View;
use crate::explain::wording::{self, count};
use crate::library::Valuation;
use crate::logic::{FormulaId, Formulas, Style};
use crate::prelude::*;

/// The most rows of a table.
pub(super) const MAX_ROWS: usize = 300;

/// Pictures of which some may be too large, without holding up the others.
#[derive(Default)]
pub(crate) struct Pictures {
    pub shown: Vec<Picture>,
    /// What was left out: "The Büchi automaton".
    pub too_large: Vec<&'static str>,
}

impl Pictures {
    pub fn add(&mut self, view: View, what: &'static str, picture: Limited<Picture>) -> Limited<()> {
        match picture {
            Err(reason) if view.explain && reason != Exhausted::Stopped => self.too_large.push(what),
            picture => self.shown.push(picture?),
        }
        Ok(())
    }
}

impl Picture {
    pub(in crate::explain) fn titled(
        id: impl Into<String>,
        kind: PictureKind,
        title: impl Into<String>,
    ) -> Self {
        let formats = [Format::Svg, Format::Tikz, Format::Text].into();
        Self { id: id.into(), kind, title: title.into(), formats, ..Self::default() }
    }

    pub(in crate::explain) fn sized(self, states: usize, edges: usize) -> Self {
        Self {
            states,
            edges,
            caption: format!("{}, {}", count(states, "state"), count(edges, "edge")),
            ..self
        }
    }

    pub(in crate::explain) fn also_as(mut self, formats: &[Format]) -> Self {
        self.formats.extend(formats);
        self
    }

    /// The picture of something that depends on these values.
    pub(in crate::explain) fn at(mut self, valuation: Valuation) -> Self {
        if !valuation.is_empty() {
            self.title += &format!(", with {}", wording::shown_values(&valuation));
        }
        Self { valuation, ..self }
    }

    /// The lines that go under the picture where its title and caption are not there.
    pub(super) fn notes(&self) -> Vec<String> {
        let values =
            (!self.valuation.is_empty()).then(|| format!("With {}.", wording::shown_values(&self.valuation)));
        values.iter().chain(&self.legend).map(|line| line.replace('`', "")).collect()
    }

    /// The title and the legend in one line, for a format that has only a name to put them in.
    pub(super) fn name(&self) -> String {
        let name = if self.legend.is_empty() {
            self.title.clone()
        } else {
            format!("{}. {}", self.title, self.legend.join(" "))
        };
        name.replace('`', "")
    }

    /// Lays the picture out, if its format needs that.
    pub(in crate::explain) fn drawn(mut self, view: View, draw: impl FnOnce() -> draw::Picture) -> Self {
        if let Format::Svg | Format::Tikz | Format::Text = view.format {
            let mut drawing = draw();
            drawing.annotate(&self.notes(), view.is_export);
            self.content = match view.format {
                Format::Svg => drawing.svg(),
                Format::Tikz => drawing.tikz(),
                _ => drawing.text().into(),
            };
            self.size = (view.format == Format::Svg).then(|| drawing.size());
            if view.explain {
                self.text = drawing.text().into();
            }
            self.alternatives = match view.format {
                Format::Svg if view.explain => drawing.alternative_svgs(),
                Format::Tikz if view.explain => drawing.alternative_tikz(),
                _ => Vec::new(),
            };
        }
        self
    }

    pub(in crate::explain) fn of_graph(self, view: View, mut graph: Graph) -> Self {
        let mut picture = self.also_as(&[Format::Dot]);
        let expanded = view.expanded.iter().map(|&state| state as usize);
        graph.focus.extend(expanded.filter(|&state| state < graph.states.len()));
        graph.title = picture.title.replace('`', "");
        graph.explorable = view.explain;
        // A lit state would move the excerpt of a large graph away from the one on the screen, so marks have their own flag.
        for state in &mut graph.states {
            state.marked = view.marked.iter().any(|key| Step::is_same_state(key, &state.key));
        }
        for (from, to) in view.marked.iter().filter_map(|key| key.split_once('→')) {
            let joins = |edge: &&mut draw::Edge| {
                graph.states[edge.from].key == from && edge.to.iter().any(|&it| graph.states[it].key == to)
            };
            graph.edges.iter_mut().filter(joins).for_each(|edge| edge.lit = true);
        }
        if view.format == Format::Dot {
            picture.content = graph.dot(&picture.notes());
        }
        if view.explain && picture.table.is_none() && graph.is_shown_in_part() {
            picture.table = Some(edge_table(&graph));
        }
        picture.drawn(view, || graph.draw())
    }
}

/// The label of an edge.
pub(super) fn label(formulas: &Formulas, label: FormulaId) -> String {
    Style { length: 80, ..Style::BRIEF }.formula(formulas, label)
}

fn edge_table(graph: &Graph) -> Table {
    let state = |index: usize| Piece {
        text: graph.states[index].name.clone(),
        keys: graph.states[index].keys.clone(),
    };
    let row = |edge: &draw::Edge| {
        let label = Piece { text: edge.label.clone(), keys: edge.keys.clone() };
        [state(edge.from), label, edge.to.first().copied().map(state).unwrap_or_default()].into()
    };
    let rows = graph.edges.iter().take(MAX_ROWS).map(row).collect();
    Table { columns: ["from", "on", "to"].map(String::from).into(), rows }
}
