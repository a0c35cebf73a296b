use super::circuit::Circuit;
use super::gate::Gate;
use super::*;
use crate::check::all_words::by_automaton;
use crate::check::{AllWords, Counterexample, Outcome};
use crate::logic::{Open, Valuation};
use crate::stats::{EngineKind, Strategy};
use crate::testing::{Bounds, Random, Share, ample, for_seeds};
use crate::{Satisfiability, Solver};

fn is_valid(random: &mut Random, formula: FormulaId) -> bool {
    matches!(
        by_automaton(&mut random.formulas, formula, Strategy::Auto, &ample()).unwrap().0,
        Outcome::Holds(_)
    )
}

/// Conjuncts that often get in each other's way.
fn demands(random: &mut Random, bounds: Bounds) -> FormulaId {
    let conjunct = |_| {
        let depth = 1 + random.below(3) as u32;
        let options = [random.formula(depth, bounds), random.formula(1, bounds)];
        let formula = random.formulas.or(options.into_iter().take(1 + usize::from(depth < 3)));
        match random.below(6) {
            0..=2 => random.formulas.always(formula),
            3 => random.formulas.infinitely_often(formula),
            _ => formula,
        }
    };
    let conjuncts = [(); 6].map(conjunct);
    random.formulas.and(conjuncts)
}

#[test]
fn the_path_finds_a_word_just_if_the_automaton_does() {
    let (mut with_word, mut without) = (Share::default(), Share::default());
    for_seeds(300, |random| {
        let bounds = if random.one_in(8) { Bounds::Changepoints } else { Bounds::Constant };
        let formula = demands(random, bounds);
        let has_word = !is_valid(random, !formula);
        with_word.count(!without.count(!has_word));
        let as_it_is = Path::new(&mut random.formulas, formula, &ample()).unwrap().complete(usize::MAX);
        for end in [as_it_is, find_word(&mut random.formulas, formula, usize::MAX, &ample())] {
            match end.unwrap() {
                End::Word(word) => assert!(has_word && random.holds(formula, &word, &Valuation::new())),
                End::NoWord => assert!(!has_word),
                End::TooLong => panic!("no length was too long"),
            }
        }
    });
    with_word.assert_at_least(25);
    without.assert_at_least(25);
}

#[test]
fn taking_turns_changes_no_verdict() {
    let (mut valid, mut by_sat) = (Share::default(), Share::default());
    for_seeds(40, |random| {
        // The padding makes the formula too large for the automaton to come first.
        let props: Vec<_> = (0..300).map(|n| random.formulas.prop(&format!("p{n}"))).collect();
        let padding: Vec<_> = props.into_iter().map(|prop| random.formulas.literal(prop, true)).collect();
        let options = [(); 4].map(|()| random.formula(2, Bounds::Parameters));
        let formula = random.formulas.or(padding.into_iter().chain(options));
        let is_valid = valid.count(is_valid(random, formula));
        let words = AllWords::default();
        let outcome = words.check(&mut random.formulas, formula, &ample()).unwrap();
        by_sat.count(words.stats().engine == EngineKind::Sat);
        match outcome {
            Outcome::Holds(_) => assert!(is_valid),
            Outcome::Fails(found) => {
                let path = match found {
                    Counterexample::Path(path) => path,
                    Counterexample::Family { family, .. } | Counterexample::Pumped { family, .. } => {
                        family.pumped(5)
                    }
                };
                let valuation = Open::of(&random.formulas, formula).valuation(5, 0);
                assert!(
                    !is_valid && !random.holds(formula, &path.map(|step| step.letter.clone()), &valuation)
                );
            }
        }
    });
    valid.assert_at_least(10);
    by_sat.assert_at_least(50);
}

#[test]
fn a_circuit_gives_a_model_or_assumptions_that_have_none() {
    const INPUTS: usize = 9;
    let mut refuted = Share::default();
    for_seeds(100, |random| {
        let budget = ample();
        let mut circuit = Circuit::new(&budget);
        let inputs = [(); INPUTS].map(|()| circuit.add_gate(Gate::Free).unwrap());
        let clause = |_| {
            let bits = [(); 3].map(|()| (random.below(INPUTS), random.one_in(2)));
            let literals = bits.map(|(bit, value)| if value { inputs[bit] } else { !inputs[bit] });
            (circuit.add_gate(Gate::Or(literals.into())).unwrap(), bits)
        };
        let clauses: Vec<_> = (0..80).map(clause).collect();
        for _ in 0..5 {
            let mut assumed: Vec<_> = clauses.iter().filter(|_| random.one_in(2)).collect();
            let core = circuit.refute(&assumed.iter().map(|it| it.0).collect::<Vec<_>>()).unwrap();
            assumed.retain(|it| core.as_ref().is_none_or(|core| core.contains(&it.0)));
            let satisfies = |value: &dyn Fn(usize) -> bool| {
                assumed.iter().all(|it| it.1.iter().any(|&(bit, wanted)| value(bit) == wanted))
            };
            if refuted.count(core.is_some()) {
                assert!(!(0..1 << INPUTS).any(|bits| satisfies(&|bit| bits >> bit & 1 == 1)));
            } else {
                assert!(satisfies(&|bit| circuit.is_true(inputs[bit])));
            }
        }
    });
    refuted.assert_at_least(20);
}

#[test]
fn formulas_with_very_many_moves_need_a_small_budget() {
    let row = |count, separator, item: fn(u32) -> alloc::string::String| {
        (0..count).map(item).collect::<Vec<_>>().join(separator)
    };
    let untils = row(200, " U ", |n| format!("p{n}"));
    let tests = format!("<{}> c", row(40, "; ", |n| format!("((X a{n})? + (F b{n})?)")));
    for text in [untils, tests] {
        let (solver, formula) = (Solver::new().budget(100_000), text.parse().unwrap());
        let Satisfiability::Sat(witness) = solver.satisfy(&formula).unwrap() else { panic!("it has a word") };
        assert!(solver.evaluate(&formula, &witness.word).unwrap());
        assert!(!solver.check_all_words(&formula.clone().into()).unwrap().holds());
    }
}
