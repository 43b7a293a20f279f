//! A whole map as one picture, with its legend and small print, to be saved.

use super::camera::Camera;
use super::content::MapContent;
use super::land::Land;
use super::sketch::Sketch;
use crate::drawing::geometry::Rect;
use crate::drawing::ink::{Ink, Pen};
use crate::drawing::legend::draw_keys;
use crate::drawing::path::Path;
use crate::drawing::scene::{Anchor, Picture, Scene, Sheet, Text};

pub struct Poster {
    pub content: MapContent,
    pub camera: Camera,
}

impl Picture for Poster {
    fn scene(&self, sheet: &Sheet) -> Scene {
        let (content, em) = (&self.content, sheet.em);
        let keys = [content.arc_keys(), content.passing_keys()].concat();
        let legend_height = draw_keys(&mut Scene::default(), sheet, &keys, [0.0; 2]) + 0.4 * em;
        // The map keeps the proportions of type that it has on the page.
        let map =
            Sheet { size: [sheet.size[0], sheet.size[1] - legend_height], em: 0.85 * em, ..*sheet };

        let lines: Vec<String> =
            content.layout.note().into_iter().chain(content.credit().map(Into::into)).collect();
        let corner = [map.size[0] - 0.4 * em, map.size[1] - 0.55 * em];
        let small_print = sheet.caption(lines.join(" "), corner).anchored(Anchor::End);
        let small_print = Text { size: 0.55 * em, halo: Some(Ink::Land), ..small_print };
        let min = [corner[0] - sheet.width(&small_print), corner[1] - 0.5 * em];

        let land = Land::of(&content.layout);
        let covered: Vec<Rect> =
            land.scale_area(&map).into_iter().chain([Rect { min, max: map.size }]).collect();
        let mut scene = Scene::default();
        scene.clipped(map.area(), land.scene(&map, self.camera.lens(&map)));
        scene.clipped(map.area(), Sketch::new(content, &self.camera, map).scene(&covered));
        scene.stroke(Path::rect(map.area().grown(-0.5)), Pen::new(Ink::Grid, 1.0));
        scene.write(small_print);
        draw_keys(&mut scene, sheet, &keys, [0.0, map.size[1] + 0.4 * em]);
        scene
    }
}
