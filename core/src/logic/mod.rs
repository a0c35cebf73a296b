//! Formulas in negation normal form, their rewritings, and their truth on a lasso.

mod formula;
mod lasso;

pub(crate) use formula::{
    Bound, Changepoints, Formula, FormulaId, Formulas, Modal, Modality, ParamId, PropId, Regex, RegexId,
};
pub(crate) use lasso::{Lasso, Letter};
