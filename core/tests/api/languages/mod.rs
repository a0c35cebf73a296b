//! Automata, ω-regular expressions and alphabets, judged by the plain definitions in [`plain`].

mod examples;
mod plain;
mod properties;
