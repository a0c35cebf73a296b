//! Numbers as counters beside the automaton, as a timed automaton has its clocks (Alur and Dill 1994).
//!
//! With the numbers inside its states, the automaton of two nested bounds has a state for each pair of values, and each
//! new valuation needs new ones. Here it has *tags* in their place, which name a counter. It counts a tag down like any
//! number, so the target of a move tells where each of its counters comes from. Tags are ordered as their values are, so
//! it still keeps only the stricter of two bounds.
//!
//! Counters can also be compared. A vertex with no fair path stands for all that differ from it in stricter values, and
//! so a long chain of the model is walked once, and not once from each of its states.

use alloc::vec::Vec;

use hashbrown::HashMap;
use smallvec::SmallVec;

use crate::automata::buchi::BuchiState;
use crate::budget::Limited;
use crate::check::product::{Cursor, Goal, Product};
use crate::check::search::Search;
use crate::check::system::Step;
use crate::graph::{Components, Edge, Graph, Paths, Vertex};
use crate::interner::Interner;
use crate::logic::{Bound, Formula, FormulaId, Formulas, Lasso, Modal, Modality, rewrite};
use crate::order::Order;

const MOST_OPERATORS: usize = 32;

/// What stands for a number in a bound.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Tag {
    operator: usize,
    /// 0 for the operator's own number, and `2n + 2` for counter `n`. Reading a letter adds one.
    age: u32,
}

impl Tag {
    const AGES: u32 = 1 << 26;

    fn bound(self) -> Bound {
        Bound::Constant((self.operator as u32 + 2) * Self::AGES - 1 - self.age)
    }

    /// The tag of an obligation that has begun to count.
    fn of(formulas: &Formulas, obligation: FormulaId) -> Option<(Self, Modal)> {
        let Formula::Modal(modal @ Modal { bound: Bound::Constant(tag @ 1..), .. }) = formulas[obligation]
        else {
            return None;
        };
        let (operator, age) = ((tag / Self::AGES - 1) as usize, !tag % Self::AGES);
        (age > 0).then_some((Self { operator, age }, modal))
    }
}

/// The letters that each counter has left.
type Values = SmallVec<[u32; 4]>;

/// The target of a move, whose tags still name the counters of its source.
struct Target {
    /// In ascending order. They become its own counters.
    tags: Vec<Tag>,
    /// The state with its own tags, by the counters that have reached 0.
    renamed: Vec<(Values, BuchiState)>,
}

/// The product whose vertices have counters.
pub(in crate::check) struct Counters<'p, 'a> {
    product: Product<'p, 'a>,
    goal: Goal,
    /// The modality and the number of each bounded operator.
    operators: Vec<(Modality, u32)>,
    /// The laxest values should be tried first. A box has them if it starts early, so edges that only wait come last.
    /// For a diamond it is the other way round.
    is_early_laxer: bool,
    targets: HashMap<BuchiState, Target>,
    /// With the values of diamonds complemented, so that larger is always stricter.
    vertices: Interner<(Vertex, Values)>,
    /// For each vertex of the product, the least strict values that are known to have no fair path.
    hopeless: HashMap<Vertex, SmallVec<[Values; 1]>>,
}

impl<'p, 'a> Counters<'p, 'a> {
    /// `None` if the numbers are so small for the model that the plain product is quicker.
    pub fn new(search: &'p mut Search<'a>, goal: &Goal) -> Option<Self> {
        let mut operators = Vec::new();
        let is_taken = search.shortcuts.counters;
        let formula =
            rewrite::map_modals(search.formulas(), goal.formula, |formulas, modal| match modal.bound {
                Bound::Constant(letters @ 1..) if is_taken && operators.len() <= MOST_OPERATORS => {
                    let operator = operators.len();
                    operators.push((modal.modality, letters));
                    // The tags of two operators say nothing about their values, so their bodies must not look alike.
                    let body =
                        formulas.and(core::iter::repeat_n(FormulaId::TRUE, operator + 1).chain([modal.body]));
                    Modal { bound: Tag { operator, age: 0 }.bound(), body, ..modal }
                }
                _ => modal,
            });
        let largest = operators.iter().map(|&(_, letters)| letters as usize).max()?;
        if operators.len() > MOST_OPERATORS || largest < 8.max(search.system.transitions.states() / 100) {
            return None;
        }
        let (goal, (targets, vertices, hopeless)) =
            (Goal { formula, anywhere: goal.anywhere.clone() }, Default::default());
        let is_early_laxer = operators
            .iter()
            .any(|&(modality, letters)| modality == Modality::Box && letters as usize > largest / 2);
        Some(Self { product: search.product(), goal, operators, is_early_laxer, targets, vertices, hopeless })
    }

    pub fn has_path(mut self) -> Limited<bool> {
        let mut starts = self.starts()?;
        if !self.is_early_laxer {
            starts.reverse();
        }
        Ok(Components::find_fair(&mut self, &starts, 0)?.is_some())
    }

