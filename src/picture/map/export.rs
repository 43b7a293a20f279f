//! A whole map as one picture, with its legend and small print, to be saved.

use super::basemap::Basemap;
use super::camera::{Camera, Framing};
use super::content::MapContent;
use super::geometry::MapGeometry;
use crate::model::{Totals, Units};
use crate::picture::colour::{Colour, Pen};
use crate::picture::geometry::Rect;
use crate::picture::legend::draw_legend;
use crate::picture::path::Path;
use crate::picture::scene::{Anchor, Drawing, Picture, Scene, Text, Viewport};
use crate::picture::slide::Slide;
use crate::text;

struct ExportedMap {
    content: MapContent,
    camera: Camera,
}

impl Picture for ExportedMap {
    fn scene(&self, viewport: &Viewport) -> Scene {
        let (content, em) = (&self.content, viewport.em);
        let legend = [content.arc_legend(), content.mark_legend()].concat();
        let legend_height =
            draw_legend(&mut Scene::default(), viewport, &legend, [0.0; 2]) + 0.4 * em;
        // The map keeps the proportions of type that it has on the page.
        let map = Viewport {
            size: [viewport.size[0], viewport.size[1] - legend_height],
            em: 0.85 * em,
            ..*viewport
        };

        let lines: Vec<String> =
            content.layout.note().into_iter().chain(content.credit().map(Into::into)).collect();
        let corner = [map.size[0] - 0.4 * em, map.size[1] - 0.55 * em];
        let small_print = viewport.caption(lines.join(" "), corner).anchored(Anchor::End);
        let small_print = Text { size: 0.55 * em, halo: Some(Colour::Land), ..small_print };
        let min = [corner[0] - viewport.width(&small_print), corner[1] - 0.5 * em];

        let basemap = Basemap::of(&content.layout);
        let covered: Vec<Rect> =
            basemap.scale_area(&map).into_iter().chain([Rect { min, max: map.size }]).collect();
        let mut scene = Scene::default();
        scene.clipped(map.area(), basemap.scene(&map, self.camera.transform(&map)));
        scene.clipped(map.area(), MapGeometry::new(content, &self.camera, map).scene(&covered));
        scene.stroke(Path::rect(map.area().grown(-0.5)), Pen::new(Colour::Grid, 1.0));
        scene.write(small_print);
        draw_legend(&mut scene, viewport, &legend, [0.0, map.size[1] + 0.4 * em]);
        scene
    }
}

/// A map with its key figures.
pub fn slide_of_map(title: String, content: MapContent, framing: Option<Framing>) -> Slide {
    let problem = &content.instance.problem;
    let totals = Totals::of_plan(problem, &content.plan);
    let mut facts = vec![text::count(problem.customer_count(), "customer")];
    if totals.vehicles > 0 && content.relaxation.is_empty() {
        facts.push(text::count(totals.vehicles, "route"));
        facts.push(format!("cost {}", text::cost(problem, totals.cost)));
        facts.push(format!("distance {}", text::distance(problem, totals.distance)));
        facts.extend(
            (problem.units == Units::Physical)
                .then(|| format!("{} kg CO₂", text::number(totals.co2, 0))),
        );
    }
    facts.extend(content.clock.map(|clock| format!("at {}", text::clock(problem, clock))));
    let camera = Camera::fitting(&content.layout.points).framed(framing);
    let picture =
        Drawing::of(ExportedMap { content: MapContent { hover: None, ..content }, camera });
    Slide { title, caption: facts.join("  ·  "), picture }
}
