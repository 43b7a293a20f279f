//! A plan being edited, whose changes can be kept or undone in the time that they took to make.

use std::ops::Range;

use super::penalties::Penalties;
use super::terrain::Terrain;
use super::tour::Tour;
use crate::model::Plan;
use crate::speed::{Soa, optimal_route};

/// The home of a customer that is waiting to be put back.
pub(super) const NOWHERE: usize = usize::MAX;

#[derive(Clone, Debug, Default)]
pub(super) struct Draft {
    /// With the changes. Some may be empty.
    pub tours: Vec<Tour>,
    /// Without them.
    pub kept: Vec<Tour>,
    /// The tours in which the two differ.
    pub touched: Vec<usize>,
    /// Each customer's tour.
    pub homes: Vec<usize>,
    /// The customers that have none.
    pub waiting: Vec<usize>,
    /// Of the kept tours.
    pub sums: Sums,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sums {
    pub cost: f64,
    /// How many tours are overloaded, late and in use.
    pub overloaded: usize,
    pub late: usize,
    pub used: usize,
}

impl Sums {
    fn of<'a>(tours: impl Iterator<Item = &'a Tour>, terrain: &Terrain) -> Self {
        tours.fold(Self::default(), |sums, tour| Self {
            cost: sums.cost + tour.cost(),
            overloaded: sums.overloaded + usize::from(tour.overload(terrain) > 0.0),
            late: sums.late + usize::from(tour.lateness > 0.0),
            used: sums.used + usize::from(!tour.is_empty()),
        })
    }

    pub fn is_feasible(&self) -> bool {
        self.overloaded == 0 && self.late == 0
    }
}

impl Draft {
    pub fn new(routes: Vec<Vec<usize>>, terrain: &Terrain) -> Self {
        let soa = &mut Soa::new(&terrain.tariff);
        let mut tours: Vec<Tour> =
            routes.into_iter().map(|customers| Tour::new(customers, terrain)).collect();
        tours.iter_mut().for_each(|tour| tour.confirm(soa, terrain));
        let mut homes = vec![NOWHERE; terrain.problem.stops.len()];
        for (index, tour) in tours.iter().enumerate() {
            tour.customers().iter().for_each(|&customer| homes[customer] = index);
        }
        let waiting =
            terrain.problem.customers().filter(|&customer| homes[customer] == NOWHERE).collect();
        let sums = Sums::of(tours.iter(), terrain);
        Self { kept: tours.clone(), tours, touched: Vec::new(), homes, waiting, sums }
    }

    /// The tour and position of a customer that has a home.
    pub fn locate(&self, customer: usize) -> (usize, usize) {
        let home = self.homes[customer];
        (
            home,
            self.tours[home]
                .customers()
                .iter()
                .position(|&visit| visit == customer)
                .unwrap_or_default(),
        )
    }

    /// An empty tour, if the fleet has a vehicle to spare.
    pub fn spare_tour(&mut self, fleet: usize, terrain: &Terrain) -> Option<usize> {
        let empty = self.tours.iter().filter(|tour| tour.is_empty()).count();
        if self.tours.len() - empty >= fleet {
            return None;
        }
        if empty == 0 {
            self.tours.push(Tour::new(Vec::new(), terrain));
            self.kept.push(Tour::new(Vec::new(), terrain));
        }
        self.tours.iter().position(Tour::is_empty)
    }

    /// Takes customers out of a tour. The caller refreshes it.
    pub fn remove(&mut self, tour: usize, positions: Range<usize>) {
        self.touch(tour);
        for customer in self.tours[tour].route.customers.drain(positions) {
            self.homes[customer] = NOWHERE;
            self.waiting.push(customer);
        }
    }

    pub fn insert(&mut self, tour: usize, gap: usize, customer: usize, terrain: &Terrain) {
        self.touch(tour);
        self.tours[tour].insert(gap, customer, terrain);
        self.homes[customer] = tour;
    }

    /// Gives a tour other customers. The caller sees to those that it had.
    pub fn rewrite(
        &mut self,
        tour: usize,
        customers: impl Iterator<Item = usize>,
        terrain: &Terrain,
    ) {
        self.touch(tour);
        let route = &mut self.tours[tour].route;
        route.customers.clear();
        route.customers.extend(customers.inspect(|&customer| self.homes[customer] = tour));
        self.tours[tour].refresh(terrain);
    }

    fn touch(&mut self, tour: usize) {
        if !self.touched.contains(&tour) {
            self.touched.push(tour);
        }
    }

    /// What the changes add to the cost, with penalties.
    pub fn change(&self, penalties: &Penalties, terrain: &Terrain) -> f64 {
        let cost = |tour: &Tour| tour.penalised_cost(penalties, terrain);
        self.touched.iter().map(|&tour| cost(&self.tours[tour]) - cost(&self.kept[tour])).sum()
    }

    /// Prices the changed tours exactly. Many turn out not to have changed at all.
    pub fn confirm(&mut self, soa: &mut Soa, terrain: &Terrain) {
        self.touched.retain(|&index| {
            let (tour, kept) = (&mut self.tours[index], &self.kept[index]);
            let changed = tour.customers() != kept.customers();
            if changed {
                tour.confirm(soa, terrain)
            } else {
                tour.copy_from(kept)
            }
            changed
        });
    }

    /// The sums with the changes.
    pub fn changed_sums(&self, terrain: &Terrain) -> Sums {
        let [new, old] = [&self.tours, &self.kept]
            .map(|tours| Sums::of(self.touched.iter().map(|&tour| &tours[tour]), terrain));
        Sums {
            cost: self.sums.cost + (new.cost - old.cost),
            overloaded: self.sums.overloaded + new.overloaded - old.overloaded,
            late: self.sums.late + new.late - old.late,
            used: self.sums.used + new.used - old.used,
        }
    }

    pub fn keep(&mut self, terrain: &Terrain) {
        self.sums = self.changed_sums(terrain);
        self.touched.drain(..).for_each(|tour| self.kept[tour].copy_from(&self.tours[tour]));
    }

    pub fn undo(&mut self) {
        self.waiting.clear();
        for index in self.touched.drain(..) {
            self.tours[index].copy_from(&self.kept[index]);
            self.kept[index].customers().iter().for_each(|&customer| self.homes[customer] = index);
        }
    }
}

/// Tours at their optimal speeds, for those who watch.
pub(super) fn plan_of(tours: &[Tour], terrain: &Terrain) -> Plan {
    tours
        .iter()
        .map(|tour| optimal_route(&terrain.problem, &terrain.tariff, tour.customers().to_vec()))
        .collect()
}
