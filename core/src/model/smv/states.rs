//! The explored states as the rest of the program sees them: their values, and the truth of atoms in them.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::ast::{Module, Role};
use super::compile::Compiler;
use super::evaluate::{Evaluator, Stuck};
use super::explore::Space;
use super::term::{Sort, Term, TermId};
use super::variable::{SCHEDULER, VariableId, Vocabulary};
use super::{Checked, machine, specification};
use crate::logic::{FormulaId, Formulas, PropId};
use crate::model::labels::{Asked, Atom, cube_labels};
use crate::model::{Format, Labelling, ModelError, StateId, States};
use crate::syntax::{Diagnostic, excerpt};

#[derive(Debug)]
pub(super) struct SmvStates {
    /// Kept to compile the atoms of later formulas.
    pub modules: Vec<Module>,
    pub vocabulary: Vocabulary,
    pub space: Space,
}

impl SmvStates {
    fn is_boolean(&self, variable: VariableId) -> bool {
        self.vocabulary.variable(variable).sort == Sort::Boolean
    }

    /// An input that the term reads and the states leave out.
    fn hidden_input(&self, compiler: &Compiler, term: TermId) -> Option<VariableId> {
        let is_hidden = |&variable: &VariableId| {
            let declared = self.vocabulary.variable(variable);
            declared.role == Role::Input
                && declared.domain.size() > 1
                && self.space.inputs.variables().all(|it| it != variable)
        };
        compiler
            .terms
            .facts(term)
            .reads_input
            .then(|| compiler.terms.variables([term]).into_iter().find(is_hidden))?
    }

    fn compile(&self, compiler: &mut Compiler, atom: &Atom) -> Checked<TermId> {
        let term = specification::atom(compiler, atom.name, atom.span).map_err(|error| match error {
            ModelError::Invalid(error) => atom.refuse(error),
            other => other,
        })?;
        let Some(input) = self.hidden_input(compiler, term) else { return Ok(term) };
        let name = excerpt(&self.vocabulary.variable(input).name);
        let message = format!(
            "To keep this large model small, its states leave out the input `{name}`. \
             They keep it if a specification in the file mentions it, so put the formula there as a PLDLSPEC."
        );
        Err(atom.refuse(Diagnostic::new(atom.span, message)))
    }

    /// The note for `state = busy` where `busy` is not a value of `state`.
    fn doubt(&self, compiler: &Compiler, term: TermId, atom: &Atom) -> Option<Diagnostic> {
        let terms = &compiler.terms;
        let Term::Equal(left, right) = terms[if let Term::Not(inner) = terms[term] { inner } else { term }]
        else {
            return None;
        };
        let (Term::Slot(slot), value) = (&terms[left], terms.constant(right)?) else { return None };
        let (id, variable) = (slot.variable(), self.vocabulary.variable(slot.variable()));
        (id != SCHEDULER && variable.domain.index(value).is_none()).then(|| {
            let (value, domain) = (self.vocabulary.show(id, value), self.vocabulary.show_domain(id));
            Diagnostic::new(
                atom.span,
                format!("`{}` is never {value}: its type is {domain}.", excerpt(&variable.name)),
            )
        })
    }
}

impl States for SmvStates {
    fn format(&self) -> Format {
        Format::Smv
    }

    fn name(&self, state: StateId) -> String {
        format!("s{}", self.space.states[state as usize][0])
    }

    fn propositions(&self) -> Vec<&str> {
        let variables = self.space.valuations.variables().chain(self.space.inputs.variables());
        variables.filter(|&it| self.is_boolean(it)).map(|it| &*self.vocabulary.variable(it).name).collect()
    }

    fn true_in(&self, state: StateId) -> Vec<&str> {
        let true_ones = self.space.values(state).filter(|&(it, value)| self.is_boolean(it) && value == 1);
        true_ones.map(|(it, _)| &*self.vocabulary.variable(it).name).collect()
    }

    fn values(&self, state: StateId) -> Vec<(&str, String)> {
        let shown = |(it, value)| (&*self.vocabulary.variable(it).name, self.vocabulary.show(it, value));
        self.space.values(state).map(shown).collect()
    }

    fn label_text(&self, state: StateId) -> String {
        self.vocabulary.equations(self.space.values(state))
    }

    fn labelling(&self, formulas: &mut Formulas, asked: &mut Asked) -> Checked<Labelling> {
        let mut compiler = Compiler::new(&self.modules, asked.budget)?;
        let (mut terms, mut props): (Vec<TermId>, Vec<PropId>) = Default::default();
        for atom in &asked.atoms {
            let term = self.compile(&mut compiler, atom)?;
            asked.notes.extend(self.doubt(&compiler, term, atom).map(|note| (atom.formula, note)));
            terms.push(term);
            props.push(formulas.prop(atom.name));
        }
        let mut conditions = Vec::new();
        for fairness in machine::fairness(&mut compiler)? {
            let mut recurs = |term| {
                let mark = formulas.fresh_prop("fair");
                terms.push(term);
                props.push(mark);
                let mark = formulas.literal(mark, true);
                formulas.infinitely_often(mark)
            };
            let (premise, conclusion) = (fairness.premise.map(&mut recurs), recurs(fairness.conclusion));
            conditions.push(
                formulas.or(premise.map(|premise: FormulaId| !premise).into_iter().chain([conclusion])),
            );
        }

        let mut evaluator = Evaluator::new(&compiler.terms, self.vocabulary.variables.len());
        evaluator
            .load(self.vocabulary.of_role(true).map(|it| (it, self.vocabulary.variable(it).domain.value(0))));
        let (labels, label_of) =
            cube_labels(formulas, &props, self.space.states.len(), asked.budget, |state, row| {
                evaluator.load(self.space.values(state));
                for (column, &term) in terms.iter().enumerate() {
                    match evaluator.value(term) {
                        Ok(1) => row.push(column as u32),
                        Ok(_) | Err(Stuck::Open(_)) => {}
                        Err(Stuck::Fault(fault)) => {
                            let mut error = evaluator.explain(fault);
                            error.message +=
                                &self.space.path(&self.vocabulary, self.space.states[state as usize][0]);
                            return Err(match asked.atoms.get(column) {
                                Some(atom) => atom.refuse(Diagnostic { span: atom.span, ..error }),
                                None => error.into(),
                            });
                        }
                    }
                }
                Ok(())
            })?;
        Ok(Labelling { labels, label_of, fairness: formulas.and(conditions) })
    }
}
