//! The work on one request: reading its texts, and collecting its answer.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::engine::Memory;
use super::outline::Keys;
use super::parameters::bound;
use super::wording::code;
use super::{Fix, Input, Message, Request, Response, Span, Verdict};
use crate::budget::{Budget, Exhausted, Limited};
use crate::logic::{self, FormulaId, Formulas, Lasso, Letter, Lowered, Open, PropId, rewrite};
use crate::order::Order;
use crate::syntax::{self, Diagnostic, tree};

/// Why a question has no answer.
pub(super) enum Stop {
    Refused(Box<Message>),
    Exhausted(Exhausted),
}

pub(super) type Outcome<T = ()> = Result<T, Stop>;

impl From<Exhausted> for Stop {
    fn from(reason: Exhausted) -> Self {
        Self::Exhausted(reason)
    }
}

impl From<Message> for Stop {
    fn from(error: Message) -> Self {
        Self::Refused(Box::new(error))
    }
}

pub(super) fn refuse<T>(message: impl Into<String>) -> Outcome<T> {
    Err(Message::new(message).into())
}

/// A formula of the request, from its text to the values of its parameters.
pub(super) struct Typed {
    pub input: Input,
    pub tree: tree::Formula,
    pub lowered: Lowered,
    /// The values of the parameters that are set.
    pub set: logic::Valuation,
    /// The formula with those values in place.
    pub formula: FormulaId,
    pub open: Open,
}

pub(super) struct Inquiry<'a> {
    pub request: &'a Request,
    pub budget: &'a Budget<'a>,

    pub memory: &'a Memory,
    /// Whether a picture of the model comes with the answer.
    pub shows_model: bool,
    pub formulas: Formulas,
    /// The link keys of the formula that the pictures are about.
    pub keys: Keys,
    pub response: Response,
}

impl<'a> Inquiry<'a> {
    pub fn new(request: &'a Request, budget: &'a Budget<'a>, memory: &'a Memory) -> Self {
        let (formulas, keys, response) = Default::default();
        Self { request, budget, memory, shows_model: true, formulas, keys, response }
    }

    /// The answer, however the work ended. A verdict stands even if the budget ran out on what came after it.
    pub fn finish(mut self, outcome: Outcome) -> Response {
        self.response.exhausted |= matches!(outcome, Err(Stop::Exhausted(Exhausted::States)));
        match outcome {
            Ok(()) => {}
            Err(Stop::Refused(error)) => {
                return Response { notes: self.response.notes, ..Response::from(*error) };
            }
            Err(Stop::Exhausted(reason)) if self.response.verdict.is_some() => {
                self.note(format!(
                    "The verdict is certain, but the rest of the answer is missing: {}.",
                    self.why(reason)
                ));
            }
            Err(Stop::Exhausted(reason)) => {
                self.conclude(Verdict::Unknown, format!("No answer: {}.", self.why(reason)))
            }
        }
        self.response
    }

    pub fn why(&self, reason: Exhausted) -> String {
        match reason {
            Exhausted::States => format!("{reason} ({}), which you can raise", self.budget.limit()),
            _ => format!("{reason}"),
        }
    }

    pub fn conclude(&mut self, verdict: Verdict, sentence: impl Into<String>) {
        self.response.verdict = Some(verdict);
        self.response.sentence = Some(sentence.into());
    }

    pub fn note(&mut self, message: impl Into<String>) {
        self.response.notes.push(Message::new(message));
    }

