//! Lassos for the answer, and their timelines.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::draw::{self, Cell, Column, Timeline, Tint};
use crate::explain::highlights::Highlights;
use crate::explain::output::{Block, Lasso, Picture, PictureKind, Step};
use crate::explain::view::Context;
use crate::explain::wording::count;
use crate::interner::Interner;
use crate::library::{Formula, Word};
use crate::logic::{self, Formulas};
use crate::order::Order;
use crate::syntax::{self, Notation};

/// The most rows of a timeline. The propositions of the formula come first.
const MAX_ROWS: usize = 40;

impl Lasso {
    pub(in crate::explain) fn of(steps: logic::Lasso<Step>, propositions: Vec<String>) -> Self {
        let letters = steps.map(|step| step.props.clone());
        let word = syntax::print_word(&letters.prefix, &letters.cycle, &propositions, Notation::Ascii);
        Self { prefix: steps.prefix, cycle: steps.cycle, propositions, word, ..Self::default() }
    }

    /// The propositions of the formulas come first, in each letter too.
    pub(in crate::explain) fn of_word(word: &Word, formulas: &[&Formula]) -> Self {
        let mut names = Interner::default();
        for name in formulas.iter().flat_map(|formula| formula.propositions()).chain(word.propositions()) {
            names.intern(name);
        }
        let step = |letter: &Vec<String>| {
            let mut props = letter.clone();
            props.order_by_key(|name| names.find(&name.as_str()));
            Step { props, ..Step::default() }
        };
        Self::of(word.letters.map(step), names.values().iter().copied().map(String::from).collect())
    }
}

/// The lasso with the id of its timeline, and that timeline, if it is wanted. Each pump stands for so many `rounds`.
pub(in crate::explain) fn shown(
    context: Context,
    lasso: Lasso,
    id: &str,
    title: &str,
    rounds: usize,
) -> (Lasso, Option<Picture>) {
    if !context.view.wants(id) {
        return (lasso, None);
    }
    let mut timeline = timeline(context, &lasso, title);
    let pumps = lasso.blocks.iter().filter_map(|block| block.pump);
    timeline.pumps =
        pumps.map(|pump| draw::Pump { positions: pump.start..pump.end, rounds, is_blamed: false }).collect();
    timeline.blocks = lasso.blocks.iter().map(Into::into).collect();
    timeline.windows.extend(lasso.window.iter().map(|window| draw::Window {
        positions: window.start..window.end,
        caption: window.caption.clone(),
        ..draw::Window::default()
    }));
    let caption = match lasso.prefix.len() {
        steps if lasso.cycle.is_empty() => format!("A path through {}", count(steps, "state")),
        0 => format!("A loop of {}", count(lasso.cycle.len(), "step")),
        steps => format!("{}, then a loop of {}", count(steps, "step"), lasso.cycle.len()),
    };
    let picture =
        Picture { states: timeline.columns.len(), caption, ..Picture::titled(id, PictureKind::Lasso, title) };
    (Lasso { picture: Some(id.into()), ..lasso }, Some(picture.drawn(context.view, || timeline.draw())))
}

/// A column for each step, a row for each proposition and each variable.
pub(in crate::explain) fn timeline(context: Context, lasso: &Lasso, title: &str) -> Timeline {
    let mut formulas = Formulas::default();
    let highlights = Highlights::of(context, &logic::lower(&mut formulas, &context.formula.tree, 0));
    let truths = |name: &String| draw::Row {
        name: name.clone(),
        cells: lasso.steps().map(|step| Cell::Truth(step.props.contains(name))).collect(),
        keys: highlights.proposition(&formulas, name).into(),
        ..draw::Row::default()
    };
    let variables = lasso.steps().next().map_or(&[][..], |step| &step.variables);
    let values = variables.iter().enumerate().map(|(index, variable)| draw::Row {
        name: variable.name.clone(),
        heading: if index == 0 { "variables".into() } else { String::new() },
        cells: lasso.steps().map(|step| Cell::Value(step.variables[index].value.clone())).collect(),
        ..draw::Row::default()
    });
    let column = |step: &Step| Column { state: step.state.clone().unwrap_or_default(), ..Column::default() };
    Timeline {
        title: title.into(),
        columns: lasso.steps().map(column).collect(),
        rows: lasso.propositions.iter().take(MAX_ROWS).map(truths).chain(values.take(MAX_ROWS)).collect(),
        loop_start: (!lasso.cycle.is_empty()).then_some(lasso.prefix.len()),
        ..Timeline::default()
    }
}

pub(super) fn tint(color: bool) -> Tint {
    if color { Tint::Hatched } else { Tint::Plain }
}

impl From<&Block> for draw::Block {
    fn from(block: &Block) -> Self {
        Self { positions: block.start..block.end, tint: tint(block.color) }
    }
}
