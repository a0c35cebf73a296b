//! Lassos for the answer, and their timelines.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::api::inquiry::Inquiry;
use crate::api::wording::count;
use crate::api::{Block, Lasso, Picture, PictureKind, Step};
use crate::draw::{self, Cell, Column, Timeline, Tint};
use crate::logic::{self, Letter, explain};
use crate::syntax::{self, Notation};

/// The most rows of a timeline. The propositions of the formula come first.
const MAX_ROWS: usize = 40;

impl Lasso {
    pub(in crate::api) fn of(steps: logic::Lasso<Step>, propositions: Vec<String>) -> Self {
        let letters = steps.map(|step| step.props.clone());
        let word = syntax::print_word(&letters.prefix, &letters.cycle, Notation::Ascii);
        Self { prefix: steps.prefix, cycle: steps.cycle, propositions, word, ..Self::default() }
    }
}

impl Inquiry<'_> {
    /// The user's propositions among these.
    pub fn shown(&self, props: impl IntoIterator<Item = logic::PropId>) -> Vec<String> {
        let own = props.into_iter().filter(|&prop| !self.formulas.is_fresh(prop));
        own.map(|prop| self.formulas.prop_name(prop).into()).collect()
    }

    pub fn word_lasso(&self, word: &logic::Lasso<Letter>) -> Lasso {
        let steps = word.map(|letter| Step { props: self.shown(letter.iter().copied()), ..Step::default() });
        Lasso::of(steps, self.shown(self.formulas.props()))
    }

    /// Adds the timeline of a lasso to the answer, if it is wanted. Each pump stands for so many `rounds`.
    pub fn show_lasso(&mut self, lasso: &mut Lasso, id: &str, title: &str, rounds: usize) {
        if !self.wants(id) {
            return;
        }
        let mut timeline = self.timeline(lasso, title);
        let pumps = lasso.blocks.iter().filter_map(|block| block.pump);
        timeline.pumps = pumps.map(|pump| draw::Pump { positions: pump.start..pump.end, rounds }).collect();
        timeline.blocks = lasso.blocks.iter().map(Into::into).collect();
        timeline.windows.extend(lasso.window.iter().map(|window| draw::Window {
            positions: window.start..window.end,
            caption: window.caption.clone(),
            ..draw::Window::default()
        }));
        let caption = match lasso.prefix.len() {
            0 => format!("A loop of {}", count(lasso.cycle.len(), "step")),
            steps => format!("{}, then a loop of {}", count(steps, "step"), lasso.cycle.len()),
        };
        let picture = Picture {
            states: timeline.columns.len(),
            caption,
            ..Picture::titled(id, PictureKind::Lasso, title)
        };
        self.show(picture, || timeline.draw());
        lasso.picture = Some(id.into());
    }

    /// A column for each step, a row for each proposition and each variable.
    pub fn timeline(&self, lasso: &Lasso, title: &str) -> Timeline {
        let truths = |name: &String| draw::Row {
            name: name.clone(),
            cells: lasso.steps().map(|step| Cell::Truth(step.props.contains(name))).collect(),
            links: self.keys.proposition(&self.formulas, name).into(),
            ..draw::Row::default()
        };
        let variables = lasso.steps().next().map_or(&[][..], |step| &step.variables);
        let values = variables.iter().enumerate().map(|(index, variable)| draw::Row {
            name: variable.name.clone(),
            heading: if index == 0 { "variables".into() } else { String::new() },
            cells: lasso.steps().map(|step| Cell::Value(step.variables[index].value.clone())).collect(),
            ..draw::Row::default()
        });
        let column =
            |step: &Step| Column { state: step.state.clone().unwrap_or_default(), ..Column::default() };
        Timeline {
            title: title.into(),
            columns: lasso.steps().map(column).collect(),
            rows: lasso.propositions.iter().take(MAX_ROWS).map(truths).chain(values.take(MAX_ROWS)).collect(),
            loop_start: (!lasso.cycle.is_empty()).then_some(lasso.prefix.len()),
            ..Timeline::default()
        }
    }
}

pub(in crate::api) fn blocks(colors: impl IntoIterator<Item = bool>) -> Vec<Block> {
    let stretches = explain::stretches(colors).into_iter();
    stretches
        .map(|(positions, color)| Block { start: positions.start, end: positions.end, color, pump: None })
        .collect()
}

pub(super) fn tint(color: bool) -> Tint {
    if color { Tint::Hatched } else { Tint::Plain }
}

impl From<&Block> for draw::Block {
    fn from(block: &Block) -> Self {
        Self { positions: block.start..block.end, tint: tint(block.color) }
    }
}
