//! Checking the specifications that stand in a model's file.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::RefCell;

use super::check::{assumption, check_on, report_deadlock};
use crate::api::asked::Asked;
use crate::api::response::{Response, Verdict};
use crate::explain::wording::count;
use crate::explain::{Context, View, ctl, pictures};
use crate::library::{Error, FairPaths, Formula, Input, Message, Model, Result, promptly};
use crate::model::{CtlAnswer, Format, Specification};

pub(super) fn check(asked: Asked, response: &mut Response) -> Result<()> {
    let (assumption, model) = (assumption(asked)?, asked.model(Input::Model, &[])?);
    let (linear, branching, source) =
        (&model.system.specifications, &model.system.ctl_specifications, &model.source);
    if model.system.format() != Format::Smv {
        let message = "There is no formula, and the model has no specification to check in its place: \
                       no LTLSPEC, INVARSPEC, PLDLSPEC or SPEC.";
        return Err(Message { input: Some(Input::Formula), ..Message::new(message) }.into());
    }
    let read = |it: &Specification| match &it.formula {
        Ok(tree) => Ok(Formula::of_tree(source.clone(), tree.clone())),
        Err(error) => Err(Error::from(source.place(error))),
    };
    let formulas: Vec<_> = linear.iter().map(read).collect();
    asked.refuse_stray_values(&formulas.iter().flatten().chain(&assumption).collect::<Vec<_>>())?;
    if assumption.is_some() && !branching.is_empty() {
        asked.solver.note(Message::new("The assumption does not apply to specifications in CTL."));
    }

    // Each gets a response of its own, so that its error or its cost is not that of the others.
    let (explored, line) =
        (RefCell::new(model.clone()), |start| Some(source.text[..start].matches('\n').count() + 1));
    let (mut results, mut ctl_results) = (Vec::new(), Vec::new());
    if linear.is_empty() && branching.is_empty() {
        // Any search keeps all that can block a step, so one for no formula at all finds the deadlocks.
        explored.borrow_mut().system.observe(&[], &asked.solver.budget).map_err(|it| model.place(it, &[]))?;
    }
    for (specification, formula) in linear.iter().zip(&formulas) {
        let result = asked.respond(&|asked, result| {
            let formula = formula.as_ref().map_err(Error::clone)?;
            answer_linear(
                asked,
                &mut explored.borrow_mut(),
                specification,
                formula,
                assumption.as_ref(),
                result,
            )
        });
        let text = formula.as_ref().map_or_else(|_| specification.text.clone(), ToString::to_string);
        let plain = formula.as_ref().ok().filter(|formula| formula.parameters().next().is_none());
        let promptly = plain.and_then(|formula| promptly(&formula.tree));
        results.push(Response {
            formula: Some(text),
            line: line(specification.span.start),
            promptly,
            ..result
        });
    }
    for (index, specification) in branching.iter().enumerate() {
        let result =
            asked.respond(&|asked, result| answer_ctl(asked, &mut explored.borrow_mut(), index, result));
        let (formula, promptly) =
            (Some(specification.text.clone()), specification.linear.as_ref().and_then(promptly));
        ctl_results.push(Response { formula, line: line(specification.span.start), promptly, ..result });
    }

    report_deadlock(asked, &explored.borrow(), response);
    for result in &mut results {
        result.notes.retain(|note| response.deadlock.as_ref().is_none_or(|it| it.note.span != note.span));
    }
    let all: Vec<_> = results.iter().chain(&ctl_results).collect();
    match (all.len() + model.system.skipped(), &response.deadlock) {
        (0, None) => {
            response.conclude(Verdict::Holds, "The model has no specification, and no deadlock.".into())
        }
        (0, Some(_)) => {
            response.conclude(Verdict::Fails, "The model has no specification, but a deadlock.".into())
        }
        _ => (response.verdict, response.sentence) = tally(&all, model.system.skipped()),
    }
    response.exhausted = all.iter().any(|result| result.exhausted);
    (response.results, response.ctl_results) = (Some(results), Some(ctl_results).filter(|it| !it.is_empty()));
    response.pictures.extend(pictures::model::shown(asked.view(), &model, asked.solver));
    Ok(())
}

fn context<'a>(asked: Asked<'a>, formula: &'a Formula) -> Context<'a> {
    Context {
        view: View { shows_formula: false, shows_model: false, ..asked.view() },
        ..asked.about(formula)
    }
}

fn answer_linear(
    asked: Asked,
    model: &mut Model,
    specification: &Specification,
    formula: &Formula,
    assumption: Option<&Formula>,
    result: &mut Response,
) -> Result<()> {
    model.observe(&[formula].into_iter().chain(assumption).collect::<Vec<_>>(), asked.solver)?;
    let (context, is_invariant) = (context(asked, formula), specification.invariant.is_some());
    result.stricter_than_formula = is_invariant && model.system.may_have_pathless_states();
    // No infinite path need pass the violation of an invariant.
    if is_invariant && assumption.is_none() && model.system.deadlock().is_some() {
        let path = asked.solver.violation(model, specification)?;
        let sentence = result.show(ctl::invariant(context, path.as_deref()));
        result.conclude(if path.is_none() { Verdict::Holds } else { Verdict::Fails }, sentence);
        return Ok(());
    }
    check_on(asked, context, FairPaths { model, assumption, ignores_fairness: is_invariant }, result)?;
    if result.stricter_than_formula && result.verdict == Some(Verdict::Fails) {
        asked.solver.note(Message::new(
            "An invariant speaks of every reachable state, so this path need not be fair.",
        ));
    }
    Ok(())
}

fn answer_ctl(asked: Asked, model: &mut Model, index: usize, result: &mut Response) -> Result<()> {
    match asked.solver.answer_ctl(model, index)? {
        CtlAnswer::Delay(delay) => {
            let question = model.system.ctl_specifications[index].question.as_ref().ok();
            (result.steps, result.sentence) =
                (Some(delay), question.map(|question| ctl::delay(question, delay)));
        }
        CtlAnswer::Verdict { refuted_in, path, .. } => {
            let verdict = if refuted_in.is_none() { Verdict::Holds } else { Verdict::Fails };
            result.conclude(verdict, ctl::verdict(refuted_in.as_ref()));
            let explanation =
                ctl::explain(context(asked, &"tt".parse()?), refuted_in.as_ref(), path?.as_ref());
            result.sentence = Some(result.show(explanation));
        }
    }
    Ok(())
}

/// A file that only computes numbers has no verdict.
fn tally(results: &[&Response], skipped: usize) -> (Option<Verdict>, Option<String>) {
    let number = |verdict| results.iter().filter(|result| result.verdict == Some(verdict)).count();
    let computed = results.iter().filter(|result| result.steps.is_some()).count();
    let (holding, failing) = (number(Verdict::Holds), number(Verdict::Fails));
    let open = results.len() - holding - failing - computed;
    let verdict = match (failing, open + skipped, holding) {
        (1.., _, _) => Some(Verdict::Fails),
        (0, 1.., _) => Some(Verdict::Unknown),
        (0, 0, _) => (holding > 0).then_some(Verdict::Holds),
    };
    let mut sentence =
        format!("{}: {holding} true, {failing} false", count(results.len() + skipped, "specification"));
    for (number, what) in [
        (computed, "computed"),
        (open, "without a verdict"),
        (skipped, "skipped, since PSL is not supported"),
    ] {
        sentence.extend((number > 0).then(|| format!(", {number} {what}")));
    }
    (verdict, Some(sentence + "."))
}
