//! Specifications as formulas, and the atoms of any formula as terms.
//!
//! An atom is known by its text alone, such as `state = busy` or `n < 3 IN counter`, so that a specification can
//! be printed, parsed again and checked like a formula that the user typed.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::compiler::{Compiler, Context, InstanceId, MAIN};
use crate::model::error::ModelError;
use crate::model::smv::errors::Checked;
use crate::model::smv::parse::ast::{Arithmetic, Declaration, Expr, ExprKind, Property};
use crate::model::smv::parse::lexer::{Token, tokenize};
use crate::model::smv::parse::modules::expression_in_context;
use crate::model::smv::parse::parser::Parser;
use crate::model::smv::term::TermId;
use crate::model::specification::Specification;
use crate::order::Order;
use crate::syntax::tree::{Bound, BoundKind, Formula, FormulaKind};
use crate::syntax::{Diagnostic, Notation, Span, print_name};

/// Terms with their text.
pub(crate) type Atoms = Vec<(String, TermId)>;

/// Compiles the proposition `name`, which a formula has at `span`. Errors point there.
pub(crate) fn compile_atom(compiler: &mut Compiler, name: &str, span: Span) -> Checked<TermId> {
    let compile = |compiler: &mut Compiler| {
        let tokens = tokenize(name, compiler.budget)?;
        let mut parser = Parser::new(&tokens);
        let (expr, context) = expression_in_context(&mut parser)?;
        if !parser.peek().text.is_empty() {
            return Err(parser.expected("an operator").into());
        }
        let instance = instance(compiler, context.as_ref(), MAIN)?;
        compiler.boolean(&expr, Context { instance, is_next: false })
    };
    compile(compiler).map_err(|error| {
        let ModelError::Invalid(Diagnostic { message, fix, .. }) = error else { return error };
        let mended = fix.and_then(|fix| {
            Some([name.get(..fix.span.start)?, &fix.replacement, name.get(fix.span.end..)?].concat())
        });
        let error = Diagnostic::new(span, message);
        mended.into_iter().fold(error, |error, it| error.replacing(print_name(&it, Notation::Ascii))).into()
    })
}

fn instance(compiler: &mut Compiler, named: Option<&Expr>, instance: InstanceId) -> Checked<InstanceId> {
    named.map_or(Ok(instance), |named| compiler.instance(named, instance))
}

/// The specifications in the order of the text, one for each instance of their module, and all their atoms.
pub(crate) fn specifications(
    compiler: &mut Compiler,
    tokens: &[Token],
) -> Checked<(Vec<Specification>, Atoms)> {
    let (mut all, mut atoms) = (Vec::new(), Atoms::new());
    for (instance, declaration) in compiler.declarations() {
        let Declaration::Specification { text, span, property } = declaration else { continue };
        let mut translator = Translator { compiler, tokens, instance, atoms: &mut atoms };
        let text = format!("{text}{}", translator.suffix());
        let formula = match property
            .as_ref()
            .map_err(|error| error.clone().into())
            .and_then(|it| translator.property(it))
        {
            Ok(formula) => Ok(formula),
            Err(ModelError::Invalid(error)) => Err(error),
            Err(other) => return Err(other),
        };
        all.push(Specification {
            text,
            span: *span,
            formula,
            ignores_fairness: matches!(property, Ok(Property::Invariant(..))),
        });
    }
    all.order_by_key(|specification| specification.span.start);
    Ok((all, atoms))
}

struct Translator<'c, 'a> {
    compiler: &'c mut Compiler<'a>,
    tokens: &'c [Token<'c>],
    instance: InstanceId,
    atoms: &'c mut Atoms,
}

impl Translator<'_, '_> {
    fn suffix(&self) -> String {
        if self.instance == MAIN {
            String::new()
        } else {
            format!(" IN {}", self.compiler.instances[self.instance].path)
        }
    }

