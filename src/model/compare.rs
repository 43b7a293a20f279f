//! The larger and the smaller of two numbers, for inner loops.
//!
//! `f64::max` and `f64::min` take care over NaN, which costs a function call in WebAssembly.
//! A validated problem gives rise to none.

#[inline(always)]
pub fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
pub fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
