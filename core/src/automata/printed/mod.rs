//! The alternating automaton `A_φ` as the proof of Theorem 2 builds it, with nothing shared and nothing simplified.
//!
//! Each occurrence of a subformula adds a [`Part`]: three states for a literal (Figure 1), one for `∧` or `∨`, and the
//! states of its ε-NFA for a modality. The text of the paper needs three corrections:
//!
//! - a modality keeps the accepting states of its body;
//! - `A_cp` counts the changepoints among the letters that it reads;
//! - ε-paths may loop and may be exponentially many, so `δ` is their least fixpoint. [`Printed::terms`] lists the paths.
//!
//! The paper has no numbers as bounds. Here a counter takes the place of `A_cp`.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::buchi::Obligations;
use super::explicit::{self, Acceptance, Automaton, State};
use super::labels;
use super::thompson::{Edge, Nfa, NfaState};
use crate::bdd::{Bdd, Bdds, Memo};
use crate::budget::{Budget, Limited};
use crate::interner::Interner;
use crate::logic::{Bound, Changepoints, Formula, FormulaId, Formulas, Modal, Modality, PropId, RegexId};

mod terms;
#[cfg(test)]
mod tests;

pub(crate) use terms::Term;

/// The states of a literal's automaton after the initial one.
const SATISFIED: usize = 1;
const VIOLATED: usize = 2;

/// What one occurrence of a subformula adds to the automata of its operands.
pub(crate) struct Part {
    pub formula: FormulaId,
    pub case: Case,
    /// Earlier parts. Those of a modality are its distinct tests, negated in a box, and last its body.
    pub operands: Vec<usize>,
}

pub(crate) enum Case {
    Atom,
    And,
    Or,
    Modal(Modal, Nfa),
}

/// A state of `A_φ`. State 0 of a part is the initial state of its subformula's automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Place {
    pub part: usize,
    pub state: NfaState,
    /// What is left of the bound. `None` is the rejecting sink of `A_cp`.
    pub bound: Option<Bound>,
}

/// The parts in the order of their construction, each after its operands.
pub(crate) struct Printed {
    pub parts: Vec<Part>,
}

impl Printed {
    pub fn new(formulas: &mut Formulas, formula: FormulaId, budget: &Budget) -> Limited<Self> {
        let (mut parts, mut open) = (Vec::new(), vec![Part::new(formulas, formula, budget)?]);
        while let Some((part, operands)) = open.last() {
            if let Some(&next) = operands.get(part.operands.len()) {
                open.push(Part::new(formulas, next, budget)?);
                continue;
            }
            parts.extend(open.pop().map(|(part, _)| part));
            open.last_mut().into_iter().for_each(|(whole, _)| whole.operands.push(parts.len() - 1));
        }
        Ok(Self { parts })
    }

    /// The parts among the first so many that are not yet an operand of another, the newest first.
    pub fn roots(&self, built: usize) -> Vec<usize> {
        let mut is_root = vec![true; built];
        self.parts[..built].iter().flat_map(|part| &part.operands).for_each(|&part| is_root[part] = false);
        (0..built).rev().filter(|&part| is_root[part]).collect()
    }

    /// The states that the initial states of the `roots` reach, with those first, and `δ` in disjunctive form.
    pub fn automaton(
        &self,
        formulas: &mut Formulas,
        roots: &[usize],
        budget: &Budget,
    ) -> Limited<(Automaton, Vec<Place>)> {
        let (variables, initial, known) = Default::default();
        let mut delta = Delta { printed: self, formulas, bdds: Bdds::new(budget), variables, initial, known };
        for part in 0..=roots[0] {
            let initial = delta.of(self.initial(part))?;
            delta.initial.push(initial);
        }
        let (mut places, mut states, mut memo) = (Interner::default(), Vec::new(), Memo::default());
        roots.iter().for_each(|&root| _ = places.intern(self.initial(root)));
        while let Some(&place) = places.values().get(states.len()) {
            let (function, mut edges) = (delta.of(place)?, Vec::new());
            let Delta { formulas, bdds, variables, .. } = &mut delta;
            let is_prop = |var| matches!(variables[var], Variable::Prop(_));
            for (label, chosen) in labels::minimal_models(bdds, function, &mut memo, &is_prop)? {
                let targets = chosen.into_iter().map(|var| places.intern(variables[var].place()) as usize);
                let label = labels::to_formula(formulas, bdds, label, |var| variables[var].prop())?;
                edges.push(explicit::Edge { label, targets: targets.collect(), priority: None });
            }
            let (name, accepting) = (Some(place.name(formulas)), self.is_accepting(place));
            states.push(State { name, owes: Obligations::default(), accepting, edges });
        }
        Ok((Automaton { initial: 0, acceptance: Acceptance::Buchi, states }, places.values().into()))
    }

