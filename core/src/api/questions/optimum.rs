//! The best valuations in words and as a plot.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::api::inquiry::Inquiry;
use crate::api::wording::{self, code, list};
use crate::api::{Picture, PictureKind, Plot, Value};
use crate::draw;
use crate::logic::{Open, ParamId, Valuation};
use crate::order::Order;

/// The most values on an axis of the plot.
const MAX_VALUES: usize = 16;

impl Inquiry<'_> {
    pub fn report_optimum(&mut self, open: &Open, best: &[Valuation]) {
        let named: Vec<_> = best.iter().map(|valuation| self.named(open, valuation)).collect();
        self.response.best = match &named[..] {
            _ if open.is_empty() => None,
            [] => Some(format!("No value of {} works.", self.open_names(open))),
            [only] if only.len() == 1 => only.first_key_value().map(|(name, value)| match value {
                Value::Every => format!("Every value of {} works.", code(name)),
                value if open.boxes.is_empty() => format!("The least {} is {value}.", code(name)),
                value => format!("The greatest {} is {value}.", code(name)),
            }),
            [only] => Some(format!("The best valuation is {}.", wording::values(only))),
            several => {
                let each = several
                    .iter()
                    .map(|valuation| format!("({})", wording::values(valuation).replace(" and ", ", ")));
                Some(format!(
                    "There are {} best valuations, and none beats another: {}.",
                    several.len(),
                    list(each)
                ))
            }
        };
        self.response.optimum = Some(named);
    }

    /// Plots two parameters. `border` is where they stop working, by the side on which that is known.
    pub fn show_plot(&mut self, open: &Open, best: &[Valuation], border: &[Valuation]) {
        let params: Vec<_> = open.diamonds.iter().chain(&open.boxes).copied().collect();
        let ([x, y], false) = (&params[..], border.is_empty()) else { return };
        let (columns, rows) = (axis(border, *x), axis(border, *y));
        let is_easier = |point: &Valuation, param: &ParamId, value: u32| match point.get(param) {
            Some(&limit) if open.diamonds.contains(param) => value >= limit,
            limit => limit.is_none_or(|&limit| value <= limit),
        };
        let holds = |a, b| border.iter().any(|point| is_easier(point, x, a) && is_easier(point, y, b));
        let [across, up] = [x, y].map(|&param| String::from(self.formulas.param_name(param)));
        if self.wants("plot") {
            let points = rows.iter().flat_map(|&b| columns.iter().map(move |&a| [a, b]));
            let is_best = |[a, b]: [u32; 2]| best.contains(&Valuation::from_iter([(*x, a), (*y, b)]));
            let valuation = |values: [u32; 2]| draw::Valuation {
                values,
                holds: holds(values[0], values[1]),
                best: is_best(values),
            };
            let title = format!("The values of {across} and {up} that work");
            let picture = Picture::titled("plot", PictureKind::Plot, title.clone());
            let parameters = [across.clone(), up.clone()];
            let plot = draw::Plot {
                title,
                parameters,
                valuations: points.map(valuation).collect(),
                ..Default::default()
            };
            self.show(picture, || plot.draw());
        }
        let holds = rows.iter().map(|&b| columns.iter().map(|&a| holds(a, b)).collect()).collect();
        let [columns, rows] = [columns, rows].map(|axis| axis.into_iter().map(u64::from).collect());
        let best =
            best.iter().filter_map(|point| Some([*point.get(x)?, *point.get(y)?].map(u64::from))).collect();
        self.response.plot = Some(Plot { across, up, columns, rows, holds, best });
    }
}

/// Valuations that work, such that each other one that works is easier than one of them, on the axes of the plot.
///
/// For two parameters of one kind these are the best ones. With one of each, a larger diamond value may allow a larger
/// box value than the best valuation has, so each column is asked for its greatest.
pub(super) fn border<E>(
    open: &Open,
    best: &[Valuation],
    mut optimum_at: impl FnMut(&Valuation) -> Result<Vec<Valuation>, E>,
) -> Result<Vec<Valuation>, E> {
    let mut border = best.to_vec();
    if let ([x], [_], [first]) = (&open.diamonds[..], &open.boxes[..], best) {
        for value in axis(best, *x).into_iter().filter(|&value| value > first[x]) {
            let column = Valuation::from_iter([(*x, value)]);
            border.extend(
                optimum_at(&column)?
                    .into_iter()
                    .map(|point| point.into_iter().chain(column.clone()).collect()),
            );
        }
    }
    Ok(border)
}

/// All values to a little past the last point if they are few, and else those around the points.
fn axis(points: &[Valuation], param: ParamId) -> Vec<u32> {
    let values = || points.iter().filter_map(|point| point.get(&param).copied());
    let end = values().max().unwrap_or(0).max(2) + 2;
    if (end as usize) < MAX_VALUES {
        return (0..=end).collect();
    }
    let mut near: Vec<_> =
        values().flat_map(|value| value.saturating_sub(1)..=value + 1).chain([0]).collect();
    near.order();
    near.dedup();
    near.truncate(4 * MAX_VALUES);
    near
}

/// Each best valuation with one parameter a step better, which fails.
pub(super) fn next_better<'a>(
    open: &'a Open,
    best: &'a [Valuation],
) -> impl Iterator<Item = (ParamId, u32, Valuation)> {
    best.iter().flat_map(move |point| {
        point.iter().filter_map(move |(&param, &value)| {
            let better = if open.diamonds.contains(&param) { value.checked_sub(1)? } else { value + 1 };
            // Diamond values are least with all boxes at 0, and a box that may have any value can do no harm.
            let mut valuation = open.valuation(0, 0);
            valuation.extend(
                point
                    .iter()
                    .filter(|(other, _)| open.boxes.contains(&param) || open.diamonds.contains(other)),
            );
            valuation.insert(param, better);
            Some((param, value, valuation))
        })
    })
}
