//! A word of the answer, run on a side that is an automaton or an expression.

use gloo::utils::document;
use yew::prelude::*;

use crate::browser::scroll_into_view;
use crate::engine::Answer;
use crate::state::{Key, Sight, Store, is_automaton};
use crate::views::chosen_run::can_run;
use crate::views::remarks;
use crate::views::walk::walker;
use crate::widgets::{Figure, Fold, Progress, Source, toggle};

pub const SIDES: [Key; 2] = [Key::Formula, Key::Second];
const PICTURE: &str = "run";

/// The switches that run a word.
pub fn switches(store: &Store, word: &'static str) -> Html {
    let switch = |side: Key| {
        let label = match side {
            Key::Formula if can_run(store, Key::Second) => "Run it on the first",
            Key::Second if can_run(store, Key::Formula) => "Run it on the second",
            _ if is_automaton(store.writing(side)) => "Run it on the drawing",
            _ => "Run it on the expression",
        };
        let (chosen, choose) = store.sight::<String>(Sight::Run, side.name());
        let rewind = store.sight::<usize>(Sight::Read, side.name()).1;
        let onchange = choose.reform(move |is_on| {
            rewind.emit(0);
            let drawing = document().get_element_by_id(&format!("drawing-{}", side.name()));
            drawing.iter().filter(|_| is_on).for_each(scroll_into_view);
            if is_on { word } else { "" }.into()
        });
        toggle(label, chosen == word, onchange)
    };
    let switches = SIDES.into_iter().filter(|&side| can_run(store, side)).map(switch);
    html! { <span class="bar run-switches">{ for switches }</span> }
}

/// What stands under a word while it is run. An automaton has the steps under its drawing, to be seen together.
pub fn details(store: &Store, side: Key, word: &str, run: &Answer) -> Html {
    if store.seen::<String>(Sight::Run, side.name()) != word {
        return html! {};
    }
    let name = format!("{PICTURE}-{}", side.name());
    html! {
        <>
            <Progress answer={run.clone()} />
            { remarks(run, None) }
            if let Some(reply) = &run.shown {
                if let Some(walk) = reply.walks.first().filter(|_| !is_automaton(store.writing(side))) {
                    { walker(store, reply, walk, side.name()) }
                }
                if reply.picture(PICTURE).is_some() {
                    <Fold name={name.clone()} summary="All runs on this word">
                        <Figure source={Source::new(reply)} id={PICTURE} {name} />
                    </Fold>
                }
            }
        </>
    }
}
