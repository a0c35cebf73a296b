//! Drills are sound and varied, and a seed keeps its drill.

use std::collections::BTreeSet;

use pldl::api::Engine;
use pldl::exercises::Drill;
use pldl::{Solver, Value};

fn drills(level: usize) -> impl Iterator<Item = Drill> {
    (0..240).map(move |seed| Drill::new(seed, level))
}

#[test]
fn exactly_one_choice_says_the_sentence() {
    let (mut places, mut seen, mut engine) = (BTreeSet::new(), BTreeSet::new(), Engine::default());
    for drill in (1..=3).flat_map(drills) {
        let Drill::Sentence(task, choices) = drill else { continue };
        places.insert(choices.iter().position(|choice| *choice == task.solution));
        if seen.insert(task.solution.clone()) {
            for choice in &choices {
                let correct = engine.answer(&task.request(choice)).correct;
                assert_eq!(correct, Some(*choice == task.solution), "{choice} for {}", task.solution);
            }
        }
    }
    assert!(places.into_iter().eq((0..4).map(Some)) && seen.len() > 120, "{}", seen.len());
}

#[test]
fn about_half_of_the_words_satisfy_their_formula() {
    for level in 1..=3 {
        let truth = |drill| {
            let Drill::Word(task, word) = drill else { return None };
            Engine::default().answer(&task.request(&word)).correct
        };
        let truths: Vec<_> = drills(level).filter_map(truth).collect();
        let satisfying = truths.iter().filter(|&&holds| holds).count();
        assert!(truths.len() == 80 && (28..=52).contains(&satisfying), "{satisfying} at level {level}");
    }
}

#[test]
fn bounds_vary_and_from_level_2_may_not_exist() {
    for level in 1..=3 {
        let least = |drill| {
            let Drill::Bound(task) = drill else { return None };
            let optimum = Solver::new()
                .optimize(&task.model.parse::<pldl::Model>().unwrap(), &task.formula.parse().unwrap());
            Some(optimum.unwrap().best.first().map(|best| best["x"]).and_then(Value::finite))
        };
        let answers: BTreeSet<_> = drills(level).filter_map(least).collect();
        assert!(answers.len() >= 4 && answers.contains(&None) == (level > 1), "{answers:?} at level {level}");
    }
}

#[test]
fn seeds_of_version_1_keep_their_drills() {
    let line = |(level, seed)| {
        let (task, rest) = match Drill::new(seed, level) {
            Drill::Word(task, word) => (task, word),
            Drill::Sentence(task, choices) => (task, choices.join(" / ")),
            Drill::Bound(task) => (task.clone(), task.model.trim_end().replace('\n', " / ")),
            _ => unreachable!("version 1 has three kinds"),
        };
        format!("{level} {seed}: {}{}: {rest}\n", task.formula, task.solution)
    };
    let seeds = (1..=3).flat_map(|level| [0, 1, 2, 1000, 1001, u32::MAX].map(|seed| (level, seed)));
    assert_eq!(seeds.map(line).collect::<String>(), include_str!("../../frozen/drills-1.txt"));
}
