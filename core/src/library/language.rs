//! A set of infinite words, in any of the three ways to write one.

use alloc::sync::Arc;
use core::fmt;
use core::str::FromStr;

use super::alphabet::Alphabet;
use super::comparisons::Labels;
use super::formula::{Formula, notation};
use super::instance::Instance;
use super::message::{Error, Input, Message, Result, Source, code};
use super::model::placed;
use super::solver::Solver;
use crate::budget::{Budget, Limited};
use crate::language::{self, ParityTable, Sigma, automaton_of};
use crate::logic::Formulas;
use crate::model::WrittenAutomaton;
use crate::prelude::*;
use crate::syntax::tree::{self, FormulaKind, Part};
use crate::syntax::{self, Diagnostic, Omega, Span};

/// A formula, an automaton or an ω-regular expression. Parsing tells from the text which it is.
///
/// An automaton is in the playground's format or in HOA, and prints as the text that it was read from. To read an
/// expression over an alphabet, use [`Solver::read_language`].
///
/// ```
/// use pldl::{Implication, Language, Solver};
///
/// let automaton: Language = "automaton
///     accept done
///     wait -> wait on tt
///     wait -> done on !a
///     done -> done on !a
///     init wait"
///     .parse()?;
/// let comparison = Solver::new().compare_languages(&automaton, &"tt*; (!a)^ω".parse()?)?;
/// assert!(matches!((comparison.forward, comparison.backward), (Implication::Holds, Implication::Holds)));
/// # Ok::<(), pldl::Error>(())
/// ```
#[derive(Clone)]
pub struct Language {
    /// For the other two ways it is `tt`, so that what is asked about parameters has its answer.
    pub(crate) formula: Formula,
    /// An expression has one too.
    pub(crate) automaton: Option<Arc<WrittenAutomaton>>,
    pub(crate) expression: Option<Arc<Omega>>,
    notes: Vec<Message>,
}

impl Language {
    /// `None` if the text is meant as a formula.
    pub(crate) fn read_unless_formula(text: &str, input: Input, solver: &Solver) -> Result<Option<Self>> {
        let (source, alphabet) =
            (Source { text: text.into(), input }, solver.alphabet.as_ref().map(|it| &*it.0));
        let (automaton, expression, notes) = if WrittenAutomaton::starts(text) {
            let read = WrittenAutomaton::read(text, alphabet, &solver.budget);
            let (mut automaton, notes) = read.map_err(|error| placed(error, text, input, &[]))?;
            automaton.sort_states();
            (automaton, None, notes)
        } else if Omega::starts(text, alphabet) {
            let (expression, notes) = Omega::parse(text, alphabet).map_err(|error| source.place(&error))?;
            (automaton_of(&expression, alphabet, &solver.budget)?, Some(expression.into()), notes)
        } else {
            return Ok(None);
        };
        let notes = notes.iter().map(|note| source.place(note)).collect();
        let formula =
            Formula::of_tree(source, tree::Formula { kind: FormulaKind::Constant(true), span: Span::at(0) });
        Ok(Some(Self { formula, automaton: Some(automaton.into()), expression, notes }))
    }

    /// The formula, if it was written as one.
    pub fn formula(&self) -> Option<&Formula> {
        self.automaton.is_none().then_some(&self.formula)
    }

    /// The alphabet that an automaton declares.
    pub fn alphabet(&self) -> Option<Alphabet> {
        self.automaton.as_ref()?.alphabet.as_ref().map(|(alphabet, _)| Alphabet(alphabet.clone().into()))
    }

    /// The propositions that it reads or declares.
    pub fn propositions(&self) -> Vec<&str> {
        let Some(automaton) = &self.automaton else { return self.formula.propositions() };
        automaton.propositions.iter().map(|&(prop, _)| automaton.formulas.prop_name(prop)).collect()
    }

    /// Warnings on how the text was read.
    pub fn notes(&self) -> &[Message] {
        &self.notes
    }

