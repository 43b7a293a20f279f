//! The flags that save a map or a chart as a slide.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use clap::Args;
use greenroute::internal::geography::Layout;
use greenroute::internal::model::{Instance, Plan};
use greenroute::internal::picture::map::{Colouring, MapContent, slide_of_map};
use greenroute::internal::picture::{Chart, Drawing, Slide};

use super::values::one_of;
use crate::failure::{Failure, Outcome};
use crate::files;
use crate::png::png;

const COLOURINGS: [(&str, Colouring); 4] = [
    ("speed", Colouring::Speed),
    ("route", Colouring::Route),
    ("load", Colouring::Load),
    ("co2", Colouring::Co2),
];

#[derive(Args)]
pub struct MapArguments {
    /// Draw the plan here, as .svg or .png
    #[arg(long, value_name = "FILE", value_parser = picture_path, help_heading = "Output")]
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
        save(path, &slide_of_map(instance.name.clone(), content, None))
    }
}

#[derive(Args)]
pub struct ChartArguments {
    /// Draw a chart of the result here, as .svg or .png
    #[arg(long, value_name = "FILE", value_parser = picture_path, help_heading = "Output")]
    chart: Option<PathBuf>,
}

impl ChartArguments {
    pub fn draw(&self, title: String, caption: &str, chart: Chart) -> Outcome {
        let slide = Slide { title, caption: caption.to_owned(), picture: Drawing::of(chart) };
        self.chart.as_ref().map_or(Ok(()), |path| save(path, &slide))
    }
}

fn save(path: &Path, slide: &Slide) -> Outcome {
    if ends_in(path, "svg") {
        return files::write(path, slide.svg(&Slide::VIEWPORT));
    }
    files::write(path, png(slide).ok_or_else(|| Failure::in_file(path, "cannot draw the picture"))?)
}

/// Whoever asks for `map.pdf` should not get something else under that name.
fn picture_path(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    (ends_in(&path, "svg") || ends_in(&path, "png"))
        .then_some(path)
        .ok_or("it must end in .svg or .png")
}

fn ends_in(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}
