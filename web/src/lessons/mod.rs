//! Five guided lessons. Each question asks for a prediction, and then lets the solver answer.

mod course;
mod lesson;
mod panel;
mod question;
mod setup;
mod suspended_work;
#[cfg(test)]
mod tests;

pub use panel::Lessons;
