//! Finding room for labels, on a coarse grid that remembers what is where.

use crate::picture::geometry::{Curve, Point, Rect, plus};

/// The side of a cell, in pixels.
const CELL: f64 = 3.0;

/// Where a label may go, from the best place to the worst. East and west read most easily.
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

#[derive(Clone, Copy, PartialEq)]
enum Cell {
    Free,
    /// A label may cover a line, but would rather not.
    Crossed,
    /// Only an urgent label may cover a dot.
    Dotted,
    Taken,
}

/// What a label may cover.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tolerance {
    /// This many pixels of line.
    Lines(f64),
    Dots,
}

pub struct LabelGrid {
    area: Rect,
    columns: usize,
    cells: Vec<Cell>,
}

impl LabelGrid {
    pub fn new(size: Point) -> Self {
        let [columns, rows] = size.map(|side| (side / CELL) as usize + 1);
        Self { area: Rect::new([0.0; 2], size), columns, cells: vec![Cell::Free; columns * rows] }
    }

    /// Marks the cells under an arc. Call this before `dot`, and that before `take`.
    pub fn cross(&mut self, curve: Curve) {
        let reach = self.area.size()[0] + self.area.size()[1];
        // Most of a very long line is off the grid, and walking it cell by cell would be slow.
        let steps = (curve.span().min(4.0 * reach) / CELL) as usize + 1;
        for step in 0..=steps {
            let point = curve.at(step as f64 / steps as f64);
            if self.area.contains(point) {
                let cell = (point[1] / CELL) as usize * self.columns + (point[0] / CELL) as usize;
                self.cells[cell] = Cell::Crossed;
            }
        }
    }

    pub fn dot(&mut self, area: Rect) {
        self.fill(area, Cell::Dotted);
    }

    pub fn take(&mut self, area: Rect) {
        self.fill(area, Cell::Taken);
    }

    fn fill(&mut self, area: Rect, cell: Cell) {
        if area.overlaps(self.area) {
            for row in self.rows_under(area) {
                self.cells[row].fill(cell);
            }
        }
    }

    /// Takes the box of this size beside a dot that covers least, if that can be tolerated.
    pub fn place(
        &mut self,
        dot: Point,
        radius: f64,
        size: Point,
        tolerance: Tolerance,
    ) -> Option<Rect> {
        let beside = |side: Point| {
            let gap = if side.contains(&0.0) { radius } else { 0.75 * radius } + CELL + 0.01;
            Rect::centred(plus(dot, [0, 1].map(|axis| side[axis] * (gap + size[axis] / 2.0))), size)
        };
        let free =
            SIDES.into_iter().map(beside).filter_map(|area| Some((area, self.covered(area)?)));
        let (area, [dots, lines]) = free.min_by_key(|&(_, covered)| covered)?;
        let tolerated = match tolerance {
            Tolerance::Lines(most) => dots == 0 && lines as f64 * CELL <= most,
            Tolerance::Dots => true,
        };
        tolerated.then(|| {
            self.take(area);
            area
        })
    }

    /// The cells of dot and of line under a box; `None` if it leaves the grid or meets a label.
    fn covered(&self, area: Rect) -> Option<[usize; 2]> {
        if !self.area.contains(area.min) || !self.area.contains(area.max) {
            return None;
        }
        let mut cells = self.rows_under(area).flat_map(|row| &self.cells[row]);
        cells.try_fold([0, 0], |[dots, lines], cell| match cell {
            Cell::Free => Some([dots, lines]),
            Cell::Crossed => Some([dots, lines + 1]),
            Cell::Dotted => Some([dots + 1, lines]),
            Cell::Taken => None,
        })
    }

    fn rows_under(
        &self,
        area: Rect,
    ) -> impl Iterator<Item = std::ops::RangeInclusive<usize>> + use<> {
        let cell = |corner| self.area.nearest(corner).map(|at| (at / CELL) as usize);
        let ([left, top], [right, bottom], columns) =
            (cell(area.min), cell(area.max), self.columns);
        (top..=bottom).map(move |row| row * columns + left..=row * columns + right)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn a_label_steps_off_a_line_and_back_from_the_edge() {
        let mut grid = LabelGrid::new([200.0, 100.0]);
        grid.cross(Curve::straight([100.0, 50.0], [200.0, 50.0]));
        assert!(
            grid.place([100.0, 50.0], 4.0, [40.0, 10.0], Tolerance::Lines(0.0)).unwrap().max[0]
                < 100.0
        );
        assert!(
            grid.place([195.0, 20.0], 4.0, [40.0, 10.0], Tolerance::Lines(0.0)).unwrap().max[0]
                < 195.0
        );
        assert_eq!(grid.place([100.0, 80.0], 4.0, [400.0, 10.0], Tolerance::Dots), None);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 50, ..Default::default() })]

        #[test]
        fn labels_touch_neither_each_other_nor_any_dot(
            dots in prop::collection::vec(([0.0..300.0, 0.0..200.0], 10.0..90.0), 1..60)
        ) {
            let mut grid = LabelGrid::new([400.0, 200.0]);
            let discs: Vec<Rect> = dots.iter().map(|&(dot, _)| Rect::centred(dot, [8.0; 2])).collect();
            discs.iter().for_each(|&disc| grid.dot(disc));
            let place = |&(dot, width): &(Point, f64)| grid.place(dot, 4.0, [width, 12.0], Tolerance::Lines(0.0));
            let labels: Vec<Rect> = dots.iter().filter_map(place).collect();
            prop_assert!(!labels.is_empty());
            for (index, label) in labels.iter().enumerate() {
                prop_assert!(labels[..index].iter().chain(&discs).all(|other| !label.overlaps(*other)));
            }
        }
    }
}
