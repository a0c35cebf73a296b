//! Redraws links as a person would: as one straight line or one arc, with the label at its middle.
//!
//! A link changes only if its new shape and label are clear of everything, so no overlap can arise.

use alloc::vec::Vec;

use super::track::Track;
use super::{LABEL_GAP, Network, Route};
use crate::draw::curve::{Cubic, Curve, LOOSENESS};
use crate::draw::geometry::{Outline, Point, Rect, point};

/// The angles in degrees by which an arc leaves the straight line at its two ends, and how round it is.
const ARCS: [(f64, f64, f64); 14] = [
    (0.0, 0.0, 1.0),
    (15.0, 15.0, 1.0),
    (22.0, 22.0, 1.0),
    (30.0, 30.0, 1.0),
    (38.0, 38.0, 1.0),
    (47.0, 47.0, 1.0),
    (35.0, 35.0, 0.6),
    (50.0, 50.0, 0.6),
    (58.0, 58.0, 1.0),
    (35.0, 12.0, 1.0),
    (12.0, 35.0, 1.0),
    (55.0, 25.0, 0.9),
    (25.0, 55.0, 0.9),
    (50.0, 50.0, 0.35),
];

/// Where on its link a label is tried, in this order.
const LABEL_SPOTS: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];

pub(super) struct Straightener<'a> {
    pub network: &'a Network,
    pub outlines: &'a [Outline],
    /// Loops with their labels, initial arrows and captions.
    pub fixtures: &'a [Rect],
    pub groups: &'a [Rect],
    /// The left and the right vertex of each link. Its route runs in that direction.
    pub ends: Vec<[usize; 2]>,
    pub routes: Vec<Route>,
    pub tracks: Vec<Track>,
}

fn arc(from: Outline, to: Outline, (leave, arrive, roundness): (f64, f64, f64)) -> Cubic {
    let aim = |own: Outline, other: Outline| own.spine().nearest(own.center().towards(other.center(), 0.3));
    let (a, d) = (aim(from, to), aim(to, from));
    let (leaving, arriving) = ((d - a).unit().turned(leave), (a - d).unit().turned(-arrive));
    let (a, d) = (from.exit(a, leaving), to.exit(d, arriving));
    let reach = (d - a).length() * LOOSENESS * roundness;
    Cubic([a, a + leaving * reach, d + arriving * reach, d])
}

