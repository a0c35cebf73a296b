//! From an automaton on finite words to a regular expression, by the elimination of states (Brzozowski and McCluskey
//! 1963).

use alloc::collections::BTreeMap;

use super::regexes::Regexes;
use crate::bdd::Bdd;
use crate::budget::Limited;
use crate::graph::postorder;
use crate::logic::RegexId;
use crate::prelude::*;

/// With more states, nobody would follow the steps, so they are not kept.
const MOST_SHOWN: usize = 12;

/// A state, or one of the two that are added and never eliminated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Place {
    Start,
    State(usize),
    End,
}

pub(crate) type Edges = BTreeMap<(Place, Place), RegexId>;

pub(crate) struct Elimination {
    /// The words that lead from the start to the end.
    pub regex: RegexId,
    /// The edges at first, and then after each state that is eliminated. A large automaton has none.
    pub steps: Vec<(Option<usize>, Edges)>,
}

impl Elimination {
    /// A word is read from `first` on. It may end where an edge leads to the end, or in the state `last`.
    pub(super) fn new(
        first: Place,
        transitions: &[(usize, Bdd, Place)],
        last: Option<usize>,
        regexes: &mut Regexes,
    ) -> Limited<Self> {
        let mut edges = Edges::new();
        edges.insert((Place::Start, first), RegexId::EMPTY);
        edges.extend(last.map(|last| ((Place::State(last), Place::End), RegexId::EMPTY)));
        for &(from, label, to) in transitions {
            let guard = regexes.guard(label)?;
            add(&mut edges, (Place::State(from), to), guard, regexes)?;
        }
        trim(&mut edges);
        let (mut steps, mut gone) = (Vec::new(), None);
        let is_shown = weights(&edges, regexes).len() <= MOST_SHOWN;
        loop {
            regexes.sigma.bdds.budget.spend(1 + edges.len() as u64 / 8)?;
            steps.extend(is_shown.then(|| (gone, edges.clone())));
            gone = weights(&edges, regexes)
                .into_iter()
                .rev()
                .min_by_key(|&(_, weight)| weight)
                .map(|(state, _)| state);
            match gone {
                Some(state) => eliminate(&mut edges, Place::State(state), regexes)?,
                None => return Ok(Self { regex: edges[&(Place::Start, Place::End)], steps }),
            }
        }
    }
}

/// Keeps the edges that lie on a way from the start to the end.
fn trim(edges: &mut Edges) {
    for (from, is_forward) in [(Place::Start, true), (Place::End, false)] {
        let mut next = BTreeMap::<Place, Vec<Place>>::new();
        for &(source, target) in edges.keys() {
            let (near, far) = if is_forward { (source, target) } else { (target, source) };
            next.entry(near).or_default().push(far);
        }
        let mut reached =
            postorder(from, |place, onward| onward.extend(next.remove(&place).into_iter().flatten()));
        reached.sort_unstable();
        edges.retain(|(source, target), _| {
            [source, target].iter().all(|it| reached.binary_search(it).is_ok())
        });
    }
}

/// For each state, by how much the expressions grow if it is eliminated (Delgado and Morais 2004).
fn weights(edges: &Edges, regexes: &mut Regexes) -> BTreeMap<usize, u64> {
    // The number and the total weight of the edges into a state, of its loop, and of those out of it.
    let mut sums = BTreeMap::<usize, [(u64, u64); 3]>::new();
    for (&(from, to), &regex) in edges {
        let roles: &[_] = if from == to { &[(from, 1)] } else { &[(to, 0), (from, 2)] };
        for &(place, role) in roles {
            if let Place::State(state) = place {
                let sum = &mut sums.entry(state).or_default()[role];
                *sum = (sum.0 + 1, sum.1 + regexes.weight(regex));
            }
        }
    }
    let growth = |[into, own, out]: [(u64, u64); 3]| {
        into.1 * (out.0 - 1) + out.1 * (into.0 - 1) + own.1 * (into.0 * out.0 - 1)
    };
    sums.into_iter().map(|(state, sums)| (state, growth(sums))).collect()
}

/// Each way into the state, round its loop and out again becomes an edge.
fn eliminate(edges: &mut Edges, state: Place, regexes: &mut Regexes) -> Limited<()> {
    let rounds = edges.remove(&(state, state)).map_or(RegexId::EMPTY, |own| regexes.star(own));
    let (mut into, mut out) = (Vec::new(), Vec::new());
    edges.retain(|&(from, to), &mut regex| {
        into.extend((to == state).then_some((from, regex)));
        out.extend((from == state).then_some((to, regex)));
        from != state && to != state
    });
    for (from, entering) in into {
        for &(to, leaving) in &out {
            let through = regexes.sequence(&[entering, rounds, leaving])?;
            add(edges, (from, to), through, regexes)?;
        }
    }
    Ok(())
}

fn add(edges: &mut Edges, ends: (Place, Place), regex: RegexId, regexes: &mut Regexes) -> Limited<()> {
    let joined = edges.get(&ends).map_or(Ok(regex), |&known| regexes.choice(&[known, regex]))?;
    regexes.admit(joined)?;
    edges.insert(ends, joined);
    Ok(())
}
