//! The automata of a formula.

use serde::{Deserialize, Serialize};

use super::pictures::{Illustrator, Pictures};
use super::view::Context;
use super::wording;
use crate::automata::{reduce, translate};
use crate::library::{Message, Result};
use crate::logic::{Kind, alternating_color};
use crate::prelude::*;

/// The kinds of automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Automaton {
    /// Thompson's ε-NFA, one for each regular expression.
    Nfa,
    /// The alternating Büchi automaton.
    Afa,
    /// The nondeterministic Büchi automaton.
    Nba,
    /// The deterministic parity automaton.
    Dpa,
    /// Back from the deterministic automaton to a formula of LDL, by Theorem 1.
    Ldl,
}

/// The parameter-free formulas that stand for a formula φ with open parameters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Subject {
    /// `c(φ)`, which synthesis uses. If no parameter is open, φ at its values.
    #[default]
    Colored,
    /// `¬rel(φ)`, which model checking uses.
    Negated,
    /// φ at the values that are set; open parameters count as 0.
    Values,
}

/// How the automata are built.
#[derive(Clone, Copy)]
pub(crate) struct Manner {
    /// As a lecture does: with nothing simplified, shared or reduced.
    pub as_printed: bool,
    /// Only so many steps of each construction that has steps.
    pub stage: Option<u32>,
}

/// The pictures of one kind of automaton, or of all but the parity automaton. With open parameters, a sentence says
/// what they are for.
pub(crate) fn automata(
    context: Context,
    kind: Option<Automaton>,
    subject: Subject,
    Manner { as_printed, stage }: Manner,
) -> Result<(Option<String>, Pictures)> {
    let ((mut illustrator, instance), view) = (Illustrator::new(context)?, context.view);
    let parameters = context.parameters();
    let (formula, color) = match subject {
        Subject::Values => (illustrator.at(&instance, &parameters.diamonds_at(0)), None),
        Subject::Negated => illustrator.negated_rel(&instance),
        Subject::Colored => {
            let (negation, color) = illustrator.negated_rel(&instance);
            (
                color.map_or(!negation, |it| alternating_color::c(&mut illustrator.formulas, !negation, it)),
                color,
            )
        }
    };
    let name = if subject == Subject::Negated { "¬rel(φ)" } else { "c(φ)" };
    let (text, open) = (illustrator.brief(formula), wording::open(&parameters));
    let sentence = match color.map(|color| illustrator.formulas.prop_name(color)) {
        _ if open.is_empty() => None,
        Some(color) => {
            let names = |kind| wording::list(parameters.those(kind).map(|name| wording::code(name)));
            let boxes = if parameters.has(Kind::Box) {
                format!(" and {} at 0", names(Kind::Box))
            } else {
                String::new()
            };
            Some(format!(
                "With {} open{boxes}, the automata are for {name} = `{text}`, where `{color}` is the colour.",
                names(Kind::Diamond)
            ))
        }
        None => Some(format!("The automata take {open} as 0: they are for `{text}`.")),
    };

    let (name, mut pictures) = (if color.is_some() { name } else { &text }, Pictures::default());
    let is_picked = |id: &str| view.picture.is_none_or(|picked| picked == id);
    let is_asked = |it| kind.map_or(it != Automaton::Dpa, |asked| asked == it);
    if is_asked(Automaton::Nfa) {
        let nfas = illustrator.nfas(formula);
        if nfas.is_empty() && kind.is_some() {
            context.solver.note(Message::new("The formula has no regular expression, and so no ε-NFA."));
        }
        let picked = nfas.iter().filter(|(id, _)| is_picked(id));
        pictures.shown.extend(picked.map(|(id, nfa)| illustrator.nfa(id, nfa, stage)));
        if let Some(color) = illustrator.formulas.color_in(formula) {
            if (view.explain || as_printed || view.picture.is_some()) && is_picked("cp") {
                pictures.shown.push(illustrator.changepoints(color));
            }
            pictures.shown.extend(illustrator.counting_nfas(formula, &nfas, color));
        }
    }
    if is_asked(Automaton::Afa) && (is_picked("afa") || as_printed && illustrator.is_printed_picked()) {
        let picture = if as_printed {
            illustrator.printed(formula, name, stage)
        } else {
            illustrator.alternating(formula, name)
        };
        pictures.add(view, "The alternating automaton", picture)?;
    }
    if is_asked(Automaton::Nba) && is_picked("nba") {
        let picture =
            if as_printed { illustrator.breakpoint(formula, name) } else { illustrator.buchi(formula, name) };
        pictures.add(view, "The Büchi automaton", picture)?;
    }
    if is_asked(Automaton::Dpa) && is_picked("dpa") {
        let (build, colors_change) =
            (if as_printed { translate::parity } else { reduce::parity }, subject == Subject::Colored);
        let automaton =
            illustrator.within_sight(|formulas, budget| build(formulas, formula, colors_change, budget));
        pictures.add(
            view,
            "The parity automaton",
            automaton.map(|it| illustrator.parity(&it, formula, name)),
        )?;
    }
    Ok((sentence, pictures))
}
