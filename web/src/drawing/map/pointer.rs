//! Turns a map's input into camera moves and gestures, and tracks what is pointed at.

use greenroute::internal::model::DEPOT;

use super::Camera;
use super::MapContent;
use super::MapGeometry;
use super::presses::{Intent, PressTracker};
use crate::drawing::geometry::{Point, times};
use crate::drawing::scene::Viewport;
use crate::session::{Focus, Gesture};

const ZOOM_STEP: f64 = 1.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    Press {
        id: i32,
        at: Point,
        is_touch: bool,
    },
    Slide {
        id: i32,
        to: Point,
    },
    Release {
        id: i32,
        at: Point,
    },
    Cancel {
        id: i32,
    },
    Leave,
    Wheel {
        at: Point,
        factor: f64,
    },
    /// Look this way, by a few ems.
    Pan(Point),
    ZoomIn,
    ZoomOut,
    Fit,
    /// Go to the next stop or arc along the routes, or the one before.
    Walk {
        forward: bool,
    },
    Click,
    Grab,
    Escape,
}

impl Input {
    pub fn of_key(key: &str) -> Option<Self> {
        Some(match key {
            "ArrowLeft" => Self::Pan([-1.0, 0.0]),
            "ArrowRight" => Self::Pan([1.0, 0.0]),
            "ArrowUp" => Self::Pan([0.0, -1.0]),
            "ArrowDown" => Self::Pan([0.0, 1.0]),
            "+" | "=" => Self::ZoomIn,
            "-" => Self::ZoomOut,
            "0" => Self::Fit,
            "." => Self::Walk { forward: true },
            "," => Self::Walk { forward: false },
            "Enter" => Self::Click,
            "g" | "G" => Self::Grab,
            "Escape" => Self::Escape,
            _ => return None,
        })
    }
}

pub struct Pointer {
    pub camera: Camera,
    /// What the pointer or the keyboard's cursor is on.
    pub pointed: Option<Focus>,
    /// In pixels; `None` while the keyboard is in use.
    pub position: Option<Point>,
    pub dragged: Option<usize>,
    presses: PressTracker,
    /// Whether the last press was a finger's, which is less exact than a mouse.
    is_touch: bool,
}

impl Pointer {
    pub fn new(camera: Camera) -> Self {
        Self {
            camera,
            pointed: None,
            position: None,
            dragged: None,
            presses: PressTracker::default(),
            is_touch: false,
        }
    }

    pub fn is_pressing(&self) -> bool {
        self.presses.are_down()
    }

    /// The pointer's position, or that of the keyboard's cursor, or else the middle of the map.
    pub fn place(&self, geometry: &MapGeometry) -> Point {
        let reached = || Some(geometry.tip(self.pointed?)?.1);
        self.position.or_else(reached).unwrap_or(geometry.viewport.area().centre())
    }

    /// Follows one input. `drags` says whether stops may be dragged.
    pub fn handle(
        &mut self,
        input: Input,
        content: &MapContent,
        viewport: Viewport,
        drags: bool,
    ) -> Option<Gesture> {
        let geometry = MapGeometry::new(content, &self.camera, viewport);
        let intent = match input {
            Input::Press { id, at, is_touch } => {
                self.is_touch = is_touch;
                let stop = self.focus_at(&geometry, at).and_then(Focus::stop).filter(|_| drags);
                self.presses.press(id, at, stop)
            }
            Input::Slide { id, to } => self.presses.slide(id, to),
            Input::Release { id, at } => self.presses.release(id, at),
            Input::Cancel { id } => self.presses.cancel(id),
            Input::Wheel { at, factor } => Some(Intent::Move { by: [0.0; 2], about: at, factor }),
            _ => return self.handle_key(input, &geometry, drags),
        };
        self.follow(intent?, &geometry)
    }

    fn follow(&mut self, intent: Intent, geometry: &MapGeometry) -> Option<Gesture> {
        match intent {
            Intent::Move { by, about, factor } => {
                self.camera.pan(&geometry.viewport, by);
                self.camera.zoom(&geometry.viewport, about, factor);
                self.pointed = None;
                None
            }
            Intent::Hover(at) => {
                self.point_at(geometry, at);
                None
            }
            Intent::Tap(at) => {
                self.point_at(geometry, at);
                Some(Gesture::Click { at: geometry.transform.to_plane(at), target: self.pointed })
            }
            Intent::Drag { stop, to } | Intent::Drop { stop, at: to } => {
                self.dragged = Some(stop);
                self.point_at(geometry, to);
                self.drag(geometry, matches!(intent, Intent::Drop { .. }))
            }
            Intent::CancelDrag => self.cancel_drag(geometry),
        }
    }

