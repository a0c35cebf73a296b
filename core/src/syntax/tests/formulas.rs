use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::syntax::{Diagnostic, Notation, TokenClass, highlight, parse, print, print_linked};

fn ascii(text: &str) -> String {
    print(&parse(text).unwrap_or_else(|error| panic!("{text}: {error}")).formula, Notation::Ascii)
}

fn mended(text: &str, diagnostic: &Diagnostic) -> Option<String> {
    let fix = diagnostic.fix.as_ref()?;
    Some(format!("{}{}{}", &text[..fix.span.start], fix.replacement, &text[fix.span.end..]))
}

/// The rows of a table whose columns are separated by ` ▸ `.
fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().map(|line| line.split('▸').map(str::trim).collect())
}

#[test]
fn spellings() {
    for row in rows(include_str!("spellings.txt")) {
        assert_eq!(ascii(row[0]), row[1], "{}", row[0]);
    }
}

#[test]
fn mistakes_are_named_and_mended() {
    for row in rows(include_str!("mistakes.txt")) {
        let error = parse(row[0]).err().unwrap_or_else(|| panic!("{} was accepted", row[0]));
        assert!(error.message.contains(row[1]), "{}: {error}", row[0]);
        assert_eq!(
            mended(row[0], &error).as_deref().map(ascii).as_deref(),
            row.get(2).copied(),
            "{}",
            row[0]
        );
    }
}

#[test]
fn doubtful_readings_get_a_note() {
    for (text, words) in [
        ("GFa", "`G F a`"),
        ("Fgrant", "`F grant`"),
        ("GFreq", "`G F req`"),
        ("Ftrue", "`F true`"),
        ("aUb", "`a U b`"),
        ("a U b U c", "`a U (b U c)`"),
        ("a -> b -> c", "`a -> (b -> c)`"),
        ("a & b U c", "`a & (b U c)`"),
        ("<a;b|c;d>e", "`a; (b | c); d`"),
        ("<a|b*>e", "`(a | b)*`"),
        ("F last", "finite-trace"),
        ("F end", "finite-trace"),
        ("WXa", "weak next"),
        ("<ε>a", "empty word"),
        ("G (a -> Ob)", "past"),
        ("X [1] a", "number of steps"),
    ] {
        let notes = parse(text).unwrap().notes;
        assert!(notes.len() == 1 && notes[0].message.contains(words), "{text}: {notes:?}");
    }
    for text in ["Grant & Full & COUNTER0", "GF a", "\"Fgrant\" U \"last\"", "a & (b U c)", "<a;(b|c)>d"] {
        assert_eq!(parse(text).unwrap().notes, [], "{text}");
    }
}

#[test]
fn the_three_notations() {
    let formula = parse("[tt*](req -> <tt*>{<=x} !\"a%b\")").unwrap().formula;
    assert_eq!(print(&formula, Notation::Unicode), "[tt*](req → ⟨tt*⟩≤x ¬\"a%b\")");
    assert_eq!(
        print(&formula, Notation::Latex),
        r"[\mathtt{tt}^*](\mathit{req} \rightarrow \langle \mathtt{tt}^* \rangle_{\le x}\, \neg \text{``a\%b''})"
    );
}

#[test]
fn links_join_output_and_source() {
    let text = "<(a)*>((b&c))";
    let printed = print_linked(&parse(text).unwrap().formula, Notation::Unicode);
    let pairs: Vec<_> =
        printed.links.iter().map(|it| (it.output.of(&printed.text), it.source.of(text))).collect();
    let same = |text| (text, text);
    let expected =
        [("⟨a*⟩(b ∧ c)", text), ("a*", "(a)*"), same("a"), same("a"), ("b ∧ c", "b&c"), same("b"), same("c")];
    assert_eq!(pairs, expected);
}

#[test]
fn broken_text_is_highlighted() {
    use TokenClass::{Boolean, Bound, Invalid, Open, Proposition, Regex, Temporal};
    let classes: Vec<_> = highlight("GF{<=x} (a & % * \"b").into_iter().map(|(_, class)| class).collect();
    assert_eq!(classes, [Temporal, Temporal, Bound, Open, Proposition, Boolean, Invalid, Regex, Invalid]);
}

#[test]
fn limits_fit_a_small_stack() {
    let nested = |levels: usize| {
        let around = |left: &str, right: &str| format!("{}a{}", left.repeat(levels), right.repeat(levels));
        let stars = format!("<a{}>a", "*".repeat(levels - 1));
        [
            around("(", ")"),
            around("!", ""),
            around("X(", ")"),
            around("a U ", ""),
            around("(a & ", ")"),
            stars,
        ]
    };
    let run = move || {
        for text in nested(1000) {
            assert_eq!(ascii(&ascii(&text)), ascii(&text));
        }
        for text in nested(1001).into_iter().chain(nested(20_000)) {
            assert!(parse(&text).unwrap_err().message.contains("1,000 levels"));
        }
        assert!(parse(&"F[0].".repeat(200_000)).is_err());
        let chain = format!("{}a", "Fa & ".repeat(100_000));
        assert_eq!(ascii(&chain), format!("{}a", "F a & ".repeat(100_000)));
        assert!(parse(&"a & ".repeat(300_000)).unwrap_err().message.contains("1 MB"));
    };
    std::thread::Builder::new().stack_size(400 << 10).spawn(run).unwrap().join().unwrap();
}
