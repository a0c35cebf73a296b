//! A shortest lasso `u v^ω` that one Büchi automaton accepts and another rejects.
//!
//! Whether an automaton accepts `u v^ω` depends only on the states that `u` reaches, and on the *profile* of `v`: between
//! which states `v` leads, and whether it can do so past an accepting edge (Büchi 1962). Both are finite in number, and a
//! breadth-first search meets each with its shortest word. So this needs no complement. Words that others
//! make redundant are dropped (Fogarty and Vardi 2009), and then the search often ends soon enough to prove inclusion.

use super::Sigma;
use crate::automata::bisimulation::{Table, Transition};
use crate::automata::labels;
use crate::budget::{Budget, Limited};
use crate::graph::{Lasso, Marks};
use crate::interner::Interner;
use crate::logic::{Letter, PropId};
use crate::portfolio::try_within;
use crate::prelude::*;

/// States of both automata, of which those of the first come first.
type Set = u128;
pub(super) const MOST_STATES: usize = Set::BITS as usize;

/// Two sets for each state: the states that a word leads to, and those that it leads to past an accepting edge.
type Profile = Box<[Set]>;

/// The word, or `Some(None)` if it is certain that there is none. `None` if that takes more than this share of the budget.
pub(super) fn difference(
    [one, other]: [&Table<Marks>; 2],
    sigma: &mut Sigma,
    share: u64,
) -> Limited<Option<Option<Lasso<Letter>>>> {
    let rows = || one.iter().map(|edges| (edges, 0)).chain(other.iter().map(|edges| (edges, one.len())));
    let guards = rows().flat_map(|(edges, _)| edges).map(|edge| edge.label).collect();
    let Some(letters) = labels::representatives(&mut sigma.bdds, guards, sigma.all, share as usize / 16)?
    else {
        return Ok(None);
    };
    let profile = |letter: &Vec<_>| {
        let row = |(edges, offset): (&Vec<Transition<Marks>>, usize)| {
            let mut row = [0; 2];
            for edge in edges {
                let target = Set::from(sigma.bdds.evaluate(edge.label, |var| letter.contains(&var)))
                    << (offset + edge.target);
                row = [row[0] | target, row[1] | if edge.output == 0 { 0 } else { target }];
            }
            row
        };
        rows().flat_map(row).collect()
    };
    let steps: Vec<Profile> = letters.iter().map(profile).collect();
    let found = try_within(sigma.bdds.budget, share, |budget| search(&steps, one.len(), budget))?;
    let letter = |&symbol: &usize| letters[symbol].iter().copied().map(PropId).collect();
    Ok(found.map(|word| word.map(|word| word.map(letter))))
}

/// What the words up to some length do: for each, a list of sets.
struct Reached {
    values: Vec<Box<[Set]>>,
    /// Each word but the empty one is that of an earlier value, and one more letter.
    steps: Vec<Option<(usize, usize)>>,
    /// The values from here on belong to the longest words.
    newest: usize,
    /// The states of the first automaton.
    first: Set,
}

impl Reached {
    fn new(empty_word: &[Set], first: Set) -> Self {
        Self { values: vec![empty_word.into()], steps: vec![None], newest: 0, first }
    }

    /// Makes the longest words one letter longer. A word is dropped if an earlier one lets the first automaton do at
    /// least as much, and the second at most as much: that one can always take its place.
    fn extend(
        &mut self,
        letters: &[Profile],
        read: fn(&[Set], &Profile) -> Box<[Set]>,
        budget: &Budget,
    ) -> Limited<()> {
        for earlier in core::mem::replace(&mut self.newest, self.values.len())..self.newest {
            for (letter, profile) in letters.iter().enumerate() {
                let new = read(&self.values[earlier], profile);
                budget.spend(1 + new.len() as u64 / 4 + self.values.len() as u64 / 64)?;
                let is_covered =
                    |(old, new): (&Set, &Set)| new & !old & self.first | old & !new & !self.first == 0;
                let covers = |old: &[Set]| old.len() == new.len() && old.iter().zip(&new).all(is_covered);
                if new.iter().any(|set| set & self.first != 0) && !self.values.iter().any(|old| covers(old)) {
                    self.values.push(new);
                    self.steps.push(Some((earlier, letter)));
                }
            }
        }
        Ok(())
    }

