//! What the editor is told about a graph, and the changes that it asks for.

use yew::Callback;

#[derive(Clone, PartialEq)]
pub struct Node {
    pub name: String,
    /// Its highlight key in the picture.
    pub key: String,
    /// The names of the nodes that its edges lead to.
    pub successors: Vec<String>,
    /// Switches such as "Initial", and whether each is on.
    pub flags: Vec<(&'static str, bool)>,
    /// Whether it lacks a successor that it needs.
    pub is_dead_end: bool,
}

#[derive(Clone, PartialEq)]
pub enum GraphEdit {
    Add,
    /// A change to the node of this name.
    Change(String, Change),
}

#[derive(Clone, PartialEq)]
pub enum Change {
    Remove,
    Rename(String),
    /// The edge to the node of this name.
    ToggleEdge(String),
    ToggleFlag(&'static str),
    /// From a line that the owner of the graph has added to the inspector: what it calls the control, and a text.
    Own(&'static str, String),
}

/// The name of the node that an edit has added, if any, or why the edit was refused.
pub type Outcome = Result<Option<String>, String>;

/// Makes an edit, and then tells its outcome.
pub type Apply = Callback<(GraphEdit, Callback<Outcome>)>;

impl GraphEdit {
    pub(super) fn follow_rename(&mut self, old: &str, new: &str) {
        let Self::Change(node, change) = self else { return };
        let target = if let Change::ToggleEdge(target) = change { Some(target) } else { None };
        target.into_iter().chain([node]).filter(|name| *name == old).for_each(|name| *name = new.into());
    }
}
