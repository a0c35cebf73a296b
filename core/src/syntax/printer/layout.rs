//! The symbols and parentheses of each operator.

use hashbrown::HashSet;

use crate::prelude::*;
use crate::syntax::notation::{identifier, print_name, quoted_name};
use crate::syntax::token::Precedence;
use crate::syntax::tree::{Bound, BoundKind, Count, Formula, FormulaKind, Part, Regex, RegexKind};
use crate::syntax::{Notation, names, spelling};

pub(super) enum Piece<'a> {
    Symbol(&'static str),
    Text(String),
    Part(Part<'a>),
    EndOfPart(usize),
}

/// Lays out one part, leaving its operands as pieces.
pub(super) struct Layout<'p, 'a> {
    pub notation: Notation,
    /// Propositions that get quotes although their spelling needs none.
    pub quoted: &'p HashSet<&'p str>,
    /// In an ω-regular expression, `tt` may be two letters, and the empty word has a sign.
    pub in_expression: bool,
    pub pieces: &'p mut Vec<Piece<'a>>,
}

impl<'a> Layout<'_, 'a> {
    pub fn part(&mut self, part: Part<'a>) {
        match part {
            Part::Formula(formula) => self.formula(formula),
            Part::Regex(regex) => self.regex(regex),
        }
    }

    fn formula(&mut self, formula: &'a Formula) {
        use FormulaKind as F;
        use Precedence::{Atom, Prefix, Xor};
        match &formula.kind {
            F::Constant(true) if self.in_expression => self.symbol(["true", "true", "\\mathtt{true}"]),
            F::Constant(false) if self.in_expression => self.symbol(["false", "false", "\\mathtt{false}"]),
            F::Constant(true) => self.symbol(["tt", "tt", "\\mathtt{tt}"]),
            F::Constant(false) => self.symbol(["ff", "ff", "\\mathtt{ff}"]),
            F::Proposition(name)
                if self.quoted.contains(&**name) || self.in_expression && is_special(name) =>
            {
                self.pieces.push(Piece::Text(quoted_name(name, self.notation)))
            }
            F::Proposition(name) => self.pieces.push(Piece::Text(print_name(name, self.notation))),
            F::Not(body) => {
                self.symbol(["!", "¬", "\\neg "]);
                self.enclose(Part::Formula(body), self.is_comparison(body) || precedence(body) < Prefix);
            }
            F::And(all) => self.chain(all, [" & ", " ∧ ", " \\wedge "]),
            F::Or(all) => self.chain(all, [" | ", " ∨ ", " \\vee "]),
            F::Xor(all) => self.chain(all, [" xor ", " ⊕ ", " \\oplus "]),
            F::Implies(left, right) => self.arrow(left, [" -> ", " → ", " \\rightarrow "], right),
            F::Iff(left, right) => self.arrow(left, [" <-> ", " ↔ ", " \\leftrightarrow "], right),
            F::Next { steps, body } => {
                self.symbol(["X", "X", "\\mathbf{X}"]);
                self.pieces.extend((*steps != 1).then(|| Piece::Text(format!("[{steps}]"))));
                self.body(body);
            }
            F::Eventually { from, bound, body } => {
                self.with_interval(["F", "F", "\\mathbf{F}"], *from, bound, body)
            }
            F::Always { from, bound, body } => {
                self.with_interval(["G", "G", "\\mathbf{G}"], *from, bound, body)
            }
            F::Until { left, bound, right } => self.temporal(left, "U", bound, right),
            F::Release { left, bound, right } => self.temporal(left, "R", bound, right),
            F::WeakUntil(left, right) => self.temporal(left, "W", &None, right),
            F::StrongRelease(left, right) => self.temporal(left, "M", &None, right),
            F::Diamond { regex, bound, body } | F::Box { regex, bound, body } => {
                let is_diamond = matches!(formula.kind, F::Diamond { .. });
                self.symbol(if is_diamond { ["<", "⟨", "\\langle "] } else { ["["; 3] });
                let has_arrow = matches!(&regex.kind, RegexKind::Guard(guard) if precedence(guard) < Xor);
                self.enclose(Part::Regex(regex), has_arrow);
                self.symbol(if is_diamond { [">", "⟩", " \\rangle"] } else { ["]"; 3] });
                self.bound(bound);
                if bound.is_none() && precedence(body) != Atom && !starts_with_operator(body) {
                    self.operand(body, Prefix);
                } else {
                    self.body(body);
                }
            }
        }
    }

    fn regex(&mut self, regex: &'a Regex) {
        match &regex.kind {
            _ if self.in_expression && is_empty_word(regex) => self.symbol(["ε", "ε", "\\varepsilon"]),
            RegexKind::Guard(guard) => self.pieces.push(Piece::Part(Part::Formula(guard))),
            RegexKind::Test(test) => {
                self.enclose(Part::Formula(test), !is_atomic(test));
                self.symbol(["?"; 3]);
            }
            RegexKind::Star(body) => {
                self.enclose(Part::Regex(body), !is_atomic_guard(body));
                self.symbol(["*", "*", "^*"]);
            }
            RegexKind::Repeat(body, count) => self.repeat(body, *count),
            RegexKind::Sequence(all) | RegexKind::Choice(all) => {
                let is_sequence = matches!(regex.kind, RegexKind::Sequence(_));
                for (index, operand) in all.iter().enumerate() {
                    if index > 0 {
                        self.symbol(if is_sequence { ["; ", "; ", " ; "] } else { [" + "; 3] });
                    }
                    let is_nested = is_sequence && matches!(operand.kind, RegexKind::Sequence(_));
                    self.enclose(Part::Regex(operand), is_nested || is_loose(operand));
                }
            }
        }
    }

    fn repeat(&mut self, body: &'a Regex, count: Count) {
        // `a_{3}` would be a name with a subscript.
        let ends_in_underscore = matches!(&body.kind,
            RegexKind::Guard(Formula { kind: FormulaKind::Proposition(name), .. }) if name.ends_with('_'));
        self.enclose(Part::Regex(body), !is_atomic_guard(body) || ends_in_underscore);
        let (power, least) = (self.notation.pick(["", "", "^"]), count.least);
        self.pieces.push(match count.most {
            _ if count == Count::ONCE_OR_MORE => Piece::Symbol(self.notation.pick(["^+", "⁺", "^+"])),
            None => Piece::Text(format!("{power}{{{least},}}")),
            Some(most) if most == least => Piece::Text(format!("{power}{{{least}}}")),
            Some(most) => Piece::Text(format!("{power}{{{least},{most}}}")),
        });
    }

    fn chain(&mut self, all: &'a [Formula], operator: [&'static str; 3]) {
        for (index, operand) in all.iter().enumerate() {
            if index > 0 {
                self.symbol(operator);
            }
            self.operand(operand, Precedence::Prefix);
        }
    }

    fn arrow(&mut self, left: &'a Formula, arrow: [&'static str; 3], right: &'a Formula) {
        self.operand(left, Precedence::Xor);
        self.symbol(arrow);
        self.operand(right, Precedence::Xor);
    }

    fn temporal(
        &mut self,
        left: &'a Formula,
        capital: &'static str,
        bound: &Option<Bound>,
        right: &'a Formula,
    ) {
        let innermost = core::iter::successors(Some(left), |formula| match &formula.kind {
            FormulaKind::Not(body) => Some(body),
            _ => None,
        });
        // Some read `F a U b` as `F (a U b)`.
        let needs_parentheses = innermost.last().is_some_and(|it| precedence(it) == Precedence::Prefix);
        self.enclose(Part::Formula(left), needs_parentheses || precedence(left) < Precedence::Prefix);
        self.symbol([" ", " ", " \\mathbin{\\mathbf{"]);
        self.symbol([capital; 3]);
        self.symbol(["", "", "}"]);
        self.bound(bound);
        self.symbol([" ", " ", "} "]);
        self.operand(right, Precedence::Prefix);
    }

    fn with_interval(
        &mut self,
        operator: [&'static str; 3],
        from: u32,
        bound: &Option<Bound>,
        body: &'a Formula,
    ) {
        self.symbol(operator);
        match bound.as_ref().map(|bound| &bound.kind) {
            _ if from == 0 => self.bound(bound),
            None => self.pieces.push(Piece::Text(format!("[{from}:]"))),
            Some(BoundKind::Constant(to)) => self.pieces.push(Piece::Text(format!("[{from}:{to}]"))),
            Some(BoundKind::Parameter(to) | BoundKind::Changepoint(to)) => {
                self.pieces.push(Piece::Text(format!("[{from}:{}]", identifier(to, self.notation))));
            }
        }
        self.body(body);
    }

    fn bound(&mut self, bound: &Option<Bound>) {
        let Some(bound) = bound else { return };
        let (opening, closing, value) = match &bound.kind {
            BoundKind::Constant(number) => (["{<=", "≤", "_{\\le "], ["}", "", "}"], format!("{number}")),
            BoundKind::Parameter(name) => {
                (["{<=", "≤", "_{\\le "], ["}", "", "}"], identifier(name, self.notation))
            }
            BoundKind::Changepoint(name) => (["{", "{", "_{"], ["}"; 3], identifier(name, self.notation)),
        };
        self.symbol(opening);
        self.pieces.push(Piece::Text(value));
        self.symbol(closing);
    }

    /// The operand of a temporal prefix, after a space.
    fn body(&mut self, body: &'a Formula) {
        self.symbol([" ", " ", "\\, "]);
        self.enclose(Part::Formula(body), self.is_comparison(body) || precedence(body) < Precedence::Prefix);
    }

    /// An operand, in parentheses if it binds more loosely than `loosest`.
    fn operand(&mut self, operand: &'a Formula, loosest: Precedence) {
        self.enclose(Part::Formula(operand), precedence(operand) < loosest);
    }

    fn enclose(&mut self, part: Part<'a>, in_parentheses: bool) {
        if in_parentheses {
            self.pieces.extend([Piece::Symbol("("), Piece::Part(part), Piece::Symbol(")")]);
        } else {
            self.pieces.push(Piece::Part(part));
        }
    }

    fn is_comparison(&self, formula: &Formula) -> bool {
        is_comparison(formula)
            && !matches!(&formula.kind, FormulaKind::Proposition(name) if self.quoted.contains(&**name))
    }

    fn symbol(&mut self, spellings: [&'static str; 3]) {
        self.pieces.push(Piece::Symbol(self.notation.pick(spellings)));
    }
}

/// The row of the table that the formula's outermost operator is in.
fn precedence(formula: &Formula) -> Precedence {
    use FormulaKind as F;
    match formula.kind {
        F::Constant(_) | F::Proposition(_) => Precedence::Atom,
        F::Iff(..) => Precedence::Iff,
        F::Implies(..) => Precedence::Implies,
        F::Xor(_) => Precedence::Xor,
        F::Or(_) => Precedence::Or,
        F::And(_) => Precedence::And,
        F::Until { .. } | F::Release { .. } | F::WeakUntil(..) | F::StrongRelease(..) => Precedence::Until,
        _ => Precedence::Prefix,
    }
}

fn is_comparison(formula: &Formula) -> bool {
    matches!(&formula.kind, FormulaKind::Proposition(name) if names::plain_comparison(name).is_some())
}

/// Whether the formula is printed as one name or constant.
fn is_atomic(formula: &Formula) -> bool {
    precedence(formula) == Precedence::Atom && !is_comparison(formula)
}

/// Whether a name would be something else in an ω-regular expression.
fn is_special(name: &str) -> bool {
    name.ends_with('ω') || spelling::ANY_LETTER.contains(&name) || spelling::EMPTY_WORD.contains(&name)
}

fn is_empty_word(regex: &Regex) -> bool {
    let is_true = |formula: &Formula| matches!(formula.kind, FormulaKind::Constant(true));
    match &regex.kind {
        RegexKind::Test(test) => is_true(test),
        RegexKind::Repeat(body, Count::NEVER) => {
            matches!(&body.kind, RegexKind::Guard(guard) if is_true(guard))
        }
        _ => false,
    }
}

/// Whether the expression needs parentheses beside a `;` or a `+`.
pub(super) fn is_loose(regex: &Regex) -> bool {
    match &regex.kind {
        RegexKind::Guard(guard) => precedence(guard) < Precedence::Prefix,
        RegexKind::Choice(_) => true,
        _ => false,
    }
}

pub(super) fn is_atomic_guard(regex: &Regex) -> bool {
    matches!(&regex.kind, RegexKind::Guard(guard) if is_atomic(guard))
}

/// Whether the formula starts with `!`, `X`, `F` or `G`, which read better after a space.
fn starts_with_operator(formula: &Formula) -> bool {
    precedence(formula) == Precedence::Prefix
        && !matches!(formula.kind, FormulaKind::Diamond { .. } | FormulaKind::Box { .. })
}
