//! The cost of the plan in hand through one iteration, as far as it has been shown.

use greenroute::internal::search::{Event, Record, Verdict};
use serde::{Deserialize, Serialize};

use super::Phase;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Course {
    /// Where it set out, and then one for each action that changed the plan.
    pub waypoints: Vec<Waypoint>,
    /// The cost of the plan that the result is judged against.
    pub to_beat: Option<f64>,
    pub verdict: Option<Verdict>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Waypoint {
    /// The phase of the action that led here.
    pub phase: Phase,
    pub cost: f64,
    pub is_on_time: bool,
}

impl Course {
    /// The course of a step of which the first `shown` records have been shown.
    pub(super) fn of(records: &[Record], shown: usize) -> Self {
        let to_beat = records.iter().find_map(|record| match record.event {
            Event::Judged { previous_cost, .. } => previous_cost,
            _ => None,
        });
        let mut course = Self { to_beat, ..Self::default() };
        for Record { event, plan } in records.iter().take(shown) {
            match (event, plan) {
                (&Event::Judged { verdict, .. }, _) => course.verdict = Some(verdict),
                (Event::SpeedStep { .. }, _) | (_, None) => {}
                (_, Some(plan)) => course.waypoints.push(Waypoint {
                    phase: Phase::of(event),
                    cost: plan.cost(),
                    is_on_time: plan.is_on_time(),
                }),
            }
        }
        course
    }

    /// How many moves local search has made.
    pub fn moves(&self) -> usize {
        self.waypoints.iter().filter(|waypoint| waypoint.phase == Phase::LocalSearch).count()
    }
}
