//! Each question on random automata and expressions.

use std::collections::BTreeSet;

use pldl::api::{Response, Verdict};
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::{Value, json};

use super::plain::{Automaton, Expression, Word, automaton, expression};
use crate::random::{config, formula, with};

#[derive(Clone, Debug)]
enum Language {
    Automaton(Automaton),
    Expression(Expression),
    Formula(String),
}

fn language() -> impl Strategy<Value = Language> {
    prop_oneof![
        4 => automaton(4).prop_map(Language::Automaton),
        2 => expression().prop_map(Language::Expression),
        1 => formula().prop_map(|text| Language::Formula(text.replace('p', "a"))),
    ]
}

impl Language {
    fn text(&self) -> String {
        match self {
            Self::Automaton(automaton) => automaton.text(),
            Self::Expression(expression) => expression.text(),
            Self::Formula(text) => text.clone(),
        }
    }

    /// A formula is judged by the evaluator, which uses no automaton.
    fn has(&self, word: &Word) -> bool {
        match self {
            Self::Automaton(automaton) => automaton.accepts(word),
            Self::Expression(expression) => expression.accepts(word),
            Self::Formula(text) => {
                let solver = pldl::Solver::new().set("x", 2).set("y", 1);
                solver.evaluate(&text.parse().unwrap(), &word.text(false).parse().unwrap()).unwrap()
            }
        }
    }
}

fn about(text: &str, has_alphabet: bool) -> Value {
    json!({"formula": text, "alphabet": if has_alphabet { "a, b, c" } else { "" }, "set": {"x": 2, "y": 1}})
}

fn answer(base: &Value, more: Value) -> Response {
    let response = with(base, more);
    assert!(response.error.is_none() && !response.exhausted, "{response:?}");
    response
}

/// `None` if the formula is above the limit.
fn to_ldl(base: &Value) -> Option<String> {
    let response = answer(base, json!({"question": "translate", "to": "ldl"}));
    assert!(response.formula.is_some() || response.sentence.unwrap().contains("1 MB"));
    response.formula
}

