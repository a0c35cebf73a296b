//! Exercises, from a lecturer's [`Sheet`] over the students' [`HandIn`]s to the [`Results`] of a [`Class`].
//!
//! ```
//! use pldl::api::Engine;
//! use pldl::exercises::{Class, HandIn, Mark, Mistake, Sheet};
//!
//! let sheet: Sheet = "pldl sheet 1\ntitle: Week 1\n[reply]\npoints: 2\nsolution: G (req -> F resp)".parse()?;
//! assert_eq!(sheet.tasks[0].names(), ["req", "resp"]);
//!
//! let mut hand_in = HandIn::new(sheet.identity(), "Student A");
//! hand_in.answers.push(("reply".into(), "req -> F resp".into()));
//! let mut class = Class::new(sheet)?;
//! class.add("a.txt", Ok(hand_in));
//!
//! let mut engine = Engine::default();
//! let mark = |(task, answer): (&pldl::exercises::Task, &str)| Mark::from(&engine.answer(&task.request(answer)));
//! let marks: Vec<_> = class.attempts().map(mark).collect();
//! assert_eq!(class.results(&marks)?.rows[0].marks[0].mistake, Some(Mistake::MissingAlways));
//! # Ok::<(), pldl::Error>(())
//! ```

// One answer is judged in `formula`, `word`, `bound` or `repair`, with a reason that does not give the solution away.
// There, the formula of the context is the solution, or what the task is about.
mod bound;
mod claim;
mod class;
mod formula;
mod grade;
mod kinship;
mod mistakes;
mod practice;
mod repair;
mod sheets;
mod trace;
mod word;

pub(crate) use bound::{grade_bound, read_bound};
pub use class::{Class, Mark, Outcome, Results, Row, TaskSummary, WrongAnswer};
pub(crate) use formula::grade_formula;
pub(crate) use grade::Grade;
pub use mistakes::Mistake;
pub use practice::Drill;
pub(crate) use repair::grade_repair;
pub use sheets::{Exercise, HandIn, Points, Sheet, Task};
pub(crate) use word::grade_word;
