//! Decides which column serves for what: by the user's word, or by its heading and its cells.

use super::cells::{Time, is_nothing, rough_number, split_quantity, split_window};
use super::degrees::split_pair;
use super::grid::Grid;
use super::vocabulary::{Meaning, Word};
use crate::formats::columns::{Role, Unit};
use crate::formats::error::{Question, ReadError, quoted};
use crate::formats::options::ReadOptions;

#[derive(Clone, Copy, Debug)]
pub(super) struct TableColumn {
    pub index: usize,
    pub role: Role,
    /// As the user or the heading gives it.
    pub unit: Option<Unit>,
    /// Whether the user gave the role.
    pub is_chosen: bool,
    /// Whether the user gave the unit too.
    pub is_unit_chosen: bool,
}

/// The kind of coordinates that a table has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Space {
    Globe,
    Plane,
    Nowhere,
}

#[derive(Default)]
pub(super) struct ColumnLayout {
    /// Those in use, and those that the user has ruled out.
    columns: Vec<TableColumn>,
    /// Those whose role another column has taken, each with that column.
    pub rivals: Vec<(TableColumn, TableColumn)>,
}

impl ColumnLayout {
    pub fn of(grid: &Grid, options: &ReadOptions) -> Self {
        let mut layout = Self::default();
        let mut candidates: Vec<(usize, TableColumn)> = (0..grid.titles.len())
            .filter_map(|index| chosen(grid, index, options).or_else(|| by_heading(grid, index)))
            .collect();
        candidates
            .sort_by_key(|&(rank, column)| (!column.is_chosen, grid.is_blank(column.index), rank));
        for (_, column) in candidates {
            layout.admit(column);
        }
        layout.keep_one_kind_of_coordinates();
        layout.add_pair_of_times(grid);
        layout.add_symbols(grid);
        layout.add_by_cells(grid);
        layout
    }

    pub fn column(&self, role: Role) -> Option<TableColumn> {
        self.columns(role).next()
    }

    pub fn columns(&self, role: Role) -> impl Iterator<Item = TableColumn> {
        self.columns.iter().copied().filter(move |column| column.role == role)
    }

    pub fn at(&self, index: usize) -> Option<TableColumn> {
        self.columns.iter().copied().find(|column| column.index == index)
    }

    pub fn has(&self, role: Role) -> bool {
        self.column(role).is_some()
    }

    pub fn space(&self) -> Space {
        if self.has(Role::Coordinates) || (self.has(Role::Latitude) && self.has(Role::Longitude)) {
            Space::Globe
        } else if self.has(Role::X) && self.has(Role::Y) {
            Space::Plane
        } else {
            Space::Nowhere
        }
    }

    fn admit(&mut self, column: TableColumn) {
        let overlapping: &[Role] = match column.role {
            Role::Ignore | Role::Kind => &[],
            Role::Ready | Role::Due => &[column.role, Role::Window],
            Role::Window => &[Role::Ready, Role::Due, Role::Window],
            role => &[role],
        };
        match overlapping.iter().find_map(|&role| self.column(role)) {
            Some(first) => self.rivals.push((column, first)),
            None => self.columns.push(column),
        }
    }

    /// A table may give its places in several ways. Degrees are preferred, unless the user chose.
    fn keep_one_kind_of_coordinates(&mut self) {
        const KINDS: [&[Role]; 3] =
            [&[Role::Latitude, Role::Longitude], &[Role::Coordinates], &[Role::X, Role::Y]];
        let merit = |kind: &&[Role]| {
            let columns = kind.iter().map(|&role| self.column(role));
            (
                columns.clone().flatten().any(|column| column.is_chosen),
                columns.clone().all(|column| column.is_some()),
                columns.flatten().count() > 0,
            )
        };
        let kept = KINDS.into_iter().rev().max_by_key(merit).unwrap_or_default();
        let is_dropped = |role| KINDS.concat().contains(&role) && !kept.contains(&role);
        for column in self.columns.iter_mut().filter(|column| is_dropped(column.role)) {
            column.role = Role::Ignore;
        }
        self.rivals.retain(|(column, _)| !is_dropped(column.role));
    }

    fn free(&self, grid: &Grid) -> impl Iterator<Item = usize> {
        let is_rival = |index| self.rivals.iter().any(|(column, _)| column.index == index);
        (0..grid.titles.len()).filter(move |&index| self.at(index).is_none() && !is_rival(index))
    }

    fn add(&mut self, grid: &Grid, index: usize, role: Role) {
        let unit = grid.headings[index].unit(role);
        self.admit(TableColumn { index, role, unit, is_chosen: false, is_unit_chosen: false });
    }

    /// Letters such as `e` and `l` mean a window only as a pair.
    fn add_symbols(&mut self, grid: &Grid) {
        let find = |layout: &Self, role, taken: Option<usize>| {
            let is_it = |&index: &usize| {
                Some(index) != taken
                    && grid.headings[index].is_symbol_of(role)
                    && !grid.is_blank(index)
                    && fits(grid, index, role)
            };
            layout.free(grid).find(is_it).filter(|_| !layout.has(role))
        };
        if let Some(ready) = find(self, Role::Ready, None)
            && let Some(due) = find(self, Role::Due, Some(ready))
        {
            self.add(grid, ready, Role::Ready);
            self.add(grid, due, Role::Due);
        }
        if let Some(service) =
            find(self, Role::Service, None).filter(|_| self.has(Role::Ready) && self.has(Role::Due))
        {
            self.add(grid, service, Role::Service);
        }
        if let Some(demand) = find(self, Role::Demand, None) {
            self.add(grid, demand, Role::Demand);
        }
    }

