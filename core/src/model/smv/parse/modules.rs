//! Modules and their sections.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::ast::{Declaration, Expr, ExprKind, Module, Name, Property, Role, Time, Type};
use super::expressions::Level;
use super::lexer::Token;
use super::parser::{Parsed, Parser};
use crate::model::smv::errors::{too_deep, unsupported};
use crate::syntax::{self, Diagnostic, Span};

/// The most dimensions of an array.
const MAX_DIMENSIONS: u32 = 16;

/// The modules, and the notes on what was skipped.
pub(crate) fn parse_modules(text: &str, tokens: &[Token]) -> Parsed<(Vec<Module>, Vec<Diagnostic>)> {
    let mut uncommented = String::with_capacity(text.len());
    for token in tokens {
        uncommented.extend(core::iter::repeat_n(' ', token.span.start - uncommented.len()));
        uncommented.push_str(token.span.of(text));
    }
    let mut reader =
        Reader { parser: Parser::new(tokens), uncommented, declarations: Vec::new(), notes: Vec::new() };
    let mut modules = Vec::new();
    while modules.is_empty() || !reader.parser.peek().text.is_empty() {
        modules.push(reader.module()?);
    }
    let skipped: [(&[&str], _); 3] = [
        (&["SPEC", "CTLSPEC"], "CTL specification"),
        (&["PSLSPEC"], "PSL specification"),
        (&["COMPUTE"], "COMPUTE request"),
    ];
    for (keywords, kind) in skipped {
        let mut found = tokens.iter().filter(|token| keywords.contains(&token.text));
        let Some(first) = found.next() else { continue };
        let subject = match found.count() {
            0 => format!("This {kind} is"),
            more => format!("This {kind} and {more} more are"),
        };
        let message = format!("{subject} skipped. LTLSPEC, INVARSPEC and PLDLSPEC are checked.");
        reader.notes.push(Diagnostic::new(first.span, message));
    }
    Ok((modules, reader.notes))
}

/// An expression on its own, and the instance that `IN` may name after it.
pub(crate) fn expression_in_context(parser: &mut Parser) -> Parsed<(Expr, Option<Expr>)> {
    let expr = parser.expression()?;
    let context = if parser.eat("IN") { Some(parser.binary(Level::Unary)?) } else { None };
    while parser.eat(";") {}
    if parser.peek().ends_section() { Ok((expr, context)) } else { Err(parser.expected("an operator")) }
}

struct Reader<'a> {
    parser: Parser<'a>,
    /// The text with spaces in place of its comments.
    uncommented: String,
    declarations: Vec<Declaration>,
    notes: Vec<Diagnostic>,
}

impl Reader<'_> {
    fn module(&mut self) -> Parsed<Module> {
        if !self.parser.eat("MODULE") {
            return Err(self.parser.expected("`MODULE main`"));
        }
        let (name, mut parameters) = (self.parser.name("the name of the module")?, Vec::new());
        if self.parser.eat("(") {
            while !self.parser.eat(")") {
                if !parameters.is_empty() {
                    self.parser.expect(",")?;
                }
                parameters.push(self.parser.name("a parameter")?);
            }
        }
        while !matches!(self.parser.peek().text, "" | "MODULE") {
            self.section()?;
        }
        Ok(Module { name, parameters, declarations: core::mem::take(&mut self.declarations) })
    }

    fn section(&mut self) -> Parsed<()> {
        if !self.parser.peek().ends_section() {
            return Err(self.parser.expected("an operator, or a section such as `VAR` or `ASSIGN`"));
        }
        let keyword = self.parser.bump();
        let declaration = match keyword.text {
            "VAR" => return self.each(|parser| variable(parser, Role::State)),
            "IVAR" => return self.each(|parser| variable(parser, Role::Input)),
            "FROZENVAR" => return self.each(|parser| variable(parser, Role::Frozen)),
            "DEFINE" | "MDEFINE" => return self.each(define),
            "ASSIGN" => return self.each(assignment),
            "CONSTANTS" => return self.each(|parser| parser.name("a constant").map(Declaration::Constant)),
            "ISA" => Declaration::Include(self.parser.name("a module")?),
            "INIT" => Declaration::Constraint(Time::Initially, self.parser.expression()?),
            "TRANS" => Declaration::Constraint(Time::Next, self.parser.expression()?),
            "INVAR" => Declaration::Constraint(Time::Always, self.parser.expression()?),
            "FAIRNESS" | "JUSTICE" => Declaration::Justice(self.parser.expression()?),
            "COMPASSION" => compassion(&mut self.parser)?,
            "LTLSPEC" | "INVARSPEC" | "PLDLSPEC" => self.specification(keyword),
            "SPEC" | "CTLSPEC" | "PSLSPEC" | "COMPUTE" => {
                self.rest_of_section(keyword);
                return Ok(());
            }
            other => return Err(unsupported(keyword.span, &format!("The section `{other}`"))),
        };
        self.parser.eat(";");
        self.declarations.push(declaration);
        Ok(())
    }

    fn each(&mut self, entry: impl Fn(&mut Parser) -> Parsed<Declaration>) -> Parsed<()> {
        while !self.parser.peek().ends_section() {
            let declaration = entry(&mut self.parser)?;
            if !(matches!(declaration, Declaration::Constant(_)) && self.parser.eat(",")) {
                self.parser.expect(";")?;
            }
            while self.parser.eat(";") {}
            self.declarations.push(declaration);
        }
        Ok(())
    }

    /// Passes the rest of the section, and gives its place without a closing `;`.
    fn rest_of_section(&mut self, keyword: Token) -> Span {
        let first = self.parser.at;
        while !self.parser.peek().ends_section() {
            self.parser.at += 1;
        }
        let tokens = &self.parser.tokens[first..self.parser.at];
        let last = tokens.iter().rfind(|token| token.text != ";");
        last.map_or(Span::at(keyword.span.end), |last| tokens[0].span.to(last.span))
    }

    /// A fault in a specification is its own, and does not stop the reading.
    fn specification(&mut self, keyword: Token) -> Declaration {
        if self.parser.peek().text == "NAME" && self.parser.ahead(2).text == ":=" {
            self.parser.at += 3;
        }
        let mut inner = Parser::new(self.parser.tokens);
        (inner.at, inner.in_ltl) = (self.parser.at, true);
        let span = self.rest_of_section(keyword);
        let property = match keyword.text {
            "LTLSPEC" => {
                expression_in_context(&mut inner).map(|(expr, context)| Property::Ltl(expr, context))
            }
            "INVARSPEC" => {
                expression_in_context(&mut inner).map(|(expr, context)| Property::Invariant(expr, context))
            }
            _ => syntax::parse_from(&self.uncommented[..span.end], span.start).map(|parsed| {
                self.notes.extend(parsed.notes);
                Property::Pldl(parsed.formula)
            }),
        };
        let text = span.of(&self.uncommented).split_whitespace().collect::<Vec<_>>().join(" ");
        Declaration::Specification { text, span, property }
    }
}

