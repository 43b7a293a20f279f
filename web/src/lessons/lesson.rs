//! What a lesson is made of.

use super::setup::{Observed, Setup};

pub struct Lesson {
    /// Its name in links, which must never change.
    pub key: &'static str,
    pub title: &'static str,
    /// The idea to keep, told after the last question.
    pub takeaway: &'static str,
    pub questions: fn() -> Vec<Question>,
}

/// The texts take their figures from what the solver did. They are `None` if it did not do what
/// they say, which a test rules out unless the user cuts the run short.
pub struct Question {
    pub before: Setup,
    pub situation: fn(&Observed) -> Option<String>,
    pub prompt: &'static str,
    pub choices: [&'static str; 3],
    /// Which of the choices is right.
    pub right: usize,
    pub after: Setup,
    pub explanation: fn(before: &Observed, after: &Observed) -> Option<String>,
}
