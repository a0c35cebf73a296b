//! Which states of an SMV model are at hand: all or those that some formulas need, listed or as one set.

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::error::ModelError;
use super::labels::Atom;
use super::loaded::Model;
use super::smv::{self, Engines, Explored, unless_exhausted};
use super::states::StateGraph;
use crate::budget::{Budget, Exhausted};
use crate::syntax::{Span, tree};

/// The most states of a symbolic model that are listed for the sake of a picture.
const MOST_DRAWN: f64 = 20_000.0;

impl Model {
    /// Changes the states to those that `explore` gives for an SMV model.
    fn show(
        &mut self,
        budget: &Budget,
        explore: &dyn Fn(&mut Engines) -> Result<Explored, ModelError>,
    ) -> Result<(), ModelError> {
        let Some(explored) = self.engines.as_mut().map(explore).transpose()? else { return Ok(()) };
        match (&explored, &self.explored) {
            (Explored::Listed(view), Some(Explored::Listed(shown))) if Arc::ptr_eq(view, shown) => {}
            (Explored::Listed(view), _) => {
                let StateGraph { transitions, states, .. } = smv::state_graph(view.clone(), budget)?;
                (self.transitions, self.states) = (Arc::new(transitions), states.into());
            }
            (Explored::Symbolic(_), _) => {
                (self.transitions, self.states) = (Arc::default(), self.read.clone())
            }
        }
        (self.explored, self.observed) = (Some(explored), Vec::new());
        Ok(())
    }

    /// Changes the states to some that decide the propositions of these formulas, unless they do already.
    pub fn observe(&mut self, trees: &[&tree::Formula], budget: &Budget) -> Result<(), ModelError> {
        self.observe_atoms(&Atom::all_of(trees), budget)
    }

    fn observe_atoms(&mut self, atoms: &[Atom], budget: &Budget) -> Result<(), ModelError> {
        if atoms.iter().map(|atom| atom.name).ne(&self.observed) || self.explored.is_none() {
            self.show(budget, &|engines| engines.explore(atoms, budget))
                .map_err(|it| Atom::claim(atoms, it))?;
            self.observed = atoms.iter().map(|atom| atom.name.into()).collect();
        }
        Ok(())
    }

    /// The same with all variables in one set of states, however few they are.
    #[cfg(test)]
    pub(super) fn observe_symbolically(
        &mut self,
        trees: &[&tree::Formula],
        budget: &Budget,
    ) -> Result<(), ModelError> {
        self.show(budget, &|engines| engines.explore_symbolically(&Atom::all_of(trees), budget))
    }

    #[cfg(test)]
    pub(super) fn without_diagrams(mut self) -> Self {
        self.engines.iter_mut().for_each(|engines| engines.uses_diagrams = false);
        self
    }

    /// The same with states that are listed, if that takes no more than `most`. Says whether it did.
    pub fn list(&mut self, trees: &[&tree::Formula], most: u64, budget: &Budget) -> Result<bool, ModelError> {
        self.list_atoms(&Atom::all_of(trees), most, budget)
    }

    fn list_atoms(&mut self, atoms: &[Atom], most: u64, budget: &Budget) -> Result<bool, ModelError> {
        let view = |engines: &mut Engines| budget.scoped(most, |budget| engines.explorer.view(atoms, budget));
        let shown = self.show(budget, &|engines| view(engines).map(Explored::Listed));
        Ok(unless_exhausted(shown.map_err(|it| Atom::claim(atoms, it)))?.is_some())
    }

    pub(super) fn list_all(&mut self, most: u64, budget: &Budget) -> Result<bool, ModelError> {
        let specifications = self.specifications.clone();
        let atoms = Atom::all_of(&Vec::from_iter(specifications.iter().flat_map(|it| &it.formula)));
        let view =
            |engines: &mut Engines| budget.scoped(most, |budget| engines.explorer.whole_view(&atoms, budget));
        if self.is_whole() {
            return Ok(true);
        }
        let shown = self.show(budget, &|engines| view(engines).map(Explored::Listed));
        Ok(unless_exhausted(shown.map_err(ModelError::in_model))?.is_some())
    }

    /// Like [`Self::observe`], but lists the states if they are few enough for a picture: all of a small model, or else
    /// what the formulas need.
    pub fn observe_for_picture(
        &mut self,
        trees: &[&tree::Formula],
        budget: &Budget,
    ) -> Result<(), ModelError> {
        self.is_large = self.is_large || !self.list_all(smv::SMALL, budget)?;
        if trees.is_empty() {
            return Ok(());
        }
        self.observe(trees, budget)?;
        if self.reachable().is_some_and(|it| it.listed_states <= MOST_DRAWN) {
            self.list(trees, 4 * smv::SMALL, budget)?;
        }
        Ok(())
    }

    /// Changes the states to some that give these SMV variables their values. They are listed if the budget has room.
    pub fn observe_variables(&mut self, variables: &[&String], budget: &Budget) -> Result<(), ModelError> {
        let atoms: Vec<_> = variables.iter().map(|name| format!("{name} = {name}")).collect();
        let atoms: Vec<_> =
            atoms.iter().map(|name| Atom { name, formula: 0, span: Span::default() }).collect();
        self.observe_atoms(&atoms, budget).map_err(ModelError::in_model)?;
        if !self.is_listed() && !self.is_hopeless(budget) {
            self.list_atoms(&atoms, u64::MAX, budget).map_err(ModelError::in_model)?;
        }
        Ok(())
    }

    /// Whether the diagrams have found more states than a list could have within the budget.
    fn is_hopeless(&self, budget: &Budget) -> bool {
        self.reachable().is_some_and(|it| it.listed_states > budget.limit() as f64 / 3.0)
    }

    /// Changes the states to those of the whole model, if the budget has room for them. The diagrams often know sooner.
    pub fn observe_all(&mut self, budget: &Budget) -> Result<(), ModelError> {
        if !self.is_whole() && (self.is_large || !self.list_all(smv::SMALL, budget)?) {
            let count = |engines: &mut Engines| {
                budget.scoped(4 * smv::SMALL, |budget| engines.explore_symbolically(&[], budget))
            };
            unless_exhausted(self.show(budget, &count))?;
        }
        let is_listed = !self.is_hopeless(budget) && self.list_all(u64::MAX, budget)?;
        if is_listed { Ok(()) } else { Err(Exhausted::States.into()) }
    }
}
