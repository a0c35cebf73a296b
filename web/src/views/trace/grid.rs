//! The word as a grid to edit, above the truth values of the subformulas.

use std::ops::Range;

use pldl::api::{Cell, Reason, Row, Trace, WordEdit};
use pldl::link::Codec;
use yew::prelude::*;

use super::colors::Colors;
use crate::engine::Reply;
use crate::state::{Action, Key, Sight, State, Store, use_store};
use crate::widgets::{
    Export, Overflow, Slider, Source, arrow_keys, button, icon_button, setter, shortened, stepper, typeset,
};

/// A longer word is shown a page at a time.
const COLUMNS: usize = 40;
const MAX_ROWS: usize = 60;

/// The rows whose regular expressions are opened.
pub fn opened(state: &State) -> Vec<usize> {
    state.seen::<Vec<String>>(Sight::Matches, "").iter().filter_map(|row| row.parse().ok()).collect()
}

#[derive(PartialEq, Properties)]
pub struct GridProps {
    pub reply: Reply,
}

#[component]
pub fn Grid(GridProps { reply }: &GridProps) -> Html {
    let store = use_store();
    let (page, onpage) = store.sight(Sight::Page, "");
    let node = use_node_ref();
    let exporting = use_state_eq(|| false);
    let Some(trace) = &reply.trace else { return html! {} };
    let length = trace.word.steps().count();
    let last_page = length.saturating_sub(1) / COLUMNS;
    let at = last_page.min(page);
    let columns = at * COLUMNS..length.min((at + 1) * COLUMNS);
    let caption = format!("Positions {} to {} of {length}", columns.start, columns.end - 1);
    let is_painted = Colors::of(&store) == Colors::Painted && !trace.rows.is_empty();
    let none = Reason::default();
    let table =
        Table { store: &store, reply, trace, reason: trace.reason.as_ref().unwrap_or(&none), columns };
    let letters = trace.word.propositions.iter().take(MAX_ROWS).map(|name| table.proposition(name));
    let truths = trace.rows.iter().enumerate().take(MAX_ROWS).map(|(index, row)| table.truth(index, row));
    html! {
        <div>
            { (last_page > 0).then(|| stepper("positions", caption, (at, last_page), &onpage)) }
            <Overflow node={node.clone()}>
                <div ref={node} class="grid" data-testid="grid" onkeydown={arrow_keys(".grid")}>
                    <table>
                        <thead>{ table.positions() }</thead>
                        <tbody>
                            { table.the_loop() }
                            { for letters }
                            { is_painted.then(|| table.colors()) }
                            { table.resizing() }
                        </tbody>
                        <tbody class="truth">{ for truths }</tbody>
                    </table>
                </div>
            </Overflow>
            if let Some(id) = trace.word.picture.clone() {
                { button("Export the grid", "plain", setter(&exporting).reform(|()| true)) }
                if *exporting {
                    <Export source={Source::new(reply)} {id} onclose={setter(&exporting).reform(|()| false)} />
                }
            }
            if trace.rows.len().max(trace.word.propositions.len()) > MAX_ROWS {
                <p class="muted">
                    { format!("Only the first {MAX_ROWS} propositions and subformulas are shown.") }
                </p>
            }
        </div>
    }
}

/// The rows of one page of the grid.
struct Table<'a> {
    store: &'a Store,
    reply: &'a Reply,
    trace: &'a Trace,
    reason: &'a Reason,
    columns: Range<usize>,
}

/// A cell that is a button.
struct Square {
    symbol: &'static str,
    name: String,
    pressed: bool,
    class: Classes,
    onclick: Callback<()>,
}

