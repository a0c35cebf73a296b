use alloc::vec::Vec;

use super::product::{Goal, Product};
use super::pumping::Pumpable;
use super::search::{Finding, Search, Shortcuts};
use super::shortcuts::counters::Counters;
use super::shortcuts::window::Windows;
use super::*;
use crate::automata::breakpoint::Breakpoint;
use crate::automata::buchi::Buchi;
use crate::automata::translate;
use crate::budget::Budget;
use crate::graph::Components;
use crate::logic::{Bound, FormulaId, Lasso, Letter, Modality, Open, RegexId, Valuation, rewrite};
use crate::model::{Labelling, StateId, Transitions};
use crate::testing::{Bounds, Random, Share, ample, brute_force_front, for_seeds};

struct Model {
    transitions: Transitions,
    labelling: Labelling,
    letters: Vec<Letter>,
}

impl Model {
    fn new(random: &mut Random) -> Self {
        let (states, mut transitions) = (1 + random.below(5), Transitions::default());
        transitions.initial = if states > 1 && random.one_in(4) { [0, 1].into() } else { [0].into() };
        for state in 0..states {
            let other = if random.one_in(2) { state } else { random.below(states) };
            let successors = [(state + 1) % states, other].map(|state| state as StateId);
            transitions.push_state(successors.into_iter().take(1 + random.below(2)));
        }
        let letters = (0..states).map(|_| random.letter()).collect();
        Self::labelled(random, transitions, letters)
    }

    /// A ring of up to 20 states with a few more edges, on which the letter seldom changes.
    fn with_chain(random: &mut Random) -> Self {
        let (states, mut transitions, mut letters) =
            (6 + random.below(15), Transitions::default(), Vec::new());
        transitions.initial = [0].into();
        for state in 0..states {
            let successors = [(state + 1) % states, random.below(states)].map(|state| state as StateId);
            transitions.push_state(successors.into_iter().take(1 + usize::from(random.one_in(8))));
            letters.push(
                letters.last().filter(|_| !random.one_in(6)).cloned().unwrap_or_else(|| random.letter()),
            );
        }
        Self::labelled(random, transitions, letters)
    }

    fn labelled(random: &mut Random, transitions: Transitions, letters: Vec<Letter>) -> Self {
        let states = letters.len();
        let label = |letter: &Letter| {
            let literals: Vec<_> =
                random.props.iter().map(|&p| random.formulas.literal(p, letter.contains(&p))).collect();
            random.formulas.and(literals)
        };
        let labels = letters.iter().map(label).collect();
        let often = if random.one_in(2) { random.literal() } else { FormulaId::TRUE };
        let fairness = random.formulas.infinitely_often(often);
        Self {
            transitions,
            labelling: Labelling { labels, label_of: (0..states as u32).collect(), fairness },
            letters,
        }
    }

