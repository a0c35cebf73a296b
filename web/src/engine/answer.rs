//! The hook with which a component keeps the answer to a request that changes as the user types.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use pldl::api::{Message, Request, Verdict};
use yew::prelude::*;

use super::{Event, Reply, pool};
use crate::state::Opening;

/// Recent replies make a return to a view, Undo and the Back button immediate.
const RECENT_REPLIES: usize = 40;
const MAX_RECENT_BYTES: usize = 100_000;

thread_local!(static RECENT: RefCell<VecDeque<Reply>> = RefCell::default());

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    /// Nothing is asked.
    Idle,
    /// So many states are stored.
    Working(u64),
    Done,
    Cancelled,
    Failed(&'static str),
}

#[derive(Clone, PartialEq)]
pub struct Answer {
    pub status: Status,
    /// The last reply that has something to show. It stays while the input is broken or the next is under way.
    pub shown: Option<Reply>,
    latest: Option<Reply>,
    pub cancel: Callback<()>,
    pub retry: Callback<()>,
}

impl Answer {
    /// The reply to the current request, unless that is only an error.
    pub fn current(&self) -> Option<&Reply> {
        self.latest.as_ref().filter(|reply| self.status == Status::Done && has_content(reply))
    }

    /// What is shown, unless no reply will replace it.
    pub fn unless_given_up(&self) -> Option<&Reply> {
        let is_given_up =
            matches!(self.status, Status::Cancelled | Status::Failed(_)) || self.error().is_some();
        self.shown.as_ref().filter(|_| !is_given_up)
    }

    /// The same, but showing nothing of an earlier request that is of another kind.
    pub fn only(&self, is_wanted: impl Fn(&Request) -> bool) -> Self {
        Self { shown: self.shown.clone().filter(|reply| is_wanted(reply.request())), ..self.clone() }
    }

    pub fn verdict(&self) -> Option<Verdict> {
        self.current()?.verdict
    }

    /// The latest error. Like the notes, it outlasts a keystroke, so that it does not flicker.
    pub fn error(&self) -> Option<&Message> {
        self.latest.as_ref()?.error.as_ref()
    }

    /// That error, or else those of the specifications.
    pub fn errors(&self) -> impl Iterator<Item = &Message> {
        let results =
            self.latest.iter().flat_map(|reply| reply.results.iter().chain(&reply.ctl_results).flatten());
        self.error().into_iter().chain(results.filter_map(|result| result.error.as_ref()))
    }

    pub fn notes(&self) -> &[Message] {
        self.latest.as_ref().map_or(&[], |reply| &reply.notes)
    }

    /// Whether the error and the notes belong to the current request.
    pub fn is_final(&self) -> bool {
        self.latest.is_none() || self.status == Status::Done
    }

    /// The class that dims what belongs to an earlier input.
    pub fn staleness(&self) -> Option<&'static str> {
        self.current().is_none().then_some("stale")
    }
}

/// An unfinished model has an error, but also a summary and a picture.
fn has_content(reply: &Reply) -> bool {
    reply.error.is_none() || reply.model.is_some()
}

struct Tracker {
    request: Option<Rc<Request>>,
    ticket: Option<pool::Ticket>,
    answer: Answer,
}

#[hook]
pub fn use_answer(request: Option<Request>) -> Answer {
    let render = use_force_update();
    let tracker = use_mut_ref(Tracker::new);
    use_effect_with((), {
        let tracker = tracker.clone();
        |()| move || tracker.borrow_mut().stop(Status::Idle)
    });
    // An answer about other work does not stay, not even dimmed.
    let opening = use_context::<Opening>();
    if use_mut_ref(|| opening).replace(opening) != opening {
        tracker.borrow_mut().forget_unless_about(request.as_ref());
    }
    // Asking during the render, and not in an effect, means that no frame shows an old verdict as current.
    if tracker.borrow().request.as_deref() != request.as_ref() {
        ask(&tracker, request.map(Rc::new), &render);
    }
    let controls = use_memo((), |()| {
        let control = |action: fn(&Rc<RefCell<Tracker>>, &UseForceUpdateHandle)| {
            let (tracker, render) = (tracker.clone(), render.clone());
            Callback::from(move |()| {
                action(&tracker, &render);
                render.force_update();
            })
        };
        let cancel = control(|tracker, _| tracker.borrow_mut().stop(Status::Cancelled));
        let retry = control(|tracker, render| {
            let request = tracker.borrow().request.clone();
            ask(tracker, request, render);
        });
        (cancel, retry)
    });
    let (cancel, retry) = (*controls).clone();
    Answer { cancel, retry, ..tracker.borrow().answer.clone() }
}

fn ask(shared: &Rc<RefCell<Tracker>>, request: Option<Rc<Request>>, render: &UseForceUpdateHandle) {
    let mut tracker = shared.borrow_mut();
    tracker.stop(Status::Idle);
    tracker.request = request.clone();
    let Some(request) = request else {
        tracker.answer.latest = None;
        return;
    };
    let is_same_question = |reply: &Reply| reply.request().question == request.question;
    tracker.answer.shown.take_if(|reply| !is_same_question(reply));
    tracker.answer.latest.take_if(|reply| !is_same_question(reply));
    if let Some(reply) =
        RECENT.with_borrow(|recent| recent.iter().find(|reply| *reply.request() == *request).cloned())
    {
        return tracker.hear(Event::Answered(reply));
    }
    tracker.answer.status = Status::Working(0);
    drop(tracker);

    let (listening, render) = (shared.clone(), render.clone());
    let listener = Callback::from(move |event| {
        if let Event::Answered(reply) = &event {
            remember(reply);
        }
        listening.borrow_mut().hear(event);
        render.force_update();
    });
    let ticket = pool::submit(request, listener);
    shared.borrow_mut().ticket = Some(ticket);
}

fn remember(reply: &Reply) {
    if reply.request().model.len() + reply.request().formula.len() < MAX_RECENT_BYTES {
        RECENT.with_borrow_mut(|recent| {
            recent.truncate(RECENT_REPLIES - 1);
            recent.push_front(reply.clone());
        });
    }
}

impl Tracker {
    fn new() -> Self {
        let (cancel, retry) = (Callback::noop(), Callback::noop());
        Self {
            request: None,
            ticket: None,
            answer: Answer { status: Status::Idle, shown: None, latest: None, cancel, retry },
        }
    }

    fn stop(&mut self, status: Status) {
        if let Some(ticket) = self.ticket.take() {
            pool::withdraw(ticket);
        }
        self.answer.status = status;
    }

    fn forget_unless_about(&mut self, request: Option<&Request>) {
        for reply in [&mut self.answer.shown, &mut self.answer.latest] {
            reply.take_if(|reply| Some(reply.request()) != request);
        }
    }

    fn hear(&mut self, event: Event) {
        match event {
            Event::Progress(states) => {
                (self.answer.status, self.answer.latest) = (Status::Working(states), None)
            }
            Event::Failed(reason) => {
                (self.answer.status, self.answer.latest) = (Status::Failed(reason), None)
            }
            Event::Answered(reply) => {
                if has_content(&reply) {
                    self.answer.shown = Some(reply.clone());
                }
                (self.answer.status, self.answer.latest) = (Status::Done, Some(reply));
            }
        }
    }
}
