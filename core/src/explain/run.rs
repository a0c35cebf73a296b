//! A word stepped through the ε-NFAs, and its run through the alternating automaton.

use super::output::{self, Frame, Picture, PictureKind, Walk};
use super::pictures::{Illustrator, Pictures};
use super::translate::Manner;
use super::view::Context;
use super::wording::{self, brief, code, count};
use crate::automata::runs::{self, Configuration, MAX_LETTERS};
use crate::automata::thompson::Nfa;
use crate::automata::translate;
use crate::budget::{Budget, Limited};
use crate::check::AllWords;
use crate::draw::{Level, Run, Vertex};
use crate::library::{Instance, Result, Valuation, Word};
use crate::logic::{self, Evaluation, FormulaId, Formulas, Lasso, Letter};
use crate::portfolio::try_within;
use crate::prelude::*;

/// How many propositions an offered word shows, and what the search for it may spend.
const MAX_PROPS: usize = 6;
const EFFORT: u64 = 20_000;

/// The runs at these values of the open parameters. The ε-NFAs start at `position`. The paper's automaton is drawn too,
/// if the run is in that, since its states have only numbers.
pub(crate) fn runs(
    context: Context,
    word: &Word,
    values: &Valuation,
    position: usize,
    Manner { as_printed, stage }: Manner,
) -> Result<(Vec<Walk>, Pictures)> {
    let ((mut illustrator, instance), view) = (Illustrator::new(context)?, context.view);
    let (word, formula) = (&word.in_store(&mut illustrator.formulas), illustrator.at(&instance, values));
    let none = logic::Valuation::new();
    let mut evaluation = Evaluation::new(word, &none);
    evaluation.add(&illustrator.formulas, formula, &context.solver.budget)?;

    let (start, mut walks, mut pictures) =
        (word.advance(0, position as u32 as u64), Vec::new(), Pictures::default());
    for (id, nfa) in illustrator.nfas(formula) {
        let frames = frames(
            context,
            &illustrator.formulas,
            &nfa,
            word,
            &runs::configurations(&nfa, word, &evaluation, start),
        );
        pictures.shown.extend(view.wants(&id).then(|| illustrator.nfa(&id, &nfa, stage)));
        walks.push(Walk { picture: id, frames });
    }
    // A word that the automaton rejects has no accepting run, but the automaton of the negation has one.
    let (accepted, subject, title) = if evaluation.is_true(formula, 0) {
        (formula, "φ", "Accepting run")
    } else {
        (!formula, "¬φ", "Accepting run for the negation, as the word is rejected")
    };
    if view.wants("run") {
        pictures.add(
            view,
            "The run",
            run(context, &mut illustrator, (accepted, as_printed), title, word, &mut evaluation),
        )?;
    }
    if as_printed && (view.wants("afa") || illustrator.is_printed_picked()) {
        pictures.add(view, "The alternating automaton", illustrator.printed(accepted, subject, stage))?;
    }
    Ok((walks, pictures))
}

/// A word over the formula's own propositions, in place of one that has none of them. If it can, it satisfies the
/// formula and shows each proposition on its own.
pub(crate) fn better_word(context: Context, word: &Word) -> Result<Option<output::Lasso>> {
    let (names, mentioned) = (context.formula.propositions(), word.propositions());
    if !context.view.explain
        || word.has_alphabet
        || names.is_empty()
        || names.iter().take(MAX_PROPS).any(|it| mentioned.contains(it))
    {
        return Ok(None);
    }
    let (mut formulas, instance) = Instance::new(context.formula, context.solver)?;
    let props: Vec<_> = names.iter().take(MAX_PROPS).map(|name| formulas.prop(name)).collect();
    let [alone, somewhere] = [true, false].map(|is_alone| {
        let each = props.iter().map(|&prop| {
            let literals = props.iter().filter(|&&other| is_alone || other == prop);
            let literals: Vec<_> = literals.map(|&other| formulas.literal(other, other == prop)).collect();
            let letter = formulas.and(literals);
            formulas.eventually(letter)
        });
        let each: Vec<_> = each.collect();
        formulas.and(each)
    });
    let formula = instance.formula;
    for wish in [[formula, alone], [formula, somewhere], [formula, FormulaId::TRUE], [FormulaId::TRUE, alone]]
    {
        let wish = formulas.and(wish);
        let satisfy = |budget: &Budget| AllWords::default().satisfy(&mut formulas, wish, budget);
        if let Some(found) = try_within(&context.solver.budget, EFFORT, satisfy)?.flatten() {
            let Lasso { prefix, cycle } = found.word.map(|letter| formulas.names(letter));
            return Ok(Some(output::Lasso::of_word(
                &Word::new(prefix, cycle)?,
                &context.formula.propositions(),
            )));
        }
    }
    Ok(None)
}

