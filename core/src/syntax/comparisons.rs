//! What `v = c` and `v != c` mean without an SMV model, where there are no variables but only propositions.
//!
//! The parser leaves each as one proposition, because its meaning depends on the other texts of the question:
//! `on = 0` is `!on`, unless `on = 2` occurs too, or a model or a word has a label `on = 0`.

use hashbrown::{HashMap, HashSet};

use super::token::Symbol;
use super::tree::{Formula, FormulaKind, Part};
use super::{Diagnostic, Notes, Scanner, Span, excerpt, expressions, is_quoted, keywords, names};
use crate::prelude::*;

#[derive(Clone, Copy)]
struct Comparison<'a> {
    variable: &'a str,
    is_equal: bool,
    value: &'a str,
}

impl<'a> Comparison<'a> {
    fn of(proposition: &'a str) -> Option<Self> {
        let [left, relation, right] = names::split_comparison(proposition)?;
        let is_literal = |side: &str| truth(side).is_some() || side.bytes().all(|byte| byte.is_ascii_digit());
        // `3 = n` is `n = 3`.
        let (variable, value) = if is_literal(left) { (right, left) } else { (left, right) };
        (!is_literal(variable) && !variable.starts_with('-')).then_some(Self {
            variable,
            is_equal: relation == "=",
            value,
        })
    }

    fn equation(self) -> String {
        format!("{} = {}", self.variable, self.value)
    }
}

fn truth(value: &str) -> Option<bool> {
    if let Some(Symbol::Constant(truth)) = keywords::reserved(value) { Some(truth) } else { None }
}

/// All that the reading of a comparison depends on.
#[derive(Default)]
pub(crate) struct Comparisons {
    /// The labels of the model or the word, by how the lexer would spell them.
    labels: HashMap<String, String>,
    variables: HashMap<String, Variable>,
}

#[derive(Default)]
struct Variable {
    /// Whether it meets a value that is neither true nor false.
    has_other_values: bool,
    is_compared_in_label: bool,
    /// The first equation or relation about it that has stayed a proposition.
    first: Option<String>,
}

impl Comparisons {
    /// For a question with these formulas, about a model or a word with these labels.
    pub fn new(formulas: &[&Formula], labels: &[&str]) -> Self {
        let mut this = Self::default();
        for &label in labels {
            // HOA has labels such as `x==1`.
            let mut scanner = Scanner::new(label, 0);
            let spelt = names::proposition(&mut scanner).ok().filter(|_| scanner.rest().is_empty());
            let spelt = spelt.map_or(label.into(), String::from);
            this.meet(&spelt).into_iter().for_each(|variable| variable.is_compared_in_label = true);
            if spelt == label || !this.labels.contains_key(&spelt) {
                this.labels.insert(spelt, label.into());
            }
        }
        for (name, _) in formulas.iter().flat_map(|formula| formula.propositions()) {
            this.meet(name);
        }
        this
    }

    fn meet(&mut self, proposition: &str) -> Option<&mut Variable> {
        let comparison = Comparison::of(proposition)?;
        let variable = self.variables.entry(comparison.variable.into()).or_default();
        variable.has_other_values |= truth(comparison.value).is_none();
        Some(variable)
    }

    /// The proposition that a comparison speaks of, and whether it says that this holds.
    fn meaning(&self, written: &str) -> Option<(String, bool)> {
        let comparison = Comparison::of(written)?;
        let equation = comparison.equation();
        if let Some(label) = self.labels.get(written) {
            return Some((label.clone(), true));
        }
        if let Some(label) = self.labels.get(&equation) {
            return Some((label.clone(), comparison.is_equal));
        }
        let variable = self.variables.get(comparison.variable)?;
        let is_number = matches!(comparison.value, "0" | "1");
        let is_boolean = !(is_number && variable.has_other_values)
            && (!variable.is_compared_in_label || self.labels.contains_key(comparison.variable));
        Some(match truth(comparison.value).filter(|_| is_boolean) {
            Some(truth) => (comparison.variable.into(), truth == comparison.is_equal),
            None => (equation, comparison.is_equal),
        })
    }

