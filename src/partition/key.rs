//! Hashes of sets of customers, which are the same on every platform.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};

/// A map and a set of such hashes. Nothing walks them, since their order may differ from run to run.
pub type KeyMap<Value> = HashMap<u64, Value, BuildHasherDefault<Unchanged>>;
pub type KeySet = HashSet<u64, BuildHasherDefault<Unchanged>>;

/// A key needs no more hashing.
#[derive(Default)]
pub struct Unchanged(u64);

impl Hasher for Unchanged {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.0 = self.0.rotate_left(8) ^ u64::from(byte));
    }

    fn write_u64(&mut self, key: u64) {
        self.0 = key;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// A hash of a vehicle type and its customers, in whatever order.
pub fn route_key(vehicle_type: usize, customers: &[usize]) -> u64 {
    set_key(customers).wrapping_add(type_key(vehicle_type))
}

/// A hash of a vehicle type, to add to that of some customers.
pub(super) fn type_key(vehicle_type: usize) -> u64 {
    splitmix64(!(vehicle_type as u64))
}

/// A hash of a set of customers that does not depend on their order.
pub(super) fn set_key(customers: &[usize]) -> u64 {
    customers.iter().fold(0, |key, &customer| key.wrapping_add(splitmix64(customer as u64)))
}

/// Spreads a number over 64 bits with the `SplitMix64` finaliser, the same on every platform.
#[inline]
pub fn splitmix64(number: u64) -> u64 {
    let bits = number.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}
