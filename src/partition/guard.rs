//! Keeps a failure inside minilp from ending the run.
//!
//! minilp 0.2.2 panics on a singular basis or a norm that overflows, and pivots for as long as it
//! takes, which is for ever if it cycles. Its only sign of life is a log record every thousand
//! pivots, so [`limit_pivots`] counts those, and unwinds out of a solve that makes too many.
//!
//! WebAssembly cannot unwind, so there both failures stop the worker. The page then keeps the best
//! plan, and goes on from it in a new worker.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use log::{LevelFilter, Log, Metadata, Record};

thread_local! {
    /// The most log records of one solve, so about 100,000 pivots. Tests lower it.
    pub(super) static MOST_RECORDS: Cell<u32> = const { Cell::new(100) };
    /// The records of the solve that this thread is in, if it is in one.
    static RECORDS: Cell<Option<u32>> = const { Cell::new(None) };
}

/// Makes one call of minilp. `None` if it panics or passes the limit on pivots.
pub(super) fn guarded<T>(solve: impl FnOnce() -> T) -> Option<T> {
    RECORDS.set(Some(0));
    // The solve owns all that it changes, so a failed one leaves nothing broken behind.
    let answer = catch_unwind(AssertUnwindSafe(solve)).ok();
    RECORDS.set(None);
    answer
}

/// Turns on the limit on pivots. It takes the process's one logger, so it is for a program to call,
/// never for the library. It does nothing if there is a logger already.
pub fn limit_pivots() {
    if log::set_logger(&PivotCounter).is_ok() {
        log::set_max_level(LevelFilter::Debug);
    }
}

struct PivotCounter;

impl Log for PivotCounter {
    fn enabled(&self, _: &Metadata) -> bool {
        RECORDS.get().is_some()
    }

    fn log(&self, _: &Record) {
        let Some(records) = RECORDS.get() else { return };
        if records >= MOST_RECORDS.get() {
            resume_unwind(Box::new("too many pivots"));
        }
        RECORDS.set(Some(records + 1));
    }

    fn flush(&self) {}
}
