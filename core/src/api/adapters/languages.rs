//! What is asked of an automaton or an ω-regular expression, and differs from what is asked of a formula.

use crate::api::asked::Asked;
use crate::api::request::Question;
use crate::api::response::{AutomatonEdge, AutomatonState, LanguageSummary, Response, Verdict};
use crate::explain::acceptance::Acceptance;
use crate::explain::output::{Lasso, Trace};
use crate::explain::pictures::languages::{letters, written};
use crate::explain::{Context, languages};
use crate::library::{Input, Language, Result, Satisfiability};
use crate::model::{Format, WrittenAutomaton, WrittenState};
use crate::portfolio::unless_given_up;
use crate::prelude::*;

/// The most states that a summary lists.
const MAX_LISTED: usize = 300;

pub(super) fn parse(asked: Asked, language: &Language, response: &mut Response) -> Result<()> {
    let (context, text) = (asked.about(&language.formula), asked.text(Input::Formula));
    let is_plain = language.expression.is_none() && Format::of(text) != Format::Hoa;
    let plain = language.automaton.iter().filter(|_| is_plain);
    let listed = |it: &WrittenAutomaton| {
        (0..it.states.len().min(MAX_LISTED)).map(|n| state(context, it, n, text)).collect()
    };
    response.formula = language.expression.as_ref().map(|_| language.to_string());
    response.parameters = Some(Default::default());
    response.language = Some(LanguageSummary {
        description: languages::description(context, language)?,
        alphabet: asked.solver.alphabet.iter().flat_map(|alphabet| alphabet.letters()).cloned().collect(),
        propositions: language.propositions().into_iter().map(String::from).collect(),
        states: plain.flat_map(|it| -> Vec<_> { listed(it) }).collect(),
    });
    response.pictures.extend(written(context, language));
    Ok(())
}

fn state(context: Context, automaton: &WrittenAutomaton, number: usize, text: &str) -> AutomatonState {
    let WrittenState { name, sets, edges } = &automaton.states[number];
    let mut edges: Vec<_> = edges.iter().collect();
    edges.sort_by_key(|edge| edge.target);
    let edges = edges.chunk_by(|a, b| a.target == b.target).take(MAX_LISTED).map(|parallel| {
        let guards: Vec<_> = parallel.iter().map(|edge| edge.guard).collect();
        let read = context
            .solver
            .alphabet
            .iter()
            .flat_map(|alphabet| letters(&automaton.formulas, &guards, alphabet));
        let typed: Vec<_> = parallel.iter().filter_map(|edge| Some(edge.span?.of(text).trim())).collect();
        let to = automaton.states[parallel[0].target].name.clone();
        AutomatonEdge { to, guard: typed.join(", "), letters: read.map(String::from).collect() }
    });
    let (initial, accepting) = (automaton.initial.contains(&number), !sets.is_empty());
    AutomatonState { name: name.clone(), key: name.clone(), initial, accepting, edges: edges.collect() }
}

/// The verdict on a word, and for more than [`Question::Eval`] the runs.
pub(super) fn run(asked: Asked, language: &Language, response: &mut Response) -> Result<()> {
    let (context, question) = (asked.about(&language.formula), asked.request.question);
    let word = asked.word(Input::Word)?;
    let holds = asked.solver.accepts(language, &word)?;
    let (verdict, sentence) = (
        if holds { Verdict::Holds } else { Verdict::Fails },
        format!("The word {}.", language.verdict(holds)),
    );
    response.conclude(verdict, sentence.clone());
    let Some(acceptance) = Acceptance::new(context, language, &word)? else { return Ok(()) };
    let is_shown = question != Question::Eval;
    response.conclude(verdict, format!("{sentence} {}", acceptance.reason(is_shown)).trim_end().into());
    if is_shown {
        let (walk, pictures) = acceptance.shown();
        (response.walks, response.pictures) = ([walk].into(), pictures);
    }
    let (own, mentioned) = (language.propositions(), word.propositions());
    if question == Question::Trace {
        response.trace = Some(Trace { word: Lasso::of_word(&word, &own), ..Trace::default() });
    }
    let is_foreign =
        !word.has_alphabet && !own.is_empty() && !own.iter().any(|name| mentioned.contains(name));
    if question == Question::Run
        && asked.request.explain
        && is_foreign
        && let Some(Satisfiability::Sat(found)) = unless_given_up(asked.solver.silent().find_word(language))?
    {
        response.witness = Some(Lasso::of_word(&found.word, &own));
    }
    Ok(())
}
