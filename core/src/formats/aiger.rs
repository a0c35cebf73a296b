//! A machine as an and-inverter graph in ASCII AIGER. The latches hold the number of its state, from 0.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashMap;

use crate::interner::Interner;
use crate::logic::{Formula, FormulaId, Formulas, PropId};
use crate::synth::{Machine, Reaction};

/// Twice a variable, plus one for its negation.
type Literal = usize;

const FALSE: Literal = 0;
const TRUE: Literal = 1;

pub(crate) fn aiger(formulas: &Formulas, machine: &Machine) -> String {
    let (inputs, latches) = (machine.reads.len(), machine.states.len().next_power_of_two().ilog2() as usize);
    let variable = |index: usize| 2 * (1 + index);
    let wires = machine.reads.iter().enumerate().map(|(index, &prop)| (prop, variable(index))).collect();
    let mut circuit =
        Circuit { formulas, wires, first_gate: variable(inputs + latches), gates: Interner::default() };

    let mut guarded = Vec::new();
    for (number, reactions) in machine.states.iter().enumerate() {
        let is_current =
            circuit.all((0..latches).map(|bit| variable(inputs + bit) + (!number >> bit & 1)).collect());
        guarded.push((
            is_current,
            reactions.iter().map(|reaction| circuit.guard(reaction.guard)).collect::<Vec<_>>(),
        ));
    }
    let mut whenever = |is_set: &dyn Fn(&Reaction) -> bool| {
        let mut cases = Vec::new();
        for (reactions, (is_current, guards)) in machine.states.iter().zip(&guarded) {
            let setting: Vec<_> =
                reactions.iter().zip(guards).filter(|(it, _)| is_set(it)).map(|(_, &it)| it).collect();
            // What a state always does must not even be wired to the inputs, or the circuit would not be Moore.
            let condition = if setting.len() == guards.len() { TRUE } else { circuit.any(setting) };
            cases.push(circuit.and(*is_current, condition));
        }
        circuit.any(cases)
    };

    let mut lines: Vec<_> = (0..inputs).map(|index| format!("{}", variable(index))).collect();
    for bit in 0..latches {
        lines.push(format!(
            "{} {}",
            variable(inputs + bit),
            whenever(&|reaction| reaction.target >> bit & 1 == 1)
        ));
    }
    for prop in &machine.writes {
        lines.push(format!("{}", whenever(&|reaction| reaction.writes.contains(prop))));
    }
    let gates = circuit.gates.values();
    lines.extend(
        gates.iter().enumerate().map(|(index, (a, b))| format!("{} {a} {b}", circuit.first_gate + 2 * index)),
    );
    for (kind, props) in [('i', &machine.reads), ('o', &machine.writes)] {
        let name = |prop| formulas.prop_name(prop).replace(char::is_control, " ");
        lines.extend(props.iter().enumerate().map(|(index, &prop)| format!("{kind}{index} {}", name(prop))));
    }
    let header = format!(
        "aag {} {inputs} {latches} {} {}",
        inputs + latches + gates.len(),
        machine.writes.len(),
        gates.len()
    );
    [header].into_iter().chain(lines).map(|line| line + "\n").collect()
}

struct Circuit<'a> {
    formulas: &'a Formulas,
    wires: HashMap<PropId, Literal>,
    first_gate: Literal,
    gates: Interner<(Literal, Literal)>,
}

impl Circuit<'_> {
    fn and(&mut self, a: Literal, b: Literal) -> Literal {
        match (a.max(b), a.min(b)) {
            (_, FALSE) => FALSE,
            (a, b) if b == TRUE || a == b => a,
            operands => self.first_gate + 2 * self.gates.intern(operands) as usize,
        }
    }

    fn all(&mut self, operands: Vec<Literal>) -> Literal {
        operands.into_iter().fold(TRUE, |so_far, operand| self.and(so_far, operand))
    }

    fn any(&mut self, operands: Vec<Literal>) -> Literal {
        self.all(operands.into_iter().map(|operand| operand ^ 1).collect()) ^ 1
    }

    /// A guard is a sum of products or its negation, so this recursion is shallow.
    fn guard(&mut self, guard: FormulaId) -> Literal {
        match self.formulas[guard] {
            Formula::Constant(value) => value.into(),
            Formula::Literal(prop, positive) => self.wires[&prop] + Literal::from(!positive),
            Formula::And(ref operands) => {
                let operands = operands.iter().map(|&operand| self.guard(operand)).collect();
                self.all(operands)
            }
            Formula::Or(_) => self.guard(!guard) ^ 1,
            Formula::Modal(_) | Formula::Delay(..) => unreachable!("a guard is Boolean"),
        }
    }
}
