//! Is there a valuation with which all fair paths of a model satisfy a formula, and which are the best?

use alloc::rc::Rc;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::conjuncts::split;
use super::large_bounds::Abstraction;
use super::product::Product;
use super::pumping::Pumpable;
use super::reach::Reach;
use super::window::{Window, opens_once};
use super::{Family, Step, System};
use crate::automata::buchi::Buchi;
use crate::budget::{Budget, Limited};
use crate::logic::{
    self, Bound, FormulaId, Formulas, Lasso, Modality, Open, ParamId, PropId, Valuation, best_valuations,
    rewrite, simplify,
};

#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    /// With values for the open parameters that work; `None` if they depend on the values of the assumption's.
    Holds(Option<Valuation>),
    Fails(Counterexample),
}

#[derive(Clone, Debug)]
pub(crate) enum Counterexample {
    /// For a conjunct without open diamond parameters. The open box parameters are at 0.
    Path(Lasso<Step>),
    /// For a bound so large that the path is not written out: it is the family, pumped `times` times.
    Pumped { family: Family, times: u32 },
    /// For open diamond parameters. `never` is a path that refutes the formula even without their bounds.
    Family { family: Family, never: Option<Lasso<Step>> },
}

/// The most positions that a path is written out with.
pub(crate) const LONGEST_PATH: u64 = 200_000;

/// Answers questions about one model, and keeps the automaton that it has built for the next.
///
/// Formulas must be well-formed. Set parameters with [`rewrite::set`] first.
pub(crate) struct Checker<'a> {
    buchi: Buchi<'a>,
    system: System<'a>,
    /// What every counterexample must satisfy: the fairness, and the assumption without its open bounds.
    context: FormulaId,
    /// The same with `c(assumption)` in the second colour, if the assumption has open diamond parameters.
    bounded_context: Option<FormulaId>,
    colors: [PropId; 2],
    /// Stands for all diamond parameters where only a common value is asked for.
    common: ParamId,
    bounds: HashMap<FormulaId, Option<u32>>,
    /// For the violations with one window: the least bound, and a path that needs all of it.
    longest_paths: HashMap<FormulaId, (u32, Lasso<Step>)>,
    reach: Option<Rc<Reach>>,
}

impl<'a> Checker<'a> {
    pub fn new(formulas: &'a mut Formulas, system: System<'a>, budget: &'a Budget<'a>) -> Self {
        let (colors, common) =
            (["color"; 2].map(|name| formulas.fresh_prop(name)), formulas.param("", u32::MAX));
        let context = simplify(formulas, system.labelling.fairness);
        let (buchi, bounds) = (Buchi::new(formulas, budget), HashMap::new());
        Self {
            buchi,
            system,
            context,
            bounded_context: None,
            colors,
            common,
            bounds,
            longest_paths: HashMap::new(),
            reach: None,
        }
    }

    /// Keeps only the paths that satisfy an assumption. Each answer must then hold for every value of its parameters.
    pub fn assuming(mut self, assumption: FormulaId) -> Self {
        let formulas = self.buchi.formulas();
        // An assumption admits most paths where it is easiest to satisfy. A lasso that satisfies it without its
        // bounds does so within some.
        let assumption = rewrite::eliminate_boxes(formulas, assumption);
        let unbounded = rewrite::unbound(formulas, assumption, Modality::Diamond);
        if unbounded != assumption {
            let conjuncts = [self.context, rewrite::c(formulas, assumption, self.colors[1])];
            self.bounded_context = Some(formulas.and(conjuncts));
        }
        self.context = formulas.and([self.context, unbounded]);
        self.bounds.clear();
        self
    }

    pub fn formulas(&mut self) -> &mut Formulas {
        self.buchi.formulas()
    }

    pub fn has_fairness(&self) -> bool {
        self.system.labelling.fairness != FormulaId::TRUE
    }

    /// Whether fairness and the assumption leave any path. If not, every formula holds.
    pub fn has_paths(&mut self) -> Limited<bool> {
        let (any_path, reach) = (self.violation(FormulaId::FALSE), self.reach()?);
        self.product().has_path(any_path, &reach)
    }

    pub fn check(&mut self, formula: FormulaId) -> Limited<Outcome> {
        let mut valuation = Open::of(self.formulas(), formula).valuation(0, 0);
        let diamonds_only = rewrite::eliminate_boxes(self.formulas(), formula);
        let mut without_bound = Vec::new();
        for part in split(self.formulas(), diamonds_only) {
            let params = Open::of(self.formulas(), part).diamonds;
            if !params.is_empty()
                && let Some(bound) = self.sufficient_bound(part)?
            {
                for x in params {
                    valuation.entry(x).and_modify(|value| *value = bound.max(*value));
                }
                continue;
            }
            // "Never" says more than "not promptly", so all conjuncts are tried for that first.
            let unbounded = rewrite::unbound(self.formulas(), part, Modality::Diamond);
            match self.refute(unbounded)? {
                Some(Counterexample::Path(path)) if !params.is_empty() => {
                    return Ok(Outcome::Fails(Counterexample::Family {
                        family: Family::of_path(&path),
                        never: Some(path),
                    }));
                }
                Some(counterexample) => return Ok(Outcome::Fails(counterexample)),
                None => without_bound.extend((!params.is_empty()).then_some(part)),
            }
        }
        for &part in &without_bound {
            if let Some(family) = self.family(part, self.bounded_context)? {
                return Ok(Outcome::Fails(Counterexample::Family { family, never: None }));
            }
        }
        Ok(Outcome::Holds(without_bound.is_empty().then_some(valuation)))
    }

