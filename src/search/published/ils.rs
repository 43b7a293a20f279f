//! Iterated local search from one plan: the paper's Algorithm 1, and lines 5 to 18 of Algorithm 9.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::construction::Construction;
use super::move_cache::MoveCache;
use super::rvnd::Rvnd;
use super::speed_matrix::SpeedMatrix;
use super::subsequence::{CostEvaluator, Pricing};
use crate::model::{Fault, Plan, Problem, Trip};
use crate::search::context::Context;
use crate::search::fleet_mix::starting_vehicles;
use crate::search::perturbation::{Perturbed, Perturber, random_speed};
use crate::search::size::{is_small_and_mixed, is_tiny};
use crate::search::{Event, Log, Verdict};

/// Every second restart favours distant customers, by a random weight of at most this.
const MOST_HEAD_START: f64 = 1.5;

/// With more customers than this, a restart's first plan takes too long for one step.
const ONE_STEP_CUSTOMERS: usize = 200;

/// A restart's first plan, while it is being made.
#[derive(Clone)]
pub(super) enum FirstPlan {
    Inserting(Construction),
    Descending(Vec<Trip>),
}

/// How many insertions one step makes. A move of local search counts as four.
fn slice_for(problem: &Problem) -> usize {
    let customers = problem.customer_count();
    if customers <= ONE_STEP_CUSTOMERS { usize::MAX } else { 20_000 / customers }
}

#[derive(Clone)]
pub(super) struct Ils {
    /// The plan that every iteration starts from (`S_BEST` in the paper).
    pub best: Plan,
    /// What the last iteration made (S).
    pub current: Plan,
    pub speeds: SpeedMatrix,
    /// The most routes that local search may use.
    fleet: usize,
    /// Iterations in a row without improvement (`i_ILS`), and how many end the search (`n_ILS`).
    pub idle: usize,
    pub patience: usize,
    pricing: Pricing,
    cache: MoveCache,
}

impl Ils {
    pub fn new(context: &Context) -> Self {
        Self {
            best: Plan::default(),
            current: Plan::default(),
            speeds: SpeedMatrix::new(context),
            fleet: context.problem.most_vehicles(),
            idle: 0,
            patience: 0,
            pricing: Pricing::of(context),
            cache: MoveCache::default(),
        }
    }

    pub fn from_plan(plan: Plan, context: &Context) -> Self {
        let mut ils = Self::new(context);
        ils.speeds.learn(&plan);
        ils.begin_at(plan, context);
        ils
    }

    /// Lines 5 to 7: sets out to complete `trips` to a plan, at top speed unless it starts at random.
    pub fn restart(&mut self, trips: Vec<Trip>, context: &mut Context, log: &mut Log) -> FirstPlan {
        (self.best, self.idle, self.patience) = (Plan::default(), 0, 0);
        self.fleet = fleet_for_restart(context);
        let (trips, speed) = if trips.is_empty() && starts_at_random(context) {
            random_start(context)
        } else {
            (trips, context.problem.speed_limits.max)
        };
        self.speeds.reset(speed, &context.problem);
        let vehicles = starting_vehicles(&trips, context);
        let head_start = if context.restart.is_multiple_of(2) {
            0.0
        } else {
            MOST_HEAD_START * context.rng.random::<f64>()
        };
        let (evaluator, rng) = (CostEvaluator::new(&self.speeds, &self.pricing), &mut context.rng);
        FirstPlan::Inserting(Construction::begin(
            trips,
            (vehicles, head_start),
            &evaluator,
            rng,
            log,
        ))
    }

    /// Lines 8 and 9: construction, local search and speed optimisation. On a large problem it does
    /// only a slice of them, and gives back what is left to do.
    pub fn build(
        &mut self,
        first_plan: FirstPlan,
        context: &mut Context,
        log: &mut Log,
    ) -> Result<Option<FirstPlan>, Fault> {
        let slice = slice_for(&context.problem);
        let trips = match first_plan {
            FirstPlan::Descending(trips) => trips,
            FirstPlan::Inserting(mut construction) => {
                let evaluator = CostEvaluator::new(&self.speeds, &self.pricing);
                let Some(trips) = construction.advance(slice, &evaluator, &mut context.rng, log)?
                else {
                    self.current = evaluator.plan(&construction.trips());
                    return Ok(Some(FirstPlan::Inserting(construction)));
                };
                trips
            }
        };
        let (trips, is_done) = self.descend(trips, slice.div_ceil(4), context, log);
        if !is_done {
            // A time limit may end the search here, if there is a plan to end it with.
            self.current = context.with_optimal_speeds(trips.clone(), &Plan::default());
            if self.current.is_on_time() {
                context.offer(&self.current);
            }
            return Ok(Some(FirstPlan::Descending(trips)));
        }
        let plan = self.optimise_speeds(trips, context, log);
        let verdict = if context.offer(&plan) { Verdict::NewBest } else { Verdict::Improved };
        log.show(|| (Event::Judged { verdict, previous_cost: None }, plan.clone()));
        self.begin_at(plan, context);
        Ok(None)
    }

    /// Takes a better plan from elsewhere, without renewing the patience.
    pub fn adopt(&mut self, plan: Plan) {
        self.speeds.learn(&plan);
        (self.best, self.current) = (plan.clone(), plan);
    }

    fn begin_at(&mut self, plan: Plan, context: &Context) {
        self.patience =
            context.settings.published.patience_for(&context.problem, plan.routes.len());
        (self.best, self.current, self.idle) = (plan.clone(), plan, 0);
    }

