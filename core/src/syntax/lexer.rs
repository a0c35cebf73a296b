//! Text to tokens. What cannot be read becomes an invalid token that carries its error.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

use super::diagnostic::Notes;
use super::token::{Bracket, Infix, Prefix, Symbol, Token, TokenKind, Window};
use super::{Diagnostic, Scanner, Span, bounds, excerpt, is_name_char, mistakes, names, notation, spelling};

pub(super) fn tokens(text: &str, start: usize) -> (Vec<Token>, Notes) {
    let scanner = Scanner::new(text, start);
    let mut lexer = Lexer { scanner, tokens: Vec::new(), notes: Notes::default(), braces: Vec::new() };
    loop {
        spelling::skip_layout(&mut lexer.scanner);
        let Some(next) = lexer.scanner.peek() else { return (lexer.tokens, lexer.notes) };
        let start = lexer.scanner.at;
        if let Some(kind) = lexer.token(next).transpose() {
            let kind = kind.unwrap_or_else(|error| TokenKind::Invalid(Box::new(error)));
            lexer.tokens.push(Token { kind, span: lexer.scanner.since(start) });
        }
    }
}

struct Lexer<'a> {
    scanner: Scanner<'a>,
    tokens: Vec<Token>,
    notes: Notes,
    /// For each open LaTeX argument, the bracket that its `}` stands for.
    braces: Vec<Option<Bracket>>,
}

/// `None` where the text gave no token, or several that have been pushed already.
type Lexed = Result<Option<TokenKind>, Diagnostic>;

fn symbol(symbol: Symbol) -> Lexed {
    Ok(Some(TokenKind::Symbol(symbol)))
}

