//! Tells the format of a model from its text.

use super::format::Format;
use super::hoa;
use crate::syntax::{Scanner, is_blank};

impl Format {
    /// Goes by the first identifier that is not in a comment of any of the formats.
    pub fn of(text: &str) -> Self {
        if hoa::starts(text) {
            return Self::Hoa;
        }
        let mut scanner = Scanner::new(text, 0);
        while skip_comment(&mut scanner) {}
        let identifier = scanner.name();
        scanner.take_while(is_blank);
        let is_comment = scanner.rest().starts_with("--") && !scanner.rest().starts_with("-->");
        let is_state = scanner.rest().starts_with(['{', '-', '∅', '→']) && !is_comment;
        match identifier {
            "HOA" if scanner.eat(":") => Self::Hoa,
            "" if scanner.rest().starts_with("@TIME_DOMAIN") => Self::Smv,
            // PRISM and Verilog have modules too. The reader of the playground's format names them.
            "module" if text.lines().any(|line| line.trim() == "endmodule") => Self::Native,
            "MODULE" | "module" | "Module" | "VAR" | "IVAR" | "DEFINE" | "ASSIGN" if !is_state => Self::Smv,
            _ => Self::Native,
        }
    }
}

fn skip_comment(scanner: &mut Scanner) -> bool {
    scanner.skip_blanks();
    let comments =
        [("/--", "--/"), ("/*", "*/"), ("--", "\n"), ("#", "\n"), ("//", "\n"), ("–", "\n"), ("—", "\n")];
    comments.iter().find(|(start, _)| scanner.eat(start)).is_some_and(|(_, end)| {
        scanner.at += scanner.rest().find(end).map_or(scanner.rest().len(), |length| length + end.len());
        true
    })
}
