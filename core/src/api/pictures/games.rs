//! The parity automaton, the game on it, and the machine that wins.

use alloc::format;
use alloc::string::{String, ToString};

use crate::api::export::{Hoa, aiger, machine_hoa};
use crate::api::inquiry::Inquiry;
use crate::api::{Format, Picture, PictureKind, wording};
use crate::automata::parity::ParityGraph;
use crate::draw::{Edge, Graph, Shape, State, Tint};
use crate::logic::FormulaId;
use crate::synth::{GameGraph, Machine, Player};

impl Inquiry<'_> {
    pub fn show_parity(&mut self, automaton: &ParityGraph, formula: FormulaId, subject: &str) {
        let edges = || automaton.edges.iter().flatten();
        let mut picture = Picture::titled("dpa", PictureKind::Dpa, format!("Parity automaton for {subject}"));
        picture = picture.sized(automaton.edges.len(), edges().count()).also_as(&[Format::Hoa]);
        picture.caption += ". A run accepts if the greatest priority that it sees again and again is even";
        if self.format() == Format::Hoa {
            let priorities = edges().map(|edge| edge.priority + 1).max().unwrap_or(1);
            let props = self.alphabet(formula);
            let mut hoa = Hoa::new(&self.formulas, &props);
            hoa.acceptance(
                &format!("parity max even {priorities}"),
                &format!("{priorities} {}", max_even(priorities)),
            );
            hoa.header("properties", "trans-labels explicit-labels trans-acc colored complete deterministic");
            for edges in &automaton.edges {
                hoa.state(None, &[]);
                edges.iter().for_each(|edge| hoa.edge(edge.label, &[edge.target], &[edge.priority]));
            }
            picture.content = hoa.finish(&picture.title);
            return self.response.pictures.push(picture);
        }
        let mut graph = Graph::default();
        for (from, edges) in automaton.edges.iter().enumerate() {
            graph.states.push(numbered("dpa", from));
            graph.edges.extend(edges.iter().map(|edge| Edge {
                marks: [edge.priority.to_string()].into(),
                ..arrow(from, edge.target, self.label(edge.label))
            }));
        }
        self.show_graph(picture, graph);
    }

    pub fn show_game(&mut self, game: &GameGraph) {
        let tint = |winner| if winner == Player::System { Tint::Plain } else { Tint::Hatched };
        let mut graph = Graph::default();
        for (from, vertex) in game.vertices.iter().enumerate() {
            let shape = if vertex.owner == Player::System { Shape::Round } else { Shape::Square };
            graph.states.push(State { shape, tint: Some(tint(vertex.winner)), ..numbered("game", from) });
            graph.edges.extend(vertex.edges.iter().map(|edge| Edge {
                marks: edge.priority.iter().map(ToString::to_string).collect(),
                lit: edge.is_strategy,
                ..arrow(from, edge.target, self.label(edge.label))
            }));
        }
        let regions =
            [(Player::System, "the controller wins"), (Player::Environment, "the environment wins")];
        graph.legend = regions.map(|(winner, words)| (tint(winner), words.into())).into();
        let mut picture = Picture::titled("game", PictureKind::Game, "Parity game")
            .sized(graph.states.len(), graph.edges.len());
        picture.caption +=
            ". The environment moves at squares and the controller at circles; winning moves are lit";
        self.show_graph(picture, graph);
    }

    /// A machine that moves first has what it writes in its states. `current` is the state of play.
    pub fn machine_picture(
        &mut self,
        machine: &Machine,
        title: &str,
        moves_first: bool,
        current: Option<usize>,
    ) -> Picture {
        let edges = machine.states.iter().map(|reactions| reactions.len()).sum();
        let mut picture =
            Picture::titled("machine", PictureKind::Machine, title).sized(machine.states.len(), edges);
        picture = picture.also_as(&[Format::Hoa, Format::Aiger]);
        picture.caption += if moves_first {
            ". A state shows what it sets, an edge what it then reads"
        } else {
            ". An edge shows what it reads / what it sets"
        };
        match self.format() {
            Format::Hoa => {
                return Picture { content: machine_hoa(&mut self.formulas, machine, title), ..picture };
            }
            Format::Aiger => return Picture { content: aiger(&self.formulas, machine), ..picture },
            _ => {}
        }
        let mut graph = Graph { focus: current.into_iter().collect(), ..Graph::default() };
        for (from, reactions) in machine.states.iter().enumerate() {
            let written = |index: usize| wording::letter(&self.names(&reactions[index].writes));
            let detail = if moves_first { written(0) } else { String::new() };
            graph.states.push(State { detail, selected: current == Some(from), ..numbered("machine", from) });
            graph.edges.extend(reactions.iter().enumerate().map(|(index, reaction)| {
                let guard = self.label(reaction.guard);
                arrow(
                    from,
                    reaction.target,
                    if moves_first { guard } else { format!("{guard} / {}", written(index)) },
                )
            }));
        }
        self.graph_picture(picture, graph)
    }
}

fn numbered(picture: &str, number: usize) -> State {
    State {
        key: format!("{picture}-{number}"),
        name: number.to_string(),
        initial: number == 0,
        ..State::default()
    }
}

fn arrow(from: usize, to: usize, label: String) -> Edge {
    Edge { from, to: [to].into(), label, ..Edge::default() }
}

/// The condition `parity max even` in the one spelling that HOA allows for it.
fn max_even(priorities: u32) -> String {
    (1..priorities).fold("Inf(0)".into(), |lower, priority| {
        let lower = if priority == 1 { lower } else { format!("({lower})") };
        if priority % 2 == 0 {
            format!("Inf({priority}) | {lower}")
        } else {
            format!("Fin({priority}) & {lower}")
        }
    })
}
