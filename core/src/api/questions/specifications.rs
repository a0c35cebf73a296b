//! Checking the specifications that stand in a model's file.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::api::inquiry::{Inquiry, Outcome};
use crate::api::wording::count;
use crate::api::{Input, Message, Response, Verdict};
use crate::logic::FormulaId;
use crate::model::{Model, Specification};
use crate::syntax::{self, Notation};

impl Inquiry<'_> {
    pub(super) fn check_specifications(&mut self) -> Outcome {
        let assumption = self.assumption()?;
        let model = self.model(Input::Model, assumption.as_ref().as_slice())?;
        if model.specifications.is_empty() {
            let message = "There is no formula, and the model has no LTLSPEC, INVARSPEC or PLDLSPEC to check in its place.";
            return Err(Message { input: Some(Input::Formula), ..Message::new(message) }.into());
        }
        let trees = model.specifications.iter().filter_map(|it| it.formula.as_ref().ok());
        let all = trees.map(|tree| self.typed(Input::Model, tree.clone())).collect::<Outcome<Vec<_>>>()?;
        self.refuse_stray_values(&all.iter().chain(&assumption).collect::<Vec<_>>())?;

        let results: Vec<_> = model.specifications.iter().map(|it| self.result(&model, it)).collect();
        let number = |verdict| results.iter().filter(|result| result.verdict == Some(verdict)).count();
        let (holding, failing) = (number(Verdict::Holds), number(Verdict::Fails));
        let open = results.len() - holding - failing;
        let verdict = match (failing, open) {
            (1.., _) => Verdict::Fails,
            (0, 1..) => Verdict::Unknown,
            (0, 0) => Verdict::Holds,
        };
        let rest = if open > 0 { format!(", {open} without a verdict") } else { String::new() };
        self.conclude(
            verdict,
            format!("{}: {holding} true, {failing} false{rest}.", count(results.len(), "specification")),
        );
        self.response.exhausted = results.iter().any(|result| result.exhausted);
        self.response.results = Some(results);
        self.show_model(&model, &[]);
        Ok(())
    }

    /// Each specification gets an inquiry of its own, so that its error or its cost is not that of the others.
    fn result(&self, model: &Model, specification: &Specification) -> Response {
        let response = self.budget.scoped(u64::MAX, |budget| {
            let mut inquiry =
                Inquiry { shows_model: false, ..Inquiry::new(self.request, budget, self.memory) };
            let outcome = inquiry.check_specification(model, specification);
            inquiry.finish(outcome)
        });
        let text = specification.formula.as_ref().map(|tree| syntax::print(tree, Notation::Ascii));
        Response { formula: Some(text.unwrap_or_else(|_| specification.text.clone())), ..response }
    }

    fn check_specification(&mut self, model: &Model, specification: &Specification) -> Outcome {
        let tree = specification.formula.clone().map_err(|error| self.place(Input::Model, &error))?;
        let (typed, assumption) = (self.typed(Input::Model, tree)?, self.assumption()?);
        self.refuse_mixed(&typed)?;
        let formulas: Vec<_> = [&typed].into_iter().chain(&assumption).collect();
        let mut labelling = self.labelling(model, Input::Model, &formulas)?;
        if specification.ignores_fairness {
            labelling.fairness = FormulaId::TRUE;
        }
        self.check_on(model, &labelling, &typed, assumption.as_ref())
    }
}
