//! The alternating automaton as the paper builds it, with a box for each subformula and δ term by term.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::alternating::delta_table;
use super::illustrator::Illustrator;
use crate::automata::printed::{self, Case, Place, Printed, subscript};
use crate::budget::Limited;
use crate::draw::{Graph, Group, State};
use crate::explain::output::{Delta, Format, Picture, PictureKind, Piece, Term};
use crate::explain::wording::{self, code};
use crate::logic::{Bound, FormulaId, Modality};
use crate::order::Order;

/// The most states whose δ is written out, and the most lines that say what it refers to.
const MAX_DELTAS: usize = 120;
const MAX_DEFINITIONS: usize = 8;

/// The id of the picture of a part's ε-NFA is this, and then the part's index.
const NFA: &str = "afa-nfa-";

impl Illustrator<'_> {
    /// Whether the picture that is asked for is an ε-NFA that [`printed`](Self::printed) refers to.
    pub fn is_printed_picked(&self) -> bool {
        self.view.picture.is_some_and(|id| id.starts_with(NFA))
    }

    /// With a `stage`, only so many subformulas have been built.
    pub fn printed(&mut self, formula: FormulaId, subject: &str, stage: Option<u32>) -> Limited<Picture> {
        let printed = self.within_sight(|formulas, budget| Printed::new(formulas, formula, budget))?;
        if let Some(id) = self.view.picture
            && let Some(part) =
                id.strip_prefix(NFA).and_then(|part| printed.parts.get(part.parse::<usize>().ok()?))
            && let Case::Modal(_, nfa) = &part.case
        {
            return Ok(self.nfa(id, nfa, None));
        }
        let all = printed.parts.len();
        let stage =
            stage.filter(|_| self.view.format != Format::Hoa).map(|stage| (stage as usize).clamp(1, all));
        let roots = printed.roots(stage.unwrap_or(all));
        let (automaton, places) =
            self.within_sight(|formulas, budget| printed.automaton(formulas, &roots, budget))?;
        let title = format!("Alternating automaton for {subject}, as in the paper");
        let mut picture = self.framed(PictureKind::Afa, title, &automaton, &self.formulas.alphabet(formula));
        picture.stages = Some(all as u32);
        if self.view.format == Format::Hoa {
            return Ok(picture);
        }
        if stage.is_some() {
            picture.caption = self.step(&printed, roots[0]);
        }

        let mut graph = Graph::default();
        let mut boxes: Vec<_> = places.iter().map(|place| place.part).collect();
        boxes.order();
        boxes.dedup();
        for &part in &boxes {
            let formula = printed.parts[part].formula;
            let caption = format!("{} for {}", automaton_name(part), self.brief(formula));
            graph.groups.push(Group { caption, keys: self.highlights.formula(formula).into() });
        }
        for (index, (state, place)) in automaton.states.iter().zip(&places).enumerate() {
            let group = boxes.partition_point(|&part| part < place.part);
            graph.states.push(State {
                key: key(index),
                name: place.number(),
                detail: place.count(&self.formulas).unwrap_or_default(),
                initial: index < roots.len(),
                accepting: state.accepting,
                group: Some(group),
                keys: format!("a{index} {}", graph.groups[group].keys).trim_end().into(),
                ..State::default()
            });
        }
        for mut edge in self.edges(&automaton) {
            edge.keys.clone_from(&graph.states[edge.from].keys);
            graph.edges.push(edge);
        }
        if self.view.explain {
            let names: Vec<_> = places.iter().map(|place| place.name(&self.formulas)).collect();
            picture.table = Some(delta_table(&graph, &names));
            let mut order: Vec<_> = (0..places.len().min(MAX_DELTAS)).collect();
            order.order_by_key(|&index| (usize::MAX - places[index].part, places[index].state));
            picture.deltas = order.into_iter().map(|index| self.delta(&printed, &places, index)).collect();
        }
        Ok(picture.of_graph(self.view, graph))
    }

    /// What one step of the induction does.
    fn step(&self, printed: &Printed, index: usize) -> String {
        let part = &printed.parts[index];
        let operands = wording::list(part.operands.iter().take(6).map(|&operand| automaton_name(operand)));
        let what = match part.case {
            Case::Atom => "the first letter decides between an accepting and a rejecting state".into(),
            Case::And => format!("a new initial state takes the first steps of {operands} together"),
            Case::Or => format!("a new initial state takes the first step of one of {operands}"),
            Case::Modal(modal, _) => {
                let paired = match modal.bound {
                    Bound::Changepoint { .. } => ", paired with those of A_cp,",
                    Bound::Constant(_) => ", paired with a counter,",
                    _ => "",
                };
                let (paths, accept) = match modal.modality {
                    Modality::Diamond => ("follow one ε-path", "None of them accepts"),
                    Modality::Box => ("follow all ε-paths", "They all accept"),
                };
                format!("the states of the ε-NFA{paired} {paths}, and go on in {operands}. {accept}")
            }
        };
        format!("{} for {}: {what}", automaton_name(index), code(&self.brief(part.formula)))
    }

    fn delta(&mut self, printed: &Printed, places: &[Place], index: usize) -> Delta {
        let (mut delta, mut called) = self.spelt_out(printed, places, places[index]);
        delta.state = key(index);
        // The initial state of an operand is seldom reached, so the picture has no place for its δ.
        while let Some(&part) =
            called.get(delta.definitions.len()).filter(|_| delta.definitions.len() < MAX_DEFINITIONS)
        {
            let (inner, more) = self.spelt_out(printed, &[], printed.initial(part));
            delta.definitions.push(Piece {
                text: inner.text(),
                keys: self.highlights.formula(printed.parts[part].formula).into(),
            });
            called.extend(more);
        }
        delta
    }

    /// The δ of a state, and the parts that it refers to.
    fn spelt_out(&mut self, printed: &Printed, places: &[Place], place: Place) -> (Delta, Vec<usize>) {
        let found = printed.terms(&mut self.formulas, place);
        let mut called: Vec<_> = found.terms.iter().flat_map(|term| &term.parts).copied().collect();
        called.order();
        called.dedup();
        let is_enclosed = found.terms.len() > 1;
        let term = |term| self.term(printed, places, term, found.is_conjunction, is_enclosed);
        let delta = Delta {
            name: place.name(&self.formulas),
            nfa: matches!(printed.parts[place.part].case, Case::Modal(..))
                .then(|| format!("{NFA}{}", place.part)),
            is_conjunction: found.is_conjunction,
            terms: found.terms.iter().take(MAX_DELTAS).map(term).collect(),
            has_more: !found.is_complete || found.terms.len() > MAX_DELTAS,
            ..Delta::default()
        };
        (delta, called)
    }

    fn term(
        &self,
        printed: &Printed,
        places: &[Place],
        term: &printed::Term,
        is_dual: bool,
        is_enclosed: bool,
    ) -> Term {
        let plain = |text: &str| Piece { text: text.into(), keys: String::new() };
        let call = |&part: &usize| Piece {
            text: format!("δ({})", printed.initial(part).name(&self.formulas)),
            keys: self.highlights.formula(printed.parts[part].formula).into(),
        };
        let mut operands: Vec<_> = term.parts.iter().map(call).collect();
        if let Some((guard, target)) = term.read {
            let (neutral, text) =
                (if is_dual { FormulaId::FALSE } else { FormulaId::TRUE }, self.brief(guard));
            let text =
                if text.contains(if is_dual { '∧' } else { '∨' }) { format!("({text})") } else { text };
            operands.extend((guard != neutral).then(|| plain(&text)));
            operands.push(plain(&target.name(&self.formulas)));
        }
        let (is_enclosed, mut pieces) = (is_enclosed && operands.len() > 1, Vec::new());
        for operand in operands {
            let before = if pieces.is_empty() {
                if is_enclosed { "(" } else { "" }
            } else if is_dual {
                " ∨ "
            } else {
                " ∧ "
            };
            pieces.extend([plain(before), operand]);
        }
        pieces.push(plain(if is_enclosed { ")" } else { "" }));
        pieces.retain(|piece| !piece.text.is_empty());

        let target = term.read.map(|(_, target)| target);
        let is_lit = |place: &Place| {
            Some(*place) == target || term.parts.iter().any(|&part| printed.has(part, place.part))
        };
        let path =
            term.path.iter().copied().chain(target.filter(|_| !term.path.is_empty()).map(|to| to.state));
        Term {
            pieces,
            path: path.map(|state| state.to_string()).collect(),
            states: (0..places.len().min(MAX_DELTAS))
                .filter(|&index| is_lit(&places[index]))
                .map(key)
                .collect(),
            sentence: self.origin(printed, term, is_dual),
        }
    }

    /// Where a term comes from.
    fn origin(&self, printed: &Printed, term: &printed::Term, is_box: bool) -> String {
        let named = |&part: &usize| {
            format!("{} for {}", automaton_name(part), code(&self.brief(printed.parts[part].formula)))
        };
        let Some(last) = term.path.last() else {
            return term.parts.iter().map(|part| format!("The first step of {}.", named(part))).collect();
        };
        let (tests, body) = term.parts.split_at(term.parts.len() - usize::from(term.read.is_none()));
        let mut sentence = match term.path[..] {
            [_] => format!("State {last}"),
            [first, ..] if term.path.len() > 20 => format!("An ε-path from {first} to {last}"),
            _ => format!(
                "The ε-path {}",
                term.path.iter().map(ToString::to_string).collect::<Vec<_>>().join(" → ")
            ),
        };
        sentence += &match term.read {
            Some((guard, target)) => {
                let guard = code(&self.brief(if is_box { !guard } else { guard }));
                format!(
                    " {} {guard} into state {}.",
                    if term.path.len() > 1 { "goes on to read" } else { "reads" },
                    target.state
                )
            }
            None => format!(
                " {} the final state, so {} takes over.",
                if term.path.len() > 1 { "ends in" } else { "is" },
                named(&body[0])
            ),
        };
        if !tests.is_empty() {
            let tests = wording::list(tests.iter().take(6).map(named));
            sentence += &if is_box {
                format!(" The box is rid of this path if a test on it fails, which is up to {tests}.")
            } else {
                format!(" Each test on the way starts a branch: {tests}.")
            };
        }
        sentence
    }
}

fn key(state: usize) -> String {
    format!("afa-{state}")
}

fn automaton_name(part: usize) -> String {
    format!("A{}", subscript(part + 1))
}