    /// What a sentence calls it.
    pub(crate) fn noun(&self) -> &'static str {
        match (&self.automaton, &self.expression) {
            (None, _) => "formula",
            (Some(_), None) => "automaton",
            (Some(_), Some(_)) => "expression",
        }
    }

    /// The language in a store, in which its formula is this `instance`.
    pub(crate) fn stored(
        &self,
        instance: &Instance,
        formulas: &mut Formulas,
        sigma: &mut Sigma,
    ) -> Limited<language::Language> {
        Ok(match &self.automaton {
            Some(written) => {
                language::Language::Automaton(ParityTable::of_written(written, formulas, sigma)?.0)
            }
            None => language::Language::Formula(instance.formula),
        })
    }

    /// A proposition that is no letter could never hold, so it is a slip.
    fn refuse_others_than(
        &self,
        Alphabet(alphabet): &Alphabet,
        solver: &Solver,
    ) -> core::result::Result<(), Diagnostic> {
        let Some(automaton) = &self.automaton else {
            let formula = self.formula.beside(&[], Labels::None, &solver.silent());
            formula.refuse_constant_letters(alphabet)?;
            return formula
                .tree
                .propositions()
                .into_iter()
                .try_for_each(|(name, span)| alphabet.refuse_other(name, span));
        };
        if let Some((own, span)) = automaton.alphabet.as_ref().filter(|(own, _)| !own.is_same(alphabet)) {
            let (own, other) = (code(&own.print()), code(&alphabet.print()));
            return Err(Diagnostic::new(
                *span,
                format!("This alphabet, {own}, differs from the other one that is given, {other}."),
            ));
        }
        let mut read = automaton.propositions.iter().filter_map(|&(prop, span)| Some((prop, span?)));
        read.try_for_each(|(prop, span)| alphabet.refuse_other(automaton.formulas.prop_name(prop), span))
    }
}

impl Formula {
    /// A model may have an alphabet too.
    pub(crate) fn refuse_constants_beside(&self, model: &str) -> Result<()> {
        let Some(Alphabet(alphabet)) = Alphabet::declared_in(model) else { return Ok(()) };
        Ok(self.refuse_constant_letters(&alphabet).map_err(|error| self.source.place(&error))?)
    }

    /// In a formula `1` is true at every position, even where it is also a letter.
    fn refuse_constant_letters(&self, alphabet: &syntax::Alphabet) -> core::result::Result<(), Diagnostic> {
        let Formula { tree, source, .. } = self;
        for part in tree.parts() {
            if let Part::Formula(tree::Formula { kind: FormulaKind::Constant(_), span }) = part
                && let Some(name) = source.text.get(span.start..span.end).filter(|name| alphabet.has(name))
            {
                let message =
                    format!("In a formula, `{name}` is a constant. For the letter, write `\"{name}\"`.");
                return Err(Diagnostic::new(*span, message).replacing(format!("\"{name}\"")));
            }
        }
        Ok(())
    }
}

impl<'a> Solver<'a> {
    /// Reads a language over this solver's [alphabet](Self::alphabet), and within its budget.
    pub fn read_language(&self, text: &str) -> Result<Language> {
        let read = self.scoped(|solver| Language::read_unless_formula(text, Input::Formula, solver))?;
        read.map_or_else(|| text.parse::<Formula>().map(Language::from), Ok)
    }

    /// The solver for a question about these languages: it has the alphabet that it or one of them declares.
    pub(crate) fn over(&self, languages: &[&Language]) -> Result<Solver<'a>> {
        let mut solver = self.clone();
        solver.alphabet = solver.alphabet.or_else(|| languages.iter().find_map(|it| it.alphabet()));
        for (language, alphabet) in languages.iter().filter_map(|it| Some((it, solver.alphabet.as_ref()?))) {
            language
                .refuse_others_than(alphabet, &solver)
                .map_err(|error| language.formula.source.place(&error))?;
        }
        Ok(solver)
    }

    /// Runs a question about one language. If that is a formula, it must be well-formed.
    pub(crate) fn on_language<T>(
        &self,
        language: &Language,
        question: impl FnOnce(Stored, &Solver) -> Result<T>,
    ) -> Result<T> {
        self.over(&[language])?.on_formula(&language.formula, |formulas, instance, solver| {
            let sigma = &mut solver.sigma(formulas, &solver.budget)?;
            let language = &language.stored(instance, formulas, sigma)?;
            question(Stored { formulas, instance, sigma, language }, solver)
        })
    }

    pub(crate) fn sigma<'b>(&self, formulas: &mut Formulas, budget: &'b Budget<'b>) -> Limited<Sigma<'b>> {
        Sigma::new(formulas, self.alphabet.as_ref().map(|it| &*it.0), budget)
    }
}

/// A language as the algorithms take it.
pub(crate) struct Stored<'s, 'a> {
    pub formulas: &'s mut Formulas,
    pub instance: &'s Instance,
    pub sigma: &'s mut Sigma<'a>,
    pub language: &'s language::Language,
}

impl From<Formula> for Language {
    fn from(formula: Formula) -> Self {
        Self { notes: formula.notes().into(), formula, automaton: None, expression: None }
    }
}

impl FromStr for Language {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Solver::new().read_language(text)
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (&self.expression, self.formula()) {
            (Some(expression), _) => f.write_str(&expression.print(notation(f))),
            (None, Some(formula)) => fmt::Display::fmt(formula, f),
            (None, None) => f.write_str(&self.formula.source.text),
        }
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Language({self})")
    }
}
