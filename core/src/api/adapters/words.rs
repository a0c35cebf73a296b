//! The questions about formulas and words.

use super::languages;
use crate::api::asked::Asked;
use crate::api::response::{Reading, Response, Verdict};
use crate::explain::coloring::Colors;
use crate::explain::outline::Outline;
use crate::explain::translate::Manner;
use crate::explain::{Context, english, optimum, run, trace, words};
use crate::library::{Implication, Input, Instance, Result, Satisfiability, Solver, Valuation, Word, finite};
use crate::logic::{Kind, Open};
use crate::prelude::*;
use crate::syntax::Notation;

pub(super) fn parse(asked: Asked, response: &mut Response) -> Result<()> {
    let language = asked.language(Input::Formula)?;
    let Some(formula) = language.formula() else {
        asked.refuse_stray_values(&[])?;
        return languages::parse(asked, &language, response);
    };
    let mut formulas = formula.stored.formulas.clone();
    let Instance { lowered, .. } = Instance::of(formula.stored.lowered.clone(), &mut formulas, asked.solver)?;
    asked.refuse_stray_values(&[formula])?;
    response.parameters = Some(formula.parameters().map(|(name, kind)| (name.into(), kind)).collect());
    response.formula = Some(formula.to_string());
    let outline = asked.request.explain.then(|| Outline::of(&formula.tree, &lowered));
    response.reading = Some(Reading {
        unicode: format!("{formula:#}"),
        latex: formula.print(Notation::Latex),
        fragment: Open::of(&formulas, lowered.formula).fragment().name().into(),
        logic: formula.logic(),
        size: formulas.size(lowered.formula),
        propositions: formula.propositions().into_iter().map(String::from).collect(),
        pieces: outline.as_ref().map(Outline::pieces).unwrap_or_default(),
        english: english::sentence(&formula.tree),
        outline: outline.as_ref().map(english::lines).unwrap_or_default(),
    });
    Ok(())
}

pub(super) fn eval(asked: Asked, response: &mut Response) -> Result<()> {
    let language = asked.language(Input::Formula)?;
    asked.refuse_stray_values(&[&language.formula])?;
    let Some(formula) = language.formula() else { return languages::run(asked, &language, response) };
    formula.refuse_open(asked.solver)?;
    let word = asked.word(Input::Word)?;
    let holds = asked.solver.evaluate(formula, &word)?;
    conclude_on_word(asked.about(formula), &word, holds.then(Valuation::new), response)
}

pub(super) fn trace(asked: Asked, response: &mut Response) -> Result<()> {
    let language = asked.sole_language()?;
    let Some(formula) = language.formula() else { return languages::run(asked, &language, response) };
    let (word, context, request) = (asked.word(Input::Word)?, asked.about(formula), asked.request);
    let values = optimize_on_word(context, &word, response)?;
    let colors = request.block_length.map(Colors::Blocks).or(request.colors.as_deref().map(Colors::Painted));
    let (trace, pictures) = trace::table(context, &word, &values, request.cell, &request.opened, colors)?;
    response.trace = Some(trace);
    response.pictures.extend(pictures);
    Ok(())
}

pub(super) fn run(asked: Asked, response: &mut Response) -> Result<()> {
    let language = asked.sole_language()?;
    let Some(formula) = language.formula() else { return languages::run(asked, &language, response) };
    let (word, context, request) = (asked.word(Input::Word)?, asked.about(formula), asked.request);
    let values = optimize_on_word(context, &word, response)?;
    let manner = Manner { as_printed: request.as_printed, stage: request.stage };
    let (walks, pictures) = run::runs(context, &word, &values, request.position, manner)?;
    response.walks = walks;
    asked.show(response, pictures);
    response.witness = run::better_word(context, &word)?;
    Ok(())
}

