//! How much saved work may hold. Anyone can send a link, so its limits are tight.

use crate::formats::MAX_FILE_BYTES;
use crate::model::{Instance, MAX_CUSTOMERS, Metric};

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The length of the compressed text.
    pub characters: usize,
    /// The length of the JSON. A few compressed bytes can stand for a thousand times as many.
    pub bytes: usize,
    /// Limited too, as a short list of coordinates stands for a matrix that grows with its square.
    pub customers: usize,
}

impl Limits {
    /// Address bars show about this much, and mail programs tend to break anything longer.
    pub const LINK: Self = Self { characters: 32_000, bytes: 2_000_000, customers: 1000 };
    /// A browser gives a site about five million characters.
    pub const STORAGE: Self = Self { characters: 5_000_000, bytes: 20_000_000, ..Self::FILE };
    pub const FILE: Self =
        Self { characters: usize::MAX, bytes: MAX_FILE_BYTES, customers: MAX_CUSTOMERS };

    /// Whether an instance might fit, judged without writing its millions of numbers.
    pub fn may_hold(self, instance: &Instance) -> bool {
        let numbers =
            if instance.metric == Metric::Given { instance.problem.stops.len().pow(2) } else { 0 };
        instance.problem.customer_count() <= self.customers && numbers <= self.bytes / 4
    }
}