fn frames(
    context: Context,
    formulas: &Formulas,
    nfa: &Nfa,
    word: &Lasso<Letter>,
    configurations: &[Configuration],
) -> Vec<Frame> {
    let frame = |(read, Configuration { position, states, failed, repeats }): (usize, &Configuration)| {
        let mut sentence = match read.checked_sub(1).map(|before| configurations[before].position) {
            None => format!("At position {position}, before any letter, the ε-edges are followed."),
            Some(before) => {
                format!(
                    "It reads {} at position {before}.",
                    code(&context.letter(&formulas.names(word.at(before))))
                )
            }
        };
        if !failed.is_empty() {
            let tests = wording::list(failed.iter().map(|&test| code(&brief(formulas, test))));
            sentence += &format!(" The way is barred where {tests} is tested, which is false here.");
        }
        let matched = states.contains(&nfa.whole().exit);
        sentence += &match (matched, read) {
            (true, 0) => " The final state is reached: the empty stretch matches.".into(),
            (true, read) => format!(" The final state is reached: a match of {}.", count(read, "letter")),
            _ if states.is_empty() => " No state is left, so nothing longer matches.".into(),
            _ => String::new(),
        };
        if !states.is_empty() {
            let names: Vec<_> = states.iter().map(ToString::to_string).collect();
            let noun = if names.len() == 1 { "state" } else { "states" };
            sentence += &format!(" It can be in {noun} {}.", names.join(", "));
        }
        sentence += if *repeats { " From here on it all repeats." } else { "" };
        Frame {
            position: *position,
            states: states.iter().map(ToString::to_string).collect(),
            matched,
            sentence,
            ..Frame::default()
        }
    };
    configurations.iter().enumerate().map(frame).collect()
}

fn run(
    context: Context,
    illustrator: &mut Illustrator,
    (accepted, as_printed): (FormulaId, bool),
    title: &str,
    word: &Lasso<Letter>,
    evaluation: &mut Evaluation,
) -> Limited<Picture> {
    let (automaton, states) = if as_printed {
        illustrator.printed_states(accepted)?
    } else {
        let automaton = illustrator
            .within_sight(|formulas, budget| translate::alternating(formulas, &[accepted], budget))?;
        let states = illustrator.alternating_states(&automaton).states;
        (automaton, states)
    };
    let found = illustrator.within_sight(|formulas, budget| {
        automaton.edges().try_for_each(|edge| evaluation.add(formulas, edge.label, budget))?;
        runs::accepting_run(&automaton, word, evaluation, budget)
    })?;
    let mut run = Run { title: title.into(), states, loop_start: found.loop_start, ..Run::default() };
    for &(position, ref level) in &found.levels {
        let vertices = level.iter().map(|&(state, edge)| Vertex {
            state,
            successors: Some(edge.targets.clone()),
            ..Vertex::default()
        });
        run.levels.push(Level {
            position,
            letter: context.letter(&illustrator.formulas.names(word.at(position))),
            vertices: vertices.collect(),
        });
    }
    let caption = match (found.loop_start, found.is_done) {
        (Some(_), _) => "Every branch that goes on for ever stays in accepting states".into(),
        (None, true) => format!("Every branch is done after {}", count(run.levels.len(), "letter")),
        (None, false) => format!("The first {MAX_LETTERS} letters"),
    };
    let picture =
        Picture { states: run.levels.len(), caption, ..Picture::titled("run", PictureKind::Run, title) };
    Ok(picture.at(illustrator.values.clone()).drawn(illustrator.view, || run.draw()))
}
