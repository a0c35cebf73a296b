//! The parts of a model that share no variable.
//!
//! Such parts run side by side without touching. If one of them has a fair path, it puts no limit on the paths of the
//! others, and a question about those can leave it out together with its constraints and its fairness.

use alloc::vec;
use alloc::vec::Vec;

use crate::model::smv::compile::program::Program;
use crate::model::smv::term::{TermId, VariableId};
use crate::model::smv::variable::SCHEDULER;

/// The variables of each part that has a constraint on its steps or a fairness condition, and none of the atoms.
pub(crate) fn side_parts(program: &Program) -> Vec<Vec<VariableId>> {
    let (vocabulary, machine) = (&program.compiler.vocabulary, &program.machine);
    let mut parts = Partition((0..vocabulary.variables.len() as VariableId).collect());
    // Without processes, the scheduler is a constant.
    let read = |terms: &[TermId]| {
        let mut variables = program.compiler.terms.variables(terms);
        variables.retain(|&it| it != SCHEDULER || vocabulary.processes.len() > 1);
        variables
    };
    for rules in [&machine.initially, &machine.step] {
        for variable in 0..vocabulary.variables.len() as VariableId {
            parts.join(&[vec![variable], read(rules.value_of(variable).as_slice())].concat());
        }
        rules.constraints.iter().for_each(|rule| parts.join(&read(&[rule.term])));
    }
    machine.fairness.iter().for_each(|condition| parts.join(&read(&condition.terms())));

    let mut is_side = vec![false; vocabulary.variables.len()];
    for (terms, value) in [
        ([machine.step.constraint_terms(), machine.fairness_terms()].concat(), true),
        (program.atoms.clone(), false),
    ] {
        read(&terms).into_iter().for_each(|it| is_side[parts.find(it) as usize] = value);
    }
    let mut members = vec![Vec::new(); is_side.len()];
    (0..is_side.len() as VariableId).for_each(|it| members[parts.find(it) as usize].push(it));
    members.into_iter().zip(is_side).filter_map(|(part, is_side)| is_side.then_some(part)).collect()
}

/// Union-find: each variable points towards the one that stands for its part.
struct Partition(Vec<VariableId>);

impl Partition {
    fn find(&mut self, mut variable: VariableId) -> VariableId {
        while self.0[variable as usize] != variable {
            self.0[variable as usize] = self.0[self.0[variable as usize] as usize];
            variable = self.0[variable as usize];
        }
        variable
    }

    fn join(&mut self, variables: &[VariableId]) {
        for pair in variables.windows(2) {
            let (a, b) = (self.find(pair[0]), self.find(pair[1]));
            self.0[b as usize] = a;
        }
    }
}
