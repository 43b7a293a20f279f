//! What the user has tried out, kept while its panel is closed.

#[derive(Clone, Default)]
pub struct Notebook {}

impl Notebook {
    pub fn for_new_instance(&self) -> Self {
        Self {}
    }
}
