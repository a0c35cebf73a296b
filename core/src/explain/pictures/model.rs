//! A model as a graph, with a path lit. An SMV model is projected on some of its variables.

use hashbrown::HashSet;

use super::projection::Projection;
use crate::draw::{Edge, Graph, State};
use crate::explain::output::{Picture, PictureKind};
use crate::explain::view::{Context, View};
use crate::explain::wording::{capitalized, code, count, large_count, list};
use crate::interner::Interner;
use crate::library::Solver;
use crate::model::labels::Atom;
use crate::model::{Format, Node, Quotient, StateGraph, StateId, Transitions};
use crate::prelude::*;
use crate::space::StateSpace;
use crate::syntax::excerpt;

/// Of a larger model, only the states that can come into view are described.
const MAX_DESCRIBED: usize = 300;
/// The most successors of one state in such a model.
const MAX_SUCCESSORS: usize = 24;
/// The most labels on the edges from one node to another.
const MAX_LABELS: usize = 4;
/// The most acceptance marks on one edge.
const MAX_MARKS: usize = 8;

/// What the projection of a BDD may spend.
const FOR_PROJECTION: u64 = 1_000_000;

const OF_A_PART: &str = " of the part that bears on these";

/// The picture, if it is wanted.
pub(crate) fn shown(view: View, space: &StateSpace, solver: &Solver) -> Option<Picture> {
    is_wanted(view).then(|| any_picture(view, space, &[], &[], solver))?
}

/// The same for a model on which a formula has been checked. `path` ends with the state at which its cycle starts again.
pub(crate) fn checked(context: Context, space: &StateSpace, path: &[StateId]) -> Option<Picture> {
    let mentioned = || space.variables_in(&Atom::all_of(&[&context.formula.tree]), &context.solver.budget);
    is_wanted(context.view).then(|| any_picture(context.view, space, &mentioned(), path, context.solver))?
}

/// A few characters for each [state of the model](Quotient::unsplit), and a phrase that says what they mean.
pub(crate) struct Marks {
    pub badges: Vec<String>,
    pub legend: String,
}

/// The picture with marks. A projection has none, since the states in one node may differ.
pub(crate) fn marked(view: View, model: &StateGraph, marks: Marks) -> Option<Picture> {
    Projection::new(model, view.projection, &[]).is_whole.then(|| picture(view, model, &[], &[], Some(marks)))
}

pub(crate) fn is_wanted(view: View) -> bool {
    view.shows_model && view.wants("model")
}

/// Of a BDD, only the nodes are drawn. Unless the user has chosen the variables, the last are dropped until the nodes
/// are few enough.
fn any_picture(
    view: View,
    space: &StateSpace,
    mentioned: &[&str],
    path: &[StateId],
    solver: &Solver,
) -> Option<Picture> {
    let (reachable, visited) = match space {
        StateSpace::Explicit(graph) => return Some(picture(view, graph, mentioned, path, None)),
        StateSpace::Symbolic { space, visited } => (space, visited),
    };
    let all = reachable.variables();
    let shown = Projection::variables_among(&all, &[], view.projection, mentioned, usize::MAX);
    let fewest =
        if shown.iter().any(|name| view.projection.iter().any(|it| it == name)) { shown.len() } else { 1 };
    let project = |count| {
        solver.budget.scoped(FOR_PROJECTION, |budget| reachable.projected(&shown[..count], budget)).ok()
    };
    let nodes = (fewest..=shown.len()).rev().find_map(project)?;
    let values: Vec<_> =
        (0..nodes.transitions.states() as Node).map(|node| nodes.state(node).values).collect();
    let node = |&state: &StateId| {
        values.iter().position(|own| own.iter().all(|it| visited[state as usize].values.contains(it)))
    };
    let path = path.iter().map(|state| node(state).map(|node| node as Node)).collect::<Option<Vec<_>>>()?;
    let which = if reachable.left_out().is_empty() { "" } else { OF_A_PART };
    let caption = format!(
        "{} states{which}, merged into {}",
        large_count(reachable.states),
        count(nodes.transitions.states(), "node")
    );
    Some(Picture { caption, ..picture(view, &nodes, &shown, &path, None) })
}

