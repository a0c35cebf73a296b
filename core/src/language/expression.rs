//! From an ω-regular expression to a Büchi automaton.
//!
//! `r^ω` is read as `(r; μ?)*; ff`, in which the test `μ` only marks the end of a match. Thompson's construction then
//! gives an ε-NFA. Without its ε-edges, and with the states of `μ` accepting, that is the automaton.

use hashbrown::HashSet;

use super::{ParityTable, Sigma, reduce};
use crate::automata::bisimulation::reachable;
use crate::automata::explicit::Acceptance;
use crate::automata::parity::Priority;
use crate::automata::thompson::{Edge, Nfa, NfaState};
use crate::budget::{Budget, Limited};
use crate::logic::{FormulaId, Formulas, RegexId, lower_regex};
use crate::model::{Condition, WrittenAutomaton, WrittenEdge, WrittenState};
use crate::prelude::*;
use crate::syntax::{Alphabet, Omega, Span};

/// A small automaton, as if it had been written in place of the expression.
pub(crate) fn automaton_of(
    expression: &Omega,
    alphabet: Option<&Alphabet>,
    budget: &Budget,
) -> Limited<WrittenAutomaton> {
    let mut formulas = Formulas::default();
    let (sigma, mu) = (&mut Sigma::new(&mut formulas, alphabet, budget)?, formulas.fresh_prop("μ"));
    let mu = formulas.literal(mu, true);
    let regex = marked(&mut formulas, expression, mu);
    let nfa = Nfa::new(&mut formulas, regex);
    let small = reduce::buchi(&without_epsilon(&nfa, mu, &formulas, sigma)?, sigma)?;

    let small = small.explicit(Acceptance::Buchi, &mut |label| sigma.guard(&mut formulas, label))?;
    let states = small.states.iter().enumerate().map(|(number, state)| WrittenState {
        name: format!("q{number}"),
        sets: state.accepting.then_some(0).into_iter().collect(),
        edges: state
            .edges
            .iter()
            .map(|edge| WrittenEdge {
                guard: edge.label,
                target: edge.targets[0],
                sets: Vec::new(),
                span: None,
            })
            .collect(),
    });
    Ok(WrittenAutomaton {
        propositions: formulas
            .props_to_read(FormulaId::TRUE)
            .into_iter()
            .map(|prop| (prop, Some(Span::at(0))))
            .collect(),
        alphabet: None,
        states: states.collect(),
        initial: [0].into(),
        acceptance: Condition::buchi(&mut formulas),
        formulas,
    })
}

fn marked(formulas: &mut Formulas, expression: &Omega, mu: FormulaId) -> RegexId {
    let factors = match expression {
        Omega::Repeat(regex) => {
            let round = [lower_regex(formulas, regex), formulas.test(mu)];
            let round = formulas.sequence(&round);
            [formulas.star(round), formulas.test(FormulaId::FALSE)]
        }
        Omega::Sequence(first, rest) => [lower_regex(formulas, first), marked(formulas, rest, mu)],
        Omega::Choice(options) => {
            let options: Vec<_> = options.iter().map(|option| marked(formulas, option, mu)).collect();
            return formulas.choice(&options);
        }
    };
    formulas.sequence(&factors)
}

/// A run reaches a state of `μ` only with a letter, so that an empty match does not count.
fn without_epsilon(nfa: &Nfa, mu: FormulaId, formulas: &Formulas, sigma: &mut Sigma) -> Limited<ParityTable> {
    let (is_marked, budget) = (|state: NfaState| nfa.states[state].test == Some(mu), sigma.bdds.budget);
    let closure = |start: NfaState| -> Limited<Vec<NfaState>> {
        let (mut reached, mut seen, mut next) = (vec![start], HashSet::<NfaState>::from([start]), 0);
        while let Some(&state) = reached.get(next) {
            budget.step()?;
            let is_open = next == 0 || !is_marked(state) && nfa.states[state].test != Some(FormulaId::FALSE);
            let edges =
                nfa.states[state].edges.iter().filter(|edge| is_open && !matches!(edge.0, Edge::Letter(_)));
            reached.extend(edges.map(|edge| edge.1).filter(|&to| seen.insert(to)));
            next += 1;
        }
        budget.spend(1 + reached.len() as u64 / 8).map(|()| reached)
    };
    let (table, _) = reachable(nfa.whole().entry, |&state| {
        let (priority, mut edges) = (Priority::from(!is_marked(state)), Vec::new());
        for &(edge, to) in closure(state)?.into_iter().flat_map(|from| &nfa.states[from].edges) {
            if let Edge::Letter(guard) = edge {
                let (label, ends) = (sigma.label(formulas, guard)?, closure(to)?);
                let targets = [to].into_iter().chain(ends.into_iter().filter(|&end| is_marked(end)));
                edges.extend(targets.map(|target| (label, priority, target)));
            }
        }
        Ok(edges)
    })?;
    Ok(ParityTable(table))
}
