//! From lines to an automaton: numbers the states, and reads the guards.

use hashbrown::HashMap;

use super::line::{Kind, Line, head, lines, spell};
use super::written::{Condition, WrittenAutomaton, WrittenEdge, WrittenState};
use crate::budget::Budget;
use crate::logic::{FormulaId, Formulas, lower};
use crate::model::ModelError;
use crate::model::native::numbering::Numbering;
use crate::prelude::*;
use crate::syntax::comparisons::resolve_guards;
use crate::syntax::{Alphabet, Diagnostic, Letters, Notes, Span, closest, excerpt, fixes, parse_guard};

/// Without an `alphabet` line, the guards are read over the `outer` one.
pub(super) fn read(
    text: &str,
    outer: Option<&Alphabet>,
    budget: &Budget,
) -> Result<(WrittenAutomaton, Vec<Diagnostic>), ModelError> {
    let mut formulas = Formulas::default();
    let acceptance = Condition::buchi(&mut formulas);
    let (propositions, alphabet, states, initial) = Default::default();
    let automaton = WrittenAutomaton { formulas, propositions, alphabet, states, initial, acceptance };
    let mut reader =
        Reader { text, automaton, numbering: Numbering::for_text(text), notes: Notes::default() };
    for line in lines(text) {
        budget.step()?;
        reader.add(&line.map_err(|error| with_tried_fix(text, error))?)?;
    }
    reader.read_guards(outer, budget)?;
    reader.note_lone_states();
    reader.settle_initial();
    Ok((reader.automaton, reader.notes.into_vec()))
}

/// The fix is tried on its line alone, since other lines may have the same mistake.
fn with_tried_fix(text: &str, error: Diagnostic) -> Diagnostic {
    let start = text[..error.span.start].rfind('\n').map_or(0, |newline| newline + 1);
    let end = text[start..].find('\n').map_or(text.len(), |length| start + length);
    let first_error = |text: &str| {
        lines(text).find_map(|line| match line {
            Ok(Line { kind: Kind::Edge, rest, .. }) => parse_guard(text, rest, None).err(),
            Ok(line @ Line { kind: Kind::Alphabet, .. }) => line.alphabet(text).err(),
            other => other.err(),
        })
    };
    fixes::try_out(error, fixes::Of::Error, &text[..end], start, &first_error)
}

struct Reader<'a> {
    text: &'a str,
    /// Its edges have only the place of their guard until all lines are read, since the alphabet may come last.
    automaton: WrittenAutomaton,
    numbering: Numbering<'a>,
    notes: Notes,
}

impl<'a> Reader<'a> {
    fn add(&mut self, line: &Line<'a>) -> Result<(), Diagnostic> {
        let WrittenAutomaton { alphabet, states, initial, .. } = &mut self.automaton;
        let named: Vec<_> = line.mentions().map(|name| self.numbering.number(name) as usize).collect();
        let new = self.numbering.first_mentions[states.len()..].iter();
        states.extend(new.map(|name| WrittenState { name: name.text.clone().into(), ..Default::default() }));
        match line.kind {
            Kind::Alphabet if alphabet.is_some() => {
                return Err(Diagnostic::new(
                    line.span,
                    "An automaton has one `alphabet` line, with all letters.",
                ));
            }
            Kind::Alphabet => *alphabet = Some((line.alphabet(self.text)?, line.span)),
            Kind::Init => initial.extend(named),
            Kind::Accept => named.into_iter().for_each(|state| states[state].sets = vec![0]),
            Kind::States => {}
            Kind::Edge => states[named[0]].edges.extend(named[1..].iter().map(|&target| WrittenEdge {
                guard: FormulaId::TRUE,
                target,
                sets: Vec::new(),
                span: Some(line.rest),
            })),
        }
        Ok(())
    }

