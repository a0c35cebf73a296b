//! The typed library, used as a program would use it.

use pldl::build::{Expr, Regex};
use pldl::{
    Automaton, AutomatonKind, Check, Controller, Counterexample, Error, Formula, Input, Interface, Model,
    Solver, Synthesis, Word,
};
use proptest::prelude::*;

use super::random::{config, formula, letters, word};
use super::{PROMPT, SERVER};

/// The states and positions from which a run can go on to accepting states again and again, as a nested fixpoint.
fn buchi_accepts(automaton: &Automaton, word: &Word) -> bool {
    let (start, length) = (word.prefix().len(), word.prefix().len() + word.cycle().len());
    let mut outer = vec![vec![true; length]; automaton.states()];
    loop {
        let mut inner = vec![vec![false; length]; automaton.states()];
        loop {
            let wins = |state: usize, position: usize| {
                let goal = if automaton.is_accepting(state) { &outer } else { &inner };
                let next = if position + 1 == length { start } else { position + 1 };
                let mut enabled = automaton.edges(state).filter(|edge| edge.label.allows(word.at(position)));
                enabled.any(|edge| edge.targets.iter().all(|&target| goal[target][next]))
            };
            let grown: Vec<Vec<_>> = (0..automaton.states())
                .map(|state| (0..length).map(|position| wins(state, position)).collect())
                .collect();
            if std::mem::replace(&mut inner, grown) == inner {
                break;
            }
        }
        if std::mem::replace(&mut outer, inner) == outer {
            return outer[0][0];
        }
    }
}

/// Follows a deterministic machine until state and position repeat. Gives what it showed before and in that cycle.
pub fn follow<T>(word: &Word, mut step: impl FnMut(usize, &[String]) -> (T, usize)) -> (Vec<T>, Vec<T>) {
    let (start, length) = (word.prefix().len(), word.prefix().len() + word.cycle().len());
    let (mut visited, mut shown, mut at) = (Vec::new(), Vec::new(), (0, 0));
    while !visited.contains(&at) {
        let (output, target) = step(at.0, word.at(at.1));
        visited.push(at);
        shown.push(output);
        at = (target, if at.1 + 1 == length { start } else { at.1 + 1 });
    }
    let cycle = shown.split_off(visited.iter().position(|&earlier| earlier == at).unwrap());
    (shown, cycle)
}

/// The play in which the other player makes the moves of a word.
fn play(machine: &Controller, moves: &Word) -> Word {
    let (prefix, cycle) = follow(moves, |state, letter| {
        let enabled: Vec<_> =
            machine.reactions(state).filter(|reaction| reaction.guard.allows(letter)).collect();
        assert_eq!((enabled.len(), enabled[0].target), (1, machine.react(state, letter).target));
        let read = letter.iter().map(String::as_str).filter(|name| machine.reads().contains(name));
        (read.chain(enabled[0].writes.clone()).map(String::from).collect(), enabled[0].target)
    });
    Word::new(prefix, cycle).unwrap()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_walk_through_each_automaton_agrees_with_the_evaluator(text in formula(), letters in letters()) {
        let (solver, formula, word) = (Solver::new().set("x", 2).set("y", 1), text.parse()?, word(&letters).parse()?);
        let truth = solver.evaluate(&formula, &word)?;
        for kind in [AutomatonKind::Alternating, AutomatonKind::Buchi] {
            prop_assert_eq!(buchi_accepts(&solver.translate(&formula, kind)?, &word), truth);
        }
        let parity = solver.translate(&formula, AutomatonKind::Parity)?;
        let (_, priorities) = follow(&word, |state, letter| {
            let edge = parity.edges(state).find(|edge| edge.label.allows(letter)).unwrap();
            (edge.priority.unwrap(), edge.targets[0])
        });
        prop_assert_eq!(priorities.into_iter().max().unwrap() % 2 == 0, truth);
    }

    #[test]
    fn the_winners_machine_wins_a_play(text in formula(), letters in letters()) {
        let (solver, formula) = (Solver::new().set("x", 2).set("y", 1), text.parse()?);
        let synthesis = solver.synthesize(&formula, &Interface::new(["a"]))?;
        let play = play(synthesis.winner(), &word(&letters).parse()?);
        prop_assert_eq!(solver.evaluate(&formula, &play)?, matches!(synthesis, Synthesis::Realizable { .. }));
    }

    #[test]
    fn what_is_printed_parses_to_the_same(text in formula(), letters in letters()) {
        let (formula, word): (Formula, Word) = (text.parse()?, word(&letters).parse()?);
        prop_assert_eq!(&format!("{formula:#}").parse::<Formula>()?, &formula);
        prop_assert_eq!(&Expr::from(&formula).build()?, &formula);
        let again: Word = format!("{word:#}").parse()?;
        prop_assert_eq!((again.prefix(), again.cycle()), (word.prefix(), word.cycle()));
    }
}

