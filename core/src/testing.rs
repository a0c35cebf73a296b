//! Seeded random formulas, words and models for the property tests.

use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::budget::Budget;
use crate::check::{AllWords, Implication};
use crate::language::{Language, Search, Sigma};
use crate::logic::{
    self, Bound, Formula, FormulaId, Formulas, Lasso, Letter, ParamId, PropId, RegexId, Valuation,
};

/// Runs a property on the seeds `0..cases`. `PLDL_CASES=100` runs a hundred times as many.
pub(crate) fn for_seeds(cases: u64, mut property: impl FnMut(&mut Random)) {
    let factor =
        std::env::var("PLDL_CASES").map_or(1, |factor| factor.parse().expect("PLDL_CASES is a number"));
    for seed in 0..cases * factor {
        let run = std::panic::AssertUnwindSafe(|| property(&mut Random::new(seed)));
        assert!(std::panic::catch_unwind(run).is_ok(), "the property fails for seed {seed}");
    }
}

/// Counts the cases in which a property had something to check, so that it cannot pass by skipping them all.
#[derive(Default)]
pub(crate) struct Share {
    checked: u64,
    all: u64,
}

impl Share {
    /// Returns `is_checked`.
    pub fn count(&mut self, is_checked: bool) -> bool {
        (self.checked, self.all) = (self.checked + u64::from(is_checked), self.all + 1);
        is_checked
    }

    #[track_caller]
    pub fn assert_at_least(&self, percent: u64) {
        let Self { checked, all } = *self;
        assert!(checked > 0 && checked * 100 >= all * percent, "only {checked} of {all} cases were checked");
    }
}

pub(crate) fn ample() -> Budget<'static> {
    Budget::of(50_000_000)
}

/// Which bounds a random formula may have, besides small constants.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Bounds {
    Constant,
    Changepoints,
    /// Well-formed: diamonds take from [`Random::diamonds`] and boxes from [`Random::boxes`].
    Parameters,
}

pub(crate) struct Random {
    rng: TestRng,
    pub formulas: Formulas,
    pub props: Vec<PropId>,
    pub color: PropId,
    pub diamonds: Vec<ParamId>,
    pub boxes: Vec<ParamId>,
}

