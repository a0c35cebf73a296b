//! Lassos for the answer, and their timelines.

use crate::draw::{self, Cell, Column, Timeline, Tint};
use crate::explain::highlights::Highlights;
use crate::explain::output::{Block, Lasso, Picture, PictureKind, Step};
use crate::explain::view::Context;
use crate::explain::wording::count;
use crate::interner::Interner;
use crate::library::{Valuation, Word};
use crate::logic;
use crate::prelude::*;
use crate::syntax::{self, Notation};

/// The value of an input in the last state of a finite path.
pub(in crate::explain) const NO_INPUT: &str = "–";
/// The most rows of a timeline. The propositions of the formula come first.
const MAX_ROWS: usize = 40;
/// Variables that never change get rows only up to so many in all.
const FEW_VARIABLES: usize = 12;
/// The most columns that repeat the cycle.
const MAX_REPEATED: u64 = 16;

impl Lasso {
    pub(in crate::explain) fn of(steps: logic::Lasso<Step>, propositions: Vec<String>) -> Self {
        let letters = steps.map(|step| step.props.clone());
        let word = syntax::print_word(&letters.prefix, &letters.cycle, &propositions, Notation::Ascii);
        Self { prefix: steps.prefix, cycle: steps.cycle, propositions, word, ..Self::default() }
    }

    /// These propositions come first, in each letter too.
    pub(crate) fn of_word(word: &Word, propositions: &[&str]) -> Self {
        let mut names = Interner::default();
        for name in propositions.iter().copied().chain(word.propositions()) {
            names.intern(name);
        }
        let step = |letter: &Vec<String>| {
            let mut props = letter.clone();
            props.sort_by_key(|name| names.find(&name.as_str()));
            Step { props, ..Step::default() }
        };
        Self::of(word.letters.map(step), names.values().copied().map(String::from).collect())
            .in_letters(word.has_alphabet.then_some(&word.over))
    }

    /// The same lasso in these letters, if it is over an alphabet.
    pub(in crate::explain) fn in_letters(self, letters: Option<&[String]>) -> Self {
        let Some(letters) = letters else { return self };
        let [prefix, cycle] =
            [&self.prefix, &self.cycle].map(|steps| Vec::from_iter(steps.iter().map(|it| it.props.clone())));
        let word = syntax::print_letters(&prefix, &cycle, Notation::Ascii);
        Self { word, propositions: letters.into(), has_alphabet: true, ..self }
    }
}

/// How many more rounds of the cycle a timeline writes out to show a position: none if that takes too many columns.
pub(in crate::explain) fn rounds_to_reach(length: usize, cycle: usize, position: u64) -> usize {
    let rounds = (position + 1).saturating_sub(length as u64).div_ceil(cycle.max(1) as u64);
    if rounds * cycle as u64 <= MAX_REPEATED { rounds as usize } else { 0 }
}

/// What a timeline is called, and how it is to be read.
#[derive(Clone, Copy)]
pub(in crate::explain) struct Heading<'a> {
    pub id: &'a str,
    pub title: &'a str,
    /// The values of the open parameters that it holds for. There are none if it holds for all.
    pub values: &'a Valuation,
    /// How many rounds of its cycle each pump stands for.
    pub rounds: usize,
}

impl<'a> Heading<'a> {
    pub fn new(id: &'a str, title: &'a str, values: &'a Valuation) -> Self {
        Self { id, title, values, rounds: 1 }
    }
}

/// The lasso with the id of its timeline, and that timeline, if it is wanted.
pub(in crate::explain) fn shown(
    context: Context,
    lasso: Lasso,
    heading: Heading,
) -> (Lasso, Option<Picture>) {
    if !context.view.wants(heading.id) {
        return (lasso, None);
    }
    let picture = picture(context, &lasso, heading, true);
    (Lasso { picture: Some(heading.id.into()), ..lasso }, Some(picture))
}

/// The same for a timeline of a coloured lasso that leaves out the colours, and the pumps that delay nothing.
pub(in crate::explain) fn uncolored(
    context: Context,
    lasso: &mut Lasso,
    heading: Heading,
) -> Option<Picture> {
    let id = format!("{}-uncolored", heading.id);
    let picture = (!lasso.blocks.is_empty() && context.view.wants(&id))
        .then(|| picture(context, lasso, Heading { id: &id, ..heading }, false))?;
    lasso.uncolored = Some(id);
    Some(picture)
}

