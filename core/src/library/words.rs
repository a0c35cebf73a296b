//! Questions without a model: truth on a word, satisfiability, validity and implication.

use hashbrown::HashSet;

use super::alphabet::Alphabet;
use super::check::Check;
use super::comparisons::Labels;
use super::counterexample::Names;
use super::formula::Formula;
use super::instance::{Instance, named};
use super::language::{Language, Stored};
use super::message::{Message, Result, code, refuse};
use super::solver::Solver;
use super::valuation::Valuation;
use super::word::Word;
use crate::budget::Limited;
use crate::check::{self, AllWords};
use crate::language::{Runs, Search, Sigma};
use crate::logic::{self, Formulas, Open, rewrite};
use crate::prelude::*;
use crate::stats::{EngineKind, Stats};
use crate::syntax::{are_confusable, closest};

/// A word, and the values of the open parameters at which it shows what it is meant to show.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Witness {
    /// The word.
    pub word: Word,
    /// The values.
    pub valuation: Valuation,
    /// Whether it is certain that no word with fewer letters in its prefix and its cycle would do. That is tried unless
    /// the question has only formulas and no alphabet.
    pub is_shortest: bool,
}

/// The answer of [`Solver::satisfy`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Satisfiability {
    /// The word satisfies the formula. Its diamond values are least, and its box values 0.
    Sat(Witness),
    /// No word does, at any values.
    Unsat,
}

/// The answer of [`Solver::compare`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// Whether the first formula implies the second.
    pub forward: Implication,
    /// Whether the second implies the first.
    pub backward: Implication,
    /// Whether a direction is open because the values around some constant were too large to try.
    pub(crate) has_untried_constant: bool,
}

/// Whether one formula implies another, at equal values of the parameters that they share.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Implication {
    /// It does, at all values.
    Holds,
    /// This word satisfies the premise and not the conclusion.
    Fails(Witness),
    /// It does at all values up to this one, and at those larger ones that were tried. With open parameters the
    /// question is undecidable in general.
    HoldsUpTo(u64),
}

impl Implication {
    /// The word that refutes the implication.
    pub fn witness(&self) -> Option<&Witness> {
        if let Self::Fails(witness) = self { Some(witness) } else { None }
    }
}

impl Witness {
    fn new(found: &check::Witness, formulas: &Formulas, open: &Open, solver: &Solver) -> Self {
        let names = Names::new(None, formulas);
        let propositions = names.props.iter().map(|(_, name)| name.clone()).collect();
        let word = Word::over(propositions, found.word.map(|letter| names.letter(letter)));
        let (word, valuation) =
            (word.in_letters(solver.alphabet.as_ref()), named(formulas, open, &found.valuation));
        Self { word, valuation, is_shortest: found.is_shortest }
    }
}

