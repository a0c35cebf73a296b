//! Draws a timeline. From the top: blocks, pumps, states, positions, rows, windows, and the loop.

use alloc::string::ToString;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::axis::{Axis, LONGEST_TEXT, STATE_SIZE, STEP, Stretch};
use super::{Cell, Row, Timeline, Window};
use crate::draw::curve::{Cubic, Curve};
use crate::draw::geometry::{Outline, Point, Rect, point};
use crate::draw::scene::{Align, Color, Item, Paint, Part, Pen, Scene, Text};
use crate::draw::signs::{BLAME, Sign};
use crate::draw::text::{self, NORMAL, SMALL, TINY};

const BAND: f64 = 22.0;
const ROW: f64 = 25.0;
const STATE: f64 = 26.0;
const PUMP: f64 = 19.0;
const LONGEST_NAME: f64 = 240.0;
const MOST_WINDOWS: usize = 8;

struct Figure<'a> {
    timeline: &'a Timeline,
    axis: &'a Axis,
    /// The top of the columns, under the bands of the blocks.
    top: f64,
    /// The middle of the states, if there are any.
    states: Option<f64>,
    /// Where the pumps' loops start and end.
    pumps: f64,
    numbers: f64,
    /// The middle of each row.
    rows: Vec<f64>,
    bottom: f64,
}

fn panel(left: f64, top: f64, right: f64, bottom: f64, radius: f64) -> Outline {
    Outline::new(Rect::spanning(point(left, top), point(right, bottom)), radius)
}

fn cell(part: &mut Part, row: &Row, position: usize, at: Point) {
    match row.cell(position) {
        Cell::Truth(true) => part.add(Item::Shape(Outline::circle(at, 6.0), Paint::filled(Color::Ink))),
        Cell::Truth(false) => {
            part.add(Item::Shape(Outline::circle(at, 2.6), Paint::outlined(Color::Muted.pen(1.0))))
        }
        Cell::Value(value) => {
            let (text, bold) = (text::shortened(value, SMALL, LONGEST_TEXT), row.changes_at(position));
            let color = if bold || position == 0 { Color::Ink } else { Color::Muted };
            let text = Text { at, text, size: SMALL, color, align: Align::Center, bold };
            if bold {
                let frame = Rect::around(at, point(text.bounds().size().x + 9.0, ROW - 7.0));
                part.add(Item::Shape(
                    Outline::new(frame, 4.0),
                    Paint::new(Color::Paper, Color::Muted.pen(1.0)),
                ));
            }
            part.add(Item::Text(text))
        }
        Cell::Blank => part,
    };
}

impl<'a> Figure<'a> {
    fn new(timeline: &'a Timeline, axis: &'a Axis) -> Self {
        let top = if timeline.blocks.is_empty() { 0.0 } else { BAND };
        let counts = if timeline.pumps.iter().any(|pump| pump.rounds > 1) { 14.0 } else { 0.0 };
        let pumps = top + 5.0 + if timeline.pumps.is_empty() { 0.0 } else { PUMP + counts + 2.0 };
        let states =
            timeline.columns.iter().any(|column| !column.state.is_empty()).then_some(pumps + STATE / 2.0);
        let numbers = pumps + states.map_or(0.0, |_| STATE + 2.0) + 8.0;
        let mut bottom = numbers + 10.0;
        let middle = |row: &Row| {
            bottom += ROW + if row.heading.is_empty() { 0.0 } else { 17.0 };
            bottom - ROW / 2.0
        };
        let rows = timeline.rows.iter().map(middle).collect();
        Self { timeline, axis, top, states, pumps, numbers, rows, bottom }
    }

