//! VRPLIB, the TSPLIB format for routing, as CVRPLIB, LKH and PyVRP write it.

mod distances;
mod keywords;
mod nodes;
mod parts;
mod vehicles;

use self::keywords::KeywordUse;
use self::nodes::Nodes;
use self::parts::Parts;
use super::draft::Draft;
use super::error::{Question, ReadError};
use super::lines::{Line, Lines};
use super::options::{Note, ReadOptions};
use crate::model::DEPOT;

/// Whether only a VRPLIB file would have this line.
pub(super) fn is_mark(line: &Line) -> bool {
    let (keyword, value) = keywords::split(line);
    // A sheet's row may begin with a name such as “Dimension Ltd”.
    let is_size = keyword == "DIMENSION"
        && value.text.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty()).count() <= 1;
    is_size || keyword == "EDGE_WEIGHT_TYPE" || keyword.ends_with("_SECTION")
}

/// Whether a VRPLIB file might start with this line.
pub(super) fn is_specification(line: &Line) -> bool {
    line.text.contains(':')
        && keywords::meaning(&keywords::split(line).0) == KeywordUse::Specification
}

pub(super) fn read(lines: Lines, options: &ReadOptions) -> Result<Draft, ReadError> {
    let mut parts = Parts::of(lines, options)?;
    let nodes = Nodes::of(&mut parts)?;
    let fleet = vehicles::read(&parts, options.capacity)?;
    let mut draft = distances::measure(&parts, nodes, fleet[0].capacity, options)?;
    draft.instance.name = parts.line("NAME").map(|line| line.text.to_owned()).unwrap_or_default();
    draft.set_fleet(fleet);
    limit_routes(&parts, &mut draft)?;
    draft.notes.append(&mut parts.notes);
    Ok(draft)
}

/// Our one limit on a route is the depot's deadline. The others can be met through it only where
/// they come to the same thing.
fn limit_routes(parts: &Parts, draft: &mut Draft) -> Result<(), ReadError> {
    let stops = &mut draft.instance.problem.stops;
    let opens = stops[DEPOT].ready;
    let waits = stops.iter().any(|stop| stop.ready > opens);
    let serves = stops.iter().any(|stop| stop.service > 0.0);
    for (keyword, is_deadline) in [
        ("DISTANCE", true),
        ("VEHICLES_MAX_DURATION", !waits),
        ("VEHICLES_MAX_DISTANCE", !waits && !serves),
    ] {
        let binds = |&limit: &f64| limit != 0.0 && opens + limit < stops[DEPOT].due;
        let Some(limit) = parts.number(keyword)?.filter(binds) else { continue };
        if limit < 0.0 {
            return Err(
                parts.error(keyword, format!("{keyword} is {limit}, but must be 0 or more"))
            );
        }
        if !is_deadline {
            let message = format!(
                "greenroute limits a route only by the depot's closing time, which with these \
                 windows or service times is not the same as {keyword}"
            );
            let question = Question::IgnoreColumn { name: keyword.to_owned() };
            return Err(parts.error(keyword, message).asking(question));
        }
        stops[DEPOT].due = opens + limit;
        let text = format!("{keyword} limits each route's travel, service and waiting to {limit}.");
        draft.notes.push(Note::new(None, text));
    }
    Ok(())
}