impl Lexer<'_> {
    fn token(&mut self, next: char) -> Lexed {
        let start = self.scanner.at;
        if let Some(window) = self.window(next) {
            return Ok(Some(TokenKind::Window(Box::new(window?))));
        }
        if is_name_char(next) || self.scanner.rest().starts_with("\\_") {
            return self.word();
        }
        if let Some(found) = spelling::symbol(&mut self.scanner) {
            return symbol(found);
        }
        if let Some(name) = self.scanner.quoted().transpose()? {
            if name.is_empty() {
                return Err(Diagnostic::new(
                    self.scanner.since(start),
                    "Expected a name between these quotes.",
                ));
            }
            return Ok(Some(TokenKind::Proposition(name)));
        }
        if let Some(name) = spelling::command_name(&mut self.scanner) {
            return self.command(name, start);
        }
        self.scanner.bump();
        match self.braces.pop_if(|_| next == '}') {
            Some(bracket) => Ok(bracket.map(|bracket| TokenKind::Symbol(Symbol::Close(bracket)))),
            None => Err(mistakes::stray_character(&mut self.scanner, next, start)),
        }
    }

    fn window(&mut self, next: char) -> Option<Result<Window, Diagnostic>> {
        if next != '[' {
            return matches!(next, '{' | '_' | '^' | '<' | '\\' | '≤' | '⩽' | '≦')
                .then(|| bounds::bound(&mut self.scanner))?;
        }
        let (previous, start) = (self.tokens.last()?, self.scanner.at);
        let takes_steps = match previous.symbol()? {
            Symbol::Prefix(prefix) => prefix != Prefix::Not,
            Symbol::Infix(infix) => infix.precedence() == Infix::Until.precedence(),
            _ => false,
        };
        // After `U`, and after a space, `[1]` could also be the box `[tt]`.
        let (text, is_infix) = (self.scanner.rest(), matches!(previous.symbol(), Some(Symbol::Infix(_))));
        let may_be_box = text.starts_with("[0]") || text.starts_with("[1]");
        if !takes_steps || (may_be_box && is_infix) {
            return None;
        }
        if may_be_box && self.scanner.text[..start].ends_with(super::is_blank) {
            let message = "This is read as a number of steps. For a box, write `[tt]` or `[ff]`.";
            self.notes.add(|| Diagnostic::new(Span::new(start, start + 3), message));
        }
        if self.scanner.eat("[!]") {
            let message =
                "`X[!]` is the strong next of finite traces; on infinite words it is the same as `X`.";
            return Some(Err(Diagnostic::new(self.scanner.since(start), message).replacing("")));
        }
        bounds::range(&mut self.scanner)
    }

    fn command(&mut self, name: &str, start: usize) -> Lexed {
        if let Some(found) = spelling::command(name) {
            return symbol(found);
        }
        if let Some(letter) = spelling::greek(name) {
            return Ok(Some(TokenKind::Proposition(letter.into())));
        }
        let bracket = match name {
            "ddiamond" => Some(Bracket::Angle),
            "bbox" => Some(Bracket::Square),
            _ => None,
        };
        if !((bracket.is_some() || spelling::is_font(name)) && self.scanner.eat("{")) {
            let message = format!("The LaTeX command `\\{}` is not one that formulas use.", excerpt(name));
            return Err(Diagnostic::new(self.scanner.since(start), message));
        }
        if let Some(name) = self.scanner.attempt(notation::read_latex_text) {
            return Ok(Some(TokenKind::Proposition(name)));
        }
        self.braces.push(bracket);
        Ok(bracket.map(|bracket| TokenKind::Symbol(Symbol::Open(bracket))))
    }

    fn word(&mut self) -> Lexed {
        let start = self.scanner.at;
        let word = self
            .scanner
            .attempt(names::operator_before_bracket)
            .unwrap_or_else(|| names::name(&mut self.scanner));
        let span = self.scanner.since(start);

        let operators = names::operators(&word);
        let in_font = self.braces.last() == Some(&None) && self.scanner.peek() == Some('}');
        if (operators == 0 || operators == word.len())
            && let Some(atom) = names::comparison(&mut self.scanner, &word, in_font)
        {
            self.braces.pop_if(|_| in_font);
            return Ok(Some(TokenKind::Proposition(atom)));
        }
        if let Some(keyword) = names::keyword(&word).filter(|_| word != "FF" || !self.has_operand(span.end)) {
            return symbol(keyword);
        }
        if operators > 0 {
            self.operators(&word, operators, span);
            return Ok(None);
        }
        if word.bytes().all(|byte| byte.is_ascii_digit()) {
            let message =
                "A number is not a formula. As a bound it is written like `F{<=5} a`, as a name in quotes.";
            return Err(Diagnostic::new(span, message));
        }
        if let Some(note) = names::doubt(&word, span) {
            self.notes.add(|| note);
        }
        Ok(Some(TokenKind::Proposition(word)))
    }

    /// Pushes the operators of `GFa`, and leaves the rest of the word to be read.
    fn operators(&mut self, word: &str, count: usize, span: Span) {
        for (at, prefix) in (span.start..).zip(word[..count].chars().filter_map(names::operator)) {
            self.tokens
                .push(Token { kind: TokenKind::Symbol(Symbol::Prefix(prefix)), span: Span::new(at, at + 1) });
        }
        self.scanner.at = span.start + count;
        if word[count..].starts_with(char::is_lowercase) {
            self.notes.add(|| {
                let reading = names::spaced(word);
                let (word, shown) = (excerpt(word), excerpt(&reading));
                let message = format!("`{word}` is read as `{shown}`. If it is one name, put it in quotes.");
                Diagnostic::new(span, message).replacing(reading)
            });
        }
    }

    /// Whether a formula or a bound starts at `at`, which tells the operators `FF a` from the constant `FF`.
    fn has_operand(&self, at: usize) -> bool {
        let mut ahead = Scanner::new(self.scanner.text, at);
        spelling::skip_layout(&mut ahead);
        let at_end = ahead.peek().is_none_or(|next| next == '}');
        let found = spelling::symbol(&mut ahead)
            .or_else(|| spelling::command(spelling::command_name(&mut ahead)?))
            .or_else(|| names::keyword(ahead.name()));
        !at_end && matches!(found, None | Some(Symbol::Constant(_) | Symbol::Prefix(_) | Symbol::Open(_)))
    }
}
