//! Set partitioning makes a better plan out of the routes of several hasty restarts.

use std::collections::BTreeSet;

use greenroute::internal::generate::{Area, Recipe, Windows, from_eight};
use greenroute::internal::model::Instance;
use greenroute::internal::search::Event;

use super::money;
use crate::lessons::lesson::{Lesson, Question};
use crate::lessons::setup::{Instruction, Setup};
use crate::session::{Colouring, Milestone, Showing};
use crate::text::count;

pub const LESSON: Lesson = Lesson {
    key: "recombining",
    title: "Recombining routes",
    takeaway: "A poor plan can hold a good route. Set partitioning picks the best mix of all the \
            routes seen, but it cannot use one that the search never made.",
    questions,
};

/// Five restarts that each give up after this many idle iterations, or else the paper's number.
fn five_restarts(patience: Option<usize>, milestones: &[Milestone]) -> Setup {
    let recipe = Recipe { customers: 40, seed: 8, area: Area::Towns, windows: Windows::Loose };
    let generated = from_eight(recipe.generate().expect("a test takes every lesson"));
    let mut setup =
        Setup::solved(&Instance { name: "Five hasty restarts".to_owned(), ..generated });
    (setup.settings.published.restarts, setup.settings.published.patience) = (Some(5), patience);
    setup.instructions = milestones.iter().copied().map(Instruction::RunTo).collect();
    Setup { showing: Showing::Best, ..setup.coloured_by(Colouring::Route) }
}

fn questions() -> Vec<Question> {
    let hasty = |milestones| five_restarts(Some(6), milestones);
    vec![
        Question {
            before: hasty(&[Milestone::Partition]),
            situation: |observed| {
                let pooled = observed.events.iter().find_map(|event| match event {
                    Event::PartitionBegan { columns, .. } => Some(columns.len()),
                    _ => None,
                })?;
                Some(format!(
                    "Five hasty restarts are over, and this is the best plan that any of them \
                     saw: {}. Set partitioning gets {} from their pool, and may not alter one.",
                    money(observed.plan.cost()),
                    count(pooled, "route")
                ))
            },
            prompt: "Can it beat this plan?",
            choices: [
                "No: every pooled route is from a plan no better",
                "Yes, by mixing routes of different plans",
                "Yes, by leaving a far town out",
            ],
            right: 1,
            after: hasty(&[Milestone::Partition, Milestone::Improvement]),
            explanation: |before, after| {
                let origins = after.restarts.as_ref()?;
                let restarts: BTreeSet<_> = origins.iter().collect();
                (restarts.len() > 1).then(|| {
                    format!(
                        "Branch and bound finds {} from {} different restarts that serve every \
                         town exactly once. The map gives each restart a colour. Together they \
                         cost {}, which is {} less.",
                        count(origins.len(), "route"),
                        restarts.len(),
                        money(after.plan.cost()),
                        money(before.plan.cost() - after.plan.cost())
                    )
                })
            },
        },
        Question {
            before: hasty(&[Milestone::End]),
            situation: |observed| {
                Some(format!(
                    "Set partitioning has run to its end, and no mix of the pool beats {}. Now we \
                     start again, and give each restart the paper's full patience.",
                    money(observed.plan.cost())
                ))
            },
            prompt: "Can that find a cheaper plan?",
            choices: [
                "No: branch and bound is exact",
                "Only if it breaks a time window",
                "Yes, with routes that the pool lacked",
            ],
            right: 2,
            after: five_restarts(None, &[Milestone::End]),
            explanation: |before, after| {
                let saving = before.plan.cost() - after.plan.cost();
                (saving > 0.01 && after.plan.is_on_time()).then(|| {
                    format!(
                        "It reaches {}, which is {} less. Branch and bound is exact only over its \
                         pool, and that is a tiny part of all possible routes.",
                        money(after.plan.cost()),
                        money(saving)
                    )
                })
            },
        },
    ]
}