    fn word(&self, index: usize) -> Vec<usize> {
        let steps = core::iter::successors(self.steps[index], |&(earlier, _)| self.steps[earlier]);
        let mut word: Vec<_> = steps.map(|(_, letter)| letter).collect();
        word.reverse();
        word
    }
}

/// `split` is the initial state of the second automaton.
fn search(letters: &[Profile], split: usize, budget: &Budget) -> Limited<Option<Lasso<usize>>> {
    let first = (1 << split) - 1;
    // The empty word is no loop, so it gets no profile that could take the place of one.
    let (mut prefixes, mut loops) = (Reached::new(&[1 | 1 << split], first), Reached::new(&[], first));
    // The distinct sets of states that accept some `v^ω`, each with its `v`.
    let (mut accepting, mut cycles) = (Interner::<Set>::default(), Vec::new());
    let mut best: Option<Lasso<usize>> = None;
    for length in 1.. {
        loops.extend(letters, then, budget)?;
        let known = cycles.len();
        for (index, profile) in loops.values.iter().enumerate().skip(loops.newest) {
            accepting.intern(accepting_states(profile));
            cycles.resize(accepting.len(), index);
        }
        for (prefix, reached) in prefixes.values.iter().map(|value| value[0]).enumerate() {
            let untried =
                accepting.values().zip(&cycles).skip(if prefix < prefixes.newest { known } else { 0 });
            budget.spend(untried.len() as u64 / 32)?;
            let differs =
                |&(accepts, _): &(&Set, _)| reached & accepts & first != 0 && reached & accepts & !first == 0;
            if let Some((_, &cycle)) = untried.clone().find(differs) {
                let word = Lasso { prefix: prefixes.word(prefix), cycle: loops.word(cycle) };
                best = best.filter(|best| best.len() <= word.len()).or(Some(word));
            }
        }
        prefixes.extend(letters, |reached, letter| [image(reached[0], letter, 0)].into(), budget)?;
        // Each pair that is still to come has a longer loop, or a prefix of this length and a loop.
        let is_done = prefixes.newest == prefixes.steps.len() && loops.newest == loops.steps.len();
        if is_done || best.as_ref().is_some_and(|best| best.len() <= length + 1) {
            break;
        }
    }
    Ok(best)
}

/// The union of the first or the second set of each of these states.
fn image(states: Set, profile: &[Set], which: usize) -> Set {
    members(states).fold(0, |image, state| image | profile[2 * state + which])
}

fn then(first: &[Set], second: &Profile) -> Profile {
    let row = |row: &[Set]| [image(row[0], second, 0), image(row[0], second, 1) | image(row[1], second, 0)];
    if first.is_empty() { second.clone() } else { first.chunks(2).flat_map(row).collect() }
}

/// The states from which `v^ω` is accepted: they reach an accepting step that lies on a cycle.
fn accepting_states(profile: &[Set]) -> Set {
    let mut reach: Vec<Set> = profile.chunks(2).enumerate().map(|(state, row)| row[0] | 1 << state).collect();
    for via in 0..reach.len() {
        let onward = reach[via];
        reach.iter_mut().filter(|row| **row >> via & 1 == 1).for_each(|row| *row |= onward);
    }
    let set = |has: &dyn Fn(usize) -> bool| {
        (0..reach.len()).fold(0, |set, state| set | Set::from(has(state)) << state)
    };
    let on_cycle = set(&|state| members(profile[2 * state + 1]).any(|next| reach[next] >> state & 1 == 1));
    set(&|state| reach[state] & on_cycle != 0)
}

fn members(set: Set) -> impl Iterator<Item = usize> {
    let rests = core::iter::successors(Some(set), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}