impl Random {
    fn new(seed: u64) -> Self {
        let mut formulas = Formulas::default();
        let props = ["a", "b", "c"].map(|name| formulas.prop(name)).into();
        let color = formulas.fresh_prop("color");
        let [diamonds, boxes] =
            ["x", "y"].map(|p| (0..2).map(|n| formulas.param(&format!("{p}{n}"), 0)).collect());
        let rng = TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4));
        Self { rng, formulas, props, color, diamonds, boxes }
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.rng.random_range(0..limit)
    }

    pub fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    pub fn literal(&mut self) -> FormulaId {
        let (index, positive) = (self.below(self.props.len()), self.one_in(2));
        self.formulas.literal(self.props[index], positive)
    }

    pub fn boolean(&mut self) -> FormulaId {
        let literals = [self.literal(), self.literal()];
        match self.below(8) {
            0 | 1 => FormulaId::TRUE,
            2 => self.formulas.and(literals),
            3 => self.formulas.or(literals),
            _ => literals[0],
        }
    }

    pub fn formula(&mut self, depth: u32, bounds: Bounds) -> FormulaId {
        self.signed_formula(depth, bounds, true)
    }

    /// Makes a diamond or a conjunction, or negates one that was made for the opposite polarity.
    fn signed_formula(&mut self, depth: u32, bounds: Bounds, positive: bool) -> FormulaId {
        if depth == 0 || self.one_in(10) {
            return if self.one_in(5) { self.boolean() } else { self.literal() };
        }
        let negate = self.one_in(2);
        let positive = positive != negate;
        let body = self.signed_formula(depth - 1, bounds, positive);
        let formula = match self.below(12) {
            0..=2 => {
                let other = self.signed_formula(depth - 1, bounds, positive);
                self.formulas.and([body, other])
            }
            3 => {
                let steps = 1 + self.below(3) as u32;
                self.formulas.next(steps, body)
            }
            shape => {
                let regex =
                    if shape < 7 { RegexId::ANY_STAR } else { self.regex(3, depth - 1, bounds, positive) };
                let bound = self.bound(bounds, positive);
                self.formulas.diamond(regex, bound, body)
            }
        };
        if negate { !formula } else { formula }
    }

    /// A formula of LTL, with many an `X` on a guard and many a weak until that is spelt out.
    pub fn ltl(&mut self, depth: u32) -> FormulaId {
        if depth == 0 || self.one_in(6) {
            return if self.one_in(4) { self.boolean() } else { self.literal() };
        }
        let ([left, right], guard) = ([(); 2].map(|()| self.ltl(depth - 1)), self.literal());
        let (shape, negate, formulas) = (self.below(9), self.one_in(2), &mut self.formulas);
        let waiting = formulas.as_long_as(left);
        let until = formulas.diamond(waiting, Bound::Unbounded, right);
        let options = match shape {
            0 | 1 => [left, right],
            2 => [left, formulas.next(1, guard)],
            3 => [formulas.next(1, left), FormulaId::FALSE],
            4 | 5 => [formulas.eventually(left), FormulaId::FALSE],
            6 => [formulas.eventually(left), formulas.eventually(right)],
            7 => [until, FormulaId::FALSE],
            _ => [until, formulas.always(left)],
        };
        let formula = formulas.or(options.into_iter().filter(|&option| option != FormulaId::FALSE));
        if negate { !formula } else { formula }
    }

    /// Some assumptions that imply some guarantees, most of them of the form `G (guard | f)`.
    pub fn rules(&mut self) -> FormulaId {
        let [assumptions, guarantees] = [self.below(3), 1 + self.below(3)].map(|count| {
            let rule = |_| {
                let options = [self.literal(), self.ltl(2)];
                let either = self.formulas.or(options);
                if self.one_in(5) { either } else { self.formulas.always(either) }
            };
            let rules: Vec<_> = (0..count).map(rule).collect();
            self.formulas.and(rules)
        });
        self.formulas.or([!assumptions, guarantees])
    }

    fn bound(&mut self, bounds: Bounds, positive: bool) -> Bound {
        match (self.below(6), bounds) {
            (0, _) => Bound::Constant(self.below(4) as u32),
            (1 | 2, Bounds::Changepoints) => Bound::changepoint(self.color),
            (1..=3, Bounds::Parameters) => {
                let index = usize::from(self.one_in(3));
                let params = if positive { &self.diamonds } else { &self.boxes };
                params
                    .get(index)
                    .or(params.first())
                    .map_or(Bound::Unbounded, |&param| Bound::Parameter(param))
            }
            _ => Bound::Unbounded,
        }
    }

    pub fn regex(&mut self, depth: u32, test_depth: u32, bounds: Bounds, positive: bool) -> RegexId {
        let part = |this: &mut Self| this.regex(depth - 1, test_depth, bounds, positive);
        match if depth == 0 { self.below(3) } else { self.below(10) } {
            0 => {
                let test = self.signed_formula(test_depth.min(2), bounds, positive);
                self.formulas.test(test)
            }
            1 | 2 => {
                let guard = self.boolean();
                self.formulas.guard(guard)
            }
            3..=5 => {
                let factors = [part(self), part(self)];
                self.formulas.sequence(&factors)
            }
            6 => {
                let options = [part(self), part(self)];
                self.formulas.choice(&options)
            }
            _ => {
                let body = part(self);
                self.formulas.star(body)
            }
        }
    }

    pub fn letter(&mut self) -> Letter {
        self.props.clone().into_iter().filter(|_| self.one_in(2)).collect()
    }

    /// A word over the propositions and the colour.
    pub fn word(&mut self) -> Lasso<Letter> {
        let mut colored = self.one_in(2);
        let [prefix, cycle] = [self.below(4), 1 + self.below(4)].map(|length| {
            let letter = |_| {
                colored ^= self.one_in(2);
                let mut letter = self.letter();
                letter.extend(colored.then_some(self.color));
                letter
            };
            (0..length).map(letter).collect()
        });
        Lasso { prefix, cycle }
    }

    pub fn valuation(&mut self) -> Valuation {
        let params = [self.diamonds.clone(), self.boxes.clone()].concat();
        params.into_iter().map(|param| (param, self.below(4) as u32)).collect()
    }

    /// Whether a letter satisfies a Boolean formula.
    pub fn allows(&self, label: FormulaId, letter: &Letter) -> bool {
        match self.formulas[label] {
            Formula::Constant(value) => value,
            Formula::Literal(prop, positive) => letter.contains(&prop) == positive,
            Formula::And(ref operands) => operands.iter().all(|&operand| self.allows(operand, letter)),
            Formula::Or(ref operands) => operands.iter().any(|&operand| self.allows(operand, letter)),
            _ => panic!("a label is Boolean"),
        }
    }

    pub fn holds(&self, formula: FormulaId, word: &Lasso<Letter>, valuation: &Valuation) -> bool {
        logic::holds(&self.formulas, formula, word, valuation, &ample()).unwrap()
    }
}

/// The best valuations among those with values up to `most`. A box parameter that reaches `most` counts as unlimited.
pub(crate) fn brute_force_front(
    open: &logic::Open,
    most: u32,
    mut works: impl FnMut(&Valuation) -> bool,
) -> Vec<Valuation> {
    let grid = |base: &Valuation, params: &[ParamId]| {
        params.iter().fold(vec![base.clone()], |points, &param| {
            points.iter().flat_map(|point| (0..=most).map(move |value| point.with(param, value))).collect()
        })
    };
    let mut front = Vec::new();
    for low in grid(&open.valuation(0, 0), &open.diamonds) {
        if !works(&low) || open.diamonds.iter().any(|&x| low[&x] > 0 && works(&low.with(x, low[&x] - 1))) {
            continue;
        }
        for mut high in grid(&low, &open.boxes) {
            if works(&high)
                && !open.boxes.iter().any(|&y| high[&y] < most && works(&high.with(y, high[&y] + 1)))
            {
                high.retain(|param, value| *value < most || !open.boxes.contains(param));
                front.push(high);
            }
        }
    }
    front.sort();
    front
}

/// Whether the first formula implies the second and the second the first, and up to which value all were tried.
pub(crate) fn compare(
    formulas: &mut Formulas,
    first: FormulaId,
    second: FormulaId,
) -> ([Implication; 2], u32) {
    let (budget, words) = (ample(), &mut AllWords::default());
    let sigma = &mut Sigma::new(formulas, None, &budget).unwrap();
    Search { formulas, sigma, words }.compare(&Language::Formula(first), &Language::Formula(second)).unwrap()
}
