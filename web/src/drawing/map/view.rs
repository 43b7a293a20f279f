//! A map on the page. It knows only its properties, so there can be several.

use web_sys::Element;
use yew::prelude::*;

use super::controls::{listening_sheet, zoom_buttons};
use super::hand::{Hand, Input};
use super::{Camera, Land, Lens, MapContent, Sketch};
use crate::drawing::geometry::{Point, Rect, minus};
use crate::drawing::ink::Theme;
use crate::drawing::key_item::key_item;
use crate::drawing::surface::{Surface, Watcher, area_of};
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
    /// Whether a drag that begins on a stop carries it.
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
    /// Hears where the camera has come to rest.
    pub on_framing: Callback<Option<Framing>>,
    /// Controls for the top left corner.
    #[prop_or_default]
    pub children: Html,
}

pub enum Message {
    Resized(Option<Surface>),
    Input(Input),
}

type Backdrop = (Surface, Lens, Theme);

pub struct MapView {
    sheet: NodeRef,
    /// The land has a canvas of its own, since it changes far less often than the routes.
    canvases: [NodeRef; 2],
    surface: Option<Surface>,
    watcher: Option<Watcher>,
    land: Land,
    hand: Hand,
    reported: Option<Framing>,
    land_painted: Option<Backdrop>,
    routes_painted: Option<(MapContent, Vec<Rect>, Backdrop)>,
}

impl Component for MapView {
    type Message = Message;
    type Properties = MapViewProps;

    fn create(context: &Context<Self>) -> Self {
        let (layout, framing) = (&context.props().content.layout, context.props().framing);
        Self {
            sheet: NodeRef::default(),
            canvases: Default::default(),
            surface: None,
            watcher: None,
            land: Land::of(layout),
            hand: Hand::new(Camera::fitting(&layout.points).framed(framing)),
            reported: framing,
            land_painted: None,
            routes_painted: None,
        }
    }

    fn changed(&mut self, context: &Context<Self>, old: &MapViewProps) -> bool {
        let (props, layout) = (context.props(), &context.props().content.layout);
        if *layout != old.content.layout && **layout != *old.content.layout {
            (self.land, self.land_painted) = (Land::of(layout), None);
            if !props.editing || self.left_behind(props) {
                self.hand = Hand::new(Camera::fitting(&layout.points).framed(props.framing));
            }
        }
        if props.framing != old.framing && props.framing != self.reported {
            (self.hand.camera, self.reported) =
                (self.hand.camera.framed(props.framing), props.framing);
        }
        // In another plan, the same route and leg are another arc, which the pointer is not on.
        let replanned = self.hand.pointer.is_some() && props.content.plan != old.content.plan;
        let lost = |focus: &mut Focus| {
            !focus.exists(&props.content.plan, layout.points.len())
                || (replanned && matches!(focus, Focus::Arc { .. }))
        };
        if self.hand.pointed.take_if(lost).is_some() {
            props.on_hover.emit(None);
        }
        self.hand.carried.take_if(|stop| !props.drags || *stop >= layout.points.len());
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let (props, before) =
            (context.props(), (self.hand.pointed, self.hand.camera, self.hand.carried));
        let input = match message {
            Message::Resized(surface) => {
                return std::mem::replace(&mut self.surface, surface) != surface;
            }
            Message::Input(input) => input,
        };
        let Some(surface) = self.surface else { return false };
        let gesture = self.hand.take(input, &props.content, surface.sheet(), props.drags);
        if self.hand.pointed != before.0 {
            props.on_hover.emit(self.hand.pointed);
        }
        gesture.into_iter().for_each(|gesture| props.on_gesture.emit(gesture));
        let idle = matches!(input, Input::Slide { .. })
            && self.hand.pointed.is_none()
            && before.2.is_none();
        !idle || before != (self.hand.pointed, self.hand.camera, self.hand.carried)
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let MapViewProps { content, theme, children, .. } = context.props();
        let sketch = self.sketch(content);
        let tip = sketch.as_ref().map(|sketch| {
            let tip = self.hand.pointed.and_then(|focus| sketch.tip(focus));
            let quiet = self.hand.carried.is_some() && self.hand.pointer.is_some();
            let tip =
                tip.as_ref().filter(|_| !quiet).map(|(tip, _)| (tip, self.hand.place(sketch)));
            tooltip(tip, sketch.sheet.size)
        });
        let stops = sketch.filter(|sketch| sketch.points.len() <= LISTED_STOPS).map(|sketch| {
            sketch
                .points
                .iter()
                .map(|[x, y]| format!("{x:.1},{y:.1}"))
                .collect::<Vec<_>>()
                .join(" ")
        });
        let state = classes!(
            "map",
            self.hand.pointed.map(|_| "pointing"),
            self.hand.is_pressing().then_some("pressed"),
            context.props().editing.then_some("editing")
        );
        let send = context.link().callback(Message::Input);
        let [arc_keys, passing_keys] = [content.arc_keys(), content.passing_keys()]
            .map(|keys| keys.iter().map(|key| key_item(key, *theme)).collect::<Vec<_>>());
        html! {
            <div class={state} data-stops={stops}>
                <div class="map-frame">
                    {listening_sheet(&self.sheet, &self.canvases, content.summary(), &send)}
                    <div class="map-corner map-tools">{children.clone()}</div>
                    {zoom_buttons(&send, self.hand.camera.framing().is_none())}
                    <div class="map-corner map-notes">
                        if !passing_keys.is_empty() { <ul class="key-list" aria-label="Marks">{for passing_keys}</ul> }
                        if let Some(note) = content.layout.note() { <p class="note">{note}</p> }
                        if let Some(credit) = content.credit() { <p>{credit}</p> }
                    </div>
                    {tip.unwrap_or_default()}
                </div>
                <ul class="key-list map-legend" aria-label="Legend">{for arc_keys}</ul>
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        if first {
            self.watcher = Watcher::new(&self.sheet, context.link().callback(Message::Resized));
        }
        self.paint(context.props());
        let framing = self.hand.camera.framing();
        if !self.hand.is_pressing() && std::mem::replace(&mut self.reported, framing) != framing {
            context.props().on_framing.emit(framing);
        }
    }
}

impl MapView {
    fn sketch<'a>(&self, content: &'a MapContent) -> Option<Sketch<'a>> {
        Some(Sketch::new(content, &self.hand.camera, self.surface?.sheet()))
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
        let (sheet, theme) = (surface.sheet(), props.theme);
        let backdrop = (surface, self.hand.camera.lens(&sheet), theme);
        if self.land_painted.replace(backdrop) != Some(backdrop) {
            surface.paint(&self.canvases[0], &self.land.scene(&sheet, backdrop.1), theme);
        }
        let slide = self.slide(&props.content, backdrop);
        surface.place(&self.canvases[1], slide.unwrap_or_default());
        if slide.is_some() {
            return;
        }

