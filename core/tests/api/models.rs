//! Building a model, walking it, and asking its own specifications.

use std::cell::Cell;

use pldl::api::{Engine, Question, Request, Verdict};
use pldl::{Answer, Delay, Model, Snapshot, Solver, Strategy, TransitionSystem};
use serde_json::json;

use super::ask;

fn explore(model: &Model) -> TransitionSystem {
    Solver::new().explore(model).unwrap()
}

fn first_values(path: &[Snapshot]) -> Vec<&str> {
    path.iter().map(|state| state.values[0].1.as_str()).collect()
}

#[test]
fn a_built_model_keeps_names_that_look_like_syntax() {
    let names = ["init", "fair", "props", "MODULE", "a -> b", "# c", "\"", "\\", "{x}", "0", "é", "G", "tt"];
    let mut builder = Model::builder().initial(names[1]);
    for (index, name) in names.iter().enumerate() {
        builder = builder.state(name, [name]).edge(name, names[(index + 1) % names.len()]);
    }
    let system = explore(&builder.build().unwrap());
    let mut state = system.initial().next().unwrap();
    for name in names.iter().cycle().skip(1).take(names.len() + 1) {
        let Snapshot { name: found, props, .. } = system.state(state);
        assert_eq!((found.as_str(), props), (*name, vec![name.to_string()]));
        [state] = system.successors(state).collect::<Vec<_>>()[..].try_into().unwrap();
    }
}

#[test]
fn a_faulty_model_names_the_call() {
    let start = Model::builder().state("s", ["a"]).edge("s", "s");
    for faulty in [
        start.clone().edge("s", "missing"),
        start.clone().state("s", ["b"]),
        start.clone().state("t {a} -> s\nu", ["a"]),
        start.clone().fair(&"F a".parse().unwrap()),
    ] {
        assert!(
            matches!(faulty.build(), Err(pldl::Error::Invalid(message)) if message.line == 3),
            "{faulty:?}"
        );
    }
}

#[test]
fn the_specifications_of_a_file_come_in_its_order_with_their_paths() {
    let model: Model = "MODULE main VAR n : 0..3; INIT n = 0 TRANS next(n) = n + 1 | n = 1 & next(n) = 0
        SPEC AF n = 2
        INVARSPEC n < 3
        COMPUTE MIN [n = 0, n = 1]
        LTLSPEC G n < 2
        LTLSPEC G ghost"
        .parse()
        .unwrap();
    let (solver, specifications) = (Solver::new(), model.specifications());
    assert!(specifications.iter().map(|it| it.line()).eq(2..=6));
    assert_eq!((specifications[1].text(), specifications[0].formula().is_none()), ("n < 3", true));
    let answers: Vec<_> = specifications.iter().map(|it| solver.check_specification(it)).collect();
    let [
        Ok(Answer::Ctl { holds: false, prefix, cycle, .. }),
        Ok(Answer::Invariant { violation: Some(path), .. }),
        Ok(Answer::Delay(Delay::Steps(1))),
        Ok(Answer::Linear(linear)),
        Err(_),
    ] = &answers[..]
    else {
        panic!("{answers:?}");
    };
    assert!(!cycle.is_empty() && first_values(prefix).iter().chain(&first_values(cycle)).all(|&n| n < "2"));
    assert_eq!((first_values(path), linear.holds()), (vec!["0", "1", "2", "3"], true));
}

#[test]
fn a_delay_is_a_number_or_a_word_in_json() {
    let (delays, json) =
        ([Delay::Steps(3), Delay::Infinite, Delay::Undefined], json!([3, "inf", "undefined"]));
    assert_eq!(serde_json::to_value(delays).unwrap(), json);
    assert_eq!(serde_json::from_value::<[Delay; 3]>(json).unwrap(), delays);
}

#[test]
fn a_deadlock_has_its_sentence_and_its_steps_as_fields() {
    let model = "MODULE main VAR n : 0..2; INIT n = 0 TRANS next(n) = n + 1";
    let deadlock = ask(json!({"question": "model", "model": model})).deadlock.unwrap();
    assert!(deadlock.note.message.starts_with(&deadlock.sentence) && !deadlock.sentence.contains('\n'));
    assert_eq!(deadlock.lines.len(), deadlock.path.prefix.len());
    for (step, line) in deadlock.lines.iter().enumerate() {
        assert!(line.contains(&format!("n = {step}")) && deadlock.note.message.contains(line), "{line}");
    }
}

#[test]
fn a_long_case_takes_the_first_branch_that_is_true() {
    type Branch = (String, Box<dyn Fn(usize) -> bool>);
    // Values repeat, and some branches are no equation, so that the order matters.
    let branch = |index: usize| -> Branch {
        let value = index * index % 53;
        match index % 11 {
            3 => (format!("n mod 17 = {index}"), Box::new(move |n| n % 17 == index)),
            5 => (format!("{value} = n & n mod 2 = 0"), Box::new(move |n| n == value && n % 2 == 0)),
            7 => (format!("n = {value} | n = 50"), Box::new(move |n| n == value || n == 50)),
            _ => (format!("n = {value}"), Box::new(move |n| n == value)),
        }
    };
    let branches: Vec<_> = (0..100).map(branch).collect();
    let text: String =
        branches.iter().enumerate().map(|(index, it)| format!("{} : {index};", it.0)).collect();
    let model =
        format!("MODULE main FROZENVAR n : 0..59; VAR m : 0..100; ASSIGN m := case {text} TRUE : 100; esac;");
    let system = explore(&model.parse().unwrap());
    assert_eq!(system.states(), 60);
    for state in 0..60 {
        let [n, m] = [0, 1].map(|variable| system.state(state).values[variable].1.parse().unwrap());
        assert_eq!(m, branches.iter().position(|it| it.1(n)).unwrap_or(100), "at {n}");
    }
}

