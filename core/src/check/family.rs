//! Counterexamples to "for some bound". No single path need refute every bound, so they come as a family.

use alloc::vec::Vec;

use super::Step;
use crate::logic::Lasso;

/// A pumpable path: a coloured lasso in which each block holds a cycle of the model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Family {
    /// The colours alternate, also around the cycle.
    pub blocks: Lasso<Block>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    pub color: bool,
    pub before: Vec<Step>,
    /// Never empty.
    pub pump: Vec<Step>,
    pub after: Vec<Step>,
}

impl Block {
    /// A block that does not spell out a round of its pump beside the pump.
    pub(super) fn new(color: bool, mut before: Vec<Step>, pump: Vec<Step>, mut after: Vec<Step>) -> Self {
        if after.starts_with(&pump) {
            after.drain(..pump.len());
        } else if before.ends_with(&pump) {
            before.truncate(before.len() - pump.len());
        }
        Self { color, before, pump, after }
    }

    /// The block with its pump taken `k` times, and at least once.
    pub fn pumped(&self, k: u32) -> impl Iterator<Item = &Step> {
        let pumps = core::iter::repeat_n(&self.pump, k.max(1) as usize).flatten();
        self.before.iter().chain(pumps).chain(&self.after)
    }
}

impl Family {
    /// A path that violates the formula without its bounds is pumpable too: its own cycle is the pump.
    pub(super) fn of_path(path: &Lasso<Step>) -> Self {
        let block =
            |color, before: &[Step]| Block::new(color, before.to_vec(), path.cycle.clone(), Vec::new());
        let blocks = Lasso {
            prefix: [block(false, &path.prefix)].into(),
            cycle: [block(true, &[]), block(false, &[])].into(),
        };
        Self { blocks: blocks.shortened() }
    }

    /// The path that refutes the value `k` for every diamond parameter. Its blocks have at least `k` positions.
    pub fn pumped(&self, k: u32) -> Lasso<Step> {
        let steps = |blocks: &[Block]| blocks.iter().flat_map(|block| block.pumped(k)).cloned().collect();
        Lasso { prefix: steps(&self.blocks.prefix), cycle: steps(&self.blocks.cycle) }
    }

    /// The number of positions that [`pumped`](Self::pumped) would write out.
    pub fn pumped_len(&self, k: u32) -> u64 {
        let length =
            |b: &Block| (b.before.len() + b.after.len()) as u64 + b.pump.len() as u64 * u64::from(k.max(1));
        self.blocks.iter().map(length).sum()
    }
}
