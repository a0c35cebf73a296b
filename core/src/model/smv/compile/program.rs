//! A file, compiled together with the atoms that are asked of it.

use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::atoms::compile_atom;
use super::compiler::Compiler;
use super::hierarchy::instantiate;
use super::machine::Machine;
use crate::budget::Budget;
use crate::model::error::ModelError;
use crate::model::labels::Atom;
use crate::model::smv::errors::Checked;
use crate::model::smv::parse::ast::Role;
use crate::model::smv::parse::modules::Source;
use crate::model::smv::term::{Slot, TermId, VariableId};
use crate::order::Order;
use crate::syntax::Span;

pub(crate) struct Program<'a> {
    pub compiler: Compiler<'a>,
    pub machine: Machine,
    /// The terms of the atoms, in their order.
    pub atoms: Vec<TermId>,
}

impl<'a> Program<'a> {
    /// Atoms with past operators add variables. They get the same numbers as before if the `earlier` atoms are those
    /// of an earlier program.
    pub fn new(
        source: &'a Source,
        earlier: &[String],
        atoms: &[Atom],
        budget: &'a Budget<'a>,
    ) -> Checked<Self> {
        let (mut compiler, mut known) = (instantiate(&source.modules, budget)?, HashMap::new());
        let mut term_of = |name: &str, span| match known.get(name) {
            Some(&term) => Ok(term),
            None => compile_atom(&mut compiler, source, name, span)
                .inspect(|&term| _ = known.insert(String::from(name), term)),
        };
        for name in earlier {
            term_of(name, Span::default())?;
        }
        let atoms = atoms.iter().map(|atom| {
            term_of(atom.name, atom.span).map_err(|error| match error {
                ModelError::Invalid(error) => atom.refuse(error),
                other => other,
            })
        });
        let atoms = atoms.collect::<Checked<_>>()?;
        Ok(Self { machine: Machine::of(&mut compiler)?, compiler, atoms })
    }

    /// The variables that the terms read, in the current state or in the next, ascending.
    pub fn variables(&self, terms: &[TermId]) -> Vec<VariableId> {
        let mut variables: Vec<_> =
            self.compiler.terms.slots(terms, &|_| None).into_iter().map(Slot::variable).collect();
        variables.order();
        variables.dedup();
        variables
    }

    pub fn has_monitor(&self, term: TermId) -> bool {
        self.variables(&[term])
            .last()
            .is_some_and(|&it| self.compiler.vocabulary.variable(it).role == Role::Monitor)
    }
}
