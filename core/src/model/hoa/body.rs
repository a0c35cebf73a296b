//! The states and edges. Edges that agree in label and marks go into one of the [`bundles`](crate::model::bundles).

use hashbrown::HashMap;

use super::header::{Header, single_state};
use super::label::{LabelId, Labels};
use super::tokens::Tokens;
use crate::budget::Budget;
use crate::interner::Interner;
use crate::model::ModelError;
use crate::model::bundles::Bundler;
use crate::prelude::*;
use crate::syntax::{Diagnostic, Scanner};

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
    /// The index in `marks` of each HOA state, up to the last that has marks of its own.
    state_marks: Vec<u32>,
}

impl Bundles {
    pub fn new() -> Self {
        let mut bundles = Self::default();
        bundles.marks.intern(Vec::new());
        bundles
    }

    /// Adds those of a state, which may have a label and marks of its own.
    #[inline]
    pub fn add(
        &mut self,
        state: u32,
        (label, marks): (Option<LabelId>, u32),
        edges: &mut [Edge],
        labels: &mut Labels,
        bundler: &mut Bundler,
    ) {
        if marks != 0 {
            self.state_marks.resize(self.state_marks.len().max(state as usize + 1), 0);
            self.state_marks[state as usize] = marks;
        }
        let mut push = |label: Option<LabelId>, marks, edges: &[Edge]| {
            let label = label.unwrap_or_else(|| labels.implicit(0, 0));
            self.source.push(state);
            self.kind.push(self.kinds.intern((label, marks)));
            bundler.push(state, edges.iter().map(|edge| edge.target));
        };
        let key = |edge: &Edge| (edge.label, edge.marks);
        if !edges.is_sorted_by_key(key) {
            edges.sort_by_key(key);
        }
        for edges in edges.chunk_by(|a, b| key(a) == key(b)) {
            push(edges[0].label.or(label), edges[0].marks, edges);
        }
        if edges.is_empty() {
            push(label, marks, &[]);
        }
    }

    pub fn own_marks(&self, state: u32) -> u32 {
        self.state_marks.get(state as usize).copied().unwrap_or(0)
    }
}

pub(super) struct Body {
    pub bundles: Bundles,
    pub bundler: Bundler,
    /// The error on the first state that is used and never listed.
    pub unlisted: Option<Diagnostic>,
    /// The note on the first state that has no edges.
    pub dead_end: Option<Diagnostic>,
    /// Where the text goes on after `--END--`.
    pub end: usize,
}

pub(super) fn read(tokens: Tokens, header: &mut Header, budget: &Budget) -> Result<Body, ModelError> {
    let (bundler, edges, label_cache, first_edge_into, dead_end) = Default::default();
    let mut reader = Reader {
        tokens,
        header,
        bundles: Bundles::new(),
        bundler,
        edges,
        label_cache,
        first_edge_into,
        dead_end,
    };
    while reader.tokens.eat("State:") {
        budget.step()?;
        reader.state()?;
    }
    let end_of_states = reader.tokens.at();
    if !reader.tokens.eat("--END--") {
        return Err(reader.tokens.expected("an edge, `State:` or `--END--`").into());
    }
    let unlisted = reader.check_listed(end_of_states).err();
    reader.header.start.sort_unstable();
    reader.header.start.dedup();
    let Reader { bundles, bundler, dead_end, tokens, .. } = reader;
    Ok(Body { bundles, bundler, unlisted, dead_end, end: tokens.at() })
}

struct Reader<'a, 'h> {
    tokens: Tokens<'a>,
    header: &'h mut Header,
    bundles: Bundles,
    bundler: Bundler,
    /// Of the current state.
    edges: Vec<Edge>,
    /// Labels by their text, of which even a large model has few.
    label_cache: HashMap<&'a [u8], LabelId>,
    /// For each state, where an edge first names it as its target; 0 if none does.
    first_edge_into: Vec<u32>,
    dead_end: Option<Diagnostic>,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub label: Option<LabelId>,
    pub marks: u32,
    pub target: u32,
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
        let mut labelled = 0;
        loop {
            let mut at = self.tokens.at();
            let edge = if let Some(target) = self.tokens.bare_number(self.header.states) {
                Edge { label: None, marks, target }
            } else if matches!(self.tokens.rest().first(), Some(b'[' | b'0'..=b'9')) {
                let label = self.label()?;
                (at, labelled) = (self.tokens.at(), labelled + usize::from(label.is_some()));
                let target = single_state(&mut self.tokens, self.header.states)?;
                Edge { label, marks: self.marks(marks)?, target }
            } else {
                break;
            };
            self.note_target(edge.target, at as u32);
            self.edges.push(edge);
        }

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
        if self.bundler.has_bundles(state) {
            return error("is listed twice.");
        }
        if self.edges.is_empty() && self.dead_end.is_none() {
            let message =
                format!("State {state} has no edges. Paths are infinite, so none of them goes through it.");
            self.dead_end = Some(Diagnostic::new(place, message));
        }
        self.bundles.add(state, (label, marks), &mut self.edges, &mut self.header.labels, &mut self.bundler);
        Ok(())
    }

    #[inline(always)]
    fn note_target(&mut self, target: u32, at: u32) {
        match self.first_edge_into.get_mut(target as usize) {
            Some(first @ 0) => *first = at,
            Some(_) => {}
            None => {
                self.first_edge_into.resize(target as usize, 0);
                self.first_edge_into.push(at);
            }
        }
    }

    /// A state that is used and never listed would silently cut off all paths through it.
    fn check_listed(&self, end_of_states: usize) -> Result<(), Diagnostic> {
        let targets = (0..).zip(&self.first_edge_into).filter(|&(_, &at)| at > 0);
        let targets = targets.map(|(state, &at)| (state, at as usize, "An edge leads to"));
        let initial = self.header.start.iter().map(|&state| (state, end_of_states, "`Start:` names"));
        match targets.chain(initial).find(|&(state, ..)| !self.bundler.has_bundles(state)) {
            Some((state, at, usage)) => Err(Diagnostic::new(
                Scanner::new(self.tokens.scanner.text, at).here(),
                format!(
                    "{usage} state {state}, which is never listed. It needs a `State: {state}` with its edges."
                ),
            )),
            None => Ok(()),
        }
    }

    #[inline(always)]
    fn label(&mut self) -> Result<Option<LabelId>, Diagnostic> {
        if self.tokens.at_byte(b'[') { self.bracketed_label().map(Some) } else { Ok(None) }
    }

    #[inline(never)]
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
    #[inline(always)]
    fn marks(&mut self, inherited: u32) -> Result<u32, Diagnostic> {
        if self.tokens.at_byte(b'{') { self.braced_marks(inherited) } else { Ok(inherited) }
    }

    #[inline(never)]
    fn braced_marks(&mut self, inherited: u32) -> Result<u32, Diagnostic> {
        self.tokens.skip(1);
        let mut sets = self.bundles.marks[inherited].clone();
        while !self.tokens.eat("}") {
            sets.push(self.tokens.number(self.header.sets, "an acceptance set")?);
        }
        sets.sort_unstable();
        sets.dedup();
        Ok(self.bundles.marks.intern(sets))
    }
}
