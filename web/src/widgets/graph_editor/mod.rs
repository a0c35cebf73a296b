//! Editing any labelled graph in its picture: click a state to change it, drag from one to another for an edge.
//!
//! The owner describes the graph and makes the edits. Yew matches children from the last to the first, so each list
//! of them here has a fixed length: otherwise it would build the figure anew, in the middle of a click.

mod anchor;
mod controls;
mod drag;
mod edits;
mod entry;
mod graph;
mod pointed;

use std::rc::Rc;

use anchor::use_anchor;
pub use controls::Inspected;
use drag::{Drag, Press, use_drag};
use edits::use_edits;
pub use graph::{Apply, Change, GraphEdit, Node};
use pointed::{Pointed, use_pointed};
use yew::prelude::*;

use super::{Figure, Source, button, icon_button, toggle};
use crate::state::{Action, Sight, use_store};

#[derive(PartialEq, Properties)]
pub struct GraphEditorProps {
    pub source: Source,
    pub id: AttrValue,
    /// What a link calls the picture.
    pub name: AttrValue,
    /// A rename leaves them in their order.
    pub nodes: Rc<[Node]>,
    /// Whether the graph has changed since the nodes were described.
    pub is_stale: bool,
    pub onedit: Apply,
    /// Further lines of the inspector.
    pub lines: Callback<Inspected, Html>,
    /// The keys of what is marked while nothing is being edited.
    pub marked: Vec<String>,
    /// Whether the owner's lines have the edges, each with its guard. A drag then never removes one.
    #[prop_or_default]
    pub has_guards: bool,
    /// Whether the marks show a run, and so stay while the graph is being edited.
    #[prop_or_default]
    pub is_walked: bool,
    /// The keys of the nodes in which runs have died.
    #[prop_or_default]
    pub dead: Vec<String>,
    /// What stands right under the picture.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn GraphEditor(props: &GraphEditorProps) -> Html {
    let GraphEditorProps { source, id, name, nodes, is_stale, onedit, has_guards, .. } = props;
    let (store, root) = (use_store(), use_node_ref());
    let (is_editing, set_editing) = store.sight(Sight::Editor, name);
    let edits = use_edits(name, onedit, nodes, *is_stale);
    use_anchor(&root, is_editing);
    let pointed = use_pointed(&root, *is_stale);
    let Drag { press, listener } = use_drag(&root, nodes, {
        let (edits, nodes, pointed, has_guards) =
            (edits.clone(), nodes.clone(), pointed.setter(), *has_guards);
        Callback::from(move |press: Press| {
            let Some(from) = nodes.get(press.from) else { return };
            edits.select(&from.name);
            let end = press.to.or((has_guards && press.is_back).then_some(press.from));
            if let Some(to) = end.and_then(|to| nodes.get(to))
                && !(has_guards && from.successors.contains(&to.name))
            {
                edits.send(GraphEdit::Change(from.name.clone(), Change::ToggleEdge(to.name.clone())));
            }
            pointed.set(end.map(|to| Pointed { from: press.from, to, wants_focus: press.is_mouse }));
        })
    });
    let onclick = has_guards.then(|| {
        let (edits, nodes, pointed) = (edits.clone(), nodes.clone(), pointed.setter());
        Callback::from(move |event| {
            if let Some(edge) = Pointed::clicked(&event, &nodes) {
                edits.select(&nodes[edge.from].name);
                pointed.set(Some(edge));
            }
        })
    });

    // While no node has the selected name, as after Undo of a rename, the inspector stays where it was.
    let shown = use_mut_ref(|| 0);
    let named = nodes.iter().position(|node| edits.is_selected(&node.name));
    let selected = named.unwrap_or(nodes.len().saturating_sub(1).min(*shown.borrow()));
    shown.replace(selected);
    let stray = nodes.get(selected).filter(|_| is_editing && !is_stale && named.is_none() && selected > 0);
    use_effect_with(stray.map(|node| node.name.clone()), {
        let (edits, store) = (edits.clone(), store.clone());
        move |stray| stray.iter().filter(|_| !store.is_outdated()).for_each(|name| edits.select(name))
    });

    let lit = press.map_or([Some(selected), None], |press| [Some(press.from), press.to]);
    let lit = lit.into_iter().filter_map(|index| Some(nodes.get(index?)?.key.clone()));
    let shows_selection = is_editing && (press.is_some() || !props.is_walked);
    let marked = if shows_selection { lit.collect() } else { props.marked.clone() };
    let pointed = pointed.filter(|edge| edge.from == selected).map(|edge| edge.to);
    let history =
        |action: fn() -> Action, is_possible: bool| is_possible.then(|| store.on(move |_, ()| action()));
    let hint = match nodes.is_empty() {
        true => "Add a state to begin.",
        false if *has_guards => "Drag from one state to another for an edge, or out and back for a loop.",
        false => "Click a state to change it. Drag from one state to another to add or remove an edge.",
    };
    html! {
        <div ref={root} class={classes!("graph-editor", is_editing.then_some("editing"))} {onclick}
            onpointerdown={&listener} onpointermove={&listener} onpointerup={&listener} onpointercancel={&listener}>
            <Figure source={source.clone()} {id} name={name.clone()} {marked} dead={props.dead.clone()}>
                { props.children.clone() }
                <div class="graph-controls">
                    <div class="bar">
                        { toggle("Edit in the picture", is_editing, set_editing) }
                        if is_editing {
                            { button("Add a state", "outlined", edits.on(|()| GraphEdit::Add)) }
                            { icon_button("↶", "Undo", history(|| Action::Undo, store.session().can_undo())) }
                            { icon_button("↷", "Redo", history(|| Action::Redo, store.session().can_redo())) }
                        }
                    </div>
                    if is_editing {
                        { controls::inspector(props, selected, pointed, &edits) }
                        <p class="muted">{ hint }</p>
                    }
                    { press.map(|press| press.line()).unwrap_or_default() }
                </div>
            </Figure>
        </div>
    }
}
