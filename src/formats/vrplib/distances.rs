//! VRPLIB's ways to give distances: a matrix in one of nine layouts, or a rule for coordinates.

use super::nodes::Nodes;
use super::parts::Parts;
use super::vehicles;
use crate::formats::draft::{Draft, euclidean};
use crate::formats::error::{Question, ReadError, quoted};
use crate::formats::metric::is_on_globe;
use crate::formats::options::{Choice, ReadOptions};
use crate::geography::{Point, straight_line};
use crate::model::{Coordinates, Matrix, Rounding};

/// Makes a draft of the nodes, with distances from the file's matrix or by its rule.
pub(super) fn measure(
    parts: &Parts,
    nodes: Nodes,
    capacity: f64,
    options: &ReadOptions,
) -> Result<Draft, ReadError> {
    // Some older files have the type and the format the wrong way round.
    let is_swapped = parts.word("EDGE_WEIGHT_TYPE") == "FUNCTION";
    let kind = parts.word(if is_swapped { "EDGE_WEIGHT_FORMAT" } else { "EDGE_WEIGHT_TYPE" });
    let has_matrix = parts.line("EDGE_WEIGHT_SECTION").is_some();
    let error = |message: String| parts.error("EDGE_WEIGHT_TYPE", message);
    match kind.as_str() {
        "EXPLICIT" | "" if has_matrix => explicit(parts, nodes, capacity),
        "EXPLICIT" => Err(error("the file has no EDGE_WEIGHT_SECTION".to_owned())),
        _ if has_matrix => Err(error(format!(
            "the distances are ambiguous: the file has both {} and an EDGE_WEIGHT_SECTION",
            quoted(&kind)
        ))
        .asking(Question::IgnoreColumn { name: "EDGE_WEIGHT_TYPE".to_owned() })),
        _ if !nodes.has_points => Err(error("the file has no NODE_COORD_SECTION".to_owned())),
        _ => by_rule(parts, &kind, nodes, capacity, options),
    }
}

/// LKH multiplies distances and times by `SCALE` before it rounds them. We round as it does, but
/// stay in the file's units.
fn by_rule(
    parts: &Parts,
    kind: &str,
    nodes: Nodes,
    capacity: f64,
    options: &ReadOptions,
) -> Result<Draft, ReadError> {
    let scale = parts.number("SCALE")?.unwrap_or(1.0);
    if scale <= 0.0 {
        return Err(parts.error("SCALE", format!("SCALE is {scale}, but must be more than 0")));
    }
    let rounding = match kind {
        "EUC_2D" | "" if scale == 1.0 => Some(usual_rounding(parts, &nodes)),
        "FLOOR_2D" if scale == 10.0 => Some(Rounding::Truncate1),
        "EXACT_2D" => Some(Rounding::None),
        "EUC_2D" | "" | "FLOOR_2D" | "CEIL_2D" => options.rounding,
        _ => None,
    };
    let mut draft = if let Some(rounding) = rounding {
        let is_rounding_a_guess = ["EUC_2D", ""].contains(&kind);
        Draft {
            is_rounding_a_guess,
            ..Draft::measured(nodes.sites, euclidean(rounding), capacity)?
        }
    } else {
        let rule = rule(kind).ok_or_else(|| {
            let message = format!("greenroute does not know distances of type {}", quoted(kind));
            parts.error("EDGE_WEIGHT_TYPE", message)
        })?;
        let points: Vec<Point> = nodes.sites.iter().map(|site| site.point).collect();
        let distances = Matrix::from_fn(points.len(), |from, to| {
            if from == to { 0.0 } else { rule(points[from], points[to], scale) / scale }
        });
        let mut draft = Draft::with_matrix(nodes.sites, distances, capacity);
        draft.instance.coordinates = match kind {
            "GEO" => {
                on_globe_if_possible(points.iter().map(|point| point.map(geo_degrees)).collect())
            }
            _ => Coordinates::Plane(points),
        };
        let choice = ["EUC_2D", "FLOOR_2D", "CEIL_2D"].contains(&kind).then_some(Choice::Rounding);
        draft.note(
            choice,
            format!("Distances are measured and rounded by the file's rule, {kind}."),
        );
        draft
    };
    if scale != 1.0 {
        draft.note(
            None,
            format!("Costs are in the file's units, not multiplied by its SCALE of {scale}."),
        );
    }
    Ok(draft)
}

/// `EUC_2D` is rounded differently from one benchmark set to the next. This fits most of them.
fn usual_rounding(parts: &Parts, nodes: &Nodes) -> Rounding {
    if vehicles::are_listed(parts) {
        Rounding::None
    } else if parts.section("TIME_WINDOW_SECTION").is_some() {
        Rounding::Truncate1
    } else if nodes.has_decimals {
        Rounding::None
    } else {
        Rounding::Nearest
    }
}

