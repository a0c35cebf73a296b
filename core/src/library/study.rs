//! What kind of property a formula states.

use super::alphabet::Alphabet;
use super::counterexample::Names;
use super::formula::Formula;
use super::language::{Language, Stored};
use super::message::Result;
use super::solver::Solver;
use super::word::Word;
use crate::budget::Exhausted;
use crate::logic::Lasso;
use crate::prelude::*;
use crate::study::{self, Finding, Logic};

/// The answer of [`Solver::study`]: properties of the set of words that satisfy a formula.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Study {
    /// Each violating word has a prefix that no continuation repairs.
    /// If not, all words of the family satisfy the formula, and their limit violates it.
    pub safety: Finding<WordFamily>,
    /// The negation is a safety property.
    /// If not, all words of the family violate the formula, and their limit satisfies it.
    pub guarantee: Finding<WordFamily>,
    /// A deterministic Büchi automaton accepts the words.
    /// If not, all words `u (vⁿ w)^ω` of the family violate the formula, and those with finitely many `w` satisfy it.
    pub recurrence: Finding<WordFamily>,
    /// The negation is a recurrence property. If not, the family shows that.
    pub persistence: Finding<WordFamily>,
    /// Every finite word has a continuation that satisfies the formula. If not, these are the letters of a shortest one
    /// that has none.
    pub liveness: Finding<Vec<Vec<String>>>,
    /// Repeating letters never changes the verdict.
    /// If not, the first word satisfies the formula, the second violates it, and they differ only in repeated letters.
    pub stutter_invariant: Finding<[Word; 2]>,
    /// Some LTL formula is equivalent. If not, the verdict on the words of the family never stops changing.
    pub ltl_definable: Finding<WordFamily>,
}

impl Study {
    /// Whether some finding is unknown for this reason.
    pub(crate) fn gave_up(&self, reason: Exhausted) -> bool {
        let families =
            [&self.safety, &self.guarantee, &self.recurrence, &self.persistence, &self.ltl_definable];
        families.into_iter().any(|finding| finding.gave_up(reason))
            || self.liveness.gave_up(reason)
            || self.stutter_invariant.gave_up(reason)
    }
}

/// The words `u vⁿ w`, or `u (vⁿ w)^ω`, for n = 0, 1, 2, …
#[derive(Clone, Debug)]
pub struct WordFamily {
    pub(crate) letters: study::WordFamily<Vec<String>>,
    propositions: Vec<String>,
    alphabet: Option<Alphabet>,
}

impl WordFamily {
    /// The word in which `v` is repeated `n` times.
    pub fn word(&self, n: usize) -> Word {
        Word::over(self.propositions.clone(), self.letters.word(n)).in_letters(self.alphabet.as_ref())
    }

    /// Whether that word satisfies the formula.
    pub fn holds(&self, n: usize) -> bool {
        self.letters.holds(n)
    }

    /// `u v^ω`, with which the words agree for longer and longer.
    pub fn limit(&self) -> Word {
        Word::over(self.propositions.clone(), self.letters.limit()).in_letters(self.alphabet.as_ref())
    }
}

impl Formula {
    /// The smallest logic whose syntax has the formula.
    pub fn logic(&self) -> Logic {
        Logic::of(&self.tree, &self.stored.lowered.parameters)
    }
}

impl Solver<'_> {
    /// What kind of property is a formula? All its parameters must be set. If the budget runs out, only the findings that
    /// it was not enough for are unknown.
    ///
    /// ```
    /// use pldl::Solver;
    ///
    /// let (solver, even) = (Solver::new(), "[(tt;tt)*] p".parse()?);
    /// let study = solver.study(&even)?;
    /// assert_eq!(study.safety.holds(), Some(true));
    ///
    /// let family = study.ltl_definable.evidence().expect("LTL cannot count modulo 2");
    /// assert_ne!(solver.evaluate(&even, &family.word(100))?, solver.evaluate(&even, &family.word(101))?);
    /// # Ok::<(), pldl::Error>(())
    /// ```
    pub fn study(&self, formula: &Formula) -> Result<Study> {
        self.study_language(&formula.clone().into())
    }

    /// The same for any language.
    pub fn study_language(&self, language: &Language) -> Result<Study> {
        language.formula.refuse_open(self)?;
        self.on_language(language, |Stored { formulas, sigma, language, .. }, solver| {
            let (found, names) = (study::study(formulas, language, sigma), Names::new(None, formulas));
            let (propositions, alphabet): (Vec<String>, _) =
                (names.props.iter().map(|(_, name)| name.clone()).collect(), &solver.alphabet);
            let letter = |&symbol: &u32| names.letter(&found.letters[symbol as usize]);
            let word = |symbols: Lasso<u32>| {
                Word::over(propositions.clone(), symbols.map(letter)).in_letters(alphabet.as_ref())
            };
            let family = |finding: Finding<study::WordFamily<u32>>| {
                finding.map(|symbols| WordFamily {
                    letters: symbols.map(letter),
                    propositions: propositions.clone(),
                    alphabet: alphabet.clone(),
                })
            };
            Ok(Study {
                safety: family(found.safety),
                guarantee: family(found.guarantee),
                recurrence: family(found.recurrence),
                persistence: family(found.persistence),
                liveness: found.liveness.map(|prefix| prefix.iter().map(letter).collect()),
                stutter_invariant: found.stutter_invariant.map(|words| words.map(word)),
                ltl_definable: family(found.ltl_definable),
            })
        })
    }
}