    pub fn note_in<'d>(&mut self, input: Input, notes: impl IntoIterator<Item = &'d Diagnostic>) {
        for note in notes {
            let note = self.place(input, note);
            if !self.response.notes.contains(&note) {
                self.response.notes.push(note);
            }
        }
    }

    pub fn text(&self, input: Input) -> &'a str {
        match input {
            Input::Formula => &self.request.formula,
            Input::Second => &self.request.second,
            Input::Assumption => &self.request.assumption,
            Input::Model => &self.request.model,
            Input::Word => &self.request.word,
            Input::Attempt => &self.request.attempt,
        }
    }

    pub fn has(&self, input: Input) -> bool {
        !self.text(input).trim().is_empty()
    }

    pub fn place(&self, input: Input, diagnostic: &Diagnostic) -> Message {
        let (line, column) = diagnostic.span.line_column(self.text(input));
        let fix = diagnostic
            .fix
            .as_ref()
            .map(|fix| Fix { span: fix.span.into(), replacement: fix.replacement.clone() });
        let (message, span) = (diagnostic.message.clone(), Some(diagnostic.span.into()));
        Message { message, line, column, input: Some(input), span, related: None, fix }
    }

    /// Reads a formula. Only the parameters of an assumption are its own.
    pub fn formula(&mut self, input: Input) -> Outcome<Typed> {
        let parsed = syntax::parse(self.text(input)).map_err(|error| self.place(input, &error))?;
        self.note_in(input, &parsed.notes);
        self.typed(input, parsed.formula)
    }

    pub fn typed(&mut self, input: Input, tree: tree::Formula) -> Outcome<Typed> {
        let lowered = logic::lower(&mut self.formulas, &tree, (input == Input::Assumption).into());
        let mut set = logic::Valuation::new();
        for parameter in &lowered.parameters {
            if let Some(&value) = self.request.set.get(&parameter.name) {
                set.insert(parameter.id, bound(value, &format!("The value of {}", code(&parameter.name)))?);
            }
        }
        let formula = self.at(lowered.formula, &set);
        let is_closed = set.len() == lowered.parameters.len();
        let open = if is_closed { Open::default() } else { Open::of(&self.formulas, formula) };
        Ok(Typed { input, tree, lowered, set, formula, open })
    }

    /// The request's one formula, ready for a question that needs it well-formed.
    pub fn sole_formula(&mut self) -> Outcome<Typed> {
        let typed = self.formula(Input::Formula)?;
        self.refuse_stray_values(&[&typed])?;
        self.refuse_mixed(&typed)?;
        self.link(&typed);
        Ok(typed)
    }

    pub fn link(&mut self, typed: &Typed) {
        if self.request.explain {
            self.keys = Keys::of(typed);
            self.follow(|formulas, formula| rewrite::set(formulas, formula, &typed.set));
        }
    }

    /// Lets what a rewriting makes of each subformula keep that subformula's link keys.
    pub fn follow(&mut self, rewriting: impl FnMut(&mut Formulas, FormulaId) -> FormulaId) {
        self.keys.follow(&mut self.formulas, rewriting);
    }

    pub fn at(&mut self, formula: FormulaId, valuation: &logic::Valuation) -> FormulaId {
        if valuation.is_empty() { formula } else { rewrite::set(&mut self.formulas, formula, valuation) }
    }

    pub fn word(&mut self, input: Input) -> Outcome<Lasso<Letter>> {
        let word = syntax::parse_word(self.text(input)).map_err(|error| self.place(input, &error))?;
        self.note_in(input, &word.notes);
        let names = Lasso { prefix: word.prefix, cycle: word.cycle };
        Ok(names.map(|names| self.letter(names)))
    }

    pub fn letter(&mut self, names: &[String]) -> Letter {
        let mut letter: Letter = names.iter().map(|name| self.formulas.prop(name)).collect();
        letter.order();
        letter.dedup();
        letter
    }

    pub fn holds(
        &self,
        formula: FormulaId,
        word: &Lasso<Letter>,
        valuation: &logic::Valuation,
    ) -> Limited<bool> {
        logic::holds(&self.formulas, formula, word, valuation, self.budget)
    }

    /// The colour, under the paper's name unless the user has taken that.
    pub fn color(&mut self) -> PropId {
        self.formulas.fresh_prop(&self.unused_name(&["p", "color"]))
    }

    /// The first of these names that none of the user's propositions has, or else the last with a number.
    pub fn unused_name(&self, wishes: &[&str]) -> String {
        let taken = self.shown(self.formulas.props());
        let numbered = (2..).map(|number| format!("{}{number}", wishes[wishes.len() - 1]));
        let mut names = wishes.iter().copied().map(String::from).chain(numbered);
        names.find(|name| !taken.contains(name)).unwrap_or_default()
    }

    pub fn names(&self, props: &[PropId]) -> Vec<String> {
        props.iter().map(|&prop| self.formulas.prop_name(prop).into()).collect()
    }
}

impl From<syntax::Span> for Span {
    fn from(span: syntax::Span) -> Self {
        Self { start: span.start, end: span.end }
    }
}
