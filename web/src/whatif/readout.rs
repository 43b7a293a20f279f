//! The figures that answer a change: the two best speeds, and what the plan now costs and emits.

use greenroute::internal::model::{CostCoefficients, KMH, Problem, Totals};
use yew::prelude::*;

use crate::session::State;
use crate::text;
use crate::whatif::compare::{Measure, relative_change};
use crate::whatif::tile::tile;

pub fn readout(state: &State) -> Html {
    let (problem, plan) = (&state.instance.problem, state.plan());
    let pin = state.experiments.pin.as_ref().filter(|pin| pin.instance.name == state.instance.name);
    let left_out = plan.unserved(problem);
    let is_whole = !plan.routes.is_empty() && left_out == 0;

    let speed =
        |subscript: &'static str, least: &'static str, pick: fn(CostCoefficients) -> f64| {
            let name = html! { <>{"v"}<sub>{subscript}</sub>{"* least "}{least}</> };
            let of = |problem: &Problem| pick(problem.costs(0)) * KMH;
            let was = pin.map(|pin| text::number(of(&pin.instance.problem), 1));
            let now = text::number(of(problem), 1);
            let note = was.filter(|was| *was != now).map(|was| format!("was {was}"));
            tile(name, html! { <>{now}<small>{" km/h"}</small></> }, note)
        };
    let totals = Totals::of_plan(problem, &plan);
    let pinned =
        pin.map(|pin| (&pin.instance.problem, Totals::of_plan(&pin.instance.problem, &pin.plan)));
    let figure = |measure: Measure| {
        let before = pinned.filter(|(pinned, _)| is_whole && measure.can_compare(pinned, problem));
        let note = before.and_then(|(_, before)| match measure {
            Measure::Vehicles => {
                (before.vehicles != totals.vehicles).then(|| format!("was {}", before.vehicles))
            }
            _ => relative_change(measure.of(&before), measure.of(&totals)),
        });
        let value =
            if is_whole { measure.text(problem, measure.of(&totals)) } else { "–".into() };
        tile(measure.name().into(), value.into(), note)
    };
    let warning = match (plan.routes.len(), left_out) {
        _ if state.run.playing || state.run.busy || state.run.frame.position.step > 0 => None,
        (0, _) => None,
        (_, 1..) => {
            Some(format!("The routes now leave out {}.", text::count(left_out, "customer")))
        }
        _ => (!plan.is_on_time()).then(|| "These routes now run late, even at top speed.".into()),
    };
    html! {
        <div class="readout">
            <dl>
                if problem.is_mixed() {
                    {figure(Measure::Vehicles)}
                } else if problem.chooses_speeds() {
                    {speed("F", "fuel", |costs| costs.fuel_speed)}
                    {speed("FD", "cost", |costs| costs.cruise_speed)}
                }
                {figure(Measure::Cost)}
                {figure(if problem.chooses_speeds() { Measure::Co2 } else { Measure::Distance })}
            </dl>
            if let Some(warning) = warning {
                <p class="warning" role="status">{warning}{" Re-solve to mend that."}</p>
            }
        </div>
    }
}
