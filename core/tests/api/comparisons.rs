//! A comparison with open parameters finds the values at which two formulas differ, and claims no more than it tried.

use pldl::{Formula, Implication, Solver};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;

use super::exercises::assert_marks;
use super::random::config;

fn clients(bound: impl Fn(usize) -> String) -> String {
    let parts: Vec<_> = (0..8).map(|n| format!("G (r{n} -> F{{<={}}} g{n})", bound(n))).collect();
    parts.join(" & ")
}

#[test]
fn each_of_many_parameters_is_varied() {
    let solution = clients(|n| format!("x{n}"));
    let but_last =
        |bound: &'static str| clients(move |n| if n == 7 { bound.into() } else { format!("x{n}") });
    let wrong = [
        clients(|_| "x0".into()),
        but_last("x6"),
        but_last("0"),
        format!("{solution} & G (r7 -> F{{<=5}} g7)"),
        format!("{solution} & G (r3 -> F{{<=100}} g3)"),
    ];
    let attempts: Vec<_> = wrong.iter().map(|it| (it.as_str(), false, "")).collect();
    assert_marks(json!({"formula": solution, "budget": 1_000_000}), &attempts);
    assert_marks(
        json!({"formula": solution, "budget": 1_000_000}),
        &[(&solution.replace('F', "<tt*>"), true, "")],
    );
}

#[test]
fn the_values_around_a_constant_are_tried() {
    for (solution, attempt, words) in [
        ("F{<=x} a", "F{<=x} a & F{<=1000} a", "1001"),
        ("F{<=x} a", "F{<=x} a & F{<=3000} a", "3001"),
        ("F{<=x} a", "F{<=x} a & F{<=30} F{<=40} a", "71"),
        ("G{<=y} a", "G{<=y} a | G{<=500} a", "501"),
        ("F{<=x} a & F{<=y} b", "F{<=x} a & F{<=y} b & (F{<=50} a | F{<=50} b)", "51"),
    ] {
        assert_marks(json!({"formula": solution, "budget": 1_000_000}), &[(attempt, false, words)]);
    }
}

#[test]
fn a_constant_beyond_the_budget_leaves_what_the_small_values_show_and_earns_no_mark() {
    let (formula, other) = ("F{<=x} a", "F{<=x} a & F{<=1000000000} a");
    let [compared, graded] = ["compare", "grade"].map(|question| {
        super::ask(json!({"question": question, "formula": formula, "second": other, "attempt": other, "budget": 20_000}))
    });
    super::assert_says(&compared.sentence, "up to 8; not all larger values");
    assert_eq!((graded.correct, graded.exhausted), (None, true));
}

/// The largest value of the brute force, which lies beyond all sums of constants below.
const SIDE: u64 = 16;

fn pair() -> impl Strategy<Value = [String; 2]> {
    let open =
        ["F{<=x} a", "G{<=x} !a", "X F{<=x} a", "b U{<=x} a", "F{<=x} a & F{<=y} b", "F{<=x} a | G{<=y} b"];
    let closed = ["F{<=#} a", "G{<=#} !a", "X X F{<=#} a", "X[#] a", "!X[#] a | F{<=x} a", "F{<=#} (a | b)"];
    let shapes = ["(%) & (@)", "(%) | (@)", "(%) & !(@)", "(@) -> (%)"];
    (select(open.to_vec()), select(closed.to_vec()), select(shapes.to_vec()), 7..=12u32).prop_map(
        |(open, closed, shape, constant)| {
            let closed = closed.replace('#', &constant.to_string());
            [open.into(), shape.replace('%', open).replace('@', &closed)]
        },
    )
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_difference_is_found_if_a_larger_cube_has_one(texts in pair()) {
        let [first, second] = texts.each_ref().map(|text| text.parse::<Formula>().unwrap());
        let comparison = Solver::new().compare(&first, &second).unwrap();
        for (found, premise, conclusion) in
            [(comparison.forward, &first, &second), (comparison.backward, &second, &first)]
        {
            if let Implication::Fails(witness) = found {
                let values = witness.valuation.iter();
                let solver = values.fold(Solver::new(), |it, (name, value)| it.set(name, value.finite().unwrap()));
                let holds = |formula| solver.evaluate(formula, &witness.word).unwrap();
                prop_assert!(holds(premise) && !holds(conclusion));
                continue;
            }
            let difference: Formula = format!("({premise}) & !({conclusion})").parse().unwrap();
            let ys = if texts[0].contains('y') { SIDE } else { 0 };
            for (x, y) in (0..=SIDE).flat_map(|x| (0..=ys).map(move |y| (x, y))) {
                let answer = Solver::new().set("x", x).set("y", y).satisfy(&difference).unwrap();
                prop_assert!(matches!(answer, pldl::Satisfiability::Unsat), "{difference} at {x}, {y}");
            }
        }
    }
}
