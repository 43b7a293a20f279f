//! The best move of each neighbourhood on the tours seen lately.
//!
//! The paper's RVND scans every pair of routes after every move. But a move changes two routes, and
//! most iterations fall back into the same local optimum, so most scans would repeat an earlier one.

use super::moves::Move;

/// A cache that may forget: it changes how long the search takes, never what it finds.
#[derive(Default)]
pub(super) struct MoveCache {
    /// Each key has one slot, and takes it from whichever key was there.
    slots: Vec<(u64, Option<Move>)>,
}

/// A checkpoint starts with an empty cache, which keeps it small.
impl Clone for MoveCache {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl MoveCache {
    /// Makes room for several times the pairs of this many tours.
    pub fn prepare(&mut self, tours: usize) {
        let size = (64 * tours * tours).next_power_of_two().clamp(1 << 8, 1 << 19);
        if self.slots.len() < size {
            self.slots = vec![(0, None); size];
        }
    }

    #[inline]
    pub fn recall(&mut self, key: u64, scan: impl FnOnce() -> Option<Move>) -> Option<&Move> {
        let mask = self.slots.len() - 1;
        let slot = &mut self.slots[key as usize & mask];
        if slot.0 != key {
            *slot = (key, scan());
        }
        slot.1.as_ref()
    }
}
