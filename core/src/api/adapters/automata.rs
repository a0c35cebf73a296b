//! The automata of a formula, alone and as steps of model checking.

use super::check::check_on;
use crate::api::asked::Asked;
use crate::api::request::Request;
use crate::api::response::Response;
use crate::explain::output::Format;
use crate::explain::theorem1::{Steps, theorem1};
use crate::explain::translate::{self, Automaton, Manner};
use crate::explain::{Context, View, languages, pipeline};
use crate::library::{Input, Result, code, refuse};
use crate::prelude::*;

pub(super) fn translate(asked: Asked, response: &mut Response) -> Result<()> {
    let Request { format, to, subject, stage, as_printed, .. } = *asked.request;
    if format == Some(Format::Aiger) {
        return refuse(
            "AIGER is a format for controllers. An automaton comes as HOA, DOT, SVG, TikZ or text.",
        );
    }
    let (language, manner) = (&asked.sole_language()?, Manner { as_printed, stage });
    let context = asked.about(&language.formula);
    let is_small = matches!(to, Some(Automaton::Nba | Automaton::Dpa));
    let has_letters =
        asked.solver.alphabet.is_some() && is_small && !as_printed && context.parameters().open.is_empty();
    if to == Some(Automaton::Ldl) {
        language.formula.refuse_open(asked.solver)?;
        let (answer, Steps { stages, pictures }) = theorem1(context, language, stage)?;
        (response.stages, response.pictures) = (stages, pictures);
        [response.sentence, response.formula] = answer?.map(Some);
        return Ok(());
    }
    let (sentence, pictures) = match language.formula() {
        Some(_) if !has_letters => translate::automata(context, to, subject, manner)?,
        None if !is_small && to.is_some() => {
            let formula = &asked.solver.to_ldl(language)?;
            let view = View { shows_formula: false, ..context.view };
            let (_, pictures) =
                translate::automata(Context { formula, view, ..context }, to, subject, manner)?;
            (
                Some(format!(
                    "This is for {}, the formula that Theorem 1 gives.",
                    code(&formula.to_string())
                )),
                pictures,
            )
        }
        _ => (None, languages::automata(context, language, to)?),
    };
    response.sentence = sentence;
    asked.show(response, pictures);
    Ok(())
}

pub(super) fn pipeline(asked: Asked, response: &mut Response) -> Result<()> {
    let (formula, &Request { as_printed, stage, reduced, .. }) = (asked.sole_formula()?, asked.request);
    let context = Context { view: View { shows_model: false, ..asked.view() }, ..asked.about(&formula) };
    let (stages, pictures) = pipeline::automata(context, Manner { as_printed, stage }, reduced)?;
    response.stages = stages;
    asked.show(response, pictures);
    if asked.has(Input::Model) && !asked.request.before_product {
        let model = asked.model(Input::Model, &[&formula])?;
        check_on(asked, context, (&model).into(), response)?;
        let (stages, pictures) =
            pipeline::search(context, &model, response.counterexample.as_ref(), reduced)?;
        response.stages.extend(stages);
        asked.show(response, pictures);
    }
    Ok(())
}
