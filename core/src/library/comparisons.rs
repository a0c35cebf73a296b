//! A formula with `v = c` or `v != c` is read beside the other texts of its question.

use super::alphabet::Alphabet;
use super::formula::Formula;
use super::language::Language;
use super::model::Model;
use super::solver::Solver;
use super::word::Word;
use crate::model::Format;
use crate::prelude::*;
use crate::syntax::comparisons::Comparisons;

/// What gives the propositions of a question their truth.
#[derive(Clone, Copy)]
pub(crate) enum Labels<'a> {
    /// The question is about all words.
    None,
    Of(&'a [&'a str]),
    /// An SMV model evaluates comparisons itself.
    Smv,
}

impl Formula {
    /// The formula as it reads beside the `others` and the labels. That reading is final: a second call keeps it.
    pub(crate) fn beside(&self, others: &[&Formula], labels: Labels, solver: &Solver) -> Self {
        let Some(written) = &self.written else { return self.clone() };
        let (mut tree, text) = ((**written).clone(), &*self.source.text);
        let labels = match labels {
            Labels::None => &[],
            Labels::Of(labels) => labels,
            Labels::Smv => return self.with_tree(tree, true),
        };
        let letters = solver.alphabet.iter().flat_map(Alphabet::letters).map(String::as_str);
        let labels: &Vec<_> = &labels.iter().copied().chain(letters).collect();
        let all: Vec<_> = [self].iter().chain(others).map(|it| it.as_written()).collect();
        let mut comparisons = Comparisons::new(&all, labels);
        // The others come first, so that an equation of theirs can stand beside one of this formula in the note.
        for other in others {
            other
                .written
                .iter()
                .for_each(|it| drop(comparisons.resolve(&mut (**it).clone(), &other.source.text)));
        }
        if let Some(note) = comparisons.resolve(&mut tree, text) {
            solver.note(self.source.place(&note));
        }
        self.with_tree(tree, false)
    }

    /// The propositions of an automaton or an expression count as labels.
    pub(crate) fn beside_language(&self, other: &Language, solver: &Solver) -> Self {
        match other.formula() {
            Some(other) => self.beside(&[other], Labels::None, solver),
            None => self.beside(&[], Labels::Of(&other.propositions()), solver),
        }
    }

    pub(crate) fn beside_word(&self, word: &Word, solver: &Solver) -> Self {
        match self.written {
            Some(_) => self.beside(&[], Labels::Of(&word.mentioned()), solver),
            None => self.clone(),
        }
    }

    pub(crate) fn beside_model(&self, others: &[&Formula], model: &Model, solver: &Solver) -> Self {
        match model.content.format() {
            _ if self.written.is_none() => self.clone(),
            Format::Smv => self.beside(others, Labels::Smv, solver),
            _ => self.beside(others, Labels::Of(&model.propositions()), solver),
        }
    }
}
