//! The run of a word that Compare has found. A drawing shows it as well as that view.

use pldl::api::{Lasso, Question, Request, Writing};
use yew::prelude::*;

use crate::engine::{Answer, Reply, use_answer};
use crate::state::{Key, Mode, Sight, Store};

/// The words of a reply, each with what a link calls it.
pub fn words(reply: &Reply) -> [(&'static str, Option<&Lasso>); 2] {
    [("witness", reply.witness.as_ref()), ("counterexample", reply.counterexample.as_ref())]
}

/// The run of the word that is chosen for this side, if one is.
#[hook]
pub fn use_run(store: &Store, side: Key, compared: &Answer) -> Answer {
    let chosen: String = store.seen(Sight::Run, side.name());
    let reply = compared.current().filter(|_| store.mode() == Mode::Compare && can_run(store, side));
    let lasso = reply.and_then(|reply| words(reply).into_iter().find(|(name, _)| *name == chosen)?.1);
    let request = lasso.map(|lasso| {
        let mut request = Request::new(Question::Run, store.text(side).as_str());
        (request.word, request.alphabet) = (lasso.word.clone(), store.alphabet_for(side));
        (request.explain, request.budget) = (true, Some(store.budget()));
        request
    });
    use_answer(request.clone()).only(|asked| Some(asked) == request.as_ref())
}

pub fn can_run(store: &Store, side: Key) -> bool {
    store.writing(side) != Writing::Formula
}
