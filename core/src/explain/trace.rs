//! A formula on a word: the verdict, and a table with the truth of each subformula.

use super::coloring::{Colors, coloring};
use super::diagnosis::Suspect;
use super::matches::{matches, modal};
use super::on_word::OnWord;
use super::outline::{Item, Outline};
use super::output::{Cell, Lasso, Picture, PictureKind, Row, Trace};
use super::pictures::lasso::timeline;
use super::reason::{Reasoner, Rows};
use super::view::Context;
use super::{vacuity, wording};
use crate::draw;
use crate::library::{Instance, Message, Result, Valuation, Word};
use crate::logic::explain::Explainer;
use crate::logic::{Evaluation, FormulaId, Formulas, Open};
use crate::prelude::*;
use crate::syntax::excerpt;

const MAX_ROWS: usize = 200;
const MAX_OPENED: usize = 8;

/// `values` are those of the open parameters at which the word satisfies the formula, or `None` if there are none.
pub(crate) fn verdict(context: Context, word: &Word, values: Option<&Valuation>) -> Result<String> {
    let parameters = context.parameters();
    let at = wording::at(&parameters.set);
    let Some(values) = values else {
        let (every, fault) =
            (wording::for_values("every", &parameters), Suspect::new(word, None).diagnose(context)?);
        return Ok(format!("The word violates the formula{at}{every}. {}", fault.sentence).trim_end().into());
    };
    let mut sentences =
        vacuity::sentences(context, "on this word", &|solver, absence| solver.evaluate(absence, word))?;
    // In the page, a note that comes and goes would move the table while its cells are clicked.
    // The verdict has room for one more sentence, and the rest are rare enough to be notes there too.
    let kept = usize::from(context.view.explain).min(sentences.len());
    sentences.drain(kept..).for_each(|sentence| context.solver.note(Message::new(sentence)));
    sentences.insert(0, format!("The word satisfies the formula{at}{}.", wording::with(values)));
    Ok(sentences.join(" "))
}

/// The truth table at these values of the open parameters, with the reason for a cell, the matches in the `opened`
/// rows and the effect of a colouring.
pub(crate) fn table(
    context: Context,
    word: &Word,
    values: &Valuation,
    cell: Option<Cell>,
    opened: &[usize],
    colors: Option<Colors>,
) -> Result<(Trace, Vec<Picture>)> {
    let ((mut formulas, instance), budget) =
        (Instance::new(context.formula, context.solver)?, &context.solver.budget);
    let lasso = Lasso { valuation: values.clone(), ..Lasso::of_word(word, &context.formula.propositions()) };
    // The evaluator takes a parameter without a value as unbounded, which on a lasso is "every value".
    let valuation = instance.set.clone().into_iter().chain(instance.ids(values)).collect();
    let (word, outline) =
        (&word.in_store(&mut formulas), Outline::of(&context.formula.tree, &instance.lowered));
    let (rows, mut evaluation) = (rows(context, &outline), Evaluation::new(word, &valuation));
    evaluation.add(&formulas, instance.lowered.formula, budget)?;

    let row = |&(entry, id): &_| row(&formulas, &outline, entry, evaluation.truths(id));
    let mut trace = Trace { word: lasso, rows: rows.iter().map(row).collect(), ..Trace::default() };
    let cell = cell.filter(|cell| cell.row < rows.len() && cell.position < word.len());
    if let Some(cell) = cell {
        let explainer = Explainer { formulas: &formulas, word, evaluation: &evaluation, budget };
        let mut reason = Reasoner { explainer, outline: &outline, rows: &rows }.reason(cell)?;
        let (within, mut used) = (Open::of(&formulas, rows[cell.row].1), context.values(values));
        let within = || within.diamonds.iter().chain(&within.boxes).map(|&param| formulas.param_name(param));
        used.retain(|name, _| within().any(|own| own == name));
        if !used.is_empty() {
            reason.sentence = format!("With {}, {}", wording::shown_values(&used), reason.sentence);
        }
        trace.reason = Some(reason);
    }

    let on = OnWord { context, outline: &outline, rows: &rows, word, valuation: &valuation, table: &trace };
    let (mut all_matches, mut pictures) = (Vec::new(), Vec::new());
    for row in (0..rows.len()).filter(|row| trace.rows[*row].has_regex && opened.contains(row)) {
        if all_matches.len() == MAX_OPENED {
            context
                .solver
                .note(Message::new(format!("Only the first {MAX_OPENED} opened rows show their matches.")));
            break;
        }
        let selected = cell.filter(|cell| cell.row == row).map(|cell| cell.position);
        let (matches, picture) = matches(on, &mut formulas, &evaluation, row, selected)?;
        all_matches.push(matches);
        pictures.extend(picture);
    }
    if let Some(colors) = colors
        && let Some(colored) = coloring(on, &mut formulas, colors)?
    {
        trace.rows.iter_mut().zip(colored.relativized).for_each(|(row, values)| row.relativized = values);
        trace.coloring = Some(colored.coloring);
        pictures.extend(colored.picture);
    }
    trace.matches = all_matches;
    if context.view.wants("trace") {
        pictures.insert(0, picture(context, &trace, cell, matches!(colors, Some(Colors::Painted(_)))));
        trace.word.picture = Some("trace".into());
    }
    Ok((trace, pictures))
}