fn picture(
    context: Context,
    lasso: &Lasso,
    Heading { id, title, values, rounds }: Heading,
    is_colored: bool,
) -> Picture {
    let (cells, delaying) =
        lasso.fault.as_ref().map_or((&[][..], &[][..]), |fault| (&fault.cells, &fault.blocks));
    let last =
        cells.iter().map(|cells| cells.end - 1).chain(lasso.window.iter().map(|window| window.start)).max();
    let (length, cycle) = (lasso.steps().count(), lasso.cycle.len());
    let more =
        if lasso.blocks.is_empty() { rounds_to_reach(length, cycle, last.unwrap_or(0) as u64) } else { 0 };
    let mut timeline = timeline(context, lasso, title);
    timeline.repeat_loop(more);

    for (index, block) in lasso.blocks.iter().enumerate() {
        let is_blamed = delaying.contains(&index);
        let pump = block.pump.filter(|_| is_colored || is_blamed || delaying.is_empty());
        timeline.pumps.extend(pump.map(|pump| draw::Pump {
            positions: pump.start..pump.end,
            rounds,
            is_blamed,
        }));
        timeline.blocks.extend(is_colored.then(|| block.into()));
    }
    timeline.windows.extend(lasso.window.iter().map(|window| draw::Window {
        positions: window.start..window.end,
        caption: window.caption.clone(),
        ..draw::Window::default()
    }));
    for cells in cells {
        let row = lasso.propositions.iter().take(MAX_ROWS).position(|name| *name == cells.proposition);
        timeline.blamed.extend(row.map(|row| draw::Blamed { row, positions: cells.start..cells.end }));
    }

    let mut caption = match lasso.prefix.len() {
        steps if cycle == 0 => format!("A path through {}", count(steps, "state")),
        0 => format!("A loop of {}", count(cycle, "step")),
        steps => format!("{}, then a loop of {cycle}", count(steps, "step")),
    };
    if more > 0 {
        caption += &format!(", written out {} times", more + 1);
    } else if !timeline.blocks.is_empty() {
        caption += ". Each block has a pump, and ends at a changepoint";
    }
    let shown = shown_variables(lasso).len();
    if let Some(others @ 1..) = lasso.steps().next().map(|step| step.variables.len() - shown) {
        let which = if shown < MAX_ROWS { " without a change" } else { "" };
        caption += &format!(". Not shown: {}{which}", count(others, "variable"));
    }
    let picture =
        Picture { states: timeline.columns.len(), caption, ..Picture::titled(id, PictureKind::Lasso, title) };
    picture.at(context.values(values)).drawn(context.view, || timeline.draw())
}

impl Timeline {
    /// Writes out so many more rounds of the loop, of which the last is the one that repeats.
    fn repeat_loop(&mut self, rounds: usize) {
        let Some(start) = &mut self.loop_start else { return };
        let round = *start..self.columns.len();
        *start += rounds * round.len();
        for _ in 0..rounds {
            self.columns.extend_from_within(round.clone());
            self.rows.iter_mut().for_each(|row| row.cells.extend_from_within(round.clone()));
        }
    }
}

/// A column for each step, a row for each proposition and each variable.
pub(in crate::explain) fn timeline(context: Context, lasso: &Lasso, title: &str) -> Timeline {
    let stored = &context.formula.stored;
    let highlights = Highlights::of(context, &stored.lowered);
    let truths = |name: &String| draw::Row {
        name: name.clone(),
        cells: lasso.steps().map(|step| Cell::Truth(step.props.contains(name))).collect(),
        keys: highlights.proposition(&stored.formulas, name).into(),
        ..draw::Row::default()
    };
    let variables = lasso.steps().next().map_or(&[][..], |step| &step.variables);
    let values = shown_variables(lasso).into_iter().enumerate().map(|(row, index)| draw::Row {
        name: variables[index].name.clone(),
        heading: if row == 0 { "variables".into() } else { String::new() },
        cells: lasso.steps().map(|step| Cell::Value(step.variables[index].value.clone())).collect(),
        ..draw::Row::default()
    });
    let column = |step: &Step| Column {
        state: step.state.clone().unwrap_or_default(),
        key: step.key(),
        ..Column::default()
    };
    Timeline {
        title: title.into(),
        columns: lasso.steps().map(column).collect(),
        rows: lasso.propositions.iter().take(MAX_ROWS).map(truths).chain(values).collect(),
        loop_start: (!lasso.cycle.is_empty()).then_some(lasso.prefix.len()),
        ..Timeline::default()
    }
}

/// The indices of the variables that have a row, ascending.
fn shown_variables(lasso: &Lasso) -> Vec<usize> {
    let first = lasso.steps().next().map_or(&[][..], |step| &step.variables);
    let changes = |&index: &usize| {
        lasso.steps().map(|step| &step.variables[index]).any(|it| it.changed && it.value != NO_INPUT)
    };
    let (mut shown, constant): (Vec<_>, Vec<_>) = (0..first.len()).partition(changes);
    shown.truncate(MAX_ROWS);
    shown.extend(constant.into_iter().take(FEW_VARIABLES.saturating_sub(shown.len())));
    shown.sort_unstable();
    shown
}

pub(in crate::explain) fn tint(color: bool) -> Tint {
    if color { Tint::Hatched } else { Tint::Plain }
}

impl From<&Block> for draw::Block {
    fn from(block: &Block) -> Self {
        Self { positions: block.start..block.end, tint: tint(block.color) }
    }
}
