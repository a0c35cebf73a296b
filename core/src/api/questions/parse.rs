//! How a formula reads.

use alloc::string::String;

use crate::api::inquiry::{Inquiry, Outcome, Typed};
use crate::api::outline::Outline;
use crate::api::parameters::by_name;
use crate::api::{Input, Kind, Reading};
use crate::logic::{self, Fragment, Open};
use crate::syntax::{self, Notation};

impl Inquiry<'_> {
    pub fn parse(&mut self) -> Outcome {
        let typed = self.formula(Input::Formula)?;
        self.refuse_stray_values(&[&typed])?;
        let kind = |parameter: &logic::Parameter| match parameter.kind() {
            logic::Kind::Diamond => Kind::Diamond,
            logic::Kind::Box => Kind::Box,
            logic::Kind::Mixed => Kind::Mixed,
        };
        let parameters = typed.lowered.parameters.iter();
        self.response.parameters = Some(by_name(parameters.map(|it| (it.name.clone(), kind(it)))));
        self.response.formula = Some(syntax::print(&typed.tree, Notation::Ascii));
        self.response.reading = Some(self.reading(&typed));
        Ok(())
    }

    fn reading(&self, typed: &Typed) -> Reading {
        let formula = typed.lowered.formula;
        let fragment = match Open::of(&self.formulas, formula).fragment() {
            Fragment::Ldl => "LDL",
            Fragment::PldlDiamond => "PLDL◇",
            Fragment::PldlBox => "PLDL□",
            Fragment::Pldl => "PLDL",
            Fragment::IllFormed => "PLDL, not well-formed",
        };
        Reading {
            unicode: syntax::print(&typed.tree, Notation::Unicode),
            latex: syntax::print(&typed.tree, Notation::Latex),
            fragment: fragment.into(),
            size: self.formulas.size(formula),
            propositions: typed.tree.propositions().into_iter().map(|(name, _)| String::from(name)).collect(),
            pieces: if self.request.explain { Outline::of(typed).pieces() } else { [].into() },
        }
    }
}
