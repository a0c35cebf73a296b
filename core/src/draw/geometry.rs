//! Points, boxes and outlines, in CSS pixels with `y` pointing down.

use core::ops::{Add, Mul, Neg, Sub};

/// A place, a direction or a size.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

pub(super) const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

/// `f64::min` minds NaN, which makes it a call in wasm.
pub(super) fn min(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

pub(super) fn max(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

impl Point {
    pub const LEFT: Self = point(-1.0, 0.0);
    pub const RIGHT: Self = point(1.0, 0.0);
    pub const UP: Self = point(0.0, -1.0);
    pub const DOWN: Self = point(0.0, 1.0);

    pub fn length(self) -> f64 {
        libm::sqrt(self.x * self.x + self.y * self.y)
    }

    pub fn unit(self) -> Self {
        let length = self.length();
        if length < 1e-9 { Self::RIGHT } else { self * (1.0 / length) }
    }

    /// A quarter turn anticlockwise, as seen on the screen.
    pub fn normal(self) -> Self {
        point(self.y, -self.x)
    }

    /// Turned anticlockwise.
    pub fn turned(self, degrees: f64) -> Self {
        let (sin, cos) = libm::sincosf(degrees.to_radians() as f32);
        self * f64::from(cos) + self.normal() * f64::from(sin)
    }

    /// The direction, anticlockwise from the right.
    pub fn degrees(self) -> f64 {
        f64::from(libm::atan2f(-self.y as f32, self.x as f32)).to_degrees()
    }

    pub fn towards(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

impl Neg for Point {
    type Output = Self;

    fn neg(self) -> Self {
        self * -1.0
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub fn spanning(a: Point, b: Point) -> Self {
        Self { min: point(a.x.min(b.x), a.y.min(b.y)), max: point(a.x.max(b.x), a.y.max(b.y)) }
    }

    pub fn around(center: Point, size: Point) -> Self {
        Self { min: center - size * 0.5, max: center + size * 0.5 }
    }

    pub fn hull(points: &[Point]) -> Self {
        points.iter().map(|&p| Self { min: p, max: p }).reduce(Self::union).unwrap_or_default()
    }

    pub fn center(self) -> Point {
        self.min.towards(self.max, 0.5)
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min - point(margin, margin), max: self.max + point(margin, margin) }
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            min: point(min(self.min.x, other.min.x), min(self.min.y, other.min.y)),
            max: point(max(self.max.x, other.max.x), max(self.max.y, other.max.y)),
        }
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.min.x < other.max.x
            && other.min.x < self.max.x
            && self.min.y < other.max.y
            && other.min.y < self.max.y
    }

    /// The point of the box that is nearest to `p`.
    pub fn nearest(self, p: Point) -> Point {
        point(min(max(p.x, self.min.x), self.max.x), min(max(p.y, self.min.y), self.max.y))
    }
}

/// A box with rounded corners, which may be so round that it is a circle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Outline {
    pub rect: Rect,
    pub radius: f64,
}

impl Outline {
    pub fn new(rect: Rect, radius: f64) -> Self {
        Self { rect, radius: radius.min(rect.size().x / 2.0).min(rect.size().y / 2.0) }
    }

    pub fn circle(center: Point, radius: f64) -> Self {
        Self { rect: Rect::around(center, point(radius, radius) * 2.0), radius }
    }

    pub fn center(self) -> Point {
        self.rect.center()
    }

    pub fn is_circle(self) -> bool {
        self.rect.size().x.max(self.rect.size().y) < 2.0 * self.radius + 0.01
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { rect: self.rect.grown(margin), radius: (self.radius + margin).max(0.5) }
    }

    /// How far `p` is outside. It is negative inside.
    pub fn distance(self, p: Point) -> f64 {
        (p - self.rect.grown(-self.radius).nearest(p)).length() - self.radius
    }

    /// A number with the sign of that distance. It needs no square root, which `libm` computes slowly in wasm.
    pub fn outside(self, p: Point) -> f64 {
        let away = p - self.rect.grown(-self.radius).nearest(p);
        away.x * away.x + away.y * away.y - self.radius * self.radius
    }

    /// The middle line of a long outline. Edges aim at it, as they aim at the centre of a circle.
    pub fn spine(self) -> Rect {
        self.rect.grown(-self.rect.size().x.min(self.rect.size().y) / 2.0)
    }

    /// Where the ray from a point inside leaves.
    pub fn exit(self, inside: Point, direction: Point) -> Point {
        if self.is_circle() && (inside - self.center()).length() < 0.01 {
            return inside + direction.unit() * self.radius;
        }
        let far = inside + direction.unit() * self.rect.size().length();
        inside.towards(far, bisect(|share| self.outside(inside.towards(far, share)) < 0.0))
    }

    /// Where the ray from the centre leaves.
    pub fn side(self, direction: Point) -> Point {
        self.exit(self.center(), direction)
    }
}

/// The number between 0 and 1 at which `before` turns false.
pub(super) fn bisect(before: impl Fn(f64) -> bool) -> f64 {
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..16 {
        let middle = f64::midpoint(low, high);
        if before(middle) { low = middle } else { high = middle }
    }
    high
}
