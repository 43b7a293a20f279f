//! A plan being edited, whose changes can be kept or undone in the time that they took to make.

use std::ops::Range;

use super::data::SearchData;
use super::penalties::Penalties;
use super::tour::Tour;
use crate::model::{Plan, Trip};
use crate::speed::{Soa, optimal_route};

/// The tour of a customer that is waiting to be put back.
pub(super) const NOWHERE: usize = usize::MAX;

#[derive(Clone, Debug, Default)]
pub(super) struct WorkingPlan {
    /// The tours with the changes. Some may be empty.
    pub tours: Vec<Tour>,
    /// The tours as they were last kept.
    pub kept: Vec<Tour>,
    /// The tours in which the two differ.
    pub touched: Vec<usize>,
    /// For each kept tour, a number that no other has had.
    pub versions: Vec<u32>,
    last_version: u32,
    /// How much more each tour can load, or minus infinity if it is touched or empty.
    pub rooms: Vec<f64>,
    /// Each customer's tour.
    pub tour_of: Vec<usize>,
    /// The customers that have none.
    pub waiting: Vec<usize>,
    /// The sums over the kept tours.
    pub sums: PlanSums,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PlanSums {
    pub cost: f64,
    /// How many tours are overloaded, late and in use.
    pub overloaded: usize,
    pub late: usize,
    pub used: usize,
}

impl PlanSums {
    fn of<'a>(tours: impl Iterator<Item = &'a Tour>) -> Self {
        tours.fold(Self::default(), |sums, tour| Self {
            cost: sums.cost + tour.cost(),
            overloaded: sums.overloaded + usize::from(tour.overload > 0.0),
            late: sums.late + usize::from(tour.lateness > 0.0),
            used: sums.used + usize::from(!tour.is_empty()),
        })
    }

    pub fn is_feasible(&self) -> bool {
        self.overloaded == 0 && self.late == 0
    }
}

impl WorkingPlan {
    pub fn new(trips: Vec<Trip>, data: &SearchData) -> Self {
        let soa = &mut Soa::default();
        let mut tours: Vec<Tour> = trips.into_iter().map(|trip| Tour::new(trip, data)).collect();
        tours.iter_mut().for_each(|tour| tour.confirm(soa, data));
        let mut tour_of = vec![NOWHERE; data.problem.stops.len()];
        for (index, tour) in tours.iter().enumerate() {
            tour.customers().iter().for_each(|&customer| tour_of[customer] = index);
        }
        let waiting =
            data.problem.customers().filter(|&customer| tour_of[customer] == NOWHERE).collect();
        let sums = PlanSums::of(tours.iter());
        let last_version = tours.len() as u32;
        Self {
            versions: (1..=last_version).collect(),
            last_version,
            rooms: tours.iter().map(room_on_offer).collect(),
            kept: tours.clone(),
            tours,
            touched: Vec::new(),
            tour_of,
            waiting,
            sums,
        }
    }

    /// The tour and position of a customer that is not waiting.
    pub fn locate(&self, customer: usize) -> (usize, usize) {
        let tour = self.tour_of[customer];
        (
            tour,
            self.tours[tour]
                .customers()
                .iter()
                .position(|&visit| visit == customer)
                .unwrap_or_default(),
        )
    }

    /// An empty tour, if fewer than `fleet` are in use.
    pub fn empty_tour(&mut self, fleet: usize, data: &SearchData) -> Option<usize> {
        let empty = self.tours.iter().filter(|tour| tour.is_empty()).count();
        if self.tours.len() - empty >= fleet {
            return None;
        }
        if empty == 0 {
            self.tours.push(Tour::new(Trip::default(), data));
            self.kept.push(Tour::new(Trip::default(), data));
            self.versions.push(0);
            self.rooms.push(f64::NEG_INFINITY);
        }
        self.tours.iter().position(Tour::is_empty)
    }

    /// How many vehicles of each type no tour uses.
    pub fn vehicles_left(&self, data: &SearchData) -> Vec<usize> {
        let in_use = self.tours.iter().filter(|tour| !tour.is_empty());
        data.problem.vehicles_left(in_use.map(|tour| tour.route.vehicle_type))
    }

