//! Automata in the Hanoi Omega-Automata format. As a model, an automaton has its words for traces, and its acceptance
//! for fairness.

mod acceptance;
mod body;
mod header;
mod label;
mod tokens;
mod written;

use hashbrown::HashMap;

use self::body::{Body, Bundles};
use self::header::Header;
use self::label::LabelId;
use self::tokens::Tokens;
use super::automaton::written::WrittenAutomaton;
use super::labels::{Asked, unknown};
use super::states::{StateGraph, States};
use super::{Format, Labelling, ModelError, StateId};
use crate::budget::Budget;
use crate::interner::Interner;
use crate::logic::{FormulaId, Formulas};
use crate::prelude::*;
use crate::syntax::{Diagnostic, Span, excerpt};

pub(super) fn starts(text: &str) -> bool {
    after_verdict(text).rest().starts_with(b"HOA:")
}

/// Synthesis tools print their verdict on the line before the machine.
fn after_verdict(text: &str) -> Tokens<'_> {
    let mut tokens = Tokens::new(text);
    let _ = tokens.eat("REALIZABLE") || tokens.eat("UNREALIZABLE");
    tokens
}

pub(super) fn read(text: &str, budget: &Budget) -> Result<(StateGraph, Vec<Diagnostic>), ModelError> {
    let (header, Body { bundles, bundler, unlisted, dead_end, .. }, mut notes) = read_parts(text, budget)?;
    unlisted.map_or(Ok(()), Err)?;
    notes.splice(..0, dead_end);
    let transitions = bundler.finish(&header.start, budget)?;
    Ok((StateGraph::new(transitions, HoaStates { header, bundles }), notes))
}

pub(super) fn read_automaton(
    text: &str,
    budget: &Budget,
) -> Result<(WrittenAutomaton, Vec<Diagnostic>), ModelError> {
    let (header, mut body, notes) = read_parts(text, budget)?;
    body.unlisted.take().filter(|_| !header.counts_states).map_or(Ok(()), Err)?;
    Ok((written::automaton(header, &body, budget)?, notes))
}

fn read_parts(text: &str, budget: &Budget) -> Result<(Header, Body, Vec<Diagnostic>), ModelError> {
    let mut tokens = after_verdict(text);
    let mut header = Header::read(&mut tokens)?;
    let (body, mut notes) = (body::read(tokens, &mut header, budget)?, Vec::new());
    if body.end < text.len() {
        notes.push(Diagnostic::new(
            Span::at(body.end),
            "Only the first automaton is read, and not what follows it.",
        ));
    }
    if header.start.is_empty() {
        notes.push(Diagnostic::new(Span::at(0), "This automaton has no `Start:`, so it has no paths."));
    }
    Ok((header, body, notes))
}

#[derive(Debug)]
struct HoaStates {
    header: Header,
    bundles: Bundles,
}

impl HoaStates {
    fn label(&self, state: StateId) -> LabelId {
        self.bundles.kinds[self.bundles.kind[state as usize]].0
    }
}

impl States for HoaStates {
    fn format(&self) -> Format {
        Format::Hoa
    }

    fn name(&self, state: StateId) -> String {
        let source = self.bundles.source[state as usize];
        self.bundles.names.get(&source).cloned().unwrap_or_else(|| source.to_string())
    }

    fn propositions(&self) -> Vec<&str> {
        self.header.propositions.values().map(String::as_str).collect()
    }

    fn true_in(&self, state: StateId) -> Vec<&str> {
        let literals = self.header.labels.conjuncts(self.label(state)).literals;
        literals
            .iter()
            .filter(|(_, value)| *value)
            .map(|&(it, _)| self.header.propositions[it].as_str())
            .collect()
    }

    fn label_text(&self, state: StateId) -> String {
        let (names, conjuncts) = (&self.header.propositions, self.header.labels.conjuncts(self.label(state)));
        if !conjuncts.has_others && conjuncts.literals.len() == names.len() {
            return format!("{{{}}}", self.true_in(state).join(", "));
        }
        let mut text = String::new();
        self.header.labels.print(self.label(state), names, false, &mut text);
        excerpt(&text)
    }

    fn classes(&self, _variables: &[&str]) -> Option<Vec<u32>> {
        let mut sources = Interner::default();
        Some(self.bundles.source.iter().map(|&source| sources.intern(source)).collect())
    }

    fn open_label(&self, state: StateId, formulas: &mut Formulas) -> Option<FormulaId> {
        let Header { labels, propositions, .. } = &self.header;
        Some(labels.lower(self.label(state), propositions, formulas, &mut HashMap::new()))
    }

    fn labelling(&self, formulas: &mut Formulas, asked: &mut Asked) -> Result<Labelling, ModelError> {
        let Header { propositions, labels, acceptance, .. } = &self.header;
        let mut prop_of = vec![None; propositions.len()];
        for atom in &asked.atoms {
            let missing =
                || unknown(atom.name, atom.span, "is not in the model's `AP:`", propositions.values());
            let number = propositions.find(atom.name).ok_or_else(|| atom.refuse(missing()))?;
            prop_of[number as usize] = Some(formulas.prop(atom.name));
        }
        let marks = acceptance.atoms.values().map(|(set, _)| formulas.fresh_prop(&format!("acc{set}")));
        let marks: Vec<_> = marks.collect();

        let (mut distinct, mut lowered) = (Interner::default(), HashMap::new());
        let mut class_of = Vec::with_capacity(self.bundles.kinds.len());
        for &(label, sets) in self.bundles.kinds.values() {
            asked.budget.spend(marks.len() as u64 / 6)?;
            // Literals on other propositions constrain nothing, unless something else in the label ties them in.
            let conjuncts = labels.conjuncts(label);
            let mut parts: Vec<FormulaId> = if conjuncts.has_others {
                vec![labels.lower(label, propositions, formulas, &mut lowered)]
            } else {
                let literal =
                    |&(it, value): &(u32, bool)| Some(formulas.literal(prop_of[it as usize]?, value));
                conjuncts.literals.iter().filter_map(literal).collect()
            };
            for (&mark, (set, inside)) in marks.iter().zip(acceptance.atoms.values()) {
                parts.push(
                    formulas.literal(mark, self.bundles.marks[sets].binary_search(set).is_ok() == *inside),
                );
            }
            class_of.push(distinct.intern(formulas.and(parts)));
        }

        let visits = marks.iter().map(|&mark| {
            let mark = formulas.literal(mark, true);
            formulas.infinitely_often(mark)
        });
        let visits: Vec<_> = visits.collect();
        Ok(Labelling {
            labels: distinct.into_values(),
            label_of: self.bundles.kind.iter().map(|&kind| class_of[kind as usize]).collect(),
            fairness: acceptance.lower(formulas, &visits),
        })
    }
}
