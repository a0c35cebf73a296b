use super::{ask, holds};
use crate::logic::{Formula, FormulaId, Formulas};
use crate::model::{
    AutomatonEdit, Model, ModelError, WrittenAutomaton, WrittenEdge, WrittenState, highlight,
};
use crate::syntax::{Alphabet, Diagnostic, parse};
use crate::testing::{ample, for_seeds};

pub(super) fn read(text: &str) -> Result<(WrittenAutomaton, Vec<Diagnostic>), Diagnostic> {
    assert!(WrittenAutomaton::starts(text), "{text}");
    WrittenAutomaton::read(text, None, &ample()).map_err(|error| match error {
        ModelError::Invalid(error) => error,
        other => panic!("{text}\n{other}"),
    })
}

pub(super) fn boolean(formulas: &Formulas, formula: FormulaId) -> String {
    let join = |all: &[FormulaId], operator| {
        format!("({})", all.iter().map(|&it| boolean(formulas, it)).collect::<Vec<_>>().join(operator))
    };
    match &formulas[formula] {
        &Formula::Literal(prop, value) => {
            format!("{}{}", if value { "" } else { "!" }, formulas.prop_name(prop))
        }
        Formula::And(all) => join(all, "&"),
        Formula::Or(all) => join(all, "|"),
        _ => format!("{}", formula == FormulaId::TRUE),
    }
}

