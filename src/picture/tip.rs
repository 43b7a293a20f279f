//! What a picture says of the thing under the pointer.

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tip {
    pub title: String,
    pub rows: Vec<(&'static str, String)>,
}

impl From<String> for Tip {
    fn from(title: String) -> Self {
        Self { title, rows: Vec::new() }
    }
}

impl Tip {
    pub fn row(mut self, name: &'static str, value: impl Into<String>) -> Self {
        self.rows.push((name, value.into()));
        self
    }

    /// Adds a row only if it has something to say.
    pub fn row_if(self, applies: bool, name: &'static str, value: impl Into<String>) -> Self {
        if applies { self.row(name, value) } else { self }
    }
}
