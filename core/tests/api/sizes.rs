//! The sizes of some automata and controllers, so that a change to them is seen.
//! `INSTA_UPDATE=always cargo test -p pldl --test api sizes` records them anew.

use pldl::api::{Automaton, Engine, Format, Question, Request};

const FORMULAS: [&str; 25] = [
    "a U b",
    "G F a",
    "F G a",
    "G F a & G F b & G F c",
    "G F a -> G F b",
    "G F a | G F b",
    "(a U b) | G a",
    "(a U b) & F b",
    "X a U (b R X c)",
    "G (a -> (F G c U G{<=20} c))",
    "G (a -> F b)",
    "G (a -> X (b U c))",
    "(a U b) U c",
    "F a & F b & F c",
    "G (a <-> X X b)",
    "G (a -> F G b)",
    "G F (a & X G (b | F c))",
    "[(tt;tt)*] a",
    "[tt*](a -> <(tt;tt)*> b)",
    "[(a?;b)*;!a?] c",
    "<(a? + b)*> c",
    "<((F a)?;b;c)*> G a",
    "G (a -> F{<=5} b)",
    "G (a -> F{<=x} b)",
    "F{<=x} G a",
];

/// Each with its inputs.
const SPECIFICATIONS: [(&str, &[&str]); 4] = [
    ("G (r -> F{<=x} g)", &["r"]),
    ("G (r1 -> F g1) & G (r2 -> F g2) & G !(g1 & g2)", &["r1", "r2"]),
    (
        "G (r1 -> F{<=x} g1) & G (r2 -> F{<=x} g2) & G (r3 -> F{<=x} g3) & G !(g1 & g2 | g1 & g3 | g2 & g3)",
        &["r1", "r2", "r3"],
    ),
    ("G (r <-> X g)", &["r"]),
];

fn states(hoa: &str) -> usize {
    hoa.lines().filter(|line| line.starts_with("State:")).count()
}

#[test]
fn automata_and_controllers_keep_their_sizes() {
    let mut table = String::from("afa nba dpa  formula\n");
    for formula in FORMULAS {
        let [afa, nba, dpa] = [Automaton::Afa, Automaton::Nba, Automaton::Dpa].map(|automaton| {
            let mut request = Request::new(Question::Translate, formula);
            (request.to, request.format) = (Some(automaton), Some(Format::Hoa));
            Engine::default().answer(&request).pictures[0].states
        });
        table += &format!("{afa:3} {nba:3} {dpa:3}  {formula}\n");
    }
    table += "\ncontroller  specification\n";
    for (formula, inputs) in SPECIFICATIONS {
        let mut request = Request::new(Question::Synth, formula);
        request.inputs = inputs.iter().map(|&input| input.into()).collect();
        table +=
            &format!("{:10}  {formula}\n", states(&Engine::default().answer(&request).controller.unwrap()));
    }
    insta::assert_snapshot!(table);
}
