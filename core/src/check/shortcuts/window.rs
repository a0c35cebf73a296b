//! The least bound in one pass, when a violation opens just one *window*.
//!
//! To violate `G (r -> F{<=x} g)` is to start `G{<=x} !g` once and keep it up until its bound expires. Let it expire
//! whenever it likes. The longest that it can run, with a fair path to follow, is then the least `x` that works: a
//! longest path in the product, which has no counter and no colour.

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;

use super::colorless;
use crate::automata::buchi::BuchiState;
use crate::budget::Limited;
use crate::check::product::{Cursor, Goal, Product};
use crate::check::search::{Finding, Search};
use crate::check::symbolic;
use crate::check::system::{AnySystem, Step};
use crate::graph::{ALL_MARKS, Components, Edge, Graph, Hop, Lasso, Paths, Vertex};
use crate::logic::{Bound, Formula, FormulaId, Formulas, Modality, Part, rewrite};

/// The formulas that were decided here, each with its least bound and a path that needs all of it. Whoever learns the
/// least bound asks for that path next, and finding it later would repeat the search.
#[derive(Default)]
pub(in crate::check) struct Windows(HashMap<FormulaId, (u32, Lasso<Step>)>);

impl Windows {
    /// Whether the formula's violations open just one window. Its bound is then the least one.
    pub fn apply_to(search: &mut Search, formula: FormulaId) -> bool {
        let violation = search.violation(formula);
        search.shortcuts.window && opens_once(search.formulas(), violation)
    }

    pub fn decide(&mut self, search: &mut Search, formula: FormulaId) -> Limited<Option<Finding>> {
        if !Self::apply_to(search, formula) {
            return Ok(None);
        }
        let finding = |least: Option<u32>| Some(least.map_or(Finding::Fails, Finding::HoldsWithin));
        if let (AnySystem::Symbolic(model), violation) = (search.system, search.violation(formula)) {
            return symbolic::window::least_bound(model, search.formulas(), violation).map(finding);
        }
        let mut window = Window::new(search, formula)?;
        let least = window.least_bound();
        if let Some(least @ 1..=10_000) = least {
            self.0.insert(formula, (least, window.path(least - 1)?));
        }
        Ok(finding(least))
    }

    /// The path that refutes this bound, if it has been kept.
    pub fn kept(&self, formula: FormulaId, bound: u32) -> Option<Lasso<Step>> {
        self.0.get(&formula).filter(|(least, _)| *least == bound + 1).map(|(_, path)| path.clone())
    }

    /// A path that refutes a bound below the least one.
    pub fn refute(search: &mut Search, formula: FormulaId, bound: u32) -> Limited<Lasso<Step>> {
        if let AnySystem::Symbolic(_) = search.system {
            let formula = rewrite::set_all(search.formulas(), formula, bound);
            return Ok(colorless::refute(search, formula)?.expect("the bound is below the least"));
        }
        Window::new(search, formula)?.path(bound)
    }
}

/// Whether each run of the automaton starts at most one box with a parameter.
fn opens_once(formulas: &Formulas, violation: FormulaId) -> bool {
    const MANY: u8 = 2;
    let repeated = |count: u8| if count > 0 { MANY } else { 0 };
    let mut opens: HashMap<Part, u8> = HashMap::new();
    for part in formulas.parts(violation) {
        let counts: Vec<u8> = formulas.children(part).iter().map(|child| opens[child]).collect();
        let (most, sum) =
            (counts.iter().copied().max().unwrap_or(0), counts.into_iter().fold(0, u8::saturating_add));
        let count = match part {
            Part::Formula(formula) => match formulas[formula] {
                Formula::Or(_) => most,
                Formula::Modal(modal) => {
                    let is_universal = modal.modality == Modality::Box && formulas.as_next(formula).is_none();
                    u8::from(matches!(modal.bound, Bound::Parameter(_)))
                        + if is_universal { repeated(sum) } else { sum }
                }
                _ => sum,
            },
            Part::Regex(..) => repeated(sum),
        };
        opens.insert(part, count.min(MANY));
    }
    opens[&Part::Formula(violation)] < MANY
}

/// The product, with an edge that reads nothing from each vertex with a running bound to where it has expired.
struct Expiring<'p, 'a> {
    product: Product<'p, 'a>,
    expired: HashMap<BuchiState, Option<BuchiState>>,
    may_expire: bool,
}

const EXPIRY: u32 = u32::MAX;

impl Expiring<'_, '_> {
    fn expired(&mut self, vertex: Vertex) -> Option<BuchiState> {
        let automaton = self.product.pair(vertex).0;
        *self.expired.entry(automaton).or_insert_with(|| self.product.buchi.expire(automaton))
    }
}

