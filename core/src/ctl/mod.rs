//! Model checking of CTL under justice, and the least and greatest delays that NuSMV's `COMPUTE` asks for.
//!
//! A [`Formula`] is checked on a [`Kripke`] structure by labelling its states from the atoms upwards (Clarke, Emerson
//! and Sistla 1986). [`fair`] has the searches, each linear in the structure; [`labelling`] reduces every operator to
//! them; and [`evidence`] follows the labels to a path.

mod evidence;
mod fair;
mod formula;
mod kripke;
mod labelling;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

pub(crate) use evidence::{Evidence, Finding};
pub(crate) use fair::{FairSystem, StateSet};
pub(crate) use formula::{Formula, Kind, Operator, Quantifier, Question};
pub(crate) use kripke::{Group, Kripke, State, Step};
use labelling::Labelling;

use crate::budget::{Budget, Limited};

pub(crate) struct Outcome {
    /// An initial state in which the formula is false, if there is any.
    pub refuted_in: Option<State>,
    /// The verdict stands even if its path is too dear.
    pub evidence: Limited<Option<Evidence>>,
}

/// The answer to a `COMPUTE`: in JSON a number, `"inf"` or `"undefined"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = r#"number | "inf" | "undefined""#))]
pub enum Delay {
    /// So many steps.
    Steps(u32),
    /// No path gets there, or for `MAX`, some path never does.
    Infinite,
    /// For `MAX`: the start or the goal never holds.
    Undefined,
}

/// Whether the formula holds in every initial state at which a fair path starts.
pub(crate) fn check(
    system: &FairSystem,
    atoms: &[StateSet],
    formula: &Formula,
    budget: &Budget,
) -> Limited<Outcome> {
    let mut labelling = Labelling::new(system, atoms, budget);
    let root = labelling.label(formula)?;
    let (satisfying, refuting): (Vec<_>, Vec<_>) =
        system.initial().partition(|&state| labelling[root].states[state as usize]);
    let (refuted_in, holds) = (refuting.first().copied(), refuting.is_empty());
    let evidence = evidence::find(&labelling, root, holds, if holds { satisfying } else { refuting });
    Ok(Outcome { refuted_in, evidence })
}

/// `MIN [start, goal]`: the fewest steps from a state with `start` to one with `goal`.
pub(crate) fn least_delay(
    system: &FairSystem,
    atoms: &[StateSet],
    [start, goal]: &[Formula; 2],
    budget: &Budget,
) -> Limited<Delay> {
    let mut labelling = Labelling::new(system, atoms, budget);
    let (start, goal) = (labelling.label(start)?, labelling.label(goal)?);
    let distances = system.distances(&system.fair, &labelling[goal].states, budget)?;
    Ok(Delay::of(values_in(&labelling[start].states, distances).min().unwrap_or(fair::INFINITE)))
}

/// `MAX [start, goal]`: the most steps from a state with `start` to the first one with `goal`. As in NuSMV, it is
/// undefined if either never holds, and an unfair cycle makes it infinite too.
pub(crate) fn greatest_delay(
    system: &FairSystem,
    atoms: &[StateSet],
    [start, goal]: &[Formula; 2],
    budget: &Budget,
) -> Limited<Delay> {
    let mut labelling = Labelling::new(system, atoms, budget);
    let (start, goal) = (labelling.label(start)?, labelling.label(goal)?);
    let waiting = labelling.not(goal)?;
    let longest =
        values_in(&labelling[start].states, system.stays(&labelling[waiting].states, budget)?).max();
    Ok(longest.filter(|_| labelling[goal].states.contains(&true)).map_or(Delay::Undefined, Delay::of))
}

fn values_in(states: &StateSet, values: Vec<u32>) -> impl Iterator<Item = u32> {
    values.into_iter().zip(states).filter_map(|(value, &is_member)| is_member.then_some(value))
}

impl Delay {
    fn of(steps: u32) -> Self {
        if steps == fair::INFINITE { Self::Infinite } else { Self::Steps(steps) }
    }
}
