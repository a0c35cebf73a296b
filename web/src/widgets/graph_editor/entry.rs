//! A field whose text is handed over on Enter, and also when the user leaves it or it goes away.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::widgets::prose;

#[derive(PartialEq, Properties)]
pub struct EntryProps {
    pub label: &'static str,
    /// What it shows while nothing is typed. A field without a value empties itself for the next text.
    pub value: AttrValue,
    /// A text that was handed over and refused, with the reason.
    pub refused: Option<(String, String)>,
    pub oncommit: Callback<String>,
    /// Escape gives up a refused text.
    pub oncancel: Callback<()>,
}

#[component]
pub fn Entry(EntryProps { label, value, refused, oncommit, oncancel }: &EntryProps) -> Html {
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
    use_effect_with((), {
        let commit = commit.clone();
        |()| move || commit.emit(())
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
            "Escape" if typed.take().is_some() || is_refused => {
                // Or the key would also close the full window.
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
            <input ref={node} type="text" aria-label={*label} placeholder={value.is_empty().then_some("new…")}
                autocapitalize="off" autocomplete="off" spellcheck="false"
                aria-invalid={refused.is_some().to_string()} {oninput} {onkeydown} onblur={commit.reform(drop)} />
            if let Some((_, reason)) = refused {
                <span class="refusal" role="alert">{ prose(reason) }</span>
            }
        </>
    }
}
