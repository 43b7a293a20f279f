//! Parallel cheapest insertion: the paper's Algorithm 4.

use rand::RngExt;

use super::segment::Pricer;
use super::tour::Tour;
use crate::model::{Fault, Plan};
use crate::search::context::Chance;
use crate::search::packing::{pack, unrouted};
use crate::search::{Event, Log};

/// Completes `routes` so that they serve every customer within the capacity, though perhaps late.
pub(super) fn construct(
    pricer: &Pricer,
    routes: Vec<Vec<usize>>,
    chance: &mut Chance,
    log: &mut Log,
) -> Result<Vec<Vec<usize>>, Fault> {
    let problem = pricer.problem;
    let waiting = unrouted(problem, &routes).into_iter().map(Waiting::new).collect();
    let mut builder = Builder { pricer, tours: Vec::new(), waiting };
    routes.into_iter().for_each(|customers| builder.set_tour(builder.tours.len(), customers));

    while !builder.waiting.is_empty() {
        let needs_seed = builder.tours.len() < problem.fewest_vehicles();
        let (who, place) = match builder.cheapest().filter(|_| !needs_seed) {
            Some(choice) => choice,
            None if builder.tours.len() < problem.most_vehicles() => {
                let place = Place { tour: builder.tours.len(), position: 0, added_cost: 0.0 };
                (chance.random_range(0..builder.waiting.len()), place)
            }
            None => break,
        };
        builder.insert(who, place, log);
    }

    let mut routes: Vec<Vec<usize>> =
        builder.tours.into_iter().map(|tour| tour.customers).collect();
    pack(
        problem,
        &mut routes,
        builder.waiting.iter().map(|waiting| waiting.customer).collect(),
        chance,
    )?;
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
    /// Its cheapest place in each tour that has room. An insertion outdates only one of these.
    places: Vec<Option<Place>>,
    cheapest: Option<Place>,
}

impl Waiting {
    fn new(customer: usize) -> Self {
        Self { customer, places: Vec::new(), cheapest: None }
    }

    fn update(&mut self, index: usize, tour: &Tour, pricer: &Pricer) {
        let visit = pricer.visit(self.customer);
        let places =
            tour.heads.iter().zip(&tour.tails).enumerate().map(|(position, (head, tail))| {
                let route = pricer.join(&pricer.join(&head.segment, &visit), &tail.segment);
                Place { tour: index, position, added_cost: pricer.cost(&route) - tour.cost }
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

impl Builder<'_> {
    /// The cheapest insertion over all waiting customers, tours and positions.
    fn cheapest(&self) -> Option<(usize, Place)> {
        let choices = self
            .waiting
            .iter()
            .enumerate()
            .filter_map(|(who, waiting)| Some((who, waiting.cheapest?)));
        choices.min_by(|(_, a), (_, b)| a.added_cost.total_cmp(&b.added_cost))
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
