//! From the text to its [`ast`].
//!
//! The [`lexer`] makes the tokens, and [`macros`] are replaced in them. A [`parser`] reads [`modules`] from them, with
//! their [`declarations`], [`expressions`] and [`temporal`] operators. An error may be put down to [`misspellings`].

pub mod ast;
mod declarations;
mod expressions;
pub mod lexer;
pub mod macros;
mod misspellings;
pub mod modules;
pub mod parser;
mod temporal;
