//! Quicker ways to the verdict of [`theorem`](super::theorem). Each gives `None` where it does not apply.

pub(super) mod colorless;
pub(super) mod conjuncts;
pub(super) mod counters;
pub(super) mod large_bounds;
pub(super) mod window;
