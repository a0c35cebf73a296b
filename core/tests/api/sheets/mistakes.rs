//! Each mistake is named where it is made, and only there.

use pldl::api::Response;
use pldl::exercises::Mistake::{self, *};
use serde_json::json;

use crate::ask;

fn grade(solution: &str, attempt: &str) -> Response {
    let response = ask(json!({"question": "grade", "formula": solution, "attempt": attempt}));
    assert_eq!(response.correct, Some(false), "{attempt} for {solution}: {response:?}");
    response
}

const REPLY: &str = "G (a -> F b)";
const DEADLINE: &str = "G (a -> F{<=3} b)";

/// The mistake, a solution, an answer that makes it, and a similar answer that makes another one.
const CASES: &[(Mistake, &str, &str, &str)] = &[
    (WeakForStrong, "a U b", "G a | a U b", "F b"),
    (WeakForStrong, "a M b", "a R b", "a W b"),
    (StrongForWeak, "G (a -> b W c)", "G (a -> b U c)", "G (a -> c)"),
    (StrongForWeak, "a R b", "b U (a & b)", "b U a"),
    (ExclusiveUntil, "a U b", "a U (b & !a)", "a U (a & b)"),
    (BoundOffByOne, DEADLINE, "G (a -> b | X b | X X b)", "G (a -> F{<=1} b)"),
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
    (DiamondForBox, "[(tt;tt)*] a", "!([(tt;tt)*] !a)", "F a"),
    (StepTooEarly, "G (a -> X X b)", "G (a -> X b)", "G (a -> b)"),
    (StepTooEarly, "[tt; (tt;tt)*] a", "[(tt;tt)*] a", "X G a"),
    (StepTooLate, REPLY, "G (a -> X F b)", "G (a -> X X F b)"),
    (StepTooLate, "G (a -> <tt> b)", "G (a -> X X b)", "G (a -> b)"),
    (NextForEventually, REPLY, "G (a -> X b)", "G (a -> X X b)"),
    (EventuallyForNext, "G (a -> X b)", REPLY, "G (a -> G b)"),
    (ReversedImplication, "G (a -> b)", "G (a | !b)", "G (a <-> b)"),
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
