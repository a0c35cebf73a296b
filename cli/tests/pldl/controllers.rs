//! The files that `synth` writes, judged without the code that wrote them.
//!
//! HOA is read back by the model reader. AIGER is simulated gate by gate, here, and its plays become a model.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use pldl::api::{Engine, Failure, Question, Request, Response, Valuation, Value, Verdict};

use super::common::{pldl, repository};

struct Circuit {
    inputs: Vec<usize>,
    /// Each latch with its next value.
    latches: Vec<Vec<usize>>,
    outputs: Vec<usize>,
    gates: Vec<Vec<usize>>,
    names: Vec<String>,
}

impl Circuit {
    fn read(text: &str) -> Self {
        let mut lines = text.strip_prefix("aag ").unwrap().lines();
        let mut take = |count| -> Vec<Vec<usize>> {
            lines
                .by_ref()
                .take(count)
                .map(|line| line.split(' ').map(|number| number.parse().unwrap()).collect())
                .collect()
        };
        let [variables, inputs, latches, outputs, gates] = take(1)[0][..] else { panic!("{text}") };
        assert_eq!(variables, inputs + latches + gates);
        let (inputs, latches, outputs, gates) =
            (take(inputs).concat(), take(latches), take(outputs).concat(), take(gates));
        Self {
            inputs,
            latches,
            outputs,
            gates,
            names: lines.map(|line| line.split_once(' ').unwrap().1.into()).collect(),
        }
    }

    /// The outputs and the next latches, as bits.
    fn step(&self, latches: usize, inputs: usize) -> (usize, usize) {
        let mut values = BTreeMap::from([(0, false)]);
        values
            .extend(self.inputs.iter().enumerate().map(|(bit, &literal)| (literal, inputs >> bit & 1 == 1)));
        values
            .extend(self.latches.iter().enumerate().map(|(bit, latch)| (latch[0], latches >> bit & 1 == 1)));
        let value =
            |values: &BTreeMap<_, bool>, literal: usize| values[&(literal & !1)] != (literal & 1 == 1);
        for gate in &self.gates {
            values.insert(gate[0], value(&values, gate[1]) && value(&values, gate[2]));
        }
        let bits = |literals: Vec<usize>| {
            literals.iter().enumerate().map(|(bit, &it)| usize::from(value(&values, it)) << bit).sum()
        };
        (bits(self.outputs.clone()), bits(self.latches.iter().map(|latch| latch[1]).collect()))
    }

    fn plays(&self, moves_first: bool) -> String {
        let letters = 0..1 << self.inputs.len();
        let rounds = |latches: usize| {
            letters.clone().map(|inputs| format!("s{latches}_{inputs}")).collect::<Vec<_>>().join(", ")
        };
        let (mut text, mut todo, mut seen) = (format!("init {}\n", rounds(0)), vec![0], BTreeSet::from([0]));
        while let Some(latches) = todo.pop() {
            for inputs in letters.clone() {
                let (outputs, next) = self.step(latches, inputs);
                assert!(
                    !moves_first || outputs == self.step(latches, 0).0,
                    "it peeks at the other player's move"
                );
                let letter = inputs | outputs << self.inputs.len();
                let names = self.names.iter().enumerate().filter(|(bit, _)| letter >> bit & 1 == 1);
                let names: Vec<_> = names.map(|(_, name)| name.as_str()).collect();
                text += &format!("s{latches}_{inputs} {{{}}} -> {}\n", names.join(", "), rounds(next));
                todo.extend(seen.insert(next).then_some(next));
            }
        }
        text
    }
}

fn check(formula: &str, valuation: &Valuation, model: &str) -> Option<Verdict> {
    let mut request = Request::new(Question::Check, formula);
    request.model = model.into();
    for (name, value) in valuation {
        let Value::Finite(value) = *value else { panic!("a valuation has numbers") };
        request.set.insert(name.clone(), value);
    }
    let response = Engine::default().answer(&request);
    assert!(response.notes.iter().all(|note| !note.message.contains("every formula holds")));
    response.verdict
}

/// A counter-strategy must satisfy the negation: at the value that it is for, or else at a large one.
fn judge(arguments: &[&str]) {
    let synth = |format| -> Response {
        serde_json::from_value(pldl(&[arguments, &["--json", "--format", format]].concat(), "").json())
            .unwrap()
    };
    let (response, aiger) = (synth("hoa"), synth("aiger"));
    let (machine, is_controller) = (response.machine.unwrap(), response.controller.is_some());
    let formula = if is_controller { arguments[1].into() } else { format!("!({})", arguments[1]) };
    let mut valuation = response.valuation.or(machine.beats).unwrap();
    if response.failure == Some(Failure::Never) {
        let kinds =
            Engine::default().answer(&Request::new(Question::Parse, arguments[1])).parameters.unwrap();
        valuation
            .iter_mut()
            .filter(|(name, _)| kinds[*name] == pldl::api::Kind::Diamond)
            .for_each(|(_, it)| *it = Value::Finite(9));
    }
    for setting in arguments.windows(2).filter(|pair| pair[0] == "--set") {
        let (name, value) = setting[1].split_once('=').unwrap();
        valuation.insert(name.into(), Value::Finite(value.parse().unwrap()));
    }

    let hoa = response.controller.or(response.counter_strategy).unwrap();
    let controllable: String =
        (0..machine.writes.len()).map(|index| format!(" {}", machine.reads.len() + index)).collect();
    assert!(hoa.contains(&format!("controllable-AP:{controllable}\n")), "{hoa}");
    assert_eq!(check(&formula, &valuation, &hoa), Some(Verdict::Holds), "{arguments:?}");

    let circuit = Circuit::read(&aiger.controller.or(aiger.counter_strategy).unwrap());
    assert_eq!(
        (circuit.inputs.len(), &circuit.names),
        (machine.reads.len(), &[machine.reads, machine.writes].concat())
    );
    let plays = circuit.plays(is_controller == arguments.contains(&"--moore"));
    assert_eq!(check(&formula, &valuation, &plays), Some(Verdict::Holds), "{arguments:?}");
}

#[test]
fn every_controller_and_counter_strategy_wins_as_hoa_and_as_aiger() {
    for file in ["synth.jsonl", "synth-classic.jsonl"] {
        for line in fs::read_to_string(repository().join("tests/cases").join(file)).unwrap().lines() {
            let case: serde_json::Value = serde_json::from_str(line).unwrap();
            let arguments =
                case["args"].as_array().unwrap().iter().map(|argument| argument.as_str().unwrap());
            let arguments: Vec<_> = arguments.collect();
            judge(&arguments);
            if file == "synth.jsonl" {
                let plain = arguments
                    .iter()
                    .copied()
                    .filter(|argument| !["--optimize", "--moore"].contains(argument));
                judge(&plain.chain(["--moore"]).collect::<Vec<_>>());
            }
        }
    }
}
