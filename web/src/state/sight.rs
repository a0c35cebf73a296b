//! What has been opened, stepped to or selected within a view. In a link it stands as `see:SIGHT` or `see:SIGHT:THING`.
//!
//! Links outlive releases: a name that stands here never changes.

use pldl::link::Codec;

use super::Named;

const PREFIX: &str = "see:";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sight {
    /// The picture that fills the screen.
    Full,
    Zoom,
    /// A part that is folded away at first.
    Open,
    /// A picture is being edited.
    Editor,
    /// The state that is being edited there.
    Selected,
    /// The property whose reason the study shows.
    Property,
    /// The page of a long word.
    Page,
    /// How many letters an automaton has read.
    Read,
    /// Which of the paths that back a verdict is shown.
    Path,
    /// Links of hand-ins that are not added yet.
    Pasted,
    /// The user's text, while one that the page has brought stands in its field.
    Own,
    /// The text in a field is still as the page has brought it.
    Brought,
    /// A draft was begun on the way from an exercise.
    Detour,
    /// The lesson's experiment is done.
    Tried,
    /// The page of the manual.
    Manual,
    /// The step of Section 5 in Synthesize, or of Theorem 1.
    Step,
    /// The rows of Trace whose regular expressions are opened.
    Matches,
    /// The length of the blocks into which Trace colours the word.
    Blocks,
    /// The subformula for which each state of the model is marked.
    States,
    /// The step of a construction.
    Stage,
    /// The states of a large graph whose neighbours are shown.
    Around,
    /// The state of an alternating automaton whose δ is shown.
    Delta,
    /// A term of that δ.
    Term,
    /// The chosen point of a plot.
    Point,
    /// The moves against a machine.
    Rounds,
    /// What is chosen for the next move.
    Picked,
    /// The study gets the whole budget.
    Further,
    /// The hand-in whose answers are shown.
    Row,
    /// The text that a link or a file has brought, while the saved one is shown.
    Offer,
    /// The word of Compare that is run on one of its sides.
    Run,
}

impl Named for Sight {
    const NAMES: &[(Self, &str)] = &[
        (Self::Full, "full"),
        (Self::Zoom, "zoom"),
        (Self::Open, "open"),
        (Self::Editor, "editor"),
        (Self::Selected, "selected"),
        (Self::Property, "property"),
        (Self::Page, "page"),
        (Self::Read, "read"),
        (Self::Path, "path"),
        (Self::Pasted, "pasted"),
        (Self::Own, "own"),
        (Self::Brought, "brought"),
        (Self::Detour, "detour"),
        (Self::Tried, "tried"),
        (Self::Manual, "manual"),
        (Self::Step, "step"),
        (Self::Matches, "matches"),
        (Self::Blocks, "blocks"),
        (Self::States, "states"),
        (Self::Stage, "stage"),
        (Self::Around, "around"),
        (Self::Delta, "delta"),
        (Self::Term, "term"),
        (Self::Point, "point"),
        (Self::Rounds, "rounds"),
        (Self::Picked, "picked"),
        (Self::Further, "further"),
        (Self::Row, "row"),
        (Self::Offer, "offer"),
        (Self::Run, "run"),
    ];
}

impl Sight {
    /// Whether it points into one answer, and so ends when the work changes.
    pub(super) fn is_passing(self) -> bool {
        use Sight::*;
        matches!(self, Stage | Around | Delta | Term | Point | Rounds | Picked | Further | Row | Offer | Run)
    }

    /// Whether it covers the page, and so ends when the user goes elsewhere.
    pub(super) fn is_overlay(self) -> bool {
        matches!(self, Self::Full | Self::Manual)
    }

    pub(super) fn key(self, thing: &str) -> String {
        [PREFIX, self.name(), if thing.is_empty() { "" } else { ":" }, thing].concat()
    }

    pub(super) fn of_key(key: &str) -> Option<Self> {
        Self::named(key.strip_prefix(PREFIX)?.split(':').next()?)
    }
}

/// The value of a sight. The empty text is its default, and also stands for a text that cannot be read.
pub trait Seen: 'static {
    fn read(text: &str) -> Self;
    fn written(&self) -> String;
}

impl Seen for String {
    fn read(text: &str) -> Self {
        text.into()
    }

    fn written(&self) -> String {
        self.clone()
    }
}

impl Seen for Option<usize> {
    fn read(text: &str) -> Self {
        text.parse().ok()
    }

    fn written(&self) -> String {
        self.map(|number| number.to_string()).unwrap_or_default()
    }
}

impl Seen for usize {
    fn read(text: &str) -> Self {
        text.parse().unwrap_or(0)
    }

    fn written(&self) -> String {
        Some(*self).filter(|&number| number > 0).written()
    }
}

macro_rules! seen_as_in_a_key {
    ($($type:ty),*) => {$(
        impl Seen for $type {
            fn read(text: &str) -> Self {
                Self::from_text(text)
            }

            fn written(&self) -> String {
                self.to_text()
            }
        }
    )*};
}

seen_as_in_a_key!(bool, Vec<String>, Option<(usize, usize)>);
