//! The figures behind an arc or a stop.

use super::Focus;
use super::driving::why_held_back;
use super::geometry::MapGeometry;
use super::names::short_name;
use crate::model::{DEPOT, Instance, Leg, Plan, Problem, SpeedClass, Units};
use crate::picture::geometry::Point;
use crate::picture::tip::Tip;
use crate::text;

impl MapGeometry<'_> {
    /// A tip, and the place that it is about.
    pub fn tip(&self, focus: Focus) -> Option<(Tip, Point)> {
        match focus {
            Focus::Stop(stop) => Some((self.stop_tip(stop), *self.points.get(stop)?)),
            _ => self.arc(focus).map(|arc| {
                (
                    arc_tip(&self.content.instance, &self.content.plan, arc.route, &arc.leg),
                    arc.curve.at(0.5),
                )
            }),
        }
    }

    fn stop_tip(&self, stop: usize) -> Tip {
        let instance = &self.content.instance;
        let problem = &instance.problem;
        let named = instance.stop_names.get(stop).filter(|name| !name.is_empty()).cloned();
        let tip = Tip::from(named.unwrap_or_else(|| text::capitalised(&instance.stop_name(stop))));
        let estimated = self.content.layout.estimated.get(stop) == Some(&true);
        let tip = tip.row_if(estimated, "Position", "estimated");
        let Some(facts) = problem.stops.get(stop) else { return tip };
        if stop == DEPOT {
            let routes = self.content.plan.routes.len().to_string();
            return tip.row("Depot open", text::window(problem, stop)).row("Routes", routes);
        }
        let tip = tip
            .row("Demand", text::load(problem, facts.demand))
            .row("Window", text::window(problem, stop));
        let tip =
            tip.row_if(facts.service > 0.0, "Service", text::duration(problem, facts.service));
        match self.arcs.iter().find(|arc| arc.leg.to == stop) {
            Some(arc) => with_arrival(tip, problem, &arc.leg)
                .row("Route", format!("{}, stop {}", arc.route + 1, arc.index + 1)),
            None => tip.row("Route", "none yet"),
        }
    }
}

pub fn arc_tip(instance: &Instance, plan: &Plan, route: usize, leg: &Leg) -> Tip {
    let (problem, vehicle_type) = (&instance.problem, plan.routes[route].vehicle_type);
    let physical = problem.units == Units::Physical;
    let held_back = why_held_back(problem, leg);
    let reason = match problem.costs(vehicle_type).classify(leg.speed) {
        _ if leg.jammed > 1e-3 => " on average",
        _ if !problem.chooses_speeds() || !held_back.is_empty() => "",
        SpeedClass::LeastFuel => ", least fuel",
        SpeedClass::LeastCost => ", least cost",
        SpeedClass::Other => "",
    };
    let [litres, co2] = [1.0, problem.fleet[vehicle_type].vehicle.co2_per_litre]
        .map(|each| text::number(each * leg.litres, 1));
    let tip =
        Tip::from(format!("{} → {}", short_name(instance, leg.from), short_name(instance, leg.to)))
            .row_if(physical, "Speed", text::speed(leg.mean_speed()) + reason)
            .row_if(!held_back.is_empty(), "Held back", held_back)
            .row("Distance", text::distance(problem, leg.distance))
            .row("Load", text::load(problem, leg.load))
            .row_if(physical, "Fuel", format!("{litres} litres, {co2} kg CO₂"))
            .row_if(leg.pause > 1e-3, "Waits for traffic", text::duration(problem, leg.pause))
            .row("Leaves", text::clock(problem, leg.departure));
    with_arrival(tip, problem, leg).row("Route", (route + 1).to_string()).row_if(
        problem.is_mixed(),
        "Vehicle",
        text::vehicle_name(problem, vehicle_type),
    )
}

fn with_arrival(tip: Tip, problem: &Problem, leg: &Leg) -> Tip {
    tip.row("Arrives", text::clock(problem, leg.arrival))
        .row_if(leg.wait > 1e-3, "Waits", text::duration(problem, leg.wait))
        .row_if(leg.lateness > 0.0, "Late by", text::duration(problem, leg.lateness))
}
