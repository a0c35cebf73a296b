//! Hands the edits to the owner of the graph one at a time, and keeps the selection in step with their outcomes.
//!
//! The graph on the page lags behind the edits, so the user may still act on a node under its former name.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use yew::prelude::*;

use super::graph::{Apply, Change, GraphEdit, Node, Outcome};
use crate::state::{Action, Sight, Store, use_store};

#[derive(PartialEq)]
pub struct Refusal {
    pub edit: GraphEdit,
    pub reason: String,
}

enum Job {
    /// With the refusal that the user saw when asking for it, which its success takes away.
    Edit(GraphEdit, Option<Rc<Refusal>>),
    /// Undo and Redo wait for their turn too.
    Act(Action),
}

#[derive(Default)]
struct Backlog {
    jobs: VecDeque<Job>,
    is_busy: bool,
    /// The old and the new name of each rename that the graph does not show yet.
    renames: Vec<(String, String)>,
    refusal: Option<Rc<Refusal>>,
}

#[derive(Clone)]
pub struct Queue {
    backlog: Rc<RefCell<Backlog>>,
    apply: Apply,
    store: Store,
    render: UseForceUpdateHandle,
}

#[hook]
pub fn use_queue(apply: &Apply, nodes: &[Node], is_stale: bool) -> Queue {
    let store = use_store();
    let backlog = use_memo(store.session().opening, |_| RefCell::<Backlog>::default());
    let shows = |name: &String| nodes.iter().any(|node| node.name == *name);
    backlog.borrow_mut().renames.retain(|(_, new)| is_stale && !shows(new));
    Queue { backlog, apply: apply.clone(), store, render: use_force_update() }
}

impl Queue {
    pub fn send(&self, mut edit: GraphEdit) {
        self.backlog.borrow().renames.iter().for_each(|(old, new)| edit.follow_rename(old, new));
        self.push(Job::Edit(edit, self.refusal()));
    }

    pub fn on<E>(&self, edit: impl Fn(E) -> GraphEdit + 'static) -> Callback<E> {
        let queue = self.clone();
        Callback::from(move |event| queue.send(edit(event)))
    }

    pub fn act(&self, action: fn() -> Action) -> Callback<()> {
        let queue = self.clone();
        Callback::from(move |()| queue.push(Job::Act(action())))
    }

    pub fn refusal(&self) -> Option<Rc<Refusal>> {
        self.backlog.borrow().refusal.clone()
    }

    pub fn dismiss_refusal(&self) {
        self.backlog.borrow_mut().refusal = None;
        self.render.force_update();
    }

    pub fn select(&self, name: &str) {
        self.store.dispatch(Action::See(Sight::Selected, "".into(), self.present_name(name)));
    }

    pub fn is_selected(&self, name: &str) -> bool {
        self.store.seen::<String>(Sight::Selected, "") == self.present_name(name)
    }

    fn present_name(&self, name: &str) -> String {
        let renames = &self.backlog.borrow().renames;
        renames.iter().fold(name, |name, (old, new)| if name == old { new } else { name }).into()
    }

    fn push(&self, job: Job) {
        self.backlog.borrow_mut().jobs.push_back(job);
        self.advance();
    }

    fn advance(&self) {
        while let Some(job) = self.next_job() {
            match job {
                Job::Act(action) => self.store.dispatch(action),
                Job::Edit(edit, seen) => {
                    self.backlog.borrow_mut().is_busy = true;
                    let (queue, asked) = (self.clone(), edit.clone());
                    let done = move |outcome| queue.finish(asked.clone(), seen.as_ref(), outcome);
                    self.apply.emit((edit, done.into()));
                }
            }
        }
    }

    fn next_job(&self) -> Option<Job> {
        let mut backlog = self.backlog.borrow_mut();
        if backlog.is_busy { None } else { backlog.jobs.pop_front() }
    }

    fn finish(&self, edit: GraphEdit, seen: Option<&Rc<Refusal>>, outcome: Outcome) {
        match outcome {
            Ok(added) => {
                self.backlog.borrow_mut().refusal.take_if(|refusal| Some(&*refusal) == seen);
                added.iter().for_each(|name| self.select(name));
                if let GraphEdit::Change(old, Change::Rename(new)) = edit {
                    self.follow_rename(old, new);
                }
            }
            Err(reason) => self.backlog.borrow_mut().refusal = Some(Rc::new(Refusal { edit, reason })),
        }
        self.backlog.borrow_mut().is_busy = false;
        self.render.force_update();
        self.advance();
    }

    fn follow_rename(&self, old: String, new: String) {
        if self.is_selected(&old) {
            self.select(&new);
        }
        let mut backlog = self.backlog.borrow_mut();
        for job in &mut backlog.jobs {
            if let Job::Edit(edit, _) = job {
                edit.follow_rename(&old, &new);
            }
        }
        backlog.renames.push((old, new));
    }
}
