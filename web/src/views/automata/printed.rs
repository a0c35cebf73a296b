//! The alternating automaton as in the paper. A selected state shows its δ, and a term of that its ε-path.

use pldl::api::{Delta, Term};
use yew::prelude::*;

use super::PictureProps;
use super::stages::use_stages;
use crate::browser::closest;
use crate::engine::use_answer;
use crate::widgets::{Figure, Source, choices, pieces, prose, setter};

#[component]
pub fn Printed(PictureProps { source, id }: &PictureProps) -> Html {
    let (shown, controls) = use_stages(source, id, ["subformula", "Subformula"]);
    // A state, and a term of its δ. Another picture starts at its first state.
    let choice = use_state(|| None::<(Source, usize, Option<usize>)>);
    let (at, pointed) = choice.as_ref().filter(|it| it.0 == shown).map_or((0, None), |it| (it.1, it.2));
    let deltas = shown.response().picture(id).map_or(&[][..], |picture| &picture.deltas);
    let delta = deltas.get(at);
    let term = pointed.and_then(|term| delta?.terms.get(term));
    let mut path = term.map(|term| term.path.clone()).unwrap_or_default();
    path.extend(path.windows(2).map(|hop| hop.join("→")).collect::<Vec<_>>());

    let nfa_id = delta.and_then(|delta| delta.nfa.clone());
    let nfa = use_answer(nfa_id.as_ref().map(|id| source.request_for(id)));
    let nfa = nfa.current().map(Source::new).zip(nfa_id);

    let Some(delta) = delta else { return html! {} };
    let choose = {
        let shown = shown.clone();
        setter(&choice).reform(move |(state, term)| Some((shown.clone(), state, term)))
    };
    let onclick = {
        let (choose, keys) = (choose.clone(), deltas.iter().map(|it| it.state.clone()).collect::<Vec<_>>());
        move |event: MouseEvent| {
            let key =
                closest(&event, ".afa [data-state]").and_then(|state| state.get_attribute("data-state"));
            let state = keys.iter().position(|known| Some(known) == key.as_ref());
            state.into_iter().for_each(|state| choose.emit((state, None)));
        }
    };
    let marked = term.map_or_else(|| vec![delta.state.clone()], |term| term.states.clone());
    let names = deltas.iter().map(|delta| delta.name.clone()).enumerate();
    let hint = match delta.nfa {
        Some(_) => "Each term comes from one ε-path. Point at it to see which.",
        None => "Select a state, here or in the picture, to see its δ.",
    };
    html! {
        <div class="printed" {onclick}>
            <Figure source={shown.clone()} {id} {marked}>{ controls }</Figure>
            <div class="origins">
                <div class="delta" data-testid="delta">
                    { choices("State", names, at, choose.reform(|state| (state, None))) }
                    { equation(delta, pointed, &choose.reform(move |term| (at, Some(term)))) }
                    <p class="origin" aria-live="polite">{ prose(term.map_or(hint, |term| &term.sentence)) }</p>
                </div>
                if let Some((source, id)) = nfa {
                    <Figure {source} {id} marked={path} />
                }
            </div>
        </div>
    }
}

fn equation(delta: &Delta, pointed: Option<usize>, onpoint: &Callback<usize>) -> Html {
    let (operator, neutral) = if delta.is_conjunction { (" ∧ ", "tt") } else { (" ∨ ", "ff") };
    let term = |(index, term): (usize, &Term)| {
        let point = onpoint.reform(move |()| index);
        html! {
            <>
                { if index == 0 { "" } else { operator } }
                <button type="button" class="term" aria-pressed={(pointed == Some(index)).to_string()}
                    onpointerenter={point.reform(drop)} onfocus={point.reform(drop)} onclick={point.reform(drop)}>
                    { pieces(&term.pieces) }
                </button>
            </>
        }
    };
    let end = match (delta.has_more, delta.terms.is_empty()) {
        (true, _) => format!("{operator}… (too many to list)"),
        (false, true) => neutral.into(),
        (false, false) => String::new(),
    };
    html! {
        <p class="equation maths">
            { format!("δ({}) = ", delta.name) }{ for delta.terms.iter().enumerate().map(term) }{ end }
        </p>
    }
}
