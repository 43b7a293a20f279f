//! `v_F*` and `v_FD*`, and what each depends on.

use greenroute::internal::model::{DEPOT, Instance, KMH, Plan, Route};

use super::{deliveries, money, steady_speed};
use crate::lessons::lesson::{Lesson, Question};
use crate::lessons::setup::{Observed, Setup};
use crate::session::{Colouring, Inspector};
use crate::text::{duration, number, speed};

pub const LESSON: Lesson = Lesson {
    key: "two-speeds",
    title: "The two optimal speeds",
    takeaway: "Physics sets the speed of least fuel, and prices set the speed of least cost. Neither \
            depends on the load or the length of an arc.",
    questions,
};

fn at_prices(wage: f64, diesel: f64) -> Instance {
    let orders =
        [("Bedford", 1400.0), ("Peterborough", 900.0), ("King's Lynn", 700.0), ("Thetford", 400.0)];
    let mut instance = deliveries("No time windows", "Cambridge", &orders);
    let prices = &mut instance.problem.prices;
    (prices.wage_per_hour, prices.fuel_per_litre) = (wage, diesel);
    instance
}

fn flat_out(instance: &Instance) -> Setup {
    let problem = &instance.problem;
    let speeds = vec![problem.speed_limits.max; 5];
    let route =
        Route::at_speeds(problem, vec![1, 2, 3, 4].into(), speeds, problem.stops[DEPOT].ready);
    // The legend of speeds would give the answer away.
    Setup::of_plan(instance, Plan { routes: vec![route] }, "The round at the speed limit.")
        .coloured_by(Colouring::Route)
}

/// The speed of the whole round, if it is within 1 km/h of this.
fn speed_near(kmh: f64, observed: &Observed) -> Option<String> {
    steady_speed(&observed.legs()?).filter(|steady| (steady * KMH - kmh).abs() < 1.0).map(speed)
}

fn questions() -> Vec<Question> {
    let (unpaid, paid, dear_diesel) =
        (at_prices(0.0, 1.4), at_prices(8.0, 1.4), at_prices(8.0, 2.8));
    let with_curves = |instance| Setup::solved(instance).inspecting(Inspector::Fuel);
    vec![
        Question {
            before: flat_out(&unpaid),
            situation: |observed| {
                Some(format!(
                    "At 90 km/h this round burns {} litres. Suppose that the driver works for \
                     nothing, and may drive at anything from 20 to 90 km/h.",
                    number(observed.totals().litres, 1)
                ))
            },
            prompt: "Which speed burns the least fuel?",
            choices: ["20 km/h: the slower the better", "About 55 km/h", "About 75 km/h"],
            right: 1,
            after: with_curves(&unpaid),
            explanation: |_, after| {
                Some(format!(
                    "The solver drives at {} and burns {} litres. Any faster, and air resistance \
                     takes over; any slower, and the engine runs for too long. The paper calls \
                     this speed vF*.",
                    speed_near(55.0, after)?,
                    number(after.totals().litres, 1)
                ))
            },
        },
        Question {
            before: Setup::solved(&unpaid),
            situation: |observed| {
                let day = duration(&observed.instance.problem, observed.totals().duration);
                Some(format!("At that speed the day takes {day}. Now the driver earns £8 an hour."))
            },
            prompt: "Which speed makes fuel plus wages least?",
            choices: ["Still about 55 km/h", "About 75 km/h", "90 km/h: the limit"],
            right: 1,
            after: with_curves(&paid),
            explanation: |before, after| {
                let (slow, fast) = (before.totals(), after.totals());
                Some(format!(
                    "It drives at {}, laden or empty. That burns {} litres more, but saves {} of \
                     paid time. The paper calls this speed vFD*.",
                    speed_near(75.0, after)?,
                    number(fast.litres - slow.litres, 1),
                    duration(&after.instance.problem, slow.duration - fast.duration)
                ))
            },
        },
        Question {
            before: Setup::solved(&paid),
            situation: |observed| {
                Some(format!(
                    "This plan costs {}. Now diesel doubles, from £1.40 to £2.80 a litre.",
                    money(observed.plan.cost())
                ))
            },
            prompt: "What happens to the two speeds?",
            choices: ["Only the speed of least cost falls", "Both fall", "Neither changes"],
            right: 0,
            after: with_curves(&dear_diesel),
            explanation: |before, after| {
                let least_fuel = after.costs().fuel_speed;
                (least_fuel == before.costs().fuel_speed).then_some(format!(
                    "An hour of wages now buys half as much diesel, so the lorry slows to {}. The \
                     speed of least fuel stays at {}: no price enters into it.",
                    speed_near(67.0, after)?,
                    speed(least_fuel)
                ))
            },
        },
    ]
}