    /// `TW1` and `TW2`, or `min time` and `max time`, are a window if they hold times of day.
    fn add_pair_of_times(&mut self, grid: &Grid) {
        use Meaning::{Least, Most, Window};
        let is_end = |&index: &usize| {
            let (heading, mut cells) = (&grid.headings[index], grid.cells(index));
            let are_clocks = cells.all(|cell| Time::of(cell).is_some_and(|time| time.is_clock()));
            heading.is_known()
                && heading.has_any(&[Window, Least, Most])
                && !heading.has(Meaning::Rule)
                && !grid.is_blank(index)
                && are_clocks
        };
        let is_vacant = ![Role::Ready, Role::Due, Role::Window].iter().any(|&role| self.has(role));
        if let (true, &[ready, due]) =
            (is_vacant, &self.free(grid).filter(is_end).collect::<Vec<_>>()[..])
            && !grid.headings[ready].has(Most)
        {
            self.add(grid, ready, Role::Ready);
            self.add(grid, due, Role::Due);
        }
    }

    /// Some columns show what they are under any heading.
    fn add_by_cells(&mut self, grid: &Grid) {
        for index in self.free(grid).collect::<Vec<_>>() {
            let (heading, mut words) = (&grid.headings[index], grid.cells(index).map(Word::of));
            let is_load_unit =
                |word: Word| word.unit_for(Role::Demand).is_some() || word.means(Meaning::Count);
            let is_telling =
                heading.has(Meaning::UnitWord) || words.clone().any(|word| word.text.len() > 1);
            let is_kind =
                words.clone().any(|word| word.means(Meaning::Depot) && word.text.len() > 2)
                    && words
                        .clone()
                        .any(|word| word.means_any(&[Meaning::Customer, Meaning::Delivery]));
            if is_kind {
                self.add(grid, index, Role::Kind);
            } else if is_telling && !grid.is_blank(index) && words.all(is_load_unit) {
                self.add(grid, index, Role::LoadUnit);
            }
        }
    }

    /// Asks for the columns that no table can do without.
    pub fn check(&self, grid: &Grid, options: &ReadOptions) -> Result<(), ReadError> {
        for choice in options.columns.iter().filter(|choice| choice.role != Role::Ignore) {
            if grid.column_called(&choice.heading).is_none() {
                let (heading, titles) = (quoted(&choice.heading), list_of(&grid.titles));
                return Err(
                    grid.error(format!("no column is called {heading}: the table has {titles}"))
                );
            }
        }
        let place: &[Role] = match self.space() {
            Space::Nowhere if options.distances.is_some() => &[],
            Space::Nowhere if self.has(Role::X) || self.has(Role::Y) => &[Role::X, Role::Y],
            Space::Nowhere => &[Role::Latitude, Role::Longitude],
            Space::Globe | Space::Plane => &[],
        };
        let missing: Vec<Role> =
            place.iter().copied().chain([Role::Demand]).filter(|&role| !self.has(role)).collect();
        if missing.is_empty() {
            return Ok(());
        }
        let nouns: Vec<String> =
            missing.iter().map(|role| format!("the {}", role.noun())).collect();
        let error = grid.error(format!(
            "no column is known to hold {}: the table has {}",
            nouns.join(" or "),
            list_of(&grid.titles)
        ));
        Err(missing
            .into_iter()
            .fold(error, |error, role| error.asking(Question::WhichColumn { role })))
    }
}

/// “a”, “b” and 7 more.
pub(super) fn list_of(titles: &[String]) -> String {
    crate::text::some_of(titles.iter().map(|title| quoted(title)), 12)
}

fn chosen(grid: &Grid, index: usize, options: &ReadOptions) -> Option<(usize, TableColumn)> {
    let choice =
        options.columns.iter().rfind(|choice| grid.column_called(&choice.heading) == Some(index));
    let (role, unit) = match choice {
        Some(choice) => (choice.role, choice.unit),
        None if options.ignores(&grid.titles[index]) => (Role::Ignore, None),
        None => return None,
    };
    let is_unit_chosen = unit.is_some();
    let unit = unit.or(grid.headings[index].unit(role));
    Some((0, TableColumn { index, role, unit, is_chosen: true, is_unit_chosen }))
}

fn by_heading(grid: &Grid, index: usize) -> Option<(usize, TableColumn)> {
    let heading = &grid.headings[index];
    let (role, rank) = heading.roles().find(|&(role, _)| fits(grid, index, role))?;
    let unit = heading.unit(role);
    Some((rank, TableColumn { index, role, unit, is_chosen: false, is_unit_chosen: false }))
}

/// Whether a column's cells could be of this role: “location” may hold names or coordinates, and
/// “opening” one time or two.
pub(super) fn fits(grid: &Grid, index: usize, role: Role) -> bool {
    let cells = grid.cells(index).filter(|cell| !is_nothing(cell));
    let some =
        |is_right: fn(&str) -> bool| cells.clone().any(is_right) || cells.clone().next().is_none();
    match role {
        Role::Coordinates => cells.clone().any(|cell| split_pair(cell).is_some()),
        Role::Window => some(|cell| split_window(cell).is_some()),
        // Under “open”, ones and zeros say yes or no.
        Role::Ready | Role::Due
            if cells.clone().any(|cell| cell == "1")
                && cells.clone().all(|cell| ["0", "1"].contains(&cell)) =>
        {
            false
        }
        Role::Ready | Role::Due | Role::Service => some(|cell| Time::of(cell).is_some()),
        Role::Demand | Role::Capacity => some(|cell| split_quantity(cell).is_some()),
        Role::Vehicles => some(|cell| rough_number(cell).is_some()),
        _ => true,
    }
}
