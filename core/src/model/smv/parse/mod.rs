//! From the text to its [`ast`].
//!
//! The [`lexer`] makes the tokens. A [`parser`] reads [`modules`] from them, with their [`declarations`],
//! [`expressions`] and [`temporal`] operators.

pub mod ast;
mod declarations;
mod expressions;
pub mod lexer;
pub mod modules;
pub mod parser;
mod temporal;
