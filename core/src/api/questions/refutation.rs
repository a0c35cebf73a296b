//! From the checker's counterexample to a lasso that shows what goes wrong.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashSet;

use crate::api::inquiry::{Inquiry, Outcome, Typed};
use crate::api::parameters::bound;
use crate::api::wording::{code, count, list};
use crate::api::{Block, Lasso, Span, Step, Variable};
use crate::budget::Limited;
use crate::check::{self, Counterexample, Family, LONGEST_PATH};
use crate::logic::{self, FormulaId, Valuation};
use crate::model::{Model, StateId};

/// The most propositions that a lasso lists beyond those of the formula.
const MAX_PROPOSITIONS: usize = 100;

type Path = logic::Lasso<check::Step>;

pub(super) struct Refutation {
    pub lasso: Lasso,
    /// How many rounds of its cycle each pump of the lasso holds.
    pub rounds: usize,
    /// The model's states, and then the first of the cycle again.
    pub states: Vec<StateId>,
    /// What goes wrong on the path, as a sentence or nothing.
    pub fault: String,
    /// What the system does that keeps it wrong: "stay in `busy`".
    pub habit: String,
}

impl Inquiry<'_> {
    /// Without a model, the counterexample is a word.
    pub(super) fn refutation(
        &mut self,
        typed: &Typed,
        found: &Counterexample,
        model: Option<&Model>,
    ) -> Outcome<Refutation> {
        let pump = self.request.pump.map(|pump| bound(pump, "The number of pumps")).transpose()?;
        let valuation = typed.open.valuation(pump.unwrap_or(1), 0);
        Ok(self.refutation_at(typed, found, &valuation, model)?)
    }

    pub(super) fn refutation_at(
        &mut self,
        typed: &Typed,
        found: &Counterexample,
        valuation: &Valuation,
        model: Option<&Model>,
    ) -> Limited<Refutation> {
        let formula = self.at(typed.formula, valuation);
        let mut refutation = match found {
            Counterexample::Path(path) => self.path(formula, path, model)?,
            Counterexample::Pumped { family, times } => self.pumped(formula, family, *times, model)?,
            Counterexample::Family { family, .. } => {
                let times = typed.open.diamonds.iter().map(|x| valuation[x]).max().unwrap_or(1);
                // A family that is not written out is still explained, at the value that it refutes as it stands.
                let single = self.at(typed.formula, &typed.open.valuation(1, 0));
                self.pumped(if is_too_long(family, times) { single } else { formula }, family, times, model)?
            }
        };
        refutation.lasso.valuation = self.named(&typed.open, valuation);
        Ok(refutation)
    }

    pub(super) fn path(&self, formula: FormulaId, path: &Path, model: Option<&Model>) -> Limited<Refutation> {
        let steps = self.steps(path, model)?;
        let mut propositions = self.shown(self.formulas.props_of(formula));
        let others = self.shown(self.formulas.props()).into_iter();
        let others = others.chain(model.iter().flat_map(|model| model.propositions()).map(String::from));
        // The variables of an SMV model have rows of their own.
        let has_variables = steps.cycle.iter().any(|step| !step.variables.is_empty());
        for name in others.take(if has_variables { 0 } else { MAX_PROPOSITIONS }) {
            if !propositions.contains(&name) {
                propositions.push(name);
            }
        }
        let mut lasso = Lasso::of(steps, propositions);
        let diagnosis = self.diagnose(formula, &path.map(|step| step.letter.clone()))?;
        let (habit, mut fault) = (habit(&lasso.cycle), String::new());
        if let Some(diagnosis) = &diagnosis {
            fault = diagnosis.sentence(lasso.steps());
            if diagnosis.is_temporal && diagnosis.window.is_none() && model.is_some() {
                fault += &format!(" In the end the system can {habit} for ever.");
            }
        }
        lasso.window = diagnosis.and_then(|diagnosis| diagnosis.window);
        let states = path.iter().chain(&path.cycle[..1]).map(|step| step.state).collect();
        Ok(Refutation { habit, lasso, rounds: 1, states, fault })
    }

    fn steps(&self, path: &Path, model: Option<&Model>) -> Limited<logic::Lasso<Step>> {
        let mut before = Vec::new();
        path.try_map(|step| {
            let mut props = self.shown(step.letter.iter().copied());
            let Some(model) = model else { return Ok(Step { props, ..Step::default() }) };
            let (own, values) = (model.true_in(step.state), model.values(step.state));
            self.budget.spend((3 + props.len() + own.len() + 3 * values.len()) as u64)?;
            let known: HashSet<_> = own.iter().copied().collect();
            props.retain(|name| !known.contains(&**name));
            props.splice(..0, own.into_iter().map(String::from));
            let variable = |(index, (name, value)): (usize, &(&str, String))| Variable {
                name: String::from(*name),
                value: value.clone(),
                changed: before.get(index).is_some_and(|(_, earlier)| earlier != value),
            };
            let variables = values.iter().enumerate().map(variable).collect();
            before = values;
            Ok(Step { props, state: Some(model.state_name(step.state)), color: None, variables })
        })
    }

    /// A path too long to write out keeps its pumps single, and says how often to repeat them.
    fn pumped(
        &mut self,
        formula: FormulaId,
        family: &Family,
        times: u32,
        model: Option<&Model>,
    ) -> Limited<Refutation> {
        let is_too_long = is_too_long(family, times);
        let rounds = if is_too_long { 1 } else { times.max(1) };
        let path = family.pumped(rounds);
        let mut refutation = self.path(formula, &path, model)?;
        let (lasso, mut start) = (&mut refutation.lasso, 0);
        for block in family.blocks.iter() {
            let pump = start + block.before.len();
            let pump = Span { start: pump, end: pump + block.pump.len() * rounds as usize };
            let end = pump.end + block.after.len();
            lasso.blocks.push(Block { start, end, color: block.color, pump: Some(pump) });
            start = end;
        }
        let colors = lasso.blocks.iter().flat_map(|block| (block.start..block.end).map(|_| block.color));
        lasso
            .prefix
            .iter_mut()
            .chain(&mut lasso.cycle)
            .zip(colors)
            .for_each(|(step, color)| step.color = Some(color));

        // The pump to blame is the first that the overdue window reaches.
        let due =
            lasso.window.as_ref().map_or(lasso.prefix.len(), |window| path.advance(0, window.start as u64));
        let pumps = lasso.blocks.iter().filter_map(|block| block.pump);
        let delaying = pumps
            .clone()
            .find(|pump| pump.end > due + 1)
            .or(pumps.clone().find(|pump| pump.start >= lasso.prefix.len()));
        if let Some(pump) = delaying {
            let round = lasso.steps().skip(pump.start).take((pump.end - pump.start) / rounds as usize);
            refutation.habit = habit(&round.cloned().collect::<Vec<_>>());
        }
        refutation.rounds = rounds as usize;
        if is_too_long {
            (lasso.repeat, lasso.window) = (Some(times.into()), None);
            refutation.fault = format!("The path is too long to write out: repeat each pump {times} times.");
            self.note(refutation.fault.clone());
        }
        Ok(refutation)
    }
}

fn is_too_long(family: &Family, times: u32) -> bool {
    times > 1 && family.pumped_len(times) > LONGEST_PATH
}

fn habit(cycle: &[Step]) -> String {
    match cycle {
        [Step { state: Some(state), variables, .. }] if variables.is_empty() => {
            format!("stay in {}", code(state))
        }
        [_] => "stay in one state".into(),
        [Step { state: Some(_), variables, .. }, ..] if variables.is_empty() && cycle.len() <= 5 => {
            format!("go round {}", list(cycle.iter().filter_map(|step| step.state.as_deref()).map(code)))
        }
        _ => format!("go round a loop of {}", count(cycle.len(), "step")),
    }
}
