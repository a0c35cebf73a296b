//! The states and edges, and how labels and marks on edges move into states.
//!
//! The edges of a HOA state that agree in label and marks form a *bundle*. Each bundle becomes one state of the
//! transition system, and leads to all bundles of its targets. A Kripke structure has one bundle for each state.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use hashbrown::HashMap;

use super::header::{Header, single_state};
use super::label::LabelId;
use super::tokens::Tokens;
use crate::budget::{Budget, Limited};
use crate::interner::Interner;
use crate::model::{ModelError, StateId, Transitions};
use crate::syntax::Diagnostic;

#[derive(Debug, Default)]
pub(super) struct Bundles {
    /// The HOA state of each bundle.
    pub source: Vec<u32>,
    /// For each bundle, its index in `kinds`.
    pub kind: Vec<u32>,
    /// A label with an index in `marks`.
    pub kinds: Interner<(LabelId, u32)>,
    /// Ascending acceptance sets. The first is empty.
    pub marks: Interner<Vec<u32>>,
    pub names: HashMap<u32, String>,
}

pub(super) fn read(
    tokens: Tokens,
    header: &mut Header,
    budget: &Budget,
) -> Result<(Bundles, Transitions, usize), ModelError> {
    let (bundles, targets, ranges, edges, label_cache) = Default::default();
    let mut reader = Reader { tokens, header, bundles, targets, ranges, edges, label_cache, largest: 0 };
    reader.bundles.marks.intern(Vec::new());
    while reader.tokens.eat("State:") {
        budget.step()?;
        reader.state()?;
    }
    if !reader.tokens.eat("--END--") {
        return Err(reader.tokens.expected("an edge, `State:` or `--END--`").into());
    }
    let transitions = reader.transitions(budget)?;
    Ok((reader.bundles, transitions, reader.tokens.at()))
}

struct Reader<'a, 'h> {
    tokens: Tokens<'a>,
    header: &'h mut Header,
    bundles: Bundles,
    /// From bundles to HOA states.
    targets: Transitions,
    /// For each HOA state its bundles, which are none until it is listed.
    ranges: Vec<[StateId; 2]>,
    largest: u32,
    /// Of the current state.
    edges: Vec<Edge>,
    /// Labels by their text, of which even a large model has few.
    label_cache: HashMap<&'a [u8], LabelId>,
}

#[derive(Clone, Copy)]
struct Edge {
    label: Option<LabelId>,
    marks: u32,
    target: u32,
}

impl Reader<'_, '_> {
    fn state(&mut self) -> Result<(), Diagnostic> {
        let label = self.label()?;
        let place = self.tokens.scanner.here();
        let state = self.tokens.number(self.header.states, "a state")?;
        let error = |fault: &str| Err(Diagnostic::new(place, format!("State {state} {fault}")));
        if let Some(name) = self.tokens.string()? {
            self.bundles.names.insert(state, name);
        }
        let marks = self.marks(0)?;
        self.edges.clear();
        while matches!(self.tokens.rest().first(), Some(b'[' | b'0'..=b'9')) {
            let (label, target) = (self.label()?, single_state(&mut self.tokens, self.header.states)?);
            self.largest = self.largest.max(target);
            let marks = self.marks(marks)?;
            self.edges.push(Edge { label, marks, target });
        }

        let labelled = self.edges.iter().filter(|edge| edge.label.is_some()).count();
        let propositions = self.header.propositions.len() as u32;
        if labelled > 0 && (label.is_some() || labelled < self.edges.len()) {
            return error("must have its labels on itself, on all of its edges, or nowhere.");
        }
        if label.is_none() && labelled < self.edges.len() {
            if propositions > 0 && 1_usize.checked_shl(propositions) != Some(self.edges.len()) {
                return error(&format!(
                    "has no labels, so it needs one edge for each of the 2^{propositions} letters."
                ));
            }
            for (index, edge) in self.edges.iter_mut().enumerate() {
                edge.label = Some(self.header.labels.implicit(index, propositions));
            }
        }
        if self.ranges.len() <= state as usize {
            self.ranges.resize(state as usize + 1, [0, 0]);
        }
        if self.ranges[state as usize][1] > 0 {
            return error("is listed twice.");
        }
        self.bundle(state, label, marks);
        Ok(())
    }

