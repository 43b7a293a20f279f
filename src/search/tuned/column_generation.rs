//! Column generation: new routes for set partitioning, found where its prices point.
//!
//! Annealing meets only the routes of the plans that it passes through. But few routes have a low
//! reduced cost, and most differ from another such route by one customer. So each promising route
//! is varied in every such way, and the promising results are varied in turn.

use std::sync::Arc;

use super::data::SearchData;
use super::insertion::InsertionSearch;
use super::screen::Screen;
use super::tour::Tour;
use crate::model::{Plan, Trip};
use crate::partition::{Column, KeySet, MasterProblem, SetPartitioning, route_key};
use crate::search::context::Context;
use crate::search::recombination::Subproblem;
use crate::speed::Soa;

/// One ranking of the routes, and the varying of the best. Its numbers are for each customer, so
/// that those with many good routes do not crowd out those with few.
#[derive(Clone, Copy)]
struct Pass {
    /// How many routes are varied.
    parents: f64,
    /// A new route must be among this many best,
    kept: f64,
    /// and its reduced cost must be below this part of a typical price.
    ceiling: f64,
}

/// The first passes settle the prices: a few, and one more for every so many customers.
const PRICING: Pass = Pass { parents: 5.5, kept: 40.0, ceiling: 0.25 };
const PRICING_PASSES: usize = 4;
const CUSTOMERS_PER_PASS: usize = 40;
/// Cuts wait until the first passes have brought the routes that break them.
const PASSES_WITHOUT_CUTS: usize = 2;

/// The last passes list the routes that those prices favour, in numbers that grow with the effort.
const LISTING: Pass = Pass { parents: 30.0, kept: 400.0, ceiling: MasterProblem::CEILING };
const LISTING_PASSES: usize = 2;

/// How many routes are varied in one slice.
const SLICE: usize = 400;

/// Marks a new column, whose cost is still the bound's.
const UNCONFIRMED: f64 = f64::INFINITY;

/// In the pool, a new route ranks as if its plan cost this part more than the best, and this many
/// times its reduced cost: behind the routes of real plans, which are known to fit with others.
const POOL_HANDICAP: (f64, f64) = (0.01, 4.0);

#[derive(Clone)]
pub(in crate::search) struct ColumnGeneration {
    data: Arc<SearchData>,
    /// Its model is the master's until the end.
    subproblem: Subproblem,
    master: MasterProblem,
    screen: Screen,
    effort: f64,
    passes_begun: usize,
    /// The columns that this pass has yet to vary, and for each column whether any pass chose it.
    parents: Vec<usize>,
    is_varied: Vec<bool>,
    /// The keys of the routes that have been offered every customer.
    stems: KeySet,
    /// For each customer, the reduced cost below which a new route for it is kept.
    thresholds: Vec<f64>,
}

impl ColumnGeneration {
    pub fn new(subproblem: Subproblem, effort: f64, context: &Context) -> Self {
        Self::sharing(subproblem, effort, Arc::new(SearchData::new(context)))
    }

    /// With the data that the tuned method already has.
    pub(super) fn sharing(mut subproblem: Subproblem, effort: f64, data: Arc<SearchData>) -> Self {
        let columns = std::mem::take(&mut subproblem.model.columns);
        let model = SetPartitioning { columns, ..subproblem.model.clone() };
        Self {
            screen: Screen::new(&model.customers, &data),
            data,
            master: MasterProblem::new(model, subproblem.known),
            subproblem,
            effort,
            passes_begun: 0,
            parents: Vec::new(),
            is_varied: Vec::new(),
            stems: KeySet::default(),
            thresholds: Vec::new(),
        }
    }

    fn pricing_passes(&self) -> usize {
        PRICING_PASSES + self.master.model.customers.len() / CUSTOMERS_PER_PASS
    }

    pub fn is_over(&self) -> bool {
        self.passes_begun == self.pricing_passes() + LISTING_PASSES && self.parents.is_empty()
    }