    fn read_guards(&mut self, outer: Option<&Alphabet>, budget: &Budget) -> Result<(), ModelError> {
        let WrittenAutomaton { formulas, propositions, alphabet, states, .. } = &mut self.automaton;
        let own = alphabet.as_ref().map(|(alphabet, _)| alphabet);
        let letters = own.or(outer).map(Letters::of);
        let mut edges: Vec<_> = states.iter_mut().flat_map(|state| &mut state.edges).collect();
        edges.sort_by_key(|edge| edge.span.map(|span| span.start));

        // Even a large automaton has few distinct guards.
        let (mut numbers, mut trees, mut tree_of) = (HashMap::new(), Vec::new(), Vec::new());
        for line in edges.chunk_by(|a, b| a.span == b.span) {
            let span = line[0].span.unwrap_or_default();
            let number = *numbers.entry(span.of(self.text)).or_insert(trees.len());
            if number == trees.len() {
                budget.step()?;
                let parsed = parse_guard(self.text, span, letters.as_ref())?;
                parsed.notes.into_iter().for_each(|note| self.notes.add(|| note));
                trees.push(parsed.formula);
            }
            tree_of.extend(line.iter().map(|_| number));
        }

        let declared = own.iter().flat_map(|it| &it.letters);
        let mut places: HashMap<_, _> = declared.map(|letter| (formulas.prop(letter), None)).collect();
        if letters.is_none() {
            resolve_guards(trees.iter_mut().collect(), self.text, &mut self.notes);
        }
        let mut guards = Vec::new();
        for tree in &trees {
            for (name, span) in tree.propositions() {
                places.entry(formulas.prop(name)).or_default().get_or_insert(span);
            }
            guards.push(lower(formulas, tree, 0).formula);
        }
        *propositions = formulas.props().filter_map(|prop| Some((prop, *places.get(&prop)?))).collect();
        edges.into_iter().zip(tree_of).for_each(|(edge, number)| edge.guard = guards[number]);
        Ok(())
    }

    /// A slip in `init` or `accept` makes a new state, and so silently another language.
    fn note_lone_states(&mut self) {
        let WrittenAutomaton { states, initial, .. } = &self.automaton;
        let mut has_edge: Vec<_> = states.iter().map(|state| !state.edges.is_empty()).collect();
        self.automaton.edges().for_each(|edge| has_edge[edge.target] = true);
        let accepting = (0..states.len()).filter(|&state| !states[state].sets.is_empty());
        for lone in initial.iter().copied().chain(accepting).filter(|&state| !has_edge[state]).take(10) {
            let name = &self.numbering.first_mentions[lone];
            let others = || states.iter().zip(&has_edge).filter(|it| *it.1).map(|it| it.0.name.as_str());
            let meant = others().find(|other| look_alike(other, &name.text));
            // `q10` beside `q11` is the next state, and no slip.
            let is_numbered = name.text.ends_with(|c: char| c.is_ascii_digit());
            if let Some(meant) = meant.or_else(|| closest(&name.text, others()).filter(|_| !is_numbered)) {
                let (shown, meant) = (excerpt(&name.text), spell(meant));
                let message =
                    format!("The state `{shown}` has no edge in or out. Did you mean `{}`?", excerpt(&meant));
                self.notes.add(|| Diagnostic::new(name.span, message).replacing(meant));
            }
        }
    }

    fn settle_initial(&mut self) {
        let initial = &mut self.automaton.initial;
        initial.sort_unstable();
        initial.dedup();
        let Some(first) = self.numbering.first_mentions.first().filter(|_| initial.is_empty()) else {
            return;
        };
        initial.push(0);
        let message =
            format!("There is no `init` line, so the first state, `{}`, is initial.", excerpt(&first.text));
        let after_head =
            head(self.text).and_then(|head| Some(head.end + self.text[head.end..].find('\n')? + 1));
        let line = format!("init {}\n", spell(&first.text));
        self.notes
            .add(|| Diagnostic::new(first.span, message).with_fix(Span::at(after_head.unwrap_or(0)), line));
    }
}

/// `q0`, `Q0`, `q_0`, `q₀` and `qO`.
fn look_alike(a: &str, b: &str) -> bool {
    let plain = |c: char| match c {
        '_' => None,
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        'o' | 'O' => Some('0'),
        'l' => Some('1'),
        _ => Some(c.to_ascii_lowercase()),
    };
    a.chars().filter_map(plain).eq(b.chars().filter_map(plain))
}
