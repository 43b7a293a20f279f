//! The documented interface of the library.
