//! Acceptance conditions: Boolean formulas over `Inf` and `Fin`.

use super::tokens::Tokens;
use crate::interner::Interner;
use crate::logic::{FormulaId, Formulas};
use crate::prelude::*;
use crate::syntax::{Diagnostic, MAX_NESTING, Span, excerpt};

#[derive(Debug, Default)]
pub(super) struct Acceptance {
    /// `(n, true)` for `Inf(n)` and `Fin(n)`, and `(n, false)` for `Inf(!n)` and `Fin(!n)`.
    pub atoms: Interner<(u32, bool)>,
    /// Each operator stands after its operands.
    steps: Vec<Step>,
    /// With blanks only around `&` and `|`.
    pub text: String,
    span: Span,
}

#[derive(Clone, Copy, Debug)]
enum Step {
    Inf(u32),
    Fin(u32),
    /// With the number of its operands. `t` has none.
    And(usize),
    Or(usize),
}

/// How many operands have been read within one pair of parentheses.
#[derive(Default)]
struct Group {
    disjuncts: usize,
    conjuncts: usize,
}

impl Acceptance {
    pub fn read(tokens: &mut Tokens, sets: u32) -> Result<Self, Diagnostic> {
        let (mut this, mut group, mut outer) = (Self::default(), Group::default(), Vec::new());
        let start = tokens.at();
        loop {
            while tokens.at_byte(b'(') {
                if outer.len() == MAX_NESTING {
                    let message = "This condition is nested deeper than the limit of 1,000 levels.";
                    return Err(Diagnostic::new(tokens.scanner.here(), message));
                }
                this.eat(tokens, "(");
                outer.push(core::mem::take(&mut group));
            }
            this.operand(tokens, sets)?;
            group.conjuncts += 1;
            while let Some(around) = outer.pop_if(|_| this.eat(tokens, ")")) {
                // A conjunction joins the one around it, so that generalised Büchi acceptance is flat.
                let added = if group.disjuncts == 0 { group.conjuncts } else { this.close(&group) };
                group = Group { conjuncts: around.conjuncts + added, ..around };
            }
            if this.eat(tokens, " | ") {
                this.steps.push(Step::And(group.conjuncts));
                group = Group { disjuncts: group.disjuncts + 1, conjuncts: 0 };
            } else if !this.eat(tokens, " & ") {
                break;
            }
        }
        if !outer.is_empty() {
            return Err(tokens.expected("`)`"));
        }
        this.close(&group);
        this.span = Span::new(start, tokens.scanner.text[..tokens.at()].trim_end().len());
        if !this.text.contains(' ') {
            let around = this.text.len() - this.text.trim_start_matches('(').len();
            this.text = this.text[around..this.text.len() - around].into();
        }
        Ok(this)
    }

    fn eat(&mut self, tokens: &mut Tokens, printed: &str) -> bool {
        tokens.eat(printed.trim()).then(|| self.text.push_str(printed)).is_some()
    }

    /// Makes one operand of the group.
    fn close(&mut self, group: &Group) -> usize {
        self.steps.extend([Step::And(group.conjuncts), Step::Or(group.disjuncts + 1)]);
        1
    }

    fn operand(&mut self, tokens: &mut Tokens, sets: u32) -> Result<(), Diagnostic> {
        let is_fin = self.eat(tokens, "Fin");
        let step = if is_fin || self.eat(tokens, "Inf") {
            tokens.expect("(")?;
            let (inside, set) = (!tokens.eat("!"), tokens.number(sets, "an acceptance set")?);
            tokens.expect(")")?;
            self.text += &format!("({}{set})", if inside { "" } else { "!" });
            (if is_fin { Step::Fin } else { Step::Inf })(self.atoms.intern((set, inside)))
        } else if self.eat(tokens, "t") {
            Step::And(0)
        } else if self.eat(tokens, "f") {
            Step::Or(0)
        } else {
            return Err(tokens.expected("an acceptance condition such as `t` or `Inf(0)`"));
        };
        self.steps.push(step);
        Ok(())
    }

    /// Fairness, as CTL knows it, is a conjunction of `Inf`.
    pub fn refuse_as_fairness(&self) -> Result<(), Diagnostic> {
        if !self.steps.iter().any(|step| matches!(step, Step::Fin(_) | Step::Or(2..))) {
            return Ok(());
        }
        let message = format!(
            "The acceptance condition `{}` is not supported in a model, where it is `t` or generalised Büchi, as in \
             `Inf(0) & Inf(1)`. In the place of a formula, an automaton may have any condition.",
            excerpt(&self.text)
        );
        Err(Diagnostic::new(self.span, message))
    }

    /// The condition, given what `Inf` of each atom is.
    pub fn lower(&self, formulas: &mut Formulas, recurs: &[FormulaId]) -> FormulaId {
        let and = |formulas: &mut Formulas, all: Vec<FormulaId>| match all.contains(&FormulaId::FALSE) {
            true => FormulaId::FALSE,
            false => formulas.and(all.into_iter().filter(|&it| it != FormulaId::TRUE)),
        };
        let mut operands = Vec::new();
        for &step in &self.steps {
            let formula = match step {
                Step::Inf(atom) => recurs[atom as usize],
                Step::Fin(atom) => !recurs[atom as usize],
                Step::And(count) => and(formulas, operands.split_off(operands.len() - count)),
                Step::Or(count) => !and(
                    formulas,
                    operands.drain(operands.len() - count..).map(|it: FormulaId| !it).collect(),
                ),
            };
            operands.push(formula);
        }
        operands.pop().unwrap_or(FormulaId::TRUE)
    }
}
