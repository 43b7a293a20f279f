//! Five guided lessons. Each question asks for a prediction, and then lets the solver answer.

mod course;
mod panel;
mod question;
mod scene;
mod script;
mod stage;
#[cfg(test)]
mod tests;

pub use panel::Lessons;
