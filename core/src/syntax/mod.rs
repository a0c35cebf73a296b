//! Text to trees with spans, and back.

mod diagnostic;
pub(crate) mod tree;

pub(crate) use diagnostic::{Diagnostic, Fix, Span};