    fn system(&self) -> System<'_> {
        System { transitions: &self.transitions, labelling: &self.labelling }
    }

    fn check(&self, random: &mut Random, formula: FormulaId) -> Outcome {
        Checker::new(&mut random.formulas, self.system(), &ample()).check(formula).unwrap()
    }

    /// By the plain product with a counter: no splitting, simplifying, window or abstraction.
    fn holds_at(&self, random: &mut Random, formula: FormulaId, valuation: &Valuation) -> bool {
        let set = rewrite::set(&mut random.formulas, formula, valuation);
        let (violation, budget) = (random.formulas.and([!set, self.labelling.fairness]), ample());
        let mut buchi = Buchi::new(&mut random.formulas, &budget);
        let automaton = buchi.start(violation);
        let mut product = Product::new(&mut buchi, self.system(), &[]);
        let starts: Vec<_> =
            self.transitions.initial.iter().map(|&state| product.vertex(automaton, state).unwrap()).collect();
        Components::find_fair(&mut product, &starts, 0).unwrap().is_none()
    }

    /// The word of a lasso, after making sure that it is a fair path of the model.
    fn word(&self, random: &Random, path: &Lasso<Step>) -> Lasso<Letter> {
        assert!(self.transitions.initial.contains(&path.at(0).state));
        for n in 0..path.len() {
            assert!(self.transitions.successors(path.at(n).state).contains(&path.at(n + 1).state));
            assert_eq!(path.at(n).letter, self.letters[path.at(n).state as usize]);
        }
        let word = path.map(|step| step.letter.clone());
        assert!(random.holds(self.labelling.fairness, &word, &Valuation::new()));
        word
    }

    /// The words of all fair lassos with up to five positions.
    fn short_words(&self, random: &Random) -> Vec<Lasso<Letter>> {
        let mut paths: Vec<Vec<StateId>> =
            self.transitions.initial.iter().map(|&state| [state].into()).collect();
        let mut words = Vec::new();
        while let Some(path) = paths.pop() {
            for &next in self.transitions.successors(path[path.len() - 1]) {
                let letters =
                    |states: &[StateId]| states.iter().map(|&s| self.letters[s as usize].clone()).collect();
                let starts = (0..path.len()).filter(|&n| path[n] == next);
                words.extend(
                    starts.map(|n| Lasso { prefix: letters(&path[..n]), cycle: letters(&path[n..]) }),
                );
                paths.extend((path.len() < 5).then(|| [&path[..], &[next]].concat()));
            }
        }
        words.retain(|word| random.holds(self.labelling.fairness, word, &Valuation::new()));
        words
    }

    /// The words that a counterexample stands for, after making sure that each refutes its value.
    fn refuting_words(
        &self,
        random: &Random,
        formula: FormulaId,
        found: &Counterexample,
    ) -> Vec<Lasso<Letter>> {
        let open = Open::of(&random.formulas, formula);
        let paths: Vec<_> = match found {
            Counterexample::Path(path) => [(path.clone(), 1_000)].into(),
            Counterexample::Pumped { family, times } => [(family.pumped(*times), 0)].into(),
            Counterexample::Family { family, never } => {
                assert!(
                    (0..family.blocks.len())
                        .all(|n| family.blocks.at(n).color != family.blocks.at(n + 1).color)
                );
                let pumped = [0, 1, 2, 3, 9].map(|k| (family.pumped(k), k));
                pumped.into_iter().chain(never.clone().map(|path| (path, 1_000))).collect()
            }
        };
        let refuting = |(path, k)| {
            let word = self.word(random, &path);
            assert!(!random.holds(formula, &word, &open.valuation(k, 0)));
            word
        };
        paths.into_iter().map(refuting).collect()
    }
}

/// A random formula, often in a shape whose best bounds are not 0.
fn specification(random: &mut Random, depth: u32) -> FormulaId {
    if random.one_in(2) {
        return random.formula(depth, Bounds::Parameters);
    }
    let response = |random: &mut Random| {
        let (request, goal, param) =
            (random.formula(1, Bounds::Constant), random.formula(1, Bounds::Parameters), random.below(2));
        let regex =
            if random.one_in(3) { random.regex(2, 1, Bounds::Constant, true) } else { RegexId::ANY_STAR };
        let soon = random.formulas.diamond(regex, Bound::Parameter(random.diamonds[param]), goal);
        let implication = random.formulas.or([request, soon]);
        random.formulas.always(implication)
    };
    let responses = [response(random), response(random)];
    match random.below(3) {
        0 => responses[0],
        1 => random.formulas.and(responses),
        _ => random.formulas.or(responses),
    }
}

#[test]
fn a_verdict_without_parameters_agrees_with_the_lassos_of_the_model() {
    for_seeds(600, |random| {
        let (model, formula) = (Model::new(random), random.formula(4, Bounds::Constant));
        match model.check(random, formula) {
            Outcome::Holds(_) => {
                assert!(model.short_words(random).iter().all(|w| random.holds(formula, w, &Valuation::new())))
            }
            Outcome::Fails(found) => _ = model.refuting_words(random, formula, &found),
        }
    });
}

