//! The engine, as the page sees it: requests go to a few workers, so the page itself never waits.

mod answer;
mod pool;
mod thread;
mod worker;

use std::ops::Deref;
use std::rc::Rc;

pub use answer::{Answer, Status, use_answer};
use pldl::api::{Engine, Request, Response};
pub use pool::on_death;
pub use worker::serve;
use yew::Callback;

/// A request with its response. Copies are cheap, and equal only to each other.
#[derive(Clone)]
pub struct Reply(Rc<(Rc<Request>, Response)>);

impl Reply {
    pub fn request(&self) -> &Request {
        &self.0.0
    }
}

impl Deref for Reply {
    type Target = Response;

    fn deref(&self) -> &Response {
        &self.0.1
    }
}

impl PartialEq for Reply {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// What becomes of a request.
#[derive(Clone)]
enum Event {
    /// So many states are stored.
    Progress(u64),
    Answered(Reply),
    /// Why there will be no answer.
    Failed(&'static str),
}

/// Answers without a worker. This is for an edit of a text, which needs no search and must be made before the next click.
pub fn ask_now(request: &Request) -> Result<Response, String> {
    let response = Engine::default().answer(request);
    response.error.clone().map_or(Ok(response), |error| Err(error.message))
}

/// Asks once, as for a replay. An error comes as its message.
pub fn ask(request: Request, done: Callback<Result<Reply, String>>) {
    let listener = Callback::from(move |event| match event {
        Event::Progress(_) => {}
        Event::Answered(reply) => {
            done.emit(reply.error.clone().map_or(Ok(reply), |error| Err(error.message)))
        }
        Event::Failed(reason) => done.emit(Err(reason.into())),
    });
    pool::submit(Rc::new(request), listener);
}
