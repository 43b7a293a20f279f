//! The user's choices in reading a table, which are offered again when the table is opened again.

use greenroute::internal::formats::{
    ColumnChoice, DecimalMark, Depot, ReadOptions, Role, TablePreview,
};
use serde::{Deserialize, Serialize};

use super::SourceFile;

/// Saved work holds this as it is, so its fields never change. It holds none of the table's cells
/// but the depot's name: columns that were left out, such as phone numbers, stay out of links.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct TableChoices {
    /// These two tell whether a table is the same, or a newer export of it.
    file: String,
    headings: Vec<String>,
    sheet: Option<String>,
    /// Each a heading, and the words for its role and its unit.
    columns: Vec<(String, String, Option<String>)>,
    ignored: Vec<String>,
    capacity: Option<f64>,
    depot_row: Option<String>,
    depot_place: Option<[f64; 2]>,
    decimal_comma: Option<bool>,
}

fn headings(table: &TablePreview) -> Vec<String> {
    table.columns.iter().map(|column| column.heading.clone()).collect()
}

impl TableChoices {
    /// `None` if the user left everything to the reader.
    pub fn of(SourceFile { name, options, .. }: &SourceFile, table: &TablePreview) -> Option<Self> {
        let column = |ColumnChoice { heading, role, unit }: &ColumnChoice| {
            (heading.clone(), role.word().to_owned(), unit.map(|unit| unit.word()))
        };
        let (depot_row, depot_place) = match options.depot {
            Some(Depot::Row(row)) => (table.labels.get(row).cloned(), None),
            Some(Depot::Named(ref name)) => (Some(name.clone()), None),
            Some(Depot::At(place)) => (None, Some(place)),
            None => (None, None),
        };
        let choices = Self {
            sheet: options.sheet.clone(),
            columns: options.columns.iter().map(column).collect(),
            ignored: options.ignored_columns.clone(),
            capacity: options.capacity,
            depot_row,
            depot_place,
            decimal_comma: options.decimal_mark.map(|mark| mark == DecimalMark::Comma),
            ..Self::default()
        };
        (choices != Self::default()).then(|| Self {
            file: name.clone(),
            headings: headings(table),
            ..choices
        })
    }

    /// The options to read a file with, if it has the name that these choices were made for.
    pub fn options_for(&self, file: &SourceFile) -> Option<ReadOptions> {
        (file.name == self.file).then(|| self.applied_to(&file.options))
    }

    fn applied_to(&self, options: &ReadOptions) -> ReadOptions {
        let column = |(heading, role, unit): &(String, String, Option<String>)| {
            let role = Role::named(role)?;
            let unit = unit.as_ref().and_then(|unit| role.unit_named(unit));
            Some(ColumnChoice { heading: heading.clone(), role, unit })
        };
        let mark = |is_comma| if is_comma { DecimalMark::Comma } else { DecimalMark::Point };
        ReadOptions {
            sheet: self.sheet.clone(),
            columns: self.columns.iter().filter_map(column).collect(),
            ignored_columns: self.ignored.clone(),
            capacity: self.capacity,
            depot: self.depot_row.clone().map(Depot::Named).or(self.depot_place.map(Depot::At)),
            decimal_mark: self.decimal_comma.map(mark),
            ..options.clone()
        }
    }

    /// Takes every such choice out of the options.
    pub fn clear(options: &mut ReadOptions) {
        *options = Self::default().applied_to(options);
    }

    pub fn fit(&self, table: &TablePreview) -> bool {
        self.headings == headings(table)
    }
}
