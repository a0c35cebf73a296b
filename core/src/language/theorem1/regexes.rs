//! Puts regular expressions together by the laws that keep them short.

use hashbrown::HashMap;

use crate::bdd::Bdd;
use crate::budget::{Exhausted, Limited};
use crate::language::Sigma;
use crate::logic::{Formula, FormulaId, Formulas, Regex, RegexId};
use crate::prelude::*;
use crate::syntax::MAX_LENGTH;

pub(super) struct Regexes<'s, 'a> {
    pub formulas: &'s mut Formulas,
    pub sigma: &'s mut Sigma<'a>,
    weights: HashMap<Weighed, u64>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Weighed {
    Formula(FormulaId),
    Regex(RegexId),
}

impl<'s, 'a> Regexes<'s, 'a> {
    pub fn new(formulas: &'s mut Formulas, sigma: &'s mut Sigma<'a>) -> Self {
        Self { formulas, sigma, weights: HashMap::new() }
    }

    /// At most its length in print, where a part counts as often as it occurs. `tt` is the lightest guard.
    pub fn weight(&mut self, regex: RegexId) -> u64 {
        self.weigh(Weighed::Regex(regex))
    }

    pub fn weight_of(&mut self, formula: FormulaId) -> u64 {
        self.weigh(Weighed::Formula(formula))
    }

    /// Each part has been weighed when it was made, so this does not recurse deeply.
    fn weigh(&mut self, part: Weighed) -> u64 {
        if let Some(&known) = self.weights.get(&part) {
            return known;
        }
        let (own, below): (u64, Vec<_>) = match part {
            Weighed::Formula(formula) => match self.formulas[formula] {
                Formula::Literal(_, is_positive) => (3 - u64::from(is_positive), Vec::new()),
                Formula::And(ref all) | Formula::Or(ref all) => {
                    (all.len() as u64, all.iter().copied().map(Weighed::Formula).collect())
                }
                Formula::Modal(modal) => {
                    (2, [Weighed::Regex(modal.regex), Weighed::Formula(modal.body)].into())
                }
                Formula::Constant(_) | Formula::Delay(..) => (1, Vec::new()),
            },
            Weighed::Regex(regex) => match self.formulas[regex] {
                Regex::Guard(guard) => (0, [Weighed::Formula(guard)].into()),
                Regex::Test(_) => (3, Vec::new()),
                Regex::Sequence(..) => {
                    let factors: Vec<_> = self.formulas.factors(regex).map(Weighed::Regex).collect();
                    (factors.len() as u64 - 1, factors)
                }
                Regex::Choice(ref all) => {
                    (all.len() as u64, all.iter().copied().map(Weighed::Regex).collect())
                }
                Regex::Star(body) => (1, [Weighed::Regex(body)].into()),
            },
        };
        let weight = below.into_iter().fold(own, |sum, part| sum.saturating_add(self.weigh(part)));
        self.weights.insert(part, weight);
        weight
    }

    /// Gives up if the expression alone is longer than a formula may be.
    pub fn admit(&mut self, regex: RegexId) -> Limited<()> {
        if self.weight(regex) > MAX_LENGTH as u64 { Err(Exhausted::Length) } else { Ok(()) }
    }

    pub fn guard(&mut self, label: Bdd) -> Limited<RegexId> {
        let guard = self.sigma.guard(self.formulas, label)?;
        Ok(self.formulas.guard(guard))
    }

    /// `ε*` is `ε`, and `r**` and `(ε + r)*` are `r*`.
    pub fn star(&mut self, body: RegexId) -> RegexId {
        let mut options = self.options(body);
        options.retain(|&option| option != RegexId::EMPTY);
        match options[..] {
            [] => RegexId::EMPTY,
            [only] if matches!(self.formulas[only], Regex::Star(_)) => only,
            _ => {
                let body = self.formulas.choice(&options);
                self.formulas.star(body)
            }
        }
    }

    /// Without `ε`, and with `r*` for `r*; r*`.
    pub fn sequence(&mut self, parts: &[RegexId]) -> Limited<RegexId> {
        let mut factors: Vec<_> = parts.iter().flat_map(|&part| self.factors(part)).collect();
        factors.dedup_by(|a, b| a == b && matches!(self.formulas[*a], Regex::Star(_)));
        self.sigma.bdds.budget.spend(1 + factors.len() as u64)?;
        Ok(self.formulas.sequence(&factors))
    }

    /// Each option is joined with an earlier one where that is shorter.
    pub fn choice(&mut self, parts: &[RegexId]) -> Limited<RegexId> {
        let mut kept = self.options(parts[0]);
        'options: for option in parts[1..].iter().flat_map(|&part| self.options(part)).collect::<Vec<_>>() {
            self.sigma.bdds.budget.spend(1 + kept.len() as u64 / 4)?;
            for known in &mut kept {
                if let Some(joined) = self.joined(*known, option)?
                    && self.weight(joined) <= self.weight(*known) + self.weight(option) + 2
                {
                    *known = joined;
                    continue 'options;
                }
            }
            kept.push(option);
        }
        Ok(self.formulas.choice(&kept))
    }

    /// `x; r; y + x; s; y` is `x; (r + s); y`. There, two guards are one, and `ε + r; r*` is `r*`.
    fn joined(&mut self, one: RegexId, other: RegexId) -> Limited<Option<RegexId>> {
        let (one, other) = (self.factors(one), self.factors(other));
        let start = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
        let end =
            one[start..].iter().rev().zip(other[start..].iter().rev()).take_while(|(a, b)| a == b).count();
        let mut middles = [&one[start..one.len() - end], &other[start..other.len() - end]];
        middles.sort_by_key(|middle| middle.len());
        let body = |regex| {
            if let Regex::Star(body) = self.formulas[regex] { self.factors(body) } else { Vec::new() }
        };
        let guard = |regex| if let Regex::Guard(guard) = self.formulas[regex] { Some(guard) } else { None };
        let middle = match middles {
            [[], []] => RegexId::EMPTY,
            [[], [star, round @ ..] | [round @ .., star]] if !round.is_empty() && body(*star) == round => {
                *star
            }
            [&[a], &[b]] if guard(a).is_some() && guard(b).is_some() => {
                let guards = [a, b].map(guard);
                let either = self.formulas.or(guards.into_iter().flatten());
                let label = self.sigma.label(self.formulas, either)?;
                self.guard(label)?
            }
            _ if start + end == 0 => return Ok(None),
            _ => {
                let options = middles.map(|middle| self.formulas.sequence(middle));
                let options: Vec<_> = options.into_iter().flat_map(|option| self.options(option)).collect();
                self.formulas.choice(&options)
            }
        };
        self.sequence(&[&one[..start], &[middle], &one[one.len() - end..]].concat()).map(Some)
    }

    /// `ε` has none.
    pub fn factors(&self, regex: RegexId) -> Vec<RegexId> {
        self.formulas.factors(regex).filter(|&factor| factor != RegexId::EMPTY).collect()
    }

    pub fn options(&self, regex: RegexId) -> Vec<RegexId> {
        if let Regex::Choice(options) = &self.formulas[regex] { options.to_vec() } else { vec![regex] }
    }
}
