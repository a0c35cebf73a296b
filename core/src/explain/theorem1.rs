//! Theorem 1 step by step: the deterministic automaton, the elimination of states, and the formula.

use super::languages::over;
use super::output::{Format, Picture, PictureKind, Stage};
use super::pictures::languages::{WRITTEN, written};
use super::pictures::{Illustrator, Pictures};
use super::view::Context;
use super::wording::{self, count};
use crate::automata::explicit::Acceptance;
use crate::draw::{Edge, Graph, State};
use crate::language::Small;
use crate::language::theorem1::{Case, Construction, Edges, Elimination, Place, construct};
use crate::library::{Language, Result, in_full};
use crate::logic::{FormulaId, Formulas, RegexId, Style};
use crate::prelude::*;

/// With more cases than this, their eliminations are not shown.
const MOST_CASES: usize = 4;

pub(crate) struct Theorem1 {
    pub formula: String,
    pub sentence: String,
    pub stages: Vec<Stage>,
    pub pictures: Pictures,
}

/// With a `stage`, each picture of an elimination stops after so many states.
pub(crate) fn theorem1(context: Context, language: &Language, stage: Option<u32>) -> Result<Theorem1> {
    let ((mut illustrator, instance), Context { solver, view, .. }) = (Illustrator::new(context)?, context);
    let formulas = &mut illustrator.formulas;
    let sigma = &mut solver.sigma(formulas, &solver.budget)?;
    let built = construct(&language.stored(&instance, formulas, sigma)?, formulas, sigma)?;
    let formula = in_full(formulas, built.formula)?;
    let length = format!("{} characters", wording::large_count(formula.chars().count() as f64));
    let (over, at) = (over(context), wording::at(&context.parameters().set));
    let sentence = format!(
        "This formula of LDL has the same words{over} as the {}{at}. It has {length}.",
        language.noun()
    );
    let mut answer = Theorem1 { formula, sentence, stages: Vec::new(), pictures: Pictures::default() };
    if !view.explain && view.picture.is_none() {
        return Ok(answer);
    }

    let small = Small { automaton: built.automaton.clone(), acceptance: Acceptance::Parity };
    let automaton =
        if view.format == Format::Hoa { small.exact(formulas, sigma) } else { small.brief(formulas, sigma) }?;
    let (stages, pictures) = (&mut answer.stages, &mut answer.pictures.shown);
    if let (Some(automaton), Some(_)) = (&language.automaton, &language.expression) {
        let explanation = "Thompson's construction gives an automaton for the expression. It accepts at the end of each match under an `ω`.";
        let stage = Stage::new("Büchi automaton", explanation, count(automaton.states.len(), "state"));
        stages.push(Stage { pictures: [WRITTEN.into()].into(), ..stage });
        pictures.extend(written(context, language));
    }
    let stage_of_automaton =
        Stage::new("Deterministic automaton", &deterministic(&built), count(automaton.states.len(), "state"));
    stages.push(Stage { pictures: ["dpa".into()].into(), ..stage_of_automaton });
    pictures.extend(
        view.wants("dpa").then(|| illustrator.numbered(&automaton, &format!("the {}", language.noun()))),
    );

    let formulas = &illustrator.formulas;
    for (index, case) in built.cases.iter().enumerate().filter(|_| built.cases.len() <= MOST_CASES) {
        let number = if built.cases.len() == 1 { String::new() } else { (index + 1).to_string() };
        for (name, elimination, title, explanation) in parts(&built, case, index) {
            let (id, name) = (format!("{name}{}", index + 1), format!("{name}{number}"));
            let states = elimination.steps.len().checked_sub(1);
            let size = states.map_or("too many states to show".into(), |states| {
                format!("{} to eliminate", count(states, "state"))
            });
            stages.push(Stage {
                formula: Some(format!("{name} = {}", expression(formulas, elimination.regex, Style::PAPER))),
                pictures: states.map(|_| id.clone()).into_iter().collect(),
                ..Stage::new(&format!("{name}: {title}"), &explanation, size)
            });
            if states.is_some() && view.wants(&id) {
                pictures.push(eliminated(
                    context,
                    formulas,
                    elimination,
                    Picture::titled(id, PictureKind::Elimination, format!("Eliminating states for {name}")),
                    stage,
                ));
            }
        }
    }
    let with_formula = |title, explanation: &str, formula: FormulaId| Stage {
        formula: Some(Style::PAPER.formula(formulas, formula)),
        ..Stage::new(
            title,
            explanation,
            format!("size {}", wording::large_count(formulas.size(formula) as f64)),
        )
    };
    stages.push(with_formula("The formula", &joined(&built), built.literal));
    if built.formula != built.literal {
        let explanation = "`⟨r; a⟩tt` is `⟨r⟩a`, and a star just before `tt` asks for nothing. In a small formula, each part in turn is \
            also left out or replaced by `tt*`, and the change stays if the formula still has the words of the automaton.";
        stages.push(with_formula("Shortened", explanation, built.formula));
    }
    Ok(answer)
}

