//! Tells the format of a model from its text.

use super::format::Format;
use super::{automaton, hoa};
use crate::syntax::{Scanner, closest, is_blank, is_name_char};

impl Format {
    /// Goes by the first identifier that is not in a comment of any of the formats, or else by a comment of SMV.
    pub fn of(text: &str) -> Self {
        if hoa::starts(text) {
            return Self::Hoa;
        } else if automaton::head(text).is_some() {
            return Self::Automaton;
        }
        let mut scanner = Scanner::new(text, 0);
        while skip_comment(&mut scanner) {}
        let identifier = scanner.name();
        scanner.take_while(is_blank);
        let is_comment = scanner.rest().starts_with("--") && !scanner.rest().starts_with("-->");
        let is_state = scanner.rest().starts_with(['{', '-', '∅', '→']) && !is_comment;
        let is_misspelt =
            closest(identifier, ["MODULE"]).is_some() && scanner.peek().is_some_and(is_name_char);
        let start = text.trim_start_matches(is_blank);
        match identifier {
            "HOA" if scanner.eat(":") => Self::Hoa,
            "" if scanner.rest().starts_with("@TIME_DOMAIN") => Self::Smv,
            // PRISM and Verilog have modules too. The reader of the playground's format names them.
            "module" if text.lines().any(|line| line.trim() == "endmodule") => Self::Native,
            "MODULE" | "module" | "Module" | "VAR" | "IVAR" | "DEFINE" | "ASSIGN" if !is_state => Self::Smv,
            "FROZENVAR" | "CONSTANTS" | "LTLSPEC" | "INVARSPEC" | "SPEC" | "CTLSPEC" if !is_state => {
                Self::Smv
            }
            _ if is_misspelt => Self::Smv,
            // That is the head of a module of TLA+, which the same reader names.
            _ if start.starts_with("---- MODULE") => Self::Native,
            _ if start.starts_with("--") || start.starts_with("/--") => Self::Smv,
            "" if start.starts_with("#include") || start.starts_with("#define") => Self::Smv,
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