    /// Varies some routes: each loses any one customer or none, and gains any other or none.
    pub fn advance(&mut self) {
        if self.parents.is_empty() {
            self.begin_pass();
        }
        let data = &*self.data.clone();
        let mut stem = Tour::new(Trip::default(), data);
        for index in self.parents.split_off(self.parents.len().saturating_sub(SLICE)) {
            let parent = self.master.model.columns[index].clone();
            // The last position leaves nobody out.
            for left_out in 0..=parent.customers.len() {
                let (before, after) = parent.customers.split_at(left_out);
                stem.assign(parent.vehicle_type, before.iter().chain(after.iter().skip(1)));
                let key = route_key(parent.vehicle_type, stem.customers());
                if !stem.is_empty() && self.stems.insert(key) {
                    stem.refresh(data);
                    self.grow(&stem, &parent, data);
                }
            }
        }
    }

    fn begin_pass(&mut self) {
        self.passes_begun += 1;
        let pass = if self.passes_begun <= self.pricing_passes() {
            self.master.reprice(self.passes_begun > PASSES_WITHOUT_CUTS);
            PRICING
        } else {
            Pass {
                parents: LISTING.parents * self.effort,
                kept: LISTING.kept * self.effort,
                ..LISTING
            }
        };
        let ranked = self.master.ranked(pass.ceiling);
        let ceiling = pass.ceiling * self.master.typical_price();
        self.thresholds = self.master.best_of_each(ranked.iter().copied(), pass.kept).1;
        self.thresholds.iter_mut().for_each(|threshold| *threshold = threshold.min(ceiling));
        self.screen.set_prices(&self.master.duals);

        self.is_varied.resize(self.master.model.columns.len(), false);
        let fresh = ranked.into_iter().filter(|&(_, index)| !self.is_varied[index]);
        self.parents = self.master.best_of_each(fresh, pass.parents).0;
        self.parents.iter().for_each(|&index| self.is_varied[index] = true);
    }

    /// Tries a route as it is, and with each other customer in its cheapest place.
    fn grow(&mut self, stem: &Tour, parent: &Column, data: &SearchData) {
        let thresholds = stem.customers().iter().map(|&customer| self.thresholds[customer]);
        let reduced_cost =
            stem.cost() - self.master.duals.price(parent.vehicle_type, stem.customers());
        let room = thresholds.fold(0.0, f64::max) - reduced_cost;
        if room > 0.0 && stem.is_feasible() {
            self.offer(stem.customers(), stem.cost(), parent);
        }
        let (touches, mut customers) = (self.master.duals.touches(stem.customers()), Vec::new());
        for customer in self.screen.sift(stem, room, data) {
            let duals = &self.master.duals;
            let cuts = duals.of_shared_cuts(&touches, &duals.touches(&[customer]));
            let limit = room + duals.of_customers(&[customer]) + cuts;
            let mut search = InsertionSearch::new(customer, limit, data.strict, data);
            search.look_in(0, stem);
            if let Some(place) = search.found() {
                customers.clone_from(&stem.route.customers);
                customers.insert(place.gap, customer);
                self.offer(&customers, stem.cost() + place.added_cost, parent);
            }
        }
    }

    fn offer(&mut self, customers: &[usize], cost: f64, parent: &Column) {
        self.master.offer(parent.vehicle_type, customers, cost, || Column {
            customers: customers.into(),
            cost,
            plan_cost: UNCONFIRMED,
            permanent: false,
            ..*parent
        });
    }

    /// The problem with its prices and its best columns. The new ones get their exact costs, and
    /// join the pool.
    pub fn finish(self, context: &mut Context) -> Subproblem {
        let Self { mut subproblem, master, effort, data, .. } = self;
        let (model, duals) = master.finish(LISTING.kept * effort);
        let least_rank = context.best.as_ref().map_or(0.0, Plan::cost) * (1.0 + POOL_HANDICAP.0);

        let (mut soa, mut tour) = (Soa::default(), Tour::new(Trip::default(), &data));
        for mut column in model.columns {
            if column.plan_cost == UNCONFIRMED {
                let (kind, load) = (column.vehicle_type, data.problem.load_of(&column.customers));
                tour.assign(kind, column.customers.iter());
                tour.confirm(&mut soa, &data);
                if !tour.route.is_on_time() || load > data.types[kind].load_limit {
                    continue;
                }
                column.cost = tour.route.cost;
                let reduced_cost = duals.reduced_cost(&column).max(0.0);
                column.plan_cost = least_rank + POOL_HANDICAP.1 * reduced_cost;
                context.pool.add(
                    kind,
                    &column.customers,
                    column.cost,
                    column.plan_cost,
                    column.origin,
                );
            }
            subproblem.model.columns.push(column);
        }
        subproblem.duals = Some(duals);
        subproblem
    }
}
