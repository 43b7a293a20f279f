//! The flags that save a map or a chart as an SVG slide.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use clap::Args;
use greenroute::internal::geography::Layout;
use greenroute::internal::model::{Instance, Plan};
use greenroute::internal::picture::map::{Colouring, MapContent, poster_slide};
use greenroute::internal::picture::{Chart, Drawing, Slide};

use super::values::one_of;
use crate::failure::Outcome;
use crate::files;

const COLOURINGS: [(&str, Colouring); 4] = [
    ("speed", Colouring::Speed),
    ("route", Colouring::Route),
    ("load", Colouring::Load),
    ("co2", Colouring::Co2),
];

#[derive(Args)]
pub struct MapArguments {
    /// Draw the plan here
    #[arg(long, value_name = "FILE.svg", value_parser = svg_path, help_heading = "Output")]
    map: Option<PathBuf>,
    /// What the map's colours stand for [default: speed, or load where there is none to choose]
    #[arg(long, requires = "map", value_parser = one_of(COLOURINGS), help_heading = "Output")]
    colour: Option<Colouring>,
}

impl MapArguments {
    pub fn draw(&self, instance: &Instance, plan: &Plan) -> Outcome {
        let Some(path) = &self.map else { return Ok(()) };
        let layout = Rc::new(Layout::of(instance));
        let content = MapContent {
            colouring: self.colour.unwrap_or_default().suited_to(&instance.problem),
            ..MapContent::of(Rc::new(instance.clone()), layout, Rc::new(plan.clone()))
        };
        save(path, &poster_slide(instance.name.clone(), content, None))
    }
}

#[derive(Args)]
pub struct ChartArguments {
    /// Draw the result here, as a chart
    #[arg(long, value_name = "FILE.svg", value_parser = svg_path, help_heading = "Output")]
    chart: Option<PathBuf>,
}

impl ChartArguments {
    pub fn draw(&self, title: String, caption: &str, chart: Chart) -> Outcome {
        let slide = Slide { title, caption: caption.to_owned(), picture: Drawing::of(chart) };
        self.chart.as_ref().map_or(Ok(()), |path| save(path, &slide))
    }
}

fn save(path: &Path, slide: &Slide) -> Outcome {
    files::write(path, &slide.svg(&Slide::SHEET))
}

/// Whoever asks for `map.png` should not get an SVG under that name.
fn svg_path(text: &str) -> Result<PathBuf, &'static str> {
    let is_svg = text.to_lowercase().ends_with(".svg");
    is_svg.then(|| text.into()).ok_or("pictures are written as SVG, so it must end in .svg")
}
