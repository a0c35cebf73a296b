//! What the fuzz targets share. Each goes through the public interface, as a user's input does.

use pldl::Error;
use pldl::api::{Engine, Input, Message, Question, Request, Response, Verdict};
use pldl::exercises::{Class, HandIn, Mark, Sheet};

const BUDGET: u64 = 3000;

/// Answers on a small budget, and checks that every message points into the text that it is about.
pub fn ask(question: Question, formula: &str, fill: impl FnOnce(&mut Request)) -> Response {
    let mut request = Request::new(question, formula);
    request.budget = Some(BUDGET);
    fill(&mut request);
    let response = Engine::default().answer(&request);
    check_places(&request, &response);
    response
}

/// Asks again on a smaller budget, which the `input` picks. That may cost an answer, but must not change one.
pub fn ask_twice(request: &Request, input: &str) -> Response {
    let hash = input.bytes().fold(0, |hash: u64, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
    // Most budgets are tiny, since those end a question in its early stages.
    let [ample, small] = [BUDGET, (hash / 4 % BUDGET) >> (hash % 4 * 2)].map(|budget| {
        ask(request.question, "", |it| {
            it.clone_from(request);
            it.budget = Some(budget);
        })
    });
    check_agreement(&ample, &small);
    ample
}

fn check_agreement(ample: &Response, small: &Response) {
    let is_unknown = |it: &Response| it.verdict == Some(Verdict::Unknown);
    // Which variables a search leaves out depends on its budget, and with them whether it meets their faults.
    let is_fault = |it: &Response| {
        it.error.as_ref().is_some_and(|error| {
            ["The path that leads there", "in an initial state"]
                .iter()
                .any(|words| error.message.contains(words))
        })
    };
    let has_fault = |it| is_fault(it) || results(it).any(is_fault);
    if !is_unknown(ample) && !is_unknown(small) && !has_fault(ample) && !has_fault(small) {
        let answer = |it: &Response| (it.verdict, it.steps, it.correct, it.error.is_some());
        assert_eq!(answer(ample), answer(small), "{ample:?}\n{small:?}");
    }
    results(ample).zip(results(small)).for_each(|(ample, small)| check_agreement(ample, small));
}

fn results(response: &Response) -> impl Iterator<Item = &Response> {
    response.results.iter().chain(&response.ctl_results).flatten()
}

/// Grades the hand-ins, with each answer on two budgets.
pub fn grade(sheet: Sheet, hand_ins: &str, input: &str) {
    let Ok(mut class) = Class::new(sheet) else { return };
    for hand_in in HandIn::all_in(hand_ins) {
        class.add("", hand_in.map_err(|error| error.to_string()));
    }
    let marks: Vec<_> =
        class.attempts().map(|(task, answer)| Mark::from(&ask_twice(&task.request(answer), input))).collect();
    if let Ok(results) = class.results(&marks) {
        results.to_csv();
    }
}

/// Checks that the error of a reader points into its text.
pub fn check_error(error: &Error, text: &str) {
    if let Error::Invalid(message) = error {
        check_place(message, text);
    }
}

fn check_place(message: &Message, text: &str) {
    assert!(message.span.is_none_or(|span| text.get(span.start..span.end).is_some()), "{message:?}");
    assert!(message.fix.as_ref().is_none_or(|fix| fix.apply(text).is_some()), "{message:?}");
}

fn check_places(request: &Request, response: &Response) {
    for message in response.error.iter().chain(&response.notes) {
        let text = match message.input {
            Some(Input::Model) => &request.model,
            Some(Input::Word) => &request.word,
            Some(Input::Second) => &request.second,
            Some(Input::Attempt) => &request.attempt,
            Some(Input::Alphabet) => &request.alphabet,
            _ => &request.formula,
        };
        check_place(message, text);
    }
    results(response).for_each(|result| check_places(request, result));
}

/// Reads the model and checks the formula on it, or its own specifications if the formula is empty.
pub fn check(model: &str, formula: &str) -> Response {
    ask(Question::Check, formula, |request| request.model = model.into())
}
