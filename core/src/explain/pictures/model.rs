//! A model as a graph, with a path lit.

use hashbrown::HashSet;

use crate::draw::{Edge, Graph, State};
use crate::explain::output::{Picture, PictureKind};
use crate::explain::view::View;
use crate::interner::Interner;
use crate::library::Model;
use crate::model::{StateId, Transitions};

/// Of a larger model, only the states that can come into view are described.
const MAX_DESCRIBED: usize = 300;
/// The most successors of one state in such a model.
const MAX_SUCCESSORS: usize = 24;

/// The picture, if it is wanted. `path` ends with the state at which its cycle starts again.
pub(crate) fn shown(view: View, model: &Model, path: &[StateId]) -> Option<Picture> {
    if !view.shows_model || !view.wants("model") {
        return None;
    }
    let (transitions, model) = (&model.system.transitions, &model.system);
    let hops: HashSet<_> = path.windows(2).map(|hop| (hop[0], hop[1])).collect();
    let (described, mut graph) = (described(transitions, path, view.expanded), Graph::default());
    for (from, &state) in described.values().iter().enumerate() {
        let successors = transitions.successors(state);
        let edge = |&next: &StateId| {
            let to = described.find(&next)? as usize;
            Some(Edge { from, to: [to].into(), lit: hops.contains(&(state, next)), ..Edge::default() })
        };
        let before = graph.edges.len();
        graph.edges.extend(successors.iter().filter_map(edge));
        graph.states.push(State {
            key: model.state_name(state),
            name: model.state_name(state),
            detail: model.label_text(state),
            initial: transitions.initial.contains(&state),
            lit: path.contains(&state),
            unexplored: successors.len() - (graph.edges.len() - before),
            ..State::default()
        });
    }
    let picture = Picture::titled("model", PictureKind::Model, "The model");
    Some(picture.sized(transitions.states(), transitions.edges()).of_graph(view, graph))
}

/// The states of the picture. Expanding one only adds to them, so their numbers stay.
fn described(transitions: &Transitions, path: &[StateId], expanded: &[u32]) -> Interner<StateId> {
    let mut described = Interner::default();
    if transitions.states() <= MAX_DESCRIBED {
        (0..transitions.states() as StateId).for_each(|state| _ = described.intern(state));
        return described;
    }
    let starts = transitions.initial.iter().take(MAX_SUCCESSORS).chain(path.iter().take(MAX_DESCRIBED));
    starts.for_each(|&state| _ = described.intern(state));
    let open = |described: &mut Interner<StateId>, index: usize| {
        let successors =
            described.values().get(index).map_or(&[][..], |&state| transitions.successors(state));
        successors.iter().take(MAX_SUCCESSORS).for_each(|&next| _ = described.intern(next));
    };
    for index in 0..MAX_DESCRIBED {
        if described.len() < MAX_DESCRIBED {
            open(&mut described, index);
        }
    }
    expanded.iter().for_each(|&index| open(&mut described, index as usize));
    described
}
