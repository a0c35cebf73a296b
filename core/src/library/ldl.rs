//! Theorem 1: from any language to a formula of LDL.

use super::formula::Formula;
use super::language::{Language, Stored};
use super::message::Result;
use super::solver::Solver;
use crate::budget::{Exhausted, Limited};
use crate::language::theorem1::construct;
use crate::logic::{FormulaId, Formulas, raise};
use crate::prelude::*;
use crate::syntax::comparisons::needing_quotes;
use crate::syntax::tree::Part;
use crate::syntax::{MAX_LENGTH, Notation, print_quoting};

impl Solver<'_> {
    /// A formula of LDL that has the words of a language (Theorem 1). With an alphabet, it has them among the words over
    /// that. All parameters of a formula must be set.
    ///
    /// ```
    /// let formula = pldl::Solver::new().to_ldl(&"(a; tt)^ω".parse()?)?;
    /// assert_eq!(formula.to_string(), "[(tt; tt)*] a");
    /// # Ok::<(), pldl::Error>(())
    /// ```
    pub fn to_ldl(&self, language: &Language) -> Result<Formula> {
        language.formula.refuse_open(self)?;
        let text = self.on_language(language, |Stored { formulas, sigma, language, .. }, _| {
            let formula = construct(&language.deterministic(formulas, sigma)?, formulas, sigma)?.formula;
            Ok(in_full(formulas, formula)?)
        });
        text?.parse()
    }
}

/// Text that reads as a stored formula.
pub(crate) fn in_full(formulas: &Formulas, formula: FormulaId) -> Limited<String> {
    let print = |tree| print_quoting(Part::Formula(&tree), Notation::Ascii, &needing_quotes(&tree));
    raise(formulas, formula).map(print).filter(|text| text.len() <= MAX_LENGTH).ok_or(Exhausted::Length)
}
