//! Joins a VRPLIB file's sections by node id. The ids may have gaps, and the depot be anywhere.

use super::parts::{Parts, Row};
use crate::formats::draft::Site;
use crate::formats::error::{ReadError, Variant, quoted};
use crate::formats::lines::Line;
use crate::formats::number::is_number;
use crate::formats::options::Note;

/// A file's stops, without their distances.
pub(super) struct Nodes {
    /// The depot, then the customers in file order.
    pub sites: Vec<Site>,
    /// Each site's row in an explicit matrix.
    pub matrix_rows: Vec<usize>,
    pub has_points: bool,
    /// Whether any coordinate is written with a decimal mark.
    pub has_decimals: bool,
}

impl Nodes {
    pub fn of(parts: &mut Parts) -> Result<Self, ReadError> {
        let points = ["NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"]
            .into_iter()
            .find(|section| parts.section(section).is_some());
        let mut ids = listed_ids(parts, points.unwrap_or("DEMAND_SECTION"))?;
        let file_order = ids.clone();
        let depot = find_depot(parts, &ids)?;
        ids[..=depot].rotate_right(1);

        let mut sites = vec![Site::default(); ids.len()];
        sites.iter_mut().zip(&ids).for_each(|(site, id)| site.id = id.to_string());
        let service = parts.number("SERVICE_TIME")?.unwrap_or(0.0);
        sites[1..].iter_mut().for_each(|site| site.stop.service = service);
        let mut has_decimals = false;
        if let Some(section) = points {
            for (site, line) in rows(parts, section, &ids, &mut sites)? {
                has_decimals |= line.words().take(2).any(|word| word.contains(['.', ',']));
                read_point(&line, site)?;
            }
        }
        read_stops(parts, &ids, &mut sites)?;
        let matrix_rows = matrix_rows(&ids, &file_order);
        Ok(Self { sites, matrix_rows, has_points: points.is_some(), has_decimals })
    }
}

/// The ids of the section that decides the order of the nodes.
fn listed_ids(parts: &Parts, section: &str) -> Result<Vec<u64>, ReadError> {
    let rows = parts.section(section).ok_or_else(|| missing(section))?;
    let found = rows.len();
    match parts.number("DIMENSION")? {
        Some(dimension) if dimension != found as f64 => Err(parts.error(
            section,
            format!("{section} lists {found} nodes, but DIMENSION is {dimension}"),
        )),
        _ if found == 0 => Err(parts.error(section, format!("{section} is empty"))),
        _ => Ok(rows.iter().map(|row| row.id).collect()),
    }
}

fn missing(section: &str) -> ReadError {
    ReadError::new(format!("the file has no {section}"))
}

fn find_depot(parts: &mut Parts, ids: &[u64]) -> Result<usize, ReadError> {
    let Some(depot) = parts.depot else {
        let text = format!("The file names no depot, so it is the first node, {}.", ids[0]);
        parts.notes.push(Note::new(None, text));
        return Ok(0);
    };
    ids.iter().position(|&id| id as f64 == depot).ok_or_else(|| {
        parts.error("DEPOT_SECTION", format!("the depot is node {depot}, but no node has that id"))
    })
}

/// Pairs each site with its row in a section. Only the depot may go without one.
fn rows<'a, 's>(
    parts: &Parts<'a>,
    section: &str,
    ids: &[u64],
    sites: &'s mut [Site],
) -> Result<Vec<(&'s mut Site, Line<'a>)>, ReadError> {
    let Some(rows) = parts.section(section) else { return Ok(Vec::new()) };
    if let Some(Row { id, values }) = rows.iter().find(|row| !ids.contains(&row.id)) {
        return Err(values.error(format!("{section} lists node {id}, but no node has that id")));
    }
    let mut pairs = Vec::new();
    for (site, &id) in sites.iter_mut().zip(ids) {
        match rows.iter().find(|row| row.id == id) {
            Some(row) => pairs.push((site, row.values)),
            None if id == ids[0] => {}
            None => return Err(parts.error(section, format!("{section} has no row for node {id}"))),
        }
    }
    Ok(pairs)
}

/// A name may follow the coordinates.
fn read_point(line: &Line, site: &mut Site) -> Result<(), ReadError> {
    let mut words = line.words();
    let mut coordinate = |what| line.parse(words.next().unwrap_or_default(), what);
    site.point = [coordinate("x")?, coordinate("y")?];
    let name: Vec<&str> = words.take(100).collect();
    if !name.is_empty() && name.iter().all(|word| is_number(word)) {
        let message = format!("expected two coordinates, but found {}", quoted(line.text));
        return Err(line.error(message));
    }
    site.name = name.join(" ").replace('_', " ");
    Ok(())
}

fn read_stops(parts: &Parts, ids: &[u64], sites: &mut [Site]) -> Result<(), ReadError> {
    parts.section("DEMAND_SECTION").ok_or_else(|| missing("DEMAND_SECTION"))?;
    for (site, line) in rows(parts, "DEMAND_SECTION", ids, sites)? {
        let refuse =
            |evidence, variant| ReadError::unsupported(evidence, variant).on_line(line.number);
        if line.words().count() > 1 && line.is_numeric() {
            return Err(refuse("a node has several demands", Variant::SeveralLoads));
        }
        [site.stop.demand] = line.numbers(["the demand"])?;
        if site.stop.demand < 0.0 {
            return Err(refuse("a demand is negative", Variant::PickupAndDelivery));
        }
        site.line = Some(line.number);
    }
    for (site, line) in rows(parts, "SERVICE_TIME_SECTION", ids, sites)? {
        [site.stop.service] = line.numbers(["the service time"])?;
    }
    for (site, line) in rows(parts, "TIME_WINDOW_SECTION", ids, sites)? {
        match line.text.strip_suffix("inf") {
            Some(opening) => {
                [site.stop.ready] = line.part(opening).numbers(["the opening time"])?
            }
            None => {
                [site.stop.ready, site.stop.due] =
                    line.numbers(["the opening time", "the closing time"])?;
            }
        }
        if site.stop.due < site.stop.ready {
            site.line = Some(line.number);
        }
    }
    Ok(())
}

/// A matrix is in the order of the ids if they have no gaps, and otherwise in that of the file.
fn matrix_rows(ids: &[u64], file_order: &[u64]) -> Vec<usize> {
    let lowest = ids.iter().copied().min().unwrap_or(0);
    if ids.iter().all(|id| id - lowest < ids.len() as u64) {
        return ids.iter().map(|id| (id - lowest) as usize).collect();
    }
    ids.iter().filter_map(|id| file_order.iter().position(|listed| listed == id)).collect()
}
