//! What a course asks about automata.

use pldl::api::{Input, PictureKind, Verdict};
use serde_json::json;

use crate::{ask, assert_says};

const FINITELY_MANY: &str = "automaton\ninit p\naccept q\np -> p on tt\np -> q on !a\nq -> q on !a\n";
const BOTH: &str =
    "automaton\ninit p\naccept r\np -> p on tt\np -> q on a\nq -> q on tt\nq -> r on b\nr -> p on tt\n";

/// Michel's automaton: it has `n + 1` states, and each one for its complement has `n!` or more.
fn michel(n: usize) -> String {
    let letters: Vec<_> = (1..=n).map(|i| format!("a{i}")).collect();
    let edges =
        (1..=n).map(|i| format!("init q{i}\nq{i} -> q{i} on tt\nq{i} -> f on a{i}\nf -> q{i} on a{i}\n"));
    format!("automaton\nalphabet {}, z\naccept f\n{}", letters.join(", "), edges.collect::<String>())
}

#[test]
fn the_automata_of_a_first_course_give_short_formulas() {
    let even = "automaton\nalphabet a, b, c\ninit p\naccept p\np -> q on a\nq -> p on a, b, c\n";
    for (automaton, formula) in
        [(FINITELY_MANY, "<tt*>[tt*] !a"), (even, "[(tt; tt)*] a"), (BOTH, "[tt*]<tt*; a; tt*> b")]
    {
        let response = ask(json!({"question": "translate", "to": "ldl", "formula": automaton}));
        assert_eq!(response.formula.as_deref(), Some(formula));
    }
}

#[test]
fn theorem_1_comes_in_steps_whose_expressions_make_up_the_language() {
    let request = json!({"question": "translate", "to": "ldl", "formula": "G F a & F G !b"});
    let response = ask(request.clone());
    let titles: Vec<_> = response.stages.iter().map(|stage| stage.title.split(':').next().unwrap()).collect();
    assert_eq!(titles, ["Deterministic automaton", "r", "s", "The formula", "Shortened"]);
    let [r, s] =
        [1, 2].map(|step| response.stages[step].formula.as_ref().unwrap().split_once(" = ").unwrap().1);
    for second in [format!("({r}); ({s})^ω"), response.stages[3].formula.clone().unwrap()] {
        let compared = ask(json!({"question": "compare", "formula": "G F a & F G !b", "second": second}));
        assert_eq!(compared.verdict, Some(Verdict::Equivalent), "{second}");
    }

    let whole = response.picture("s1").unwrap();
    assert_eq!((whole.kind, whole.stages, whole.states), (PictureKind::Elimination, Some(1), 2));
    let first = crate::random::with(&request, json!({"picture": "s1", "stage": 0}));
    assert_eq!(first.pictures.iter().map(|picture| picture.states).collect::<Vec<_>>(), [3]);
}

#[test]
fn a_formula_above_the_limit_and_a_spent_budget_give_no_verdict() {
    let long = ask(json!({"question": "translate", "to": "ldl", "formula": michel(4)}));
    assert_eq!((long.verdict, &long.formula), (Some(Verdict::Unknown), &None));
    assert_says(&long.sentence, "longer than the limit of 1 MB");
    assert!(long.stages.len() == 1 && long.picture("dpa").is_some());

    let spent = ask(json!({"question": "study", "formula": michel(6), "budget": 20_000}));
    assert_eq!((spent.verdict, spent.exhausted), (Some(Verdict::Unknown), true));
    // A short word and a simulation need no determinisation.
    for (second, verdict) in [("tt".into(), Verdict::Stronger), (michel(6), Verdict::Equivalent)] {
        let compared =
            ask(json!({"question": "compare", "formula": michel(6), "second": second, "budget": 50_000}));
        assert_eq!(compared.verdict, Some(verdict));
    }
}

#[test]
fn an_alphabet_changes_what_is_equivalent_and_how_words_are_written() {
    let compare = |first, second, alphabet| {
        ask(json!({"question": "compare", "formula": first, "second": second, "alphabet": alphabet}))
    };
    assert_eq!(compare("F G (!a & !b)", "F G c", "").verdict, Some(Verdict::Incomparable));
    assert_eq!(compare("F G (!a & !b)", "F G c", "a,b,c").verdict, Some(Verdict::Equivalent));
    assert_eq!(compare("F{<=x} (!a & !b)", "F{<=x} c", "a,b,c").verdict, Some(Verdict::Equivalent));
    assert_eq!(compare("ab(ca)^ω", "ff", "a,b,c").witness.unwrap().word, "a b (c a)^ω");

    // The line in one automaton is the alphabet of the other side too.
    let drawn = compare("(b*a)^w", "automaton\nalphabet a, b\ninit p\naccept p\np -> p on a\n", "");
    assert_eq!(drawn.verdict, Some(Verdict::Weaker));
    assert_says(&Some(drawn.witness.unwrap().fault.unwrap().sentence), "there is no edge for `b` from `p`");
}

#[test]
fn an_automaton_is_compared_with_each_value_of_an_open_parameter() {
    let response = ask(json!({"question": "compare", "formula": "F{<=x} G !a", "second": FINITELY_MANY}));
    assert_eq!(response.verdict, Some(Verdict::Stronger));
    assert_eq!(response.counterexample.unwrap().word, "{a} ({})^w");
}

