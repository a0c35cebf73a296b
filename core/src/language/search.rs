//! Words that are in one language and not in another.
//!
//! The formulas among the two go to the model checker, and the automata make the model. Only an automaton that must
//! reject the word is determinised.

use hashbrown::HashMap;

use super::parity::product;
use super::{Language, Sigma, shortest};
use crate::automata::bisimulation::{Table, Transition};
use crate::automata::simulation::Simulation;
use crate::budget::Limited;
use crate::check::{self, AllWords, Counterexample, Implication, Outcome, Schedule, Step, Witness};
use crate::graph::{ALL_MARKS, Marks};
use crate::interner::Interner;
use crate::logic::{FormulaId, Formulas, Lasso, Letter, Open, Valuation, rewrite};
use crate::model::bundles::Bundler;
use crate::model::{Labelling, Transitions};
use crate::portfolio::try_within;
use crate::prelude::*;
use crate::stats::Strategy;

/// The shares of the budget for a shortest word: at first, and once there is known to be one or no quick way to tell.
const GLANCE: u64 = 3_000;
const EFFORT: u64 = 400_000;
/// A deterministic automaton with so many edges is built and searched in some milliseconds.
const FEW_EDGES: u64 = 5_000;

pub(crate) struct Search<'s, 'a> {
    pub formulas: &'s mut Formulas,
    pub sigma: &'s mut Sigma<'a>,
    pub words: &'s mut AllWords,
}

impl Search<'_, '_> {
    /// A word of the language, with least diamond values and the box parameters at 0.
    pub fn satisfy(&mut self, language: &Language) -> Limited<Option<Witness>> {
        let none = &Language::Formula(FormulaId::FALSE);
        if self.gets_shortest(language) {
            return self.find(language, none);
        }
        let formula = self.restrict(language, none)?;
        self.words.satisfy(self.formulas, formula, self.sigma.bdds.budget)
    }

    /// Are there values with which every word is in the language?
    pub fn check(&mut self, language: &Language) -> Limited<Outcome> {
        let all = &Language::Formula(FormulaId::TRUE);
        if self.gets_shortest(language) {
            let path =
                self.find(all, language)?.map(|it| it.word.map(|it| Step { state: 0, letter: it.clone() }));
            let fails = |path| Outcome::Fails(Counterexample::Path(path));
            return Ok(path.map_or(Outcome::Holds(Some(Valuation::new())), fails));
        }
        let violation = self.restrict(all, language)?;
        self.words.check(self.formulas, !violation, self.sigma.bdds.budget)
    }

    fn gets_shortest(&self, language: &Language) -> bool {
        let is_closed = |formula| Open::of(self.formulas, formula).is_empty();
        !self.is_plain(&[language]) && self.formula_of(language).is_none_or(is_closed)
    }

    /// Between formulas without an alphabet, the model checker's word is short enough, and their automata may be huge.
    fn is_plain(&self, languages: &[&Language]) -> bool {
        self.sigma.alphabet.is_empty() && languages.iter().all(|it| self.formula_of(it).is_some())
    }

    fn find(&mut self, premise: &Language, conclusion: &Language) -> Limited<Option<Witness>> {
        let found = self.implies(premise, conclusion, &Schedule::of(self.formulas, FormulaId::TRUE))?;
        Ok(if let Implication::Fails(word) = found { Some(word) } else { None })
    }

    /// Whether the first language is included in the second, and the second in the first. With them comes the value
    /// up to which all valuations of the parameters have been tried.
    pub fn compare(&mut self, first: &Language, second: &Language) -> Limited<([Implication; 2], u32)> {
        let both: Vec<_> = [first, second].into_iter().filter_map(|it| self.formula_of(it)).collect();
        let both = self.formulas.and(both);
        let schedule = Schedule::of(self.formulas, both);
        Ok((
            [self.implies(first, second, &schedule)?, self.implies(second, first, &schedule)?],
            schedule.side,
        ))
    }

    /// Some word that is in the first language and not in the second. `None` if that takes more than this share.
    pub(super) fn find_within(
        &mut self,
        premise: &Language,
        conclusion: &Language,
        share: u64,
    ) -> Limited<Option<Option<Lasso<Letter>>>> {
        let difference = self.restrict(premise, conclusion)?;
        try_within(self.sigma.bdds.budget, share, |budget| self.words.find(self.formulas, difference, budget))
    }

    fn formula_of(&self, language: &Language) -> Option<FormulaId> {
        if let Language::Formula(formula) = language { Some(*formula) } else { None }
    }

