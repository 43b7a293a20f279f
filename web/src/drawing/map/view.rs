//! A map on the page. It knows only its properties, so there can be several.

use greenroute::internal::geography::World;
use web_sys::Element;
use yew::prelude::*;

use super::controls::{map_canvases, zoom_buttons};
use super::pointer::{Input, Pointer};
use super::world::fetch_world;
use super::{Basemap, Camera, MapContent, MapGeometry, Transform};
use crate::drawing::colour::Theme;
use crate::drawing::geometry::{Point, Rect, minus};
use crate::drawing::legend_item::legend_item;
use crate::drawing::surface::{Surface, SurfaceObserver, area_of};
use crate::drawing::tooltip::tooltip;
use crate::session::{Focus, Framing, Gesture};

/// Up to this many stops, the page says where each one is drawn, for tests to point at.
const LISTED_STOPS: usize = 50;

/// Above this many stops the routes are slow to paint, so a drag slides their picture along
/// instead, by up to this part of the map's width.
const QUICK_STOPS: usize = 300;
const LONGEST_SLIDE: f64 = 0.25;

#[derive(PartialEq, Properties)]
pub struct MapViewProps {
    pub content: MapContent,
    pub theme: Theme,
    /// Whether a drag that begins on a stop drags it.
    #[prop_or_default]
    pub drags: bool,
    /// Whether the camera stays put when the layout changes, as it must while it is edited.
    #[prop_or_default]
    pub editing: bool,
    /// Where the camera starts, and where it goes whenever this changes.
    #[prop_or_default]
    pub framing: Option<Framing>,
    pub on_hover: Callback<Option<Focus>>,
    pub on_gesture: Callback<Gesture>,
    /// Called when the user has stopped panning or zooming.
    pub on_framing: Callback<Option<Framing>>,
    /// Controls for the top left corner.
    #[prop_or_default]
    pub children: Html,
}

pub enum MapMessage {
    Resized(Option<Surface>),
    Input(Input),
    /// The world map has come, or has failed to.
    World(bool),
}

type Backdrop = (Surface, Transform, Theme);

pub struct MapView {
    viewport: NodeRef,
    /// The land has a canvas of its own, since it changes far less often than the routes.
    canvases: [NodeRef; 2],
    surface: Option<Surface>,
    observer: Option<SurfaceObserver>,
    basemap: Basemap,
    lacks_world: bool,
    pointer: Pointer,
    reported: Option<Framing>,
    basemap_painted: Option<Backdrop>,
    routes_painted: Option<(MapContent, Vec<Rect>, Backdrop)>,
}

impl Component for MapView {
    type Message = MapMessage;
    type Properties = MapViewProps;

    fn create(context: &Context<Self>) -> Self {
        let (layout, framing) = (&context.props().content.layout, context.props().framing);
        Self {
            viewport: NodeRef::default(),
            canvases: Default::default(),
            surface: None,
            observer: None,
            basemap: basemap_of(context),
            lacks_world: false,
            pointer: Pointer::new(Camera::fitting(&layout.points).framed(framing)),
            reported: framing,
            basemap_painted: None,
            routes_painted: None,
        }
    }

    fn changed(&mut self, context: &Context<Self>, old: &MapViewProps) -> bool {
        let (props, layout) = (context.props(), &context.props().content.layout);
        if *layout != old.content.layout && **layout != *old.content.layout {
            (self.basemap, self.basemap_painted) = (basemap_of(context), None);
            self.lacks_world = false;
            if !props.editing || self.left_behind(props) {
                self.pointer = Pointer::new(Camera::fitting(&layout.points).framed(props.framing));
            }
        }
        if props.framing != old.framing && props.framing != self.reported {
            (self.pointer.camera, self.reported) =
                (self.pointer.camera.framed(props.framing), props.framing);
        }
        // In another plan, the same route and leg are another arc, which the pointer is not on.
        let replanned = self.pointer.position.is_some() && props.content.plan != old.content.plan;
        let lost = |focus: &mut Focus| {
            !focus.exists(&props.content.plan, layout.points.len())
                || (replanned && matches!(focus, Focus::Arc { .. }))
        };
        if self.pointer.pointed.take_if(lost).is_some() {
            props.on_hover.emit(None);
        }
        self.pointer.dragged.take_if(|stop| !props.drags || *stop >= layout.points.len());
        true
    }

