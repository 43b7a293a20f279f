//! Parallel cheapest insertion: the paper's Algorithm 4.

use rand::RngExt;

use super::subsequence::CostEvaluator;
use super::tour::SegmentedTour;
use crate::model::{DEPOT, Fault, Trip};
use crate::search::context::Rng;
use crate::search::fleet_mix::spare_vehicle;
use crate::search::packing::{pack, unrouted};
use crate::search::{Event, Log};

/// In traffic, this many of a customer's places in each tour are driven in full.
const DRIVEN_PLACES: usize = 3;

/// Completes `trips` so that they serve every customer within the capacity, though perhaps late.
/// It first seeds a route for each of the `vehicles`, given by their types.
///
/// A customer's insertions are discounted by `head_start` times the cost of going there and back.
/// With none, customers near the depot go first, and take the room that distant ones need.
pub(super) fn construct(
    evaluator: &CostEvaluator,
    trips: Vec<Trip>,
    vehicles: &[usize],
    head_start: f64,
    rng: &mut Rng,
    log: &mut Log,
) -> Result<Vec<Trip>, Fault> {
    let mut builder = Builder::new(evaluator, &trips, head_start);
    builder.fill(Builder::cheapest, vehicles, rng, log);
    if !builder.waiting.is_empty() {
        // The fleet is tight. Heavy customers are the hardest to place, so now they go first.
        builder = Builder::new(evaluator, &trips, head_start);
        builder.fill(Builder::heaviest, vehicles, rng, log);
    }
    let mut trips: Vec<Trip> = builder.tours.into_iter().map(|tour| tour.trip).collect();
    let left_over = builder.waiting.iter().map(|waiting| waiting.customer).collect();
    pack(evaluator.problem, &mut trips, left_over, rng)?;
    Ok(trips)
}

/// A place for a customer, and what it costs there (g(i, k, p) in the paper).
#[derive(Clone, Copy)]
struct Slot {
    tour: usize,
    position: usize,
    added_cost: f64,
}

/// A customer with no route yet.
struct Waiting {
    customer: usize,
    discount: f64,
    /// Its cheapest place in each tour that has room. An insertion outdates only one of these.
    places: Vec<Option<Slot>>,
    cheapest: Option<Slot>,
}

impl Waiting {
    fn new(customer: usize, discount: f64) -> Self {
        Self { customer, discount, places: Vec::new(), cheapest: None }
    }

    /// Of the places that are cheapest without traffic, the one that is cheapest in it.
    fn cheapest_in_traffic(
        &self,
        mut places: Vec<Slot>,
        tour: &SegmentedTour,
        evaluator: &CostEvaluator,
    ) -> Option<Slot> {
        places.sort_by(|a, b| a.added_cost.total_cmp(&b.added_cost));
        cheapest(places.into_iter().take(DRIVEN_PLACES).filter_map(|place| {
            let (head, tail) =
                (&tour.heads[place.position].summary, &tour.tails[place.position].summary);
            let whole =
                evaluator.join(&evaluator.join(head, &evaluator.visit(self.customer)), tail);
            let (before, after) = tour.trip.customers.split_at(place.position);
            let customers = before.iter().chain([&self.customer]).chain(after).copied();
            let cost = evaluator.cost_in_traffic(tour.trip.vehicle_type, customers, &whole)?;
            Some(Slot { added_cost: cost - tour.cost - self.discount, ..place })
        }))
    }

    fn update(&mut self, index: usize, tour: &SegmentedTour, evaluator: &CostEvaluator) {
        let visit = evaluator.visit(self.customer);
        let costs = &evaluator.costs[tour.trip.vehicle_type];
        let places =
            tour.heads.iter().zip(&tour.tails).enumerate().map(|(position, (head, tail))| {
                let route = evaluator.join(&evaluator.join(&head.summary, &visit), &tail.summary);
                Slot {
                    tour: index,
                    position,
                    added_cost: evaluator.cost(&route, costs) - tour.cost - self.discount,
                }
            });
        let fits = tour.holds(tour.load() + visit.loads.load);
        let place = match evaluator.traffic {
            _ if !fits => None,
            Some(_) => self.cheapest_in_traffic(places.collect(), tour, evaluator),
            None => cheapest(places),
        };
        self.places.resize(self.places.len().max(index + 1), None);
        self.places[index] = place;
        self.cheapest = match self.cheapest {
            Some(place) if place.tour != index => {
                cheapest([place].into_iter().chain(self.places[index]))
            }
            _ => cheapest(self.places.iter().flatten().copied()),
        };
    }
}

fn cheapest(places: impl Iterator<Item = Slot>) -> Option<Slot> {
    places.reduce(|best, place| if place.added_cost < best.added_cost { place } else { best })
}