impl Solver<'_> {
    /// Does a word satisfy a formula, at some values of the open parameters? This uses no automaton.
    ///
    /// ```
    /// use pldl::Solver;
    ///
    /// let (formula, word) = ("F{<=x} a".parse()?, "{} {} ({a})^w".parse()?);
    /// assert!(!Solver::new().set("x", 1).evaluate(&formula, &word)?);
    /// assert!(Solver::new().evaluate(&formula, &word)?);
    /// # Ok::<(), pldl::Error>(())
    /// ```
    pub fn evaluate(&self, formula: &Formula, word: &Word) -> Result<bool> {
        self.accepts(&formula.clone().into(), word)
    }

    /// The same for any language. Over an alphabet, each position of the word must have one of its letters.
    pub fn accepts(&self, language: &Language, word: &Word) -> Result<bool> {
        let formula = &language.formula.beside_word(word, self);
        match self.over(&[language])?.alphabet {
            Some(alphabet) => refuse_other_letters(word, &alphabet)?,
            None => self.note_slips(
                &language.automaton.as_ref().map_or(formula.propositions(), |_| language.propositions()),
                language.noun(),
                word,
            ),
        }
        if let Some(automaton) = &language.automaton {
            let runs = self.scoped(|solver| Runs::new(automaton, &word.letters, &solver.budget))?;
            self.report(Stats::of(EngineKind::Explicit));
            return Ok(runs.accepting.is_some());
        }
        self.on_formula(formula, |formulas, instance, solver| {
            let is_closed = instance.open.is_empty();
            let weakest =
                if is_closed { instance.formula } else { rewrite::weakest(formulas, instance.formula) };
            let word = word.in_store(formulas);
            let holds = logic::holds(formulas, weakest, &word, &logic::Valuation::new(), &solver.budget)?;
            solver.report(Stats::of(EngineKind::Evaluator));
            Ok(holds)
        })
    }

    /// The best valuations with which a word satisfies a formula.
    pub(crate) fn best_on_word(&self, formula: &Formula, word: &Word) -> Result<Vec<Valuation>> {
        self.on_formula(&formula.beside_word(word, self), |formulas, instance, solver| {
            let word = word.in_store(formulas);
            let best = logic::best_on_word(formulas, instance.formula, &word, &solver.budget)?;
            Ok(best.iter().map(|point| named(formulas, &instance.open, point)).collect())
        })
    }

    /// Does any word satisfy a formula, at some values of the open parameters?
    ///
    /// ```
    /// use pldl::{Satisfiability, Solver, Value};
    ///
    /// let formula = "!a & X !a & F{<=x} a".parse()?;
    /// let Satisfiability::Sat(witness) = Solver::new().satisfy(&formula)? else { panic!("it has a word") };
    /// assert_eq!(witness.valuation["x"], Value::Finite(2));
    /// assert!(matches!(Solver::new().set("x", 1).satisfy(&formula)?, Satisfiability::Unsat));
    /// # Ok::<(), pldl::Error>(())
    /// ```
    pub fn satisfy(&self, formula: &Formula) -> Result<Satisfiability> {
        self.find_word(&formula.clone().into())
    }

    /// The same for any language.
    pub fn find_word(&self, language: &Language) -> Result<Satisfiability> {
        self.on_language(language, |Stored { formulas, instance, sigma, language }, solver| {
            let found = solver.search(formulas, sigma, |search| search.satisfy(language))?;
            let witness = found.map(|found| Witness::new(&found, formulas, &instance.open, solver));
            Ok(witness.map_or(Satisfiability::Unsat, Satisfiability::Sat))
        })
    }

    /// Validity is model checking on the model that has every word.
    pub(crate) fn check_all_words(&self, language: &Language) -> Result<Check> {
        self.on_language(language, |Stored { formulas, instance, sigma, language }, solver| {
            let outcome = solver.search(formulas, sigma, |search| search.check(language))?;
            Ok(Check::new(outcome, formulas, instance, None))
        })
    }

    /// Does one formula imply the other? They share the parameters of equal name, which may be mixed.
    ///
    /// ```
    /// use pldl::{Implication, Solver};
    ///
    /// let comparison = Solver::new().compare(&"a U b".parse()?, &"F b".parse()?)?;
    /// assert!(matches!(comparison.forward, Implication::Holds));
    /// assert!(comparison.backward.witness().unwrap().word.at(0).is_empty());
    /// # Ok::<(), pldl::Error>(())
    /// ```
    pub fn compare(&self, first: &Formula, second: &Formula) -> Result<Comparison> {
        self.compare_languages(&first.clone().into(), &second.clone().into())
    }

    /// The same for any two languages: is one included in the other?
    pub fn compare_languages(&self, first: &Language, second: &Language) -> Result<Comparison> {
        self.over(&[first, second])?.scoped(|solver| {
            let one = &first.formula.beside_language(second, solver);
            let other = &second.formula.beside_language(first, &solver.silent());
            let (ref mut formulas, one) = Instance::new(one, solver)?;
            let (other, sigma) =
                (Instance::within(formulas, other, 0, solver)?, &mut solver.sigma(formulas, &solver.budget)?);
            let (first, second) =
                (first.stored(&one, formulas, sigma)?, second.stored(&other, formulas, sigma)?);
            let (found, tried_up_to) =
                solver.search(formulas, sigma, |search| search.compare(&first, &second))?;
            let both = formulas.and([one.formula, other.formula]);
            let open = Open::of(formulas, both);
            let [forward, backward] = found.each_ref().map(|implication| match implication {
                check::Implication::Holds => Implication::Holds,
                check::Implication::Fails(found) => {
                    Implication::Fails(Witness::new(found, formulas, &open, solver))
                }
                check::Implication::Unrefuted { .. } => Implication::HoldsUpTo(tried_up_to.into()),
            });
            let has_untried_constant = found
                .iter()
                .any(|it| matches!(it, check::Implication::Unrefuted { has_tried_constants: false }));
            Ok(Comparison { forward, backward, has_untried_constant })
        })
    }

    fn search<T>(
        &self,
        formulas: &mut Formulas,
        sigma: &mut Sigma,
        question: impl FnOnce(&mut Search) -> Limited<T>,
    ) -> Limited<T> {
        let words = &mut AllWords::new(self.strategy);
        question(&mut Search { formulas, sigma, words }).inspect(|_| self.report(words.stats()))
    }

    /// Runs a question about one formula, which must be well-formed.
    pub(super) fn on_formula<T>(
        &self,
        formula: &Formula,
        question: impl FnOnce(&mut Formulas, &Instance, &Solver) -> Result<T>,
    ) -> Result<T> {
        let formula = &formula.beside(&[], Labels::None, self);
        formula.refuse_mixed(self)?;
        let (mut formulas, instance) = Instance::new(formula, self)?;
        self.scoped(|solver| question(&mut formulas, &instance, solver))
    }

    /// A name that only the word has, and that looks like one that only the language has, is probably a slip.
    fn note_slips(&self, of_language: &[&str], noun: &str, word: &Word) {
        let of_word = word.propositions();
        let only = |these: &[&str], those: &[&str]| {
            let those: HashSet<_> = those.iter().collect();
            these
                .iter()
                .filter(|name| !those.contains(name))
                .map(|&name| name.into())
                .collect::<Vec<String>>()
        };
        let lacking = only(of_language, &of_word);
        let lacking = || lacking.iter().map(String::as_str);
        for name in only(&of_word, of_language).iter().take(10) {
            if let Some(meant) =
                closest(name, lacking()).or_else(|| lacking().take(1000).find(|it| are_confusable(it, name)))
            {
                let (name, meant) = (code(name), code(meant));
                self.note(Message::new(format!(
                    "The word has {name}, the {noun} {meant}. Are they meant to be the same?"
                )));
            }
        }
    }
}

fn refuse_other_letters(word: &Word, alphabet: &Alphabet) -> Result<()> {
    let is_letter = |letter: &Vec<String>| matches!(&letter[..], [only] if alphabet.0.has(only));
    let Some(position) = word.letters.iter().position(|letter| !is_letter(letter)) else { return Ok(()) };
    refuse(format!(
        "Position {position} of the word is no letter of the alphabet {}.",
        code(&alphabet.to_string())
    ))
}
