//! Each customer's cheapest place in the tours that have not changed lately.
//!
//! Few iterations are accepted, so a tour stays as it is while each customer is offered it many times.

/// Each customer remembers this many tours.
const SLOTS: usize = 32;

/// A cache that may forget: it changes how long the search takes, never what it finds.
#[derive(Default)]
pub(super) struct InsertionCache {
    places: Vec<[Place; SLOTS]>,
}

#[derive(Clone, Copy, Default)]
struct Place {
    /// Of the tour, when it was looked at. No tour has version 0.
    version: u32,
    gap: u32,
    added_cost: f64,
}

/// A checkpoint starts with an empty cache, which keeps it small.
impl Clone for InsertionCache {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl InsertionCache {
    /// Forgets everything, since the tours of another plan have versions of their own.
    pub fn clear(&mut self) {
        self.places.clear();
    }

    /// A customer's gap in this version of a tour, and what it adds there.
    #[inline]
    pub fn recall(
        &mut self,
        customer: usize,
        (tour, version): (usize, u32),
        scan: impl FnOnce() -> (usize, f64),
    ) -> (usize, f64) {
        if self.places.len() <= customer {
            self.places.resize(customer + 1, Default::default());
        }
        let place = &mut self.places[customer][tour % SLOTS];
        if place.version != version {
            let (gap, added_cost) = scan();
            *place = Place { version, gap: gap as u32, added_cost };
        }
        (place.gap as usize, place.added_cost)
    }
}
