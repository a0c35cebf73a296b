//! The syntax tree: what was typed, with its shorthands and spans.
//!
//! Operators that group to the left hold a list of two or more operands, so a long chain is a shallow tree.

use super::Span;
use crate::prelude::*;

#[derive(Clone, Debug)]
pub(crate) struct Formula {
    pub kind: FormulaKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum FormulaKind {
    Constant(bool),
    /// A name, a comparison such as `state = busy`, or the text of an expression over an SMV model.
    Proposition(String),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Xor(Vec<Formula>),
    Implies(Box<Formula>, Box<Formula>),
    Iff(Box<Formula>, Box<Formula>),
    /// `X f` and `X[3] f`.
    Next {
        steps: u32,
        body: Box<Formula>,
    },
    /// `F f`, `F{<=x} f`, and `F[2:5] f`, which has `from` 2 and the bound 5.
    Eventually {
        from: u32,
        bound: Option<Bound>,
        body: Box<Formula>,
    },
    /// The same for `G`.
    Always {
        from: u32,
        bound: Option<Bound>,
        body: Box<Formula>,
    },
    Until {
        left: Box<Formula>,
        bound: Option<Bound>,
        right: Box<Formula>,
    },
    Release {
        left: Box<Formula>,
        bound: Option<Bound>,
        right: Box<Formula>,
    },
    WeakUntil(Box<Formula>, Box<Formula>),
    StrongRelease(Box<Formula>, Box<Formula>),
    Diamond {
        regex: Box<Regex>,
        bound: Option<Bound>,
        body: Box<Formula>,
    },
    Box {
        regex: Box<Regex>,
        bound: Option<Bound>,
        body: Box<Formula>,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Bound {
    pub kind: BoundKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum BoundKind {
    Constant(u32),
    Parameter(String),
    /// `{cp}`: the letters read change [`COLOR`] at most once. The text is what stands in the braces. It is `cp`, except
    /// in the name of an automaton's state, where it goes on with what has been read.
    Changepoint(String),
}

/// The proposition whose changes a typed `{cp}` counts.
pub(crate) const COLOR: &str = "p";

#[derive(Clone, Debug)]
pub(crate) struct Regex {
    pub kind: RegexKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum RegexKind {
    /// A Boolean formula, which reads one letter.
    Guard(Formula),
    Test(Formula),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Star(Box<Regex>),
    /// `r^+`, `r{3}`, `r{2,5}` and `r{2,}`.
    Repeat(Box<Regex>, Count),
}

/// An ω-regular expression. Its regular expressions have no tests.
#[derive(Clone, Debug)]
pub(crate) enum Omega {
    /// `r^ω`: infinitely many matches of `r` that are not empty.
    Repeat(Regex),
    /// `r; E`
    Sequence(Regex, Box<Omega>),
    /// `E + E`
    Choice(Vec<Omega>),
}

/// How often a repetition matches its expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Count {
    pub least: u32,
    pub most: Option<u32>,
}

impl Count {
    pub const ONCE_OR_MORE: Self = Self { least: 1, most: None };
    /// `ε` is `tt{0}`.
    pub const NEVER: Self = Self { least: 0, most: Some(0) };
}

/// A subformula or a sub-expression.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Part<'a> {
    Formula(&'a Formula),
    Regex(&'a Regex),
}

impl Formula {
    /// The formula and all its parts, from left to right, each before its own parts.
    pub fn parts(&self) -> impl Iterator<Item = Part<'_>> {
        let mut pending = vec![Part::Formula(self)];
        core::iter::from_fn(move || {
            let part = pending.pop()?;
            part.push_operands_reversed(&mut pending);
            Some(part)
        })
    }

    /// The place of the first `{cp}`.
    pub fn changepoint_bound(&self) -> Option<Span> {
        let bounds = self.parts().filter_map(Part::bound);
        let changepoints = bounds.filter(|bound| matches!(bound.kind, BoundKind::Changepoint(_)));
        changepoints.map(|bound| bound.span).min_by_key(|span| span.start)
    }

    /// Each proposition once, with the place where it first occurs. A `{cp}` is an occurrence of the colour.
    pub fn propositions(&self) -> Vec<(&str, Span)> {
        let occurrence = |part| match part {
            Part::Formula(Formula { kind: FormulaKind::Proposition(name), span }) => Some((&**name, *span)),
            _ => None,
        };
        let mut occurrences: Vec<_> = self.parts().filter_map(occurrence).collect();
        if let Some(bound) = self.changepoint_bound() {
            let before = occurrences.partition_point(|(_, span)| span.start < bound.start);
            occurrences.insert(before, (COLOR, bound));
        }
        let mut seen = hashbrown::HashSet::new();
        occurrences.into_iter().filter(|&(name, _)| seen.insert(name)).collect()
    }

    /// Lets `visit` change each occurrence of a proposition, from left to right.
    pub fn for_each_proposition(&mut self, visit: &mut dyn FnMut(&mut Formula)) {
        enum Part<'a> {
            Formula(&'a mut Formula),
            Regex(&'a mut Regex),
        }
        let mut pending = vec![Part::Formula(self)];
        while let Some(part) = pending.pop() {
            match part {
                Part::Formula(leaf @ Formula { kind: FormulaKind::Proposition(_), .. }) => visit(leaf),
                Part::Formula(formula) => {
                    let Operands { regex, formulas, .. } = formula.kind.operands_mut();
                    pending
                        .extend(formulas.into_iter().rev().map(Part::Formula).chain(regex.map(Part::Regex)));
                }
                Part::Regex(regex) => match &mut regex.kind {
                    RegexKind::Guard(formula) | RegexKind::Test(formula) => {
                        pending.push(Part::Formula(formula))
                    }
                    RegexKind::Sequence(all) | RegexKind::Choice(all) => {
                        pending.extend(all.iter_mut().rev().map(Part::Regex))
                    }
                    RegexKind::Star(body) | RegexKind::Repeat(body, _) => pending.push(Part::Regex(body)),
                },
            }
        }
    }

    /// The first subformula that speaks of more than the current letter.
    pub fn first_temporal(&self) -> Option<&Formula> {
        use FormulaKind::{And, Constant, Iff, Implies, Not, Or, Proposition, Xor};
        self.parts().find_map(|part| match part {
            Part::Formula(formula) => match formula.kind {
                Constant(_) | Proposition(_) | Not(_) | And(_) | Or(_) | Xor(_) | Implies(..) | Iff(..) => {
                    None
                }
                _ => Some(formula),
            },
            Part::Regex(_) => None,
        })
    }
}

/// What an operator is applied to, to be changed.
pub(crate) struct Operands<'a> {
    pub regex: Option<&'a mut Regex>,
    /// The place of the bound, if the operator can have one.
    pub bound: Option<&'a mut Option<Bound>>,
    pub formulas: Vec<&'a mut Formula>,
}

impl FormulaKind {
    pub fn operands_mut(&mut self) -> Operands<'_> {
        use FormulaKind as F;
        let (regex, bound, formulas) = match self {
            F::Constant(_) | F::Proposition(_) => (None, None, Vec::new()),
            F::Not(body) | F::Next { body, .. } => (None, None, [&mut **body].into()),
            F::And(all) | F::Or(all) | F::Xor(all) => (None, None, all.iter_mut().collect()),
            F::Implies(left, right)
            | F::Iff(left, right)
            | F::WeakUntil(left, right)
            | F::StrongRelease(left, right) => (None, None, [&mut **left, right].into()),
            F::Until { left, bound, right } | F::Release { left, bound, right } => {
                (None, Some(bound), [&mut **left, right].into())
            }
            F::Eventually { bound, body, .. } | F::Always { bound, body, .. } => {
                (None, Some(bound), [&mut **body].into())
            }
            F::Diamond { regex, bound, body } | F::Box { regex, bound, body } => {
                (Some(&mut **regex), Some(bound), [&mut **body].into())
            }
        };
        Operands { regex, bound, formulas }
    }
}

impl<'a> Part<'a> {
    /// The bound of its outermost operator.
    pub fn bound(self) -> Option<&'a Bound> {
        use FormulaKind as F;
        let Self::Formula(formula) = self else { return None };
        match &formula.kind {
            F::Eventually { bound, .. }
            | F::Always { bound, .. }
            | F::Until { bound, .. }
            | F::Release { bound, .. }
            | F::Diamond { bound, .. }
            | F::Box { bound, .. } => bound.as_ref(),
            _ => None,
        }
    }

    fn push_operands_reversed(self, pending: &mut Vec<Self>) {
        use FormulaKind as F;
        match self {
            Self::Formula(formula) => match &formula.kind {
                F::Constant(_) | F::Proposition(_) => {}
                F::Not(body) | F::Next { body, .. } | F::Eventually { body, .. } | F::Always { body, .. } => {
                    pending.push(Self::Formula(body));
                }
                F::And(all) | F::Or(all) | F::Xor(all) => pending.extend(all.iter().rev().map(Self::Formula)),
                F::Implies(left, right)
                | F::Iff(left, right)
                | F::Until { left, right, .. }
                | F::Release { left, right, .. }
                | F::WeakUntil(left, right)
                | F::StrongRelease(left, right) => {
                    pending.extend([Self::Formula(right), Self::Formula(left)])
                }
                F::Diamond { regex, body, .. } | F::Box { regex, body, .. } => {
                    pending.extend([Self::Formula(body), Self::Regex(regex)]);
                }
            },
            Self::Regex(regex) => match &regex.kind {
                RegexKind::Guard(formula) | RegexKind::Test(formula) => pending.push(Self::Formula(formula)),
                RegexKind::Sequence(all) | RegexKind::Choice(all) => {
                    pending.extend(all.iter().rev().map(Self::Regex));
                }
                RegexKind::Star(body) | RegexKind::Repeat(body, _) => pending.push(Self::Regex(body)),
            },
        }
    }
}
