use super::automaton::Symbol;
use super::syntactic::Evident;
use super::{Finding, Findings, Logic, Rest, WordFamily, findings};
use crate::automata::explicit::Automaton;
use crate::automata::translate;
use crate::budget::Budget;
use crate::language::{Language, Sigma};
use crate::logic::{self, Bound, FormulaId, Formulas, Lasso, Letter, RegexId, Valuation, rewrite, simplify};
use crate::syntax;
use crate::testing::{Bounds, Random, Share, ample, for_seeds};

fn parse(formulas: &mut Formulas, text: &str) -> FormulaId {
    logic::lower(formulas, &syntax::parse(text).unwrap().formula, 0).formula
}

fn answers(found: &Findings) -> [Option<bool>; 7] {
    let Findings { safety, guarantee, recurrence, persistence, ltl_definable, .. } = found;
    let [s, g, r, p, ltl] = [safety, guarantee, recurrence, persistence, ltl_definable].map(Finding::holds);
    [s, g, r, p, found.liveness.holds(), found.stutter_invariant.holds(), ltl]
}

/// A random formula over two propositions, and what the automaton alone finds about it.
struct Case<'a> {
    random: &'a mut Random,
    formula: FormulaId,
    found: Findings,
}

impl<'a> Case<'a> {
    /// Plain random formulas are seldom high in the hierarchy, and seldom count.
    fn new(random: &'a mut Random) -> Self {
        random.props.truncate(2);
        let mut formula = random.formula(2, Bounds::Constant);
        for _ in 0..random.below(4) {
            let (guards, other) = ([random.boolean(), random.boolean()], random.literal());
            let (choice, negate, formulas) = (random.below(6), random.one_in(2), &mut random.formulas);
            let guards = guards.map(|guard| formulas.guard(guard));
            let round = formulas.sequence(&guards);
            let (rounds, both) = (formulas.star(round), formulas.and([other, formula]));
            formula = match choice {
                0 => formulas.diamond(rounds, Bound::Unbounded, formula),
                1 => formulas.infinitely_often(both),
                2 => both,
                3 => {
                    let gap = formulas.guard(!other);
                    let gaps = formulas.sequence(&[gap, gap]);
                    let (start, gaps) = (formulas.guard(other), formulas.star(gaps));
                    let even_gap = formulas.sequence(&[start, gaps]);
                    let after_even_gap = formulas.diamond(even_gap, Bound::Unbounded, both);
                    formulas.infinitely_often(after_even_gap)
                }
                _ => formulas.diamond(RegexId::ANY_STAR, Bound::Unbounded, formula),
            };
            formula = if negate { !formula } else { formula };
        }
        let simplified = simplify(&mut random.formulas, formula);
        let found = {
            let budget = &Budget::of(30_000);
            findings(
                super::Automaton::new(&mut random.formulas, simplified, budget),
                Evident::default(),
                budget,
            )
        };
        // Only the monoid can be too large.
        assert!(answers(&found)[..6].iter().all(Option::is_some));
        Self { random, formula, found }
    }

    fn holds(&self, word: &Lasso<Letter>) -> bool {
        self.random.holds(self.formula, word, &Valuation::new())
    }

    fn spelled(&self, word: &Lasso<Symbol>) -> Lasso<Letter> {
        word.map(|&symbol| self.found.letters[symbol as usize].clone())
    }

    fn letters(&mut self, least: usize) -> Vec<Letter> {
        (0..least + self.random.below(3)).map(|_| self.random.letter()).collect()
    }

    /// The evaluator agrees with the family's own verdicts, over some periods.
    fn assert_verdicts(&self, family: &WordFamily<Symbol>) {
        for n in 0..2 * family.verdicts.len() + 4 {
            assert_eq!(self.holds(&self.spelled(&family.word(n))), family.holds(n), "n = {n}");
        }
    }
}

