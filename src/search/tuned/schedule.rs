//! How the tuned method spends its budget: in rounds, each of which cools from hot to cold.

use super::cluster::CLUSTER_SIZE;
use crate::model::{Plan, Problem, Trip};
use crate::search::context::Context;

/// A time limit keeps room for a last run of set partitioning: the time of this many iterations for
/// each customer, but between these parts of it. After column generation it needs only the least.
const CLOSING_ITERATIONS: f64 = 50.0;
const CLOSING_TIME: (f64, f64) = (0.03, 0.2);

/// Once this part of the budget is spent, no round starts afresh; the one under way may run a little on.
const LAST_PART: f64 = 0.85;
const LAST_DEADLINE: f64 = 0.9;

/// Column generation pays with at most this many customers on a route, since longer routes have too
/// many that are nearly as good.
const SHORT_ROUTE: usize = 13;

/// It needs a budget of this many iterations for each customer, up to so many customers, and leaves
/// a round at most this part of it.
const AMPLE_BUDGET: (f64, usize) = (300.0, 100);
const LONGEST_BRIEF_ROUND: f64 = 0.55;

/// A round's first and last temperature in units of [`cost_scale`], and its iterations in units of
/// the customers squared.
#[derive(Clone, Copy, Debug)]
struct Cooling {
    hot: f64,
    cold: f64,
    length: f64,
}

const FRESH: Cooling = Cooling { hot: 0.5, cold: 0.04, length: 3.0 };
const POLISH: Cooling = Cooling { hot: 0.2, cold: 0.04, length: 1.5 };

/// A round keeps much to the vehicles that it began with, so a mixed fleet needs more rounds.
const MIXED_FRESH: Cooling = Cooling { length: 1.2, ..FRESH };

/// Column generation needs only a fair plan and varied routes, and leaves little to polish.
const BRIEF_FRESH: Cooling = Cooling { hot: 0.55, cold: 0.08, length: 0.8 };
const BRIEF_POLISH: Cooling = Cooling { hot: 0.12, cold: 0.03, length: 0.65 };

/// A plan that is late with every vehicle in use drives the price of lateness up, which would freeze it.
const LATE_FRESH: Cooling = Cooling { hot: 1.5, cold: 0.12, length: 1.5 };

/// Each round is longer than the first by this part more.
const GROWTH: f64 = 0.02;

/// With windows, routes of more customers than this soon stop changing, so rounds get shorter.
const LONG_ROUTE: f64 = 7.0;

/// With fewer customers than this, each move changes much of the plan, and needs more heat.
const FEW_CUSTOMERS: f64 = 18.0;

/// The tuned method's budget when none is given. It is less where routes can only be short, since
/// column generation then takes most of the time, but it leaves each worker enough for that.
pub fn default_iterations(problem: &Problem, workers: usize) -> u64 {
    let customers = problem.customer_count() as u64;
    if customers <= CLUSTER_SIZE as u64 && are_short(problem, problem.fewest_vehicles()) {
        customers * (7 * (customers + 120)).max(600 * workers as u64)
    } else {
        (50 * customers * (customers + 40)).min(3_000_000)
    }
}

fn are_short(problem: &Problem, routes: usize) -> bool {
    !problem.is_mixed() && problem.customer_count() <= SHORT_ROUTE * routes
}

pub(super) fn has_short_routes(context: &Context) -> bool {
    are_short(&context.problem, context.best.as_ref().map_or(1, |best| best.routes.len()))
}

pub(in crate::search) fn may_generate_columns(context: &Context) -> bool {
    context.settings.partitioning
        && context.problem.customer_count() <= CLUSTER_SIZE
        && has_short_routes(context)
}

/// The part of the budget that is spent, in iterations or in time, whichever is more.
pub(super) fn spent(context: &Context) -> f64 {
    let per_iteration = context.time_spent / (1 + context.iterations) as f64;
    let closing = match may_generate_columns(context) {
        true => 0.0,
        false => CLOSING_ITERATIONS * context.problem.customer_count() as f64 * per_iteration,
    };
    let usable = 1.0 - closing.clamp(CLOSING_TIME.0, CLOSING_TIME.1);
    context.work_spent().max(context.time_spent / usable)
}

/// How many iterations the whole budget is worth. Under a time limit, the first round finds out.
#[derive(Clone, Copy, Debug)]
pub(super) struct Budget(f64);

impl Budget {
    pub const UNKNOWN: Self = Self(f64::INFINITY);

