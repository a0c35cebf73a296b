//! A whole sheet at once, for the printer.

use std::rc::Rc;

use gloo::utils::window;
use pldl::api::Question;
use pldl::exercises::{Exercise, Sheet, Task};
use yew::prelude::*;

use super::{Statement, points};
use crate::engine::use_answer;
use crate::state::sheet::heading;
use crate::state::{Sight, use_store};
use crate::widgets::{button, prose, toggle};

#[derive(PartialEq, Properties)]
pub struct PaperProps {
    pub sheet: Rc<Sheet>,
    #[prop_or_default]
    pub offers_solutions: bool,
}

#[component]
pub fn Paper(PaperProps { sheet, offers_solutions }: &PaperProps) -> Html {
    let (is_open, open) = use_store().sight(Sight::Open, "solutions");
    let with_solutions = *offers_solutions && is_open;
    html! {
        <>
            <div class="bar unprinted">
                { button("Print this page", "primary", Callback::from(|()| drop(window().print()))) }
                { offers_solutions.then(|| toggle("With solutions", with_solutions, open)) }
            </div>
            <article class="paper stack" data-testid="paper">
                <div class="bar">
                    <h2 class="spring">{ heading(sheet) }{ with_solutions.then_some(": solutions") }</h2>
                    <span class="muted">{ points(sheet.points()) }</span>
                </div>
                <p class="task">{ prose(&sheet.text) }</p>
                for (index, task) in sheet.tasks.iter().enumerate() {
                    <section class="stack">
                        <div class="bar">
                            <h3 class="spring">{ prose(&task.heading(index + 1)) }</h3>
                            <span class="muted">{ points(task.points) }</span>
                        </div>
                        <Statement task={task.clone()} is_printed=true />
                        if with_solutions {
                            <Solution task={task.clone()} />
                        }
                    </section>
                }
            </article>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct SolutionProps {
    task: Task,
}

/// The lecturer's solution, or else one that the engine finds.
#[component]
fn Solution(SolutionProps { task }: &SolutionProps) -> Html {
    let mut request = task.request("");
    request.question = if task.kind == Exercise::Bound { Question::Check } else { Question::Sat };
    (request.optimize, request.explain) = (task.kind == Exercise::Bound, true);
    // The engine finds no repair, and its words need not be traces of the task's model.
    let is_found = task.kind == Exercise::Bound || task.kind != Exercise::Repair && task.model.is_empty();
    let answer = use_answer((task.solution.is_empty() && is_found).then_some(request));
    let found = answer.current().and_then(|reply| match task.kind {
        Exercise::Bound => reply.best.clone().or(reply.sentence.clone()),
        Exercise::Satisfy => Some(format!("`{}`", reply.witness.as_ref()?.word)),
        // A word with pumps violates the formula at some values only.
        _ => {
            reply.counterexample.as_ref().filter(|it| it.blocks.is_empty()).map(|it| format!("`{}`", it.word))
        }
    });
    html! {
        <div class="solution">
            <strong>{ "Solution " }</strong>
            if task.solution.is_empty() {
                { prose(found.as_deref().unwrap_or("None is given.")) }
            } else {
                <pre class="listing">{ &task.solution }</pre>
            }
        </div>
    }
}
