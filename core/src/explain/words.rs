//! Satisfiability, validity and comparison in words, and a single word with what goes wrong on it.

use alloc::format;
use alloc::string::String;

use super::diagnosis::{Diagnosis, Suspect};
use super::output::{Explanation, Lasso, Picture};
use super::pictures;
use super::refutation::Refutation;
use super::view::Context;
use super::wording;
use crate::library::{
    Check, Comparison, Counterexample, Formula, Implication, Parameters, Result, Satisfiability, Witness,
    Word,
};
use crate::logic::Kind;

pub(crate) fn satisfiability(context: Context, answer: &Satisfiability) -> Explanation {
    let parameters = context.parameters();
    let at = wording::at(&parameters.set);
    let Satisfiability::Sat(Witness { word, valuation }) = answer else {
        return format!("No word satisfies the formula{at}{}.", wording::for_values("any", &parameters))
            .into();
    };
    let lasso = Lasso { valuation: valuation.clone(), ..Lasso::of_word(word, &[context.formula]) };
    let (lasso, picture) =
        pictures::lasso::shown(context, lasso, "witness", "A word that satisfies the formula", 1);
    let sentence = format!("Some word satisfies the formula{at}{}.", wording::with(valuation));
    Explanation { witness: Some(lasso), pictures: picture.into_iter().collect(), ..sentence.into() }
}

/// What to add about validity to the verdict on satisfiability.
pub(crate) fn validity(
    context: Context,
    answer: &Check,
    is_satisfiable: bool,
    pump: Option<u64>,
) -> Result<Explanation> {
    let counterexample = match answer {
        Check::Fails(counterexample) => counterexample,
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
    let (lasso, picture) = found.shown(context, "counterexample", "A word that violates the formula");
    let sentence = String::from(match (is_satisfiable, context.parameters().has(Kind::Diamond)) {
        (false, _) => "",
        (true, false) => "It is not valid: another word violates it.",
        (true, true) => "It is not valid: whatever the bound, some word violates it.",
    });
    Ok(Explanation {
        counterexample: Some(lasso),
        pictures: picture.into_iter().collect(),
        ..sentence.into()
    })
}

/// How the formula relates to a second one, each under the name given.
/// The `witness` satisfies only the first, and the `counterexample` only the second.
pub(crate) fn comparison(
    context: Context,
    second: &Formula,
    comparison: &Comparison,
    [one, other]: [&str; 2],
) -> Result<Explanation> {
    let both = [context.formula, second];
    let mut explanation =
        Explanation::from(relation(&Parameters::of(&both, context.solver), comparison, one, other));
    let mut difference = |implication: &Implication, violated, id, [a, b]: [&str; 2]| -> Result<_> {
        let Some(Witness { word, valuation }) = implication.witness() else { return Ok(None) };
        let mut diagnosis =
            Suspect::new(word, Some(valuation)).diagnose(Context { formula: violated, ..context })?;
        // The solution of an exercise is not to be quoted.
        if !context.view.shows_formula && core::ptr::eq(violated, second) {
            diagnosis = Diagnosis { cells: diagnosis.cells, ..Diagnosis::default() };
        }
        let lasso = diagnosis.mark(Lasso { valuation: valuation.clone(), ..Lasso::of_word(word, &both) });
        let title = format!("A word that satisfies {a} and not {b}");
        let (lasso, picture) = pictures::lasso::shown(context, lasso, id, &title, 1);
        explanation.pictures.extend(picture);
        Ok(Some(lasso))
    };
    let witness = difference(&comparison.forward, second, "witness", [one, other])?;
    let counterexample = difference(&comparison.backward, context.formula, "counterexample", [other, one])?;
    Ok(Explanation { witness, counterexample, ..explanation })
}

fn relation(parameters: &Parameters, comparison: &Comparison, one: &str, other: &str) -> String {
    use Implication::{Fails, Holds, HoldsUpTo};
    let names = wording::open(parameters);
    let always = if names.is_empty() { String::new() } else { format!(" at every value of {names}") };
    let tried = |most| format!("for {names} up to {most}; larger values were not tried");
    let one_way = |strength: &str, a: &str, b: &str| {
        format!(
            "The first formula is {strength}: every word that satisfies {a} satisfies {b}{always}, but not the other \
             way round."
        )
    };
    let differ = |a: &str, b: &str, most| {
        format!(
            "They differ: some word satisfies {a} and not {b}. No word satisfies {b} and not {a} {}.",
            tried(most)
        )
    };
    match (&comparison.forward, &comparison.backward) {
        (Holds, Holds) => format!("The same words satisfy both formulas{always}."),
        (Holds, Fails(_)) => one_way("stronger", "it", other),
        (Fails(_), Holds) => one_way("weaker", other, "it"),
        (Fails(_), Fails(_)) => "Neither formula implies the other: each has a word of its own.".into(),
        (Fails(_), HoldsUpTo(most)) => differ(one, other, most),
        (HoldsUpTo(most), Fails(_)) => differ(other, one, most),
        (HoldsUpTo(most), _) | (_, HoldsUpTo(most)) => format!("No difference was found {}.", tried(most)),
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
        (diagnosis.sentence.clone(), diagnosis.mark(Lasso::of_word(word, &[context.formula])));
    let (lasso, picture) = pictures::lasso::shown(context, lasso, id, title, 1);
    Ok((lasso, picture, fault))
}
