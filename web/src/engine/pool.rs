//! Hands requests to workers, and ends the work that nobody waits for.
//!
//! One worker does everything while requests are quick. A slow one brings in another, so that the formula is
//! still read while a long check runs.
//!
//! The first workers have only the part of the module that the first screen needs. A request that needs more traps
//! there, and is asked again of a worker with the whole module.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use js_sys::Date;
use pldl::api::Request;
use wasm_bindgen::JsValue;
use yew::Callback;

use super::program::{Program, load_whole_module};
use super::thread::{Report, Thread};
use super::{Event, Reply};

const MAX_WORKERS: usize = 4;
/// All in milliseconds. A request waits this long for a busy worker before another is started.
const PATIENCE: f64 = 30.0;
/// Unwanted work may go on until it is this old: most is about to finish, and a warm worker is worth keeping.
const GRACE: f64 = 150.0;
/// A worker that has not confirmed a request after this long has died without a word.
const SILENCE: f64 = 15_000.0;
/// After this long without work the first screen is done, and the rest of the module is fetched unasked.
const CALM: f64 = 300.0;
/// Wasm memory never shrinks, so a worker is retired after a search of this many states.
const HEAVY_STATES: u64 = 4_000_000;

const DIED: &str = "The engine stopped unexpectedly on this input, perhaps for lack of memory.";
const NOT_LOADED: &str = "The engine could not be loaded. Check the connection, then reload the page.";
const REST_NOT_LOADED: &str =
    "The part of the engine that this needs could not be loaded. Check the connection, or reload the page.";

pub type Ticket = u32;

struct Job {
    ticket: Ticket,
    request: Rc<Request>,
    /// `None` once the job is unwanted.
    listener: Option<Callback<Event>>,
    /// When it joined the queue, or else when it started.
    since: f64,
    /// The worker's latest report.
    states: Option<u64>,
}

struct Slot {
    id: Ticket,
    thread: Thread,
    job: Option<Job>,
    is_whole: bool,
}

/// The part of the module that the first screen does not need.
#[derive(Clone, Copy, Default, PartialEq)]
enum Rest {
    #[default]
    Untried,
    Loading,
    Loaded,
    /// The next request that needs it tries again.
    Failed,
}

#[derive(Default)]
struct Pool {
    /// `None` while it loads.
    program: Option<Result<Program, ()>>,
    rest: Rest,
    slots: Vec<Slot>,
    queue: VecDeque<Job>,
    /// The jobs that wait for the rest. They outlast a failure, so that one "Try again" revives them all.
    parked: Vec<Job>,
    tickets: Ticket,
    alarm: Option<Timeout>,
    on_death: Callback<()>,
    on_loaded: Callback<()>,
    /// Events are delivered once the pool is no longer borrowed, as a listener may ask again.
    outbox: Vec<(Callback<Event>, Event)>,
}

thread_local!(static POOL: RefCell<Pool> = RefCell::default());

fn update<T>(change: impl FnOnce(&mut Pool) -> T) -> T {
    let (result, outbox) = POOL.with_borrow_mut(|pool| {
        let result = change(pool);
        pool.schedule();
        (result, std::mem::take(&mut pool.outbox))
    });
    outbox.into_iter().for_each(|(listener, event)| listener.emit(event));
    result
}

/// Loads the engine. Requests wait until it is there. `on_loaded` is told when nothing is left to download.
pub fn start(on_loaded: Callback<()>) {
    wasm_bindgen_futures::spawn_local(async {
        let program = Program::load().await.map_err(drop);
        update(|pool| (pool.program, pool.on_loaded) = (Some(program), on_loaded));
    });
}

/// Names who is told when a worker dies.
pub fn on_death(callback: Callback<()>) {
    update(|pool| pool.on_death = callback);
}

pub(super) fn submit(request: Rc<Request>, listener: Callback<Event>) -> Ticket {
    update(|pool| {
        let ticket = pool.ticket();
        pool.queue.push_back(Job {
            ticket,
            request,
            listener: Some(listener),
            since: Date::now(),
            states: None,
        });
        ticket
    })
}

pub(super) fn withdraw(ticket: Ticket) {
    update(|pool| {
        pool.queue.retain(|job| job.ticket != ticket);
        pool.parked.retain(|job| job.ticket != ticket);
        let mut running = pool.slots.iter_mut().filter_map(|slot| slot.job.as_mut());
        running.find(|job| job.ticket == ticket).map(|job| job.listener.take())
    });
}

impl Pool {
    fn ticket(&mut self) -> Ticket {
        self.tickets += 1;
        self.tickets
    }

