//! Randomised Variable Neighbourhood Descent: the paper's Algorithm 5.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::move_cache::MoveCache;
use super::moves::{BestMove, Move};
use super::subsequence::CostEvaluator;
use super::tour::SegmentedTour;
use super::{between, within};
use crate::model::{Plan, Trip};
use crate::partition::splitmix64;
use crate::search::context::Rng;
use crate::search::{Event, Log, Neighbourhood, Statistics};

pub(super) struct Rvnd<'a> {
    evaluator: &'a CostEvaluator<'a>,
    tours: Vec<SegmentedTour>,
    /// The most routes that it may use.
    fleet: usize,
    /// The neighbourhoods between routes that may still hold an improvement.
    untried: Vec<Neighbourhood>,
    cache: &'a mut MoveCache,
    statistics: &'a mut Statistics,
    log: &'a mut Log,
}

impl<'a> Rvnd<'a> {
    pub fn new(
        evaluator: &'a CostEvaluator,
        routes: Vec<Trip>,
        fleet: usize,
        cache: &'a mut MoveCache,
        statistics: &'a mut Statistics,
        log: &'a mut Log,
    ) -> Self {
        // In a mixed fleet, an emptied route may have passed its vehicle on.
        let tours = routes
            .into_iter()
            .filter(|trip| !(trip.is_empty() && evaluator.problem.is_mixed()))
            .enumerate()
            .map(|(index, trip)| SegmentedTour::new(index, trip, evaluator));
        let untried = Neighbourhood::between_routes(evaluator.problem).to_vec();
        let mut rvnd =
            Self { evaluator, tours: tours.collect(), fleet, untried, cache, statistics, log };
        rvnd.keep_empty_tours();
        rvnd
    }

    /// Improves the routes until no neighbourhood between them can, or for at most so many moves
    /// between them. It also says whether it got to the end.
    pub fn run(mut self, mut moves: usize, rng: &mut Rng) -> (Vec<Trip>, bool) {
        // The paper looks within routes only after a move between them, which a lone route never gets.
        // Nor does one that Change Vehicles has just pieced together.
        let is_mixed = self.evaluator.problem.is_mixed();
        while (is_mixed || self.routes_in_use() == 1) && self.improve_within(rng) {}

        while !self.untried.is_empty() && moves > 0 {
            let pick = rng.random_range(0..self.untried.len());
            let neighbourhood = self.untried[pick];
            let best = self.best_between(neighbourhood);
            if self.make(best, neighbourhood) {
                self.improve_within(rng);
                moves -= 1;
            } else {
                self.untried.remove(pick);
                self.log.note(|| Event::Exhausted { neighbourhood, untried: self.untried.clone() });
            }
        }
        (self.tours.into_iter().map(|tour| tour.trip).collect(), self.untried.is_empty())
    }

    /// Tries each neighbourhood within routes once on every route, in a random order.
    fn improve_within(&mut self, rng: &mut Rng) -> bool {
        let mut order = Neighbourhood::WITHIN_ROUTE;
        order.shuffle(rng);
        let mut improved = false;
        for neighbourhood in order {
            for index in 0..self.tours.len() {
                let tour = &self.tours[index];
                let key = tour.key ^ splitmix64(neighbourhood as u64);
                let best = self
                    .cache
                    .recall(key, || scan(neighbourhood, tour, None, self.evaluator))
                    .copied();
                improved |= self.make(best, neighbourhood);
            }
        }
        improved
    }

    fn best_between(&mut self, neighbourhood: Neighbourhood) -> Option<Move> {
        let mut best: Option<Move> = None;
        // A mixed fleet may have vehicles to change to when it has no more routes to open.
        let is_full = self.evaluator.problem.is_mixed()
            && neighbourhood != Neighbourhood::SwapVehicles
            && self.routes_in_use() >= self.fleet;
        for (index, one) in self.tours.iter().enumerate() {
            let key = splitmix64(one.key ^ neighbourhood as u64);
            for other in &self.tours[index + 1..] {
                if is_full && (one.is_empty() || other.is_empty()) {
                    continue;
                }
                let found = self.cache.recall(key ^ other.key, || {
                    scan(neighbourhood, one, Some(other), self.evaluator)
                });
                if found.is_some_and(|found| best.is_none_or(|best| found.saving > best.saving)) {
                    best = found.copied();
                }
            }
        }
        best
    }

