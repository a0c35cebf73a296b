//! What must hold of every text, on soups of pieces and on formulas with a slip.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::TestRunner;

use super::formulas::mended;
use super::round_trip::config;
use crate::syntax::{Alphabet, Diagnostic, Notation, Omega, highlight, parse, parse_word, print};

const PIECES: &str = r#"a b F G X U R A E _P ( ) < > [ ] { } <= = != - -> * ? ; , + & | ! ~ " ' `` '' \ _ 1 5 : . ^ ^w
    # /* */ $ % é ≤ ◇ 𝐆 𝑝 ̅ 〇 not until ltl cycle \mathit{ \bar{ \overline \bbox{ \_ \to \le \U \phi \left
    ω ^ω Σ ε ∅ 0 on"#;

const SAMPLES: &[&str] = &[
    "G (req -> F{<=x} resp) & (a U b)",
    "[tt*](q -> <(a; b)* + c?>{<=3} p)",
    r"$\mathbf{G}~(\mathit{cs}_1 \to \Diamond_{\le x} \neg{a \vee b})$",
    r"\bbox{a^*}\ddiamond{\mathit{b}\conc c^{2}} \bar{p}",
    "always (a implies not b until c)",
    "ltl p { [](a -> <>b) } // live",
    "𝐆(𝑎̅ → 𝐅𝑏)",
    "AG (p -> A[q U r])",
    "{a} {} ({a, b} {})^w",
    "a & !b; cycle{a, b; 1}",
    "(a + b)*; b^ω + (a; !b)^omega",
    "ab(b*a + ε)^ω",
    "ab(ba)^ω",
    "Σ = {a, b}",
];

fn texts() -> impl Strategy<Value = String> {
    let piece = || select(PIECES.split_whitespace().chain([" ", " ", " ", "\n", ""]).collect::<Vec<_>>());
    let soup = proptest::collection::vec(piece(), 0..10).prop_map(|pieces| pieces.concat());
    let slip =
        (select(SAMPLES), any::<Index>(), 0..4usize, piece()).prop_map(|(sample, at, dropped, piece)| {
            let at = at.index(sample.chars().count());
            sample.chars().take(at).chain(piece.chars()).chain(sample.chars().skip(at + dropped)).collect()
        });
    prop_oneof![soup, slip]
}

/// The error, or else the notes.
type Reader = fn(&str) -> Result<Vec<Diagnostic>, Diagnostic>;
const READERS: [Reader; 7] = [
    |text| Ok(parse(text)?.notes),
    |text| Ok(parse_word(text)?.notes),
    |text| Ok(Omega::parse(text, None)?.1),
    |text| Ok(Omega::parse(text, Some(&Alphabet::parse("a, b")?))?.1),
    |text| Ok(Omega::parse(text, Some(&Alphabet::parse("a, b, until")?))?.1),
    |text| Ok(Alphabet::parse("a, b")?.parse_word(text)?.notes),
    |text| Alphabet::parse(text).map(|_| Vec::new()),
];

fn diagnostics(read: Reader, text: &str) -> Vec<Diagnostic> {
    read(text).unwrap_or_else(|error| [error].into())
}

#[test]
fn each_offered_fix_parses() {
    let offered = core::cell::Cell::new(0);
    let outcome = TestRunner::new(config(10_000)).run(&texts(), |text| {
        for read in READERS {
            for fixed in diagnostics(read, &text).iter().filter_map(|it| mended(&text, it)) {
                offered.set(offered.get() + 1);
                // Some fixes make an expression or an automaton of what was read as a formula.
                let is_other = Omega::parse(&fixed, None).is_ok() && parse(&text).is_ok()
                    || fixed.starts_with("automaton");
                prop_assert!(read(&fixed).is_ok() || is_other, "{}", fixed);
            }
        }
        Ok(())
    });
    assert_eq!(outcome, Ok(()));
    assert!(offered.get() > 1000, "only {} fixes were offered", offered.get());
}

proptest! {
    #![proptest_config(config(10_000))]

    #[test]
    fn spans_lie_within_the_text(text in texts()) {
        let all: Vec<_> = READERS.into_iter().flat_map(|read| diagnostics(read, &text)).collect();
        let places = all.iter().flat_map(|it| [it.span, it.fix.as_ref().map_or(it.span, |fix| fix.span)]);
        for span in places.chain(highlight(&text).into_iter().map(|(span, _)| span)) {
            prop_assert!(text.get(span.start..span.end).is_some());
        }
    }

    #[test]
    fn a_fix_that_only_shows_the_reading_keeps_it(text in texts()) {
        let Ok(parsed) = parse(&text) else { return Ok(()) };
        let shows_reading = |note: &&Diagnostic| ["This is read as", "These braces"].iter().any(|it| note.message.starts_with(it));
        for fixed in parsed.notes.iter().filter(shows_reading).filter_map(|note| mended(&text, note)) {
            prop_assert_eq!(print(&parse(&fixed).unwrap().formula, Notation::Ascii), print(&parsed.formula, Notation::Ascii));
        }
    }
}
