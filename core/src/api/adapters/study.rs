//! What kind of property a formula states.

use crate::api::asked::Asked;
use crate::api::request::{Question, Request};
use crate::api::response::{Response, Verdict};
use crate::budget::Exhausted;
use crate::explain;
use crate::library::{Input, Result};

pub(super) fn study(asked: Asked, response: &mut Response) -> Result<()> {
    let language = &asked.language(Input::Formula)?;
    asked.refuse_stray_values(&[&language.formula])?;
    let context = asked.about(&language.formula);
    let (sentence, study) = if context.parameters().open.is_empty() {
        let Request { formula: text, set, budget, alphabet, .. } = asked.request;
        let request = Request {
            set: set.clone(),
            budget: *budget,
            alphabet: alphabet.clone(),
            ..Request::new(Question::Study, text)
        };
        let found = match asked.memory.study.take() {
            Some((known, found)) if known == request => found,
            _ => asked.solver.study_language(language)?,
        };
        let (sentence, study, pictures) =
            explain::study::findings(context, language, &found, asked.request.repetitions.unwrap_or(2));
        (response.pictures, response.exhausted) = (pictures, found.gave_up(Exhausted::States));
        // The next caller may be more patient.
        asked.memory.study.set((!found.gave_up(Exhausted::Stopped)).then_some((request, found)));
        (sentence, study)
    } else {
        explain::study::unset(context)
    };
    response.verdict =
        study.evidence.iter().any(|evidence| evidence.holds.is_none()).then_some(Verdict::Unknown);
    (response.sentence, response.study) = (Some(sentence), Some(study));
    Ok(())
}
