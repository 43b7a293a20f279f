//! The key figures of the plan on show.

use greenroute::internal::model::{Objective, Problem, Totals, Units};
use greenroute::internal::reference::{Benchmark, recognise};
use yew::prelude::*;

use crate::session::{Same, Session, Showing, use_session};
use crate::text;
use crate::widgets::Segmented;

#[component]
pub fn Figures() -> Html {
    let session = use_session();
    let (problem, plan) = (&session.instance.problem, session.plan());
    let totals = (!plan.routes.is_empty()).then(|| Totals::of_plan(problem, &plan));
    let served: usize = plan.routes.iter().map(|route| route.customers.len()).sum();
    let missing = problem.customer_count().saturating_sub(served);
    let flaw = totals.and_then(|totals| match missing {
        0 if totals.lateness > 0.0 => {
            Some(format!("{} late", text::duration(problem, totals.lateness)))
        }
        0 => None,
        missing => Some(format!("{missing} not served")),
    });
    let benchmark = use_memo(Same(session.instance.clone()), |instance| recognise(instance));
    let gap = benchmark.as_ref().as_ref().map(|benchmark| gap(problem, benchmark, totals));
    let best = session.best().filter(|_| !session.frame.finished);
    let best = best.map(|best| format!("Best so far {}", text::cost(problem, best.cost())));
    let options = vec![(Showing::Current, "Current".into()), (Showing::Best, "Best".into())];
    let showing = if session.showing == Showing::Best { Showing::Best } else { Showing::Current };
    html! {
        <section class={classes!("figures", totals.is_none().then_some("empty"))} aria-label="Key figures">
            <div class="headline">
                <p class="cost-name hint">{cost_name(problem)}</p>
                <p class="cost" data-served={served.to_string()} data-cost={totals.map(|totals| totals.cost.to_string())}>
                    {totals.map_or("No plan yet".into(), |totals| text::cost(problem, totals.cost))}
                </p>
                <p class={classes!("remark", flaw.as_ref().map(|_| "flaw"))}>{for flaw.or(gap).or(best)}</p>
                <Segmented<Showing> label="Plan on show" {options} value={showing}
                    on_change={session.callback(Session::show)} />
            </div>
            if problem.chooses_speeds() { {split(totals)} }
            <dl class="quantities">{for quantities(problem, totals)}</dl>
        </section>
    }
}

fn gap(problem: &Problem, benchmark: &Benchmark, totals: Option<Totals>) -> String {
    let record = if benchmark.is_published { "published best" } else { "best known" };
    let cost = text::cost(problem, benchmark.best_cost);
    match totals.map(|totals| benchmark.gap(totals.cost)) {
        None => format!("The {record} is {cost}"),
        Some(gap @ 0.005..) => format!("{gap:.2}% above the {record}, {cost}"),
        Some(gap @ ..=-0.005) => format!("{:.2}% below the {record}, {cost}", -gap),
        Some(_) => format!("Level with the {record}, {cost}"),
    }
}

fn cost_name(problem: &Problem) -> &'static str {
    match problem.objective {
        Objective::Prp => "Cost",
        Objective::Distance if problem.units == Units::Physical => "Distance in metres",
        Objective::Distance => "Distance",
        Objective::Fcvrp(_) => "Fuel cost (FCVRP)",
        Objective::Emvrp(_) => "Distance × weight (EMVRP)",
    }
}

/// The cost as a bar of its parts.
fn split(totals: Option<Totals>) -> Html {
    let Totals { fuel_cost, carbon_cost, wages, .. } = totals.unwrap_or_default();
    let parts = [("Fuel", fuel_cost), ("Carbon", carbon_cost), ("Wages", wages)];
    let parts = parts.iter().filter(|(name, amount)| *name != "Carbon" || *amount > 0.0);
    let bars = parts.clone().map(|(name, amount)| {
        html! { <span class={name.to_lowercase()} style={format!("flex-grow: {amount}")} /> }
    });
    let labels = parts.map(|&(name, amount)| {
        let amount = totals.map_or("–".into(), |_| text::money(amount));
        html! { <div class={name.to_lowercase()}><dt>{name}</dt><dd>{amount}</dd></div> }
    });
    html! {
        <div class="split">
            <div class="split-bar" aria-hidden="true">{for bars}</div>
            <dl>{for labels}</dl>
        </div>
    }
}

fn quantities(problem: &Problem, totals: Option<Totals>) -> impl Iterator<Item = Html> {
    let sum = totals.unwrap_or_default();
    let vehicles = if sum.vehicles == 1 { "vehicle" } else { "vehicles" };
    let vehicles = (vehicles, sum.vehicles as f64);
    let quantities = match problem.units {
        Units::Physical => {
            vec![
                ("litres", sum.litres),
                ("kg CO₂", sum.co2),
                ("km", sum.distance / 1000.0),
                vehicles,
            ]
        }
        Units::Plain => vec![("distance", sum.distance), ("time", sum.duration), vehicles],
    };
    quantities.into_iter().map(move |(unit, value)| {
        let value = totals.map_or("–".into(), |_| text::number(value, 0));
        html! { <div><dt>{unit}</dt><dd>{value}</dd></div> }
    })
}
