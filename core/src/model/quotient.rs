//! A model with some of its states merged: SMV states that agree on chosen variables, or the states
//! that stand for the edges of one state of an automaton.

use alloc::sync::Arc;

use hashbrown::HashSet;

use super::format::Format;
use super::states::StateGraph;
use super::system::{StateId, Transitions};
use crate::prelude::*;

/// A class of states.
pub(crate) type Node = u32;

pub(crate) struct Quotient {
    /// Between the nodes.
    pub transitions: Arc<Transitions>,
    /// `None` if each state is a node of its own.
    merged: Option<Merged>,
}

struct Merged {
    node_of: Vec<Node>,
    members: Vec<Vec<StateId>>,
    /// For each state a number, which it shares with those whose steps get the same label.
    label_of: Option<Vec<u32>>,
}

impl Quotient {
    /// For SMV, the nodes are the valuations of `in_nodes`, and the values of `on_edges` label the edges.
    pub fn new(model: &StateGraph, in_nodes: &[&str], on_edges: &[&str]) -> Self {
        let Some(node_of) = model.states.classes(in_nodes) else {
            return Self { transitions: model.transitions.clone(), merged: None };
        };
        let mut members = vec![Vec::new(); node_of.iter().max().map_or(0, |&last| last as usize + 1)];
        (0..).zip(&node_of).for_each(|(state, &node)| members[node as usize].push(state));

        let (mut transitions, mut last_source) = (Transitions::default(), vec![Node::MAX; members.len()]);
        let mut nodes = |source: Node, states: &mut dyn Iterator<Item = &StateId>| -> Vec<Node> {
            let nodes = states.map(|&state| node_of[state as usize]);
            nodes
                .filter(|&node| core::mem::replace(&mut last_source[node as usize], source) != source)
                .collect()
        };
        for (node, states) in (0..).zip(&members) {
            let mut successors = states.iter().flat_map(|&state| model.transitions.successors(state));
            transitions.push_state(nodes(node, &mut successors));
        }
        transitions.initial = nodes(members.len() as Node, &mut model.transitions.initial.iter());

        let label_of = match model.states.format() {
            Format::Smv => Some(on_edges).filter(|it| !it.is_empty()).and_then(|it| model.states.classes(it)),
            Format::Automaton => Some((0..node_of.len() as u32).collect()),
            _ => (members.len() < node_of.len()).then(|| (0..node_of.len() as u32).collect()),
        };
        Self { transitions: Arc::new(transitions), merged: Some(Merged { node_of, members, label_of }) }
    }

    /// The states as the model's text has them: each is a node, however its steps are labelled.
    pub fn unsplit(model: &StateGraph) -> Self {
        Self::new(model, &model.states.variables()[0], &[])
    }

    /// The number of the model's states, were they not split by the inputs of the steps that leave them.
    pub fn unsplit_states(model: &StateGraph) -> usize {
        let ([stored, recorded], states) = (model.states.variables(), model.transitions.states());
        let classes = if recorded.is_empty() { None } else { model.states.classes(&stored) };
        classes.and_then(|classes| classes.into_iter().max()).map_or(states, |last| last as usize + 1)
    }

    pub fn node(&self, state: StateId) -> Node {
        self.merged.as_ref().map_or(state, |merged| merged.node_of[state as usize])
    }

    /// One of the states in a node.
    pub fn member(&self, node: Node) -> StateId {
        self.merged.as_ref().map_or(node, |merged| merged.members[node as usize][0])
    }

    pub fn members(&self, node: Node) -> Vec<StateId> {
        self.merged.as_ref().map_or_else(|| [node].into(), |merged| merged.members[node as usize].clone())
    }

    pub fn has_labels(&self) -> bool {
        self.merged.as_ref().is_some_and(|merged| merged.label_of.is_some())
    }

    /// The edges from a node, each with its target and with a state whose step has its label.
    pub fn edges(&self, model: &StateGraph, node: Node) -> Vec<(Node, StateId)> {
        let Some(Merged { members, label_of: Some(label_of), .. }) = &self.merged else {
            return self.transitions.successors(node).iter().map(|&next| (next, self.member(node))).collect();
        };
        let (mut edges, mut seen) = (Vec::new(), HashSet::new());
        for &state in &members[node as usize] {
            let targets = model.transitions.successors(state).iter().map(|&next| self.node(next));
            edges.extend(
                targets
                    .filter(|&next| seen.insert((next, label_of[state as usize])))
                    .map(|next| (next, state)),
            );
        }
        edges
    }
}
