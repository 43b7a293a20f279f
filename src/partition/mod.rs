//! The partition module.
