//! Pumpable non-emptiness of the coloured product (Theorem 4 and Lemma 6), in linear time.
//!
//! A vertex that lies on a cycle of its own colour is a *pump vertex*. A path is pumpable if each of its blocks
//! passes one. So keep a flag that says whether the current block has, allow a change of colour only then, and look
//! for a fair cycle that changes colour. The last condition stands in for the conjuncts `θ∞p ∧ θ∞¬p`.
//!
//! For an assumption with open bounds there is a second colouring, whose blocks must stay short however often the
//! pumps are taken. It does if each pump changes that colour (Kupferman, Piterman and Vardi 2009).

use alloc::vec::Vec;

use super::product::{Cursor, Product};
use super::reach::Reach;
use super::{Block, Family, System};
use crate::automata::buchi::{Buchi, Obligations, SPARE_MARK};
use crate::budget::{Budget, Limited};
use crate::graph::{ALL_MARKS, Components, Edge, Graph, Hop, Marks, Paths, Vertex};
use crate::interner::Interner;
use crate::logic::{FormulaId, Formulas, Lasso, PropId, rewrite, simplify};
use crate::model::StateId;

const PUMPED_COLOR: u32 = 1;
const BOUNDED_COLOR: u32 = 2;

fn changes(from: Vertex, to: Vertex, color: u32) -> bool {
    (from ^ to) & color != 0
}

fn mark_if(changes: bool) -> Marks {
    if changes { ALL_MARKS } else { !SPARE_MARK }
}

/// The edges within blocks. Its fair cycles are the pumps.
struct OneColor<'p, 'a> {
    product: Product<'p, 'a>,
    has_bounded_color: bool,
}

impl<'a> Graph for OneColor<'_, 'a> {
    type Cursor = Cursor<'a>;

    fn next_edge(&mut self, from: Vertex, cursor: &mut Cursor<'a>) -> Limited<Option<Edge>> {
        while let Some(edge) = self.product.next_edge(from, cursor)? {
            if !changes(from, edge.target, PUMPED_COLOR) {
                let marks = mark_if(!self.has_bounded_color || changes(from, edge.target, BOUNDED_COLOR));
                return Ok(Some(Edge { marks, ..edge }));
            }
        }
        Ok(None)
    }

    fn pay_for_vertex(&mut self) -> Limited<()> {
        self.product.pay_for_vertex()
    }
}

/// The product with the flag, which is the lowest bit of a vertex.
pub(super) struct Pumpable<'p, 'a> {
    blocks: OneColor<'p, 'a>,
    pumps: Components,
}

impl<'a> Graph for Pumpable<'_, 'a> {
    type Cursor = Cursor<'a>;

    fn next_edge(&mut self, from: Vertex, cursor: &mut Cursor<'a>) -> Limited<Option<Edge>> {
        let (from, has_pump) = (from / 2, from % 2 == 1);
        while let Some(edge) = self.blocks.product.next_edge(from, cursor)? {
            let is_changepoint = changes(from, edge.target, PUMPED_COLOR);
            if has_pump || !is_changepoint {
                let target = self.flagged(edge.target, has_pump && !is_changepoint)?;
                return Ok(Some(Edge { target, marks: edge.marks & mark_if(is_changepoint), ..edge }));
            }
        }
        Ok(None)
    }

    fn pay_for_vertex(&mut self) -> Limited<()> {
        self.blocks.pay_for_vertex()
    }
}

impl<'p, 'a> Pumpable<'p, 'a> {
    /// `colors` are the pumped colour, and perhaps the bounded one.
    pub fn new(buchi: &'p mut Buchi<'a>, system: System<'a>, colors: &'p [PropId]) -> Self {
        let blocks =
            OneColor { product: Product::new(buchi, system, colors), has_bounded_color: colors.len() > 1 };
        Self { blocks, pumps: Components::default() }
    }

    /// If no pumpable fair path satisfies the formula, a value that works for all diamond parameters (Corollary 1).
    pub fn sufficient_bound(&mut self, formula: FormulaId, reach: &Reach) -> Limited<Option<u32>> {
        let starts = self.blocks.product.late_starts(formula, reach)?;
        let starts = self.opening_blocks(starts)?;
        if Components::find_fair(self, &starts, 0)?.is_some() {
            return Ok(None);
        }
        // A block with more positions than there are vertices of its colour repeats one.
        let colored = self.pumps.vertices().iter().filter(|&vertex| vertex & PUMPED_COLOR != 0).count();
        Ok(Some(2 * (colored.max(self.pumps.vertices().len() - colored) as u32 + 1)))
    }

    /// The shortest of the families found, if a pumpable fair path satisfies the formula.
    pub fn family(&mut self, formula: FormulaId) -> Limited<Option<Family>> {
        let lassos = self.lassos(formula)?;
        let mut cut = |hops: &[Hop]| -> Limited<Vec<_>> {
            let colors = |a: &Hop, b: &Hop| !changes(a.0, b.0, PUMPED_COLOR);
            let blocks: Vec<_> = hops.chunk_by(colors).collect();
            blocks.into_iter().map(|block| self.block(block)).collect()
        };
        let family = |lasso: &Lasso<Hop>| {
            Ok(Family {
                blocks: Lasso { prefix: cut(&lasso.prefix)?, cycle: cut(&lasso.cycle)? }.shortened(),
            })
        };
        Ok(lassos
            .iter()
            .map(family)
            .collect::<Limited<Vec<_>>>()?
            .into_iter()
            .min_by_key(|family| family.pumped_len(1)))
    }

