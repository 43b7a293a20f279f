//! How the plan is looked at.

#[derive(Clone, Debug, Default, PartialEq)]
pub struct View {}
