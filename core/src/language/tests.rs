//! The inner steps of Theorem 1. The questions as a whole are tested through the API.

use super::theorem1::{Edges, Place, construct};
use super::{Language, Sigma};
use crate::logic::{Letter, Regex, RegexId, Valuation};
use crate::testing::{Bounds, Random, ample, for_seeds};

/// Tries each way to cut the word.
fn matches(random: &Random, regex: RegexId, word: &[Letter]) -> bool {
    let cut = |first, rest, least: usize| {
        (least..=word.len())
            .any(|at| matches(random, first, &word[..at]) && matches(random, rest, &word[at..]))
    };
    match random.formulas[regex] {
        Regex::Guard(guard) => matches!(word, [letter] if random.allows(guard, letter)),
        Regex::Test(_) => word.is_empty(),
        Regex::Sequence(first, rest) => cut(first, rest, 0),
        Regex::Choice(ref options) => options.iter().any(|&option| matches(random, option, word)),
        Regex::Star(body) => word.is_empty() || cut(body, regex, 1),
    }
}

fn leads_to_end(random: &Random, edges: &Edges, word: &[Letter]) -> bool {
    let (mut reached, mut next) = (vec![(Place::Start, 0)], 0);
    while let Some(&(place, read)) = reached.get(next) {
        for (&(_, to), &regex) in edges.iter().filter(|((from, _), _)| *from == place) {
            let ends = (read..=word.len()).filter(|&end| matches(random, regex, &word[read..end]));
            let new: Vec<_> = ends.map(|end| (to, end)).filter(|it| !reached.contains(it)).collect();
            reached.extend(new);
        }
        next += 1;
    }
    reached.contains(&(Place::End, word.len()))
}

#[test]
fn each_step_of_an_elimination_keeps_its_words_and_both_formulas_have_those_of_the_language() {
    let mut matched = 0;
    for_seeds(150, |random| {
        let (formula, budget) = (random.formula(2, Bounds::Constant), ample());
        let sigma = &mut Sigma::new(&mut random.formulas, None, &budget).unwrap();
        let automaton = Language::Formula(formula).deterministic(&mut random.formulas, sigma).unwrap();
        let Ok(built) = construct(&automaton, &mut random.formulas, sigma) else { return };
        for _ in 0..12 {
            let (lasso, none) = (random.word(), &Valuation::new());
            let verdicts = [built.literal, built.formula].map(|it| random.holds(it, &lasso, none));
            assert_eq!(verdicts, [random.holds(formula, &lasso, none); 2]);

            let word: Vec<_> = (0..random.below(5)).map(|_| random.letter()).collect();
            for elimination in built.cases.iter().flat_map(|case| [&case.prefix, &case.round]) {
                let expected = matches(random, elimination.regex, &word);
                assert!(
                    elimination.steps.iter().all(|(_, edges)| leads_to_end(random, edges, &word) == expected)
                );
                matched += usize::from(expected);
            }
        }
    });
    assert!(matched > 300, "{matched}");
}
