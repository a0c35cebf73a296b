//! The parts of a typed formula, and the link keys by which they light up together everywhere.
//!
//! A key is made from a part's id in the store. The formula is the first thing that any request stores, so
//! its keys are the same in all answers about it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;

use super::Piece;
use super::inquiry::Typed;
use crate::logic::{Bound, Formula, FormulaId, Formulas, Modal, Modality, RegexId};
use crate::order::Order;
use crate::syntax::{self, Notation, tree};

/// Nobody points at the parts of a formula with more than these.
const MAX_LINKED: usize = 600;

/// A typed formula in the paper's symbols, with its parts in the order of the text.
pub(super) struct Outline<'a> {
    pub text: String,
    pub entries: Vec<Entry<'a>>,
}

pub(super) struct Entry<'a> {
    pub item: Item<'a>,
    pub parent: Option<usize>,
    /// Its place in the outline's text.
    shown: Range<usize>,
}

#[derive(Clone, Copy)]
pub(super) enum Item<'a> {
    Formula(&'a tree::Formula, FormulaId),
    Regex(RegexId),
}

impl<'a> Outline<'a> {
    pub fn of(typed: &'a Typed) -> Self {
        let printed = syntax::print_linked(&typed.tree, Notation::Unicode);
        let (mut subformulas, mut regexes) = (typed.lowered.subformulas.iter(), typed.lowered.regexes.iter());
        // The printer lists a part before its own parts, and lowering after them: that is, when it is closed.
        let mut close = |entry: &mut Entry| match &mut entry.item {
            Item::Formula(_, id) => *id = subformulas.next().expect("each subformula is lowered").1,
            Item::Regex(id) => *id = regexes.next().expect("each expression is lowered").1,
        };
        let (mut entries, mut around) = (Vec::<Entry>::new(), Vec::<usize>::new());
        for (part, link) in typed.tree.parts().zip(&printed.links) {
            while let Some(done) = around.pop_if(|&mut last| entries[last].shown.end <= link.output.start) {
                close(&mut entries[done]);
            }
            let item = match part {
                tree::Part::Formula(formula) => Item::Formula(formula, FormulaId::TRUE),
                tree::Part::Regex(_) => Item::Regex(RegexId::ANY),
            };
            entries.push(Entry {
                item,
                parent: around.last().copied(),
                shown: link.output.start..link.output.end,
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
        if self.entries.len() > MAX_LINKED {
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

/// The link keys of stored formulas and expressions. A formula shares them with its negation.
#[derive(Default)]
pub(super) struct Keys {
    formulas: HashMap<FormulaId, String>,
    regexes: HashMap<RegexId, String>,
}

impl Keys {
    pub fn of(typed: &Typed) -> Self {
        let mut keys = Self::default();
        if typed.lowered.subformulas.len() + typed.lowered.regexes.len() > MAX_LINKED {
            return keys;
        }
        let outline = Outline::of(typed);
        for (index, entry) in outline.entries.iter().enumerate() {
            let known = match entry.item {
                Item::Formula(_, FormulaId::TRUE | FormulaId::FALSE) => continue,
                Item::Formula(_, id) => keys.formulas.entry(id.min(!id)).or_default(),
                Item::Regex(id) => keys.regexes.entry(id).or_default(),
            };
            merge(known, &outline.keys(index));
        }
        keys
    }

    /// Hands the keys of each part on to what the rewriting makes of it, under either sign.
    pub fn follow(
        &mut self,
        formulas: &mut Formulas,
        mut rewriting: impl FnMut(&mut Formulas, FormulaId) -> FormulaId,
    ) {
        for (id, keys) in in_order(&self.formulas) {
            for image in [id, !id].map(|signed| rewriting(formulas, signed)) {
                merge(self.formulas.entry(image.min(!image)).or_default(), &keys);
            }
        }
        for (regex, keys) in in_order(&self.regexes) {
            for modality in [Modality::Diamond, Modality::Box] {
                let holder =
                    formulas.modal(Modal { modality, regex, bound: Bound::Unbounded, body: FormulaId::TRUE });
                let image = rewriting(formulas, holder);
                if let Formula::Modal(modal) = formulas[image] {
                    merge(self.regexes.entry(modal.regex).or_default(), &keys);
                }
            }
        }
    }

    pub fn formula(&self, id: FormulaId) -> &str {
        self.formulas.get(&id.min(!id)).map_or("", String::as_str)
    }

    pub fn regex(&self, id: RegexId) -> &str {
        self.regexes.get(&id).map_or("", String::as_str)
    }

    /// The keys of a proposition, if it stands in the formula.
    pub fn proposition(&self, formulas: &Formulas, name: &str) -> &str {
        let is_it = |&(&id, _): &(&FormulaId, _)| matches!(formulas[id], Formula::Literal(prop, _) if formulas.prop_name(prop) == name);
        self.formulas.iter().filter(is_it).min().map_or("", |(_, keys)| keys)
    }
}

/// Appends the keys that are not there yet.
pub(super) fn merge(keys: &mut String, more: &str) {
    for key in more.split_whitespace() {
        if keys.split(' ').all(|known| known != key) {
            keys.extend([if keys.is_empty() { "" } else { " " }, key]);
        }
    }
}

/// The order of a hash table would make answers differ from run to run.
fn in_order<Id: Copy + Ord>(keys: &HashMap<Id, String>) -> Vec<(Id, String)> {
    let mut entries: Vec<_> = keys.iter().map(|(&id, keys)| (id, keys.clone())).collect();
    entries.order_by_key(|&(id, _)| id);
    entries
}
