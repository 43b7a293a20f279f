//! Why saved work cannot be opened.

/// Each message completes a sentence that begins "This link" or "This file".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum OpenError {
    #[error("is damaged or cut short")]
    Garbled,
    #[error("is damaged: {0}")]
    Invalid(String),
    #[error("was made by a newer greenroute (format {0}), and this one cannot open it")]
    Newer(u64),
    #[error("holds more than greenroute will open from it")]
    TooLarge,
}

impl OpenError {
    /// A parser's message can quote any amount of the text, so it is cut short.
    pub fn invalid(why: impl ToString) -> Self {
        Self::Invalid(why.to_string().chars().take(200).collect())
    }
}
