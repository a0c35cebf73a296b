//! Normalised text to tokens. What cannot be read becomes an invalid token that carries its error.

use super::alphabet::Letters;
use super::diagnostic::Notes;
use super::keywords::{self, PROMPT, operand_follows};
use super::normalize::Normalized;
use super::token::{Bracket, Infix, Interval, Precedence, Prefix, Symbol, Token, TokenKind};
use super::{
    Diagnostic, Scanner, Span, bounds, braces, excerpt, expressions, is_blank, is_name_char, lookalikes,
    mistakes, names, omega_tokens, repetition, spelling,
};
use crate::prelude::*;

/// What a text is known to be, which decides what its identifiers are.
#[derive(Clone, Copy)]
pub(super) enum Dialect<'a> {
    Formula,
    Ctl,
    /// What an edge reads, perhaps over an alphabet.
    Guard(Option<&'a Letters<'a>>),
    /// An ω-regular expression, perhaps over an alphabet.
    Expression(Option<&'a Letters<'a>>),
}

/// All spans, also those of the notes, point into the original text.
pub(super) fn tokens(source: &Normalized) -> (Vec<Token>, Notes) {
    lex(source, Dialect::Formula)
}

/// The same for a text that is known to be CTL. There `AFr` is no name, and arithmetic needs no quotes.
pub(super) fn tokens_of_ctl(source: &Normalized) -> (Vec<Token>, Notes) {
    lex(source, Dialect::Ctl)
}

pub(super) fn lex(source: &Normalized, dialect: Dialect) -> (Vec<Token>, Notes) {
    let (scanner, notes) = (Scanner::new(&source.text, 0), Notes::default());
    let mut lexer = Lexer { scanner, tokens: Vec::new(), notes, dialect, modalities: 0 };
    lexer.spin_claim_or_formula();
    let parentheses = braces::parentheses(&lexer.tokens, &source.groups);
    let tokens = braces::insert(lexer.tokens.into_iter().map(|token| locate(token, source)), parentheses);
    let mut notes = Notes::default();
    for note in
        source.note.iter().cloned().chain(lexer.notes.into_vec().into_iter().map(|it| source.locate(it)))
    {
        notes.add(|| note);
    }
    (tokens, notes)
}

fn locate(mut token: Token, source: &Normalized) -> Token {
    token.span = source.origin(token.span);
    match &mut token.kind {
        TokenKind::Interval(interval) => {
            interval.bound.iter_mut().for_each(|bound| bound.span = source.origin(bound.span))
        }
        TokenKind::Invalid(error) => **error = source.locate((**error).clone()),
        TokenKind::Symbol(_) | TokenKind::Proposition(_) => {}
    }
    token
}

struct Lexer<'a> {
    scanner: Scanner<'a>,
    tokens: Vec<Token>,
    notes: Notes,
    dialect: Dialect<'a>,
    /// How many `<…>` and `[…]` around a regular expression are open.
    modalities: usize,
}

/// `None` where the text gave several tokens, which have been pushed already.
type Lexed = Result<Option<TokenKind>, Diagnostic>;

fn symbol(symbol: Symbol) -> Lexed {
    Ok(Some(TokenKind::Symbol(symbol)))
}

/// Takes the `ltl name {` that Spin puts before a formula.
pub(super) fn spin_claim(scanner: &mut Scanner) -> Option<()> {
    scanner.skip_blanks();
    (scanner.name() == "ltl").then(|| scanner.skip_blanks())?;
    scanner.name();
    scanner.skip_blanks();
    // In `ltl U{<=3} a`, `ltl` is a name.
    let mut ahead = *scanner;
    let is_bound = bounds::bound(&mut ahead).is_some_and(|bound| bound.is_ok()) && operand_follows(ahead);
    (!is_bound && scanner.eat("{")).then_some(())
}

