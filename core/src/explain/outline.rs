//! The parts of a formula as it was typed.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::output::Piece;
use crate::logic::{FormulaId, Lowered, RegexId};
use crate::order::Order;
use crate::syntax::{self, Notation, tree};

/// Nobody points at the parts of a formula with more than these.
pub(super) const MAX_PARTS: usize = 600;

/// A typed formula in the paper's symbols, with its parts in the order of the text.
pub(crate) struct Outline<'a> {
    pub text: String,
    pub entries: Vec<Entry<'a>>,
}

pub(crate) struct Entry<'a> {
    pub item: Item<'a>,
    pub parent: Option<usize>,
    /// Its place in the outline's text.
    shown: Range<usize>,
}

#[derive(Clone, Copy)]
pub(crate) enum Item<'a> {
    Formula(&'a tree::Formula, FormulaId),
    Regex(RegexId),
}

impl<'a> Outline<'a> {
    pub fn of(tree: &'a tree::Formula, lowered: &Lowered) -> Self {
        let printed = syntax::print_with_parts(tree, Notation::Unicode);
        let (mut subformulas, mut regexes) = (lowered.subformulas.iter(), lowered.regexes.iter());
        // The printer lists a part before its own parts, and lowering after them: that is, when it is closed.
        let mut close = |entry: &mut Entry| match &mut entry.item {
            Item::Formula(_, id) => *id = subformulas.next().expect("each subformula is lowered").1,
            Item::Regex(id) => *id = regexes.next().expect("each expression is lowered").1,
        };
        let (mut entries, mut around) = (Vec::<Entry>::new(), Vec::<usize>::new());
        for (part, place) in tree.parts().zip(&printed.parts) {
            while let Some(done) = around.pop_if(|&mut last| entries[last].shown.end <= place.output.start) {
                close(&mut entries[done]);
            }
            let item = match part {
                tree::Part::Formula(formula) => Item::Formula(formula, FormulaId::TRUE),
                tree::Part::Regex(_) => Item::Regex(RegexId::ANY),
            };
            entries.push(Entry {
                item,
                parent: around.last().copied(),
                shown: place.output.start..place.output.end,
            });
            around.push(entries.len() - 1);
        }
        around.into_iter().rev().for_each(|done| close(&mut entries[done]));
        Self { text: printed.text, entries }
    }

    pub fn shown(&self, index: usize) -> &str {
        &self.text[self.entries[index].shown.clone()]
    }

    /// The entry, and then each that it lies within.
    pub fn ancestry(&self, index: usize) -> impl Iterator<Item = usize> {
        core::iter::successors(Some(index), |&index| self.entries[index].parent)
    }

    /// The entries that lie directly within this one.
    pub fn children(&self, index: usize) -> impl Iterator<Item = usize> {
        (index + 1..self.entries.len()).filter(move |&child| self.entries[child].parent == Some(index))
    }

    /// The highlight keys of an entry, and of all that it lies within.
    pub fn keys(&self, index: usize) -> String {
        let key = |index: usize| match self.entries[index].item {
            Item::Formula(_, FormulaId::TRUE | FormulaId::FALSE) => None,
            Item::Formula(_, id) => Some(format!("f{}", id.pair())),
            Item::Regex(id) => Some(format!("r{}", id.index())),
        };
        self.ancestry(index).filter_map(key).collect::<Vec<_>>().join(" ")
    }

    /// The text, cut wherever a part starts or ends.
    pub fn pieces(&self) -> Vec<Piece> {
        if self.entries.len() > MAX_PARTS {
            return [Piece { text: self.text.clone(), keys: String::new() }].into();
        }
        let mut cuts: Vec<_> =
            self.entries.iter().flat_map(|entry| [entry.shown.start, entry.shown.end]).collect();
        cuts.extend([0, self.text.len()]);
        cuts.order();
        cuts.dedup();
        let piece = |cut: &[usize]| {
            let innermost = self.entries.iter().rposition(|entry| entry.shown.contains(&cut[0]));
            let keys = innermost.map(|index| self.keys(index)).unwrap_or_default();
            Piece { text: self.text[cut[0]..cut[1]].into(), keys }
        };
        cuts.windows(2).map(piece).collect()
    }
}
