//! The valuations at which a comparison with open parameters looks for a word.
//!
//! 1. The *cube*: all valuations up to a small value. Only this part is complete, so only this value is reported.
//! 2. The small values, for parameters that are too many for a cube of that size.
//! 3. The values around each constant and each sum of nested constants and steps. `F{<=x} a` and `F{<=1000} a` trade
//!    places there, and small values show nothing of that.
//! 4. The values around the differences of those, as in `X[5] F{<=x} a` beside `F{<=20} a`.
//!
//! From 2 on, each value is given to one parameter at a time while the others are low, then to all, and then to one
//! at a time while the others are high. A bound can hide another at either end, as in a conjunction or a disjunction.

use hashbrown::HashMap;

use crate::logic::{Bound, Formula, FormulaId, Formulas, Modal, Open, ParamId, Part, Regex, Valuation};
use crate::prelude::*;

const LARGEST_SMALL: u32 = 8;
const MOST_IN_CUBE: u32 = 128;
/// The differences are quadratic in the landmarks, so only those of the first few are taken.
const MOST_PAIRED: usize = 16;

pub(crate) struct Schedule {
    params: Vec<ParamId>,
    /// The cube has every valuation up to this value.
    pub side: u32,
    /// The small ones first. Without parameters there is just the empty valuation.
    pub cube: Vec<Valuation>,
    /// The values of the parts 2 to 4.
    values: [Vec<u32>; 3],
}

/// The values of the other parameters while one is varied.
#[derive(Clone, Copy, PartialEq)]
enum Base {
    Low,
    Same,
    High,
}

impl Schedule {
    /// The number of the sweep that gives the values around the constants to one parameter at a time.
    pub const AROUND_CONSTANTS: usize = 3;

    pub fn of(formulas: &Formulas, formula: FormulaId) -> Self {
        let params: Vec<_> = Open::of(formulas, formula).valuation(0, 0).keys().copied().collect();
        let is_affordable =
            |side: &u32| (side + 1).checked_pow(params.len() as u32).is_some_and(|all| all <= MOST_IN_CUBE);
        let side = (1..=LARGEST_SMALL).rev().find(is_affordable).unwrap_or(0);
        let mut cube = vec![Valuation::new()];
        for &param in &params {
            let extend = |base: Valuation| (0..=side).map(move |value| base.with(param, value));
            cube = cube.into_iter().flat_map(extend).collect();
        }
        cube.sort_by_key(|valuation| valuation.values().sum::<u32>());

        let landmarks = if params.is_empty() { Vec::new() } else { landmarks(formulas, formula) };
        let paired = &landmarks[..landmarks.len().min(MOST_PAIRED)];
        let differences = paired.iter().flat_map(|a| paired.iter().map(|b| a.abs_diff(*b))).collect();
        let near = around(landmarks, &[]);
        let between = around(differences, &near);
        Self { params, side, cube, values: [(0..=LARGEST_SMALL).collect(), near, between] }
    }

    /// Whether there is no open parameter.
    pub fn is_closed(&self) -> bool {
        self.params.is_empty()
    }

    /// Each parameter at 1 and the others at 0, which is enough to tell that two of them were confused.
    pub fn units(&self) -> impl Iterator<Item = Valuation> {
        self.params.iter().map(|&param| self.cube[0].with(param, 1))
    }

    /// The valuations outside the cube, in numbered sweeps. Each valuation of a sweep costs more than the one before.
    pub fn sweeps(&self) -> impl Iterator<Item = (usize, impl Iterator<Item = Valuation>)> {
        let bases = [Base::Low, Base::Same, Base::High];
        (0..9).filter(|sweep| self.params.len() > 1 || sweep % 3 == 0).map(move |sweep| {
            let (values, base) = (&self.values[sweep / 3], bases[sweep % 3]);
            let varied = if base == Base::Same { 1 } else { self.params.len() };
            let all = (0..values.len() * varied).map(move |n| self.at(n % varied, values[n / varied], base));
            (sweep, all.filter(|valuation| valuation.values().any(|&value| value > self.side)))
        })
    }

    fn at(&self, varied: usize, value: u32, base: Base) -> Valuation {
        let others = match base {
            Base::Low => 0,
            Base::Same => value,
            Base::High => value.max(LARGEST_SMALL) + 1,
        };
        let value = |(index, &param)| (param, if index == varied { value } else { others });
        self.params.iter().enumerate().map(value).collect()
    }
}

/// Each constant bound, and how far each subformula looks ahead by its constants and steps. They ascend.
fn landmarks(formulas: &Formulas, formula: FormulaId) -> Vec<u32> {
    let (mut reach, mut landmarks) = (HashMap::<Part, u32>::new(), Vec::new());
    for part in formulas.parts(formula) {
        let below = formulas.children(part).into_iter().map(|child| reach[&child]);
        let (sum, most) = below.fold((0u32, 0), |(sum, most), it| (sum.saturating_add(it), it.max(most)));
        let ahead = match part {
            Part::Formula(formula) => {
                let ahead = match formulas[formula] {
                    Formula::Delay(steps, _) => sum.saturating_add(steps),
                    Formula::Modal(Modal { bound: Bound::Constant(bound), .. }) => {
                        landmarks.push(bound);
                        sum.saturating_add(bound)
                    }
                    Formula::Modal(_) => sum,
                    _ => most,
                };
                landmarks.push(ahead);
                ahead
            }
            Part::Regex(regex, _) => match formulas[regex] {
                Regex::Guard(_) => 1,
                Regex::Sequence(..) => sum,
                Regex::Star(_) => 0,
                _ => most,
            },
        };
        reach.insert(part, ahead);
    }
    landmarks.sort_unstable();
    landmarks.dedup();
    landmarks
}

/// Each of these with its two neighbours, but for the small values and those that are `known`, which ascend.
fn around(landmarks: Vec<u32>, known: &[u32]) -> Vec<u32> {
    let neighbours = |it: u32| [it.saturating_sub(1), it, it.saturating_add(1)];
    let mut values: Vec<_> = landmarks.into_iter().flat_map(neighbours).collect();
    let large = LARGEST_SMALL + 1..=crate::syntax::MAX_BOUND;
    values.retain(|value| large.contains(value) && known.binary_search(value).is_err());
    values.sort_unstable();
    values.dedup();
    values
}
