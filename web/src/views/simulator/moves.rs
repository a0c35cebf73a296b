//! The moves that can come next. Among many, the user narrows them down by choosing values.

use std::collections::BTreeMap;

use pldl::api::{Choice, Move, Simulation, Variable};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::{taken, visits, with_path};
use crate::engine::{Reply, use_answer};
use crate::state::{Action, Key, Sight, Store, use_store};
use crate::widgets::{Progress, formula, prose, shortened, toggle, use_field, words};

/// So few moves are read faster than they are narrowed down.
const FEW_MOVES: usize = 4;
/// More values than this are typed.
const MAX_BUTTONS: usize = 12;
const MAX_CHOICES: usize = 100;

type Fixed = BTreeMap<String, String>;

#[derive(PartialEq, Properties)]
pub struct MovesProps {
    pub reply: Reply,
}

#[component]
pub fn Moves(MovesProps { reply }: &MovesProps) -> Html {
    let store = use_store();
    // Values are chosen for one step.
    let step = format!("step-{}", reply.simulation.as_ref().map_or(0, |simulation| simulation.taken));
    let (picked, pick) = store.sight::<Vec<String>>(Sight::Picked, &step);
    let pairs = picked.iter().filter_map(|pair| pair.rsplit_once('='));
    let fixed: Fixed = pairs.map(|(name, value)| (name.into(), value.into())).collect();
    let narrowed = use_answer((!fixed.is_empty()).then(|| {
        let mut request = reply.request().clone();
        request.fixed = fixed.clone();
        request
    }));
    let list = use_kept_focus(reply);
    let Some(all) = &reply.simulation else { return html! {} };
    let is_for_this_step = |narrowed: &&Reply| {
        let (asked, own) = (narrowed.request(), reply.request());
        !fixed.is_empty() && (&asked.path, asked.taken) == (&own.path, own.taken)
    };
    let offered =
        narrowed.shown.as_ref().filter(is_for_this_step).and_then(|it| it.simulation.as_ref()).unwrap_or(all);

    let onfix = {
        let fixed = fixed.clone();
        pick.reform(move |(name, value): (String, Option<String>)| {
            let mut fixed = fixed.clone();
            fixed.remove(&name);
            fixed.extend(value.map(|value| (name, value)));
            fixed.iter().map(|(name, value)| format!("{name}={value}")).collect()
        })
    };
    let choices = all.choices.iter().take(
        if all.next.len() > FEW_MOVES || all.choices.iter().any(|it| is_open(all, it)) {
            MAX_CHOICES
        } else {
            0
        },
    );
    let remark = match &offered.fault {
        Some(fault) => Some(html! { <p class="message error" role="alert">{ prose(&fault.message) }</p> }),
        None => remark(offered, !fixed.is_empty())
            .map(|text| html! { <p class="muted" role="status">{ text }</p> }),
    };
    html! {
        <div class="stack">
            <h3>{ if all.taken == 0 { "Choose an initial state" } else { "Choose the next step" } }</h3>
            <div class="inspector">{ for choices.map(|it| choice(it, fixed.get(&it.name), &onfix)) }</div>
            <Progress answer={narrowed.clone()} />
            <div ref={list} role="group" aria-label="Next steps" tabindex="-1"
                class={classes!("moves", narrowed.staleness().filter(|_| !fixed.is_empty()))}>
                { for offered.next.iter().map(|next| offer(&store, reply, all, next)) }
            </div>
            <div>{ remark }</div>
        </div>
    }
}

/// Whether this is a proposition that a label leaves open, so that the list shows only one of its values.
fn is_open(simulation: &Simulation, choice: &Choice) -> bool {
    simulation
        .next
        .iter()
        .all(|next| next.step.variables.iter().chain(&next.inputs).all(|it| it.name != choice.name))
}

fn remark(offered: &Simulation, is_narrowed: bool) -> Option<&'static str> {
    match offered.next.is_empty() {
        true if is_narrowed => Some("No step has these values."),
        true if offered.taken == 0 => Some("The model has no initial state."),
        true => Some("This state has no successor: it is a deadlock. Go back to try another way."),
        false if offered.choices.is_empty() => offered.has_more.then_some("Only the first are listed."),
        false => offered.has_more.then_some("Only the first are listed. Choose values to find the others."),
    }
}

