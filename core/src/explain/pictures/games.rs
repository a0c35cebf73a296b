//! The parity automaton, the game on it, and the machine that wins.

use super::frame::label;
use super::illustrator::Illustrator;
use crate::automata::explicit::Automaton;
use crate::draw::{Edge, Graph, Shape, State, Tint};
use crate::explain::output::{Format, Picture, PictureKind};
use crate::explain::view::Context;
use crate::explain::wording::{self, count};
use crate::interner::Interner;
use crate::library::{Controller, Synthesis, Valuation};
use crate::logic::FormulaId;
use crate::prelude::*;
use crate::synth::{GameGraph, Player};

impl Illustrator<'_> {
    pub fn parity(&self, automaton: &Automaton, formula: FormulaId, subject: &str) -> Picture {
        let picture = self.parity_frame(automaton, formula, subject);
        if self.view.format == Format::Hoa {
            return picture;
        }
        let states = (0..automaton.states.len()).map(|state| numbered("dpa", state)).collect();
        picture
            .of_graph(self.view, Graph { states, edges: self.edges(automaton).collect(), ..Graph::default() })
    }

    pub(super) fn parity_frame(&self, automaton: &Automaton, formula: FormulaId, subject: &str) -> Picture {
        let title = format!("Parity automaton for {subject}");
        let mut picture =
            self.framed(PictureKind::Dpa, title, automaton, &self.formulas.props_to_read(formula));
        picture.caption += ". A run accepts if the greatest priority that it sees again and again is even";
        if self.view.format != Format::Hoa {
            picture.legend.push("A run accepts if its greatest recurring priority is even.".into());
        }
        picture
    }

    /// The whole game, or the part that is played while the winner keeps to the strategy.
    pub fn game(&self, id: &str, game: &GameGraph, is_whole: bool) -> Picture {
        let tint = |winner| if winner == Player::System { Tint::Plain } else { Tint::Hatched };
        let (mut graph, mut shown) = (Graph::default(), Interner::default());
        shown.intern(0);
        while let Some(&number) = shown.get(graph.states.len()) {
            let (from, vertex) = (graph.states.len(), &game.vertices[number]);
            let mut state = numbered("game", number);
            state.shape = if vertex.owner == Player::System { Shape::Round } else { Shape::Square };
            graph.states.push(State { tint: is_whole.then(|| tint(vertex.winner)), ..state });
            let edges: Vec<_> =
                if is_whole { vertex.edges.iter().collect() } else { game.played(number).collect() };
            graph.edges.extend(edges.into_iter().enumerate().map(|(index, edge)| Edge {
                marks: edge.priority.iter().map(ToString::to_string).collect(),
                lit: is_whole && vertex.winning_move() == Some(index),
                ..arrow(from, shown.intern(edge.target) as usize, label(&self.formulas, edge.label))
            }));
        }
        let (title, note) = if is_whole {
            let regions =
                [(Player::System, "the controller wins"), (Player::Environment, "the environment wins")];
            graph.legend = regions.map(|(winner, words)| (tint(winner), words.into())).into();
            ("Parity game", "; winning moves are lit")
        } else {
            ("What the strategy uses of the game", "")
        };
        let mut picture = Picture::titled(id, PictureKind::Game, title)
            .at(self.values.clone())
            .sized(graph.states.len(), graph.edges.len());
        picture.caption = format!(
            "{}, {}. The environment moves at squares and the controller at circles{note}",
            wording::vertices(picture.states),
            count(picture.edges, "edge")
        );
        picture.of_graph(self.view, graph)
    }
}

/// A winner's machine as it is shown.
pub(in crate::explain) struct Transducer<'a> {
    pub controller: &'a Controller,
    /// The values of the open parameters that it is for.
    pub values: Valuation,
    /// If it is read off a game that is shown too: the vertex of each state, whose name and key the state takes.
    pub vertices: Option<&'a [usize]>,
}

impl<'a> Transducer<'a> {
    pub fn of(synthesis: &'a Synthesis) -> Self {
        let values = match synthesis {
            Synthesis::Realizable { valuation, .. } | Synthesis::NoBound { valuation, .. } => {
                valuation.clone()
            }
            Synthesis::Unrealizable { .. } => Valuation::new(),
        };
        Self { controller: synthesis.winner(), values, vertices: None }
    }

    pub fn state(&self, state: usize) -> State {
        self.vertices.map_or_else(|| numbered("machine", state), |vertices| numbered("game", vertices[state]))
    }

    /// A machine that moves first has what it writes in its states. `current` is the state of play.
    pub fn picture(&self, context: Context, id: &str, title: &str, current: Option<usize>) -> Picture {
        let (view, controller) = (context.view, self.controller);
        let (Controller { formulas, machine, .. }, moves_first) = (controller, controller.moves_first());
        let edges = machine.states.iter().map(|reactions| reactions.len()).sum();
        let mut picture = Picture::titled(id, PictureKind::Machine, title)
            .at(context.values(&self.values))
            .sized(machine.states.len(), edges);
        picture = picture.also_as(&[Format::Hoa, Format::Aiger]);
        picture.caption += if moves_first {
            ". A state shows what it sets, an edge what it then reads"
        } else {
            ". An edge shows what it reads / what it sets"
        };
        match view.format {
            Format::Hoa => return Picture { content: controller.named_hoa(&picture.name()), ..picture },
            Format::Aiger => {
                // A line `c` starts the comments of AIGER. Not each program reads those, so they are only for people.
                let notes =
                    picture.notes().into_iter().filter(|_| view.explain).map(|note| format!("c\n{note}\n"));
                return Picture { content: controller.aiger() + &notes.collect::<String>(), ..picture };
            }
            _ => {}
        }
        let mut graph = Graph { focus: current.into_iter().collect(), ..Graph::default() };
        for (from, reactions) in machine.states.iter().enumerate() {
            let written = |index: usize| wording::letter(&formulas.names(&reactions[index].writes));
            let detail = if moves_first { written(0) } else { String::new() };
            graph.states.push(State { detail, selected: current == Some(from), ..self.state(from) });
            graph.edges.extend(reactions.iter().enumerate().map(|(index, reaction)| {
                let guard = label(formulas, reaction.guard);
                arrow(
                    from,
                    reaction.target,
                    if moves_first { guard } else { format!("{guard} / {}", written(index)) },
                )
            }));
        }
        picture.of_graph(view, graph)
    }
}

/// A state of the parity automaton lights up with its vertex in the game, and with its state in the strategy.
pub(super) fn numbered(picture: &str, number: usize) -> State {
    State {
        keys: if picture == "machine" { String::new() } else { format!("q{number}") },
        key: format!("{picture}-{number}"),
        name: number.to_string(),
        initial: number == 0,
        ..State::default()
    }
}

fn arrow(from: usize, to: usize, label: String) -> Edge {
    Edge { from, to: [to].into(), label, ..Edge::default() }
}
