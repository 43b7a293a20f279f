//! Where each lorry is at a time of day.

use super::geometry::{Arc, MapGeometry};
use crate::model::{Itinerary, Plan, Problem};
use crate::picture::chart::extent;
use crate::picture::colour::{Colour, Pen};
use crate::picture::geometry::{Point, plus, times};
use crate::picture::path::Path;
use crate::picture::scene::Scene;

/// Seen from the side, heading east.
const LORRY: [Point; 8] = [
    [-1.0, -0.62],
    [0.3, -0.62],
    [0.3, -0.34],
    [0.72, -0.34],
    [1.0, 0.02],
    [1.0, 0.42],
    [-1.0, 0.42],
    [-1.0, 0.0],
];
const WHEELS: [Point; 2] = [[-0.52, 0.45], [0.56, 0.45]];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Driving,
    Waiting,
    Serving,
}

impl Activity {
    pub const ALL: [Self; 3] = [Self::Driving, Self::Waiting, Self::Serving];

    pub fn name(self) -> &'static str {
        match self {
            Self::Driving => "Driving",
            Self::Waiting => "Waiting",
            Self::Serving => "Serving",
        }
    }

    pub fn colour(self) -> Colour {
        match self {
            Self::Driving => Colour::Accent,
            Self::Waiting => Colour::Highlight,
            Self::Serving => Colour::Fraction,
        }
    }
}

/// From the first departure to the last return.
pub fn working_day(problem: &Problem, plan: &Plan) -> Option<[f64; 2]> {
    let legs = plan.routes.iter().flat_map(|route| Itinerary::of(problem, route).legs);
    extent(legs.flat_map(|leg| [leg.departure, leg.arrival]))
}

impl Arc {
    /// The share of the arc that lies behind the lorry.
    pub fn driven_by(&self, clock: f64) -> f64 {
        let (departure, arrival) = (self.leg.departure, self.leg.arrival);
        if clock >= arrival { 1.0 } else { ((clock - departure) / (arrival - departure)).max(0.0) }
    }

    fn activity(&self, clock: f64) -> Option<Activity> {
        let leg = &self.leg;
        let ends = [leg.arrival, leg.start, leg.finish];
        let activities = Activity::ALL.into_iter().zip(ends).filter(|_| clock >= leg.departure);
        activities.into_iter().find(|&(_, end)| clock < end).map(|(activity, _)| activity)
    }
}

impl MapGeometry<'_> {
    /// Each lorry that is out. After a late arrival the clock is turned back, so that a route can
    /// be on two arcs at once; the earlier one counts.
    pub fn vehicles(&self, clock: f64) -> impl Iterator<Item = (&Arc, Activity)> {
        let routes = self.arcs.chunk_by(|a, b| a.route == b.route);
        routes.filter_map(move |arcs| arcs.iter().find_map(|arc| Some((arc, arc.activity(clock)?))))
    }

    pub fn draw_vehicles(&self, scene: &mut Scene) {
        let Some(clock) = self.content.clock else { return };
        let size = 12.0 * self.weight.max(0.7 * self.viewport.unit());
        for (arc, activity) in self.vehicles(clock) {
            let centre = plus(arc.curve.at(arc.driven_by(clock)), [0.0, -0.6 * size]);
            let facing = |[x, y]: Point| [x * arc.curve.heading()[0].signum(), y];
            let rim = Pen::new(Colour::Paper, 0.1 * size);
            let body = Path::symbol(&LORRY.map(facing), centre, size);
            scene.stroke(body.clone(), rim.scaled(3.0));
            scene.fill(body, activity.colour());
            let wheel = |at| Path::circle(plus(centre, times(facing(at), size)), 0.25 * size);
            scene.outlined(WHEELS.into_iter().map(wheel).collect(), Colour::Text, rim);
        }
    }
}