#[test]
fn what_does_not_fit_the_alphabet_is_an_error_at_its_place() {
    let over_two = "automaton\nalphabet a, b\ninit p\n";
    for (request, input, place, words) in [
        (json!({"formula": "a U d", "alphabet": "a, b"}), Input::Formula, (1, 5), "`d` is not a letter"),
        (json!({"formula": over_two, "second": "G c"}), Input::Second, (1, 3), "`c` is not a letter"),
        (
            json!({"formula": over_two, "alphabet": "a, b, c"}),
            Input::Formula,
            (2, 1),
            "differs from the other one",
        ),
        (json!({"formula": BOTH, "alphabet": "a, c"}), Input::Formula, (7, 11), "`b` is not a letter"),
        (json!({"formula": "G F 1", "alphabet": "0, 1"}), Input::Formula, (1, 5), "is a constant"),
        (json!({"formula": "a b*", "alphabet": "a, b"}), Input::Formula, (1, 1), "ends in `^ω`"),
        (json!({"formula": "a", "alphabet": "a, a"}), Input::Alphabet, (1, 4), "already"),
        (json!({"question": "synth", "formula": BOTH}), Input::Formula, (1, 1), "only a formula will do"),
    ] {
        let error =
            crate::random::with(&json!({"question": "compare", "second": "tt"}), request).error.unwrap();
        assert_eq!((error.input, (error.line, error.column)), (Some(input), place), "{error}");
        assert_says(&Some(error.message), words);
    }
}

#[test]
fn a_summary_has_what_an_editor_needs() {
    let text = "automaton\nalphabet a, b, c\ninit p\naccept q\np -> q on !a\np -> q on c\nq -> q on a\n";
    let response = ask(json!({"question": "parse", "formula": text}));
    let summary = response.language.as_ref().unwrap();
    assert_eq!(summary.description, "A deterministic Büchi automaton over `a, b, c` with 2 states");
    let (p, q) = (&summary.states[0], &summary.states[1]);
    assert_eq!((p.initial, p.accepting, q.initial, q.accepting), (true, false, false, true));
    assert_eq!((p.edges[0].guard.as_str(), p.edges[0].letters.join(" ")), ("!a, c", "b c".into()));
    assert!(response.picture("automaton").unwrap().text.contains("b, c"));
}

#[test]
fn a_comparison_in_a_guard_is_a_label_for_each_other_text() {
    let only_one = "automaton\ninit p\naccept p\np -> p on n = 1\n";
    for (request, verdict) in [
        (json!({"formula": "(n = 0; n = 2)^ω", "second": "G F n = 0"}), Verdict::Stronger),
        (json!({"formula": "(n = 1)^ω", "second": "(n = 1 + n = 2)^ω"}), Verdict::Stronger),
        (json!({"formula": "G n != 0", "second": "(n != 0)^ω"}), Verdict::Equivalent),
        (json!({"formula": only_one, "second": "G n = 1", "alphabet": "n = 1, n = 0"}), Verdict::Equivalent),
        (json!({"question": "eval", "formula": only_one, "word": "({n = 1})^w"}), Verdict::Holds),
        (json!({"question": "check", "formula": "G (n = 1 | n = 2)", "model": only_one}), Verdict::Holds),
    ] {
        let response = crate::random::with(&json!({"question": "compare"}), request.clone());
        assert_eq!(response.verdict, Some(verdict), "{request} {:?}", response.error);
    }
    assert!(ask(json!({"formula": only_one})).notes[0].message.contains("unrelated to `n`"));
}

#[test]
fn a_word_reads_back_although_a_variable_is_also_compared() {
    for (expression, formula) in [("(n = 1)*; n^ω", "n = 1"), ("(n = 1; n = false)^ω", "G (n = 1 | n != 0)")]
    {
        let compared = ask(json!({"question": "compare", "formula": expression, "second": formula}));
        let word = compared.witness.unwrap().word;
        let verdict = |text| ask(json!({"question": "eval", "formula": text, "word": word})).verdict;
        assert_eq!(
            [expression, formula].map(verdict),
            [Some(Verdict::Holds), Some(Verdict::Fails)],
            "{word}"
        );
    }
    let denied = ask(json!({"formula": "(n != 1)^ω", "alphabet": "n = 0, n = 1"}));
    assert_says(&denied.error.map(|error| error.message), "`!(n = 1)`");
}

#[test]
fn digits_as_letters_are_never_silently_something_else() {
    let zeros = "automaton\nalphabet 0, 1\ninit p\naccept p\np -> p on 0\n";
    for formula in ["G F 1", "AG 1"] {
        let checked = ask(json!({"question": "check", "formula": formula, "model": zeros}));
        assert_says(&checked.error.map(|error| error.message), "is a constant");
    }
    let parsed = |text, alphabet| ask(json!({"formula": text, "alphabet": alphabet}));
    for unclear in ["(0^21)^ω", "0^21^ω"] {
        assert_says(&parsed(unclear, "0, 1").error.map(|error| error.message), "`^{21}` or `^2 1`");
    }
    assert_eq!(parsed("(a^12b)^ω", "a, b").formula.as_deref(), Some("(a{12}; b)^ω"));
    let choice = "(ab|ba)^ω";
    assert_eq!(parsed(choice, "a, b").notes[0].fix.as_ref().unwrap().apply(choice).unwrap(), "(ab+ba)^ω");
}

#[test]
fn a_large_alphabet_and_a_long_expression_are_answered() {
    let letters: Vec<_> = (0..900).map(|number| format!("l{number}")).collect();
    let request = json!({"question": "sat", "formula": "(l1 l899)^ω", "alphabet": letters.join(","), "strategy": "paper"});
    assert_eq!(ask(request).witness.unwrap().word, "(l1 l899)^ω");
    let long = ask(json!({"question": "eval", "formula": "(a{3000}; b)^ω", "word": "({a})^w"}));
    assert_eq!(long.verdict, Some(Verdict::Fails));
}