#[test]
fn the_evaluator_confirms_the_evidence_against_each_class() {
    let mut shares: [Share; 4] = Default::default();
    for_seeds(100, |random| {
        let case = Case::new(random);
        let Findings { safety, guarantee, recurrence, persistence, .. } = &case.found;
        let classes = [(safety, false), (guarantee, true), (recurrence, true), (persistence, false)];
        for (index, (finding, limit)) in classes.into_iter().enumerate() {
            shares[index].count(finding.evidence().is_some());
            let Some(family) = finding.evidence() else { continue };
            assert_eq!(
                (&family.verdicts[..], case.holds(&case.spelled(&family.limit()))),
                (&[!limit][..], limit)
            );
            case.assert_verdicts(family);
            assert_eq!(matches!(family.w, Rest::Finite(_)), index >= 2);
            if let WordFamily { u, v, w: Rest::Finite(w), .. } = family {
                let mixture = [&w[..], v, v, w, w, v].concat();
                let prefix = [&u[..], &mixture].concat();
                assert_eq!(
                    case.holds(&case.spelled(&Lasso { prefix: prefix.clone(), cycle: v.clone() })),
                    limit
                );
                assert_eq!(case.holds(&case.spelled(&Lasso { prefix, cycle: mixture })), !limit);
            }
        }
    });
    shares.iter().for_each(|share| share.assert_at_least(8));
}

/// The words whose every prefix has a continuation that satisfies the formula, by its nondeterministic automaton.
struct Closure {
    buchi: Automaton,
    /// Whether some word is accepted from each state.
    is_live: Vec<bool>,
}

impl Closure {
    fn new(formulas: &mut Formulas, formula: FormulaId) -> Self {
        let buchi = translate::buchi(formulas, formula, &ample()).unwrap();
        let later = |state: usize| {
            let mut found = Vec::new();
            let mut todo = vec![state];
            while let Some(state) = todo.pop() {
                for target in buchi.states[state].edges.iter().map(|edge| edge.targets[0]) {
                    if !found.contains(&target) {
                        found.push(target);
                        todo.push(target);
                    }
                }
            }
            found
        };
        let later: Vec<_> = (0..buchi.states.len()).map(later).collect();
        let recurs = |&state: &usize| buchi.states[state].accepting && later[state].contains(&state);
        Self { is_live: later.iter().map(|states| states.iter().any(recurs)).collect(), buchi }
    }

    fn start(&self) -> Vec<usize> {
        self.is_live
            .get(self.buchi.initial)
            .filter(|&&live| live)
            .map(|_| self.buchi.initial)
            .into_iter()
            .collect()
    }

    fn after(&self, random: &Random, states: &[usize], letter: &Letter) -> Vec<usize> {
        let edges = states.iter().flat_map(|&state| &self.buchi.states[state].edges);
        let targets = edges.filter(|edge| random.allows(edge.label, letter)).map(|edge| edge.targets[0]);
        let targets: alloc::collections::BTreeSet<_> =
            targets.filter(|&target| self.is_live[target]).collect();
        targets.into_iter().collect()
    }

    fn has(&self, random: &Random, word: &Lasso<Letter>) -> bool {
        let (mut seen, mut now) = (Vec::new(), (0, self.start()));
        while !seen.contains(&now) {
            seen.push(now.clone());
            now = (word.advance(now.0, 1), self.after(random, &now.1, word.at(now.0)));
        }
        !now.1.is_empty()
    }

    /// The length of a shortest prefix that cannot be continued, by the subset construction.
    fn shortest_bad_prefix(&self, random: &Random) -> Option<usize> {
        let [a, b] = random.props[..] else { panic!("there are two propositions") };
        let (mut found, mut index) = (vec![(self.start(), 0)], 0);
        while let Some((states, length)) = found.get(index).cloned() {
            if states.is_empty() {
                return Some(length);
            }
            for letter in [&[][..], &[a], &[b], &[a, b]] {
                let next = self.after(random, &states, &letter.to_vec());
                if found.iter().all(|(known, _)| *known != next) {
                    found.push((next, length + 1));
                }
            }
            index += 1;
        }
        None
    }
}

