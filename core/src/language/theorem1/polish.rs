//! Makes the formula of Theorem 1 short enough to read.
//!
//! A few laws tidy any formula. Then each part of a small one in turn is left out or replaced by something lighter, such
//! as `tt*`, and the change stays if the formula still has the words of the automaton.

use super::regexes::Regexes;
use crate::budget::{Budget, Limited};
use crate::check::AllWords;
use crate::language::{Language, ParityTable, Search};
use crate::logic::{
    self, Bound, Formula, FormulaId, Lasso, Letter, Modal, Modality, Regex, RegexId, Valuation,
};
use crate::prelude::*;

/// A heavier formula would not become readable, and is only tidied.
const HEAVIEST: u64 = 600;
/// What all changes together may spend, and the proof for one of them.
const EFFORT: u64 = 300_000;
const PROOF: u64 = 30_000;

pub(super) fn polished(
    formula: FormulaId,
    automaton: &ParityTable,
    regexes: &mut Regexes,
) -> Limited<FormulaId> {
    let (mut best, budget) = (regexes.tidy(formula)?, regexes.sigma.bdds.budget);
    let (automaton, end) =
        (Language::Automaton(automaton.clone()), budget.spent() + EFFORT.min(budget.left() / 4));
    // Most changes are refuted by a word that has refuted an earlier one.
    let mut samples: Vec<(Lasso<Letter>, bool)> = Vec::new();
    'lighter: while regexes.weight_of(best) <= HEAVIEST {
        let (weight, mut candidates) = (regexes.weight_of(best), regexes.simpler(best)?);
        candidates.retain(|&candidate| regexes.weight_of(candidate) < weight);
        candidates.sort_by_cached_key(|&candidate| (regexes.weight_of(candidate), candidate));
        candidates.dedup();
        'candidates: for candidate in candidates {
            for (word, is_accepted) in samples.iter().rev() {
                let holds = |budget: &Budget| {
                    logic::holds(regexes.formulas, candidate, word, &Valuation::new(), budget)
                };
                if budget.scoped(u64::MAX, holds)? != *is_accepted {
                    continue 'candidates;
                }
            }
            let (formula, words) = (Language::Formula(candidate), &mut AllWords::default());
            let mut search = Search { formulas: regexes.formulas, sigma: regexes.sigma, words };
            for (premise, conclusion, is_accepted) in
                [(&automaton, &formula, true), (&formula, &automaton, false)]
            {
                if budget.spent() > end {
                    break 'lighter;
                }
                let found = search.find_within(premise, conclusion, PROOF)?;
                if found != Some(None) {
                    samples.extend(found.flatten().map(|word| (word, is_accepted)));
                    continue 'candidates;
                }
            }
            best = candidate;
            continue 'lighter;
        }
        break;
    }
    Ok(best)
}

impl Regexes<'_, '_> {
    /// The laws for a formula as the construction gives it, which is three modalities deep.
    fn tidy(&mut self, formula: FormulaId) -> Limited<FormulaId> {
        match self.formulas[formula].clone() {
            Formula::Modal(modal) => {
                let body = self.tidy(modal.body)?;
                self.modal(modal.modality, modal.regex, body)
            }
            Formula::And(all) => {
                let all = all.iter().map(|&operand| self.tidy(operand)).collect::<Limited<_>>()?;
                Ok(self.and(all))
            }
            Formula::Or(_) => Ok(!self.tidy(!formula)?),
            _ => Ok(formula),
        }
    }

    fn and(&mut self, operands: Vec<FormulaId>) -> FormulaId {
        let mut all: Vec<_> =
            operands.into_iter().flat_map(|operand| self.formulas.conjuncts(operand)).collect();
        all.retain(|&operand| operand != FormulaId::TRUE);
        if all.contains(&FormulaId::FALSE) { FormulaId::FALSE } else { self.formulas.and(all) }
    }

    /// `<ε> f` is `f`, `<r; a> tt` is `<r> a`, `<r; s*> tt` is `<r> tt`, and `<r + s> tt` is `<r> tt | <s> tt`.
    fn modal(&mut self, modality: Modality, regex: RegexId, body: FormulaId) -> Limited<FormulaId> {
        let (mut factors, mut body) = (self.factors(regex), modality.signed(body));
        while let Some(last) = factors.pop_if(|_| body == FormulaId::TRUE) {
            match self.formulas[last].clone() {
                Regex::Guard(guard) => body = guard,
                Regex::Choice(options) if self.weight(last) <= HEAVIEST => {
                    let none =
                        options.iter().map(|&option| self.modal(Modality::Box, option, FormulaId::FALSE));
                    let none = none.collect::<Limited<_>>()?;
                    body = !self.and(none);
                }
                Regex::Star(_) => {}
                _ => {
                    factors.push(last);
                    break;
                }
            }
        }
        if !factors.is_empty() && body != FormulaId::FALSE {
            let regex = self.sequence(&factors)?;
            body = self.formulas.diamond(regex, Bound::Unbounded, body);
        }
        Ok(modality.signed(body))
    }

    /// The formulas that differ from this one in one part. Few of them are equivalent.
    fn simpler(&mut self, formula: FormulaId) -> Limited<Vec<FormulaId>> {
        let mut simpler = vec![FormulaId::TRUE, FormulaId::FALSE];
        match self.formulas[formula].clone() {
            Formula::And(all) => {
                for (index, &operand) in all.iter().enumerate() {
                    simpler.push(operand);
                    for other in self.simpler(operand)? {
                        simpler.push(self.and([&all[..index], &[other], &all[index + 1..]].concat()));
                    }
                }
            }
            Formula::Or(_) => simpler = self.simpler(!formula)?.into_iter().map(|dual| !dual).collect(),
            Formula::Modal(Modal { modality, regex, body, .. }) => {
                for other in self.simpler_regex(regex)? {
                    simpler.push(self.modal(modality, other, body)?);
                }
                for other in self.simpler(body)? {
                    simpler.push(self.modal(modality, regex, other)?);
                }
            }
            _ => {}
        }
        Ok(simpler)
    }

    fn simpler_regex(&mut self, regex: RegexId) -> Limited<Vec<RegexId>> {
        let mut simpler = vec![RegexId::EMPTY, RegexId::ANY_STAR];
        match self.formulas[regex].clone() {
            Regex::Guard(guard) => {
                let guards = self.simpler(guard)?.into_iter().filter(|&guard| guard != FormulaId::FALSE);
                simpler.extend(guards.map(|guard| self.formulas.guard(guard)));
            }
            Regex::Sequence(..) => {
                let factors = self.factors(regex);
                for (index, &factor) in factors.iter().enumerate() {
                    simpler.push(self.sequence(&[&[RegexId::ANY_STAR], &factors[index..]].concat())?);
                    for other in self.simpler_regex(factor)? {
                        simpler.push(
                            self.sequence(&[&factors[..index], &[other], &factors[index + 1..]].concat())?,
                        );
                    }
                }
            }
            Regex::Choice(options) => {
                for (index, &option) in options.iter().enumerate() {
                    let rest = self.formulas.choice(&[&options[..index], &options[index + 1..]].concat());
                    simpler.extend([option, rest]);
                    for other in self.simpler_regex(option)? {
                        simpler.push(self.choice(&[rest, other])?);
                    }
                }
            }
            Regex::Star(body) => {
                simpler.push(body);
                simpler.extend(self.simpler_regex(body)?.into_iter().map(|body| self.star(body)));
            }
            Regex::Test(_) => simpler.clear(),
        }
        Ok(simpler)
    }
}
