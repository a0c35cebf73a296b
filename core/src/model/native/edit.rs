//! The changes that a picture of the model can make to its text. Comments and layout stay as they are.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::statement::{self, Kind, Name, Statement};
use crate::model::Format;
use crate::syntax::{Diagnostic, Notation, Scanner, Span, excerpt, print_name, quote};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    /// With an empty label and an edge to itself, so that the model stays valid. An empty name asks for a new one.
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
    ToggleInitial {
        state: String,
    },
}

/// The lines must be readable, but need not form a valid model, before or after.
pub(crate) fn edit(text: &str, edit: &Edit) -> Result<String, Diagnostic> {
    if Format::of(text) != Format::Native {
        return Err(refusal("HOA and SMV models can be edited only as text.".into()));
    }
    let (mut scanner, mut statement, mut statements) =
        (Scanner::new(text, 0), Statement::default(), Vec::new());
    while statement.advance(&mut scanner)? {
        statements.push(statement.clone());
    }
    let mut editor = Editor { text, statements: &statements, changes: Vec::new() };
    match edit {
        Edit::AddState { name } => editor.add_state(name)?,
        Edit::RemoveState { state } => editor.remove_state(state)?,
        Edit::RenameState { state, name } => editor.rename_state(state, name)?,
        Edit::AddEdge { from, to } => editor.add_edge(from, to)?,
        Edit::RemoveEdge { from, to } => editor.remove_edge(from, to),
        Edit::ToggleProposition { state, proposition } => editor.toggle_proposition(state, proposition)?,
        Edit::ToggleInitial { state } => editor.toggle_initial(state)?,
    }
    editor.changes.sort_by_key(|(span, _)| span.start);
    let (mut edited, mut copied) = (String::new(), 0);
    for (span, replacement) in &editor.changes {
        edited.extend([&text[copied..span.start], replacement]);
        copied = span.end;
    }
    Ok(edited + &text[copied..])
}

pub(super) fn spell_state(name: &str) -> String {
    let is_plain = statement::state(&mut Scanner::new(name, 0)).is_ok_and(|read| read.text == name);
    if is_plain { name.into() } else { quote(name) }
}

fn refusal(message: String) -> Diagnostic {
    Diagnostic::new(Span::at(0), message)
}

fn check_name(name: &str) -> Result<(), Diagnostic> {
    if name.is_empty() || name.contains('\n') {
        Err(refusal("A name is one line of text.".into()))
    } else {
        Ok(())
    }
}

fn has(names: &[Name], name: &str) -> bool {
    names.iter().any(|it| it.text == name)
}

struct Editor<'a> {
    text: &'a str,
    statements: &'a [Statement<'a>],
    /// Replacements that do not overlap.
    changes: Vec<(Span, String)>,
}

impl<'a> Editor<'a> {
    fn add_state(&mut self, name: &str) -> Result<(), Diagnostic> {
        let taken: hashbrown::HashSet<&str> = self.of_kind(Kind::State).map(|it| &*it.subject.text).collect();
        let mut numbered = (taken.len()..).map(|number| format!("s{number}"));
        let name = if name.is_empty() { numbered.find(|it| !taken.contains(&**it)) } else { None }
            .unwrap_or(name.into());
        self.check_unused(&name)?;
        let gap = if self.text.is_empty() || self.text.ends_with('\n') { "" } else { self.newline() };
        let line = format!("{gap}{0} {{}} -> {0}{1}", spell_state(&name), self.newline());
        self.insert(self.text.len(), line);
        Ok(())
    }

    fn remove_state(&mut self, state: &str) -> Result<(), Diagnostic> {
        self.declaration(state)?;
        for statement in self.statements {
            if statement.kind == Kind::State && statement.subject.text == state {
                self.remove_statement(statement);
            } else {
                self.remove_from_states(statement, state);
            }
        }
        Ok(())
    }

    fn rename_state(&mut self, state: &str, name: &str) -> Result<(), Diagnostic> {
        self.declaration(state)?;
        if state != name {
            self.check_unused(name)?;
        }
        let sources = self.of_kind(Kind::State).map(|statement| &statement.subject);
        let mentions = sources.chain(self.statements.iter().flat_map(|statement| &statement.states));
        self.changes.extend(mentions.filter(|it| it.text == state).map(|it| (it.span, spell_state(name))));
        Ok(())
    }

    fn add_edge(&mut self, from: &str, to: &str) -> Result<(), Diagnostic> {
        let (declaration, _) = (self.declaration(from)?, self.declaration(to)?);
        if !self.lines_of(from).any(|line| has(&line.states, to)) {
            let line =
                self.lines_of(from).filter(|line| !line.states.is_empty()).last().unwrap_or(declaration);
            let joint = match line.label {
                Some(label) if label.end == line.span.end => " -> ",
                _ if line.states.is_empty() => " ",
                _ => ", ",
            };
            self.insert(line.span.end, format!("{joint}{}", spell_state(to)));
        }
        Ok(())
    }

