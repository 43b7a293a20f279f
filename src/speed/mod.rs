//! The speed module.
