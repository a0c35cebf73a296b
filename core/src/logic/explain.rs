//! Why a formula is true or false on a lasso, and what a colouring of it looks like.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Evaluation, FormulaId, Formulas, Lasso, Letter, Modal, Regex};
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
    use crate::testing::for_seeds;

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
}
