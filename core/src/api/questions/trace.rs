//! A formula on a word: its truth, and a table with the truth of each subformula.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::reason::Reasoner;
use crate::api::inquiry::{Inquiry, Outcome, Typed};
use crate::api::outline::{Item, Outline};
use crate::api::wording::{self, code};
use crate::api::{Cell, Input, Picture, PictureKind, Row, Trace, Verdict};
use crate::budget::Limited;
use crate::check::best_on_word;
use crate::draw;
use crate::logic::explain::Explainer;
use crate::logic::{Evaluation, FormulaId, Fragment, Lasso, Letter, Open, Valuation};
use crate::syntax::{self, excerpt};

const MAX_ROWS: usize = 200;

/// The rows of a truth table: for each, its entry in the outline and its formula.
pub(super) type Rows = Vec<(usize, FormulaId)>;

impl Inquiry<'_> {
    pub fn eval(&mut self) -> Outcome {
        let typed = self.formula(Input::Formula)?;
        self.refuse_stray_values(&[&typed])?;
        self.refuse_open(&typed)?;
        let word = self.word(Input::Word)?;
        self.note_slips(&typed, Input::Word);
        let holds = self.holds(typed.formula, &word, &Valuation::new())?;
        self.conclude_on_word(&typed, &word, holds)
    }

    pub fn trace(&mut self) -> Outcome {
        let typed = self.sole_formula()?;
        let word = self.word(Input::Word)?;
        self.note_slips(&typed, Input::Word);
        let open = self.values_for(&typed, &word)?;
        let mut valuation = typed.set.clone();
        valuation.extend(open.iter());

        let outline = Outline::of(&typed);
        let rows = self.rows(&outline);
        let mut evaluation = Evaluation::new(&word, &valuation);
        evaluation.add(&self.formulas, typed.lowered.formula, self.budget)?;
        let mut trace = Trace { word: self.word_lasso(&word), ..Trace::default() };
        trace.word.valuation = self.named(&typed.open, &open);
        trace.rows =
            rows.iter().map(|&(entry, id)| row(&outline, entry, truths(&evaluation, id, &word))).collect();
        if let Some(cell) =
            self.request.cell.filter(|cell| cell.row < rows.len() && cell.position < word.len())
        {
            let explainer = Explainer {
                formulas: &self.formulas,
                word: &word,
                evaluation: &evaluation,
                budget: self.budget,
            };
            trace.reason = Some(Reasoner { explainer, outline: &outline, rows: &rows }.reason(cell)?);
        }
        let holds = evaluation.is_true(typed.lowered.formula, 0);
        if let Some(colors) = &self.request.colors {
            let mut colors = colors.iter().copied();
            let colors = word.map(|_| colors.next().unwrap_or(false));
            trace.coloring = self.coloring(&typed, &word, &colors, &valuation, &rows, &mut trace.rows)?;
        }
        self.show_trace(&mut trace);
        self.response.trace = Some(trace);
        self.conclude_on_word(&typed, &word, holds)
    }

    pub fn conclude_on_word(&mut self, typed: &Typed, word: &Lasso<Letter>, holds: bool) -> Outcome {
        let at = wording::at(&self.set_values(typed));
        if holds {
            let values =
                self.response.valuation.as_ref().map(|values| format!(" with {}", wording::values(values)));
            self.conclude(
                Verdict::Holds,
                format!("The word satisfies the formula{at}{}.", values.unwrap_or_default()),
            );
        } else if typed.open.is_empty() {
            let reason = self.diagnose(typed.formula, word)?.map(|it| format!(" {}", it.sentence([].iter())));
            self.conclude(
                Verdict::Fails,
                format!("The word violates the formula{at}.{}", reason.unwrap_or_default()),
            );
        } else {
            let open = self.open_names(&typed.open);
            self.conclude(
                Verdict::Fails,
                format!("The word violates the formula{at}, for every value of {open}."),
            );
        }
        Ok(())
    }

    /// A name in the word that the formula lacks, close to one of the formula's, is probably a slip.
    pub fn note_slips(&mut self, typed: &Typed, word: Input) {
        let known: Vec<_> = typed.tree.propositions().into_iter().map(|(name, _)| name).collect();
        let others: Vec<_> = self.formulas.props().skip(known.len()).take(10).collect();
        for name in self.names(&others) {
            if let Some(meant) =
                syntax::closest(&name, known.iter().copied()).filter(|it| !self.text(word).contains(it))
            {
                self.note(format!(
                    "The word has {}, the formula {}. Are they meant to be the same?",
                    code(&name),
                    code(meant)
                ));
            }
        }
    }

    /// Reports the word's best valuations, and picks values for the open parameters: the first best ones, if any.
    ///
    /// On a lasso some bound is as good as none, and that is how the evaluator takes a parameter without a value.
    pub fn values_for(&mut self, typed: &Typed, word: &Lasso<Letter>) -> Limited<Valuation> {
        let all = Open::of(&self.formulas, typed.lowered.formula);
        let (formula, open) =
            if typed.open.is_empty() { (typed.lowered.formula, &all) } else { (typed.formula, &typed.open) };
        if open.is_empty() || open.fragment() == Fragment::IllFormed {
            return Ok(Valuation::new());
        }
        let best = best_on_word(&self.formulas, formula, word, self.budget)?;
        self.report_optimum(open, &best);
        match best.into_iter().next() {
            _ if typed.open.is_empty() => Ok(Valuation::new()),
            Some(first) => {
                self.response.valuation = Some(self.finite(open, &first));
                Ok(first)
            }
            None => Ok(open.valuation(word.len() as u32, 0)),
        }
    }

    /// Each subformula once, where it first stands. A constant needs no row.
    fn rows(&mut self, outline: &Outline) -> Rows {
        let mut rows = Rows::new();
        for (index, entry) in outline.entries.iter().enumerate() {
            let Item::Formula(_, id) = entry.item else { continue };
            let is_dull = index > 0 && matches!(id, FormulaId::TRUE | FormulaId::FALSE);
            if is_dull
                || rows
                    .iter()
                    .any(|&(known, same)| same == id && outline.shown(known) == outline.shown(index))
            {
                continue;
            }
            if rows.len() == MAX_ROWS {
                self.note(format!("The table shows only the first {MAX_ROWS} subformulas."));
                break;
            }
            rows.push((index, id));
        }
        rows
    }

    fn show_trace(&mut self, trace: &mut Trace) {
        if !self.wants("trace") {
            return;
        }
        trace.word.picture = Some("trace".into());
        let mut timeline = self.timeline(&trace.word, "The truth of each subformula on the word");
        let subformulas = trace.rows.iter().filter(|row| !trace.word.propositions.contains(&row.formula));
        timeline.rows.extend(subformulas.enumerate().map(|(index, row)| draw::Row {
            name: row.formula.clone(),
            heading: if index == 0 { "subformulas".into() } else { String::new() },
            cells: row.values.iter().copied().map(draw::Cell::Truth).collect(),
            links: row.keys.clone(),
        }));
        timeline.blocks = trace.coloring.iter().flat_map(|it| &it.blocks).map(Into::into).collect();
        timeline.selected =
            self.request.cell.map(|Cell { position, .. }| position).filter(|_| trace.reason.is_some());
        let picture = Picture::titled("trace", PictureKind::Lasso, timeline.title.clone());
        self.show(Picture { states: timeline.columns.len(), ..picture }, || timeline.draw());
    }
}

pub(super) fn truths(evaluation: &Evaluation, formula: FormulaId, word: &Lasso<Letter>) -> Vec<bool> {
    (0..word.len()).map(|position| evaluation.is_true(formula, position)).collect()
}

fn row(outline: &Outline, entry: usize, values: Vec<bool>) -> Row {
    let around = outline.ancestry(entry).skip(1);
    let depth = around.filter(|&index| matches!(outline.entries[index].item, Item::Formula(..))).count();
    Row {
        formula: excerpt(outline.shown(entry)),
        keys: outline.keys(entry),
        depth,
        values,
        relativized: None,
    }
}
