//! The cone of influence: which variables a search keeps, and what it records of each step.
//!
//! An assignment always gives its variable a value, so a variable that only feeds other assignments can be left out
//! with them. A constraint can block a step and a fairness condition a path, so all their variables stay,
//! unless they belong to an independent part that has been set aside. The
//! initial states are found in the whole model and then cut down, so INIT keeps no variable in.

use alloc::vec;
use alloc::vec::Vec;

use crate::model::smv::compile::compiler::Compiler;
use crate::model::smv::compile::machine::Rule;
use crate::model::smv::compile::program::Program;
use crate::model::smv::errors::Checked;
use crate::model::smv::parse::ast::Role;
use crate::model::smv::term::{TermId, VariableId};
use crate::model::smv::variable::Variable;
use crate::order::Order;
use crate::syntax::Span;

/// The most valuations of the free variables and inputs that formulas mention for which steps record the values.
/// Beyond it they record only the truth of the atoms.
const MOST_VALUATIONS: u64 = 64;
/// The most for which they record those that other questions mention too, so that one search serves all.
const MOST_SHARED_VALUATIONS: u64 = 16;

/// All lists of variables are ascending.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Cone {
    /// The variables that a step gives values to.
    pub stored: Vec<VariableId>,
    /// Those that take any value after every step, as far as INVAR and the plain assignments allow.
    pub free: Vec<VariableId>,
    /// The free variables that INVAR or a plain assignment speaks of.
    pub constrained: Vec<VariableId>,
    /// The free variables that get their initial values with the stored ones. The constrained ones are among them.
    pub preset: Vec<VariableId>,
    pub inputs: Vec<VariableId>,
    /// The free variables and inputs whose values each step records.
    pub recorded: Vec<VariableId>,
    /// The atoms whose truth it records, by index.
    pub recorded_atoms: Vec<usize>,
    /// The variables of the parts whose constraints and fairness are left out.
    pub set_aside: Vec<VariableId>,
}

impl Cone {
    /// Stores every variable.
    pub fn whole(program: &Program) -> Self {
        let vocabulary = &program.compiler.vocabulary;
        let inputs = vocabulary.of_role(true).filter(|&input| vocabulary.is_shown(input)).collect();
        Self { stored: vocabulary.of_role(false).collect(), inputs, ..Self::default() }
            .recording(program, &[])
    }

    /// Keeps what can influence the program's atoms. Other questions will be about the `also_wanted` variables.
    pub fn of_atoms(program: &Program, also_wanted: &[VariableId]) -> Self {
        let (Compiler { terms, vocabulary, .. }, machine) = (&program.compiler, &program.machine);
        let step = &machine.step;
        let roots = [&program.atoms[..], &step.constraint_terms(), &machine.fairness_terms()].concat();
        // For each variable, whether its current and its next value are read.
        let mut is_read = vec![[false; 2]; vocabulary.variables.len()];
        for slot in terms.slots(&roots, &|slot| step.value_of(slot.variable())) {
            is_read[slot.variable() as usize][usize::from(slot.is_next())] = true;
        }
        let kept = || (0..).zip(&is_read).filter(|(_, it)| **it != [false; 2]).map(|(variable, _)| variable);

        // A step must choose the variables with a `next` assignment, and those whose next values a rule for steps reads.
        let for_steps = |rule: &Rule| (!rule.is_invariant).then_some(rule.term);
        let stepping =
            |variable: VariableId| step.assignments[variable as usize].as_ref().and_then(for_steps);
        let mut roots = program.atoms.clone();
        roots.extend(step.constraints.iter().filter_map(for_steps).chain(kept().filter_map(stepping)));
        let mut is_stored: Vec<_> =
            (0..is_read.len() as VariableId).map(|it| stepping(it).is_some()).collect();
        for slot in terms.slots(&roots, &|slot| step.value_of(slot.variable()).filter(|_| slot.is_next())) {
            is_stored[slot.variable() as usize] |= slot.is_next();
        }
        let is_input = |variable| vocabulary.variable(variable).role == Role::Input;
        let is_constrained = |it: VariableId| is_read[it as usize][1] || step.value_of(it).is_some();
        // If the stored variables determine the constrained ones, storing those too costs nothing.
        let has_choice = kept().any(|it| {
            !is_stored[it as usize]
                && is_constrained(it)
                && step.value_of(it).is_none_or(|term| terms.facts(term).is_set)
        });

        let mut cone = Self::default();
        for variable in kept() {
            if is_input(variable) {
                cone.inputs.extend(vocabulary.is_shown(variable).then_some(variable));
            } else if is_stored[variable as usize] || is_constrained(variable) && !has_choice {
                cone.stored.push(variable);
            } else {
                cone.free.push(variable);
                cone.constrained.extend(is_constrained(variable).then_some(variable));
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
        cone.preset =
            cone.free.iter().copied().filter(|&it| is_preset[it as usize] || is_constrained(it)).collect();
        cone.recording(program, also_wanted)
    }

    fn recording(mut self, program: &Program, also_wanted: &[VariableId]) -> Self {
        let mentioned = program
            .compiler
            .terms
            .variables(&[&program.atoms[..], &program.machine.fairness_terms()].concat());
        for (others, most) in [(&[][..], MOST_VALUATIONS), (also_wanted, MOST_SHARED_VALUATIONS)] {
            let mut wanted = [&self.free[..], &self.inputs].concat();
            wanted.retain(|variable| has(&mentioned, variable) || has(others, variable));
            wanted.order();
            if program.compiler.vocabulary.valuations(&wanted) <= most {
                self.recorded = wanted;
            }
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
        !program.compiler.terms.facts(term).reads_next
            && program.compiler.terms.variables(&[term]).iter().all(is_known)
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
