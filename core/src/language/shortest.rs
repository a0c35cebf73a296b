//! A shortest lasso `u v^ω` that one Büchi automaton accepts and another rejects.
//!
//! Whether an automaton accepts `u v^ω` depends only on the states that `u` reaches, and on the *profile* of `v`: between
//! which states `v` leads, and whether it can do so past an accepting edge (Büchi 1962). Both are finite in number, and a
//! breadth-first search meets each with its shortest word. So this needs no complement.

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

/// For each state, the states that a word leads to, and those that it leads to past an accepting edge.
type Profile = Box<[[Set; 2]]>;

/// The word, or `Some(None)` if it is certain that there is none. `None` if that takes more than this share of the budget.
pub(super) fn difference(
    [one, other]: [&Table<Marks>; 2],
    sigma: &mut Sigma,
    share: u64,
) -> Limited<Option<Option<Lasso<Letter>>>> {
    if one.len() + other.len() > Set::BITS as usize {
        return Ok(None);
    }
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
        rows().map(row).collect()
    };
    let steps: Vec<Profile> = letters.iter().map(profile).collect();
    let found = try_within(sigma.bdds.budget, share, |budget| search(&steps, one.len(), budget))?;
    let letter = |&symbol: &usize| letters[symbol].iter().copied().map(PropId).collect();
    Ok(found.map(|word| word.map(|word| word.map(letter))))
}

/// What the words up to some length do, each with the first word that does it.
struct Reached<T> {
    values: Interner<T>,
    /// The word is that of an earlier value, and one more letter.
    steps: Vec<Option<(usize, usize)>>,
    /// The values from here on belong to the longest words.
    newest: usize,
}

impl<T: core::hash::Hash + Eq> Reached<T> {
    fn new(empty_word: T) -> Self {
        let mut values = Interner::default();
        values.intern(empty_word);
        Self { values, steps: vec![None], newest: 0 }
    }

    /// Makes the longest words one letter longer.
    fn extend(&mut self, letters: usize, read: impl Fn(&T, usize) -> Limited<T>) -> Limited<()> {
        let longest = core::mem::replace(&mut self.newest, self.steps.len())..self.newest;
        for (earlier, letter) in longest.flat_map(|earlier| (0..letters).map(move |letter| (earlier, letter)))
        {
            let value = read(&self.values[earlier as u32], letter)?;
            self.values.intern(value);
            self.steps.resize(self.values.len(), Some((earlier, letter)));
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

/// `steps` has the profile of each letter, and `split` is the initial state of the second automaton.
fn search(steps: &[Profile], split: usize, budget: &Budget) -> Limited<Option<Lasso<usize>>> {
    let (states, first) = (steps[0].len(), (1 << split) - 1);
    // The empty word is `None`, since a word with the same profile can be a loop, and it cannot.
    let (mut prefixes, mut loops) =
        (Reached::<Set>::new(1 | 1 << split), Reached::<Option<Profile>>::new(None));
    // The distinct sets of states that accept some `v^ω`, each with its `v`.
    let (mut accepting, mut cycles) = (Interner::<Set>::default(), Vec::new());
    let mut best: Option<Lasso<usize>> = None;
    for length in 1.. {
        loops.extend(steps.len(), |profile, letter| {
            budget.spend(1 + states as u64 / 2)?;
            Ok(Some(profile.as_ref().map_or(steps[letter].clone(), |profile| then(profile, &steps[letter]))))
        })?;
        let known = cycles.len();
        for (index, profile) in loops.values.values().enumerate().skip(loops.newest) {
            accepting.intern(profile.as_ref().map_or(0, accepting_states));
            cycles.resize(accepting.len(), index);
        }
        for (prefix, &reached) in prefixes.values.values().enumerate() {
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
        prefixes.extend(steps.len(), |&reached, letter| {
            budget.spend(1).map(|()| members(reached).fold(0, |next, state| next | steps[letter][state][0]))
        })?;
        // Each pair that is still to come has a longer loop, or a prefix of this length and a loop.
        let is_done = prefixes.newest == prefixes.steps.len() && loops.newest == loops.steps.len();
        if is_done || best.as_ref().is_some_and(|best| best.len() <= length + 1) {
            break;
        }
    }
    Ok(best)
}

fn then(first: &Profile, second: &Profile) -> Profile {
    let row = |&[reached, accepted]: &[Set; 2]| {
        members(reached).fold([0; 2], |row, state| {
            let [next, accepts] = second[state];
            [row[0] | next, row[1] | if accepted >> state & 1 == 1 { next } else { accepts }]
        })
    };
    first.iter().map(row).collect()
}

/// The states from which `v^ω` is accepted: they reach an accepting step that lies on a cycle.
fn accepting_states(profile: &Profile) -> Set {
    let mut reach: Vec<Set> = profile.iter().enumerate().map(|(state, row)| row[0] | 1 << state).collect();
    for via in 0..reach.len() {
        let onward = reach[via];
        reach.iter_mut().filter(|row| **row >> via & 1 == 1).for_each(|row| *row |= onward);
    }
    let set = |has: &dyn Fn(usize) -> bool| {
        (0..reach.len()).fold(0, |set, state| set | Set::from(has(state)) << state)
    };
    let on_cycle = set(&|state| members(profile[state][1]).any(|next| reach[next] >> state & 1 == 1));
    set(&|state| reach[state] & on_cycle != 0)
}

fn members(set: Set) -> impl Iterator<Item = usize> {
    let rests = core::iter::successors(Some(set), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}
