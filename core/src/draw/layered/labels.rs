//! Finds the best free place for a label beside its connector.

use super::straighten::Straightener;
use super::track::Track;
use super::{LABEL_CLEARANCE, LABEL_GAP};
use crate::draw::geometry::{Point, Rect, point};

/// Where along its connector a label is tried, best first.
const SPOTS: [f64; 9] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];

/// A label of this size that just clears the line through `at` on the side of `normal`.
fn beside(at: Point, normal: Point, size: Point) -> Rect {
    // On a slope it is a corner of the label that comes near the connector.
    let half = |normal: f64, size: f64| (normal * 2.0).clamp(-1.0, 1.0) * size / 2.0;
    let lean = point(half(normal.x, size.x), half(normal.y, size.y));
    let needed = f64::midpoint(normal.x.abs() * size.x, normal.y.abs() * size.y);
    let gap = LABEL_GAP * normal.x.abs().max(normal.y.abs());
    Rect::around(at + lean + normal * (needed - lean.x * normal.x - lean.y * normal.y + gap), size)
}

impl Straightener<'_> {
    /// A place for the label of `connector` if it ran along `track`, and how far that is from ideal. A place that
    /// is as far as `limit` is none.
    pub fn label(&self, connector: usize, track: &Track, limit: f64) -> Option<(f64, Option<Rect>)> {
        let Some(size) = self.routes[connector].label.map(Rect::size) else { return Some((0.0, None)) };
        // The outside of an arc is better than the inside, and above is better than below.
        let bulge = track.along(0.5).0.y - f64::midpoint(track.along(0.0).0.y, track.along(1.0).0.y);
        let (outside, penalty) =
            (if bulge > 1.0 { -1.0 } else { 1.0 }, if bulge.abs() > 1.0 { 6.0 } else { 1.0 });
        let mut best = (limit, None);
        for (rank, share) in SPOTS.into_iter().enumerate() {
            if rank as f64 >= best.0 {
                break;
            }
            let (at, direction) = track.along(share);
            for (side, awkwardness) in [(outside, 0.0), (-outside, penalty)] {
                let (rect, cost) = (beside(at, direction.normal() * side, size), awkwardness + rank as f64);
                if cost < best.0
                    && !track.hits(rect)
                    && let Some(doubt) = self.doubt(connector, rect)
                    && cost + doubt < best.0
                {
                    best = (cost + doubt, Some(rect));
                }
            }
        }
        best.1.map(|_| best)
    }

    /// How easily a label here is taken for that of another connector. `None` if the place is not free.
    fn doubt(&self, connector: usize, label: Rect) -> Option<f64> {
        let near = label.grown(3.0);
        let straddles = |group: &Rect| group.overlaps(near) && group.union(near) != *group;
        if self.outlines.iter().any(|outline| outline.rect.overlaps(near))
            || self.fixtures.iter().any(|rect| rect.overlaps(near))
            || self.groups.iter().any(straddles)
        {
            return None;
        }
        let around = label.grown(13.0);
        let mut doubt = if self.fixtures.iter().any(|rect| rect.overlaps(around)) { 7.0 } else { 0.0 };
        for other in self.others(connector) {
            if self.tracks[other].hits(around) {
                doubt += 6.0;
                if self.tracks[other].hits(label.grown(LABEL_CLEARANCE)) {
                    return None;
                }
            }
            if let Some(theirs) = self.routes[other].label.filter(|theirs| theirs.overlaps(around)) {
                doubt += 3.0;
                if theirs.overlaps(label.grown(5.0)) {
                    return None;
                }
            }
        }
        Some(doubt)
    }
}
