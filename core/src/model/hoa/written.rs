//! An automaton in HOA that stands for its language, and so keeps its labels on its edges.

use hashbrown::HashMap;

use super::body::Body;
use super::header::Header;
use crate::budget::{Budget, Limited};
use crate::logic::Formulas;
use crate::model::automaton::written::{Condition, WrittenAutomaton, WrittenEdge, WrittenState};
use crate::prelude::*;

pub(super) fn automaton(header: Header, body: &Body, budget: &Budget) -> Limited<WrittenAutomaton> {
    let (bundles, mut formulas) = (&body.bundles, Formulas::default());
    let props: Vec<_> = header.propositions.values().map(|name| formulas.prop(name)).collect();
    let listed = bundles.source.iter().max().map_or(0, |last| last + 1);
    let count = if header.counts_states { header.states } else { listed };
    let state = |(number, name): (u32, String)| {
        let sets = bundles.marks[bundles.own_marks(number)].clone();
        WrittenState { name, sets, edges: Vec::new() }
    };
    let mut states: Vec<_> = (0..).zip(distinct_names(&bundles.names, count)).map(state).collect();

    let mut lowered = HashMap::new();
    for (bundle, (&source, &kind)) in (0..).zip(bundles.source.iter().zip(&bundles.kind)) {
        let ((label, marks), state) = (bundles.kinds[kind], &mut states[source as usize]);
        let (targets, marks) = (body.bundler.targets(bundle), &bundles.marks[marks]);
        budget.spend((targets.len() * (1 + marks.len())) as u64 / 6)?;
        let sets: Vec<_> =
            marks.iter().copied().filter(|set| state.sets.binary_search(set).is_err()).collect();
        for &target in targets {
            let guard = header.labels.lower(label, &header.propositions, &mut formulas, &mut lowered);
            state.edges.push(WrittenEdge { guard, target: target as usize, sets: sets.clone(), span: None });
        }
    }
    // A label has only the number of a proposition, so its place is that of its name.
    let mut propositions: Vec<_> = props.into_iter().map(|prop| (prop, None)).collect();
    for read in lowered.keys().filter_map(|&label| header.labels.proposition(label)) {
        propositions[read as usize].1 = Some(header.places[read as usize]);
    }

    let atom = |&(set, inside): &(u32, bool)| (formulas.fresh_prop(&format!("acc{set}")), set, inside);
    let atoms: Vec<_> = header.acceptance.atoms.values().map(atom).collect();
    let recurs: Vec<_> = atoms.iter().map(|&(prop, ..)| formulas.literal(prop, true)).collect();
    let formula = header.acceptance.lower(&mut formulas, &recurs);
    let acceptance = Condition { formula, atoms, text: header.acceptance.text };
    let initial = header.start.iter().map(|&state| state as usize).collect();
    Ok(WrittenAutomaton { formulas, propositions, alphabet: None, states, initial, acceptance })
}

/// A state goes by its number unless it has a name that is neither another's name nor another's number.
fn distinct_names(names: &HashMap<u32, String>, count: u32) -> impl Iterator<Item = String> {
    let mut uses = HashMap::<&str, u32>::new();
    names.values().for_each(|name| *uses.entry(name).or_default() += 1);
    (0..count).map(move |state| {
        let is_own = |name: &&String| {
            !name.is_empty()
                && uses[name.as_str()] == 1
                && !name.parse().is_ok_and(|other: u32| other < count)
        };
        names.get(&state).filter(is_own).cloned().unwrap_or_else(|| state.to_string())
    })
}