#[test]
fn safety_guarantee_and_liveness_agree_with_the_nondeterministic_automaton() {
    let (mut closed, mut live, mut dead) = (Share::default(), Share::default(), Share::default());
    for_seeds(100, |random| {
        let case = Case::new(random);
        for (formula, finding) in [(case.formula, &case.found.safety), (!case.formula, &case.found.guarantee)]
        {
            let closure = Closure::new(&mut case.random.formulas, formula);
            for _ in 0..if closed.count(finding.evidence().is_none()) { 30 } else { 0 } {
                let word = case.random.word();
                assert_eq!(
                    closure.has(case.random, &word),
                    case.random.holds(formula, &word, &Valuation::new())
                );
            }
        }
        let (closure, prefix) =
            (Closure::new(&mut case.random.formulas, case.formula), case.found.liveness.evidence());
        assert_eq!(prefix.map(Vec::len), closure.shortest_bad_prefix(case.random));
        live.count(prefix.is_none());
        for _ in 0..if dead.count(prefix.is_some()) { 20 } else { 0 } {
            let mut word = case.random.word();
            word.prefix.splice(
                ..0,
                prefix.unwrap().iter().map(|&symbol| case.found.letters[symbol as usize].clone()),
            );
            assert!(!case.holds(&word));
        }
    });
    [closed, live, dead].iter().for_each(|share| share.assert_at_least(20));
}

/// With so many repetitions, the small automata of these tests have long become periodic.
const MANY: usize = 12;

fn repeated(factor: &[Letter], times: usize) -> Vec<Letter> {
    (0..times).flat_map(|_| factor).cloned().collect()
}

#[test]
fn no_random_family_refutes_a_class_that_was_found() {
    let mut checked = Share::default();
    for_seeds(100, |random| {
        let mut case = Case::new(random);
        for (holds, verdict) in
            [(case.found.recurrence.holds(), true), (case.found.persistence.holds(), false)]
        {
            for _ in 0..if checked.count(holds == Some(true)) { 12 } else { 0 } {
                // If `w` keeps coming, ever more rarely, the word passes all the good prefixes that `v^ω` would.
                let (u, v, w) = (case.letters(0), repeated(&case.letters(1), MANY), case.letters(1));
                let round = [&v[..], &w].concat();
                let stops = |rounds| Lasso {
                    prefix: [u.clone(), repeated(&round, rounds)].concat(),
                    cycle: v.clone(),
                };
                if (0..4).all(|rounds| case.holds(&stops(rounds)) == verdict) {
                    assert_eq!(case.holds(&Lasso { prefix: u, cycle: round }), verdict);
                }
            }
        }
    });
    checked.assert_at_least(50);
}

#[test]
fn ltl_can_say_it_just_if_no_family_keeps_changing() {
    let (mut definable, mut once, mut for_ever) = (Share::default(), Share::default(), Share::default());
    for_seeds(300, |random| {
        let mut case = Case::new(random);
        let family = case.found.ltl_definable.evidence().cloned();
        once.count(matches!(family, Some(WordFamily { w: Rest::Infinite(_), .. })));
        for_ever.count(matches!(family, Some(WordFamily { w: Rest::Finite(_), .. })));
        if let Some(family) = &family {
            assert!(family.verdicts.contains(&true) && family.verdicts.contains(&false));
            case.assert_verdicts(family);
        }
        for _ in 0..if definable.count(case.found.ltl_definable.holds() == Some(true)) { 8 } else { 0 } {
            let (u, v, w, end) = (case.letters(0), case.letters(1), case.letters(1), case.letters(1));
            let [fewer, more] = [MANY, MANY + 1].map(|n| {
                let middle = [repeated(&v, n), w.clone()].concat();
                let once = Lasso { prefix: [&u[..], &middle].concat(), cycle: end.clone() };
                [once, Lasso { prefix: u.clone(), cycle: middle }].map(|word| case.holds(&word))
            });
            assert_eq!(fewer, more);
        }
    });
    definable.assert_at_least(50);
    once.assert_at_least(3);
    for_ever.assert_at_least(5);
}

