//! One iteration of the tuned method: ruin, recreate, and accept as the temperature allows.

use std::sync::Arc;

use rand::RngExt;

use super::data::SearchData;
use super::insertion::InsertionSearch;
use super::insertion_cache::InsertionCache;
use super::penalties::{Penalties, PenaltyManager};
use super::recreate::{insert, insert_anywhere, order};
use super::ruin::{Focus, cross_tails, remove_route, remove_strings};
use super::schedule::cost_scale;
use super::vehicles::{change_vehicles, spare_tour, swap_vehicles};
use super::working_plan::{WorkingPlan, plan_of};

use crate::model::Plan;
use crate::search::context::{Context, Rng};
use crate::search::perturbation::Perturbed;
use crate::search::size::is_small;
use crate::search::{Event, Log, Perturbation, Verdict};
use crate::speed::Soa;

/// The chances that an iteration closes a route, opens one, or crosses tails before removing strings.
const CLOSING: f64 = 0.01;
const OPENING: f64 = 0.01;
const CROSSING: f64 = 0.2;
/// The chance that it changes vehicles instead, in a mixed fleet.
const CHANGING: f64 = 0.1;

/// The chance that one customer is put back at random, where no iteration stops early.
const STRAYING: f64 = 0.2;

/// The insertions still to come are expected to win back at most this part of what windows cost.
const RELIEF: f64 = 0.3;

/// What a typical breach of a rule costs at the start of a round, in customers' typical costs.
const FIRST_PENALTY: f64 = 3.0;

/// Routes are pooled from plans that cost at most this part more than the round's record.
const POOL_MARGIN: f64 = 0.03;

/// A plan that breaks a rule is ranked as if it cost this part more than the record.
const BREACH_MARGIN: f64 = 0.002;

#[derive(Clone)]
pub(super) struct Annealer {
    data: Arc<SearchData>,
    soa: Soa,
    cache: InsertionCache,
    /// Its kept tours are the last plan accepted, and its changes are the last iteration's.
    plan: WorkingPlan,
    focus: Focus,
    penalty_manager: PenaltyManager,
    /// The most routes that this round may use.
    pub fleet: usize,
    pub temperature: f64,
    /// The cost of the best feasible plan of this round, and of the whole search.
    record: f64,
    best_cost: f64,
}

impl Annealer {
    pub fn new(data: Arc<SearchData>) -> Self {
        Self {
            soa: Soa::default(),
            cache: InsertionCache::default(),
            plan: WorkingPlan::default(),
            focus: Focus::default(),
            penalty_manager: PenaltyManager::new(Penalties::at(1.0, &data.problem), f64::INFINITY),
            fleet: data.problem.most_vehicles(),
            temperature: 0.0,
            record: f64::INFINITY,
            best_cost: f64::INFINITY,
            data,
        }
    }

    pub fn data(&self) -> &SearchData {
        &self.data
    }

    /// Starts a round of so many iterations at a plan, with penalties to suit a customer's typical cost.
    pub fn begin_at(&mut self, plan: &Plan, iterations: f64, context: &Context) {
        self.plan = WorkingPlan::new(plan.trips(), &self.data);
        self.cache.clear();
        // Until some plan has been on time, each round makes breaking a rule much dearer.
        let mut strictness = if context.feasible_best().is_none() { context.restart } else { 0 };
        // A slight breach can look cheaper than a larger vehicle or a long road for all of a short round.
        if is_small(&context.problem) && context.restart % 2 == 1 {
            strictness += 6;
        }
        let penalty =
            FIRST_PENALTY * cost_scale(context) * f64::from(4_u32.pow(strictness.min(10) as u32));
        self.penalty_manager =
            PenaltyManager::new(Penalties::at(penalty, &context.problem), iterations);
        self.fleet = context.problem.most_vehicles();
        self.record = if plan.is_on_time() { plan.cost() } else { f64::INFINITY };
        self.note_best(context);
    }

    /// Catches up with a best plan that came from elsewhere.
    pub fn note_best(&mut self, context: &Context) {
        self.best_cost = context.feasible_best().map_or(f64::INFINITY, Plan::cost);
    }