#[test]
fn a_valuation_works_and_a_family_pumped_k_times_refutes_k() {
    for_seeds(600, |random| {
        let (model, formula) = (Model::new(random), specification(random, 3));
        match model.check(random, formula) {
            Outcome::Holds(valuation) => {
                let valuation = valuation.unwrap();
                assert!(model.short_words(random).iter().all(|word| random.holds(formula, word, &valuation)));
                // Larger values work if these do, and counting to them takes long.
                let capped = valuation.into_iter().map(|(param, value)| (param, value.min(30))).collect();
                assert!(model.holds_at(random, formula, &capped));
            }
            Outcome::Fails(found) => _ = model.refuting_words(random, formula, &found),
        }
    });
}

/// Each shortcut with a chance of one half.
fn some_shortcuts(random: &mut Random) -> Shortcuts {
    let [
        simplify,
        one_guess,
        late_starts,
        conjuncts,
        colorless,
        window,
        large_bounds,
        counters,
        move_by_move,
    ] = [(); 9].map(|()| random.one_in(2));
    Shortcuts {
        simplify,
        one_guess,
        late_starts,
        conjuncts,
        colorless,
        window,
        large_bounds,
        counters,
        move_by_move,
    }
}

#[test]
fn theorem_3_alone_gives_the_verdict_with_evidence_of_its_own() {
    let mut holding = Share::default();
    for_seeds(300, |random| {
        let (model, formula, budget) = (Model::new(random), specification(random, 3), ample());
        let holds = holding.count(matches!(model.check(random, formula), Outcome::Holds(_)));
        let mut search =
            Search::new(&mut random.formulas, model.system(), random.color, Shortcuts::default(), &budget);
        match (theorem::decide(&mut search, formula).unwrap(), theorem::refute(&mut search, formula).unwrap())
        {
            (Finding::HoldsWithin(bound), None) if holds => {
                let valuation = Open::of(&random.formulas, formula).valuation(bound, 0);
                assert!(model.short_words(random).iter().all(|word| random.holds(formula, word, &valuation)));
            }
            (Finding::Fails, Some(family)) if !holds => {
                model.refuting_words(random, formula, &Counterexample::Family { family, never: None });
            }
            found => panic!("the checker says {holds}, and the theorem {found:?}"),
        }
    });
    holding.assert_at_least(20);
}

#[test]
fn each_counterexample_is_an_accepting_path_of_the_written_out_product() {
    let mut refuted = Share::default();
    for_seeds(300, |random| {
        let (model, formula, budget) = (Model::new(random), specification(random, 3), Budget::of(20_000));
        let (outcome, formulas, color) = (model.check(random, formula), &mut random.formulas, random.color);
        let diamonds_only = rewrite::eliminate_boxes(formulas, formula);
        let negation = !rewrite::rel(formulas, diamonds_only, color);
        let product = translate::alternating(formulas, &[negation], &budget)
            .and_then(|alternating| Breakpoint::new(formulas, &alternating, &budget))
            .and_then(|buchi| {
                ColoredProduct::new(formulas, model.system(), &buchi.automaton, Some(color), &budget)
            });
        refuted.count(product.is_ok() && matches!(outcome, Outcome::Fails(_)));
        let (Ok(product), Outcome::Fails(found)) = (product, outcome) else { return };
        let (steps, word) = match found {
            Counterexample::Path(path) => (path.clone(), path.map(|step| step.letter.clone())),
            Counterexample::Pumped { family, times } => {
                (family.pumped(times), family.pumped(times).map(|step| step.letter.clone()))
            }
            Counterexample::Family { family, .. } => (family.pumped(1), family.colored_word(color)),
        };
        let is_at = |position, state| steps.at(position).state == state;
        let path = product.path_of(formulas, &word, &is_at, &ample()).unwrap().unwrap();
        assert!(*path.at(0) < product.initial && path.cycle.iter().any(|&at| product.vertices[at].accepting));
        for position in 0..path.len() {
            assert!(is_at(position, product.vertices[*path.at(position)].state));
            assert!(
                product.edges[*path.at(position)].iter().any(|edge| edge.target == *path.at(position + 1))
            );
        }
    });
    refuted.assert_at_least(30);
}

