//! Decides which column serves for what, and what becomes of the others.

use super::columns::{Heading, Role, might_matter, variant_of};
use super::table::Table;
use crate::formats::error::quoted;
use crate::formats::number::reading;
use crate::formats::{Note, Question, ReadError, ReadOptions};

#[derive(Clone, Copy)]
pub(super) struct Column {
    pub index: usize,
    pub heading: Heading,
}

pub(super) struct Layout {
    columns: Vec<Column>,
    pub on_globe: bool,
}

impl Layout {
    pub fn of(
        table: &Table,
        options: &ReadOptions,
        notes: &mut Vec<Note>,
    ) -> Result<Self, ReadError> {
        let header = &table.header;
        let mut known: Vec<Column> = (header.cells.iter().enumerate())
            .filter(|(_, text)| !options.ignores(text))
            .filter_map(|(index, text)| Some(Column { index, heading: Heading::of(text)? }))
            .collect();
        known.sort_by_key(|column| column.heading.rank);
        let has = |role| known.iter().any(|column| column.heading.role == role);
        let mut layout =
            Self { columns: Vec::new(), on_globe: has(Role::Latitude) && has(Role::Longitude) };
        let unused =
            if layout.on_globe { [Role::X, Role::Y] } else { [Role::Latitude, Role::Longitude] };
        for &column in known.iter().filter(|column| !unused.contains(&column.heading.role)) {
            match (layout.rival(column.heading.role), column.heading.role) {
                (None, _) => layout.columns.push(column),
                (Some(_), Role::Name | Role::Id | Role::Kind) => {}
                (Some(_), _) if is_blank(table, column.index) => {}
                (Some(first), _) => {
                    let (first, name) = (header.cell(first.index), header.cell(column.index));
                    let message = format!(
                        "the columns {} and {} are ambiguous: only one of them can be used",
                        quoted(first),
                        quoted(name)
                    );
                    return Err(header.error(message).asking(ignore(name)));
                }
            }
        }
        check_widths(table)?;
        notes.extend(layout.judge_the_rest(table, options)?);
        Ok(layout)
    }

    pub fn column(&self, role: Role) -> Option<Column> {
        self.columns.iter().copied().find(|column| column.heading.role == role)
    }

    /// The column that already says what one of this role would.
    fn rival(&self, role: Role) -> Option<Column> {
        self.column(role).or_else(|| match role {
            Role::Ready | Role::Due => self.column(Role::Window),
            Role::Window => self.column(Role::Ready).or(self.column(Role::Due)),
            _ => None,
        })
    }

    /// Refuses the unused columns that could change the answer, and lists the others.
    fn judge_the_rest(
        &self,
        table: &Table,
        options: &ReadOptions,
    ) -> Result<Option<Note>, ReadError> {
        let mut ignored = Vec::new();
        for (index, name) in table.header.cells.iter().enumerate() {
            if self.columns.iter().any(|column| column.index == index) || is_blank(table, index) {
                continue;
            }
            let is_zero = |cell: &str| cell.is_empty() || reading(cell, '.', ',') == Some(0.0);
            let all_zero = table.rows.iter().all(|row| is_zero(row.cell(index)));
            if !options.ignores(name) && Heading::of(name).is_none() && !all_zero {
                let evidence = format!("the sheet has the column {}", quoted(name));
                if let Some(variant) = variant_of(name) {
                    let refusal = ReadError::unsupported(&evidence, variant);
                    return Err(refusal.on_line(table.header.line).asking(ignore(name)));
                }
                if might_matter(name) {
                    let message =
                        format!("{evidence}, which is unknown and might change the answer");
                    return Err(table.header.error(message).asking(ignore(name)));
                }
            }
            ignored.push(if name.is_empty() {
                format!("column {}", index + 1)
            } else {
                quoted(name)
            });
        }
        let note = || Note::new(None, format!("Not used: {}.", ignored.join(", ")));
        Ok((!ignored.is_empty()).then(note))
    }
}

fn ignore(name: &str) -> Question {
    Question::IgnoreColumn { name: name.to_owned() }
}

fn is_blank(table: &Table, column: usize) -> bool {
    table.rows.iter().all(|row| row.cell(column).is_empty())
}

/// A row that is too long has had a cell split, and the rest of it is in the wrong columns.
fn check_widths(table: &Table) -> Result<(), ReadError> {
    let wanted = table.header.cells.len();
    match table.rows.iter().find(|row| row.cells.len() > wanted) {
        Some(row) => Err(row.error(format!(
            "the row has {} cells, but the header has {wanted}; a cell that holds the separator \
             must be in quotes",
            row.cells.len()
        ))),
        None => Ok(()),
    }
}