struct Builder<'a> {
    evaluator: &'a CostEvaluator<'a>,
    tours: Vec<SegmentedTour>,
    waiting: Vec<Waiting>,
}

impl<'a> Builder<'a> {
    fn new(evaluator: &'a CostEvaluator, trips: &[Trip], head_start: f64) -> Self {
        let problem = evaluator.problem;
        let waiting = |customer| {
            let round_trip = problem.distance(DEPOT, customer) + problem.distance(customer, DEPOT);
            Waiting::new(
                customer,
                head_start * (evaluator.costs[0].cruising_rate(0.0) * round_trip),
            )
        };
        let waiting = unrouted(problem, trips).into_iter().map(waiting).collect();
        let mut builder = Self { evaluator, tours: Vec::new(), waiting };
        trips.iter().enumerate().for_each(|(index, trip)| builder.set_tour(index, trip.clone()));
        builder
    }

    /// Seeds the routes (lines 4 to 6), and makes the insertions that `choose` picks (7 to 14).
    /// When nobody fits anywhere, it opens another route, or stops if the fleet has none.
    fn fill(
        &mut self,
        choose: fn(&Self) -> Option<(usize, Slot)>,
        vehicles: &[usize],
        rng: &mut Rng,
        log: &mut Log,
    ) {
        let problem = self.evaluator.problem;
        vehicles.iter().for_each(|&vehicle_type| self.seed(vehicle_type, rng, log));
        while !self.waiting.is_empty() {
            if let Some((who, place)) = choose(self) {
                self.insert(who, self.tours[place.tour].trip.clone(), place, log);
                continue;
            }
            let left = problem.vehicles_left(self.tours.iter().map(|tour| tour.trip.vehicle_type));
            let heaviest = (0..self.waiting.len()).map(|who| self.demand(who)).fold(0.0, f64::max);
            match spare_vehicle(problem, &left, heaviest, rng) {
                Some(kind) if self.tours.len() < problem.most_vehicles() => {
                    self.seed(kind, rng, log)
                }
                _ => return,
            }
        }
    }

    /// Opens a route with a random customer, if the vehicle holds any.
    fn seed(&mut self, vehicle_type: usize, rng: &mut Rng, log: &mut Log) {
        let limit = self.evaluator.problem.fleet[vehicle_type].load_limit();
        let fitting: Vec<usize> =
            (0..self.waiting.len()).filter(|&who| self.demand(who) <= limit).collect();
        if !fitting.is_empty() {
            let place = Slot { tour: self.tours.len(), position: 0, added_cost: 0.0 };
            self.insert(
                fitting[rng.random_range(0..fitting.len())],
                Trip::empty(vehicle_type),
                place,
                log,
            );
        }
    }

    fn demand(&self, who: usize) -> f64 {
        self.evaluator.problem.stops[self.waiting[who].customer].demand
    }

    /// The cheapest insertion of the heaviest customer that fits anywhere.
    fn heaviest(&self) -> Option<(usize, Slot)> {
        self.choices().max_by(|a, b| self.demand(a.0).total_cmp(&self.demand(b.0)))
    }

    /// Each waiting customer that fits anywhere, with its cheapest place.
    fn choices(&self) -> impl Iterator<Item = (usize, Slot)> {
        self.waiting.iter().enumerate().filter_map(|(who, waiting)| Some((who, waiting.cheapest?)))
    }

    /// The cheapest insertion over all waiting customers, tours and positions.
    fn cheapest(&self) -> Option<(usize, Slot)> {
        self.choices().min_by(|(_, a), (_, b)| a.added_cost.total_cmp(&b.added_cost))
    }

    fn insert(&mut self, who: usize, before: Trip, place: Slot, log: &mut Log) {
        let customer = self.waiting.swap_remove(who).customer;
        let mut trip = before.clone();
        trip.customers.insert(place.position, customer);
        self.set_tour(place.tour, trip);
        log.show(|| {
            let plan = self.evaluator.plan(self.tours.iter().map(|tour| &tour.trip));
            let added_cost = plan.routes[place.tour].cost - self.evaluator.plan([&before]).cost();
            (Event::Inserted { customer, opens_route: before.is_empty(), added_cost }, plan)
        });
    }

    /// Replaces a tour, or adds the next one.
    fn set_tour(&mut self, index: usize, trip: Trip) {
        let tour = SegmentedTour::new(index, trip, self.evaluator);
        self.waiting.iter_mut().for_each(|waiting| waiting.update(index, &tour, self.evaluator));
        match self.tours.get_mut(index) {
            Some(old) => *old = tour,
            None => self.tours.push(tour),
        }
    }
}
