//! The time of each kind of question, from text to answer.

mod inputs;

use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use inputs::{BELT_FORMULAS, answer, belt, check, slow_server};
use pldl::api::{Question, Request, Verdict};

fn joined(count: usize, separator: &str, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect::<Vec<_>>().join(separator)
}

/// A counter of `bits` bits that has to overflow, so the shortest word has `2^bits` letters.
fn counter(bits: usize) -> String {
    let carry = |bit| joined(bit, "", |lower| format!("b{lower} & ")) + "tt";
    let steps =
        joined(bits, " & ", |bit| format!("!b{bit} & G (X b{bit} <-> (b{bit} xor ({})))", carry(bit)));
    format!("{steps} & F ({})", carry(bits))
}

/// An arbiter that serves each client within `x` steps, and none unasked before its first request.
fn arbiter(clients: usize) -> Request {
    let rules = joined(clients, " & ", |i| {
        let others = joined(i, "", |j| format!(" & G !(g{i} & g{j})"));
        format!("G (r{i} -> F{{<=x}} g{i}) & (!g{i} W r{i}){others}")
    });
    let mut request = Request::new(Question::Synth, rules);
    request.inputs = (0..clients).map(|i| format!("r{i}")).collect();
    request
}

/// An SMV model in which a token serves so many cells in turn. It has `cells · 3/4 · 2^cells` states.
fn token_ring(cells: usize) -> String {
    let rules = joined(cells, " ", |i| {
        format!("init(asks[{i}]) := FALSE; next(asks[{i}]) := token != {i} & (asks[{i}] | press[{i}]);")
    });
    let (last, any) = (cells - 1, joined(cells, " | ", |i| format!("asks[{i}]")));
    format!(
        "MODULE main VAR token : 0..{last}; asks : array 0..{last} of boolean; IVAR press : array 0..{last} of boolean;
         ASSIGN init(token) := 0; next(token) := ({any}) ? (token + 1) mod {cells} : token; {rules}"
    )
}

/// Michel's automaton, whose complement has `(states − 1)!` states or more.
fn michel(states: usize) -> String {
    let edges = joined(states - 1, "", |i| {
        format!("init q{i}\nq{i} -> q{i} on tt\nq{i} -> f on a{i}\nf -> q{i} on a{i}\n")
    });
    format!("automaton\nalphabet {}, z\naccept f\n{edges}", joined(states - 1, ", ", |i| format!("a{i}")))
}

/// Guesses the `a` that stands so many letters before a `b`, again and again.
fn guesser(states: usize) -> String {
    let chain = joined(states - 3, "", |i| format!("q{} -> q{} on tt\n", i + 1, i + 2));
    format!(
        "automaton\ninit q0\naccept f\nq0 -> q0 on tt\nq0 -> q1 on a\n{chain}q{} -> f on b\nf -> q0 on tt\n",
        states - 2
    )
}

fn compare(first: String, second: &str) -> Request {
    let mut request = Request::new(Question::Compare, first);
    request.second = second.into();
    request
}

fn questions(criterion: &mut Criterion) {
    let mut bench = |name: &str, request: Request, expected| {
        criterion.bench_function(name, |bencher| bencher.iter(|| answer(&request, expected)));
    };
    let small = || String::from("s {a0, b1, c} -> s, t\nt {c} -> s\n");
    let props = joined(30, " & ", |i| format!("G (a{i} -> F (c | b{i}))"));
    let tests = joined(40, "; ", |i| format!("(a{i}? + b{i}?)"));
    bench("check/61 propositions", check(&props, small(), false), Verdict::Holds);
    bench("check/40 optional tests", check(&format!("G [{tests}] c"), small(), false), Verdict::Holds);
    bench("check/bound 10,000", check("G (a0 -> F{<=10000} !a0)", small(), false), Verdict::Fails);
    for (name, formula) in BELT_FORMULAS {
        bench(
            &format!("check/10,000 states, {name}"),
            check(formula, belt(10_000, 10), false),
            Verdict::Holds,
        );
    }
    for patience in [100, 1_000, 10_000] {
        let [least, greatest] = ["G (req -> F{<=x} resp)", "G (req -> G{<=y} (req | X !req))"];
        bench(
            &format!("optimum/least x, wait {patience}"),
            check(least, slow_server(patience), true),
            Verdict::Holds,
        );
        let ring = joined(patience, "", |n| {
            format!("s{n} {{{}}} -> s{}\n", if n == 0 { "req" } else { "" }, (n + 1) % patience)
        });
        bench(&format!("optimum/greatest y, ring {patience}"), check(greatest, ring, true), Verdict::Holds);
    }
    let chain =
        joined(370, "", |n| format!("s{n} {{{}}} -> s{}\n", if n == 0 { "" } else { "b" }, (n + 1) % 370));
    let response = "G (asks[3] -> F{<=x} token = 3)";
    bench("optimum/least x, 10^11 states", check(response, token_ring(32), true), Verdict::Holds);
    bench("optimum/front of 370 points", check("G (b U{<=y} F{<=x} !b)", chain, true), Verdict::Holds);
    bench(
        "sat/700 untils",
        Request::new(Question::Sat, joined(700, " U ", |i| format!("p{i}"))),
        Verdict::Sat,
    );
    let tests = joined(40, "; ", |i| format!("((X a{i})? + (F b{i})?)"));
    bench("sat/40 temporal tests", Request::new(Question::Sat, format!("<{tests}> c")), Verdict::Sat);
    bench("sat/10-bit counter", Request::new(Question::Sat, counter(10)), Verdict::Sat);
    for clients in [3, 4] {
        bench(&format!("synth/prompt arbiter for {clients}"), arbiter(clients), Verdict::Realizable);
    }
    bench("compare/8 states with a formula", compare(guesser(8), "G F (a & X[6] b)"), Verdict::Equivalent);
    bench(
        "compare/Michel, 8 states",
        compare(michel(8), "G F (a0 & X a1) & G F (a1 & X a0)"),
        Verdict::Weaker,
    );
    let mut ldl = Request::new(Question::Translate, guesser(3));
    (ldl.to, ldl.explain) = (Some(pldl::api::Automaton::Ldl), true);
    criterion.bench_function("translate/Theorem 1 in steps", |bencher| {
        bencher.iter(|| assert!(pldl::api::Engine::default().answer(&ldl).formula.is_some()));
    });
    let mut pictures = Request::new(Question::Translate, "[tt*](req -> <tt*>{<=x} resp)");
    pictures.explain = true;
    criterion.bench_function("translate/three automata as SVG", |bencher| {
        bencher.iter(|| assert!(pldl::api::Engine::default().answer(&pictures).pictures.len() >= 3));
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1));
    targets = questions
}
criterion_main!(benches);
