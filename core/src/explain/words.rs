//! Satisfiability, validity and comparison in words, and a single word with what goes wrong on it.

use super::acceptance::Acceptance;
use super::diagnosis::{Diagnosis, Suspect, or_nothing};
use super::languages::over;
use super::output::{Explanation, Lasso, Picture};
use super::pictures;
use super::pictures::lasso::Heading;
use super::refutation::Refutation;
use super::view::Context;
use super::wording;
use crate::library::{
    Alphabet, Check, Comparison, Counterexample, Implication, Language, Parameters, Result, Satisfiability,
    Valuation, Witness, Word,
};
use crate::logic::Kind;
use crate::prelude::*;

pub(crate) fn satisfiability(context: Context, language: &Language, answer: &Satisfiability) -> Explanation {
    let parameters = context.parameters();
    let (at, over, satisfies) = (wording::at(&parameters.set), over(context), language.verdict(true));
    let Satisfiability::Sat(witness @ Witness { valuation, .. }) = answer else {
        return format!("No word{over} {satisfies}{at}{}.", wording::for_values("any", &parameters)).into();
    };
    let (lasso, title) = (witness.lasso(&language.propositions()), format!("A word that {satisfies}"));
    let (lasso, picture) = pictures::lasso::shown(context, lasso, Heading::new("witness", &title, valuation));
    let sentence = format!("Some word{over} {satisfies}{at}{}.", wording::with(valuation));
    Explanation { witness: Some(lasso), pictures: picture.into_iter().collect(), ..sentence.into() }
}

/// What to add about validity to the verdict on satisfiability.
pub(crate) fn validity(
    context: Context,
    language: &Language,
    answer: &Check,
    is_satisfiable: bool,
    pump: Option<u64>,
) -> Result<Explanation> {
    let counterexample = match answer {
        Check::Fails(counterexample) => counterexample,
        Check::Holds(_) if language.formula().is_none() => {
            return Ok(String::from("The same goes for every word.").into());
        }
        Check::Holds(values) => {
            return Ok(format!("It is even valid: every word does{}.", wording::at(values)).into());
        }
        Check::HoldsForEachAssumption => unreachable!("validity has no assumption"),
    };
    let mut found = Refutation::pumped(context, counterexample, pump)?;
    // One word that refutes every bound is the simpler lesson, unless pumping was asked for.
    if let (Counterexample::Family { never: Some(path), .. }, None) = (counterexample, pump) {
        let valuation = found.lasso.valuation;
        found = Refutation::of_path(context, path, None)?;
        found.lasso.valuation = valuation;
    }
    if let (Counterexample::Path(path), None) = (counterexample, language.formula()) {
        found.lasso = rejection(context, language, &path.word())?.mark(found.lasso);
    }
    found.lasso = found.lasso.in_letters(context.solver.alphabet.as_ref().map(Alphabet::letters));
    let (lasso, picture) =
        found.shown(context, "counterexample", &format!("A word that {}", language.verdict(false)));
    let sentence = String::from(match (is_satisfiable, context.parameters().has(Kind::Diamond)) {
        (false, _) => "",
        _ if language.formula().is_none() => "That does not go for every word.",
        (true, false) => "It is not valid: another word violates it.",
        (true, true) => "It is not valid: whatever the bound, some word violates it.",
    });
    Ok(Explanation {
        counterexample: Some(lasso),
        pictures: picture.into_iter().collect(),
        ..sentence.into()
    })
}

impl Witness {
    fn lasso(&self, propositions: &[&str]) -> Lasso {
        Lasso {
            valuation: self.valuation.clone(),
            is_shortest: self.is_shortest,
            ..Lasso::of_word(&self.word, propositions)
        }
    }
}

/// Why an automaton or an expression does not have a word.
fn rejection(context: Context, language: &Language, word: &Word) -> Result<Diagnosis> {
    let reason =
        Acceptance::new(context, language, word).map(|it| it.map(|it| it.reason(false)).unwrap_or_default());
    Ok(Diagnosis { sentence: or_nothing(reason)?, ..Diagnosis::default() })
}

/// What two languages are called in a comparison.
pub(crate) fn names([first, second]: [&Language; 2]) -> [String; 2] {
    match (first.noun(), second.noun()) {
        (one, other) if one == other => [format!("the first {one}"), "the second".into()],
        (one, other) => [one, other].map(|noun| format!("the {noun}")),
    }
}

