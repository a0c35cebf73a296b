//! One method of [`Inquiry`] for each [`Question`].

mod check;
mod coloring;
mod grade;
mod model;
mod optimum;
mod parse;
mod pipeline;
mod play;
mod reason;
mod refutation;
mod run;
mod specifications;
mod synth;
mod trace;
mod translate;
mod words;

pub(super) use synth::Solved;

use super::Question;
use super::inquiry::{Inquiry, Outcome};

impl Inquiry<'_> {
    pub fn answer(&mut self) -> Outcome {
        match self.request.question {
            Question::Parse => self.parse(),
            Question::Eval => self.eval(),
            Question::Check => self.check(),
            Question::Sat => self.sat(),
            Question::Compare => self.compare(),
            Question::Translate => self.translate(),
            Question::Synth | Question::Play => self.synth(),
            Question::Model => self.summarize(),
            Question::Edit => self.edit(),
            Question::Trace => self.trace(),
            Question::Run => self.run(),
            Question::Pipeline => self.pipeline(),
            Question::Grade => self.grade(),
        }
    }
}