    /// The verdict alone, for a formula without parameters.
    pub fn holds(&mut self, formula: FormulaId) -> Limited<bool> {
        let parts = split(self.formulas(), formula);
        self.all_hold_at(&parts, &Valuation::new())
    }

    /// All best valuations; none if the formula fails, or if its bounds have to grow with the assumption's.
    pub fn optimum(&mut self, formula: FormulaId) -> Limited<Vec<Valuation>> {
        let (open, parts) = (Open::of(self.formulas(), formula), split(self.formulas(), formula));
        best_valuations(&open, self.buchi.budget(), &mut |valuation| self.all_hold_at(&parts, valuation))
    }

    fn all_hold_at(&mut self, parts: &[FormulaId], valuation: &Valuation) -> Limited<bool> {
        parts.iter().try_fold(true, |so_far, &part| Ok(so_far && self.holds_at(part, valuation)?))
    }

    /// A diamond parameter that is left out may take any value that works, and a box parameter has to work at all.
    fn holds_at(&mut self, part: FormulaId, valuation: &Valuation) -> Limited<bool> {
        let formulas = self.formulas();
        let diamonds = Open::of(formulas, part).diamonds;
        let boxes =
            valuation.iter().filter(|(param, _)| !diamonds.contains(param)).map(|(&y, &v)| (y, v)).collect();
        // A lasso that violates the unbounded box violates it within some bound.
        let part = rewrite::set(formulas, part, &boxes);
        let part = rewrite::unbound(formulas, part, Modality::Box);
        if let [x] = diamonds[..]
            && self.abstraction(part).is_none()
            && let violation = self.violation(part)
            && opens_once(self.formulas(), violation)
        {
            return Ok(self
                .sufficient_bound(part)?
                .is_some_and(|least| valuation.get(&x).is_none_or(|&v| v >= least)));
        }
        let part = rewrite::set(self.formulas(), part, valuation);
        Ok(self.sufficient_bound(part)?.is_some())
    }

    /// A value that works for all open parameters, which are diamonds; the least one if the window applies.
    fn sufficient_bound(&mut self, part: FormulaId) -> Limited<Option<u32>> {
        let common = Bound::Parameter(self.common);
        let to_common = |bound| if let Bound::Parameter(_) = bound { common } else { bound };
        let part = rewrite::map_bounds(self.formulas(), part, |modal| to_common(modal.bound));
        if let Some(&known) = self.bounds.get(&part) {
            return Ok(known);
        }
        let bound = match self.settle_by_abstraction(part)? {
            Some(settled) => settled,
            None => self.search_bound(part)?,
        };
        self.bounds.insert(part, bound);
        Ok(bound)
    }

    fn search_bound(&mut self, part: FormulaId) -> Limited<Option<u32>> {
        let (violation, reach) = (self.violation(part), self.reach()?);
        if Open::of(self.formulas(), violation).is_empty() {
            Ok((!self.product().has_path(violation, &reach)?).then_some(0))
        } else if opens_once(self.formulas(), violation) {
            let mut window = Window::new(Product::new(&mut self.buchi, self.system, &[]), violation, &reach)?;
            let least = window.least_bound();
            // Whoever learns the least bound asks for this path next, and finding it later would repeat the search.
            if let Some(least @ 1..=10_000) = least {
                self.longest_paths.insert(violation, (least, window.path(least - 1)?));
            }
            Ok(least)
        } else {
            let violation = self.colored_violation(part, self.context);
            Pumpable::new(&mut self.buchi, self.system, &self.colors[..1]).sufficient_bound(violation, &reach)
        }
    }

    /// The answer of [`sufficient_bound`](Self::sufficient_bound), if it follows without counting to a large bound.
    fn settle_by_abstraction(&mut self, part: FormulaId) -> Limited<Option<Option<u32>>> {
        let Some(abstraction) = self.abstraction(part) else { return Ok(None) };
        Ok(match self.sufficient_bound(abstraction.formula)? {
            Some(bound) if abstraction.diamonds.is_none_or(|(least, _)| bound <= least) => Some(Some(bound)),
            None if !abstraction.has_boxes => Some(None),
            Some(_) if self.exact_window(part, &abstraction).is_some() => Some(None),
            None if self.lucky_path(part, &abstraction)?.is_some() => Some(None),
            _ => None,
        })
    }

