//! A clause for each single event.

use greenroute::internal::model::TIME_TOLERANCE;
use greenroute::internal::partition::{Branch, NodeOutcome, TreeNode};
use greenroute::internal::search::{Event, Verdict};
use greenroute::internal::speed::SoaStep;

use super::{Narrator, breach};
use crate::text::{self, count};

impl Narrator<'_> {
    pub(super) fn action(&self, event: &Event) -> String {
        let plan = &self.frame.current;
        match event {
            Event::Restarted { .. } if self.is_tuned() => {
                format!("{} of annealing begins", self.restart())
            }
            Event::Restarted { .. } if plan.routes.is_empty() => {
                format!("{} begins with an empty map", self.restart())
            }
            Event::Restarted { .. } => format!("{} begins from this plan", self.restart()),
            &Event::Inserted { customer, opens_route, added_cost } => {
                self.insertion(customer, opens_route, added_cost)
            }
            Event::IterationBegan => {
                format!(
                    "the iteration sets out from this plan, which costs {}",
                    self.cost(plan.cost())
                )
            }
            Event::Perturbed { customers, .. } => {
                self.perturbation(event, &self.route_of(customers)) + &self.flaws()
            }
            Event::Moved { neighbourhood, customers, saving, lateness_saved, .. } => format!(
                "{}: {}, which {}",
                neighbourhood.name(),
                self.movement(*neighbourhood, customers),
                self.gain(*saving, *lateness_saved)
            ),
            Event::Exhausted { neighbourhood, untried } => format!(
                "{} has no move that helps, {}",
                neighbourhood.name(),
                match untried.len() {
                    0 => "and nor has any other neighbourhood: this is a local optimum".to_owned(),
                    left => format!("which leaves {} to try", count(left, "neighbourhood")),
                }
            ),
            Event::SpeedStep { route, step } => self.speed_step(*route, step),
            Event::SpeedsOptimised { saving } => self.speeds_optimised(*saving),
            Event::Judged { verdict, previous_cost } => self.verdict(*verdict, *previous_cost),
            Event::SpeedMatrixRefreshed => {
                "half the patience is spent, so the speed matrix goes back to top speed on every \
                 arc but the best plan's"
                    .to_owned()
            }
            Event::PartitionBegan { columns, cutoff } if *cutoff < plan.cost() * (1.0 - 1e-9) => {
                format!(
                    "set partitioning looks among {} for a cheaper way to serve one cluster of routes, which now costs {}",
                    count(columns.len(), "pooled route"),
                    self.cost(*cutoff)
                )
            }
            Event::PartitionBegan { columns, cutoff } => format!(
                "set partitioning looks among {} for a choice that serves each customer once for \
                 less than {}",
                count(columns.len(), "pooled route"),
                self.cost(*cutoff)
            ),
            Event::Branched(node) => self.node(node),
            Event::Recombined { origins, saving } => {
                let mut sources: Vec<_> =
                    origins.iter().map(|at| (at.worker, at.restart)).collect();
                sources.sort_unstable();
                sources.dedup();
                let restarts = count(sources.len(), self.restart_noun());
                format!("routes from {restarts} fit into a plan that saves {}", self.cost(*saving))
            }
            Event::PartitionEnded { nodes: 0, saving, .. } if *saving > 0.0 => {
                format!("set partitioning has saved {} by beam search alone", self.cost(*saving))
            }
            Event::PartitionEnded { nodes: 0, .. } => {
                "the beam search has found nothing cheaper".to_owned()
            }
            Event::PartitionEnded { nodes, saving, proven } => format!(
                "set partitioning {} after {}, {}",
                if *proven { "is complete" } else { "stops unfinished" },
                count(*nodes, "node"),
                match (*saving > 0.0, proven) {
                    (true, _) => format!("having saved {}", self.cost(*saving)),
                    (false, true) => "and no choice of those routes is cheaper".to_owned(),
                    (false, false) => "with nothing cheaper found".to_owned(),
                }
            ),
            Event::Met { routes_gained } => format!(
                "the workers share their best plans, and the pool gains {}",
                count(*routes_gained, "route")
            ),
        }
    }

    fn insertion(&self, customer: usize, opens_route: bool, added_cost: f64) -> String {
        let (name, route) = (self.instance.stop_name(customer), self.route_of(&[customer]));
        let price = format!(
            "{} {}",
            if added_cost < 0.0 { "saves" } else { "adds" },
            self.cost(added_cost.abs())
        );
        if opens_route {
            format!("{name} opens {route}, which {price}")
        } else {
            format!("{name} fits most cheaply into {route}, where it {price}")
        }
    }

    /// "saves £3.20", or what was gained in punctuality and at what price.
    pub(super) fn gain(&self, saving: f64, lateness_saved: f64) -> String {
        let money = self.cost(saving.abs());
        if lateness_saved <= TIME_TOLERANCE {
            return format!("saves {money}");
        }
        let price = if saving < 0.0 { "at a cost of" } else { "and saves" };
        format!("removes {} of lateness {price} {money}", self.duration(lateness_saved))
    }

    pub(super) fn flaws(&self) -> String {
        let breach = breach(&self.instance.problem, &self.frame.current);
        breach.map(|breach| format!(", leaving the plan {breach}")).unwrap_or_default()
    }

    fn speed_step(&self, route: usize, step: &SoaStep) -> String {
        let stops =
            self.frame.current.routes.get(route).into_iter().flat_map(|route| route.stops());
        let stops: Vec<String> = stops.map(|stop| self.instance.stop_name(stop)).collect();
        let name = |position: usize| stops.get(position).cloned().unwrap_or_default();
        let route = route + 1;
        match step {
            SoaStep::Stretch { first, last, speed, worst, .. } => {
                let stretch = if *first == 0 && last + 1 == stops.len() {
                    format!("the whole of route {route}")
                } else {
                    format!("route {route} from {} to {}", name(*first), name(*last))
                };
                let pace = match speed.is_finite() {
                    true => format!("at a steady {}", text::speed(*speed)),
                    false => "with no time to drive".to_owned(),
                };
                let Some((position, miss)) = *worst else {
                    return format!("{pace}, {stretch} keeps every window");
                };
                format!(
                    "{pace}, {stretch} reaches {} {} {}, so the SOA splits it there",
                    name(position),
                    self.duration(miss.abs()),
                    if miss > 0.0 { "late" } else { "early" }
                )
            }
            SoaStep::Lift { arcs } if arcs.is_empty() => {
                format!("no arc of route {route} is slower than the speed of least fuel")
            }
            SoaStep::Lift { arcs } => format!(
                "crawling wastes fuel, so on {} route {route} drives at the speed of least fuel and waits",
                count(arcs.len(), "arc")
            ),
        }
    }

    fn speeds_optimised(&self, saving: f64) -> String {
        let done = "the SOA gives every arc its cheapest speed";
        match saving {
            0.005.. => format!("{done}, which saves {}", self.cost(saving)),
            ..-0.005 => format!("{done} that keeps the windows, which adds {}", self.cost(-saving)),
            _ => format!("{done}, which changes nothing this time"),
        }
    }

    pub(super) fn verdict(&self, verdict: Verdict, previous_cost: Option<f64>) -> String {
        let plan = &self.frame.current;
        let (cost, problem) = (self.cost(plan.cost()), &self.instance.problem);
        if let left @ 1.. = plan.unserved(problem) {
            return format!(
                "with {} to go the plan is already too dear, and is rejected",
                count(left, "customer")
            );
        }
        let against = match previous_cost.map(|previous| plan.cost() - previous) {
            Some(more @ 1e-6..) => format!("{cost}, {} dearer", self.cost(more)),
            Some(more @ ..-1e-6) => format!("{cost}, {} cheaper", self.cost(-more)),
            Some(_) => format!("{cost} again"),
            None => cost,
        };
        let fate = match verdict {
            Verdict::NewBest if !plan.is_on_time() => "accepted as the least late so far",
            Verdict::NewBest => "accepted as the best so far",
            Verdict::Improved => "accepted",
            Verdict::Tolerated => "accepted all the same",
            Verdict::Rejected => "rejected",
        };
        match breach(problem, plan) {
            Some(breach) => {
                format!("the result is {breach} at {}, and is {fate}", self.cost(plan.cost()))
            }
            None => format!("the result is {against}, and is {fate}"),
        }
    }

    fn node(&self, node: &TreeNode) -> String {
        let choice = node.parent.map_or_else(
            || "at the root".to_owned(),
            |(_, Branch { customers: (one, other), together })| {
                let how = if together { "in one route" } else { "kept apart" };
                format!("with {} {how}", self.names(&[one, other]))
            },
        );
        let bound = node.bound.map(|bound| self.cost(bound)).unwrap_or_default();
        let finding = match node.outcome {
            NodeOutcome::Fractional => {
                format!(
                    "the linear programme costs {bound} but uses parts of routes, so it branches"
                )
            }
            NodeOutcome::Integral => {
                format!("the linear programme picks whole routes, for {bound}")
            }
            NodeOutcome::Pruned => {
                format!("nothing can beat {}, so it is pruned", self.cost(node.cutoff))
            }
            NodeOutcome::Infeasible => "the routes left cannot serve each customer once".to_owned(),
            NodeOutcome::Unsolved => {
                "the linear programme gives no sure answer, so this branch is given up".to_owned()
            }
        };
        format!("node {}: {choice}, {finding}", node.id + 1)
    }
}
