//! The public interface, used as the page uses it.

mod automata;
mod blocks;
mod budgets;
mod changepoints;
mod checking;
mod claims;
mod comparisons;
mod construction;
mod drawing;
mod engines;
mod exercises;
mod explanations;
mod exports;
mod fields;
mod frozen;
mod inspection;
mod languages;
mod library;
mod links;
mod matches;
mod models;
mod parity_hoa;
mod projection;
mod random;
mod rewritings;
mod sheets;
mod simulation;
mod sizes;
mod specifications;
mod states;
mod study;

use pldl::api::{Engine, Request, Response};
use serde_json::Value;

const SERVER: &str = "
    props req, work, resp
    fair !work
    idle {} -> idle, wait
    wait {req} -> busy
    busy {work} -> busy, done
    done {resp} -> idle";
const PROMPT: &str = "G (req -> F{<=x} resp)";

/// The server that is busy for one step only.
fn quick_server() -> String {
    SERVER.replace("busy, done", "done")
}

/// Asks with `explain`, as the page does.
fn ask(request: Value) -> Response {
    let mut request: Request = serde_json::from_value(request).unwrap();
    request.explain = true;
    Engine::default().answer(&request)
}

#[track_caller]
fn assert_says(sentence: &Option<String>, words: &str) {
    assert!(
        sentence.as_ref().is_some_and(|sentence| sentence.contains(words)),
        "{sentence:?} lacks {words:?}"
    );
}