    /// A counterexample to a formula without parameters.
    fn refute(&mut self, part: FormulaId) -> Limited<Option<Counterexample>> {
        if self.sufficient_bound(part)?.is_some() {
            return Ok(None);
        }
        if let Some(abstraction) = self.abstraction(part)
            && let Some(counterexample) = self.refute_by_abstraction(part, &abstraction)?
        {
            return Ok(Some(counterexample));
        }
        let violation = self.violation(part);
        Ok(self.product().path(violation)?.map(Counterexample::Path))
    }

    /// A counterexample to a formula that fails, if one can be had without counting to a large bound.
    fn refute_by_abstraction(
        &mut self,
        part: FormulaId,
        abstraction: &Abstraction,
    ) -> Limited<Option<Counterexample>> {
        let window = self.exact_window(part, abstraction);
        let known = window.and_then(|(violation, bound)| {
            self.longest_paths.get(&violation).filter(|known| known.0 == bound + 1)
        });
        if let Some((_, path)) = known {
            return Ok(Some(Counterexample::Path(path.clone())));
        }
        if let Some(path) = self.lucky_path(part, abstraction)? {
            return Ok(Some(Counterexample::Path(path)));
        }
        if let Some((violation, bound)) = window
            && (u64::from(bound) < LONGEST_PATH || self.sufficient_bound(abstraction.formula)?.is_some())
        {
            let reach = self.reach()?;
            return Ok(Some(Counterexample::Path(
                Window::new(self.product(), violation, &reach)?.path(bound)?,
            )));
        }
        let Some((_, times)) = abstraction.diamonds.filter(|_| !abstraction.has_boxes) else {
            return Ok(None);
        };
        Ok(self.family(abstraction.formula, None)?.map(|family| {
            if family.pumped_len(times) <= LONGEST_PATH {
                Counterexample::Path(family.pumped(times).shortened())
            } else {
                Counterexample::Pumped { family, times }
            }
        }))
    }

    /// A counterexample to every value of the open diamond parameters (Lemma 6).
    fn family(&mut self, part: FormulaId, bounded_context: Option<FormulaId>) -> Limited<Option<Family>> {
        let violation = self.colored_violation(part, bounded_context.unwrap_or(self.context));
        let colors = &self.colors[..if bounded_context.is_some() { 2 } else { 1 }];
        let Some(family) = Pumpable::new(&mut self.buchi, self.system, colors).family(violation)? else {
            return Ok(None);
        };
        let (violation, budget, color) =
            (self.colored_violation(part, self.context), self.buchi.budget(), self.colors[0]);
        let formulas = self.formulas();
        family
            .tightened(color, |word| logic::holds(formulas, violation, word, &Valuation::new(), budget))
            .map(Some)
    }

    /// A path that violates a simpler formula and, as the evaluator finds, this one too.
    fn lucky_path(&mut self, part: FormulaId, abstraction: &Abstraction) -> Limited<Option<Lasso<Step>>> {
        for guess in abstraction.guesses(self.formulas(), part) {
            let (violation, budget) = (self.violation(guess), self.buchi.budget());
            let Some(path) = self.product().path(violation)? else { continue };
            let word = path.map(|step| step.letter.clone());
            if !logic::holds(self.formulas(), part, &word, &Valuation::new(), budget)? {
                return Ok(Some(path));
            }
        }
        Ok(None)
    }

    /// The violation and the bound, if the formula is just its abstraction's window at one value.
    fn exact_window(&mut self, part: FormulaId, abstraction: &Abstraction) -> Option<(FormulaId, u32)> {
        let (bound, violation) = (abstraction.exact_bound()?, self.violation(abstraction.formula));
        let formulas = self.formulas();
        (Open::of(formulas, part).is_empty() && opens_once(formulas, violation)).then_some((violation, bound))
    }

    fn abstraction(&mut self, part: FormulaId) -> Option<Abstraction> {
        Abstraction::of(self.buchi.formulas(), part, self.system.transitions.states(), self.common)
    }

    /// What a counterexample satisfies.
    fn violation(&mut self, part: FormulaId) -> FormulaId {
        self.negated_within(part, self.context)
    }

    fn colored_violation(&mut self, part: FormulaId, context: FormulaId) -> FormulaId {
        let relativised = rewrite::rel(self.buchi.formulas(), part, self.colors[0]);
        self.negated_within(relativised, context)
    }

    fn negated_within(&mut self, formula: FormulaId, context: FormulaId) -> FormulaId {
        let violation = self.formulas().and([!formula, context]);
        simplify(self.formulas(), violation)
    }

    fn reach(&mut self) -> Limited<Rc<Reach>> {
        if let Some(reach) = &self.reach {
            return Ok(reach.clone());
        }
        Ok(self.reach.insert(Rc::new(Reach::new(&mut self.buchi, self.system)?)).clone())
    }

    fn product(&mut self) -> Product<'_, 'a> {
        Product::new(&mut self.buchi, self.system, &[])
    }
}
