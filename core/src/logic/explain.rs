//! Why a formula is true or false on a lasso, and what a colouring of it looks like.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashSet;

use super::{Evaluation, Formula, FormulaId, Formulas, Lasso, Letter, Modal, Modality, Regex};
use crate::budget::{Budget, Limited};

/// What decides a modality at a position: its shortest match to a goal, and whether that fits.
///
/// The goal of a diamond is a position where its body is true, that of a box one where it is false.
pub(crate) struct Evidence {
    /// The most letters that the bound allows.
    pub window: Option<u32>,
    /// The letters that the match reads.
    pub length: Option<u32>,
    /// The tests that it passes, each with the number of letters read before it.
    pub tests: Vec<(u32, FormulaId)>,
}

/// A bounded modality that is false, and with it the whole formula.
#[derive(Clone, Copy)]
pub(crate) struct Overdue {
    pub modal: Modal,
    /// A position of the infinite word, so it may lie in a later round of the cycle.
    pub position: usize,
    pub window: u32,
    /// How many letters it takes to fulfil the diamond, or to break the box.
    pub needed: Option<u32>,
}

/// Explains the formulas that an evaluation on a word knows.
pub(crate) struct Explainer<'a> {
    pub formulas: &'a Formulas,
    pub word: &'a Lasso<Letter>,
    pub evaluation: &'a Evaluation<'a>,
    pub budget: &'a Budget<'a>,
}

impl Explainer<'_> {
    pub fn evidence(&self, modal: Modal, position: usize) -> Limited<Evidence> {
        let matches = self.evaluation.matches(self.formulas, modal, self.budget)?;
        let steps = matches.steps(self.formulas, self.word, position).unwrap_or_default();
        let test = |(read, atom)| {
            if let Regex::Test(test) = self.formulas[atom] { Some((read, test)) } else { None }
        };
        Ok(Evidence {
            window: self.evaluation.windows(modal.bound)[position],
            length: matches.length(position),
            tests: steps.into_iter().filter_map(test).collect(),
        })
    }

    /// The innermost part of a formula false at position 0 whose falsity is to blame, and its position.
    pub fn culprit(&self, mut formula: FormulaId) -> Limited<(FormulaId, usize)> {
        let mut position = 0;
        loop {
            let is_temporal = |&&operand: &&FormulaId| !self.formulas.is_boolean(operand);
            let (part, steps) = match self.formulas[formula] {
                Formula::And(ref all) => {
                    (all.iter().copied().find(|&it| !self.evaluation.is_true(it, position)), 0)
                }
                // Boolean operands beside a temporal one are the condition under which it is due.
                Formula::Or(ref any) if any.iter().filter(is_temporal).count() == 1 => {
                    (any.iter().find(is_temporal).copied(), 0)
                }
                Formula::Modal(modal) if modal.modality == Modality::Box => {
                    (Some(modal.body), self.evidence(modal, position)?.length.unwrap_or(0))
                }
                _ => self.formulas.as_next(formula).map_or((None, 0), |(steps, body)| (Some(body), steps)),
            };
            let Some(part) = part else { return Ok((formula, position)) };
            (formula, position) = (part, self.word.advance(position, steps.into()));
        }
    }

    /// Follows a formula that is false at position 0 down through its false parts, to a diamond whose bound runs
    /// out, or else to a box that is broken within its bound.
    pub fn overdue(&self, formula: FormulaId) -> Limited<Option<Overdue>> {
        let (mut todo, mut seen, mut broken) = (vec![(formula, 0)], HashSet::new(), None);
        while let Some((formula, position)) = todo.pop() {
            let folded = self.word.advance(0, position as u64);
            if self.evaluation.is_true(formula, folded) || !seen.insert(formula) {
                continue;
            }
            match self.formulas[formula] {
                Formula::Constant(_) | Formula::Literal(..) => {}
                Formula::And(ref operands) | Formula::Or(ref operands) => {
                    todo.extend(operands.iter().rev().map(|&operand| (operand, position)));
                }
                Formula::Delay(steps, body) => todo.push((body, self.word.advance(folded, steps.into()))),
                Formula::Modal(modal) => {
                    let Evidence { window, length, .. } = self.evidence(modal, folded)?;
                    match (modal.modality, window, length) {
                        (Modality::Diamond, Some(window), needed) => {
                            return Ok(Some(Overdue { modal, position, window, needed }));
                        }
                        (Modality::Box, window, Some(length)) => {
                            broken = window
                                .map(|window| Overdue { modal, position, window, needed: Some(length) })
                                .or(broken);
                            todo.push((modal.body, position + length as usize));
                        }
                        _ => todo.extend(self.false_body(formula, position)),
                    }
                }
            }
        }
        Ok(broken)
    }

    /// A telling position for the body of a false `X` or `F`. Other diamonds may fail for want of a match.
    fn false_body(&self, diamond: FormulaId, position: usize) -> Option<(FormulaId, usize)> {
        let next = self.formulas.as_next(diamond).map(|(_, body)| (body, position + 1));
        next.or_else(|| Some((self.formulas.as_eventually(diamond)?, position.max(self.word.prefix.len()))))
    }
}

