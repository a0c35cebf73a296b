//! The breakpoint construction with its two sets.

use super::frame::MAX_ROWS;
use super::illustrator::Illustrator;
use super::origins::Origins;
use crate::automata::breakpoint::{Breakpoint, written};
use crate::automata::explicit::Automaton;
use crate::automata::theorem2::subscript;
use crate::automata::translate;
use crate::budget::Limited;
use crate::draw::{Graph, State};
use crate::explain::highlights::merge;
use crate::explain::output::{Format, Picture, PictureKind, Piece, Table};
use crate::explain::wording::code;
use crate::logic::FormulaId;
use crate::prelude::*;

/// If the sets of any state are longer, their members get short names.
const MAX_DETAIL: usize = 24;
/// More short names than this stand only in the table.
const MAX_CAPTIONED: usize = 6;

/// The breakpoint construction, and the alternating automaton that it starts from.
pub(in crate::explain) struct Unreduced {
    alternating: Automaton,
    pub buchi: Breakpoint,
}

impl Illustrator<'_> {
    pub fn unreduced(&mut self, formula: FormulaId) -> Limited<Unreduced> {
        self.within_sight(|formulas, budget| {
            let alternating = translate::alternating(formulas, &[formula], budget)?;
            Ok(Unreduced { buchi: Breakpoint::new(formulas, &alternating, budget)?, alternating })
        })
    }

    pub fn breakpoint(&mut self, formula: FormulaId, subject: &str) -> Limited<Picture> {
        let unreduced = self.unreduced(formula)?;
        let (Breakpoint { automaton, sets }, members) = (&unreduced.buchi, &unreduced.alternating.states);
        let title = format!("Büchi automaton for {subject}, unreduced");
        let mut picture =
            self.framed(PictureKind::Nba, title, automaton, &self.formulas.props_to_read(formula));
        if self.view.format == Format::Hoa {
            return Ok(picture);
        }
        picture.caption +=
            ". Each has two sets: all that is owed, and what has not accepted since the last breakpoint";
        let (mut table, keys) = self.sets(&unreduced, 0..sets.len());
        let is_long = automaton
            .states
            .iter()
            .flat_map(|state| &state.name)
            .any(|name| name.chars().count() > MAX_DETAIL);
        let has_short_names = is_long && self.view.explain;
        let short = |member| format!("ψ{}", subscript(member));
        if has_short_names {
            let row = |(member, keys): (usize, &String)| {
                let texts = [short(member), members[member].name.clone().unwrap_or_default()];
                texts.map(|text| Piece { text, keys: keys.clone() }).into()
            };
            let legend = keys.iter().enumerate().take(MAX_ROWS).map(row);
            table.rows.splice(..0, legend);
            picture.legend = legend_lines(table.rows.iter().take(members.len()));
            for row in table.rows.iter().take(members.len()).filter(|_| members.len() <= MAX_CAPTIONED) {
                picture.caption += &format!(". {} is {}", row[0].text, code(&row[1].text));
            }
        }
        let mut graph = Graph { edges: self.edges(automaton).collect(), ..Graph::default() };
        for (index, (state, sets)) in automaton.states.iter().zip(sets).enumerate() {
            graph.states.push(State {
                key: format!("nba-{index}"),
                name: format!("q{index}"),
                detail: if has_short_names {
                    written(sets, &short)
                } else {
                    state.name.clone().unwrap_or_default()
                },
                initial: index == 0,
                accepting: state.accepting,
                keys: state_keys(index, &sets[0], &keys),
                ..State::default()
            });
        }
        picture.table = self.view.explain.then_some(table);
        Ok(picture.of_graph(self.view, graph))
    }

    /// The two sets of these states, and the highlight keys of all that can be in a set.
    pub(super) fn sets(
        &mut self,
        unreduced: &Unreduced,
        states: impl Iterator<Item = usize>,
    ) -> (Table, Vec<String>) {
        let members = &unreduced.alternating.states;
        let origins = Origins::new(&mut self.formulas, members[0].formula());
        let keys: Vec<_> = members
            .iter()
            .map(|state| origins.keys(&self.formulas, &self.highlights, state.formula()))
            .collect();
        let row = |index: usize| {
            let keys = state_keys(index, &unreduced.buchi.sets[index][0], &keys);
            let texts = [
                format!("q{index}"),
                unreduced.buchi.automaton.states[index].name.clone().unwrap_or_default(),
            ];
            texts.map(|text| Piece { text, keys: keys.clone() }).into()
        };
        let rows = states.take(MAX_ROWS).map(row).collect();
        (Table { columns: ["name".into(), "stands for".into()].into(), rows }, keys)
    }
}

/// A sentence for each row of short name and meaning.
pub(super) fn legend_lines<'a>(rows: impl Iterator<Item = &'a Vec<Piece>>) -> Vec<String> {
    rows.map(|row| format!("{} is {}.", row[0].text, code(&row[1].text))).collect()
}

fn state_keys(state: usize, members: &[usize], keys: &[String]) -> String {
    let mut all = format!("b{state}");
    members.iter().for_each(|&member| merge(&mut all, &keys[member]));
    all
}
