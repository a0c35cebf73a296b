//! Grades a class in the workers, one answer at a time.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use pldl::api::Response;
use pldl::exercises::{Class, Mark, Results, Sheet};
use yew::prelude::*;

use crate::engine::{Answer, Status, use_answer};
use crate::state::storage::hand_ins::Entry;
use crate::state::{Key, State, use_store};
use crate::views::exercise::parts::{error, note};

/// The budget ends nearly every search long before this.
const TIMEOUT_MILLISECONDS: u32 = 30_000;

#[derive(PartialEq, Properties)]
pub struct GradingProps {
    pub sheet: Rc<Sheet>,
    #[prop_or_default]
    pub pile: Rc<Vec<Entry>>,
    /// What is shown once all is graded, unless the sheet has an error.
    pub show: Callback<Rc<Results>, Html>,
}

/// The marks so far, with the class and the budget that they are for.
type Marks = (Vec<Mark>, Option<(Rc<Class>, u64)>);

pub fn budget(state: &State) -> u64 {
    if state.is_blank(Key::Budget) { Class::BUDGET } else { state.budget() }
}

#[component]
pub fn Grading(GradingProps { sheet, pile, show }: &GradingProps) -> Html {
    let (budget, render) = (budget(&use_store()), use_force_update());
    let known = use_mut_ref(Marks::default);
    let class = use_memo((sheet.clone(), pile.clone(), budget), |(sheet, pile, _)| {
        let mut class = Class::new(Sheet::clone(sheet)).map_err(|error| error.to_string())?;
        pile.iter().for_each(|entry| class.add(&entry.source, entry.hand_in.clone()));
        let class = Rc::new(class);
        keep_what_still_fits(&mut known.borrow_mut(), &class, budget);
        Ok::<_, String>(class)
    });
    let done = known.borrow().0.len();
    let next = class.as_ref().as_ref().ok().and_then(|class| class.attempts().nth(done));
    let request = next.map(|(task, answer)| {
        let mut request = task.request(answer);
        request.budget = Some(budget);
        request
    });
    let answer = use_answer(request.clone());
    use_effect_with((done, request, mark(&answer)), {
        let known = known.clone();
        move |(_, request, mark)| {
            let add = move |mark| {
                known.borrow_mut().0.push(mark);
                render.force_update();
            };
            let mut timer = None;
            if let Some(mark) = mark {
                add(mark.clone());
            } else if request.is_some() {
                let give_up = move || add(Mark::unknown("No answer: the time ran out."));
                timer = Some(Timeout::new(TIMEOUT_MILLISECONDS, give_up));
            }
            || drop(timer)
        }
    });
    let class = match &*class {
        Ok(class) => class,
        Err(message) => return error(message),
    };
    let all = class.attempts().len();
    if done < all {
        return html! {
            <div class="progress" data-testid="grading">
                <span>{ format!("Grading… {done} of {all} different answers") }</span>
                <progress max={all.to_string()} value={done.to_string()} aria-label="Graded" />
            </div>
        };
    }
    let results = class.results(&known.borrow().0);
    match results {
        Ok(results) => {
            let notes: Html = results.notes.iter().map(|it| note(&it.message)).collect();
            html! { <>{ notes }{ show.emit(Rc::new(results)) }</> }
        }
        Err(fault) => error(&fault.to_string()),
    }
}

/// A further hand-in only adds attempts at the end, so the marks before them are still good.
fn keep_what_still_fits((marks, before): &mut Marks, class: &Rc<Class>, budget: u64) {
    let before = before.replace((class.clone(), budget)).filter(|before| before.1 == budget);
    let same =
        |(old, _): (Rc<Class>, _)| old.attempts().zip(class.attempts()).take_while(|(a, b)| a == b).count();
    marks.truncate(before.map_or(0, same));
}

fn mark(answer: &Answer) -> Option<Mark> {
    match (answer.status, answer.error()) {
        (Status::Done, Some(error)) => Some(Mark::from(&Response::from(error.clone()))),
        (Status::Failed(reason), _) => Some(Mark::unknown(reason)),
        _ => answer.current().map(|reply| Mark::from(&**reply)),
    }
}
