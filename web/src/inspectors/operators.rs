//! How often each kind of move was tried, and how often it paid off.

use greenroute::internal::search::{Method, Neighbourhood, Perturbation, Tally};
use yew::prelude::*;

use super::nothing_yet;
use crate::session::use_session;
use crate::text;

#[component]
pub fn Operators() -> Html {
    let session = use_session();
    let statistics = &session.run.frame.statistics;
    let searched = |family: &[Neighbourhood]| -> Vec<_> {
        family.iter().map(|&kind| (kind.name(), statistics.neighbourhood(kind))).collect()
    };
    // The paper's three are listed even if never tried, since that says something too.
    let published = session.setup.settings.method == Method::Published;
    let perturbations = Perturbation::ALL.into_iter().enumerate().filter_map(|(index, kind)| {
        let tally = statistics.perturbation(kind);
        (tally.tried > 0 || (published && index < 3)).then_some((kind.name(), tally))
    });
    let groups = [
        ("Between routes", searched(Neighbourhood::between_routes(&session.instance.problem))),
        ("Within a route", searched(&Neighbourhood::WITHIN_ROUTE)),
        ("Perturbations", perturbations.collect()),
        ("Recombination", vec![("Set partitioning", statistics.partitions)]),
    ];
    let tried = groups.iter().filter(|(_, rows)| rows.iter().any(|(_, tally)| tally.tried > 0));
    let bodies: Vec<Html> = tried.map(|(name, rows)| group(name, rows)).collect();
    if bodies.is_empty() {
        return nothing_yet("No move has been tried yet. Press Play, or take a step.");
    }
    html! {
        <>
            <p class="hint">
                {"A neighbourhood pays off when it holds an improving move; a perturbation, when its iteration \
                  ends on a better plan than it began with."}
            </p>
            <table class="tallies" aria-label="Moves tried and paid off">{for bodies}</table>
        </>
    }
}

fn group(name: &'static str, rows: &[(&'static str, Tally)]) -> Html {
    let row = |&(name, Tally { tried, paid_off }): &(&'static str, Tally)| {
        let percent = 100.0 * paid_off as f64 / tried as f64;
        html! {
            <tr>
                <th scope="row">{name}</th>
                <td>{text::number(tried as f64, 0)}</td>
                <td>{text::number(paid_off as f64, 0)}</td>
                <td class="bar" style={format!("--share:{:.1}%", percent.max(0.0))}>
                    {text::number(percent, 1)}{(tried > 0).then_some("%")}
                </td>
            </tr>
        }
    };
    html! {
        <tbody>
            <tr class="heading">
                {for [name, "Tried", "Paid off", "Share"].map(|heading| html! { <th scope="col">{heading}</th> })}
            </tr>
            {for rows.iter().map(row)}
        </tbody>
    }
}