    fn implies(
        &mut self,
        premise: &Language,
        conclusion: &Language,
        schedule: &Schedule,
    ) -> Limited<Implication> {
        let both = [premise, conclusion];
        let is_plain = self.is_plain(&both);
        let (no_values, budget) = (Valuation::new(), self.sigma.bdds.budget);
        let fails = |word, valuation| Implication::Fails(Witness { word, valuation, is_shortest: true });
        let mut deterministic = None;
        if !is_plain && schedule.is_closed() && self.words.strategy == Strategy::Auto {
            let mut found = self.shortest(both, &no_values, GLANCE)?;
            if let (None, Language::Automaton(automaton)) = (&found, conclusion) {
                deterministic =
                    automaton.determinised_within(FEW_EDGES, self.sigma)?.map(Language::Automaton);
                if deterministic.is_none() {
                    found = self.shortest(both, &no_values, EFFORT)?;
                }
            }
            if let Some(found) = found {
                return Ok(found.map_or(Implication::Holds, |word| fails(word, no_values)));
            }
        }
        let difference = self.restrict(premise, deterministic.as_ref().unwrap_or(conclusion))?;
        Ok(match check::refute(self.words, self.formulas, difference, schedule, budget)? {
            Implication::Fails(found) if !is_plain => match self.shortest(both, &found.valuation, EFFORT)? {
                Some(Some(word)) => fails(word, found.valuation),
                _ => Implication::Fails(found),
            },
            other => other,
        })
    }

    /// As [`shortest::difference`], for the formulas at these values.
    fn shortest(
        &mut self,
        both: [&Language; 2],
        valuation: &Valuation,
        share: u64,
    ) -> Limited<Option<Option<Lasso<Letter>>>> {
        let mut tables = Vec::new();
        for language in both {
            let set = self
                .formula_of(language)
                .map(|it| Language::Formula(rewrite::set(self.formulas, it, valuation)));
            let Some(table) = set.as_ref().unwrap_or(language).buchi(self.formulas, self.sigma, share / 4)?
            else {
                return Ok(None);
            };
            tables.push(table);
        }
        if is_simulated(&tables[0], &tables[1], self.sigma)? {
            return Ok(Some(None));
        }
        if tables[0].len() + tables[1].len() > shortest::MOST_STATES {
            return Ok(None);
        }
        shortest::difference([&tables[0], &tables[1]], self.sigma, share)
    }

    /// Restricts the words to those that the automata allow, and gives what the formulas ask of them.
    fn restrict(&mut self, premise: &Language, conclusion: &Language) -> Limited<FormulaId> {
        let (mut asked, mut tables) = (Vec::new(), Vec::new());
        match premise {
            Language::Formula(formula) => asked.push(*formula),
            Language::Automaton(automaton) => tables.push(automaton.buchi(self.sigma)?),
        }
        match conclusion {
            Language::Formula(formula) => asked.push(!*formula),
            Language::Automaton(automaton) => {
                tables.push(automaton.determinised(self.sigma)?.complement(self.sigma)?.buchi(self.sigma)?);
            }
        }
        self.words.model = match &tables[..] {
            [] => None,
            [only] => Some(self.model(only, |marks| [marks, ALL_MARKS])?),
            [one, .., other] => {
                let both = product(one, other, &[[0, 0]], self.sigma)?;
                Some(self.model(&both, |marks| marks)?)
            }
        };
        if tables.is_empty() && !self.sigma.alphabet.is_empty() {
            asked.push(self.formulas.always(self.sigma.is_letter));
        }
        asked.retain(|&formula| formula != FormulaId::TRUE);
        Ok(self.formulas.and(asked))
    }

    /// The model whose traces are the words of an automaton with two acceptance sets. Its states are the edges.
    fn model<O: Copy>(
        &mut self,
        table: &Table<O>,
        sets: fn(O) -> [Marks; 2],
    ) -> Limited<(Transitions, Labelling)> {
        let (formulas, budget) = (&mut *self.formulas, self.sigma.bdds.budget);
        let visits = ["acc0", "acc1"].map(|name| formulas.fresh_prop(name));
        let (mut bundler, mut kinds, mut label_of) = (Bundler::default(), Interner::default(), Vec::new());
        for (state, edges) in table.iter().enumerate() {
            let mut bundles = HashMap::<_, Vec<u32>>::new();
            let first = label_of.len();
            for &Transition { label, output, target } in edges {
                let kind = kinds.intern((label, sets(output).map(|marks| marks != 0)));
                let targets = bundles.entry(kind).or_default();
                label_of.extend(targets.is_empty().then_some(kind));
                targets.push(target as u32);
            }
            label_of[first..]
                .iter()
                .for_each(|kind| bundler.push(state as u32, bundles[kind].iter().copied()));
        }
        let mut labels = Vec::new();
        for &(label, seen) in kinds.values() {
            let parts = [
                self.sigma.exact_guard(formulas, label)?,
                formulas.literal(visits[0], seen[0]),
                formulas.literal(visits[1], seen[1]),
            ];
            labels.push(formulas.and(parts));
        }
        let fairness = visits.map(|visit| {
            let visit = formulas.literal(visit, true);
            formulas.infinitely_often(visit)
        });
        Ok((bundler.finish(&[0], budget)?, Labelling { labels, label_of, fairness: formulas.and(fairness) }))
    }
}

/// Whether the second automaton can follow each run of the first, and so accepts all its words.
fn is_simulated(one: &Table<Marks>, other: &Table<Marks>, sigma: &mut Sigma) -> Limited<bool> {
    let mut both = [&one[..], other].concat();
    both[one.len()..].iter_mut().flatten().for_each(|edge| edge.target += one.len());
    Ok(Simulation::new(&mut sigma.bdds, &both)?.simulates(one.len(), 0))
}