    pub fn iterate(&mut self, context: &mut Context, log: &mut Log) {
        self.begin_iteration(context, log);
        let seed = self.focus.next_seed(&self.data, &mut context.rng);
        let how = self.choose_perturbation(&mut context.rng);
        let verdict = self.rebuild(how, seed, context, log);
        context.statistics.perturbations[how as usize].count(verdict.is_improvement());
    }

    /// An iteration that makes the user's perturbation, and then rebuilds the plan around it.
    pub fn iterate_from(&mut self, perturbed: &Perturbed, context: &mut Context, log: &mut Log) {
        self.begin_iteration(context, log);
        let in_use: Vec<usize> =
            (0..self.plan.kept.len()).filter(|&tour| !self.plan.kept[tour].is_empty()).collect();
        for (tour, trip) in in_use.into_iter().zip(&perturbed.trips) {
            self.plan.set_vehicle(tour, trip.vehicle_type, &self.data);
            self.plan.rewrite(tour, trip.customers.iter().copied(), &self.data);
        }
        log.show(|| (perturbed.event(), self.candidate()));
        let seed = perturbed.customers.first().copied().unwrap_or(1);
        let verdict = self.rebuild(Perturbation::StringRemoval, seed, context, log);
        context.statistics.perturbations[perturbed.how as usize].count(verdict.is_improvement());
    }

    fn begin_iteration(&mut self, context: &mut Context, log: &mut Log) {
        context.iterations += 1;
        self.plan.undo();
        log.show(|| (Event::IterationBegan, self.accepted()));
    }

    fn choose_perturbation(&self, rng: &mut Rng) -> Perturbation {
        let (roll, used): (f64, _) = (rng.random(), self.plan.sums.used);
        if used > self.fleet || roll < CLOSING && used > self.data.fewest_vehicles {
            Perturbation::RouteRemoval
        } else if roll < CLOSING + OPENING && used < self.fleet {
            Perturbation::RouteOpening
        } else if roll < CLOSING + OPENING + CROSSING {
            Perturbation::TailCrossing
        } else if self.data.problem.is_mixed() && roll < CLOSING + OPENING + CROSSING + CHANGING {
            Perturbation::ChangeVehicles
        } else {
            Perturbation::StringRemoval
        }
    }

    /// Ruins the plan around one customer, recreates it, and judges the result.
    fn rebuild(
        &mut self,
        how: Perturbation,
        seed: usize,
        context: &mut Context,
        log: &mut Log,
    ) -> Verdict {
        let (plan, data, rng) = (&mut self.plan, &*self.data, &mut context.rng);
        let previous_cost = Some(plan.sums.cost);
        // How much worse a plan may be and still pass. Drawing it first lets a hopeless one stop early.
        let allowance = match plan.sums.used > self.fleet {
            true => f64::INFINITY,
            false => -self.temperature * libm::log(1.0 - rng.random::<f64>()),
        };

        let mut vehicles = Vec::new();
        match how {
            Perturbation::ChangeVehicles => {
                vehicles = change_vehicles(plan, seed, self.fleet, data, rng)
            }
            Perturbation::TailCrossing => cross_tails(plan, seed, data, rng),
            Perturbation::RouteRemoval => remove_route(plan, seed, data),
            _ => {}
        }
        remove_strings(plan, seed, data, rng);
        log.show(|| {
            let customers = self.plan.waiting.clone();
            (
                Event::Perturbed { how, customers, speed: None, vehicles, by_user: false },
                self.candidate(),
            )
        });
        self.recreate(how, allowance, rng, log);
        if self.data.problem.is_mixed() && self.plan.waiting.is_empty() {
            swap_vehicles(&mut self.plan, &self.penalty_manager.penalties, &self.data, log);
        }

        let verdict = self.judge(allowance, context);
        self.penalty_manager.observe(self.plan.sums.overloaded > 0, self.plan.sums.late > 0);
        log.show(|| (Event::Judged { verdict, previous_cost }, self.candidate()));
        verdict
    }

