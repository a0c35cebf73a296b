//! Judging a student's answer, with a reason that does not give the solution away.
//!
//! The formula of the context is the solution, or what the task is about. The student does not see it.

mod bound;
mod formula;
mod grade;
mod repair;
mod word;

pub(crate) use bound::grade_bound;
pub(crate) use formula::grade_formula;
pub(crate) use grade::Grade;
pub(crate) use repair::grade_repair;
pub(crate) use word::grade_word;
