//! Theorem 1 step by step: the deterministic automaton, the elimination of states, and the formula.

use super::languages::over;
use super::output::{Format, Picture, Stage};
use super::pictures::Illustrator;
use super::pictures::elimination::{eliminated, expression};
use super::pictures::languages::{WRITTEN, written};
use super::view::{Context, View};
use super::wording::{self, count, large_count};
use crate::automata::explicit::Acceptance;
use crate::budget::Limited;
use crate::language::Small;
use crate::language::theorem1::{Case, Construction, Elimination, construct};
use crate::library::{Language, Result, in_full};
use crate::logic::{FormulaId, Formulas, RegexId, Style};
use crate::prelude::*;

/// The eliminations of further cases are not shown.
const MOST_CASES: usize = 4;

#[derive(Default)]
pub(crate) struct Steps {
    pub stages: Vec<Stage>,
    pub pictures: Vec<Picture>,
}

impl Steps {
    /// A stage with the id of its picture, which is there if it is wanted.
    fn add(&mut self, stage: Stage, id: &str, picture: Option<Picture>) {
        self.stages.push(Stage { pictures: [stage.pictures, vec![id.into()]].concat(), ..stage });
        self.pictures.extend(picture);
    }
}

/// A sentence about the formula, and the formula. The deterministic automaton is among the steps even if there is no formula.
/// With a `stage`, each picture of an elimination stops after so many states.
pub(crate) fn theorem1(
    context: Context,
    language: &Language,
    stage: Option<u32>,
) -> Result<(Limited<[String; 2]>, Steps)> {
    let ((mut illustrator, instance), Context { solver, view, .. }) = (Illustrator::new(context)?, context);
    let (formulas, mut steps) = (&mut illustrator.formulas, Steps::default());
    let sigma = &mut solver.sigma(formulas, &solver.budget)?;
    let automaton = language.stored(&instance, formulas, sigma)?.deterministic(formulas, sigma)?;
    let small = Small { automaton, acceptance: Acceptance::Parity };
    let is_shown = view.explain || view.picture.is_some();
    let write = if view.format == Format::Hoa { Small::exact } else { Small::brief };
    let shown = is_shown.then(|| write(&small, formulas, sigma)).transpose()?;
    let built = construct(&small.automaton, formulas, sigma);
    let formula = built.as_ref().map_err(|&reason| reason).and_then(|built| in_full(formulas, built.formula));
    let answer = formula.map(|formula| [sentence(context, language, &formula), formula]);
    let Some(shown) = shown else { return Ok((answer, steps)) };

    if let (Some(automaton), Some(_)) = (&language.automaton, &language.expression) {
        let explanation = "Thompson's construction gives an automaton for the expression. It accepts at the end of each \
            match under an `ω`.";
        let stage = Stage::new("Büchi automaton", explanation, count(automaton.states.len(), "state"));
        steps.add(stage, WRITTEN, written(context, language));
    }
    let explanation = deterministic(built.as_ref().ok());
    let picture = view.wants("dpa").then(|| illustrator.numbered(&shown, language));
    steps.add(
        Stage::new("Deterministic automaton", &explanation, count(shown.states.len(), "state")),
        "dpa",
        picture,
    );
    if let (Ok(built), Ok(_)) = (&built, &answer) {
        steps.add_cases(built, &small, &illustrator.formulas, view, stage);
        steps.add_formulas(built, &illustrator.formulas);
    }
    Ok((answer, steps))
}

fn sentence(context: Context, language: &Language, formula: &str) -> String {
    let (over, at) = (over(context), wording::at(&context.parameters().set));
    let given = if language.formula().is_some() { "given formula" } else { language.noun() };
    let length = length(formula);
    format!("Theorem 1 gives a formula of {length} with the same words{over} as the {given}{at}.")
}

fn length(formula: &str) -> String {
    large_count(formula.chars().count() as f64) + " characters"
}

fn deterministic(built: Option<&Construction>) -> String {
    let cases = match built
        .map(|built| (count(built.cases.len(), "case"), built.cases.is_empty(), built.is_negated))
    {
        None => "The expressions can be exponentially long in the number of its states.".into(),
        Some((_, true, false)) => {
            "No cycle has an even priority as its greatest, so no word is accepted.".into()
        }
        Some((_, true, true)) => {
            "No cycle has an odd priority as its greatest, so no word is rejected.".into()
        }
        Some((cases, _, false)) => {
            format!(
                "A run accepts if the greatest priority that it sees again and again is even. That makes {cases} here."
            )
        }
        Some((cases, _, true)) => format!(
            "The rejected words are shorter to describe here. A run rejects if the greatest priority that it sees again \
             and again is odd, which makes {cases}."
        ),
    };
    format!(
        "LDL has no `ω`, and can only say what follows on all matches or on some. That is enough if each word has just one \
         run, so the automaton is made deterministic, and then small. {cases}"
    )
}

