//! Why a written automaton accepts a word or does not: its runs letter by letter, and where they die.

use super::output::{Frame, Picture, PictureKind, Walk};
use super::pictures::languages::{WRITTEN, written, written_states};
use super::view::Context;
use super::wording::{self, code, count};
use crate::automata::runs::MAX_LETTERS;
use crate::draw::{Level, Run, Vertex};
use crate::language::Runs;
use crate::library::{Language, Result, Word};
use crate::model::WrittenAutomaton;
use crate::prelude::*;

/// The runs on one word.
pub(crate) struct Acceptance<'a> {
    context: Context<'a>,
    language: &'a Language,
    automaton: &'a WrittenAutomaton,
    word: &'a Word,
    runs: Runs<'a>,
    levels: Vec<(usize, Vec<usize>)>,
    loop_start: Option<usize>,
}

impl<'a> Acceptance<'a> {
    /// `None` for a formula.
    pub fn new(context: Context<'a>, language: &'a Language, word: &'a Word) -> Result<Option<Self>> {
        let Some(automaton) = &language.automaton else { return Ok(None) };
        let runs = context.solver.scoped(|solver| Runs::new(automaton, &word.letters, &solver.budget))?;
        let (levels, loop_start) = runs.levels(MAX_LETTERS);
        Ok(Some(Self { context, language, automaton, word, runs, levels, loop_start }))
    }

    /// The reason for the verdict. The states of an expression's automaton are named only if that is `shown`.
    pub fn reason(&self, is_shown: bool) -> String {
        let (has_ended, is_named) = (
            self.loop_start.is_none() && self.levels.len() < MAX_LETTERS,
            is_shown || self.language.expression.is_none(),
        );
        match (&self.runs.accepting, self.levels.last()) {
            (Some(run), _) if is_named => self.accepting(&run.prefix, &run.cycle),
            (None, None) => "There is no initial state, so no run starts.".into(),
            (None, Some((position, states))) if has_ended && is_named => format!(
                "Every run dies: at position {}, there is no edge for {} from {}.",
                wording::position(&self.runs.word, self.levels.len() as u64 - 1),
                code(&self.letter(*position)),
                self.names(states)
            ),
            (None, Some(_)) if has_ended => {
                let start: Vec<_> = self.levels.iter().map(|&(position, _)| self.letter(position)).collect();
                format!("No word of the expression starts with {}.", code(&start.join(" ")))
            }
            _ if !is_named => String::new(),
            _ if self.runs.recurring.is_empty() => {
                format!("Every run dies, after more than {MAX_LETTERS} letters.")
            }
            _ => {
                let lack = match self.automaton.has_accepting_states() {
                    true => "so none visits an accepting state again and again".into(),
                    false => format!("and none of them satisfies {}", code(&self.automaton.acceptance.text)),
                };
                format!(
                    "The runs that go on for ever end up in {}, {lack}.",
                    self.names(&self.runs.recurring)
                )
            }
        }
    }

    fn accepting(&self, prefix: &[usize], cycle: &[usize]) -> String {
        let name = |&state: &usize| self.automaton.states[state].name.as_str();
        let before: String = prefix.iter().flat_map(|state| [name(state), " "]).collect();
        let run = code(&format!("{before}({})^ω", cycle.iter().map(name).collect::<Vec<_>>().join(" ")));
        match cycle.iter().find(|&&state| self.automaton.states[state].sets.contains(&0)) {
            Some(state) if self.automaton.has_accepting_states() => {
                format!("The run {run} visits the accepting state {} again and again.", code(name(state)))
            }
            _ => format!("A run through {run} satisfies {}.", code(&self.automaton.acceptance.text)),
        }
    }

    /// The steps in the picture of the automaton, that picture, and one of all runs.
    pub fn shown(&self) -> (Walk, Vec<Picture>) {
        let frames = (0..=self.levels.len()).map(|read| self.frame(read)).collect();
        let runs = (self.context.view.wants("run") && !self.levels.is_empty()).then(|| self.picture());
        (
            Walk { picture: WRITTEN.into(), frames },
            written(self.context, self.language).into_iter().chain(runs).collect(),
        )
    }

    /// The automaton after so many letters.
    fn frame(&self, read: usize) -> Frame {
        let name = |state: usize| self.automaton.states[state].name.clone();
        let (mut frame, mut states, mut dead) =
            (Frame::default(), self.automaton.initial.clone(), Vec::new());
        let mut sentences = Vec::new();
        if let Some((position, before)) = read.checked_sub(1).map(|last| &self.levels[last]) {
            states.clear();
            for &state in before {
                let next = self.runs.successors(state, *position);
                frame.edges.extend(next.iter().map(|&to| format!("{}→{}", name(state), name(to))));
                dead.extend(next.is_empty().then_some(state));
                states.extend(next);
            }
            frame.position = self.runs.word.advance(*position, 1);
            let place = wording::position(&self.runs.word, read as u64 - 1);
            sentences.push(format!("It reads {} at position {place}.", code(&self.letter(*position))));
        }
        states.sort_unstable();
        states.dedup();
        if !states.is_empty() {
            sentences.extend(
                (!dead.is_empty())
                    .then(|| format!("A run in {} has no edge for it, and dies.", self.names(&dead))),
            );
            sentences.push(format!(
                "{} in {}.",
                if read == 0 { "It starts" } else { "It can be" },
                self.names(&states)
            ));
        }
        if read == self.levels.len() {
            sentences.extend(self.loop_start.map(|_| "From here on it all repeats.".into()));
            sentences.push(self.reason(true));
            frame.matched = self.runs.accepting.is_some();
        }
        let [states, dead] = [states, dead].map(|states| states.into_iter().map(name).collect());
        Frame { states, dead, sentence: sentences.join(" "), ..frame }
    }

    fn picture(&self) -> Picture {
        let title = "All runs on the word";
        let mut run = Run {
            title: title.into(),
            states: written_states(self.automaton),
            loop_start: self.loop_start,
            ..Run::default()
        };
        for (index, &(position, ref states)) in self.levels.iter().enumerate() {
            let vertex = |&state: &usize| Vertex {
                state,
                successors: Some(self.runs.successors(state, position)).filter(|next| !next.is_empty()),
                lit: self.runs.accepting.as_ref().is_some_and(|run| *run.at(index) == state),
            };
            run.levels.push(Level {
                position,
                letter: self.letter(position),
                vertices: states.iter().map(vertex).collect(),
            });
        }
        let caption = match (&self.runs.accepting, self.loop_start) {
            (Some(_), _) => "An accepting run is lit".into(),
            (None, None) if self.levels.len() < MAX_LETTERS => {
                format!("No run reads {}", count(self.levels.len(), "letter"))
            }
            _ => "No run accepts".into(),
        };
        let picture =
            Picture { states: run.levels.len(), caption, ..Picture::titled("run", PictureKind::Run, title) };
        picture.drawn(self.context.view, || run.draw())
    }

    fn letter(&self, position: usize) -> String {
        self.context.letter(self.word.at(position))
    }

    /// "`q0` or `q1`"
    fn names(&self, states: &[usize]) -> String {
        wording::alternatives(states.iter().map(|&state| code(&self.automaton.states[state].name)))
    }
}
