//! Prices, limits, the fleet and the vehicle. The plan's speeds follow each change at once.

use std::cell::RefCell;
use std::rc::Rc;

use greenroute::internal::model::Instance;
use yew::prelude::*;

use super::change::{Changed, routes_on_show, show_changed, solve_button};
use super::controls::{Controls, Slider};
use super::readout::readout;
use crate::drawing::{Drawing, Figure, FleetFigure, speed_chart};
use crate::open::ModelForm;
use crate::session::parameter::{self, Values, differences, with_values};
use crate::session::{Same, Session, use_session};
use crate::text::sentence;
use crate::widgets::{Icon, TextField, error_line, icon};

/// The routes that a run of changes began with, and the run that the last change opened. A
/// smaller vehicle sheds customers, and this brings them back when it grows again.
type FirstRoutes = Rc<RefCell<Option<(u64, Vec<Vec<usize>>)>>>;

#[component]
pub fn Prices() -> Html {
    let session = use_session();
    let first_routes: FirstRoutes = use_mut_ref(|| None);
    let set_values = use_callback((), {
        let session = session.clone();
        move |values: Values, ()| set_values(&session, &first_routes, &values)
    });
    let refusal = use_state_eq(|| None::<String>);
    use_effect_with(session.run.id, {
        let refusal = refusal.clone();
        move |_| refusal.set(None)
    });
    let reset = session.callback({
        let (set_values, refusal) = (set_values.clone(), refusal.clone());
        move |session, _| refusal.set(set_values.emit(session.experiments.originals.clone()).err())
    });
    let curve = use_memo(Same(session.instance.clone()), |instance| {
        let problem = &instance.problem;
        let draw = || Drawing::of(speed_chart(problem, 0, problem.largest_capacity() / 2.0, None));
        problem.chooses_speeds().then(draw)
    });

    let originals = &session.experiments.originals;
    let controls = Controls { problem: &session.instance.problem, originals, set_values };
    // The types of a mixed fleet have a tab of their own.
    let is_mixed = session.instance.problem.is_mixed();
    let capacity = (!is_mixed).then(|| controls.field(&parameter::CAPACITY));
    let fleet = html! { <div class="fields">{controls.field(&parameter::FLEET)}{capacity}</div> };
    html! {
        <>
            {readout(&session)}
            if let Some(curve) = &*curve {
                <div class="sliders">
                    {controls.slider(&parameter::FUEL_PRICE, Slider { low: 0.2, high: 5.0, step: 0.05 })}
                    {controls.slider(&parameter::WAGE, Slider { low: 0.0, high: 30.0, step: 0.5 })}
                    {controls.slider(&parameter::CARBON_PRICE, Slider { low: 0.0, high: 1000.0, step: 10.0 })}
                    {controls.slider(&parameter::TOP_SPEED, Slider { low: 40.0, high: 130.0, step: 1.0 })}
                </div>
                if is_mixed {
                    <FleetFigure />
                } else {
                    <Figure title="Cost of a km, half laden" picture={curve.clone()} height={9.5} />
                }
                <details>
                    <summary>{"Currency"}</summary>
                    <div class="fields">{currency_field(&session)}<p class="hint">{"No price is converted: set your own."}</p></div>
                </details>
                <details>
                    <summary>{"Fleet and working day"}</summary>
                    <div class="stack">
                        {fleet}
                        <div class="fields">{controls.field(&parameter::LOWEST_SPEED)}</div>
                        {controls.switch(&parameter::FREE_DEPARTURE)}
                    </div>
                </details>
                <details hidden={is_mixed}>
                    <summary>{"Vehicle"}</summary>
                    <div class="sliders">
                        {controls.slider(&parameter::WEIGHT, Slider { low: 1000.0, high: 20_000.0, step: 50.0 })}
                        {controls.slider(&parameter::DRAG, Slider { low: 0.2, high: 1.2, step: 0.01 })}
                        {controls.slider(&parameter::ENGINE, Slider { low: 1.0, high: 16.0, step: 0.1 })}
                    </div>
                    <div class="fields">{for parameter::PHYSICS.iter().map(|parameter| controls.field(parameter))}</div>
                </details>
            } else {
                {fleet}
                <ModelForm />
                <p class="hint">{"Choose the PRP to set prices, speed limits and the vehicle."}</p>
            }
            <div class="actions">
                {error_line(refusal.as_ref())}
                <button onclick={reset} disabled={originals.is_empty()}>
                    {icon(Icon::Reset)}{"Back to defaults"}
                </button>
                {solve_button(&session)}
            </div>
        </>
    }
}

fn currency_field(session: &Session) -> Html {
    let (value, session) = (session.instance.problem.currency.code().to_owned(), session.clone());
    let on_change = move |entry: String| {
        let state = session.now();
        let mut instance = Instance::clone(&state.instance);
        instance.problem.currency = entry.parse().map_err(sentence)?;
        let changed =
            Changed { instance, layout: state.layout.clone(), routes: routes_on_show(&state) };
        // Costs in two currencies cannot be compared.
        show_changed(&session, changed, |experiments| {
            experiments.pin.take_if(|_| experiments.pin_is_automatic);
        })
    };
    html! { <TextField label="Code or symbol" {value} {on_change} /> }
}

fn set_values(
    session: &Session,
    first_routes: &FirstRoutes,
    values: &Values,
) -> Result<(), String> {
    let state = session.now();
    let problem = with_values(&state.instance.problem, values).map_err(|why| sentence(&why))?;
    let original = with_values(&state.instance.problem, &state.experiments.originals)?;
    let originals = differences(&problem, &original);
    let has_moved = state.run.frame.position.step > 0 || state.playback.plan_override.is_some();
    let remembered =
        first_routes.borrow().clone().filter(|&(run, _)| run == state.run.id && !has_moved);
    let routes = remembered.map_or_else(|| routes_on_show(&state), |(_, routes)| routes);
    let instance = Instance { problem, ..(*state.instance).clone() };
    let changed = Changed { instance, layout: state.layout.clone(), routes: routes.clone() };
    show_changed(session, changed, |experiments| {
        if originals.is_empty() && experiments.undo.is_empty() && experiments.pin_is_automatic {
            experiments.pin = None;
        }
        experiments.originals = originals;
    })?;
    first_routes.replace(Some((session.now().run.id, routes)));
    Ok(())
}
