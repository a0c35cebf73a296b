//! What a name, a member or an element stands for.

use alloc::format;
use alloc::vec::Vec;

use super::compiler::{Compiler, Context, Entity, InstanceId, MAIN, Member};
use crate::model::smv::errors::Checked;
use crate::model::smv::parse::ast::{Expr, ExprKind, Role};
use crate::model::smv::term::{FIRST_SYMBOL, Slot, Sort, Term, TermId};
use crate::model::smv::variable::{SCHEDULER, VariableId};
use crate::syntax::{Diagnostic, Span, closest, excerpt};

impl Compiler<'_> {
    pub fn resolve(&mut self, expr: &Expr, context: Context) -> Checked<Entity> {
        match &expr.kind {
            ExprKind::Name(name) => self.name(name, expr.span, context, true),
            ExprKind::Member(name) => match self.entity(&expr.operands[0], context)? {
                Entity::Instance(instance) => {
                    let span = Span::new(expr.span.end - name.len(), expr.span.end);
                    self.name(name, span, Context { instance, ..context }, false)
                }
                _ => Err(Diagnostic::new(
                    expr.operands[0].span,
                    "Only an instance of a module has parts after `.`.",
                )
                .into()),
            },
            ExprKind::Index => {
                let Entity::Array(low, elements) = self.entity(&expr.operands[0], context)? else {
                    return Err(Diagnostic::new(
                        expr.operands[0].span,
                        "This has an index, but is not an array.",
                    )
                    .into());
                };
                let index = self.number(&expr.operands[1], context)?;
                match self
                    .terms
                    .constant(index)
                    .and_then(|index| elements.get(usize::try_from(index - low).ok()?))
                {
                    Some(element) => Ok(element.clone()),
                    None => self.select(index, low, &elements, expr.span),
                }
            }
            _ => {
                let elements = expr.operands.iter().map(|operand| self.entity(operand, context));
                Ok(Entity::Array(0, elements.collect::<Checked<_>>()?))
            }
        }
    }

    /// An element whose index is known only in a state. In an array of arrays, each column is selected from.
    fn select(&mut self, index: TermId, low: i64, elements: &[Entity], span: Span) -> Checked<Entity> {
        self.budget.spend(1 + elements.len() as u64 / 8)?;
        let unfit =
            || Diagnostic::new(span, "The index into this array must be a constant within its bounds.");
        if let Entity::Array(inner_low, first) = &elements[0] {
            let column = |column| {
                let cell = |row: &Entity| match row {
                    Entity::Array(_, row) if row.len() == first.len() => Ok(Entity::clone(&row[column])),
                    _ => Err(unfit()),
                };
                let cells: Vec<_> = elements.iter().map(cell).collect::<Result<_, _>>()?;
                self.deeper(span, |this| this.select(index, low, &cells, span))
            };
            return Ok(Entity::Array(*inner_low, (0..first.len()).map(column).collect::<Checked<_>>()?));
        }
        let term = |element: &Entity| if let Entity::Term(term) = element { Ok(*term) } else { Err(unfit()) };
        let elements: Vec<_> = elements.iter().map(term).collect::<Result<_, _>>()?;
        let sort = self.common_sort(&elements);
        self.add(Term::Element { index, low, elements: elements.into() }, sort, span).map(Entity::Term)
    }

    /// A name that `is_bare` has no `.` before it, and so may be a symbolic constant.
    pub fn name(&mut self, name: &str, span: Span, context: Context, is_bare: bool) -> Checked<Entity> {
        if let Some((&name, member)) = self.instances[context.instance].members.get_key_value(name) {
            if is_bare
                && !matches!(member, Member::Instance(_))
                && self.vocabulary.symbols.find(name).is_some()
            {
                let message = format!(
                    "`{}` is ambiguous: it is a declared name and a value of an enumeration.",
                    excerpt(name)
                );
                return Err(Diagnostic::new(span, message).into());
            }
            let (key, member) = ((name, context), member.clone());
            return match self.resolved.get(&key) {
                Some(Some(entity)) => Ok(entity.clone()),
                Some(None) => {
                    Err(Diagnostic::new(span, format!("`{}` is defined in terms of itself.", excerpt(name)))
                        .into())
                }
                None => {
                    self.resolved.insert(key, None);
                    let entity = self.member(&member, span, context.is_next);
                    match &entity {
                        Ok(entity) => self.resolved.insert(key, Some(entity.clone())),
                        Err(_) => self.resolved.remove(&key),
                    };
                    entity
                }
            };
        }
        let term = match (is_bare.then(|| self.symbol(name, span)).flatten(), name) {
            (Some(symbol), _) => symbol,
            (None, "self") => return Ok(Entity::Instance(context.instance)),
            (None, "running") => {
                self.running(self.instances[context.instance].process, span, context.is_next)?
            }
            _ => return Err(self.undeclared(name, span, context.instance).into()),
        };
        Ok(Entity::Term(term))
    }

    pub fn symbol(&mut self, name: &str, span: Span) -> Option<TermId> {
        let value = FIRST_SYMBOL + i64::from(self.vocabulary.symbols.find(name)?);
        Some(self.terms.add(Term::Constant(value), Sort::Symbolic, span))
    }

    pub fn instance(&mut self, named: &Expr, instance: InstanceId) -> Checked<InstanceId> {
        match self.entity(named, Context { instance, is_next: false })? {
            Entity::Instance(instance) => Ok(instance),
            _ => Err(Diagnostic::new(named.span, "Expected an instance of a module here.").into()),
        }
    }

    fn member(&mut self, member: &Member, span: Span, is_next: bool) -> Checked<Entity> {
        Ok(match *member {
            Member::Variable(variable) => Entity::Term(self.variable(variable, span, is_next)?),
            Member::Instance(instance) => Entity::Instance(instance),
            Member::Array(low, ref elements) => Entity::Array(
                low,
                elements.iter().map(|it| self.member(it, span, is_next)).collect::<Checked<_>>()?,
            ),
            Member::Alias(body, instance) => match self.entity(body, Context { instance, is_next })? {
                Entity::Term(term) => {
                    Entity::Term(self.add(Term::Shared(term), self.terms.facts(term).sort, body.span)?)
                }
                other => other,
            },
        })
    }

    pub fn variable(&mut self, variable: VariableId, span: Span, is_next: bool) -> Checked<TermId> {
        let declared = self.vocabulary.variable(variable);
        match declared.role {
            Role::Input if is_next => {
                let name = excerpt(&declared.name);
                let message = format!(
                    "`{name}` is an input: it belongs to a step, not to a state. \
                     It cannot stand in `next`, `init`, INIT, INVAR or a plain assignment."
                );
                Err(Diagnostic::new(span, message).into())
            }
            Role::Input => Ok(self.terms.add_input(variable, declared.sort, span)),
            _ => Ok(self.terms.add(Term::Slot(Slot::new(variable, is_next)), declared.sort, span)),
        }
    }

    fn running(&mut self, process: i64, span: Span, is_next: bool) -> Checked<TermId> {
        let scheduler = self.variable(SCHEDULER, span, is_next)?;
        let process = self.terms.add(Term::Constant(process), Sort::Symbolic, span);
        self.add(Term::Equal(scheduler, process), Sort::Boolean, span)
    }

    fn undeclared(&self, name: &str, span: Span, instance: InstanceId) -> Diagnostic {
        let members = &self.instances[instance].members;
        let mut known: Vec<&str> = members.keys().copied().collect();

        known.extend(self.vocabulary.symbols.values().iter().map(|it| &**it).chain(["TRUE", "FALSE"]));
        let message = format!("`{}` is not a variable, a define or a value of this model.", excerpt(name));
        let inside = self.instances.iter().find(|other| instance == MAIN && other.members.contains_key(name));
        let meant = if name.split_once('-').is_some_and(|(left, _)| members.contains_key(left)) {
            name.replace('-', " - ")
        } else if let Some(inside) = inside {
            format!("{}.{name}", inside.path)
        } else if let Some(meant) = closest(name, known) {
            meant.into()
        } else {
            return Diagnostic::new(span, message);
        };
        Diagnostic::new(span, format!("{message} Did you mean `{}`?", excerpt(&meant))).replacing(meant)
    }
}
