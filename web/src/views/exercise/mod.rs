//! Exercises: a sheet as its [`lecturer`] and as a [`student`] sees it, and endless [`practice`].
//!
//! The key `sheet` holds the sheet's text, and [`crate::state::sheet`] ties it to the keys that fields edit. All grading
//! happens in the browser of whoever looks.

mod lecturer;
mod menu;
mod parts;
mod practice;
mod student;

pub use menu::{Exercises, write_sheet};
pub use parts::WayBack;
use yew::prelude::*;

use crate::state::{Mode, use_store};

/// The view of any mode that belongs to exercises.
#[component]
pub fn View() -> Html {
    match use_store().mode() {
        Mode::Author => html! { <lecturer::Desk /> },
        Mode::HandIn => html! { <lecturer::Received /> },
        Mode::Practice => html! { <practice::Practice /> },
        _ => html! { <student::Solving /> },
    }
}
