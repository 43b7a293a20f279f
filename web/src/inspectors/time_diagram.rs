//! A route's time diagram: a row for each stop, and the lorry's way down through them.

use std::rc::Rc;

use greenroute::internal::model::{Instance, KMH, Stop, Units};

use super::rush_hours::{self, PAUSE};
use super::soa_stages::SoaStage;
use crate::drawing::chart::{Axis, Plot, TickFormat};
use crate::drawing::geometry::{Point, Rect, between};
use crate::drawing::legend::{LegendItem, Swatch};
use crate::drawing::map::{Driving, short_name, why_held_back};
use crate::drawing::path::Path;
use crate::drawing::{Anchor, Colour, Hotspot, Pen, Picture, Scene, Text, Tip, Viewport};
use crate::text;

const WINDOW: Pen = Pen::solid(Colour::Accent.faded(0.2), 12.0);
const WAITING: Pen = Pen::solid(Colour::Fuel.faded(1.0), 3.0).dotted();
const SERVICE: Colour = Colour::Accent;
/// The room for the stops' names, and for the speeds on the right, in ems.
const NAMES: f64 = 6.0;
const SPEEDS: f64 = 1.7;

/// Its hotspots count along the route: 0 is the first depot, 1 the first arc, 2 the first customer.
pub struct TimeDiagram {
    pub instance: Rc<Instance>,
    pub vehicle_type: usize,
    /// From depot to depot.
    pub stops: Vec<usize>,
    pub stage: SoaStage,
    /// The times in sight, which are the same for all the stages of a route.
    pub span: [f64; 2],
    /// The arc that is pointed at.
    pub lit: Option<usize>,
    pub clock: Option<f64>,
}

/// A diagram on its viewport.
struct DiagramLayout<'a> {
    diagram: &'a TimeDiagram,
    viewport: &'a Viewport,
    plot: Plot,
    /// The height of a row.
    pitch: f64,
}

impl Picture for TimeDiagram {
    fn scene(&self, viewport: &Viewport) -> Scene {
        let problem = &self.instance.problem;
        let format =
            if problem.units == Units::Physical { TickFormat::Clock } else { TickFormat::Decimal };
        let margin = 0.04 * (self.span[1] - self.span[0]);
        let x = Axis::default()
            .spanning(self.span[0] - margin, self.span[1] + margin)
            .with_format(format);
        let y = Axis::default()
            .spanning(0.5 - self.stops.len() as f64, 0.5)
            .with_format(TickFormat::Bare);
        let waiting = if problem.has_traffic() { "Waits for window" } else { "Waiting" };
        let mut legend = vec![
            LegendItem::new(Swatch::Block(WINDOW.paint), "Window"),
            LegendItem::new(Swatch::Block(SERVICE.into()), "Service"),
            LegendItem::new(Swatch::Line(WAITING), waiting),
        ];
        legend.extend(rush_hours::legend().into_iter().filter(|_| problem.has_traffic()));
        legend.extend(
            (!self.stage.pinned.is_empty())
                .then(|| LegendItem::new(Swatch::Diamond(Colour::Fraction), "Pinned")),
        );

        let mut scene = Scene::default();
        let right = if problem.chooses_speeds() { SPEEDS * viewport.em } else { 0.0 };
        let narrower = Viewport { size: [viewport.size[0] - right, viewport.size[1]], ..*viewport };
        let plot = Plot::framed(&mut scene, &narrower, [&x, &y], &legend, Some(NAMES));
        let pitch = plot.area.size()[1] / self.stops.len() as f64;
        let rows = DiagramLayout { diagram: self, viewport, plot, pitch };
        rush_hours::shade(&mut scene, viewport, &rows.plot, problem);
        rows.draw_bands(&mut scene);
        (0..self.stops.len()).for_each(|position| rows.draw_window(&mut scene, position));
        (0..self.stage.speeds.len()).for_each(|arc| rows.draw_arc(&mut scene, arc));
        (0..self.stops.len()).for_each(|position| rows.draw_visit(&mut scene, position));
        self.stage.misses.iter().for_each(|&miss| rows.draw_miss(&mut scene, miss));
        if let Some(clock) =
            self.clock.filter(|clock| (self.span[0]..=self.span[1]).contains(clock))
        {
            scene.stroke(rows.plot.upright(clock), Pen::new(Colour::Text, 1.5 * viewport.unit()));
        }
        scene.hotspots.sort_by_key(|spot| spot.id);
        scene
    }
}

