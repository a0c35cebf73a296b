//! Between the propositions of a store and the names that people see.

use super::{FormulaId, Formulas, Letter, PropId};
use crate::prelude::*;

impl Formulas {
    pub fn names(&self, props: &[PropId]) -> Vec<String> {
        props.iter().map(|&prop| self.prop_name(prop).into()).collect()
    }

    /// The letter in which just these propositions are true.
    pub fn letter(&mut self, names: &[String]) -> Letter {
        let mut letter: Letter = names.iter().map(|name| self.prop(name)).collect();
        letter.sort_unstable();
        letter.dedup();
        letter
    }

    /// The colour, under the paper's name unless the user has taken that.
    pub fn color(&mut self) -> PropId {
        self.fresh_prop_among(&["p", "color"])
    }

    /// A fresh proposition with the first of these names that none of the user's has, or else the last with a number.
    pub fn fresh_prop_among(&mut self, wishes: &[&str]) -> PropId {
        let taken = self.names(&self.props_to_read(FormulaId::TRUE));
        let numbered = (2..).map(|number| format!("{}{number}", wishes[wishes.len() - 1]));
        let mut names = wishes.iter().copied().map(String::from).chain(numbered);
        self.fresh_prop(&names.find(|name| !taken.contains(name)).unwrap_or_default())
    }

    /// What an automaton for the formula reads: all the user's propositions, and any colour that the formula has.
    pub fn props_to_read(&self, formula: FormulaId) -> Vec<PropId> {
        let used = self.props_of(formula);
        self.props().filter(|prop| !self.is_fresh(*prop) || used.contains(prop)).collect()
    }
}
