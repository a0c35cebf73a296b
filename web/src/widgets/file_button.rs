//! A button that opens files.

use web_sys::{File, FileList, HtmlInputElement};
use yew::prelude::*;

use super::button;
use crate::browser::files;

#[derive(PartialEq, Properties)]
pub struct FileButtonProps {
    pub label: &'static str,
    pub class: &'static str,
    #[prop_or_default]
    pub takes_many: bool,
    /// It also takes the files that are dropped anywhere on the page.
    #[prop_or_default]
    pub takes_drops: bool,
    pub onopen: Callback<Vec<File>>,
}

#[component]
pub fn FileButton(
    FileButtonProps { label, class, takes_many, takes_drops, onopen }: &FileButtonProps,
) -> Html {
    let input = use_node_ref();
    let open =
        onopen.reform(|list: FileList| (0..list.length()).filter_map(|index| list.get(index)).collect());
    use_effect_with(takes_drops.then(|| open.clone()), |open| {
        let listeners = open.clone().map(files::listen_for_drops);
        || drop(listeners)
    });
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        input.files().into_iter().for_each(|list| open.emit(list));
        // Or the same file, changed on disk, could not be opened again.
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
