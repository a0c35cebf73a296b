//! The keys of a link, and the values that some of them choose from.
//!
//! Links outlive releases: a name or a default that stands here never changes.

use pldl::api::{Exercise, Subject};

/// A part of the page's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Mode,
    Formula,
    Second,
    Assumption,
    Model,
    /// The values of the parameters: `x:3,y:0`.
    Set,
    Word,
    /// The values at which a counterexample was opened in Trace. They leave the other views as they were.
    At,
    /// A `0` or `1` for each position of the word.
    Colors,
    /// The selected cell of the truth table: `row,position`.
    Cell,
    Inputs,
    Moore,
    Pump,
    Subject,
    /// Whether the Automata view runs the word.
    Run,
    /// The position at which the ε-NFAs start on the word.
    From,
    /// The step of the pipeline, from 1.
    Step,
    Budget,
    /// The lesson of the tour, from 1.
    Lesson,
    Kind,
    Task,
    Answer,
    Layout,
}

/// Words that stand for values in a link. The first is the default.
pub trait Named: Copy + PartialEq + 'static {
    const NAMES: &[(Self, &str)];

    fn name(self) -> &'static str {
        Self::NAMES.iter().find(|(value, _)| *value == self).unwrap_or(&Self::NAMES[0]).1
    }

    fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|(_, known)| *known == name).map(|(value, _)| *value)
    }
}

impl Named for Key {
    const NAMES: &[(Self, &str)] = &[
        (Self::Mode, "mode"),
        (Self::Formula, "f"),
        (Self::Second, "g"),
        (Self::Assumption, "assume"),
        (Self::Model, "model"),
        (Self::Set, "set"),
        (Self::Word, "word"),
        (Self::At, "at"),
        (Self::Colors, "colors"),
        (Self::Cell, "cell"),
        (Self::Inputs, "inputs"),
        (Self::Moore, "moore"),
        (Self::Pump, "pump"),
        (Self::Subject, "subject"),
        (Self::Run, "run"),
        (Self::From, "from"),
        (Self::Step, "step"),
        (Self::Budget, "budget"),
        (Self::Lesson, "lesson"),
        (Self::Kind, "kind"),
        (Self::Task, "task"),
        (Self::Answer, "answer"),
        (Self::Layout, "layout"),
    ];
}

impl Key {
    /// What a link means when it leaves this key out.
    pub fn default_text(self) -> &'static str {
        match self {
            Self::Mode => Mode::NAMES[0].1,
            Self::Formula => "[tt*](req -> <tt*>{<=x} resp)",
            Self::Model => include_str!("../../examples/models/server.model"),
            Self::Word => "{req} {} {resp} ({req} {resp} {})^w",
            Self::Subject => Subject::NAMES[0].1,
            Self::Kind => Exercise::NAMES[0].1,
            Self::Layout => Layout::NAMES[0].1,
            _ => "",
        }
    }
}

/// The view that is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Check,
    Automata,
    Trace,
    Compare,
    Synth,
    Pipeline,
    Exercise,
    Author,
}

impl Named for Mode {
    const NAMES: &[(Self, &str)] = &[
        (Self::Check, "check"),
        (Self::Automata, "automata"),
        (Self::Trace, "trace"),
        (Self::Compare, "compare"),
        (Self::Synth, "synth"),
        (Self::Pipeline, "pipeline"),
        (Self::Exercise, "exercise"),
        (Self::Author, "author"),
    ];
}

/// Where the page is shown: on a desk, on a projector, or in an iframe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Normal,
    Present,
    Embed,
}

impl Named for Layout {
    const NAMES: &[(Self, &str)] =
        &[(Self::Normal, "normal"), (Self::Present, "present"), (Self::Embed, "embed")];
}

impl Named for Subject {
    const NAMES: &[(Self, &str)] =
        &[(Self::Negated, "negated"), (Self::Colored, "colored"), (Self::Values, "values")];
}

impl Named for Exercise {
    const NAMES: &[(Self, &str)] = &[
        (Self::Formula, "formula"),
        (Self::Satisfy, "satisfy"),
        (Self::Violate, "violate"),
        (Self::Bound, "bound"),
        (Self::Repair, "repair"),
    ];
}
