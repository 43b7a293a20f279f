//! Which routes a run of set partitioning has settled on so far, and where they came from.

use std::collections::{BTreeMap, BTreeSet};

use greenroute::internal::partition::NodeOutcome;

use crate::session::Partitioning;
use crate::text;

pub struct ChosenRoutes {
    pub caption: &'static str,
    pub columns: Vec<usize>,
}

impl ChosenRoutes {
    /// The last plan that the tree gave, or else the one that it set out to beat.
    pub fn of(run: &Partitioning) -> Self {
        if let Some(node) = run.nodes.iter().rfind(|node| node.outcome == NodeOutcome::Integral) {
            let columns = node.weights.iter().map(|&(column, _)| column).collect();
            return Self { caption: "The routes that SP chose", columns };
        }
        // The solver lists that plan's routes first, so any later one serves a customer again.
        let mut served = BTreeSet::new();
        let is_new = |&column: &usize| {
            run.columns[column].customers.iter().all(|&customer| served.insert(customer))
        };
        let stands = run.ended && run.origins.is_empty();
        Self {
            caption: if stands {
                "Nothing cheaper found: these routes stay"
            } else {
                "The routes to beat"
            },
            columns: (0..run.columns.len()).take_while(is_new).collect(),
        }
    }
}

/// A large pool first goes to a beam search. If that finds a cheaper plan, there is no tree to show.
pub fn beam_sentence(run: &Partitioning) -> Option<String> {
    if !run.nodes.is_empty() || run.origins.is_empty() {
        return None;
    }
    let mut counts = BTreeMap::new();
    run.origins.iter().for_each(|origin| *counts.entry(origin.restart + 1).or_insert(0) += 1);
    let share =
        |(restart, routes)| format!("{} from restart {restart}", text::count(routes, "route"));
    let relaxation: Vec<String> = counts.into_iter().map(share).collect();
    Some(format!(
        "A beam search of the pool found a cheaper plan before the tree began: {}.",
        text::list(&relaxation)
    ))
}

#[cfg(test)]
mod tests {
    use greenroute::internal::generate::Example;
    use greenroute::internal::partition::Origin;
    use greenroute::internal::search::{Event, Intervention, Log, Search, Settings};

    use super::*;

    #[test]
    fn the_routes_to_beat_cost_the_cutoff_however_the_pool_was_cut() {
        let problem = Example::named("uk25-tight").unwrap().instance().problem;
        for column_limit in [20, 10_000] {
            let mut settings = Settings::default();
            settings.published.column_limit = column_limit;
            let (mut search, mut log) =
                (Search::new(&problem, &settings, None).unwrap(), Log::on());
            for _ in 0..100 {
                search.step(&mut Log::off());
            }
            search.intervene(Intervention::Partition).unwrap();
            search.step(&mut log);
            let Event::PartitionBegan { columns, cutoff } = log.take().remove(0).event else {
                panic!("set partitioning did not begin");
            };
            let run = Partitioning { columns: columns.into(), cutoff, ..Partitioning::default() };
            let chosen = ChosenRoutes::of(&run).columns;
            let cost: f64 = chosen.iter().map(|&column| run.columns[column].cost).sum();
            assert!(
                chosen.len() < run.columns.len() && (cost - cutoff).abs() < 1e-6,
                "{cost} {cutoff}"
            );
        }
    }

    #[test]
    fn a_plan_with_no_tree_is_told_by_its_restarts() {
        let origins = [2, 0, 2].map(|restart| Origin { worker: 0, restart }).into();
        let sentence = beam_sentence(&Partitioning { origins, ..Partitioning::default() }).unwrap();
        assert!(sentence.ends_with("1 route from restart 1 and 2 routes from restart 3."));
    }
}
