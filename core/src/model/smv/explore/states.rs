//! The explored states as the rest of the program sees them: their values, and the truth of atoms in them.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::space::Space;
use crate::budget::Budget;
use crate::logic::{FormulaId, Formulas, PropId};
use crate::model::error::ModelError;
use crate::model::format::Format;
use crate::model::labels::{Asked, Atom, cube_labels};
use crate::model::smv::compile::compiler::Compiler;
use crate::model::smv::compile::hierarchy::instantiate;
use crate::model::smv::compile::machine::fairness;
use crate::model::smv::compile::specification::compile_atom;
use crate::model::smv::errors::Checked;
use crate::model::smv::evaluate::{Evaluator, Stuck};
use crate::model::smv::parse::ast::{Module, Role};
use crate::model::smv::term::{Sort, Term, TermId};
use crate::model::smv::variable::{SCHEDULER, VariableId, Vocabulary};
use crate::model::states::States;
use crate::model::system::{Labelling, StateId};
use crate::syntax::{Diagnostic, excerpt};

#[derive(Debug)]
pub(crate) struct SmvStates {
    /// Kept to compile the atoms of later formulas.
    pub modules: Vec<Module>,
    pub vocabulary: Vocabulary,
    pub space: Space,
}

impl SmvStates {
    fn is_boolean(&self, variable: VariableId) -> bool {
        self.vocabulary.variable(variable).sort == Sort::Boolean
    }

    /// The term of an atom, or `None` if it needs an input or a next value that the states leave out.
    fn compile(&self, compiler: &mut Compiler, atom: &Atom) -> Checked<Option<TermId>> {
        let term = compile_atom(compiler, atom.name, atom.span).map_err(|error| match error {
            ModelError::Invalid(error) => atom.refuse(error),
            other => other,
        })?;
        let (facts, kept) = (compiler.terms.facts(term), || self.space.inputs.variables());
        if facts.reads_next {
            let input = kept().find(|&input| self.vocabulary.variable(input).name == atom.name);
            return Ok(input.map(|input| compiler.terms.add_input(input, Sort::Boolean, atom.span)));
        }
        let is_known = |variable| {
            let declared = self.vocabulary.variable(variable);
            declared.role != Role::Input || declared.domain.size() == 1 || kept().any(|it| it == variable)
        };
        Ok((!facts.reads_input || compiler.terms.variables([term]).into_iter().all(is_known)).then_some(term))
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

    fn hides_inputs_of(&self, atoms: &[Atom], budget: &Budget) -> bool {
        let Ok(mut compiler) = instantiate(&self.modules, budget) else { return false };
        atoms.iter().any(|atom| self.compile(&mut compiler, atom) == Ok(None))
    }

    fn labelling(&self, formulas: &mut Formulas, asked: &mut Asked) -> Checked<Labelling> {
        let mut compiler = instantiate(&self.modules, asked.budget)?;
        let (mut terms, mut props): (Vec<TermId>, Vec<PropId>) = Default::default();
        for atom in &asked.atoms {
            let message = "This speaks of a step, and the states keep of their steps only what the file asks about. \
                           Put the formula into the model as a PLDLSPEC.";
            let term = self
                .compile(&mut compiler, atom)?
                .ok_or_else(|| atom.refuse(Diagnostic::new(atom.span, message)))?;
            asked.notes.extend(self.doubt(&compiler, term, atom).map(|note| (atom.formula, note)));
            terms.push(term);
            props.push(formulas.prop(atom.name));
        }
        let mut conditions = Vec::new();
        for fairness in fairness(&mut compiler)? {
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
