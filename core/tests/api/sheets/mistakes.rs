//! Each mistake is named where it is made, and only there.

use pldl::api::Response;
use pldl::exercises::Mistake::{self, *};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;

use crate::ask;
use crate::random::config;

fn grade(solution: &str, attempt: &str) -> Response {
    let response = ask(json!({"question": "grade", "formula": solution, "attempt": attempt}));
    assert_eq!(response.correct, Some(false), "{attempt} for {solution}: {response:?}");
    response
}

const REPLY: &str = "G (a -> F b)";
const STRIKES: &str = "[tt*; fail; fail; fail] lock";
const DEADLINE: &str = "G (a -> F{<=3} b)";

/// The mistake, a solution, an answer that makes it, and a similar answer that makes another one.
const CASES: &[(Mistake, &str, &str, &str)] = &[
    (WeakForStrong, "a U b", "b R (a | b)", "G a | a U b"),
    (WeakForStrong, "a M b", "a R b", "a W b"),
    (StrongForWeak, "G (a -> b W c)", "G (a -> b U c)", "G (a -> c)"),
    (StrongForWeak, "a R b", "b U (a & b)", "b U a"),
    (ExclusiveUntil, "a U b", "a U (b & !a)", "a U (a & b)"),
    (BoundOffByOne, DEADLINE, "G (!a | F{<=2} b)", "G (a -> b | X b | X X b)"),
    (BoundOffByOne, "[a*]{<=2} b", "[a*]{<=3} b", "[a*]{<=4} b"),
    (MissingBound, "G (a -> F{<=x} b)", REPLY, "G (a -> b)"),
    (MissingAlways, REPLY, "a -> F b", "G a -> F b"),
    (MissingAlways, "[tt*](a -> <tt*> b)", "!a | F b", "F b"),
    (MissingAlways, "[tt*; a; a] b", "[a; a] b", "[tt*; a] b"),
    (MissingEventually, REPLY, "G (a -> b)", "G (a -> X b)"),
    (SwappedAlwaysEventually, "G F a", "F G a", "G a"),
    (SwappedAlwaysEventually, "<tt*>[tt*] a", "G F a", "F a"),
    (TestForLetter, "<a; b> c", "<a?; b> c", "<b> c"),
    (LetterForTest, "[(a?; b)*; !a?] c", "[(a?; b)*; !a] c", "[(a?; b?)*; !a?] c"),
    (BoxForDiamond, "<a; b> c", "[a; b] c", "<a> c"),
    (BoxForDiamond, REPLY, "G (a -> G b)", "G (a -> X b)"),
    (DiamondForBox, "[(tt;tt)*] a", "<(tt;tt)*> a", "!([(tt;tt)*] !a)"),
    (StepTooEarly, "G (a -> X X b)", "G (a -> X b)", "G (a -> b)"),
    (StepTooEarly, "[tt; (tt;tt)*] a", "[(tt;tt)*] a", "X G a"),
    (StepTooEarly, STRIKES, "G (fail & X fail & X X fail -> X X lock)", "[tt*; fail; fail; fail?] lock"),
    (StepTooEarly, STRIKES, "[tt*; fail; fail] (fail -> lock)", "[tt*; fail] lock"),
    (StepTooLate, "<a?> b", "a & X b", "<a> b"),
    (StepTooLate, REPLY, "G (a -> X F b)", "G (a -> X X F b)"),
    (StepTooLate, "G (a -> <tt> b)", "G (a -> X X b)", "G (a -> b)"),
    (NextForEventually, REPLY, "G (a -> X b)", "G (a -> X X b)"),
    (EventuallyForNext, "G (a -> X b)", REPLY, "G (a -> G b)"),
    (ReversedImplication, "G (a -> b)", "G (!a -> !b)", "G (a | !b)"),
    (AndForImplication, REPLY, "G a & G F b", "G (a | F b)"),
    (MisplacedBound, DEADLINE, "G{<=3} (a -> F b)", "G{<=2} (a -> F b)"),
    (MisplacedBound, "[tt*](a -> <tt*>{<=x} b)", "G{<=x} (a -> F b)", REPLY),
    (MisplacedAlways, REPLY, "G a -> F b", "a -> F b"),
    (MisplacedAlways, "G (a | b)", "G a | G b", "G a & G b"),
    (MisplacedAlways, "G !a", "!G a", "!a"),
    (MisplacedEventually, "F (a & b)", "F a & F b", "a & b"),
    (MisplacedEventually, REPLY, "G (F a -> b)", "G (a -> b)"),
    (ExtraAlways, "a -> F b", REPLY, "G a"),
    (ExtraEventually, "G (a -> b)", "F G (a -> b)", "F (a -> b)"),
];

