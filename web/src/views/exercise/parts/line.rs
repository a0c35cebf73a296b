//! A field for plain text that is only a part of a key, or of no key at all.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct LineProps {
    pub label: &'static str,
    pub value: AttrValue,
    pub oninput: Callback<String>,
    #[prop_or_default]
    pub placeholder: &'static str,
    /// Whether Enter starts another line.
    #[prop_or_default]
    pub is_tall: bool,
}

#[component]
pub fn Line(LineProps { label, value, oninput, placeholder, is_tall }: &LineProps) -> Html {
    let (node, is_tall) = (use_node_ref(), *is_tall);
    // The value comes back trimmed, which must not take away a space that was just typed.
    use_effect_with((node.clone(), value.clone()), |(node, value)| {
        let differs =
            |area: &HtmlTextAreaElement| area.value().split_whitespace().ne(value.split_whitespace());
        node.cast().filter(differs).into_iter().for_each(|area| area.set_value(value));
    });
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
            <textarea ref={node} rows={if is_tall { "2" } else { "1" }} aria-label={*label}
                placeholder={*placeholder} {oninput} {onkeydown} />
        </label>
    }
}
