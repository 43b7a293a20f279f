//! One heavy order makes a longer route the greener one.

use super::deliveries;
use crate::lessons::lesson::{Lesson, Question};
use crate::lessons::setup::{Observed, Setup};
use crate::session::Colouring;
use crate::text::{distance, number};

pub const LESSON: Lesson = Lesson {
    key: "greenest",
    title: "Shortest is not greenest",
    takeaway: "Fuel depends on load times distance, not on distance alone. A detour can pay if it \
            gets weight off the lorry early.",
    questions,
};

const SHEFFIELD: usize = 5;

fn questions() -> Vec<Question> {
    let orders = [
        ("Leeds", 100.0),
        ("Kingston upon Hull", 100.0),
        ("Nottingham", 100.0),
        ("Mansfield", 100.0),
        ("Sheffield", 3200.0),
    ];
    let instance = deliveries("One heavy order", "Doncaster", &orders);
    let by_load = |setup: Setup| setup.coloured_by(Colouring::Load).marking(&[SHEFFIELD]);
    let shortest =
        |route: &[usize], caption| by_load(Setup::of_routes(&instance, &[route], caption));
    let north_first = shortest(&[2, 1, 5, 3, 4], "The shortest route, to Hull first.");
    let south_first = shortest(&[4, 3, 5, 1, 2], "The shortest route, to Mansfield first.");
    vec![
        Question {
            before: north_first,
            situation: |observed| {
                Some(format!(
                    "Sheffield wants 3,200 kg, and the other towns 100 kg each. This is the \
                     shortest round trip from Doncaster: {}.",
                    summary(observed)
                ))
            },
            prompt: "Drive the same loop the other way round. Does it burn the same fuel?",
            choices: ["Yes: it is just as long", "No, it burns less", "No, it burns more"],
            right: 1,
            after: south_first.clone(),
            explanation: |before, after| {
                let saved = before.totals().litres - after.totals().litres;
                (saved > 0.1).then_some(format!(
                    "It is {}. Sheffield's order now rides for {} instead of {}, and every \
                     kilogram on board adds rolling resistance.",
                    summary(after),
                    heavy_haul(after)?,
                    heavy_haul(before)?
                ))
            },
        },
        Question {
            before: south_first,
            situation: |observed| {
                Some(format!(
                    "No route is shorter than this one: {}. Now the solver looks for the least \
                     fuel and wages.",
                    summary(observed)
                ))
            },
            prompt: "What will it find?",
            choices: [
                "This same route",
                "A longer route that burns more, but is quicker",
                "A longer route that burns less",
            ],
            right: 2,
            after: by_load(Setup::solved(&instance)),
            explanation: |before, after| {
                let (shortest, best) = (before.totals(), after.totals());
                let holds = best.distance > shortest.distance && best.litres < shortest.litres;
                (holds && after.legs()?.first()?.to == SHEFFIELD).then_some(format!(
                    "It goes to Sheffield first, so the heavy order rides for only {}. That makes \
                     {}: {} further, and {} kg less CO₂.",
                    heavy_haul(after)?,
                    summary(after),
                    distance(&after.instance.problem, best.distance - shortest.distance),
                    number(shortest.co2 - best.co2, 1)
                ))
            },
        },
    ]
}

fn summary(observed: &Observed) -> String {
    let totals = observed.totals();
    let length = distance(&observed.instance.problem, totals.distance);
    format!("{length} and {} litres", number(totals.litres, 1))
}

/// How far Sheffield's order is carried.
fn heavy_haul(observed: &Observed) -> Option<String> {
    let laden = observed.legs()?.into_iter().take_while(|leg| leg.from != SHEFFIELD);
    Some(distance(&observed.instance.problem, laden.map(|leg| leg.distance).sum()))
}