fn deterministic(built: &Construction) -> String {
    let cases = match (built.cases.len(), built.is_negated) {
        (0, false) => "No cycle has an even priority as its greatest, so no word is accepted.".into(),
        (0, true) => "No cycle has an odd priority as its greatest, so no word is rejected.".into(),
        (cases, false) => format!(
            "A run accepts if the greatest priority that it sees again and again is even. Here that makes {}.",
            count(cases, "case")
        ),
        (cases, true) => format!(
            "The rejected words are shorter to describe here. A run rejects if the greatest priority that it sees again and again is odd, which makes {}.",
            count(cases, "case")
        ),
    };
    format!(
        "LDL has no `ω`, and can only say what follows on all matches or on some. That is enough if each word has just one \
         run, so the automaton is made deterministic, and then small. {cases}"
    )
}

/// The expressions of a case, each with its name, a title and an explanation.
fn parts<'a>(
    built: &Construction,
    case: &'a Case,
    index: usize,
) -> Vec<(&'static str, &'a Elimination, String, String)> {
    let (state, priority) = (case.state, built.automaton.shown_priority(case.priority));
    let lead = match case.is_first_visit {
        true => {
            "lead to it for the first time. That is enough, as every way back to it can be part of a round"
        }
        false => "lead to it, at any visit, since a run may do anything before its rounds begin",
    };
    let prefix = format!("The case is about state {state}. These are the words that {lead}.");
    let has_earlier = built.cases[..index].iter().any(|earlier| earlier.priority == case.priority);
    let round = format!(
        "A round starts in state {state}, and ends as soon as an edge with priority {priority} leads back there. It takes no edge \
         with a greater priority{}. So no round is the start of a longer one.{}",
        if has_earlier { ", and none that ends a round of an earlier case" } else { "" },
        if case.prefix.regex == RegexId::EMPTY {
            " The run starts in this state, so `r` is empty."
        } else {
            ""
        },
    );
    let prefix = (case.prefix.regex != RegexId::EMPTY)
        .then(|| ("r", &case.prefix, format!("the way to state {state}"), prefix));
    prefix.into_iter().chain([("s", &case.round, format!("a round from state {state}"), round)]).collect()
}

fn joined(built: &Construction) -> String {
    let mut text = String::from(
        "A case is `r; s^ω`. No round is the start of another, so `s^ω` is `[s*]⟨s⟩tt`: after any number of rounds comes one \
         more. That makes `⟨r⟩[s*]⟨s⟩tt`.",
    );
    if built.cases.len() != 1 {
        text += &format!(" The formula is the disjunction of {}.", count(built.cases.len(), "case"));
    }
    if built.is_negated {
        text += " It is then negated, since the cases are those of the rejected words.";
    }
    text
}

fn expression(formulas: &Formulas, regex: RegexId, style: Style) -> String {
    if regex == RegexId::EMPTY { "ε".into() } else { style.regex(formulas, regex) }
}

/// The next state to go is selected, and the edges that the last one has changed are lit.
fn eliminated(
    context: Context,
    formulas: &Formulas,
    elimination: &Elimination,
    picture: Picture,
    stage: Option<u32>,
) -> Picture {
    let last = elimination.steps.len() - 1;
    let step = stage.map_or(last, |stage| last.min(stage as usize));
    let ((gone, edges), next) =
        (&elimination.steps[step], elimination.steps.get(step + 1).and_then(|next| next.0));
    let before: &Edges = &elimination.steps[step.saturating_sub(1)].1;
    let mut places: Vec<_> = edges.keys().flat_map(|&(from, to)| [from, to]).collect();
    places.sort_unstable();
    places.dedup();
    let state = |&place: &Place| {
        let name = match place {
            Place::Start => "start".into(),
            Place::State(state) => state.to_string(),
            Place::End => "end".into(),
        };
        let (initial, accepting, selected) =
            (place == Place::Start, place == Place::End, Some(place) == next.map(Place::State));
        State {
            key: format!("{}-{name}", picture.id),
            name,
            initial,
            accepting,
            selected,
            ..State::default()
        }
    };
    let index = |place| places.partition_point(|&other| other < place);
    let edge = |(&(from, to), &regex): (&(Place, Place), &RegexId)| Edge {
        from: index(from),
        to: [index(to)].into(),
        label: expression(formulas, regex, Style { length: 60, ..Style::PAPER }),
        light: regex == RegexId::EMPTY,
        lit: before.get(&(from, to)) != Some(&regex),
        ..Edge::default()
    };
    let graph = Graph {
        states: places.iter().map(state).collect(),
        edges: edges.iter().map(edge).collect(),
        ..Graph::default()
    };
    let done = gone.map_or("The words lead from `start` to `end`".into(), |state| {
        format!("State {state} is gone: each way into it, round its loop and out again is now one edge")
    });
    let caption = match next {
        Some(state) => format!("{done}. Next goes state {state}"),
        None => format!("{done}. The last edge has the expression"),
    };
    let legend =
        (step < last).then(|| format!("After {step} of {}.", count(last, "state"))).into_iter().collect();
    let sized = picture.sized(graph.states.len(), graph.edges.len());
    Picture { caption, legend, stages: Some(last as u32), ..sized }.of_graph(context.view, graph)
}
