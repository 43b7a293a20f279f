//! The user's hold on a map: its camera, what is pointed at, and the stop being carried.

use greenroute::internal::model::DEPOT;

use super::Camera;
use super::MapContent;
use super::Sketch;
use super::fingers::{Fingers, Intent};
use crate::drawing::geometry::{Point, times};
use crate::drawing::scene::Sheet;
use crate::session::{Focus, Gesture};

const ZOOM_STEP: f64 = 1.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    Press {
        pointer: i32,
        at: Point,
        coarse: bool,
    },
    Slide {
        pointer: i32,
        to: Point,
    },
    Release {
        pointer: i32,
        at: Point,
    },
    Cancel {
        pointer: i32,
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

pub struct Hand {
    pub camera: Camera,
    /// What the pointer or the keyboard's cursor is on.
    pub pointed: Option<Focus>,
    /// Where the pointer is; `None` while the keyboard leads.
    pub pointer: Option<Point>,
    pub carried: Option<usize>,
    fingers: Fingers,
    /// Whether the last press was a finger's, which is less exact than a mouse.
    coarse: bool,
}

impl Hand {
    pub fn new(camera: Camera) -> Self {
        Self {
            camera,
            pointed: None,
            pointer: None,
            carried: None,
            fingers: Fingers::default(),
            coarse: false,
        }
    }

    pub fn is_pressing(&self) -> bool {
        self.fingers.are_down()
    }

    /// Where the hand is: at the pointer, on what the keyboard has reached, or else in the middle.
    pub fn place(&self, sketch: &Sketch) -> Point {
        let reached = || Some(sketch.tip(self.pointed?)?.1);
        self.pointer.or_else(reached).unwrap_or(sketch.sheet.area().centre())
    }

    /// Follows one input. `drags` says whether stops may be carried.
    pub fn take(
        &mut self,
        input: Input,
        content: &MapContent,
        sheet: Sheet,
        drags: bool,
    ) -> Option<Gesture> {
        let sketch = Sketch::new(content, &self.camera, sheet);
        let intent = match input {
            Input::Press { pointer, at, coarse } => {
                self.coarse = coarse;
                let stop = self.focus_at(&sketch, at).and_then(Focus::stop).filter(|_| drags);
                self.fingers.press(pointer, at, stop)
            }
            Input::Slide { pointer, to } => self.fingers.slide(pointer, to),
            Input::Release { pointer, at } => self.fingers.release(pointer, at),
            Input::Cancel { pointer } => self.fingers.cancel(pointer),
            Input::Wheel { at, factor } => Some(Intent::Move { by: [0.0; 2], about: at, factor }),
            _ => return self.obey(input, &sketch, drags),
        };
        self.follow(intent?, &sketch)
    }

    fn follow(&mut self, intent: Intent, sketch: &Sketch) -> Option<Gesture> {
        match intent {
            Intent::Move { by, about, factor } => {
                self.camera.pan(&sketch.sheet, by);
                self.camera.zoom(&sketch.sheet, about, factor);
                self.pointed = None;
                None
            }
            Intent::Hover(at) => {
                self.point_at(sketch, at);
                None
            }
            Intent::Tap(at) => {
                self.point_at(sketch, at);
                Some(Gesture::Click { at: sketch.lens.to_plane(at), target: self.pointed })
            }
            Intent::Carry { stop, to } | Intent::Drop { stop, at: to } => {
                self.carried = Some(stop);
                self.point_at(sketch, to);
                self.drag(sketch, matches!(intent, Intent::Drop { .. }))
            }
            Intent::PutBack => self.put_back(sketch),
        }
    }

    /// Buttons and keys.
    fn obey(&mut self, input: Input, sketch: &Sketch, drags: bool) -> Option<Gesture> {
        let (sheet, places) = (&sketch.sheet, &sketch.content.layout.points);
        self.pointer = None;
        match input {
            Input::Pan(towards) => {
                self.camera.pan(sheet, times(towards, -2.0 * sheet.em));
                self.pointed = None;
            }
            Input::ZoomIn => self.camera.zoom(sheet, self.place(sketch), ZOOM_STEP),
            Input::ZoomOut => self.camera.zoom(sheet, self.place(sketch), 1.0 / ZOOM_STEP),
            Input::Fit => self.camera = Camera::fitting(places),
            Input::Walk { forward } => {
                self.walk(sketch, forward);
                self.camera.reveal(sheet, sketch.lens.to_plane(self.place(sketch)));
            }
            Input::Grab if drags => self.carried = self.pointed.and_then(Focus::stop),
            Input::Click if self.carried.is_some() => return self.drag(sketch, true),
            Input::Click => {
                let at = sketch.lens.to_plane(self.place(sketch));
                return Some(Gesture::Click { at, target: self.pointed });
            }
            Input::Escape | Input::Leave => {
                self.pointed = None;
                return self.put_back(sketch);
            }
            _ => {}
        }
        None
    }

    /// Goes round the depot, each route's arcs and customers in turn, and the customers left out.
    fn walk(&mut self, sketch: &Sketch, forward: bool) {
        let routes = sketch.routes_of_stops();
        let driven = sketch.arcs.iter().flat_map(|arc| [arc.focus(), Focus::Stop(arc.leg.to)]);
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

    fn focus_at(&self, sketch: &Sketch, at: Point) -> Option<Focus> {
        sketch.focus_at(at, sketch.sheet.em * if self.coarse { 1.1 } else { 0.55 }, self.carried)
    }

    fn point_at(&mut self, sketch: &Sketch, at: Point) {
        (self.pointer, self.pointed) = (Some(at), self.focus_at(sketch, at));
    }

    fn drag(&mut self, sketch: &Sketch, done: bool) -> Option<Gesture> {
        let stop = if done { self.carried.take() } else { self.carried }?;
        let over = self.pointed.filter(|&focus| focus != Focus::Stop(stop));
        Some(Gesture::Drag { stop, to: sketch.lens.to_plane(self.place(sketch)), over, done })
    }

    /// A drag that is broken off ends where it began.
    fn put_back(&mut self, sketch: &Sketch) -> Option<Gesture> {
        let stop = self.carried.take()?;
        Some(Gesture::Drag {
            stop,
            to: *sketch.content.layout.points.get(stop)?,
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
        let mut hand = Hand::new(Camera::fitting(&content.layout.points));
        let mut press = |keys: &[&str]| {
            let take = |key: &&str| {
                hand.take(
                    Input::of_key(key)?,
                    &content,
                    Sheet::estimating([800.0, 500.0], 16.0),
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
        let put_back =
            Gesture::Drag { stop: 2, to: content.layout.points[2], over: None, done: true };
        assert_eq!(press(&[",", "g", ".", "Escape"]), [put_back]);
    }
}