    /// Makes a move, if there is one, and restores the list of neighbourhoods.
    fn make(&mut self, chosen: Option<Move>, neighbourhood: Neighbourhood) -> bool {
        let change =
            chosen.and_then(|chosen| Some((chosen, self.rebuild(&chosen, neighbourhood)?)));
        self.statistics.neighbourhoods[neighbourhood as usize].count(change.is_some());
        let Some((chosen, rebuilt)) = change else { return false };

        let before = self.log.is_on().then(|| (self.plan(), chosen.carried(&self.tours)));
        rebuilt.into_iter().for_each(|(index, tour)| self.tours[index] = tour);
        self.keep_empty_tours();
        self.untried.clear();
        self.untried.extend(Neighbourhood::between_routes(self.evaluator.problem));
        if let Some((before, customers)) = before {
            let (after, untried) = (self.plan(), self.untried.clone());
            let (saving, lateness_saved) =
                (before.cost() - after.cost(), before.lateness() - after.lateness());
            self.log.show(|| {
                (Event::Moved { neighbourhood, customers, saving, lateness_saved, untried }, after)
            });
        }
        true
    }

    /// The tours that a move leads to. The huge penalty magnifies rounding, so a move can seem to
    /// save what it does not; refusing those means that the descent cannot go round in circles.
    fn rebuild(
        &self,
        chosen: &Move,
        neighbourhood: Neighbourhood,
    ) -> Option<Vec<(usize, SegmentedTour)>> {
        let mut trips = chosen.rebuilt(&self.tours);
        // A route keeps its number when its vehicle changes.
        if neighbourhood == Neighbourhood::SwapVehicles {
            (trips[0].0, trips[1].0) = (trips[1].0, trips[0].0);
        }
        let rebuilt: Vec<_> = trips
            .into_iter()
            .map(|(index, trip)| (index, SegmentedTour::new(index, trip, self.evaluator)))
            .collect();
        let old_cost: f64 = rebuilt.iter().map(|(index, _)| self.tours[*index].cost).sum();
        let saving = old_cost - rebuilt.iter().map(|(_, tour)| tour.cost).sum::<f64>();
        debug_assert!(
            (saving - chosen.saving).abs() <= 1e-4 * old_cost,
            "{chosen:?} saved {saving}"
        );
        (saving > 0.0).then_some(rebuilt)
    }

    /// An empty tour of each vehicle type lets a move open a route, as far as the fleet allows.
    fn keep_empty_tours(&mut self) {
        let problem = self.evaluator.problem;
        for (vehicle_type, kind) in problem.fleet.iter().enumerate() {
            let of_type =
                || self.tours.iter().filter(|tour| tour.trip.vehicle_type == vehicle_type);
            let most = kind.count.unwrap_or(usize::MAX).min(self.fleet);
            if !of_type().any(SegmentedTour::is_empty) && of_type().count() < most {
                self.tours.push(SegmentedTour::new(
                    self.tours.len(),
                    Trip::empty(vehicle_type),
                    self.evaluator,
                ));
            }
        }
        self.cache.prepare(self.tours.len());
    }

    fn routes_in_use(&self) -> usize {
        self.tours.iter().filter(|tour| !tour.is_empty()).count()
    }

    fn plan(&self) -> Plan {
        self.evaluator.plan(self.tours.iter().map(|tour| &tour.trip))
    }
}

/// The best improving move of a neighbourhood, between two tours or within one.
#[inline(never)]
pub(super) fn scan(
    neighbourhood: Neighbourhood,
    one: &SegmentedTour,
    other: Option<&SegmentedTour>,
    evaluator: &CostEvaluator,
) -> Option<Move> {
    match evaluator.traffic {
        Some(_) => best_move::<true>(neighbourhood, one, other, evaluator),
        None => best_move::<false>(neighbourhood, one, other, evaluator),
    }
}

fn best_move<const IN_TRAFFIC: bool>(
    neighbourhood: Neighbourhood,
    one: &SegmentedTour,
    other: Option<&SegmentedTour>,
    evaluator: &CostEvaluator,
) -> Option<Move> {
    let best = &mut BestMove::<IN_TRAFFIC>::new(one, other, evaluator);
    let other = other.unwrap_or(one);
    match neighbourhood {
        Neighbourhood::Shift1 | Neighbourhood::Shift2 => {
            for (from, to) in [(one, other), (other, one)] {
                best.turn();
                let is_single = neighbourhood == Neighbourhood::Shift1;
                between::shift(from, if is_single { &from.singles } else { &from.pairs }, to, best);
            }
        }
        Neighbourhood::Swap1 => between::swap(one, &one.singles, other, &other.singles, best),
        Neighbourhood::Swap2 => between::swap(one, &one.pairs, other, &other.pairs, best),
        Neighbourhood::TailExchange => between::exchange_tails(one, other, best),
        Neighbourhood::SwapVehicles => between::swap_vehicles(one, other, best),
        Neighbourhood::Reinsertion => within::relocate(one, 1, best),
        Neighbourhood::OrOpt2 => within::relocate(one, 2, best),
        Neighbourhood::OrOpt3 => within::relocate(one, 3, best),
        Neighbourhood::Exchange => within::exchange(one, best),
        Neighbourhood::TwoOpt => within::reverse(one, best),
    }
    best.found
}