impl Table<'_> {
    /// Edits the word, and keeps each colour with its letter.
    fn edit<E>(&self, edit: impl Fn(E) -> WordEdit + 'static) -> Callback<E> {
        let reply = self.reply.clone();
        self.store.on(move |state: State, event| {
            let Some(trace) = &reply.trace else { return Action::Edit(state) };
            let (edit, mut colors) = (edit(event), state.colors().unwrap_or_default());
            match edit {
                WordEdit::Duplicate(at) if at < colors.len() => colors.insert(at, colors[at]),
                WordEdit::Remove(at) if at < colors.len() => drop(colors.remove(at)),
                _ => {}
            }
            Action::Edit(state.with(Key::Word, trace.word.edited(&edit)).put(Key::Colors, &colors))
        })
    }

    fn column_class(&self, position: usize) -> Classes {
        classes!(
            (position == self.trace.word.prefix.len()).then_some("loop-start"),
            self.reason.window.contains(&position).then_some("window"),
        )
    }

    fn squares(&self, square: impl Fn(usize) -> Square) -> Html {
        let cell = |position: usize| {
            let Square { symbol, name, pressed, class, onclick } = square(position);
            html! {
                <td key={position} class={self.column_class(position)}>
                    <button type="button" {class} aria-label={name} aria-pressed={pressed.to_string()}
                        data-column={position.to_string()}
                        tabindex={if position == self.columns.start { "0" } else { "-1" }}
                        onclick={onclick.reform(drop)}>
                        { symbol }
                    </button>
                </td>
            }
        };
        self.columns.clone().map(cell).collect()
    }

    fn positions(&self) -> Html {
        let head = |position: usize| {
            let class = classes!(
                self.column_class(position),
                self.reason.stretch.contains(&position).then_some("read"),
                (self.reason.decisive == Some(position)).then_some("decisive"),
            );
            html! { <th scope="col" {class}><span>{ position }</span></th> }
        };
        html! {
            <tr><th scope="row" class="muted">{ "position" }</th>{ for self.columns.clone().map(head) }</tr>
        }
    }

    /// A slider whose thumb is as wide as a column, so that the loop's start can be dragged.
    fn the_loop(&self) -> Html {
        let (start, Range { start: first, end }) = (self.trace.word.prefix.len(), self.columns.clone());
        let value = start.clamp(first, end - 1);
        html! {
            <tr class={classes!("loop", (value != start).then_some("elsewhere"))}>
                <th scope="row" class="muted">{ format!("loop from {start}") }</th>
                <td colspan={self.columns.len().to_string()}
                    style={format!("--before:{}", start.clamp(first, end) - first)}>
                    <Slider name="Start of the loop" range={first as u64..=end as u64 - 1}
                        value={value as u64}
                        onslide={self.edit(|start: u64| WordEdit::LoopFrom(start as usize))} />
                </td>
            </tr>
        }
    }

    fn proposition(&self, name: &str) -> Html {
        let steps: Vec<_> = self.trace.word.steps().collect();
        let square = |position: usize| {
            let (pressed, flipped) = (steps[position].props.iter().any(|prop| prop == name), name.to_owned());
            let onclick = self.edit(move |()| WordEdit::Flip(position, flipped.clone()));
            Square {
                symbol: if pressed { "●" } else { "·" },
                name: format!("{name} at {position}"),
                pressed,
                class: "letter".into(),
                onclick,
            }
        };
        html! { <tr><th scope="row"><code>{ shortened(name, 60) }</code></th>{ self.squares(square) }</tr> }
    }

    fn colors(&self) -> Html {
        let (length, colors) = (self.trace.word.steps().count(), self.store.colors().unwrap_or_default());
        let square = |position: usize| {
            let pressed = colors.get(position) == Some(&true);
            let changes = self
                .trace
                .coloring
                .as_ref()
                .is_some_and(|coloring| coloring.changepoints.contains(&position));
            let onclick = self.store.on(move |state, ()| {
                let mut colors = state.colors().unwrap_or_default();
                colors.resize(length, false);
                colors[position] ^= true;
                Action::Edit(state.put(Key::Colors, &colors))
            });
            let class = classes!("color", changes.then_some("changepoint"));
            Square {
                symbol: if changes { "▸" } else { "" },
                name: format!("Colour at {position}"),
                pressed,
                class,
                onclick,
            }
        };
        html! {
            <tr><th scope="row" class="muted">{ "colour (▸ changepoint)" }</th>{ self.squares(square) }</tr>
        }
    }

    fn resizing(&self) -> Html {
        let can_remove = self.trace.word.steps().count() > 1;
        let cell = |position: usize| {
            let add = Some(self.edit(move |()| WordEdit::Duplicate(position)));
            let remove = can_remove.then(|| self.edit(move |()| WordEdit::Remove(position)));
            html! {
                <td key={position} class={self.column_class(position)}>
                    { icon_button("+", format!("Add a position after {position}"), add) }
                    { icon_button("−", format!("Remove position {position}"), remove) }
                </td>
            }
        };
        let cells: Html = self.columns.clone().map(cell).collect();
        html! { <tr class="resizing"><th scope="row" class="muted">{ "add, remove" }</th>{ cells }</tr> }
    }

    /// Opens or closes the regular expression of a row.
    fn disclosure(&self, index: usize, text: &str) -> Html {
        let (opened, onchange) = (opened(self.store), self.store.sight::<Vec<String>>(Sight::Matches, "").1);
        let is_open = opened.contains(&index);
        let others = opened.into_iter().filter(|&row| row != index);
        let rows: Vec<_> = others.chain((!is_open).then_some(index)).map(|row| row.to_string()).collect();
        html! {
            <button type="button" class="disclosure" aria-label={format!("Matches in {text}")}
                title="The matches of its regular expression" aria-expanded={is_open.to_string()}
                onclick={onchange.reform(move |_| rows.clone())}>
                { if is_open { "▾" } else { "▸" } }
            </button>
        }
    }

    fn truth(&self, index: usize, row: &Row) -> Html {
        let (text, selected) = (shortened(&row.formula, 70), self.store.cell());
        let square = |position: usize| {
            let (cell, value) = (Cell { row: index, position }, row.values[position]);
            let pressed = selected == Some(cell);
            let class = classes!(
                if value { "yes" } else { "no" },
                self.reason.tests.contains(&cell).then_some("test"),
                self.reason.causes.contains(&cell).then_some("cause"),
            );
            let onclick = self
                .store
                .look(Key::Cell)
                .reform(move |()| (!pressed).then_some((index, position)).to_text());
            Square {
                symbol: mark(value),
                name: format!("{text} at {position}: {value}"),
                pressed,
                class,
                onclick,
            }
        };
        let indent = format!("--depth:{}", row.depth.min(8));
        let relativized = row.relativized.as_ref().map(|values| {
            let cell = |position: usize| {
                html! {
                    <td class={self.column_class(position)}>
                        <span class={if values[position] { "yes" } else { "no" }}>
                            { mark(values[position]) }
                        </span>
                    </td>
                }
            };
            html! {
                <tr class="relativized">
                    <th scope="row" style={indent.clone()}>{ "its rel" }</th>
                    { for self.columns.clone().map(cell) }
                </tr>
            }
        });
        html! {
            <>
                <tr data-link={row.keys.clone()}>
                    <th scope="row" class="maths" style={indent}>
                        { row.has_regex.then(|| self.disclosure(index, &text)) }{ typeset(&row.formula, 70) }
                    </th>
                    { self.squares(square) }
                </tr>
                { relativized }
            </>
        }
    }
}

fn mark(value: bool) -> &'static str {
    if value { "✓" } else { "✗" }
}
