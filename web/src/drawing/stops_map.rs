//! A small map of an instance's stops, with no plan.

use std::rc::Rc;

use greenroute::internal::geography::Layout;
use greenroute::internal::model::Instance;
use yew::prelude::*;

use super::figure::PictureView;
use super::map::{Basemap, Camera, MapContent, MapGeometry};
use super::{Drawing, Picture, Same, Scene, Viewport};

#[derive(PartialEq, Properties)]
pub struct StopsMapProps {
    pub instance: Same<Instance>,
}

#[component]
pub fn StopsMap(props: &StopsMapProps) -> Html {
    let shown = use_memo(props.instance.clone(), |instance| {
        let content =
            MapContent::of(instance.0.clone(), Layout::of(instance).into(), Rc::default());
        (content.credit(), Drawing::of(StopsPicture(content)))
    });
    html! {
        <div class="stops-map">
            <PictureView label="Map of the stops" picture={shown.1.clone()} />
            <p class="hint">{shown.0.unwrap_or_default()}</p>
        </div>
    }
}

struct StopsPicture(MapContent);

impl Picture for StopsPicture {
    fn scene(&self, viewport: &Viewport) -> Scene {
        let (layout, viewport) = (&self.0.layout, Viewport { em: 0.8 * viewport.em, ..*viewport });
        let (camera, basemap) = (Camera::fitting(&layout.points), Basemap::of(layout));
        let mut scene = basemap.scene(&viewport, camera.transform(&viewport));
        let covered = basemap.scale_area(&viewport);
        let stops = MapGeometry::new(&self.0, &camera, viewport).scene(covered.as_slice());
        scene.clipped(viewport.area(), stops);
        scene
    }
}
