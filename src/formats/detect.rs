//! Tells a file's format from its first lines, or from the fields of its JSON.

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::error::{ReadError, Variant};
use super::json::{Bounded, check_version, parse};
use super::lines::{Line, Lines};
use super::matrix::{self, DISTANCE};
use super::options::ReadOptions;
use super::solution::{self, PlanFormat};
use super::text::{HEAD_LINES, head_of};
use super::{solomon, table, vrplib};

/// What a file holds, and in which format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Instance(InstanceFormat),
    Solution(PlanFormat),
    /// Distances without stops.
    Matrix,
    /// Vehicle types without stops.
    Fleet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum InstanceFormat {
    Prplib,
    Solomon,
    OrLibrary,
    Vrplib,
    Spreadsheet,
    Json,
    GeoJson,
    Vroom,
}

/// The options matter to a table, which needs no coordinates if it has distances.
pub(super) fn detect(text: &str, options: &ReadOptions) -> Result<Format, ReadError> {
    if text.trim_start().starts_with('{') {
        return by_fields(text);
    } else if text
        .trim_start()
        .strip_prefix('[')
        .is_some_and(|rest| rest.trim_start().starts_with('['))
    {
        return Ok(Format::Matrix);
    }
    let head: Vec<Line> = Lines::of(head_of(text), None).take(HEAD_LINES).collect();
    let any = |is_mark: fn(&Line) -> bool| head.iter().any(is_mark);
    // Looking for headings takes time, which a benchmark's bare numbers need not cost.
    let may_have_headings =
        any(|line| line.text.contains(char::is_alphabetic)) || !options.columns.is_empty();
    let is_matrix = || matrix::is_matrix(head_of(text), "", &DISTANCE);
    let format = if any(vrplib::is_mark) {
        InstanceFormat::Vrplib
    } else if any(solution::is_route_line) {
        return Ok(Format::Solution(PlanFormat::Sol));
    } else if any(solution::is_schedule_header) {
        return Ok(Format::Solution(PlanFormat::Csv));
    } else if let Some(line) = head.iter().find(|line| line.text.starts_with("StringID")) {
        let evidence = "this is Schneider's E-VRPTW format";
        return Err(ReadError::unsupported(evidence, Variant::Electric).on_line(line.number));
    } else if any(solomon::is_fleet_header) && any(solomon::is_customer_header) {
        InstanceFormat::Solomon
    } else if may_have_headings && table::has_header(text, options) {
        InstanceFormat::Spreadsheet
    } else if may_have_headings
        && options.columns.is_empty()
        && table::is_fleet(text)
        && table::read_fleet(text, options).is_ok()
    {
        return Ok(Format::Fleet);
    } else if any(solomon::is_fleet_header) || any(solomon::is_customer_header) {
        InstanceFormat::Solomon
    } else if any(|line| line.text.starts_with('{')) {
        return by_fields(text);
    } else if may_have_headings && table::is_table(text, options.columns.is_empty()) && !is_matrix()
    {
        InstanceFormat::Spreadsheet
    } else if any(vrplib::is_specification) && !table::is_table(text, false) {
        InstanceFormat::Vrplib
    } else {
        match by_shape(&head) {
            Err(_) if is_matrix() => return Ok(Format::Matrix),
            Err(error) if error == unknown() && table::is_table(text, false) => {
                InstanceFormat::Spreadsheet
            }
            format => format?,
        }
    };
    Ok(Format::Instance(format))
}

/// Enough of a JSON file to tell what it is, whichever version wrote it.
#[derive(Deserialize)]
struct Outline {
    version: Option<serde_json::Value>,
    stops: Option<IgnoredAny>,
    routes: Option<IgnoredAny>,
    features: Option<Bounded<FeatureOutline>>,
    jobs: Option<IgnoredAny>,
    shipments: Option<IgnoredAny>,
    problem: Option<IgnoredAny>,
    plan: Option<IgnoredAny>,
    distances: Option<IgnoredAny>,
    durations: Option<IgnoredAny>,
}

#[derive(Deserialize)]
struct FeatureOutline {
    properties: Option<RouteOutline>,
}

/// The properties that every route in our own GeoJSON has.
#[derive(Deserialize)]
struct RouteOutline {
    route: Option<IgnoredAny>,
    customers: Option<IgnoredAny>,
}

fn by_fields(text: &str) -> Result<Format, ReadError> {
    let outline: Outline = parse(text)?;
    let is_route = |route: &RouteOutline| route.route.is_some() && route.customers.is_some();
    let mut features = outline.features.iter().flat_map(|features| &features.0);
    let has_routes = features.any(|feature| feature.properties.as_ref().is_some_and(is_route));
    let version = outline.version.as_ref().and_then(serde_json::Value::as_f64);
    let ours = |format| version.map_or(Ok(()), check_version).map(|()| format);
    match outline {
        Outline { problem: Some(_), plan: Some(_), .. } => Err(ReadError::new(
            "this is saved work, which only the page and the command line open, as it was saved",
        )),
        Outline { stops: Some(_), .. } => ours(Format::Instance(InstanceFormat::Json)),
        Outline { routes: Some(_), .. } => ours(Format::Solution(PlanFormat::Json)),
        _ if has_routes => ours(Format::Solution(PlanFormat::GeoJson)),
        Outline { features: Some(_), .. } => Ok(Format::Instance(InstanceFormat::GeoJson)),
        Outline { jobs: Some(_), .. } | Outline { shipments: Some(_), .. } => {
            Ok(Format::Instance(InstanceFormat::Vroom))
        }
        Outline { distances: Some(_), .. } | Outline { durations: Some(_), .. } => {
            Ok(Format::Matrix)
        }
        _ => {
            version.map_or(Ok(()), check_version)?;
            Err(ReadError::new(
                "this JSON is neither an instance, which has “stops”, VROOM's “jobs” or GeoJSON's \
                 “features”, nor a solution, which has “routes”",
            ))
        }
    }
}

/// The formats without keywords differ in how many numbers their first lines hold.
fn by_shape(head: &[Line]) -> Result<InstanceFormat, ReadError> {
    let data = || head.iter().skip_while(|line| !line.is_numeric());
    let widths: Vec<usize> = data().take(4).map(|line| line.words().count()).collect();
    let cordeau = |variant| Err(ReadError::unsupported("this is Cordeau's format", variant));
    match (&widths[..], data().next().and_then(|line| line.words().next())) {
        ([1, ..] | [2, 2, ..], _) => Ok(InstanceFormat::Prplib),
        ([2, 7, ..], _) => Ok(InstanceFormat::Solomon),
        ([4, 2, 2 | 7.., ..], Some("2" | "6")) => cordeau(Variant::SeveralDepots),
        ([4, 2, 2 | 7.., ..], Some("1" | "5")) => cordeau(Variant::Periodic),
        ([4, 2, 2 | 7.., ..], Some("3" | "7")) => cordeau(Variant::MixedFleet),
        ([4] | [4, 2, ..], _) => Ok(InstanceFormat::OrLibrary),
        ([2 | 3, 9, ..], _) => {
            Err(ReadError::unsupported("this is Li and Lim's format", Variant::PickupAndDelivery))
        }
        _ => Err(unknown()),
    }
}

fn unknown() -> ReadError {
    ReadError::new(
        "this is not a format that greenroute reads: PRPLIB, Solomon, OR-Library, VRPLIB, VROOM, \
         GeoJSON, its own JSON, or a table whose header row names the columns x and y, or latitude \
         and longitude",
    )
}