/// TSPLIB's and LKH's rules, each a whole number for two points and a scale.
fn rule(kind: &str) -> Option<fn(Point, Point, f64) -> f64> {
    Some(match kind {
        "EUC_2D" | "" => |a, b, scale| (scale * straight_line(a, b)).round(),
        "FLOOR_2D" => |a, b, scale| (scale * straight_line(a, b) + 1e-9).floor(),
        "CEIL_2D" => |a, b, scale| (scale * straight_line(a, b) - 1e-9).ceil().abs(),
        "MAN_2D" => |a, b, scale| (scale * ((a[0] - b[0]).abs() + (a[1] - b[1]).abs())).round(),
        "MAX_2D" => |a, b, scale| (scale * (a[0] - b[0]).abs().max((a[1] - b[1]).abs())).round(),
        "ATT" => |a, b, scale| (scale * straight_line(a, b) / 10_f64.sqrt() - 1e-9).ceil().abs(),
        "GEO" => |a, b, scale| (scale * geo_kilometres(a, b) + 1.0).floor(),
        _ => return None,
    })
}

/// `GEO` writes 52°30′ as 52.30.
fn geo_degrees(written: f64) -> f64 {
    written.trunc() + written.fract() * 5.0 / 3.0
}

fn geo_kilometres(from: Point, to: Point) -> f64 {
    #[expect(clippy::approx_constant, reason = "TSPLIB's distances are defined with this π")]
    let radians = |point: Point| point.map(|written| 3.141_592 * geo_degrees(written) / 180.0);
    let ([latitude, longitude], [to_latitude, to_longitude]) = (radians(from), radians(to));
    let turn = libm::cos(longitude - to_longitude);
    let cosine = (1.0 + turn) * libm::cos(latitude - to_latitude)
        - (1.0 - turn) * libm::cos(latitude + to_latitude);
    6378.388 * libm::acos((cosine / 2.0).clamp(-1.0, 1.0))
}

/// Takes points as `[latitude, longitude]`, if they all can be.
fn on_globe_if_possible(points: Vec<Point>) -> Coordinates {
    let turned: Vec<Point> = points.iter().map(|&[north, east]| [east, north]).collect();
    if turned.iter().copied().all(is_on_globe) {
        Coordinates::Globe(turned)
    } else {
        Coordinates::Plane(points)
    }
}

fn explicit(parts: &Parts, nodes: Nodes, capacity: f64) -> Result<Draft, ReadError> {
    let size = nodes.sites.len();
    let (layout, count) = layout(parts, size)?;
    let found = parts.weights.len();
    if found != count {
        let message = format!(
            "EDGE_WEIGHT_SECTION has {found} distances, but this layout needs {count} for {size} nodes"
        );
        return Err(parts.error("EDGE_WEIGHT_SECTION", message));
    }
    let rows = &nodes.matrix_rows;
    let distances = Matrix::from_fn(size, |from, to| {
        if from == to { 0.0 } else { parts.weights[layout.index(size, rows[from], rows[to])] }
    });
    let points = nodes.sites.iter().map(|site| site.point).collect();
    let mut draft = Draft::with_matrix(nodes.sites, distances, capacity);
    // Road instances state a unit, and give latitude and longitude as coordinates.
    let unit = parts.word("EDGE_WEIGHT_UNIT_OF_MEASUREMENT");
    if nodes.has_points {
        draft.instance.coordinates =
            if unit.is_empty() { Coordinates::Plane(points) } else { on_globe_if_possible(points) };
    }
    draft.units.metres = (unit == "M").then_some(1.0);
    Ok(draft)
}

/// The order of a matrix's numbers. A triangle by columns is the other triangle by rows.
#[derive(Clone, Copy)]
enum MatrixOrder {
    Full,
    Lower { diagonal: usize },
    Upper { diagonal: usize },
}

impl MatrixOrder {
    /// Where to find the distance between two different nodes.
    fn index(self, size: usize, from: usize, to: usize) -> usize {
        let (low, high) = (from.min(to), from.max(to));
        match self {
            Self::Full => from * size + to,
            Self::Lower { diagonal } => high * (high - 1) / 2 + diagonal * high + low,
            Self::Upper { diagonal } => {
                low * (2 * size - low - 1) / 2 + diagonal * (low + 1) + high - low - 1
            }
        }
    }
}

/// The layout, and how many numbers it has.
fn layout(parts: &Parts, size: usize) -> Result<(MatrixOrder, usize), ReadError> {
    let name = parts.word("EDGE_WEIGHT_FORMAT");
    let diagonal = usize::from(name.contains("_DIAG"));
    let triangle = size * (size - 1) / 2 + diagonal * size;
    match name.replace("_DIAG", "").as_str() {
        "FULL_MATRIX" | "" => Ok((MatrixOrder::Full, size * size)),
        "LOWER_ROW" | "UPPER_COL" => Ok((MatrixOrder::Lower { diagonal }, triangle)),
        "UPPER_ROW" | "LOWER_COL" => Ok((MatrixOrder::Upper { diagonal }, triangle)),
        _ => {
            let message = format!("{} is not a layout of a matrix", quoted(&name));
            Err(parts.error("EDGE_WEIGHT_FORMAT", message))
        }
    }
}