    fn draw_blocks(&self, scene: &mut Scene) {
        for (index, block) in self.timeline.blocks.iter().enumerate() {
            let Some((first, last)) = self.axis.ends(&block.positions) else { continue };
            let (paint, part) = (Paint::tinted(block.tint), scene.part().data("term", &"block"));
            let (left, right) = (first.left + 1.5, last.right - 1.5);
            let wash = Paint { fill: paint.fill, ..Paint::default() };
            part.add(Item::Shape(panel(left, 0.0, right, self.bottom, 5.0), wash));
            part.add(Item::Shape(panel(left, 0.0, right, BAND, 5.0), paint));
            let mut name = format!("block {}", index + 1);
            if text::width(&name, SMALL) + 14.0 > right - left {
                name = (index + 1).to_string();
            }
            part.text(point(f64::midpoint(left, right), BAND / 2.0), Align::Center, &name, SMALL, Color::Ink);
        }
    }

    /// Returns whether there are any.
    fn draw_changepoints(&self, part: &mut Part) -> bool {
        for pair in self.timeline.blocks.windows(2).filter(|pair| pair[0].tint != pair[1].tint) {
            let start = pair[1].positions.start;
            if let Some((column, _)) = self.axis.ends(&(start..start + 1)) {
                part.line(point(column.left, BAND), point(column.left, self.bottom), Pen::LIGHT);
                part.sign(Sign::Changepoint, point(column.left, BAND));
            }
        }
        !part.items.is_empty()
    }

    fn draw_rows(&self, scene: &mut Scene) {
        let name = |row: &Row| text::shortened(&row.name, NORMAL, LONGEST_NAME);
        let left =
            -16.0 - self.timeline.rows.iter().map(|row| text::width(&name(row), NORMAL)).fold(0.0, f64::max);
        let right = self.axis.width();
        for (row, &y) in self.timeline.rows.iter().zip(&self.rows) {
            let (part, top) = (scene.part().data("link", &row.keys).tooltip(&row.name), y - ROW / 2.0);
            part.add(Item::Pane(panel(left, top, right, top + ROW, 4.0), Paint::default()));
            if row.heading.is_empty() {
                part.line(point(left, top), point(right, top), Color::Rule.pen(0.8));
            } else {
                let heading = text::shortened(&row.heading, TINY, LONGEST_NAME);
                part.line(point(left, top - 17.0), point(right, top - 17.0), Color::Muted.pen(0.8));
                part.text(point(-10.0, top - 6.0), Align::Right, &heading, TINY, Color::Muted);
            }
            part.text(point(-10.0, y), Align::Right, &name(row), NORMAL, Color::Ink);
        }
    }

    /// A ring round each run of cells. Returns whether there are any.
    fn draw_blame(&self, part: &mut Part) -> bool {
        for cells in &self.timeline.blamed {
            let Some((first, last)) = self.axis.ends(&cells.positions) else { continue };
            let (y, radius) = (self.rows[cells.row], ROW / 2.0 - 2.5);
            let ring = panel(first.center() - radius, y - radius, last.center() + radius, y + radius, radius);
            part.add(Item::Shape(ring, BLAME));
        }
        !part.items.is_empty()
    }

    /// The outline of the state at the head of a stretch.
    fn state(&self, stretch: &Stretch) -> Outline {
        let name = &self.timeline.columns[stretch.positions.start].state;
        let width = if stretch.is_gap() { 0.0 } else { text::width(name, STATE_SIZE).min(LONGEST_TEXT) };
        let center = point(stretch.center(), self.pumps + STATE / 2.0);
        Outline::new(Rect::around(center, point((width + 16.0).max(STATE), STATE)), STATE)
    }

