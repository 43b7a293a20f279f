//! A deadline speeds a route up, and a late opening slows it down.

use greenroute::internal::model::{DEPOT, Instance, Leg, SpeedClass};

use super::{deliveries, steady_speed};
use crate::lessons::lesson::{Lesson, Question};
use crate::lessons::setup::{Observed, Setup};
use crate::session::Inspector;
use crate::text::{clock, duration, speed};

pub const LESSON: Lesson = Lesson {
    key: "windows",
    title: "How windows force speeds",
    takeaway: "Between two windows that bind, a lorry keeps one steady speed. The SOA finds those \
            windows by splitting the route at its worst violation, again and again.",
    questions,
};

const NOTTINGHAM: usize = 2;
const PETERBOROUGH: usize = 4;
const MINUTE: f64 = 60.0;
const HOUR: f64 = 3600.0;

fn open_all_day() -> Instance {
    let orders =
        [("Leicester", 900.0), ("Nottingham", 700.0), ("Lincoln", 500.0), ("Peterborough", 400.0)];
    let mut instance = deliveries("One round, one window", "Northampton", &orders);
    for stop in &mut instance.problem.stops {
        (stop.ready, stop.due) = (8.0 * HOUR, 17.0 * HOUR);
    }
    instance
}

fn with_window(stop: usize, ready: f64, due: f64) -> Setup {
    let mut instance = open_all_day();
    (instance.problem.stops[stop].ready, instance.problem.stops[stop].due) = (ready, due);
    Setup::solved(&instance).inspecting(Inspector::Times).marking(&[stop])
}

/// The arcs up to a stop and those after it, if the round is still driven in the same order.
fn split_at(stop: usize, observed: &Observed) -> Option<(Vec<Leg>, Vec<Leg>)> {
    let mut legs = observed.legs()?;
    legs.iter().map(|leg| leg.to).eq([1, 2, 3, 4, DEPOT]).then(|| {
        let rest = legs.split_off(stop);
        (legs, rest)
    })
}

fn arrival(stop: usize, observed: &Observed) -> Option<String> {
    Some(clock(&observed.instance.problem, split_at(stop, observed)?.0.last()?.arrival))
}

fn questions() -> Vec<Question> {
    let unhurried = |stop| Setup::solved(&open_all_day()).marking(&[stop]);
    let opening_at = |time| with_window(PETERBOROUGH, time, 17.0 * HOUR);
    vec![
        Question {
            before: unhurried(NOTTINGHAM),
            situation: |observed| {
                Some(format!(
                    "The lorry leaves at 08:00, keeps to {}, and reaches its second stop, \
                     Nottingham, at {}. Now Nottingham must be reached by 09:40.",
                    speed(steady_speed(&observed.legs()?)?),
                    arrival(NOTTINGHAM, observed)?
                ))
            },
            prompt: "Which arcs get faster?",
            choices: ["Only the one into Nottingham", "Both before Nottingham, alike", "All five"],
            right: 1,
            after: with_window(NOTTINGHAM, 8.0 * HOUR, 9.0 * HOUR + 40.0 * MINUTE),
            explanation: |_, after| {
                let (up_to, rest) = split_at(NOTTINGHAM, after)?;
                let (hurried, cruise) = (steady_speed(&up_to)?, steady_speed(&rest)?);
                (hurried > cruise).then(|| {
                    format!(
                        "Both run at {}, just enough. Drag grows with the square of speed, so \
                         sharing the hurry is cheaper than one sprint. Afterwards nothing \
                         presses, and it is back to {}.",
                        speed(hurried),
                        speed(cruise)
                    )
                })
            },
        },
        Question {
            before: unhurried(PETERBOROUGH),
            situation: |observed| {
                Some(format!(
                    "Forget that deadline. The lorry reaches its last stop, Peterborough, at {}. \
                     Now Peterborough does not open until 13:15.",
                    arrival(PETERBOROUGH, observed)?
                ))
            },
            prompt: "What should the driver do?",
            choices: ["Slow down, and arrive at 13:15", "Drive as before, and wait", "Speed up"],
            right: 0,
            after: opening_at(13.0 * HOUR + 15.0 * MINUTE),
            explanation: |before, after| {
                let slowed = steady_speed(&split_at(PETERBOROUGH, after)?.0)?;
                (slowed < before.costs().cruise_speed && after.totals().waiting < 1.0).then(|| {
                    format!(
                        "The driver is paid until 13:15 either way, so hurrying buys nothing. \
                         All four arcs slow to {}, which saves fuel.",
                        speed(slowed)
                    )
                })
            },
        },
        Question {
            before: opening_at(13.0 * HOUR + 15.0 * MINUTE),
            situation: |observed| {
                Some(format!(
                    "The lorry reaches Peterborough at {}, just as it opens. Now it opens later \
                     still, at 15:00.",
                    arrival(PETERBOROUGH, observed)?
                ))
            },
            prompt: "And now?",
            choices: [
                "Slow down more, and arrive at 15:00",
                "Keep this speed, and wait",
                "Slow down somewhat, and wait",
            ],
            right: 2,
            after: opening_at(15.0 * HOUR),
            explanation: |_, after| {
                let slowed = steady_speed(&split_at(PETERBOROUGH, after)?.0)?;
                let waiting = after.totals().waiting;
                (after.costs().classify(slowed) == SpeedClass::LeastFuel && waiting > 0.0).then(
                    || {
                        format!(
                            "It slows to {}, the speed of least fuel, and waits for {} with the \
                         engine off. Any slower would burn more. So a red arc means that there \
                         is time to spare.",
                            speed(slowed),
                            duration(&after.instance.problem, waiting)
                        )
                    },
                )
            },
        },
    ]
}
