//! Charts of lines and points.

mod axis;
mod plot;

pub use axis::{Axis, TickFormat, extent, round_step};
pub use plot::Plot;

use super::colour::{Colour, Pen};
use super::geometry::{Point, Rect};
use super::legend::{LegendItem, Swatch};
use super::path::Path;
use super::scene::{Anchor, Hotspot, Picture, Scene, Viewport};
use super::tip::Tip;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Line,
    Dashed,
    /// A thin, pale line, for what is only background.
    Faint,
    /// Each value holds until the next.
    Steps,
    DashedSteps,
    /// A thin line between each two points.
    Links,
    Dots,
    Crosses,
    /// Tiny pale dots, for a cloud of many points.
    Specks,
    SmallDots,
    Diamonds,
    /// A ring round a point of another series.
    Ring,
    SmallRing,
    /// A thin line from the bottom to the top at each x.
    Uprights,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    /// A series with no name stays out of the legend.
    name: String,
    colour: Colour,
    style: Style,
    points: Vec<Point>,
    tips: Vec<Tip>,
}

impl Series {
    pub fn new(name: impl Into<String>, colour: Colour, style: Style, points: Vec<Point>) -> Self {
        Self { name: name.into(), colour, style, points, tips: Vec::new() }
    }

    /// A tip for each point, which makes it one of the chart's hotspots. They count from 0.
    pub fn with_tips(self, tips: Vec<impl Into<Tip>>) -> Self {
        Self { tips: tips.into_iter().map(Into::into).collect(), ..self }
    }

    fn swatch(&self) -> Swatch {
        match self.style {
            Style::Line | Style::Steps => Swatch::Line(Pen::new(self.colour, 2.4)),
            Style::Dashed | Style::DashedSteps => Swatch::Line(Pen::new(self.colour, 2.0).dashed()),
            Style::Faint => Swatch::Line(Pen::new(self.colour.faded(0.5), 1.0)),
            Style::Dots | Style::SmallDots => Swatch::Dot(self.colour.into()),
            Style::Links => Swatch::Line(Pen::new(self.colour.faded(0.6), 1.2)),
            Style::Specks => Swatch::Dot(self.colour.faded(0.5)),
            Style::Crosses => Swatch::Cross(self.colour),
            Style::Diamonds => Swatch::Diamond(self.colour),
            Style::Ring | Style::SmallRing => Swatch::Ring(self.colour),
            Style::Uprights => Swatch::Upright(Pen::new(self.colour.faded(0.35), 1.0)),
        }
    }

    fn draw(&self, scene: &mut Scene, plot: &Plot, unit: f64) {
        let points = self.points.iter().map(|&point| plot.at(point));
        match self.swatch() {
            Swatch::Line(pen) => {
                let points: Vec<Point> = points.collect();
                let line = match self.style {
                    Style::Steps | Style::DashedSteps => Path::line(stairs(&points)),
                    Style::Links => {
                        points.chunks(2).map(|ends| Path::line(ends.iter().copied())).collect()
                    }
                    _ => Path::line(points),
                };
                let mut inside = Scene::default();
                inside.stroke(line, pen.scaled(unit));
                scene.clipped(plot.area.grown(2.0 * unit), inside);
            }
            Swatch::Upright(pen) => {
                scene.stroke(
                    self.points.iter().map(|&[x, _]| plot.upright(x)).collect(),
                    pen.scaled(unit),
                );
            }
            Swatch::Dot(paint) if self.style == Style::Specks => {
                let radius = unit * if self.points.len() < 100 { 2.2 } else { 1.2 };
                let inside = points.filter(|&point| plot.area.contains(point));
                scene.fill(inside.map(|point| Path::circle(point, radius)).collect(), paint);
            }
            swatch => {
                let size = match self.style {
                    Style::SmallDots => 0.7,
                    Style::SmallRing => 0.85,
                    Style::Ring => 1.5,
                    _ => 1.0,
                };
                let inside = points.filter(|&point| plot.area.grown(unit).contains(point));
                inside.for_each(|point| swatch.draw(scene, point, size * unit));
            }
        }
    }
}

