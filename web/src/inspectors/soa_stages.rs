//! The SOA's recursion on one route, as stages to step through, each with its sentence.

use greenroute::internal::model::{Instance, Itinerary, Leg, Problem, Route, Trip};
use greenroute::internal::speed::{SoaStep, trace_route};

use crate::text;

/// A route's times at one moment. Positions count along it, from 0 for the first depot.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SoaStage {
    /// For each position, the arrival and the start of service.
    pub times: Vec<[f64; 2]>,
    /// For each arc, its speed; `None` while the recursion has yet to come to it.
    pub speeds: Vec<Option<f64>>,
    /// The arcs as they are driven; none until the speeds are settled.
    pub legs: Vec<Leg>,
    /// The arcs that this stage is about.
    pub active: Vec<usize>,
    /// The positions whose times are fixed.
    pub pinned: Vec<usize>,
    /// Positions outside their windows: late by a positive amount, early by a negative one.
    pub misses: Vec<(usize, f64)>,
    pub sentence: String,
    /// The solver's step that this stage shows.
    pub step: Option<SoaStep>,
}

impl SoaStage {
    /// A route as it is driven.
    pub fn of_route(problem: &Problem, route: &Route) -> Self {
        let legs = Itinerary::of(problem, route).legs;
        let visits = legs.iter().map(|leg| [leg.arrival, leg.start]);
        let lateness = legs.iter().enumerate().map(|(arc, leg)| (arc + 1, leg.lateness));
        Self {
            times: [[route.departure; 2]].into_iter().chain(visits).collect(),
            speeds: legs.iter().map(|leg| Some(leg.speed)).collect(),
            misses: lateness.filter(|&(_, by)| by > 0.0).collect(),
            legs,
            ..Self::default()
        }
    }
}

/// None if there is no speed to choose, if the route is late even at top speed, or if traffic
/// decides its schedule.
pub fn stages(instance: &Instance, trip: Trip) -> Vec<SoaStage> {
    let (route, steps) = trace_route(&instance.problem, trip);
    let sentences = Sentences { instance, stops: route.stops().collect() };
    let mut stages: Vec<SoaStage> = Vec::new();
    for step in steps {
        let mut stage = match &step {
            SoaStep::Stretch { first, last, speed, times, worst } => {
                let before = stages.last();
                let mut speeds =
                    before.map_or(vec![None; times.len() - 1], |stage| stage.speeds.clone());
                let mut is_held = false;
                for (arc, (from, to)) in route.arcs().enumerate().take(*last).skip(*first) {
                    let top = instance.problem.top_speed(from, to);
                    let is_slow = top < instance.problem.speed_limits.max.min(*speed);
                    speeds[arc] = Some(if is_slow { top } else { *speed });
                    is_held |= is_slow;
                }
                SoaStage {
                    times: times.iter().map(|&time| [time; 2]).collect(),
                    speeds,
                    legs: Vec::new(),
                    active: (*first..*last).collect(),
                    pinned: before.map(|stage| stage.pinned.clone()).unwrap_or_default(),
                    misses: worst.iter().copied().collect(),
                    sentence: sentences.stretch(*first, *last, *speed, is_held, *worst),
                    step: None,
                }
            }
            SoaStep::Lift { arcs } => SoaStage {
                active: arcs.clone(),
                sentence: sentences.lift(arcs.len(), &route),
                ..SoaStage::of_route(&instance.problem, &route)
            },
        };
        let split = stage.misses.first().map(|&worst| sentences.split(&stage, worst));
        stage.step = Some(step);
        stages.push(stage);
        stages.extend(split);
    }
    stages
}

struct Sentences<'a> {
    instance: &'a Instance,
    stops: Vec<usize>,
}

