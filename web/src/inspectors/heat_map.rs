//! The speed matrix as a square of colours.

use std::rc::Rc;

use greenroute::internal::model::{Instance, KMH};

use crate::drawing::chart::round_step;
use crate::drawing::geometry::{Rect, plus};
use crate::drawing::legend::{LegendItem, Swatch, draw_legend};
use crate::drawing::map::short_name;
use crate::drawing::path::{Batches, Path};
use crate::drawing::{Anchor, Colour, Hotspot, Pen, Picture, Scene, Text, Tip, Viewport};
use crate::text;

/// A larger matrix is shown in blocks of several stops, each at its slowest speed.
const MAX_CELLS: usize = 210;
/// Up to this many stops, the rows have names and every cell has a tip.
const FEW_STOPS: usize = 16;

/// A hotspot's id is its cell's index in the matrix.
pub struct HeatMap {
    pub instance: Rc<Instance>,
    /// Row by row, in m/s.
    pub speeds: Rc<Vec<f32>>,
    /// The arcs of the plan on show.
    pub driven: Vec<(usize, usize)>,
    pub lit: Option<(usize, usize)>,
}

impl Picture for HeatMap {
    fn scene(&self, viewport: &Viewport) -> Scene {
        let (em, stops) = (viewport.em, self.stops());
        let mut scene = Scene::default();
        let top = draw_legend(&mut scene, viewport, &self.legend(), [0.0; 2]) + 1.2 * em;
        let margin = em * if stops <= FEW_STOPS { 7.0 } else { 2.4 };
        let side = (viewport.size[0] - margin).min(viewport.size[1] - top).max(em) - 0.5 * em;
        let square = Rect::new([margin + (viewport.size[0] - margin - side) / 2.0, top], [side; 2]);
        let pitch = side / stops as f64;
        let cell = |(from, to): (usize, usize)| {
            Rect::new(plus(square.min, [to as f64 * pitch, from as f64 * pitch]), [pitch; 2])
        };

        self.draw_cells(&mut scene, square);
        self.draw_edges(&mut scene, viewport, square);
        if pitch > 0.3 * em {
            let outlines = self.driven.iter().map(|&arc| Path::rect(cell(arc))).collect();
            scene
                .stroke(outlines, Pen::new(Colour::Text, (0.1 * pitch).min(2.0 * viewport.unit())));
        }
        if let Some(lit) = self.lit.map(cell) {
            let ring = Path::circle(lit.centre(), 0.7 * pitch + 0.3 * em);
            scene.stroke(ring, Pen::new(Colour::Accent, 2.5 * viewport.unit()));
        }

        let every_arc = (0..stops).flat_map(|from| (0..stops).map(move |to| (from, to)));
        let tipped = if stops <= FEW_STOPS {
            every_arc.filter(|(from, to)| from != to).collect()
        } else {
            self.driven.clone()
        };
        for (from, to) in tipped {
            let (id, names) =
                (from * stops + to, [from, to].map(|stop| short_name(&self.instance, stop)));
            let tip = Tip::from(names.join(" → "))
                .row("In the matrix", text::speed(self.speeds[id].into()));
            scene.hotspots.push(Hotspot { area: cell((from, to)), id, tip });
        }
        scene
    }
}

impl HeatMap {
    fn stops(&self) -> usize {
        self.instance.problem.stops.len()
    }

    /// The top speed, and the least `v_F*` of any vehicle type.
    fn speed_range(&self) -> [f64; 2] {
        let problem = &self.instance.problem;
        let fuel_speeds = problem.vehicle_types().map(|kind| problem.costs(kind).fuel_speed);
        [problem.speed_limits.max, fuel_speeds.fold(f64::INFINITY, f64::min)]
    }

    fn legend(&self) -> Vec<LegendItem> {
        let [top, slowest] = self.speed_range().map(|speed| text::number(speed * KMH, 0));
        vec![
            LegendItem::new(Swatch::Block(Colour::Grid.into()), "Top speed").with_figure(top),
            LegendItem::new(Swatch::Ramp, "Slower, to").with_figure(format!("{slowest} km/h")),
        ]
    }

