//! From a counterexample to a lasso that shows what goes wrong.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::diagnosis::diagnose;
use super::output::{Block, Lasso, Picture, Step, Variable};
use super::pictures;
use super::view::Context;
use super::wording::{code, count, list};
use crate::budget::{Budget, Limited};
use crate::library::{Counterexample, Family, Message, Path, Result, Span, Valuation, Word, bound};
use crate::logic::{self, Kind};
use crate::model::{Snapshot, StateId};

/// The most propositions that a lasso lists beyond those of the formula.
const MAX_PROPOSITIONS: usize = 100;

pub(crate) struct Refutation {
    pub lasso: Lasso,
    /// How many rounds of its cycle each pump of the lasso holds.
    rounds: usize,
    /// The model's states, and then the first of the cycle again.
    pub states: Vec<StateId>,
    /// What goes wrong on the path, as a sentence or nothing.
    pub fault: String,
    /// What the system does that keeps it wrong: "stay in `busy`".
    pub habit: String,
}

impl Refutation {
    /// Refutes the value `pump`, or else 1, for each open diamond parameter, and 0 for each open box parameter.
    pub fn pumped(context: Context, found: &Counterexample, pump: Option<u64>) -> Result<Self> {
        let pump = bound(pump.unwrap_or(1), "The number of pumps")?;
        Self::at(context, found, &context.parameters().diamonds_at(pump.into()))
    }

    /// Refutes a valuation of all open parameters.
    pub fn at(context: Context, found: &Counterexample, valuation: &Valuation) -> Result<Self> {
        let mut refutation = match found {
            Counterexample::Path(path) => Self::of_path(context, path, Some(valuation))?,
            Counterexample::Pumped { family, times } => Self::of_family(context, family, *times, valuation)?,
            Counterexample::Family { family, .. } => {
                let parameters = context.parameters();
                let times = parameters.those(Kind::Diamond).filter_map(|x| valuation[x].finite()).max();
                Self::of_family(context, family, times.unwrap_or(1) as u32, valuation)?
            }
        };
        refutation.lasso.valuation = valuation.clone();
        Ok(refutation)
    }

    /// Without values, the path refutes all of them.
    pub fn of_path(context: Context, path: &Path, values: Option<&Valuation>) -> Result<Self> {
        let (word, model) = (path.word(), path.names.model.as_ref());
        let steps = steps(path, &word, &context.solver.budget)?;
        let mut propositions: Vec<String> =
            context.formula.propositions().into_iter().map(String::from).collect();
        let others = path.names.props.iter().map(|(_, name)| name.as_str());
        let others = others.chain(model.iter().flat_map(|model| model.propositions()));
        // The variables of an SMV model have rows of their own.
        let has_variables = steps.cycle.iter().any(|step| !step.variables.is_empty());
        for name in others.take(if has_variables { 0 } else { MAX_PROPOSITIONS }).map(String::from) {
            if !propositions.contains(&name) {
                propositions.push(name);
            }
        }
        let (mut lasso, mut fault) = (Lasso::of(steps, propositions), String::new());
        let habit = habit(&lasso.cycle);
        if let Some(diagnosis) = diagnose(context, values, &word)? {
            fault = diagnosis.sentence(lasso.steps());
            if diagnosis.is_temporal && diagnosis.window.is_none() && model.is_some() {
                fault += &format!(" In the end the system can {habit} for ever.");
            }
            lasso.window = diagnosis.window;
        }
        let states = path.steps.iter().chain(&path.steps.cycle[..1]).map(|step| step.state).collect();
        Ok(Self { habit, lasso, rounds: 1, states, fault })
    }

    /// A path too long to write out keeps its pumps single, and says how often to repeat them.
    fn of_family(context: Context, family: &Family, times: u32, values: &Valuation) -> Result<Self> {
        let written = family.pumped(times);
        let is_too_long = written.is_none();
        // Such a path is still explained, at the value that it refutes as it stands.
        let (rounds, values) =
            if is_too_long { (1, &context.parameters().diamonds_at(1)) } else { (times.max(1), values) };
        let path = written.or_else(|| family.pumped(1)).expect("a family can be written with single pumps");
        let mut refutation = Self::of_path(context, &path, Some(values))?;
        let (lasso, mut start) = (&mut refutation.lasso, 0);
        for block in family.pumpable.blocks.iter() {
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
        let due = lasso
            .window
            .as_ref()
            .map_or(lasso.prefix.len(), |window| path.steps.advance(0, window.start as u64));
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
            context.solver.note(Message::new(refutation.fault.clone()));
        }
        Ok(refutation)
    }

    /// The lasso, and its timeline if that is wanted.
    pub fn shown(self, context: Context, id: &str, title: &str) -> (Lasso, Option<Picture>) {
        pictures::lasso::shown(context, self.lasso, id, title, self.rounds)
    }
}

/// The steps of a path with all that the model says about their states.
fn steps(path: &Path, word: &Word, budget: &Budget) -> Limited<logic::Lasso<Step>> {
    let (mut letters, mut snapshots, mut before) = (word.letters.iter().cloned(), path.snapshots(), None);
    path.steps.try_map(|_| {
        let mut props = letters.next().unwrap_or_default();
        let Some(snapshot) = snapshots.next() else { return Ok(Step { props, ..Step::default() }) };
        budget.spend((3 + props.len() + snapshot.props.len() + 3 * snapshot.values.len()) as u64)?;
        let mut step = step_after(before.as_ref(), snapshot);
        let known: HashSet<_> = step.props.iter().map(String::as_str).collect();
        props.retain(|name| !known.contains(&**name));
        drop(known);
        step.props.append(&mut props);
        Ok(before.insert(step).clone())
    })
}

/// A state as a step of a path, with the variables that have changed marked.
pub(super) fn step_after(before: Option<&Step>, Snapshot { name, values, props }: Snapshot) -> Step {
    let earlier = before.map_or(&[][..], |step| &step.variables);
    // No step leaves the last state of a finite path, so it has no inputs.
    let missing = earlier.iter().skip(values.len()).map(|input| (input.name.clone(), "–".into()));
    let variable = |(index, (name, value)): (usize, (String, String))| {
        let changed = earlier.get(index).is_some_and(|earlier| earlier.value != value);
        Variable { name, value, changed }
    };
    let variables = values.into_iter().chain(missing).enumerate().map(variable).collect();
    Step { props, state: Some(name), color: None, variables }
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