impl DiagramLayout<'_> {
    fn stop(&self, position: usize) -> &Stop {
        &self.diagram.instance.problem.stops[self.diagram.stops[position]]
    }

    fn at(&self, time: f64, position: usize) -> Point {
        self.plot.area.nearest(self.plot.at([time, -(position as f64)]))
    }

    fn served(&self, position: usize) -> f64 {
        self.diagram.stage.times[position][1] + self.stop(position).service
    }

    /// The wait for the traffic after service.
    fn pause(&self, position: usize) -> f64 {
        self.diagram.stage.legs.get(position).map_or(0.0, |leg| leg.pause)
    }

    fn leaving(&self, position: usize) -> f64 {
        self.served(position) + self.pause(position)
    }

    fn bar(&self, [from, to]: [f64; 2], position: usize, height: f64) -> Path {
        let (from, to) = (self.at(from, position), self.at(to, position));
        let half = (height * self.viewport.unit()).min(0.7 * self.pitch) / 2.0;
        Path::rect(Rect { min: [from[0], from[1] - half], max: [to[0], to[1] + half] })
    }

    /// Words that fit a row, or none if the rows are too thin for them.
    fn words(&self, words: String, at: Point) -> Option<Text> {
        let text = self.viewport.caption(words, at);
        let size = text.size.min(0.9 * self.pitch);
        (size > 0.6 * text.size).then_some(Text { size, ..text })
    }

    /// Shades the arcs that the stage is about, and the one that is pointed at.
    fn draw_bands(&self, scene: &mut Scene) {
        let band = |&arc: &usize| {
            let left = self.plot.area.min[0];
            Path::rect(Rect::new(
                [left, self.at(0.0, arc)[1]],
                [self.viewport.size[0] - left, self.pitch],
            ))
        };
        scene.fill(self.diagram.stage.active.iter().map(band).collect(), Colour::Wages.faded(0.13));
        scene.fill(self.diagram.lit.iter().map(band).collect(), Colour::Highlight.faded(0.3));
    }

    fn draw_window(&self, scene: &mut Scene, position: usize) {
        let (stop, em) = (self.stop(position), self.viewport.em);
        scene.fill(self.bar([stop.ready, stop.due], position, WINDOW.width), WINDOW.paint);
        let name = short_name(&self.diagram.instance, self.diagram.stops[position]);
        if let Some(name) = self.words(name, [(NAMES - 0.35) * em, self.at(0.0, position)[1]]) {
            let name = Text { colour: Colour::Text, ..name.anchored(Anchor::End) };
            scene.write(self.viewport.shorten(name, (NAMES - 0.4) * em));
        }
    }

    fn draw_arc(&self, scene: &mut Scene, arc: usize) {
        let TimeDiagram { instance, stage, stops, .. } = self.diagram;
        let (problem, leg) = (&instance.problem, stage.legs.get(arc));
        let speed = leg.map(|leg| leg.mean_speed()).or(stage.speeds[arc]);
        let (from, to) =
            (self.at(self.leaving(arc), arc), self.at(stage.times[arc + 1][0], arc + 1));
        let costs = problem.costs(self.diagram.vehicle_type);
        let pen = match (leg, speed) {
            (Some(leg), _) => Driving::of(problem, &costs, leg).pen().scaled(0.85),
            (_, Some(speed)) => Driving::Chosen(costs.classify(speed)).pen().scaled(0.85),
            _ => Pen::new(Colour::Soft.faded(0.45), 1.2),
        };
        let way = match leg.filter(|leg| leg.jammed > 0.0) {
            Some(leg) => rush_hours::way(&self.plot, problem, leg, [from, to]),
            None => Path::line([from, to]),
        };
        scene.stroke(way, pen.scaled(self.viewport.unit()));

        let middle = between(from, to, 0.5);
        let [leaves, reaches] =
            [arc, arc + 1].map(|position| short_name(instance, stops[position]));
        let mut tip = Tip::from(format!("{leaves} → {reaches}"));
        if let Some(speed) = speed.filter(|_| problem.chooses_speeds()) {
            let label = self.words(
                text::number(speed * KMH, 1),
                [self.viewport.size[0] - 0.2 * self.viewport.em, middle[1]],
            );
            let label =
                label.map(|label| Text { colour: pen.paint.colour, ..label.anchored(Anchor::End) });
            label.into_iter().for_each(|label| scene.write(label));
            tip = tip.row("Speed", text::speed(speed));
        }
        if arc == 0 && problem.chooses_speeds() {
            let corner = [self.viewport.size[0], 0.6 * self.viewport.em];
            scene.write(Text {
                bold: true,
                ..self.viewport.caption("km/h", corner).anchored(Anchor::End)
            });
        }
        let held_back = leg.map(|leg| why_held_back(problem, leg)).unwrap_or_default();
        let tip = tip
            .row_if(!held_back.is_empty(), "Held back", held_back)
            .row("Distance", text::distance(problem, problem.distance(stops[arc], stops[arc + 1])));
        scene.hotspots.push(Hotspot { area: Rect::new(middle, [0.0; 2]), id: 2 * arc + 1, tip });
    }

    fn draw_visit(&self, scene: &mut Scene, position: usize) {
        let TimeDiagram { instance, stage, stops, .. } = self.diagram;
        let (problem, unit) = (&instance.problem, self.viewport.unit());
        let [arrival, start] = stage.times[position];
        let [arrives, starts] = [arrival, start].map(|time| self.at(time, position));
        let waits = start > arrival + 1e-3;
        if waits {
            scene.stroke(Path::line([arrives, starts]), WAITING.scaled(unit));
        }
        let pauses = self.pause(position) > 1e-3;
        if pauses {
            let ends = [self.served(position), self.leaving(position)];
            scene.stroke(Path::line(ends.map(|time| self.at(time, position))), PAUSE.scaled(unit));
        }
        scene.fill(self.bar([start, self.served(position)], position, 7.0), SERVICE);
        scene.fill(Path::circle(arrives, (2.8 * unit).min(0.4 * self.pitch)), Colour::Text);
        if stage.pinned.contains(&position) {
            Swatch::Diamond(Colour::Fraction).draw(scene, starts, unit);
        }
        let tip = Tip::from(short_name(instance, stops[position]))
            .row("Window", text::window(problem, stops[position]))
            .row_if(position > 0, "Arrives", text::clock(problem, arrival))
            .row_if(waits, "Waits", text::duration(problem, start - arrival))
            .row_if(pauses, "Waits for traffic", text::duration(problem, self.pause(position)))
            .row_if(
                position + 1 < stops.len(),
                "Leaves",
                text::clock(problem, self.leaving(position)),
            );
        let area = Rect::around([arrives, self.at(self.leaving(position), position)]);
        scene.hotspots.push(Hotspot { area, id: 2 * position, tip });
    }

    /// A bracket from the arrival to the edge of the window that it misses.
    fn draw_miss(&self, scene: &mut Scene, (position, by): (usize, f64)) {
        let arrival = self.diagram.stage.times[position][0];
        let [arrives, edge] = [arrival, arrival - by].map(|time| self.at(time, position));
        scene.stroke(
            Path::line([arrives, edge]),
            Pen::new(Colour::Late, 3.0 * self.viewport.unit()),
        );
        Swatch::Ring(Colour::Late).draw(scene, arrives, self.viewport.unit());

        let amount = text::duration(&self.diagram.instance.problem, by.abs());
        let words = format!("{amount} {}", if by > 0.0 { "late" } else { "early" });
        let Some(label) = self.words(words, arrives) else { return };
        let mut label = label.stressed(Colour::Late);
        let leaves = self.at(self.leaving(position), position);
        let (gap, width) = (0.6 * self.viewport.em, self.viewport.width(&label));
        let (before, after) =
            (arrives[0].min(edge[0]) - gap - width, leaves[0].max(arrives[0]).max(edge[0]) + gap);
        let fits_after = after + width <= self.plot.area.max[0];
        label.at[0] = if fits_after { after } else { before.max(self.plot.area.min[0]) };
        scene.write(label);
    }
}
