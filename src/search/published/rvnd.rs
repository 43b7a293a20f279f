//! Randomised Variable Neighbourhood Descent: the paper's Algorithm 5.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::memo::Memo;
use super::moves::{Judge, Move};
use super::segment::Pricer;
use super::tour::Tour;
use super::{between, within};
use crate::model::Plan;
use crate::partition::scramble;
use crate::search::context::Chance;
use crate::search::{Event, Log, Neighbourhood, Statistics};

pub(super) struct Descent<'a> {
    pricer: &'a Pricer<'a>,
    tours: Vec<Tour>,
    /// The most routes that it may use.
    fleet: usize,
    /// The neighbourhoods between routes that may still hold an improvement.
    untried: Vec<Neighbourhood>,
    memo: &'a mut Memo,
    statistics: &'a mut Statistics,
    log: &'a mut Log,
}

impl<'a> Descent<'a> {
    pub fn new(
        pricer: &'a Pricer,
        routes: Vec<Vec<usize>>,
        fleet: usize,
        memo: &'a mut Memo,
        statistics: &'a mut Statistics,
        log: &'a mut Log,
    ) -> Self {
        let tours = routes
            .into_iter()
            .enumerate()
            .map(|(index, customers)| Tour::new(index, customers, pricer));
        let untried = Neighbourhood::BETWEEN_ROUTES.to_vec();
        let mut descent =
            Self { pricer, tours: tours.collect(), fleet, untried, memo, statistics, log };
        descent.keep_an_empty_tour();
        descent
    }

    /// Improves the routes until no neighbourhood between them can.
    pub fn run(mut self, chance: &mut Chance) -> Vec<Vec<usize>> {
        // The paper looks within routes only after a move between them, which a lone route never gets.
        while self.tours.iter().filter(|tour| !tour.is_empty()).count() == 1
            && self.improve_within(chance)
        {}

        while !self.untried.is_empty() {
            let pick = chance.random_range(0..self.untried.len());
            let neighbourhood = self.untried[pick];
            let best = self.best_between(neighbourhood);
            if self.make(best, neighbourhood) {
                self.improve_within(chance);
            } else {
                self.untried.remove(pick);
                self.log.note(|| Event::Exhausted { neighbourhood, untried: self.untried.clone() });
            }
        }
        self.tours.into_iter().map(|tour| tour.customers).collect()
    }

    /// Tries each neighbourhood within routes once on every route, in a random order.
    fn improve_within(&mut self, chance: &mut Chance) -> bool {
        let mut order = Neighbourhood::WITHIN_ROUTE;
        order.shuffle(chance);
        let mut improved = false;
        for neighbourhood in order {
            for index in 0..self.tours.len() {
                let tour = &self.tours[index];
                let key = tour.key ^ scramble(neighbourhood as u64);
                let best =
                    self.memo.recall(key, || scan(neighbourhood, tour, None, self.pricer)).copied();
                improved |= self.make(best, neighbourhood);
            }
        }
        improved
    }

    fn best_between(&mut self, neighbourhood: Neighbourhood) -> Option<Move> {
        let mut best: Option<Move> = None;
        for (index, one) in self.tours.iter().enumerate() {
            let key = scramble(one.key ^ neighbourhood as u64);
            for other in &self.tours[index + 1..] {
                let found = self
                    .memo
                    .recall(key ^ other.key, || scan(neighbourhood, one, Some(other), self.pricer));
                if found.is_some_and(|found| best.is_none_or(|best| found.saving > best.saving)) {
                    best = found.copied();
                }
            }
        }
        best
    }

    /// Makes a move, if there is one, and restores the list of neighbourhoods.
    fn make(&mut self, chosen: Option<Move>, neighbourhood: Neighbourhood) -> bool {
        let change = chosen.and_then(|chosen| Some((chosen, self.rebuild(&chosen)?)));
        self.statistics.neighbourhoods[neighbourhood as usize].count(change.is_some());
        let Some((chosen, rebuilt)) = change else { return false };

        let before = self.log.is_on().then(|| (self.plan(), chosen.carried(&self.tours)));
        rebuilt.into_iter().for_each(|(index, tour)| self.tours[index] = tour);
        self.keep_an_empty_tour();
        self.untried.clear();
        self.untried.extend(Neighbourhood::BETWEEN_ROUTES);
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
    fn rebuild(&self, chosen: &Move) -> Option<Vec<(usize, Tour)>> {
        let routes = chosen.rebuilt(&self.tours).into_iter();
        let rebuilt: Vec<_> = routes
            .map(|(index, customers)| (index, Tour::new(index, customers, self.pricer)))
            .collect();
        let old_cost: f64 = rebuilt.iter().map(|(index, _)| self.tours[*index].cost).sum();
        let saving = old_cost - rebuilt.iter().map(|(_, tour)| tour.cost).sum::<f64>();
        debug_assert!(
            (saving - chosen.saving).abs() <= 1e-4 * old_cost,
            "{chosen:?} saved {saving}"
        );
        (saving > 0.0).then_some(rebuilt)
    }

    /// An empty tour lets a move open a route, as far as the fleet allows.
    fn keep_an_empty_tour(&mut self) {
        if self.tours.len() < self.fleet && !self.tours.iter().any(Tour::is_empty) {
            self.tours.push(Tour::new(self.tours.len(), Vec::new(), self.pricer));
        }
        self.memo.prepare(self.tours.len());
    }

    fn plan(&self) -> Plan {
        self.pricer.plan(self.tours.iter().map(|tour| tour.customers.as_slice()))
    }
}

/// The best improving move of a neighbourhood, between two tours or within one.
#[inline(never)]
pub(super) fn scan(
    neighbourhood: Neighbourhood,
    one: &Tour,
    other: Option<&Tour>,
    pricer: &Pricer,
) -> Option<Move> {
    let judge = &mut Judge::new(pricer, one.cost + other.map_or(0.0, |other| other.cost));
    let other = other.unwrap_or(one);
    match neighbourhood {
        Neighbourhood::Shift1 => {
            between::shift(one, &one.singles, other, judge);
            between::shift(other, &other.singles, one, judge);
        }
        Neighbourhood::Shift2 => {
            between::shift(one, &one.pairs, other, judge);
            between::shift(other, &other.pairs, one, judge);
        }
        Neighbourhood::Swap1 => between::swap(one, &one.singles, other, &other.singles, judge),
        Neighbourhood::Swap2 => between::swap(one, &one.pairs, other, &other.pairs, judge),
        Neighbourhood::TailExchange => between::exchange_tails(one, other, judge),
        Neighbourhood::Reinsertion => within::relocate(one, 1, judge),
        Neighbourhood::OrOpt2 => within::relocate(one, 2, judge),
        Neighbourhood::OrOpt3 => within::relocate(one, 3, judge),
        Neighbourhood::Exchange => within::exchange(one, judge),
        Neighbourhood::TwoOpt => within::reverse(one, judge),
    }
    judge.best
}
