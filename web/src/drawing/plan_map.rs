//! A map of any plan, apart from the run.

use std::rc::Rc;

use greenroute::internal::geography::Layout;
use greenroute::internal::model::{Instance, Plan};
use yew::prelude::*;

use super::colour::Theme;

use super::map::{MapContent, MapView, slide_of_map};
use super::saving::save_buttons;
use crate::session::{Focus, Gesture, use_session};

#[derive(Properties)]
pub struct PlanMapProps {
    pub instance: Rc<Instance>,
    pub layout: Rc<Layout>,
    pub plan: Rc<Plan>,
    /// The arcs that this plan has too are faded.
    #[prop_or_default]
    pub other: Option<Rc<Plan>>,
    /// For the slide.
    #[prop_or_default]
    pub title: AttrValue,
}

impl PlanMapProps {
    fn content(&self) -> MapContent {
        let content = MapContent::of(self.instance.clone(), self.layout.clone(), self.plan.clone());
        MapContent { other: self.other.clone(), ..content }
    }
}

/// A derived comparison would look through the whole distance matrix.
impl PartialEq for PlanMapProps {
    fn eq(&self, other: &Self) -> bool {
        self.content() == other.content() && self.title == other.title
    }
}

#[component]
pub fn PlanMap(props: &PlanMapProps) -> Html {
    let session = use_session();
    let (hover, selection, framing) =
        (use_state_eq(|| None), use_state_eq(|| None), use_state_eq(|| None));
    let exists = |focus: &Focus| focus.exists(&props.plan, props.layout.points.len());
    let content = MapContent {
        colouring: session.view.colouring.suited_to(&props.instance.problem),
        hover: hover.filter(exists),
        selection: selection.filter(exists),
        ..props.content()
    };
    let slide = slide_of_map(props.title.to_string(), content.clone(), *framing);
    let on_gesture = move |gesture| {
        if let Gesture::Click { target, .. } = gesture {
            selection.set(target);
        }
    };
    html! {
        <MapView {content} theme={Theme::of(session.ui.dark)} {on_gesture}
            on_hover={move |focus| hover.set(focus)} on_framing={move |moved| framing.set(moved)}>
            {save_buttons(&slide)}
        </MapView>
    }
}
