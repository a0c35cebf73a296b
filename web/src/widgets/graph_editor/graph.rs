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
    /// The node that an edge leads to, and the text that was typed for its guard.
    Guard(String, String),
    /// The node that an edge leads to, and a letter that it is to read or no longer.
    ToggleLetter(String, String),
    ToggleFlag(&'static str),
    /// A switch that the owner of the graph has added to the inspector, by its label.
    Switch(String),
    /// The label of a field that the owner has added, and its text.
    Typed(&'static str, String),
}

/// The name of the node that an edit has added, if any, or why the edit was refused.
pub type Outcome = Result<Option<String>, String>;

/// Makes an edit.
pub type Apply = Callback<GraphEdit, Outcome>;