        let mut covered = self.covered_areas();
        covered.extend(self.land.scale_area(&sheet));
        let sketch = Sketch::new(&props.content, &self.hand.camera, sheet);
        let carried = self.hand.carried.map(|stop| (stop, self.hand.place(&sketch)));
        // The carried stop covers a little of the map too, and so a change in it repaints.
        covered.extend(carried.map(|(_, at)| Rect::new(at, [0.0; 2])));
        let wanted = (props.content.clone(), covered, backdrop);
        if self.routes_painted.as_ref() != Some(&wanted) {
            let mut scene = sketch.scene(&wanted.1);
            carried.into_iter().for_each(|(stop, at)| sketch.draw_carried(&mut scene, stop, at));
            surface.paint(&self.canvases[1], &scene, theme);
            self.routes_painted = Some(wanted);
        }
    }

    /// How far to slide the routes as they were painted, if that will do for now.
    fn slide(&self, content: &MapContent, (surface, lens, theme): Backdrop) -> Option<Point> {
        let (old, _, (old_surface, old_lens, old_theme)) = self.routes_painted.as_ref()?;
        let is_dragged = self.hand.is_pressing() && self.hand.carried.is_none();
        let looks_alike = old.layout == content.layout
            && (*old_surface, old_lens.scale, *old_theme) == (surface, lens.scale, theme);
        let by = lens.to_sheet(old_lens.to_plane([0.0; 2]));
        let is_near = by[0].hypot(by[1]) <= LONGEST_SLIDE * surface.sheet().size[0];
        (content.layout.points.len() > QUICK_STOPS && is_dragged && looks_alike && is_near)
            .then_some(by)
    }

    /// Where the controls and notes in the corners hide the map.
    fn covered_areas(&self) -> Vec<Rect> {
        let Some(sheet) = self.sheet.cast::<Element>() else { return Vec::new() };
        let origin = area_of(&sheet).min;
        let siblings = |first| std::iter::successors(first, Element::next_element_sibling);
        let corners = siblings(sheet.next_element_sibling())
            .filter(|next| next.class_name().contains("map-corner"));
        let areas = corners
            .flat_map(|corner| siblings(corner.first_element_child()))
            .map(|part| area_of(&part));
        areas.map(|area| Rect::new(minus(area.min, origin), area.size())).collect()
    }
}
