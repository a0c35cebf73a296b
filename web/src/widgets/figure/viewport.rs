//! Pan and zoom. The picture lies in a box that scrolls, so fingers, wheels and keys work as they do
//! elsewhere.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::layouts::{Room, pixels};
use super::overflow::Overflow;
use crate::browser::highlight::shows_state;
use crate::browser::{closest, select_all, set_class};
use crate::state::Seen;

#[derive(Clone, Copy, PartialEq)]
pub enum Zoom {
    /// As much as fits while the labels can still be read.
    Readable,
    /// All of it.
    Fit,
    /// So many times its own size.
    Scale(f64),
}

impl Zoom {
    pub fn scale(scale: f64) -> Self {
        Self::Scale(scale.clamp(0.05, 6.0))
    }
}

/// In a link it is `fit`, or a number in per cent.
impl Seen for Zoom {
    fn read(text: &str) -> Self {
        match text.parse::<u16>() {
            Ok(per_cent) => Self::scale(f64::from(per_cent) / 100.0),
            Err(_) if text == "fit" => Self::Fit,
            Err(_) => Self::Readable,
        }
    }

    fn written(&self) -> String {
        match self {
            Self::Readable => String::new(),
            Self::Fit => "fit".into(),
            Self::Scale(scale) => ((scale * 100.0).round() as u16).to_string(),
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct ViewportProps {
    pub svg: AttrValue,
    /// The custom properties with the picture's size.
    pub measures: AttrValue,
    pub kind: &'static str,
    pub name: AttrValue,
    pub zoom: Zoom,
    pub onzoom: Callback<Zoom>,
    /// Set to the box, so that its owner can ask for the scale.
    pub node: NodeRef,
    pub marked: Vec<String>,
    pub dead: Vec<String>,
    pub onexpand: Callback<u32>,
    pub onresize: Callback<Room>,
}

#[component]
pub fn Viewport(
    ViewportProps { svg, measures, kind, name, zoom, onzoom, node, marked, dead, onexpand, onresize }: &ViewportProps,
) -> Html {
    use_effect_with((node.clone(), svg.clone(), marked.clone(), dead.clone()), |(node, _, marked, dead)| {
        node.cast::<Element>().iter().for_each(|viewport| decorate(viewport, marked, dead));
        node.cast::<Element>().iter().for_each(follow_the_marks);
    });
    use_effect_with((node.clone(), svg.clone()), |(node, _)| {
        node.cast::<Element>().iter().for_each(find_the_start);
        pin_names(node);
    });
    use_wheel_zoom(node, onzoom.clone());
    use_steady_centre(node, *zoom);

    let grip = use_mut_ref(|| None::<(i32, i32)>);
    let onpointerdown = {
        let (grip, node) = (grip.clone(), node.clone());
        move |event: PointerEvent| {
            let is_free = closest(&event, "[data-expand], .editing [data-state]").is_none();
            let viewport = node.cast::<Element>().filter(|_| is_free && event.pointer_type() == "mouse");
            *grip.borrow_mut() = viewport.map(|viewport| {
                (viewport.scroll_left() + event.client_x(), viewport.scroll_top() + event.client_y())
            });
        }
    };
    let expand = {
        let onexpand = onexpand.clone();
        move |event: &Event| {
            closest(event, "[data-expand]")
                .and_then(|stub| stub.get_attribute("data-expand")?.parse().ok())
                .into_iter()
                .for_each(|state| onexpand.emit(state))
        }
    };
    let onkeydown = {
        let expand = expand.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Enter" {
                expand(&event);
            }
        }
    };

    let onscroll = {
        let node = node.clone();
        move |_| pin_names(&node)
    };

    // `model` is the text field.
    let testid = if *kind == "model" { "graph" } else { *kind };
    let (class, scale) = match zoom {
        Zoom::Readable => ("readable", 1.0),
        Zoom::Fit => ("fit", 1.0),
        Zoom::Scale(scale) => ("scaled", *scale),
    };
    html! {
        <Overflow {node} {onresize}>
            <div ref={node} class={classes!("viewport", class)} style={format!("{measures};--scale:{scale}")}
                role="group" aria-label={name} tabindex="0" data-walk="" data-testid={testid}
                {onpointerdown} onpointermove={pan(node, grip)} {onscroll} {onkeydown}
                onclick={move |event: MouseEvent| expand(&event)}>
                { Html::from_html_unchecked(svg.clone()) }
            </div>
        </Overflow>
    }
}

fn pan(node: &NodeRef, grip: Rc<RefCell<Option<(i32, i32)>>>) -> Callback<PointerEvent> {
    let node = node.clone();
    Callback::from(move |event: PointerEvent| {
        grip.borrow_mut().take_if(|_| event.buttons() != 1);
        if let (Some((x, y)), Some(viewport)) = (*grip.borrow(), node.cast::<Element>()) {
            viewport.set_scroll_left(x - event.client_x());
            viewport.set_scroll_top(y - event.client_y());
        }
    })
}

/// How large the picture in a viewport is drawn.
pub fn current_scale(node: &NodeRef) -> f64 {
    let svg = node.cast::<Element>().and_then(|viewport| viewport.first_element_child());
    svg.and_then(|svg| {
        Some(svg.get_bounding_client_rect().width() / f64::from(pixels(&svg.get_attribute("width")?)))
    })
    .unwrap_or(1.0)
}

/// Tells the styles how far the row names must move to stay in view, in the picture's own units.
fn pin_names(node: &NodeRef) {
    if let Some(viewport) = node.cast::<Element>()
        && let Some(svg) = viewport.first_element_child()
    {
        let scrolled = (f64::from(viewport.scroll_left()) / current_scale(node)) as u32;
        let _ = svg.set_attribute("style", &format!("--scrolled:{scrolled}px"));
    }
}

/// The top left corner of a large graph is mostly empty, so the view starts at its first state. One that is being edited
/// stays where the user has it.
fn find_the_start(viewport: &Element) {
    if let Ok(Some(first)) = viewport.query_selector("[data-state]:not([data-position])")
        && (viewport.scroll_left(), viewport.scroll_top()) == (0, 0)
        && viewport.matches(".editing *") == Ok(false)
    {
        let middle = |element: &Element| {
            let area = element.get_bounding_client_rect();
            (area.left() + area.width() / 2.0, area.top() + area.height() / 2.0)
        };
        let (state, view) = (middle(&first), middle(viewport));
        viewport.set_scroll_left((state.0 - view.0) as i32);
        viewport.set_scroll_top((state.1 - view.1) as i32);
    }
}

/// In the drawing of an automaton, the selected state or a run stays in view.
fn follow_the_marks(viewport: &Element) {
    /// The pixels at each edge that the signs for "more" cover.
    const MARGIN: f64 = 36.0;
    let (states, view) =
        (select_all(viewport, ".drawing .marked[data-state]"), viewport.get_bounding_client_rect());
    let outside = |state: &Element| {
        let area = state.get_bounding_client_rect();
        let beyond =
            |before: f64, after: f64| ((before - MARGIN).min(0.0) + (after + MARGIN).max(0.0)) as i32;
        (
            beyond(area.left() - view.left(), area.right() - view.right()),
            beyond(area.top() - view.top(), area.bottom() - view.bottom()),
        )
    };
    if let Some(first) = states.first().filter(|_| states.iter().all(|state| outside(state) != (0, 0))) {
        let (x, y) = outside(first);
        viewport.set_scroll_left(viewport.scroll_left() + x);
        viewport.set_scroll_top(viewport.scroll_top() + y);
    }
}

fn decorate(viewport: &Element, marked: &[String], dead: &[String]) {
    for part in select_all(viewport, if marked.is_empty() { ".marked" } else { "[data-state], [data-from]" })
    {
        let edge = part.get_attribute("data-from").zip(part.get_attribute("data-to"));
        let is_marked = match edge {
            Some((from, to)) => marked.contains(&format!("{from}→{to}")),
            None => marked.iter().any(|key| shows_state(&part, key)),
        };
        if is_marked || part.class_list().contains("marked") {
            ["marked", "lit"].into_iter().for_each(|class| set_class(&part, class, is_marked));
        }
    }
    for state in select_all(viewport, if dead.is_empty() { ".dead" } else { "[data-state]" }) {
        set_class(&state, "dead", dead.iter().any(|key| shows_state(&state, key)));
    }
    for stub in select_all(viewport, "[data-expand]") {
        let _ = stub.set_attribute("tabindex", "0");
    }
}

/// Ctrl with the wheel zooms, and so does a pinch on a touchpad. Yew's own wheel listener is passive.
#[hook]
fn use_wheel_zoom(node: &NodeRef, onzoom: Callback<Zoom>) {
    use_effect_with(node.clone(), move |node| {
        let listener = node.get().map(|viewport| {
            let node = node.clone();
            EventListener::new_with_options(
                &viewport,
                "wheel",
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    let event = event.unchecked_ref::<WheelEvent>();
                    if event.ctrl_key() || event.meta_key() {
                        event.prevent_default();
                        onzoom.emit(Zoom::scale(
                            current_scale(&node) * (1.0 - event.delta_y().clamp(-20.0, 20.0) / 100.0),
                        ));
                    }
                },
            )
        });
        || drop(listener)
    });
}

/// Keeps the middle of the view where it is when the zoom changes.
#[hook]
fn use_steady_centre(node: &NodeRef, zoom: Zoom) {
    let previous = use_mut_ref(|| zoom);
    let viewport = node.cast::<Element>().filter(|_| previous.replace(zoom) != zoom);
    let fraction =
        |offset: i32, seen: i32, whole: i32| f64::from(offset + seen / 2) / f64::from(whole.max(1));
    let centre = viewport.map(|it| {
        let across = fraction(it.scroll_left(), it.client_width(), it.scroll_width());
        let down = fraction(it.scroll_top(), it.client_height(), it.scroll_height());
        (it, across, down)
    });
    use_effect(move || {
        if let Some((it, across, down)) = centre {
            it.set_scroll_left((across * f64::from(it.scroll_width())) as i32 - it.client_width() / 2);
            it.set_scroll_top((down * f64::from(it.scroll_height())) as i32 - it.client_height() / 2);
        }
    });
}