fn picture(
    view: View,
    model: &StateGraph,
    mentioned: &[&str],
    path: &[StateId],
    marks: Option<Marks>,
) -> Picture {
    let projection = Projection::new(model, view.projection, mentioned);
    let quotient = Quotient::new(model, &projection.in_nodes, &projection.on_edges);
    let nodes = &quotient.transitions;
    let mut picture =
        Picture::titled("model", PictureKind::Model, "The model").sized(nodes.states(), nodes.edges());
    picture.projection = projection.variables().map(String::from).collect();
    if !projection.is_whole {
        picture.title = format!("The model, projected on {}", list(projection.variables().map(code)));
        let which = if model.states.is_whole() { "" } else { OF_A_PART };
        picture.caption = format!(
            "{}{which}, merged into {}",
            count(Quotient::unsplit_states(model), "state"),
            count(nodes.states(), "node")
        );
    }
    let (badges, legend) = marks.map(|Marks { badges, legend }| (badges, legend)).unzip();
    if let Some(legend) = legend {
        picture.legend.push(format!("From each state: {legend}."));
        picture.caption = capitalized(&legend);
    }
    let accepts = model.states.accepts();
    picture.legend.extend(accepts.as_ref().map(|accepts| match accepts.by_states {
        true => "A path counts if it visits a state with a double circle again and again.".into(),
        false => {
            format!("A path counts if the marks on its edges satisfy {}.", code(&excerpt(accepts.condition)))
        }
    }));
    let by_states = accepts.map(|accepts| accepts.by_states);
    picture.of_graph(view, graph(view, &projection, &quotient, path, &badges.unwrap_or_default(), by_states))
}

/// An automaton accepts `by_states`, or else by the marks on its edges.
fn graph(
    view: View,
    projection: &Projection,
    quotient: &Quotient,
    path: &[StateId],
    badges: &[String],
    by_states: Option<bool>,
) -> Graph {
    let (model, transitions) = (projection.model, &quotient.transitions);
    let nodes: Vec<_> = path.iter().map(|&state| quotient.node(state)).collect();
    let label = |state| if quotient.has_labels() { projection.label(state) } else { String::new() };
    let hops: HashSet<_> =
        path.windows(2).map(|hop| (quotient.node(hop[0]), label(hop[0]), quotient.node(hop[1]))).collect();
    let marks = |state| {
        let shown = model.states.marks(state).iter().filter(|_| by_states == Some(false));
        shown.take(MAX_MARKS).map(u32::to_string).collect()
    };
    // A plain model is edited in its picture.
    let is_plain = model.states.format() == Format::Native;
    let described = described(transitions, &nodes, view.expanded);
    let mut graph = Graph { steady: is_plain, ..Graph::default() };
    for (from, &node) in described.values().enumerate() {
        let mut labels = vec![0; described.len()];
        for (next, state) in quotient.edges(model, node) {
            let Some(to) = described.find(&next).map(|to| to as usize) else { continue };
            labels[to] += 1;
            let label = if labels[to] > MAX_LABELS { "…".into() } else { label(state) };
            let lit = hops.contains(&(node, label.clone(), next));
            graph.edges.extend((labels[to] <= MAX_LABELS + 1).then(|| Edge {
                from,
                to: [to].into(),
                lit,
                label,
                marks: marks(state),
                ..Edge::default()
            }));
        }
        let state = projection.state(quotient.member(node));
        graph.states.push(State {
            detail: if quotient.has_labels() { String::new() } else { state.detail },
            badge: badges.get(node as usize).cloned().unwrap_or_default(),
            initial: transitions.initial.contains(&node),
            accepting: by_states == Some(true) && !model.states.marks(quotient.member(node)).is_empty(),
            dead_end: is_plain && transitions.successors(node).is_empty(),
            lit: nodes.contains(&node),
            unexplored: transitions.successors(node).len()
                - labels.iter().filter(|&&count| count > 0).count(),
            ..state
        });
    }
    graph
}

/// The states of the picture. Expanding one only adds to them, so their numbers stay.
fn described(transitions: &Transitions, path: &[Node], expanded: &[u32]) -> Interner<Node> {
    let mut described = Interner::default();
    if transitions.states() <= MAX_DESCRIBED {
        (0..transitions.states() as Node).for_each(|state| _ = described.intern(state));
        return described;
    }
    let starts = transitions.initial.iter().take(MAX_SUCCESSORS).chain(path.iter().take(MAX_DESCRIBED));
    starts.for_each(|&state| _ = described.intern(state));
    let open = |described: &mut Interner<Node>, index: usize| {
        let successors = described.get(index).map_or(&[][..], |&state| transitions.successors(state));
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
