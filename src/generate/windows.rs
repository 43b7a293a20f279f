//! Time windows, drawn so that a vehicle sent to one customer alone always keeps them.

use rand::{RngExt, SeedableRng};

use super::{GenerateError, Rng};
use crate::model::{DEPOT, Instance, Units};

/// PRPLIB's nine hours, in seconds.
const WORKING_DAY: f64 = 32_400.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Windows {
    /// Most of the day, like PRPLIB's own. Nearly every arc is then driven at `v_FD*`.
    Loose,
    /// The paper's set B: 2,000 to 5,000 s.
    B,
    /// The paper's set C: 2,000 to 15,000 s.
    C,
}

impl Windows {
    pub const ALL: [Self; 3] = [Self::Loose, Self::B, Self::C];

    /// The word for it in flags and names.
    pub fn key(self) -> &'static str {
        match self {
            Self::Loose => "loose",
            Self::B => "b",
            Self::C => "c",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Loose => "Loose (5 to 7 hours)",
            Self::B => "Tight (set B: 33 to 83 minutes)",
            Self::C => "Mixed (set C: 33 minutes to 4 hours)",
        }
    }

    /// The least and greatest width, and how long after the earliest arrival a window may open.
    fn seconds(self) -> [f64; 3] {
        match self {
            Self::Loose => [18_000.0, 25_200.0, 3_600.0],
            Self::B => [2_000.0, 5_000.0, WORKING_DAY],
            Self::C => [2_000.0, 15_000.0, WORKING_DAY],
        }
    }
}

/// An instance with new windows, and no limit on its fleet, which might not be able to keep them.
///
/// Where the depot is open for other than nine hours, the widths are stretched in proportion.
pub fn with_windows(
    instance: &Instance,
    windows: Windows,
    seed: u64,
) -> Result<Instance, GenerateError> {
    // A new name, since the published cost of the old one no longer applies.
    let name = format!("{}-{}{seed}", instance.name, windows.key());
    let mut changed = Instance { name, ..instance.clone() };
    changed.problem.vehicles = None;
    changed.problem.fleet.iter_mut().for_each(|kind| kind.count = None);
    draw(&mut changed, windows, &mut Rng::seed_from_u64(seed))?;
    Ok(changed)
}

pub(super) fn draw(
    instance: &mut Instance,
    windows: Windows,
    rng: &mut Rng,
) -> Result<(), GenerateError> {
    let depot = &mut instance.problem.stops[DEPOT];
    if depot.due.is_infinite() {
        if instance.problem.units == Units::Plain {
            return Err(GenerateError::NoWorkingDay);
        }
        depot.due = depot.ready + WORKING_DAY;
    }
    let (opens, closes) = (depot.ready, depot.due);
    let [narrowest, widest, delay] = windows.seconds().map(|s| s * (closes - opens) / WORKING_DAY);
    // Whole units of time read best, unless the day has too few of them.
    let tick = if closes - opens >= 100.0 { 1.0 } else { 1.0 / 1024.0 };
    let mut between =
        |low: f64, high: f64| low + tick * ((high - low) / tick * rng.random::<f64>()).floor();
    let round_up = |time: f64| tick * (time / tick).ceil();

    for customer in instance.problem.customers() {
        let problem = &instance.problem;
        let drive = |from, to| problem.distance(from, to) / problem.speed_limits.max;
        let earliest = opens + drive(DEPOT, customer);
        let latest = closes - drive(customer, DEPOT) - problem.stops[customer].service;
        if latest < earliest {
            return Err(GenerateError::TooFar(instance.stop_name(customer)));
        }
        let (first, last) = (round_up(earliest), -round_up(-latest));
        let width = between(round_up(narrowest), widest.max(round_up(narrowest)));
        let stop = &mut instance.problem.stops[customer];
        (stop.ready, stop.due) = if first > last {
            (earliest, latest)
        } else if first + width > last {
            (first, last)
        } else {
            let ready = between(first, (last - width).min(first + delay));
            (ready, ready + width)
        };
    }
    Ok(())
}
