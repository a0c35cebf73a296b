//! An export shows what the screen does. The SVG is the screen, and each other format is read back and held against it.

use std::collections::BTreeSet;

use pldl::api::Picture;
use proptest::prelude::*;
use serde_json::{Value, json};

use super::random::{config, formula, with};
use super::{PROMPT, SERVER};

fn export(base: &Value, id: &str, format: &str) -> Picture {
    with(base, json!({"picture": id, "format": format})).picture(id).unwrap().clone()
}

/// All that stands between `before` and `after`.
fn all<'a>(text: &'a str, before: &'a str, after: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(before).skip(1).map(move |rest| rest.split(after).next().unwrap())
}

type Edges = BTreeSet<(String, String)>;

/// The states and edges of an ε-NFA, by their numbers on the screen.
fn nfa(picture: &Picture, format: &str) -> (BTreeSet<String>, Edges) {
    let (text, mut states, mut edges) = (&picture.content[..], Vec::<String>::new(), Vec::new());
    let number = |text: &str| text.chars().take_while(char::is_ascii_digit).collect::<String>();
    let mut indexed = Vec::new();
    match format {
        "svg" => {
            states.extend(all(text, "data-state=\"", "\"").map(String::from));
            edges.extend(
                all(text, "data-from=\"", ">")
                    .map(|edge| (number(edge), all(edge, "data-to=\"", "\"").collect())),
            );
        }
        "text" => {
            for line in text.lines().filter_map(|line| line.strip_prefix("State ")) {
                states.push(number(line));
                edges.extend(all(line, " to ", " ").map(|to| (number(line), number(to))));
            }
        }
        "dot" => {
            for line in text.lines().map(str::trim).filter(|line| !number(line).is_empty()) {
                match line.split_once(" -> ").filter(|(from, _)| *from == number(line)) {
                    Some((from, to)) => indexed.push((from.to_owned(), number(to))),
                    None => states.extend(all(line, "label=\"", "\"").map(number)),
                }
            }
        }
        _ => {
            for state in text.split("State: ").skip(1) {
                let name = all(state.lines().next().unwrap(), "\"", "\"").next().map(number);
                states.push(name.filter(|name| !name.is_empty()).unwrap_or(number(state)));
                let moves = state.lines().filter(|line| line.starts_with('['));
                indexed.extend(moves.map(|line| (number(state), number(line.rsplit(' ').next().unwrap()))));
            }
        }
    }
    let name = |index: String| states[index.parse::<usize>().unwrap()].clone();
    edges.extend(indexed.into_iter().map(|(from, to)| (name(from), name(to))));
    (states.into_iter().collect(), edges.into_iter().collect())
}

fn regex() -> impl Strategy<Value = String> {
    prop::sample::select(&["a", "b", "a?", "(F b)?"][..]).prop_map(String::from).prop_recursive(
        3,
        6,
        2,
        |inner| {
            (prop::sample::select(&["(#; %)", "(# + %)", "(#)*"][..]), inner.clone(), inner)
                .prop_map(|(shape, r, s)| shape.replace('#', &r).replace('%', &s))
        },
    )
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_step_of_thompsons_construction_is_the_same_in_each_format(regex in regex(), stage in 1..8) {
        let base = json!({"question": "translate", "to": "nfa", "formula": format!("<{regex}> c"), "stage": stage});
        let screen = export(&base, "nfa-0", "svg");
        prop_assert_eq!(nfa(&screen, "svg").0.len(), screen.states);
        for format in ["text", "dot", "hoa"] {
            prop_assert_eq!(nfa(&export(&base, "nfa-0", format), format), nfa(&screen, "svg"), "{}", format);
        }
        prop_assert_eq!(&screen.text, &export(&base, "nfa-0", "text").content);
        let pieces = screen.text.matches(", initial").count();
        prop_assert_eq!(export(&base, "nfa-0", "hoa").content.matches("Start: ").count(), pieces);
    }

    #[test]
    fn the_papers_automaton_draws_all_that_delta_names(formula in formula(), regex in regex(), is_box: bool, stage in 1..12) {
        let formula = if is_box { format!("[{regex}] ({formula})") } else { format!("<{regex}> ({formula})") };
        let base = json!({"question": "translate", "to": "afa", "as_printed": true, "formula": formula, "set": {"x": 1, "y": 1}, "stage": stage});
        let Some(picture) = with(&base, json!({"picture": "afa", "format": "dot"})).pictures.pop() else { return Ok(()) };
        let drawn: BTreeSet<_> = all(&picture.content, " [label=\"", "\"").map(|label| label.split('\\').next().unwrap()).collect();
        for piece in picture.deltas.iter().flat_map(|delta| &delta.terms).flat_map(|term| &term.pieces) {
            let name = piece.text.trim_start_matches("δ(").split([')', '[']).next().unwrap();
            prop_assert!(!name.starts_with(|c: char| c.is_ascii_digit()) || drawn.contains(name), "{} in {}", name, picture.content);
        }
        let initial = picture.content.matches("style=invis").count();
        let hoa = with(&base, json!({"picture": "afa", "format": "hoa"})).pictures.pop().unwrap();
        prop_assert_eq!(hoa.content.matches("Start: ").count(), initial);
    }
}

