//! An automaton with regular expressions on its edges, while its states are eliminated.

use crate::draw::{Edge, Graph, State};
use crate::explain::output::{Picture, PictureKind};
use crate::explain::view::View;
use crate::explain::wording::count;
use crate::language::theorem1::{Edges, Elimination, Place};
use crate::logic::{Formulas, RegexId, Style};
use crate::prelude::*;

pub(in crate::explain) fn expression(formulas: &Formulas, regex: RegexId, style: Style) -> String {
    if regex == RegexId::EMPTY { "ε".into() } else { style.regex(formulas, regex) }
}

/// The next state to go is selected, and the edges that the last one has changed are lit. `name` is that of the
/// expression.
pub(in crate::explain) fn eliminated(
    view: View,
    formulas: &Formulas,
    elimination: &Elimination,
    [id, name]: [&str; 2],
    stage: Option<u32>,
) -> Picture {
    let picture = Picture::titled(id, PictureKind::Elimination, format!("Eliminating states for {name}"));
    let last = elimination.steps.len() - 1;
    let step = stage.map_or(last, |stage| last.min(stage as usize));
    let ((gone, edges), next) =
        (&elimination.steps[step], elimination.steps.get(step + 1).and_then(|next| next.0));
    let before: &Edges = &elimination.steps[step.saturating_sub(1)].1;
    let mut places: Vec<_> = edges.keys().flat_map(|&(from, to)| [from, to]).collect();
    places.sort_unstable();
    places.dedup();
    let state = |&place: &Place| {
        let name = match place {
            Place::Start => "start".into(),
            Place::State(state) => state.to_string(),
            Place::End => "end".into(),
        };
        let (initial, accepting, selected) =
            (place == Place::Start, place == Place::End, Some(place) == next.map(Place::State));
        State {
            key: format!("{}-{name}", picture.id),
            name,
            initial,
            accepting,
            selected,
            ..State::default()
        }
    };
    let index = |place| places.partition_point(|&other| other < place);
    let edge = |(&(from, to), &regex): (&(Place, Place), &RegexId)| Edge {
        from: index(from),
        to: [index(to)].into(),
        label: expression(formulas, regex, Style { length: 60, ..Style::PAPER }),
        light: regex == RegexId::EMPTY,
        lit: before.get(&(from, to)) != Some(&regex),
        ..Edge::default()
    };
    let graph = Graph {
        states: places.iter().map(state).collect(),
        edges: edges.iter().map(edge).collect(),
        ..Graph::default()
    };
    let done = gone.map_or("The words lead from `start` to `end`".into(), |state| {
        format!(
            "State {state} is gone. Each way through it, with a star for any loop, has joined the edge between its ends, \
             and the expressions are simplified"
        )
    });
    let caption = match next {
        Some(state) => format!("{done}. State {state} is the next to be eliminated"),
        None => format!("{done}. The last edge has the expression"),
    };
    let legend =
        (step < last).then(|| format!("After {step} of {}.", count(last, "state"))).into_iter().collect();
    let sized = picture.sized(graph.states.len(), graph.edges.len());
    Picture { caption, legend, stages: Some(last as u32), ..sized }.of_graph(view, graph)
}
