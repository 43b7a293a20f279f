//! Guided lessons. Each question asks for a prediction, and then lets the solver answer.

mod clicker;
mod course;
mod lesson;
mod link;
mod panel;
mod question;
mod setup;
mod suspended_work;
#[cfg(test)]
mod tests;

pub use link::question_link;
pub use panel::Lessons;
