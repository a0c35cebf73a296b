//! Models in the input language of NuSMV, explored state by state.
//!
//! 1. [`lexer`], [`parser`], [`expressions`] and [`modules`] read the text into an [`ast`].
//! 2. [`hierarchy`] instantiates `main`; [`resolve`] and [`compile`] turn expressions into [`term`]s over its
//!    [`variable`]s, and [`machine`] gathers them into rules for the first and the next state.
//! 3. [`explore`] lists the reachable states in a [`table`], asking [`solve`] for the successors of each.
//! 4. [`states`] labels them by the atoms of a formula or a [`specification`], with [`evaluate`].

mod compile;
mod errors;
mod evaluate;
mod explore;
mod parse;
mod solve;
mod term;
mod variable;

use alloc::boxed::Box;
use alloc::vec::Vec;

use self::compile::hierarchy::instantiate;
use self::compile::machine::{Machine, fairness};
use self::compile::specification::{compile_atom, specifications};
use self::errors::Checked;
use self::explore::space::explore;
use self::explore::states::SmvStates;
use self::parse::lexer::tokenize;
use self::parse::modules::parse_modules;
use super::labels::Atom;
use super::specification::Specification;
use super::states::StateGraph;
use crate::budget::Budget;
use crate::order::Order;

/// States that tell `n` more valuations of the inputs apart have up to `n²` times the edges. Up to this many, all
/// inputs are kept, so that paths show them and any formula can speak of them.
const EDGES_WITH_ALL_INPUTS: u64 = 1 << 20;

/// The states keep at least the inputs that the file or the `asked` atoms mention.
pub(super) fn read(text: &str, asked: &[Atom], budget: &Budget) -> Checked<(StateGraph, Vec<Specification>)> {
    let tokens = tokenize(text, budget)?;
    let (modules, notes) = parse_modules(text, &tokens)?;
    let mut compiler = instantiate(&modules, budget)?;
    let mut machine = Machine::of(&mut compiler)?;
    let fairness = fairness(&mut compiler)?;
    let (specifications, mut atoms) = specifications(&mut compiler, &tokens)?;
    // An atom that does not compile is refused when the labels are made.
    for atom in asked {
        atoms.extend(compile_atom(&mut compiler, atom.name, atom.span).map(|term| (atom.name.into(), term)));
    }

    let conditions = fairness.iter().flat_map(|it| it.premise.into_iter().chain([it.conclusion]));
    let mut mentioned = compiler.terms.variables(conditions.chain(atoms.iter().map(|&(_, term)| term)));
    atoms.order();
    atoms.dedup_by(|a, b| a.0 == b.0);
    for (name, term) in atoms {
        if compiler.terms.facts(term).reads_next {
            mentioned.push(machine.add_step_atom(&mut compiler, name, term));
        }
    }
    let size = |&input: &u32| compiler.vocabulary.variable(input).domain.size();
    let inputs: Vec<_> = compiler.vocabulary.of_role(true).filter(|input| size(input) > 1).collect();
    let (observed, others): (Vec<_>, Vec<_>) =
        inputs.iter().partition(|it| mentioned.binary_search(it).is_ok());

    let (mut space, mut transitions) = explore(&compiler, &machine, &observed)?;
    let factor = others.iter().map(size).fold(1, u64::saturating_mul);
    if factor > 1
        && factor.saturating_pow(2).saturating_mul(transitions.edges() as u64) <= EDGES_WITH_ALL_INPUTS
    {
        (space, transitions) = explore(&compiler, &machine, &inputs)?;
    }
    let vocabulary = compiler.vocabulary.clone();
    drop(compiler);
    let states = Box::new(SmvStates { modules, vocabulary, space });
    Ok((StateGraph { transitions, notes, states }, specifications))
}
