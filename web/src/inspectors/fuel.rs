//! What speed and load do to a route's fuel.

use greenroute::internal::model::{Instance, Itinerary, KMH, Leg, Plan, Units};
use yew::prelude::*;

use super::nothing_yet;
use super::route_choice::{inspected_leg, inspected_route, route_buttons};
use crate::drawing::geometry::Point;
use crate::drawing::map::{Driving, arc_tip};
use crate::drawing::{
    Axis, Chart, Colour, Drawing, Figure, FleetFigure, Series, Style, speed_chart,
};
use crate::session::{Focus, Session, use_session};
use crate::text;
use crate::widgets::NO_ROUTES;

const CURVES: &str = "Fuel is least at vF*: slower, the engine runs too long; faster, drag wins. Wages move \
                      the cheapest speed up to vFD*. Load lifts both curves, but changes neither speed.";
const SPEEDS: &str = "Only a time window makes the speed change.";
const LOADS: &str = "The vehicle gets lighter at each stop. Where load costs fuel, the area under this line is \
                     what it costs, so heavy deliveries are best made early.";

#[component]
pub fn Fuel() -> Html {
    let session = use_session();
    let (plan, problem) = (session.plan(), &session.instance.problem);
    let route = inspected_route(&session);
    let legs =
        route.map(|route| Itinerary::of(problem, &plan.routes[route]).legs).unwrap_or_default();
    let lit = route.and_then(|route| inspected_leg(&session, route));
    let leg = lit.and_then(|lit| legs.get(lit));
    let vehicle_type = route.map_or(0, |route| plan.routes[route].vehicle_type);
    let load = leg.map_or(problem.fleet[vehicle_type].capacity / 2.0, |leg| leg.load);
    let by =
        problem.is_mixed().then(|| format!(" by {}", text::vehicle_name(problem, vehicle_type)));
    let title =
        format!("A km{} with {} on board", by.unwrap_or_default(), text::load(problem, load));
    html! {
        <>
            if let Some(route) = route { {route_buttons(&session, route)} }
            if problem.chooses_speeds() {
                <Figure {title} note={CURVES} height={12.0}
                    picture={Drawing::of(speed_chart(problem, vehicle_type, load, leg.map(|leg| leg.speed)))} />
                if problem.is_mixed() {
                    <FleetFigure />
                }
            }
            if let Some(route) = route {
                {profiles(&session, &Profile { instance: &session.instance, plan: &plan, route, legs: &legs, lit })}
            } else {
                {nothing_yet(NO_ROUTES)}
            }
        </>
    }
}

fn profiles(session: &Session, profile: &Profile) -> Html {
    let route = profile.route;
    let arc = move |leg| Focus::Arc { route, leg };
    let figure = |what: &str, note: &'static str, chart: Chart| {
        html! {
            <Figure title={format!("{what} along route {}", route + 1)} {note} picture={Drawing::of(chart)} height={10.0}
                on_hover={session.callback(move |session, leg: Option<usize>| session.hover(leg.map(arc)))}
                on_pick={session.callback(move |session, leg| session.select(Some(arc(leg))))} />
        }
    };
    html! {
        <>
            if profile.instance.problem.chooses_speeds() { {figure("Speed", SPEEDS, profile.speeds())} }
            {figure("Load", LOADS, profile.loads())}
        </>
    }
}

/// One route, against the distance driven. Each arc has a hotspot at its middle.
struct Profile<'a> {
    instance: &'a Instance,
    plan: &'a Plan,
    route: usize,
    legs: &'a [Leg],
    lit: Option<usize>,
}

impl Profile<'_> {
    fn vehicle_type(&self) -> usize {
        self.plan.routes[self.route].vehicle_type
    }

    fn is_physical(&self) -> bool {
        self.instance.problem.units == Units::Physical
    }

    /// The two ends of each arc, at the height of some figure of it.
    fn steps(&self, height: impl Fn(&Leg) -> f64) -> Vec<[Point; 2]> {
        let unit = if self.is_physical() { 1000.0 } else { 1.0 };
        let mut driven = 0.0;
        let step = |leg: &Leg| {
            let from = driven;
            driven += leg.distance / unit;
            [[from, height(leg)], [driven, height(leg)]]
        };
        self.legs.iter().map(step).collect()
    }

    fn chart(&self, y: Axis, steps: &[[Point; 2]], mut series: Vec<Series>) -> Chart {
        let middles: Vec<Point> =
            steps.iter().map(|[from, to]| [(from[0] + to[0]) / 2.0, from[1]]).collect();
        let lit = self.lit.and_then(|lit| middles.get(lit).copied());
        let tips: Vec<_> = self
            .legs
            .iter()
            .map(|leg| arc_tip(self.instance, self.plan, self.route, leg))
            .collect();
        series.push(Series::new("", Colour::Soft, Style::SmallDots, middles).with_tips(tips));
        series.extend(lit.map(|lit| Series::new("", Colour::Accent, Style::Ring, vec![lit])));
        let x = Axis::titled(if self.is_physical() {
            "Distance driven, km"
        } else {
            "Distance driven"
        });
        let x = x.spanning(0.0, steps.last().map_or(1.0, |step| step[1][0]));
        Chart { x, y, series, left: Some(2.8), ..Chart::default() }
    }

    fn speeds(&self) -> Chart {
        let costs = self.instance.problem.costs(self.vehicle_type());
        let steps = self.steps(|leg| leg.mean_speed() * KMH);
        let mut series = vec![Series::new("", Colour::Soft, Style::Faint, steps.concat())];
        for (leg, step) in self.legs.iter().zip(&steps) {
            let pen = Driving::of(&self.instance.problem, &costs, leg).pen();
            let style = if pen.pattern().is_some() { Style::Dashed } else { Style::Line };
            series.push(Series::new("", pen.paint.colour, style, step.to_vec()));
        }
        let slowest = self.legs.iter().map(Leg::mean_speed).fold(costs.fuel_speed, f64::min);
        let y = Axis::titled("km/h")
            .spanning((slowest * KMH - 6.0).max(0.0), costs.top_speed * KMH + 2.0);
        self.chart(y, &steps, series)
    }

    fn loads(&self) -> Chart {
        let (steps, capacity) =
            (self.steps(|leg| leg.load), self.instance.problem.fleet[self.vehicle_type()].capacity);
        let full = steps.concat().into_iter().map(|[driven, _]| [driven, capacity]).collect();
        let series = vec![
            Series::new("On board", Colour::Fuel, Style::Line, steps.concat()),
            Series::new("Capacity", Colour::Soft, Style::Faint, full),
        ];
        let y = Axis::titled(if self.is_physical() { "kg" } else { "Load" });
        // The tuned method passes through plans that are overloaded.
        let most = self.legs.iter().map(|leg| leg.load).fold(capacity, f64::max);
        self.chart(y.spanning(0.0, 1.05 * most), &steps, series)
    }
}
