//! The choice of what to minimise, and that objective's own parameters.

use greenroute::internal::formats::Named;
use greenroute::internal::model::{Emvrp, Fcvrp, Objective};
use yew::prelude::*;

use super::answers::Answers;
use crate::widgets::{NumberField, Segmented};

fn title_and_gist(objective: Objective) -> (&'static str, &'static str) {
    match objective {
        Objective::Prp => ("PRP", "Fuel and wages, with a speed chosen for each arc."),
        Objective::Distance => ("Distance", "The distance driven: the classic CVRP or VRPTW."),
        Objective::Fcvrp(_) => ("FCVRP", "Fuel, at a rate that rises with the load on board."),
        Objective::Emvrp(_) => ("EMVRP", "Energy: distance times the weight moved."),
    }
}

pub(super) fn objective_controls(
    buttons: &Answers,
    fields: &Answers,
    chosen: Objective,
    capacity: f64,
) -> Html {
    let choice = |objective: Objective| (objective.name(), title_and_gist(objective).0.into());
    let options: Vec<_> = Objective::all().into_iter().map(choice).collect();
    let on_change = buttons.chooser(move |options, name: &'static str| {
        options.objective =
            if name == chosen.name() { Some(chosen) } else { Objective::named(name) };
    });
    html! {
        <fieldset class="answer">
            <legend>{"What to minimise"}</legend>
            <Segmented<&'static str> label="Objective" {options} value={chosen.name()} {on_change} />
            <p class="hint">{title_and_gist(chosen).1}</p>
            {match chosen {
                Objective::Fcvrp(fuel) => fcvrp_fields(fields, fuel),
                Objective::Emvrp(energy) => emvrp_field(fields, energy, capacity),
                Objective::Prp | Objective::Distance => Html::default(),
            }}
        </fieldset>
    }
}

/// An empty field goes back to the literature's value.
fn fcvrp_fields(answers: &Answers, fuel: Fcvrp) -> Html {
    type Part = fn(&mut Fcvrp) -> &mut f64;
    let parts: [(&'static str, Part); 4] = [
        ("Fuel rate when empty, ρ0", |fuel| &mut fuel.empty_rate),
        ("Fuel rate when full, ρ*", |fuel| &mut fuel.full_rate),
        ("Price of fuel", |fuel| &mut fuel.price),
        ("Cost of a route, h", |fuel| &mut fuel.route_cost),
    ];
    let fields = parts.map(|(label, part)| {
        let (value, usual) = (*part(&mut { fuel }), *part(&mut Fcvrp::default()));
        let on_change = answers.setter(move |options, value: Option<f64>| {
            let mut fuel = fuel;
            *part(&mut fuel) = value.unwrap_or(usual);
            options.objective = Some(Objective::Fcvrp(fuel));
        });
        html! { <NumberField {label} value={Some(value)} is_small={usual > 0.0} placeholder={usual.to_string()} {on_change} /> }
    });
    html! { <div class="fields">{for fields}</div> }
}

fn emvrp_field(answers: &Answers, energy: Emvrp, capacity: f64) -> Html {
    let on_change =
        answers.setter(|options, tare| options.objective = Some(Objective::Emvrp(Emvrp { tare })));
    let usual = Emvrp::default().tare_for(capacity) as f32;
    html! {
        <NumberField label="Weight of the empty vehicle, ω" value={energy.tare}
            placeholder={format!("{usual}, which is 15% of the capacity")} {on_change} />
    }
}
