//! The automata of a formula.

use alloc::format;
use alloc::string::String;

use crate::api::inquiry::{Inquiry, Outcome, Typed, refuse};
use crate::api::{Automaton, Format, Subject};
use crate::automata::parity::ParityGraph;
use crate::logic::{FormulaId, Formulas, rewrite};

impl Inquiry<'_> {
    pub fn translate(&mut self) -> Outcome {
        if self.format() == Format::Aiger {
            return refuse(
                "AIGER is a format for controllers. An automaton comes as HOA, DOT, SVG, TikZ or text.",
            );
        }
        let typed = self.sole_formula()?;
        let (formula, name) = self.subject(&typed);
        let request = self.request;
        let is_picked = |id: &str| request.picture.as_ref().is_none_or(|picked| picked == id);
        let is_asked = |kind| request.to.map_or(kind != Automaton::Dpa, |asked| asked == kind);
        if is_asked(Automaton::Nfa) {
            let nfas = self.nfas(formula);
            if nfas.is_empty() && request.to.is_some() {
                self.note("The formula has no regular expression, and so no ε-NFA.");
            }
            nfas.iter().filter(|(id, _)| is_picked(id)).for_each(|(id, nfa)| self.show_nfa(id, nfa));
        }
        if is_asked(Automaton::Afa) && is_picked("afa") {
            let shown = self.show_alternating(formula, &name);
            self.unless_too_large("The alternating automaton", shown)?;
        }
        if is_asked(Automaton::Nba) && is_picked("nba") {
            let shown = self.show_buchi(formula, &name);
            self.unless_too_large("The Büchi automaton", shown)?;
        }
        if is_asked(Automaton::Dpa) && is_picked("dpa") {
            let colors_change = request.subject == Subject::Colored;
            let automaton = self
                .within_sight(|formulas, budget| ParityGraph::new(formulas, formula, colors_change, budget));
            let shown = automaton.map(|automaton| self.show_parity(&automaton, formula, &name));
            self.unless_too_large("The parity automaton", shown)?;
        }
        Ok(())
    }

    /// The formula without parameters that the request picks, and what to call it.
    fn subject(&mut self, typed: &Typed) -> (FormulaId, String) {
        let color = (!typed.open.diamonds.is_empty()).then(|| self.color());
        let zero = typed.open.valuation(0, 0);
        let (formula, name) = match (self.request.subject, color) {
            (Subject::Values, _) => (self.rewritten(typed.formula, |f, id| rewrite::set(f, id, &zero)), "φ"),
            (Subject::Colored, None) => (self.rewritten(typed.formula, rewrite::eliminate_boxes), "φ"),
            (Subject::Negated, None) => (!self.rewritten(typed.formula, rewrite::eliminate_boxes), "¬φ"),
            (subject, Some(color)) => {
                let diamonds_only = self.rewritten(typed.formula, rewrite::eliminate_boxes);
                let rel = self.rewritten(diamonds_only, |formulas, id| rewrite::rel(formulas, id, color));
                match subject {
                    Subject::Negated => (!rel, "¬rel(φ)"),
                    _ => (rewrite::c(&mut self.formulas, diamonds_only, color), "c(φ)"),
                }
            }
        };
        let text = self.brief(formula);
        if !typed.open.is_empty() {
            let open = self.open_names(&typed.open);
            self.response.sentence = Some(match color.filter(|_| name != "φ") {
                Some(color) => {
                    let color = self.formulas.prop_name(color);
                    format!(
                        "With {open} open, the automata are for {name} = `{text}`, where `{color}` is the colour."
                    )
                }
                None => format!("The automata take {open} as 0: they are for `{text}`."),
            });
        }
        (formula, if name.contains('(') { name.into() } else { text })
    }

    /// Rewrites a formula, and lets the link keys follow.
    pub fn rewritten(
        &mut self,
        formula: FormulaId,
        mut rewriting: impl FnMut(&mut Formulas, FormulaId) -> FormulaId,
    ) -> FormulaId {
        self.keys.follow(&mut self.formulas, &mut rewriting);
        rewriting(&mut self.formulas, formula)
    }
}