#[test]
fn a_test_that_delta_can_do_without_keeps_its_box_and_its_edge() {
    let base = json!({"question": "translate", "to": "afa", "as_printed": true, "formula": "<(a? + b)*> c"});
    let picture = export(&base, "afa", "dot");
    assert!(picture.content.contains("A₁ for a") && picture.legend.is_empty(), "{picture:?}");
}

#[test]
fn marks_are_in_each_format() {
    let base =
        json!({"question": "run", "formula": "<a; b> c", "word": "({a})^w", "marked": ["2", "3", "2→3"]});
    let marks = [
        ("svg", "#7A2FD0"),
        ("tikz", "lit,"),
        ("dot", "penwidth=2.5"),
        ("text", "highlighted"),
        ("hoa", "Lit: 2, 3"),
    ];
    let mut unmarked = base.clone();
    unmarked["marked"] = json!([]);
    for (format, mark) in marks {
        let [more, fewer] =
            [&base, &unmarked].map(|base| export(base, "nfa-0", format).content.matches(mark).count());
        assert!(more > fewer, "{format}");
    }
}

#[test]
fn each_export_that_depends_on_a_value_names_it() {
    let base = json!({"formula": PROMPT, "second": "G (req -> resp)", "model": SERVER, "word": "{req} ({})^w", "inputs": ["req"], "set": {"x": 2}});
    let mut kinds = BTreeSet::new();
    for question in ["check", "trace", "run", "sat", "compare", "study", "translate", "pipeline", "synth"] {
        let mut base = base.clone();
        base["question"] = question.into();
        for picture in
            with(&base, json!({})).pictures.iter().filter(|it| !["nfa", "model"].contains(&it.kind.name()))
        {
            assert!(picture.title.ends_with("with `x` = 2"), "{}", picture.title);
            kinds.insert(picture.kind.name());
            for format in &picture.formats {
                let content = export(&base, &picture.id, json!(format).as_str().unwrap()).content;
                assert!(content.contains("ith x = 2"), "{question}, {}, {format:?}", picture.id);
            }
        }
    }
    assert!(kinds.len() >= 8, "{kinds:?}");
}

#[test]
fn short_names_come_with_their_legend() {
    let base = json!({"question": "translate", "to": "nba", "as_printed": true, "formula": "G (request -> F grant) & G F idle"});
    for format in ["svg", "dot", "text"] {
        let content = export(&base, "nba", format).content;
        let names: BTreeSet<_> = all(&content, "ψ", "ψ").map(|rest| rest.chars().next().unwrap()).collect();
        assert!(
            names.len() > 1 && names.iter().all(|digit| content.contains(&format!("ψ{digit} is "))),
            "{content}"
        );
    }
}
