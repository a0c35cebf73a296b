//! What the browser keeps between visits. The [`Shelf`] alone writes it, and the other modules say what its items are.

pub mod drafts;
pub mod hand_ins;
pub mod sheets;
mod shelf;

pub use shelf::{BIN, Disk, Removal, Shelf, Trouble};

pub const THEME: &str = "theme";
pub const SPLIT: &str = "split";
/// The lesson that was open last, from 1.
pub const LESSON: &str = "lesson";
/// The lessons whose experiment is done.
pub const TRIED: &str = "tried";
/// The student's name.
pub const NAME: &str = "name";

/// What a user can do to storage, apart from editing the work that is open.
#[derive(Clone, PartialEq)]
pub enum Change {
    /// Gives a setting or a name its text.
    Set(String, String),
    /// Adds the hand-ins in some texts to the sheet with this identity. Each text comes with its source.
    Collect(String, Vec<(String, Result<String, String>)>),
    /// Moves items to the bin.
    Remove(Vec<String>),
    /// Moves a student's name and all answers to the bin.
    ForgetStudent,
    Restore(Removal),
    EmptyBin,
    /// Takes back [`Change::EmptyBin`], from memory.
    RefillBin(Vec<(String, String)>),
}
