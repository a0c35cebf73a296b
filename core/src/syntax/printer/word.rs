//! Words to text.

use hashbrown::HashSet;

use crate::prelude::*;
use crate::syntax::comparisons::easily_misread;
use crate::syntax::notation::quoted_name;
use crate::syntax::{Notation, print_name};

/// A word over these `propositions`. If one that is [`easily_misread`] is true nowhere, the first letter says so.
pub(crate) fn print_word(
    prefix: &[Vec<String>],
    cycle: &[Vec<String>],
    propositions: &[String],
    notation: Notation,
) -> String {
    let mut unmentioned = easily_misread(propositions);
    if !unmentioned.is_empty() {
        let mentioned: HashSet<&str> = prefix.iter().chain(cycle).flatten().map(String::as_str).collect();
        unmentioned.retain(|name| !mentioned.contains(name));
    }
    let gap = notation.pick([" ", " ", "\\, "]);
    let mut letter = |letter: &Vec<String>| {
        let negated = unmentioned
            .drain(..)
            .map(|name| String::from(notation.pick(["!", "¬", "\\neg "])) + &quoted_name(name, notation));
        let names: Vec<_> = letter.iter().map(|name| print_name(name, notation)).chain(negated).collect();
        format!("{0}{{{1}{0}}}", notation.pick(["", "", "\\"]), names.join(", "))
    };
    let prefix: String = prefix.iter().map(|it| letter(it) + gap).collect();
    let cycle: Vec<_> = cycle.iter().map(letter).collect();
    format!("{prefix}({}){}", cycle.join(gap), notation.pick(["^w", "^ω", "^\\omega"]))
}
