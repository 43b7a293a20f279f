//! How the page's enums are written in saved work.

/// The names under which an enum's variants are stored. They must never change.
pub struct StoredNames<Choice: 'static>(pub &'static [(Choice, &'static str)]);

impl<Choice: Copy + PartialEq> StoredNames<Choice> {
    pub fn name(&self, choice: Choice) -> String {
        self.0.iter().filter(|entry| entry.0 == choice).map(|entry| entry.1).collect()
    }

    pub fn choice(&self, name: &str) -> Option<Choice> {
        self.0.iter().find(|entry| entry.1 == name).map(|entry| entry.0)
    }
}
