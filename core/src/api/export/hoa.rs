//! The Hanoi Omega-Automata format, version 1 (Babiak et al., CAV 2015). State 0 is initial unless told otherwise.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;

use hashbrown::HashMap;

use crate::graph::postorder;
use crate::logic::{Formula, FormulaId, Formulas, PropId};
use crate::syntax::quote;

/// An automaton that is written state by state, each followed by its edges.
pub(in crate::api) struct Hoa<'a> {
    formulas: &'a Formulas,
    props: &'a [PropId],
    index_of: HashMap<PropId, usize>,
    pub start: usize,
    headers: String,
    /// For each Boolean formula so far: its text, and how deeply that is nested.
    labels: HashMap<FormulaId, (String, u8)>,
    states: usize,
    body: String,
}

impl<'a> Hoa<'a> {
    pub fn new(formulas: &'a Formulas, props: &'a [PropId]) -> Self {
        let index_of = props.iter().copied().zip(0..).collect();
        let (start, headers, labels, states, body) = Default::default();
        Self { formulas, props, index_of, start, headers, labels, states, body }
    }

    pub fn header(&mut self, name: &str, value: impl Display) {
        self.headers += format!("{name}: {value}").trim_end();
        self.headers.push('\n');
    }

    pub fn acceptance(&mut self, name: &str, condition: &str) {
        self.header("acc-name", name);
        self.header("Acceptance", condition);
    }

    pub fn state(&mut self, name: Option<&str>, marks: &[u32]) {
        let name = name.map(|name| format!(" {}", quote(name))).unwrap_or_default();
        self.body += &format!("State: {}{name}{}\n", self.states, braced(marks));
        self.states += 1;
    }

    /// Several targets are a universal branch.
    pub fn edge(&mut self, label: FormulaId, targets: &[usize], marks: &[u32]) {
        let label = self.label(label);
        self.body += &format!("[{label}] {}{}\n", joined(targets, "&"), braced(marks));
    }

    pub fn finish(self, name: &str) -> String {
        let props = self.props.iter().map(|&prop| format!(" {}", quote(self.formulas.prop_name(prop))));
        format!(
            "HOA: v1\nname: {}\ntool: \"pldl\"\nStates: {}\nStart: {}\nAP: {}{}\n{}--BODY--\n{}--END--\n",
            quote(name),
            self.states,
            self.start,
            self.props.len(),
            props.collect::<String>(),
            self.headers,
            self.body,
        )
    }

    /// What is nested deeper than a sum of products gets an alias, as it may be shared exponentially often.
    fn label(&mut self, label: FormulaId) -> String {
        let formulas = self.formulas;
        let order = postorder(label, |formula, children| {
            if let Formula::And(operands) | Formula::Or(operands) = &formulas[formula] {
                children.extend(operands.iter().filter(|operand| !self.labels.contains_key(*operand)));
            }
        });
        for id in order {
            let text = match formulas[id] {
                _ if self.labels.contains_key(&id) => continue,
                Formula::Constant(value) => (if value { "t" } else { "f" }.into(), 0),
                Formula::Literal(prop, true) => (format!("{}", self.index_of[&prop]), 0),
                Formula::Literal(prop, false) => (format!("!{}", self.index_of[&prop]), 0),
                Formula::And(ref operands) => self.operation(id, operands, "&"),
                Formula::Or(ref operands) => self.operation(id, operands, " | "),
                Formula::Modal(_) | Formula::Delay(..) => unreachable!("a label is Boolean"),
            };
            self.labels.insert(id, text);
        }
        self.labels[&label].0.clone()
    }

    fn operation(&mut self, id: FormulaId, operands: &[FormulaId], operator: &str) -> (String, u8) {
        let operands = operands.iter().map(|operand| &self.labels[operand]);
        let depth = 1 + operands.clone().map(|&(_, depth)| depth).max().unwrap_or(0);
        let enclosed = |(text, _): &(String, u8)| {
            if operator == "&" && text.contains('|') { format!("({text})") } else { text.clone() }
        };
        let text = joined(operands.map(enclosed), operator);
        if depth <= 2 {
            return (text, depth);
        }
        self.header("Alias", format_args!("@{} {text}", id.index()));
        (format!("@{}", id.index()), 0)
    }
}

pub(in crate::api) fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    items.into_iter().map(|item| format!("{item}")).collect::<Vec<_>>().join(separator)
}

fn braced(marks: &[u32]) -> String {
    if marks.is_empty() { String::new() } else { format!(" {{{}}}", joined(marks, " ")) }
}
