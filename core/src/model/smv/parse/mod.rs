//! From the text to its [`ast`].
//!
//! The [`lexer`] makes the tokens, and [`macros`] are replaced in them. A [`parser`] reads [`modules`] from them, with
//! their [`declarations`], [`expressions`] and [`temporal`] operators.

pub mod ast;
mod declarations;
mod expressions;
pub mod lexer;
pub mod macros;
pub mod modules;
pub mod parser;
mod temporal;