#[test]
fn each_mistake_is_named() {
    for &(mistake, solution, attempt, _) in CASES {
        let response = grade(solution, attempt);
        assert_eq!(response.mistake, Some(mistake), "{attempt} for {solution}");
        assert!(response.sentence.unwrap().starts_with(mistake.wording().0));
    }
    assert!((0..=ExtraEventually as u8).all(|number| CASES.iter().any(|case| case.0 as u8 == number)));
}

#[test]
fn a_different_mistake_does_not_get_that_name() {
    for &(mistake, solution, _, other) in CASES {
        assert_ne!(grade(solution, other).mistake, Some(mistake), "{other} for {solution}");
    }
}

#[test]
fn what_no_single_mistake_explains_gets_no_name() {
    for attempt in ["a -> X b", "G F b", "G c", "tt", "a & !a"] {
        assert_eq!(grade(REPLY, attempt).mistake, None, "{attempt}");
    }
    // Leaving out the `F` would make this one false as well.
    assert_eq!(grade("!a & F a", "b & !b").mistake, None);
}

#[test]
fn the_reason_does_not_give_the_solution_away() {
    for attempt in [REPLY, "a -> F{<=37} b", "G (a -> F{<=38} b)", "G{<=1} F b"] {
        let response = grade("G (a -> F{<=37} b)", attempt);
        let (sentence, word) = (response.sentence.unwrap(), response.witness.unwrap());
        assert!(!sentence.contains("37") && !sentence.contains("->"), "{sentence}");
        assert_eq!(word.window, None);
        assert!(response.pictures.iter().all(|picture| !picture.content.contains("within 37")));
    }
}

#[test]
fn a_large_solution_gets_its_verdict_without_a_name() {
    let solution = format!("G {}a", "X ".repeat(70));
    assert_eq!(grade(&solution, &solution[2..]).mistake, None);
}

/// Each row has formulas that are a mistake apart, some of them in several spellings.
const RELATIVES: &[&[&str]] = &[
    &["# U %", "# W %", "% R (# | %)", "G # | # U %", "<(#?; tt)*> %", "!(!% U (!# & !%))", "# U (!# & %)"],
    &[
        "<#; tt> %",
        "<#?; tt> %",
        "# & X X %",
        "# & X %",
        "[#; tt] %",
        "# -> X X %",
        "!<#; tt> !%",
        "<#; #> %",
    ],
    &[
        "[#] %",
        "[#?] %",
        "# -> X %",
        "# -> %",
        "!# | %",
        "% -> #",
        "!% | #",
        "# & %",
        "!(!# | !%)",
        "![#] !%",
    ],
    &["F #", "G #", "!F !#", "!G !#", "X #", "<tt> #", "tt U #", "ff R #", "#", "G F #", "F G #", "!F G !#"],
    &[
        "F{<=1} #",
        "F{<=2} #",
        "# | X #",
        "F #",
        "!G{<=1} !#",
        "G{<=1} #",
        "# & X #",
        "G{<=1} F #",
        "G F{<=1} #",
    ],
];

/// For each thing that the name of the mistake speaks of, the ways to write it.
fn signs(mistake: Mistake) -> &'static [&'static [&'static str]] {
    match mistake {
        WeakForStrong => &[&["W", "R"]],
        StrongForWeak | ExclusiveUntil => &[&["U", "M"]],
        BoundOffByOne | MisplacedBound => &[&["<="]],
        MissingBound => &[&["F ", "G ", "U ", "R ", "W ", "*"]],
        SwappedAlwaysEventually => &[&["F"], &["G"]],
        TestForLetter => &[&["?"]],
        LetterForTest => &[&["a;", "b;", "a]", "b]", "a>", "b>"]],
        BoxForDiamond => &[&["[", "G"]],
        DiamondForBox => &[&["<a", "<b", "<t", "<(", "F"]],
        NextForEventually => &[&["X", "<tt>"]],
        ReversedImplication => &[&["->"]],
        AndForImplication => &[&["&"]],
        MisplacedAlways | ExtraAlways => &[&["G"]],
        EventuallyForNext | MisplacedEventually | ExtraEventually => &[&["F"]],
        _ => &[],
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 5 * config().cases, ..config() })]

    #[test]
    fn a_named_mistake_is_in_the_text_of_the_answer(
        pair in select(RELATIVES).prop_flat_map(|row| [select(row), select(row)]),
        context in select(&["@", "@", "X (@)", "G (@)", "c | (@)"][..]),
    ) {
        let [solution, attempt] = pair.map(|it| context.replace('@', it).replace('#', "a").replace('%', "b"));
        let mistake = ask(json!({"question": "grade", "formula": solution, "attempt": attempt})).mistake;
        for ways in mistake.map(signs).unwrap_or_default() {
            prop_assert!(ways.iter().any(|way| attempt.contains(way)), "{mistake:?}: {attempt} for {solution}");
        }
    }
}
