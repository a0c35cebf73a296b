//! The engine, and what it keeps from one request to the next.

use alloc::rc::Rc;
use alloc::string::String;
use core::cell::Cell;

use super::inquiry::Inquiry;
use super::questions::Solved;
use super::{Request, Response};
use crate::budget::Budget;
use crate::model::Model;

/// Answers requests. It remembers the last model and the last controller, so keep one engine while a formula is being typed.
///
/// ```
/// use pldl::api::{Engine, Question, Request, Value, Verdict};
///
/// let mut request = Request::new(Question::Check, "G (req -> F{<=x} resp)");
/// request.model = "idle {} -> idle, asked \n asked {req} -> busy \n busy {} -> done \n done {resp} -> idle".into();
/// request.optimize = true;
///
/// let response = Engine::default().answer(&request);
/// assert_eq!(response.verdict, Some(Verdict::Holds));
/// assert_eq!(response.optimum.unwrap()[0]["x"], Value::Finite(2));
/// ```
#[derive(Default)]
pub struct Engine {
    memory: Memory,
}

#[derive(Default)]
pub(super) struct Memory {
    /// The last model, with its text if that is worth keeping.
    pub model: Cell<Option<(Option<String>, Rc<Model>)>>,
    pub solved: Cell<Option<Rc<Solved>>>,
}

impl Engine {
    /// Answers a request. Bad input gives a response with an `error`.
    pub fn answer(&mut self, request: &Request) -> Response {
        self.answer_while(request, &|_| true)
    }

    /// Answers a request, and tells `proceed` now and then how many states it has stored.
    /// If that returns `false`, the search stops.
    ///
    /// ```
    /// use pldl::api::{Engine, Question, Request, Verdict};
    ///
    /// let request = Request::new(Question::Sat, "X[100000] a & G (a -> X !a)");
    /// let response = Engine::default().answer_while(&request, &|states| states < 1000);
    /// assert_eq!(response.verdict, Some(Verdict::Unknown));
    /// ```
    pub fn answer_while(&mut self, request: &Request, proceed: &dyn Fn(u64) -> bool) -> Response {
        let budget = Budget::new(request.budget.unwrap_or(Request::DEFAULT_BUDGET), proceed);
        let mut inquiry = Inquiry::new(request, &budget, &self.memory);
        let outcome = inquiry.answer();
        inquiry.finish(outcome)
    }
}