/// The maximal stretches of one colour in a finite sequence.
pub(crate) fn stretches(colors: impl IntoIterator<Item = bool>) -> Vec<(Range<usize>, bool)> {
    let mut stretches: Vec<(Range<usize>, bool)> = Vec::new();
    for (position, color) in colors.into_iter().enumerate() {
        match stretches.last_mut() {
            Some((positions, last)) if *last == color => positions.end += 1,
            _ => stretches.push((position..position + 1, color)),
        }
    }
    stretches
}

/// The lengths of the shortest and the longest block, unless the colour stops changing.
///
/// The colouring is k-spaced for each k up to the first, and k-bounded for each k from the second on.
pub(crate) fn block_lengths(colors: &Lasso<bool>) -> Option<(usize, usize)> {
    if colors.cycle.iter().all(|&color| color == colors.cycle[0]) {
        return None;
    }
    // Each block shows whole within two rounds of the cycle. The last stretch is cut off.
    let mut blocks = stretches(colors.iter().chain(&colors.cycle).copied());
    blocks.pop();
    let lengths = blocks.iter().map(|(positions, _)| positions.len());
    lengths.clone().min().zip(lengths.max())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::{Bound, Valuation, rewrite};
    use crate::testing::{Bounds, ample, for_seeds};

    #[test]
    fn block_lengths_agree_with_a_long_unrolling() {
        for_seeds(300, |random| {
            let colors = random.word().map(|letter| letter.len() % 2 == 0);
            let unrolled: Vec<_> = (0..20 * colors.len()).map(|n| *colors.at(n)).collect();
            let mut lengths: Vec<_> = unrolled.chunk_by(|a, b| a == b).map(<[_]>::len).collect();
            let keeps_changing = lengths.pop().is_some_and(|last| last < 2 * colors.len());
            lengths.sort_unstable();
            assert_eq!(
                block_lengths(&colors),
                keeps_changing.then(|| (lengths[0], lengths[lengths.len() - 1]))
            );
        });
    }

    #[test]
    fn an_overdue_modality_is_false_and_needs_exactly_the_letters_that_it_names() {
        let mut found = 0;
        for_seeds(600, |random| {
            let (formula, word, valuation) =
                (random.formula(3, Bounds::Parameters), random.word(), random.valuation());
            let formula = rewrite::set(&mut random.formulas, formula, &valuation);
            let (budget, none) = (ample(), Valuation::new());
            let mut evaluation = Evaluation::new(&word, &none);
            evaluation.add(&random.formulas, formula, &budget).unwrap();
            let explainer = Explainer {
                formulas: &random.formulas,
                word: &word,
                evaluation: &evaluation,
                budget: &budget,
            };
            let Some(overdue) = explainer.overdue(formula).unwrap() else { return };
            let mut holds_with = |bound| {
                let modal = random.formulas.modal(Modal { bound, ..overdue.modal });
                let there = random.formulas.next(overdue.position as u32, modal);
                random.holds(there, &word, &none)
            };
            assert!(!holds_with(Bound::Constant(overdue.window)));
            let is_diamond = overdue.modal.modality == Modality::Diamond;
            match overdue.needed {
                Some(needed) => {
                    assert_eq!(holds_with(Bound::Constant(needed)), is_diamond);
                    assert!(needed == 0 || holds_with(Bound::Constant(needed - 1)) != is_diamond);
                }
                None => assert!(!holds_with(Bound::Unbounded)),
            }
            found += 1;
        });
        assert!(found > 20, "{found}");
    }
}
