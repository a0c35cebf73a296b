use proptest::prelude::*;

use super::formulas::{check, mended};
use super::round_trip::{atom, config, regexes, shape};
use crate::syntax::{Alphabet, Notation, Omega, parse};

/// A row has a text, an alphabet, and how it prints; or else words of its error, the place, and how the fix prints.
#[test]
fn spellings_and_mistakes() {
    check(include_str!("expressions.txt"), |row| {
        let alphabet = Alphabet::parse(&row[1]).ok();
        let print = |text: &str| Omega::parse(text, alphabet.as_ref()).map(|it| it.0.print(Notation::Ascii));
        Omega::starts(&row[0], alphabet.as_ref()).then_some(()).ok_or("is not told from a formula")?;
        match print(&row[0]) {
            Ok(printed) if printed == row[2] && print(&printed).as_ref() == Ok(&printed) => Ok(()),
            Ok(printed) => Err(printed),
            Err(error) => {
                let fixed = mended(&row[0], &error).map(|text| print(&text).unwrap());
                let is_right = error.message.contains(&row[2])
                    && row.get(3).is_some_and(|place| place == error.span.of(&row[0]))
                    && fixed.as_ref() == row.get(4);
                if is_right { Ok(()) } else { Err(format!("{error:?} {fixed:?}")) }
            }
        }
    });
}

#[test]
fn formulas_keep_their_reading() {
    for text in
        ["a^w", "(a & b)^w", "G aω", "ω U ω1", "a ^ ω", "a^ω1", "<a*ω>b", "\"a^ω\"", "a # b^ω", "AG (a^w)"]
    {
        assert!(!Omega::starts(text, None), "{text}");
    }
    let alphabet = Alphabet::parse("a, w").unwrap();
    assert!(Omega::starts("a^w", Some(&alphabet)) && !Omega::starts("a ^ w", Some(&alphabet)));
    let fixed = |text| mended(text, &parse(text).unwrap().notes[0]);
    assert_eq!((fixed("(a & b)^w").as_deref(), fixed("G a^w")), (Some("(a & b)^ω"), None));
}

#[test]
fn a_row_of_letters_without_an_alphabet_gets_a_note() {
    let notes = |text| Omega::parse(text, None).unwrap().1;
    assert_eq!(mended("(ab)^ω", &notes("(ab)^ω")[0]).unwrap(), "(a; b)^ω");
    assert!(notes("(0 + 1)^ω")[0].message.contains("constant false"));
    assert_eq!(notes("(req; ok)^ω"), []);
}

#[test]
fn long_and_deep_expressions() {
    let alphabet = Alphabet::parse("a, b").unwrap();
    let length =
        |text: String| Omega::parse(&text, Some(&alphabet)).map(|it| it.0.print(Notation::Ascii).len());
    assert_eq!(length("ab".repeat(50_000) + "^ω"), Ok(300_001));
    assert!(length("a(".repeat(998) + "b^ω" + &")".repeat(998)).is_ok());
    assert!(length("a(".repeat(5000) + "b^ω" + &")".repeat(5000)).unwrap_err().message.contains("nested"));
}

fn expressions() -> impl Strategy<Value = Omega> {
    let regex =
        || regexes(atom().boxed()).prop_filter("has a test", |it| !format!("{it:?}").contains("Test("));
    regex().prop_map(Omega::Repeat).prop_recursive(3, 8, 3, move |inner| {
        prop_oneof![
            (regex(), inner.clone()).prop_map(|(prefix, rest)| Omega::Sequence(prefix, Box::new(rest))),
            proptest::collection::vec(inner, 2..4).prop_map(Omega::Choice),
        ]
    })
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn printed_expressions_parse_to_the_same_tree(original in expressions()) {
        // Without an alphabet, `n != -1` is read as `!(n = -1)`.
        prop_assume!(!shape(&original).contains("!="));
        for notation in [Notation::Ascii, Notation::Unicode, Notation::Latex] {
            let text = original.print(notation);
            let (parsed, _) = Omega::parse(&text, None).unwrap_or_else(|error| panic!("{text}: {error}"));
            prop_assert!(Omega::starts(&text, None));
            prop_assert_eq!(shape(&parsed), shape(&original), "{}", text);
        }
    }
}