/// Reports the verdict and the best valuations, and gives values for the open parameters at which to show the word.
fn optimize_on_word(context: Context, word: &Word, response: &mut Response) -> Result<Valuation> {
    let (holds, parameters) = (context.solver.evaluate(context.formula, word)?, context.parameters());
    // With all parameters set, the best values tell how far from those they are. Beside a `{cp}` none may be open.
    let mut solver: Solver = context.solver.clone();
    if parameters.open.is_empty() && context.formula.tree.changepoint_bound().is_none() {
        solver.set.clear();
    }
    let (optimized, mut values) = (Context { solver: &solver, ..context }.parameters(), None);
    if !optimized.open.is_empty() && !optimized.has(Kind::Mixed) {
        let best = solver.best_on_word(context.formula, word)?;
        values = best.first().filter(|_| !parameters.open.is_empty()).cloned();
        (response.best, response.optimum) = (optimum::sentence(&optimized, &best), Some(best));
    }
    response.valuation = values.as_ref().map(finite);
    conclude_on_word(context, word, holds.then(|| values.clone().unwrap_or_default()), response)?;
    Ok(values.unwrap_or_else(|| {
        // These bounds reach all round the word, so they are seldom what it is shown to fail for.
        let shown = parameters.diamonds_at(word.letters.len() as u64);
        if !shown.is_empty() {
            response.best = Some(optimum::none_but(&parameters, &shown));
        }
        shown
    }))
}

fn conclude_on_word(
    context: Context,
    word: &Word,
    values: Option<Valuation>,
    response: &mut Response,
) -> Result<()> {
    let verdict = if values.is_some() { Verdict::Holds } else { Verdict::Fails };
    response.conclude(verdict, trace::verdict(context, word, values.as_ref())?);
    Ok(())
}

pub(super) fn sat(asked: Asked, response: &mut Response) -> Result<()> {
    let language = &asked.sole_language()?;
    let (context, answer) = (asked.about(&language.formula), asked.solver.find_word(language)?);
    let (verdict, valuation) = match &answer {
        Satisfiability::Sat(witness) => (Verdict::Sat, Some(witness.valuation.clone())),
        Satisfiability::Unsat => (Verdict::Unsat, None),
    };
    let sentence = response.show(words::satisfiability(context, language, &answer));
    response.conclude(verdict, sentence.clone());
    response.valuation = valuation;
    if asked.request.explain {
        response.valid = (verdict == Verdict::Unsat).then_some(false);
        let validity = asked.solver.check_all_words(language)?;
        response.valid = Some(validity.holds());
        let addition = response.show(words::validity(
            context,
            language,
            &validity,
            verdict == Verdict::Sat,
            asked.request.pump,
        )?);
        response.conclude(verdict, format!("{sentence} {addition}").trim_end().into());
    }
    Ok(())
}

pub(super) fn compare(asked: Asked, response: &mut Response) -> Result<()> {
    let both @ [first, second] = [&asked.language(Input::Formula)?, &asked.language(Input::Second)?];
    asked.refuse_stray_values(&[&first.formula, &second.formula])?;
    let comparison = asked.solver.compare_languages(first, second)?;
    let verdict = match (&comparison.forward, &comparison.backward) {
        (Implication::Holds, Implication::Holds) => Verdict::Equivalent,
        (Implication::Holds, Implication::Fails(_)) => Verdict::Stronger,
        (Implication::Fails(_), Implication::Holds) => Verdict::Weaker,
        (Implication::Fails(_), Implication::Fails(_)) => Verdict::Incomparable,
        _ => Verdict::Unknown,
    };
    let [one, other] = words::names(both);
    let sentence =
        response.show(words::comparison(asked.about(&first.formula), both, &comparison, [&one, &other])?);
    response.conclude(verdict, sentence);
    let difference = comparison.forward.witness().or(comparison.backward.witness());
    response.valuation = difference.map(|word| word.valuation.clone()).filter(|values| !values.is_empty());
    Ok(())
}
