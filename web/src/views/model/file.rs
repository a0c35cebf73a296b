//! Opens, takes a dropped file, and downloads a model.

use web_sys::{FileList, HtmlInputElement};
use yew::prelude::*;

use crate::browser::files;
use crate::state::{Action, Key, use_store};
use crate::widgets::button;

#[derive(PartialEq, Properties)]
pub struct ModelFileProps {
    pub field: Key,
    /// `plain`, `smv` or `hoa`.
    pub format: AttrValue,
}

#[component]
pub fn ModelFile(ModelFileProps { field, format }: &ModelFileProps) -> Html {
    let (store, field) = (use_store(), *field);
    let (picker, reader) = (use_node_ref(), use_mut_ref(|| None));
    let open = {
        let store = store.clone();
        Callback::from(move |list: FileList| {
            let Some(file) = list.get(0) else { return };
            let opened = store.on(move |_, text: Result<String, String>| match text {
                Ok(text) => Action::Load(field, text.into()),
                Err(reason) => Action::Notify(Some(reason.into())),
            });
            *reader.borrow_mut() = files::read(file, move |text| opened.emit(text));
        })
    };
    use_effect_with(field, {
        let open = open.clone();
        |_| {
            let listeners = files::listen_for_drops(open);
            || drop(listeners)
        }
    });
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        input.files().into_iter().for_each(|list| open.emit(list));
        // Or the same file, changed on disk, could not be opened again.
        input.set_value("");
    };
    let pick = {
        let picker = picker.clone();
        Callback::from(move |()| picker.cast::<HtmlInputElement>().iter().for_each(|picker| picker.click()))
    };
    let name =
        format!("model.{}", if matches!(format.as_str(), "smv" | "hoa") { format.as_str() } else { "txt" });
    let download = Callback::from(move |()| {
        files::download_text(&name, &store.text(field))
            .unwrap_or_else(|_| store.notify("The browser could not save the model."));
    });
    html! {
        <>
            <input ref={picker} type="file" hidden=true {onchange} />
            { button("Open file", "plain", pick) }
            { button("Download", "plain", download) }
        </>
    }
}
