//! What the page makes of the keys of a link: their defaults, and the words that some of them choose from.
//!
//! Links outlive releases: a name or a default that stands here never changes.

use pldl::api::Exercise;
use pldl::link::{Key, Mode};

/// What a link means when it leaves a key out.
pub fn default_text(key: Key) -> &'static str {
    match key {
        Key::Mode => Mode::NAMES[0].1,
        Key::Formula => "[tt*](req -> <tt*>{<=x} resp)",
        Key::Model => include_str!("../../examples/models/server.model"),
        Key::Word => "{req} {} {resp} ({req} {resp} {})^w",
        Key::Kind => Exercise::NAMES[0].1,
        Key::Layout => Layout::NAMES[0].1,
        _ => "",
    }
}

/// The keys that hold the user's work. The others only say how it is looked at.
pub const WORK: [Key; 14] = [
    Key::Formula,
    Key::Second,
    Key::Assumption,
    Key::Model,
    Key::Set,
    Key::Word,
    Key::Colors,
    Key::Inputs,
    Key::Moore,
    Key::Kind,
    Key::Task,
    Key::Answer,
    Key::Sheet,
    Key::Alphabet,
];

/// The texts of the user's that a button may replace with one that the engine has found.
pub const TYPED: [Key; 7] =
    [Key::Formula, Key::Second, Key::Alphabet, Key::Assumption, Key::Model, Key::Word, Key::Colors];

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
    const NAMES: &[(Self, &str)] = Self::NAMES;
}

impl Named for Mode {
    const NAMES: &[(Self, &str)] = Self::NAMES;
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

/// What the Automata view translates while parameters are open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Translated {
    Negated,
    Colored,
    /// The formula with its open parameters at 0.
    Values,
    /// The formula with its open parameters at a small value.
    Small,
}

impl Named for Translated {
    const NAMES: &[(Self, &str)] = &[
        (Self::Negated, "negated"),
        (Self::Colored, "colored"),
        (Self::Values, "values"),
        (Self::Small, "small"),
    ];
}

impl Named for Exercise {
    const NAMES: &[(Self, &str)] = Self::NAMES;
}
