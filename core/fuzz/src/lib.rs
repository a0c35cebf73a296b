//! What the fuzz targets share. Each goes through the public interface, as a user's input does.

use pldl::api::{Engine, Input, Question, Request, Response};

/// Answers on a small budget, and checks that every message points into the text that it is about.
pub fn ask(question: Question, formula: &str, fill: impl FnOnce(&mut Request)) -> Response {
    let mut request = Request::new(question, formula);
    request.budget = Some(3000);
    fill(&mut request);
    let response = Engine::default().answer(&request);
    check_places(&request, &response);
    response
}

fn check_places(request: &Request, response: &Response) {
    for message in response.error.iter().chain(&response.notes) {
        let text = match message.input {
            Some(Input::Model) => &request.model,
            Some(Input::Word) => &request.word,
            _ => &request.formula,
        };
        assert!(
            message.span.as_ref().is_none_or(|span| text.get(span.start..span.end).is_some()),
            "{message:?}"
        );
        assert!(message.fix.as_ref().is_none_or(|fix| fix.apply(text).is_some()), "{message:?}");
    }
    response.results.iter().flatten().for_each(|result| check_places(request, result));
}

/// Reads the model and checks the formula on it, or its own specifications if the formula is empty.
pub fn check(model: &str, formula: &str) -> Response {
    ask(Question::Check, formula, |request| request.model = model.into())
}
