//! The lessons, one to a file, in the order that they are best taken.

mod greenest;
mod local_optimum;
mod recombining;
mod sitting_still;
mod two_speeds;
mod van_or_lorry;
mod windows;

use greenroute::internal::generate::{between_towns, from_eight};
use greenroute::internal::model::{Currency, Instance, Leg};

use super::lesson::Lesson;

pub const LESSONS: [Lesson; 7] = [
    greenest::LESSON,
    two_speeds::LESSON,
    windows::LESSON,
    local_optimum::LESSON,
    recombining::LESSON,
    van_or_lorry::LESSON,
    sitting_still::LESSON,
];

/// Every lesson is in pounds.
fn money(amount: f64) -> String {
    crate::text::money(Currency::POUND, amount)
}

fn deliveries(name: &str, depot: &str, customers: &[(&str, f64)]) -> Instance {
    from_eight(between_towns(name, depot, customers).expect("a test takes every lesson"))
}

/// The one speed at which all these arcs are driven, if there is one.
fn steady_speed(legs: &[Leg]) -> Option<f64> {
    let speed = legs.first()?.speed;
    legs.iter().all(|leg| (leg.speed - speed).abs() < 1e-6).then_some(speed)
}
