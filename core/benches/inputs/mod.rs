//! Generated models and formulas.

use std::fmt::Write;

use pldl::api::{Engine, Question, Request, Response, Verdict};

/// A conveyor belt of `states` places with `edges` ways on from each, up to 1,000 places ahead. There is a `start`
/// at every 100th place, and a `stop` at each of the last 1,000, which no path can jump.
pub fn belt(states: usize, edges: usize) -> String {
    let (mut text, mut seed) = (String::from("props start, stop\n"), 1u64);
    for state in 0..states {
        let label = if state + 1_000 >= states {
            "stop"
        } else if state % 100 == 0 {
            "start"
        } else {
            ""
        };
        write!(text, "s{state} {{{label}}} -> s{}", (state + 1) % states).unwrap();
        for _ in 1..edges {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            write!(text, ", s{}", (state + 1 + (seed >> 33) as usize % 1_000) % states).unwrap();
        }
        text.push('\n');
    }
    text
}

/// A server that takes between one and `patience` steps to answer.
pub fn slow_server(patience: usize) -> String {
    let waits = (1..patience).map(|step| format!("w{step} {{}} -> w{}, done\n", step + 1));
    format!(
        "idle {{}} -> idle, asked\nasked {{req}} -> w1\n{}w{patience} {{}} -> done\ndone {{resp}} -> idle\n",
        waits.collect::<String>()
    )
}

/// The formulas for a fixed model size: no parameter, one window, and a coloured product.
pub const BELT_FORMULAS: [(&str, &str); 3] = [
    ("plain", "G (start -> F stop)"),
    ("one window", "G (start -> F{<=x} stop)"),
    ("coloured", "G (start -> F{<=x} (stop & F{<=x} !stop))"),
];

pub fn check(formula: &str, model: String, optimize: bool) -> Request {
    let mut request = Request::new(Question::Check, formula);
    (request.model, request.optimize) = (model, optimize);
    request
}

/// Answers with a new engine, so that reading the model counts, and makes sure that the answer is the right one.
pub fn answer(request: &Request, expected: Verdict) -> Response {
    let response = Engine::default().answer(request);
    assert_eq!(response.verdict, Some(expected), "{:?} {:?}", response.sentence, response.error);
    response
}
