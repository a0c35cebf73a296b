//! A picture with its title, zoom, export and text form.

mod export;
mod layouts;
mod overflow;
mod source;
mod viewport;

pub use export::Export;
use layouts::{Measures, use_layout};
pub use overflow::Overflow;
use pldl::api::{Picture, PictureKind, Piece, Table};
pub use source::Source;
use viewport::{Viewport, Zoom, current_scale};

use yew::prelude::*;

use super::{Dialog, Fold, Progress, button, explained, icon_button, setter, typeset};
use crate::engine::use_answer;
use crate::state::{Action, Sight, use_store};

#[derive(PartialEq, Properties)]
pub struct FigureProps {
    pub source: Source,
    pub id: AttrValue,
    /// What a link calls it, if another picture on the page may have the same id.
    #[prop_or_default]
    pub name: Option<AttrValue>,
    /// The keys of the states that stay lit, and of such edges as `from→to`.
    #[prop_or_default]
    pub marked: Vec<String>,
    /// The keys of the states in which runs have died.
    #[prop_or_default]
    pub dead: Vec<String>,
    /// Controls under the picture.
    #[prop_or_default]
    pub children: Html,
    /// Controls that stand elsewhere on the page, and are needed with the picture when it fills the screen.
    #[prop_or_default]
    pub companions: Html,
    /// Whether this is the copy that fills the screen.
    #[prop_or_default]
    pub is_enlarged: bool,
}

#[component]
pub fn Figure(
    FigureProps { source, id, name, marked, dead, children, companions, is_enlarged }: &FigureProps,
) -> Html {
    let (store, node) = (use_store(), use_node_ref());
    let (exporting, room) = (use_state_eq(|| false), use_state_eq(|| (0, 0)));
    let has_tools = use_state_eq(|| false);
    let name = name.clone().unwrap_or_else(|| source.name_of(id).into());
    let (zoom, onzoom) =
        store.sight(Sight::Zoom, &format!("{name}{}", if *is_enlarged { ":full" } else { "" }));
    let (full, fill) = store.sight::<String>(Sight::Full, "");

    let (around, expand) = store.sight::<Vec<String>>(Sight::Around, &name);
    let wider = use_answer((!around.is_empty()).then(|| {
        let mut request = source.request_for(id);
        request.expanded.extend(around.iter().filter_map(|state| state.parse::<u32>().ok()));
        request
    }));
    let is_wider = |wider: &Source| !around.is_empty() && wider.response().picture(id).is_some();
    let wider_source = wider.shown.as_ref().map(|reply| source.again(reply)).filter(is_wider);
    let shown = wider_source.unwrap_or_else(|| source.clone());
    let measures = use_memo((shown.clone(), id.clone()), |(shown, id)| {
        let layouts = shown.response().picture(id).into_iter().flat_map(layouts);
        layouts.map(|svg| Measures::of(svg)).collect::<Vec<_>>()
    });
    let best = use_layout(shown.response().picture(id), &measures, *room, *is_enlarged);
    let Some(picture) = shown.response().picture(id) else { return html! {} };
    let svg = AttrValue::from(layouts(picture).nth(best).cloned().unwrap_or_default());
    let title = AttrValue::from(picture.title.replace('`', ""));

    let onexpand = expand.reform(move |state: u32| [&around[..], &[state.to_string()]].concat());
    let zoom_by = |factor: f64| {
        let node = node.clone();
        Some(onzoom.reform(move |()| Zoom::scale(current_scale(&node) * factor)))
    };
    let shows_tools = *has_tools;
    let enlarge = fill.reform({
        let name = name.clone();
        move |()| name.to_string()
    });
    // The browser tells of a closed dialog late, when the clicker may have opened the next picture.
    let onclose = store.on({
        let name = name.clone();
        move |state, ()| {
            let full: String = state.seen(Sight::Full, "");
            Action::See(Sight::Full, "".into(), if name == full { String::new() } else { full })
        }
    });
    html! {
        <figure class={classes!("figure", picture.kind.name(), is_enlarged.then_some("enlarged"))}
            style={measures[0].style()}>
            <figcaption class="bar">
                <span class="names spring">
                    <span class="title">{ explained(&picture.title) }</span>
                    <span class="muted">{ explained(&picture.caption) }</span>
                </span>
                <span class={classes!("tools", has_tools.then_some("wanted"))}>
                    <span class="offer">
                        { icon_button("⋯", "Tools of the picture", Some(setter(&has_tools).reform(move |()| !shows_tools))) }
                    </span>
                    { icon_button("−", "Zoom out", zoom_by(0.8)) }
                    { icon_button("+", "Zoom in", zoom_by(1.25)) }
                    { button("Fit", "plain", onzoom.reform(|()| Zoom::Fit)) }
                    { button("Export", "plain", setter(&exporting).reform(|()| true)) }
                    if !is_enlarged {
                        <span class="enlarge">
                            { icon_button("⤢", "Fill the window", Some(enlarge)) }
                        </span>
                    }
                </span>
            </figcaption>
            <Progress answer={wider.clone()} activity="Laying out" />
            <Viewport {svg} measures={measures[best].style()} kind={picture.kind.name()}
                name={title.clone()} {zoom} onzoom={onzoom.clone()} node={node.clone()}
                marked={marked.clone()} dead={dead.clone()} {onexpand} onresize={setter(&room)} />
            <p class="text-form">{ &picture.text }</p>
            { legend(picture) }
            { details(picture, &name).unwrap_or_default() }
            { children.clone() }
            if *exporting {
                <Export source={shown.clone()} {id} layout={best} marked={marked.clone()}
                    onclose={setter(&exporting).reform(|()| false)} />
            }
            if !is_enlarged && name == full {
                <Dialog {title} {onclose}>
                    <Figure source={source.clone()} {id} {name} marked={marked.clone()} dead={dead.clone()}
                        is_enlarged=true>
                        { children.clone() }{ companions.clone() }
                    </Figure>
                </Dialog>
            }
        </figure>
    }
}

