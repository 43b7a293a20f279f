//! The key figures of the plan on show.

use greenroute::internal::model::{Objective, Problem, Totals, Units, VehicleType};
use greenroute::internal::reference::{Benchmark, recognise};
use yew::prelude::*;

use crate::session::{Same, Session, Showing, State, use_session};
use crate::story::breach;
use crate::text;
use crate::widgets::Segmented;

#[component]
pub fn Figures() -> Html {
    let session = use_session();
    let (problem, plan) = (&session.instance.problem, session.plan());
    let totals = (!plan.routes.is_empty()).then(|| Totals::of_plan(problem, &plan));
    let missing = plan.unserved(problem);
    let served = problem.customer_count() - missing;
    let flaw = totals.and_then(|_| match missing {
        0 => breach(problem, &plan),
        _ => Some(format!("{missing} not served")),
    });
    let benchmark = use_memo(Same(session.instance.clone()), |instance| recognise(instance));
    let gap = (*benchmark).map(|benchmark| gap(problem, &benchmark, totals));
    let best = session.best().filter(|_| {
        !session.run.frame.finished
            && session.playback.plan_override.is_none()
            && session.playback.showing != Showing::Best
    });
    let best = best.map(|best| format!("Best so far {}", text::cost(problem, best.cost())));
    let (name, headline, quantities) = match &totals {
        Some(totals) => {
            (cost_name(problem), text::cost(problem, totals.cost), quantities(problem, totals))
        }
        None => ("To serve", text::count(problem.customer_count(), "customer"), task(problem)),
    };
    let quantities = quantities
        .into_iter()
        .map(|(unit, value)| html! { <div><dt>{unit}</dt><dd>{value}</dd></div> });
    let options = vec![(Showing::Current, "Current".into()), (Showing::Best, "Best".into())];
    let showing =
        if session.playback.showing == Showing::Best { Showing::Best } else { Showing::Current };
    html! {
        <section class={classes!("figures", totals.is_none().then_some("empty"))} aria-label="Key figures">
            <div class="headline">
                <p class="cost-name hint">{name}</p>
                <p class="cost" data-served={served.to_string()} data-cost={totals.map(|totals| totals.cost.to_string())}>
                    {headline}
                </p>
                {cost_change(&session)}
                <p class={classes!("remark", flaw.as_ref().map(|_| "flaw"))}>{flaw.or(gap).or(best).unwrap_or_default()}</p>
                <Segmented<Showing> label="Plan on show" {options} value={showing}
                    on_change={session.callback(Session::show)} />
            </div>
            if let Some(totals) = totals.filter(|_| problem.chooses_speeds()) { {split(problem, &totals)} }
            <dl class="quantities">{for quantities}</dl>
        </section>
    }
}

/// What the last step did to the cost, such as "+£137.20".
pub fn cost_change(state: &State) -> Html {
    let Some(change) = state.cost_change() else { return Html::default() };
    let (class, sign) = if change > 0.0 { ("up", '+') } else { ("down", '−') };
    let amount = text::cost(&state.instance.problem, change.abs());
    html! { <p class={classes!("cost-change", class)}>{format!("{sign}{amount}")}</p> }
}

fn gap(problem: &Problem, benchmark: &Benchmark, totals: Option<Totals>) -> String {
    let cost = text::cost(problem, benchmark.best_cost);
    match totals.map(|totals| benchmark.gap(totals.cost)) {
        None => format!("The published best is {cost}"),
        Some(gap @ 0.005..) => format!("{gap:.2}% above the published best, {cost}"),
        Some(gap @ ..=-0.005) => format!("{:.2}% below the published best, {cost}", -gap),
        Some(_) => format!("Level with the published best, {cost}"),
    }
}

fn cost_name(problem: &Problem) -> &'static str {
    let has_prices = |kind: &VehicleType| kind.fixed_cost != 0.0 || kind.cost_per_distance != 1.0;
    match problem.objective {
        Objective::Prp => "Cost",
        Objective::Distance if problem.fleet.iter().any(has_prices) => "Cost",
        Objective::Distance if problem.units == Units::Physical => "Distance in metres",
        Objective::Distance => "Distance",
        Objective::Fcvrp(_) => "Fuel cost (FCVRP)",
        Objective::Emvrp(_) => "Distance × weight (EMVRP)",
    }
}

/// The cost as a bar of its parts.
fn split(problem: &Problem, totals: &Totals) -> Html {
    // Rounded one by one, the parts could miss their sum by a penny.
    let pence = |pounds: f64| (100.0 * pounds).round() / 100.0;
    let [wages, carbon, fixed] = [totals.wages, totals.carbon_cost, totals.fixed_cost].map(pence);
    let fuel = pence(totals.cost) - wages - carbon - fixed;
    let parts = [("Fuel", fuel), ("Carbon", carbon), ("Wages", wages), ("Vehicles", fixed)];
    let parts =
        parts.iter().filter(|(name, amount)| matches!(*name, "Fuel" | "Wages") || *amount > 0.0);
    let bars = parts.clone().map(|(name, amount)| {
        html! { <span class={name.to_lowercase()} style={format!("flex-grow: {amount}")} /> }
    });
    let labels = parts.map(|&(name, amount)| {
        html! { <div class={name.to_lowercase()}><dt>{name}</dt><dd>{text::cost(problem, amount)}</dd></div> }
    });
    html! {
        <div class="split">
            <div class="split-bar" aria-hidden="true">{for bars}</div>
            <dl>{for labels}</dl>
        </div>
    }
}

/// Each figure with the words that follow it.
type Quantities = Vec<(&'static str, String)>;

fn quantities(problem: &Problem, totals: &Totals) -> Quantities {
    let vehicles =
        (if totals.vehicles == 1 { "vehicle" } else { "vehicles" }, totals.vehicles as f64);
    let quantities = match problem.units {
        Units::Physical => {
            vec![
                ("litres", totals.litres),
                ("kg CO₂", totals.co2),
                ("km", totals.distance / 1000.0),
                vehicles,
            ]
        }
        Units::Plain => vec![("distance", totals.distance), ("time", totals.duration), vehicles],
    };
    quantities.into_iter().map(|(unit, value)| (unit, text::number(value, 0))).collect()
}

/// The figures of the problem, which are shown until there is a plan.
fn task(problem: &Problem) -> Quantities {
    let fits = if problem.is_mixed() { "fit in the largest" } else { "fit in a vehicle" };
    let mut task = vec![
        ("to deliver", text::load(problem, problem.total_demand())),
        (fits, text::load(problem, problem.largest_capacity())),
    ];
    if problem.chooses_speeds() {
        task.push(("a litre of fuel", text::cost(problem, problem.prices.fuel_per_litre)));
        task.push(("an hour in wages", text::cost(problem, problem.prices.wage_per_hour)));
    }
    task
}
