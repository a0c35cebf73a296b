//! From modules to one flat [`machine`].
//!
//! [`hierarchy`] instantiates `main`, and gives a [`compiler`]. That turns expressions into terms: it [`resolve`]s their
//! names and checks the sorts of their [`operators`]. A [`specification`] becomes a formula over such terms.

pub mod compiler;
pub mod hierarchy;
pub mod machine;
mod operators;
mod resolve;
pub mod specification;