impl<'a> Graph for Expiring<'_, 'a> {
    type Cursor = (bool, Cursor<'a>);

    #[inline(always)]
    fn next_edge(&mut self, from: Vertex, (begun, cursor): &mut Self::Cursor) -> Limited<Option<Edge>> {
        if !core::mem::replace(begun, true)
            && self.may_expire
            && let Some(expired) = self.expired(from)
        {
            let target = self.product.vertex(expired, self.product.pair(from).1)?;
            return Ok(Some(Edge { target, marks: ALL_MARKS, via: EXPIRY }));
        }
        self.product.next_edge(from, cursor)
    }

    fn pay_for_vertex(&mut self) -> Limited<()> {
        self.product.pay_for_vertex()
    }
}

/// A violation that needs no expiry, or can put it off for as long as it likes.
const ENDLESS: u32 = u32::MAX;

struct Window<'p, 'a> {
    graph: Expiring<'p, 'a>,
    starts: Vec<Vertex>,
    goal: Goal,
    components: Components,
    /// For each vertex, the most letters that the window can still count on a fair path; 0 if there is no such path.
    longest: Vec<u32>,
}

impl<'p, 'a> Window<'p, 'a> {
    fn new(search: &'p mut Search<'a>, formula: FormulaId) -> Limited<Self> {
        let violation = search.violation(formula);
        let goal = search.late_goal(violation)?;
        let mut product = search.product();
        let starts = product.starts(&goal)?;
        let (mut graph, mut components) =
            (Expiring { product, expired: HashMap::new(), may_expire: true }, Components::default());
        components.explore(&mut graph, &starts)?;

        let mut longest = vec![0; components.range()];
        for component in components.bottom_up() {
            let length = if components.is_fair(component[0]) {
                ENDLESS
            } else {
                leave(&mut graph, component, &longest)?
            };
            component.iter().for_each(|&vertex| longest[vertex as usize] = length);
        }
        Ok(Self { graph, starts, goal, components, longest })
    }

    /// The least bound at which there is no violation.
    fn least_bound(&self) -> Option<u32> {
        let longest = self.starts.iter().map(|&start| self.longest[start as usize]).max().unwrap_or(0);
        (longest != ENDLESS).then_some(longest)
    }

    /// A violation of a bound below the least one.
    fn path(&mut self, bound: u32) -> Limited<Lasso<Step>> {
        let (components, longest) = (&self.components, &self.longest);
        let mut running = FixedBitSet::with_capacity(components.range());
        running.extend(
            components
                .vertices()
                .iter()
                .filter(|&&vertex| self.graph.expired(vertex).is_some())
                .map(|&vertex| vertex as usize),
        );
        let mut paths = Paths { graph: &mut self.graph, components, new_edges: 0 };
        let lasts = |vertex: Vertex, letters: u32| longest[vertex as usize] > letters;
        let is_goal = |vertex| components.is_fair(vertex) || running[vertex as usize] && lasts(vertex, bound);
        let start =
            *self.starts.iter().find(|&&start| lasts(start, bound)).expect("the bound is below the least");
        let before = self.goal.anywhere.as_ref().map(|reach| paths.graph.product.steps_before(start, reach));
        let before = before.transpose()?.unwrap_or_default();
        paths.graph.may_expire = false;
        let (mut hops, mut at) = paths.to(&[start], is_goal)?;
        paths.graph.may_expire = true;

        for left in (0..=bound).rev() {
            if !running[at as usize] || components.is_fair(at) {
                break;
            }
            let (mut cursor, mut best) = (Default::default(), None::<Edge>);
            while let Some(edge) = paths.graph.next_edge(at, &mut cursor)? {
                let suits = (edge.via == EXPIRY) == (left == 0) && lasts(edge.target, left.saturating_sub(1));
                best = best.or(suits.then_some(edge));
            }
            let edge = best.expect("the window lasts");
            hops.push((at, edge));
            at = edge.target;
        }

        let rest = paths.lasso(&[at])?;
        let reading = |hops: Vec<Hop>| hops.into_iter().filter(|hop| hop.1.via != EXPIRY).collect();
        let lasso = Lasso { prefix: reading([hops, rest.prefix].concat()), cycle: rest.cycle };
        let Lasso { prefix, cycle } = lasso.try_map(|&hop| self.graph.product.step(hop))?;
        Ok(Lasso { prefix: [before, prefix].concat(), cycle }.shortened())
    }
}

/// The longest window from a component that is not fair itself. The lengths within it are still 0.
fn leave(graph: &mut Expiring, component: &[Vertex], longest: &[u32]) -> Limited<u32> {
    let is_running = graph.expired(component[0]).is_some();
    let (mut length, mut is_cyclic) = (0, component.len() > 1);
    for &vertex in component {
        let mut cursor = Default::default();
        while let Some(edge) = graph.next_edge(vertex, &mut cursor)? {
            is_cyclic |= edge.target == vertex;
            length = length.max(match longest[edge.target as usize] {
                0 => 0,
                _ if edge.via == EXPIRY => 1,
                after => after.saturating_add(is_running.into()),
            });
        }
    }
    Ok(if is_running && is_cyclic && length > 0 { ENDLESS } else { length })
}