fn variable(parser: &mut Parser, role: Role) -> Parsed<Declaration> {
    let name = parser.name("the name of a variable")?;
    parser.expect(":")?;
    Ok(Declaration::Variable(role, name, type_specifier(parser, 0)?))
}

fn type_specifier(parser: &mut Parser, dimensions: u32) -> Parsed<Type> {
    let token = parser.peek();
    match token.text {
        "word" | "signed" | "unsigned" => return Err(unsupported(token.span, "The type `word`")),
        "integer" | "real" | "clock" | "Integer" | "Real" if parser.ahead(1).text == ";" => {
            return Err(unsupported(token.span, &format!("The infinite type `{}`", token.text)));
        }
        _ if dimensions > MAX_DIMENSIONS => return Err(too_deep(token.span)),
        _ => {}
    }
    if parser.eat("boolean") {
        return Ok(Type::Boolean);
    }
    if parser.eat("{") {
        return parser.list("}").map(Type::Enumeration);
    }
    if parser.eat("array") {
        if parser.peek().text == "word" {
            return Err(unsupported(parser.peek().span, "An array over a `word`"));
        }
        let bounds = range(parser)?;
        parser.expect("of")?;
        return Ok(Type::Array(bounds, Box::new(type_specifier(parser, dimensions + 1)?)));
    }
    let is_process = parser.eat("process");
    let rest =
        parser.tokens[parser.at..].iter().take_while(|token| token.text != ";" && !token.ends_section());
    let is_range = !token.is_word()
        || (parser.ahead(1).text != "(" || matches!(token.text, "min" | "max" | "abs"))
            && rest.into_iter().any(|token| token.text == "..");
    if is_range && !is_process {
        return range(parser).map(Type::Range);
    }
    let module = parser.name("a type")?;
    let arguments = if parser.eat("(") && !parser.eat(")") { parser.list(")")? } else { Vec::new() };
    Ok(Type::Instance { module, arguments, is_process })
}

fn range(parser: &mut Parser) -> Parsed<Box<[Expr; 2]>> {
    let Expr { kind, operands, span, .. } = parser.binary(Level::Range)?;
    let bounds = operands.try_into().ok().filter(|_| kind == ExprKind::Range);
    bounds.ok_or_else(|| Diagnostic::new(span, "Expected a range such as `0..3`."))
}

fn define(parser: &mut Parser) -> Parsed<Declaration> {
    let Expr { kind, mut operands, span, .. } = parser.binary(Level::Unary)?;
    let (ExprKind::Name(text) | ExprKind::Member(text)) = kind else {
        return Err(Diagnostic::new(span, "Expected a name to define."));
    };
    parser.expect(":=")?;
    let (name, body) = (Name { text, span }, parser.expression()?);
    Ok(match operands.pop() {
        Some(owner) => Declaration::DefineIn(owner, name, body),
        None => Declaration::Define(name, body),
    })
}

fn assignment(parser: &mut Parser) -> Parsed<Declaration> {
    let time = match (parser.peek().text, parser.ahead(1).text) {
        ("init", "(") => Time::Initially,
        ("next", "(") => Time::Next,
        _ => Time::Always,
    };
    parser.at += usize::from(time != Time::Always);
    let target = parser.binary(Level::Unary)?;
    if parser.peek().text == "=" {
        return Err(parser.expected("`:=`").replacing(":="));
    }
    parser.expect(":=")?;
    Ok(Declaration::Assign { time, target, value: parser.expression()? })
}

fn compassion(parser: &mut Parser) -> Parsed<Declaration> {
    parser.expect("(")?;
    let enabled = parser.expression()?;
    parser.expect(",")?;
    let taken = parser.expression()?;
    parser.expect(")").map(|()| Declaration::Compassion(enabled, taken))
}