#[test]
fn each_operator_of_the_builder_means_what_its_text_does() {
    let [a, b] = ["a", "b"].map(|name| move || Expr::prop(name));
    let regex = || (Regex::letter(a() | b()) + Regex::test(a().next()).then(Regex::any())).star();
    for (built, text) in [
        (a().iff(b()).always_within(2), "G{<=2} (a <-> b)"),
        (a().until(b()).until_within("x", a().release(b())), "(a U b) U{<=x} (a R b)"),
        (Expr::any([]) | Expr::all([]), "false | true"),
        (regex().diamond(a()), "<((a | b) + (X a)?; tt)*> a"),
        (regex().diamond_within(3, a()), "<((a | b) + (X a)?; tt)*>{<=3} a"),
        (regex().boxed_within("y", !b()), "[((a | b) + (X a)?; tt)*]{<=y} !b"),
        (Expr::prop("G \"a\" | tt"), r#""G \"a\" | tt""#),
    ] {
        assert_eq!(built.build().unwrap(), text.parse().unwrap());
    }
}

#[test]
fn a_built_formula_meets_the_limits_of_a_typed_one() {
    let wide = Expr::all((0..5_000).map(|index| Expr::prop(format!("a{index}"))));
    assert_eq!(wide.build().unwrap().propositions().len(), 5_000);
    for (built, words) in [
        ((0..5_000).fold(Expr::prop("a"), |deep, _| deep.next()), "1,000"),
        (Expr::prop("a").eventually_within(u32::MAX), "limit"),
        (Regex::letter(Expr::prop("a").next()).diamond(Expr::prop("b")), "?"),
    ] {
        let error = built.build().unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
    assert!(Expr::prop("a").eventually_within("1} b | F{<=2").build().is_err());
}

#[test]
fn a_counterexample_is_a_path_of_the_model() {
    let model: Model = SERVER.parse().unwrap();
    assert_eq!(model.to_string(), SERVER);
    let check = Solver::new().set("x", 2).check(&model, &PROMPT.parse().unwrap()).unwrap();
    let Check::Fails(Counterexample::Path(path)) = check else { panic!("{check:?}") };
    let (states, word) = (path.states(), path.word());
    let successors = |state: &str| {
        SERVER.lines().find(|line| line.trim().starts_with(state)).unwrap().split("->").nth(1).unwrap()
    };
    assert_eq!((states[0].as_str(), states.len()), ("idle", word.prefix().len() + word.cycle().len()));
    for (state, next) in states.iter().zip(states[1..].iter().chain([&states[word.prefix().len()]])) {
        assert!(successors(state).contains(next.as_str()), "{states:?}");
    }
    assert!(!Solver::new().set("x", 2).evaluate(&PROMPT.parse().unwrap(), &word).unwrap());
}

#[test]
fn errors_have_a_place_and_warnings_a_listener() {
    let (model, notes) = ("s {on} -> s".parse::<Model>().unwrap(), std::cell::RefCell::new(Vec::new()));
    let listen = |note| notes.borrow_mut().push(note);
    assert!(!Solver::new().on_note(&listen).check(&model, &"G off".parse().unwrap()).unwrap().holds());
    assert!(
        matches!(&notes.take()[..], [note] if note.message.contains("labels no state") && note.column == 3)
    );

    let mixed = "F{<=x} on & G{<=x} on".parse().unwrap();
    let Err(Error::Invalid(error)) = Solver::new().check(&model, &mixed) else { panic!("it is undecidable") };
    assert_eq!((error.input, error.column), (Some(Input::Formula), 5));
    assert!(Solver::new().set("x", 1).check(&model, &mixed).unwrap().holds());
}

#[test]
fn each_question_has_the_whole_budget_and_values_cross_threads() {
    let (solver, formula) =
        (Solver::new().budget(5_000), "X[200] a & G (a -> X !a)".parse::<Formula>().unwrap());
    (0..30).for_each(|_| assert!(solver.satisfy(&formula).is_ok()));
    let (model, text) = (SERVER.parse::<Model>().unwrap(), PROMPT.parse::<Formula>().unwrap());
    let check = std::thread::spawn(move || Solver::new().check(&model, &text)).join().unwrap();
    assert!(!check.unwrap().holds());
}
