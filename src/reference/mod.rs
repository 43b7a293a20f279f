//! The published results, for showing a gap. The solver never sees them.
//!
//! A benchmark is known by its content, so renaming a file keeps its gap and editing one loses it.

mod fingerprint;
mod table;

pub use fingerprint::fingerprint;

use self::table::PublishedResult;
use crate::formats::Named;
use crate::model::{
    Coordinates, Instance, Objective, PAYLOAD, Prices, Problem, SpeedLimits, VehicleType,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Benchmark {
    pub name: &'static str,
    /// The best known cost, counted as we count it.
    pub best_cost: f64,
    /// Kramer's results, if he has any for this instance and objective.
    pub paper: Option<PaperResult>,
    /// The same with a static speed matrix.
    pub paper_static: Option<PaperResult>,
    /// The service time that the published figures include and ours do not.
    allowance: f64,
}

/// The means of ten runs, on one thread of a processor from 2012.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PaperResult {
    /// Counted as we count it.
    pub mean_cost: f64,
    pub seconds: f64,
}

impl Benchmark {
    /// How far a cost is above the best known, in percent of the figure as it was published.
    pub fn gap(&self, cost: f64) -> f64 {
        100.0 * (cost - self.best_cost) / (self.best_cost + self.allowance)
    }
}

/// The benchmark that this instance is, if its costs can be compared with the published ones.
pub fn recognise(instance: &Instance) -> Option<Benchmark> {
    let (entry, problem) = (find(instance)?, &instance.problem);
    let fleet_fits = match (entry.routes, problem.vehicles) {
        (routes, vehicles) if limits_fleet(problem) => routes == vehicles,
        (Some(routes), Some(vehicles)) => vehicles >= routes,
        _ => true,
    };
    let allowance = match problem.objective {
        Objective::Fcvrp(_) => problem.stops.iter().map(|stop| stop.service).sum(),
        _ => 0.0,
    };
    let ours = |paper: PaperResult| PaperResult { mean_cost: paper.mean_cost - allowance, ..paper };
    fleet_fits.then(|| Benchmark {
        name: entry.name,
        best_cost: entry.best_cost - allowance,
        paper: entry.paper.map(ours),
        paper_static: entry.paper_static,
        allowance,
    })
}

/// The fleet limit under which a benchmark's FCVRP or EMVRP cost was published. More vehicles
/// would be cheaper, so without this limit there is no gap to show.
pub fn published_fleet(instance: &Instance) -> Option<usize> {
    find(instance)?.routes.filter(|_| limits_fleet(&instance.problem))
}

fn limits_fleet(problem: &Problem) -> bool {
    matches!(problem.objective, Objective::Fcvrp(_) | Objective::Emvrp(_))
}

fn find(instance: &Instance) -> Option<PublishedResult> {
    let problem = &instance.problem;
    let capacity = problem.largest_capacity();
    let is_standard = Objective::named(problem.objective.name()) == Some(problem.objective)
        && problem.fleet == [VehicleType::new(capacity)]
        && problem.durations.is_none()
        && !problem.has_traffic()
        && problem.prices == Prices::default()
        && !(problem.free_departure && problem.chooses_speeds());
    let candidates = table::entries().filter(|entry| {
        is_standard
            && (entry.customers, entry.objective)
                == (problem.customer_count(), problem.objective.name())
    });
    let print = std::cell::LazyCell::new(|| fingerprint(problem));
    candidates.into_iter().find(|entry| match entry.fingerprint {
        Some(known) => known == *print,
        // Some of the paper's PRPLIB files could not be had, so they have no fingerprint. They
        // are known by their name and size, and by what all PRPLIB files share.
        None => {
            entry.name.eq_ignore_ascii_case(&instance.name)
                && instance.coordinates == Coordinates::Unknown
                && (capacity, problem.speed_limits) == (PAYLOAD, SpeedLimits::ROAD)
        }
    })
}
