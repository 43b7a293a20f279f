//! Recognises taps, drags and pinches in the presses, moves and releases of a mouse or fingers.

use crate::drawing::geometry::{Point, between, minus, straight_line};

/// A press that strays less than this many pixels is still a tap.
const TAP_DISTANCE: f64 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Intent {
    Hover(Point),
    Tap(Point),
    /// Slide by `by`, and then magnify about a point.
    Move {
        by: Point,
        about: Point,
        factor: f64,
    },
    Drag {
        stop: usize,
        to: Point,
    },
    Drop {
        stop: usize,
        at: Point,
    },
    /// The drag was broken off.
    CancelDrag,
}

#[derive(Default)]
pub struct PressTracker {
    /// Each pointer that is down, and where it last counted.
    down: Vec<(i32, Point)>,
    strayed: bool,
    held: Option<usize>,
}

impl PressTracker {
    /// `stop` is the one under the pointer, if it may be dragged.
    pub fn press(&mut self, pointer: i32, at: Point, stop: Option<usize>) -> Option<Intent> {
        self.down.retain(|&(other, _)| other != pointer);
        self.down.push((pointer, at));
        if self.down.len() == 1 {
            (self.strayed, self.held) = (false, stop);
            return None;
        }
        self.let_go()
    }

    pub fn slide(&mut self, pointer: i32, to: Point) -> Option<Intent> {
        let Some(index) = self.down.iter().position(|&(other, _)| other == pointer) else {
            return self.down.is_empty().then_some(Intent::Hover(to));
        };
        let from = self.down[index].1;
        self.strayed |= straight_line(from, to) > TAP_DISTANCE;
        if !self.strayed {
            return None;
        }
        self.down[index].1 = to;
        Some(match (self.held, self.down.iter().find(|&&(other, _)| other != pointer)) {
            (Some(stop), _) => Intent::Drag { stop, to },
            (None, None) => Intent::Move { by: minus(to, from), about: to, factor: 1.0 },
            (None, Some(&(_, other))) => {
                let (before, about) = (between(from, other, 0.5), between(to, other, 0.5));
                let factor =
                    straight_line(to, other).max(1.0) / straight_line(from, other).max(1.0);
                Intent::Move { by: minus(about, before), about, factor }
            }
        })
    }

    pub fn release(&mut self, pointer: i32, at: Point) -> Option<Intent> {
        self.down.remove(self.down.iter().position(|&(other, _)| other == pointer)?);
        let held = self.held.take();
        if self.strayed {
            held.map(|stop| Intent::Drop { stop, at })
        } else {
            Some(Intent::Tap(at))
        }
    }

    /// The browser took a pointer away.
    pub fn cancel(&mut self, pointer: i32) -> Option<Intent> {
        self.down.retain(|&(other, _)| other != pointer);
        self.let_go()
    }

    pub fn are_down(&self) -> bool {
        !self.down.is_empty()
    }

    fn let_go(&mut self) -> Option<Intent> {
        self.strayed = true;
        self.held.take().map(|_| Intent::CancelDrag)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shaky_press_is_a_tap_and_a_longer_one_carries_the_stop() {
        let mut presses = PressTracker::default();
        presses.press(1, [0.0, 0.0], Some(7));
        assert_eq!(presses.slide(1, [3.0, 0.0]), None);
        assert_eq!(presses.release(1, [3.0, 0.0]), Some(Intent::Tap([3.0, 0.0])));
        presses.press(1, [0.0, 0.0], Some(7));
        assert_eq!(presses.slide(1, [9.0, 0.0]), Some(Intent::Drag { stop: 7, to: [9.0, 0.0] }));
        assert_eq!(presses.release(1, [1.0, 0.0]), Some(Intent::Drop { stop: 7, at: [1.0, 0.0] }));
        assert_eq!(presses.slide(1, [2.0, 0.0]), Some(Intent::Hover([2.0, 0.0])));
    }

    #[test]
    fn a_second_finger_puts_the_stop_back_and_pinches() {
        let mut presses = PressTracker::default();
        presses.press(1, [0.0, 0.0], Some(7));
        assert_eq!(presses.press(2, [100.0, 0.0], None), Some(Intent::CancelDrag));
        let pinch = Intent::Move { by: [50.0, 0.0], about: [100.0, 0.0], factor: 2.0 };
        assert_eq!(presses.slide(2, [200.0, 0.0]), Some(pinch));
        assert_eq!(presses.release(2, [200.0, 0.0]), None);
        assert_eq!(presses.release(1, [0.0, 0.0]), None);
    }
}
