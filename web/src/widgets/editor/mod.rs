//! A field for a formula, a word or a model, with highlighting and with errors underlined where they are.
//!
//! It is a plain `<textarea>` with transparent text over a painted copy, so selection, input methods and
//! screen readers work as everywhere else.

mod caret;
mod completion;
mod lines;
mod messages;
mod opened;
mod paint;
mod palette;

use completion::use_completion;
pub use completion::{ModelNames, spelling};
use gloo::utils::document;
use lines::Lines;
use messages::Messages;
pub use opened::use_opened_field;
pub use paint::Language;
use palette::Palette;
use pldl::api::{Input, Message, Span};
use wasm_bindgen::JsCast;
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
    /// A note that stands elsewhere on the page, and so is only underlined here.
    #[prop_or_default]
    pub told: Option<Message>,
    /// What stands at the end of the label's line.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Editor(
    EditorProps { field, language, label, testid, placeholder, answers, told, children }: &EditorProps,
) -> Html {
    let (store, field) = (use_store(), *field);
    let node = use_node_ref();
    let cursor = use_state_eq(|| None::<usize>);
    let whole = store.shown(field);
    let is_cut = whole.len() > MAX_EDITED_BYTES;
    let text = shown(whole.clone());
    let (error, mut notes) = messages_about(answers);
    let is_current = answers.iter().all(|(_, answer)| answer.is_final());
    use_scrolling(&node, field, error.as_ref().and_then(|error| error.span));
    let completion = use_completion(field, &node, cursor.filter(|_| *language == Language::Formula));

    // The space gives an error at the very end something to underline, and a last empty line its height.
    let copy = format!("{text} ");
    let tokens = use_memo((text.clone(), *language), |(text, language)| paint::tokens(text, *language));
    let underlines = paint::underlines(&copy, error.as_ref(), &notes);
    notes.retain(|note| told.as_ref().is_none_or(|told| told.span != note.span));
    let pair = cursor.and_then(|cursor| paint::matching(&copy, &tokens, cursor));
    let marks: Vec<_> =
        pair.into_iter().flatten().map(|range| (range, "paired")).chain(underlines.clone()).collect();
    let page = use_state_eq(|| 0);
    let lines = (*language == Language::Model).then(|| Lines::new(&copy, *page));
    let painted = match &lines {
        Some(lines) => lines.painted(&tokens, &marks),
        None => paint::painted(&copy, 0..copy.len(), &tokens, &marks),
    };
    let onscroll = lines.as_ref().map(Lines::count).map(|count| {
        setter(&page).reform(move |event: Event| lines::page_in_view(&event.target_unchecked_into(), count))
    });

    let track = {
        let node = node.clone();
        setter(&cursor)
            .reform(move |()| node.cast::<HtmlTextAreaElement>().map(|area| caret::selection(&area).end))
    };
    let oninput = {
        let (track, set_open) = (track.clone(), completion.set_open.clone());
        store.on(move |_, event: InputEvent| {
            track.emit(());
            set_open.emit(true);
            Action::Type(field, event.target_unchecked_into::<HtmlTextAreaElement>().value().into())
        })
    };
    let clear = store.on(move |state, ()| Action::Edit(state.with(field, "")));
    let (id, messages_id) = (field_id(testid), format!("{testid}-messages"));
    let placeholder = whole.is_empty().then(|| placeholder.clone());
    let (offers, offer) = completion.ids.unzip();
    html! {
        <div class={classes!("editor", language.name(), error.is_some().then_some("broken"))}>
            <label for={id.clone()}>{ label }</label>
            <div class="frame">
                <div class="field" {onscroll}>
                    if let Some(lines) = &lines {
                        { lines.numbers(&underlines) }
                    }
                    <div class="layers">
                        <pre aria-hidden="true">{ painted }</pre>
                        <textarea ref={&node} {id} data-testid={*testid} rows="1" {placeholder} defaultvalue={text}
                            readonly={is_cut} spellcheck="false" autocapitalize="off" autocomplete="off"
                            autocorrect="off" aria-invalid={error.is_some().to_string()}
                            aria-describedby={messages_id.clone()} aria-controls={offers}
                            aria-autocomplete={(*language == Language::Formula).then_some("list")}
                            aria-activedescendant={offer} {oninput} onkeydown={completion.onkeydown}
                            onkeyup={track.reform(drop)} onclick={track.reform(drop)}
                            onpointerdown={completion.set_open.reform(|_| false)}
                            onfocus={completion.set_open.reform(|_| false)}
                            onblur={setter(&cursor).reform(|_| None)} />
                        if lines.is_some() {
                            <span class="spot" />
                        }
                    </div>
                </div>
                { completion.list }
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

fn field_id(testid: &str) -> String {
    format!("{testid}-field")
}

/// Selects a line of a field, from 1, and scrolls to it.
pub fn go_to_line(testid: &str, line: usize) {
    let Some(area) = document().get_element_by_id(&field_id(testid)) else { return };
    let area: HtmlTextAreaElement = area.unchecked_into();
    let text = area.value();
    let start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    caret::go_to(&area, start..start + text[start..].lines().next().map_or(0, str::len));
}

/// As much of a text as a text area can take.
fn shown(whole: AttrValue) -> AttrValue {
    if whole.len() > MAX_EDITED_BYTES { super::shortened(&whole, PREVIEW_CHARS).into() } else { whole }
}

/// Keeps the text area up to date, and a new error in view. For someone who is typing it is the caret
/// that stays in view, as the message takes room from the field.
#[hook]
fn use_scrolling(node: &NodeRef, field: Key, error: Option<Span>) {
    let store = use_store();
    // After a slow render Yew pauses, and the user may type or go Back in the pause. So this runs after each action, even
    // if two of them cancel out, and it reads the text only then: that of the render would undo the latest keys.
    use_effect_with((node.clone(), store), move |(node, store)| {
        node.cast::<HtmlTextAreaElement>()
            .iter()
            .for_each(|area| caret::show(area, &shown(store.shown(field))));
    });
    use_effect_with((node.clone(), error), |(node, error)| {
        if let Some((area, error)) = node.cast::<HtmlTextAreaElement>().zip(*error) {
            let byte = if caret::has_focus(&area) { caret::selection(&area).end } else { error.start };
            caret::reveal(&area, &area.value(), byte);
        }
    });
}

fn only_the_start(bytes: usize, clear: Callback<()>) -> Html {
    let text = format!("All {} are used, but only the start is shown. ", count(bytes as u64, "byte"));
    html! { <p class="message">{ text }{ button("Clear", "outlined", clear) }</p> }
}

/// The first error about a text, and the distinct notes. Each specification in a model may have an error of its own, and
/// those after the first count as notes here.
fn messages_about(answers: &[(Input, Answer)]) -> (Option<Message>, Vec<Message>) {
    let (mut error, mut notes) = (None, Vec::<Message>::new());
    for (input, answer) in answers {
        let is_about = |message: &&Message| message.input == Some(*input);
        let mut errors = answer.errors().filter(is_about);
        error = error.or_else(|| errors.next().cloned());
        let others = errors.filter(|other| error.as_ref().is_none_or(|first| first.span != other.span));
        for note in others.chain(answer.notes().iter().filter(is_about)).take(messages::MAX_NOTES) {
            if !notes.iter().any(|known| known.message == note.message) {
                notes.push(note.clone());
            }
        }
    }
    (error, notes)
}