fn layouts(picture: &Picture) -> impl Iterator<Item = &String> {
    [&picture.content].into_iter().chain(&picture.alternatives)
}

/// The terms that it takes to read an alternating automaton.
fn legend(picture: &Picture) -> Option<Html> {
    let bound = if picture.has_changepoint_bound { " The bound `cp` counts changes of colour." } else { "" };
    let text = ["A dot is a fork, and the edges are those of δ.", bound].concat();
    (picture.kind == PictureKind::Afa)
        .then(|| html! { <p class="legend-line muted">{ explained(&text) }</p> })
}

/// What the states stand for, or the edges of a graph that is shown in part. δ has a place of its own.
fn details(picture: &Picture, name: &str) -> Option<Html> {
    let rows = picture.table.as_ref().filter(|_| picture.kind != PictureKind::Afa)?;
    let summary = if rows.columns.len() > 2 { "Table of edges" } else { "What the states stand for" };
    Some(html! { <Fold name={format!("table:{name}")} {summary}>{ table(summary, rows) }</Fold> })
}

/// A table whose rows light up with the states of a picture. A run of rows about one state names it once.
pub fn table(name: &'static str, table: &Table) -> Html {
    let keys = |cell: &Piece| (!cell.keys.is_empty()).then(|| cell.keys.clone());
    let cell = |cell: &Piece| html! { <td data-link={keys(cell)}>{ typeset(&cell.text, 400) }</td> };
    let run = |rows: &[Vec<Piece>]| {
        let state = rows[0].first()?;
        let head =
            html! { <th scope="row" rowspan={rows.len().to_string()}>{ typeset(&state.text, 400) }</th> };
        Some(html! {
            for (index, cells) in rows.iter().enumerate() {
                <tr data-link={keys(state)}>
                    { (index == 0).then(|| head.clone()) }{ for cells.iter().skip(1).map(cell) }
                </tr>
            }
        })
    };
    let runs = table.rows.chunk_by(|above, below| above.first() == below.first());
    html! {
        <div class="table" role="group" aria-label={name} tabindex="0" data-walk="">
            <table>
                <thead><tr>for column in &table.columns { <th scope="col">{ column }</th> }</tr></thead>
                <tbody>{ for runs.filter_map(run) }</tbody>
            </table>
        </div>
    }
}
