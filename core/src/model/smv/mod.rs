//! Models in the input language of NuSMV.
//!
//! 1. [`parse`] reads the text into modules.
//! 2. [`compile`] flattens them into [`term`]s over [`variable`]s, and into rules for the first and the next state.
//! 3. [`solve`] finds all states that the rules allow, and [`evaluate`] the value of a term on the way.
//! 4. [`explore`] lists the reachable states for the checkers, and [`simulate`] takes one step at a time.
//! 5. [`symbolic`] finds them as one set where there are too many to list, and [`engines`] chooses between the two.

mod compile;
mod ctl_answer;
mod deadlock;
mod engines;
mod errors;
mod evaluate;
mod explore;
mod parse;
mod partition;
mod propositions;
mod simulate;
mod solve;
mod symbolic;
mod term;
mod variable;
mod word;

use alloc::sync::Arc;

use self::compile::program::Program;
use self::compile::specification::specifications;
use self::errors::Checked;
use self::explore::unexplored::unexplored;
use self::parse::lexer::{dashed_names, tokenize};
use self::parse::macros::expand_macros;
use self::parse::modules::parse_modules;
use super::specification::Specifications;
use super::states::StateGraph;
use crate::budget::Budget;

pub(crate) use engines::{Engines, Explored, TINY};
pub(crate) use errors::unless_exhausted;
pub(crate) use explore::explorer::SMALL;
pub(crate) use explore::linear::state_graph;
pub(crate) use parse::modules::Source;
pub(crate) use simulate::Simulation;
pub(crate) use symbolic::linear::SymbolicSystem;
pub(crate) use symbolic::reachable::Reachable;

/// Reads the text and checks its names and sorts, but explores nothing.
pub(super) fn read(text: &str, budget: &Budget) -> Checked<(Arc<Source>, Specifications, StateGraph)> {
    let dashed = dashed_names(text);
    let tokens = expand_macros(text, tokenize(text, &dashed, budget)?, budget)?;
    let source = parse_modules(text, &tokens, dashed)?;
    let mut program = Program::new(&source, &[], &[], budget)?;
    let mut graph = unexplored(&source, &program, budget);
    let all = specifications(&mut program.compiler, &source, &tokens)?;
    graph.notes.extend(program.compiler.note_on_bits());
    drop(program);
    Ok((Arc::new(source), all, graph))
}
