//! A spreadsheet of customers, saved as CSV or pasted as cells.

mod cells;
mod columns;
mod depot;
mod fleet;
mod layout;
mod table;

use self::cells::Cells;
use self::columns::{Role, might_matter, squash};
use self::layout::Layout;
use self::table::{Row, Table};
use super::draft::{Draft, Site, euclidean};
use super::error::quoted;
use super::{Choice, DEFAULT_DETOUR, Note, Question, ReadError, ReadOptions};
use crate::model::{MAX_CUSTOMERS, Metric, Objective, Rounding};

/// A small sheet to fill in, which reads as it is.
pub const SPREADSHEET_TEMPLATE: &str = "\
name,latitude,longitude,demand (kg),opens,closes,service (min),capacity (kg)
Depot,53.7997,-1.5492,0,07:00,18:00,0,3650
York,53.9590,-1.0815,900,07:00,07:35,20,
Harrogate,53.9921,-1.5418,650,10:30,12:00,15,
Skipton,53.9620,-2.0163,1200,,,25,
Huddersfield,53.6458,-1.7850,800,08:00,11:00,15,
Doncaster,53.5228,-1.1285,1400,09:00,16:00,30,
";

pub(super) fn has_header(text: &str, _: &ReadOptions) -> bool {
    table::find_header(text).is_some()
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    let (mut table, mut notes) = (Table::of(text)?, Vec::new());
    let layout = Layout::of(&table, options, &mut notes)?;
    let mut cells = Cells::new(&table, &layout, options)?;
    if layout.column(Role::Demand).is_none() {
        return Err(table.header.error("no column is called demand, quantity, load or weight"));
    }
    if table.rows.split_last().is_some_and(|(last, others)| is_total(last, others, &cells)) {
        table.rows.pop();
        notes.push(Note::new(None, "The last row is left out, as a row of totals."));
    }
    notes.extend(table.preamble.iter().filter_map(unused_rule));
    if table.rows.is_empty() {
        return Err(table.header.error("there is no customer below the header"));
    }
    let sites: Result<Vec<Site>, _> =
        table.rows.iter().map(|row| read_site(row, &mut cells)).collect();
    let mut sites = sites?;
    cells.check_windows(options)?;

    let given = options.capacity.map(|capacity| capacity * cells.load_scale());
    let capacity = if given.is_some() { given } else { fleet::capacity(&table, &cells)? };
    let placed =
        depot::place_depot(&mut sites, &table.rows, &cells, options.depot.as_ref(), &mut notes);
    let capacity = match (placed, capacity) {
        (Ok(()), capacity) => capacity.ok_or_else(ReadError::no_capacity)?,
        // Two things are missing, and the user should hear of both at once.
        (Err(mut error), None) if !error.questions.is_empty() => {
            error.message += ", and the vehicles' capacity is missing";
            return Err(error.asking(Question::Capacity));
        }
        (Err(error), _) => return Err(error),
    };
    if let Some(site) = sites.get(MAX_CUSTOMERS + 1) {
        return Err(ReadError::too_many_customers(site.line.unwrap_or(table.header.line)));
    }
    for (stop, site) in sites.iter_mut().enumerate() {
        // An id that only repeats the customer's number is no name.
        if site.name == stop.to_string() {
            site.name.clear();
        }
    }
    let metric = if layout.on_globe {
        Metric::GreatCircle { detour: options.detour.unwrap_or(DEFAULT_DETOUR) }
    } else {
        euclidean(Rounding::None)
    };
    let mut draft = Draft { notes, ..Draft::measured(sites, metric, capacity)? };
    draft.instance.problem.vehicles = fleet::vehicles(&table, &cells)?;
    if layout.on_globe {
        set_on_globe(&mut draft, &cells)
    } else {
        set_in_plane(&mut draft, &cells, options)
    }
    Ok(draft)
}

/// A customer may be called Total too, but has a place, and does not want what all others do.
fn is_total(row: &Row, others: &[Row], cells: &Cells) -> bool {
    let is_label =
        |cell: &String| ["total", "totals", "sum", "grandtotal"].contains(&squash(cell).as_str());
    let demand = |row| cells.load(row, Role::Demand, "the demand").ok().flatten().unwrap_or(0.0);
    let is_sum = || (others.iter().map(demand).sum::<f64>() / demand(row) - 1.0).abs() < 1e-9;
    row.cells.iter().any(is_label) && (cells.point(row).is_err() || (others.len() > 2 && is_sum()))
}

/// A line above the header may be meant as a rule, as “Max speed: 50” is.
fn unused_rule(row: &Row) -> Option<Note> {
    let text = row.cells.join(" ");
    let is_rule = might_matter(&text) && text.contains(|c: char| c.is_ascii_digit());
    (is_rule && fleet::setting(row).is_none())
        .then(|| Note::new(None, format!("Not used: {}.", quoted(&text))))
}

fn read_site(row: &Row, cells: &mut Cells) -> Result<Site, ReadError> {
    depot::check_kind(row, cells)?;
    let name = [Role::Name, Role::Id].map(|role| cells.text(row, role));
    Ok(Site {
        name: name.into_iter().find(|name| !name.is_empty()).unwrap_or_default().to_owned(),
        id: cells.text(row, Role::Id).to_owned(),
        point: cells.point(row)?,
        stop: cells.stop(row)?,
        line: Some(row.line),
    })
}

/// Real places make a PRP.
fn set_on_globe(draft: &mut Draft, cells: &Cells) {
    draft.make_prp();
    draft.note_midnight_start();
    let time = if cells.seconds == 60.0 {
        "minutes".to_owned()
    } else {
        format!("units of {} s", cells.seconds)
    };
    let load = if cells.kilograms == 1.0 {
        "kg".to_owned()
    } else {
        format!("units of {} kg", cells.kilograms)
    };
    let text = format!("Where the sheet gives no unit, times are in {time} and loads in {load}.");
    draft.note(Choice::Units, text);
}

fn set_in_plane(draft: &mut Draft, cells: &Cells, options: &ReadOptions) {
    let unit_of = |role| cells.layout.column(role).and_then(|column| column.heading.unit);
    draft.units.metres = unit_of(Role::X);
    draft.units.kilograms = unit_of(Role::Demand);
    if cells.saw_time_unit && options.objective != Some(Objective::Prp) {
        let text = format!("Driving one unit of distance is taken to last {} s.", cells.seconds);
        draft.note(Choice::Units, text);
    }
}