    /// At the pace so far.
    pub fn estimate(context: &Context) -> Self {
        Self(context.iterations as f64 / spent(context))
    }

    pub fn left(self, context: &Context) -> f64 {
        if spent(context) < 1.0 { self.0 * (1.0 - spent(context)) } else { 0.0 }
    }

    /// Whether the rounds should be brief, with column generation between them.
    pub fn suits_column_generation(self, context: &Context) -> bool {
        let customers = context.problem.customer_count().min(AMPLE_BUDGET.1);
        may_generate_columns(context) && self.0 >= AMPLE_BUDGET.0 * customers as f64
    }
}

/// A typical customer's part of the cost that routing can change: the unit of temperature.
pub(super) fn cost_scale(context: &Context) -> f64 {
    let service: f64 = context.problem.stops.iter().map(|stop| stop.service).sum();
    let cost =
        context.best.as_ref().map_or(0.0, |best| best.cost() - context.costs[0].wage * service);
    if cost > 0.0 { cost / context.problem.customer_count() as f64 } else { 1.0 }
}

/// What a round starts from.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum Start {
    #[default]
    Afresh,
    Best,
    /// Routes that set partitioning chose, but could not complete to a better plan.
    NearMiss(Vec<Trip>),
}

impl Start {
    /// Near the end of the budget, a new plan would not have time to catch up with the best.
    pub fn in_time(self, context: &Context) -> Self {
        let is_late = spent(context) >= LAST_PART && context.best.is_some();
        if is_late && self == Self::Afresh { Self::Best } else { self }
    }
}

/// One cooling. It ends after its iterations, or at its deadline in the budget.
#[derive(Clone, Copy, Debug)]
pub(super) struct Round {
    is_fresh: bool,
    began_late: bool,
    cooling: Cooling,
    first_iteration: u64,
    pub iterations: f64,
    /// The parts of the budget spent at its start and by its end.
    start: f64,
    deadline: f64,
}

impl Round {
    pub fn begin(plan: &Plan, is_fresh: bool, budget: Budget, context: &Context) -> Self {
        let start = spent(context);
        let deadline = if start >= LAST_PART { 1.0 } else { LAST_DEADLINE };
        let (began_late, first_iteration) = (!plan.is_on_time(), context.iterations);
        Self {
            is_fresh,
            began_late,
            cooling: FRESH,
            first_iteration,
            iterations: 0.0,
            start,
            deadline,
        }
        .fitted_to(budget, context)
    }

    /// Many short rounds give set partitioning varied routes, but a large problem needs a long one
    /// to settle. Rounds also lengthen as a run goes on, so that any budget is used well.
    pub fn fitted_to(self, budget: Budget, context: &Context) -> Self {
        let customers = context.problem.customer_count();
        let is_brief = budget.suits_column_generation(context);
        let cooling = match (self.is_fresh, is_brief) {
            (true, true) if self.began_late => LATE_FRESH,
            (true, true) => BRIEF_FRESH,
            (true, false) if context.problem.is_mixed() && customers <= CLUSTER_SIZE => MIXED_FRESH,
            (true, false) => FRESH,
            // Heat would undo more of a large plan than there is time to mend.
            (false, false) if customers <= CLUSTER_SIZE => POLISH,
            (false, _) => BRIEF_POLISH,
        };
        let (customers, routes) =
            (customers as f64, context.best.as_ref().map_or(1, |best| best.routes.len()));
        let brevity = if context.problem.has_deadlines() {
            (LONG_ROUTE * routes as f64 / customers).min(1.0)
        } else {
            1.0
        };
        let iterations = cooling.length * (customers * customers * brevity).max(400.0);
        let iterations = iterations * (1.0 + context.restart as f64 * GROWTH);
        let most = if is_brief { LONGEST_BRIEF_ROUND * budget.0 } else { f64::INFINITY };
        Self { cooling, iterations: iterations.min(most), ..self }
    }

    /// From 0 at its start to 1 at its end.
    pub fn cooled(&self, context: &Context) -> f64 {
        let by_length = (context.iterations - self.first_iteration) as f64 / self.iterations;
        by_length.max((spent(context) - self.start) / (self.deadline - self.start))
    }

    pub fn temperature(&self, context: &Context) -> f64 {
        let Cooling { hot, cold, .. } = self.cooling;
        let fewness = (FEW_CUSTOMERS / context.problem.customer_count() as f64).max(1.0);
        let cooled = libm::pow(cold / hot, self.cooled(context).min(1.0));
        cost_scale(context) * fewness * fewness * hot * cooled
    }
}