fn some_words(picks: &[Index], has_alphabet: bool) -> Vec<Word> {
    let all: Vec<_> = Word::all(4, has_alphabet).collect();
    all[..8].iter().chain(picks.iter().map(|pick| pick.get(&all))).cloned().collect()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_word_gets_the_verdict_of_a_plain_simulation(language in language(), has_alphabet: bool, picks: [Index; 12]) {
        let base = about(&language.text(), has_alphabet);
        for word in some_words(&picks, has_alphabet) {
            let response = answer(&base, json!({"question": "eval", "word": word.text(has_alphabet)}));
            prop_assert_eq!(response.verdict == Some(Verdict::Holds), language.has(&word), "{:?}", word);
        }
    }

    #[test]
    fn the_frames_of_a_run_show_where_the_runs_are_and_where_they_die(automaton in automaton(4), pick: Index) {
        let word = &some_words(&[pick], false)[8];
        let response = answer(&about(&automaton.text(), false), json!({"question": "run", "word": word.text(false)}));
        let (frames, names) = (&response.walks[0].frames, |states: &[String]| BTreeSet::from_iter(states.to_vec()));
        let (mut states, mut position) = (BTreeSet::from_iter(automaton.initial.clone()), 0);
        for pair in frames.windows(2) {
            prop_assert_eq!((pair[0].position, names(&pair[0].states)), (position, states.iter().map(usize::to_string).collect()));
            let moves = |state: usize| automaton.moves(state, word.letters[position]).map(move |(to, _)| (state, to));
            let taken: Vec<_> = states.iter().flat_map(|&state| moves(state)).collect();
            prop_assert_eq!(names(&pair[1].edges), taken.iter().map(|(from, to)| format!("{from}→{to}")).collect());
            let dead = states.iter().filter(|&&state| moves(state).next().is_none());
            prop_assert_eq!(names(&pair[1].dead), dead.map(usize::to_string).collect());
            (states, position) = (taken.iter().map(|edge| edge.1).collect(), word.next(position));
        }
        let last = frames.last().unwrap();
        prop_assert_eq!((last.matched, last.sentence.contains("Every run dies")), (automaton.accepts(word), states.is_empty()));
        // The run that the sentence names is one.
        if let Some(run) = last.sentence.split('`').find(|quoted| quoted.ends_with(")^ω")) {
            let states = |text: &str| text.split_whitespace().map(|it| it.parse().unwrap()).collect::<Vec<usize>>();
            let (prefix, cycle) = run.trim_end_matches(")^ω").split_once('(').unwrap();
            let run: Vec<_> = states(prefix).into_iter().chain(states(cycle).into_iter().cycle()).take(80).collect();
            let positions = std::iter::successors(Some(0), |&position| Some(word.next(position)));
            prop_assert!(automaton.initial.contains(&run[0]));
            for (step, position) in run.windows(2).zip(positions) {
                prop_assert!(automaton.moves(step[0], word.letters[position]).any(|(to, _)| to == step[1]), "{}", last.sentence);
            }
        } else {
            prop_assert!(!last.matched);
        }
    }

    #[test]
    fn a_separating_word_separates_and_no_shorter_one_does(first in language(), second in language(), has_alphabet: bool) {
        let base = about(&first.text(), has_alphabet);
        let is_plain = !has_alphabet && matches!((&first, &second), (Language::Formula(_), Language::Formula(_)));
        // The paper's strategy always determinises and model-checks.
        let [auto, paper] = ["auto", "paper"].map(|it| answer(&base, json!({"question": "compare", "second": second.text(), "strategy": it})));
        prop_assert_eq!(auto.verdict, paper.verdict);
        for (found, one, other) in [(&auto.witness, &first, &second), (&paper.counterexample, &second, &first)] {
            let separates = |word: &Word| one.has(word) && !other.has(word);
            let length = found.as_ref().map_or(usize::MAX, |lasso| lasso.steps().count());
            prop_assert!(found.iter().all(|lasso| separates(&Word::of(lasso)) && lasso.is_shortest != is_plain));
            prop_assert!(found.iter().flat_map(|lasso| lasso.steps()).all(|step| !has_alphabet || step.props.len() == 1));
            let longest = if is_plain && found.is_some() { 0 } else { (length - 1).min(3) };
            prop_assert!(!Word::all(longest, has_alphabet).any(|word| separates(&word)));
        }
    }

    #[test]
    fn a_language_has_a_word_and_lacks_one_as_the_simulation_says(language in language(), has_alphabet: bool) {
        let response = answer(&about(&language.text(), has_alphabet), json!({"question": "sat"}));
        for (found, verdict) in [(&response.witness, true), (&response.counterexample, false)] {
            match found {
                Some(lasso) => prop_assert!(language.has(&Word::of(lasso)) == verdict && lasso.has_alphabet == has_alphabet),
                None => prop_assert!(Word::all(3, has_alphabet).all(|word| language.has(&word) != verdict)),
            }
        }
    }

    #[test]
    fn a_language_goes_to_ldl_and_back(language in language(), has_alphabet: bool, picks: [Index; 20]) {
        let base = about(&language.text(), has_alphabet);
        let Some(formula) = to_ldl(&base) else { return Err(TestCaseError::reject("it is too long")) };
        let of_formula = Language::Formula(formula.replace('c', "(!a & !b)"));
        for word in some_words(&picks, has_alphabet) {
            prop_assert_eq!(of_formula.has(&word), language.has(&word), "{} on {:?}", formula, word);
        }
        prop_assert!(!formula.contains(['X', 'F', 'G', 'U', '{']), "{}", formula);
        if formula.len() < 200 {
            let back = json!({"question": "translate", "formula": formula, "format": "hoa", "to": "nba"});
            let back = answer(&base, back).pictures.remove(0).content;
            for second in [formula, back] {
                let verdict = answer(&base, json!({"question": "compare", "second": second})).verdict;
                prop_assert_eq!(verdict, Some(Verdict::Equivalent), "{}", second);
            }
        }
    }

    #[test]
    fn a_translation_read_back_has_the_same_words(language in language(), has_alphabet: bool, picks: [Index; 12]) {
        for to in ["nba", "dpa"] {
            let request = json!({"question": "translate", "to": to, "format": "hoa"});
            let hoa = answer(&about(&language.text(), has_alphabet), request).pictures.remove(0).content;
            let (solver, read) = (pldl::Solver::new(), hoa.parse().unwrap());
            for word in some_words(&picks, has_alphabet) {
                let text = if has_alphabet { word.text(false).replace("{}", "{c}") } else { word.text(false) };
                prop_assert_eq!(solver.accepts(&read, &text.parse().unwrap()).unwrap(), language.has(&word), "{} {:?}", hoa, word);
            }
            // The file does not know of the alphabet.
            prop_assert!(!has_alphabet || !solver.accepts(&read, &"{a, b} ({a})^w".parse().unwrap()).unwrap(), "{}", hoa);
        }
    }

    #[test]
    fn a_study_is_that_of_the_formula_and_its_samples_are_right(language in language(), has_alphabet: bool) {
        let base = about(&language.text(), has_alphabet);
        let evidence = answer(&base, json!({"question": "study"})).study.unwrap().evidence;
        for sample in evidence.iter().flat_map(|it| &it.samples) {
            prop_assert_eq!(language.has(&Word::of(&sample.lasso)), sample.holds, "{}", &sample.sentence);
            prop_assert!(!has_alphabet || sample.lasso.steps().all(|step| step.props.len() == 1));
        }
        if let Some(formula) = to_ldl(&base).filter(|formula| formula.len() < 100) {
            let other = answer(&base, json!({"question": "study", "formula": formula})).study.unwrap().evidence;
            prop_assert!(evidence.iter().map(|it| it.holds).eq(other.iter().map(|it| it.holds)));
        }
    }
}
