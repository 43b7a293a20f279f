//! The search in words: one sentence for each step, and the pseudo-code line that it belongs to.

mod action;
mod changes;
mod pseudo_code;
mod summary;
#[cfg(test)]
mod tests;

use greenroute::internal::model::{Instance, Plan, Problem, Route};
use greenroute::internal::search::{Event, Method, Settings, StepKind};
pub use pseudo_code::{pseudo_code, untried};

use crate::run::{Frame, Phase};
use crate::text;

/// Longer lists of customers end in "and 5 more".
const MOST_NAMES: usize = 3;

/// The size of the largest instances that the published method was made for.
const MOST_CUSTOMERS_PUBLISHED: usize = 500;

/// Tells one frame of a run.
pub struct Narrator<'a> {
    pub instance: &'a Instance,
    pub settings: &'a Settings,
    pub frame: &'a Frame,
}

impl Narrator<'_> {
    pub fn sentence(&self) -> String {
        let frame = self.frame;
        text::sentence(&match frame.events.as_slice() {
            _ if frame.position.step == 0 => self.introduction(),
            _ if frame.finished && !frame.steered => self.conclusion(),
            [] if frame.kind == Some(StepKind::Partition) && self.is_tuned() => {
                "set partitioning prices the customers, makes new routes where those prices point if routes are short, and chooses among them by a beam search".to_owned()
            }
            [] if frame.kind == Some(StepKind::Partition) => {
                "the pool is large, so a beam search goes first: it adds one more route to each of its most promising part-plans".to_owned()
            }
            [] => self.status(),
            [event] => self.action(event),
            events => self.summary(events),
        })
    }

    /// Where in the run this is, such as "ILS-SP-SOA · Restart 2 · Iteration 57 · Local search".
    pub fn whereabouts(&self) -> String {
        let (frame, progress) = (self.frame, self.frame.progress);
        let method = if self.is_tuned() { "Tuned method" } else { "ILS-SP-SOA" };
        let mut parts = vec![method.to_owned()];
        if self.settings.workers > 1 {
            parts.push(text::count(self.settings.workers, "worker"));
        }
        if frame.finished && !frame.steered {
            parts.push("Finished".to_owned());
        } else if frame.position.step > 0 {
            parts.push(text::capitalised(&self.restart()));
            parts.push(format!("Iteration {}", text::number(progress.iterations as f64, 0)));
            let phase = frame.events.first().map(Phase::of);
            let is_one_phase = phase == frame.events.last().map(Phase::of);
            parts.extend(phase.filter(|_| is_one_phase).map(|phase| self.phase_name(phase).into()));
        }
        parts.join(" · ")
    }

    fn phase_name(&self, phase: Phase) -> &'static str {
        match phase {
            Phase::Construct => "Insertion",
            Phase::Perturb => "Perturbation",
            Phase::LocalSearch => "Local search",
            Phase::Speeds => "Speed optimisation",
            Phase::Accept => "Acceptance",
            Phase::Pool | Phase::Branch | Phase::Recombine => "Set partitioning",
            Phase::Meet => "Meeting",
        }
    }

    fn introduction(&self) -> String {
        let problem = &self.instance.problem;
        let customers = text::count(problem.customer_count(), "customer");
        if !self.frame.current.routes.is_empty() {
            let verdict = match problem.check(&self.frame.current) {
                Ok(()) => format!("this plan costs {}", self.cost(self.frame.current.cost())),
                Err(fault) => format!("in this plan {}", self.instance.explain(&fault)),
            };
            format!("{verdict}: press Play and the search goes on from it")
        } else if problem.customer_count() == 0 {
            "there is no customer to serve yet".to_owned()
        } else if problem.customer_count() > MOST_CUSTOMERS_PUBLISHED && !self.is_tuned() {
            format!(
                "press Solve fast to route these {customers}: Play's published method is slow at this size"
            )
        } else if problem.chooses_speeds() {
            format!(
                "press Play to watch a solver choose the routes and the speeds that serve \
                 {customers} for the least fuel and wages"
            )
        } else {
            format!("press Play to watch a solver choose the cheapest routes for {customers}")
        }
    }

    fn conclusion(&self) -> String {
        let iterations = text::count(self.frame.progress.iterations as usize, "iteration");
        match (&self.frame.fault, &self.frame.best) {
            (Some(fault), _) => self.instance.explain(fault),
            (None, None) => format!("the search ended after {iterations}"),
            (None, Some(best)) => format!(
                "finished after {iterations}: the best plan found costs {} with {}",
                self.cost(best.cost()),
                text::count(best.routes.len(), "vehicle"),
            ),
        }
    }

    /// What to say while the steps go by too fast to be told.
    fn status(&self) -> String {
        let doing = if self.frame.partitioning {
            "set partitioning is recombining the routes found so far"
        } else if self.frame.is_restarting() {
            "building a new plan, and improving it"
        } else {
            "shaking the plan and mending it, over and over"
        };
        match &self.frame.best {
            Some(best) => format!("{doing}: the best plan costs {}", self.cost(best.cost())),
            None => format!("{doing}: no plan keeps every time window yet"),
        }
    }

    /// "restart 3", which the tuned method calls a round.
    fn restart(&self) -> String {
        format!("{} {}", self.restart_noun(), self.frame.progress.restart + 1)
    }

    fn restart_noun(&self) -> &'static str {
        if self.is_tuned() { "round" } else { "restart" }
    }

    fn is_tuned(&self) -> bool {
        self.settings.method == Method::Tuned
    }

    fn cost(&self, amount: f64) -> String {
        match text::cost(&self.instance.problem, amount) {
            nothing if amount > 0.0 && amount < 0.005 => {
                format!("under {}", nothing.replace(".00", ".01"))
            }
            cost => cost,
        }
    }

    fn duration(&self, time: f64) -> String {
        text::duration(&self.instance.problem, time)
    }

    fn names(&self, customers: &[usize]) -> String {
        text::some_of(
            customers.iter().map(|&customer| self.instance.stop_name(customer)),
            MOST_NAMES,
        )
    }

    /// "route 3", or in a mixed fleet "route 3 (van)", of the first of these customers.
    fn route_of(&self, customers: &[usize]) -> String {
        let (problem, plan) = (&self.instance.problem, &self.frame.current);
        match customers.first().and_then(|&customer| plan.locate(customer)) {
            Some((route, _)) if problem.is_mixed() => {
                let vehicle = text::vehicle_name(problem, plan.routes[route].vehicle_type);
                format!("route {} ({vehicle})", route + 1)
            }
            Some((route, _)) => format!("route {}", route + 1),
            None => "a route".to_owned(),
        }
    }

    /// "a van, another van and a lorry".
    fn vehicles(&self, types: &[usize]) -> String {
        let one = |(index, vehicle_type): (usize, &usize)| {
            let name = text::vehicle_name(&self.instance.problem, *vehicle_type);
            let article = match name.to_lowercase().starts_with(['a', 'e', 'i', 'o']) {
                _ if types[..index].contains(vehicle_type) => "another",
                true => "an",
                false => "a",
            };
            format!("{article} {name}")
        };
        text::list(&types.iter().enumerate().map(one).collect::<Vec<_>>())
    }
}

/// What is wrong with a plan, if anything: "2 h late", or "200 kg over capacity".
pub fn breach(problem: &Problem, plan: &Plan) -> Option<String> {
    let excess = |route: &Route| {
        let (kind, load) = (&problem.fleet[route.vehicle_type], problem.load_of(&route.customers));
        if load > kind.load_limit() { load - kind.capacity } else { 0.0 }
    };
    let excess: f64 = plan.routes.iter().map(excess).sum();
    let late =
        (!plan.is_on_time()).then(|| format!("{} late", text::duration(problem, plan.lateness())));
    let heavy = (excess > 0.0).then(|| format!("{} over capacity", text::load(problem, excess)));
    late.into_iter().chain(heavy).reduce(|late, heavy| format!("{late} and {heavy}"))
}

pub fn moves(events: &[Event]) -> usize {
    events.iter().filter(|event| matches!(event, Event::Moved { .. })).count()
}
