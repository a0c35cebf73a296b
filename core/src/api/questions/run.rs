//! A word stepped through the ε-NFAs, and its run through the alternating automaton.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;

use crate::api::inquiry::{Inquiry, Outcome};
use crate::api::wording::{self, code, count};
use crate::api::{Frame, Input, Picture, PictureKind, Walk};
use crate::automata::explicit::AlternatingGraph;
use crate::automata::thompson::{Edge, Nfa, NfaState};
use crate::budget::{Budget, Limited};
use crate::draw::{Level, Run, Vertex};
use crate::logic::{Evaluation, FormulaId, Lasso, Letter, Valuation, rewrite};
use crate::order::Order;

/// The most letters that a walk or a run shows.
const MAX_LETTERS: usize = 200;

impl Inquiry<'_> {
    pub fn run(&mut self) -> Outcome {
        let typed = self.sole_formula()?;
        let word = self.word(Input::Word)?;
        let values = self.values_for(&typed, &word)?;
        let formula = self.rewritten(typed.formula, |formulas, id| {
            let set = rewrite::set(formulas, id, &values);
            rewrite::unbound(formulas, set, crate::logic::Modality::Box)
        });
        let none = Valuation::new();
        let mut evaluation = Evaluation::new(&word, &none);
        evaluation.add(&self.formulas, formula, self.budget)?;
        let holds = evaluation.is_true(formula, 0);
        self.conclude_on_word(&typed, &word, holds)?;

        for (id, nfa) in self.nfas(formula) {
            let frames = self.frames(&nfa, &word, &evaluation);
            if self.wants(&id) {
                self.show_nfa(&id, &nfa);
            }
            self.response.walks.push(Walk { picture: id, frames });
        }
        if self.wants("run") {
            let shown = self.show_run(formula, holds, &word, &mut evaluation);
            self.unless_too_large("The run", shown)?;
        }
        Ok(())
    }

    fn frames(&self, nfa: &Nfa, word: &Lasso<Letter>, evaluation: &Evaluation) -> Vec<Frame> {
        let mut position = word.advance(0, self.request.position as u32 as u64);
        let (mut frames, mut seen, mut entered) = (Vec::new(), Vec::new(), vec![nfa.whole().entry]);
        let mut sentence = format!("At position {position}, before any letter, the ε-edges are followed.");
        loop {
            let (states, failed) = closure(nfa, entered, |test| evaluation.is_true(test, position));
            let matched = states.contains(&nfa.whole().exit);
            if !failed.is_empty() {
                let tests = wording::list(failed.into_iter().map(|test| code(&self.brief(test))));
                sentence += &format!(" The way is barred where {tests} is tested, which is false here.");
            }
            let is_new = !seen.contains(&(position, states.clone()));
            seen.push((position, states.clone()));
            sentence += &match (matched, frames.len()) {
                (true, 0) => " The final state is reached: the empty stretch matches.".into(),
                (true, read) => format!(" The final state is reached: a match of {}.", count(read, "letter")),
                _ if states.is_empty() => " No state is left, so nothing longer matches.".into(),
                _ => String::new(),
            };
            sentence += if is_new { "" } else { " From here on it all repeats." };
            frames.push(Frame {
                position,
                states: states.iter().map(ToString::to_string).collect(),
                matched,
                sentence,
            });
            if states.is_empty() || !is_new || frames.len() > MAX_LETTERS {
                return frames;
            }
            let edges = states.iter().flat_map(|&state| &nfa.states[state].edges);
            let taken = edges.filter(
                |(edge, _)| matches!(*edge, Edge::Letter(guard) if evaluation.is_true(guard, position)),
            );
            entered = taken.map(|&(_, to)| to).collect();
            sentence =
                format!("It reads {} at position {position}.", code(&self.letter_text(word, position)));
            position = word.advance(position, 1);
        }
    }

    fn letter_text(&self, word: &Lasso<Letter>, position: usize) -> String {
        wording::letter(&self.shown(word.at(position).iter().copied()))
    }

    /// A word that the automaton rejects has no accepting run, but the automaton of the negation has one.
    fn show_run(
        &mut self,
        formula: FormulaId,
        holds: bool,
        word: &Lasso<Letter>,
        evaluation: &mut Evaluation,
    ) -> Limited<()> {
        let accepted = if holds { formula } else { !formula };
        let (automaton, choices) = self.within_sight(|formulas, budget| {
            let automaton = AlternatingGraph::new(formulas, accepted, budget)?;
            for &(label, _) in automaton.states.iter().flat_map(|state| &state.edges) {
                evaluation.add(formulas, label, budget)?;
            }
            let choices = winning_choices(&automaton, word, evaluation, budget)?;
            Ok((automaton, choices))
        })?;
        let title =
            if holds { "Accepting run" } else { "Accepting run for the negation, as the word is rejected" };
        let mut run =
            Run { title: title.into(), states: self.alternating_graph(&automaton).states, ..Run::default() };
        let (mut position, mut active, mut seen) = (0, vec![0], Vec::new());
        while !active.is_empty() && run.levels.len() < MAX_LETTERS {
            let level = (position, active.clone());
            run.loop_start = seen.iter().position(|earlier| *earlier == level);
            if run.loop_start.is_some() {
                break;
            }
            seen.push(level);
            let successors = |state: usize| {
                choices[position][state].map(|edge| automaton.states[state].edges[edge].1.clone())
            };
            let vertices: Vec<_> = active
                .iter()
                .map(|&state| Vertex { state, successors: successors(state), ..Vertex::default() })
                .collect();
            active = vertices.iter().flat_map(|vertex| vertex.successors.iter().flatten()).copied().collect();
            active.order();
            active.dedup();
            run.levels.push(Level { position, letter: self.letter_text(word, position), vertices });
            position = word.advance(position, 1);
        }
        let caption = match (run.loop_start, active.is_empty()) {
            (Some(_), _) => "Every branch that goes on for ever stays in accepting states".into(),
            (None, true) => format!("Every branch is done after {}", count(run.levels.len(), "letter")),
            (None, false) => format!("The first {MAX_LETTERS} letters"),
        };
        self.show(
            Picture { states: run.levels.len(), caption, ..Picture::titled("run", PictureKind::Run, title) },
            || run.draw(),
        );
        Ok(())
    }
}

