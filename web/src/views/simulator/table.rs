//! The path so far: a column for each position, with what changed there in bold.

use pldl::api::{Move, Variable};
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::engine::Reply;
use crate::widgets::{arrow_keys, shortened};

/// The positions that are shown on either side of the current one.
const REACH: usize = 25;
const MAX_ROWS: usize = 200;

#[derive(PartialEq, Properties)]
pub struct PathTableProps {
    pub reply: Reply,
    pub loop_start: Option<usize>,
    /// Gets the number of moves up to a position.
    pub onjump: Callback<usize>,
}

/// A name, and its value at each position of the path.
type Row<'a> = (&'a str, Box<dyn Fn(usize) -> &'a str + 'a>);

#[component]
pub fn PathTable(PathTableProps { reply, loop_start, onjump }: &PathTableProps) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), reply.clone()), |(node, _)| node.cast().iter().for_each(show_current));
    let Some(simulation) = reply.simulation.as_ref().filter(|it| !it.path.is_empty()) else {
        return html! {};
    };
    let (path, taken) = (&simulation.path, simulation.taken);
    let positions = taken.saturating_sub(REACH + 1)..path.len().min(taken + REACH);

    let class = |position: usize| {
        let is_in_loop = loop_start.is_some_and(|start| (start..taken - 1).contains(&position));
        classes!(
            (position + 1 == taken).then_some("current"),
            (position >= taken).then_some("ahead"),
            is_in_loop.then_some("looped")
        )
    };
    let head = |position: usize| {
        let is_entry = position + 1 == taken.max(1);
        html! {
            <th scope="col" class={class(position)} data-state={path[position].step.key()} data-position={position.to_string()}>
                <button type="button" aria-label={format!("Position {position}")} tabindex={if is_entry { "0" } else { "-1" }}
                    aria-current={(position + 1 == taken).then_some("step")} onclick={onjump.reform(move |_| position + 1)}>
                    { position.to_string() }
                </button>
            </th>
        }
    };
    let row = |(name, value): Row| {
        let cell = |position: usize| {
            let text = shortened(value(position), 24);
            let is_changed = position > 0 && value(position - 1) != value(position);
            html! {
                <td class={class(position)}>
                    if is_changed { <strong>{ text }</strong> } else { { text } }
                </td>
            }
        };
        html! { <tr><th scope="row">{ shortened(name, 30) }</th>{ for positions.clone().map(cell) }</tr> }
    };
    html! {
        <div ref={node} class="path" role="group" aria-label="The path" onkeydown={arrow_keys(".path")}>
            <table>
                <thead><tr><td />{ for positions.clone().map(head) }</tr></thead>
                <tbody>{ for rows(path).into_iter().take(MAX_ROWS).map(row) }</tbody>
            </table>
        </div>
    }
}

/// The variables and the inputs of an SMV model, or the state and the propositions of another.
fn rows(path: &[Move]) -> Vec<Row<'_>> {
    fn value(variables: &[Variable], index: usize) -> &str {
        variables.get(index).map_or("", |variable| &variable.value)
    }
    let mut rows = Vec::<Row>::new();
    if path[0].step.state.is_some() {
        rows.push(("state", Box::new(|at| path[at].step.state.as_deref().unwrap_or_default())));
        for prop in path.iter().flat_map(|it| &it.step.props) {
            if rows.len() < MAX_ROWS && rows[1..].iter().all(|(name, _)| name != prop) {
                rows.push((prop, Box::new(|at| if path[at].step.props.contains(prop) { "●" } else { "○" })));
            }
        }
    }
    for (index, variable) in path[0].step.variables.iter().enumerate() {
        rows.push((&variable.name, Box::new(move |at| value(&path[at].step.variables, index))));
    }
    // As in a counterexample, an input stands at the position that its step leaves.
    for (index, input) in path.get(1).iter().flat_map(|second| &second.inputs).enumerate() {
        rows.push((
            &input.name,
            Box::new(move |at| path.get(at + 1).map_or("", |next| value(&next.inputs, index))),
        ));
    }
    rows
}

/// Scrolls the table, and not the page.
fn show_current(table: &HtmlElement) {
    if let Ok(Some(current)) = table.query_selector(".current") {
        let (column, room) = (current.get_bounding_client_rect(), table.get_bounding_client_rect());
        table.set_scroll_left(
            table.scroll_left() + (column.right() - room.right() + room.width() / 4.0) as i32,
        );
    }
}