    fn bundle(&mut self, state: u32, label: Option<LabelId>, marks: u32) {
        let first = self.targets.states() as StateId;
        let mut push = |label: Option<LabelId>, marks, edges: &[Edge]| {
            let label = label.unwrap_or_else(|| self.header.labels.implicit(0, 0));
            self.bundles.source.push(state);
            self.bundles.kind.push(self.bundles.kinds.intern((label, marks)));
            self.targets.push_state(edges.iter().map(|edge| edge.target));
        };
        let key = |edge: &Edge| (edge.label, edge.marks);
        if !self.edges.is_sorted_by_key(key) {
            self.edges.sort_by_key(key);
        }
        for edges in self.edges.chunk_by(|a, b| key(a) == key(b)) {
            push(edges[0].label.or(label), edges[0].marks, edges);
        }
        if self.edges.is_empty() {
            push(label, marks, &[]);
        }
        self.ranges[state as usize] = [first, self.targets.states() as StateId];
    }

    #[inline]
    fn label(&mut self) -> Result<Option<LabelId>, Diagnostic> {
        if self.tokens.rest().starts_with(b"[") { self.bracketed_label().map(Some) } else { Ok(None) }
    }

    fn bracketed_label(&mut self) -> Result<LabelId, Diagnostic> {
        let rest = self.tokens.rest();
        let text = &rest[..rest.iter().position(|&byte| byte == b']').map_or(0, |end| end + 1)];
        if let Some(&label) = self.label_cache.get(text) {
            self.tokens.skip(text.len());
            return Ok(label);
        }
        self.tokens.skip(1);
        let label = self.header.labels.read(&mut self.tokens, self.header.propositions.len() as u32)?;
        self.tokens.expect("]")?;
        // The first `]` may have been in a comment.
        if !text.contains(&b'/') {
            self.label_cache.insert(text, label);
        }
        Ok(label)
    }

    /// The marks that come next, together with the `inherited` ones.
    #[inline]
    fn marks(&mut self, inherited: u32) -> Result<u32, Diagnostic> {
        if !self.tokens.eat("{") {
            return Ok(inherited);
        }
        let mut sets = self.bundles.marks[inherited].clone();
        while !self.tokens.eat("}") {
            sets.push(self.tokens.number(self.header.sets, "an acceptance set")?);
        }
        sets.sort_unstable();
        sets.dedup();
        Ok(self.bundles.marks.intern(sets))
    }

    fn transitions(&mut self, budget: &Budget) -> Limited<Transitions> {
        let bundles_of =
            |state: &u32| self.ranges.get(*state as usize).map_or(0..0, |&[first, end]| first..end);
        let is_kripke = (0..).zip(&self.ranges).all(|(state, &range)| range == [state, state + 1]);
        let mut transitions = Transitions::default();
        if is_kripke && (self.largest as usize) < self.ranges.len() {
            transitions = core::mem::take(&mut self.targets);
        } else {
            let mut last_source = vec![StateId::MAX; self.targets.states()];
            for bundle in 0..self.targets.states() as StateId {
                let is_new =
                    |&it: &StateId| core::mem::replace(&mut last_source[it as usize], bundle) != bundle;
                transitions
                    .push_state(self.targets.successors(bundle).iter().flat_map(bundles_of).filter(is_new));
                budget.spend(transitions.successors(bundle).len() as u64 / 12)?;
            }
        }
        self.header.start.sort_unstable();
        self.header.start.dedup();
        transitions.initial = self.header.start.iter().flat_map(bundles_of).collect();
        Ok(transitions)
    }
}