    fn update(&mut self, context: &Context<Self>, message: MapMessage) -> bool {
        let (props, before) =
            (context.props(), (self.pointer.pointed, self.pointer.camera, self.pointer.dragged));
        let input = match message {
            MapMessage::Resized(surface) => {
                return std::mem::replace(&mut self.surface, surface) != surface;
            }
            MapMessage::World(has_come) => {
                (self.basemap, self.lacks_world) = (Basemap::of(&props.content.layout), !has_come);
                (self.basemap_painted, self.routes_painted) = (None, None);
                return true;
            }
            MapMessage::Input(input) => input,
        };
        let Some(surface) = self.surface else { return false };
        let gesture = self.pointer.handle(input, &props.content, surface.viewport(), props.drags);
        if self.pointer.pointed != before.0 {
            props.on_hover.emit(self.pointer.pointed);
        }
        gesture.into_iter().for_each(|gesture| props.on_gesture.emit(gesture));
        let idle = matches!(input, Input::Slide { .. })
            && self.pointer.pointed.is_none()
            && before.2.is_none();
        !idle || before != (self.pointer.pointed, self.pointer.camera, self.pointer.dragged)
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let MapViewProps { content, theme, children, .. } = context.props();
        let geometry = self.geometry(content);
        let tip = geometry.as_ref().map(|geometry| {
            let tip = self.pointer.pointed.and_then(|focus| geometry.tip(focus));
            let quiet = self.pointer.dragged.is_some() && self.pointer.position.is_some();
            let tip =
                tip.as_ref().filter(|_| !quiet).map(|(tip, _)| (tip, self.pointer.place(geometry)));
            tooltip(tip, geometry.viewport.size)
        });
        let stops =
            geometry.filter(|geometry| geometry.points.len() <= LISTED_STOPS).map(|geometry| {
                geometry
                    .points
                    .iter()
                    .map(|[x, y]| format!("{x:.1},{y:.1}"))
                    .collect::<Vec<_>>()
                    .join(" ")
            });
        let state = classes!(
            "map",
            self.pointer.pointed.map(|_| "pointing"),
            self.pointer.is_pressing().then_some("pressed"),
            context.props().editing.then_some("editing")
        );
        let send = context.link().callback(MapMessage::Input);
        let [arc_legend, mark_legend] = [content.arc_legend(), content.mark_legend()]
            .map(|items| items.iter().map(|item| legend_item(item, *theme)).collect::<Vec<_>>());
        html! {
            <div class={state} data-stops={stops}>
                <div class="map-frame">
                    {map_canvases(&self.viewport, &self.canvases, content.summary(), &send)}
                    <div class="map-corner map-tools">{children.clone()}</div>
                    {zoom_buttons(&send, self.pointer.camera.framing().is_none())}
                    <div class="map-corner map-notes">
                        if !mark_legend.is_empty() { <ul class="key-list" aria-label="Marks">{for mark_legend}</ul> }
                        if let Some(note) = content.layout.note() { <p class="note">{note}</p> }
                        if self.lacks_world { <p class="note">{"The world map did not load."}</p> }
                        if let Some(credit) = content.credit() { <p>{credit}</p> }
                    </div>
                    {tip.unwrap_or_default()}
                </div>
                <ul class="key-list map-legend" aria-label="Legend">{for arc_legend}</ul>
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        if first {
            self.observer =
                SurfaceObserver::new(&self.viewport, context.link().callback(MapMessage::Resized));
        }
        self.paint(context.props());
        let framing = self.pointer.camera.framing();
        if !self.pointer.is_pressing() && std::mem::replace(&mut self.reported, framing) != framing
        {
            context.props().on_framing.emit(framing);
        }
    }
}

/// The land of the layout on show. If that needs the world map, a message follows when it has come.
fn basemap_of(context: &Context<MapView>) -> Basemap {
    let layout = &context.props().content.layout;
    if layout.needs_world() && World::get().is_none() {
        context.link().send_future(async { MapMessage::World(fetch_world().await) });
    }
    Basemap::of(layout)
}

impl MapView {
    fn geometry<'a>(&self, content: &'a MapContent) -> Option<MapGeometry<'a>> {
        Some(MapGeometry::new(content, &self.pointer.camera, self.surface?.viewport()))
    }

    /// Whether the new layout is another instance's rather than an edit of the one on show: an edit
    /// adds, moves or deletes one stop and leaves the others where they are.
    fn left_behind(&self, props: &MapViewProps) -> bool {
        let Some((old, ..)) = &self.routes_painted else { return true };
        let (old, new) = (&old.layout.points, &props.content.layout.points);
        let kept = new.iter().filter(|point| old.contains(point)).count();
        kept + 1 < old.len().max(new.len())
    }

    fn paint(&mut self, props: &MapViewProps) {
        let Some(surface) = self.surface else { return };
        let (viewport, theme) = (surface.viewport(), props.theme);
        let backdrop = (surface, self.pointer.camera.transform(&viewport), theme);
        if self.basemap_painted.replace(backdrop) != Some(backdrop) {
            surface.paint(&self.canvases[0], &self.basemap.scene(&viewport, backdrop.1), theme);
        }
        let slide = self.slide(&props.content, backdrop);
        surface.place(&self.canvases[1], slide.unwrap_or_default());
        if slide.is_some() {
            return;
        }

        let mut covered = self.covered_areas();
        covered.extend(self.basemap.scale_area(&viewport));
        let geometry = MapGeometry::new(&props.content, &self.pointer.camera, viewport);
        let dragged = self.pointer.dragged.map(|stop| (stop, self.pointer.place(&geometry)));
        // The dragged stop covers a little of the map too, and so a change in it repaints.
        covered.extend(dragged.map(|(_, at)| Rect::new(at, [0.0; 2])));
        let wanted = (props.content.clone(), covered, backdrop);
        if self.routes_painted.as_ref() != Some(&wanted) {
            let mut scene = geometry.scene(&wanted.1);
            dragged.into_iter().for_each(|(stop, at)| geometry.draw_dragged(&mut scene, stop, at));
            surface.paint(&self.canvases[1], &scene, theme);
            self.routes_painted = Some(wanted);
        }
    }

    /// How far to slide the routes as they were painted, if that will do for now.
    fn slide(&self, content: &MapContent, (surface, transform, theme): Backdrop) -> Option<Point> {
        let (old, _, (old_surface, old_transform, old_theme)) = self.routes_painted.as_ref()?;
        let is_dragged = self.pointer.is_pressing() && self.pointer.dragged.is_none();
        let looks_alike = old.layout == content.layout
            && (*old_surface, old_transform.scale, *old_theme) == (surface, transform.scale, theme);
        let by = transform.to_pixels(old_transform.to_plane([0.0; 2]));
        let is_near = by[0].hypot(by[1]) <= LONGEST_SLIDE * surface.viewport().size[0];
        (content.layout.points.len() > QUICK_STOPS && is_dragged && looks_alike && is_near)
            .then_some(by)
    }

    /// Where the controls and notes in the corners hide the map.
    fn covered_areas(&self) -> Vec<Rect> {
        let Some(viewport) = self.viewport.cast::<Element>() else { return Vec::new() };
        let origin = area_of(&viewport).min;
        let siblings = |first| std::iter::successors(first, Element::next_element_sibling);
        let corners = siblings(viewport.next_element_sibling())
            .filter(|next| next.class_name().contains("map-corner"));
        let areas = corners
            .flat_map(|corner| siblings(corner.first_element_child()))
            .map(|part| area_of(&part));
        areas.map(|area| Rect::new(minus(area.min, origin), area.size())).collect()
    }
}
