//! A request on its way to an adapter: its texts as typed values, and the end of its answer.

use alloc::rc::Rc;
use core::cell::{Cell, RefCell};

use super::editing::Writing;
use super::request::{Question, Request};
use super::response::{Response, Verdict};
use crate::budget::Exhausted;
use crate::exercises::Exercise;
use crate::explain::pictures::Pictures;
use crate::explain::{Context, View};
use crate::library::{
    Alphabet, Error, Fix, Formula, Input, Labels, Language, Message, Model, Result, Solver, Study, Synthesis,
    Valuation, Word, code, refuse,
};
use crate::model::Format;
use crate::prelude::*;
use crate::space::Cache;
use crate::syntax::{Diagnostic, Omega, Span, closest};

/// A caller who wants no explanations rarely asks twice, so a longer model is not copied to be recognised again.
const MAX_COPIED: usize = 1 << 20;

/// What an engine keeps from one request to the next.
#[derive(Default)]
pub(super) struct Memory {
    model: Cell<Option<Model>>,
    /// What has been explored of that model.
    pub cache: Rc<Cell<Cache>>,
    pub game: Cell<Option<Rc<SolvedGame>>>,
    /// A finished study with the fields that it depends on, kept to show its words at other lengths.
    pub study: Cell<Option<(Request, Study)>>,
}

/// A finished synthesis, kept for the rounds of play that follow.
pub(super) struct SolvedGame {
    pub request: Request,
    pub synthesis: Synthesis,
    pub best: Option<Vec<Valuation>>,
}

#[derive(Clone, Copy)]
pub(super) struct Asked<'a> {
    pub request: &'a Request,
    pub solver: &'a Solver<'a>,
    pub memory: &'a Memory,
}

impl<'a> Asked<'a> {
    /// Runs an adapter, and collects its notes. An adapter writes each field as soon as it is known, so that a verdict
    /// stands even if the budget runs out on what comes after it.
    pub fn respond(self, adapter: &dyn Fn(Asked, &mut Response) -> Result<()>) -> Response {
        let (notes, mut response) = (RefCell::new(Vec::new()), Response::default());
        let note = |note| {
            if !notes.borrow().contains(&note) {
                notes.borrow_mut().push(note);
            }
        };
        // The question itself comes before those that explain its answer.
        let first = Cell::new(None);
        let report = |stats| first.set(first.get().or(Some(stats)));
        let solver = self.solver.clone().on_note(&note).on_stats(&report);
        match solver.scoped(|solver| adapter(Asked { solver, ..self }, &mut response)) {
            Ok(()) => {}
            Err(Error::Invalid(error)) => response = Response::from(*error),
            Err(Error::Exhausted(reason)) => {
                response.exhausted |= reason == Exhausted::States;
                let why = match reason {
                    Exhausted::States => {
                        format!("{reason} ({}), which you can raise", self.solver.budget.limit())
                    }
                    _ => format!("{reason}"),
                };
                if response.verdict.is_some() {
                    note(Message::new(format!(
                        "The verdict is certain, but the rest of the answer is missing: {why}."
                    )));
                } else {
                    response.conclude(Verdict::Unknown, format!("No answer: {why}."));
                }
            }
        }
        let stats = first.get().filter(|_| self.request.stats && response.error.is_none());
        Response { notes: notes.take(), stats, ..response }
    }

