//! The solver's pictures on the page: painted on canvases, pointed at, and saved.

mod canvas;
mod convergence;
mod day;
mod figure;
mod fleet_figure;
mod iteration;
mod legend_item;
mod main_map;
pub mod map;
mod plan_map;
mod saving;
mod stops_map;
mod surface;
mod tooltip;

pub use convergence::{Convergence, convergence_slide};
pub use figure::Figure;
pub use fleet_figure::FleetFigure;
pub use greenroute::internal::picture::*;
pub use iteration::IterationChart;
pub use legend_item::vehicle_label;
pub use main_map::{Map, map_slide};
pub use plan_map::PlanMap;
pub use saving::{ImageFormat, save_slide};
pub use stops_map::StopsMap;
