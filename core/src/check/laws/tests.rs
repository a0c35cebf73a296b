use super::atoms::Atoms;
use super::{Proof, lemmas, prove_empty};
use crate::check::{AllWords, Implication};
use crate::logic::{self, Bound, FormulaId, Formulas, Lasso, Letter, Open, Valuation, rewrite, simplify};
use crate::syntax;
use crate::testing::compare;
use crate::testing::{Bounds, Random, Share, ample, for_seeds};

fn parse(formulas: &mut Formulas, text: &str) -> FormulaId {
    logic::lower(formulas, &syntax::parse(text).unwrap().formula, 0).formula
}

fn relation(first: &str, second: &str) -> [Implication; 2] {
    let mut formulas = Formulas::default();
    let [first, second] = [first, second].map(|text| parse(&mut formulas, text));
    compare(&mut formulas, first, second).0
}

/// The formula has no word at any valuation with values up to `most`.
fn assert_empty_up_to(formulas: &mut Formulas, formula: FormulaId, most: u32) {
    let mut valuations = vec![Valuation::new()];
    for &param in Open::of(formulas, formula).valuation(0, 0).keys() {
        valuations =
            valuations.iter().flat_map(|base| (0..=most).map(|value| base.with(param, value))).collect();
    }
    for valuation in valuations {
        let set = rewrite::set(formulas, formula, &valuation);
        assert_eq!(
            AllWords::default().find(formulas, set, &ample()).unwrap(),
            None,
            "the proof is wrong at {valuation:?}"
        );
    }
}

