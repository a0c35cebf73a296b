//! The changes that a picture of an automaton can make to its text.
//!
//! A state exists because some line names it. So each edit is followed by steps that keep the states as they were.

use hashbrown::HashSet;

use super::line::{Kind, Line, head, lines, spell};
use super::reader;
use crate::budget::Budget;
use crate::model::changes::{Changes, check_name, has, only_initial, refusal};
use crate::model::native::statement::rest_of_line;
use crate::prelude::*;
use crate::syntax::{
    Alphabet, Diagnostic, Letters, Notation, Scanner, Span, TokenClass, excerpt, highlight_guard,
    parse_guard, print_letter, print_name,
};

#[derive(Clone, Copy, Debug)]
pub(crate) enum AutomatonEdit<'a> {
    AddState(&'a str),
    RemoveState(&'a str),
    RenameState(&'a str, &'a str),
    ToggleInitial(&'a str),
    ToggleAccepting(&'a str),
    ToggleEdge(&'a str, &'a str),
    /// A blank guard removes the edge.
    SetGuard(&'a str, &'a str, &'a str),
}

impl AutomatonEdit<'_> {
    /// A name for a new state.
    pub fn unused_name(text: &str) -> Result<String, Diagnostic> {
        let editor = Editor::new(text)?;
        let taken: HashSet<_> = editor.states().collect();
        Ok((0..).map(|number| format!("q{number}")).find(|it| !taken.contains(&**it)).unwrap_or_default())
    }

    /// The edited text. The `outer` alphabet counts if the automaton has none of its own.
    pub fn apply(self, text: &str, outer: Option<&Alphabet>, budget: &Budget) -> Result<String, Diagnostic> {
        let before = Editor::new(text)?;
        let (mut states, alone) = (Vec::from_iter(before.states()), before.only_declared());
        match self {
            Self::AddState(name) => states.push(name),
            Self::RemoveState(state) | Self::RenameState(state, _) => states.retain(|&it| it != state),
            _ => {}
        }
        let text = Editor::change(text, |editor| editor.name_initial(None))?;
        let text = Editor::change(&text, |editor| editor.make(self, outer, budget))?;
        let text = Editor::change(&text, |editor| editor.name_initial(states.first().copied()))?;
        let text = Editor::change(&text, |editor| editor.declare(&states))?;
        Editor::change(&text, |editor| editor.drop_declarations(&alone))
    }
}

struct Editor<'a> {
    text: &'a str,
    head: Span,
    lines: Vec<Line<'a>>,
}

type Changed<'a> = Result<Changes<'a>, Diagnostic>;

impl<'a> Editor<'a> {
    fn new(text: &'a str) -> Result<Self, Diagnostic> {
        let head =
            head(text).ok_or_else(|| refusal("This is no automaton in the playground's format.".into()))?;
        Ok(Self { text, head, lines: lines(text).collect::<Result<_, _>>()? })
    }

    fn change(text: &'a str, step: impl FnOnce(&Self) -> Changed<'a>) -> Result<String, Diagnostic> {
        Ok(step(&Self::new(text)?)?.apply())
    }

    fn make(&self, edit: AutomatonEdit, outer: Option<&Alphabet>, budget: &Budget) -> Changed<'a> {
        let mut changes = Changes::to(self.text);
        match edit {
            AutomatonEdit::AddState(name) => self.check_unused(name)?,
            AutomatonEdit::RemoveState(state) => {
                self.check_known(state)?;
                for line in &self.lines {
                    match line.kind == Kind::Edge && line.subject.text == state {
                        true => changes.remove_statement(line.span),
                        false => remove_from(line, |it| it == state, &mut changes),
                    }
                }
            }
            AutomatonEdit::RenameState(state, name) => {
                self.check_known(state).and(if state == name { Ok(()) } else { self.check_unused(name) })?;
                let places = self.lines.iter().flat_map(Line::mentions).filter(|it| it.text == state);
                places.for_each(|it| changes.replace(it.span, spell(name)));
            }
            AutomatonEdit::ToggleInitial(state) => {
                self.toggle(Kind::Init, state, &mut changes)?;
                if self.of_kind(Kind::Init).flat_map(|line| &line.states).all(|it| it.text == state) {
                    return Err(only_initial(state));
                }
            }
            AutomatonEdit::ToggleAccepting(state) => self.toggle(Kind::Accept, state, &mut changes)?,
            AutomatonEdit::ToggleEdge(from, to) => {
                let is_there = self.edges_from(from).any(|line| has(&line.states, to));
                let guard = if is_there { String::new() } else { self.first_guard(from, outer, budget)? };
                self.set_guard(from, to, &guard, &mut changes)?
            }
            AutomatonEdit::SetGuard(from, to, guard) => {
                self.set_guard(from, to, self.checked_guard(guard.trim(), outer)?, &mut changes)?
            }
        }
        Ok(changes)
    }

    fn toggle(&self, kind: Kind, state: &str, changes: &mut Changes) -> Result<(), Diagnostic> {
        self.check_known(state)?;
        if self.of_kind(kind).any(|line| has(&line.states, state)) {
            self.of_kind(kind).for_each(|line| remove_from(line, |it| it == state, changes));
        } else {
            self.add_to(kind, spell(state), changes);
        }
        Ok(())
    }

    fn set_guard(&self, from: &str, to: &str, guard: &str, changes: &mut Changes) -> Result<(), Diagnostic> {
        self.check_known(from).and(self.check_known(to))?;
        let is_own = |line: &&Line| !guard.is_empty() && line.states.iter().all(|it| it.text == to);
        let kept = self.edges_from(from).find(is_own);
        for line in self.edges_from(from).filter(|line| kept.is_none_or(|kept| kept.span != line.span)) {
            remove_from(line, |it| it == to, changes);
        }
        let line = format!("{} -> {} on {guard}", spell(from), spell(to));
        match (kept, self.edges_from(from).last()) {
            _ if guard.is_empty() => {}
            (Some(kept), _) => {
                let gap = if self.text[..kept.rest.start].ends_with("on") { " " } else { "" };
                changes.replace(kept.rest, format!("{gap}{guard}"))
            }
            (None, Some(last)) => changes.put_after(last.span, line),
            (None, None) => changes.append(line),
        }
        Ok(())
    }

    /// The place of an error would be one in the guard, and not in the automaton.
    fn checked_guard<'g>(&self, guard: &'g str, outer: Option<&Alphabet>) -> Result<&'g str, Diagnostic> {
        let (own, mut scanner) = (self.alphabet()?, Scanner::new(guard, 0));
        let (letters, span) = (own.as_ref().or(outer).map(Letters::of), rest_of_line(&mut scanner));
        if scanner.peek().is_some()
            || highlight_guard(guard, span, None).iter().any(|it| it.1 == TokenClass::Comment)
        {
            return Err(refusal("A guard is one line, without a comment.".into()));
        }
        if span.start < span.end {
            parse_guard(guard, span, letters.as_ref()).map_err(|error| refusal(error.message))?;
        }
        Ok(span.of(guard))
    }

    /// The first letter that no edge from the state reads yet.
    fn first_guard(
        &self,
        from: &str,
        outer: Option<&Alphabet>,
        budget: &Budget,
    ) -> Result<String, Diagnostic> {
        let own = self.alphabet()?;
        let Some(Alphabet { letters }) = own.as_ref().or(outer) else { return Ok("tt".into()) };
        let unread = reader::read(self.text, outer, budget).ok().and_then(|(mut automaton, _)| {
            let props: Vec<_> = letters.iter().map(|letter| automaton.formulas.prop(letter)).collect();
            let mut edges = Vec::from_iter(&automaton.states.iter().find(|state| state.name == from)?.edges);
            edges.sort_by_key(|edge| edge.guard);
            edges.dedup_by_key(|edge| edge.guard);
            props.iter().position(|&letter| !edges.iter().any(|edge| automaton.reads(edge, letter)))
        });
        // The text must mean the same once the outer alphabet is gone, so there `0` keeps its quotes.
        let print = if own.is_some() { print_letter } else { print_name };
        Ok(print(&letters[unread.unwrap_or(0)], Notation::Ascii))
    }

    /// Without an `init` line the first state is initial, and an edit may change which one that is.
    fn name_initial(&self, first: Option<&str>) -> Changed<'a> {
        let mut changes = Changes::to(self.text);
        if let Some(first) =
            first.or(self.states().next()).filter(|_| self.of_kind(Kind::Init).next().is_none())
        {
            self.add_to(Kind::Init, spell(first), &mut changes);
        }
        Ok(changes)
    }

    /// Puts those of the states that no line names into a `states` line.
    fn declare(&self, states: &[&str]) -> Changed<'a> {
        let (named, mut changes) = (HashSet::<&str>::from_iter(self.states()), Changes::to(self.text));
        let lost: Vec<_> = states.iter().filter(|&it| !named.contains(it)).map(|it| spell(it)).collect();
        if !lost.is_empty() {
            self.add_to(Kind::States, lost.join(", "), &mut changes);
        }
        Ok(changes)
    }

    /// Takes the states that were `alone` out of the `states` lines if another line names them now.
    fn drop_declarations(&self, alone: &HashSet<&str>) -> Changed<'a> {
        let (still_alone, mut changes) = (self.only_declared(), Changes::to(self.text));
        for line in self.of_kind(Kind::States) {
            remove_from(line, |it| alone.contains(it) && !still_alone.contains(it), &mut changes);
        }
        Ok(changes)
    }

    /// Adds to the last line of a kind, or else starts one at the top, in the order of the kinds.
    fn add_to(&self, kind: Kind, names: String, changes: &mut Changes) {
        if let Some(last) = self.of_kind(kind).last() {
            return changes
                .insert(last.span.end, format!("{} {names}", if last.states.is_empty() { "" } else { "," }));
        }
        let above = self.lines.iter().take_while(|line| line.kind < kind).last();
        changes.put_after(above.map_or(self.head, |line| line.span), format!("{} {names}", kind.keyword()));
    }

    fn of_kind(&self, kind: Kind) -> impl Iterator<Item = &Line<'a>> {
        self.lines.iter().filter(move |line| line.kind == kind)
    }

    fn edges_from(&self, state: &str) -> impl Iterator<Item = &Line<'a>> {
        self.of_kind(Kind::Edge).filter(move |line| line.subject.text == state)
    }

    /// Each once, in the order of the text.
    fn states(&self) -> impl Iterator<Item = &str> {
        let mut seen = HashSet::new();
        self.lines.iter().flat_map(Line::mentions).map(|it| &*it.text).filter(move |&it| seen.insert(it))
    }

    /// The states that only `states` lines name.
    fn only_declared(&self) -> HashSet<&str> {
        let mut states: HashSet<_> = self.states().collect();
        let others = self.lines.iter().filter(|line| line.kind != Kind::States);
        others.flat_map(Line::mentions).for_each(|name| _ = states.remove(&*name.text));
        states
    }

    fn alphabet(&self) -> Result<Option<Alphabet>, Diagnostic> {
        self.of_kind(Kind::Alphabet).next().map(|line| line.alphabet(self.text)).transpose()
    }

    fn check_known(&self, state: &str) -> Result<(), Diagnostic> {
        match self.states().any(|it| it == state) {
            true => Ok(()),
            false => Err(refusal(format!("The automaton has no state `{}`.", excerpt(state)))),
        }
    }

    fn check_unused(&self, name: &str) -> Result<(), Diagnostic> {
        match self.lines.iter().flat_map(Line::mentions).find(|it| it.text == name) {
            Some(it) => {
                Err(Diagnostic::new(it.span, format!("There is a state `{}` already.", excerpt(name))))
            }
            None => check_name(name),
        }
    }
}

/// A line goes with the last state of its list.
fn remove_from(line: &Line, is_removed: impl Fn(&str) -> bool, changes: &mut Changes) {
    if !line.states.is_empty() && line.states.iter().all(|it| is_removed(&it.text)) {
        changes.remove_statement(line.span);
    } else {
        changes.remove_from_list(&line.states, is_removed);
    }
}