    /// Lines 11 to 18: one iteration, with the user's perturbation or else a random one.
    pub fn iterate(&mut self, chosen: Option<Perturbed>, context: &mut Context, log: &mut Log) {
        context.iterations += 1;
        log.show(|| (Event::IterationBegan, self.best.clone()));

        let perturbed = chosen.unwrap_or_else(|| {
            let perturber = Perturber { problem: &context.problem, plan: &self.best };
            perturber.at_random(
                context.settings.published.merge_chance,
                &context.costs,
                &mut context.rng,
            )
        });
        if let Some(speed) = perturbed.speed {
            self.speeds.reset(speed, &context.problem);
        }
        log.show(|| {
            let evaluator = CostEvaluator::new(&self.speeds, &self.pricing);
            (perturbed.event(), evaluator.plan(&perturbed.trips))
        });

        let (trips, _) = self.descend(perturbed.trips, usize::MAX, context, log);
        self.current = self.optimise_speeds(trips, context, log);

        let improved = self.current.beats(&self.best);
        context.statistics.perturbations[perturbed.how as usize].count(improved);
        let verdict = match improved {
            true if context.offer(&self.current) => Verdict::NewBest,
            true => Verdict::Improved,
            false => Verdict::Rejected,
        };
        log.show(|| {
            (Event::Judged { verdict, previous_cost: Some(self.best.cost()) }, self.current.clone())
        });
        if improved {
            (self.best, self.idle) = (self.current.clone(), 0);
        } else {
            self.idle += 1;
        }

        // Lines 17 and 18. Speeds left behind by rejected plans make some arcs look too slow to use.
        if !improved
            && self.idle == self.patience / 2
            && context.settings.has_dynamic_speeds(&context.problem)
        {
            self.speeds.reset(context.problem.speed_limits.max, &context.problem);
            self.speeds.learn(&self.best);
            log.note(|| Event::SpeedMatrixRefreshed);
        }
    }

    /// Line 12: RVND at the matrix's speeds.
    fn descend(
        &mut self,
        trips: Vec<Trip>,
        moves: usize,
        context: &mut Context,
        log: &mut Log,
    ) -> (Vec<Trip>, bool) {
        if is_tiny(&context.problem) || is_small_and_mixed(&context.problem) {
            // Local search may undo a route that pays only at its own speeds.
            let plan = context.with_optimal_speeds(trips.clone(), &self.best);
            self.pool(&plan, context);
        }
        let evaluator = CostEvaluator::new(&self.speeds, &self.pricing);
        let Context { statistics, rng, .. } = context;
        Rvnd::new(&evaluator, trips, self.fleet, &mut self.cache, statistics, log).run(moves, rng)
    }

    /// Lines 12 to 14: the SOA, which feeds the matrix and the pool.
    fn optimise_speeds(&mut self, trips: Vec<Trip>, context: &mut Context, log: &mut Log) -> Plan {
        let plan = context.with_optimal_speeds(trips, &self.best);
        let at_matrix_speeds =
            || CostEvaluator::new(&self.speeds, &self.pricing).plan(&plan.trips());
        context.log_speeds(at_matrix_speeds, &plan, &self.best, log);

        self.speeds.learn(&plan);
        self.pool(&plan, context);
        plan
    }

    fn pool(&self, plan: &Plan, context: &mut Context) {
        context.pool_routes(plan);
        if context.problem.is_mixed() {
            context.pool_other_types(plan, &self.best);
        }
    }

    /// Whether the patience is spent (line 10), or the limit on iterations is.
    pub fn is_over(&self, context: &Context) -> bool {
        self.idle >= self.patience || context.work_spent() >= 1.0
    }
}

/// On a tiny problem, cheapest insertion has only a few outcomes, and no perturbation splits a route.
/// Every second restart therefore begins at random.
fn starts_at_random(context: &Context) -> bool {
    is_tiny(&context.problem) && !context.problem.is_mixed() && context.restart % 2 == 1
}

/// Random routes, and a speed for the matrix.
fn random_start(Context { problem, settings, costs, rng, .. }: &mut Context) -> (Vec<Trip>, f64) {
    let mut customers: Vec<usize> = problem.customers().collect();
    customers.shuffle(rng);
    let routes = customers.chunks(rng.random_range(1..=customers.len()));
    let fits = |route: &&[usize]| problem.load_of(route) <= problem.fleet[0].load_limit();
    let routes = routes.filter(fits).take(problem.most_vehicles());
    let is_dynamic = settings.has_dynamic_speeds(problem);
    let speed = if is_dynamic { random_speed(costs, rng) } else { problem.speed_limits.max };
    (routes.map(|route| route.to_vec().into()).collect(), speed)
}

/// The paper is told how many routes to use, and we are not. With a vehicle always to spare, local
/// search mends lateness by opening a route, which it seldom closes again. So where windows decide
/// the number of routes, every second restart has only as many as the best plan, or one fewer.
fn fleet_for_restart(context: &Context) -> usize {
    let fewest = context.problem.fewest_vehicles();
    let used = context.feasible_best().map_or(0, |best| best.routes.len());
    let windows_decide = used > fewest + 1 + fewest / 5 && !context.problem.is_mixed();
    match context.restart % 4 {
        1 if windows_decide => used - 1,
        3 if windows_decide => used,
        _ => context.problem.most_vehicles(),
    }
}
