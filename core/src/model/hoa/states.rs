//! The states of an automaton that is a model: one for each bundle of its edges.

use hashbrown::HashMap;

use super::body::Bundles;
use super::header::Header;
use super::label::LabelId;
use crate::interner::Interner;
use crate::logic::{FormulaId, Formulas, PropId};
use crate::model::labels::{Asked, unknown};
use crate::model::states::{Accepts, States};
use crate::model::{Format, Labelling, ModelError, StateId};
use crate::prelude::*;
use crate::syntax::{Alphabet, excerpt};

#[derive(Debug)]
pub(super) struct AutomatonStates {
    pub format: Format,
    pub header: Header,
    pub bundles: Bundles,
    /// If there is one, its letters are the propositions, and each label is one of them.
    pub alphabet: Option<Alphabet>,
}

impl AutomatonStates {
    fn label(&self, state: StateId) -> LabelId {
        self.bundles.kinds[self.bundles.kind[state as usize]].0
    }

    /// For each proposition that the labels must speak of, its id in the store.
    fn props(&self, formulas: &mut Formulas, asked: &mut Asked) -> Result<Vec<Option<PropId>>, ModelError> {
        let names = &self.header.propositions;
        // A word over an alphabet shows each of its letters, and not only those of the formula.
        let mut prop_of: Vec<_> =
            names.values().map(|name| self.alphabet.is_some().then(|| formulas.prop(name))).collect();
        for atom in &asked.atoms {
            let unknown = |fault| unknown(atom.name, atom.span, fault, names.values());
            match (names.find(atom.name), &self.alphabet) {
                (Some(number), _) => prop_of[number as usize] = Some(formulas.prop(atom.name)),
                (None, Some(alphabet)) => {
                    alphabet.refuse_other(atom.name, atom.span).map_err(|it| atom.refuse(it))?
                }
                (None, None) if self.format == Format::Hoa => {
                    return Err(atom.refuse(unknown("is not in the model's `AP:`")));
                }
                (None, None) if asked.notes.len() < 10 => asked.notes.push((
                    atom.formula,
                    unknown("is in no guard, so it may be true or false at each position"),
                )),
                (None, None) => {}
            }
        }
        Ok(prop_of)
    }
}

impl States for AutomatonStates {
    fn format(&self) -> Format {
        self.format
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
        if self.alphabet.is_some() {
            return self.true_in(state).concat();
        } else if self.format == Format::Hoa
            && !conjuncts.has_others
            && conjuncts.literals.len() == names.len()
        {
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

    fn accepts(&self) -> Option<Accepts<'_>> {
        let (Self { bundles, .. }, acceptance) = (self, &self.header.acceptance);
        let is_of_state = |(&source, &kind): (&u32, &u32)| {
            let marks = bundles.kinds[kind].1;
            marks == bundles.own_marks(source) && matches!(bundles.marks[marks][..], [] | [0])
        };
        (acceptance.text != "t").then(|| Accepts {
            condition: &acceptance.text,
            by_states: acceptance.text == "Inf(0)"
                && bundles.source.iter().zip(&bundles.kind).all(is_of_state),
        })
    }

    fn marks(&self, state: StateId) -> &[u32] {
        &self.bundles.marks[self.bundles.kinds[self.bundles.kind[state as usize]].1]
    }

    fn labelling(&self, formulas: &mut Formulas, asked: &mut Asked) -> Result<Labelling, ModelError> {
        let Header { propositions, labels, acceptance, .. } = &self.header;
        let prop_of = self.props(formulas, asked)?;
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
