//! Finding room for labels, on a coarse grid that remembers what is where.

use std::f64::consts::TAU;

use crate::picture::geometry::{Curve, Point, Rect, plus, straight_line};

/// The side of a cell, in pixels.
const CELL: f64 = 3.0;

/// Where a label may go beside its dot, from the best place to the worst. East and west read most
/// easily.
const SIDES: [Point; 8] = [
    [1.0, 0.0],
    [-1.0, 0.0],
    [0.0, -1.0],
    [0.0, 1.0],
    [1.0, -1.0],
    [1.0, 1.0],
    [-1.0, -1.0],
    [-1.0, 1.0],
];

/// The lengths that a leader line may have, in heights of its label, and its directions.
const LEADER_LENGTHS: [f64; 7] = [0.8, 1.4, 2.2, 3.2, 4.5, 6.0, 8.0];
const LEADER_DIRECTIONS: u8 = 24;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Occupancy {
    Free,
    /// A label may cover an arc, but would rather not.
    Crossed,
    /// A dot or a leader line, which no label may cover.
    Marked,
    Taken,
}

/// What a label may do to find room.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LabelFreedom {
    /// Stay beside its dot, and cover at most this many pixels of arc.
    Beside(f64),
    /// Cover arcs, or move away on a leader line.
    Leader,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlacedLabel {
    pub area: Rect,
    /// From the rim of its dot, if the label might otherwise be read as another dot's.
    pub leader: Option<Curve>,
}

#[derive(Clone)]
pub struct LabelGrid {
    area: Rect,
    columns: usize,
    cells: Vec<Occupancy>,
    dots: Vec<Point>,
}

impl LabelGrid {
    pub fn new(size: Point) -> Self {
        let [columns, rows] = size.map(|side| (side / CELL) as usize + 1);
        let cells = vec![Occupancy::Free; columns * rows];
        Self { area: Rect::new([0.0; 2], size), columns, cells, dots: Vec::new() }
    }

    /// Marks the cells under an arc.
    pub fn cross(&mut self, curve: Curve) {
        self.mark(self.cells_along(curve), Occupancy::Crossed);
    }

    pub fn dot(&mut self, centre: Point, radius: f64) {
        self.dots.push(centre);
        self.mark(self.cells_under(Rect::centred(centre, [1.5 * radius; 2])), Occupancy::Marked);
    }

    pub fn take(&mut self, area: Rect) {
        self.mark(self.cells_under(area), Occupancy::Taken);
    }

    /// Takes a box if it covers no dot and no label.
    pub fn try_take(&mut self, area: Rect) -> bool {
        self.arcs_under(area).inspect(|_| self.take(area)).is_some()
    }

    /// Whether no label comes within `gap` of a point.
    pub fn is_apart(&self, point: Point, gap: f64) -> bool {
        let mut around = self.cells_under(Rect::centred(point, [2.0 * gap; 2]));
        around.all(|cell| self.cells[cell] != Occupancy::Taken)
    }

    /// Takes a box of this size for the label of a dot, if there is one that can be read as no
    /// other dot's.
    pub fn place(
        &mut self,
        dot: Point,
        radius: f64,
        size: Point,
        freedom: LabelFreedom,
    ) -> Option<PlacedLabel> {
        let label = match freedom {
            LabelFreedom::Beside(most) => self.beside(dot, radius, size, most),
            LabelFreedom::Leader => (self.beside(dot, radius, size, f64::INFINITY)).or_else(|| {
                // In a crowd, a leader that brushes other dots is better than no name.
                [2.0 * CELL, 0.0].into_iter().find_map(|clearance| {
                    let mut lengths = LEADER_LENGTHS.into_iter().map(|length| length * size[1]);
                    lengths.find_map(|length| self.led_away(dot, radius, size, length, clearance))
                })
            }),
        }?;
        self.take(label.area);
        if let Some(leader) = label.leader {
            self.mark(self.cells_along(leader), Occupancy::Marked);
        }
        Some(label)
    }

    fn beside(&self, dot: Point, radius: f64, size: Point, most_arc: f64) -> Option<PlacedLabel> {
        let on = |side: Point| {
            let gap = if side.contains(&0.0) { radius } else { 0.75 * radius } + CELL + 0.01;
            Rect::centred(plus(dot, [0, 1].map(|axis| side[axis] * (gap + size[axis] / 2.0))), size)
        };
        let free =
            SIDES.map(on).into_iter().filter_map(|area| Some((area, self.arcs_under(area)?)));
        let fit =
            free.filter(|&(area, arcs)| arcs as f64 * CELL <= most_arc && self.owns(dot, area));
        fit.min_by_key(|&(_, arcs)| arcs).map(|(area, _)| PlacedLabel { area, leader: None })
    }

    /// Whether no other dot is nearer than this one, either to a box's edge or to its middle.
    fn owns(&self, dot: Point, area: Rect) -> bool {
        let gaps = |dot: Point| [area.nearest(dot), area.centre()].map(|to| straight_line(dot, to));
        let own = gaps(dot);
        let is_rival = |other: [f64; 2]| other[0] < own[0] + CELL || other[1] < own[1];
        !self.dots.iter().any(|&other| other != dot && is_rival(gaps(other)))
    }

