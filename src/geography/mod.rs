//! The geography module.
