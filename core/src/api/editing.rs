//! What an editor needs at each keystroke or click. None of it brings the engine along.

use alloc::borrow::Cow;

use super::response::Reading;
use crate::explain::output::Lasso;
use crate::library::{Message, Span};
use crate::model;
use crate::prelude::*;
use crate::syntax::{self, Notation};

/// A stretch of text to be coloured.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// Its bytes.
    pub span: Span,
    /// `proposition`, `constant`, `boolean`, `temporal`, `regex`, `bound`, `open`, `close`, `comment` or `invalid`;
    /// in a model `comment`, `keyword`, `letter`, `bracket`, `boolean`, `constant` or `temporal`. An automaton has
    /// those of a model, with `letter` for its states, and in its guards those of a formula.
    pub class: &'static str,
}

/// The tokens of a formula, an ω-regular expression or an automaton, even of a broken one.
pub fn highlight(formula: &str) -> Vec<Token> {
    if model::WrittenAutomaton::starts(formula) {
        return highlight_model(formula);
    }
    let tokens = syntax::highlight(formula).into_iter();
    tokens.map(|(span, class)| Token { span: span.into(), class: class.name() }).collect()
}

/// The tokens of a word, or of a model in any format, that are worth a colour.
pub fn highlight_model(text: &str) -> Vec<Token> {
    model::highlight(text).into_iter().map(|(span, class)| Token { span: span.into(), class }).collect()
}

/// Whether a model is in the language of NuSMV, and so may have specifications of its own.
pub fn is_smv(model: &str) -> bool {
    model::Format::of(model) == model::Format::Smv
}

/// Whether a formula has a path quantifier. Only [`Question::Check`](super::Question::Check) takes such a formula.
pub fn is_ctl(formula: &str) -> bool {
    syntax::is_ctl(formula)
}

/// The ways to write a language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Writing {
    /// A formula.
    Formula,
    /// An ω-regular expression.
    Expression,
    /// An automaton in the playground's format, which [`Question::Edit`](super::Question::Edit) can change.
    Automaton,
    /// An automaton in HOA.
    Hoa,
}

impl Writing {
    /// How a text is meant, even a broken one, beside the [`alphabet`](super::Request::alphabet) of a request.
    pub fn of(text: &str, alphabet: &str) -> Self {
        match model::Format::of(text) {
            model::Format::Automaton => Self::Automaton,
            _ if model::WrittenAutomaton::starts(text) => Self::Hoa,
            _ if syntax::Omega::starts(text, syntax::Alphabet::parse(alphabet).ok().as_ref()) => {
                Self::Expression
            }
            _ => Self::Formula,
        }
    }
}

/// The text of a file in UTF-8, UTF-16 or Windows-1252.
pub fn decode<'a>(bytes: impl Into<Cow<'a, [u8]>>) -> Result<String, Box<Message>> {
    syntax::decode(bytes).map_err(|error| Message::new(error.to_string()).into())
}

/// A change to a word in a grid.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WordEdit {
    /// Flips a proposition at a position. Over an alphabet, it puts that letter there.
    Flip(usize, String),
    /// Repeats the letter at this position.
    Duplicate(usize),
    /// Removes this position, unless it is the only one.
    Remove(usize),
    /// Lets the cycle start at this position.
    LoopFrom(usize),
}

impl Reading {
    /// The propositions that a list of inputs stands for. An entry may be a list, such as `a b`, or name an array.
    pub fn named_by(&self, entries: &[String]) -> Vec<String> {
        syntax::names_in(entries, &self.propositions.iter().map(String::as_str).collect::<Vec<_>>())
    }
}

impl Lasso {
    /// The text of the word after an edit. An edit at a position that does not exist changes nothing.
    pub fn edited(&self, edit: &WordEdit) -> String {
        let mut letters: Vec<_> = self.steps().map(|step| step.props.clone()).collect();
        let mut start = self.prefix.len();
        match *edit {
            WordEdit::Flip(position, ref name) if position < letters.len() && self.has_alphabet => {
                letters[position] = [name.clone()].into();
            }
            WordEdit::Flip(position, ref name) if position < letters.len() => {
                let letter = &mut letters[position];
                match letter.iter().position(|prop| prop == name) {
                    Some(index) => drop(letter.remove(index)),
                    None => letter.push(name.clone()),
                }
            }
            WordEdit::Duplicate(position) if position < letters.len() => {
                letters.insert(position, letters[position].clone());
                start += usize::from(position < start);
            }
            WordEdit::Remove(position) if position < letters.len() && letters.len() > 1 => {
                letters.remove(position);
                start = (start - usize::from(position < start)).min(letters.len() - 1);
            }
            WordEdit::LoopFrom(position) if position < letters.len() => start = position,
            _ => {}
        }
        let (prefix, cycle) = letters.split_at(start);
        match self.has_alphabet {
            true => syntax::print_letters(prefix, cycle, Notation::Ascii),
            false => syntax::print_word(prefix, cycle, &self.propositions, Notation::Ascii),
        }
    }
}
