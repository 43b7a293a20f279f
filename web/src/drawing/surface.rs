//! The part of the page that a canvas covers: its size, its sharpness and the pointer's place on it.

use gloo_events::EventListener;
use gloo_utils::window;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, HtmlCanvasElement, ResizeObserver};
use yew::prelude::*;

use super::canvas;
use super::colour::Theme;
use super::geometry::{Point, Rect, minus};
use super::scene::{Scene, Viewport};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Surface {
    size: Point,
    em: f64,
    /// The screen's pixels for each of the page's.
    density: f64,
}

impl Surface {
    /// `None` while the element is hidden.
    pub fn of(node: &NodeRef) -> Option<Self> {
        let (element, window) = (node.cast::<Element>()?, window());
        let style = window.get_computed_style(&gloo_utils::document_element()).ok()??;
        let em = style.get_property_value("font-size").ok()?.trim_end_matches("px").parse().ok()?;
        let density = window.device_pixel_ratio();
        let size = area_of(&element).size().map(|side| (side * density).round() / density);
        let surface = Self { size, em, density };
        size.iter().all(|&side| side >= 1.0).then_some(surface)
    }

    pub fn viewport(self) -> Viewport {
        Viewport { size: self.size, em: self.em, measure: canvas::measure }
    }

    pub fn paint(self, node: &NodeRef, scene: &Scene, theme: Theme) {
        self.place(node, [0.0; 2]);
        if let Some(canvas) = node.cast::<HtmlCanvasElement>() {
            canvas::paint(&canvas, scene, self.size, self.density, theme);
        }
    }

    /// Lays a canvas over the surface, shifted by so much.
    pub fn place(self, node: &NodeRef, shift: Point) {
        // Stretching or shifting a canvas by even a fraction of a pixel would blur it.
        let [width, height] = self.size;
        let [x, y] = shift.map(|by| (by * self.density).round() / self.density);
        let style = format!("width:{width}px;height:{height}px;left:{x}px;top:{y}px");
        node.cast::<Element>().map(|canvas| canvas.set_attribute("style", &style));
    }
}

/// Where an element is in the window.
pub fn area_of(element: &Element) -> Rect {
    let area = element.get_bounding_client_rect();
    Rect::new([area.left(), area.top()], [area.width(), area.height()])
}

/// Where the pointer is, from an element's top left corner.
pub fn pointer_on(node: &NodeRef, event: &MouseEvent) -> Point {
    let corner = node.cast::<Element>().map(|element| area_of(&element).min).unwrap_or_default();
    minus([event.client_x().into(), event.client_y().into()], corner)
}

/// Reports an element's surface at once and whenever it may have changed, until dropped.
pub struct SurfaceObserver {
    observer: ResizeObserver,
    _on_resize: Closure<dyn Fn()>,
    _on_zoom: EventListener,
}

impl SurfaceObserver {
    pub fn new(node: &NodeRef, report: Callback<Option<Surface>>) -> Option<Self> {
        let element = node.cast::<Element>()?;
        let node = node.clone();
        let look = report.reform(move |()| Surface::of(&node));
        look.emit(());
        // Zooming the page changes the density of an element whose size stays the same.
        let zoomed = look.clone();
        let _on_zoom = EventListener::new(&window().into(), "resize", move |_| zoomed.emit(()));
        let _on_resize = Closure::<dyn Fn()>::new(move || look.emit(()));
        let observer = ResizeObserver::new(_on_resize.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Self { observer, _on_resize, _on_zoom })
    }
}

impl Drop for SurfaceObserver {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

#[hook]
pub fn use_surface(node: &NodeRef) -> Option<Surface> {
    let surface = use_state_eq(|| None);
    let setter = surface.setter();
    use_effect_with(node.clone(), move |node| {
        let observer =
            SurfaceObserver::new(node, Callback::from(move |surface| setter.set(surface)));
        move || drop(observer)
    });
    *surface
}
