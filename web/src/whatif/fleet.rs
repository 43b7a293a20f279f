//! The fleet's vehicle types. The routes on show take the cheapest vehicles after each change.

use greenroute::internal::generate::example_fleet;
use greenroute::internal::model::{Instance, Objective, Problem, Units, VehicleType};
use yew::prelude::*;

use super::change::{Changed, routes_on_show, show_changed, solve_button};
use super::controls::number_field;
use super::readout::readout;
use crate::drawing::{FleetFigure, vehicle_label};
use crate::open::fleet_button;
use crate::session::parameter::{self, Parameter, without_vehicle_values};
use crate::session::{Session, use_session};
use crate::text::{self, sentence};
use crate::widgets::{Setter, TextField, error_line};

const ILLUSTRATIVE: &str = "The lorry is the paper’s. The van, the heavy lorry and the costs of a \
    route are illustrative: put in your own figures.";

#[component]
pub fn Fleet() -> Html {
    let session = use_session();
    let refusal = use_state_eq(|| None::<(u64, String)>);
    let set_fleet = session.callback({
        let refusal = refusal.setter();
        move |session, fleet| {
            refusal.set(set_fleet(session, fleet).err().map(|why| (session.run.id, why)))
        }
    });
    let problem = &session.instance.problem;
    let is_physical = problem.units == Units::Physical;
    let mut offers =
        if is_physical { example_fleet().to_vec() } else { problem.fleet[..1].to_vec() };
    // Outside the PRP a cost is not in pounds.
    offers
        .iter_mut()
        .filter(|_| is_physical && !problem.chooses_speeds())
        .for_each(|kind| kind.fixed_cost = 0.0);
    let add = |offer: &VehicleType| {
        let label = if is_physical {
            format!("+ {}", text::capitalised(&offer.name))
        } else {
            "+ Another type".into()
        };
        let fleet = with_added(problem, offer.clone());
        html! { <button onclick={set_fleet.reform(move |_| fleet.clone())}>{label}</button> }
    };
    let all_three = offers.clone();
    html! {
        <>
            {readout(&session)}
            if is_physical && !problem.is_mixed() {
                <button onclick={set_fleet.reform(move |_| all_three.clone())}>
                    {"Try a van, the lorry and a heavy lorry"}
                </button>
            }
            <div class="vehicle-types">{for problem.vehicle_types().map(|kind| type_form(&session, kind, &set_fleet))}</div>
            <div class="row add-types" role="group" aria-label="Add a vehicle type">
                {for offers.iter().map(add)}
                {fleet_button(&session)}
            </div>
            if is_physical {
                <p class="hint">{ILLUSTRATIVE}</p>
            }
            if problem.chooses_speeds() {
                <FleetFigure />
            }
            <div class="actions">
                {error_line(refusal.as_ref().filter(|(run, _)| *run == session.run.id).map(|(_, why)| why))}
                {solve_button(&session)}
            </div>
        </>
    }
}

fn type_form(session: &Session, kind: usize, set_fleet: &Callback<Vec<VehicleType>>) -> Html {
    let problem = &session.instance.problem;
    let VehicleType { name, count, capacity, .. } = &problem.fleet[kind];
    let field = |parameter: &Parameter| {
        let write = parameter.write;
        number_field(
            problem,
            kind,
            parameter,
            setter(session, move |problem, value| write(problem, kind, value)),
        )
    };
    let rename = setter(session, move |problem, name: String| {
        problem.fleet[kind].name = name.trim().to_owned();
        Ok(())
    });
    let mut others = problem.fleet.clone();
    others.remove(kind);
    let in_use = session.plan().routes.iter().filter(|route| route.vehicle_type == kind).count();
    let of = count.map(|count| format!(" of {count}")).unwrap_or_default();
    let physics = [&parameter::WEIGHT, &parameter::DRAG, &parameter::ENGINE]
        .into_iter()
        .chain(parameter::PHYSICS);
    // Removing a type closes the forms, whose places it shifts.
    html! {
        <details key={format!("{kind} of {}", problem.fleet.len())} name="vehicle-type" aria-label={text::vehicle_name(problem, kind)}>
            <summary>
                {vehicle_label(session, kind)}
                <span class="hint">{format!("{} · {in_use}{of} in use", text::load(problem, *capacity))}</span>
            </summary>
            <div class="fields">
                <TextField label="Name" value={name.clone()} placeholder={problem.type_name(kind)} on_change={rename} />
                {for [&parameter::COUNT, &parameter::CAPACITY, &parameter::FIXED_COST].map(field)}
                if problem.objective == Objective::Distance {
                    {field(&parameter::DISTANCE_COST)}
                }
                if problem.units == Units::Physical {
                    {for physics.map(field)}
                }
                <button disabled={others.is_empty()} onclick={set_fleet.reform(move |_| others.clone())}>
                    {"Remove this type"}
                </button>
            </div>
        </details>
    }
}

/// The fleet with one more type, under a name that no other has.
fn with_added(problem: &Problem, mut added: VehicleType) -> Vec<VehicleType> {
    let stem = std::mem::take(&mut added.name);
    if !stem.is_empty() {
        let mut names =
            (1..).map(|copy| if copy == 1 { stem.clone() } else { format!("{stem} {copy}") });
        added.name = names.find(|name| problem.type_named(name).is_none()).unwrap_or_default();
    }
    problem.fleet.iter().cloned().chain([added]).collect()
}

fn setter<Value>(
    session: &Session,
    write: impl Fn(&mut Problem, Value) -> Result<(), String> + 'static,
) -> Setter<Value> {
    let session = session.clone();
    Callback::from(move |value| change(&session, |problem| write(problem, value)))
}

fn set_fleet(session: &Session, fleet: Vec<VehicleType>) -> Result<(), String> {
    change(session, |problem| {
        problem.fleet = fleet;
        Ok(())
    })
}

fn change(
    session: &Session,
    write: impl FnOnce(&mut Problem) -> Result<(), String>,
) -> Result<(), String> {
    let state = session.now();
    let mut instance = Instance::clone(&state.instance);
    write(&mut instance.problem).map_err(|why| sentence(&why))?;
    let changed =
        Changed { instance, layout: state.layout.clone(), routes: routes_on_show(&state) };
    // "Back to defaults" could no longer tell which type a vehicle's first values were for.
    show_changed(session, changed, |experiments| without_vehicle_values(&mut experiments.originals))
}
