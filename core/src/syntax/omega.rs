//! ω-regular expressions: `(a + b)*; b^ω`.
//!
//! They pass the same stages as formulas. [`omega_tokens`] has what the lexer does differently.

use super::alphabet::Letters;
use super::comparisons::resolve_guards;
use super::diagnostic::Notes;
use super::lexer::{self, Dialect};
use super::normalize::{Braces, normalize};
use super::token::{Symbol, Token};
use super::tree::{Omega, RegexKind};
use super::{
    Alphabet, Diagnostic, MAX_LENGTH, Span, fixes, grammar, is_ctl, mistakes, omega_tokens, read_in, sorts,
    spelling,
};
use crate::prelude::*;

impl Omega {
    /// Whether a text is meant as an expression, however broken it may be.
    pub fn starts(text: &str, alphabet: Option<&Alphabet>) -> bool {
        if !may_have_omega(text) {
            return false;
        }
        let (source, letters) = (normalize(text, 0, Braces::Group), alphabet.map(Letters::of));
        let (tokens, _) = lexer::lex(&source, Dialect::Expression(letters.as_ref()));
        let mut omegas = tokens.iter().filter(|token| token.symbol() == Some(Symbol::Omega)).peekable();
        let is_certain = |token: &Token| {
            let written = &source.text[source.position(token.span.start)..];
            alphabet.is_some() || spelling::OMEGA.iter().any(|omega| written.starts_with(omega))
        };
        // `a^w` and `aω` are also formulas.
        omegas.peek().is_some()
            && (omegas.any(is_certain) || read_in(text, 0, Dialect::Formula).is_err() && !is_ctl(text))
    }

    /// The expression, and notes on how its text was read.
    pub fn parse(text: &str, alphabet: Option<&Alphabet>) -> Result<(Self, Vec<Diagnostic>), Diagnostic> {
        if text.len() > MAX_LENGTH {
            return Err(Diagnostic::new(Span::at(0), "This expression is longer than the limit of 1 MB."));
        }
        let letters = alphabet.map(Letters::of);
        let read = |text: &str| read(text, letters.as_ref());
        let try_out = |diagnostic, of| fixes::try_out(diagnostic, of, text, 0, &|text| read(text).err());
        let (omega, notes) = read(text).map_err(|error| try_out(error, fixes::Of::Error))?;
        Ok((omega, notes.into_iter().map(|note| try_out(note, fixes::Of::Note)).collect()))
    }

    fn resolve_comparisons(&mut self, text: &str, notes: &mut Notes) {
        let (mut omegas, mut regexes, mut guards) = (vec![self], Vec::new(), Vec::new());
        while let Some(omega) = omegas.pop() {
            match omega {
                Self::Repeat(regex) => regexes.push(regex),
                Self::Sequence(regex, rest) => {
                    regexes.push(regex);
                    omegas.push(rest);
                }
                Self::Choice(all) => omegas.extend(all.iter_mut().rev()),
            }
        }
        while let Some(regex) = regexes.pop() {
            match &mut regex.kind {
                RegexKind::Guard(guard) | RegexKind::Test(guard) => guards.push(guard),
                RegexKind::Sequence(all) | RegexKind::Choice(all) => regexes.extend(all),
                RegexKind::Star(body) | RegexKind::Repeat(body, _) => regexes.push(body),
            }
        }
        guards.reverse();
        resolve_guards(guards, text, notes);
    }
}

/// A quick look, since each keystroke in a formula asks.
fn may_have_omega(text: &str) -> bool {
    let is_w = |exponent: &str| exponent.trim_start_matches([' ', '{']).starts_with(['w', '𝑤']);
    text.contains("omega")
        || !text.is_ascii() && text.contains(['ω', 'ʷ', '𝜔', '𝛚', '𝝎'])
        || text.split('^').skip(1).any(is_w)
}

fn read(text: &str, letters: Option<&Letters>) -> Result<(Omega, Vec<Diagnostic>), Diagnostic> {
    let source = normalize(text, 0, Braces::Group);
    let (tokens, mut notes) = lexer::lex(&source, Dialect::Expression(letters));
    mistakes::refuse_in_expression(text, &tokens, letters)?;
    let tokens = if letters.is_some() { omega_tokens::with_sequences(tokens) } else { tokens };
    let mut omega = sorts::check_expression(text, &grammar::parse(text, &source, &tokens)?, &mut notes)?;
    if letters.is_none() {
        mistakes::note_rows_of_letters(text, &tokens, &mut notes);
        if source.text.contains(['=', '≠']) {
            omega.resolve_comparisons(text, &mut notes);
        }
    }
    Ok((omega, notes.into_vec()))
}