    /// Some pumpable fair paths through the product, whose cycles start at a changepoint.
    fn lassos(&mut self, formula: FormulaId) -> Limited<Vec<Lasso<Hop>>> {
        let starts = self.blocks.product.starts(formula)?;
        let (starts, (patience, curiosity)) = (self.opening_blocks(starts)?, self.blocks.product.effort());
        let Some(components) = Components::find_fair(self, &starts, patience)? else { return Ok(Vec::new()) };
        let flagged = Paths { graph: self, components: &components, curiosity }.lassos(&starts)?;
        let ends_block = |&(from, edge): &Hop| changes(from, edge.target, PUMPED_COLOR);
        let unflagged = |flagged: Lasso<Hop>| {
            let mut lasso = flagged.map(|&(from, edge)| (from / 2, Edge { target: edge.target / 2, ..edge }));
            let first_block =
                lasso.cycle.iter().position(ends_block).expect("a fair cycle changes colour") + 1;
            lasso.prefix.extend(&lasso.cycle[..first_block]);
            lasso.cycle.rotate_left(first_block);
            lasso
        };
        Ok(flagged.into_iter().map(unflagged).collect())
    }

    /// Gives a block the shortest pump among those at its first few pump vertices.
    fn block(&mut self, hops: &[Hop]) -> Limited<Block> {
        let mut paths = Paths { graph: &mut self.blocks, components: &self.pumps, curiosity: 0 };
        let places = (0..hops.len()).filter(|&place| self.pumps.is_fair(hops[place].0)).take(8);
        let pumps =
            places.map(|place| Ok((place, paths.cycle(hops[place].0)?))).collect::<Limited<Vec<_>>>()?;
        let (place, pump) =
            pumps.into_iter().min_by_key(|(_, pump)| pump.len()).expect("each block has a pump");

        let product = &mut self.blocks.product;
        let color = hops[0].0 & PUMPED_COLOR != 0;
        let mut steps = |hops: &[Hop]| hops.iter().map(|&hop| product.step(hop)).collect::<Limited<Vec<_>>>();
        let block = Block {
            color,
            before: steps(&hops[..place])?,
            pump: steps(&pump)?,
            after: steps(&hops[place..])?,
        };
        // The path itself takes the pump no times, so it may be counted as one round.
        Ok(block.absorbing_a_round().unwrap_or(block))
    }

    fn opening_blocks(&mut self, starts: Vec<Vertex>) -> Limited<Vec<Vertex>> {
        starts.into_iter().map(|start| self.flagged(start, false)).collect()
    }

    fn flagged(&mut self, vertex: Vertex, has_pump: bool) -> Limited<Vertex> {
        Ok(vertex * 2 + Vertex::from(has_pump || self.is_pump(vertex)?))
    }

    fn is_pump(&mut self, vertex: Vertex) -> Limited<bool> {
        self.pumps.explore(&mut self.blocks, &[vertex])?;
        Ok(self.pumps.is_fair(vertex))
    }
}

/// The whole reachable product of a model with the automaton for `¬rel(φ)`, for a picture.
pub(crate) struct ColoredProduct {
    pub vertices: Vec<ColoredVertex>,
    pub initial: Vec<usize>,
    /// A pumpable fair path, if there is one.
    pub path: Option<Lasso<usize>>,
}

pub(crate) struct ColoredVertex {
    pub state: StateId,
    pub owes: Obligations,
    pub color: bool,
    /// It lies on a cycle of its own colour.
    pub is_pump: bool,
    /// The successors, each with whether the edge has all acceptance marks.
    pub edges: Vec<(usize, bool)>,
}

impl ColoredProduct {
    pub fn new(
        formulas: &mut Formulas,
        system: System,
        formula: FormulaId,
        color: PropId,
        budget: &Budget,
    ) -> Limited<Self> {
        let colors = [color];
        let diamonds_only = rewrite::eliminate_boxes(formulas, formula);
        let violation = [!rewrite::rel(formulas, diamonds_only, colors[0]), system.labelling.fairness];
        let violation = formulas.and(violation);
        let violation = simplify(formulas, violation);
        let mut buchi = Buchi::new(formulas, budget);
        let mut graph = Pumpable::new(&mut buchi, system, &colors);

        let (mut found, mut vertices) = (Interner::default(), Vec::new());
        let initial = graph
            .blocks
            .product
            .starts(violation)?
            .into_iter()
            .map(|start| found.intern(start) as usize)
            .collect();
        while let Some(&vertex) = found.values().get(vertices.len()) {
            let (is_pump, product) = (graph.is_pump(vertex)?, &mut graph.blocks.product);
            let (mut cursor, mut edges) = (Cursor::default(), Vec::new());
            while let Some(edge) = product.next_edge(vertex, &mut cursor)? {
                edges.push((found.intern(edge.target) as usize, edge.marks == ALL_MARKS));
            }
            let (automaton, state) = product.pair(vertex);
            let owes = product.buchi.obligations(automaton).clone();
            vertices.push(ColoredVertex { state, owes, color: vertex & PUMPED_COLOR != 0, is_pump, edges });
        }
        let paths = graph
            .lassos(violation)?
            .into_iter()
            .map(|lasso| lasso.map(|hop| found.intern(hop.0) as usize).shortened());
        let path = paths.min_by_key(Lasso::len);
        Ok(Self { vertices, initial, path })
    }
}
