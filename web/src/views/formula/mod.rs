//! The field for a formula, an expression or an automaton: how it reads, its drawing, its parameters and its alphabet.

mod alphabet;
mod drawing;
mod file;
mod order;
mod parameters;
mod reading;

pub use alphabet::use_alphabet;
use drawing::drawing;
use file::use_dropped_file;
use order::use_steady_order;
pub use parameters::{Parameters, offer_values, open_parameters};
use pldl::api::{Exercise, Input, Question, Request, Writing, is_ctl};
use reading::{ReadsAs, reads_as_ctl};
use yew::prelude::*;

use super::chosen_run::use_run;
use super::walk::walked;
use crate::browser::{focus, is_focused};
use crate::engine::{Answer, Reply, Status, use_answer};
use crate::state::{Key, Mode, Sight, State, is_automaton, noun, use_store};
use crate::widgets::{Editor, Language, prose};

pub const EMPTY_DRAWING: &str = "automaton\ninit q0\n";

/// Parses the text of a key, unless it is blank or CTL that Check takes. Then Check itself says how it reads.
#[hook]
pub fn use_parse(field: Option<Key>) -> Answer {
    let store = use_store();
    let is_checked_ctl =
        |field| field == Key::Formula && store.mode() == Mode::Check && is_ctl(&store.text(field));
    use_answer(field.filter(|&field| !store.is_blank(field) && !is_checked_ctl(field)).map(|field| {
        let mut request = Request::new(Question::Parse, store.text(field).as_str());
        (request.explain, request.alphabet) = (true, store.alphabet_for(field));
        if has_comparison(&request.formula) && field != Key::Answer {
            add_other_texts(&mut request, &store, field);
        }
        request
    }))
}

/// Only then does the reading depend on other texts, and only then is it worth sending them at each keystroke.
fn has_comparison(formula: &str) -> bool {
    let signs = formula.replace("<=", "").replace("=>", "");
    signs.contains(['=', '≠']) || signs.contains("\\ne")
}

/// `n = 0` reads as `!n`, unless a model, a word or another formula of the open view says otherwise.
fn add_other_texts(request: &mut Request, state: &State, field: Key) {
    let other = |partner| state.text(if field == Key::Formula { partner } else { Key::Formula }).to_string();
    let has_model = matches!(state.choice(Key::Kind), Exercise::Bound | Exercise::Repair);
    match state.mode() {
        Mode::Check => {
            (request.model, request.assumption) = (state.text(Key::Model).to_string(), other(Key::Assumption))
        }
        Mode::Pipeline => request.model = state.text(Key::Model).to_string(),
        Mode::Author | Mode::Exercise if has_model => request.model = state.text(Key::Model).to_string(),
        Mode::Trace => request.word = state.shown(Key::Word).to_string(),
        Mode::Automata if state.get(Key::Run) => request.word = state.shown(Key::Word).to_string(),
        Mode::Compare => request.second = other(Key::Second),
        _ => {}
    }
}

#[derive(PartialEq, Properties)]
pub struct FormulaFieldProps {
    pub field: Key,
    pub label: AttrValue,
    pub testid: &'static str,
    #[prop_or_default]
    pub placeholder: AttrValue,
    /// The view's answer, and what it calls this text.
    pub answer: Answer,
    pub input: Input,
    /// What stands beside the reading.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn FormulaField(props: &FormulaFieldProps) -> Html {
    let FormulaFieldProps { field, label, testid, placeholder, answer, input, children } = props;
    let (store, parsed) = (use_store(), use_parse(Some(*field)));
    let shown = parsed.shown.as_ref().filter(|_| parsed.status != Status::Idle);
    let reading = shown.and_then(|reply| reads_as(reply, *field));
    let staleness = reading.as_ref().and(parsed.staleness());
    let ctl = answer.shown.as_ref().and_then(|reply| reply.ctl.as_deref());
    let ctl =
        ctl.filter(|_| *field == Key::Formula && parsed.status == Status::Idle && !store.is_blank(*field));
    let (reading, staleness) =
        ctl.map_or((reading, staleness), |ctl| (Some(reads_as_ctl(ctl)), answer.staleness()));
    let answers = vec![(Input::Formula, parsed.clone()), (*input, answer.clone())];

    let pictured = shown.filter(|reply| is_automaton(Writing::of(&reply.request().formula, "")));
    let writing = match store.writing(*field) {
        // A slip in the first line must not take the picture away.
        _ if pictured.is_some() && parsed.current().is_none() && store.text(*field).contains('\n') => {
            Writing::Automaton
        }
        writing => writing,
    };
    let is_drawn = is_automaton(writing);
    let language = if is_drawn { Language::Model } else { Language::Formula };
    let summary = use_steady_order(pictured.and_then(|reply| reply.language.as_ref()));
    let run = use_run(&store, *field, answer);
    let walk = run.shown.as_ref().and_then(|reply| reply.walks.first());
    let walked = walk.map(|walk| walked(&store, walk, field.name()));
    let id = format!("drawing-{}", field.name());
    // The steps are far from the switch that shows them.
    use_effect_with(
        (walk.map(|_| store.seen::<String>(Sight::Run, field.name())), id.clone()),
        |(word, id)| {
            if word.is_some() && is_focused(".run-switches button") {
                focus(&format!("#{id} .stepper > button:last-child"));
            }
        },
    );
    // The button that starts a drawing is gone by now, and on a phone the controls are out of view.
    let is_new = pictured.is_some_and(|reply| reply.request().formula == EMPTY_DRAWING);
    use_effect_with((is_new, id.clone()), |(is_new, id)| {
        if *is_new && is_focused("body") {
            focus(&format!("#{id} .editing .graph-controls > .bar > :nth-child(2)"));
        }
    });
    let ondrag = use_dropped_file(&store, *field);
    html! {
        <div class={classes!("language", is_drawn.then_some("drawn"))} ondragover={ondrag.clone()} ondrop={ondrag}>
            <div class="formula">
                <Editor field={*field} {language} label={labelled(label, writing)} testid={*testid} {placeholder}
                    {answers} />
                <div class={classes!("reading", staleness)} data-testid={format!("{testid}-reading")}>
                    { reading }
                </div>
                <div class="beside">{ children.clone() }</div>
            </div>
            if let Some(reply) = pictured.filter(|_| is_drawn) {
                <div {id} class={classes!("drawing", parsed.staleness())} data-testid={format!("{testid}-drawing")}>
                    { drawing(&store, *field, reply, summary, walked) }
                </div>
            }
        </div>
    }
}

fn reads_as(reply: &Reply, field: Key) -> Option<Html> {
    Some(match &reply.reading {
        Some(reading) => html! { <ReadsAs reading={reading.clone()} is_main={field == Key::Formula} /> },
        None => html! { <p class="english">{ prose(&reply.language.as_ref()?.description) }</p> },
    })
}

/// A label that speaks of a formula, for what the field holds.
fn labelled(label: &str, writing: Writing) -> String {
    match (label, writing) {
        ("Formula", Writing::Expression) => "ω-regular expression".into(),
        ("Formula", Writing::Automaton | Writing::Hoa) => "Automaton".into(),
        _ => label.replace("formula", noun(writing)),
    }
}