    /// Gives each comparison of a formula its meaning. One in quotes is a name like any other.
    /// The note is on the first two equations or relations that look as if they depended on each other.
    pub fn resolve(&mut self, formula: &mut Formula, text: &str) -> Option<Diagnostic> {
        let unquoted = occurrences(formula, text).into_iter().filter(|&(_, is_quoted)| !is_quoted);
        for variable in unquoted.filter_map(|(name, _)| expressions::variable_of(name)) {
            self.variables.entry(variable.into()).or_default().has_other_values = true;
        }
        let mut note = None;
        formula.for_each_proposition(&mut |leaf| {
            let FormulaKind::Proposition(written) = &leaf.kind else { return };
            if is_quoted(leaf.span, text) {
                return;
            }
            let (name, holds) = self.meaning(written).unwrap_or_else(|| (written.clone(), true));
            if note.is_none() {
                note = self.note_unrelated(&name, leaf.span);
            }
            let kind = FormulaKind::Proposition(name);
            leaf.kind =
                if holds { kind } else { FormulaKind::Not(Box::new(Formula { kind, span: leaf.span })) };
        });
        note
    }

    fn note_unrelated(&mut self, name: &str, span: Span) -> Option<Diagnostic> {
        let variable = Comparison::of(name).map(|it| it.variable).or(expressions::variable_of(name))?;
        let variable = self.variables.get_mut(variable)?;
        let first = variable.first.get_or_insert_with(|| name.into());
        (first != name).then(|| {
            let (first, second) = (excerpt(first), excerpt(name));
            let message = format!(
                "Without an SMV model, `{first}` and `{second}` are two unrelated propositions, which may both hold."
            );
            Diagnostic::new(span, message)
        })
    }
}

/// Resolves the guards of an automaton or an expression. As the labels of a model, they read the same beside any other
/// text, so `v = 0` and `v = 1` stay propositions.
pub(crate) fn resolve_guards(guards: Vec<&mut Formula>, text: &str, notes: &mut Notes) {
    let all: Vec<_> = guards.iter().map(|guard| &**guard).collect();
    let mut comparisons = Comparisons::new(&all, &[]);
    for (name, span) in all.iter().flat_map(|guard| guard.propositions()) {
        if let Some(it @ Comparison { value: "0" | "1", variable, .. }) = Comparison::of(name)
            && !comparisons.variables[variable].has_other_values
            && !is_quoted(span, text)
        {
            let (equation, variable) = (excerpt(&it.equation()), excerpt(variable));
            let message = format!(
                "Here `{equation}` is a proposition of that name, which is unrelated to `{variable}`."
            );
            notes.add(|| Diagnostic::new(span, message));
        }
    }
    comparisons.variables.values_mut().for_each(|variable| variable.has_other_values = true);
    for note in guards.into_iter().filter_map(|guard| comparisons.resolve(guard, text)) {
        notes.add(|| note);
    }
}

pub(crate) fn is_comparison(proposition: &str) -> bool {
    Comparison::of(proposition).is_some()
}

/// The comparisons and relations of a formula that was read from `text`, each with whether it is in quotes there.
pub(crate) fn occurrences<'a>(formula: &'a Formula, text: &str) -> Vec<(&'a str, bool)> {
    let comparison = |part| match part {
        Part::Formula(Formula { kind: FormulaKind::Proposition(name), span })
            if is_comparison(name) || expressions::variable_of(name).is_some() =>
        {
            Some((name.as_str(), is_quoted(*span, text)))
        }
        _ => None,
    };
    formula.parts().filter_map(comparison).collect()
}

/// The propositions that would be read as something else if the formula were printed without quotes around them.
pub(crate) fn needing_quotes(formula: &Formula) -> HashSet<&str> {
    let alone = Comparisons::new(&[formula], &[]);
    let names = formula.propositions().into_iter().map(|(name, _)| name);
    names.filter(|&name| alone.meaning(name).is_some_and(|(meant, holds)| meant != name || !holds)).collect()
}

/// Of these propositions, those that a word must mention if it is to be read with them. Otherwise `n = 0` would be
/// taken for `!n`, and `n = 1` for `n`, and so be true in a word in which they are meant to be false.
pub(crate) fn easily_misread(propositions: &[String]) -> Vec<&str> {
    let names = || propositions.iter().map(String::as_str);
    let compared: HashSet<_> = names().filter_map(Comparison::of).map(|it| it.variable).collect();
    let also_bare: HashSet<_> = names().filter(|name| compared.contains(name)).collect();
    let is_misread =
        |it: Comparison| !it.is_equal || truth(it.value) == Some(false) || also_bare.contains(it.variable);
    names().filter(|name| also_bare.contains(name) || Comparison::of(name).is_some_and(is_misread)).collect()
}

/// The `v = c` that a `v != c` denies.
pub(super) fn denied(proposition: &str) -> Option<String> {
    Comparison::of(proposition).filter(|it| !it.is_equal).map(Comparison::equation)
}