#[test]
fn stuttering_changes_a_verdict_just_if_two_words_show_it() {
    let (mut invariant, mut sensitive) = (Share::default(), Share::default());
    for_seeds(100, |random| {
        let case = Case::new(random);
        let words = case
            .found
            .stutter_invariant
            .evidence()
            .map(|words| words.each_ref().map(|word| case.spelled(word)));
        sensitive.count(words.is_some());
        if let Some([satisfying, violating]) = &words {
            assert!(case.holds(satisfying) && !case.holds(violating));
            let [one, other] = [satisfying, violating].map(|word| {
                let mut letters: Vec<_> = (0..50 * word.len()).map(|position| word.at(position)).collect();
                letters.dedup();
                letters.truncate(40);
                letters
            });
            assert_eq!(one, other);
        }
        for _ in 0..if invariant.count(words.is_none()) { 20 } else { 0 } {
            let word = case.random.word();
            let mut stutter = |letters: &[Letter]| {
                letters.chunks(1).flat_map(|letter| repeated(letter, 1 + case.random.below(4))).collect()
            };
            let stuttered = Lasso { prefix: stutter(&word.prefix), cycle: stutter(&word.cycle) };
            assert_eq!(case.holds(&word), case.holds(&stuttered));
        }
    });
    [invariant, sensitive].iter().for_each(|share| share.assert_at_least(25));
}

#[test]
fn the_automaton_finds_all_that_the_text_shows() {
    let mut shares: [Share; 6] = Default::default();
    for_seeds(100, |random| {
        let case = Case::new(random);
        let formula = simplify(&mut case.random.formulas, case.formula);
        let Evident { safety, guarantee, recurrence, persistence, stutter_invariant, ltl_definable } =
            Evident::of(&case.random.formulas, formula);
        let [s, g, r, p, _, stutter, ltl] = answers(&case.found);
        let evident = [safety, guarantee, recurrence, persistence, stutter_invariant, ltl_definable];
        for ((is_evident, found), share) in
            evident.into_iter().zip([s, g, r, p, stutter, ltl]).zip(&mut shares)
        {
            assert!(!share.count(is_evident && found.is_some()) || found == Some(true));
        }
    });
    shares.iter().for_each(|share| share.assert_at_least(20));
}

#[test]
fn a_small_budget_leaves_findings_unknown_and_changes_none() {
    let mut partial = Share::default();
    for_seeds(100, |random| {
        let case = Case::new(random);
        let budget = Budget::of(20 << case.random.below(4));
        let limited = answers(&study(&mut case.random.formulas, case.formula, &budget));
        partial.count(limited.contains(&None) && limited.iter().any(Option::is_some));
        assert!(
            limited
                .iter()
                .zip(answers(&case.found))
                .all(|(&some, all)| some.zip(all).is_none_or(|(a, b)| a == b))
        );
    });
    partial.assert_at_least(20);
}

#[test]
fn a_huge_bound_leaves_what_the_text_shows() {
    let mut formulas = Formulas::default();
    let (formula, x) = (parse(&mut formulas, "G (a -> F{<=x} b)"), formulas.param("x", 0));
    let formula = rewrite::set(&mut formulas, formula, &Valuation::new().with(x, 1_000_000_000));
    let (yes, found) = (Some(true), study(&mut formulas, formula, &Budget::of(5_000)));
    assert_eq!(answers(&found), [yes, None, yes, yes, None, None, yes]);
}

#[test]
fn the_logic_is_the_smallest_that_has_the_text() {
    let cases = [
        ("G (req -> F resp)", Logic::Ltl),
        ("a U{<=3} X[2] b", Logic::Ltl),
        ("G (a -> F{<=x} b) & G F{<=x} c & G{<=2} d", Logic::PromptLtl),
        ("F{<=x} a & F{<=y} b", Logic::Pltl),
        ("F{<=x} a -> b", Logic::Pltl),
        ("a U{<=x} b", Logic::Pltl),
        ("G{<=y} a", Logic::Pltl),
        ("<tt*>{<=3} a", Logic::Ldl),
        ("F{<=x} <a> b", Logic::Pldl),
    ];
    for (text, logic) in cases {
        let tree = syntax::parse(text).unwrap().formula;
        assert_eq!(
            Logic::of(&tree, &logic::lower(&mut Formulas::default(), &tree, 0).parameters),
            logic,
            "{text}"
        );
    }
}

fn study(formulas: &mut Formulas, formula: FormulaId, budget: &Budget) -> Findings {
    let sigma = &mut Sigma::new(formulas, None, budget).unwrap();
    super::study(formulas, &Language::Formula(formula), sigma)
}
