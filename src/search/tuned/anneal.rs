//! One iteration of the tuned method: ruin, recreate, and accept as the temperature allows.

use std::sync::Arc;

use rand::RngExt;

use super::draft::{Draft, plan_of};
use super::penalties::{Governor, Penalties};
use super::recreate::{Scout, insert, order};
use super::ruin::{cross_tails, remove_route, remove_strings};
use super::terrain::Terrain;
use crate::model::Plan;
use crate::search::context::{Chance, Context};
use crate::search::shake::Shake;
use crate::search::{Event, Log, Perturbation, Verdict};
use crate::speed::Soa;

/// The chances that an iteration closes a route, opens one, or crosses tails before removing strings.
const CLOSING: f64 = 0.01;
const OPENING: f64 = 0.01;
const CROSSING: f64 = 0.2;

/// What a typical breach of a rule costs at the start of a walk, in customers' typical costs.
const FIRST_PENALTY: f64 = 3.0;

/// Routes are pooled from plans that cost at most this part more than the walk's record.
const POOL_MARGIN: f64 = 0.03;

/// A plan that breaks a rule is ranked as if it cost this part more than the record.
const BREACH_MARGIN: f64 = 0.002;

#[derive(Clone)]
pub(super) struct Annealer {
    terrain: Arc<Terrain>,
    soa: Soa,
    /// Its kept tours are the plan that the walk stands on; its changes, the last iteration's.
    draft: Draft,
    governor: Governor,
    /// The most routes that this walk may use.
    pub fleet: usize,
    pub temperature: f64,
    /// The cost of the best feasible plan of this walk, and of the whole search.
    pub record: f64,
    best_cost: f64,
}

impl Annealer {
    pub fn new(context: &Context) -> Self {
        Self {
            terrain: Arc::new(Terrain::new(context)),
            soa: Soa::new(&context.tariff),
            draft: Draft::default(),
            governor: Governor::new(Penalties::at(1.0, &context.problem)),
            fleet: context.problem.most_vehicles(),
            temperature: 0.0,
            record: f64::INFINITY,
            best_cost: f64::INFINITY,
        }
    }

    pub fn terrain(&self) -> &Terrain {
        &self.terrain
    }

    /// Starts a walk at a plan, with penalties to suit a customer's typical cost.
    pub fn begin_at(&mut self, plan: &Plan, cost_scale: f64, context: &Context) {
        self.draft = Draft::new(plan.sequences(), &self.terrain);
        // Until some plan has been on time, each round makes breaking a rule much dearer.
        let failed_rounds = if context.feasible_best().is_none() { context.restart } else { 0 };
        let penalty =
            FIRST_PENALTY * cost_scale * f64::from(4_u32.pow(failed_rounds.min(10) as u32));
        self.governor = Governor::new(Penalties::at(penalty, &context.problem));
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
        let seed = context.chance.random_range(context.problem.customers());
        let how = self.choose_perturbation(&mut context.chance);
        let verdict = self.rebuild(how, seed, context, log);
        context.statistics.perturbations[how as usize].count(verdict.is_improvement());
    }

    /// An iteration that makes the user's perturbation, and then rebuilds the plan around it.
    pub fn iterate_from(&mut self, shake: &Shake, context: &mut Context, log: &mut Log) {
        self.begin_iteration(context, log);
        let in_use: Vec<usize> =
            (0..self.draft.kept.len()).filter(|&tour| !self.draft.kept[tour].is_empty()).collect();
        for (tour, customers) in in_use.into_iter().zip(&shake.routes) {
            self.draft.rewrite(tour, customers.iter().copied(), &self.terrain);
        }
        log.show(|| (shake.event(), self.candidate()));
        let seed = shake.customers.first().copied().unwrap_or(1);
        let verdict = self.rebuild(Perturbation::StringRemoval, seed, context, log);
        context.statistics.perturbations[shake.how as usize].count(verdict.is_improvement());
    }

    fn begin_iteration(&mut self, context: &mut Context, log: &mut Log) {
        context.iterations += 1;
        self.draft.undo();
        log.show(|| (Event::IterationBegan, self.plan()));
    }

