//! Checking the specifications that stand in a model's file.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::check::{assumption, check_on};
use crate::api::asked::Asked;
use crate::api::response::{Response, Verdict};
use crate::explain::wording::count;
use crate::explain::{Context, View, pictures};
use crate::library::{FairPaths, Formula, Input, Message, Result};

pub(super) fn check(asked: Asked, response: &mut Response) -> Result<()> {
    let assumption = assumption(asked)?;
    let model = asked.model(Input::Model, assumption.as_ref().as_slice())?;
    let (specifications, source) = (&model.system.specifications, &model.source);
    if specifications.is_empty() {
        let message =
            "There is no formula, and the model has no LTLSPEC, INVARSPEC or PLDLSPEC to check in its place.";
        return Err(Message { input: Some(Input::Formula), ..Message::new(message) }.into());
    }
    let trees = specifications.iter().map(|it| it.formula.clone().map_err(|error| source.place(&error)));
    let formulas: Vec<_> =
        trees.map(|tree| tree.map(|tree| Formula::of_tree(source.clone(), tree))).collect();
    asked.refuse_stray_values(&formulas.iter().flatten().chain(&assumption).collect::<Vec<_>>())?;

    let mut results = Vec::new();
    for (specification, formula) in specifications.iter().zip(&formulas) {
        let ignores_fairness = specification.ignores_fairness;
        let paths = FairPaths { model: &model, assumption: assumption.as_ref(), ignores_fairness };
        // Each gets a response of its own, so that its error or its cost is not that of the others.
        let result = asked.respond(&|asked, result| {
            let view = View { shows_formula: false, shows_model: false, ..asked.view() };
            let formula = formula.as_ref().map_err(Message::clone)?;
            check_on(asked, Context { view, ..asked.about(formula) }, paths, result)
        });
        let text = formula.as_ref().map_or_else(|_| specification.text.clone(), ToString::to_string);
        results.push(Response { formula: Some(text), ..result });
    }
    let (verdict, sentence) = tally(&results);
    response.conclude(verdict, sentence);
    response.exhausted = results.iter().any(|result| result.exhausted);
    response.results = Some(results);
    response.pictures.extend(pictures::model::shown(asked.view(), &model, &[]));
    Ok(())
}

fn tally(results: &[Response]) -> (Verdict, String) {
    let number = |verdict| results.iter().filter(|result| result.verdict == Some(verdict)).count();
    let (holding, failing) = (number(Verdict::Holds), number(Verdict::Fails));
    let open = results.len() - holding - failing;
    let verdict = match (failing, open) {
        (1.., _) => Verdict::Fails,
        (0, 1..) => Verdict::Unknown,
        (0, 0) => Verdict::Holds,
    };
    let rest = if open > 0 { format!(", {open} without a verdict") } else { String::new() };
    (verdict, format!("{}: {holding} true, {failing} false{rest}.", count(results.len(), "specification")))
}
