//! A word stepped through an automaton, one letter at a time.

use pldl::api::{Frame, PictureKind, Walk};
use yew::prelude::*;

use crate::engine::Reply;
use crate::state::{Sight, Store};
use crate::widgets::{Figure, Source, count, prose, stepper};

/// What a picture shows of a walk.
#[derive(Clone, Default, PartialEq)]
pub struct Walked {
    pub marked: Vec<String>,
    pub dead: Vec<String>,
    pub controls: Html,
}

/// The frame that has been stepped to. `name` is what a link calls the picture.
pub fn walked(store: &Store, walk: &Walk, name: &str) -> Walked {
    let (read, onstep) = store.sight(Sight::Read, name);
    let Some(last) = walk.frames.len().checked_sub(1) else { return Walked::default() };
    let at = last.min(read);
    let Frame { states, edges, dead, sentence, .. } = &walk.frames[at];
    let controls = html! {
        <div class="walk" data-testid="walk">
            { stepper("letter", format!("{} read", count(at as u64, "letter")), (at, last), &onstep) }
            <p aria-live="polite">{ prose(sentence) }</p>
        </div>
    };
    Walked { marked: [&states[..], edges].concat(), dead: dead.clone(), controls }
}

/// A walk on the picture that came with it.
pub fn walker(store: &Store, reply: &Reply, walk: &Walk, name: &str) -> Html {
    let Walked { marked, dead, controls } = walked(store, walk, name);
    html! {
        <Figure source={Source::new(reply)} id={walk.picture.clone()} name={name.to_owned()} {marked} {dead}>
            { controls }
        </Figure>
    }
}

/// The walk through an automaton that was written, or that of an expression, and then all its runs.
pub fn runs(store: &Store, reply: &Reply) -> Html {
    html! {
        <div class="figures">
            for walk in &reply.walks {
                { walker(store, reply, walk, &walk.picture) }
            }
            for picture in reply.pictures.iter().filter(|it| it.kind == PictureKind::Run) {
                <Figure source={Source::new(reply)} id={picture.id.clone()} />
            }
        </div>
    }
}
