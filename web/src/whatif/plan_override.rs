//! Showing a plan that is not the search's.

use yew::prelude::*;

use crate::session::{PlanOverride, use_session_effect};

/// Shows a plan whenever it changes, and gives the map back when the view has none or is left.
#[hook]
pub fn use_plan_override(plan_override: Option<PlanOverride>) {
    use_session_effect(plan_override, |session, plan_override| {
        let plan_override = plan_override.clone();
        if plan_override.is_some() {
            session.show_plan(plan_override.clone());
        }
        // Something else may have taken the map since, and must keep it.
        move || {
            if plan_override.is_some() && session.now().playback.plan_override == plan_override {
                session.show_plan(None);
            }
        }
    });
}
