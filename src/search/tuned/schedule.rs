//! How the tuned method spends its budget: in rounds, each of which cools from hot to cold.

use crate::model::Problem;
use crate::search::context::Context;

/// The last round ends with this much of a time limit spent, which leaves time to partition.
const CLOSING_TIME: f64 = 0.96;

/// The first round makes this many iterations times the square of the number of customers, and each
/// later one adds this part of that. A polish that set partitioning asks for is shorter.
const LENGTH: f64 = 3.0;

const GROWTH: f64 = 0.02;
const POLISH_LENGTH: f64 = 0.5;

/// With windows, routes of more customers than this soon stop changing, so rounds get shorter.
const LONG_ROUTE: f64 = 7.0;

/// Once this part of the budget is spent, all rounds polish; the one under way may run a little on.
const LAST_PART: f64 = 0.85;
const LAST_DEADLINE: f64 = 0.9;

/// Temperatures in units of [`cost_scale`]: at the start of a new plan, of a polish, and at the end.
const HOT: f64 = 0.5;
const WARM: f64 = 0.2;
const COLD: f64 = 0.04;

/// With fewer customers than this, each move changes much of the plan, and needs more heat.
const FEW_CUSTOMERS: f64 = 18.0;

/// The tuned method's budget when none is given.
pub fn default_iterations(problem: &Problem) -> u64 {
    let customers = problem.customer_count() as u64;
    (50 * customers * (customers + 40)).min(3_000_000)
}

/// The part of the budget that is spent, in iterations or in time, whichever is more.
pub(super) fn spent(context: &Context) -> f64 {
    let work = if context.settings.iterations.is_some() || context.settings.timed {
        context.work_spent()
    } else {
        context.iterations as f64 / context.share_of(default_iterations(&context.problem)) as f64
    };
    work.max(context.time_spent / CLOSING_TIME)
}

/// A typical customer's part of the cost that routing can change: the unit of temperature.
pub(super) fn cost_scale(context: &Context) -> f64 {
    let service: f64 = context.problem.stops.iter().map(|stop| stop.service).sum();
    let cost =
        context.best.as_ref().map_or(0.0, |best| best.cost() - context.costs[0].wage * service);
    if cost > 0.0 { cost / context.problem.customer_count() as f64 } else { 1.0 }
}

/// One cooling. It ends after its iterations, or at its deadline in the budget.
#[derive(Clone, Copy, Debug)]
pub(super) struct Round {
    /// Whether it starts from the best plan, and less hot, instead of from a new one.
    pub polishes: bool,
    first_iteration: u64,
    length: f64,
    /// The parts of the budget spent at its start and by its end.
    start: f64,
    deadline: f64,
}

impl Round {
    /// Many short rounds give set partitioning varied routes, but a large problem needs a long one
    /// to settle. Rounds also lengthen as a run goes on, so that any budget is used well.
    pub fn begin(polish_asked: bool, context: &Context) -> Self {
        let customers = context.problem.customer_count() as f64;
        let routes = context.best.as_ref().map_or(1, |best| best.routes.len()) as f64;
        let has_deadlines = context.problem.stops[1..].iter().any(|stop| stop.due.is_finite());
        let brevity = if has_deadlines { (LONG_ROUTE * routes / customers).min(1.0) } else { 1.0 };
        let length = (LENGTH * customers * customers * brevity).max(1000.0)
            * (1.0 + context.restart as f64 * GROWTH);
        let start = spent(context);
        let last_part = start >= LAST_PART;
        Self {
            polishes: context.best.is_some() && (polish_asked || last_part),
            first_iteration: context.iterations,
            length: if polish_asked { length * POLISH_LENGTH } else { length },
            start,
            deadline: if last_part { 1.0 } else { LAST_DEADLINE },
        }
    }

    /// From 0 at its start to 1 at its end.
    pub fn cooled(&self, context: &Context) -> f64 {
        let by_length = (context.iterations - self.first_iteration) as f64 / self.length;
        by_length.max((spent(context) - self.start) / (self.deadline - self.start))
    }

    pub fn temperature(&self, context: &Context) -> f64 {
        let hot = if self.polishes { WARM } else { HOT };
        let fewness = (FEW_CUSTOMERS / context.problem.customer_count() as f64).max(1.0);
        cost_scale(context)
            * fewness
            * fewness
            * hot
            * libm::pow(COLD / hot, self.cooled(context).min(1.0))
    }
}
