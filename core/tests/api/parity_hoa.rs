//! The parity automaton's HOA, read by an interpreter that knows only the format.

use std::collections::BTreeMap;

use pldl::{Solver, Word};
use proptest::prelude::*;
use serde_json::json;

use super::ask;
use super::library::follow;
use super::random::{config, formula, letters, word};

/// The value of an expression of `!`, `&`, `|` and parentheses.
fn truth(text: &str, atom: &dyn Fn(&str) -> bool) -> bool {
    let text = text.trim();
    for operator in ['|', '&'] {
        let mut depth = 0;
        let is_split = |&(_, c): &(usize, char)| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0 && c == operator
        };
        if let Some((at, _)) = text.char_indices().find(is_split) {
            let [left, right] = [&text[..at], &text[at + 1..]].map(|side| truth(side, atom));
            return if operator == '|' { left || right } else { left && right };
        }
    }
    match text.split_at(1) {
        ("!", rest) => !truth(rest, atom),
        ("(", rest) => truth(rest.strip_suffix(')').unwrap(), atom),
        _ => atom(text),
    }
}

fn accepts(hoa: &str, word: &Word) -> bool {
    let (head, body) = hoa.strip_suffix("--END--\n").unwrap().split_once("--BODY--\n").unwrap();
    let headers: BTreeMap<_, _> = head.lines().map(|line| line.split_once(": ").unwrap()).collect();
    let names: Vec<_> = headers["AP"].split(' ').skip(1).map(|name| name.trim_matches('"')).collect();
    let states: Vec<Vec<_>> =
        body.split("State: ").skip(1).map(|state| state.lines().skip(1).collect()).collect();
    assert_eq!((headers["Start"], headers["States"]), ("0", states.len().to_string().as_str()));

    let (_, recurring) = follow(word, |state, letter| {
        let atom =
            |atom: &str| atom == "t" || letter.iter().any(|it| it == names[atom.parse::<usize>().unwrap()]);
        let edges = states[state].iter().map(|edge| edge[1..].split_once("] ").unwrap());
        let enabled: Vec<_> = edges.filter(|(label, _)| truth(label, &atom)).collect();
        assert_eq!(enabled.len(), 1, "the automaton is deterministic and complete");
        let (target, mark) = enabled[0].1.split_once(' ').unwrap();
        (mark.trim_matches(['{', '}']).parse::<u32>().unwrap(), target.parse().unwrap())
    });
    let (sets, condition) = headers["Acceptance"].split_once(' ').unwrap();
    assert_eq!(headers["acc-name"], format!("parity max even {sets}"));
    assert!(recurring.iter().all(|&mark| mark < sets.parse().unwrap()));
    truth(condition, &|atom| {
        recurring.contains(&atom[4..atom.len() - 1].parse().unwrap()) == atom.starts_with("Inf")
    })
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn it_accepts_just_the_words_of_its_formula(first in formula(), second in formula(), letters in letters()) {
        let solver = Solver::new().set("x", 2).set("y", 1);
        for text in [format!("G F ({first}) -> G F ({second})"), first] {
            let request = json!({"question": "translate", "formula": text, "set": {"x": 2, "y": 1}, "to": "dpa", "format": "hoa"});
            let word = word(&letters).parse()?;
            prop_assert_eq!(accepts(&ask(request).pictures[0].content, &word), solver.evaluate(&text.parse()?, &word)?);
        }
    }
}
