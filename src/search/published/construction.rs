//! Parallel cheapest insertion: the paper's Algorithm 4.

use rand::RngExt;

use super::segment::Pricer;
use super::tour::Tour;
use crate::model::{Fault, Plan};
use crate::search::context::Chance;
use crate::search::packing::{pack, unrouted};
use crate::search::{Event, Log};

/// Completes `routes` so that they serve every customer within the capacity, though perhaps late.
///
/// A customer's insertions are discounted by `head_start` times the cost of going there and back.
/// With none, customers near the depot go first, and take the room that distant ones need.
pub(super) fn construct(
    pricer: &Pricer,
    routes: Vec<Vec<usize>>,
    head_start: f64,
    chance: &mut Chance,
    log: &mut Log,
) -> Result<Vec<Vec<usize>>, Fault> {
    let mut builder = Builder::new(pricer, &routes, head_start);
    builder.fill(Builder::cheapest, chance, log);
    if !builder.waiting.is_empty() {
        // The fleet is tight. Heavy customers are the hardest to place, so now they go first.
        builder = Builder::new(pricer, &routes, head_start);
        builder.fill(Builder::heaviest, chance, log);
    }
    let mut routes: Vec<Vec<usize>> =
        builder.tours.into_iter().map(|tour| tour.customers).collect();
    let left_over = builder.waiting.iter().map(|waiting| waiting.customer).collect();
    pack(pricer.problem, &mut routes, left_over, chance)?;
    Ok(routes)
}

#[derive(Clone, Copy)]
struct Place {
    tour: usize,
    position: usize,
    added_cost: f64,
}

/// A customer with no route yet.
struct Waiting {
    customer: usize,
    discount: f64,
    /// Its cheapest place in each tour that has room. An insertion outdates only one of these.
    places: Vec<Option<Place>>,
    cheapest: Option<Place>,
}

impl Waiting {
    fn new(customer: usize, discount: f64) -> Self {
        Self { customer, discount, places: Vec::new(), cheapest: None }
    }

    fn update(&mut self, index: usize, tour: &Tour, pricer: &Pricer) {
        let visit = pricer.visit(self.customer);
        let places =
            tour.heads.iter().zip(&tour.tails).enumerate().map(|(position, (head, tail))| {
                let route = pricer.join(&pricer.join(&head.segment, &visit), &tail.segment);
                Place {
                    tour: index,
                    position,
                    added_cost: pricer.cost(&route) - tour.cost - self.discount,
                }
            });
        self.places.resize(self.places.len().max(index + 1), None);
        self.places[index] =
            if pricer.fits(tour.load() + visit.haul.load) { cheapest(places) } else { None };
        self.cheapest = match self.cheapest {
            Some(place) if place.tour != index => {
                cheapest([place].into_iter().chain(self.places[index]))
            }
            _ => cheapest(self.places.iter().flatten().copied()),
        };
    }
}

fn cheapest(places: impl Iterator<Item = Place>) -> Option<Place> {
    places.reduce(|best, place| if place.added_cost < best.added_cost { place } else { best })
}

struct Builder<'a> {
    pricer: &'a Pricer<'a>,
    tours: Vec<Tour>,
    waiting: Vec<Waiting>,
}

impl<'a> Builder<'a> {
    fn new(pricer: &'a Pricer, routes: &[Vec<usize>], head_start: f64) -> Self {
        let waiting = |customer| Waiting::new(customer, head_start * pricer.round_trip(customer));
        let waiting = unrouted(pricer.problem, routes).into_iter().map(waiting).collect();
        let mut builder = Self { pricer, tours: Vec::new(), waiting };
        routes
            .iter()
            .enumerate()
            .for_each(|(index, customers)| builder.set_tour(index, customers.clone()));
        builder
    }

    /// Seeds as many routes as the demand needs, and makes the insertions that `choose` picks.
    /// When nobody fits anywhere, it opens another route, or stops if the fleet has none.
    fn fill(
        &mut self,
        choose: fn(&Self) -> Option<(usize, Place)>,
        chance: &mut Chance,
        log: &mut Log,
    ) {
        let problem = self.pricer.problem;
        while !self.waiting.is_empty() {
            let needs_seed = self.tours.len() < problem.fewest_vehicles();
            let (who, place) = match choose(self).filter(|_| !needs_seed) {
                Some(choice) => choice,
                None if self.tours.len() < problem.most_vehicles() => {
                    let place = Place { tour: self.tours.len(), position: 0, added_cost: 0.0 };
                    (chance.random_range(0..self.waiting.len()), place)
                }
                None => return,
            };
            self.insert(who, place, log);
        }
    }

    /// The cheapest insertion of the heaviest customer that fits anywhere.
    fn heaviest(&self) -> Option<(usize, Place)> {
        let demand = |who: usize| self.pricer.problem.stops[self.waiting[who].customer].demand;
        self.choices().max_by(|a, b| demand(a.0).total_cmp(&demand(b.0)))
    }

    /// Each waiting customer that fits anywhere, with its cheapest place.
    fn choices(&self) -> impl Iterator<Item = (usize, Place)> {
        self.waiting.iter().enumerate().filter_map(|(who, waiting)| Some((who, waiting.cheapest?)))
    }

    /// The cheapest insertion over all waiting customers, tours and positions.
    fn cheapest(&self) -> Option<(usize, Place)> {
        self.choices().min_by(|(_, a), (_, b)| a.added_cost.total_cmp(&b.added_cost))
    }

    fn insert(&mut self, who: usize, place: Place, log: &mut Log) {
        let customer = self.waiting.swap_remove(who).customer;
        let mut customers =
            self.tours.get(place.tour).map(|tour| tour.customers.clone()).unwrap_or_default();
        let before = customers.clone();
        customers.insert(place.position, customer);
        self.set_tour(place.tour, customers);
        log.show(|| {
            let plan: Plan =
                self.pricer.plan(self.tours.iter().map(|tour| tour.customers.as_slice()));
            let added_cost = plan.routes[place.tour].cost
                - self.pricer.plan([before.as_slice()].into_iter()).cost();
            (Event::Inserted { customer, opens_route: before.is_empty(), added_cost }, plan)
        });
    }

    /// Replaces a tour, or adds the next one.
    fn set_tour(&mut self, index: usize, customers: Vec<usize>) {
        let tour = Tour::new(index, customers, self.pricer);
        self.waiting.iter_mut().for_each(|waiting| waiting.update(index, &tour, self.pricer));
        match self.tours.get_mut(index) {
            Some(old) => *old = tour,
            None => self.tours.push(tour),
        }
    }
}
