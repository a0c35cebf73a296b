//! Random automata and expressions, and whether they have a word, straight from the definitions.

use pldl::api::Lasso;
use proptest::prelude::*;
use proptest::sample::select;

/// A letter is a set of `a` and `b`, as two bits. Over the alphabet, `c` is the letter with neither.
pub type Letter = usize;

const GUARDS: [(&str, &str, [bool; 4]); 7] = [
    ("tt", "t", [true; 4]),
    ("a", "0", [false, true, false, true]),
    ("b", "1", [false, false, true, true]),
    ("!a", "!0", [true, false, true, false]),
    ("!a & !b", "!0&!1", [true, false, false, false]),
    ("a & !b", "0&!1", [false, true, false, false]),
    ("a | b", "0|1", [false, true, true, true]),
];

/// A condition in HOA, and whether it accepts the marks that a run sees again and again. Bits 3 to 5 are for edges
/// outside the three sets.
type Condition = (&'static str, fn(&dyn Fn(usize) -> bool) -> bool);

const CONDITIONS: [Condition; 9] = [
    ("Inf(0)", |inf| inf(0)),
    ("Fin(0)", |inf| !inf(0)),
    ("t", |_| true),
    ("Inf(0) & Inf(1)", |inf| inf(0) && inf(1)),
    ("Fin(0) & Inf(1) | Inf(2)", |inf| !inf(0) && inf(1) || inf(2)),
    ("(Fin(0) | Inf(1)) & (Fin(1) | Inf(2))", |inf| (!inf(0) || inf(1)) && (!inf(1) || inf(2))),
    ("Fin(0) | Fin(1) & Inf(!2)", |inf| !inf(0) || !inf(1) && inf(5)),
    ("Fin(!0) | f", |inf| !inf(3)),
    ("Inf(0) & Fin(1) | Fin(0) & Inf(1)", |inf| inf(0) != inf(1)),
];

#[derive(Clone, Debug)]
pub struct Word {
    pub letters: Vec<Letter>,
    pub loop_start: usize,
}

impl Word {
    /// All words with at most so many positions, the short ones first.
    pub fn all(longest: usize, has_alphabet: bool) -> impl Iterator<Item = Self> {
        let base: usize = if has_alphabet { 3 } else { 4 };
        (1..=longest).flat_map(move |length| {
            (0..base.pow(length as u32) * length).map(move |number| Self {
                letters: (0..length).map(|place| number / length / base.pow(place as u32) % base).collect(),
                loop_start: number % length,
            })
        })
    }

    pub fn of(lasso: &Lasso) -> Self {
        let bit = |name: &String| ["a", "b"].iter().position(|it| it == name).map_or(0, |index| 1 << index);
        let letters = lasso.steps().map(|step| step.props.iter().map(bit).sum()).collect();
        Self { letters, loop_start: lasso.prefix.len() }
    }

    pub fn text(&self, has_alphabet: bool) -> String {
        let names = if has_alphabet { ["c", "a", "b", ""] } else { ["{}", "{a}", "{b}", "{a, b}"] };
        let spelt = |letters: &[Letter]| letters.iter().map(|&it| names[it]).collect::<Vec<_>>().join(" ");
        format!("{} ({})^w", spelt(&self.letters[..self.loop_start]), spelt(&self.letters[self.loop_start..]))
    }

    pub fn next(&self, position: usize) -> usize {
        if position + 1 == self.letters.len() { self.loop_start } else { position + 1 }
    }
}

/// For each vertex, whether an edge leads from it to each other one.
type Relation = Vec<Vec<bool>>;

fn relation(size: usize, has: impl Fn(usize, usize) -> bool) -> Relation {
    (0..size).map(|from| (0..size).map(|to| has(from, to)).collect()).collect()
}

/// The paths of one edge or more.
fn closure(mut paths: Relation) -> Relation {
    for via in 0..paths.len() {
        paths = relation(paths.len(), |from, to| paths[from][to] || paths[from][via] && paths[via][to]);
    }
    paths
}

/// Its guard, its target and its marks.
type Edge = (usize, usize, usize);

#[derive(Clone, Debug)]
pub struct Automaton {
    pub initial: Vec<usize>,
    /// Each with its marks.
    states: Vec<(usize, Vec<Edge>)>,
    /// `None` for the playground's format, in which only mark 0 of a state counts.
    condition: Option<usize>,
}

pub fn automaton(most: usize) -> impl Strategy<Value = Automaton> {
    (1..=most).prop_flat_map(|states| {
        let edges =
            prop::collection::vec((0..GUARDS.len(), 0..states, select(&[0, 0, 1, 2, 4, 3][..])), 0..5);
        let all = prop::collection::vec((select(&[0, 1, 1, 2][..]), edges), states);
        (prop::collection::vec(0..states, 1..3), all, prop::option::of(0..CONDITIONS.len()))
            .prop_map(|(initial, states, condition)| Automaton { initial, states, condition })
    })
}

impl Automaton {
    pub fn text(&self) -> String {
        let marks =
            |bits: usize| (0..3).filter(|n| bits >> n & 1 == 1).map(|n| format!("{n} ")).collect::<String>();
        let mut text = match self.condition {
            None => "automaton\n".into(),
            Some(condition) => {
                format!("HOA: v1\nAP: 2 \"a\" \"b\"\nAcceptance: 3 {}\n", CONDITIONS[condition].0)
            }
        };
        let keyword = if self.condition.is_some() { "Start:" } else { "init" };
        text.extend(self.initial.iter().map(|state| format!("{keyword} {state}\n")));
        text.extend(self.condition.map(|_| "--BODY--\n"));
        for (from, (own, edges)) in self.states.iter().enumerate() {
            text += &match self.condition {
                Some(_) => format!("State: {from} {{{}}}\n", marks(*own)),
                None => format!("{} {from}\n", if own & 1 == 1 { "accept" } else { "states" }),
            };
            text.extend(edges.iter().map(|&(guard, to, more)| match self.condition {
                Some(_) => format!("[{}] {to} {{{}}}\n", GUARDS[guard].1, marks(more)),
                None => format!("{from} -> {to} on {}\n", GUARDS[guard].0),
            }));
        }
        text + self.condition.map_or("", |_| "--END--\n")
    }

    /// The edges that a state takes with a letter: the target, and the marks as the conditions count them.
    pub fn moves(&self, state: usize, letter: Letter) -> impl Iterator<Item = (usize, usize)> {
        let (own, edges) = &self.states[state];
        edges.iter().filter(move |edge| GUARDS[edge.0].2[letter]).map(move |&(_, to, more)| {
            let marks = own | self.condition.map_or(0, |_| more);
            (to, marks | (!marks & 7) << 3)
        })
    }

    /// A run can see just the marks of a strongly connected set of edges again and again, so each set of marks is tried.
    pub fn accepts(&self, word: &Word) -> bool {
        let (length, mut edges) = (word.letters.len(), Vec::new());
        let size = self.states.len() * length;
        for from in 0..size {
            let moves = self.moves(from / length, word.letters[from % length]);
            edges.extend(moves.map(|(to, marks)| (from, to * length + word.next(from % length), marks)));
        }
        let paths = |allowed: usize| {
            closure(relation(size, |p, q| {
                edges.iter().any(|&(from, to, marks)| (from, to) == (p, q) && marks & !allowed == 0)
            }))
        };
        let all = paths(63);
        let is_reached = |vertex: usize| self.initial.iter().any(|&start| all[start * length][vertex]);
        let is_good =
            |marks: usize| CONDITIONS[self.condition.unwrap_or(0)].1(&|mark| marks >> mark & 1 == 1);
        let possible = edges.iter().fold(0, |possible, edge| possible | edge.2);
        (0..64).filter(|&allowed| allowed & !possible == 0 && is_good(allowed)).any(|allowed| {
            let within = paths(allowed);
            (0..size).filter(|&vertex| within[vertex][vertex] && is_reached(vertex)).any(|vertex| {
                let on_cycle = edges
                    .iter()
                    .filter(|it| it.2 & !allowed == 0 && within[vertex][it.0] && within[it.1][vertex]);
                is_good(on_cycle.fold(0, |marks, edge| marks | edge.2))
            })
        })
    }
}

#[derive(Clone, Debug)]
pub enum Regex {
    Guard(usize),
    Sequence(Box<Regex>, Box<Regex>),
    Choice(Box<Regex>, Box<Regex>),
    Star(Box<Regex>),
}

/// `r; s^ω + …`
#[derive(Clone, Debug)]
pub struct Expression(Vec<(Option<Regex>, Regex)>);

pub fn expression() -> impl Strategy<Value = Expression> {
    let regex = (0..GUARDS.len()).prop_map(Regex::Guard).prop_recursive(3, 6, 2, |inner| {
        let boxed = inner.prop_map(Box::new);
        prop_oneof![
            (boxed.clone(), boxed.clone()).prop_map(|(r, s)| Regex::Sequence(r, s)),
            (boxed.clone(), boxed.clone()).prop_map(|(r, s)| Regex::Choice(r, s)),
            boxed.prop_map(Regex::Star),
        ]
    });
    let regex = regex.boxed();
    prop::collection::vec((prop::option::of(regex.clone()), regex), 1..3).prop_map(Expression)
}

impl Regex {
    fn text(&self) -> String {
        match self {
            Self::Guard(guard) => format!("({})", GUARDS[*guard].0),
            Self::Sequence(r, s) => format!("({}; {})", r.text(), s.text()),
            Self::Choice(r, s) => format!("({} + {})", r.text(), s.text()),
            Self::Star(r) => format!("({}*)", r.text()),
        }
    }

    /// Whether it matches the empty word, and between which positions it has other matches.
    fn matches(&self, word: &Word) -> (bool, Relation) {
        let size = word.letters.len();
        match self {
            Self::Guard(guard) => {
                (false, relation(size, |i, j| GUARDS[*guard].2[word.letters[i]] && j == word.next(i)))
            }
            Self::Star(r) => (true, closure(r.matches(word).1)),
            Self::Choice(r, s) => {
                let (r, s) = (r.matches(word), s.matches(word));
                (r.0 || s.0, relation(size, |i, j| r.1[i][j] || s.1[i][j]))
            }
            Self::Sequence(r, s) => {
                let (r, s) = (r.matches(word), s.matches(word));
                let both = |i: usize, j: usize| (0..size).any(|k| r.1[i][k] && s.1[k][j]);
                (r.0 && s.0, relation(size, |i, j| r.0 && s.1[i][j] || r.1[i][j] && s.0 || both(i, j)))
            }
        }
    }
}

impl Expression {
    pub fn text(&self) -> String {
        let option = |(r, s): &(Option<Regex>, Regex)| {
            format!("{}{}^ω", r.as_ref().map_or("".into(), |r| r.text() + "; "), s.text())
        };
        self.0.iter().map(option).collect::<Vec<_>>().join(" + ")
    }

    pub fn accepts(&self, word: &Word) -> bool {
        self.0.iter().any(|(r, s)| {
            let (r, rounds) = (r.as_ref().map(|r| r.matches(word)), closure(s.matches(word).1));
            let ends = |i: usize| r.as_ref().map_or(i == 0, |r| r.1[0][i] || r.0 && i == 0);
            (0..rounds.len()).any(|i| ends(i) && (0..rounds.len()).any(|j| rounds[i][j] && rounds[j][j]))
        })
    }
}