    fn property(&mut self, property: &Property) -> Checked<Formula> {
        match property {
            Property::Pldl(formula) if self.instance != MAIN => {
                Err(Diagnostic::new(formula.span, "A PLDLSPEC belongs in `MODULE main`.").into())
            }
            Property::Pldl(formula) => {
                for (name, span) in formula.propositions() {
                    self.atoms.push((name.into(), compile_atom(self.compiler, name, span)?));
                }
                Ok(formula.clone())
            }
            Property::Ltl(expr, context) => {
                self.instance = instance(self.compiler, context.as_ref(), self.instance)?;
                self.formula(expr)
            }
            Property::Invariant(expr, context) => {
                self.instance = instance(self.compiler, context.as_ref(), self.instance)?;
                self.compiler.boolean(expr, Context { instance: self.instance, is_next: false })?;
                let body = Box::new(self.formula(expr)?);
                Ok(Formula { kind: FormulaKind::Always { from: 0, bound: None, body }, span: expr.span })
            }
        }
    }

    fn formula(&mut self, expr: &Expr) -> Checked<Formula> {
        use ExprKind as E;
        self.compiler.budget.spend(2)?;
        let kind = match expr.kind {
            E::Boolean(value) => FormulaKind::Constant(value),
            E::Temporal(letter @ ('Y' | 'Z' | 'H' | 'O' | 'S' | 'T'), _) => {
                let message = format!("`{letter}` is a past operator, and PLDL speaks of the future only.");
                return Err(Diagnostic::new(expr.span, message).into());
            }
            E::Not | E::And | E::Or | E::Xor | E::Iff | E::Implies | E::Temporal(..)
                if contains(expr, is_temporal) || !contains(expr, may_fault) =>
            {
                let mut operands = Vec::with_capacity(expr.operands.len());
                for operand in &expr.operands {
                    operands.push(self.formula(operand)?);
                }
                connective(expr, operands)
            }
            _ => {
                let name = self.text(expr.span) + &self.suffix();
                let term =
                    self.compiler.boolean(expr, Context { instance: self.instance, is_next: false })?;
                self.atoms.push((name.clone(), term));
                FormulaKind::Proposition(name)
            }
        };
        Ok(Formula { kind, span: expr.span })
    }

    /// The tokens on one line, with the spaces around `=` that the atoms of typed formulas have.
    fn text(&self, span: Span) -> String {
        let first = self.tokens.partition_point(|token| token.span.start < span.start);
        let tokens = &self.tokens[first..self.tokens.partition_point(|token| token.span.start < span.end)];
        let mut text = String::from(tokens[0].text);
        for (before, token) in tokens.iter().zip(&tokens[1..]) {
            let is_apart =
                before.span.end < token.span.start || before.text.ends_with('=') || token.text.ends_with('=');
            text.extend([
                if is_apart || before.text == "-" && token.text == "-" { " " } else { "" },
                token.text,
            ]);
        }
        text
    }
}

fn contains(expr: &Expr, wanted: fn(&Expr) -> bool) -> bool {
    wanted(expr) || expr.operands.iter().any(|operand| contains(operand, wanted))
}

fn is_temporal(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Temporal(..))
}

/// `i < 3 -> a[i]` must stay one atom, because `a[i]` alone has no value where `i` is 3.
fn may_fault(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Index | ExprKind::Arithmetic(Arithmetic::Divide | Arithmetic::Remainder))
        && !matches!(expr.operands[1].kind, ExprKind::Number(_))
}

fn connective(expr: &Expr, mut operands: Vec<Formula>) -> FormulaKind {
    use ExprKind as E;
    match expr.kind {
        E::And => return FormulaKind::And(operands),
        E::Or => return FormulaKind::Or(operands),
        E::Xor => return FormulaKind::Xor(operands),
        _ => {}
    }
    let first = Box::new(operands.remove(0));
    let (from, bound) = match expr.kind {
        E::Temporal(_, Some((from, to))) => {
            (from, Some(Bound { kind: BoundKind::Constant(to), span: expr.span }))
        }
        _ => (0, None),
    };
    match (&expr.kind, operands.pop().map(Box::new)) {
        (E::Iff, Some(right)) => FormulaKind::Iff(first, right),
        (E::Implies, Some(right)) => FormulaKind::Implies(first, right),
        (E::Temporal('U', _), Some(right)) => FormulaKind::Until { left: first, bound, right },
        (_, Some(right)) => FormulaKind::Release { left: first, bound, right },
        (E::Not, None) => FormulaKind::Not(first),
        (E::Temporal('F', _), None) => FormulaKind::Eventually { from, bound, body: first },
        (E::Temporal('G', _), None) => FormulaKind::Always { from, bound, body: first },
        (_, None) => FormulaKind::Next { steps: 1, body: first },
    }
}
