//! Stable sorting that costs little code.
//!
//! The standard library compiles some kilobytes for each element type and each closure that it sorts by, and the
//! page has to download them. Here all callers share one copy, which sorts indices.

use alloc::vec::Vec;
use core::cmp::Ordering;

pub(crate) trait Order<T> {
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }

    fn order_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        // Most lists here are short, and insertion needs no memory.
        if self.len() <= 24 {
            for mut index in 1..self.len() {
                while index > 0 && compare(&self[index - 1], &self[index]).is_gt() {
                    self.swap(index - 1, index);
                    index -= 1;
                }
            }
        } else {
            let swaps = swaps(self.len(), &mut |a, b| compare(&self[a], &self[b]));
            swaps.into_iter().enumerate().for_each(|(index, other)| self.swap(index, other));
        }
    }
}

/// For each index in turn, the one to swap it with.
fn swaps(length: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sorted: Vec<_> = (0..length).collect();
    let (mut place_of, mut item_at) = (sorted.clone(), sorted.clone());
    sorted.sort_by(|&a, &b| compare(a, b));
    let swap = |(index, item): (usize, usize)| {
        let (from, displaced) = (place_of[item], item_at[index]);
        (place_of[displaced], item_at[from]) = (from, displaced);
        from
    };
    sorted.into_iter().enumerate().map(swap).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::for_seeds;

    #[test]
    fn it_orders_as_the_standard_stable_sort_does() {
        for_seeds(100, |random| {
            let mut ours: Vec<_> = (0..random.below(80)).map(|index| (random.below(9), index)).collect();
            let mut standard = ours.clone();
            ours.order_by_key(|pair| pair.0);
            standard.sort_by_key(|pair| pair.0);
            assert_eq!(ours, standard);
        });
    }
}
