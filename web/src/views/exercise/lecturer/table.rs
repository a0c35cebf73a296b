//! The results: points for each student and task, and the commonest wrong answers.

use std::rc::Rc;

use pldl::exercises::{Mark, Outcome, Points, Results, Row, TaskSummary};
use yew::prelude::*;

use super::grading::budget;
use crate::state::storage::Change;
use crate::state::storage::hand_ins::Entry;
use crate::state::{Key, MAX_BUDGET, Sight, use_store};
use crate::views::exercise::parts::{download, file_name, note};
use crate::widgets::{Dialog, button, count, formula, prose, shortened};

#[derive(PartialEq, Properties)]
pub struct TableProps {
    pub results: Rc<Results>,
    /// An entry for each row.
    pub pile: Rc<Vec<Entry>>,
}

#[component]
pub fn Table(TableProps { results, pile }: &TableProps) -> Html {
    let store = use_store();
    // A row goes by its item, as another tab may remove the rows above it.
    let (item, open_row) = store.sight::<String>(Sight::Row, "");
    let opened = pile.iter().position(|entry| entry.item == item);
    let remove =
        |entries: &[Entry]| store.change(Change::Remove(entries.iter().map(|it| it.item.clone()).collect()));
    if results.rows.is_empty() {
        return html! { <p class="muted">{ "Each is graded anew from this sheet, in this browser alone." }</p> };
    }
    let line = |(row, entry): (&Row, &Entry)| {
        let item = entry.item.clone();
        let open = open_row.reform(move |()| item.clone());
        html! {
            <tr>
                <th scope="row">{ button(label(row), "link", open) }</th>
                if row.error.is_some() {
                    <td class="remark no" colspan={(results.tasks.len() + 2).to_string()}>{ prose(&row.remarks()) }</td>
                } else {
                    { for row.marks.iter().map(cell) }
                    <td><strong>{ number(row.total) }</strong></td>
                    <td class="remark">{ prose(&row.remarks()) }</td>
                }
            </tr>
        }
    };
    let close = open_row.reform(|()| String::new());
    let details = opened.and_then(|index| {
        let (row, remove) = (results.rows.get(index)?, remove(&pile[index..=index]));
        Some(html! { <Dialog title={label(row)} onclose={close}>{ answers(results, row, remove) }</Dialog> })
    });
    let larger = MAX_BUDGET.min(budget(&store).saturating_mul(4));
    let is_open = results.rows.iter().any(|row| row.error.is_none() && row.total.is_none());
    let raise = (is_open && larger > budget(&store)).then(|| {
        let label = format!("Grade again with up to {}", count(larger, "state"));
        button(label, "outlined", store.look(Key::Budget).reform(move |()| larger))
    });
    let save = |label, extension, text: fn(&Results) -> String| {
        let (name, results) = (file_name(&format!("{} results", results.title), extension), results.clone());
        download(&store, label, name, move || text(&results))
    };
    let (rows, graded) = (results.rows.len(), results.rows.iter().filter(|row| row.error.is_none()).count());
    html! {
        <>
            <div class="bar">
                <h3 class="spring">{ format!("{graded} of {} graded", count(rows as u64, "hand-in")) }</h3>
                { raise }{ save("CSV", "csv", Results::to_csv) }{ save("JSON", "json", json) }
                { button("Remove all", "plain", remove(pile)) }
            </div>
            <div class="marks" role="group" aria-label="Results" tabindex="0">
                <table data-testid="results">
                    <thead>
                        <tr>
                            <th scope="col">{ "Name" }</th>
                            for (index, task) in results.tasks.iter().enumerate() {
                                <th scope="col" title={task.heading.clone()}>{ index + 1 }</th>
                            }
                            <th scope="col">{ format!("of {}", results.points) }</th>
                            <th scope="col" class="remark">{ "Remarks" }</th>
                        </tr>
                    </thead>
                    <tbody>{ for results.rows.iter().zip(pile.iter()).map(line) }</tbody>
                </table>
            </div>
            <h3>{ "The commonest wrong answers" }</h3>
            <div class="pair" data-testid="wrong-answers">
                { for results.tasks.iter().map(|task| summary(task, graded)) }
            </div>
            <div>{ details }</div>
        </>
    }
}

fn label(row: &Row) -> String {
    shortened(if row.name.is_empty() { &row.source } else { &row.name }, 60)
}

fn number(points: Option<Points>) -> String {
    points.map_or("?".into(), |points| points.to_string())
}

fn wording(outcome: Outcome) -> (&'static str, &'static str) {
    match outcome {
        Outcome::Right => ("yes", "Right"),
        Outcome::Accepted => ("yes", "Accepted"),
        Outcome::Wrong => ("no", "Wrong"),
        Outcome::Unreadable => ("no", "Cannot be read"),
        Outcome::Blank => ("", "Not answered"),
        _ => ("", "No verdict"),
    }
}

fn cell(mark: &Mark) -> Html {
    let (class, title) = wording(mark.outcome);
    html! { <td {class} {title}>{ if mark.outcome == Outcome::Blank { "–".into() } else { number(mark.points) } }</td> }
}

fn answers(results: &Results, row: &Row, remove: Callback<()>) -> Html {
    html! {
        <>
            <div class="bar">
                <p class="muted spring">{ format!("From {}", row.source) }</p>
                { button("Remove this hand-in", "outlined", remove) }
            </div>
            { Some(row.remarks()).filter(|remarks| !remarks.is_empty()).as_deref().map(note) }
            for (task, mark) in results.tasks.iter().zip(&row.marks) {
                <div>
                    <h3>{ prose(&task.heading) }</h3>
                    <pre class="listing">{ shortened(&mark.answer, 5000) }</pre>
                    <p><strong>{ wording(mark.outcome).1 }{ ". " }</strong>{ prose(&mark.sentence) }</p>
                </div>
            }
        </>
    }
}

fn summary(task: &TaskSummary, graded: usize) -> Html {
    html! {
        <div>
            <p>
                <strong>{ prose(&task.heading) }</strong>
                <span class="muted">{ format!(" solved by {} of {graded}", task.solved) }</span>
            </p>
            for wrong in &task.wrong_answers {
                <p title={wrong.sentence.replace('`', "")}>
                    { format!("{} × ", wrong.count) }{ formula(&shortened(&wrong.answer, 80)) }{ " " }
                    <span class="muted">{ wrong.mistake.map(|mistake| prose(mistake.wording().0)) }</span>
                </p>
            }
        </div>
    }
}

/// The browser's own JSON writer costs no download.
fn json(results: &Results) -> String {
    let value = serde_wasm_bindgen::to_value(results).expect("results are plain data");
    js_sys::JSON::stringify(&value).expect("results are plain data").into()
}
