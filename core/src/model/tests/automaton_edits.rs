use alloc::collections::{BTreeMap, BTreeSet};

use super::automaton::{boolean, read};
use crate::model::AutomatonEdit::{self, *};
use crate::syntax::{Alphabet, Diagnostic};
use crate::testing::{ample, for_seeds};

const TEXT: &str =
    "# Finally c.\nautomaton\nalphabet a, b, c\ninit p\naccept q\n\np -> p, q on a  # guess\nq -> q on c\n";

fn edited(text: &str, edit: AutomatonEdit) -> Result<String, Diagnostic> {
    edit.apply(text, None, &ample())
}

#[test]
fn edits_keep_comments_and_layout() {
    let changes: [(_, &[(&str, &str)]); 9] = [
        (AddState("r"), &[("accept q\n", "accept q\nstates r\n")]),
        (RemoveState("p"), &[("init p", "init q"), ("p -> p, q on a  ", "")]),
        (RenameState("p", "on"), &[(" p\n", " \"on\"\n"), ("p -> p", "\"on\" -> \"on\"")]),
        (ToggleInitial("q"), &[("init p", "init p, q")]),
        (ToggleAccepting("q"), &[("accept q\n", "")]),
        (ToggleEdge("q", "p"), &[("on c\n", "on c\nq -> p on a\n")]),
        (ToggleEdge("p", "p"), &[("p, q", "q")]),
        (SetGuard("q", "q", " b, c "), &[("on c", "on b, c")]),
        (SetGuard("p", "q", "!a"), &[("p, q", "p"), ("guess\n", "guess\np -> q on !a\n")]),
    ];
    for (edit, replacements) in changes {
        let expected =
            replacements.iter().fold(String::from(TEXT), |text, (old, new)| text.replace(old, new));
        assert_eq!(edited(&TEXT.replace('\n', "\r\n"), edit), Ok(expected.replace('\n', "\r\n")));
        assert_eq!(edited(TEXT, edit), Ok(expected));
    }
}

#[test]
fn an_automaton_is_drawn_from_nothing() {
    let (mut text, bits) = (String::from("automaton\n"), Alphabet::parse("0, 1").unwrap());
    for _ in 0..2 {
        text = edited(&text, AddState(&AutomatonEdit::unused_name(&text).unwrap())).unwrap();
    }
    assert_eq!(text, "automaton\ninit q0\nstates q1\n");
    for edit in [ToggleEdge("q0", "q1"), ToggleEdge("q0", "q0")] {
        text = edit.apply(&text, Some(&bits), &ample()).unwrap();
    }
    assert_eq!(text, "automaton\ninit q0\nq0 -> q1 on \"0\"\nq0 -> q0 on \"1\"\n");
}

#[test]
fn refusals() {
    for (edit, words) in [
        (ToggleInitial("p"), "only initial"),
        (RenameState("p", "q"), "already"),
        (RenameState("p", ""), "one line"),
        (ToggleEdge("p", "r"), "no state `r`"),
        (SetGuard("p", "q", "d"), "not a letter"),
        (SetGuard("p", "q", "F a"), "temporal"),
        (SetGuard("p", "q", "a\ninit q"), "one line"),
        (SetGuard("p", "q", "a # b"), "comment"),
        (SetGuard("p", "q", "a /* b */"), "comment"),
    ] {
        assert!(edited(TEXT, edit).unwrap_err().message.contains(words), "{edit:?}");
    }
}

/// Each state by its name, with whether it is initial, whether it accepts, and its guards by their targets.
type Graph = BTreeMap<String, (bool, bool, BTreeMap<String, BTreeSet<String>>)>;

fn graph(text: &str) -> Graph {
    let (automaton, _) = read(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    let mut graph = Graph::new();
    for (number, state) in automaton.states.iter().enumerate() {
        let mut edges = BTreeMap::<_, BTreeSet<_>>::new();
        for edge in &state.edges {
            let guards = edges.entry(automaton.states[edge.target].name.clone()).or_default();
            guards.insert(boolean(&automaton.formulas, edge.guard));
        }
        graph
            .insert(state.name.clone(), (automaton.initial.contains(&number), !state.sets.is_empty(), edges));
    }
    graph
}

/// Makes the edit, unless it has to be refused.
fn edit_graph(graph: &mut Graph, edit: AutomatonEdit) -> Option<()> {
    match edit {
        AddState(name) => graph.insert(name.into(), Default::default()).is_none().then_some(())?,
        RemoveState(state) => {
            graph.remove(state)?;
            graph.values_mut().for_each(|it| _ = it.2.remove(state));
        }
        RenameState(state, name) => {
            let moved = graph.remove(state)?;
            graph.insert(name.into(), moved).is_none().then_some(())?;
            for (_, _, edges) in graph.values_mut() {
                let guards = edges.remove(state);
                edges.extend(guards.map(|guards| (name.into(), guards)));
            }
        }
        ToggleInitial(state) => {
            graph.get_mut(state)?.0 ^= true;
            graph.values().any(|it| it.0).then_some(())?
        }
        ToggleAccepting(state) => graph.get_mut(state)?.1 ^= true,
        ToggleEdge(from, to) => {
            let guard = if graph.get(from)?.2.contains_key(to) { "" } else { "true" };
            edit_graph(graph, SetGuard(from, to, guard))?
        }
        SetGuard(from, to, guard) => {
            graph.get(to)?;
            let edges = &mut graph.get_mut(from)?.2;
            edges.remove(to);
            edges.extend((!guard.is_empty()).then(|| (to.into(), [guard.into()].into())));
        }
    }
    Some(())
}

#[test]
fn edits_agree_with_a_graph() {
    const NAMES: [&str; 6] = ["p", "q", "r", "on", "accept", "# s"];
    for_seeds(200, |random| {
        let mut text =
            String::from("automaton\nq -> p r, q on a # first\naccept\nq -> p on!a;\nr -> r, r on b");
        let mut expected = graph(&text);
        for _ in 0..30 {
            let [s, t] = [(); 2].map(|()| NAMES[random.below(NAMES.len())]);
            let guard = ["", "a", "!b"][random.below(3)];
            let edits = [
                AddState(s),
                RemoveState(s),
                RenameState(s, t),
                ToggleInitial(s),
                ToggleAccepting(s),
                ToggleEdge(s, t),
                SetGuard(s, t, guard),
            ];
            let (edit, mut next) = (edits[random.below(edits.len())], expected.clone());
            if edit_graph(&mut next, edit).is_none() {
                assert!(edited(&text, edit).is_err(), "{text}\n{edit:?}");
                continue;
            }
            text = edited(&text, edit).unwrap_or_else(|error| panic!("{text}\n{edit:?}: {error}"));
            expected = graph(&text);
            // Where no initial state is left, any one takes over.
            if !next.values().any(|it| it.0) {
                next.iter_mut().filter(|(name, _)| expected[*name].0).take(1).for_each(|(_, it)| it.0 = true);
            }
            assert_eq!(expected, next, "{text}\n{edit:?}");
        }
        assert!(text.contains("# first"));
    });
}
