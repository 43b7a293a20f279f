//! In a slow enough jam, the cheapest thing to do is nothing.

use greenroute::internal::model::{Instance, KMH, RushHour, Traffic};
use greenroute::internal::speed::optimal_plan;

use super::deliveries;
use crate::lessons::lesson::{Lesson, Question};
use crate::lessons::setup::{Observed, Setup};
use crate::session::Inspector;
use crate::text::{clock, cost, distance, duration, number};

pub const LESSON: Lesson = Lesson {
    key: "sitting-still",
    title: "When it pays to sit still",
    takeaway: "An engine burns fuel by the second, and a crawl gains few metres for it. Below some \
            speed it is cheaper to pay the driver to wait with the engine off.",
    questions,
};

const OPENING: f64 = 8.0 * 3600.0;

fn questions() -> Vec<Question> {
    let [crawl, mild] = [10.0, 30.0].map(morning);
    let shown = |setup: Setup| setup.inspecting(Inspector::Times);
    let hasty =
        optimal_plan(&crawl.problem.in_free_flow(), &[vec![1, 2]]).caught_in(&crawl.problem);
    let waiting = shown(Setup::of_routes(&crawl, &[&[1, 2]], "The best schedule at 10 km/h."));
    vec![
        Question {
            before: shown(Setup::of_plan(&crawl, hasty, "The lorry sets off into the jam.")),
            situation: |observed| {
                (observed.legs()?.first()?.jammed > 0.0).then(|| {
                    format!(
                        "Until 09:00 the traffic crawls at 10 km/h. The lorry leaves at 08:00, when \
                         its driver's pay starts. The round takes {}.",
                        summary(observed)
                    )
                })
            },
            prompt: "The driver is paid either way. When is it cheapest to leave?",
            choices: ["At 08:00: every km counts", "At about 08:30", "At 09:00, when the jam ends"],
            right: 2,
            after: waiting.clone(),
            explanation: |before, after| {
                let (problem, first) = (&after.instance.problem, *after.legs()?.first()?);
                let later = after.totals().duration - before.totals().duration;
                (first.pause > 0.0 && after.totals().cost < before.totals().cost).then(|| {
                    format!(
                        "It waits with the engine off until {}, and the round takes {}. An hour of \
                         crawling would have brought it home only {} sooner.",
                        clock(problem, first.departure),
                        summary(after),
                        duration(problem, later)
                    )
                })
            },
        },
        Question {
            before: waiting,
            situation: |observed| {
                let pause = observed.legs()?.first()?.pause;
                (pause > 0.0).then(|| {
                    format!(
                        "At 10 km/h the lorry sits still for {}. Now the same jam moves at 30 km/h.",
                        duration(&observed.instance.problem, pause)
                    )
                })
            },
            prompt: "That is still far below the speed of least fuel. What does the lorry do?",
            choices: ["It waits, as before", "It sets off at once", "It waits for half the jam"],
            right: 1,
            after: shown(Setup::of_routes(&mild, &[&[1, 2]], "The best schedule at 30 km/h.")),
            explanation: |before, after| {
                let (problem, first) = (&after.instance.problem, *after.legs()?.first()?);
                let (costs, crawl) = (after.costs(), problem.traffic.speed_at(OPENING));
                let (cruise, road) = (costs.cruise_speed, crawl * first.jammed);
                let now = costs.running_rate(crawl) * first.jammed;
                let later = (costs.running_rate(cruise) + costs.wage) * road / cruise;
                (first.pause == 0.0 && now < later && before.legs()?[0].pause > 0.0).then(|| {
                    format!(
                        "It drives {} in the jam, and the engine and the air cost {} for that. \
                         Driven later, that road would cost {} with the extra wages.",
                        distance(problem, road),
                        cost(problem, now),
                        cost(problem, later)
                    )
                })
            },
        },
    ]
}

/// A round from Sheffield, with an hour's jam at this speed when the depot opens.
fn morning(kmh: f64) -> Instance {
    let mut instance =
        deliveries("The morning jam", "Sheffield", &[("Leeds", 900.0), ("York", 900.0)]);
    let jam = RushHour { from: OPENING, until: OPENING + 3600.0, speed: kmh / KMH };
    instance.problem.traffic = Traffic::new(vec![jam]);
    instance
}

fn summary(observed: &Observed) -> String {
    let totals = observed.totals();
    format!(
        "{} litres and {}",
        number(totals.litres, 1),
        cost(&observed.instance.problem, totals.cost)
    )
}
