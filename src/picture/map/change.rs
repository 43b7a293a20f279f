//! What a step did to a plan.

use crate::model::{Plan, Route};

/// A step that changes more routes than this has no few to bring forward.
const MAX_ROUTES: usize = 5;

/// Arcs are `(from, to)`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Change {
    pub removed: Vec<(usize, usize)>,
    pub added: Vec<(usize, usize)>,
    pub moved: Vec<usize>,
    /// The routes of the new plan that the old one lacks, if they are few.
    pub routes: Vec<usize>,
    /// The routes of the old plan that those replace, in the old plan's numbering.
    pub replaced: Vec<usize>,
}

impl Change {
    /// `moved` are the customers that the step was about.
    pub fn between(before: &Plan, after: &Plan, moved: Vec<usize>) -> Self {
        let (old_arcs, new_arcs) = (before.arcs(), after.arcs());
        let mut changed = [only_in(after, before), only_in(before, after)];
        if changed.iter().any(|routes| routes.len() > MAX_ROUTES) {
            changed = Default::default();
        }
        let [routes, replaced] = changed;
        Self {
            removed: old_arcs.difference(&new_arcs).copied().collect(),
            added: new_arcs.difference(&old_arcs).copied().collect(),
            moved,
            routes,
            replaced,
        }
    }

    /// Whether any stop has changed its place or its vehicle, and not just its speed.
    pub fn is_move(&self) -> bool {
        !(self.added.is_empty() && self.removed.is_empty() && self.replaced.is_empty())
    }
}

/// The routes of a plan whose vehicle and stops no route of the other has.
fn only_in(plan: &Plan, other: &Plan) -> Vec<usize> {
    let is_shared = |route: &Route| {
        let mut twins = other.routes.iter().filter(|twin| twin.customers == route.customers);
        twins.any(|twin| twin.vehicle_type == route.vehicle_type)
    };
    (0..plan.routes.len()).filter(|&route| !is_shared(&plan.routes[route])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(routes: &[&[usize]]) -> Plan {
        routes.iter().map(|route| Route::unpriced(route.to_vec().into())).collect()
    }

    #[test]
    fn a_route_that_is_only_renumbered_has_not_changed() {
        let (before, merged) = (plan(&[&[1], &[2, 3], &[4]]), plan(&[&[2, 3], &[4, 1]]));
        let change = Change::between(&before, &merged, vec![1]);
        assert_eq!((change.replaced, change.routes), (vec![0, 2], vec![1]));
        assert_eq!((change.removed, change.added), (vec![(0, 1), (4, 0)], vec![(4, 1)]));
    }
}
