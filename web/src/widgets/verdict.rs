//! The verdict as a sentence, and what stands in its place while there is none.

use pldl::api::{Response, Verdict};
use yew::prelude::*;

use super::{button, count, explained, prose};
use crate::engine::{Answer, Status};
use crate::state::{Key, MAX_BUDGET, use_store};

#[derive(Clone, Copy, PartialEq)]
pub enum Tone {
    Yes,
    No,
    Neutral,
}

/// A symbol, a word and a colour all say the same, so that none of them is needed.
pub fn judgement(tone: Tone, symbol: &'static str, headline: &str, body: Html) -> Html {
    let tone = match tone {
        Tone::Yes => "yes",
        Tone::No => "no",
        Tone::Neutral => "neutral",
    };
    html! {
        <div class={classes!("judgement", tone)}>
            <span class="symbol" aria-hidden="true">{ symbol }</span>
            <div><strong>{ headline }</strong>{ " " }{ body }</div>
        </div>
    }
}

fn headline(verdict: Verdict) -> (Tone, &'static str, &'static str) {
    match verdict {
        Verdict::Holds => (Tone::Yes, "✓", "Holds"),
        Verdict::Fails => (Tone::No, "✗", "Fails"),
        Verdict::Sat => (Tone::Yes, "✓", "Satisfiable"),
        Verdict::Unsat => (Tone::No, "✗", "Unsatisfiable"),
        Verdict::Equivalent => (Tone::Yes, "≡", "Equivalent"),
        Verdict::Stronger => (Tone::Neutral, "⇒", "Stronger"),
        Verdict::Weaker => (Tone::Neutral, "⇐", "Weaker"),
        Verdict::Incomparable => (Tone::Neutral, "≠", "Incomparable"),
        Verdict::Realizable => (Tone::Yes, "✓", "Realizable"),
        Verdict::Unrealizable => (Tone::No, "✗", "Unrealizable"),
        _ => (Tone::Neutral, "?", "No verdict"),
    }
}

/// The verdict of a response with its sentence, and then `more`.
pub fn sentence(response: &Response, more: Html) -> Html {
    let body = html! { <>{ response.sentence.as_deref().map(explained) }{ more }</> };
    match (response.verdict, &response.error) {
        (_, Some(error)) => judgement(Tone::Neutral, "!", "Not checked", prose(&error.message)),
        (verdict, None) => {
            let (tone, symbol, word) = headline(verdict.unwrap_or(Verdict::Unknown));
            judgement(tone, symbol, word, body)
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct VerdictProps {
    pub answer: Answer,
    /// What follows the sentence.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn VerdictCard(VerdictProps { answer, children }: &VerdictProps) -> Html {
    let store = use_store();
    let larger = MAX_BUDGET.min(store.budget().saturating_mul(4).max(1000));
    let raise =
        (answer.current().is_some_and(|reply| reply.exhausted) && larger > store.budget()).then(|| {
            button(
                format!("Search up to {}", count(larger, "state")),
                "outlined",
                store.look(Key::Budget).reform(move |()| larger),
            )
        });
    let content = match (&answer.shown, answer.status) {
        (Some(reply), _) => sentence(reply, html! { <>{ children.clone() }{ raise }</> }),
        (None, Status::Working(_)) => judgement(Tone::Neutral, "…", "Working", html! {}),
        (None, Status::Idle | Status::Done) => judgement(
            Tone::Neutral,
            "…",
            "No verdict yet",
            "It appears as soon as the input can be read.".into(),
        ),
        (None, _) => judgement(Tone::Neutral, "?", "No verdict", html! {}),
    };
    html! {
        <>
            <Progress answer={answer.clone()} />
            <div class={classes!("verdict", answer.shown.as_ref().and(answer.staleness()))} role="status"
                data-testid="verdict" data-verdict={answer.verdict().map(Verdict::name)}>
                { content }
            </div>
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct ProgressProps {
    pub answer: Answer,
    #[prop_or("Working")]
    pub activity: &'static str,
}

/// Shows long work with its Cancel button, and work that ended without an answer.
#[component]
pub fn Progress(ProgressProps { answer, activity }: &ProgressProps) -> Html {
    let is_working = matches!(answer.status, Status::Working(_));
    let is_slow = use_state_eq(|| false);
    use_effect_with(is_working, {
        let is_slow = is_slow.setter();
        move |&is_working| {
            is_slow.set(false);
            let timer =
                is_working.then(|| gloo::timers::callback::Timeout::new(300, move || is_slow.set(true)));
            || drop(timer)
        }
    });
    let again = || button("Try again", "outlined", answer.retry.clone());
    let (text, action) = match answer.status {
        Status::Working(states) if *is_slow => {
            let so_far =
                if states > 0 { format!(" {} so far.", count(states, "state")) } else { String::new() };
            (format!("{activity}…{so_far}"), button("Cancel", "outlined", answer.cancel.clone()))
        }
        Status::Cancelled => ("Cancelled.".into(), again()),
        Status::Failed(reason) => (reason.into(), again()),
        _ => return html! {},
    };
    html! {
        <div class={classes!("progress", is_working.then_some("busy"))} data-testid="progress">
            <span>{ text }</span>{ action }
        </div>
    }
}
