//! A modal dialog, and text that is there to be copied.

use wasm_bindgen_futures::spawn_local;
use web_sys::{HtmlDialogElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::{button, icon_button};
use crate::browser::files;

#[derive(PartialEq, Properties)]
pub struct DialogProps {
    pub title: AttrValue,
    #[prop_or_default]
    pub wide: bool,
    pub onclose: Callback<()>,
    pub children: Html,
}

/// Open for as long as it is rendered. The browser traps the focus, and closes it on Escape.
#[component]
pub fn Dialog(DialogProps { title, wide, onclose, children }: &DialogProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        drop(node.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal()))
    });
    let close = {
        let node = node.clone();
        Callback::from(move |()| node.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close))
    };
    let on_backdrop = {
        let (node, close) = (node.clone(), close.clone());
        move |event: MouseEvent| {
            if event.target_dyn_into() == node.get() {
                close.emit(());
            }
        }
    };
    html! {
        <dialog ref={node} class={classes!(wide.then_some("wide"))} aria-label={title}
            onclose={onclose.reform(drop)} onmousedown={on_backdrop}>
            <div class="dialog-head"><h2>{ title }</h2>{ icon_button("×", "Close", Some(close)) }</div>
            <div class="dialog-body">{ children.clone() }</div>
        </dialog>
    }
}

#[derive(PartialEq, Properties)]
pub struct CopyableProps {
    pub label: AttrValue,
    pub text: AttrValue,
    #[prop_or(2)]
    pub rows: u32,
    /// Copies it without waiting for a click.
    #[prop_or_default]
    pub at_once: bool,
    /// Further buttons.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Copyable(CopyableProps { label, text, rows, at_once, children }: &CopyableProps) -> Html {
    let node = use_node_ref();
    let outcome = use_state(|| None::<(AttrValue, bool)>);
    let copy = {
        let (node, text, outcome) = (node.clone(), text.clone(), outcome.setter());
        Callback::from(move |()| {
            node.cast::<HtmlTextAreaElement>().iter().for_each(HtmlTextAreaElement::select);
            let (text, outcome) = (text.clone(), outcome.clone());
            spawn_local(async move { outcome.set(Some((text.clone(), files::copy(&text).await))) });
        })
    };
    use_effect_with(*at_once, {
        let copy = copy.clone();
        move |&at_once| {
            if at_once {
                copy.emit(());
            }
        }
    });
    let said = match outcome.as_ref().filter(|(copied, _)| copied == text) {
        Some((_, true)) => "✓ Copied",
        Some((_, false)) => "Selected: press Ctrl+C to copy",
        None => "",
    };
    html! {
        <div class="copyable">
            <div class="bar">
                <h3>{ label }</h3>
                <span class="muted" role="status">{ said }</span>
                { button("Copy", "outlined", copy) }
                { children.clone() }
            </div>
            <textarea ref={node} aria-label={label} readonly=true rows={rows.to_string()}
                value={text.clone()} />
        </div>
    }
}
