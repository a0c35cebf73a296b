//! Satisfiability and comparison.

use crate::check::{AllWords, Implication, Witness};
use crate::logic::{Modality, rewrite};
use crate::testing::compare;
use crate::testing::{Bounds, ample, for_seeds};

#[test]
fn a_witness_satisfies_its_formula_and_no_word_satisfies_one_without() {
    for_seeds(500, |random| {
        let conjuncts = [3, 3, 2].map(|depth| random.formula(depth, Bounds::Parameters));
        let formula = random.formulas.and(conjuncts);
        match AllWords::default().satisfy(&mut random.formulas, formula, &ample()).unwrap() {
            Some(Witness { word, valuation, .. }) => assert!(random.holds(formula, &word, &valuation)),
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
        let ([forward, backward], tried_up_to) = compare(&mut random.formulas, first, second);
        for (implication, premise, conclusion) in [(forward, first, second), (backward, second, first)] {
            let difference = random.formulas.and([premise, !conclusion]);
            match implication {
                Implication::Fails(Witness { word, valuation, .. }) => {
                    assert!(random.holds(difference, &word, &valuation))
                }
                Implication::Holds | Implication::Unrefuted { .. } => (0..10).for_each(|_| {
                    let (word, mut valuation) = (random.word(), random.valuation());
                    if matches!(implication, Implication::Unrefuted { .. }) {
                        valuation.values_mut().for_each(|value| *value = tried_up_to.min(*value));
                    }
                    assert!(!random.holds(difference, &word, &valuation));
                }),
            }
        }
    });
}
