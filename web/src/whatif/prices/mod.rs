//! Prices, limits, the fleet and the vehicle. The plan's speeds follow each change at once.

mod controls;
mod readout;

use std::cell::RefCell;
use std::rc::Rc;

use crate::session::knob::{self, differences, with_readings};
use controls::{Controls, Slider};
use greenroute::internal::model::Instance;
use yew::prelude::*;

use super::change::{Changed, show_changed, solve_button};
use crate::drawing::{Drawing, Figure, speed_chart};
use crate::open::Reading;
use crate::session::notebook::Readings;
use crate::session::{Same, Session, use_session};
use crate::text::sentence;
use crate::widgets::{Icon, icon};

/// The routes that a run of changes began with, and the run that the last change opened. A
/// smaller vehicle sheds customers, and this brings them back when it grows again.
type Anchor = Rc<RefCell<Option<(u64, Vec<Vec<usize>>)>>>;

#[component]
pub fn Prices() -> Html {
    let session = use_session();
    let anchor: Anchor = use_mut_ref(|| None);
    let turn = use_callback((), {
        let session = session.clone();
        move |readings: Readings, ()| turn(&session, &anchor, &readings)
    });
    let refusal = use_state_eq(|| None::<String>);
    use_effect_with(session.run, {
        let refusal = refusal.clone();
        move |_| refusal.set(None)
    });
    let reset = session.callback({
        let (turn, refusal) = (turn.clone(), refusal.clone());
        move |session, _| refusal.set(turn.emit(session.notebook.originals.clone()).err())
    });
    let curve = use_memo(Same(session.instance.clone()), |instance| {
        let problem = &instance.problem;
        let draw = || Drawing::of(speed_chart(problem, problem.capacity / 2.0, None));
        problem.chooses_speeds().then(draw)
    });

    let originals = &session.notebook.originals;
    let controls = Controls { problem: &session.instance.problem, originals, turn };
    let fleet = html! {
        <div class="fields">{controls.field(&knob::FLEET)}{controls.field(&knob::CAPACITY)}</div>
    };
    html! {
        <>
            {readout::readout(&session)}
            if let Some(curve) = &*curve {
                <div class="sliders">
                    {controls.slider(&knob::FUEL_PRICE, Slider { low: 0.2, high: 5.0, step: 0.05 })}
                    {controls.slider(&knob::WAGE, Slider { low: 0.0, high: 30.0, step: 0.5 })}
                    {controls.slider(&knob::CARBON_PRICE, Slider { low: 0.0, high: 1000.0, step: 10.0 })}
                    {controls.slider(&knob::TOP_SPEED, Slider { low: 40.0, high: 130.0, step: 1.0 })}
                </div>
                <Figure title="Cost of a km, half laden" picture={curve.clone()} height={9.5} />
                <details>
                    <summary>{"Fleet and working day"}</summary>
                    <div class="stack">
                        {fleet}
                        <div class="fields">{controls.field(&knob::LOWEST_SPEED)}</div>
                        {controls.switch(&knob::FREE_DEPARTURE)}
                    </div>
                </details>
                <details>
                    <summary>{"Vehicle"}</summary>
                    <div class="sliders">
                        {controls.slider(&knob::WEIGHT, Slider { low: 1000.0, high: 20_000.0, step: 50.0 })}
                        {controls.slider(&knob::DRAG, Slider { low: 0.2, high: 1.2, step: 0.01 })}
                        {controls.slider(&knob::ENGINE, Slider { low: 1.0, high: 16.0, step: 0.1 })}
                    </div>
                    <div class="fields">{for knob::PHYSICS.iter().map(|knob| controls.field(knob))}</div>
                </details>
            } else {
                {fleet}
                <Reading />
                <p class="hint">{"Choose the PRP to set prices, speed limits and the vehicle."}</p>
            }
            <div class="actions">
                if let Some(refusal) = &*refusal { <p class="error" role="alert">{refusal}</p> }
                <button onclick={reset} disabled={originals.is_empty()}>
                    {icon(Icon::Reset)}{"Back to defaults"}
                </button>
                {solve_button(&session)}
            </div>
        </>
    }
}

fn turn(session: &Session, anchor: &Anchor, readings: &Readings) -> Result<(), String> {
    let state = session.now();
    let problem = with_readings(&state.instance.problem, readings).map_err(|why| sentence(&why))?;
    let original = with_readings(&state.instance.problem, &state.notebook.originals)?;
    let originals = differences(&problem, &original);
    let has_moved = state.frame.position.step > 0 || state.exhibit.is_some();
    let anchored = anchor.borrow().clone().filter(|&(run, _)| run == state.run && !has_moved);
    let routes = anchored.map_or_else(|| state.plan().sequences(), |(_, routes)| routes);
    let instance = Instance { problem, ..(*state.instance).clone() };
    let changed = Changed { instance, layout: state.layout.clone(), routes: routes.clone() };
    show_changed(session, changed, |notebook| {
        if originals.is_empty() && notebook.undo.is_empty() && notebook.pin_is_automatic {
            notebook.pin = None;
        }
        notebook.originals = originals;
    })?;
    anchor.replace(Some((session.now().run, routes)));
    Ok(())
}
