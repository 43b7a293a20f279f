//! How a table is understood, for showing to the user before it is opened.

use serde::{Deserialize, Serialize};

use super::depot::find_depot;
use super::layout::Space;
use super::loads::read_loads;
use super::service::read_service;
use super::sheet::ParsedTable;
use super::unread::unread_columns;
use super::windows::read_windows;
use crate::formats::columns::{Role, Unit};
use crate::formats::options::ReadOptions;

const ROWS_SHOWN: usize = 6;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TablePreview {
    pub columns: Vec<ColumnPreview>,
    /// The first few, with a cell for each column.
    pub rows: Vec<Vec<String>>,
    pub row_count: usize,
    /// What each row is called, in the order that `Depot::Row` counts.
    pub labels: Vec<String>,
    pub depot: Option<usize>,
    /// In the unit of the demands.
    pub capacity: Option<f64>,
    pub on_globe: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnPreview {
    /// As a `ColumnChoice` takes it.
    pub heading: String,
    pub role: Role,
    pub unit: Option<Unit>,
    /// Whether it is unused and might change the answer.
    pub in_doubt: bool,
}

/// As much as is understood, whether or not the table can be read yet.
pub fn preview_table(text: &str, options: &ReadOptions) -> Option<TablePreview> {
    let sheet = ParsedTable::of(text, options).ok()?;
    let (grid, notes) = (&sheet.grid, &mut Vec::new());
    let loads = read_loads(&sheet, notes).ok();
    let windows =
        read_windows(&sheet, notes).map_or([None; 2], |ends| ends.map(|times| times.unit));
    let service = read_service(&sheet, windows[0], notes).ok().and_then(|times| times.unit);
    let unread = unread_columns(&sheet);
    let column = |(index, heading): (usize, &String)| {
        let column = sheet.layout.at(index);
        let role = column.map_or(Role::Ignore, |column| column.role);
        let stated = column.and_then(|column| column.unit);
        let found = match role {
            Role::Ready | Role::Window => windows[0],
            Role::Due => windows[1],
            Role::Service => service,
            Role::Demand => loads.as_ref().and_then(|loads| loads.kilograms).map(Unit::Mass),
            _ => None,
        };
        let is_bare = !sheet.is_physical() && stated.is_none() && found == Some(Unit::MINUTES);
        let in_doubt = unread.iter().any(|unread| unread.index == index && unread.doubt.is_some());
        ColumnPreview {
            heading: heading.clone(),
            role,
            unit: found.or(stated).filter(|_| !is_bare),
            in_doubt,
        }
    };
    let cells = |row: &super::rows::Row| {
        (0..grid.titles.len()).map(|index| row.cell(index).to_owned()).collect()
    };
    Some(TablePreview {
        columns: grid.titles.iter().enumerate().map(column).collect(),
        rows: grid.rows.iter().take(ROWS_SHOWN).map(cells).collect(),
        row_count: grid.rows.len(),
        labels: grid.rows.iter().map(|row| sheet.label(row)).collect(),
        depot: sheet
            .layout
            .has(Role::Demand)
            .then(|| find_depot(&sheet, notes).ok()?.depot)
            .flatten(),
        capacity: loads.as_ref().and_then(|loads| loads.capacity),
        on_globe: sheet.layout.space() != Space::Plane,
    })
}
