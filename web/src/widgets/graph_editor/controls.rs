//! All that can be changed about one node, as buttons and fields, so that a keyboard can do it too.

use std::cell::Cell;
use std::rc::Rc;

use yew::prelude::*;

use super::GraphEditorProps;
use super::edits::{Edits, typed};
use super::entry::Entry;
use super::graph::{Change, GraphEdit, Node};
use crate::widgets::{button, prose, toggle};

/// The selected node, with the means to make controls for it.
#[derive(Clone)]
pub struct Inspected {
    /// Its place among the nodes.
    pub index: usize,
    name: String,
    edits: Edits,
    /// The node that its edge leads to which was last drawn or clicked.
    pointed: Option<usize>,
    /// Whether a field has told the refusal.
    is_told: Rc<Cell<bool>>,
}

impl Inspected {
    pub fn line(&self, label: &'static str, content: Html) -> Html {
        html! {
            <div class="line" role="group" aria-label={label}>
                <span class="muted">{ label }</span><div class="bar">{ content }</div>
            </div>
        }
    }

    pub fn switch(&self, label: &str, is_on: bool, change: Change) -> Html {
        toggle(label.to_owned(), is_on, self.on(move |_| change.clone()))
    }

    /// A field whose text comes back as [`Change::Typed`] with its label.
    pub fn field(&self, label: &'static str, value: &str) -> Html {
        self.entry(label.into(), "new…", value, move |text| Change::Typed(label, text))
    }

    /// The controls of the edge to the node with this index and name.
    pub fn edge(&self, index: usize, to: &str, content: Html) -> Html {
        html! {
            <div key={index} class={classes!("edge", (self.pointed == Some(index)).then_some("pointed"))} role="group"
                aria-label={format!("Edge to {to}")}>
                <span>{ format!("→ {to}") }</span>{ content }
            </div>
        }
    }

    pub fn guard(&self, to: &str, value: &str) -> Html {
        let to = to.to_owned();
        self.entry(format!("Guard to {to}").into(), "no edge", value, move |text| {
            Change::Guard(to.clone(), text)
        })
    }

    fn entry(
        &self,
        label: AttrValue,
        placeholder: &'static str,
        value: &str,
        change: impl Fn(String) -> Change + 'static,
    ) -> Html {
        let refused = self.edits.refusal().and_then(|refusal| {
            let text = typed(&refusal.edit)?.1.clone();
            let is_own = refusal.edit == GraphEdit::Change(self.name.clone(), change(text.clone()));
            is_own.then(|| (text, refusal.reason.clone()))
        });
        self.is_told.set(self.is_told.get() || refused.is_some());
        let edits = self.edits.clone();
        // Another node gets another field, so a text goes to the node that it was typed for.
        html! {
            <Entry key={self.index} {label} {placeholder} value={value.to_owned()} {refused}
                oncommit={self.on(change)} oncancel={move |()| edits.dismiss_refusal()} />
        }
    }

    fn on<E>(&self, change: impl Fn(E) -> Change + 'static) -> Callback<E> {
        let name = self.name.clone();
        self.edits.on(move |event| GraphEdit::Change(name.clone(), change(event)))
    }
}

pub fn inspector(props: &GraphEditorProps, index: usize, pointed: Option<usize>, edits: &Edits) -> Html {
    let GraphEditorProps { nodes, lines, has_guards, .. } = props;
    let Some(node) = nodes.get(index) else { return refusal(edits) };
    let it =
        Inspected { index, name: node.name.clone(), edits: edits.clone(), pointed, is_told: Rc::default() };
    let select = |other: &Node| {
        let (edits, name) = (edits.clone(), other.name.clone());
        toggle(name.clone(), name == node.name, Callback::from(move |_| edits.select(&name)))
    };
    let edge = |to: &Node| {
        it.switch(&to.name, node.successors.contains(&to.name), Change::ToggleEdge(to.name.clone()))
    };
    let flag = |&(flag, is_on): &(&'static str, bool)| it.switch(flag, is_on, Change::ToggleFlag(flag));
    let (name, own) =
        (it.entry("Name of the state".into(), "", &node.name, Change::Rename), lines.emit(it.clone()));
    html! {
        <div class="inspector">
            { it.line("State", nodes.iter().map(select).collect()) }
            { it.line("Name", name) }
            { own }
            if !has_guards {
                { it.line("Edges to", nodes.iter().map(edge).collect()) }
            }
            <div class="bar">
                { node.flags.iter().map(flag).collect::<Html>() }
                <span class="spring" />
                { button(format!("Remove {}", node.name), "outlined", it.on(|()| Change::Remove)) }
            </div>
            if node.is_dead_end {
                <p class="muted">{ "This state is a dead end. Give it an edge, if only to itself." }</p>
            }
            if !it.is_told.get() {
                { refusal(edits) }
            }
        </div>
    }
}

/// A refusal that has no field on the page to stand beside.
fn refusal(edits: &Edits) -> Html {
    let Some(refusal) = edits.refusal() else { return html! {} };
    let subject = typed(&refusal.edit).map(|(name, text)| format!("“{text}” was not taken for {name}. "));
    html! { <p class="refusal" role="alert">{ subject }{ prose(&refusal.reason) }</p> }
}