/// The states that ε-edges reach past true tests, and the false tests that were met.
fn closure(
    nfa: &Nfa,
    mut todo: Vec<NfaState>,
    is_true: impl Fn(FormulaId) -> bool,
) -> (Vec<NfaState>, Vec<FormulaId>) {
    let (mut states, mut failed) = (Vec::new(), Vec::new());
    while let Some(state) = todo.pop() {
        if let Some(test) = nfa.states[state].test.filter(|&test| !is_true(test)) {
            failed.extend((!failed.contains(&test)).then_some(test));
        } else if !states.contains(&state) {
            states.push(state);
            let edges = nfa.states[state].edges.iter();
            todo.extend(edges.filter(|(edge, _)| !matches!(edge, Edge::Letter(_))).map(|&(_, to)| to));
        }
    }
    states.order();
    (states, failed)
}

/// For each position and state, the edge with which an accepting run goes on, if there is one.
///
/// This is a Büchi game: in each round of the greatest fixpoint, the least one collects the vertices that can force
/// their way to accepting vertices of the round before.
fn winning_choices(
    automaton: &AlternatingGraph,
    word: &Lasso<Letter>,
    evaluation: &Evaluation,
    budget: &Budget,
) -> Limited<Vec<Vec<Option<usize>>>> {
    let size = automaton.states.len();
    budget.spend(word.len() as u64 * size as u64 / 4)?;
    let mut winning = vec![vec![Some(0); size]; word.len()];
    loop {
        let (mut choices, mut has_grown) = (vec![vec![None; size]; word.len()], true);
        while core::mem::take(&mut has_grown) {
            budget.spend(word.len() as u64 * size as u64 / 256)?;
            for (position, index) in (0..word.len()).rev().flat_map(|n| (0..size).rev().map(move |q| (n, q)))
            {
                let (state, next) = (&automaton.states[index], word.advance(position, 1));
                let goal = if state.accepting { &winning[next] } else { &choices[next] };
                let wins = |(label, to): &(FormulaId, Vec<usize>)| {
                    evaluation.is_true(*label, position) && to.iter().all(|&state| goal[state].is_some())
                };
                if choices[position][index].is_none() {
                    choices[position][index] = state.edges.iter().position(wins);
                    has_grown |= choices[position][index].is_some();
                }
            }
        }
        let won = |table: &[Vec<Option<usize>>]| table.iter().flatten().flatten().count();
        if won(&choices) == won(&winning) {
            return Ok(choices);
        }
        winning = choices;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Bounds, ample, for_seeds};

    #[test]
    fn a_state_wins_exactly_where_what_it_owes_is_true() {
        for_seeds(300, |random| {
            let (formula, word, budget) = (random.formula(3, Bounds::Constant), random.word(), ample());
            let (automaton, none) =
                (AlternatingGraph::new(&mut random.formulas, formula, &budget).unwrap(), Valuation::new());
            let mut evaluation = Evaluation::new(&word, &none);
            for state in &automaton.states {
                for formula in state.edges.iter().map(|edge| edge.0).chain([state.owes]) {
                    evaluation.add(&random.formulas, formula, &budget).unwrap();
                }
            }
            let choices = winning_choices(&automaton, &word, &evaluation, &budget).unwrap();
            for (position, choices) in choices.iter().enumerate() {
                for (state, choice) in automaton.states.iter().zip(choices) {
                    assert_eq!(choice.is_some(), evaluation.is_true(state.owes, position));
                }
            }
        });
    }
}