    pub fn text(&self, input: Input) -> &'a str {
        match input {
            Input::Formula => &self.request.formula,
            Input::Second => &self.request.second,
            Input::Assumption => &self.request.assumption,
            Input::Model => &self.request.model,
            Input::Word => &self.request.word,
            Input::Attempt => &self.request.attempt,
            Input::Alphabet => &self.request.alphabet,
        }
    }

    pub fn has(&self, input: Input) -> bool {
        !self.text(input).trim().is_empty()
    }

    pub fn formula(&self, input: Input) -> Result<Formula> {
        self.refuse_other_language(input)?;
        let formula = Formula::read(self.text(input), input)?;
        self.pass_on(formula.notes());
        Ok(if formula.depends_on_others() { self.beside_other_texts(&formula, input) } else { formula })
    }

    /// The reader of formulas would take `a^ω` for an `xor`. It names HOA itself, which is most often meant as a model.
    fn refuse_other_language(&self, input: Input) -> Result<()> {
        let (what, more) = match Writing::of(self.text(input), "") {
            Writing::Automaton => ("an automaton", " It can also be the model of a check."),
            Writing::Expression => ("an ω-regular expression", ""),
            _ => return Ok(()),
        };
        let message = format!(
            "This is {what}, and here only a formula will do. It can be compared, run on a word, studied, and translated \
             to a formula of LDL.{more}"
        );
        Err(Message::at(
            self.text(input),
            input,
            &Diagnostic::new(Span::new(0, self.text(input).trim_end().len()), message),
        )
        .into())
    }

    /// A formula, an automaton or an expression, which keeps to the alphabet.
    pub fn language(&self, input: Input) -> Result<Language> {
        let language = match Language::read_unless_formula(self.text(input), input, self.solver)? {
            Some(language) => language,
            None => self.formula(input).map_err(|error| self.with_omega_hint(input, error))?.into(),
        };
        self.pass_on(language.notes());
        self.solver.over(&[&language]).map(|_| language)
    }

    /// Over an alphabet, a text that is no formula may be a row of letters that lacks its `ω`.
    fn with_omega_hint(&self, input: Input, error: Error) -> Error {
        let (text, alphabet) = (self.text(input), self.solver.alphabet.as_ref().map(|it| &*it.0));
        match error {
            Error::Invalid(_)
                if alphabet.is_some() && Omega::parse(&format!("({text}\n)^ω"), alphabet).is_ok() =>
            {
                let message = format!(
                    "{} is a regular expression, which matches only finite words. In a formula it belongs in `<…>` or \
                     `[…]`. An ω-regular expression ends in `^ω`, as in `(a + b)*; b^ω`.",
                    code(text.trim())
                );
                Message::at(text, input, &Diagnostic::new(Span::new(0, text.trim_end().len()), message))
                    .into()
            }
            other => other,
        }
    }

    /// The request's one language, for a question that needs a formula well-formed.
    pub fn sole_language(&self) -> Result<Language> {
        let language = self.language(Input::Formula)?;
        self.refuse_stray_values(&[&language.formula])?;
        language.formula.refuse_mixed(self.solver).map(|()| language)
    }

    /// That of the request, or else that of an automaton in it, since it says how the other texts are read.
    pub fn alphabet(&self) -> Result<Option<Alphabet>> {
        if self.has(Input::Alphabet) {
            return self.text(Input::Alphabet).parse().map(Some);
        }
        let has_second = matches!(self.request.question, Question::Compare | Question::Parse);
        let inputs = [Input::Formula].into_iter().chain(has_second.then_some(Input::Second));
        Ok(inputs.filter_map(|input| Alphabet::declared_in(self.text(input))).next())
    }

    /// A text that cannot be read counts as absent here. Its error comes when the adapter gets to it.
    fn beside_other_texts(&self, formula: &Formula, input: Input) -> Formula {
        use Input::{Assumption, Attempt, Model, Second, Word};
        let (formulas, labelled): (&[Input], &[Input]) = match (self.request.question, self.request.exercise)
        {
            (
                Question::Sat
                | Question::Study
                | Question::Translate
                | Question::Synth
                | Question::Play
                | Question::Game,
                _,
            ) => (&[], &[]),
            (Question::Eval | Question::Trace | Question::Run, _) => (&[], &[Word]),
            (Question::Compare, _) => (&[Input::Formula, Second], &[]),
            (Question::Grade, Exercise::Formula) => (&[Input::Formula, Attempt], &[]),
            (Question::Grade, Exercise::Satisfy | Exercise::Violate) => (&[], &[Model, Attempt]),
            (Question::Parse, _) => (&[Second, Assumption], &[Model, Word]),
            _ => (&[Input::Formula, Assumption], &[Model]),
        };
        let others = formulas.iter().filter(|&&other| other != input);
        let as_language =
            |&other: &Input| Language::read_unless_formula(self.text(other), other, self.solver).ok()?;
        if let Some(other) = others.clone().find_map(as_language) {
            return formula.beside_language(&other, self.solver);
        }
        let others: Vec<_> =
            others.filter_map(|&other| Formula::read(self.text(other), other).ok()).collect();
        let (others, quiet) = (Vec::from_iter(&others), Asked { solver: &self.solver.silent(), ..*self });
        let beside = match labelled.iter().find(|&&it| self.has(it)) {
            Some(Model) if Format::of(self.text(Model)) == Format::Smv => {
                Ok(formula.beside(&others, Labels::Smv, self.solver))
            }
            Some(Model) => {
                quiet.model(Model, &[]).map(|model| formula.beside_model(&others, &model, self.solver))
            }
            Some(&word) => quiet.word(word).map(|word| formula.beside_word(&word, self.solver)),
            // The note would show the student a part of the solution.
            None if input == Attempt => Ok(formula.beside(&others, Labels::None, quiet.solver)),
            None => Ok(formula.beside(&others, Labels::None, self.solver)),
        };
        beside.unwrap_or_else(|_| formula.clone())
    }

    /// The request's one formula, for a question that needs it well-formed.
    pub fn sole_formula(&self) -> Result<Formula> {
        let formula = self.formula(Input::Formula)?;
        self.refuse_stray_values(&[&formula])?;
        formula.refuse_mixed(self.solver)?;
        Ok(formula)
    }

    pub fn word(&self, input: Input) -> Result<Word> {
        let (text, alphabet) = (self.text(input), self.solver.alphabet.as_ref());
        match (Word::read(text, input, alphabet), alphabet) {
            // A word from before the alphabet was given cannot be mended letter by letter.
            (Err(Error::Invalid(error)), Some(alphabet)) if error.fix.is_none() && text.contains('{') => {
                let replacement = alphabet.example();
                Err(Message {
                    fix: Some(Fix { span: Span::new(0, text.len()).into(), replacement }),
                    ..*error
                }
                .into())
            }
            (word, _) => word.inspect(|word| self.pass_on(word.notes())),
        }
    }

    /// Reads a model, unless it is the one that was read last, and explores it for these formulas.
    pub fn model(&self, input: Input, formulas: &[&Formula]) -> Result<Model> {
        let text = self.text(input);
        let is_same =
            |known: &Model| self.has(input) && known.source.input == input && *known.source.text == *text;
        let model = match self.memory.model.take().filter(is_same) {
            Some(known) => known,
            None => Model::read(text, input, self.request.explain || text.len() <= MAX_COPIED, self.solver)?,
        };
        self.memory.model.set(Some(model.clone()));
        formulas.iter().try_for_each(|formula| formula.refuse_constants_beside(text))?;
        if !formulas.is_empty() {
            let is_shown = self.request.explain || self.request.picture.is_some();
            let explore = if is_shown { Solver::drawable_space } else { Solver::space_of };
            explore(self.solver, &model, formulas)?;
        }
        self.pass_on(model.notes());
        Ok(model)
    }

    /// A value for a parameter that does not occur is a slip, which would silently leave the intended one open.
    /// Someone who looks at the explanations sees which are open, and may be in the middle of typing.
    pub fn refuse_stray_values(&self, formulas: &[&Formula]) -> Result<()> {
        let names = || formulas.iter().flat_map(|formula| formula.parameters()).map(|(name, _)| name);
        let is_stray = |name: &&String| !self.request.explain && names().all(|known| known != *name);
        let Some(stray) = self.request.set.keys().find(is_stray) else { return Ok(()) };
        let meant = closest(stray, names()).or(names().next());
        let hint = meant.map(|meant| format!(" Did you mean {}?", code(meant))).unwrap_or_default();
        refuse(format!("{} is set, but there is no parameter of that name.{hint}", code(stray)))
    }

    pub fn view(&self) -> View<'a> {
        let Request { explain, format, ref picture, ref expanded, ref projection, ref marked, .. } =
            *self.request;
        View {
            explain,
            format: format.unwrap_or_default(),
            is_export: format.is_some() || !explain,
            marked,
            picture: picture.as_deref(),
            expanded,
            projection,
            shows_formula: true,
            shows_model: !self.request.omit_model,
        }
    }

    pub fn about(&self, formula: &'a Formula) -> Context<'a> {
        Context { formula, solver: self.solver, view: self.view() }
    }

    /// Adds the pictures to a response, and a note for each that is too large.
    pub fn show(&self, response: &mut Response, Pictures { shown, too_large }: Pictures) {
        response.pictures.extend(shown);
        response.exhausted |= !too_large.is_empty();
        too_large
            .into_iter()
            .for_each(|what| self.solver.note(Message::new(format!("{what} is too large to show."))));
    }

    fn pass_on(&self, notes: &[Message]) {
        notes.iter().for_each(|note| self.solver.note(note.clone()));
    }
}