    /// Buttons and keys.
    fn handle_key(&mut self, input: Input, geometry: &MapGeometry, drags: bool) -> Option<Gesture> {
        let (viewport, places) = (&geometry.viewport, &geometry.content.layout.points);
        self.position = None;
        match input {
            Input::Pan(towards) => {
                self.camera.pan(viewport, times(towards, -2.0 * viewport.em));
                self.pointed = None;
            }
            Input::ZoomIn => self.camera.zoom(viewport, self.place(geometry), ZOOM_STEP),
            Input::ZoomOut => self.camera.zoom(viewport, self.place(geometry), 1.0 / ZOOM_STEP),
            Input::Fit => self.camera = Camera::fitting(places),
            Input::Walk { forward } => {
                self.walk(geometry, forward);
                self.camera.reveal(viewport, geometry.transform.to_plane(self.place(geometry)));
            }
            Input::Grab if drags => self.dragged = self.pointed.and_then(Focus::stop),
            Input::Click if self.dragged.is_some() => return self.drag(geometry, true),
            Input::Click => {
                let at = geometry.transform.to_plane(self.place(geometry));
                return Some(Gesture::Click { at, target: self.pointed });
            }
            Input::Escape | Input::Leave => {
                self.pointed = None;
                return self.cancel_drag(geometry);
            }
            _ => {}
        }
        None
    }

    /// Goes round the depot, each route's arcs and customers in turn, and the customers left out.
    fn walk(&mut self, geometry: &MapGeometry, forward: bool) {
        let routes = geometry.routes_of_stops();
        let driven = geometry.arcs.iter().flat_map(|arc| [arc.focus(), Focus::Stop(arc.leg.to)]);
        let left_out = (1..routes.len()).filter(|&stop| routes[stop].is_none()).map(Focus::Stop);
        let mut tour = vec![Focus::Stop(DEPOT)];
        tour.extend(driven.filter(|&focus| focus != Focus::Stop(DEPOT)).chain(left_out));
        if !forward {
            tour.reverse();
        }
        let next =
            tour.iter().position(|&focus| Some(focus) == self.pointed).map_or(0, |at| at + 1);
        self.pointed = Some(tour[next % tour.len()]);
    }

    fn focus_at(&self, geometry: &MapGeometry, at: Point) -> Option<Focus> {
        geometry.focus_at(
            at,
            geometry.viewport.em * if self.is_touch { 1.1 } else { 0.55 },
            self.dragged,
        )
    }

    fn point_at(&mut self, geometry: &MapGeometry, at: Point) {
        (self.position, self.pointed) = (Some(at), self.focus_at(geometry, at));
    }

    fn drag(&mut self, geometry: &MapGeometry, done: bool) -> Option<Gesture> {
        let stop = if done { self.dragged.take() } else { self.dragged }?;
        let over = self.pointed.filter(|&focus| focus != Focus::Stop(stop));
        Some(Gesture::Drag {
            stop,
            to: geometry.transform.to_plane(self.place(geometry)),
            over,
            done,
        })
    }

    /// A drag that is broken off ends where it began.
    fn cancel_drag(&mut self, geometry: &MapGeometry) -> Option<Gesture> {
        let stop = self.dragged.take()?;
        Some(Gesture::Drag {
            stop,
            to: *geometry.content.layout.points.get(stop)?,
            over: None,
            done: true,
        })
    }
}

#[cfg(test)]
mod tests {
    use greenroute::internal::generate::EXAMPLES;
    use greenroute::internal::geography::Layout;
    use greenroute::internal::speed::optimal_plan;

    use super::*;

    #[test]
    fn the_keyboard_carries_a_stop_to_an_arc_or_puts_it_back() {
        let instance = EXAMPLES[0].instance();
        let (layout, plan) =
            (Layout::of(&instance), optimal_plan(&instance.problem, &[vec![1, 2, 3]]));
        let content = MapContent::of(instance.into(), layout.into(), plan.into());
        let mut pointer = Pointer::new(Camera::fitting(&content.layout.points));
        let mut press = |keys: &[&str]| {
            let take = |key: &&str| {
                pointer.handle(
                    Input::of_key(key)?,
                    &content,
                    Viewport::estimating([800.0, 500.0], 16.0),
                    true,
                )
            };
            keys.iter().filter_map(take).collect::<Vec<_>>()
        };
        let dropped = press(&[".", ".", ".", "g", ".", ".", ".", "Enter"]);
        let over = Some(Focus::Arc { route: 0, leg: 2 });
        assert!(
            matches!(dropped[..], [Gesture::Drag { stop: 1, over: found, done: true, .. }] if found == over)
        );
        let cancel_drag =
            Gesture::Drag { stop: 2, to: content.layout.points[2], over: None, done: true };
        assert_eq!(press(&[",", "g", ".", "Escape"]), [cancel_drag]);
    }
}