impl Sentences<'_> {
    fn name(&self, position: usize) -> String {
        self.instance.stop_name(self.stops[position])
    }

    fn stretch(
        &self,
        first: usize,
        last: usize,
        speed: f64,
        is_held: bool,
        worst: Option<(usize, f64)>,
    ) -> String {
        let part = if last - first + 1 == self.stops.len() {
            "the whole route".to_owned()
        } else {
            format!("from {} to {}", self.name(first), self.name(last))
        };
        let verdict = worst.map_or(
            "Every window is kept, so this part is settled.".to_owned(),
            |(at, by)| {
                let (amount, way) = (
                    text::duration(&self.instance.problem, by.abs()),
                    if by > 0.0 { "late" } else { "early" },
                );
                format!("The worst miss is at {}: {amount} {way}.", self.name(at))
            },
        );
        let but = if is_held { ", or as fast as a slow road allows" } else { "" };
        format!("Drive {part} at one reference speed, {}{but}. {verdict}", text::speed(speed))
    }

    /// The stage between a stretch with a miss and the first of its two halves.
    fn split(&self, stretch: &SoaStage, (at, by): (usize, f64)) -> SoaStage {
        let mut stage = SoaStage { misses: Vec::new(), ..stretch.clone() };
        let edge = stage.times[at][1] - by;
        stage.times[at] = [edge; 2];
        stage.pinned.push(at);
        stretch.active.iter().for_each(|&arc| stage.speeds[arc] = None);
        stage.sentence = format!(
            "Split: pin {} to {}, when its window {}, and solve each side by itself.",
            self.name(at),
            text::clock(&self.instance.problem, edge),
            if by > 0.0 { "closes" } else { "opens" }
        );
        stage
    }

    fn lift(&self, arcs: usize, route: &Route) -> String {
        let problem = &self.instance.problem;
        let (speed, cost) = (
            text::speed(problem.costs(route.vehicle_type).fuel_speed),
            text::cost(problem, route.cost),
        );
        if arcs == 0 {
            format!(
                "No arc is below the least-fuel speed, {speed}, so none is lifted. The route costs {cost}."
            )
        } else {
            let arcs = text::count(arcs, "arc");
            format!(
                "Lift {arcs} to the least-fuel speed, {speed}, and wait: any slower burns more. The route costs {cost}."
            )
        }
    }
}

#[cfg(test)]
mod tests {
    use greenroute::internal::model::{Coordinates, Matrix, Metric, Stop};

    use super::*;

    /// Ely is 36 km from the depot.
    fn instance(ready: f64, due: f64) -> Instance {
        let stops = vec![Stop::default(), Stop { ready, due, ..Stop::default() }];
        let distances = Matrix::from_fn(2, |from, to| if from == to { 0.0 } else { 36_000.0 });
        Instance {
            name: String::new(),
            problem: Problem::prp(stops, distances, 1.0),
            stop_names: vec!["Hull".into(), "Ely".into()],
            coordinates: Coordinates::Unknown,
            metric: Metric::Given,
        }
    }

    #[test]
    fn an_early_stop_is_pinned_and_its_slow_arc_is_lifted() {
        let stages = stages(&instance(3600.0, 7200.0), vec![1].into());
        let sentences: Vec<&str> = stages.iter().map(|stage| stage.sentence.as_str()).collect();
        assert_eq!(sentences.len(), 5);
        assert!(
            sentences[0].ends_with("75.5 km/h. The worst miss is at Ely: 31 min early."),
            "{sentences:?}"
        );
        assert!(sentences[1].starts_with("Split: pin Ely to 01:00, when its window opens"));
        assert!(
            sentences[2].starts_with("Drive from Hull to Ely at one reference speed, 36.0 km/h")
        );
        assert!(sentences[4].starts_with("Lift 1 arc to the least-fuel speed, 55.2 km/h"));
        assert_eq!((stages[2].speeds[1], &stages[2].pinned), (None, &vec![1]));
        let [arrival, start] = stages[4].times[1];
        assert!(arrival < 2400.0 && start == 3600.0);
    }

    #[test]
    fn a_route_that_is_late_at_top_speed_has_no_stages() {
        assert!(stages(&instance(0.0, 600.0), vec![1].into()).is_empty());
    }
}
