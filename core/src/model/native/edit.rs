//! The changes that a picture of the model can make to its text. Comments and layout stay as they are.

use hashbrown::HashSet;

use super::statement::{self, Kind, Name, Statement};
use crate::model::Format;
use crate::model::changes::{Changes, check_name, has, only_initial, refusal};
use crate::prelude::*;
use crate::syntax::{Diagnostic, Notation, Scanner, Span, excerpt, print_name, quote};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    /// With an empty label and an edge to itself, so that the model stays valid.
    AddState {
        name: String,
    },
    RemoveState {
        state: String,
    },
    RenameState {
        state: String,
        name: String,
    },
    AddEdge {
        from: String,
        to: String,
    },
    RemoveEdge {
        from: String,
        to: String,
    },
    ToggleProposition {
        state: String,
        proposition: String,
    },
    /// The list is written as in a label. What is true already stays so.
    AddPropositions {
        state: String,
        list: String,
    },
    ToggleInitial {
        state: String,
    },
}

/// The lines must be readable, but need not form a valid model, before or after.
pub(crate) fn edit(text: &str, edit: &Edit) -> Result<String, Diagnostic> {
    let statements = statements(text)?;
    let mut editor = Editor { statements: &statements, changes: Changes::to(text) };
    match edit {
        Edit::AddState { name } => editor.add_state(name)?,
        Edit::RemoveState { state } => editor.remove_state(state)?,
        Edit::RenameState { state, name } => editor.rename_state(state, name)?,
        Edit::AddEdge { from, to } => editor.add_edge(from, to)?,
        Edit::RemoveEdge { from, to } => editor.remove_edge(from, to),
        Edit::ToggleProposition { state, proposition } => editor.toggle_proposition(state, proposition)?,
        Edit::AddPropositions { state, list } => editor.add_propositions(state, list)?,
        Edit::ToggleInitial { state } => editor.toggle_initial(state)?,
    }
    Ok(editor.changes.apply())
}

/// A name for a new state.
pub(crate) fn unused_name(text: &str) -> Result<String, Diagnostic> {
    let statements = statements(text)?;
    let taken: HashSet<&str> = mentions(&statements).map(|it| &*it.text).collect();
    let mut numbered = (taken.len()..).map(|number| format!("s{number}"));
    Ok(numbered.find(|it| !taken.contains(&**it)).unwrap_or_default())
}

fn statements(text: &str) -> Result<Vec<Statement<'_>>, Diagnostic> {
    if Format::of(text) != Format::Native {
        return Err(refusal("HOA and SMV models can be edited only as text.".into()));
    }
    let (mut scanner, mut statement, mut statements) =
        (Scanner::new(text, 0), Statement::default(), Vec::new());
    while statement.advance(&mut scanner)? {
        statements.push(statement.clone());
    }
    Ok(statements)
}

/// Each place at which a state is named.
fn mentions<'a>(statements: &'a [Statement<'a>]) -> impl Iterator<Item = &'a Name<'a>> {
    statements
        .iter()
        .flat_map(|it| (it.kind == Kind::State).then_some(&it.subject).into_iter().chain(&it.states))
}

pub(crate) fn spell_state(name: &str) -> String {
    let is_plain = statement::state(&mut Scanner::new(name, 0)).is_ok_and(|read| read.text == name);
    if is_plain { name.into() } else { quote(name) }
}

/// Those of the propositions that none of the lines has, as a list.
fn missing<'a>(propositions: &[&str], lines: impl IntoIterator<Item = &'a Statement<'a>>) -> Option<String> {
    let mut present: HashSet<_> =
        lines.into_iter().flat_map(|line| &line.propositions).map(|it| &*it.text).collect();
    let new: Vec<_> = propositions
        .iter()
        .filter(|it| present.insert(it))
        .map(|it| print_name(it, Notation::Ascii))
        .collect();
    (!new.is_empty()).then(|| new.join(", "))
}

struct Editor<'a> {
    statements: &'a [Statement<'a>],
    changes: Changes<'a>,
}

impl<'a> Editor<'a> {
    fn add_state(&mut self, name: &str) -> Result<(), Diagnostic> {
        self.check_unused(name)?;
        self.changes.append(format!("{0} {{}} -> {0}", spell_state(name)));
        Ok(())
    }

    fn remove_state(&mut self, state: &str) -> Result<(), Diagnostic> {
        self.check_known(state)?;
        for statement in self.statements {
            if statement.kind == Kind::State && statement.subject.text == state {
                self.changes.remove_statement(statement.span);
            } else {
                self.remove_from_states(statement, state);
            }
        }
        Ok(())
    }

    fn rename_state(&mut self, state: &str, name: &str) -> Result<(), Diagnostic> {
        self.check_known(state)?;
        if state != name {
            self.check_unused(name)?;
        }
        let places = mentions(self.statements).filter(|it| it.text == state);
        places.for_each(|it| self.changes.replace(it.span, spell_state(name)));
        Ok(())
    }