    /// A short fair path, for a goal that starts at the initial states.
    pub fn path(mut self) -> Limited<Option<Lasso<Step>>> {
        let (starts, effort) = (self.starts()?, self.product.effort());
        let Some(components) = Components::find_fair(&mut self, &starts, effort.depth_first)? else {
            return Ok(None);
        };
        let mut paths = Paths { graph: &mut self, components: &components, new_edges: effort.breadth_first };
        let lassos = paths.lassos(&starts)?;
        let mut step = |&(from, edge): &_| self.product.step((self.vertices[from].0, edge));
        let paths = lassos.iter().map(|lasso| Ok(lasso.try_map(&mut step)?.shortened()));
        Ok(paths.collect::<Limited<Vec<_>>>()?.into_iter().min_by_key(Lasso::len))
    }

    fn starts(&mut self) -> Limited<Vec<Vertex>> {
        let starts = self.product.starts(&self.goal)?;
        starts.into_iter().map(|start| self.vertex(start, Values::new())).collect()
    }

    fn vertex(&mut self, in_product: Vertex, values: Values) -> Limited<Vertex> {
        let (known, cost) = (self.vertices.len(), 4 + values.len() as u64 / 4);
        let vertex = self.vertices.intern((in_product, values));
        self.product.pay(if self.vertices.len() > known { cost } else { 0 })?;
        Ok(vertex)
    }

    /// Where a move leads from these values: the automaton's state, and the new values.
    fn count(&mut self, from: Vertex, target: BuchiState) -> (BuchiState, Values) {
        let (buchi, before) = (&mut *self.product.buchi, &self.vertices[from].1);
        let Target { tags, renamed } = self.targets.entry(target).or_insert_with(|| {
            let all = buchi.obligations(target).all.clone();
            let mut tags: Vec<_> =
                all.iter().filter_map(|&f| Some(Tag::of(buchi.formulas(), f)?.0)).collect();
            tags.order();
            tags.dedup();
            Target { tags, renamed: Vec::new() }
        });
        let (mut values, mut expired) = (Values::new(), Values::new());
        for (counter, &Tag { operator, age }) in (0..).zip(&*tags) {
            let (modality, number) = self.operators[operator];
            let signed = |value: u32| if modality == Modality::Box { value } else { !value };
            let left = if age == 1 { number } else { signed(before[age as usize / 2 - 1]) } - 1;
            values.push(signed(left));
            expired.extend((left == 0).then_some(counter));
        }
        if let Some(&(_, known)) = renamed.iter().find(|it| it.0 == expired) {
            return (known, values);
        }
        let obligations = buchi.obligations(target).clone();
        let rename = |&obligation: &FormulaId| {
            let Some((tag, modal)) = Tag::of(buchi.formulas(), obligation) else { return obligation };
            let counter = tags.partition_point(|&other| other < tag) as u32;
            let running = Tag { age: 2 * counter + 2, ..tag }.bound();
            buchi.formulas().modal(Modal {
                bound: if expired.contains(&counter) { Bound::Constant(0) } else { running },
                ..modal
            })
        };
        let all = obligations.all.iter().map(rename).collect();
        let state = buchi.state(all, obligations.owing.into());
        renamed.push((expired, state));
        (state, values)
    }
}

fn is_as_strict(values: &[u32], other: &[u32]) -> bool {
    values.iter().zip(other).all(|(value, other)| value >= other)
}

impl<'a> Graph for Counters<'_, 'a> {
    /// With the edges that have been put back.
    type Cursor = (Cursor<'a>, SmallVec<[(Edge, Values); 1]>);

    fn next_edge(&mut self, from: Vertex, (cursor, later): &mut Self::Cursor) -> Limited<Option<Edge>> {
        let source = self.vertices[from].0;
        loop {
            let (edge, values) = if let Some(edge) = self.product.next_edge(source, cursor)? {
                let (target, state) = self.product.pair(edge.target);
                let (automaton, values) = self.count(from, target);
                let edge = Edge { target: self.product.vertex(automaton, state)?, ..edge };
                if (automaton == self.product.pair(source).0) == self.is_early_laxer {
                    later.push((edge, values));
                    continue;
                }
                (edge, values)
            } else if let Some(put_back) = later.pop() {
                put_back
            } else {
                return Ok(None);
            };
            let laxer = self.hopeless.get(&edge.target).map_or(&[][..], |all| all);
            if !laxer.iter().any(|other| is_as_strict(&values, other)) {
                return Ok(Some(Edge { target: self.vertex(edge.target, values)?, ..edge }));
            }
        }
    }

    fn note_hopeless(&mut self, vertex: Vertex) {
        let (in_product, values) = &self.vertices[vertex];
        if !values.is_empty() {
            let known = self.hopeless.entry(*in_product).or_default();
            known.retain(|other| !is_as_strict(other, values));
            // Several counters may have very many incomparable values, and each edge is held against all that are kept.
            if known.len() == 16 {
                known.remove(0);
            }
            known.push(values.clone());
        }
    }
}
