//! Checking a formula of CTL.

use super::check::report_deadlock;
use super::states;
use crate::api::asked::Asked;
use crate::api::response::{Response, Verdict};
use crate::explain::output::{Lasso, Step};
use crate::explain::{self, Context, View, ctl, pictures};
use crate::library::{CtlFormula, Input, Message, Property, Result};
use crate::prelude::*;
use crate::space::CtlAnswer;
use crate::syntax::{Diagnostic, Span};

/// The most states of a path that are lit in the picture of the model.
const MAX_LIT: usize = 100;

pub(super) fn check(asked: Asked, response: &mut Response) -> Result<()> {
    let Asked { request, solver, .. } = asked;
    let formula: CtlFormula = request.formula.parse()?;
    formula.linear.notes().iter().for_each(|note| solver.note(note.clone()));
    if asked.has(Input::Assumption) {
        let message =
            "An assumption picks paths, so it does not go with CTL. Use fairness in the model instead.";
        let error = Diagnostic::new(Span::new(0, request.assumption.trim_end().len()), message);
        return Err(Message::at(&request.assumption, Input::Assumption, &error).into());
    }
    asked.refuse_stray_values(&[])?;
    let model = asked.model(Input::Model, &[])?;
    formula.linear.refuse_constants_beside(&request.model)?;
    let formula = formula.beside_model(&model, solver);
    let (property, view) = (Property::Ctl(&formula), asked.view());
    response.ctl = Some(formula.to_string());
    response.subformulas = explain::states::subformulas(view, property);

    let shown = (pictures::model::is_wanted(view) && !request.states)
        .then(|| solver.drawable_space(&model, &[&formula.linear]));
    let answer = solver.scoped(|solver| solver.checked_ctl(&model, &formula));
    report_deadlock(asked, &model, response);
    let quote = |span: Span| span.of(&request.formula).into();
    let outcome = answer.and_then(|answer| report(asked, answer, &quote, response));
    if let Some(Ok(space)) = shown {
        let path = response.counterexample.iter().chain(&response.witness).flat_map(Lasso::steps);
        let lit: Vec<_> = path.take(MAX_LIT).map(Step::key).collect();
        let view = View { marked: if view.marked.is_empty() { &lit } else { view.marked }, ..view };
        response.pictures.extend(pictures::model::checked(
            Context { view, ..asked.about(&formula.linear) },
            &space,
            &[],
        ));
    }
    states::report(asked, view, (&model).into(), property, outcome, response)
}

/// `quote` gives the text of a subformula.
pub(super) fn report(
    asked: Asked,
    answer: CtlAnswer,
    quote: &dyn Fn(Span) -> String,
    response: &mut Response,
) -> Result<()> {
    let CtlAnswer::Verdict { refuted_in, path, .. } = answer else { return Ok(()) };
    let verdict = if refuted_in.is_none() { Verdict::Holds } else { Verdict::Fails };
    response.conclude(verdict, ctl::verdict(refuted_in.as_ref()));
    let formula = "tt".parse()?;
    let context = Context { view: View { shows_formula: false, ..asked.view() }, ..asked.about(&formula) };
    response.sentence =
        Some(response.show(ctl::explain(context, refuted_in.as_ref(), path?.as_ref(), quote)));
    Ok(())
}
