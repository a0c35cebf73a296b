//! From modules to one flat [`machine`].
//!
//! [`hierarchy`] instantiates `main`, and gives a [`compiler`]. That turns expressions into terms: it [`resolve`]s
//! their names, and checks the sorts of their [`operators`], also those on [`arrays`], on [`words`] and of the
//! [`past`]. [`bits`] says where 0 and 1 are Booleans. A [`specification`] becomes a formula whose [`atoms`] are such
//! terms, and a [`program`] is a machine with the atoms that are asked of it.

mod arrays;
pub mod atoms;
mod bits;
pub mod compiler;
pub mod hierarchy;
pub mod machine;
mod operators;
mod past;
pub mod program;
mod resolve;
pub mod specification;
mod words;
