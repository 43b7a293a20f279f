//! GeoJSON points as stops. Their properties become the columns of a table.

use serde::Deserialize;
use serde_json::{Map, Value};

use super::draft::Draft;
use super::error::{ReadError, quoted};
use super::json::{Bounded, parse};
use super::metric::is_on_globe;
use super::options::ReadOptions;
use super::table;
use super::tsv::{number_cell, text_cell};

/// Far more than any table of stops has, so that a wrong file costs little time.
const MAX_PROPERTIES: usize = 200;

/// Members that every map may have. Any other is read like a line above a table's header.
const STANDARD_MEMBERS: [&str; 4] = ["type", "name", "bbox", "crs"];

/// Properties that a file converted from a table keeps beside the geometry made of them.
const COORDINATES: [&str; 7] = ["lat", "latitude", "lon", "lng", "long", "longitude", "wkt"];

#[derive(Deserialize)]
struct Collection {
    features: Bounded<PointFeature>,
    #[serde(flatten)]
    members: Map<String, Value>,
}

#[derive(Deserialize)]
struct PointFeature {
    id: Option<Value>,
    geometry: Option<PointGeometry>,
    properties: Option<Map<String, Value>>,
}

#[derive(Deserialize)]
struct PointGeometry {
    #[serde(rename = "type")]
    kind: String,
    #[serde(default)]
    coordinates: Value,
}

/// Headings, each with its cell.
type HeadedCells = Vec<(String, String)>;

/// The points as the text of a table, and the number of its lines above the header.
pub(super) fn as_table(text: &str) -> Result<(String, usize), ReadError> {
    let Collection { features, members } = parse(text)?;
    check_reference_system(&members)?;
    let mut settings = HeadedCells::new();
    for (key, value) in members.iter().filter(|(key, _)| !STANDARD_MEMBERS.contains(&key.as_str()))
    {
        flatten(if key == "properties" { "" } else { key }, value, &mut settings);
    }
    let record = |(feature, number)| {
        record_of(feature).map_err(|why| ReadError::new(format!("feature {number} {why}")))
    };
    let records: Vec<HeadedCells> =
        features.0.iter().zip(1..).map(record).collect::<Result<_, _>>()?;
    if records.is_empty() {
        return Err(ReadError::new("this GeoJSON has no features"));
    }
    let preamble = settings.iter().map(|(key, cell)| format!("{}:\t{cell}\n", text_cell(key)));
    Ok((preamble.collect::<String>() + &table_of(&records)?, settings.len()))
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    let (table, above) = as_table(text)?;

    // The table's lines are not the file's, so an error names the feature instead.
    let name_feature = |mut error: ReadError| {
        if let Some(line) = error.line.take().filter(|&line| line > above + 1) {
            error.message = format!("feature {}: {}", line - above - 1, error.message);
        }
        error
    };
    let mut draft = table::read(&table, options).map_err(name_feature)?;
    draft.lines.clear();
    Ok(draft)
}

/// Older GeoJSON may be in any projection, and says which.
fn check_reference_system(members: &Map<String, Value>) -> Result<(), ReadError> {
    const IN_DEGREES: [&str; 6] = ["CRS84", ":4326", ":4258", ":4269", ":4674", ":4490"];
    match members.get("crs").and_then(|crs| crs["properties"]["name"].as_str()) {
        Some(name) if !IN_DEGREES.iter().any(|code| name.ends_with(code)) => {
            Err(ReadError::new(format!(
                "the coordinates are in the system {}: export them as longitude and latitude \
                 (WGS 84)",
                quoted(name)
            )))
        }
        _ => Ok(()),
    }
}

/// An error reads on from “feature 3”.
fn record_of(feature: &PointFeature) -> Result<HeadedCells, String> {
    let point = point_of(feature.geometry.as_ref().ok_or("has no geometry")?)?;
    let mut record = HeadedCells::new();
    for (key, value) in feature.properties.iter().flatten() {
        let lower = key.to_lowercase();
        let is_near = |degrees: &f64| {
            let number = value.as_f64().or_else(|| value.as_str()?.parse().ok());
            number.is_some_and(|number| (number - degrees).abs() < 1e-4)
        };
        let repeats_point = COORDINATES.contains(&lower.as_str())
            || (["x", "y"].contains(&lower.as_str()) && point.iter().any(is_near));
        // Map editors keep a marker's colour and size among the properties.
        if !repeats_point && !lower.starts_with("marker-") {
            flatten(key, value, &mut record);
        }
    }
    let has_id = record.iter().any(|(key, _)| key.eq_ignore_ascii_case("id"));
    if let Some(id) = feature.id.as_ref().filter(|_| !has_id) {
        flatten("id", id, &mut record);
    }
    record.push(("latitude".to_owned(), number_cell(point[1])));
    record.push(("longitude".to_owned(), number_cell(point[0])));
    Ok(record)
}

fn point_of(geometry: &PointGeometry) -> Result<[f64; 2], String> {
    let position = match (geometry.kind.as_str(), geometry.coordinates.as_array()) {
        ("Point", _) => &geometry.coordinates,
        ("MultiPoint", Some(points)) if points.len() == 1 => &points[0],
        (kind, _) => return Err(format!("is a {}, but a stop must be a Point", quoted(kind))),
    };
    match (position[0].as_f64(), position[1].as_f64()) {
        (Some(east), Some(north)) if is_on_globe([east, north]) => Ok([east, north]),
        _ => Err(format!(
            "is at {}, which is not [longitude, latitude] in degrees",
            quoted(&position.to_string())
        )),
    }
}

/// Adds a value as a cell, or an object as a cell for each of its members.
fn flatten(key: &str, value: &Value, record: &mut HeadedCells) {
    match value {
        Value::Object(members) => {
            for (inner, value) in members {
                flatten(format!("{key} {inner}").trim(), value, record);
            }
        }
        _ => record.push((key.to_owned(), cell_of(value))),
    }
}

fn cell_of(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text_cell(text),
        Value::Number(number) if number.is_f64() => number_cell(number.as_f64().unwrap_or(0.0)),
        Value::Array(items) => match &items[..] {
            [] => String::new(),
            [only] => cell_of(only),
            // A window, as in ["08:00", "12:00"].
            [from, until] if !from.is_array() => format!("{}-{}", cell_of(from), cell_of(until)),
            _ => text_cell(&value.to_string()),
        },
        _ => text_cell(&value.to_string()),
    }
}

/// A column for each heading that any record has.
fn table_of(records: &[HeadedCells]) -> Result<String, ReadError> {
    let mut headings: Vec<&str> = Vec::new();
    let mut rows = String::new();
    for record in records {
        let mut cells = vec![""; headings.len()];
        for (heading, cell) in record {
            match headings.iter().position(|known| known == heading) {
                Some(column) => cells[column] = cell,
                None if headings.len() < MAX_PROPERTIES => {
                    headings.push(heading);
                    cells.push(cell);
                }
                None => {
                    let message = format!("the features have over {MAX_PROPERTIES} properties");
                    return Err(ReadError::new(message));
                }
            }
        }
        rows += &(cells.join("\t") + "\n");
    }
    let header: Vec<String> = headings.into_iter().map(text_cell).collect();
    Ok(format!("{}\n{rows}", header.join("\t")))
}
