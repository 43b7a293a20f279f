//! The vehicles on the map: which drives each route, and where each is at a time of day.

use super::driving::TRAFFIC;
use super::geometry::{Arc, MapGeometry};
use super::label_grid::LabelGrid;
use crate::model::{Itinerary, Plan, Problem, Traffic};
use crate::picture::chart::extent;
use crate::picture::colour::Colour;
use crate::picture::geometry::{Rect, plus};
use crate::picture::scene::{Anchor, Scene, Text};
use crate::picture::silhouette::Silhouette;
use crate::text;

/// With more routes than this, their vehicles are drawn without names.
const MAX_NAMED: usize = 12;
/// With more than this, only the vehicle of a route that is singled out is drawn.
const MAX_BADGES: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Driving,
    Waiting,
    Serving,
    /// Held back by a rush hour.
    Crawling,
    /// Letting a rush hour pass.
    Pausing,
}

impl Activity {
    /// Those that the vehicles of a problem can be seen in.
    pub fn all_in(problem: &Problem) -> impl Iterator<Item = Self> {
        let all = [Self::Driving, Self::Waiting, Self::Serving, Self::Crawling, Self::Pausing];
        all.into_iter().take(if problem.has_traffic() { 5 } else { 3 })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Driving => "Driving",
            Self::Waiting => "Waiting",
            Self::Serving => "Serving",
            Self::Crawling => "In traffic",
            Self::Pausing => "Waiting for traffic",
        }
    }

    pub fn colour(self) -> Colour {
        match self {
            Self::Driving => Colour::Accent,
            Self::Waiting => Colour::Highlight,
            Self::Serving => Colour::Wages,
            Self::Crawling => TRAFFIC,
            Self::Pausing => Colour::Soft,
        }
    }
}

/// From the first departure to the last return.
pub fn working_day(problem: &Problem, plan: &Plan) -> Option<[f64; 2]> {
    let legs = plan.routes.iter().flat_map(|route| Itinerary::of(problem, route).legs);
    extent(legs.flat_map(|leg| [leg.departure - leg.pause, leg.arrival]))
}

impl Arc {
    /// The share of the arc that lies behind the lorry.
    pub fn driven_by(&self, clock: f64, traffic: &Traffic) -> f64 {
        let leg = &self.leg;
        if clock >= leg.arrival || clock <= leg.departure {
            return if clock >= leg.arrival { 1.0 } else { 0.0 };
        }
        traffic.distance_covered(leg.departure, clock, leg.speed) / leg.distance
    }

    fn activity(&self, clock: f64, traffic: &Traffic) -> Option<Activity> {
        let leg = &self.leg;
        let is_held = traffic.speed_at(clock) < leg.speed;
        let ends = [
            (leg.departure, Activity::Pausing),
            (leg.arrival, if is_held { Activity::Crawling } else { Activity::Driving }),
            (leg.start, Activity::Waiting),
            (leg.finish, Activity::Serving),
        ];
        let mut ahead = ends.into_iter().filter(|_| clock >= leg.departure - leg.pause);
        ahead.find(|&(end, _)| clock < end).map(|(_, activity)| activity)
    }
}

impl MapGeometry<'_> {
    /// Each lorry that is out. After a late arrival the clock is turned back, so that a route can
    /// be on two arcs at once; the earlier one counts.
    pub fn vehicles(&self, clock: f64) -> impl Iterator<Item = (&Arc, Activity)> {
        let routes = self.arcs.chunk_by(|a, b| a.route == b.route);
        let traffic = &self.content.instance.problem.traffic;
        routes.filter_map(move |arcs| {
            arcs.iter().find_map(|arc| Some((arc, arc.activity(clock, traffic)?)))
        })
    }

    /// The vehicles where they are at the time of day, if there is one. The towns' names stay put,
    /// so a vehicle has its name only while there is room for it.
    pub(super) fn draw_day(&self, scene: &mut Scene, mut room: LabelGrid) {
        let Some(clock) = self.content.clock else { return };
        for (arc, activity) in self.vehicles(clock) {
            let along = arc.driven_by(clock, &self.content.instance.problem.traffic);
            let body = self.draw_vehicle(scene, arc, along, activity.colour());
            if let Some((name, area)) = self.name_above(body, arc.route)
                && room.try_take(area)
            {
                scene.write(name);
            }
        }
    }

    /// Outside the day, a vehicle on each route of a mixed fleet. Returns the areas that they cover.
    pub(super) fn draw_badges(&self, scene: &mut Scene) -> Vec<Rect> {
        let content = self.content;
        let has_badges = content.instance.problem.is_mixed()
            && content.relaxation.is_empty()
            && content.clock.is_none();
        let in_front = content.routes_in_front();
        let is_shown = |route| match in_front.is_empty() {
            true => content.plan.routes.len() <= MAX_BADGES,
            false => in_front.contains(&route),
        };
        let mut taken: Vec<Rect> = Vec::new();
        for route in (0..content.plan.routes.len()).filter(|&route| has_badges && is_shown(route)) {
            let colour = Colour::route(content.plan.routes[route].vehicle_type);
            let badge = self.places_along(route).find_map(|(arc, along)| {
                let mut badge = Scene::default();
                let mut area = self.draw_vehicle(&mut badge, arc, along, colour);
                if let Some((name, label)) = self.name_above(area, route) {
                    badge.write(name);
                    area = Rect::around([area.min, area.max, label.min, label.max]);
                }
                let is_free = !taken.iter().any(|other| other.overlaps(area))
                    && !self.points.iter().any(|&stop| area.contains(stop));
                is_free.then_some((badge, area))
            });
            if let Some((badge, area)) = badge {
                scene.shapes.extend(badge.shapes);
                taken.push(area);
            }
        }
        taken
    }

    fn draw_vehicle(&self, scene: &mut Scene, arc: &Arc, along: f64, colour: Colour) -> Rect {
        let (problem, routes) = (&self.content.instance.problem, &self.content.plan.routes);
        let vehicle_type = routes[arc.route].vehicle_type;
        let size = 12.0 * self.weight.max(0.7 * self.viewport.unit());
        let centre = plus(arc.curve.at(along), [0.0, -0.6 * size]);
        let heading = arc.curve.heading()[0].signum();
        Silhouette::of(problem, vehicle_type).draw(scene, centre, size, heading, colour);
        Rect::centred(centre, [2.4 * size, 1.5 * size])
    }

    /// The name of a route's vehicle in a mixed fleet, and the area that it takes.
    fn name_above(&self, body: Rect, route: usize) -> Option<(Text, Rect)> {
        let (problem, routes) = (&self.content.instance.problem, &self.content.plan.routes);
        if !problem.is_mixed() || routes.len() > MAX_NAMED {
            return None;
        }
        let em = self.viewport.em;
        let above = [body.centre()[0], body.min[1] - 0.4 * em];
        let name = text::vehicle_name(problem, routes[route].vehicle_type);
        let name =
            self.viewport.caption(name, above).anchored(Anchor::Middle).stressed(Colour::Text);
        let name = self.viewport.shorten(Text { size: 0.7 * em, ..name }, 7.0 * em);
        let area = Rect::centred(above, [self.viewport.width(&name), name.size]);
        Some((name, area))
    }
}
