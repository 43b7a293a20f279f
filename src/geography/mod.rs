//! Distances between points, and where to draw an instance. A layout never affects a cost.

mod coast;
mod gazetteer;
mod globe;
mod layout;
mod placement;
mod schematic;
mod springs;
mod world;

pub use coast::COAST_CREDIT;
pub use gazetteer::{Town, towns};
pub use globe::great_circle;
pub use layout::{Land, Layout, MapKind};
pub use world::World;

/// `[x, y]` in a plane, with y upwards.
pub type Point = [f64; 2];

/// `[longitude, latitude]` in degrees.
pub type LonLat = [f64; 2];

/// The length of the straight line between two points.
pub fn straight_line(from: Point, to: Point) -> f64 {
    let (across, up) = (to[0] - from[0], to[1] - from[1]);
    (across * across + up * up).sqrt()
}

/// The middle value, which a few wild ones do not move.
pub fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.filter(|value| value.is_finite()).collect();
    let middle = values.len() / 2;
    (!values.is_empty()).then(|| *values.select_nth_unstable_by(middle, f64::total_cmp).1)
}

/// At most `most` of the items, evenly spaced, to keep work over pairs from growing with the square.
fn sample<Item>(items: &[Item], most: usize) -> impl Iterator<Item = &Item> + Clone {
    items.iter().step_by(items.len().div_ceil(most).max(1))
}

/// The records of a file in `data/`.
fn records(file: &str) -> impl Iterator<Item = &str> {
    file.lines().filter(|line| !line.starts_with('#'))
}

/// The places along a line of such a file, which is written as steps north and east.
fn walk(line: &str) -> Vec<LonLat> {
    const STEPS_PER_DEGREE: f64 = 200.0;
    let mut steps = line.split(' ').filter_map(|step| step.parse::<i32>().ok()).map(f64::from);
    let (mut north, mut east) = (0.0, 0.0);
    std::iter::from_fn(|| {
        (north, east) = (north + steps.next()?, east + steps.next()?);
        Some([east / STEPS_PER_DEGREE, north / STEPS_PER_DEGREE])
    })
    .collect()
}
