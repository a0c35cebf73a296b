//! The parts that several views share.

mod controls;
mod dialog;
mod divider;
mod editor;
mod evidence;
mod figure;
mod file_button;
mod fold;
mod glossary;
pub mod graph_editor;
mod line;
mod text;
mod verdict;

pub use controls::{Slider, arrow_keys, button, choices, icon_button, setter, stepper, toggle};
pub use dialog::{Copyable, Dialog};
pub use divider::Divider;
pub use editor::{Editor, Language, ModelNames, go_to_line, spelling, use_opened_field};
pub use evidence::{Evidence, in_trace};
pub use figure::{Export, Figure, Overflow, Source, table};
pub use file_button::FileButton;
pub use fold::Fold;
pub use glossary::{Definition, explained};
pub use line::{Line, use_field, words};
pub use text::{MAX_CHARS, count, formula, pieces, prose, shortened, typeset};
pub use verdict::{Progress, Tone, VerdictCard, judgement, sentence};
