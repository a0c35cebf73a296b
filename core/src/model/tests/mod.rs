//! The readers are judged by the graphs that they give, and by what the checker then says of them.

mod hoa;
mod native;
mod random_model;
mod smv;
mod smv_cone;
mod smv_language;
mod smv_random;
mod smv_slips;
mod smv_symbolic;

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::{Model, ModelError};
use crate::check::{Checker, Outcome, System};
use crate::logic::{FormulaId, Formulas, lower};
use crate::syntax::{Diagnostic, parse, tree};
use crate::testing::ample;

fn read(text: &str) -> Model {
    let list = |mut model: Model| model.observe_for_picture(&[], &ample()).map(|()| model);
    Model::read(text, &ample()).and_then(list).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

fn refusal(text: &str) -> Diagnostic {
    match Model::read(text, &ample()) {
        Err(ModelError::Invalid(error)) => error,
        other => panic!("{text}\n{:?}", other.map(|model| listing(&model))),
    }
}

/// The model in a line, with `>` before initial states: `>s {a} -> s t; t {} -> s`.
fn listing(model: &Model) -> String {
    let line = |state| {
        let successors: Vec<_> =
            model.transitions.successors(state).iter().map(|&it| model.state_name(it)).collect();
        let mark = if model.transitions.initial.contains(&state) { ">" } else { "" };
        alloc::format!(
            "{mark}{} {} -> {}",
            model.state_name(state),
            model.label_text(state),
            successors.join(" ")
        )
    };
    (0..model.transitions.states() as u32).map(line).collect::<Vec<_>>().join("; ")
}

fn satisfies(model: &Model, tree: &tree::Formula, is_fair: bool) -> bool {
    let (mut formulas, budget, mut model) = (Formulas::default(), ample(), model.clone());
    assert!(model.list(&[tree], u64::MAX, &budget).unwrap());
    let formula = lower(&mut formulas, tree, 0).formula;
    let (mut labelling, _) = model.labelling(&mut formulas, &[tree], &budget).unwrap();
    if !is_fair {
        labelling.fairness = FormulaId::TRUE;
    }
    let system = System { transitions: &model.transitions, labelling: &labelling };
    matches!(Checker::new(&mut formulas, system, &budget).check(formula).unwrap(), Outcome::Holds(_))
}

fn holds(model: &Model, formula: &str) -> bool {
    satisfies(model, &parse(formula).unwrap().formula, true)
}

/// The number of distinct labels and the notes, or the error.
fn ask(model: &Model, formula: &str) -> Result<(usize, Vec<String>), String> {
    let tree = parse(formula).unwrap().formula;
    let (labelling, notes) =
        model.labelling(&mut Formulas::default(), &[&tree], &ample()).map_err(|it| it.to_string())?;
    Ok((labelling.labels.len(), notes.into_iter().map(|(_, note)| note.message).collect()))
}
