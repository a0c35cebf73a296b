//! From a Boolean condition on marks to a parity condition, by its Zielonka tree (Zielonka 1998; Casares, Colcombet
//! and Fijalkow 2021).
//!
//! The root is the set of all marks. The children of a set are its largest subsets on which the condition gives the
//! other answer. The automaton remembers one branch. An edge's priority is the depth of the last node on it that
//! contains the edge's marks, and the branch moves on to that node's next child. Trees are unfolded as needed.

use alloc::rc::Rc;

use hashbrown::HashMap;

use super::Priority;
use crate::bdd::{Bdd, Bdds, Var};
use crate::budget::Limited;
use crate::interner::Interner;
use crate::prelude::*;

/// A path from the root to a leaf.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Branch(u32);

/// A set of marks in ascending order.
pub(crate) type Node = Rc<[Var]>;

#[derive(Default)]
pub(crate) struct Trees {
    /// The condition, and the nodes from the root down.
    branches: Interner<(Bdd, Box<[Node]>)>,
    children: HashMap<(Bdd, Node), Rc<[Node]>>,
    first: HashMap<Bdd, Branch>,
}

impl Trees {
    pub(super) fn condition(&self, branch: Branch) -> Bdd {
        self.branches[branch.0].0
    }

    pub fn first_branch(&mut self, bdds: &mut Bdds, condition: Bdd) -> Limited<Branch> {
        if let Some(&known) = self.first.get(&condition) {
            return Ok(known);
        }
        let root = bdds.support(condition).into();
        let branch = self.leftmost(bdds, condition, [root].into())?;
        self.first.insert(condition, branch);
        Ok(branch)
    }

    /// Partitions the letters by priority and next branch. `marks` says on which letters each mark is shown.
    pub fn steps(
        &mut self,
        bdds: &mut Bdds,
        branch: Branch,
        marks: &[(Var, Bdd)],
    ) -> Limited<Vec<(Bdd, Priority, Branch)>> {
        let (condition, path) = self.branches[branch.0].clone();
        let within = |bdds: &mut Bdds, node: &Node| {
            let outside = marks.iter().filter(|(mark, _)| path[0].contains(mark) && !node.contains(mark));
            bdds.all(outside.map(|&(_, label)| !label).collect())
        };
        let root_priority = Priority::from(!bdds.evaluate(condition, |_| true));
        let (mut steps, mut left) = (Vec::new(), Bdd::TRUE);
        for (depth, pair) in path.windows(2).enumerate() {
            let deeper = within(bdds, &pair[1])?;
            let mut leaving = bdds.and(left, !deeper)?;
            left = bdds.and(left, deeper)?;
            // Children that lack a mark of this edge are skipped, as it would leave them at once. If all do, the first
            // is taken.
            let children = self.children(bdds, condition, &pair[0])?;
            let current = children.iter().position(|child| *child == pair[1]).unwrap_or_default();
            for child in children[current + 1..].iter().chain(&children[..current]).map(Some).chain([None]) {
                let stays = child.map_or(Ok(Bdd::TRUE), |child| within(bdds, child))?;
                let label = bdds.and(leaving, stays)?;
                if label != Bdd::FALSE {
                    let start = path[..=depth].iter().chain(child).cloned().collect();
                    steps.push((
                        label,
                        root_priority + depth as Priority,
                        self.leftmost(bdds, condition, start)?,
                    ));
                    leaving = bdds.and(leaving, !stays)?;
                }
            }
        }
        steps.push((left, root_priority + path.len() as Priority - 1, branch));
        Ok(steps)
    }

    fn leftmost(&mut self, bdds: &mut Bdds, condition: Bdd, mut path: Vec<Node>) -> Limited<Branch> {
        while let Some(child) = self.children(bdds, condition, &path[path.len() - 1])?.first() {
            path.push(child.clone());
        }
        Ok(Branch(self.branches.intern((condition, path.into()))))
    }

    pub fn children(&mut self, bdds: &mut Bdds, condition: Bdd, node: &Node) -> Limited<Rc<[Node]>> {
        let key = (condition, node.clone());
        if let Some(known) = self.children.get(&key) {
            return Ok(known.clone());
        }
        // With each variable standing for "the mark is left out", the largest subsets are the least models.
        let flip =
            |bdds: &mut Bdds, mark| if node.contains(&mark) { Ok(!bdds.var(mark)?) } else { Ok(Bdd::FALSE) };
        let flipped = bdds.compose(condition, &mut Default::default(), flip)?;
        let (mut differing, mut children) =
            (flipped.negated_if(bdds.evaluate(flipped, |_| false)), Vec::<Node>::new());
        while let Some(left_out) = bdds.least_model(differing) {
            bdds.budget.spend(1 + node.len() as u64 / 8)?;
            children.push(node.iter().copied().filter(|mark| !left_out.contains(mark)).collect());
            let smaller = bdds.cube(left_out.into_iter().map(|mark| (mark, true)))?;
            differing = bdds.and(differing, !smaller)?;
        }
        Ok(self.children.entry(key).or_insert(children.into()).clone())
    }
}
