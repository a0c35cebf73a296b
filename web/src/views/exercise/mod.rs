//! Exercises: a sheet as its [`lecturer`] and as a [`student`] sees it, and endless [`practice`].
//!
//! The key `sheet` holds the sheet's text, and [`state`] ties it to the keys that fields edit. What outlasts a
//! visit is on the [`shelf`]. All grading happens in the browser of whoever looks.

mod lecturer;
mod menu;
mod parts;
mod practice;
mod shelf;
mod state;
mod student;

pub use menu::{Exercises, write_sheet};
pub use parts::WayBack;
pub use state::{for_students, is_exercise, title};
use yew::prelude::*;

use crate::state::{Mode, use_store};

/// The view of any mode that [`is_exercise`].
#[component]
pub fn View() -> Html {
    match use_store().mode() {
        Mode::Author => html! { <lecturer::Desk /> },
        Mode::HandIn => html! { <lecturer::Received /> },
        Mode::Practice => html! { <practice::Practice /> },
        _ => html! { <student::Solving /> },
    }
}
