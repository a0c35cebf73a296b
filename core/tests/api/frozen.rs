//! What version 1 gave out must stay good. The samples in `frozen/` are never edited; a release only adds to them.

use pldl::api::{Engine, Link, Response};
use serde_json::{Value, json};

/// These keep their values. The others keep their names and types, as a shorter path or a better sentence may come.
const EXACT: [&str; 9] =
    ["verdict", "failure", "formula", "parameters", "optimum", "valid", "correct", "line", "column"];

fn samples(text: &str) -> Vec<Value> {
    let samples: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(!samples.is_empty());
    samples
}

/// The path to the first thing of the old answer that the new one lacks.
fn loss(old: &Value, new: &Value) -> Option<String> {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old.iter().find_map(|(key, value)| match new.get(key) {
            // Another path may have other letters, also empty ones.
            Some(Value::Array(_)) if key == "props" => None,
            Some(now) if !EXACT.contains(&&**key) || now == value => {
                Some(format!(".{key}{}", loss(value, now)?))
            }
            _ => Some(format!(".{key}")),
        }),
        // A path may get shorter and a list longer, but each old item must still have one of its shape.
        (Value::Array(old), Value::Array(new)) => old.iter().find_map(|item| {
            let losses: Option<Vec<_>> = new.iter().map(|now| loss(item, now)).collect();
            Some(format!("[]{}", losses?.into_iter().next().unwrap_or_default()))
        }),
        _ => (std::mem::discriminant(old) != std::mem::discriminant(new)).then(String::new),
    }
}

#[test]
fn requests_of_version_1_get_all_that_they_got() {
    for sample in samples(include_str!("../frozen/answers-1.jsonl")) {
        let response = Engine::default().answer(&serde_json::from_value(sample["request"].clone()).unwrap());
        assert_eq!(loss(&sample["answer"], &json!(response)), None, "{}", sample["request"]);
        serde_json::from_value::<Response>(sample["answer"].clone()).unwrap();
    }
}

#[test]
fn a_loss_is_noticed() {
    let old = json!({"pictures": [{"id": "a"}, {"id": "b", "table": {}}], "verdict": "holds"});
    for (new, path) in [
        (json!({"pictures": [], "verdict": "holds"}), ".pictures[]"),
        (json!({"pictures": [{"id": "c"}], "verdict": "holds"}), ".pictures[].table"),
        (json!({"pictures": old["pictures"], "verdict": "fails"}), ".verdict"),
    ] {
        assert_eq!(loss(&old, &new).as_deref(), Some(path));
    }
}

#[test]
fn links_of_version_1_open_whole() {
    for sample in samples(include_str!("../frozen/links-1.jsonl")) {
        let link = Link::decode(sample["link"].as_str().unwrap()).unwrap();
        assert_eq!(json!(link.pairs().collect::<Vec<_>>()), sample["pairs"]);
    }
}