#[test]
fn the_theta_conjuncts_change_no_verdict() {
    for_seeds(300, |random| {
        let (model, formula, budget) = (Model::new(random), specification(random, 3), ample());
        let holds = matches!(model.check(random, formula), Outcome::Holds(_));
        let (formulas, colors) = (&mut random.formulas, [random.color]);
        let diamonds_only = rewrite::eliminate_boxes(formulas, formula);
        let conjuncts =
            [!rewrite::rel(formulas, diamonds_only, colors[0]), rewrite::alternates(formulas, colors[0])];
        let goal = Goal {
            formula: formulas.and(conjuncts.into_iter().chain([model.labelling.fairness])),
            anywhere: None,
        };
        let family = Pumpable::new(&mut Buchi::new(formulas, &budget), model.system(), &colors).family(&goal);
        assert_eq!(family.unwrap().is_none(), holds);
    });
}

#[test]
fn leaving_out_any_shortcuts_changes_no_verdict_and_no_optimum() {
    let mut large = Share::default();
    for_seeds(300, |random| {
        random.boxes.truncate(1);
        let (model, mut formula, budget) = (Model::new(random), specification(random, 2), ample());
        if large.count(random.one_in(5)) {
            let first = Valuation::from_iter([(random.diamonds[0], 65)]);
            formula = rewrite::set(&mut random.formulas, formula, &first);
        }
        let [plain, some, fast] =
            [Shortcuts::default(), some_shortcuts(random), Shortcuts::ALL].map(|shortcuts| {
                let mut checker = Checker::taking(shortcuts, &mut random.formulas, model.system(), &budget);
                let (outcome, optimum) = (checker.check(formula).unwrap(), checker.optimum(formula).unwrap());
                if let Outcome::Fails(found) = &outcome {
                    model.refuting_words(random, formula, found);
                }
                (matches!(outcome, Outcome::Holds(_)), optimum)
            });
        assert_eq!((&plain, &some), (&fast, &fast));
    });
    large.assert_at_least(10);
}

#[test]
fn the_optimum_is_the_front_that_brute_force_finds() {
    for_seeds(150, |random| {
        random.boxes.truncate(1);
        let (model, formula) = (Model::new(random), specification(random, 2));
        let optimum = Checker::new(&mut random.formulas, model.system(), &ample()).optimum(formula).unwrap();
        let most = optimum.iter().flat_map(|point| point.values()).max().map_or(3, |most| most + 3);
        let open = Open::of(&random.formulas, formula);
        assert_eq!(
            optimum,
            brute_force_front(&open, most.max(7), |valuation| model.holds_at(random, formula, valuation))
        );
    });
}

#[test]
fn large_bounds_give_the_verdict_that_counting_gives() {
    for_seeds(200, |random| {
        let (model, formula) = (Model::new(random), specification(random, 2));
        let valuation = random
            .valuation()
            .into_iter()
            .map(|(param, value)| (param, [1, 65, 65, 67][value as usize]))
            .collect();
        let set = rewrite::set(&mut random.formulas, formula, &valuation);
        match model.check(random, set) {
            Outcome::Holds(_) => assert!(model.holds_at(random, formula, &valuation)),
            Outcome::Fails(found) => _ = model.refuting_words(random, set, &found),
        }
    });
}

