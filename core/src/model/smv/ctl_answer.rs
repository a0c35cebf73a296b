//! The answer to a SPEC, a CTLSPEC or a COMPUTE, with the values of the variables on its path.

use alloc::string::String;
use alloc::vec::Vec;

use super::compile::program::Program;
use super::errors::Checked;
use super::parse::modules::Source;
use crate::ctl::{self, Evidence, Question, Structure};
use crate::model::labels::Atom;
use crate::model::snapshot::Snapshot;
use crate::model::specification::{CtlAnswer, CtlPath};

/// How the positions of a structure are shown.
pub(crate) struct Showing<'a, P> {
    pub source: &'a Source,
    pub left_out: Vec<&'a str>,
    /// Is told whether to show the inputs of the step too.
    pub snapshot: &'a mut dyn FnMut(&P, bool) -> Snapshot,
}

/// The program must be that of the `atoms`, which the question refers to by index, and which hold in the `truths`.
pub(crate) fn answer<S: Structure>(
    structure: &S,
    truths: &[S::Set],
    program: &Program,
    atoms: &[Atom],
    question: &Question,
    showing: Showing<S::Position>,
) -> Checked<CtlAnswer> {
    let formula = match question {
        Question::Holds(formula) => formula,
        Question::LeastDelay(ends) => {
            return Ok(CtlAnswer::Delay(ctl::least_delay(structure, truths, ends)?));
        }
        Question::GreatestDelay(ends) => {
            return Ok(CtlAnswer::Delay(ctl::greatest_delay(structure, truths, ends)?));
        }
    };
    let outcome = ctl::check(structure, truths, formula)?;
    let refuted_in = outcome.refuted_in.map(|position| (showing.snapshot)(&position, false));
    let mut snapshot = |position: &S::Position| {
        let mut snapshot = (showing.snapshot)(position, true);
        for (atom, _) in atoms.iter().zip(truths).filter(|(_, states)| S::contains(states, position)) {
            if snapshot.props.iter().all(|name| name != atom.name) {
                snapshot.props.push(atom.name.into());
            }
        }
        snapshot
    };
    let shown = |Evidence { path, findings }: Evidence<_>| {
        structure
            .budget()
            .spend((path.len() * (3 * program.compiler.vocabulary.variables.len() + atoms.len())) as u64)?;
        Ok(CtlPath {
            lasso: path.map(&mut snapshot),
            atoms: atoms.iter().map(|atom| atom.name.into()).collect(),
            left_out: showing.left_out.into_iter().map(String::from).collect(),
            findings: findings.into_iter().map(|it| (showing.source.quote(it.span), it)).collect(),
        })
    };
    Ok(CtlAnswer::Verdict {
        refuted_in,
        ignores_compassion: program.machine.fairness.iter().any(|it| it.premise.is_some()),
        is_vacuous: outcome.is_vacuous,
        ignores_a_start: outcome.ignores_a_start,
        path: outcome.evidence.and_then(|evidence| evidence.map(shown).transpose()),
    })
}
