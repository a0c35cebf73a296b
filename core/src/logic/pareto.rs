//! All best valuations, found by asking yes-or-no questions.
//!
//! The valuations that work are closed upwards in the diamond parameters, and such a set has finitely many minimal
//! points (Dickson). What those found so far do not cover is a union of *ideals*: boxes from the origin, some of
//! whose sides are infinite. The front is complete once no ideal holds a further point (Valk and Jantzen 1985).

use alloc::vec;
use alloc::vec::Vec;

use super::{Open, ParamId, Valuation};
use crate::budget::{Budget, Exhausted, Limited};
use crate::order::Order;

type Oracle<'a> = dyn FnMut(&Valuation) -> Limited<bool> + 'a;

/// The least values of the diamond parameters with the box parameters at 0, and for each of those the greatest values
/// of the box parameters. A box parameter that a result leaves out may have any value.
///
/// `works` is asked about partial valuations too. A diamond parameter left out means "for some value" and a box
/// parameter left out "for every value"; no question leaves out both kinds.
pub(crate) fn best_valuations(open: &Open, budget: &Budget, works: &mut Oracle) -> Limited<Vec<Valuation>> {
    let joined =
        |a: &Valuation, b: &Valuation| a.iter().chain(b.iter()).map(|(&k, &v)| (k, v)).collect::<Valuation>();
    let zero_boxes: Valuation = open.boxes.iter().map(|&y| (y, 0)).collect();
    let mut best = Vec::new();
    for diamonds in
        Front::of(&open.diamonds, budget, &mut |diamonds| works(&joined(diamonds, &zero_boxes)))?.minimal
    {
        if open.boxes.is_empty() {
            best.push(diamonds);
            continue;
        }
        // The failing values of the box parameters are closed upwards, and the ideals outside them are the answer.
        let failing = Front::of(&open.boxes, budget, &mut |boxes| Ok(!works(&joined(&diamonds, boxes))?))?;
        best.extend(failing.outside.iter().map(|boxes| joined(&diamonds, boxes)));
    }
    best.order();
    Ok(best)
}

/// Each best valuation with one parameter a step better, which fails.
pub(crate) fn next_better<'a>(
    open: &'a Open,
    best: &'a [Valuation],
) -> impl Iterator<Item = (ParamId, u32, Valuation)> {
    best.iter().flat_map(move |point| {
        point.iter().filter_map(move |(&param, &value)| {
            let better = if open.diamonds.contains(&param) { value.checked_sub(1)? } else { value + 1 };
            // Diamond values are least with all boxes at 0, and a box that may have any value can do no harm.
            let mut valuation = open.valuation(0, 0);
            valuation.extend(
                point
                    .iter()
                    .filter(|(other, _)| open.boxes.contains(&param) || open.diamonds.contains(other)),
            );
            valuation.insert(param, better);
            Some((param, value, valuation))
        })
    })
}

/// The least number that passes a monotone test which some number passes: doubling, then bisection.
pub(crate) fn least(mut passes: impl FnMut(u32) -> Limited<bool>) -> Limited<u32> {
    let (mut low, mut high) = (0, 0u32);
    while !passes(high)? {
        low = high + 1;
        high = high.checked_mul(2).filter(|&high| high < u32::MAX / 2).ok_or(Exhausted::States)?.max(1);
    }
    bisect(low, high, passes)
}

/// The least passing number in `low..=high`, where `high` passes.
fn bisect(mut low: u32, mut high: u32, mut passes: impl FnMut(u32) -> Limited<bool>) -> Limited<u32> {
    while low < high {
        let middle = low + (high - low) / 2;
        if passes(middle)? { high = middle } else { low = middle + 1 }
    }
    Ok(high)
}

/// A set that is closed upwards.
struct Front {
    minimal: Vec<Valuation>,
    /// The maximal ideals of its complement. A parameter left out is an infinite side.
    outside: Vec<Valuation>,
}

impl Front {
    fn of(params: &[ParamId], budget: &Budget, meets: &mut Oracle) -> Limited<Self> {
        let mut front = Self { minimal: Vec::new(), outside: Vec::new() };
        let mut unasked = vec![Valuation::new()];
        while let Some(ideal) = unasked.pop() {
            // A front can have exponentially many points, and each ideal is held against all of them.
            budget.spend(params.len() as u64)?;
            (0..front.minimal.len() + front.outside.len() + unasked.len()).try_for_each(|_| budget.step())?;
            if front.outside.iter().chain(&unasked).any(|larger| is_within(&ideal, larger)) {
                continue;
            }
            if let Some(point) = front.minimal.iter().find(|point| is_within(point, &ideal)) {
                // What is left of the ideal lies below the point in one parameter at least.
                let below =
                    point.iter().filter_map(|(&param, value)| Some(ideal.with(param, value.checked_sub(1)?)));
                unasked.extend(below);
            } else if meets(&ideal)? {
                front.minimal.push(minimal_point(params, &ideal, meets)?);
                unasked.push(ideal);
            } else {
                front.outside.retain(|smaller| !is_within(smaller, &ideal));
                front.outside.push(ideal);
            }
        }
        Ok(front)
    }
}

/// A minimal point of the set, within an ideal that meets it.
fn minimal_point(params: &[ParamId], ideal: &Valuation, meets: &mut Oracle) -> Limited<Valuation> {
    let cut =
        |side| params.iter().map(|&p| (p, ideal.get(&p).copied().unwrap_or(side))).collect::<Valuation>();
    let infinite: Vec<_> = params.iter().filter(|param| !ideal.contains_key(param)).collect();
    let mut point = cut(if infinite.is_empty() { 0 } else { least(|side| meets(&cut(side)))? });
    for &param in params.iter().filter(|&param| infinite != [param]) {
        let value = bisect(0, point[&param], |value| meets(&point.with(param, value)))?;
        point.insert(param, value);
    }
    Ok(point)
}

fn is_within(inner: &Valuation, outer: &Valuation) -> bool {
    outer.iter().all(|(param, limit)| inner.get(param).is_some_and(|value| value <= limit))
}