fn stairs(points: &[Point]) -> Vec<Point> {
    let steps = points.windows(2).flat_map(|pair| [[pair[1][0], pair[0][1]], pair[1]]);
    points.first().copied().into_iter().chain(steps).collect()
}

/// A named value on the x axis.
#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub x: f64,
    pub pen: Pen,
    pub label: String,
    /// `End` puts the label left of the line, and `Start` right of it.
    pub anchor: Anchor,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    pub rules: Vec<Rule>,
    /// The room for the y axis in ems, where the chart must line up with something else.
    pub left: Option<f64>,
}

impl Picture for Chart {
    fn scene(&self, viewport: &Viewport) -> Scene {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let x = self.x.clone().fitted(points().map(|point| point[0]));
        let y = self.y.clone().fitted(points().map(|point| point[1]));
        let named = self.series.iter().filter(|series| !series.name.is_empty());
        let legend: Vec<LegendItem> =
            named.map(|series| LegendItem::new(series.swatch(), &series.name)).collect();

        let mut scene = Scene::default();
        let plot = Plot::framed(&mut scene, viewport, [&x, &y], &legend, self.left);
        for rule in &self.rules {
            scene.stroke(plot.upright(rule.x), rule.pen.scaled(viewport.unit()));
        }
        for series in &self.series {
            series.draw(&mut scene, &plot, viewport.unit());
            for (&point, tip) in series.points.iter().zip(&series.tips) {
                let area = Rect::new(plot.area.nearest(plot.at(point)), [0.0; 2]);
                scene.hotspots.push(Hotspot { area, id: scene.hotspots.len(), tip: tip.clone() });
            }
        }
        self.label_rules(&mut scene, viewport, &plot);
        scene
    }
}

impl Chart {
    /// A label that would leave the plot changes sides, and goes a line down to avoid the others.
    fn label_rules(&self, scene: &mut Scene, viewport: &Viewport, plot: &Plot) {
        let mut top = plot.area.min[1] + 0.5 * viewport.em;
        let mut taken: Option<Rect> = None;
        for rule in self.rules.iter().filter(|rule| !rule.label.is_empty()) {
            let mut label = viewport.caption(&rule.label, [0.0; 2]).stressed(rule.pen.paint.colour);
            let (x, gap, width) = (plot.x(rule.x), 0.3 * viewport.em, viewport.width(&label));
            let (before, after) = (x - gap - width, x + gap);
            let goes_before = match rule.anchor {
                Anchor::End => before >= plot.area.min[0],
                _ => after + width > viewport.size[0],
            };
            let span = Rect::new([if goes_before { before } else { after }, 0.0], [width, 0.0]);
            if taken.replace(span).is_some_and(|taken| taken.overlaps(span)) {
                top += viewport.em;
            }
            label.at = [span.min[0], top];
            scene.write(label);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tipped_points_are_found_where_they_are_drawn() {
        let tipped = |name: &str, point| {
            Series::new(name, Colour::Accent, Style::Dots, vec![point])
                .with_tips(vec![name.to_owned()])
        };
        let chart = Chart {
            x: Axis::default().spanning(0.0, 10.0),
            y: Axis::default().spanning(0.0, 1.0),
            series: vec![tipped("low", [0.0, 0.0]), tipped("high", [10.0, 1.0])],
            left: Some(3.5),
            ..Chart::default()
        };
        let scene = chart.scene(&Viewport::estimating([400.0, 200.0], 16.0));
        assert_eq!(scene.hotspot_near([56.0, 180.0], 2.0), Some(0));
        assert_eq!(scene.hotspot_near([388.0, 27.0], 2.0), Some(1));
        assert_eq!(scene.hotspot_near([200.0, 100.0], 16.0), None);
        assert!(scene.words().contains(&"high"));
    }

    #[test]
    fn a_value_holds_until_the_next_step() {
        assert_eq!(stairs(&[[0.0, 5.0], [2.0, 3.0]]), [[0.0, 5.0], [2.0, 5.0], [2.0, 3.0]]);
    }
}