    pub fn initial(&self, part: usize) -> Place {
        let bound =
            if let Case::Modal(modal, _) = self.parts[part].case { modal.bound } else { Bound::Unbounded };
        Place { part, state: 0, bound: Some(bound) }
    }

    /// Whether the automaton of a part includes another part.
    pub fn has(&self, part: usize, inner: usize) -> bool {
        let first =
            core::iter::successors(Some(part), |&part| self.parts[part].operands.first().copied()).last();
        (first.unwrap_or(part)..=part).contains(&inner)
    }

    fn is_accepting(&self, place: Place) -> bool {
        match self.parts[place.part].case {
            Case::Atom => place.state == SATISFIED,
            Case::And | Case::Or => false,
            Case::Modal(modal, _) => modal.modality == Modality::Box,
        }
    }

    /// The part for a test of a modality.
    fn test(&self, part: usize, modality: Modality, test: FormulaId) -> usize {
        let mut operands = self.parts[part].operands.iter().copied();
        operands
            .find(|&operand| self.parts[operand].formula == modality.signed(test))
            .expect("each test has a part")
    }

    fn body(&self, part: usize) -> usize {
        *self.parts[part].operands.last().expect("a modality has a body")
    }
}

impl Part {
    /// A part without its operands, and the formulas that those are for.
    fn new(formulas: &mut Formulas, formula: FormulaId, budget: &Budget) -> Limited<(Self, Vec<FormulaId>)> {
        budget.spend(4)?;
        let modal = |formulas: &mut Formulas, modal: Modal| {
            let (nfa, mut tests) = (Nfa::new(formulas, modal.regex), Interner::default());
            budget.spend(2 * nfa.states.len() as u64)?;
            nfa.states
                .iter()
                .filter_map(|state| state.test)
                .for_each(|test| _ = tests.intern(modal.modality.signed(test)));
            Ok((Case::Modal(modal, nfa), [tests.values(), &[modal.body]].concat()))
        };
        let (case, operands) = match formulas[formula].clone() {
            Formula::Constant(_) | Formula::Literal(..) => (Case::Atom, Vec::new()),
            Formula::And(operands) => (Case::And, operands.into()),
            Formula::Or(operands) => (Case::Or, operands.into()),
            Formula::Modal(written) => modal(formulas, written)?,
            Formula::Delay(steps, body) => {
                budget.spend(4 * u64::from(steps))?;
                let regex = formulas.sequence(&vec![RegexId::ANY; steps as usize]);
                modal(formulas, Modal { modality: Modality::Diamond, regex, bound: Bound::Unbounded, body })?
            }
        };
        Ok((Self { formula, case, operands: Vec::new() }, operands))
    }
}

impl Place {
    /// Its number, with that of its part below: `5₃`. Parts count from 1.
    pub fn number(self) -> String {
        format!("{}{}", self.state, subscript(self.part + 1))
    }

    /// The state of `A_cp` or of the counter, if there is one.
    pub fn count(self, formulas: &Formulas) -> Option<String> {
        match self.bound {
            None => Some("sink".into()),
            Some(Bound::Constant(letters)) => Some(format!("{letters} left")),
            Some(Bound::Changepoint { color, seen }) => Some(seen_name(formulas, color, seen)),
            Some(_) => None,
        }
    }

    pub fn name(self, formulas: &Formulas) -> String {
        self.count(formulas).map_or_else(|| self.number(), |count| format!("({}, {count})", self.number()))
    }

    /// The letters on which an edge of the ε-NFA can be taken, each with the state that it then leads to.
    fn read(self, formulas: &mut Formulas, guard: FormulaId, state: NfaState) -> Vec<(FormulaId, Self)> {
        let to = |bound| Self { state, bound, ..self };
        match self.bound {
            Some(Bound::Constant(0)) => Vec::new(),
            Some(Bound::Constant(letters)) => vec![(guard, to(Some(Bound::Constant(letters - 1))))],
            Some(Bound::Changepoint { color, seen }) => Vec::from([true, false].map(|value| {
                let both =
                    [guard, formulas.literal(color, value)].into_iter().filter(|&f| f != FormulaId::TRUE);
                (formulas.and(both), to(seen.read(value).map(|seen| Bound::Changepoint { color, seen })))
            })),
            bound => vec![(guard, to(bound))],
        }
    }
}

/// The name of a state of `A_cp`: the colours of the blocks that it has seen.
pub(crate) fn seen_name(formulas: &Formulas, color: PropId, seen: Changepoints) -> String {
    let literal = |value| format!("{}{}", if value { "" } else { "¬" }, formulas.prop_name(color));
    match seen {
        Changepoints::Start => "start".into(),
        Changepoints::Zero(last) => literal(last),
        Changepoints::One(last) => format!("{} then {}", literal(!last), literal(last)),
    }
}

