//! A curve that never turns back to the left, flattened for quick tests of clearance.

use alloc::vec::Vec;

use crate::draw::curve::Curve;
use crate::draw::geometry::{Point, Rect};

/// Two links that are nearer than this are hard to tell apart.
const CLOSE: f64 = 7.0;
/// A crossing is as bad as running close together for this many pixels.
const CROSSING: f64 = 45.0;

pub(super) struct Track {
    points: Vec<Point>,
    pub bounds: Rect,
}

impl Track {
    pub fn new(curve: &Curve) -> Self {
        let points = curve.flattened();
        Self { bounds: Rect::hull(&points), points }
    }

    pub fn runs_right(&self) -> bool {
        self.points.windows(2).all(|step| step[0].x < step[1].x)
    }

    /// The height and the slope at `x`, or at the nearer end.
    fn at(&self, x: f64) -> (f64, f64) {
        let next = self.points.partition_point(|p| p.x < x).clamp(1, self.points.len() - 1);
        let (a, b) = (self.points[next - 1], self.points[next]);
        let run = (b.x - a.x).max(1e-6);
        (a.y + (b.y - a.y) * ((x - a.x) / run).clamp(0.0, 1.0), (b.y - a.y) / run)
    }

    pub fn height(&self, x: f64) -> f64 {
        self.at(x).0
    }

    pub fn hits(&self, rect: Rect) -> bool {
        if !self.bounds.overlaps(rect) {
            return false;
        }
        let inside = self.points.iter().filter(|p| rect.min.x < p.x && p.x < rect.max.x).map(|p| p.y);
        let heights = inside.chain([self.height(rect.min.x), self.height(rect.max.x)]);
        let (low, high) = heights.fold((f64::MAX, f64::MIN), |(low, high), y| (low.min(y), high.max(y)));
        low < rect.max.y && rect.min.y < high
    }

    /// How much the two get in each other's way.
    pub fn interference(&self, other: &Self) -> f64 {
        let (left, right) =
            (self.bounds.min.x.max(other.bounds.min.x), self.bounds.max.x.min(other.bounds.max.x));
        if left >= right || !self.bounds.grown(CLOSE).overlaps(other.bounds) {
            return 0.0;
        }
        let steps = (((right - left) / 8.0) as u32).clamp(4, 32);
        let stride = (right - left) / f64::from(steps);
        let (mut cost, mut last_gap) = (0.0, 0.0);
        for x in (0..=steps).map(|step| left + f64::from(step) * stride) {
            let ((y, slope), (other_y, _)) = (self.at(x), other.at(x));
            let (gap, stretch) = (y - other_y, libm::sqrt(1.0 + slope * slope));
            if gap * last_gap < 0.0 {
                cost += CROSSING;
            }
            cost += (1.0 - gap.abs() / stretch / CLOSE).max(0.0) * 2.0 * stride * stretch.min(4.0);
            last_gap = if gap.abs() < 0.01 { last_gap } else { gap };
        }
        cost
    }
}