    fn add_edge(&mut self, from: &str, to: &str) -> Result<(), Diagnostic> {
        self.check_known(from).and(self.check_known(to))?;
        let with_edges = self.lines_of(from).filter(|line| !line.states.is_empty()).last();
        match with_edges.or(self.declaration(from)) {
            _ if self.lines_of(from).any(|line| has(&line.states, to)) => {}
            Some(line) => {
                let joint = match line.label {
                    Some(label) if label.end == line.span.end => " -> ",
                    _ if line.states.is_empty() => " ",
                    _ => ", ",
                };
                self.changes.insert(line.span.end, format!("{joint}{}", spell_state(to)));
            }
            None => self.changes.append(format!("{} {{}} -> {}", spell_state(from), spell_state(to))),
        }
        Ok(())
    }

    fn remove_edge(&mut self, from: &str, to: &str) {
        for line in self.lines_of(from) {
            self.remove_from_states(line, to);
        }
    }

    fn toggle_proposition(&mut self, state: &str, proposition: &str) -> Result<(), Diagnostic> {
        check_name(proposition).and(self.check_known(state))?;
        if self.declaration(state).is_some_and(|line| has(&line.propositions, proposition)) {
            self.lines_of(state)
                .for_each(|line| self.changes.remove_from_list(&line.propositions, |it| it == proposition));
        } else {
            self.make_true(state, &[proposition]);
        }
        Ok(())
    }

    fn add_propositions(&mut self, state: &str, list: &str) -> Result<(), Diagnostic> {
        self.check_known(state)?;
        // The place of this error would be one in the list, not in the model.
        let names = statement::propositions(list).map_err(|error| refusal(error.message))?;
        self.make_true(state, &names.iter().map(|it| &*it.text).collect::<Vec<_>>());
        Ok(())
    }

    fn make_true(&mut self, state: &str, propositions: &[&str]) {
        if let Some(props) = self.of_kind(Kind::Props).last()
            && let Some(new) = missing(propositions, self.of_kind(Kind::Props))
        {
            self.changes.insert(
                props.span.end,
                format!("{} {new}", if props.propositions.is_empty() { "" } else { "," }),
            );
        }
        let Some(new) = missing(propositions, self.declaration(state)) else { return };
        for line in self.lines_of(state) {
            match (line.label, line.propositions.last()) {
                (None, _) => {}
                (Some(label), None) => self.changes.replace(label, format!("{{{new}}}")),
                (_, Some(last)) => self.changes.insert(last.span.end, format!(", {new}")),
            }
        }
        if self.declaration(state).is_none() {
            self.changes.append(format!("{} {{{new}}}", spell_state(state)));
        }
    }

    fn toggle_initial(&mut self, state: &str) -> Result<(), Diagnostic> {
        self.check_known(state)?;
        let lines: Vec<_> = self.of_kind(Kind::Init).collect();
        let declared = self.of_kind(Kind::State).find(|line| line.label.is_some());
        let Some(first) = declared.or(self.statements.first()) else { return Ok(()) };
        let named: Vec<_> = lines.iter().flat_map(|line| &line.states).collect();
        let initial = if named.is_empty() { vec![&first.subject] } else { named };
        if initial.iter().all(|name| name.text == state) {
            return Err(only_initial(state));
        }
        match lines.last() {
            Some(_) if initial.iter().any(|name| name.text == state) => {
                lines.iter().for_each(|line| self.remove_from_states(line, state));
            }
            Some(last) => self.changes.insert(last.span.end, format!(", {}", spell_state(state))),
            None => {
                let line = format!("init {}, {}", spell_state(&first.subject.text), spell_state(state));
                self.changes.put_before(first.span, line);
            }
        }
        Ok(())
    }

    fn of_kind(&self, kind: Kind) -> impl Iterator<Item = &'a Statement<'a>> + use<'a> {
        self.statements.iter().filter(move |statement| statement.kind == kind)
    }

    fn lines_of<'s>(&self, state: &'s str) -> impl Iterator<Item = &'a Statement<'a>> + use<'a, 's> {
        self.of_kind(Kind::State).filter(move |line| line.subject.text == state)
    }

    fn declaration(&self, state: &str) -> Option<&'a Statement<'a>> {
        self.lines_of(state).find(|line| line.label.is_some())
    }

    /// A state that is only mentioned is in the picture too.
    fn check_known(&self, state: &str) -> Result<(), Diagnostic> {
        match mentions(self.statements).any(|it| it.text == state) {
            true => Ok(()),
            false => Err(refusal(format!("The model has no state `{}`.", excerpt(state)))),
        }
    }

    fn check_unused(&self, name: &str) -> Result<(), Diagnostic> {
        match self.declaration(name) {
            Some(line) => Err(Diagnostic::new(
                line.subject.span,
                format!("There is a state `{}` already.", excerpt(name)),
            )),
            None => check_name(name),
        }
    }

    fn remove_from_states(&mut self, line: &Statement, state: &str) {
        let is_emptied = !line.states.is_empty() && line.states.iter().all(|name| name.text == state);
        match line.label {
            _ if !is_emptied => self.changes.remove_from_list(&line.states, |it| it == state),
            Some(label) => self.changes.remove(Span::new(label.end, line.span.end)),
            None => self.changes.remove_statement(line.span),
        }
    }
}
