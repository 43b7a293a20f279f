//! What a lesson is made of.

use super::scene::{Scene, Seen};

pub struct Lesson {
    pub title: &'static str,
    /// The idea to keep, told after the last question.
    pub moral: &'static str,
    pub questions: fn() -> Vec<Question>,
}

/// The texts take their figures from what the solver did. They are `None` if it did not do what
/// they say, which a test rules out unless the user cuts the run short.
pub struct Question {
    pub before: Scene,
    pub situation: fn(&Seen) -> Option<String>,
    pub prompt: &'static str,
    pub choices: [&'static str; 3],
    /// Which of the choices is right.
    pub right: usize,
    pub after: Scene,
    pub explanation: fn(before: &Seen, after: &Seen) -> Option<String>,
}
