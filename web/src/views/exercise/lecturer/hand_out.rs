//! The students' link and file. They are offered once every task has been tried out.

use pldl::exercises::Sheet;
use yew::prelude::*;

use super::grading::Grading;
use super::{SheetProps, changed, go_on_with, typed};
use crate::browser::address::link_to;
use crate::state::sheet::{fresh_id, given, heading};
use crate::state::use_store;
use crate::views::exercise::parts::{download, file_name, note};
use crate::widgets::{Copyable, Line, button, choices};

const PRACTICE: &str = "Students see at once whether an answer is right, and why not. The solutions travel in the \
    link, where a student can read them.";
const MARKS: &str = "The link and the file have no solutions, and students see only whether an answer can be read. \
    Download your own sheet and keep it: grading needs it. The address of this page has the solutions too.";

#[component]
pub(super) fn HandOut(SheetProps { sheet }: &SheetProps) -> Html {
    let store = use_store();
    let purpose = {
        let store = store.clone();
        Callback::from(move |is_for_marks| {
            let set = move |sheet: &mut Sheet, index| {
                sheet.is_for_marks = is_for_marks;
                index
            };
            changed(&store, set).emit(());
        })
    };
    let copy = {
        let (store, sheet) = (store.clone(), sheet.clone());
        Callback::from(move |()| {
            let mut copy = Sheet::clone(&sheet);
            (copy.id, copy.title) = (fresh_id(8), format!("Copy of {}", heading(&sheet)));
            go_on_with(&store, copy);
        })
    };
    let show = {
        let (store, sheet) = (store.clone(), sheet.clone());
        Callback::from(move |_| {
            let (name, copy) =
                (file_name(&format!("{} for students", heading(&sheet)), "sheet"), sheet.for_students());
            let file = download(&store, "Download the students' file", name, move || copy.to_string());
            match link_to(&given(&sheet)) {
                Some(text) => html! { <Copyable label="Link for students" {text} rows=3>{ file }</Copyable> },
                None => file,
            }
        })
    };
    html! {
        <div class="stack">
            <Line label="Words above the tasks" value={sheet.text.clone()} is_tall=true
                placeholder="When and how to hand in" oninput={typed(&store, |sheet, _, text| sheet.text = text)} />
            { choices("Purpose", [(false, "For practice"), (true, "For marks")], sheet.is_for_marks, purpose) }
            { note(if sheet.is_for_marks { MARKS } else { PRACTICE }) }
            <Grading sheet={sheet.clone()} {show} />
            <p class="muted">
                { "After a change, give out the new link: answers stay with their tasks. For another week, " }
                { button("start from a copy", "link", copy) }
                { ", which has answers and results of its own." }
            </p>
        </div>
    }
}
