//! Without parameters there is nothing to pump, so any fair path of the product without colours is a counterexample.

use super::counters::Counters;
use crate::budget::Limited;
use crate::check::search::{Finding, Search};
use crate::check::symbolic::path;
use crate::check::system::{AnySystem, Step};
use crate::logic::{FormulaId, Lasso, Open};

pub(in crate::check) fn decide(search: &mut Search, formula: FormulaId) -> Limited<Option<Finding>> {
    let violation = search.violation(formula);
    if !search.shortcuts.colorless || !Open::of(search.formulas(), violation).is_empty() {
        return Ok(None);
    }
    let has_path = if let AnySystem::Symbolic(model) = search.system {
        path::exists(model, search.formulas(), violation)?
    } else {
        let goal = search.late_goal(violation)?;
        Counters::new(search, &goal)
            .map(Counters::has_path)
            .unwrap_or_else(|| search.product().has_path(&goal))?
    };
    Ok(Some(if has_path { Finding::Fails } else { Finding::HoldsWithin(0) }))
}

/// Whether [`decide`] searches the very product that [`refute`] does, so that it need not come first.
pub(in crate::check) fn decides_by_refuting(search: &mut Search, formula: FormulaId) -> Limited<bool> {
    let violation = search.violation(formula);
    let is_symbolic = matches!(search.system, AnySystem::Symbolic(_));
    Ok(search.shortcuts.colorless && (is_symbolic || search.late_goal(violation)?.anywhere.is_none()))
}

/// A short counterexample to a formula without parameters.
pub(in crate::check) fn refute(search: &mut Search, formula: FormulaId) -> Limited<Option<Lasso<Step>>> {
    let violation = search.violation(formula);
    if let AnySystem::Symbolic(model) = search.system {
        return path::find(model, search.formulas(), violation);
    }
    let goal = search.goal(violation);
    Counters::new(search, &goal).map(Counters::path).unwrap_or_else(|| search.product().path(&goal))
}
