//! Runs the cases of `tests/cases/` through the binary, and judges the evidence in each answer too.

use std::fs;

use pldl::api::{Engine, Lasso, Question, Request, Response, Value as Bound, Verdict};
use serde_json::Value;

use super::common::{pldl, repository};

/// Whether `got` has all that `wanted` has.
fn covers(got: &Value, wanted: &Value) -> bool {
    match (got, wanted) {
        (Value::Object(got), Value::Object(wanted)) => {
            wanted.iter().all(|(key, value)| got.get(key).is_some_and(|field| covers(field, value)))
        }
        (Value::Array(got), Value::Array(wanted)) => {
            got.len() == wanted.len() && got.iter().zip(wanted).all(|(got, wanted)| covers(got, wanted))
        }
        _ => got == wanted,
    }
}

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().map(|item| item.as_str().unwrap()).collect()
}

fn mentions(text: &Value, words: &Value) -> bool {
    strings(words).iter().all(|word| text.to_string().to_lowercase().contains(&word.to_lowercase()))
}

fn with_sorted_optimum(mut answer: Value) -> Value {
    if let Some(Value::Array(points)) = answer.get_mut("optimum") {
        points.sort_by_key(Value::to_string);
    }
    answer
}

fn judge(case: &Value) -> Result<(), String> {
    let (arguments, model) = (strings(&case["args"]), case["model"].as_str());
    let from_stdin: &[&str] = if model.is_some() { &["--model", "-"] } else { &[] };
    let run = pldl(&[&arguments, from_stdin, &["--json"]].concat(), model.unwrap_or_default());
    let answer = with_sorted_optimum(run.json());
    let wanted = match case["same_as"].as_str() {
        Some(other) => {
            serde_json::json!({ "formula": pldl(&["parse", other, "--json"], "").json()["formula"] })
        }
        None => with_sorted_optimum(case["expect"].clone()),
    };
    let response: Response = serde_json::from_value(answer.clone()).unwrap();
    let is_right = if case["error"].is_array() {
        run.status == 2 && mentions(&answer["error"]["message"], &case["error"])
    } else {
        let status = response.verdict.map_or(0, |verdict| verdict.is_yes().map_or(3, |yes| i32::from(!yes)));
        let mut results = response.results.iter().chain(&response.ctl_results).flatten();
        let status = if status != 1 && results.any(|result| result.error.is_some()) { 2 } else { status };
        covers(&answer, &wanted) && run.status == status && mentions(&answer["notes"], &case["note"])
    };
    let says = |word: &&str| mentions(&answer["sentence"], &serde_json::json!([word]));
    if !is_right || !strings(&case["says"]).iter().all(says) || strings(&case["never_says"]).iter().any(says)
    {
        return Err(format!("status {}, {answer}", run.status));
    }
    judge_evidence(&arguments, model, &response)
}

/// Each word must show what it is given for, by the evaluator, and each path must be one of the model.
fn judge_evidence(arguments: &[&str], model: Option<&str>, response: &Response) -> Result<(), String> {
    let is_comparison = arguments[0] == "compare";
    let examples = response.examples.iter().map(|example| (&example.lasso, false));
    let main = [(&response.witness, true), (&response.counterexample, false)];
    let lassos = main.into_iter().filter_map(|(lasso, satisfies)| Some((lasso.as_ref()?, satisfies)));
    for (lasso, satisfies) in lassos.chain(examples) {
        // No word satisfies or violates a formula of CTL.
        if response.ctl.is_none() && evaluate(arguments[1], arguments, lasso) != Some(satisfies)
            || is_comparison && evaluate(arguments[2], arguments, lasso) != Some(!satisfies)
        {
            return Err(format!("{} does not show what it should at {:?}", lasso.word, lasso.valuation));
        }
        if model.is_some_and(|model| !is_path(model, lasso)) {
            return Err(format!("{lasso:?} is no path of the model"));
        }
    }
    let needs_evidence = match response.verdict {
        Some(Verdict::Fails) => arguments[0] == "check" && response.results.is_none(),
        Some(Verdict::Sat | Verdict::Stronger | Verdict::Weaker | Verdict::Incomparable) => true,
        _ => false,
    };
    if needs_evidence && response.witness.is_none() && response.counterexample.is_none() {
        return Err("the verdict comes without a word".into());
    }
    Ok(())
}

/// Whether the word satisfies the formula, for some values of the parameters that neither it nor `--set` names.
fn evaluate(formula: &str, arguments: &[&str], lasso: &Lasso) -> Option<bool> {
    let mut request = Request::new(Question::Trace, formula);
    request.word.clone_from(&lasso.word);
    request.alphabet = if lasso.has_alphabet { lasso.propositions.join(",") } else { String::new() };
    let settings =
        arguments.windows(2).filter(|pair| pair[0] == "--set").filter_map(|pair| pair[1].split_once('='));
    request.set.extend(settings.map(|(name, value)| (name.into(), value.parse().unwrap())));
    for (name, value) in &lasso.valuation {
        let Bound::Finite(value) = *value else { return None };
        request.set.insert(name.clone(), value);
    }
    let mut parse = Request::new(Question::Parse, formula);
    parse.alphabet.clone_from(&request.alphabet);
    let parameters = Engine::default().answer(&parse).parameters?;
    request.set.retain(|name, _| parameters.contains_key(name));
    Engine::default().answer(&request).verdict?.is_yes()
}

fn is_path(model: &str, lasso: &Lasso) -> bool {
    let mut request = Request::new(Question::Model, "");
    request.model = model.into();
    let model = Engine::default().answer(&request).model.unwrap();
    let state =
        |name: &Option<String>| model.listed.iter().find(|state| Some(&state.name) == name.as_ref()).unwrap();
    let steps: Vec<_> =
        lasso.steps().chain(&lasso.cycle[..1]).map(|step| (step, state(&step.state))).collect();
    let is_labelled = |props: &Vec<String>, label: &Vec<String>| {
        props.len() == label.len() && props.iter().all(|prop| label.contains(prop))
    };
    steps[0].1.initial
        && steps.windows(2).all(|pair| pair[0].1.successors.contains(&pair[1].1.name))
        && (model.format != "plain"
            || steps.iter().all(|(step, state)| is_labelled(&step.props, &state.props)))
}

#[test]
fn every_case_passes() {
    let mut cases = Vec::<Value>::new();
    for entry in fs::read_dir(repository().join("tests/cases")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "jsonl") {
            cases.extend(
                fs::read_to_string(path).unwrap().lines().map(|line| serde_json::from_str(line).unwrap()),
            );
        }
    }
    let filter = std::env::var("CASE").unwrap_or_default();
    cases.retain(|case| case["name"].as_str().unwrap().contains(&filter));
    let fault = |case: &Value| Some(format!("{}: {}: {}", case["name"], case["args"], judge(case).err()?));
    let faults: Vec<String> =
        cases.iter().filter_map(fault).map(|fault| fault.chars().take(700).collect()).collect();
    assert!(!cases.is_empty(), "no case has `{filter}` in its name");
    assert!(faults.is_empty(), "{} of {} cases fail:\n{}", faults.len(), cases.len(), faults.join("\n"));
}
