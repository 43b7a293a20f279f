//! Finding room for labels, on a coarse grid that remembers what is where.

use crate::drawing::geometry::{Curve, Point, Rect, plus};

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
    Taken,
}

pub struct Board {
    area: Rect,
    columns: usize,
    cells: Vec<Cell>,
}

impl Board {
    pub fn new(size: Point) -> Self {
        let [columns, rows] = size.map(|side| (side / CELL) as usize + 1);
        Self { area: Rect::new([0.0; 2], size), columns, cells: vec![Cell::Free; columns * rows] }
    }

    /// Lines come before anything is taken.
    pub fn cross(&mut self, curve: Curve) {
        let reach = self.area.size()[0] + self.area.size()[1];
        // Most of a very long line is off the board, and walking it cell by cell would be slow.
        let steps = (curve.span().min(4.0 * reach) / CELL) as usize + 1;
        for step in 0..=steps {
            let point = curve.at(step as f64 / steps as f64);
            if self.area.contains(point) {
                let cell = (point[1] / CELL) as usize * self.columns + (point[0] / CELL) as usize;
                self.cells[cell] = Cell::Crossed;
            }
        }
    }

    pub fn take(&mut self, area: Rect) {
        if area.overlaps(self.area) {
            for row in self.rows_under(area) {
                self.cells[row].fill(Cell::Taken);
            }
        }
    }

    /// Takes the best free box of this size beside a dot, if it covers at most `tolerance` pixels
    /// of line.
    pub fn place(&mut self, dot: Point, radius: f64, size: Point, tolerance: f64) -> Option<Rect> {
        let beside = |side: Point| {
            let gap = if side.contains(&0.0) { radius } else { 0.75 * radius } + CELL + 0.01;
            Rect::centred(plus(dot, [0, 1].map(|axis| side[axis] * (gap + size[axis] / 2.0))), size)
        };
        let free =
            SIDES.into_iter().map(beside).filter_map(|area| Some((area, self.crossings(area)?)));
        let (area, crossings) = free.min_by_key(|&(_, crossings)| crossings)?;
        (crossings as f64 * CELL <= tolerance).then(|| {
            self.take(area);
            area
        })
    }

    /// How many cells of line a box covers; `None` if it leaves the board or meets something taken.
    fn crossings(&self, area: Rect) -> Option<usize> {
        if !self.area.contains(area.min) || !self.area.contains(area.max) {
            return None;
        }
        let mut cells = self.rows_under(area).flat_map(|row| &self.cells[row]);
        cells.try_fold(0, |crossings, &cell| {
            (cell != Cell::Taken).then_some(crossings + usize::from(cell == Cell::Crossed))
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
        let mut board = Board::new([200.0, 100.0]);
        board.cross(Curve::straight([100.0, 50.0], [200.0, 50.0]));
        assert!(board.place([100.0, 50.0], 4.0, [40.0, 10.0], 0.0).unwrap().max[0] < 100.0);
        assert!(board.place([195.0, 20.0], 4.0, [40.0, 10.0], 0.0).unwrap().max[0] < 195.0);
        assert_eq!(board.place([100.0, 80.0], 4.0, [400.0, 10.0], f64::INFINITY), None);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 50, ..Default::default() })]

        #[test]
        fn labels_touch_neither_each_other_nor_any_dot(
            dots in prop::collection::vec(([0.0..300.0, 0.0..200.0], 10.0..90.0), 1..60)
        ) {
            let mut board = Board::new([400.0, 200.0]);
            let discs: Vec<Rect> = dots.iter().map(|&(dot, _)| Rect::centred(dot, [8.0; 2])).collect();
            discs.iter().for_each(|&disc| board.take(disc));
            let place = |&(dot, width): &(Point, f64)| board.place(dot, 4.0, [width, 12.0], 0.0);
            let labels: Vec<Rect> = dots.iter().filter_map(place).collect();
            prop_assert!(!labels.is_empty());
            for (index, label) in labels.iter().enumerate() {
                prop_assert!(labels[..index].iter().chain(&discs).all(|other| !label.overlaps(*other)));
            }
        }
    }
}
