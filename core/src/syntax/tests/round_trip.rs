use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::syntax::lookalikes::note_on_guard;
use crate::syntax::tree::{Bound, BoundKind, Count, Formula, FormulaKind as F, Regex, RegexKind as R};
use crate::syntax::{Diagnostic, Notation, Span, parse, print, print_with_parts};

/// The tree as text without its spans, by another route than the printer's.
pub(super) fn shape(tree: &impl core::fmt::Debug) -> String {
    let debug = format!("{tree:?}");
    debug
        .split("Span {")
        .map(|piece| piece.split_once(" }").filter(|_| piece.starts_with(" start")).map_or(piece, |it| it.1))
        .collect()
}

fn formula(kind: F) -> Formula {
    Formula { kind, span: Span::default() }
}

fn regex(kind: R) -> Regex {
    Regex { kind, span: Span::default() }
}

fn bound() -> impl Strategy<Value = Option<Bound>> {
    let names = select(&["x", "max_wait", "G", "y1"]).prop_map(|name| BoundKind::Parameter(name.into()));
    let kind = prop_oneof![(0..20u32).prop_map(BoundKind::Constant), names];
    proptest::option::of(kind.prop_map(|kind| Bound { kind, span: Span::default() }))
}

pub(super) fn atom() -> impl Strategy<Value = Formula> {
    const NAMES: &[&str] = &[
        "a", "req", "G", "Fa", "tt", "FF", "U", "xor", "1", "42", "last", "a.b", "r[0]", "_", "a_", "s = on",
        "n != -1", "s=on", "größe", "1[0]", "not", "next", "until", "or", "F_P", "AG", "A", "ltl", "𝑝", "a̅",
        "aω", "ε", "Σ", "eps", "w",
    ];
    let name = prop_oneof![4 => select(NAMES).prop_map(String::from), 1 => "[ -~]{1,4}"];
    prop_oneof![1 => any::<bool>().prop_map(F::Constant), 4 => name.prop_map(F::Proposition)]
        .prop_map(formula)
}

/// A first operand that has the chain's own operator would be merged into it.
fn chain(make: fn(Vec<Formula>) -> F, mut all: Vec<Formula>) -> F {
    if core::mem::discriminant(&all[0].kind) == core::mem::discriminant(&make(Vec::new())) {
        all.insert(0, formula(F::Constant(true)));
    }
    make(all)
}

pub(super) fn regexes(inner: BoxedStrategy<Formula>) -> impl Strategy<Value = Regex> {
    let leaf = (inner, any::<bool>()).prop_map(|(it, test)| {
        regex(if test || it.first_temporal().is_some() { R::Test(it) } else { R::Guard(it) })
    });
    leaf.prop_recursive(2, 4, 2, |inner| {
        let count = (0..3u32, proptest::option::of(0..3u32))
            .prop_map(|(least, more)| Count { least, most: more.map(|more| least + more) });
        (0..4, inner.clone(), inner, count).prop_map(|(choice, left, right, count)| {
            regex(match (choice, &left.kind) {
                (0, R::Sequence(_)) | (1, R::Choice(_)) | (2, _) => R::Star(Box::new(left)),
                (3, _) => R::Repeat(Box::new(left), count),
                (0, _) => R::Sequence([left, right].into()),
                _ => R::Choice([left, right].into()),
            })
        })
    })
}

fn formulas() -> impl Strategy<Value = Formula> {
    atom().prop_recursive(4, 24, 2, |inner| {
        let plain =
            (0..14, inner.clone(), inner.clone(), bound(), 0..3u32).prop_map(|(choice, a, b, bound, n)| {
                let (left, right) = (Box::new(a.clone()), Box::new(b.clone()));
                let from = match bound.as_ref().map(|bound| &bound.kind) {
                    Some(&BoundKind::Constant(to)) => n.min(to),
                    other => other.map_or(n, |_| 0),
                };
                match choice {
                    0 => chain(F::And, [a, b].into()),
                    1 => chain(F::Or, [a.clone(), b, a].into()),
                    2 => chain(F::Xor, [a, b].into()),
                    3 => F::Implies(left, right),
                    4 => F::Iff(left, right),
                    5 => F::Next { steps: n, body: left },
                    6 => F::Eventually { from, bound, body: left },
                    7 => F::Always { from, bound, body: left },
                    8 => F::Until { left, bound, right },
                    9 => F::Release { left, bound, right },
                    10 => F::WeakUntil(left, right),
                    11 => F::StrongRelease(left, right),
                    _ => F::Not(left),
                }
            });
        let modal =
            (any::<bool>(), regexes(inner.clone()), bound(), inner).prop_map(|(diamond, r, bound, body)| {
                let (regex, body) = (Box::new(r), Box::new(body));
                if diamond { F::Diamond { regex, bound, body } } else { F::Box { regex, bound, body } }
            });
        prop_oneof![3 => plain, 1 => modal].prop_map(formula)
    })
}

pub(super) fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn printed_formulas_parse_to_the_same_tree(original in formulas()) {
        for notation in [Notation::Ascii, Notation::Unicode, Notation::Latex] {
            let text = print(&original, notation);
            let parsed = parse(&text).unwrap_or_else(|error| panic!("{text}: {error}"));
            prop_assert_eq!(shape(&parsed.formula), shape(&original), "{}", text);
            // These two notes depend on where a name stands, which the printer does not look at.
            let is_expected = |note: &Diagnostic| note.span.of(&text) == "ff" || note_on_guard(&note.span.of(&text).replace(r"\mathit", "").replace(['{', '}', '\\'], ""), note.span).is_some();
            prop_assert!(parsed.notes.iter().all(is_expected), "{}: {:?}", text, parsed.notes);
        }
    }

    #[test]
    fn spans_of_printed_text_are_its_parts(original in formulas()) {
        let reread = parse(&print(&original, Notation::Unicode)).unwrap().formula;
        let parts = print_with_parts(&reread, Notation::Unicode).parts;
        prop_assert_eq!(parts.len(), original.parts().count());
        prop_assert!(parts.iter().all(|part| part.output == part.source));
    }
}
