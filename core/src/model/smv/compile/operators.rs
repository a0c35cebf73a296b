//! From expressions to terms, with a check of their sorts.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::compiler::{Compiler, Context, Entity};
use crate::model::smv::errors::{Checked, refuse};
use crate::model::smv::parse::ast::{Arithmetic, Expr, ExprKind, Relation};
use crate::model::smv::term::{Sort, Term, TermId};
use crate::syntax::Span;

impl Compiler<'_> {
    pub fn entity(&mut self, expr: &Expr, context: Context) -> Checked<Entity> {
        self.deeper(expr.span, |this| match expr.kind {
            ExprKind::Name(_) | ExprKind::Member(_) | ExprKind::Index | ExprKind::Array => {
                this.resolve(expr, context)
            }
            ExprKind::Next if context.is_next => refuse(
                expr.span,
                "`next` can stand only in TRANS and in `next(…) :=`, and not inside another `next`.",
            ),
            ExprKind::Next => this.entity(&expr.operands[0], Context { is_next: true, ..context }),
            _ => this.operator(expr, context).map(Entity::Term),
        })
    }

    /// A value or a set of values.
    pub fn term(&mut self, expr: &Expr, context: Context) -> Checked<TermId> {
        match self.entity(expr, context)? {
            Entity::Term(term) => Ok(term),
            Entity::Array(..) => refuse(expr.span, "This is a whole array. Name one element, as in `a[0]`."),
            // In `turn = p1`, the name of an instance is also that of a value.
            Entity::Instance(instance) => {
                let name = String::from(self.instances[instance].path.rsplit('.').next().unwrap_or_default());
                let message = "This is an instance of a module. Name a part of it, as in `p.state`.";
                self.symbol(&name, expr.span).map_or_else(|| refuse(expr.span, message), Ok)
            }
        }
    }

    pub fn number(&mut self, expr: &Expr, context: Context) -> Checked<TermId> {
        let term = self.term(expr, context)?;
        self.as_number(term, expr.span)
    }

    pub fn boolean(&mut self, expr: &Expr, context: Context) -> Checked<TermId> {
        let term = self.term(expr, context)?;
        self.as_boolean(term, expr.span)
    }

    fn as_single(&self, term: TermId, span: Span) -> Checked<TermId> {
        if self.terms.facts(term).is_set {
            return refuse(
                span,
                "This is a set, where one value is needed. A set can be assigned, or stand beside `in`.",
            );
        }
        Ok(term)
    }

    fn as_number(&self, term: TermId, span: Span) -> Checked<TermId> {
        if self.terms.facts(term).sort == Sort::Symbolic {
            return refuse(span, "This is a symbolic value, where a number is needed.");
        }
        self.as_single(term, span)
    }

    fn as_boolean(&mut self, term: TermId, span: Span) -> Checked<TermId> {
        match self.terms.facts(self.as_single(term, span)?).sort {
            Sort::Boolean => Ok(term),
            Sort::Symbolic => {
                refuse(span, "This is a symbolic value, where a Boolean is needed. Compare it with `=`.")
            }
            Sort::Integer | Sort::Mixed => self.add(Term::Truth(term), Sort::Boolean, span),
        }
    }

    pub fn common_sort(&self, terms: &[TermId]) -> Sort {
        terms.iter().map(|&term| self.terms.facts(term).sort).reduce(Sort::join).unwrap_or(Sort::Mixed)
    }

    fn not(&mut self, term: TermId, span: Span) -> Checked<TermId> {
        self.add(Term::Not(term), Sort::Boolean, span)
    }

    fn operator(&mut self, expr: &Expr, context: Context) -> Checked<TermId> {
        // Before version 2.4, `!s = c` meant `!(s = c)`. If `s` is not Boolean it can mean nothing else.
        let under_not = matches!(expr.kind, ExprKind::Compare(_)) && expr.operands[0].kind == ExprKind::Not;
        let mut terms = Vec::with_capacity(expr.operands.len());
        for operand in &expr.operands {
            terms.push(
                self.term(
                    if under_not && terms.is_empty() { &operand.operands[0] } else { operand },
                    context,
                )?,
            );
        }
        let negates_all = under_not && self.terms.facts(terms[0]).sort != Sort::Boolean;
        if under_not && !negates_all {
            terms[0] = self.apply(&expr.operands[0], alloc::vec![terms[0]])?;
        }
        let term = self.apply(expr, terms)?;
        if negates_all { self.not(term, expr.span) } else { Ok(term) }
    }

    #[inline(never)]
    fn apply(&mut self, expr: &Expr, mut terms: Vec<TermId>) -> Checked<TermId> {
        use ExprKind as E;
        for (index, (term, operand)) in terms.iter_mut().zip(&expr.operands).enumerate() {
            *term = match expr.kind {
                E::Not | E::And | E::Or | E::Xor | E::Iff | E::Implies | E::Count => {
                    self.as_boolean(*term, operand.span)?
                }
                E::Case if index % 2 == 0 => self.as_boolean(*term, operand.span)?,
                E::Case | E::Set | E::Compare(Relation::Equal | Relation::Unequal | Relation::In) => *term,
                _ => self.as_number(*term, operand.span)?,
            };
        }
        let (span, zero) = (expr.span, self.terms.add(Term::Constant(0), Sort::Integer, expr.span));
        let (term, sort) = match expr.kind {
            E::Boolean(value) => (Term::Constant(value.into()), Sort::Boolean),
            E::Number(value) => (Term::Constant(value), Sort::Integer),
            E::Not => (Term::Not(terms[0]), Sort::Boolean),
            E::And | E::Or => {
                (Term::Junction { decisive: expr.kind == E::Or, operands: terms.into() }, Sort::Boolean)
            }
            E::Implies => (
                Term::Junction { decisive: true, operands: [self.not(terms[0], span)?, terms[1]].into() },
                Sort::Boolean,
            ),
            E::Iff => return self.compare(Relation::Equal, terms[0], terms[1], span),
            E::Xor => return self.compare(Relation::Unequal, terms[0], terms[1], span),
            E::ToBoolean => return self.compare(Relation::Unequal, terms[0], zero, span),
            E::Compare(relation) => return self.compare(relation, terms[0], terms[1], span),
            E::Arithmetic(operator) => (Term::Arithmetic(operator, terms[0], terms[1]), Sort::Integer),
            E::Negative => (Term::Arithmetic(Arithmetic::Subtract, zero, terms[0]), Sort::Integer),
            E::Abs => {
                let value = self.add(Term::Shared(terms[0]), Sort::Integer, span)?;
                let negative =
                    self.add(Term::Arithmetic(Arithmetic::Subtract, zero, value), Sort::Integer, span)?;
                (Term::Arithmetic(Arithmetic::Max, value, negative), Sort::Integer)
            }
            E::Count | E::ToInteger => {
                let add =
                    |sum, &term| self.add(Term::Arithmetic(Arithmetic::Add, sum, term), Sort::Integer, span);
                return terms.iter().try_fold(zero, add);
            }
            E::Case => {
                let branches = terms.as_chunks().0;
                (
                    Term::Case(branches.into()),
                    self.common_sort(&branches.iter().map(|[_, value]| *value).collect::<Vec<_>>()),
                )
            }
            E::Set if terms.len() == 1 => return Ok(terms[0]),
            E::Set => (Term::Set(terms[..].into()), self.common_sort(&terms)),
            E::Range => (Term::Range(terms[0], terms[1]), Sort::Integer),
            _ => {
                return refuse(
                    span,
                    "A temporal operator cannot stand inside a comparison, a `case` or an INVARSPEC.",
                );
            }
        };
        self.add(term, sort, span)
    }

    fn compare(&mut self, relation: Relation, left: TermId, right: TermId, span: Span) -> Checked<TermId> {
        if relation == Relation::In && self.terms.facts(left).is_set {
            return self.add(Term::Subset(left, right), Sort::Boolean, span);
        }
        let sorts = [self.as_single(left, span)?, right].map(|term| self.terms.facts(term).sort);
        if let [Sort::Symbolic, other @ (Sort::Boolean | Sort::Integer)]
        | [other @ (Sort::Boolean | Sort::Integer), Sort::Symbolic] = sorts
        {
            let other = if other == Sort::Boolean { "a Boolean" } else { "a number" };
            return refuse(span, &format!("This compares a symbolic value with {other}."));
        }
        let term = match relation {
            Relation::Less | Relation::AtLeast => Term::Less(left, right),
            Relation::Greater | Relation::AtMost => Term::Less(right, left),
            _ if self.terms.facts(right).is_set => Term::In(left, right),
            _ => Term::Equal(left, right),
        };
        let term = self.add(term, Sort::Boolean, span)?;
        if matches!(relation, Relation::Unequal | Relation::AtLeast | Relation::AtMost) {
            self.not(term, span)
        } else {
            Ok(term)
        }
    }
}
