//! The branch-and-bound tree, with each node as high as its bound.

use greenroute::internal::model::Instance;
use greenroute::internal::partition::{NodeOutcome, TreeNode};

use crate::drawing::chart::{TickFormat, extent};
use crate::drawing::{Axis, Chart, Colour, Series, Style};
use crate::session::Partitioning;
use crate::text;

/// Above this many nodes, their dots are smaller.
const FEW_NODES: usize = 60;

/// The chart, and the node behind each of its hotspots.
pub fn tree_chart(
    instance: &Instance,
    run: &Partitioning,
    picked: Option<usize>,
) -> (Chart, Vec<usize>) {
    let bounds = run.nodes.iter().filter_map(|node| node.bound);
    let [low, high] =
        extent(bounds.map(|bound| bound.min(run.cutoff)).chain([run.cutoff])).unwrap_or_default();
    let room = (high - low).max(1e-3 * high);
    // Nodes with no bound, or one far past the cutoff, line up under the top edge.
    let ceiling = high + 0.3 * room;
    let place =
        |node: &TreeNode| [node.id as f64 + 1.0, node.bound.unwrap_or(ceiling).min(ceiling)];

    let link = |node: &TreeNode| Some([place(run.nodes.get(node.parent?.0)?), place(node)]);
    let links = run.nodes.iter().filter_map(|node| link(node)).flatten().collect();
    let end = run.nodes.len().max(1) as f64 + 0.5;
    let mut cutoffs = vec![[0.5, run.cutoff]];
    cutoffs.extend(run.nodes.iter().map(|node| match (node.outcome, node.bound) {
        (NodeOutcome::Integral, Some(bound)) => [place(node)[0], bound],
        _ => [place(node)[0], node.cutoff],
    }));
    cutoffs.push([end, cutoffs[cutoffs.len() - 1][1]]);
    let mut series = vec![
        Series::new("", Colour::Soft, Style::Links, links),
        Series::new("Cutoff", Colour::LeastFuel, Style::DashedSteps, cutoffs),
    ];

    let dots = if run.nodes.len() <= FEW_NODES { Style::Dots } else { Style::SmallDots };
    let mut order = Vec::new();
    for (outcome, name, colour, style) in [
        (NodeOutcome::Fractional, "Branched", Colour::Fraction, dots),
        (NodeOutcome::Pruned, "Pruned", Colour::Soft, Style::Crosses),
        (NodeOutcome::Infeasible, "No cover", Colour::Fuel, Style::Crosses),
        (NodeOutcome::Unsolved, "Given up", Colour::Late, Style::Crosses),
        (NodeOutcome::Integral, "New plan", Colour::Accent, Style::Diamonds),
    ] {
        let nodes = || run.nodes.iter().filter(|node| node.outcome == outcome);
        if nodes().next().is_some() {
            let tips: Vec<_> = nodes().map(|node| describe(instance, node)).collect();
            series.push(
                Series::new(name, colour, style, nodes().map(|node| place(node)).collect())
                    .with_tips(tips),
            );
            order.extend(nodes().map(|node| node.id));
        }
    }
    let picked = picked.and_then(|node| run.nodes.get(node));
    series.extend(picked.map(|node| Series::new("", Colour::Text, Style::Ring, vec![place(node)])));
    let x = Axis::titled("Nodes, in the order of their visits")
        .spanning(0.5, end)
        .with_format(TickFormat::Whole);
    let y = Axis::titled("Bound").spanning(low - 0.12 * room, ceiling + 0.1 * room);
    (Chart { x, y, series, ..Chart::default() }, order)
}

/// The choice that led to a node, and what came of it.
pub fn describe(instance: &Instance, node: &TreeNode) -> String {
    let choice = node.parent.map_or("the root".to_owned(), |(_, branch)| {
        let (one, other) =
            (instance.stop_name(branch.customers.0), instance.stop_name(branch.customers.1));
        format!("{one} and {other} {}", if branch.together { "together" } else { "apart" })
    });
    let [bound, cutoff] = [node.bound.unwrap_or_default(), node.cutoff]
        .map(|cost| text::cost(&instance.problem, cost));
    let outcome = match node.outcome {
        NodeOutcome::Fractional => {
            format!("Parts of routes give a bound of {bound}, under the cutoff of {cutoff}.")
        }
        NodeOutcome::Integral => {
            format!("Whole routes make a plan of {bound}, which beats {cutoff}.")
        }
        NodeOutcome::Pruned => format!("Its bound of {bound} cannot beat the cutoff of {cutoff}."),
        NodeOutcome::Infeasible => {
            "The routes that are left cannot serve each customer once.".to_owned()
        }
        NodeOutcome::Unsolved => "The linear programme gives no sure answer.".to_owned(),
    };
    format!("Node {}, {choice}. {outcome}", node.id + 1)
}
