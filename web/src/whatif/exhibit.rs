//! Borrowing the map for a plan that is not the search's.

use yew::prelude::*;

use crate::session::{Exhibit, use_session};

/// Shows a plan whenever it changes, and gives the map back when the view has none or is left.
#[hook]
pub fn use_exhibit(exhibit: Option<Exhibit>) {
    let session = use_session();
    use_effect_with(exhibit, move |exhibit| {
        let exhibit = exhibit.clone();
        if exhibit.is_some() {
            session.show_plan(exhibit.clone());
        }
        // Something else may have taken the map since, and must keep it.
        move || {
            if exhibit.is_some() && session.now().exhibit == exhibit {
                session.show_plan(None);
            }
        }
    });
}
