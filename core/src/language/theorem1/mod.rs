//! Theorem 1: LDL has a formula for each ω-regular language.
//!
//! LDL has no `r^ω`. But if no match of `s` is the start of a longer one, `s^ω` is `[s*] <s> tt`: after each number of
//! matches comes another. A deterministic automaton has such expressions, because a word has only one run.
//!
//! 1. A run accepts if it takes some edge with an even priority again and again, and from some point on none with a
//!    lower one. So there is a [`Case`] for each such priority and each state that its edges lead to.
//! 2. The [`elimination`] of states gives `r` for the words that lead to the state, and `s` for one round from there
//!    that ends as soon as it has taken such an edge.
//! 3. The formula is the disjunction of `<r> [s*] <s> tt` over the cases. [`polish`] makes it shorter.
//!
//! The odd priorities give a formula for the rejected words, whose negation will do as well. That is far shorter for a
//! safety property, where the only case is the sink.

mod elimination;
mod polish;
mod regexes;

pub(crate) use self::elimination::{Edges, Elimination, Place};
use self::regexes::Regexes;
use super::{ParityTable, Sigma};
use crate::automata::bisimulation::Transition;
use crate::automata::parity::Priority;
use crate::budget::{Exhausted, Limited};
use crate::graph::Vertex;
use crate::logic::{Bound, FormulaId, Formulas, RegexId};
use crate::prelude::*;
use crate::syntax::MAX_LENGTH;

pub(crate) struct Construction {
    /// Whether the cases are those of the rejected words.
    pub is_negated: bool,
    pub cases: Vec<Case>,
    /// The formula as the cases give it, and a shorter one. Both are meant for words over `Σ`.
    pub literal: FormulaId,
    pub formula: FormulaId,
}

pub(crate) struct Case {
    pub state: usize,
    pub priority: Priority,
    /// Whether `r` ends at the first visit to the state. That is enough if all ways back to it may be part of a round.
    pub is_first_visit: bool,
    /// For `r` and for `s`.
    pub prefix: Elimination,
    pub round: Elimination,
}

/// The automaton must be deterministic and complete.
pub(crate) fn construct(
    automaton: &ParityTable,
    formulas: &mut Formulas,
    sigma: &mut Sigma,
) -> Limited<Construction> {
    let (regexes, mut best) = (&mut Regexes::new(formulas, sigma), None::<(u64, Construction)>);
    for is_negated in [false, true] {
        let cases = match cases(automaton, is_negated, regexes) {
            Err(Exhausted::Length) => continue,
            cases => cases?,
        };
        let sign = |formula: FormulaId| if is_negated { !formula } else { formula };
        let literal: Vec<_> = cases.iter().map(|case| case.formula(regexes.formulas)).collect();
        let literal = sign(regexes.formulas.or(literal));
        let formula = polish::polished(literal, automaton, regexes)?;
        let weight = regexes.weight_of(formula);
        if best.as_ref().is_none_or(|best| weight < best.0) {
            best = Some((weight, Construction { is_negated, cases, literal, formula }));
        }
    }
    best.map(|(_, construction)| construction).ok_or(Exhausted::Length)
}

impl Case {
    /// `<r> [s*] <s> tt`
    fn formula(&self, formulas: &mut Formulas) -> FormulaId {
        let another = formulas.diamond(self.round.regex, Bound::Unbounded, FormulaId::TRUE);
        let rounds = formulas.star(self.round.regex);
        let for_ever = !formulas.diamond(rounds, Bound::Unbounded, !another);
        match self.prefix.regex {
            RegexId::EMPTY => for_ever,
            prefix => formulas.diamond(prefix, Bound::Unbounded, for_ever),
        }
    }
}

/// Once a case has the runs that take its edges again and again, later cases do without those edges.
fn cases(automaton: &ParityTable, is_negated: bool, regexes: &mut Regexes) -> Limited<Vec<Case>> {
    let (whole, mut left, mut cases) = (automaton.level(0)?, automaton.clone(), Vec::new());
    let (all, mut total) = (|| edges(automaton), 0);
    for priority in automaton.priorities().into_iter().filter(|priority| (priority % 2 == 1) == is_negated) {
        loop {
            let level = left.level(priority)?;
            let is_allowed = |&(from, edge): &(usize, &Transition<Priority>)| {
                edge.output >= priority && level.are_connected(from as Vertex, edge.target as Vertex)
            };
            let mut entering = vec![0; left.0.len()];
            let counted = edges(&left).filter(is_allowed).filter(|(_, edge)| edge.output == priority);
            counted.for_each(|(_, edge)| entering[edge.target] += 1);
            // The state with the most such edges is likely to leave the fewest for other cases.
            let Some(state) =
                (0..entering.len()).rev().filter(|&it| entering[it] > 0).max_by_key(|&it| entering[it])
            else {
                break;
            };
            let is_goal = |edge: &Transition<Priority>| (edge.output, edge.target) == (priority, state);
            let is_inside = |vertex: usize| whole.are_connected(vertex as Vertex, state as Vertex);
            let inner =
                |&(from, edge): &(usize, &Transition<Priority>)| is_inside(from) && is_inside(edge.target);
            let is_first_visit =
                all().filter(inner).count() == edges(&left).filter(inner).filter(is_allowed).count();

            let place = |target, ends| if ends { Place::End } else { Place::State(target) };
            let to_state = all()
                .map(|(from, it)| (from, it.label, place(it.target, is_first_visit && it.target == state)));
            let start = place(0, is_first_visit && state == 0);
            let prefix = Elimination::new(
                start,
                &to_state.collect::<Vec<_>>(),
                (!is_first_visit).then_some(state),
                regexes,
            )?;
            let round = edges(&left)
                .filter(is_allowed)
                .map(|(from, it)| (from, it.label, place(it.target, is_goal(it))));
            let round = Elimination::new(Place::State(state), &round.collect::<Vec<_>>(), None, regexes)?;

            total += regexes.weight(prefix.regex) + regexes.weight(round.regex);
            if total > MAX_LENGTH as u64 {
                return Err(Exhausted::Length);
            }
            cases.push(Case { state, priority, is_first_visit, prefix, round });
            left.0.iter_mut().for_each(|edges| edges.retain(|edge| !is_goal(edge)));
        }
    }
    Ok(cases)
}

/// Each edge with the state that it leaves.
fn edges(automaton: &ParityTable) -> impl Iterator<Item = (usize, &Transition<Priority>)> {
    automaton.0.iter().enumerate().flat_map(|(from, edges)| edges.iter().map(move |edge| (from, edge)))
}
