//! Ranks the vertices, and cuts the connectors into steps between neighbouring layers.
//!
//! Vertices stand in the even layers and labels in the odd ones.

use alloc::collections::VecDeque;

use super::simplex::Springs;
use super::{Network, SCREEN};
use crate::prelude::*;

/// So many states fit side by side on a phone.
const LONERS_IN_A_ROW: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Occupant {
    Vertex(usize),
    /// The label of this connector, with the connector passing beside it.
    Label(usize),
    Passage,
    /// Keeps a group's place in a layer where it has nothing else.
    Filler,
}

#[derive(Clone, Debug)]
pub(super) struct Slot {
    pub occupant: Occupant,
    pub layer: usize,
    pub group: Option<usize>,
    /// The slots that it is joined to in the layer before and the layer after.
    pub neighbours: [Vec<usize>; 2],
}

/// The first slots are those of the vertices, in their order.
#[derive(Clone, Debug)]
pub(super) struct Layers {
    pub slots: Vec<Slot>,
    /// The slots of each layer, from top to bottom.
    pub order: Vec<Vec<usize>>,
    /// The slots of each connector, from left to right whichever way it points.
    pub chains: Vec<Vec<usize>>,
}

/// The order in which to line the vertices up. Connectors that point against it are laid out backwards.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Search {
    /// Turns few connectors round, but can make the picture long.
    DepthFirst,
    BreadthFirst,
    /// Breadth first along and against the connectors, which folds a long cycle into two rows.
    BothWays,
}

impl Search {
    fn positions(self, network: &Network) -> Vec<usize> {
        let count = network.vertices.len();
        let mut successors = vec![VecDeque::new(); count];
        network.connectors.iter().for_each(|connector| successors[connector.from].push_back(connector.to));
        if self == Self::BothWays {
            network
                .connectors
                .iter()
                .for_each(|connector| successors[connector.to].push_back(connector.from));
        }
        let (mut seen, mut positions, mut done) = (vec![false; count], vec![0; count], 0);
        for root in (0..count).filter(|&v| network.vertices[v].initial).chain(0..count) {
            let mut open = VecDeque::new();
            let mut found = Some(root);
            loop {
                if let Some(vertex) = found.filter(|&vertex| !seen[vertex]) {
                    seen[vertex] = true;
                    match self {
                        Self::DepthFirst => open.push_front(vertex),
                        Self::BreadthFirst | Self::BothWays => open.push_back(vertex),
                    }
                }
                let Some(&vertex) = open.front() else { break };
                found = successors[vertex].pop_front();
                if found.is_none() {
                    open.pop_front();
                    done += 1;
                    positions[vertex] = if self == Self::DepthFirst { count - done } else { done };
                }
            }
        }
        positions
    }
}

fn ranks(network: &Network, search: Search) -> Vec<usize> {
    let (positions, origin) = (search.positions(network), network.vertices.len());
    let mut springs = Springs::new(origin + 1);
    for connector in &network.connectors {
        let forward = positions[connector.from] < positions[connector.to];
        let (first, second) =
            if forward { (connector.from, connector.to) } else { (connector.to, connector.from) };
        springs.separate(first, second, 1);
        let weight = connector.weight * if network.shared_group(connector).is_some() { 3 } else { 1 };
        springs.pull(first, second, weight * 4 * origin as i64);
    }
    // Where it costs nothing else, a vertex goes left.
    for vertex in 0..origin {
        springs.separate(origin, vertex, 0);
        springs.pull(origin, vertex, 1);
    }
    let places = springs.solve();
    spread_loners(network, places[..origin].iter().map(|place| (place - places[origin]) as usize).collect())
}

