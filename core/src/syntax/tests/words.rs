use crate::syntax::{Notation, parse_word, print_word};

#[test]
fn spellings() {
    for (text, expected) in [
        ("{req} {} ({req, resp} {})^w", "{req} {} ({req, resp} {})^w"),
        ("∅({a,a})^ω", "{} ({a})^w"),
        ("{a}, {b c}; ({})ω", "{a} {b, c} ({})^w"),
        ("{a} {b}^w", "{a} ({b})^w"),
        ("req & !resp; cycle{resp; 1}", "{req} ({resp} {})^w"),
        ("cycle {\"door open\" && G}", "({\"door open\", \"G\"})^w"),
        ("a, b; c; cycle{a, !b; b}", "{a, b} {c} ({a} {b})^w"),
        ("cycle{a, b}", "({a, b})^w"),
        ("a, b, cycle{c}", "{a} {b} ({c})^w"),
        ("a, b, (c)^w", "{a} {b} ({c})^w"),
        ("a, {b}; cycle{c,}", "{a} {b} ({c})^w"),
        ("{𝑝} # first\n({a̅, 𝑞})^𝜔", "{p} ({q})^w"),
        (r"\set{\mathit{cs}_1}~\left(\varnothing\right)^{\omega}", "{cs_1} ({})^w"),
        ("({s=busy, !b})^w", "({s = busy})^w"),
        (r"$\{\mathit{req}\}\, \emptyset (\{a\})^\omega$", "{req} {} ({a})^w"),
    ] {
        let word = parse_word(text).unwrap();
        assert_eq!(print_word(&word.prefix, &word.cycle, &[], Notation::Ascii), expected);
        let again = parse_word(&print_word(&word.prefix, &word.cycle, &[], Notation::Unicode)).unwrap();
        assert_eq!((again.prefix, again.cycle), (word.prefix, word.cycle));
    }
}

#[test]
fn only_conjunctions_get_the_note() {
    assert!(parse_word("a; cycle{b}").unwrap().notes[0].message.contains("false"));
    assert_eq!(parse_word("{a} ({b})^w").unwrap().notes, []);
}

#[test]
fn letters_without_braces_show_their_reading() {
    let last_note = |text| parse_word(text).unwrap().notes.pop().unwrap().message;
    assert!(last_note("w(uw)^ω").contains("`uw`"));
    assert!(last_note("u w; cycle{u}").contains("new letter"));
}

#[test]
fn mistakes() {
    for (text, words) in [
        ("", "loop"),
        ("{a} {b}", "loop"),
        ("{a} ()^w", "at least one letter"),
        ("({a})", "^w"),
        ("({a})*", "^w"),
        ("({a}", "`)`"),
        ("{a ({b})^w", "`}`"),
        ("({a})^w {b}", "follow the loop"),
        ("cycle{a | b}", "`|`"),
        ("cycle{a & !a}", "both true and false"),
        ("cycle{0}", "false"),
    ] {
        let error = parse_word(text).unwrap_err();
        assert!(error.message.contains(words), "{text}: {error}");
    }
}

#[test]
fn a_word_mentions_a_comparison_that_would_be_misread() {
    let (word, over) =
        (parse_word("{n != 1} ({})^w").unwrap(), ["a", "n = 0", "n != 1", "n = 2"].map(Into::into));
    let text = print_word(&word.prefix, &word.cycle, &over, Notation::Ascii);
    assert_eq!(text, "{n != 1, !\"n = 0\"} ({})^w");
    assert_eq!(parse_word(&text).unwrap().negated, ["n = 0"]);
}
