//! The cone of influence: which variables a search keeps, and what it records of each step.
//!
//! An assignment always gives its variable a value, so a variable that only feeds other assignments can be left out
//! with them. A constraint can block a step and a fairness condition a path, so all their variables stay. The
//! initial states are found in the whole model and then cut down, so INIT keeps no variable in.

use alloc::vec;
use alloc::vec::Vec;

use crate::model::smv::compile::compiler::Compiler;
use crate::model::smv::compile::program::Program;
use crate::model::smv::errors::Checked;
use crate::model::smv::parse::ast::Role;
use crate::model::smv::term::{TermId, VariableId};
use crate::model::smv::variable::Variable;
use crate::syntax::Span;

/// The most valuations of the free variables and inputs that formulas mention for which steps record the values.
/// Beyond it they record only the truth of the atoms.
const MOST_VALUATIONS: u64 = 64;

/// All lists of variables are ascending.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Cone {
    /// The variables that a step gives values to.
    pub stored: Vec<VariableId>,
    /// Those that take any value after every step.
    pub free: Vec<VariableId>,
    /// The free variables that are not free in the initial states.
    pub preset: Vec<VariableId>,
    pub inputs: Vec<VariableId>,
    /// The free variables and inputs whose values each step records.
    pub recorded: Vec<VariableId>,
    /// The atoms whose truth it records, by index.
    pub recorded_atoms: Vec<usize>,
}

impl Cone {
    /// Stores every variable.
    pub fn whole(program: &Program) -> Self {
        let vocabulary = &program.compiler.vocabulary;
        let inputs = vocabulary.of_role(true).filter(|&input| vocabulary.is_shown(input)).collect();
        Self { stored: vocabulary.of_role(false).collect(), inputs, ..Self::default() }.recording(program)
    }

    /// Keeps what can influence the program's atoms.
    pub fn of_atoms(program: &Program) -> Self {
        let (Compiler { terms, vocabulary, .. }, machine) = (&program.compiler, &program.machine);
        let roots =
            [&program.atoms[..], &machine.step.constraint_terms(), &machine.fairness_terms()].concat();
        // For each variable, whether its current and its next value are read.
        let mut is_read = vec![[false; 2]; vocabulary.variables.len()];
        for slot in terms.slots(&roots, &|slot| machine.step.value_of(slot.variable())) {
            is_read[slot.variable() as usize][usize::from(slot.is_next())] = true;
        }
        let mut cone = Self::default();
        for (variable, [now, next]) in (0..).zip(is_read) {
            match vocabulary.variable(variable).role {
                _ if !now && !next => {}
                Role::Input => cone.inputs.extend(vocabulary.is_shown(variable).then_some(variable)),
                _ if next || machine.step.value_of(variable).is_some() => cone.stored.push(variable),
                _ => cone.free.push(variable),
            }
        }

        let (initially, mut roots) = (&machine.initially, machine.initially.constraint_terms());
        roots.extend(
            cone.stored.iter().chain(&cone.free).filter_map(|&variable| initially.value_of(variable)),
        );
        let mut is_preset: Vec<_> = initially.assignments.iter().map(Option::is_some).collect();
        for slot in terms.slots(&roots, &|slot| initially.value_of(slot.variable())) {
            is_preset[slot.variable() as usize] = true;
        }
        cone.preset = cone.free.iter().copied().filter(|&variable| is_preset[variable as usize]).collect();
        cone.recording(program)
    }

    fn recording(mut self, program: &Program) -> Self {
        let mut mentioned =
            program.variables(&[&program.atoms[..], &program.machine.fairness_terms()].concat());
        mentioned.retain(|variable| has(&self.free, variable) || has(&self.inputs, variable));
        if program.compiler.vocabulary.valuations(&mentioned) <= MOST_VALUATIONS {
            self.recorded = mentioned;
        }
        let atoms = 0..program.atoms.len();
        self.recorded_atoms = atoms.filter(|&atom| !self.determines(program, program.atoms[atom])).collect();
        self
    }

    /// Whether the stored and the recorded variables give the term its value.
    pub fn determines(&self, program: &Program, term: TermId) -> bool {
        let is_constant_input = |&it: &VariableId| {
            let Variable { role, domain, .. } = program.compiler.vocabulary.variable(it);
            *role == Role::Input && domain.size() == 1
        };
        let is_known = |it| self.knows(it) || is_constant_input(it);
        !program.compiler.terms.facts(term).reads_next && program.variables(&[term]).iter().all(is_known)
    }

    /// Whether the variable is stored or recorded.
    pub fn knows(&self, variable: &VariableId) -> bool {
        has(&self.stored, variable) || has(&self.recorded, variable)
    }

    pub fn keeps(&self, variable: &VariableId) -> bool {
        has(&self.stored, variable) || has(&self.free, variable) || has(&self.inputs, variable)
    }

    /// The terms whose values each step records. Those of the fairness conditions come first.
    pub fn observed(&self, program: &mut Program) -> Checked<Vec<TermId>> {
        let mut terms = program.machine.fairness_terms();
        terms.extend(self.recorded_atoms.iter().map(|&atom| program.atoms[atom]));
        for &variable in &self.recorded {
            terms.push(program.compiler.variable(variable, Span::default(), false)?);
        }
        Ok(terms)
    }
}

fn has(variables: &[VariableId], variable: &VariableId) -> bool {
    variables.binary_search(variable).is_ok()
}