/// The button that was pressed may be gone after its step. The keyboard goes on from the move on the path, or the first.
#[hook]
fn use_kept_focus(reply: &Reply) -> NodeRef {
    let list = use_node_ref();
    let had_focus = list.cast::<Element>().is_some_and(|list| list.matches(":focus-within") == Ok(true));
    use_effect_with((list.clone(), reply.clone()), move |(list, _)| {
        if let Some(list) = list.cast::<Element>().filter(|_| had_focus) {
            let next =
                [".planned", "button"].iter().find_map(|selector| list.query_selector(selector).ok()?);
            let _ = next.unwrap_or(list).unchecked_into::<HtmlElement>().focus();
        }
    });
    list
}

fn choice(
    Choice { name, values, .. }: &Choice,
    fixed: Option<&String>,
    onfix: &Callback<(String, Option<String>)>,
) -> Html {
    let fix = {
        let name = name.clone();
        onfix.reform(move |value| (name.clone(), value))
    };
    let value = |value: &String| {
        let chosen = value.clone();
        toggle(value.clone(), fixed == Some(value), fix.reform(move |on: bool| on.then(|| chosen.clone())))
    };
    let onchange = fix.reform(|event: Event| {
        let typed = event.target_unchecked_into::<HtmlInputElement>().value();
        Some(typed.trim().to_owned()).filter(|value| !value.is_empty())
    });
    html! {
        <div class="line" role="group" aria-label={name.clone()}>
            <span class="muted">{ name }</span>
            <div class="bar">
                if values.len() <= MAX_BUTTONS {
                    { for values.iter().map(value) }
                } else {
                    <Typed name={name.clone()} first={values[0].clone()} value={fixed.cloned().unwrap_or_default()} {onchange} />
                }
            </div>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct TypedProps {
    name: AttrValue,
    first: AttrValue,
    value: AttrValue,
    onchange: Callback<Event>,
}

#[component]
fn Typed(TypedProps { name, first, value, onchange }: &TypedProps) -> Html {
    let field = use_field(value.clone(), words);
    html! {
        <input ref={field} type="text" aria-label={format!("Value of {name}")} autocapitalize="off"
            placeholder={format!("{first}, …")} {onchange} />
    }
}

/// A move that the path already takes keeps the rest of the path. Any other leaves it.
fn offer(store: &Store, reply: &Reply, simulation: &Simulation, next: &Move) -> Html {
    let is_on_path = simulation.path.get(simulation.taken).is_some_and(|planned| planned.key == next.key);
    let onclick = {
        let (reply, next, count) = (reply.clone(), next.clone(), simulation.taken);
        store.on(move |state, _| match is_on_path {
            true => Action::Look(Key::Taken, (count + 1).to_string().into()),
            false => Action::Edit(with_path(state, reply.simulation.iter().flat_map(taken).chain([&next]))),
        })
    };
    let repeated = visits(taken(simulation), next).next_back();
    html! {
        <button type="button" class={classes!("outlined", is_on_path.then_some("planned"))} {onclick}
            data-state={next.step.key()}>
            <span class="spring">{ effect(simulation, next) }</span>
            { repeated.map(|position| html! { <span class="tag">{ format!("↺ back to {position}") }</span> }) }
            if is_on_path {
                <span class="tag">{ "on the path" }</span>
            }
        </button>
    }
}

/// The inputs of a move and what it changes. An initial state is told by what sets it apart.
fn effect(simulation: &Simulation, Move { inputs, step, .. }: &Move) -> Html {
    if let Some(name) = &step.state {
        let letter = shortened(&format!(" {{{}}}", step.props.join(", ")), 200);
        return html! { <>{ formula(name) }<span class="muted">{ letter }</span></> };
    }
    let is_first = simulation.taken == 0;
    let differs = |variable: &Variable| simulation.choices.iter().any(|choice| choice.name == variable.name);
    let told = step.variables.iter().filter(|it| if is_first { differs(it) } else { it.changed });
    let list = |variables: &mut dyn Iterator<Item = &Variable>, sign: &str| {
        let values: Vec<_> = variables.map(|it| [&it.name, sign, &it.value].concat()).collect();
        shortened(&values.join(", "), 400)
    };
    let changes = match list(&mut told.into_iter(), if is_first { " = " } else { " → " }) {
        none if none.is_empty() => if is_first { "The only one" } else { "Nothing changes" }.into(),
        changes => changes,
    };
    html! {
        <>
            if !inputs.is_empty() {
                <span class="muted">{ list(&mut inputs.iter(), " = ") }{ ": " }</span>
            }
            { changes }
        </>
    }
}
