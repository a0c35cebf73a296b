//! A field whose text is handed over on Enter, and also when the user leaves it or it goes away.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::document;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::widgets::prose;

#[derive(PartialEq, Properties)]
pub struct EntryProps {
    pub label: AttrValue,
    pub placeholder: &'static str,
    /// What it shows while nothing is typed. A field without a value empties itself for the next text.
    pub value: AttrValue,
    /// A text that was handed over and refused, with the reason.
    pub refused: Option<(String, String)>,
    pub oncommit: Callback<String>,
    /// Escape gives up a refused text.
    pub oncancel: Callback<()>,
}

#[component]
pub fn Entry(EntryProps { label, placeholder, value, refused, oncommit, oncancel }: &EntryProps) -> Html {
    let node = use_node_ref();
    let (typed, receiver) = (use_mut_ref(|| None::<String>), use_mut_ref(Callback::noop));
    receiver.replace(oncommit.clone());
    let show = {
        let node = node.clone();
        move |text: &str| node.cast::<HtmlInputElement>().iter().for_each(|input| input.set_value(text))
    };
    let commit = {
        let (typed, show, is_emptied) = (typed.clone(), show.clone(), value.is_empty());
        // The same refusal again would not bring its text back.
        let kept = refused.clone().map(|(text, _)| text);
        Callback::from(move |()| {
            let Some(text) = typed.take() else { return };
            if is_emptied && kept.as_deref() != Some(text.trim()) {
                show("");
            }
            receiver.borrow().emit(text.trim().into());
        })
    };
    // A finger on a button leaves the focus where it is, and the button may take the field away.
    use_effect_with(node.clone(), {
        let commit = commit.clone();
        |node| {
            let (node, on_press) = (node.clone(), commit.clone());
            let options = EventListenerOptions::run_in_capture_phase();
            let listener =
                EventListener::new_with_options(&document(), "pointerdown", options, move |event| {
                    if event.target_dyn_into() != node.get() {
                        on_press.emit(());
                    }
                });
            move || {
                drop(listener);
                commit.emit(());
            }
        }
    });
    use_effect_with((value.clone(), refused.clone()), {
        let (typed, show) = (typed.clone(), show.clone());
        move |(value, refused)| {
            if typed.borrow().is_none() {
                show(refused.as_ref().map_or(value, |(text, _)| text));
            }
        }
    });
    let onkeydown = {
        let (typed, commit, oncancel) = (typed.clone(), commit.clone(), oncancel.clone());
        let (value, is_refused) = (value.clone(), refused.is_some());
        move |event: KeyboardEvent| match event.key().as_str() {
            _ if event.is_composing() => {}
            "Enter" => commit.emit(()),
            // While a text is being typed, Ctrl+Z is about that text, and the page's Undo must not hear it.
            "z" | "Z" | "y" if typed.borrow().is_some() => event.stop_propagation(),
            "Escape" if typed.take().is_some() || is_refused => {
                // Or the key would also close the enlarged picture.
                event.prevent_default();
                show(&value);
                oncancel.emit(());
            }
            _ => {}
        }
    };
    let oninput = move |event: InputEvent| {
        typed.replace(Some(event.target_unchecked_into::<HtmlInputElement>().value()));
    };
    html! {
        <>
            <input ref={node} type="text" aria-label={label} placeholder={value.is_empty().then_some(*placeholder)}
                autocapitalize="off" autocomplete="off" spellcheck="false"
                aria-invalid={refused.is_some().to_string()} {oninput} {onkeydown} onblur={commit.reform(drop)} />
            if let Some((_, reason)) = refused {
                <span class="refusal" role="alert">{ prose(reason) }</span>
            }
        </>
    }
}