    fn draw_column(&self, stretch: &Stretch, part: &mut Part) {
        let (position, x) = (stretch.positions.start, stretch.center());
        let column = &self.timeline.columns[position];
        let key = if column.key.is_empty() { &column.state } else { &column.key };
        part.data("position", &position).data("state", key).data("link", &column.keys);
        part.tooltip(format!("Position {position} {}", column.state).trim_end());
        let paint = if self.timeline.selected == Some(position) { Paint::LIT } else { Paint::default() };
        part.add(Item::Pane(
            panel(stretch.left + 2.0, self.top + 2.0, stretch.right - 2.0, self.bottom, 5.0),
            paint,
        ));
        if let Some(y) = self.states.filter(|_| !column.state.is_empty()) {
            let name = text::shortened(&column.state, STATE_SIZE, LONGEST_TEXT);
            let delays =
                self.timeline.pumps.iter().any(|it| it.is_blamed && it.positions.contains(&position));
            let pen = if delays { Color::Bad.pen(2.2) } else { Color::Ink.pen(1.2) };
            part.add(Item::Shape(self.state(stretch), Paint::new(Color::Paper, pen)));
            part.text(point(x, y), Align::Center, &name, STATE_SIZE, Color::Ink);
        }
        part.text(point(x, self.numbers), Align::Center, &position.to_string(), TINY, Color::Muted);
        self.timeline
            .rows
            .iter()
            .zip(&self.rows)
            .for_each(|(row, &y)| cell(part, row, position, point(x, y)));
    }

    /// A row that stays the same runs on as a line. Returns whether some row does not.
    fn draw_gap(&self, stretch: &Stretch, part: &mut Part) -> bool {
        let (x, positions, mut varies) = (stretch.center(), &stretch.positions, false);
        part.tooltip(&format!("Positions {} to {}", positions.start, positions.end - 1));
        part.text(
            point(x, self.numbers),
            Align::Center,
            &format!("{} more", positions.len()),
            TINY,
            Color::Muted,
        );
        if let Some(y) = self.states {
            part.text(point(x, y - 4.0), Align::Center, "…", NORMAL, Color::Ink);
        }
        for (row, &y) in self.timeline.rows.iter().zip(&self.rows) {
            let (from, to) = (point(stretch.left + 8.0, y), point(stretch.right - 8.0, y));
            let same_as_before = positions.clone().all(|position| !row.changes_at(position));
            match row.cell(positions.start) {
                Cell::Truth(true) if same_as_before => part.line(from, to, Color::Ink.pen(5.0)),
                _ if same_as_before => part.line(from, to, Pen::LIGHT.dashed()),
                _ => {
                    varies = true;
                    part.sign(Sign::Varies, point(x, y))
                }
            };
        }
        varies
    }

    fn draw_steps(&self, part: &mut Part) {
        for pair in self.axis.0.windows(2).filter(|_| self.states.is_some()) {
            let (from, to) =
                (self.state(&pair[0]).side(Point::RIGHT), self.state(&pair[1]).side(Point::LEFT));
            if to.x - from.x > STEP / 2.0 {
                part.add(Item::Arrow(Curve::line(from, to), Color::Ink.pen(0.9)));
            }
        }
    }

    fn draw_pumps(&self, part: &mut Part) {
        let usual =
            if self.timeline.pumps.iter().any(|pump| pump.is_blamed) { Pen::LIGHT } else { Pen::PLAIN };
        for pump in &self.timeline.pumps {
            let Some((first, last)) = self.axis.ends(&pump.positions) else { continue };
            let (left, right, base) = (first.center(), last.center(), self.pumps);
            let curve = if first.positions == last.positions {
                let (foot, reach) = (point(5.0, 0.0), point(13.0, -PUMP / 0.75));
                let (from, to) = (point(right, base) + foot, point(left, base) - foot);
                Cubic([from, from + reach, to + point(-reach.x, reach.y), to]).into()
            } else {
                let top = base - PUMP;
                Curve::rounded(
                    &[point(right, base), point(right, top), point(left, top), point(left, base)],
                    9.0,
                )
            };
            let pen = if pump.is_blamed { Color::Bad.pen(2.4) } else { usual };
            part.add(Item::Arrow(curve, pen));
            if pump.rounds > 1 {
                let at = point(f64::midpoint(left, right), base - PUMP - 9.0);
                part.text(at, Align::Center, &format!("×{}", pump.rounds), SMALL, pen.color);
            }
        }
    }

