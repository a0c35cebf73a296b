//! The alternating automaton as in the paper. A selected state shows its δ, and a term of that its ε-path.

use pldl::api::{Delta, Term};
use yew::prelude::*;

use super::PictureProps;
use super::stages::use_stages;
use crate::browser::closest;
use crate::engine::use_answer;
use crate::state::{Sight, use_store};
use crate::widgets::{Figure, Source, choices, pieces, prose};

#[component]
pub fn Printed(PictureProps { source, id }: &PictureProps) -> Html {
    let (shown, controls) = use_stages(source, id, ["subformula", "Subformula"]);
    let store = use_store();
    let deltas = shown.response().picture(id).map_or(&[][..], |picture| &picture.deltas);
    // A state is known by its key, as a step of the construction has only some of them.
    let (chosen, onchoose) = store.sight::<String>(Sight::Delta, "");
    let at = deltas.iter().position(|delta| delta.state == chosen).unwrap_or(0);
    let delta = deltas.get(at);
    let (pointed, onpoint) =
        store.sight::<Option<usize>>(Sight::Term, delta.map_or("", |delta| &delta.state));
    let term = pointed.and_then(|term| delta?.terms.get(term));
    let mut path = term.map(|term| term.path.clone()).unwrap_or_default();
    path.extend(path.windows(2).map(|hop| hop.join("→")).collect::<Vec<_>>());

    let nfa_id = delta.and_then(|delta| delta.nfa.clone());
    let nfa = use_answer(nfa_id.as_ref().map(|id| source.request_for(id)));
    let nfa = nfa.current().map(Source::new).zip(nfa_id);

    let Some(delta) = delta else { return html! {} };
    let keys: Vec<_> = deltas.iter().map(|delta| delta.state.clone()).collect();
    let onclick = {
        let (onchoose, keys) = (onchoose.clone(), keys.clone());
        move |event: MouseEvent| {
            let key =
                closest(&event, ".afa [data-state]").and_then(|state| state.get_attribute("data-state"));
            key.into_iter().filter(|key| keys.contains(key)).for_each(|key| onchoose.emit(key));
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
                    { choices("State", names, at, onchoose.reform(move |state: usize| keys[state].clone())) }
                    { equation(delta, pointed, &onpoint.reform(Some)) }
                    <p class="origin" aria-live="polite">{ prose(term.map_or(hint, |term| &term.sentence)) }</p>
                </div>
                if let Some((source, id)) = nfa {
                    <Figure {source} {id} name="origin" marked={path} />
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