    pub fn set_vehicle(&mut self, tour: usize, vehicle_type: usize, data: &SearchData) {
        if self.tours[tour].route.vehicle_type != vehicle_type {
            self.touch(tour);
            self.tours[tour].route.vehicle_type = vehicle_type;
            self.tours[tour].refresh(data);
        }
    }

    /// Takes customers out of a tour. The caller refreshes it.
    pub fn remove(&mut self, tour: usize, positions: Range<usize>) {
        self.touch(tour);
        for customer in self.tours[tour].route.customers.drain(positions) {
            self.tour_of[customer] = NOWHERE;
            self.waiting.push(customer);
        }
    }

    pub fn insert(&mut self, tour: usize, gap: usize, customer: usize, data: &SearchData) {
        self.touch(tour);
        self.tours[tour].insert(gap, customer, data);
        self.tour_of[customer] = tour;
    }

    /// Gives a tour other customers. The caller sees to those that it had.
    pub fn rewrite(
        &mut self,
        tour: usize,
        customers: impl Iterator<Item = usize>,
        data: &SearchData,
    ) {
        self.touch(tour);
        let route = &mut self.tours[tour].route;
        route.customers.clear();
        route.customers.extend(customers.inspect(|&customer| self.tour_of[customer] = tour));
        self.tours[tour].refresh(data);
    }

    fn touch(&mut self, tour: usize) {
        self.rooms[tour] = f64::NEG_INFINITY;
        if !self.touched.contains(&tour) {
            self.touched.push(tour);
        }
    }

    /// What the changes add to the cost, with penalties.
    pub fn change(&self, penalties: &Penalties) -> f64 {
        let cost = |tour: &Tour| tour.penalised_cost(penalties);
        self.touched.iter().map(|&tour| cost(&self.tours[tour]) - cost(&self.kept[tour])).sum()
    }

    /// How much of the [`change`](Self::change) may be an error of the estimate in traffic.
    pub fn doubt(&self, data: &SearchData) -> f64 {
        if !data.conditions.as_ref().is_some_and(|conditions| conditions.has_traffic) {
            return 0.0;
        }
        self.touched.iter().map(|&tour| self.tours[tour].doubt(&self.kept[tour])).sum()
    }

    /// Prices the changed tours exactly. Many turn out not to have changed at all.
    pub fn confirm(&mut self, soa: &mut Soa, data: &SearchData) {
        self.touched.retain(|&index| {
            let (tour, kept) = (&mut self.tours[index], &self.kept[index]);
            let changed = tour.customers() != kept.customers()
                || tour.route.vehicle_type != kept.route.vehicle_type;
            if changed {
                tour.confirm(soa, data)
            } else {
                self.rooms[index] = room_on_offer(kept);
                tour.copy_from(kept)
            }
            changed
        });
    }

    /// The sums with the changes.
    pub fn changed_sums(&self) -> PlanSums {
        let [new, old] = [&self.tours, &self.kept]
            .map(|tours| PlanSums::of(self.touched.iter().map(|&tour| &tours[tour])));
        PlanSums {
            cost: self.sums.cost + (new.cost - old.cost),
            overloaded: self.sums.overloaded + new.overloaded - old.overloaded,
            late: self.sums.late + new.late - old.late,
            used: self.sums.used + new.used - old.used,
        }
    }

    pub fn keep(&mut self) {
        self.sums = self.changed_sums();
        for tour in self.touched.drain(..) {
            self.kept[tour].copy_from(&self.tours[tour]);
            self.last_version = self.last_version.wrapping_add(1).max(1);
            (self.versions[tour], self.rooms[tour]) =
                (self.last_version, room_on_offer(&self.kept[tour]));
        }
    }

    pub fn undo(&mut self) {
        self.waiting.clear();
        for index in self.touched.drain(..) {
            self.tours[index].copy_from(&self.kept[index]);
            self.rooms[index] = room_on_offer(&self.kept[index]);
            self.kept[index]
                .customers()
                .iter()
                .for_each(|&customer| self.tour_of[customer] = index);
        }
    }
}

fn room_on_offer(tour: &Tour) -> f64 {
    if tour.is_empty() { f64::NEG_INFINITY } else { tour.room() }
}

/// Tours at their optimal speeds, for those who watch.
pub(super) fn plan_of(tours: &[Tour], data: &SearchData) -> Plan {
    tours.iter().map(|tour| optimal_route(&data.problem, tour.route.trip())).collect()
}
