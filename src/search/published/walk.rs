//! Iterated local search from one plan: perturb, descend, set the speeds, keep it if it is better.

use rand::RngExt;

use super::construction::construct;
use super::memo::Memo;
use super::rvnd::Descent;
use super::segment::Pricer;
use super::speed_matrix::SpeedMatrix;
use crate::model::{Fault, Plan};
use crate::search::context::Context;
use crate::search::shake::{Shake, Shaker};
use crate::search::{Event, Log, Verdict};

/// Every second restart favours distant customers, by a random weight of at most this.
const MOST_HEAD_START: f64 = 1.5;

#[derive(Clone)]
pub(super) struct Walk {
    /// `S_BEST`, which every iteration starts from.
    best: Plan,
    /// What the last iteration made.
    current: Plan,
    speeds: SpeedMatrix,
    /// The most routes that local search may use.
    fleet: usize,
    /// Iterations in a row without improvement.
    idle: usize,
    /// `n_ILS`.
    patience: usize,
    memo: Memo,
}

impl Walk {
    pub fn new(context: &Context) -> Self {
        Self {
            best: Plan::default(),
            current: Plan::default(),
            speeds: SpeedMatrix::new(context),
            fleet: context.problem.most_vehicles(),
            idle: 0,
            patience: 0,
            memo: Memo::default(),
        }
    }

    pub fn from_plan(plan: Plan, context: &Context) -> Self {
        let mut walk = Self::new(context);
        walk.speeds.learn(&plan);
        walk.begin_at(plan, context);
        walk
    }

    /// Starts afresh at top speed: completes `routes` to a plan, and improves that.
    pub fn construct(
        &mut self,
        routes: Vec<Vec<usize>>,
        context: &mut Context,
        log: &mut Log,
    ) -> Result<(), Fault> {
        self.speeds.reset(context.tariff.top_speed);
        self.fleet = fleet_for_restart(context);
        let pricer =
            Pricer::new(&context.problem, &context.tariff, &self.speeds, &context.settings);
        let head_start = if context.restart.is_multiple_of(2) {
            0.0
        } else {
            MOST_HEAD_START * context.chance.random::<f64>()
        };
        let routes = construct(&pricer, routes, head_start, &mut context.chance, log)?;
        self.best = Plan::default();
        let plan = self.improve(routes, context, log);
        let verdict = if context.offer(&plan) { Verdict::NewBest } else { Verdict::Improved };
        log.show(|| (Event::Judged { verdict, previous_cost: None }, plan.clone()));
        self.begin_at(plan, context);
        Ok(())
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

    /// One iteration, with the user's perturbation or else one of chance's.
    pub fn iterate(&mut self, chosen: Option<Shake>, context: &mut Context, log: &mut Log) {
        context.iterations += 1;
        log.show(|| (Event::IterationBegan, self.best.clone()));

        let shake = chosen.unwrap_or_else(|| {
            let shaker = Shaker { problem: &context.problem, plan: &self.best };
            shaker.by_chance(
                context.settings.published.merge_chance,
                &context.tariff,
                &mut context.chance,
            )
        });
        if let Some(speed) = shake.speed {
            self.speeds.reset(speed);
        }
        log.show(|| {
            let pricer =
                Pricer::new(&context.problem, &context.tariff, &self.speeds, &context.settings);
            (shake.event(), pricer.plan(shake.routes.iter().map(Vec::as_slice)))
        });

        self.current = self.improve(shake.routes, context, log);

        let improved = self.current.beats(&self.best);
        context.statistics.perturbations[shake.how as usize].count(improved);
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

        // Speeds left behind by rejected plans make some arcs look too slow to use.
        if !improved
            && self.idle == self.patience / 2
            && context.settings.has_dynamic_speeds(&context.problem)
        {
            self.speeds.reset(context.tariff.top_speed);
            self.speeds.learn(&self.best);
            log.note(|| Event::SpeedMatrixRefreshed);
        }
    }

    /// RVND at the matrix's speeds, then the SOA. The result feeds the matrix and the pool.
    fn improve(&mut self, routes: Vec<Vec<usize>>, context: &mut Context, log: &mut Log) -> Plan {
        let pricer =
            Pricer::new(&context.problem, &context.tariff, &self.speeds, &context.settings);
        let descent =
            Descent::new(&pricer, routes, self.fleet, &mut self.memo, &mut context.statistics, log);
        let routes = descent.run(&mut context.chance);

        let plan = context.with_optimal_speeds(routes, &self.best);
        let at_matrix_speeds =
            || pricer.plan(plan.routes.iter().map(|route| route.customers.as_slice()));
        context.log_speeds(at_matrix_speeds, &plan, &self.best, log);

        self.speeds.learn(&plan);
        context.pool_routes(&plan);
        plan
    }

    pub fn is_over(&self) -> bool {
        self.idle >= self.patience
    }

    pub fn best(&self) -> &Plan {
        &self.best
    }

    pub fn current(&self) -> &Plan {
        &self.current
    }

    pub fn speeds(&self) -> &SpeedMatrix {
        &self.speeds
    }

    /// The idle iterations so far, and how many end the walk.
    pub fn patience(&self) -> (usize, usize) {
        (self.idle, self.patience)
    }
}

/// The paper is told how many routes to use, and we are not. With a vehicle always to spare, local
/// search mends lateness by opening a route, which it seldom closes again. So where windows decide
/// the number of routes, every second restart has only as many as the best plan, or one fewer.
fn fleet_for_restart(context: &Context) -> usize {
    let fewest = context.problem.fewest_vehicles();
    let used = context.feasible_best().map_or(0, |best| best.routes.len());
    let windows_decide = used > fewest + 1 + fewest / 5;
    match context.restart % 4 {
        1 if windows_decide => used - 1,
        3 if windows_decide => used,
        _ => context.problem.most_vehicles(),
    }
}
