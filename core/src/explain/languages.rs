//! What an automaton or an ω-regular expression is, and how sentences speak of any language.

use super::pictures::{Illustrator, Pictures};
use super::translate::Automaton;
use super::view::Context;
use super::wording::{code, count};
use crate::language::ParityTable;
use crate::library::{Language, Result};
use crate::logic::Formulas;
use crate::prelude::*;

impl Language {
    /// "satisfies the formula", "is accepted by the automaton", "does not match the expression".
    pub(crate) fn verdict(&self, has_word: bool) -> &'static str {
        let [yes, no] = match self.noun() {
            "formula" => ["satisfies the formula", "violates the formula"],
            "automaton" => ["is accepted by the automaton", "is rejected by the automaton"],
            _ => ["matches the expression", "does not match the expression"],
        };
        if has_word { yes } else { no }
    }
}

/// " over `a, b`", or nothing without an alphabet.
pub(super) fn over(context: Context) -> String {
    context.solver.alphabet.iter().map(|alphabet| format!(" over {}", code(&alphabet.to_string()))).collect()
}

/// "A deterministic Büchi automaton over `a, b` with 2 states"
pub(crate) fn description(context: Context, language: &Language) -> Result<String> {
    let (Some(automaton), None) = (&language.automaton, &language.expression) else {
        let remark = match language.propositions()[..] {
            [one, other, ..] if context.solver.alphabet.is_none() => {
                format!(". Without an alphabet, {} and {} can hold together", code(one), code(other))
            }
            _ => String::new(),
        };
        return Ok(format!(
            "The ω-regular expression {}{}{remark}",
            code(&format!("{language:#}")),
            over(context)
        ));
    };
    let is_deterministic = automaton.initial.len() <= 1 && {
        let formulas = &mut Formulas::default();
        let sigma = &mut context.solver.sigma(formulas, &context.solver.budget)?;
        ParityTable::reads_deterministically(automaton, formulas, sigma)?
    };
    let (kind, acceptance) = match automaton.acceptance.text.as_str() {
        "Inf(0)" => ("Büchi automaton", String::new()),
        condition => ("automaton", format!(" and the acceptance condition {}", code(condition))),
    };
    let (non, states) = (if is_deterministic { "" } else { "non" }, count(automaton.states.len(), "state"));
    Ok(format!("A {non}deterministic {kind}{} with {states}{acceptance}", over(context)))
}

/// The Büchi automaton or the parity automaton of a language without open parameters, or else both.
pub(crate) fn automata(context: Context, language: &Language, kind: Option<Automaton>) -> Result<Pictures> {
    let ((mut illustrator, instance), view, mut pictures) =
        (Illustrator::new(context)?, context.view, Pictures::default());
    for (it, id, name) in
        [(Automaton::Nba, "nba", "The Büchi automaton"), (Automaton::Dpa, "dpa", "The parity automaton")]
    {
        if kind.is_none_or(|kind| kind == it) && view.picture.is_none_or(|picked| picked == id) {
            pictures.add(view, name, illustrator.small(language, &instance, it == Automaton::Dpa))?;
        }
    }
    Ok(pictures)
}