    fn led_away(
        &self,
        dot: Point,
        radius: f64,
        size: Point,
        length: f64,
        clearance: f64,
    ) -> Option<PlacedLabel> {
        let towards = |direction: u8| {
            let (down, across) =
                (TAU * f64::from(direction) / f64::from(LEADER_DIRECTIONS)).sin_cos();
            let out = |by: f64| plus(dot, [across * by, down * by]);
            let leader = Curve::straight(out(radius), out(radius + length));
            // The leader ends on the side or the corner of the box that faces the dot.
            let shift = |way: f64, side: f64| (2.0 * way).clamp(-1.0, 1.0) * side / 2.0;
            let area = Rect::centred(
                plus(leader.to, [shift(across, size[0]), shift(down, size[1])]),
                size,
            );
            let arcs = self.arcs_under(area)?;
            let along = self.cells_along(leader);
            let passes = |&other: &Point| other != dot && leader.distance_to(other) < clearance;
            let is_clear = along.iter().all(|&cell| self.cells[cell] != Occupancy::Taken)
                && !self.dots.iter().any(passes);
            // A leader is hard to follow along an arc, or across another leader.
            let hidden = along.iter().filter(|&&cell| self.cells[cell] != Occupancy::Free).count();
            let is_crowded =
                self.dots.iter().any(|&other| area.grown(size[1] / 2.0).contains(other));
            is_clear.then_some((
                (is_crowded, arcs + 8 * hidden),
                PlacedLabel { area, leader: Some(leader) },
            ))
        };
        let found = (0..LEADER_DIRECTIONS).filter_map(towards).min_by_key(|&(flaws, _)| flaws);
        found.map(|(_, label)| label)
    }

    /// The cells of arc under a box; `None` if it leaves the grid, or meets a dot or a label.
    fn arcs_under(&self, area: Rect) -> Option<usize> {
        if !self.area.contains(area.min) || !self.area.contains(area.max) {
            return None;
        }
        self.cells_under(area).try_fold(0, |arcs, cell| match self.cells[cell] {
            Occupancy::Free => Some(arcs),
            Occupancy::Crossed => Some(arcs + 1),
            Occupancy::Marked | Occupancy::Taken => None,
        })
    }

    fn mark(&mut self, cells: impl IntoIterator<Item = usize>, with: Occupancy) {
        for cell in cells {
            if self.cells[cell] < with {
                self.cells[cell] = with;
            }
        }
    }

    fn cells_along(&self, curve: Curve) -> Vec<usize> {
        let reach = self.area.size()[0] + self.area.size()[1];
        // Most of a very long line is off the grid, and walking it cell by cell would be slow.
        let steps = (curve.span().min(4.0 * reach) / CELL) as usize + 1;
        let points = (0..=steps).map(|step| curve.at(step as f64 / steps as f64));
        let cell = |[x, y]: Point| (y / CELL) as usize * self.columns + (x / CELL) as usize;
        points.filter(|&point| self.area.contains(point)).map(cell).collect()
    }

    fn cells_under(&self, area: Rect) -> impl Iterator<Item = usize> + use<> {
        let cell = |corner| self.area.nearest(corner).map(|at| (at / CELL) as usize);
        let ([left, top], [right, bottom], columns) =
            (cell(area.min), cell(area.max), self.columns);
        let rows = if area.overlaps(self.area) { top..bottom + 1 } else { 0..0 };
        rows.flat_map(move |row| row * columns + left..=row * columns + right)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIZE: Point = [40.0, 10.0];

    #[test]
    fn a_label_steps_off_a_line_and_back_from_the_edge() {
        let mut grid = LabelGrid::new([200.0, 100.0]);
        grid.cross(Curve::straight([100.0, 50.0], [200.0, 50.0]));
        for dot in [[100.0, 50.0], [195.0, 20.0]] {
            assert!(
                grid.place(dot, 4.0, SIZE, LabelFreedom::Beside(0.0)).unwrap().area.max[0] < dot[0]
            );
        }
        assert_eq!(grid.place([100.0, 80.0], 4.0, [400.0, 10.0], LabelFreedom::Leader), None);
    }

    #[test]
    fn a_dot_that_is_hemmed_in_gets_a_leader_or_no_label() {
        let mut grid = LabelGrid::new([300.0, 300.0]);
        let dot = [150.0, 150.0];
        for side in [[0.0, 0.0], [20.0, 0.0], [-20.0, 0.0], [0.0, 20.0], [0.0, -20.0]] {
            grid.dot(plus(dot, side), 4.0);
        }
        assert_eq!(grid.place(dot, 4.0, SIZE, LabelFreedom::Beside(f64::INFINITY)), None);
        let PlacedLabel { area, leader } =
            grid.place(dot, 4.0, SIZE, LabelFreedom::Leader).unwrap();
        let leader = leader.unwrap();
        assert!(straight_line(leader.from, dot) < 4.01 && area.grown(0.01).contains(leader.to));
    }
}