/// Each subformula once, where it first stands. A constant needs no row.
fn rows(context: Context, outline: &Outline) -> Rows {
    let mut rows = Rows::new();
    for (index, entry) in outline.entries.iter().enumerate() {
        let Item::Formula(_, id) = entry.item else { continue };
        let is_dull = index > 0 && matches!(id, FormulaId::TRUE | FormulaId::FALSE);
        if is_dull
            || rows.iter().any(|&(known, same)| same == id && outline.shown(known) == outline.shown(index))
        {
            continue;
        }
        if rows.len() == MAX_ROWS {
            context
                .solver
                .note(Message::new(format!("The table shows only the first {MAX_ROWS} subformulas.")));
            break;
        }
        rows.push((index, id));
    }
    rows
}

fn picture(context: Context, trace: &Trace, cell: Option<Cell>, is_painted: bool) -> Picture {
    let mut timeline = timeline(context, &trace.word, "The truth of each subformula on the word");
    let cells = |values: &[bool]| values.iter().copied().map(draw::Cell::Holds).collect();
    let subformulas = trace.rows.iter().filter(|row| !trace.word.propositions.contains(&row.formula));
    for (index, row) in subformulas.enumerate() {
        timeline.rows.push(draw::Row {
            name: row.formula.clone(),
            heading: if index == 0 { "subformulas".into() } else { String::new() },
            cells: cells(&row.values),
            keys: row.keys.clone(),
        });
        timeline.rows.extend(row.relativized.as_ref().map(|values| draw::Row {
            name: "its rel".into(),
            cells: cells(values),
            ..draw::Row::default()
        }));
    }
    timeline.blocks =
        trace.coloring.iter().filter(|_| is_painted).flat_map(|it| &it.blocks).map(Into::into).collect();
    timeline.selected = cell.map(|cell| cell.position);
    let picture = Picture::titled("trace", PictureKind::Lasso, &timeline.title);
    let picture = picture.at(context.values(&trace.word.valuation));
    Picture { states: timeline.columns.len(), ..picture }.drawn(context.view, || timeline.draw())
}

fn row(formulas: &Formulas, outline: &Outline, entry: usize, values: Vec<bool>) -> Row {
    let around = outline.ancestry(entry).skip(1);
    let depth = around.filter(|&index| matches!(outline.entries[index].item, Item::Formula(..))).count();
    Row {
        formula: excerpt(outline.shown(entry)),
        keys: outline.keys(entry),
        depth,
        values,
        relativized: None,
        has_regex: modal(formulas, outline, entry).is_some(),
    }
}
