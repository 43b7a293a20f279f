//! Closer looks at the plan on show and at the search behind it.
//!
//! They draw what the solver's events and functions say.

mod chosen_routes;
mod fuel;
mod heat_map;
mod matrix;
mod operators;
mod partition;
mod pool_chart;
mod route_choice;
mod rush_hours;
mod soa_stages;
mod time_diagram;
mod times;
mod tree_chart;

use yew::prelude::*;

use crate::session::{Inspector, use_session};
use crate::widgets::Segmented;

#[component]
pub fn Inspectors() -> Html {
    let session = use_session();
    let speeds = session.instance.problem.chooses_speeds();
    let tabs = [
        (Inspector::Times, "Times"),
        (Inspector::Fuel, if speeds { "Fuel" } else { "Load" }),
        (Inspector::Matrix, "Matrix"),
        (Inspector::Partition, "SP"),
        (Inspector::Operators, "Moves"),
    ];
    let offered = |inspector: Inspector| speeds || inspector != Inspector::Matrix;
    let options = tabs.into_iter().filter(|&(inspector, _)| offered(inspector));
    let options: Vec<_> =
        options.map(|(inspector, name)| (inspector, AttrValue::from(name))).collect();
    let open = Some(session.view.inspector).filter(|&open| offered(open)).unwrap_or_default();
    let on_change = session
        .callback(|session, inspector| session.change_view(|view| view.inspector = inspector));
    html! {
        <div class="inspectors">
            <Segmented<Inspector> label="Inspector" {options} value={open} {on_change} />
            {match open {
                Inspector::Times => html! { <times::Times /> },
                Inspector::Fuel => html! { <fuel::Fuel /> },
                Inspector::Matrix => html! { <matrix::Matrix /> },
                Inspector::Partition => html! { <partition::Partition /> },
                Inspector::Operators => html! { <operators::Operators /> },
            }}
        </div>
    }
}

/// What stands in an inspector that has nothing to show yet.
fn nothing_yet(why: &'static str) -> Html {
    html! { <p class="nothing-yet">{why}</p> }
}
