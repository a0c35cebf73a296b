//! A machine as HOA, and as a model.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::hoa::{Hoa, joined};
use crate::budget::{Budget, Limited};
use crate::interner::Interner;
use crate::logic::{self, FormulaId, Formulas, Lasso, Letter, PropId, Valuation};
use crate::order::Order;
use crate::syntax::{Notation, print_name};
use crate::synth::{Machine, Reaction};

/// The most states of a model in the playground's own format.
const MAX_STATES: usize = 64;

/// A Mealy machine, with what it writes as `controllable-AP`.
pub(in crate::api) fn machine_hoa(formulas: &mut Formulas, machine: &Machine, name: &str) -> String {
    let mut label = |reaction: &Reaction| {
        let mut conjuncts = formulas.conjuncts(reaction.guard);
        conjuncts.extend(
            machine.writes.iter().map(|&prop| formulas.literal(prop, reaction.writes.contains(&prop))),
        );
        formulas.and(conjuncts)
    };
    let labels: Vec<Vec<FormulaId>> =
        machine.states.iter().map(|state| state.iter().map(&mut label).collect()).collect();
    let props = [&machine.reads[..], &machine.writes].concat();
    let mut hoa = Hoa::new(formulas, &props);
    hoa.acceptance("all", "0 t");
    hoa.header("properties", "trans-labels explicit-labels state-acc deterministic");
    hoa.header("controllable-AP", joined(machine.reads.len()..props.len(), " "));
    for (reactions, labels) in machine.states.iter().zip(labels) {
        hoa.state(None, &[]);
        reactions.iter().zip(labels).for_each(|(reaction, label)| hoa.edge(label, &[reaction.target], &[]));
    }
    hoa.finish(name)
}

/// What a machine does in a state when it reads a letter.
pub(in crate::api) fn react<'m>(
    formulas: &Formulas,
    state: &'m [Reaction],
    read: &Letter,
    budget: &Budget,
) -> Limited<&'m Reaction> {
    let word = Lasso { prefix: Vec::new(), cycle: [read.clone()].into() };
    for reaction in state {
        if logic::holds(formulas, reaction.guard, &word, &Valuation::new(), budget)? {
            return Ok(reaction);
        }
    }
    unreachable!("the guards of a state partition the letters")
}

/// The model whose paths are the machine's plays, if it is small. Each of its states is one round.
pub(in crate::api) fn plays_text(
    formulas: &Formulas,
    machine: &Machine,
    budget: &Budget,
) -> Limited<Option<String>> {
    if machine.reads.len() > MAX_STATES.ilog2() as usize {
        return Ok(None);
    }
    let (mut rounds, mut rounds_of) = (Interner::default(), Vec::new());
    for state in &machine.states {
        let mut names = Vec::new();
        for bits in 0..1 << machine.reads.len() {
            let chosen = machine.reads.iter().enumerate().filter(|(bit, _)| bits >> bit & 1 == 1);
            let mut read: Letter = chosen.map(|(_, &prop)| prop).collect();
            read.order();
            let reaction = react(formulas, state, &read, budget)?;
            names.push(format!(
                "s{}",
                rounds.intern(([read, reaction.writes.clone()].concat(), reaction.target))
            ));
        }
        if rounds.len() > MAX_STATES {
            return Ok(None);
        }
        rounds_of.push(names.join(", "));
    }
    let names = |props: &[PropId]| {
        joined(props.iter().map(|&prop| print_name(formulas.prop_name(prop), Notation::Ascii)), ", ")
    };
    let mut text = String::from("# Each state is one round: the moves of both players.\n");
    let props = [&machine.reads[..], &machine.writes].concat();
    if !props.is_empty() {
        text += &format!("props {}\n", names(&props));
    }
    text += &format!("init {}\n", rounds_of[0]);
    for (index, (letter, target)) in rounds.values().iter().enumerate() {
        text += &format!("s{index} {{{}}} -> {}\n", names(letter), rounds_of[*target]);
    }
    Ok(Some(text))
}