impl Lexer<'_> {
    fn in_ctl(&self) -> bool {
        matches!(self.dialect, Dialect::Ctl)
    }

    fn spin_claim_or_formula(&mut self) {
        let may_be_claim = matches!(self.dialect, Dialect::Formula | Dialect::Ctl);
        if !may_be_claim || self.scanner.attempt(spin_claim).is_none() {
            return self.formula();
        }
        let (text, brace) = (self.scanner.text, Span::new(self.scanner.at - 1, self.scanner.at));
        let closed = text.trim_end_matches(|c| is_blank(c) || c == ';').strip_suffix('}');
        self.scanner.text = closed.unwrap_or(text);
        self.formula();
        if closed.is_none() {
            let error = Diagnostic::new(brace, "This `{` is never closed: expected `}` after the formula.");
            let end = Span::at(text.len());
            self.tokens
                .push(Token { kind: TokenKind::Invalid(Box::new(error.with_fix(end, " }"))), span: end });
        }
    }

    fn formula(&mut self) {
        loop {
            self.scanner.skip_blanks();
            let Some(next) = self.scanner.peek() else { return };
            let start = self.scanner.at;
            if let Some(kind) = self.token(next).transpose() {
                let kind = kind.unwrap_or_else(|error| TokenKind::Invalid(Box::new(error)));
                self.tokens.push(Token { kind, span: self.scanner.since(start) });
            }
        }
    }

    fn token(&mut self, next: char) -> Lexed {
        let start = self.scanner.at;
        if let Some(kind) = self.of_dialect() {
            return Ok(Some(kind));
        }
        if self.tokens.last().is_some_and(Token::ends_operand)
            && let Some(count) = repetition::count(&mut self.scanner)
        {
            return symbol(Symbol::Repeat(count?));
        }
        if let Some(interval) = self.bound_or_interval(next) {
            return Ok(Some(TokenKind::Interval(Box::new(interval?))));
        }
        if is_name_char(next) {
            return self.identifier();
        }
        if let Some(found) = spelling::symbol(&mut self.scanner) {
            if spelling::FILLED.contains(next) {
                let message = format!(
                    "`{next}` is read as its hollow form, an operator of the future. Some authors use it for the past."
                );
                self.notes.add(|| Diagnostic::new(self.scanner.since(start), message));
            }
            match found {
                Symbol::Open(Bracket::Round) | Symbol::Close(Bracket::Round) => {}
                Symbol::Open(_) if self.tokens.last().is_some_and(Token::is_quantifier) => {}
                Symbol::Open(_) => self.modalities += 1,
                Symbol::Close(_) => self.modalities = self.modalities.saturating_sub(1),
                _ => {}
            }
            return symbol(found);
        }
        match self.scanner.quoted().transpose()? {
            Some(name) if name.is_empty() => {
                Err(Diagnostic::new(self.scanner.since(start), "Expected a name between these quotes."))
            }
            Some(name) => Ok(Some(TokenKind::Proposition(name))),
            None => Err(mistakes::stray_character(&mut self.scanner)),
        }
    }

    /// The token that comes next, if it is not what it would be in a formula.
    fn of_dialect(&mut self) -> Option<TokenKind> {
        let letters = match self.dialect {
            Dialect::Formula | Dialect::Ctl => return None,
            Dialect::Expression(letters) => {
                return omega_tokens::token(&mut self.scanner, self.tokens.last(), letters);
            }
            Dialect::Guard(letters) => letters,
        };
        let letter = letters.and_then(|letters| letters.take_name(&mut self.scanner));
        letter.map(TokenKind::Proposition).or_else(|| {
            let any = |ahead: &mut Scanner| {
                (ahead.eat_any(spelling::ANY_LETTER) && ahead.name().is_empty()).then_some(())
            };
            self.scanner.attempt(any).map(|()| TokenKind::Symbol(Symbol::Constant(true)))
        })
    }

    fn bound_or_interval(&mut self, next: char) -> Option<Result<Interval, Diagnostic>> {
        if !matches!(next, '[' | '{' | '_' | '^' | '<' | '≤' | '⩽' | '≦' | 'ₚ') {
            return None;
        }
        let steps = match self.tokens.last().and_then(Token::symbol) {
            Some(Symbol::Prefix(Prefix::Next)) => {
                bounds::power(&mut self.scanner).or_else(|| self.interval(false))
            }
            Some(Symbol::Prefix(Prefix::Eventually)) => {
                self.prompt().map(Ok).or_else(|| self.interval(false))
            }
            Some(Symbol::Prefix(Prefix::Always)) => self.interval(false),
            Some(Symbol::Infix(infix)) if infix.precedence() == Precedence::Until => self.interval(true),
            _ => None,
        };
        steps.or_else(|| bounds::bound(&mut self.scanner))
    }

    /// After `U`, and after a space, `[1]` could also be the box `[tt]`.
    fn interval(&mut self, after_infix: bool) -> Option<Result<Interval, Diagnostic>> {
        let start = self.scanner.at;
        let may_be_box = { self.scanner }.eat_any(&["[0]", "[1]"]);
        if may_be_box && after_infix {
            return None;
        }
        if may_be_box && self.scanner.text[..start].ends_with(is_blank) {
            let message = "This is read as a number of steps. For a box, write `[tt]` or `[ff]`.";
            self.notes.add(|| Diagnostic::new(Span::new(start, start + 3), message));
        }
        if self.scanner.eat_any(&["[!]", "^{[!]}"]) {
            let message =
                "`X[!]` is the strong next of finite traces; on infinite words it is the same as `X`.";
            return Some(Err(Diagnostic::new(self.scanner.since(start), message).replacing(" ")));
        }
        bounds::interval(&mut self.scanner)
    }

    /// The subscript of Prompt-LTL's `F_P`.
    fn prompt(&mut self) -> Option<Interval> {
        let start = self.scanner.at;
        self.scanner.attempt(|ahead| {
            (PROMPT.contains(&&*names::identifier(ahead)) && operand_follows(*ahead)).then_some(())
        })?;
        let message = "Prompt-LTL's `F_P` is read as `F{<=k}`, with one parameter `k` for all of them.";
        self.notes.add(|| Diagnostic::new(self.scanner.since(start), message));
        Some(Interval::parameter("k", self.scanner.since(start)))
    }

    fn identifier(&mut self) -> Lexed {
        let start = self.scanner.at;
        let mut identifier = self
            .scanner
            .attempt(operator_before_bracket)
            .unwrap_or_else(|| names::identifier(&mut self.scanner));
        if self.bounded_ctl(&identifier, start).is_some() {
            return Ok(None);
        }
        if let Some(length) = self.first_of_glued(&identifier, start) {
            let (span, (first, second)) = (self.scanner.since(start), identifier.split_at(length));
            let reading = format!("{first} {second}");
            let message = format!("`{}` is read as `{}`.", excerpt(&identifier), excerpt(&reading));
            self.notes.add(|| Diagnostic::new(span, message).replacing(reading));
            identifier.truncate(length);
            self.scanner.at = start + length;
        }
        let span = self.scanner.since(start);

        let operators = keywords::leading_operators(&identifier);
        let is_operand = operators == 0
            && !keywords::is_ctl(&identifier)
            && !self.is_prompt(&identifier)
            && keywords::keyword(&identifier).is_none_or(|_| matches!(&*identifier, "0" | "1"));
        if is_operand && self.in_ctl() && self.scanner.attempt(expressions::arithmetic).is_some() {
            let written = self.scanner.since(start).of(self.scanner.text);
            return Ok(Some(TokenKind::Proposition(expressions::in_ascii(written))));
        }
        if (operators == 0 || operators == identifier.len())
            && let Some(comparison) = names::comparison(&mut self.scanner, &identifier)
        {
            return Ok(Some(TokenKind::Proposition(comparison)));
        }
        // The `1 < max` of `n + 1 < max` is no atom.
        let last = self.tokens.last().and_then(Token::symbol);
        let follows_arithmetic = matches!(last, Some(Symbol::Star | Symbol::Infix(Infix::Choice)));
        if (is_operand || matches!(&*identifier, "A" | "E"))
            && self.modalities == 0
            && !follows_arithmetic
            && let Some(relation) = expressions::relation(&mut self.scanner, &identifier)
        {
            return Ok(Some(TokenKind::Proposition(relation)));
        }
        if let Some(keyword) = keywords::keyword(&identifier).filter(|&it| self.fits(it, &identifier)) {
            return mistakes::strong_operator_of_psl(&mut self.scanner, keyword, span)
                .map_or(symbol(keyword), Err);
        }
        let operators = if self.is_prompt(&identifier) || self.is_ctl(&identifier) {
            identifier.find(['_', 'ₚ']).unwrap_or(identifier.len())
        } else {
            operators
        };
        if operators > 0 {
            self.operators(&identifier, operators, span);
            return Ok(None);
        }
        if identifier.bytes().all(|byte| byte.is_ascii_digit()) {
            let message =
                "A number is not a formula. As a bound it is written like `F{<=5} a`, as a name in quotes.";
            return Err(Diagnostic::new(span, message));
        }
        if let Some(note) = lookalikes::note(&identifier, span) {
            self.notes.add(|| note);
        }
        Ok(Some(TokenKind::Proposition(identifier)))
    }

    /// Pushes the operators of NuSMV's `ABF 2..5` or `BU 2..5`, and then the range.
    fn bounded_ctl(&mut self, identifier: &str, start: usize) -> Option<()> {
        let is_until = self.in_ctl() && identifier == "BU";
        let is_bounded = is_until || matches!(identifier, "ABF" | "ABG" | "EBF" | "EBG");
        let (span, mut ahead) = (self.scanner.since(start), self.scanner);
        let range = is_bounded.then(|| bounds::range(&mut ahead))??;
        if is_until {
            self.tokens.push(Token { kind: TokenKind::Symbol(Symbol::Infix(Infix::Until)), span });
        } else {
            self.push_operator(identifier.chars().next()?, Span::new(start, start + 1));
            self.push_operator(identifier.chars().last()?, Span::new(start + 1, span.end));
        }
        self.scanner = ahead;
        let kind = range
            .map_or_else(|error| TokenKind::Invalid(Box::new(error)), |it| TokenKind::Interval(Box::new(it)));
        let end = self.scanner.text[..ahead.at].trim_end().len();
        self.tokens.push(Token { kind, span: Span::new(span.end, end) });
        Some(())
    }

    /// The length of the first part of the `Uz` in `(u | w)Uz`, or of the `uU` in `uU !w`. As a name, either would stand
    /// right beside another operand.
    fn first_of_glued(&self, identifier: &str, start: usize) -> Option<usize> {
        let is_lowercase = |name: &str| {
            let name = keywords::after_operators(name);
            name.starts_with(char::is_lowercase) && !name.contains(char::is_uppercase)
        };
        if self.scanner.since(start).of(self.scanner.text) != identifier
            || keywords::keyword(identifier).is_some()
        {
            None
        } else if let Some(length) = self.in_ctl().then(|| lookalikes::first_in_ctl(identifier)).flatten() {
            Some(length)
        } else if self.tokens.last().is_some_and(|last| last.ends_operand() && !last.is_postfix()) {
            // With a space before it, `Unlocked` is more likely a name that lacks its operator.
            let is_glued = !self.scanner.text[..start].ends_with(is_blank);
            let rest = identifier.strip_prefix('U').filter(|rest| !rest.is_empty())?;
            let operand = keywords::after_operators(rest);
            (operand.is_empty() || keywords::is_short(operand) || is_glued && is_lowercase(rest)).then_some(1)
        } else {
            let is_compared = names::comparison(&mut { self.scanner }, identifier).is_some();
            let operand = identifier.strip_suffix('U').filter(|it| is_lowercase(it))?;
            (!is_compared && operand_follows(self.scanner)).then_some(operand.len())
        }
    }

    /// Whether the identifier that was just read is this keyword here, and not a name.
    fn fits(&self, keyword: Symbol, identifier: &str) -> bool {
        match keyword {
            // `FF a` is `F F a`.
            Symbol::Constant(_) => identifier != "FF" || !operand_follows(self.scanner),
            Symbol::Prefix(_) => operand_follows(self.scanner),
            _ => {
                // After `*` and `?`, the next factor of a sequence may follow.
                let ends_formula = |last: &Token| last.ends_operand() && !last.is_postfix();
                self.tokens.last().is_some_and(ends_formula)
                    || keywords::starts_operand(self.scanner)
                        && keywords::infix_keyword(&mut { self.scanner }).is_none()
            }
        }
    }

    /// Whether the identifier that was just read ends in `F_P`, and has an operand.
    fn is_prompt(&self, identifier: &str) -> bool {
        let subscript = keywords::after_operators(identifier);
        PROMPT.contains(&subscript)
            && identifier[..identifier.len() - subscript.len()].ends_with('F')
            && operand_follows(self.scanner)
    }

    /// Whether the identifier that was just read is CTL. A single `A` or `E` is that only before a path formula.
    fn is_ctl(&self, identifier: &str) -> bool {
        let starts_path_formula = |mut ahead: Scanner| {
            ahead.take_while(|c| c == ' ');
            matches!(ahead.peek(), Some('(' | '['))
                || spelling::symbol(&mut { ahead }).is_some_and(Symbol::is_temporal)
                || keywords::leading_operators(ahead.name()) > 0
        };
        keywords::is_ctl(identifier)
            && operand_follows(self.scanner)
            && (identifier.len() > 1 || starts_path_formula(self.scanner))
    }

    fn push_operator(&mut self, capital: char, span: Span) {
        let quantifier = if capital == 'A' { Prefix::AllPaths } else { Prefix::SomePath };
        let prefix = keywords::prefix_operator(capital).unwrap_or(quantifier);
        self.tokens.push(Token { kind: TokenKind::Symbol(Symbol::Prefix(prefix)), span });
    }

    /// Pushes the operators of `GFa`, and leaves the rest of the identifier to be read.
    fn operators(&mut self, identifier: &str, count: usize, span: Span) {
        for at in 0..count {
            self.push_operator(
                char::from(identifier.as_bytes()[at]),
                Span::new(at, at + 1).forward(span.start),
            );
        }
        self.scanner.at = span.start + count;
        if keywords::is_short(&identifier[count..]) && &identifier[count..] != "ₚ" {
            self.notes.add(|| {
                let reading = lookalikes::spaced(identifier);
                let (written, shown) = (excerpt(identifier), excerpt(&reading));
                let message =
                    format!("`{written}` is read as `{shown}`. If it is one name, put it in quotes.");
                Diagnostic::new(span, message).replacing(reading)
            });
        }
    }
}

/// The `F` of `F[3] a` or the `U` of `a U[0] b`, after which a bracket is not an index.
fn operator_before_bracket(scanner: &mut Scanner) -> Option<String> {
    let identifier = scanner.take_while(is_name_char);
    let mut ahead = *scanner;
    ahead.eat("[").then(|| ahead.take_while(|c| c.is_ascii_digit()))?;
    let is_operator = match keywords::keyword(identifier) {
        None => keywords::after_operators(identifier).is_empty(),
        Some(Symbol::Constant(_)) => true,
        // `R[0]` and `next[0][1]` are names unless an operand follows.
        Some(_) => !ahead.eat("]") || !starts_selector(ahead) && operand_follows(ahead),
    };
    is_operator.then(|| identifier.into())
}

fn starts_selector(mut ahead: Scanner) -> bool {
    ahead.eat(".") || ahead.eat("[") && ahead.peek().is_some_and(|c| c.is_ascii_digit())
}
