//! ω-regular expressions to text, which reads the same with and without an alphabet.

use hashbrown::HashSet;

use super::layout::{is_atomic_guard, is_loose};
use super::print_part;
use crate::prelude::*;
use crate::syntax::Notation;
use crate::syntax::tree::{Omega, Part, Regex};

impl Omega {
    /// Text that reads as this expression.
    pub fn print(&self, notation: Notation) -> String {
        let mut text = String::new();
        self.write(notation, false, &mut text);
        text
    }

    fn write(&self, notation: Notation, is_enclosed: bool, text: &mut String) {
        let parentheses = |is_enclosed| if is_enclosed { ["(", ")"] } else { ["", ""] };
        let write_regex = |regex: &Regex, [open, close]: [&str; 2], after: [&str; 3], text: &mut String| {
            let printed = print_part(Part::Regex(regex), notation, &HashSet::new(), true).text;
            text.extend([open, &printed, close, notation.pick(after)]);
        };
        let [open, close] = parentheses(is_enclosed);
        text.push_str(open);
        match self {
            Self::Repeat(body) => {
                write_regex(body, parentheses(!is_atomic_guard(body)), ["^ω", "^ω", "^\\omega"], text)
            }
            Self::Sequence(prefix, rest) => {
                write_regex(prefix, parentheses(is_loose(prefix)), ["; ", "; ", " ; "], text);
                rest.write(notation, !matches!(**rest, Self::Repeat(_)), text);
            }
            Self::Choice(options) => {
                for (index, option) in options.iter().enumerate() {
                    text.push_str(if index > 0 { " + " } else { "" });
                    option.write(notation, matches!(option, Self::Choice(_)), text);
                }
            }
        }
        text.push_str(close);
    }
}
