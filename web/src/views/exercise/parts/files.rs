//! Sheets, hand-ins and tables into and out of the page.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::File;
use yew::prelude::*;

use crate::browser::files;
use crate::state::Store;
use crate::widgets::{FileButton, button};

/// The name of each file, and its text or why there is none.
pub type Opened = Vec<(String, Result<String, String>)>;

#[derive(PartialEq, Properties)]
pub struct PickerProps {
    pub label: &'static str,
    pub class: &'static str,
    /// It takes any number of files, and also those that are dropped anywhere on the page.
    #[prop_or_default]
    pub takes_many: bool,
    pub onopen: Callback<Opened>,
}

#[component]
pub fn Picker(PickerProps { label, class, takes_many, onopen }: &PickerProps) -> Html {
    let (readers, onopen) = (use_mut_ref(Vec::new), onopen.clone());
    let open = Callback::from(move |files: Vec<File>| {
        let texts = Rc::new(RefCell::new(vec![None; files.len()]));
        for (index, file) in files.into_iter().enumerate() {
            let (name, texts, onopen) = (file.name(), texts.clone(), onopen.clone());
            let reader = files::read(file, move |text| {
                texts.borrow_mut()[index] = Some((name, text));
                if texts.borrow().iter().all(Option::is_some) {
                    onopen.emit(texts.take().into_iter().flatten().collect());
                }
            });
            readers.borrow_mut().push(reader);
        }
    });
    html! {
        <FileButton label={*label} class={*class} takes_many={*takes_many} takes_drops={*takes_many} onopen={open} />
    }
}

/// A button that saves a text.
pub fn download(
    store: &Store,
    label: &'static str,
    name: String,
    text: impl Fn() -> String + 'static,
) -> Html {
    let store = store.clone();
    let save = move |()| {
        files::download_text(&name, &text())
            .unwrap_or_else(|_| store.notify("The browser could not save the file."))
    };
    button(label, "outlined", save.into())
}

/// The words of a title, as any file system takes them.
pub fn file_name(title: &str, extension: &str) -> String {
    let words = title.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty());
    format!("{}.{extension}", words.take(12).collect::<Vec<_>>().join("-"))
}