    fn draw_cells(&self, scene: &mut Scene, square: Rect) {
        let (stops, range) = (self.stops(), self.speed_range());
        let block = stops.div_ceil(MAX_CELLS);
        let pitch = square.size()[0] / stops as f64 * block as f64;
        let mut cells = Batches::default();
        for (row, speeds) in self.speeds.chunks(stops * block).enumerate() {
            let colours: Vec<Colour> = slowest(speeds, stops, block)
                .into_iter()
                .map(|speed| colour(range, speed))
                .collect();
            let mut left = 0.0;
            for run in colours.chunk_by(|a, b| a == b) {
                let width = run.len() as f64 * pitch;
                let area = Rect::new(plus(square.min, [left, row as f64 * pitch]), [width, pitch]);
                // A lone cell of a large matrix is smaller than a speck, and so is drawn larger.
                let area = area.grown((1.2 - pitch / 2.0).max(0.0));
                if run[0] != Colour::Grid {
                    cells.add(run[0], Path::rect(area));
                }
                left += width;
            }
        }
        let mut inside = Scene::default();
        inside.fill(Path::rect(square), Colour::Grid);
        cells.0.into_iter().for_each(|(colour, path)| inside.fill(path, colour));
        scene.clipped(square, inside);
    }

    /// Names or numbers down the left, and numbers along the top.
    fn draw_edges(&self, scene: &mut Scene, viewport: &Viewport, square: Rect) {
        let (em, stops) = (viewport.em, self.stops());
        let pitch = square.size()[0] / stops as f64;
        let few = stops <= FEW_STOPS;
        let every = if few { 1 } else { round_step(2.2 * em / pitch).max(1.0) as usize };
        let sized = |text: Text| Text {
            size: if few { text.size.min(0.8 * pitch) } else { text.size },
            ..text
        };
        for stop in (0..stops).step_by(every) {
            let [x, y] = plus(square.min, [(stop as f64 + 0.5) * pitch; 2]);
            let number = sized(viewport.caption(stop.to_string(), [x, square.min[1] - 0.55 * em]));
            let beside =
                Text { at: [square.min[0] - 0.3 * em, y], ..number.clone().anchored(Anchor::End) };
            if let Some(name) = self.instance.stop_names.get(stop).filter(|_| few) {
                let name = Text {
                    words: name.clone(),
                    at: [beside.at[0] - 1.2 * em, y],
                    colour: Colour::Text,
                    ..beside.clone()
                };
                scene.write(viewport.shorten(name, 5.4 * em));
            }
            let size = if few { number.size.min(0.62 * pitch) } else { number.size };
            scene.write(Text { size, ..number.anchored(Anchor::Middle) });
            scene.write(beside);
        }
        if few {
            let lines = (1..stops).map(|stop| plus(square.min, [stop as f64 * pitch; 2])).flat_map(
                |[x, y]| {
                    [
                        [[x, square.min[1]], [x, square.max[1]]],
                        [[square.min[0], y], [square.max[0], y]],
                    ]
                },
            );
            scene.stroke(lines.map(Path::line).collect(), Pen::new(Colour::Paper, viewport.unit()));
        }
    }
}

/// The least speed in each block of columns of some rows.
fn slowest(rows: &[f32], stops: usize, block: usize) -> Vec<f32> {
    let mut least = vec![f32::INFINITY; stops.div_ceil(block)];
    for row in rows.chunks(stops) {
        for (least, speeds) in least.iter_mut().zip(row.chunks(block)) {
            *least = speeds.iter().copied().fold(*least, f32::min);
        }
    }
    least
}

fn colour([top, slowest]: [f64; 2], speed: f32) -> Colour {
    let below_top = top - f64::from(speed);
    if below_top < 1e-3 { Colour::Grid } else { Colour::ramp(below_top / (top - slowest)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_shows_its_slowest_arc() {
        assert_eq!(slowest(&[9.0, 9.0, 7.0, 9.0, 5.0, 9.0], 3, 2), [5.0, 7.0]);
    }
}
