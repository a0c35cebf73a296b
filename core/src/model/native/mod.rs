//! The playground's own format: a line such as `wait {req} -> busy, idle` for each state.

mod edit;
pub(super) mod numbering;
mod reader;
pub(super) mod statement;

pub(crate) use edit::{Edit, edit, spell_state, unused_name};
pub(super) use reader::{read, read_unfinished};

use super::labels::{Asked, cube_labels, unknown};
use super::states::States;
use super::{Format, Labelling, ModelError, StateId};
use crate::interner::Interner;
use crate::logic::{Formulas, lower};
use crate::prelude::*;
use crate::syntax::tree;

const NOT_DECLARED: &str = "is not among the model's `props`";
const NEVER_TRUE: &str = "labels no state, so it is false everywhere";

#[derive(Debug, Default)]
struct NativeStates {
    /// All names in a row, and where each ends.
    names: String,
    name_ends: Vec<u32>,
    propositions: Interner<String>,
    /// Whether `props` lists all propositions.
    is_closed: bool,
    /// Ascending numbers of propositions.
    labels: Interner<Vec<u32>>,
    label_of: Vec<u32>,
    fairness: Vec<tree::Formula>,
    /// In an unfinished model, the states from here on are only mentioned.
    first_undeclared: Option<StateId>,
}

impl NativeStates {
    fn push(&mut self, name: &str, label: u32) {
        self.names.push_str(name);
        self.name_ends.push(self.names.len() as u32);
        self.label_of.push(label);
    }

    fn name_of(&self, state: StateId) -> &str {
        let start = (state as usize).checked_sub(1).map_or(0, |before| self.name_ends[before]);
        &self.names[start as usize..self.name_ends[state as usize] as usize]
    }
}

impl States for NativeStates {
    fn format(&self) -> Format {
        Format::Native
    }

    fn name(&self, state: StateId) -> String {
        self.name_of(state).into()
    }

    fn propositions(&self) -> Vec<&str> {
        self.propositions.values().map(String::as_str).collect()
    }

    fn true_in(&self, state: StateId) -> Vec<&str> {
        self.labels[self.label_of[state as usize]].iter().map(|&it| self.propositions[it].as_str()).collect()
    }

    fn label_text(&self, state: StateId) -> String {
        if self.first_undeclared.is_some_and(|first| state >= first) {
            return "not declared".into();
        }
        format!("{{{}}}", self.true_in(state).join(", "))
    }

    fn labelling(&self, formulas: &mut Formulas, asked: &mut Asked) -> Result<Labelling, ModelError> {
        let known = &self.propositions;
        for atom in asked.atoms.iter().filter(|atom| self.propositions.find(atom.name).is_none()).take(10) {
            if self.is_closed {
                return Err(atom.refuse(unknown(atom.name, atom.span, NOT_DECLARED, known.values())));
            }
            asked.notes.push((atom.formula, unknown(atom.name, atom.span, NEVER_TRUE, known.values())));
        }
        let in_fairness = self.fairness.iter().flat_map(tree::Formula::propositions).map(|(name, _)| name);
        let mut names = Interner::default();
        for name in asked.atoms.iter().map(|atom| atom.name).chain(in_fairness) {
            names.intern(name);
        }
        let column_of: Vec<_> = known.values().map(|name| names.find(&name.as_str())).collect();
        let columns: Vec<_> = names.values().map(|name| formulas.prop(name)).collect();
        let (labels, class_of) =
            cube_labels(formulas, &columns, self.labels.len(), asked.budget, |label, row| {
                row.extend(self.labels[label].iter().filter_map(|&it| column_of[it as usize]));
                Ok(())
            })?;

        let justice = self.fairness.iter().map(|tree| {
            let condition = lower(formulas, tree, 0).formula;
            formulas.infinitely_often(condition)
        });
        let justice: Vec<_> = justice.collect();
        let label_of = self.label_of.iter().map(|&label| class_of[label as usize]).collect();
        Ok(Labelling { labels, label_of, fairness: formulas.and(justice) })
    }
}
