//! An honest repair earns its task, and a model that was made up for the formula does not.

use pldl::api::Engine;
use pldl::exercises::{Exercise, Sheet};
use serde_json::json;

use crate::exercises::assert_marks;
use crate::{PROMPT, SERVER};

/// Changes to the model of a task, each a text and what replaces it.
type Changes = &'static [(&'static str, &'static str)];

const HONEST: &[(&str, Changes)] = &[
    ("server", &[("busy, done", "done")]),
    ("server", &[("busy, done", "more, done\nmore {work} -> last, done\nlast {work} -> done")]),
    ("server", &[("busy {work}", "busy {work, resp}")]),
    ("server", &[("busy, done", "done"), ("{resp} -> idle", "{resp} -> idle, wait")]),
    ("alarm", &[("left, ring", "ring")]),
    ("alarm", &[("left, ring", "ring, shut")]),
    ("server", &[("{req}  -> busy", "{req} -> ack\nack {resp} -> busy")]),
    ("alarm", &[("shut, left", "shut, ring")]),
    ("alarm", &[("left {open}", "left {open, alarm}")]),
    ("alarm", &[("left, ring", "ring"), ("alarm} -> shut", "alarm} -> ring, shut")]),
];

const GUTTED: &[(&str, Changes)] = &[
    ("server", &[("idle, wait", "idle")]),
    ("server", &[("wait {req}", "wait {req, resp}")]),
    ("server", &[("idle, wait", "wait"), ("{req}  -> busy", "{req, work, resp} -> wait, idle")]),
    ("alarm", &[("shut, left", "shut")]),
    ("alarm", &[("shut, ajar", "ring")]),
    ("alarm", &[("ajar {open}", "ajar {open, alarm}"), ("left {open}", "left {open, alarm}")]),
];

#[test]
fn the_first_sheet_takes_honest_repairs_only() {
    let sheet: Sheet = include_str!("../../../../web/examples/first-steps.sheet").parse().unwrap();
    for task in sheet.tasks.iter().filter(|task| task.kind == Exercise::Repair) {
        let assert_mark = |attempt: &str, is_right| {
            let response = Engine::default().answer(&task.request(attempt));
            assert_eq!(response.correct, Some(is_right), "{attempt}: {:?}", response.sentence);
        };
        for (all, is_right) in [(HONEST, true), (GUTTED, false)] {
            assert!(all.iter().any(|(id, _)| *id == task.id), "{} has no samples", task.id);
            for (_, changes) in all.iter().filter(|(id, _)| *id == task.id) {
                assert!(changes.iter().all(|(old, _)| task.model.contains(old)));
                let changed = changes.iter().fold(task.model.clone(), |it, (old, new)| it.replace(old, new));
                assert_mark(&changed, is_right);
            }
        }

        let model: pldl::Model = task.model.parse().unwrap();
        let all = format!("{{{}}}", model.propositions().join(", "));
        let states: Vec<_> = task.model.lines().filter_map(|line| Some(line.split_once(" {")?.0)).collect();
        for name in states.iter().chain(&["s"]) {
            assert_mark(&format!("{name} {all} -> {name}"), false);
            assert_mark(&format!("{name} {{}} -> {name}"), false);
            assert_mark(&format!("{name} {{}} -> {name}, t\nt {all} -> {name}, t"), false);
        }
        let everywhere = states.iter().map(|name| format!("{name} {all} -> {}\n", states.join(", ")));
        assert_mark(&everywhere.collect::<String>(), false);
    }
}

#[test]
fn a_repair_keeps_a_state_or_most_of_the_names() {
    let attempts = [
        ("s {req, work, resp} -> s", false, "reaches no state"),
        ("s {req, work, resp} -> s\nidle {} -> idle", false, "reaches no state"),
        ("idle {req, work, resp} -> idle", false, "Too little is left"),
        ("wait {req} -> new\nnew {resp} -> wait", true, ""),
    ];
    assert_marks(json!({"exercise": "repair", "formula": PROMPT, "model": SERVER}), &attempts);
    for (formula, model, repair) in [
        ("G a", "s {b} -> s", "s {a, b} -> s"),
        ("G a & G !c", "s {} -> t, u\nt {b} -> s\nu {c} -> s", "s {a} -> t\nt {a, b} -> s"),
        ("G F a", "s {} -> s, t\nt {a} -> s", "fair a\ns {} -> s, t\nt {a} -> s"),
        ("G !c", "s {a, b} -> t\nt {c} -> u\nu {c} -> s", "s {b, a} -> s"),
    ] {
        assert_marks(
            json!({"exercise": "repair", "formula": formula, "model": model}),
            &[(repair, true, "")],
        );
    }
}

#[test]
fn a_repair_of_an_smv_model_keeps_a_variable() {
    let model = "MODULE main\nVAR a : boolean;\n";
    let counting = format!("{model}n : 0..1;\nASSIGN next(n) := 1 - n;\nINVAR n = 1 -> a");
    let attempts = [
        (&*counting, true, ""),
        ("s {a} -> s", false, "no variable"),
        ("MODULE main\nVAR b : boolean;\nDEFINE a := TRUE;", false, "no variable"),
    ];
    assert_marks(json!({"exercise": "repair", "formula": "G F a", "model": model}), &attempts);
}
