//! An adapter for each [`Question`].

mod automata;
mod check;
mod ctl;
mod grade;
mod languages;
mod model;
mod simulate;
mod specifications;
mod states;
mod study;
mod synth;
mod words;

use super::asked::Asked;
use super::request::Question;
use super::response::Response;
use crate::library::{Input, Result, refuse};
use crate::syntax::is_ctl;

pub(super) fn answer(asked: Asked, response: &mut Response) -> Result<()> {
    let adapter = match asked.request.question {
        Question::Parse => words::parse,
        Question::Eval => words::eval,
        Question::Trace => words::trace,
        Question::Run => words::run,
        Question::Sat => words::sat,
        Question::Compare => words::compare,
        Question::Study => study::study,
        Question::Check if is_ctl(&asked.request.formula) => ctl::check,
        Question::Check if asked.has(Input::Formula) => check::check,
        Question::Check => specifications::check,
        Question::Translate => automata::translate,
        Question::Pipeline => automata::pipeline,
        Question::Synth | Question::Play => synth::synth,
        Question::Game => synth::game,
        Question::Model => model::summarize,
        Question::Simulate => simulate::simulate,
        Question::Edit => model::edit,
        Question::Grade => grade::grade,
    };
    use Question::{Compare, Eval, Parse, Run, Sat, Study, Trace, Translate};
    let mut solver = asked.solver.clone();
    if matches!(asked.request.question, Parse | Eval | Trace | Run | Sat | Compare | Study | Translate) {
        solver.alphabet = asked.alphabet()?;
    } else if asked.has(Input::Alphabet) && asked.request.question != Question::Edit {
        return refuse("An alphabet is for questions about words and languages. A model has its own labels.");
    }
    adapter(Asked { solver: &solver, ..asked }, response)
}
