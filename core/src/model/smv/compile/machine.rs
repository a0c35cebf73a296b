//! The flat machine: how the first state and each next one are made, and which paths are fair.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::compiler::{Compiler, Context, InstanceId};
use crate::model::smv::errors::Checked;
use crate::model::smv::parse::ast::{Declaration, Expr, Role, Time};
use crate::model::smv::term::{Sort, Term, TermId};
use crate::model::smv::variable::{Domain, SCHEDULER, Variable, VariableId};
use crate::syntax::{Diagnostic, Span, excerpt};

/// What a new state must satisfy. Its variables are the *next* slots, for initial states too.
pub(crate) struct Rules {
    /// For each variable, the term for its value or values; without one it is free.
    pub assignments: Vec<Option<Assignment>>,
    pub constraint: TermId,
    /// The first constraint in the text, to point at when nothing satisfies them.
    pub span: Span,
}

#[derive(Clone, Copy)]
pub(crate) struct Assignment {
    pub value: TermId,
    pub span: Span,
}

pub(crate) struct Machine {
    pub initially: Rules,
    pub step: Rules,
}

/// `G F p -> G F q` for compassion; justice has no `p`.
pub(crate) struct Fairness {
    pub premise: Option<TermId>,
    pub conclusion: TermId,
}

/// The assignments to one variable.
#[derive(Clone, Default)]
struct Assigned {
    initially: Option<Assignment>,
    always: bool,
    /// By process.
    next: Vec<(i64, Assignment)>,
}

pub(crate) fn fairness(compiler: &mut Compiler) -> Checked<Vec<Fairness>> {
    let mut all = Vec::new();
    for (instance, declaration) in compiler.declarations() {
        let (premise, conclusion) = match declaration {
            Declaration::Justice(conclusion) => (None, conclusion),
            Declaration::Compassion(premise, conclusion) => {
                (Some(condition(compiler, premise, instance)?), conclusion)
            }
            _ => continue,
        };
        all.push(Fairness { premise, conclusion: condition(compiler, conclusion, instance)? });
    }
    Ok(all)
}

fn condition(compiler: &mut Compiler, expr: &Expr, instance: InstanceId) -> Checked<TermId> {
    let term = compiler.boolean(expr, Context { instance, is_next: false })?;
    if compiler.terms.facts(term).reads_next {
        return Err(Diagnostic::new(expr.span, "A fairness condition cannot use `next`.").into());
    }
    Ok(term)
}

impl Machine {
    /// An atom with `next` speaks of a step, so it becomes an input that is assigned its truth value.
    pub fn add_step_atom(&mut self, compiler: &mut Compiler, name: String, value: TermId) -> VariableId {
        let variables = &mut compiler.vocabulary.variables;
        variables.push(Variable {
            name,
            role: Role::Input,
            sort: Sort::Boolean,
            domain: Domain::Range(0, 1),
        });
        self.initially.assignments.push(None);
        self.step.assignments.push(Some(Assignment { value, span: Span::default() }));
        variables.len() as VariableId - 1
    }

    pub fn of(compiler: &mut Compiler) -> Checked<Self> {
        let mut assigned = vec![Assigned::default(); compiler.vocabulary.variables.len()];
        let (mut initially, mut step) = (Vec::new(), Vec::new());
        for (instance, declaration) in compiler.declarations() {
            let context = |time| Context { instance, is_next: time != Time::Next };
            match *declaration {
                Declaration::Constraint(time, ref expr) => {
                    let constraint = (compiler.boolean(expr, context(time))?, expr.span);
                    initially.extend((time != Time::Next).then_some(constraint));
                    step.extend((time != Time::Initially).then_some(constraint));
                }
                Declaration::Assign { time, ref target, ref value } => {
                    let variable = assignable(compiler, target, time, instance)?;
                    let assignment =
                        Assignment { value: compiler.term(value, context(time))?, span: target.span };
                    if !assigned[variable as usize].add(
                        time,
                        compiler.instances[instance].process,
                        assignment,
                    ) {
                        let name = excerpt(&compiler.vocabulary.variable(variable).name);
                        return Err(Diagnostic::new(
                            target.span,
                            format!("`{name}` is assigned more than once."),
                        )
                        .into());
                    }
                }
                _ => {}
            }
        }
        let next = (0..).zip(&assigned).map(|(variable, assigned)| assigned.next(compiler, variable));
        let next = next.collect::<Checked<_>>()?;
        Ok(Self {
            initially: Rules::new(compiler, assigned.iter().map(|it| it.initially).collect(), &initially)?,
            step: Rules::new(compiler, next, &step)?,
        })
    }
}

impl Rules {
    fn new(
        compiler: &mut Compiler,
        assignments: Vec<Option<Assignment>>,
        constraints: &[(TermId, Span)],
    ) -> Checked<Self> {
        let span = constraints.first().map_or(Span::default(), |&(_, span)| span);
        let all =
            Term::Junction { decisive: false, operands: constraints.iter().map(|&(term, _)| term).collect() };
        Ok(Self { assignments, constraint: compiler.add(all, Sort::Boolean, span)?, span })
    }
}

fn assignable(
    compiler: &mut Compiler,
    target: &Expr,
    time: Time,
    instance: InstanceId,
) -> Checked<VariableId> {
    let term = compiler.term(target, Context { instance, is_next: false })?;
    let message = match compiler.terms[term] {
        Term::Slot(slot) if !slot.is_next() => match compiler.vocabulary.variable(slot.variable()).role {
            Role::Input => "An input cannot be assigned; the environment picks it.",
            Role::Frozen if time != Time::Initially => "A FROZENVAR can be assigned only with `init`.",
            _ => return Ok(slot.variable()),
        },
        Term::Element { .. } => {
            "On the left of `:=`, an index must be a constant within the bounds of its array."
        }
        _ => "Only a variable can be assigned. A name for an expression belongs under DEFINE.",
    };
    Err(Diagnostic::new(target.span, message).into())
}

impl Assigned {
    /// Whether the assignment is the only one for its time and process.
    fn add(&mut self, time: Time, process: i64, assignment: Assignment) -> bool {
        match time {
            Time::Next => {
                let is_new = !self.always && self.next.iter().all(|&(other, _)| other != process);
                self.next.push((process, assignment));
                is_new
            }
            Time::Initially => self.initially.replace(assignment).is_none(),
            Time::Always => {
                self.always = true;
                self.initially.replace(assignment).is_none() && self.next.is_empty()
            }
        }
    }

    /// A variable that some process assigns keeps its value while another one runs.
    fn next(&self, compiler: &mut Compiler, variable: VariableId) -> Checked<Option<Assignment>> {
        let span = match self.next[..] {
            _ if self.always => return Ok(self.initially),
            [] if compiler.vocabulary.variable(variable).role == Role::Frozen => Span::default(),
            [] => return Ok(None),
            [(_, only)] if compiler.vocabulary.processes.len() == 1 => return Ok(Some(only)),
            [(_, first), ..] => first.span,
        };
        let mut elements =
            vec![compiler.variable(variable, span, false)?; compiler.vocabulary.processes.len()];
        compiler.budget.spend(elements.len() as u64 / 12)?;
        self.next.iter().for_each(|&(process, assignment)| elements[process as usize] = assignment.value);
        let index = compiler.variable(SCHEDULER, span, false)?;
        let value =
            compiler.add(Term::Element { index, low: 0, elements: elements.into() }, Sort::Mixed, span)?;
        Ok(Some(Assignment { value, span }))
    }
}
