//! A quick test of which customers could be worth adding to a tour, four at a time.

use wide::f32x4;

use super::data::{SearchData, TypeData};
use super::tour::Tour;
use crate::model::DEPOT;
use crate::partition::Duals;
use crate::speed::TimeSegment;

/// Some customers, lightest first, in blocks of four.
#[derive(Clone)]
pub(super) struct Screen {
    customers: Vec<usize>,
    blocks: Vec<Block>,
    /// For the depot and each of these customers, the lengths of its arcs to and from each block.
    outbound: Vec<Vec<f32x4>>,
    inbound: Vec<Vec<f32x4>>,
}

#[derive(Clone)]
struct Block {
    demand: f32x4,
    service: f32x4,
    /// The window, counted from the depot's opening.
    ready: f32x4,
    due: f32x4,
    price: f32x4,
    /// The least that each adds to the tour being sifted, service aside.
    least: f32x4,
}

impl Screen {
    pub fn new(customers: &[usize], data: &SearchData) -> Self {
        let (problem, mut customers) = (&data.problem, customers.to_vec());
        let (stops, opening) = (&problem.stops, problem.stops[DEPOT].ready);
        customers.sort_by(|&a, &b| stops[a].demand.total_cmp(&stops[b].demand));
        let block = |four: &[usize]| Block {
            demand: lanes(four, |customer| stops[customer].demand),
            service: lanes(four, |customer| stops[customer].service),
            ready: lanes(four, |customer| stops[customer].ready - opening),
            due: lanes(four, |customer| stops[customer].due - opening),
            price: f32x4::ZERO,
            least: f32x4::ZERO,
        };
        let (mut outbound, mut inbound) =
            (vec![Vec::new(); stops.len()], vec![Vec::new(); stops.len()]);
        for &stop in customers.iter().chain(&[DEPOT]) {
            for four in customers.chunks(4) {
                outbound[stop].push(lanes(four, |to| problem.distance(stop, to)));
                inbound[stop].push(lanes(four, |from| problem.distance(from, stop)));
            }
        }
        Self { blocks: customers.chunks(4).map(block).collect(), customers, outbound, inbound }
    }

    pub fn set_prices(&mut self, duals: &Duals) {
        for (block, four) in self.blocks.iter_mut().zip(self.customers.chunks(4)) {
            block.price = lanes(four, |customer| duals.of_customers(&[customer]));
        }
    }

    /// The other customers that might fit into a tour and add less than `limit` to its reduced cost.
    pub fn sift(&mut self, tour: &Tour, limit: f64, data: &SearchData) -> Vec<usize> {
        let all = |value: f64| f32x4::splat(value as f32);
        let TypeData { costs, load_limit, .. } = &data.types[tour.route.vehicle_type];
        let room = (load_limit - tour.load) as f32;
        let light = self.blocks.partition_point(|block| block.demand.to_array()[0] <= room);
        let blocks = &mut self.blocks[..light];
        blocks.iter_mut().for_each(|block| block.least = all(f64::INFINITY));

        let (top_pace, slow_pace) = (all(data.top_pace), all(1.0 / costs.fuel_speed));
        let (wage, carrying) = (all(costs.wage), all(costs.carrying_rate(1.0)));
        for (at, gap) in tour.gaps.iter().enumerate() {
            let leave = f32x4::splat(tour.heads.get(at).map_or(0.0, TimeSegment::soonest_end));
            let arrive =
                f32x4::splat(tour.tails.get(at).map_or(f32::INFINITY, TimeSegment::latest_start));
            let rate = all(costs.cruising_rate(tour.load - gap.delivered));
            let arcs = self.outbound[gap.from].iter().zip(&self.inbound[gap.to]);
            for (block, (&there, &onward)) in blocks.iter_mut().zip(arcs) {
                let start = (leave + there * top_pace).fast_max(block.ready);
                let last_start = (arrive - onward * top_pace - block.service).fast_min(block.due);
                let detour = there + onward - all(gap.length);
                // The visit may take up time that the tour now spends waiting.
                let relief = wage * (detour * slow_pace + block.service);
                let added = rate * detour - relief.fast_min(all(tour.surcharge))
                    + carrying * block.demand * (all(gap.before.distance) + there);
                block.least =
                    start.simd_le(last_start).select(added.fast_min(block.least), block.least);
            }
        }

        let mut passed = Vec::new();
        for (block, four) in blocks.iter().zip(self.customers.chunks(4)) {
            let added = block.least + wage * block.service - block.price;
            let passes = added.simd_lt(all(limit)).to_bitmask();
            if passes != 0 {
                let lanes = four.iter().enumerate().filter(|(lane, _)| passes >> lane & 1 == 1);
                passed.extend(
                    lanes.map(|(_, &one)| one).filter(|one| !tour.customers().contains(one)),
                );
            }
        }
        passed
    }
}

/// A value for each of up to four customers.
fn lanes(four: &[usize], value: impl Fn(usize) -> f64) -> f32x4 {
    std::array::from_fn::<_, 4, _>(|lane| value(four[lane.min(four.len() - 1)]) as f32).into()
}
