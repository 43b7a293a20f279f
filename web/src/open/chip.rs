//! The reminder, beside the instance's name, of how its distances are measured.

use greenroute::internal::model::{Metric, Rounding};
use yew::prelude::*;

use super::model_form::ModelForm;
use crate::session::use_session;
use crate::widgets::Modal;

/// Shows itself wherever distances are a choice, and opens the way to change them.
#[component]
pub fn DistanceChip() -> Html {
    let session = use_session();
    let is_open = use_state_eq(|| false);
    let [long, short] = match session.instance.metric {
        Metric::Given => return Html::default(),
        Metric::GreatCircle { detour } => {
            [format!("Great circles × {detour}"), format!("× {detour}")]
        }
        Metric::Euclidean { rounding, .. } => match rounding {
            Rounding::None => ["Distances not rounded", "Exact"],
            Rounding::Nearest => ["Distances rounded to whole numbers", "Whole"],
            Rounding::Truncate1 => ["Distances cut to one decimal", "To 0.1"],
        }
        .map(str::to_owned),
    };
    let set_open = Callback::from({
        let is_open = is_open.clone();
        move |open| is_open.set(open)
    });
    html! {
        <>
            <button class="reading-chip" aria-haspopup="dialog" onclick={set_open.reform(|_| true)}
                title="Change how distances are measured" data-short={short}><span>{long}</span></button>
            if *is_open {
                <Modal title="Objective and distances" on_close={set_open.reform(|()| false)}>
                    <ModelForm />
                </Modal>
            }
        </>
    }
}
