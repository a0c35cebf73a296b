//! Fields whose text is read while it is typed, and which hold only a part of a key or none at all.

use js_sys::Reflect;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::state::use_store;

/// The node of a field that shows `value`. What the user has typed stays for as long as it `means` that value, so that
/// `2.` can go on to `2.75`, and a text that means nothing yet stays until the value changes.
#[hook]
pub fn use_field(value: AttrValue, means: fn(&str) -> Option<String>) -> NodeRef {
    let (store, node, shown) = (use_store(), use_node_ref(), use_mut_ref(|| None));
    let field = node.clone();
    use_effect(move || {
        // After a slow render Yew pauses, and the user may have typed on in the pause.
        let Some(field) = field.get().filter(|_| !store.is_outdated()) else { return };
        let typed =
            Reflect::get(&field, &"value".into()).ok().and_then(|it| it.as_string()).unwrap_or_default();
        if shown.replace(Some(value.clone())).as_ref() != Some(&value) && means(&typed) != means(&value) {
            let _ = Reflect::set(&field, &"value".into(), &value.as_str().into());
        }
    });
    node
}

/// Words mean the same whatever spaces stand between them.
pub fn words(text: &str) -> Option<String> {
    Some(text.split_whitespace().collect::<Vec<_>>().join(" "))
}

#[derive(PartialEq, Properties)]
#[allow(unpredictable_function_pointer_comparisons, reason = "a needless render does no harm")]
pub struct LineProps {
    pub label: &'static str,
    pub value: AttrValue,
    pub oninput: Callback<String>,
    #[prop_or(words)]
    pub means: fn(&str) -> Option<String>,
    #[prop_or_default]
    pub placeholder: &'static str,
    /// Whether Enter starts another line.
    #[prop_or_default]
    pub is_tall: bool,
}

#[component]
pub fn Line(LineProps { label, value, oninput, means, placeholder, is_tall }: &LineProps) -> Html {
    let (node, is_tall) = (use_field(value.clone(), *means), *is_tall);
    let oninput = oninput.reform(move |event: InputEvent| {
        let text = event.target_unchecked_into::<HtmlTextAreaElement>().value();
        if is_tall { text } else { text.replace('\n', " ") }
    });
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" && !is_tall {
            event.prevent_default();
        }
    };
    html! {
        <label class="line">
            <span>{ *label }</span>
            <textarea ref={node} rows={if is_tall { "2" } else { "1" }} aria-label={*label} defaultvalue={value.clone()}
                placeholder={*placeholder} {oninput} {onkeydown} />
        </label>
    }
}
