//! Opens, takes a dropped file, and downloads a model.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, document_element};
use wasm_bindgen::JsCast;
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

use crate::browser::{files, set_class};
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
        Callback::from(move |file: File| {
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
            let listeners = listen_for_drops(open);
            || drop(listeners)
        }
    });
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        input.files().and_then(|files| files.get(0)).into_iter().for_each(|file| open.emit(file));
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

/// The whole page takes the file, as a near miss would make the browser leave the page to show it.
fn listen_for_drops(open: Callback<File>) -> [EventListener; 3] {
    ["dragover", "dragleave", "drop"].map(|name| {
        let open = open.clone();
        EventListener::new_with_options(
            &document(),
            name,
            EventListenerOptions::enable_prevent_default(),
            move |event| {
                let data = event.dyn_ref::<DragEvent>().and_then(DragEvent::data_transfer);
                let Some(data) = data.filter(|data| data.types().includes(&"Files".into(), 0)) else {
                    return;
                };
                event.prevent_default();
                set_class(&document_element(), "dropping", name == "dragover");
                if let Some(file) = data.files().and_then(|files| files.get(0)).filter(|_| name == "drop") {
                    open.emit(file);
                }
            },
        )
    })
}
