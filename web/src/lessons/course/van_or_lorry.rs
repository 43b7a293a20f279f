//! The small vehicle burns less a kilometre, and is still not always the greener one.

use greenroute::internal::generate::example_fleet;
use greenroute::internal::model::{Instance, Totals, Trip};
use greenroute::internal::speed::optimal_plan;

use super::deliveries;
use crate::lessons::lesson::{Lesson, Question};
use crate::lessons::setup::{Observed, Setup};
use crate::session::Colouring;
use crate::text::{distance, number};

pub const LESSON: Lesson = Lesson {
    key: "van-or-lorry",
    title: "Van or lorry?",
    takeaway: "A small vehicle burns less a kilometre, but may have to drive many more of them. \
               The greener vehicle depends on the route, so the two must be chosen together.",
    questions,
};

const VAN: usize = 0;
const LORRY: usize = 1;

/// One small order to the west, and three large ones close together in the east.
const ORDERS: [(&str, f64); 4] =
    [("Swansea", 300.0), ("Cambridge", 1100.0), ("Newmarket", 1100.0), ("Ely", 1100.0)];

fn with_fleet(orders: &[(&str, f64)]) -> Instance {
    let mut instance = deliveries("Van or lorry?", "Coventry", orders);
    instance.problem.fleet = example_fleet()[..2].to_vec();
    instance
}

fn driven(instance: &Instance, vehicle_type: usize, routes: &[&[usize]], caption: &str) -> Setup {
    let trip = |route: &&[usize]| Trip { vehicle_type, customers: route.to_vec() };
    let plan = optimal_plan(&instance.problem, &routes.iter().map(trip).collect::<Vec<_>>());
    Setup::of_plan(instance, plan, caption).coloured_by(Colouring::Vehicle)
}

fn questions() -> Vec<Question> {
    let (west, east, both) =
        (with_fleet(&ORDERS[..1]), with_fleet(&ORDERS[1..]), with_fleet(&ORDERS));
    vec![
        Question {
            before: driven(&west, LORRY, &[&[1]], "The lorry takes 300 kg to Swansea."),
            situation: |observed| {
                Some(format!(
                    "Swansea wants 300 kg. The paper's lorry burns {} litres on the way there and \
                     back. There is also a van, with illustrative figures, that carries 1,200 kg.",
                    number(observed.totals().litres, 1)
                ))
            },
            prompt: "How much would the van burn?",
            choices: [
                "The same: it has the same load",
                "About half as much",
                "More: it drives faster",
            ],
            right: 1,
            after: driven(&west, VAN, &[&[1]], "The van takes 300 kg to Swansea."),
            explanation: |before, after| {
                let (lorry, van) = (before.totals(), after.totals());
                (0.4..0.6).contains(&(van.litres / lorry.litres)).then_some(format!(
                    "It burns {} litres per 100 km, against the lorry's {}. Most of what a vehicle \
                     moves is itself, and the van is lighter, with a smaller engine and less drag.",
                    per_100_km(&van),
                    per_100_km(&lorry)
                ))
            },
        },
        Question {
            before: driven(&east, VAN, &[&[1], &[2], &[3]], "A van for each town."),
            situation: |observed| {
                Some(format!(
                    "Three towns want 1,100 kg each, so each needs a van of its own: {}. One lorry \
                     could carry it all.",
                    summary(observed)
                ))
            },
            prompt: "Which emits less CO₂?",
            choices: ["The three vans", "The one lorry", "They are level"],
            right: 1,
            after: driven(&east, LORRY, &[&[1, 2, 3]], "One lorry for all three towns."),
            explanation: |before, after| {
                let (vans, lorry) = (before.totals(), after.totals());
                (lorry.co2 < 0.95 * vans.co2).then_some(format!(
                    "The lorry burns {} litres per 100 km against a van's {}, but makes the long \
                     drive once instead of three times: {}.",
                    per_100_km(&lorry),
                    per_100_km(&vans),
                    summary(after)
                ))
            },
        },
        Question {
            before: driven(&both, LORRY, &[&[2, 3, 4, 1]], "One lorry for all four towns."),
            situation: |observed| {
                Some(format!(
                    "Now all four towns order on one day, and it all fits in one lorry: {}. The \
                     solver may use any vans and lorries, and pays for each route.",
                    summary(observed)
                ))
            },
            prompt: "What will it choose?",
            choices: ["This one lorry", "Four vans", "A lorry to the east, and a van to the west"],
            right: 2,
            after: Setup::solved(&both).coloured_by(Colouring::Vehicle),
            explanation: |before, after| {
                let mut routes: Vec<_> = after
                    .plan
                    .routes
                    .iter()
                    .map(|route| (route.vehicle_type, route.customers.len()))
                    .collect();
                routes.sort();
                let saved = before.totals().co2 - after.totals().co2;
                (routes == [(VAN, 1), (LORRY, 3)] && saved > 0.0).then_some(format!(
                    "The lorry takes the heavy orders and the van the light one: {}. That is one \
                     more vehicle on the road, and {} kg less CO₂.",
                    summary(after),
                    number(saved, 0)
                ))
            },
        },
    ]
}

fn per_100_km(totals: &Totals) -> String {
    number(100_000.0 * totals.litres / totals.distance, 1)
}

fn summary(observed: &Observed) -> String {
    let totals = observed.totals();
    format!(
        "{} and {} kg of CO₂",
        distance(&observed.instance.problem, totals.distance),
        number(totals.co2, 0)
    )
}
