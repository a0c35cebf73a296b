//! A file that is dropped on a field, as one in HOA, becomes its text.

use yew::prelude::*;

use crate::browser::files;
use crate::state::{Action, Key, Store};

/// The listener for `dragover` and `drop`. In the views with a model, all files are the model's.
#[hook]
pub fn use_dropped_file(store: &Store, field: Key) -> Option<Callback<DragEvent>> {
    let reader = use_mut_ref(|| None);
    let opened = store.on(move |_, text: Result<String, String>| match text {
        Ok(text) => Action::Load(field, text.into()),
        Err(reason) => Action::Notify(Some(reason.into())),
    });
    let listener = Callback::from(move |event: DragEvent| {
        let Some(data) = files::dragged(&event) else { return };
        event.prevent_default();
        if let Some(file) = data.files().and_then(|list| list.get(0)).filter(|_| event.type_() == "drop") {
            let opened = opened.clone();
            *reader.borrow_mut() = files::read(file, move |text| opened.emit(text));
        }
    });
    store.takes_languages().then_some(listener)
}
