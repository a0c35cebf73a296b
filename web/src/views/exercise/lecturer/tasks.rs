//! The list of tasks, with the open one beside it.

use yew::prelude::*;

use super::task::TaskForm;
use super::{SheetProps, changed};
use crate::state::sheet::{new_task, open_index};
use crate::state::use_store;
use crate::views::exercise::parts::points;
use crate::widgets::{button, icon_button, shortened};

#[component]
pub(super) fn Tasks(SheetProps { sheet }: &SheetProps) -> Html {
    let store = use_store();
    let open = open_index(&store, sheet).unwrap_or(0);
    let move_to = |to: usize| {
        changed(&store, move |sheet, from| {
            sheet.tasks.swap(from, to);
            to
        })
    };
    let add = changed(&store, |sheet, _| {
        sheet.tasks.push(new_task(sheet));
        sheet.tasks.len() - 1
    });
    let delete = changed(&store, |sheet, index| {
        sheet.tasks.remove(index);
        index
    });
    let (task, last) = (&sheet.tasks[open], sheet.tasks.len() - 1);
    html! {
        <div class="writing">
            <div class="stack">
                <ol aria-label="Tasks">
                    for (index, task) in sheet.tasks.iter().enumerate() {
                        <li>
                            <button type="button" aria-current={(index == open).then_some("step")}
                                onclick={changed(&store, move |_, _| index).reform(drop)}>
                                { shortened(&task.heading(index + 1), 60) }
                            </button>
                        </li>
                    }
                </ol>
                <div class="bar">
                    { button("Add a task", "outlined", add) }
                    { icon_button("↑", "Move this task up", open.checked_sub(1).map(move_to)) }
                    { icon_button("↓", "Move this task down", (open < last).then(|| move_to(open + 1))) }
                    { icon_button("×", "Delete this task", Some(delete)) }
                </div>
                <p class="muted">{ format!("{} in all", points(sheet.points())) }</p>
            </div>
            <div><TaskForm key={task.id.as_str()} task={task.clone()} /></div>
        </div>
    }
}
