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

/// A place for a customer, and what it costs there (g(i, k, p) in the paper).
#[derive(Clone, Copy)]
struct Slot {
    tour: usize,
    position: usize,
    added_cost: f64,
}

/// A customer with no route yet.
#[derive(Clone)]
struct Waiting {
    customer: usize,
    demand: f64,
    discount: f64,
    /// Its cheapest place in each tour that has room. An insertion outdates only one of these.
    places: Vec<Option<Slot>>,
    cheapest: Option<Slot>,
}

impl Waiting {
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

/// Completes some trips so that they serve every customer within the capacity, though perhaps late.
#[derive(Clone)]
pub(super) struct Construction {
    given: Vec<Trip>,
    /// The types of the vehicles in which routes are seeded.
    vehicles: Vec<usize>,
    /// A customer's insertions are discounted by this times the cost of going there and back.
    /// With none, customers near the depot go first, and take the room that distant ones need.
    head_start: f64,
    /// Whether a first attempt left customers out. Heavy ones are the hardest to place.
    heaviest_first: bool,
    tours: Vec<SegmentedTour>,
    waiting: Vec<Waiting>,
}

impl Construction {
    pub fn begin(
        given: Vec<Trip>,
        (vehicles, head_start): (Vec<usize>, f64),
        evaluator: &CostEvaluator,
        rng: &mut Rng,
        log: &mut Log,
    ) -> Self {
        let (tours, waiting) = (Vec::new(), Vec::new());
        let mut construction =
            Self { given, vehicles, head_start, heaviest_first: false, tours, waiting };
        construction.seed_routes(evaluator, rng, log);
        construction
    }

    /// Lines 4 to 6.
    fn seed_routes(&mut self, evaluator: &CostEvaluator, rng: &mut Rng, log: &mut Log) {
        let problem = evaluator.problem;
        let waiting = |customer| {
            let round_trip = problem.distance(DEPOT, customer) + problem.distance(customer, DEPOT);
            let discount = self.head_start * (evaluator.costs[0].cruising_rate(0.0) * round_trip);
            let demand = problem.stops[customer].demand;
            Waiting { customer, demand, discount, places: Vec::new(), cheapest: None }
        };
        self.waiting = unrouted(problem, &self.given).into_iter().map(waiting).collect();
        self.tours.clear();
        for (index, trip) in self.given.clone().into_iter().enumerate() {
            self.set_tour(index, trip, evaluator);
        }
        self.vehicles.clone().into_iter().for_each(|kind| self.seed(kind, evaluator, rng, log));
    }

    /// Lines 7 to 14, for at most so many insertions. It gives the trips once they are complete.
    pub fn advance(
        &mut self,
        insertions: usize,
        evaluator: &CostEvaluator,
        rng: &mut Rng,
        log: &mut Log,
    ) -> Result<Option<Vec<Trip>>, Fault> {
        for _ in 0..insertions {
            if self.place_one(evaluator, rng, log) {
                continue;
            }
            if self.waiting.is_empty() || std::mem::replace(&mut self.heaviest_first, true) {
                let mut trips = self.trips();
                let left_over = self.waiting.iter().map(|waiting| waiting.customer).collect();
                pack(evaluator.problem, &mut trips, left_over, rng)?;
                return Ok(Some(trips));
            }
            self.seed_routes(evaluator, rng, log);
        }
        Ok(None)
    }

    pub fn trips(&self) -> Vec<Trip> {
        self.tours.iter().map(|tour| tour.trip.clone()).collect()
    }

    /// When nobody fits anywhere, it opens another route. It fails if the fleet has none.
    fn place_one(&mut self, evaluator: &CostEvaluator, rng: &mut Rng, log: &mut Log) -> bool {
        let problem = evaluator.problem;
        if let Some((who, place)) = self.next_insertion() {
            self.insert(who, self.tours[place.tour].trip.clone(), place, evaluator, log);
            return true;
        }
        let demands = self.waiting.iter().map(|waiting| waiting.demand);
        let Some(heaviest) = demands.reduce(f64::max) else { return false };
        let left = problem.vehicles_left(self.tours.iter().map(|tour| tour.trip.vehicle_type));
        spare_vehicle(problem, &left, heaviest, rng)
            .filter(|_| self.tours.len() < problem.most_vehicles())
            .map(|kind| self.seed(kind, evaluator, rng, log))
            .is_some()
    }

    /// Opens a route with a random customer, if the vehicle holds any.
    fn seed(
        &mut self,
        vehicle_type: usize,
        evaluator: &CostEvaluator,
        rng: &mut Rng,
        log: &mut Log,
    ) {
        let limit = evaluator.problem.fleet[vehicle_type].load_limit();
        let fitting: Vec<usize> =
            (0..self.waiting.len()).filter(|&who| self.waiting[who].demand <= limit).collect();
        if !fitting.is_empty() {
            let place = Slot { tour: self.tours.len(), position: 0, added_cost: 0.0 };
            self.insert(
                fitting[rng.random_range(0..fitting.len())],
                Trip::empty(vehicle_type),
                place,
                evaluator,
                log,
            );
        }
    }

    /// The cheapest insertion of any waiting customer, or of the heaviest that fits anywhere.
    fn next_insertion(&self) -> Option<(usize, Slot)> {
        let waiting = self.waiting.iter().enumerate();
        let choices = waiting.filter_map(|(who, waiting)| Some((who, waiting.cheapest?)));
        if self.heaviest_first {
            choices.max_by(|a, b| self.waiting[a.0].demand.total_cmp(&self.waiting[b.0].demand))
        } else {
            choices.min_by(|(_, a), (_, b)| a.added_cost.total_cmp(&b.added_cost))
        }
    }

    fn insert(
        &mut self,
        who: usize,
        before: Trip,
        place: Slot,
        evaluator: &CostEvaluator,
        log: &mut Log,
    ) {
        let customer = self.waiting.swap_remove(who).customer;
        let mut trip = before.clone();
        trip.customers.insert(place.position, customer);
        self.set_tour(place.tour, trip, evaluator);
        log.show(|| {
            let plan = evaluator.plan(self.tours.iter().map(|tour| &tour.trip));
            let added_cost = plan.routes[place.tour].cost - evaluator.plan([&before]).cost();
            (Event::Inserted { customer, opens_route: before.is_empty(), added_cost }, plan)
        });
    }

    /// Replaces a tour, or adds the next one.
    fn set_tour(&mut self, index: usize, trip: Trip, evaluator: &CostEvaluator) {
        let tour = SegmentedTour::new(index, trip, evaluator);
        self.waiting.iter_mut().for_each(|waiting| waiting.update(index, &tour, evaluator));
        match self.tours.get_mut(index) {
            Some(old) => *old = tour,
            None => self.tours.push(tour),
        }
    }
}