#[test]
fn the_laws_of_the_textbooks_are_proved() {
    let laws = include_str!("laws.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let is_missed = |law: &&str| {
        let (first, second) = law.split_once(" == ").or(law.split_once(" =>> ")).unwrap();
        match relation(first, second) {
            [Implication::Holds, Implication::Holds] => !law.contains(" == "),
            [Implication::Holds, Implication::Fails(_)] => law.contains(" == "),
            _ => true,
        }
    };
    assert_eq!(laws.filter(is_missed).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn what_fails_only_at_a_large_value_is_refuted() {
    for (first, second, least) in [("F{<=x} a", "F{<=20} a", 21), ("G{<=12} a", "G{<=y} a", 13)] {
        let [Implication::Fails(witness), _] = relation(first, second) else {
            panic!("{first} implies {second}")
        };
        assert!(witness.valuation.values().all(|&value| value >= least));
    }
}

/// A formula in which two parameters occur at any polarity.
fn mixed(random: &mut Random, depth: u32) -> FormulaId {
    random.boxes = random.diamonds.iter().rev().copied().collect();
    random.formula(depth, Bounds::Parameters)
}

/// A word that also has each atom wherever its operator is true.
fn with_atoms(
    random: &Random,
    atoms: &Atoms,
    valuation: &Valuation,
    mut word: Lasso<Letter>,
) -> Lasso<Letter> {
    let mut formulas = random.formulas.clone();
    for atom in &atoms.all {
        let operator = formulas.diamond(atom.regex, Bound::Constant(valuation[&atom.parameter]), atom.body);
        let shifted: Vec<_> = (0..word.len() as u32).map(|steps| formulas.next(steps, operator)).collect();
        let truths: Vec<_> =
            shifted.iter().map(|&f| logic::holds(&formulas, f, &word, valuation, &ample())).collect();
        for (letter, is_true) in word.prefix.iter_mut().chain(&mut word.cycle).zip(truths) {
            letter.extend(formulas.last_prop(atom.literal).filter(|_| is_true.unwrap()));
        }
    }
    word
}

#[test]
fn the_atoms_of_a_word_keep_its_verdict_and_obey_every_lemma() {
    let mut with_races = Share::default();
    for_seeds(80, |random| {
        let parts = [mixed(random, 3), near_law(random)];
        let formula = random.formulas.or(parts);
        let (formula, mut atoms) = (simplify(&mut random.formulas, formula), Atoms::default());
        let replaced = atoms.replace_in(&mut random.formulas, formula);
        let lemmas = lemmas::all(&mut random.formulas, &mut atoms, 2);
        with_races.count(atoms.all.iter().filter(|atom| atom.left.is_some()).count() > 1);
        let lemmas = random.formulas.and(lemmas);
        for _ in 0..6 {
            let (valuation, word) = (random.valuation(), random.word());
            let marked = with_atoms(random, &atoms, &valuation, word.clone());
            assert_eq!(random.holds(replaced, &marked, &valuation), random.holds(formula, &word, &valuation));
            assert!(random.holds(lemmas, &marked, &valuation));
        }
    });
    with_races.assert_at_least(50);
}

/// The difference of two formulas that a law, or a plausible mistake, would make of each other in a random context.
fn near_law(random: &mut Random) -> FormulaId {
    const SIDES: [[&str; 2]; 14] = [
        ["<R>{<=P} (f | g)", "<R>{<=P} f | <R>{<=P} g"],
        ["<R>{<=P} (f & g)", "<R>{<=P} f & <R>{<=P} g"],
        ["<R + S>{<=P} f", "<R>{<=P} f | <S>{<=P} f"],
        ["<R; S>{<=P} f", "<R>{<=P} <S>{<=P} f"],
        ["<R>{<=P} f", "F{<=P} f"],
        ["<R>{<=P} X f", "X <R>{<=P} f"],
        ["<R>{<=P} <R>{<=Q} f", "<R>{<=Q} <R>{<=P} f"],
        ["<R>{<=P} [R]{<=Q} f", "[R]{<=Q} <R>{<=P} f"],
        ["<R>{<=P} G f", "G <R>{<=P} f"],
        ["<R>{<=P} f", "<R>{<=Q} f"],
        ["<R>{<=P} f & [S]{<=P} g", "<R>{<=P} (f & g)"],
        ["f U{<=P} g", "g | (f & X (f U{<=P} g))"],
        ["f U{<=P} g", "(f U g) & F{<=P} g"],
        ["F{<=P} F{<=1} f", "F{<=P} f | X F{<=Q} f"],
    ];
    const CONTEXTS: [&str; 8] = ["_", "_", "G (c -> _)", "F (c & _)", "G F _", "c U _", "G{<=P} _", "X !_"];
    const HOLES: [(char, &[&str]); 6] = [
        ('f', &["a", "a", "(a & !b)", "(X a)", "(G a)", "(F{<=x1} a)"]),
        ('g', &["b", "b", "(!a)", "(X b)", "(a U b)", "(G{<=x0} b)"]),
        ('R', &["tt*", "tt*", "c*", "((X c)?; tt)*", "(tt;tt)*", "(c; b*)"]),
        ('S', &["tt*", "b*", "(b;tt)*", "tt"]),
        ('P', &["x0"]),
        ('Q', &["x0", "x1"]),
    ];
    let (sides, context) = (SIDES[random.below(SIDES.len())], CONTEXTS[random.below(CONTEXTS.len())]);
    let mut texts = sides.map(|side| context.replace('_', &format!("({side})")));
    for (hole, fillings) in HOLES {
        let filling = fillings[random.below(fillings.len())];
        texts = texts.map(|text| text.replace(hole, filling));
    }
    texts.rotate_left(random.below(2));
    let [premise, conclusion] = texts.map(|text| parse(&mut random.formulas, &text));
    random.formulas.and([premise, !conclusion])
}

/// Whether a proof was found that relaxing the bounds would have missed. Any proof is tried at many values.
fn has_hard_proof(formulas: &mut Formulas, difference: FormulaId) -> bool {
    let difference = simplify(formulas, difference);
    let Proof::Proved = prove_empty(&AllWords::default(), formulas, difference, &ample()).unwrap() else {
        return false;
    };
    assert_empty_up_to(formulas, difference, 3);
    let relaxed = rewrite::weakest(formulas, difference);
    AllWords::default().find(formulas, relaxed, &ample()).unwrap().is_some()
}

#[test]
fn a_proof_of_a_law_or_a_near_miss_holds_at_many_values() {
    let mut proved = Share::default();
    for_seeds(40, |random| {
        let difference = near_law(random);
        proved.count(has_hard_proof(&mut random.formulas, difference));
    });
    proved.assert_at_least(35);
}

#[test]
fn a_proof_about_random_formulas_holds_at_many_values() {
    let mut proved = Share::default();
    for_seeds(80, |random| {
        // The same formula with a proposition made constant, so that one often implies the other.
        random.props.truncate(2);
        let (premise, changed, value) = (mixed(random, 3), random.props[0], random.one_in(2));
        let conclusion =
            rewrite::assign(&mut random.formulas, premise, |prop| (prop == changed).then_some(value));
        let difference = random.formulas.and([premise, !conclusion]);
        proved.count(has_hard_proof(&mut random.formulas, difference));
    });
    proved.assert_at_least(3);
}
