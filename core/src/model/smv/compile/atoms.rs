//! The atoms of formulas, as terms.
//!
//! An atom is known by its text alone, such as `state = busy` or `n < 3 IN counter`, so that a specification can
//! be printed, parsed again and checked like a formula that the user typed.

use alloc::string::String;

use super::compiler::{Compiler, Context, MAIN};
use crate::model::error::ModelError;
use crate::model::smv::errors::Checked;
use crate::model::smv::parse::lexer::{Token, tokenize};
use crate::model::smv::parse::modules::{Source, expression_in_context};
use crate::model::smv::parse::parser::{Logic, Parser};
use crate::model::smv::term::TermId;
use crate::syntax::{Diagnostic, Notation, Span, print_name};

/// Compiles the proposition `name`, which a formula has at `span`. Errors point there.
pub(crate) fn compile_atom(
    compiler: &mut Compiler,
    source: &Source,
    name: &str,
    span: Span,
) -> Checked<TermId> {
    // `O` and `Y` are names, unless they make sense only as past operators.
    let term = compile(compiler, source, name, Logic::Propositional)
        .or_else(|error| compile(compiler, source, name, Logic::Ltl).map_err(|_| error));
    term.map_err(|error| {
        let ModelError::Invalid(Diagnostic { message, fix, .. }) = error else { return error };
        let mended = fix.and_then(|fix| {
            Some([name.get(..fix.span.start)?, &fix.replacement, name.get(fix.span.end..)?].concat())
        });
        let error = Diagnostic::new(span, message);
        mended.into_iter().fold(error, |error, it| error.replacing(print_name(&it, Notation::Ascii))).into()
    })
}

fn compile(compiler: &mut Compiler, source: &Source, text: &str, logic: Logic) -> Checked<TermId> {
    let tokens = tokenize(text, &source.dashed, compiler.budget)?;
    let mut parser = Parser { logic, ..Parser::new(&tokens) };
    let (expr, named) = expression_in_context(&mut parser)?;
    if !parser.peek().text.is_empty() {
        return Err(parser.expected("an operator").into());
    }
    let instance = named.map_or(Ok(MAIN), |named| compiler.instance(&named, MAIN))?;
    compiler.boolean(&expr, Context::current(instance))
}

/// The tokens on one line, with the spaces around `=` that the atoms of typed formulas have.
pub(crate) fn atom_text(tokens: &[Token]) -> String {
    let mut text = String::from(tokens[0].text);
    for (before, token) in tokens.iter().zip(&tokens[1..]) {
        let is_apart =
            before.span.end != token.span.start || before.text.ends_with('=') || token.text.ends_with('=');
        text.extend([if is_apart || before.text == "-" && token.text == "-" { " " } else { "" }, token.text]);
    }
    text
}