/// The automaton in a line, with `>` before initial states and a `*` for each mark: `>p* a:q; q`.
fn listing(text: &str) -> String {
    let (automaton, _) = read(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    let edge = |WrittenEdge { guard, target, sets, .. }: &WrittenEdge| {
        let guard = boolean(&automaton.formulas, *guard);
        format!(" {guard}{}:{}", "*".repeat(sets.len()), automaton.states[*target].name)
    };
    let state = |(number, WrittenState { name, sets, edges }): (usize, &WrittenState)| {
        let initial = if automaton.initial.contains(&number) { ">" } else { "" };
        format!("{initial}{name}{}{}", "*".repeat(sets.len()), edges.iter().map(edge).collect::<String>())
    };
    automaton.states.iter().enumerate().map(state).collect::<Vec<_>>().join("; ")
}

fn mended(text: &str, diagnostic: &Diagnostic) -> Option<String> {
    let fix = diagnostic.fix.as_ref()?;
    Some(format!("{}{}{}", &text[..fix.span.start], fix.replacement, &text[fix.span.end..]))
}

#[test]
fn the_first_line_tells_an_automaton() {
    for text in ["automaton\n", "\u{feff}# a\r\n\r\n automaton // b\r\ninit q", "HOA: v1"] {
        assert!(WrittenAutomaton::starts(text), "{text}");
    }
    for text in
        ["automaton", "automaton # a", "automaton & a\n", "automaton {} -> automaton\n", "automatons\n"]
    {
        assert!(!WrittenAutomaton::starts(text), "{text}");
    }
}

#[test]
fn lines() {
    for (lines, expected) in [
        ("", ""),
        (
            "init q\naccept\naccept p, q\nstates r\nq -> p, q on a, b & !c # d",
            ">q* (a|(b&!c)):p (a|(b&!c)):q; p*; r",
        ),
        ("p → q on!a;\r\ninit: q q\r\n", "p !a:q; >q"),
        (
            "init -> on on on\non -> accept, on on tt\naccept accept",
            ">init on:on; on true:accept true:on; accept*",
        ),
        ("p -> p on 0\np -> p on F, Σ\nalphabet 0, F", ">p 0:p (F|true):p"),
        ("p -> p on 0\np -> \"a b\" on n != 2, \"x, y\"", ">p false:p (!n = 2|x, y):a b; a b"),
    ] {
        assert_eq!(listing(&format!("automaton\n{lines}")), expected);
    }
}

#[test]
fn guards_and_propositions_know_their_place() {
    let text = "automaton\nalphabet a, b, c\ninit q\np -> p on  b |c # d\nq -> q on c";
    let (automaton, _) = read(text).unwrap();
    assert_eq!(automaton.states[1].edges[0].span.unwrap().of(text), "b |c");
    let places: Vec<_> = automaton.propositions.iter().map(|it| Some(it.1?.line_column(text))).collect();
    assert_eq!(places, [None, Some((4, 12)), Some((4, 15))]);

    let bits = Alphabet::parse("0, 1").unwrap();
    let (automaton, _) = WrittenAutomaton::read("automaton\np -> p on 0", Some(&bits), &ample()).unwrap();
    assert_eq!(boolean(&automaton.formulas, automaton.states[0].edges[0].guard), "0");
}

#[test]
fn mistakes_are_named_and_mended() {
    for (lines, words, fixed) in [
        ("p -> q # c", "`on`", Some("p -> q on tt # c")),
        ("p -a-> q", "after `on`", Some("p -> q on a")),
        ("p-a->q", "after `on`", Some("p -> q on a")),
        ("p --a, b--> q", "after `on`", Some("p -> q on a, b")),
        ("p -> q : a & b", "after `on`", Some("p -> q on a & b")),
        ("p -> q, r a", "after `on`", Some("p -> q, r on a")),
        ("p -> q [a]", "after `on`", Some("p -> q on a")),
        ("p -> q if !a", "after `on`", Some("p -> q on !a")),
        ("q a q", "after `on`", Some("q -> q on a")),
        ("p, a -> q", "after `on`", Some("p -> q on a")),
        ("(p, a, q)", "after `on`", Some("p -> q on a")),
        ("δ(p, a) = {p, q}", "after `on`", Some("p -> p, q on a")),
        ("p -> q on a b", "comma", None),
        ("p -> on a", "leads to", None),
        ("p -> q on", "Expected a letter", None),
        ("p -> q on a,,b", "Expected a letter", None),
        ("p -> q on a + b", "or", Some("p -> q on a | b")),
        ("p -> q on {a}", "no set", None),
        ("p -> q on a, F b", "temporal", None),
        ("p -> q on ε", "ε-edges", None),
        ("p -> q on eps", "ε-edges", None),
        ("p -> q on (a", "never closed", Some("p -> q on (a)")),
        ("alphabet req\np -> q on rqe", "not a letter", Some("alphabet req\np -> q on req")),
        ("alphabet a\nalphabet b", "one `alphabet`", None),
        ("final p", "`accept`", Some("accept p")),
        ("accepting states: p", "`accept`", Some("accept: p")),
        ("start p", "`init`", Some("init p")),
        ("init", "one state or more", None),
        ("accept {p, q}", "braces", Some("accept p, q")),
        ("init p; accept q", "line of its own", Some("init p\naccept q")),
        ("p", "`states p`", Some("states p")),
        ("p {a} -> p", "line of a model", None),
    ] {
        let text = format!("automaton\n{lines}");
        let error = read(&text).err().unwrap_or_else(|| panic!("{lines}"));
        assert!(error.message.contains(words), "{lines}: {error}");
        assert_eq!(mended(&text, &error), fixed.map(|lines| format!("automaton\n{lines}")));
        assert!(mended(&text, &error).is_none_or(|text| read(&text).is_ok()), "{lines}");
    }
}

#[test]
fn slips_get_a_note() {
    assert!(read("automaton\ninit p\np -> p on 1").unwrap().1[0].message.contains("constant true"));
    let fixed =
        |text: &str| Vec::from_iter(read(text).unwrap().1.iter().filter_map(|note| mended(text, note)));
    assert_eq!(fixed("automaton\ninit Q0\nq0 -> q0 on a"), ["automaton\ninit q0\nq0 -> q0 on a"]);
    assert_eq!(fixed("automaton # a\nq0 -> q0 on a"), ["automaton # a\ninit q0\nq0 -> q0 on a"]);
    assert_eq!(fixed("automaton\ninit q10\naccept q11\nq10 -> q10 on a"), [""; 0]);
}

#[test]
fn the_missing_first_line_is_offered() {
    for text in ["init p\naccept p\np -> p on a\n", "p -> p, q on a", "Automaton:\np -> p on a"] {
        let Err(ModelError::Invalid(of_model)) = Model::read(text, &ample()) else { panic!("{text}") };
        assert_eq!(parse(text).unwrap_err(), of_model);
        assert!(listing(&mended(text, &of_model).unwrap()).contains(" a:p"));
    }
}

#[test]
fn an_automaton_on_one_line_is_named() {
    assert!(parse("automaton init p; p -> p on a").unwrap_err().message.contains("alone on its first line"));
}

#[test]
fn hoa_keeps_its_states_and_marks() {
    let hoa =
        |header: &str, body: &str| format!("HOA: v1 AP: 2 \"a\" \"b\" {header} --BODY-- {body} --END--");
    let body = "State: 0 \"x\" {0} [0] 1 {0 1} [!0] 3 State: [t] 1 \"y\" 0 State: 2 \"y\"";
    let text = hoa("States: 4 Start: 1 Start: 0 Acceptance: 2 t", body);
    assert_eq!(listing(&text), ">x* a*:1 !a:3; >1 true:x; 2; 3");
    let places = read(&text).unwrap().0.propositions.into_iter().map(|it| Some(it.1?.of(&text)));
    assert_eq!(Vec::from_iter(places), [Some("a"), None]);
    assert!(read(&hoa("Acceptance: 2 t", body)).unwrap_err().message.contains("never listed"));

    for (written, text, formula) in [
        ("((Inf( 0 )))", "Inf(0)", "acc0"),
        ("Fin(0)&Inf(1)|Inf(!2)&t", "Fin(0) & Inf(1) | Inf(!2) & t", "((!acc0&acc1)|acc2)"),
        ("Inf(0) & (Inf(1) & (Fin(2) | f))", "Inf(0) & (Inf(1) & (Fin(2) | f))", "(acc0&acc1&!acc2)"),
    ] {
        let (automaton, _) = read(&hoa(&format!("Acceptance: 3 {written}"), "")).unwrap();
        assert_eq!(automaton.acceptance.text, text);
        assert_eq!(boolean(&automaton.formulas, automaton.acceptance.formula), formula);
    }
}

#[test]
fn as_a_model_its_traces_are_its_words() {
    let lines = "init p\naccept q\np -> p on tt\np -> q, r on b\nq -> q on b";
    let free = super::read(&format!("automaton\n{lines}"));
    assert!(holds(&free, "F G b") && !holds(&free, "G b") && !holds(&free, "F a") && !holds(&free, "F !a"));
    assert!(ask(&free, "a").unwrap().1[0].contains("in no guard"));

    let letters = super::read(&format!("automaton\nalphabet a, b\n{lines}"));
    assert_eq!(super::listing(&letters), ">p a -> p p; >p b -> p p q r r; q b -> q; r a -> ; r b -> ");
    assert!(holds(&letters, "G (a xor b) & F G !a") && !holds(&letters, "b"));
    assert!(ask(&letters, "c").unwrap_err().contains("not a letter"));

    assert!(holds(&super::read("automaton\n"), "ff"));
    let deep = format!("automaton\np -> p on {}a{}", "a & (b | (".repeat(150), "))".repeat(150));
    assert!(super::refusal(&deep).message.contains("nested"));
}

#[test]
fn any_text_is_read_or_refused_at_its_place() {
    const SAMPLE: &str =
        "automaton\nalphabet a, b\ninit p # é\naccept q\np -> p, q on a, !b\nq -> q on (b)\n";
    const PIECES: &str = r#"a on init accept states alphabet final automaton
        -> - --> → { } ( ) [ ] , ; : = " “ „ \ $ # // /* é ε Σ F 0 '"#;
    let pieces: Vec<_> = PIECES.split_whitespace().chain([" ", " ", "\n", "\r\n", "", "\u{feff}"]).collect();
    for_seeds(10_000, |random| {
        let mut text: Vec<_> = SAMPLE.matches(|_| true).collect();
        for _ in 0..=random.below(3) {
            let start = random.below(text.len());
            text.splice(start..text.len().min(start + random.below(4)), [pieces[random.below(pieces.len())]]);
        }
        let text = text.concat();
        let diagnostics = match Model::read(&text, &ample()) {
            Ok((_, notes)) => notes,
            Err(ModelError::Invalid(error)) => vec![error],
            Err(other) => panic!("{text}\n{other}"),
        };
        let marks: Vec<_> = highlight(&text).into_iter().map(|(span, _)| span).collect();
        assert!(marks.windows(2).all(|pair| pair[0].start <= pair[1].start), "{text}");
        let places =
            diagnostics.iter().flat_map(|it| [it.span, it.fix.as_ref().map_or(it.span, |fix| fix.span)]);
        assert!(places.chain(marks).all(|span| text.get(span.start..span.end).is_some()), "{text}");
        for edit in [
            AutomatonEdit::RemoveState("q"),
            AutomatonEdit::SetGuard("p", "q", "b"),
            AutomatonEdit::AddState("r"),
        ] {
            if let Ok(edited) = edit.apply(&text, None, &ample()) {
                assert!(read(&edited).is_ok() || read(&text).is_err(), "{text}\n{edit:?}");
            }
        }
    });
}
