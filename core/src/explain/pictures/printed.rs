//! The alternating automaton as the paper builds it, with a box for each subformula and δ term by term.

use hashbrown::{HashMap, HashSet};

use super::illustrator::Illustrator;
use crate::automata::explicit::{self, Automaton};
use crate::automata::theorem2::{self, Case, Operands, Place, Printed, subscript};
use crate::budget::Limited;
use crate::draw::{Graph, Group, State, Tint};
use crate::explain::output::{Delta, Format, Picture, PictureKind, Piece, Term};
use crate::explain::wording::{self, code, count};
use crate::interner::Interner;
use crate::logic::{Bound, FormulaId, Modality};
use crate::prelude::*;

/// The most states whose δ is written out for the page, and the most terms of one.
const MAX_DELTAS: usize = 120;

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
        let (is_hoa, format) = (self.view.format == Format::Hoa, self.view.format);
        let stage = stage.map(|stage| (stage as usize).clamp(1, all));
        let (roots, operands) = (
            printed.roots(stage.unwrap_or(all)),
            if is_hoa { Operands::Inlined } else { Operands::Referred },
        );
        let (automaton, places) =
            self.within_sight(|formulas, budget| printed.automaton(formulas, &roots, operands, budget))?;
        let title = format!("Alternating automaton for {subject}, as in the paper");
        let mut picture = Picture::titled("afa", PictureKind::Afa, title);
        picture
            .legend
            .extend(stage.filter(|&stage| stage < all).map(|stage| format!("Step {stage} of {all}.")));
        let initial: Vec<_> = (0..roots.len()).collect();
        let mut picture =
            self.framed_from(picture, &automaton, &initial, &self.formulas.props_to_read(formula));
        picture.stages = Some(all as u32);
        picture.has_changepoint_bound = self.formulas.color_in(formula).is_some();
        if is_hoa {
            return Ok(picture);
        }

        let graph = self.boxes(&printed, &automaton, &places, roots.len());
        let referred = graph.states.iter().filter(|state| state.tint.is_some()).count();
        picture.states -= referred;
        picture.caption = match (stage, referred) {
            (Some(_), _) => self.step(&printed, roots[0]),
            (None, 0) => picture.caption,
            (None, _) => {
                format!("{}, and {referred} that no run reaches, shaded", count(picture.states, "state"))
            }
        };
        let targets: HashSet<_> = automaton.edges().flat_map(|edge| &edge.targets).collect();
        if (roots.len()..places.len()).any(|state| !targets.contains(&state)) {
            let absorbed = "No edge leads to a state that δ names but can do without";
            picture.caption += &format!(". {absorbed}");
            picture.legend.push(format!("{absorbed}."));
        }
        let mut order: Vec<_> = (0..places.len()).collect();
        order.truncate(if format == Format::Text && !self.view.explain { usize::MAX } else { MAX_DELTAS });
        order.sort_by_key(|&index| (usize::MAX - places[index].part, places[index].state));
        let mut text = format!("{}.\n", picture.name().trim_end_matches('.'));
        for index in order {
            let (delta, state) = (self.delta(&printed, &places, index), &graph.states[index]);
            let is_marked = self.view.marked.contains(&state.key);
            let roles = [
                (state.initial, "; initial"),
                (state.accepting, "; accepting"),
                (is_marked, "; highlighted"),
            ]
            .into_iter();
            text += &format!(
                "{}{}\n",
                delta.text(),
                roles.filter(|role| role.0).map(|role| role.1).collect::<String>()
            );
            picture.deltas.extend(self.view.explain.then_some(delta));
        }
        // The words for a graph would take each edge to read a letter, and its table has no universal branches.
        let mut picture = Picture { table: None, ..picture.of_graph(self.view, graph) };
        if format == Format::Text {
            picture.content.clone_from(&text);
        }
        picture.text = if self.view.explain { text } else { String::new() };
        Ok(picture)
    }

    /// The automaton that runs, in which no edge merely refers to a state. Its states have the names and the keys that
    /// they have in the picture.
    pub fn printed_states(&mut self, formula: FormulaId) -> Limited<(Automaton, Vec<State>)> {
        let (printed, (mut automaton, places), (drawn, drawn_places)) =
            self.within_sight(|formulas, budget| {
                let printed = Printed::new(formulas, formula, budget)?;
                let root = [printed.parts.len() - 1];
                let inlined = printed.automaton(formulas, &root, Operands::Inlined, budget)?;
                let referred = printed.automaton(formulas, &root, Operands::Referred, budget)?;
                Ok((printed, inlined, referred))
            })?;
        let drawn: HashMap<_, _> =
            drawn_places.iter().zip(self.boxes(&printed, &drawn, &drawn_places, 1).states).collect();
        let state = |(place, state): (&Place, &explicit::State)| State {
            accepting: state.accepting,
            name: format!(
                "{} in {}",
                place.name(&self.formulas),
                self.brief(printed.parts[place.part].formula)
            ),
            detail: String::new(),
            ..drawn.get(place).cloned().unwrap_or_default()
        };
        let states: Vec<_> = places.iter().zip(&automaton.states).map(state).collect();
        // A run takes the first edge that wins. It should leave the least open, and else prefer the left of `¬a ∨ ψ`.
        let owed = |edge: &explicit::Edge| {
            let parts = edge.targets.iter().map(|&to| places[to].part);
            let open = parts.clone().filter(|&part| !matches!(printed.parts[part].case, Case::Atom));
            (open.count(), parts.sum::<usize>())
        };
        automaton.states.iter_mut().for_each(|state| state.edges.sort_by_key(owed));
        Ok((automaton, states))
    }

    /// The graph, with a box for each part. The first so many states are initial.
    fn boxes(&self, printed: &Printed, automaton: &Automaton, places: &[Place], initial: usize) -> Graph {
        let (mut graph, mut parts) = (Graph::default(), Interner::default());
        for (index, (state, place)) in automaton.states.iter().zip(places).enumerate() {
            let (group, formula) = (parts.intern(place.part) as usize, printed.parts[place.part].formula);
            if group == graph.groups.len() {
                let caption = format!("{} for {}", automaton_name(place.part), self.brief(formula));
                graph.groups.push(Group { caption, keys: self.highlights.formula(formula).into() });
            }
            let is_referred = place.state == 0 && index >= initial;
            graph.states.push(State {
                key: key(index),
                name: place.number(),
                detail: place.count(&self.formulas).unwrap_or_default(),
                initial: index < initial,
                accepting: state.accepting,
                tint: is_referred.then_some(Tint::Plain),
                group: Some(group),
                keys: format!("a{index} {}", graph.groups[group].keys).trim_end().into(),
                ..State::default()
            });
            if is_referred && graph.legend.is_empty() {
                graph.legend.push((Tint::Plain, "reads the same letter as the arrow into it".into()));
            }
        }
        for (mut edge, original) in self.edges(automaton).zip(automaton.edges()) {
            let only_refers = edge.to.iter().all(|&to| graph.states[to].tint.is_some());
            if only_refers && !edge.to.is_empty() && original.label == FormulaId::TRUE {
                (edge.label, edge.light) = ("ε".into(), true);
            }
            edge.keys.clone_from(&graph.states[edge.from].keys);
            graph.edges.push(edge);
        }
        graph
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
        let place = places[index];
        let found = printed.terms(&mut self.formulas, place);
        let term = |term| self.term(printed, places, term, found.is_conjunction, found.terms.len() > 1);
        let is_modal = matches!(printed.parts[place.part].case, Case::Modal(..));
        Delta {
            state: key(index),
            name: place.name(&self.formulas),
            nfa: is_modal.then(|| format!("{NFA}{}", place.part)),
            is_conjunction: found.is_conjunction,
            terms: found.terms.iter().take(MAX_DELTAS).map(term).collect(),
            has_more: !found.is_complete || found.terms.len() > MAX_DELTAS,
        }
    }

    fn term(
        &self,
        printed: &Printed,
        places: &[Place],
        term: &theorem2::Term,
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
        let is_lit =
            |place: &Place| Some(*place) == target || place.state == 0 && term.parts.contains(&place.part);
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
    fn origin(&self, printed: &Printed, term: &theorem2::Term, is_box: bool) -> String {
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