#[test]
fn a_stop_keeps_the_finished_results_and_those_that_take_no_time() {
    let mut request = Request::new(Question::Check, "");
    request.model = "MODULE main VAR b : boolean; n : 0..2000000000;
        ASSIGN init(b) := FALSE; next(b) := !b; init(n) := 0; next(n) := n < 2000000000 ? n + 1 : 0;
        LTLSPEC G F b SPEC AG EF b LTLSPEC G F n = 0 LTLSPEC G b"
        .into();
    let response = Engine::default().answer_while(&request, &|states| states < 400_000);
    let verdicts: Vec<_> =
        response.results.iter().chain(&response.ctl_results).flatten().flat_map(|it| it.verdict).collect();
    assert_eq!(verdicts, [Verdict::Holds, Verdict::Unknown, Verdict::Fails, Verdict::Holds]);
}

#[test]
fn the_paper_explores_what_cannot_influence_the_formula_too() {
    let model: Model = "MODULE main VAR b : boolean; n : 0..59999;
        ASSIGN init(b) := FALSE; next(b) := !b; init(n) := 0; next(n) := (n + 1) mod 60000;"
        .parse()
        .unwrap();
    let states = [Strategy::Auto, Strategy::Paper].map(|strategy| {
        let states = Cell::new(None);
        let listener = |stats: pldl::Stats| states.set(stats.model_states);
        let solver = Solver::new().strategy(strategy).on_stats(&listener);
        assert!(solver.check(&model, &"G F b".parse().unwrap()).unwrap().holds());
        states.get()
    });
    assert_eq!(states, [Some(2.0), Some(60_000.0)]);
}

#[test]
fn a_small_budget_leaves_no_trace_in_later_answers() {
    let mut request = Request::new(Question::Check, "G F a");
    request.model =
        "MODULE main VAR a : boolean; n : 0..40; k : 0..20; ASSIGN init(a) := FALSE; next(a) := !a;
        init(n) := 0; next(n) := n + 1; init(k) := 0; next(k) := {0, (k + 1) mod 21};"
            .into();
    let (fault, mut engine) = (Engine::default().answer(&request).error, Engine::default());
    request.budget = Some(200);
    assert!(fault.is_some() && engine.answer(&request).error.is_none());
    request.budget = None;
    assert_eq!(engine.answer(&request).error, fault);
}

#[test]
fn the_picture_of_an_automaton_shows_what_accepts() {
    let drawn = |model: &str| {
        let response = ask(json!({"question": "model", "model": model, "picture": "model", "format": "dot"}));
        (response.model.unwrap(), response.pictures.into_iter().next().unwrap())
    };
    let (summary, picture) =
        drawn("automaton\nalphabet a, b\ninit p\naccept q\np -> p on tt\np -> q on b\nq -> q on b");
    assert_eq!((&*summary.format, summary.states, summary.edges), ("automaton", 2, 3));
    assert_eq!(summary.listed[0].successors, ["p", "q"]);
    assert_eq!(picture.content.matches("peripheries=2").count(), 1, "{}", picture.content);

    let hoa =
        |body| format!("HOA: v1 Start: 0 AP: 1 \"a\" Acceptance: 1 Inf(0) --BODY-- State: 0 {body} --END--");
    assert!(drawn(&hoa("{0} [0] 0")).1.content.contains("peripheries=2"));
    let (_, picture) = drawn(&hoa("[0] 0 {0} [!0] 0"));
    assert!(!picture.content.contains("peripheries=2") && picture.legend.concat().contains("`Inf(0)`"));
}

#[test]
fn an_automaton_is_edited_over_the_alphabet_of_the_request() {
    let edit =
        |model: &str, edit| ask(json!({"question": "edit", "model": model, "edit": edit, "alphabet": "a b"}));
    let added = edit("automaton\n", json!("add_state"));
    assert_eq!(added.added.as_deref(), Some("q0"));
    let looped = edit(&added.edited.unwrap(), json!({"toggle_edge": ["q0", "q0"]})).edited.unwrap();
    assert_eq!(looped, "automaton\ninit q0\nq0 -> q0 on a\n");
    assert!(
        edit(&looped, json!({"set_guard": ["q0", "q0", "c"]}))
            .error
            .unwrap()
            .message
            .contains("not a letter")
    );
}

#[test]
fn a_dead_end_of_an_automaton_shows_one_letter_of_its_alphabet() {
    let model = "automaton\nalphabet a, b\ninit d\n";
    let next = ask(json!({"question": "simulate", "model": model})).simulation.unwrap().next;
    assert_eq!(next.iter().map(|it| it.step.props.join(" ")).collect::<Vec<_>>(), ["a", "b"]);
}