    fn schedule(&mut self) {
        let now = Date::now();
        let is_overdue = |job: &Job| job.listener.is_none() && now - job.since > GRACE;
        self.slots.retain(|slot| !slot.job.as_ref().is_some_and(is_overdue));
        let is_silent = |job: &Job| job.states.is_none() && now - job.since > SILENCE;
        while let Some(index) = self.slots.iter().position(|slot| slot.job.as_ref().is_some_and(is_silent)) {
            self.bury(index);
        }
        while let Some(index) =
            self.queue.front().map(|job| now - job.since).and_then(|waited| self.free_slot(waited))
        {
            self.begin(index, now);
        }
        if let Some(Err(())) = self.program {
            let listeners = self.queue.drain(..).filter_map(|job| job.listener);
            self.outbox.extend(listeners.map(|listener| (listener, Event::Failed(NOT_LOADED))));
        }
        let is_busy = !self.queue.is_empty() || self.slots.iter().any(|slot| slot.job.is_some());
        self.alarm = match (is_busy, self.rest, &self.program) {
            (true, ..) => Some(Timeout::new(PATIENCE as u32, || update(|_| ()))),
            (false, Rest::Untried, Some(Ok(_))) => {
                Some(Timeout::new(CALM as u32, || update(Self::load_rest)))
            }
            _ => None,
        };
    }

    fn load_rest(&mut self) {
        self.rest = Rest::Loading;
        wasm_bindgen_futures::spawn_local(async {
            let module = load_whole_module().await.ok();
            update(|pool| pool.receive(module));
        });
    }

    fn receive(&mut self, whole: Option<JsValue>) {
        if let (Some(whole), Some(Ok(program))) = (whole, &mut self.program) {
            (program.module, self.rest) = (whole, Rest::Loaded);
            self.tell_parked(|| Event::Progress(0));
            self.queue.extend(self.parked.drain(..));
            self.outbox.push((self.on_loaded.reform(drop), Event::Progress(0)));
        } else {
            self.rest = Rest::Failed;
            self.tell_parked(|| Event::Failed(REST_NOT_LOADED));
        }
    }

    fn tell_parked(&mut self, event: fn() -> Event) {
        self.outbox.extend(self.parked.iter().filter_map(|job| Some((job.listener.clone()?, event()))));
    }

    fn free_slot(&mut self, waited: f64) -> Option<usize> {
        let idle = self.slots.iter().position(|slot| slot.job.is_none());
        // A worker that is still starting is not slow, and a second would only compete with it.
        let all_at_work = self.slots.iter().flat_map(|slot| &slot.job).all(|job| job.states.is_some());
        let may_grow =
            self.slots.is_empty() || (waited >= PATIENCE && all_at_work && self.slots.len() < MAX_WORKERS);
        if idle.is_some() || !may_grow {
            return idle;
        }
        let id = self.ticket();
        let program = self.program.as_ref()?.as_ref().ok()?;
        match Thread::spawn(program, move |report| update(|pool| pool.hear(id, report))) {
            Ok(thread) => {
                self.slots.push(Slot { id, thread, job: None, is_whole: self.rest == Rest::Loaded });
                Some(self.slots.len() - 1)
            }
            Err(_) => {
                self.program = Some(Err(()));
                None
            }
        }
    }

    fn begin(&mut self, index: usize, now: f64) {
        let slot = &mut self.slots[index];
        slot.job = self.queue.pop_front().map(|job| Job { since: now, ..job });
        if slot.job.as_ref().is_some_and(|job| slot.thread.send(&job.request).is_err()) {
            self.bury(index);
        }
    }

    fn hear(&mut self, id: Ticket, report: Report) {
        let Some(index) = self.slots.iter().position(|slot| slot.id == id) else { return };
        let running = &mut self.slots[index].job;
        match report {
            Report::Progress(states) => {
                let Some(job) = running else { return };
                job.states = Some(states);
                let listener = job.listener.clone().filter(|_| states > 0);
                self.outbox.extend(listener.map(|listener| (listener, Event::Progress(states))));
            }
            Report::Done(response) => {
                let Some(job) = running.take() else { return };
                if job.states > Some(HEAVY_STATES) {
                    self.slots.remove(index);
                }
                let event = Event::Answered(Reply(Rc::new((job.request, *response))));
                self.outbox.extend(job.listener.map(|listener| (listener, event)));
            }
            Report::Trapped if !self.slots[index].is_whole => self.ask_again(index),
            Report::Trapped | Report::Died => self.bury(index),
        }
    }

    /// Each trap ends a worker that lacks the rest, so a job comes to a whole one in the end.
    fn ask_again(&mut self, index: usize) {
        let Some(job) = self.slots.remove(index).job.filter(|job| job.listener.is_some()) else { return };
        let job = Job { states: None, ..job };
        match self.rest {
            Rest::Loaded => return self.queue.push_front(job),
            Rest::Loading => {}
            Rest::Untried | Rest::Failed => self.load_rest(),
        }
        self.parked.push(job);
        self.tell_parked(|| Event::Loading);
    }

    /// Forgets a dead worker. The next request starts a new one.
    fn bury(&mut self, index: usize) {
        let listener = self.slots.remove(index).job.and_then(|job| job.listener);
        self.outbox.extend(listener.map(|listener| (listener, Event::Failed(DIED))));
        self.outbox.push((self.on_death.reform(drop), Event::Failed(DIED)));
    }
}
