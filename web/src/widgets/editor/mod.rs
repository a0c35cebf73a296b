//! A field for a formula, a word or a model, with highlighting and with errors underlined where they are.
//!
//! It is a plain `<textarea>` with transparent text over a painted copy, so selection, input methods and
//! screen readers work as everywhere else.

mod caret;
mod messages;
mod paint;
mod palette;

use messages::Messages;
pub use paint::Language;
use palette::Palette;
use pldl::api::{Input, Message};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::{button, count, setter};
use crate::engine::Answer;
use crate::state::{Action, Key, use_store};

/// A text area stalls on a longer text, so only its start is shown.
const MAX_EDITED_BYTES: usize = 200_000;
const PREVIEW_CHARS: usize = 3000;

#[derive(PartialEq, Properties)]
pub struct EditorProps {
    pub field: Key,
    pub language: Language,
    pub label: AttrValue,
    pub testid: &'static str,
    #[prop_or_default]
    pub placeholder: AttrValue,
    /// The answers whose errors and notes may be about this text, each with its name for the text.
    pub answers: Vec<(Input, Answer)>,
    /// What stands at the end of the label's line.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Editor(
    EditorProps { field, language, label, testid, placeholder, answers, children }: &EditorProps,
) -> Html {
    let (store, field) = (use_store(), *field);
    let node = use_node_ref();
    let cursor = use_state_eq(|| None::<usize>);
    let whole = store.text(field);
    let is_cut = whole.len() > MAX_EDITED_BYTES;
    let text = if is_cut { super::shortened(&whole, PREVIEW_CHARS).into() } else { whole.clone() };
    use_effect_with((node.clone(), text.clone()), |(node, text)| {
        node.cast::<HtmlTextAreaElement>().iter().for_each(|area| caret::show(area, text));
    });

    let (error, notes) = messages_about(answers);
    let track = {
        let node = node.clone();
        setter(&cursor)
            .reform(move |()| node.cast::<HtmlTextAreaElement>().map(|area| caret::selection(&area).end))
    };
    let oninput = {
        let track = track.clone();
        store.on(move |_, event: InputEvent| {
            track.emit(());
            Action::Type(field, event.target_unchecked_into::<HtmlTextAreaElement>().value().into())
        })
    };
    let is_current = answers.iter().all(|(_, answer)| answer.is_settled());
    let clear = store.on(move |state, ()| Action::Edit(state.with(field, "")));
    let (id, messages_id) = (format!("{testid}-field"), format!("{testid}-messages"));
    html! {
        <div class={classes!("editor", language.name(), error.is_some().then_some("broken"))}>
            <label for={id.clone()}>{ label }</label>
            <div class="field">
                <div class="layers">
                    <pre aria-hidden="true">
                        { paint::painted(&text, *language, error.as_ref(), &notes, *cursor) }
                    </pre>
                    <textarea ref={&node} {id} data-testid={*testid} rows="1" {placeholder} readonly={is_cut}
                        spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off"
                        aria-invalid={error.is_some().to_string()} aria-describedby={messages_id.clone()}
                        {oninput} onkeyup={track.reform(drop)} onclick={track.reform(drop)}
                        onblur={setter(&cursor).reform(|_| None)} />
                </div>
            </div>
            <div class="tools">
                if *language == Language::Formula && !is_cut {
                    <Palette {field} area={node.clone()} />
                }
                { children.clone() }
            </div>
            <Messages id={messages_id} {field} area={node} {error} {notes} {is_current}>
                { is_cut.then(|| only_the_start(whole.len(), clear)) }
            </Messages>
        </div>
    }
}

fn only_the_start(bytes: usize, clear: Callback<()>) -> Html {
    let text = format!("All {} are used, but only the start is shown. ", count(bytes as u64, "byte"));
    html! { <p class="message">{ text }{ button("Clear", "outlined", clear) }</p> }
}

/// The first error about a text, and the distinct notes.
fn messages_about(answers: &[(Input, Answer)]) -> (Option<Message>, Vec<Message>) {
    let (mut error, mut notes) = (None, Vec::<Message>::new());
    for (input, answer) in answers {
        let is_about = |message: &&Message| message.input == Some(*input);
        error = error.or_else(|| answer.error().filter(is_about).cloned());
        for note in answer.notes().iter().filter(is_about).take(messages::MAX_NOTES) {
            if !notes.iter().any(|known| known.message == note.message) {
                notes.push(note.clone());
            }
        }
    }
    (error, notes)
}
