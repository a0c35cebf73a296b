//! Naming the mistake in a wrong formula.
//!
//! Learners misread LTL in a few typical ways (Greenman, Saarinen, Nelson and Krishnamurthi, *Little Tricky Logic*,
//! 2023), and PLDL adds some. Each is made in the solution wherever it can be, and if one of these [`variants`] is
//! equivalent to the student's formula, that is the mistake, provided that its name is true of the formula's
//! [`spelling`].

mod spelling;
mod variants;

use serde::{Deserialize, Serialize};

use crate::library::{Comparison, Error, Formula, Result, Solver, Witness};
use crate::prelude::*;
use crate::syntax::tree::{self, Part};

/// A larger solution has too many variants to try.
const MAX_PARTS: usize = 60;
/// Nor are they tried on a longer word.
const MAX_LETTERS: usize = 200;
/// The search has a budget of its own, as the verdict must not wait for it.
const BUDGET: u64 = 200_000;

/// A typical mistake. If several explain an answer, the one that fits its spelling best is named, and then the
/// first in this list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Mistake {
    /// `W` for `U`, or `R` for `M`.
    WeakForStrong,
    /// `U` for `W`, or `M` for `R`.
    StrongForWeak,
    /// `a U (!a & b)` for `a U b`.
    ExclusiveUntil,
    /// A bound is one too large or too small.
    BoundOffByOne,
    /// A bound is left out.
    MissingBound,
    /// A `G` is left out.
    MissingAlways,
    /// An `F` is left out.
    MissingEventually,
    /// `F G` for `G F`, or the other way round.
    SwappedAlwaysEventually,
    /// `a?` for `a` in a regular expression.
    TestForLetter,
    /// `a` for `a?` in a regular expression.
    LetterForTest,
    /// `[r]` for `<r>`, or `G` for `F`.
    BoxForDiamond,
    /// `<r>` for `[r]`, or `F` for `G`.
    DiamondForBox,
    /// A step is left out.
    StepTooEarly,
    /// A step is added.
    StepTooLate,
    /// `X` for `F`.
    NextForEventually,
    /// `F` for `X`.
    EventuallyForNext,
    /// `b -> a` for `a -> b`.
    ReversedImplication,
    /// `a & b` for `a -> b`.
    AndForImplication,
    /// A bound stands on another operator.
    MisplacedBound,
    /// A `G` covers another part.
    MisplacedAlways,
    /// An `F` covers another part.
    MisplacedEventually,
    /// A `G` is added.
    ExtraAlways,
    /// An `F` is added.
    ExtraEventually,
}

impl Mistake {
    /// The mistake in a few words, and what to think about. Neither says where it is, or quotes the solution.
    pub fn wording(self) -> (&'static str, &'static str) {
        let tests = "A letter moves on by one position, and a test `?` stays where it is.";
        let modalities = "A box, like `G`, speaks of every match, and a diamond, like `F`, of some match.";
        let steps = "`X` and each letter of a regex move on by one position, while `F`, `G` and `U` begin with \
                     the present one.";
        let next = "`X` means exactly the next position, and `F` this one or any later one.";
        let scope =
            "An operator covers only what comes right after it, so check its place and your parentheses.";
        match self {
            Self::WeakForStrong => {
                ("An until is weak where it should be strong", "Must the waiting ever end?")
            }
            Self::StrongForWeak => {
                ("An until is strong where it should be weak", "May the waiting go on for ever?")
            }
            Self::ExclusiveUntil => {
                ("An until asks too much", "Its left side may go on when its right side comes.")
            }
            Self::BoundOffByOne => {
                ("A bound is off by one", "It counts steps, and the present position is step 0.")
            }
            Self::MissingBound => ("A bound is missing", "Without one, an operator looks ahead for ever."),
            Self::MissingAlways => ("A `G` is missing", "Without it, a formula speaks of one position only."),
            Self::MissingEventually => {
                ("An `F` is missing", "You ask at once for something that may come later.")
            }
            Self::SwappedAlwaysEventually => {
                ("`G` and `F` are swapped", "`G F` means again and again, and `F G` from some point on.")
            }
            Self::TestForLetter => ("A test stands where a letter should", tests),
            Self::LetterForTest => ("A letter stands where a test should", tests),
            Self::BoxForDiamond => ("A box stands where a diamond should", modalities),
            Self::DiamondForBox => ("A diamond stands where a box should", modalities),
            Self::StepTooEarly => ("Something is a step too early", steps),
            Self::StepTooLate => ("Something is a step too late", steps),
            Self::NextForEventually => ("“Next” stands for “eventually”", next),
            Self::EventuallyForNext => ("“Eventually” stands for “next”", next),
            Self::ReversedImplication => {
                ("An implication is the wrong way round", "Which side is the condition?")
            }
            Self::AndForImplication => ("“And” stands for “if”", "A condition does not have to come true."),
            Self::MisplacedBound => ("A bound is on the wrong operator", "What is it that has a time limit?"),
            Self::MisplacedAlways => ("A `G` is in the wrong place", scope),
            Self::MisplacedEventually => ("An `F` is in the wrong place", scope),
            Self::ExtraAlways => {
                ("There is a `G` too many", "You ask for ever for something that is needed once.")
            }
            Self::ExtraEventually => {
                ("There is an `F` too many", "You let something wait that is due at once.")
            }
        }
    }
}

