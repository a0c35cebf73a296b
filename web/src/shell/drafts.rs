//! The user's drafts, and the bin.

use js_sys::Date;
use pldl::exercises::Sheet;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::HtmlElement;
use yew::prelude::*;

use super::gallery::{PanelProps, opener};
use crate::browser::{closest, select_all};
use crate::state::sheet::{self, heading, is_exercise};
use crate::state::storage::drafts::{DRAFT, Draft};
use crate::state::storage::hand_ins::HAND_IN;
use crate::state::storage::sheets::{ANSWER, GIVEN, SHEET};
use crate::state::storage::{Change, NAME};
use crate::state::{Key, Mode, Origin, State, Store, use_store};
use crate::widgets::{Line, button, count, formula, icon_button, prose, setter, shortened};

/// Reading a draft takes a moment, so a long list is shown in parts.
const AT_ONCE: usize = 100;

#[component]
pub fn Drafts(PanelProps { done }: &PanelProps) -> Html {
    let (store, shown) = (use_store(), use_state_eq(|| AT_ONCE));
    let drafts = Draft::all(store.shelf());
    let more = setter(&shown).reform({
        let shown = *shown;
        move |()| shown + AT_ONCE
    });
    html! {
        <>
            <div class="bar">
                <p class="muted spring">
                    { "Whatever you edit is kept here, in this browser alone. Sheets and answers are under Exercises." }
                </p>
                { button("Start afresh", "outlined", opener(&store, done, State::welcome, Origin::Outside)) }
            </div>
            <ul class="drafts">
                for draft in drafts.iter().take(*shown) {
                    <Card key={draft.id} draft={draft.clone()} done={done.clone()} />
                }
            </ul>
            <div class="bar">{ (drafts.len() > *shown).then(|| button("Show older drafts", "outlined", more)) }</div>
            { bin(&store) }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct CardProps {
    draft: Draft,
    done: Callback<()>,
}

#[component]
fn Card(CardProps { draft, done }: &CardProps) -> Html {
    let (store, is_naming) = (use_store(), use_state_eq(|| false));
    let state = use_memo(draft.clone(), Draft::state);
    let node = use_node_ref();
    let was_naming = use_mut_ref(|| false);
    use_effect_with((node.clone(), *is_naming), move |(node, is_naming)| {
        let target = if *is_naming { "textarea" } else { ".card" };
        let card = node.cast().filter(|_| was_naming.replace(*is_naming) != *is_naming);
        card.iter()
            .flat_map(|card| select_all(card, target))
            .for_each(|it| drop(it.unchecked_into::<HtmlElement>().focus()));
    });
    let Some(state) = (*state).clone() else { return html! {} };
    let names = draft.names();
    let (name, oninput) = store.setting(&names[1]);
    let is_open = store.tab().origin() == Origin::Draft(draft.id);
    let (subject, rest) = (subject(&state), rest(&state));
    let line = format!("{} · {}", state.mode().name(), date(draft.changed().unwrap_or(draft.id)));
    let rename = setter(&is_naming).reform({
        let is_naming = *is_naming;
        move |()| !is_naming
    });
    let onkeydown = {
        let is_naming = is_naming.setter();
        move |event: KeyboardEvent| {
            if event.key() == "Enter" && closest(&event, "textarea").is_some() {
                is_naming.set(false);
            }
        }
    };
    html! {
        <li ref={node} class="bar" {onkeydown}>
            <button type="button" class="card spring" aria-current={is_open.then_some("true")}
                onclick={opener(&store, done, move || state.clone(), Origin::Draft(draft.id))}>
                <strong>{ shortened(name.trim(), 100) }</strong>
                { formula(&subject) }<span class="rest">{ rest }</span>
                <span>{ line }{ is_open.then_some(" · open now") }</span>
            </button>
            { icon_button("✎", "Name this draft", Some(rename)) }
            { icon_button("×", "Delete this draft", Some(store.change(Change::Remove(names.into())))) }
            if *is_naming {
                <Line label="Name of the draft" value={name} {oninput} placeholder="Week 3: the unfair server" />
            }
        </li>
    }
}

fn subject(state: &State) -> String {
    let text = if is_exercise(state.mode()) { sheet::title(state).into() } else { state.text(Key::Formula) };
    shortened(if text.trim().is_empty() { "(no formula)" } else { &text }, 70)
}

/// The start of each other text of the user's, which tells drafts of one formula apart.
fn rest(state: &State) -> String {
    let keys = [
        (Key::Second, "against"),
        (Key::Assumption, "assuming"),
        (Key::Alphabet, "over"),
        (Key::Set, "at"),
        (Key::Word, "word"),
        (Key::Answer, "answer"),
        (Key::Model, "model"),
    ];
    let is_own = |&(key, _): &(Key, _)| state.text(key) != State::default().text(key) && !state.is_blank(key);
    let part = |(key, noun): (Key, &str)| {
        let text = state.text(key);
        let start = shortened(&text.split_whitespace().take(20).collect::<Vec<_>>().join(" "), 50);
        let size = Some(text.lines().count() as u64).filter(|&lines| lines > 1);
        format!(
            "{noun} {start}{}",
            size.map(|lines| format!(" ({})", count(lines, "line"))).unwrap_or_default()
        )
    };
    // The other keys of an exercise may give its solution away.
    let keys = keys.into_iter().filter(|&(key, _)| state.mode() != Mode::Exercise || key == Key::Answer);
    keys.filter(is_own).map(part).collect::<Vec<_>>().join(" · ")
}

fn date(milliseconds: u64) -> String {
    Date::new(&(milliseconds as f64).into()).to_locale_string("default", &JsValue::UNDEFINED).into()
}

fn bin(store: &Store) -> Option<Html> {
    let bin = store.shelf().bin();
    let entry = |(&removal, items): (&u64, &Vec<_>)| {
        html! {
            <li class="bar">
                <span class="spring">{ prose(&contents(items)) }{ " " }<span class="muted">{ date(removal) }</span></span>
                { button("Restore", "outlined", store.change(Change::Restore(removal))) }
            </li>
        }
    };
    (!bin.is_empty()).then(|| {
        html! {
            <section class="stack" aria-label="Bin" data-testid="bin">
                <div class="bar">
                    <h3 class="spring">{ "Bin" }</h3>{ button("Empty the bin", "outlined", store.change(Change::EmptyBin)) }
                </div>
                <ul class="drafts">{ for bin.iter().rev().map(entry) }</ul>
            </section>
        }
    })
}

/// "Sheet “Week 3”, 12 hand-ins". A student's name and answers are not shown to the next one.
fn contents(items: &[(String, String)]) -> String {
    let of = |kind: &'static str| {
        items.iter().filter(move |(name, _)| name.starts_with(kind)).map(|(_, text)| text)
    };
    let sheets = of(SHEET).chain(of(GIVEN)).take(1).map(|text| text.parse::<Sheet>().unwrap_or_default());
    let sheets = sheets.map(|it| {
        format!("Sheet “{}” of {}", shortened(heading(&it), 60), count(it.tasks.len() as u64, "task"))
    });
    let drafts = of(DRAFT).filter_map(|text| Draft::new(0, text.clone()).state());
    let drafts = drafts.take(3).map(|state| format!("Draft `{}`", subject(&state).replace('`', "")));
    let counts = [(HAND_IN, "hand-in"), (ANSWER, "answer"), (NAME, "name")]
        .map(|(kind, noun)| (of(kind).count(), noun));
    let counts = counts.into_iter().filter(|it| it.0 > 0).map(|(number, noun)| count(number as u64, noun));
    Some(sheets.chain(drafts).chain(counts).collect::<Vec<_>>().join(", "))
        .filter(|it| !it.is_empty())
        .unwrap_or("A setting".into())
}