impl Steps {
    fn add_cases(
        &mut self,
        built: &Construction,
        small: &Small,
        formulas: &Formulas,
        view: View,
        step: Option<u32>,
    ) {
        for (index, case) in built.cases.iter().enumerate().take(MOST_CASES) {
            let number = if built.cases.len() == 1 { String::new() } else { (index + 1).to_string() };
            let has_earlier = built.cases[..index].iter().any(|earlier| earlier.priority == case.priority);
            for (name, elimination, [title, explanation]) in parts(case, small, has_earlier) {
                let (id, name) = (format!("{name}{}", index + 1), format!("{name}{number}"));
                let states = elimination.steps.len().checked_sub(1);
                let size = states
                    .map_or("too many states to show".into(), |it| count(it, "state") + " to eliminate");
                let stage = Stage {
                    formula: Some(format!(
                        "{name} = {}",
                        expression(formulas, elimination.regex, Style::PAPER)
                    )),
                    pictures: ["dpa".into()].into(),
                    ..Stage::new(&format!("{name}: {title}"), &explanation, size)
                };
                match states {
                    Some(_) => self.add(
                        stage,
                        &id,
                        view.wants(&id).then(|| eliminated(view, formulas, elimination, [&id, &name], step)),
                    ),
                    None => self.stages.push(stage),
                }
            }
        }
    }

    fn add_formulas(&mut self, built: &Construction, formulas: &Formulas) {
        let stage = |title, explanation: &str, formula: FormulaId| Stage {
            formula: Some(Style::PAPER.formula(formulas, formula)),
            ..Stage::new(
                title,
                explanation,
                in_full(formulas, formula).map_or("over 1 MB".into(), |it| length(&it)),
            )
        };
        self.stages.push(stage("The formula", &joined(built), built.literal));
        if built.formula != built.literal {
            let explanation = "`⟨r; a⟩tt` is `⟨r⟩a`, and a star just before `tt` asks for nothing. In a small formula, each \
                part in turn is also left out or replaced by `tt*`, and the change stays if the formula still has the \
                words of the automaton.";
            self.stages.push(stage("Shortened", explanation, built.formula));
        }
    }
}

/// The expressions of a case, each with its name, a title and an explanation.
fn parts<'a>(
    case: &'a Case,
    small: &Small,
    has_earlier: bool,
) -> Vec<(&'static str, &'a Elimination, [String; 2])> {
    let (state, priority) = (case.state, small.automaton.shown_priority(case.priority));
    let has_prefix = case.prefix.regex != RegexId::EMPTY;
    let lead = match case.is_first_visit {
        true => "for the first time. That is enough, as every way back to it can be part of a round",
        false => "at any visit, since a run may do anything before its rounds begin",
    };
    let prefix = [
        format!("the way to state {state}"),
        format!("These are the words that lead to state {state}, {lead}."),
    ];
    let round = format!(
        "A round starts in state {state}, and ends as soon as an edge with priority {priority} leads back there. It takes no \
         edge with a greater priority{}. So no round is the start of a longer one.{}",
        if has_earlier { ", and none that ends a round of an earlier case" } else { "" },
        if has_prefix { "" } else { " The run starts in this state, so `r` is empty." },
    );
    let round = ("s", &case.round, [format!("a round from state {state}"), round]);
    has_prefix.then_some(("r", &case.prefix, prefix)).into_iter().chain([round]).collect()
}

fn joined(built: &Construction) -> String {
    if built.cases.is_empty() {
        return "With no case, the formula is a constant.".into();
    }
    let mut text = String::from(
        "A case is `r; s^ω`. No round is the start of another, so `s^ω` is `[s*]⟨s⟩tt`: after any number of rounds comes one \
         more. That makes `⟨r⟩[s*]⟨s⟩tt`.",
    );
    if built.cases.len() != 1 {
        text += &format!(" The formula is the disjunction of {}.", count(built.cases.len(), "case"));
    }
    if built.cases.len() > MOST_CASES {
        text += &format!(" The steps show the first {MOST_CASES}.");
    }
    if built.is_negated {
        text += " These are the rejected words, so it is negated, which turns each case into `[r]⟨s*⟩[s]ff`.";
    }
    text
}
