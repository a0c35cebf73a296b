//! Which of a picture's layouts suits the room at hand.

use pldl::api::{Picture, PictureKind};
use yew::prelude::*;

/// In pixels. No picture opens with smaller type.
const LEGIBLE: u32 = 11;
/// Type of so many times that size can be read in a hall, and larger type is no reason for another layout.
const AMPLE: f64 = 1.6;
/// A later layout is the stranger one, and must be better by this factor.
const ADVANTAGE: f64 = 1.15;

/// The width and the height that a picture may take.
pub type Room = (i32, i32);

pub struct Measures {
    width: u32,
    height: u32,
    smallest_type: u32,
}

impl Measures {
    pub fn of(svg: &str) -> Self {
        let all = |attribute| svg.split(attribute).skip(1).map(pixels);
        Self {
            width: all(" width=\"").next().unwrap_or(0) + 1,
            height: all(" height=\"").next().unwrap_or(0) + 1,
            smallest_type: all(" font-size=\"").min().unwrap_or(LEGIBLE),
        }
    }

    /// The custom properties from which the styles work out the picture's size on the page.
    pub fn style(&self) -> String {
        let Self { width, height, smallest_type } = self;
        format!("--width:{width};--height:{height};--legible:calc({LEGIBLE}px/{smallest_type})")
    }

    /// By how much it could grow in each direction, from being just legible.
    fn slack(&self, (width, height): Room) -> [f64; 2] {
        [(width, self.width), (height, self.height)]
            .map(|(room, own)| f64::from(room) * f64::from(self.smallest_type) / f64::from(own * LEGIBLE))
    }
}

/// The whole number at the start of a text.
pub fn pixels(text: &str) -> u32 {
    text.split(['.', '"']).next().and_then(|digits| digits.parse().ok()).unwrap_or(1)
}

/// The index of the layout to show. A graph that can be edited keeps its layout while only its labels change, even if another would
/// now suit better.
#[hook]
pub fn use_layout(picture: Option<&Picture>, layouts: &[Measures], room: Room, is_enlarged: bool) -> usize {
    let best = best(layouts, room, is_enlarged);
    let edges =
        picture.filter(|it| matches!(it.kind, PictureKind::Model | PictureKind::Automaton)).map(|it| {
            let ends = it.content.split(" data-from=").skip(1).filter_map(|rest| rest.split('>').next());
            (it.states, ends.collect::<String>())
        });
    let is_editable = edges.is_some();
    let kept = *use_memo((edges, room), |_| best);
    if is_editable && kept < layouts.len() { kept } else { best }
}

/// The index of the best layout. In the page, width comes first, since the page scrolls down anyway.
fn best(layouts: &[Measures], room: Room, is_enlarged: bool) -> usize {
    let (mut best, mut to_beat) = (0, (false, 0.0));
    for (index, layout) in layouts.iter().enumerate() {
        let [across, down] = layout.slack(room);
        let (fits, merit) = match across >= 1.0 {
            _ if is_enlarged => (false, across.min(down).min(AMPLE)),
            true => (true, down.min(1.0)),
            false => (false, across),
        };
        if (fits, merit) > to_beat {
            (best, to_beat) = (index, (fits, merit * ADVANTAGE));
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    #[wasm_bindgen_test]
    fn the_first_layout_stays_for_as_long_as_it_is_legible() {
        let layouts = [(1000, 200), (500, 400), (300, 800)].map(|(width, height)| {
            Measures::of(&format!(r#"<svg width="{width}.5" height="{height}"><text font-size="11"/></svg>"#))
        });
        assert_eq!(
            [0, 200, 400, 900, 1100].map(|width| best(&layouts, (width, 450), false)),
            [0, 2, 2, 1, 0]
        );
        assert_eq!(best(&layouts, (1100, 900), true), 1);
    }
}