/// `comparison` is that of the attempt with the solution.
pub(super) fn find(
    solver: &Solver,
    solution: &Formula,
    attempt: &Formula,
    comparison: &Comparison,
) -> Option<Mistake> {
    let words = [(comparison.forward.witness(), true), (comparison.backward.witness(), false)];
    let words: Vec<_> = words.into_iter().filter_map(|(word, holds)| Some((word?, holds))).collect();
    let is_long = |(witness, _): &(&Witness, bool)| witness.word.letters.len() > MAX_LETTERS;
    if words.is_empty() || words.iter().any(is_long) || solution.tree.parts().nth(MAX_PARTS).is_some() {
        return None;
    }
    let solver = solver.silent().budget(BUDGET);
    // Many mistakes make a formula always true or always false, so there is no telling which it was.
    for constant in ["tt", "!tt"] {
        if is_equivalent(&solver, attempt, &constant.parse().ok()?).ok()? {
            return None;
        }
    }
    // `G a -> F b` is equivalent to `F (a -> F b)`, but whoever writes it has not mistaken `F` for `G`.
    let written = modalities(&attempt.tree);
    let unlikeness =
        |tree: &_| written.iter().zip(modalities(tree)).map(|(a, b)| a.abs_diff(b)).sum::<usize>();
    let fits = spelling::fitting(&attempt.tree);
    let variants = variants::all(&solution.tree).into_iter().filter(|&(mistake, _)| fits(mistake));
    let mut variants: Vec<_> = variants.map(|(mistake, tree)| (unlikeness(&tree), mistake, tree)).collect();
    variants.sort_by_key(|&(unlikeness, mistake, _)| (unlikeness, mistake));
    for (_, mistake, tree) in variants {
        let variant = Formula::of_tree(solution.source.clone(), tree);
        match explains(&solver, &variant, attempt, &words) {
            Ok(true) => return Some(mistake),
            Ok(false) | Err(Error::Invalid(_)) if solver.budget.spent() < BUDGET => {}
            _ => return None,
        }
    }
    None
}

/// How many boxes and how many diamonds a formula is written with.
fn modalities(formula: &tree::Formula) -> [usize; 2] {
    use tree::FormulaKind::{Always, Box, Diamond, Eventually};
    formula.parts().fold([0, 0], |[boxes, diamonds], part| match part {
        Part::Formula(tree::Formula { kind: Always { .. } | Box { .. }, .. }) => [boxes + 1, diamonds],
        Part::Formula(tree::Formula { kind: Eventually { .. } | Diamond { .. }, .. }) => {
            [boxes, diamonds + 1]
        }
        _ => [boxes, diamonds],
    })
}

/// The words that tell the attempt from the solution rule out most variants without an automaton.
fn explains(
    solver: &Solver,
    variant: &Formula,
    attempt: &Formula,
    words: &[(&Witness, bool)],
) -> Result<bool> {
    for &(Witness { word, valuation, .. }, holds) in words {
        let mut solver = solver.clone();
        solver.set.extend(valuation.iter().filter_map(|(name, value)| Some((name.clone(), value.finite()?))));
        if solver.evaluate(variant, word)? != holds {
            return Ok(false);
        }
    }
    is_equivalent(solver, attempt, variant)
}

fn is_equivalent(solver: &Solver, first: &Formula, second: &Formula) -> Result<bool> {
    let Comparison { forward, backward, .. } = solver.compare(first, second)?;
    Ok(forward.witness().is_none() && backward.witness().is_none())
}
