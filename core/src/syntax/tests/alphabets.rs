use crate::syntax::{Alphabet, Notation, print_letters};

#[test]
fn spellings() {
    for text in ["a,b,0", " a b; 0 ", "{a, \"b\", 0}", "Σ = {a, b, 0}", r"$\Sigma = \{a, b, 0\}$", "𝑎, 𝑏, 0,"]
    {
        assert_eq!(Alphabet::parse(text).unwrap().print(), "a, b, 0", "{text}");
    }
    let parse = |text| Alphabet::parse(text).unwrap();
    assert!(parse("a, b").is_same(&parse("b a")) && !parse("a, b").is_same(&parse("a, b, c")));
}

#[test]
fn mistakes() {
    let many: String = (0..=1000).map(|number| format!("a{number} ")).collect();
    for (text, words, place) in [
        ("{ }", "one letter or more", ""),
        ("a, b, a", "already", "a"),
        ("a, #", "quotes", "#"),
        ("{a, b", "never closed", "{"),
        ("{a} {b}", "one list", "{"),
        (&many, "1,000", "a1000"),
    ] {
        let error = Alphabet::parse(text).unwrap_err();
        assert!(error.message.contains(words) && error.span.of(text) == place, "{text}: {error:?}");
    }
}

#[test]
fn words_are_read_and_printed_as_letters() {
    for (alphabet, text, expected) in [
        ("a b c", "a b (c a)^ω", "a b (c a)^ω"),
        ("a b c", "ab(ca)^w", "a b (c a)^ω"),
        ("a b c", "abcω", "a b (c)^ω"),
        ("a b c", "{a} ({b, !c})^w", "a (b)^ω"),
        ("a b c", "a & !b; cycle{c; b}", "a (c b)^ω"),
        ("v w", "vww^w", "v w (w)^ω"),
        ("0 1", "0{1}(10)^ω", "0 1 (1 0)^ω"),
        ("α ω", "αωω^ω", "α \"ω\" (\"ω\")^ω"),
        ("req true \"a b\"", "true \"a b\" reqω", "true \"a b\" (req)^ω"),
    ] {
        let alphabet = Alphabet::parse(alphabet).unwrap();
        let word = alphabet.parse_word(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        let print = |notation| print_letters(&word.prefix, &word.cycle, notation);
        assert_eq!((&*print(Notation::Ascii), &*word.notes), (expected, &[][..]));
        for notation in [Notation::Ascii, Notation::Latex] {
            let again = alphabet.parse_word(&print(notation)).unwrap();
            assert_eq!((&again.prefix, &again.cycle), (&word.prefix, &word.cycle));
        }
    }
}

#[test]
fn a_position_has_one_letter() {
    for (text, words, place) in [
        ("a {} (b)^ω", "has 0", "{}"),
        ("({a, b})^ω", "has 2", "{a, b}"),
        ("abd(a)^ω", "`d` is not a letter", "d"),
        ("({d})^ω", "`d` is not a letter", "d"),
        ("ab", "`a (b a)^ω`", "b"),
    ] {
        let error = Alphabet::parse("a, b").unwrap().parse_word(text).unwrap_err();
        assert!(error.message.contains(words) && error.span.of(text) == place, "{text}: {error:?}");
    }
}
