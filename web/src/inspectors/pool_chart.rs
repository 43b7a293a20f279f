//! The pooled routes that set partitioning chooses from, by the restart that found them.

use greenroute::internal::model::Instance;
use greenroute::internal::partition::Column;

use crate::drawing::chart::TickFormat;
use crate::drawing::map::short_name;
use crate::drawing::{Axis, Chart, Colour, Series, Style};
use crate::text;

/// A longer route is told by its first stops.
const NAMED_STOPS: usize = 4;
/// Above this many routes, the temporary pool is drawn as a cloud.
const FEW_ROUTES: usize = 150;

/// The chart, and the column behind each of its hotspots. `chosen` columns get a ring.
pub fn pool_chart(
    instance: &Instance,
    columns: &[Column],
    chosen: &[usize],
) -> (Chart, Vec<usize>) {
    // Spreading a restart's routes sideways by the golden ratio keeps them from hiding each other.
    let place = |index: usize| {
        let aside = 0.6 * ((index as f64 * 0.618_034).fract() - 0.5);
        [columns[index].origin.restart as f64 + 1.0 + aside, columns[index].cost]
    };
    let (mut series, mut order) = (Vec::new(), Vec::new());
    for (permanent, name, colour) in
        [(false, "Temporary", Colour::Wages), (true, "Permanent", Colour::Fuel)]
    {
        let pool =
            || (0..columns.len()).filter(move |&index| columns[index].permanent == permanent);
        let tip = |column: &Column| {
            let (stops, cost) =
                (stops_of(instance, column), text::cost(&instance.problem, column.cost));
            format!("{stops}\n{cost}, found in restart {}", column.origin.restart + 1)
        };
        let style = match permanent {
            false if columns.len() > FEW_ROUTES => Style::Specks,
            _ => Style::SmallDots,
        };
        let tips: Vec<_> = pool().map(|index| tip(&columns[index])).collect();
        series.push(Series::new(name, colour, style, pool().map(place).collect()).with_tips(tips));
        order.extend(pool());
    }
    if !chosen.is_empty() {
        series.push(Series::new(
            "Chosen",
            Colour::Text,
            Style::SmallRing,
            chosen.iter().copied().map(place).collect(),
        ));
    }
    let restarts = columns.iter().map(|column| column.origin.restart + 1).max().unwrap_or(1);
    let x = Axis::titled("Found in restart")
        .spanning(0.5, restarts as f64 + 0.5)
        .with_format(TickFormat::Whole);
    (Chart { x, y: Axis::titled("Cost"), series, ..Chart::default() }, order)
}

/// "Bath, Ely, York, Hull and 3 more", after the vehicle's name in a mixed fleet.
pub fn stops_of(instance: &Instance, column: &Column) -> String {
    let stops =
        text::some_of(column.customers.iter().map(|&stop| short_name(instance, stop)), NAMED_STOPS);
    let vehicle = text::vehicle_name(&instance.problem, column.vehicle_type);
    if instance.problem.is_mixed() {
        format!("{}: {stops}", text::capitalised(&vehicle))
    } else {
        stops
    }
}
