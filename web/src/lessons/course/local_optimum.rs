//! One perturbation that local search undoes, and one that it makes something of.

use greenroute::internal::search::{Intervention, Verdict};

use super::{deliveries, money};
use crate::lessons::lesson::{Lesson, Question};
use crate::lessons::setup::{Instruction, Observed, Setup};
use crate::session::Colouring;
use crate::text::count;

pub const LESSON: Lesson = Lesson {
    key: "local-optimum",
    title: "Escaping a local optimum",
    takeaway: "Iterated local search makes a plan worse on purpose, repairs it, and keeps the result \
            only if it is better. Most tries fail, but each takes next to no time.",
    questions,
};

const SLOUGH: usize = 2;
const COVENTRY: usize = 5;
const BASINGSTOKE: usize = 8;

fn stuck(routes: &[&[usize]], caption: &str) -> Setup {
    let orders = [
        ("Northampton", 1100.0),
        ("Slough", 1000.0),
        ("Gloucester", 1300.0),
        ("Brent", 900.0),
        ("Coventry", 1100.0),
        ("Milton Keynes", 800.0),
        ("Bedford", 1000.0),
        ("Basingstoke", 1200.0),
    ];
    let instance = deliveries("A local optimum", "Oxford", &orders);
    Setup::of_routes(&instance, routes, caption).coloured_by(Colouring::Route)
}

/// The number of improving moves in an iteration, if it ended with this verdict.
fn moves_to(wanted: Verdict, observed: &Observed) -> Option<String> {
    (observed.course.verdict == Some(wanted)).then(|| count(observed.course.moves(), "move"))
}

fn questions() -> Vec<Question> {
    let optimum =
        stuck(&[&[8, 3], &[2, 4, 7], &[6, 1, 5]], "A local optimum: no move improves it.");
    let swapped = stuck(&[&[5, 3], &[2, 4, 7], &[6, 1, 8]], "Coventry and Basingstoke, swapped.");
    let after_swapping = |a, b| {
        let swap = Instruction::Intervene(Intervention::MultipleSwap { pairs: vec![(a, b)] });
        Setup { instructions: vec![swap], plan_override: None, unfolds: true, ..optimum.clone() }
    };
    let choices = ["At a cheaper plan", "At the local optimum again", "At a dearer plan"];
    vec![
        Question {
            before: optimum.clone().marking(&[SLOUGH, BASINGSTOKE]),
            situation: |observed| {
                Some(format!(
                    "This plan costs {}, and no move in any of the ten neighbourhoods improves \
                     it. We swap Slough and Basingstoke anyway, and run local search again.",
                    money(observed.plan.cost())
                ))
            },
            prompt: "Where will it end?",
            choices,
            right: 1,
            after: after_swapping(SLOUGH, BASINGSTOKE),
            explanation: |before, after| {
                let is_back = (after.plan.cost() - before.plan.cost()).abs() < 1e-6;
                is_back.then_some(format!(
                    "Local search undoes the swap in {}, and is back at {}. The iteration is \
                     rejected: this push did not get the plan out of its valley.",
                    moves_to(Verdict::Rejected, after)?,
                    money(after.plan.cost())
                ))
            },
        },
        Question {
            before: Setup { plan_override: swapped.plan_override, ..optimum.clone() }
                .marking(&[COVENTRY, BASINGSTOKE]),
            situation: |observed| {
                Some(format!(
                    "From the same local optimum we swap Coventry and Basingstoke, which are far \
                     apart. Even at its best speeds the plan costs {}. Now local search runs.",
                    money(observed.plan.cost())
                ))
            },
            prompt: "Where will it end, compared with the local optimum?",
            choices,
            right: 0,
            after: after_swapping(COVENTRY, BASINGSTOKE),
            explanation: |_, after| {
                let previous = after.course.to_beat?;
                Some(format!(
                    "This time the way down leads into another valley. After {} the plan \
                     costs {}, which is {} below the local optimum, and it is accepted.",
                    moves_to(Verdict::NewBest, after)?,
                    money(after.plan.cost()),
                    money(previous - after.plan.cost())
                ))
            },
        },
    ]
}
