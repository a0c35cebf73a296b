//! A curve that never turns back to the left, flattened for quick tests of clearance.

use alloc::vec::Vec;

use crate::draw::curve::Curve;
use crate::draw::geometry::{Point, Rect, point};

/// Two connectors that are nearer than this are hard to tell apart.
const CLOSE: f64 = 7.0;
/// A crossing is as bad as running close together for this many pixels.
const CROSSING: f64 = 45.0;
const STRIDE: f64 = 7.0;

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

    /// The point after this share of the length, and the direction there.
    pub fn along(&self, share: f64) -> (Point, Point) {
        let steps = || self.points.windows(2).map(|step| (step[0], step[1] - step[0]));
        let mut rest = share * steps().map(|(_, step)| step.length()).sum::<f64>();
        let mut at = self.points[self.points.len() - 1];
        for (start, step) in steps() {
            if rest < step.length() {
                at = start + step.unit() * rest;
                break;
            }
            rest -= step.length();
        }
        let nearby = |x: f64| point(x, self.height(x));
        (at, (nearby(at.x + 3.0) - nearby(at.x - 3.0)).unit())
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

    pub fn profile(&self) -> Profile {
        let column = |x: f64| libm::floor(x / STRIDE) as isize;
        let (first, last) = (column(self.bounds.min.x) + 1, column(self.bounds.max.x));
        let sample = |column: isize| {
            let (height, slope) = self.at(column as f64 * STRIDE);
            (height, libm::sqrt(1.0 + slope * slope))
        };
        Profile {
            first,
            samples: (first..=last).map(sample).collect(),
            bounds: self.bounds.grown(CLOSE / 2.0),
        }
    }
}

/// A track at every multiple of [`STRIDE`], so that two compare in one pass.
pub(super) struct Profile {
    first: isize,
    /// The height, and by how much the track is longer there than a level one.
    samples: Vec<(f64, f64)>,
    bounds: Rect,
}

impl Profile {
    /// How much the two get in each other's way.
    pub fn interference(&self, other: &Self) -> f64 {
        if !self.bounds.overlaps(other.bounds) {
            return 0.0;
        }
        let start = self.first.max(other.first);
        let [own, theirs] =
            [self, other].map(|p| p.samples.get((start - p.first) as usize..).unwrap_or_default());
        let (mut cost, mut last_gap) = (0.0, 0.0);
        for (&(height, stretch), &(other_height, _)) in own.iter().zip(theirs) {
            let gap = height - other_height + 1e-6;
            if gap * last_gap < 0.0 {
                cost += CROSSING;
            }
            if gap.abs() < CLOSE * stretch {
                cost += (1.0 - gap.abs() / stretch / CLOSE) * 2.0 * STRIDE * stretch.min(4.0);
            }
            last_gap = gap;
        }
        cost
    }
}
