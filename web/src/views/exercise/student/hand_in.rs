//! A student's name and answers, as a file and as a link.

use pldl::exercises::HandIn;
use yew::prelude::*;

use super::SheetProps;
use crate::browser::address::link_to;
use crate::state::sheet::heading;
use crate::state::storage::NAME;
use crate::state::storage::sheets::{answers, is_answered};
use crate::state::{State, use_store};
use crate::views::exercise::parts::{download, file_name, note};
use crate::widgets::{Copyable, Fold, Line, count};

#[component]
pub(super) fn HandingIn(SheetProps { sheet }: &SheetProps) -> Html {
    let store = use_store();
    let (name, oninput) = store.setting(NAME);
    let (mut hand_in, mut kept) = (HandIn::new(sheet.identity(), &name), answers(store.shelf(), sheet));
    for task in &sheet.tasks {
        let answer = kept.iter().position(|(id, _)| *id == task.id).map(|at| kept.remove(at));
        hand_in.answers.extend(answer.filter(|(_, answer)| is_answered(task, answer)));
    }
    let (answered, strays) = (hand_in.answers.len(), kept.len() as u64);
    hand_in.answers.append(&mut kept);

    let (text, link) = (hand_in.to_string(), link_to(&State::from_link(&hand_in.link())));
    let file = file_name(&format!("{} {name}", heading(sheet)), "txt");
    html! {
        <div class="stack">
            <h3>{ format!("You have answered {answered} of {}", count(sheet.tasks.len() as u64, "task")) }</h3>
            if strays > 0 {
                { note(&format!("You also answered {} that this sheet no longer has.", count(strays, "task"))) }
            }
            <div class="name">
                <Line label="Your name" value={name} {oninput} placeholder="As your lecturer knows you" />
            </div>
            if hand_in.name.is_empty() {
                <p class="muted">{ "With your name, you get a file and a link that hold your answers." }</p>
            } else {
                <div class="bar">
                    { download(&store, "Download the hand-in", file, { let text = text.clone(); move || text.clone() }) }
                    <span class="muted">{ "Send the file or the link to your lecturer. This page sends nothing." }</span>
                </div>
                { link.map(|text| html! { <Copyable label="Link with your answers" {text} /> }) }
                <Fold name="hand-in" summary="What it holds"><pre class="listing">{ text }</pre></Fold>
            }
        </div>
    }
}