    fn choose_perturbation(&self, chance: &mut Chance) -> Perturbation {
        let (roll, used): (f64, _) = (chance.random(), self.draft.sums.used);
        if used > self.fleet || roll < CLOSING && used > self.terrain.fewest_vehicles {
            Perturbation::RouteRemoval
        } else if roll < CLOSING + OPENING && used < self.fleet {
            Perturbation::RouteOpening
        } else if roll < CLOSING + OPENING + CROSSING {
            Perturbation::TailCrossing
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
        let (draft, terrain, chance) = (&mut self.draft, &*self.terrain, &mut context.chance);
        let previous_cost = Some(draft.sums.cost);
        // How much worse a plan may be and still pass. Drawing it first lets a hopeless one stop early.
        let allowance = match draft.sums.used > self.fleet {
            true => f64::INFINITY,
            false => -self.temperature * libm::log(1.0 - chance.random::<f64>()),
        };

        match how {
            Perturbation::TailCrossing => cross_tails(draft, seed, terrain, chance),
            Perturbation::RouteRemoval => remove_route(draft, seed, terrain),
            _ => {}
        }
        remove_strings(draft, seed, terrain, chance);
        log.show(|| {
            let customers = self.draft.waiting.clone();
            (Event::Perturbed { how, customers, speed: None, by_user: false }, self.candidate())
        });
        self.recreate(how, allowance, chance, log);

        let verdict = self.judge(allowance, context);
        self.governor.observe(self.draft.sums.overloaded > 0, self.draft.sums.late > 0);
        log.show(|| (Event::Judged { verdict, previous_cost }, self.candidate()));
        verdict
    }

    /// Puts the waiting customers back, unless the plan gets too dear on the way.
    fn recreate(&mut self, how: Perturbation, allowance: f64, chance: &mut Chance, log: &mut Log) {
        let (draft, terrain, penalties) =
            (&mut self.draft, &*self.terrain, self.governor.penalties);
        order(&mut draft.waiting, terrain, chance);

        let mut budget = allowance - draft.change(&penalties, terrain);
        let fleet =
            if how == Perturbation::RouteRemoval { draft.sums.used - 1 } else { self.fleet };
        let mut spare = draft.spare_tour(fleet, terrain);

        let mut must_open = how == Perturbation::RouteOpening;
        let mut service: f64 =
            draft.waiting.iter().map(|&customer| terrain.problem.stops[customer].service).sum();

        while let Some(&customer) = draft.waiting.last() {
            service -= terrain.problem.stops[customer].service;
            // Later insertions can win back at most what windows now cost the changed tours, and
            // must still pay for their service. So a place dearer than this limit cannot pass,
            // unless a later detour is shorter than the arc that it replaces.
            let changed = draft.touched.iter().map(|&tour| &draft.tours[tour]);
            let relief: f64 =
                changed.map(|tour| tour.surcharge + penalties.lateness * tour.lateness).sum();
            let limit = budget + relief + 1e-9 - terrain.tariff.wage * service;
            let mut scout = Scout::new(customer, limit, penalties, terrain);
            if !std::mem::take(&mut must_open) || spare.is_none() {
                scout.look_nearby(draft);
            }
            if let Some(spare) = spare {
                scout.look_in(spare, &draft.tours[spare]);
            }
            let Some(place) = scout.found() else { return };
            draft.waiting.pop();
            insert(draft, customer, place, terrain, log);
            budget -= place.added_cost;
            if spare == Some(place.tour) {
                spare = draft.spare_tour(fleet, terrain);
            }
        }
    }

    /// Only a plan whose bound passes is worth the SOA's exact price.
    fn judge(&mut self, allowance: f64, context: &mut Context) -> Verdict {
        let (draft, terrain, penalties) =
            (&mut self.draft, &*self.terrain, &self.governor.penalties);
        if !draft.waiting.is_empty() || draft.change(penalties, terrain) > allowance {
            return Verdict::Rejected;
        }
        draft.confirm(&mut self.soa, terrain);
        let change = draft.change(penalties, terrain);
        if change > allowance || draft.touched.is_empty() {
            Verdict::Rejected
        } else if self.accept(context) {
            Verdict::NewBest
        } else if change < 0.0 {
            Verdict::Improved
        } else {
            Verdict::Tolerated
        }
    }

    /// Moves the walk to the changed plan, pools its new routes, and says whether it is the best.
    fn accept(&mut self, context: &mut Context) -> bool {
        let (draft, terrain) = (&mut self.draft, &*self.terrain);
        let sums = draft.changed_sums(terrain);
        if sums.cost < self.record * (1.0 + POOL_MARGIN) {
            let rank = if sums.is_feasible() {
                sums.cost
            } else {
                sums.cost.max(self.record) * (1.0 + BREACH_MARGIN)
            };
            for tour in draft.touched.iter().map(|&tour| &draft.tours[tour]) {
                if !tour.is_empty() && tour.is_feasible(terrain) {
                    context.pool.add(tour.customers(), tour.route.cost, rank, context.origin());
                }
            }
        }
        draft.keep(terrain);
        if !sums.is_feasible() || sums.cost >= self.record {
            return false;
        }
        self.record = sums.cost;
        let is_best = sums.cost < self.best_cost * (1.0 - 1e-10);
        if is_best {
            self.best_cost = sums.cost;
            context.replace_best(
                draft.kept.iter().filter(|tour| !tour.is_empty()).map(|tour| &tour.route),
            );
        }
        is_best
    }

    /// Where the walk stands. The plan may be late or overloaded.
    pub fn plan(&self) -> Plan {
        plan_of(&self.draft.kept, &self.terrain)
    }

    pub fn cost(&self) -> f64 {
        self.draft.sums.cost
    }

    fn candidate(&self) -> Plan {
        plan_of(&self.draft.tours, &self.terrain)
    }
}