impl Straightener<'_> {
    pub fn run(mut self) -> Vec<Route> {
        // A link that has moved can make way for another, or leave a better shape open.
        let rounds = if self.routes.len() > 60 { 1 } else { 3 };
        for _ in 0..rounds {
            (0..self.routes.len()).for_each(|link| self.improve(link));
        }
        self.routes
    }

    fn others(&self, link: usize) -> impl Iterator<Item = usize> {
        (0..self.routes.len()).filter(move |&other| other != link)
    }

    fn improve(&mut self, link: usize) {
        let [from, to] = self.ends[link].map(|vertex| self.outlines[vertex]);
        let mut best = (self.cost(link, &self.routes[link].curve, &self.tracks[link]) + 44.0, None);
        for (index, (leave, arrive, roundness)) in ARCS.into_iter().enumerate() {
            for side in if index == 0 { &[1.0][..] } else { &[1.0, -1.0] } {
                let piece = arc(from, to, (leave * side, arrive * side, roundness));
                let mut cost = self.ugliness(link, index, *side);
                if cost >= best.0 {
                    continue;
                }
                let curve = piece.into();
                let track = Track::new(&curve);
                if !track.runs_right() || !self.is_clear(link, &track) {
                    continue;
                }
                cost += self.cost(link, &curve, &track);
                if cost < best.0
                    && let Some((awkwardness, label)) = self.label(link, piece, &track, *side)
                    && cost + awkwardness < best.0
                {
                    best = (cost + awkwardness, Some((Route { curve, label }, track)));
                }
            }
        }
        if let Some((route, track)) = best.1 {
            (self.routes[link], self.tracks[link]) = (route, track);
        }
    }

    /// Simple arcs come first. Two opposite links bend away from each other.
    fn ugliness(&self, link: usize, arc: usize, side: f64) -> f64 {
        let Some(twin) = self.network.twin(link) else {
            return if arc == 0 { 0.0 } else { 8.0 + 2.0 * arc as f64 };
        };
        let middle = self.tracks[link].bounds.center().x;
        let outward = (self.tracks[link].height(middle) < self.tracks[twin].height(middle)) == (side > 0.0);
        match arc {
            0 => 22.0,
            _ => 2.0 * arc.abs_diff(2) as f64 + if outward { 0.0 } else { 24.0 },
        }
    }

    fn is_clear(&self, link: usize, track: &Track) -> bool {
        let ends = self.ends[link];
        let foreign = |group: &usize| ends.iter().all(|&v| self.network.vertices[v].group != Some(*group));
        let mut vertices = (0..self.outlines.len()).filter(|vertex| !ends.contains(vertex));
        !vertices.any(|vertex| track.hits(self.outlines[vertex].rect.grown(6.0)))
            && !self.fixtures.iter().any(|&rect| track.hits(rect.grown(1.0)))
            && !self
                .others(link)
                .filter_map(|other| self.routes[other].label)
                .any(|rect| track.hits(rect.grown(3.0)))
            && !(0..self.groups.len()).filter(foreign).any(|group| track.hits(self.groups[group].grown(4.0)))
    }

    /// How much a route gets in the way of the other links and their arrowheads.
    fn cost(&self, link: usize, curve: &Curve, track: &Track) -> f64 {
        let mut cost = 0.0;
        for other in self.others(link) {
            cost += track.interference(&self.tracks[other]);
            let theirs = &self.routes[other].curve;
            for (vertex, end) in self.ends[link].into_iter().zip([curve.start(), curve.end()]) {
                if self.ends[other].contains(&vertex) && self.outlines[vertex].rect.size().y > 12.0 {
                    let gap = (theirs.start() - end).length().min((theirs.end() - end).length());
                    cost += 3.0 * (8.0 - gap).max(0.0);
                }
            }
        }
        cost
    }

    /// A free place for the label, if the link has one, and how far that is from ideal.
    fn label(&self, link: usize, piece: Cubic, track: &Track, side: f64) -> Option<(f64, Option<Rect>)> {
        let Some(size) = self.routes[link].label.map(Rect::size) else { return Some((0.0, None)) };
        for (rank, t) in LABEL_SPOTS.into_iter().enumerate() {
            for (awkwardness, side) in [(0.0, side), (if piece.is_straight() { 1.0 } else { 6.0 }, -side)] {
                let normal = piece.direction(t).normal() * side;
                // On a slope it is a corner of the label that comes near the link.
                let lean = point((normal.x * 2.5).clamp(-1.0, 1.0), (normal.y * 2.5).clamp(-1.0, 1.0));
                let lean = point(lean.x * size.x, lean.y * size.y) * 0.5;
                let short = (normal.x.abs() * size.x + normal.y.abs() * size.y) / 2.0
                    - lean.x * normal.x
                    - lean.y * normal.y;
                let rect = Rect::around(piece.at(t) + lean + normal * (short + LABEL_GAP), size);
                if !track.hits(rect) && self.is_free(link, rect) {
                    return Some((awkwardness + 1.5 * rank as f64, Some(rect)));
                }
            }
        }
        None
    }

    fn is_free(&self, link: usize, label: Rect) -> bool {
        let near = label.grown(3.0);
        let straddles = |group: &Rect| group.overlaps(near) && group.union(near) != *group;
        // Other links keep further off than its own, so that it is plain whose label it is.
        let disturbs = |other: usize| {
            self.tracks[other].hits(label.grown(6.0))
                || self.routes[other].label.is_some_and(|l| l.grown(3.0).overlaps(near))
        };
        !self.outlines.iter().any(|outline| outline.rect.overlaps(near))
            && !self.fixtures.iter().any(|rect| rect.overlaps(near))
            && !self.groups.iter().any(straddles)
            && !self.others(link).any(disturbs)
    }
}

/// The loop on top of a vertex, with its label above.
pub(super) fn self_loop(outline: Outline, label: Point) -> Route {
    let base = point(outline.center().x, outline.spine().min.y);
    let (leaving, arriving) = (Point::UP.turned(24.0), Point::UP.turned(-24.0));
    let (a, d) = (outline.exit(base, leaving), outline.exit(base, arriving));
    let top = outline.rect.min.y - super::LOOP_HEIGHT;
    // A cubic reaches three quarters of the way to its control points.
    let reach = (top - a.y) / 0.75 / leaving.y;
    let center = point(base.x, top - LABEL_GAP - label.y / 2.0);
    Route {
        curve: Cubic([a, a + leaving * reach, d + arriving * reach, d]).into(),
        label: Some(Rect::around(center, label)),
    }
}
