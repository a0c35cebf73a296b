//! An order of the propositions in which those of one rule are close together.
//!
//! The next proposition is always the one whose rules are most nearly complete, where a small rule counts for more. So
//! a client's request follows its grant, and what all rules share comes first.

use alloc::vec::Vec;
use core::cmp::Reverse;

use crate::budget::{Budget, Limited};
use crate::interner::Interner;
use crate::logic::PropId;
use crate::order::Order;

#[derive(Default)]
struct Candidate {
    rules: Vec<usize>,
    /// The sum of its rules' weights.
    weight: u64,
    /// The part of that which is due to the propositions that have been placed.
    placed: u64,
}

/// Each rule is given by its propositions.
pub(super) fn arrange(mut rules: Vec<Vec<PropId>>, budget: &Budget) -> Limited<Vec<PropId>> {
    rules.order();
    rules.dedup();
    // What each other proposition of a rule adds to the weight.
    let share = |rule: &[PropId]| (1u64 << 32) / (rule.len() as u64).saturating_pow(3) + 1;
    let (mut props, mut candidates) = (Interner::default(), Vec::<Candidate>::new());
    for (index, rule) in rules.iter().enumerate() {
        for &prop in rule {
            let number = props.intern(prop) as usize;
            candidates.resize_with(props.len(), Candidate::default);
            candidates[number].rules.push(index);
            candidates[number].weight += share(rule) * (rule.len() as u64 - 1);
        }
    }
    let (mut order, mut left): (_, Vec<_>) = (Vec::new(), (0..candidates.len()).collect());
    let rank = |it: &Candidate, prop| (it.placed * 64 / it.weight.max(1), it.rules.len(), Reverse(prop));
    while let Some(place) =
        (0..left.len()).max_by_key(|&at| rank(&candidates[left[at]], props[left[at] as u32]))
    {
        budget.spend(1 + left.len() as u64 / 64)?;
        let best = left.swap_remove(place);
        order.push(props[best as u32]);
        for index in core::mem::take(&mut candidates[best].rules) {
            for &prop in &rules[index] {
                candidates[props.intern(prop) as usize].placed += share(&rules[index]);
            }
        }
    }
    Ok(order)
}
