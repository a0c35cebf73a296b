//! From the text to its [`ast`]: [`lexer`] makes the tokens, and a [`parser`] reads [`expressions`] and [`modules`].

pub mod ast;
mod expressions;
pub mod lexer;
pub mod modules;
pub mod parser;
