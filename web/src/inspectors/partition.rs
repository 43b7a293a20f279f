//! Set partitioning: its pools, its tree, and the routes that it takes.

use std::rc::Rc;

use greenroute::internal::partition::Column;
use greenroute::internal::search::Intervention;
use yew::prelude::*;

use super::chosen_routes::{ChosenRoutes, beam_sentence};
use super::nothing_yet;
use super::pool_chart::{pool_chart, stops_of};
use super::tree_chart::{describe, tree_chart};
use crate::drawing::map::is_whole;
use crate::drawing::{Drawing, Figure};
use crate::session::{
    Partitioning, Same, Session, Watch, use_session, use_session_effect, use_watch,
};
use crate::text;

const TREE: &str = "No plan under a node can cost less than its bound, and each branch only raises it. \
                    A node that reaches the cutoff is pruned.";
const POOLS: &str = "Each dot is a route that SP may take. The routes of a restart's best plan go to the \
                     permanent pool.";

#[component]
pub fn Partition() -> Html {
    let session = use_session();
    use_watch(Watch::Partition);
    let progress = &session.run.frame.progress;
    let pools = format!(
        "Pools: {} temporary, {} permanent",
        text::number(progress.temporary_pool as f64, 0),
        text::number(progress.permanent_pool as f64, 0)
    );
    let run_now = session.callback(|session, _| session.intervene(Intervention::Partition));
    html! {
        <>
            <div class="row spread">
                <p>{pools}</p>
                <button disabled={session.best().is_none() || session.run.frame.partitioning} onclick={run_now}>{"Run SP now"}</button>
            </div>
            if let Some(run) = &session.run.partition {
                // A pick belongs to one run of set partitioning, and goes with it.
                <PartitionRun key={format!("{} {} {}", session.run.id, run.cutoff, run.columns.len())} run={Same(run.clone())} />
            } else {
                {nothing_yet("Set partitioning has not run yet. It picks the cheapest pooled routes that serve each customer once.")}
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct PartitionRunProps {
    run: Same<Partitioning>,
}

#[component]
fn PartitionRun(PartitionRunProps { run }: &PartitionRunProps) -> Html {
    let session = use_session();
    use_session_effect((), move |session, ()| {
        move || session.change_view(|view| (view.node, view.column) = (None, None))
    });
    let node = session.node_on_map();
    let picked = node.map(|node| node.id);
    let tree = use_memo((run.clone(), picked), |_| {
        let (chart, nodes) = tree_chart(&session.instance, run, picked);
        (Drawing::of(chart), nodes)
    });
    let choice = ChosenRoutes::of(run);
    let pool = use_memo(run.clone(), |_| {
        let (chart, columns) = pool_chart(&session.instance, &run.columns, &choice.columns);
        (Drawing::of(chart), columns)
    });

    let show = |node: Option<usize>| {
        session.callback(move |session, _| session.change_view(|view| view.node = node))
    };
    let on_pick = session.callback({
        let tree = Rc::clone(&tree);
        move |session, spot: usize| {
            session.change_view(|view| view.node = tree.1.get(spot).copied())
        }
    });
    let on_hover = session.callback({
        let pool = Rc::clone(&pool);
        move |session, spot: Option<usize>| {
            trace(session, spot.and_then(|spot| pool.1.get(spot).copied()))
        }
    });
    let whole: Vec<(usize, f64)> = choice.columns.iter().map(|&column| (column, 1.0)).collect();
    let title = format!("Branch and bound on {}", text::count(run.columns.len(), "route"));
    html! {
        <>
            <Figure {title} note={TREE} picture={tree.0.clone()} height={11.0} {on_pick}>
                if !run.ended && !session.run.playing { <p class="hint">{"Under way: step forward or play to go on."}</p> }
                if let Some(found) = beam_sentence(run) { <p class="stage-sentence">{found}</p> }
            </Figure>
            <button aria-pressed={session.view.node.is_some().to_string()} disabled={run.nodes.is_empty()}
                onclick={show(session.view.node.is_none().then_some(0))}>{"Show the LP on the map"}</button>
            if let Some(node) = node {
                <p class="stage-sentence">{describe(&session.instance, node)}{" Pick another in the tree."}</p>
                {route_table(&session, "The LP's routes", &run.columns, &node.weights)}
            } else {
                {route_table(&session, choice.caption, &run.columns, &whole)}
            }
            <Figure title="The pools" note={POOLS} picture={pool.0.clone()} height={12.0} {on_hover} />
        </>
    }
}

fn trace(session: &Session, column: Option<usize>) {
    session.change_view(|view| view.column = column);
}

fn route_table(
    session: &Session,
    caption: &'static str,
    columns: &[Column],
    weights: &[(usize, f64)],
) -> Html {
    let mut weights = weights.to_vec();
    // Routes with a fractional weight matter most, so they come first.
    weights.sort_by_key(|&(_, weight)| (is_whole(weight), -(1e6 * weight) as i64));
    let several_workers = session.setup.settings.workers > 1;
    let row = |&(index, weight): &(usize, f64)| {
        let column = columns.get(index)?;
        let worker = several_workers.then(|| format!(", worker {}", column.origin.worker + 1));
        let stops = stops_of(&session.instance, column);
        let enter = session.callback(move |session, ()| trace(session, Some(index)));
        let leave = session.callback(|session, ()| trace(session, None));
        Some(html! {
            <tr class={classes!((session.view.column == Some(index)).then_some("lit"))} tabindex="0"
                onmouseenter={enter.reform(|_| ())} onmouseleave={leave.reform(|_| ())}
                onfocus={enter.reform(|_| ())} onblur={leave.reform(|_| ())}>
                <th scope="row" title={stops.clone()}>{stops}</th>
                <td>{text::cost(&session.instance.problem, column.cost)}</td>
                <td>{column.origin.restart + 1}{worker}</td>
                <td class="bar" style={format!("--share:{:.0}%", 100.0 * weight)}>{text::number(weight, 2)}</td>
            </tr>
        })
    };
    html! {
        if !weights.is_empty() {
            <table class="tallies pooled">
                <caption>{caption}</caption>
                <thead><tr>
                    {for ["Route", "Cost", "Restart", "Weight"].map(|heading| html! { <th scope="col">{heading}</th> })}
                </tr></thead>
                <tbody>{for weights.iter().filter_map(row)}</tbody>
            </table>
        }
    }
}
