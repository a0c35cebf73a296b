//! Models in the input language of NuSMV, explored state by state.
//!
//! 1. [`lexer`], [`parser`], [`expressions`] and [`modules`] read the text into an [`ast`].
//! 2. [`hierarchy`] instantiates `main`; [`resolve`] and [`compile`] turn expressions into [`term`]s over its
//!    [`variable`]s, and [`machine`] gathers them into rules for the first and the next state.
//! 3. [`explore`] lists the reachable states in a [`table`], asking [`solve`] for the successors of each.
//! 4. [`states`] labels them by the atoms of a formula or a [`specification`], with [`evaluate`].

mod ast;
mod compile;
mod evaluate;
mod explore;
mod expressions;
mod hierarchy;
mod lexer;
mod machine;
mod modules;
mod parser;
mod resolve;
mod solve;
mod specification;
mod states;
mod table;
mod term;
mod variable;

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

use self::compile::Compiler;
use self::explore::explore;
use self::machine::Machine;
use self::states::SmvStates;
use super::labels::Atom;
use super::{Model, ModelError};
use crate::budget::Budget;
use crate::order::Order;
use crate::syntax::{Diagnostic, Span};

type Checked<T> = Result<T, ModelError>;

/// The most operators, parentheses and defines around any part of an expression.
const MAX_NESTING: u32 = 250;

/// States that tell `n` more valuations of the inputs apart have up to `n²` times the edges. Up to this many, all
/// inputs are kept, so that paths show them and any formula can speak of them.
const EDGES_WITH_ALL_INPUTS: u64 = 1 << 20;

/// The states keep at least the inputs that the file or the `asked` atoms mention.
pub(super) fn read(text: &str, asked: &[Atom], budget: &Budget) -> Checked<Model> {
    let tokens = lexer::tokens(text, budget)?;
    let (modules, notes) = modules::parse(text, &tokens)?;
    let mut compiler = Compiler::new(&modules, budget)?;
    let mut machine = Machine::of(&mut compiler)?;
    let fairness = machine::fairness(&mut compiler)?;
    let (specifications, mut atoms) = specification::specifications(&mut compiler, &tokens)?;
    // An atom that does not compile is refused when the labels are made.
    for atom in asked {
        atoms.extend(
            specification::atom(&mut compiler, atom.name, atom.span).map(|term| (atom.name.into(), term)),
        );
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
    Ok(Model {
        transitions,
        specifications,
        notes,
        states: Box::new(SmvStates { modules, vocabulary, space }),
    })
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::new(
        span,
        "This is nested too deeply. The limit is 250 levels for expressions and 50 for modules.",
    )
}

fn unsupported(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(span, format!("{what} is not supported."))
}