    fn remove_edge(&mut self, from: &str, to: &str) {
        for line in self.lines_of(from).collect::<Vec<_>>() {
            self.remove_from_states(line, to);
        }
    }

    fn toggle_proposition(&mut self, state: &str, proposition: &str) -> Result<(), Diagnostic> {
        check_name(proposition)?;
        let is_true = has(&self.declaration(state)?.propositions, proposition);
        let spelled = print_name(proposition, Notation::Ascii);
        for line in self.lines_of(state).collect::<Vec<_>>() {
            match (line.label, line.propositions.last()) {
                (None, _) => {}
                _ if is_true => self.remove_from_list(&line.propositions, proposition),
                (Some(label), None) => self.changes.push((label, format!("{{{spelled}}}"))),
                (_, Some(last)) => self.insert(last.span.end, format!(", {spelled}")),
            }
        }
        if let Some(props) = self.of_kind(Kind::Props).last()
            && !self.of_kind(Kind::Props).any(|line| has(&line.propositions, proposition))
        {
            self.insert(
                props.span.end,
                format!("{} {spelled}", if props.propositions.is_empty() { "" } else { "," }),
            );
        }
        Ok(())
    }

    fn toggle_initial(&mut self, state: &str) -> Result<(), Diagnostic> {
        let declaration = self.declaration(state)?;
        let lines: Vec<_> = self.of_kind(Kind::Init).collect();
        let first = self.of_kind(Kind::State).find(|line| line.label.is_some()).unwrap_or(declaration);
        let named: Vec<_> = lines.iter().flat_map(|line| &line.states).collect();
        let initial = if named.is_empty() { vec![&first.subject] } else { named };
        if initial.iter().all(|name| name.text == state) {
            return Err(refusal(format!(
                "`{}` is the only initial state. Make another one initial first.",
                excerpt(state)
            )));
        }
        match lines.last() {
            Some(_) if initial.iter().any(|name| name.text == state) => {
                lines.iter().for_each(|line| self.remove_from_states(line, state));
            }
            Some(last) => self.insert(last.span.end, format!(", {}", spell_state(state))),
            None => {
                let line = format!(
                    "init {}, {}{}",
                    spell_state(&first.subject.text),
                    spell_state(state),
                    self.newline()
                );
                self.insert(self.start_of_line(first.span.start), line);
            }
        }
        Ok(())
    }

    fn of_kind(&self, kind: Kind) -> impl Iterator<Item = &'a Statement<'a>> + use<'a> {
        self.statements.iter().filter(move |statement| statement.kind == kind)
    }

    fn lines_of(&self, state: &str) -> impl Iterator<Item = &'a Statement<'a>> {
        self.of_kind(Kind::State).filter(move |line| line.subject.text == state)
    }

    fn declaration(&self, state: &str) -> Result<&'a Statement<'a>, Diagnostic> {
        let missing = || refusal(format!("The model has no state `{}`.", excerpt(state)));
        self.lines_of(state).find(|line| line.label.is_some()).ok_or_else(missing)
    }

    fn check_unused(&self, name: &str) -> Result<(), Diagnostic> {
        match self.declaration(name) {
            Ok(line) => Err(Diagnostic::new(
                line.subject.span,
                format!("There is a state `{}` already.", excerpt(name)),
            )),
            Err(_) => check_name(name),
        }
    }

    fn remove_from_states(&mut self, line: &Statement, state: &str) {
        let is_emptied = !line.states.is_empty() && line.states.iter().all(|name| name.text == state);
        match line.label {
            _ if !is_emptied => self.remove_from_list(&line.states, state),
            Some(label) => self.remove(Span::new(label.end, line.span.end)),
            None => self.remove_statement(line),
        }
    }

    /// Each entry takes the comma before it along, or the one after it if nothing stays in front.
    fn remove_from_list(&mut self, names: &[Name], name: &str) {
        let first_kept = names.iter().position(|it| it.text != name).unwrap_or(names.len());
        for (index, entry) in names.iter().enumerate().filter(|(_, it)| it.text == name) {
            self.remove(match names.get(index + 1) {
                _ if index > first_kept => Span::new(names[index - 1].span.end, entry.span.end),
                Some(next) => Span::new(entry.span.start, next.span.start),
                None => entry.span,
            });
        }
    }

    /// A comment on the line stays.
    fn remove_statement(&mut self, statement: &Statement) {
        let mut after = Scanner::new(self.text, statement.span.end);
        statement::skip_separators(&mut after);
        let is_alone = after.eat("\n") || after.peek().is_none();
        self.remove(after.since(if is_alone {
            self.start_of_line(statement.span.start)
        } else {
            statement.span.start
        }));
    }

    fn start_of_line(&self, at: usize) -> usize {
        self.text[..at].rfind('\n').map_or(0, |newline| newline + 1)
    }

    fn newline(&self) -> &'static str {
        if self.text.contains("\r\n") { "\r\n" } else { "\n" }
    }

    fn insert(&mut self, at: usize, text: String) {
        self.changes.push((Span::at(at), text));
    }

    fn remove(&mut self, span: Span) {
        self.changes.push((span, String::new()));
    }
}