    /// A ruler with the caption at the height `y`, and a frame round the rows unless single cells are marked.
    fn draw_window(&self, window: &Window, y: f64, part: &mut Part) {
        let Some((first, last)) = self.axis.ends(&window.positions) else { return };
        let (color, sign) = if window.met { (Color::Good, Sign::Tick) } else { (Color::Bad, Sign::Cross) };
        let (left, right, pen) = (first.left + 4.0, last.right - 4.0, color.pen(2.0));
        part.data("link", &window.keys).line(point(left, y - 5.0), point(left, y + 5.0), pen);
        if self.timeline.blamed.is_empty() {
            let frame = panel(left, self.numbers + 11.0, right, self.bottom - 1.0, 5.0);
            part.add(Item::Shape(frame, Paint::outlined(color.pen(1.3).dashed())));
        }
        if window.positions.end > self.timeline.columns.len() {
            part.add(Item::Arrow(Curve::line(point(left, y), point(right + 18.0, y)), pen));
        } else {
            part.line(point(left, y), point(right, y), pen).line(
                point(right, y - 5.0),
                point(right, y + 5.0),
                pen,
            );
        }
        let caption = text::shortened(&window.caption, SMALL, 420.0);
        let width = 15.0 + text::width(&caption, SMALL);
        let start = (f64::midpoint(left, right) - width / 2.0).min(self.axis.width() - width).max(0.0);
        part.sign(sign, point(start + 5.0, y + 15.0));
        part.text(point(start + 15.0, y + 15.0), Align::Left, &caption, SMALL, color);
    }
}

pub(super) fn scene(timeline: &Timeline, axis: &Axis) -> Scene {
    let (figure, mut scene) = (Figure::new(timeline, axis), Scene::new(&timeline.title));
    figure.draw_blocks(&mut scene);
    figure.draw_rows(&mut scene);
    let (has_blame, mut varies) = (figure.draw_blame(scene.part().data("blame", &"cells")), false);
    for stretch in &axis.0 {
        if stretch.is_gap() {
            varies |= figure.draw_gap(stretch, scene.part());
        } else {
            figure.draw_column(stretch, scene.part());
        }
    }
    figure.draw_steps(scene.part());
    figure.draw_pumps(scene.part());

    let mut legend = vec![];
    let has_pump = |is_blamed| timeline.pumps.iter().any(|pump| pump.is_blamed == is_blamed);
    let pump = if has_pump(true) { "other pump" } else { "pump: a cycle that can be repeated" };
    legend.extend(has_pump(true).then_some((Sign::BlamedLoop, "pump that causes the delay")));
    legend.extend(has_pump(false).then_some((Sign::Loop, pump)));
    legend.extend(figure.draw_changepoints(scene.part()).then_some((Sign::Changepoint, "changepoint")));
    legend.extend(has_blame.then_some((Sign::Blamed, "cells to blame")));
    legend.extend(varies.then_some((Sign::Varies, "changes in the part left out")));

    let (mut y, first_window) = (figure.bottom, scene.parts.len());
    for window in timeline.windows.iter().filter(|w| axis.ends(&w.positions).is_some()).take(MOST_WINDOWS) {
        figure.draw_window(window, y + 11.0, scene.part());
        y += 35.0;
    }
    if let Some((first, last)) =
        timeline.loop_start.and_then(|start| axis.ends(&(start..timeline.columns.len())))
    {
        let (left, right) = (first.left + 7.0, last.right - 7.0);
        // The bracket goes under the windows only if one is in its way.
        let mut windows = scene.parts[first_window..].iter().flat_map(|part| &part.items);
        let blocked =
            windows.any(|item| item.bounds().max.x > left.min(f64::midpoint(left, right) - 46.0) - 8.0);
        scene.part().loop_bracket(left, right, 4.0 + if blocked { y } else { figure.bottom });
    }
    scene.legend(&legend);
    scene
}
