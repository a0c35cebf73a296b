//! From what the algorithms have found to what `draw` takes, and on to a [`Picture`](super::output::Picture).

mod alternating;
mod breakpoint;
mod buchi;
pub(super) mod elimination;
mod frame;
pub(super) mod games;
mod illustrator;
pub(crate) mod languages;
pub(super) mod lasso;
pub(crate) mod model;
mod origins;
mod printed;
mod product;
mod projection;
mod thompson;

pub(crate) use frame::Pictures;
pub(super) use illustrator::Illustrator;