pub(crate) fn subscript(number: usize) -> String {
    format!("{number}")
        .bytes()
        .filter_map(|digit| char::from_u32('₀' as u32 + u32::from(digit - b'0')))
        .collect()
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Variable {
    Prop(PropId),
    State(Place),
}

impl Variable {
    fn prop(self) -> PropId {
        let Self::Prop(prop) = self else { unreachable!("a label speaks of propositions only") };
        prop
    }

    fn place(self) -> Place {
        let Self::State(place) = self else { unreachable!("a model leaves the letter open") };
        place
    }
}

/// `δ(q, ·)` as a decision diagram over the letter and the successors.
struct Delta<'d, 'a> {
    printed: &'d Printed,
    formulas: &'d mut Formulas,
    bdds: Bdds<'a>,
    variables: Interner<Variable>,
    /// By part: that of its initial state.
    initial: Vec<Bdd>,
    /// By modality and bound: that of each state of its ε-NFA.
    known: HashMap<(usize, Option<Bound>), Vec<Bdd>>,
}

impl Delta<'_, '_> {
    fn of(&mut self, place: Place) -> Limited<Bdd> {
        let part = &self.printed.parts[place.part];
        let operands = || part.operands.iter().map(|&operand| self.initial[operand]).collect();
        match &part.case {
            Case::Atom if place.state != 0 => self.state(place),
            Case::Atom => {
                let holds = self.guard(part.formula)?;
                let satisfied = self.state(Place { state: SATISFIED, ..place })?;
                let violated = self.state(Place { state: VIOLATED, ..place })?;
                self.bdds.ite(holds, satisfied, violated)
            }
            Case::And => self.bdds.all(operands()),
            Case::Or => self.bdds.any(operands()),
            Case::Modal(modal, nfa) => {
                if !self.known.contains_key(&(place.part, place.bound)) {
                    let all = self.without_epsilon(place, modal.modality, nfa)?;
                    self.known.insert((place.part, place.bound), all);
                }
                Ok(self.known[&(place.part, place.bound)][place.state])
            }
        }
    }

    /// In a diamond, a state passes its test and then reads a letter, goes on with the body, or follows an ε-edge.
    /// A box is the dual, so all that goes in and comes out is negated.
    fn without_epsilon(&mut self, place: Place, modality: Modality, nfa: &Nfa) -> Limited<Vec<Bdd>> {
        let (is_box, mut paths) = (modality == Modality::Box, vec![Bdd::FALSE; nfa.states.len()]);
        self.bdds.budget.spend(1 + paths.len() as u64 / 4)?;
        let mut ends = paths.clone();
        if place.bound.is_some() {
            ends[nfa.whole().exit] = self.initial[self.printed.body(place.part)].negated_if(is_box);
        }
        for (state, end) in nfa.states.iter().zip(&mut ends) {
            let [(Edge::Letter(guard), to)] = state.edges[..] else { continue };
            for (guard, target) in place.read(self.formulas, guard, to) {
                let (guard, target) = (self.guard(guard)?, self.state(target)?.negated_if(is_box));
                let read = self.bdds.and(guard, target)?;
                *end = self.bdds.or(*end, read)?;
            }
        }
        let mut has_grown = true;
        while core::mem::take(&mut has_grown) {
            for (index, state) in nfa.states.iter().enumerate().rev() {
                self.bdds.budget.step()?;
                let onward = state.edges.iter().filter(|(edge, _)| !matches!(edge, Edge::Letter(_)));
                let mut any =
                    self.bdds.any(onward.map(|&(_, to)| paths[to]).chain([ends[index]]).collect())?;
                if let Some(test) = state.test {
                    let test = self.initial[self.printed.test(place.part, modality, test)];
                    any = self.bdds.and(any, test.negated_if(is_box))?;
                }
                has_grown |= core::mem::replace(&mut paths[index], any) != any;
            }
        }
        Ok(paths.into_iter().map(|path| path.negated_if(is_box)).collect())
    }

    fn guard(&mut self, guard: FormulaId) -> Limited<Bdd> {
        labels::to_bdd(self.formulas, &mut self.bdds, guard, &mut HashMap::new(), |bdds, atom| {
            let (prop, positive) = labels::literal(self.formulas, atom);
            Ok(bdds.var(self.variables.intern(Variable::Prop(prop)))?.negated_if(!positive))
        })
    }

    fn state(&mut self, place: Place) -> Limited<Bdd> {
        self.bdds.var(self.variables.intern(Variable::State(place)))
    }
}
