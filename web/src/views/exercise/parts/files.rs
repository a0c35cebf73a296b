//! Sheets, hand-ins and tables into and out of the page.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::{FileList, HtmlInputElement};
use yew::prelude::*;

use crate::browser::files;
use crate::state::Store;
use crate::widgets::button;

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
    let (input, readers) = (use_node_ref(), use_mut_ref(Vec::new));
    let onopen = onopen.clone();
    let open = Callback::from(move |list: FileList| {
        let files: Vec<_> = (0..list.length()).filter_map(|index| list.get(index)).collect();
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
    use_effect_with(takes_many.then(|| open.clone()), |open| {
        let listeners = open.clone().map(files::listen_for_drops);
        || drop(listeners)
    });
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        input.files().into_iter().for_each(|list| open.emit(list));
        input.set_value("");
    };
    let pick = {
        let input = input.clone();
        Callback::from(move |()| input.cast::<HtmlInputElement>().iter().for_each(|input| input.click()))
    };
    html! {
        <>
            <input ref={input} type="file" multiple={*takes_many} hidden=true {onchange} />
            { button(*label, class, pick) }
        </>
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
