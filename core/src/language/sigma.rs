//! `Σ`: the letters that a question speaks of. They are all sets of propositions, or those of an alphabet.

use hashbrown::HashMap;

use crate::automata::labels;
use crate::bdd::{Bdd, Bdds};
use crate::budget::{Budget, Limited};
use crate::logic::{FormulaId, Formulas, PropId};
use crate::prelude::*;
use crate::syntax::Alphabet;

/// A sum of products is quadratic in the letters, so a larger alphabet gets its guards in another form.
const FEW_LETTERS: usize = 30;

/// A *label* is a subset of `Σ`, as a BDD whose variables are the numbers of the propositions.
pub(crate) struct Sigma<'a> {
    pub bdds: Bdds<'a>,
    /// The label that has every letter, and the same as a Boolean formula.
    pub all: Bdd,
    pub is_letter: FormulaId,
    /// Empty without an alphabet.
    pub alphabet: Vec<PropId>,
    guards: HashMap<Bdd, FormulaId>,
}

impl<'a> Sigma<'a> {
    pub fn new(
        formulas: &mut Formulas,
        alphabet: Option<&Alphabet>,
        budget: &'a Budget<'a>,
    ) -> Limited<Self> {
        let letters = alphabet.into_iter().flat_map(|alphabet| &alphabet.letters);
        let alphabet: Vec<_> = letters.map(|name| formulas.prop(name)).collect();
        let is_letter =
            if alphabet.is_empty() { FormulaId::TRUE } else { one_and_none(formulas, &alphabet).0 };
        let mut bdds = Bdds::new(budget);
        let all = labels::by_props(formulas, &mut bdds, is_letter)?;
        Ok(Self { bdds, all, is_letter, alphabet, guards: HashMap::new() })
    }

    /// The letters that satisfy a Boolean formula.
    pub fn label(&mut self, formulas: &Formulas, guard: FormulaId) -> Limited<Bdd> {
        let label = labels::by_props(formulas, &mut self.bdds, guard)?;
        self.bdds.and(label, self.all)
    }

    /// The letters of the alphabet in a label.
    pub fn letters(&self, label: Bdd) -> Vec<PropId> {
        self.alphabet
            .iter()
            .copied()
            .filter(|letter| self.bdds.evaluate(label, |var| var == letter.0))
            .collect()
    }

    /// A short Boolean formula for a label. It may be true of sets of propositions that are no letters.
    pub fn guard(&mut self, formulas: &mut Formulas, label: Bdd) -> Limited<FormulaId> {
        if let Some(&known) = self.guards.get(&label) {
            return Ok(known);
        }
        let guard = if self.alphabet.is_empty() {
            self.exact_guard(formulas, label)?
        } else {
            let (inside, outside) = (self.letters(label), self.letters(!label));
            let is_negated = outside.is_empty() || outside.len() < inside.len();
            let listed = if is_negated { outside } else { inside };
            let literals: Vec<_> = listed.into_iter().map(|letter| formulas.literal(letter, true)).collect();
            if is_negated { !formulas.or(literals) } else { formulas.or(literals) }
        };
        self.guards.insert(label, guard);
        Ok(guard)
    }

    /// A Boolean formula that is true of just the letters in a label. If that has any set that is no letter, it has all.
    pub fn exact_guard(&mut self, formulas: &mut Formulas, label: Bdd) -> Limited<FormulaId> {
        if self.alphabet.len() <= FEW_LETTERS {
            return labels::to_formula(formulas, &mut self.bdds, label, PropId);
        }
        let guard = self.guard(formulas, label)?;
        Ok(match label {
            Bdd::TRUE => FormulaId::TRUE,
            _ if self.bdds.intersect(label, !self.all)? => formulas.or([guard, !self.is_letter]),
            _ => formulas.and([guard, self.is_letter]),
        })
    }
}

/// "Exactly one of the propositions holds", and "none does". Halving keeps both linear in size.
fn one_and_none(formulas: &mut Formulas, props: &[PropId]) -> (FormulaId, FormulaId) {
    if let [only] = *props {
        return (formulas.literal(only, true), formulas.literal(only, false));
    }
    let (left, right) = props.split_at(props.len() / 2);
    let (left, right) = (one_and_none(formulas, left), one_and_none(formulas, right));
    let cases = [formulas.and([left.0, right.1]), formulas.and([left.1, right.0])];
    (formulas.or(cases), formulas.and([left.1, right.1]))
}
