//! Beside satisfiability: whether LTL can say the formula, and what kind of property it states.

mod words;

use pldl::api::{Evidence, Logic, Question, Writing};
use words::Words;
use yew::prelude::*;

use super::formula::offer_values;
use crate::engine::{Answer, Reply, use_answer};
use crate::state::{Key, Sight, use_store};
use crate::widgets::{Figure, Progress, Source, Tone, button, judgement, prose};

/// Nobody has asked for the study, so at first it gets only this share of the budget.
const FIRST_SHARE: u64 = 20;

#[derive(PartialEq, Properties)]
pub struct StudyProps {
    /// The formula, parsed.
    pub parsed: Answer,
}

#[component]
pub fn Study(StudyProps { parsed }: &StudyProps) -> Html {
    let store = use_store();
    let (opened, onopen) = store.sight(Sight::Property, "");
    let (is_thorough, search_further) = store.sight::<bool>(Sight::Further, "");
    let answer = use_answer((!store.is_blank(Key::Formula)).then(|| {
        let mut request = store.request(Question::Study);
        request.repetitions = store.number::<u8>(Key::N).map(u64::from);
        request.budget = Some(store.budget() / if is_thorough { 1 } else { FIRST_SHARE });
        request
    }));

    let is_formula = store.writing(Key::Formula) == Writing::Formula;
    let content = answer.shown.as_ref().and_then(|reply| {
        let (sentence, study) = (reply.sentence.as_deref().map(prose), reply.study.as_ref()?);
        let Some((ltl, classes)) = study.evidence.split_last() else {
            return Some(html! {
                <p>{ sentence }{ " " }{ offer_values(&store, parsed) }</p>
            });
        };
        let further = search_further.reform(|()| true);
        Some(html! {
            <>
                <div>{ (study.logic != Logic::Ltl || !is_formula).then(|| in_ltl(reply, ltl)) }</div>
                <p>
                    { sentence }{ " " }
                    { (reply.exhausted && !is_thorough).then(|| button("Search further", "outlined", further)) }
                </p>
                { properties(reply, classes, opened, &onopen) }
            </>
        })
    });
    html! {
        <section class="stack study" aria-label="What kind of property" data-testid="study">
            <Progress answer={answer.clone()} activity={if is_formula { "Studying the formula" } else { "Studying the language" }} />
            <div class={classes!("stack", content.as_ref().and(answer.staleness()))}>{ content }</div>
        </section>
    }
}

fn marks(holds: Option<bool>) -> (&'static str, &'static str) {
    match holds {
        Some(true) => ("✓", "yes"),
        Some(false) => ("✗", "no"),
        None => ("?", "unknown"),
    }
}

fn in_ltl(reply: &Reply, evidence: &Evidence) -> Html {
    let (symbol, word) = marks(evidence.holds);
    let headline = format!("{} {}{}.", evidence.title, word[..1].to_uppercase(), &word[1..]);
    html! {
        <div class="stack" data-testid="ltl" data-holds={word}>
            { judgement(Tone::Neutral, symbol, &headline, prose(&evidence.sentence)) }
            <Words source={Source::new(reply)} evidence={evidence.clone()} />
        </div>
    }
}

/// The hierarchy, and a button for each property that opens its reason.
fn properties(
    reply: &Reply,
    all: &[Evidence],
    opened: Option<usize>,
    onopen: &Callback<Option<usize>>,
) -> Html {
    let property = |(index, evidence): (usize, &Evidence)| {
        let (is_open, (symbol, word)) = (opened == Some(index), marks(evidence.holds));
        html! {
            <button type="button" class={classes!("toggle", word)} aria-pressed={is_open.to_string()}
                onclick={onopen.reform(move |_| (!is_open).then_some(index))}>
                <span class="mark" aria-hidden="true">{ symbol }</span>
                { format!("{}: {word}", evidence.title) }
                <span class="muted" aria-hidden="true">{ "why?" }</span>
            </button>
        }
    };
    let reason = opened.and_then(|index| all.get(index)).map(|evidence| {
        html! {
            <>
                <p><strong>{ &evidence.title }{ ". " }</strong>{ prose(&evidence.sentence) }</p>
                <Words source={Source::new(reply)} evidence={evidence.clone()} />
            </>
        }
    });
    html! {
        <>
            <div class="kinds">
                <Figure source={Source::new(reply)} id="hierarchy" />
                <div role="group" aria-label="Properties">{ for all.iter().enumerate().map(property) }</div>
            </div>
            <div class="stack" data-testid="reason">{ reason }</div>
        </>
    }
}