#[test]
fn counters_give_the_verdict_of_the_plain_product_and_a_path() {
    let (mut with_path, mut without) = (Share::default(), Share::default());
    for_seeds(200, |random| {
        let (model, formula, budget) = (Model::with_chain(random), specification(random, 3), ample());
        let mut valuation = random.valuation();
        valuation.values_mut().for_each(|value| *value = [1, 8, 9, 11][*value as usize]);
        let holds = model.holds_at(random, formula, &valuation);
        let set = rewrite::set(&mut random.formulas, formula, &valuation);
        let mut search =
            Search::new(&mut random.formulas, model.system(), random.color, Shortcuts::ALL, &budget);
        let violation = search.violation(set);
        let (goal, late_goal) = (search.goal(violation), search.late_goal(violation).unwrap());
        let has_path = Counters::new(&mut search, &late_goal).map(|it| it.has_path().unwrap());
        let path = Counters::new(&mut search, &goal).map(|it| it.path().unwrap());
        with_path.count(has_path == Some(true));
        without.count(has_path == Some(false));
        assert!(has_path != Some(holds) && path.as_ref().map(Option::is_some) != Some(holds));
        if let Some(Some(path)) = path {
            assert!(!random.holds(formula, &model.word(random, &path), &valuation));
        }
    });
    with_path.assert_at_least(15);
    without.assert_at_least(15);
}

#[test]
fn a_front_with_a_point_for_each_state_of_a_chain_needs_a_small_budget() {
    let chain: alloc::string::String =
        (1..=200).map(|n| alloc::format!("s{n} {{b}} -> s{}\n", (n + 1) % 201)).collect();
    let (model, formula) =
        ((chain + "s0 {} -> s1").parse().unwrap(), "G (b U{<=y} F{<=x} !b)".parse().unwrap());
    let best = crate::Solver::new().budget(100_000).optimize(&model as &crate::Model, &formula).unwrap().best;
    assert_eq!(best.len(), 201);
    assert!(best.iter().all(|point| point["x"].finite().unwrap() + point["y"].finite().unwrap() == 200));
}

#[test]
fn the_window_gives_a_path_for_each_bound_that_is_too_small() {
    let mut with_window = Share::default();
    for_seeds(600, |random| {
        let (model, formula, budget) = (Model::new(random), specification(random, 3), ample());
        let diamonds_only = rewrite::eliminate_boxes(&mut random.formulas, formula);
        let (mut formulas, open) = (random.formulas.clone(), Open::of(&random.formulas, formula));
        let mut search = Search::new(&mut formulas, model.system(), random.color, Shortcuts::ALL, &budget);
        let finding = Windows::default().decide(&mut search, diamonds_only).unwrap();
        with_window.count(finding.is_some() && !open.diamonds.is_empty());
        for (k, finding) in finding.into_iter().flat_map(|finding| (0..6).map(move |k| (k, finding))) {
            if matches!(finding, Finding::HoldsWithin(least) if least <= k) {
                assert!(model.holds_at(random, formula, &open.valuation(k, 0)));
            } else {
                let path = Windows::refute(&mut search, diamonds_only, k).unwrap();
                assert!(!random.holds(formula, &model.word(random, &path), &open.valuation(k, 0)));
            }
        }
    });
    with_window.assert_at_least(15);
}

#[test]
fn a_guarantee_holds_for_each_value_of_the_assumption_or_one_value_defeats_it() {
    for_seeds(200, |random| {
        let (model, guarantee, budget) = (Model::new(random), specification(random, 2), ample());
        let (d, often) = (random.formulas.param("d", 1), random.formula(1, Bounds::Constant));
        let soon = random.formulas.diamond(RegexId::ANY_STAR, Bound::Parameter(d), often);
        let assumption = random.formulas.always(soon);
        match Checker::new(&mut random.formulas, model.system(), &budget)
            .assuming(assumption)
            .check(guarantee)
            .unwrap()
        {
            Outcome::Holds(_) => (0..4).for_each(|value| {
                let set = rewrite::set(&mut random.formulas, assumption, &Valuation::from_iter([(d, value)]));
                let implication = random.formulas.or([!set, guarantee]);
                assert!(matches!(model.check(random, implication), Outcome::Holds(_)));
            }),
            Outcome::Fails(found) => {
                let words = model.refuting_words(random, guarantee, &found);
                let needed = |word| best_on_word(&random.formulas, assumption, word, &budget).unwrap()[0][&d];
                let needed: Vec<_> = words.iter().map(needed).collect();
                // Pumping further does not need a larger value.
                assert!(needed.len() == 1 || needed[4] <= needed[3]);
            }
        }
    });
}

