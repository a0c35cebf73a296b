//! A model with explicit states as a Kripke structure, for CTL.
//!
//! A group of that structure is a state of the model. In HOA, a label may allow several letters and each edge may have
//! its own. There the group has a state for each set of letters that the atoms and the edges do not tell apart.

use alloc::sync::Arc;

use super::ctl_answer::{CtlAnswer, Showing, answer};
use super::explicit::branching::MOST_JUSTICE;
use crate::automata::labels::by_props;
use crate::bdd::{Bdd, Bdds, Memo, Var};
use crate::budget::{Budget, Limited};
use crate::ctl::{self, ExplicitStructure, FairSystem, Kripke, Question, State, StateSet, Step};
use crate::graph::Marks;
use crate::interner::Interner;
use crate::logic::{Formula, FormulaId, Formulas, PropId};
use crate::model::labels::{Asked, Atom};
use crate::model::smv::errors::{Checked, refuse};
use crate::model::{Node, Quotient, StateGraph, StateId};
use crate::prelude::*;
use crate::syntax::Span;

pub(crate) struct Branching<'a> {
    graph: &'a StateGraph,
    system: FairSystem,
    /// The model's states by their groups.
    nodes: Interner<Node>,
    /// For each atom, the states in which it is true.
    truths: Vec<StateSet>,
    /// For each state, one of the graph's and the true propositions of one of its letters.
    samples: Vec<(StateId, Vec<Var>)>,
    formulas: Formulas,
}

impl<'a> Branching<'a> {
    /// The atoms must speak of states, and not of the inputs of an SMV model.
    pub fn new(graph: &'a StateGraph, asked: &mut Asked) -> Checked<Self> {
        let (mut formulas, budget, quotient) = (Formulas::default(), asked.budget, Quotient::unsplit(graph));
        let (labelling, mut bdds) = (graph.states.labelling(&mut formulas, asked)?, Bdds::new(budget));
        let atoms = asked.atoms.iter().map(|atom| bdds.var(formulas.prop(atom.name).0));
        let (atoms, justice) = (atoms.collect::<Limited<Vec<_>>>()?, justice(&formulas, labelling.fairness));
        if justice.len() > MOST_JUSTICE {
            return refuse(Span::at(0), "This model has more justice conditions than CTL's limit of 64.");
        }
        // Each label is an event, which meets some conditions. The marks that say so are no part of its letters.
        let (mut letters, mut marks, mut memo) = (Vec::new(), Vec::<Marks>::new(), Memo::default());
        for &label in &labelling.labels {
            let (label, mut met) = (by_props(&formulas, &mut bdds, label)?, Marks::MAX);
            for (bit, &condition) in justice.iter().enumerate() {
                let condition = by_props(&formulas, &mut bdds, condition)?;
                met ^= Marks::from(!bdds.intersect(label, condition)?) << bit;
            }
            letters.push(bdds.exists(label, &mut memo, |var| formulas.is_fresh(PropId(var)))?);
            marks.push(met);
        }

        let (mut nodes, mut kripke) = (Interner::default(), Kripke::default());
        quotient.transitions.initial.iter().for_each(|&node| _ = nodes.intern(node));
        kripke.initial_groups = nodes.len() as u32;
        (0..quotient.transitions.states() as Node).for_each(|node| _ = nodes.intern(node));
        let (mut truths, mut samples) = (vec![StateSet::new(); atoms.len()], Vec::new());
        for (group, &node) in (0..).zip(nodes.values()) {
            let (members, mut labels) = (quotient.members(node), Vec::new());
            for &member in &members {
                labels.push(match graph.states.open_label(member, &mut formulas) {
                    Some(label) => by_props(&formulas, &mut bdds, label)?,
                    None => letters[labelling.label_of[member as usize] as usize],
                });
            }
            for cell in cells(&mut bdds, &labels, &atoms)? {
                let letter = bdds.least_model(cell).unwrap_or_default();
                let allows = |set| bdds.evaluate(set, |var| letter.binary_search(&var).is_ok());
                let mut steps = Vec::new();
                for (&member, _) in members.iter().zip(&labels).filter(|&(_, &label)| allows(label)) {
                    let event = labelling.label_of[member as usize];
                    let targets = graph.transitions.successors(member).iter();
                    let targets = targets.filter_map(|&next| nodes.find(&quotient.node(next)));
                    steps.extend(targets.map(|target| Step { event, target }));
                }
                steps.dedup();
                budget.spend(2 + (steps.len() / 6 + atoms.len() / 50) as u64)?;
                kripke.push_state(group, steps);
                truths.iter_mut().zip(&atoms).for_each(|(states, &atom)| states.push(allows(atom)));
                samples.push((members[0], letter));
            }
        }
        let system = FairSystem::new(Arc::new(kripke), marks, budget)?;
        Ok(Self { graph, system, nodes, truths, samples, formulas })
    }

    pub fn answer(&self, question: &Question, atoms: &[Atom], budget: &Budget) -> Checked<CtlAnswer> {
        let snapshot = &mut |&(state, _): &(State, Step), _| {
            let (member, letter) = &self.samples[state as usize];
            let mut snapshot = self.graph.state(*member);
            if self.graph.states.format().is_automaton() {
                snapshot.props =
                    letter.iter().map(|&var| self.formulas.prop_name(PropId(var)).into()).collect();
            }
            snapshot
        };
        let structure = ExplicitStructure { system: &self.system, budget };
        answer(&structure, &self.truths, None, atoms, question, Showing { left_out: Vec::new(), snapshot })
    }

    /// For each [state of the model](Quotient::unsplit), whether the formula holds and whether a fair path starts there.
    pub fn in_each_state(&self, formula: &ctl::Formula, budget: &Budget) -> Limited<Vec<(bool, bool)>> {
        let FairSystem { kripke, fair, .. } = &self.system;
        let refuting =
            ctl::refuting(&ExplicitStructure { system: &self.system, budget }, &self.truths, formula)?;
        let mut all = vec![(true, false); self.nodes.len()];
        for state in kripke.states() {
            let (holds, has_path) = &mut all[self.nodes[kripke.group_of(state)] as usize];
            (*holds, *has_path) = (*holds && !refuting[state as usize], *has_path || fair[state as usize]);
        }
        Ok(all)
    }
}

/// The `f` of each `G F f` in the fairness of a model. CTL ignores compassion, as in NuSMV.
fn justice(formulas: &Formulas, fairness: FormulaId) -> Vec<FormulaId> {
    let body =
        |id: FormulaId| if let Formula::Modal(modal) = &formulas[id] { Some(modal.body) } else { None };
    let conjuncts = match &formulas[fairness] {
        Formula::Constant(false) => return [FormulaId::FALSE].into(),
        Formula::And(all) => all,
        _ => &[fairness][..],
    };
    conjuncts.iter().filter_map(|&conjunct| body(body(conjunct)?)).collect()
}

/// Splits the letters that any label allows until no label and no atom cuts through a part. There is always one part.
fn cells(bdds: &mut Bdds, labels: &[Bdd], atoms: &[Bdd]) -> Limited<Vec<Bdd>> {
    let mut cells = vec![bdds.any(labels.into())?];
    for &cut in labels.iter().chain(atoms) {
        for index in 0..cells.len() {
            bdds.budget.step()?;
            if bdds.intersect(cells[index], cut)? && bdds.intersect(cells[index], !cut)? {
                bdds.budget.spend(1)?;
                cells.push(bdds.and(cells[index], cut)?);
                cells[index] = bdds.and(cells[index], !cut)?;
            }
        }
    }
    Ok(cells)
}
