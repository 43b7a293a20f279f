//! The fuel curves of all the vehicle types.

use yew::prelude::*;

use super::{Drawing, Figure, Same, fleet_chart};
use crate::session::use_session;

const NOTE: &str =
    "Each type’s red dot is its vF*, the speed of least fuel. The other is its vFD*.";

#[component]
pub fn FleetFigure() -> Html {
    let instance = Same(use_session().instance.clone());
    let chart = use_memo(instance, |instance| Drawing::of(fleet_chart(&instance.problem)));
    html! { <Figure title="Fuel by type, half laden" note={NOTE} picture={(*chart).clone()} height={10.5} /> }
}