#[test]
fn a_witness_satisfies_its_formula_and_no_word_satisfies_one_without() {
    for_seeds(500, |random| {
        let conjuncts = [3, 3, 2].map(|depth| random.formula(depth, Bounds::Parameters));
        let formula = random.formulas.and(conjuncts);
        match satisfy(&mut random.formulas, formula, &ample()).unwrap() {
            Some(Witness { word, valuation }) => assert!(random.holds(formula, &word, &valuation)),
            None => (0..10).for_each(|_| {
                let (word, valuation) = (random.word(), random.valuation());
                assert!(!random.holds(formula, &word, &valuation));
            }),
        }
    });
}

#[test]
fn a_comparison_is_borne_out_by_words() {
    for_seeds(150, |random| {
        let first = random.formula(2, Bounds::Parameters);
        let related = rewrite::unbound(&mut random.formulas, first, Modality::Diamond);
        let second = if random.one_in(3) { related } else { random.formula(2, Bounds::Parameters) };
        let comparison = compare(&mut random.formulas, first, second, &ample()).unwrap();
        for (implication, premise, conclusion) in
            [(comparison.forward, first, second), (comparison.backward, second, first)]
        {
            let difference = random.formulas.and([premise, !conclusion]);
            match implication {
                Implication::Fails(Witness { word, valuation }) => {
                    assert!(random.holds(difference, &word, &valuation))
                }
                Implication::Holds | Implication::Unrefuted => (0..10).for_each(|_| {
                    let (word, mut valuation) = (random.word(), random.valuation());
                    if matches!(implication, Implication::Unrefuted) {
                        valuation.values_mut().for_each(|value| *value = comparison.tried_up_to.min(*value));
                    }
                    assert!(!random.holds(difference, &word, &valuation));
                }),
            }
        }
    });
}

#[test]
fn long_delays_give_the_verdict_that_counting_gives() {
    for_seeds(40, |random| {
        let (model, [now, later]) =
            (Model::new(random), [(); 2].map(|()| random.formula(2, Bounds::Constant)));
        let options = [now, random.formulas.next(1_001, later)];
        let formula = random.formulas.or(options);
        match model.check(random, formula) {
            Outcome::Holds(_) => assert!(model.holds_at(random, formula, &Valuation::new())),
            Outcome::Fails(found) => _ = model.refuting_words(random, formula, &found),
        }
    });
}

#[test]
fn fairness_formulas_get_the_verdict_of_the_plain_product() {
    for_seeds(300, |random| {
        let (model, mut formula) = (Model::new(random), random.formula(2, Bounds::Constant));
        formula = if random.one_in(2) { random.formulas.always(formula) } else { FormulaId::FALSE };
        for _ in 0..3 {
            let [premise, conclusion] = [(); 2].map(|()| random.formula(1, Bounds::Constant));
            let unfair =
                [random.formulas.infinitely_often(premise), !random.formulas.infinitely_often(conclusion)];
            let options = [formula, random.formulas.and(unfair)];
            formula = random.formulas.or(options);
        }
        match model.check(random, formula) {
            Outcome::Holds(_) => assert!(model.holds_at(random, formula, &Valuation::new())),
            Outcome::Fails(found) => _ = model.refuting_words(random, formula, &found),
        }
    });
}
