//! Opens, takes a dropped file, and downloads a model.

use web_sys::File;
use yew::prelude::*;

use crate::browser::files;
use crate::state::{Action, Key, use_store};
use crate::widgets::{FileButton, button};

#[derive(PartialEq, Properties)]
pub struct ModelFileProps {
    pub field: Key,
    /// `plain`, `smv` or `hoa`.
    pub format: AttrValue,
}

#[component]
pub fn ModelFile(ModelFileProps { field, format }: &ModelFileProps) -> Html {
    let (store, field) = (use_store(), *field);
    let reader = use_mut_ref(|| None);
    let onopen = {
        let store = store.clone();
        Callback::from(move |chosen: Vec<File>| {
            let Some(file) = chosen.into_iter().next() else { return };
            let opened = store.on(move |_, text: Result<String, String>| match text {
                Ok(text) => Action::Load(field, text.into()),
                Err(reason) => Action::Notify(Some(reason.into())),
            });
            *reader.borrow_mut() = files::read(file, move |text| opened.emit(text));
        })
    };
    let name =
        format!("model.{}", if matches!(format.as_str(), "smv" | "hoa") { format.as_str() } else { "txt" });
    let download = Callback::from(move |()| {
        files::download_text(&name, &store.text(field))
            .unwrap_or_else(|_| store.notify("The browser could not save the model."));
    });
    html! {
        <>
            <FileButton label="Open file" class="plain" takes_drops=true {onopen} />
            { button("Download", "plain", download) }
        </>
    }
}