/// How two languages relate, each under the name given.
/// The `witness` satisfies only the first, and the `counterexample` only the second.
pub(crate) fn comparison(
    context: Context,
    [first, second]: [&Language; 2],
    comparison: &Comparison,
    [one, other]: [&str; 2],
) -> Result<Explanation> {
    let (both, are_formulas) =
        ([&first.formula, &second.formula], first.formula().and(second.formula()).is_some());
    let parameters = Parameters::of(&both, context.solver);
    let terms = Terms { one, other, are_formulas, over: &over(context) };
    let mut explanation = Explanation::from(terms.relation(&parameters, comparison));
    let mut difference = |implication: &Implication,
                          violated: &Language,
                          id,
                          [a, b]: [&str; 2]|
     -> Result<_> {
        let Some(witness @ Witness { word, valuation, .. }) = implication.witness() else { return Ok(None) };
        let mut diagnosis = match violated.formula() {
            Some(formula) => Suspect::new(word, Some(valuation)).diagnose(Context { formula, ..context })?,
            None => rejection(context, violated, word)?,
        };
        // The solution of an exercise is not to be quoted.
        if !context.view.shows_formula && core::ptr::eq(violated, second) {
            diagnosis = Diagnosis { cells: diagnosis.cells, ..Diagnosis::default() };
        }
        let lasso = diagnosis.mark(witness.lasso(&[first.propositions(), second.propositions()].concat()));
        let title = format!("A word that {}", terms.only(a, b));
        let values = parameters.set.clone().into_iter().chain(valuation.clone()).collect();
        let (lasso, picture) = pictures::lasso::shown(context, lasso, Heading::new(id, &title, &values));
        explanation.pictures.extend(picture);
        Ok(Some(lasso))
    };
    let witness = difference(&comparison.forward, second, "witness", [one, other])?;
    let counterexample = difference(&comparison.backward, first, "counterexample", [other, one])?;
    Ok(Explanation { witness, counterexample, ..explanation })
}

/// How a comparison speaks of its two languages.
struct Terms<'a> {
    one: &'a str,
    other: &'a str,
    are_formulas: bool,
    over: &'a str,
}

impl Terms<'_> {
    /// What a word does that is in the first language and not in the second.
    fn only(&self, a: &str, b: &str) -> String {
        if self.are_formulas {
            format!("satisfies {a} and not {b}")
        } else {
            format!("belongs to {a} and not to {b}")
        }
    }

    fn relation(&self, parameters: &Parameters, comparison: &Comparison) -> String {
        use Implication::{Fails, Holds, HoldsUpTo};
        let Self { one, other, are_formulas, over } = *self;
        let (names, set) = (wording::open(parameters), format!("{over}{}", wording::with(&parameters.set)));
        let always = if names.is_empty() { String::new() } else { format!(" at every value of {names}") };
        let tried = |most| format!("for {names} up to {most}; not all larger values were tried");
        let (first, has, neither) = match are_formulas {
            true => ("The first formula".into(), "satisfies", "Neither formula implies the other"),
            false => (wording::capitalized(one), "belongs to", "Neither has all words of the other"),
        };
        let one_way = |strength: &str, a: &str, b: &str, word: &Witness| {
            let at = wording::at(&word.valuation);
            format!(
                "{first} is {strength}{set}: every word that {has} {a} {has} {b}{always}, but not the other way round{at}."
            )
        };
        let differ = |a: &str, b: &str, word: &Witness, most| {
            let (some, none, at) = (self.only(a, b), self.only(b, a), wording::at(&word.valuation));
            format!("They differ{set}: some word {some}{at}. No word {none} {}.", tried(most))
        };
        match (&comparison.forward, &comparison.backward) {
            (Holds, Holds) if are_formulas => format!("The same words satisfy both formulas{set}{always}."),
            (Holds, Holds) => format!("{first} and {other} have the same words{set}{always}."),
            (Holds, Fails(word)) => one_way("stronger", "it", other, word),
            (Fails(word), Holds) => one_way("weaker", other, "it", word),
            (Fails(_), Fails(_)) if names.is_empty() => {
                format!("{neither}{set}: each has a word of its own.")
            }
            (Fails(first), Fails(second)) => format!(
                "{neither}{set}: a word {has} only {one}{}, and a word {has} only {other}{}.",
                wording::at(&first.valuation),
                wording::at(&second.valuation)
            ),
            (Fails(word), HoldsUpTo(most)) => differ(one, other, word, most),
            (HoldsUpTo(most), Fails(word)) => differ(other, one, word, most),
            (HoldsUpTo(most), _) | (_, HoldsUpTo(most)) => {
                format!("No difference was found{set} {}.", tried(most))
            }
        }
    }
}

/// A word as a lasso. If it violates the formula at all values, the sentence says where.
pub(crate) fn word(
    context: Context,
    word: &Word,
    id: &str,
    title: &str,
) -> Result<(Lasso, Option<Picture>, String)> {
    let diagnosis = Suspect::new(word, None).diagnose(context)?;
    let (fault, lasso) =
        (diagnosis.sentence.clone(), diagnosis.mark(Lasso::of_word(word, &context.formula.propositions())));
    let (lasso, picture) = pictures::lasso::shown(context, lasso, Heading::new(id, title, &Valuation::new()));
    Ok((lasso, picture, fault))
}
