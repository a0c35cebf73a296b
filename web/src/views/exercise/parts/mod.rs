//! What the views of lecturers, students and drills share.

mod attempt;
mod files;
mod paper;
mod statement;
mod trace;
mod version;

pub use attempt::{Attempt, feedback};
pub use files::{Opened, Picker, download, file_name};
pub use paper::Paper;
use pldl::exercises::Points;
pub use statement::{Statement, suggestion};
pub use trace::WayBack;
pub use version::Version;
use yew::prelude::*;

use crate::widgets::prose;

/// "1 point", "2.5 points".
pub fn points(points: Points) -> String {
    let number = points.to_string();
    format!("{number} point{}", if number == "1" { "" } else { "s" })
}

pub fn error(message: &str) -> Html {
    html! { <p class="message error" role="alert">{ prose(message) }</p> }
}

pub fn note(message: &str) -> Html {
    html! { <p class="message note">{ prose(message) }</p> }
}