/// Vertices without connectors, as in a drawing that has just begun, fill the emptiest ranks in place of the first.
fn spread_loners(network: &Network, mut ranks: Vec<usize>) -> Vec<usize> {
    let mut is_loner: Vec<_> = network.vertices.iter().map(|it| it.group.is_none() && !it.initial).collect();
    network.connectors.iter().for_each(|it| [is_loner[it.from], is_loner[it.to]] = [false; 2]);
    let mut filled = vec![0; ranks.iter().fold(LONERS_IN_A_ROW, |width, rank| width.max(rank + 1))];
    ranks.iter().zip(&is_loner).filter(|(_, is_loner)| !**is_loner).for_each(|(&rank, _)| filled[rank] += 1);
    for (rank, _) in ranks.iter_mut().zip(is_loner).filter(|(_, is_loner)| *is_loner) {
        *rank = (0..filled.len()).min_by_key(|&rank| filled[rank]).unwrap_or(0);
        filled[*rank] += 1;
    }
    ranks
}

impl Layers {
    pub fn new(network: &Network, search: Search) -> Self {
        let mut layers = Self { slots: Vec::new(), order: Vec::new(), chains: Vec::new() };
        for (index, rank) in ranks(network, search).into_iter().enumerate() {
            layers.add(Occupant::Vertex(index), 2 * rank, network.vertices[index].group);
        }
        for (index, connector) in network.connectors.iter().enumerate() {
            let forward = layers.slots[connector.from].layer < layers.slots[connector.to].layer;
            let (first, last) =
                if forward { (connector.from, connector.to) } else { (connector.to, connector.from) };
            let (start, end) = (layers.slots[first].layer, layers.slots[last].layer);
            let mut chain = vec![first];
            for layer in start + 1..end {
                let labelled = connector.label.is_some() && layer == (usize::midpoint(start, end) - 1) | 1;
                let occupant = if labelled { Occupant::Label(index) } else { Occupant::Passage };
                chain.push(layers.add(occupant, layer, network.shared_group(connector)));
            }
            chain.push(last);
            for step in chain.windows(2) {
                layers.slots[step[0]].neighbours[1].push(step[1]);
                layers.slots[step[1]].neighbours[0].push(step[0]);
            }
            layers.chains.push(chain);
        }
        for group in 0..network.captions.len() {
            let (first, last) = layers.span(group);
            for layer in first..last {
                if layers.order[layer].iter().all(|&slot| layers.slots[slot].group != Some(group)) {
                    layers.add(Occupant::Filler, layer, Some(group));
                }
            }
        }
        layers
    }

    fn add(&mut self, occupant: Occupant, layer: usize, group: Option<usize>) -> usize {
        self.order.resize(self.order.len().max(layer + 1), Vec::new());
        self.order[layer].push(self.slots.len());
        self.slots.push(Slot { occupant, layer, group, neighbours: Default::default() });
        self.slots.len() - 1
    }

    /// The first and the last layer of a group.
    pub fn span(&self, group: usize) -> (usize, usize) {
        let members = self.slots.iter().filter(|slot| slot.group == Some(group));
        members.fold((usize::MAX, 0), |(first, last), slot| (first.min(slot.layer), last.max(slot.layer)))
    }

    /// How long and roundabout the picture will be, before any crossings are known.
    pub fn sprawl(&self, network: &Network) -> usize {
        let backwards = network
            .connectors
            .iter()
            .zip(&self.chains)
            .filter(|(connector, chain)| connector.from != chain[0]);
        let width = |&slot: &usize| match self.slots[slot].occupant {
            Occupant::Vertex(vertex) => network.vertices[vertex].size.x,
            Occupant::Label(connector) => network.connectors[connector].label.unwrap_or_default().x,
            Occupant::Passage | Occupant::Filler => 0.0,
        };
        let length: f64 =
            self.order.iter().map(|layer| layer.iter().map(width).fold(8.0, f64::max) + 18.0).sum();
        self.slots.len()
            + self.order.len()
            + 5 * backwards.count()
            + ((length - 0.8 * SCREEN.x) / 25.0) as usize
    }

    /// For each slot, its index in its layer.
    pub fn positions(&self) -> Vec<usize> {
        let mut positions = vec![0; self.slots.len()];
        self.order
            .iter()
            .flat_map(|layer| layer.iter().enumerate())
            .for_each(|(at, &slot)| positions[slot] = at);
        positions
    }
}