    /// Puts the waiting customers back, unless the plan gets too dear on the way.
    fn recreate(&mut self, how: Perturbation, allowance: f64, rng: &mut Rng, log: &mut Log) {
        let (plan, data, penalties) = (&mut self.plan, &*self.data, self.penalty_manager.penalties);
        order(&mut plan.waiting, data, rng);

        // A shortcut or a cheaper vehicle may yet save the plan. A small problem has time to see.
        let is_patient = data.has_shortcuts || is_small(&data.problem);
        // The cheapest place for one customer may be no part of the cheapest for all.
        if is_patient && how != Perturbation::RouteRemoval && rng.random_bool(STRAYING) {
            insert_anywhere(plan, self.fleet, data, rng, log);
        }
        let mut budget = if is_patient {
            f64::INFINITY
        } else {
            allowance - plan.change(&penalties) + plan.doubt(data)
        };
        let fleet = if how == Perturbation::RouteRemoval { plan.sums.used - 1 } else { self.fleet };
        let mut spare = spare_tour(plan, fleet, 0.0, data, rng);

        let mut must_open = how == Perturbation::RouteOpening;
        let mut service: f64 =
            plan.waiting.iter().map(|&customer| data.problem.stops[customer].service).sum();

        while let Some(&customer) = plan.waiting.last() {
            service -= data.problem.stops[customer].service;
            // Later insertions must still pay for their service, and win back only so much. So a
            // place dearer than this limit will hardly pass.
            let changed = plan.touched.iter().map(|&tour| &plan.tours[tour]);
            let relief: f64 = changed
                .map(|tour| tour.surcharge - tour.toll + penalties.lateness * tour.lateness)
                .sum();
            let limit = budget + RELIEF * relief + 1e-9 - data.types[0].costs.wage * service;
            let mut search = InsertionSearch::new(customer, limit, penalties, data);
            if !std::mem::take(&mut must_open) || spare.is_none() {
                search.look_around(plan, &mut self.cache);
            }
            if let Some(spare) = spare {
                search.look_in(spare, &plan.tours[spare]);
            }
            let Some(place) = search.found() else { return };
            plan.waiting.pop();
            insert(plan, customer, place, data, log);
            budget -= place.added_cost;
            if spare == Some(place.tour) {
                spare = spare_tour(plan, fleet, 0.0, data, rng);
            }
        }
    }

    /// Only a plan whose bound passes is worth the SOA's exact price.
    fn judge(&mut self, allowance: f64, context: &mut Context) -> Verdict {
        let (plan, data, penalties) =
            (&mut self.plan, &*self.data, &self.penalty_manager.penalties);
        if !plan.waiting.is_empty() || plan.change(penalties) - plan.doubt(data) > allowance {
            return Verdict::Rejected;
        }
        plan.confirm(&mut self.soa, data);
        let change = plan.change(penalties);
        if change > allowance || plan.touched.is_empty() {
            Verdict::Rejected
        } else if self.accept(context) {
            Verdict::NewBest
        } else if change < 0.0 {
            Verdict::Improved
        } else {
            Verdict::Tolerated
        }
    }

    /// Keeps the changed plan, pools its new routes, and says whether it is the best.
    fn accept(&mut self, context: &mut Context) -> bool {
        let plan = &mut self.plan;
        let sums = plan.changed_sums();
        if sums.cost < self.record * (1.0 + POOL_MARGIN) {
            let rank = if sums.is_feasible() {
                sums.cost
            } else {
                sums.cost.max(self.record) * (1.0 + BREACH_MARGIN)
            };
            for tour in plan.touched.iter().map(|&tour| &plan.tours[tour]) {
                if !tour.is_empty() && tour.is_feasible() {
                    context.pool.add(
                        tour.route.vehicle_type,
                        tour.customers(),
                        tour.route.cost,
                        rank,
                        context.origin(),
                    );
                }
            }
        }
        plan.keep();
        if !sums.is_feasible() || sums.cost >= self.record {
            return false;
        }
        self.record = sums.cost;
        let is_best = sums.cost < self.best_cost * (1.0 - 1e-10);
        if is_best {
            self.best_cost = sums.cost;
            context.replace_best(
                plan.kept.iter().filter(|tour| !tour.is_empty()).map(|tour| &tour.route),
            );
        }
        is_best
    }

    /// The last plan accepted. It may be late or overloaded.
    pub fn accepted(&self) -> Plan {
        plan_of(&self.plan.kept, &self.data)
    }

    pub fn cost(&self) -> f64 {
        self.plan.sums.cost
    }

    fn candidate(&self) -> Plan {
        plan_of(&self.plan.tours, &self.data)
    }
}
