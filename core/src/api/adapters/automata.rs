//! The automata of a formula, alone and as steps of model checking.

use super::check::check_on;
use crate::api::asked::Asked;
use crate::api::request::Request;
use crate::api::response::Response;
use crate::explain::output::Format;
use crate::explain::{Context, View, pipeline, translate};
use crate::library::{Input, Result, refuse};

pub(super) fn translate(asked: Asked, response: &mut Response) -> Result<()> {
    let Request { format, to, subject, stage, .. } = *asked.request;
    if format == Some(Format::Aiger) {
        return refuse(
            "AIGER is a format for controllers. An automaton comes as HOA, DOT, SVG, TikZ or text.",
        );
    }
    let (sentence, pictures) = translate::automata(asked.about(&asked.sole_formula()?), to, subject, stage)?;
    response.sentence = sentence;
    asked.show(response, pictures);
    Ok(())
}

pub(super) fn pipeline(asked: Asked, response: &mut Response) -> Result<()> {
    let formula = asked.sole_formula()?;
    let context = Context { view: View { shows_model: false, ..asked.view() }, ..asked.about(&formula) };
    let (stages, pictures) = pipeline::automata(context, asked.request.stage)?;
    response.stages = stages;
    asked.show(response, pictures);
    if asked.has(Input::Model) {
        let model = asked.model(Input::Model, &[&formula])?;
        check_on(asked, context, (&model).into(), response)?;
        let (stages, pictures) = pipeline::search(context, &model, response.counterexample.as_ref())?;
        response.stages.extend(stages);
        asked.show(response, pictures);
    }
    Ok(())
}
