//! Reads the windows and the service times, in seconds.

use super::cells::{Time, is_nothing, split_window};
use super::dates::{Date, Order};
use super::heading::Heading;
use super::layout::Column;
use super::rows::Row;
use super::sheet::Sheet;
use super::time_units::{
    Bare, Context, Verdict, is_never, look_like_hours_and_minutes, seconds_of, unit_of_service,
    unit_of_windows,
};
use crate::formats::columns::{Role, Unit};
use crate::formats::error::{ReadError, Variant, quoted};
use crate::formats::options::{Choice, Note};

pub(super) const DAY: f64 = 86_400.0;

/// One kind of time for every row. An empty cell gives `None`.
#[derive(Default)]
pub(super) struct Times {
    pub seconds: Vec<Option<f64>>,
    /// How its column was read.
    pub unit: Option<Unit>,
    /// Whether the file gives a unit or a time of day, and not only bare numbers.
    pub has_unit: bool,
}

/// A time as written, and where.
struct Entry<'a> {
    row: &'a Row,
    column: Column,
    text: &'a str,
    time: Time<'a>,
    /// The number in it, unless it is a time of day.
    value: f64,
}

impl<'a> Entry<'a> {
    fn of(
        sheet: &Sheet,
        row: &'a Row,
        column: Column,
        text: &'a str,
    ) -> Result<Option<Self>, ReadError> {
        if is_nothing(text) {
            return Ok(None);
        }
        let time = Time::of(text).ok_or_else(|| {
            let like = if column.role == Role::Service { "15 min" } else { "08:30" };
            let message = format!(
                "the {} is {}, but should be like {like}",
                column.role.noun(),
                quoted(text)
            );
            sheet.blame(row, column, ReadError::new(message))
        })?;
        let value = match time {
            Time::Clock { seconds, .. } => seconds,
            Time::WithUnit(digits, _) | Time::Bare(digits) => sheet.number(row, column, digits)?,
        };
        Ok(Some(Self { row, column, text, time, value }))
    }

    fn bare(&self) -> Option<Bare<'a>> {
        matches!(self.time, Time::Bare(_)).then_some((self.value, self.text))
    }

    fn refusal(&self, sheet: &Sheet, why: &str) -> ReadError {
        let message = format!("the {} {} {why}", self.column.role.noun(), quoted(self.text));
        sheet.blame(self.row, self.column, ReadError::new(message))
    }

    /// `unit` is that of bare numbers.
    fn seconds(
        &self,
        sheet: &Sheet,
        unit: Unit,
        is_hhmm_with_point: bool,
    ) -> Result<f64, ReadError> {
        let seconds = match self.time {
            Time::Clock { .. } => Some(self.value),
            Time::WithUnit(_, own) => seconds_of(self.value, own, false),
            Time::Bare(_) => seconds_of(self.value, unit, is_hhmm_with_point),
        };
        seconds.ok_or_else(|| self.refusal(sheet, &format!("is not a time in {}", unit.word())))
    }
}

/// The unit of a column's bare numbers, if the file or the user gives it.
fn stated_unit(sheet: &Sheet, column: Column) -> Result<Option<Unit>, ReadError> {
    let given = sheet.options.units.and_then(|units| units.seconds).map(Unit::Time);
    if column.unit.is_none()
        && given.is_none()
        && sheet.grid.headings[column.index].has_strange_unit(column.role)
        && sheet
            .grid
            .cells(column.index)
            .any(|cell| matches!(Time::of(cell), Some(Time::Bare(digits)) if digits != "0"))
    {
        let message = format!("the unit of the column {} is not understood", sheet.title(column));
        return Err(sheet.grid.error(message).asking(sheet.ask_unit(column, column.role.units())));
    }
    Ok(column.unit.or(given))
}

/// Says how bare numbers are read, or asks.
fn settle(
    sheet: &Sheet,
    verdict: Verdict,
    entries: &[&Entry],
    notes: &mut Vec<Note>,
) -> Result<Unit, ReadError> {
    let Some(example) = entries
        .iter()
        .filter(|entry| !is_never(entry.value))
        .max_by(|one, other| one.value.total_cmp(&other.value))
    else {
        return Ok(Unit::MINUTES);
    };
    let mut columns: Vec<Column> = entries.iter().map(|entry| entry.column).collect();
    columns.sort_by_key(|column| column.index);
    columns.dedup_by_key(|column| column.index);
    let unit = verdict.map_err(|choices| {
        let names: Vec<String> = choices.iter().map(|unit| unit.noun()).collect();
        let error =
            example.refusal(sheet, &format!("is ambiguous: it could be in {}", names.join(" or ")));
        columns.iter().fold(error, |error, &column| error.asking(sheet.ask_unit(column, choices)))
    })?;
    if example.value > 0.0 && (sheet.is_physical() || unit != Unit::MINUTES) {
        let titles: Vec<String> = columns.iter().map(|&column| sheet.title(column)).collect();
        let text =
            format!("The numbers under {} are read in {}.", titles.join(" and "), unit.noun());
        notes.push(Note::new(Choice::Columns, text));
    }
    Ok(unit)
}

fn window_entries<'a>(sheet: &'a Sheet, row: &'a Row) -> Result<[Option<Entry<'a>>; 2], ReadError> {
    let Some(column) = sheet.layout.column(Role::Window) else {
        let read = |role| {
            sheet
                .layout
                .column(role)
                .map_or(Ok(None), |column| Entry::of(sheet, row, column, row.cell(column.index)))
        };
        return Ok([read(Role::Ready)?, read(Role::Due)?]);
    };
    let cell = row.cell(column.index);
    let refusal = |why: &str| {
        sheet.blame(row, column, ReadError::new(format!("the window {} {why}", quoted(cell))))
    };
    if is_nothing(cell) {
        return Ok([None, None]);
    }
    let [ready, due] = split_window(cell)
        .ok_or_else(|| refusal("should be one span of time, like 08:00-12:00"))?;
    if due.to_lowercase().replace('.', "").ends_with("pm") && !ready.contains(['m', 'M']) {
        return Err(refusal("is ambiguous: write am or pm after both times"));
    }
    let mut ends = [Entry::of(sheet, row, column, ready)?, Entry::of(sheet, row, column, due)?];
    // In `8-12h` the unit is meant for both.
    if let [
        Some(ready @ Entry { time: Time::Bare(_), .. }),
        Some(Entry { time: Time::WithUnit(_, unit), .. }),
    ] = &mut ends
    {
        ready.time = Time::WithUnit(ready.text, *unit);
    }
    Ok(ends)
}

/// The opening times and the closing times.
pub(super) fn read_windows(sheet: &Sheet, notes: &mut Vec<Note>) -> Result<[Times; 2], ReadError> {
    let rows = sheet.grid.rows.iter().map(|row| window_entries(sheet, row));
    let rows: Vec<[Option<Entry>; 2]> = rows.collect::<Result<_, _>>()?;
    let entries = || rows.iter().flatten().flatten();
    let mut stated = [None; 2];
    for (end, role) in [Role::Ready, Role::Due].into_iter().enumerate() {
        let Some(column) = sheet.layout.column(role).or(sheet.layout.column(Role::Window)) else {
            continue;
        };
        let bare: Vec<Bare> = rows.iter().filter_map(|row| row[end].as_ref()?.bare()).collect();
        stated[end] = stated_unit(sheet, column)?
            .or(sheet.remarks.unit_for(role))
            .and_then(|unit| credible(column, unit, &bare));
    }
    // A unit in one heading of the two is meant for both.
    let stated = [stated[0].or(stated[1]), stated[1].or(stated[0])];
    let bare: Vec<&Entry> = entries().filter(|entry| entry.bare().is_some()).collect();
    let numbers: Vec<Bare> = bare.iter().filter_map(|entry| entry.bare()).collect();
    let context = Context {
        is_physical: sheet.is_physical(),
        has_clocks: entries().any(|entry| entry.time.is_clock()),
        has_openings: rows
            .iter()
            .any(|[ready, _]| ready.as_ref().is_some_and(|ready| ready.value > 0.0)),
    };
    let units = match stated {
        [Some(ready), Some(due)] => [ready, due],
        _ => [settle(sheet, unit_of_windows(&numbers, context), &bare, notes)?; 2],
    };
    let has_point = numbers.iter().all(|&(value, _)| value <= 24.0);
    let days = day_starts(sheet, &entries().collect::<Vec<_>>())?;
    let mut ends = [0, 1].map(|_| Times::default());
    for (end, times) in ends.iter_mut().enumerate() {
        let read = |entry: &Entry| match entry.time {
            Time::Bare(_)
                if units[end] != Unit::MINUTES
                    && stated[end].is_none()
                    && is_never(entry.value) =>
            {
                Ok(f64::INFINITY)
            }
            Time::Clock { date: Some(date), .. } => Ok(days(date) + entry.value),
            _ => entry.seconds(sheet, units[end], has_point),
        };
        times.seconds = rows
            .iter()
            .map(|row| row[end].as_ref().map(read).transpose())
            .collect::<Result<_, _>>()?;
        times.has_unit =
            stated[end].is_some() || units[end] != Unit::MINUTES || bare.len() < entries().count();
        times.unit = Some(if numbers.iter().any(|&(value, _)| value > 0.0) {
            units[end]
        } else {
            Unit::Clock
        });
    }
    if [Unit::Unix, Unit::DAYS].contains(&units[0]) {
        count_from_the_first_day(sheet, &mut ends)?;
    }
    Ok(ends)
}

/// What a heading's unit comes to, given the numbers under it. `None` leaves it to them.
fn credible(column: Column, unit: Unit, bare: &[Bare]) -> Option<Unit> {
    let most =
        bare.iter().map(|&(value, _)| value).filter(|&value| !is_never(value)).fold(0.0, f64::max);
    match unit {
        _ if column.is_unit_chosen || column.unit.is_none() => Some(unit),
        Unit::SECONDS if most >= 1e9 => Some(Unit::Unix),
        // “Hours” and “hora” often mean only that these are times.
        Unit::HOURS if most > 200.0 || look_like_hours_and_minutes(bare) => None,
        Unit::DAYS | Unit::MinutesSeconds => None,
        _ => Some(unit),
    }
}

/// When each date begins, counted from the first date's midnight in the first time zone.
fn day_starts(
    sheet: &Sheet,
    entries: &[&Entry],
) -> Result<impl Fn(Date) -> f64 + use<>, ReadError> {
    let dated = entries.iter().filter_map(|entry| match entry.time {
        Time::Clock { date: Some(date), .. } => Some((date, *entry)),
        _ => None,
    });
    let dated: Vec<(Date, &Entry)> = dated.collect();
    let zone = dated.iter().find_map(|(date, _)| date.offset).unwrap_or(0.0);
    let midnight = move |date: Date, order| {
        Some(DAY * date.day_number(order)? as f64 + zone - date.offset.unwrap_or(zone))
    };
    let span = |order| {
        let times: Vec<f64> = dated
            .iter()
            .map(|&(date, entry)| Some(midnight(date, order)? + entry.value))
            .collect::<Option<_>>()?;
        let (first, last) = extent(times);
        Some((order, DAY * (first / DAY).floor())).filter(|_| last - first <= DAY)
    };
    match (span(Order::DayFirst).or_else(|| span(Order::MonthFirst)), dated.last()) {
        (Some((order, first)), _) => {
            Ok(move |date| midnight(date, order).map_or(0.0, |midnight| midnight - first))
        }
        (None, last) => {
            let other = dated.iter().find(|(date, _)| !date.is_same_day(dated[0].0)).or(last);
            let refusal = several_days();
            Err(other
                .map_or(several_days(), |(_, entry)| sheet.blame(entry.row, entry.column, refusal)))
        }
    }
}

fn several_days() -> ReadError {
    ReadError::unsupported("the windows are spread over more than 24 hours", Variant::Periodic)
}

fn extent(times: impl IntoIterator<Item = f64>) -> (f64, f64) {
    times.into_iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(first, last), time| {
        (first.min(time), last.max(time))
    })
}

/// Unix time and a spreadsheet's day numbers count from long ago.
fn count_from_the_first_day(sheet: &Sheet, ends: &mut [Times; 2]) -> Result<(), ReadError> {
    let is_dated = |time: &f64| *time > 2.0 * DAY && time.is_finite();
    let (first, last) = extent(
        ends.iter().flat_map(|times| times.seconds.iter().flatten().copied()).filter(is_dated),
    );
    if last - first > DAY {
        return Err(several_days().on_line(sheet.grid.header_line));
    }
    let times = ends.iter_mut().flat_map(|times| times.seconds.iter_mut().flatten());
    times.filter(|time| is_dated(time)).for_each(|time| *time -= DAY * (first / DAY).floor());
    Ok(())
}

/// `windows` is the unit that the windows turned out to have.
pub(super) fn read_service(
    sheet: &Sheet,
    windows: Option<Unit>,
    notes: &mut Vec<Note>,
) -> Result<Times, ReadError> {
    let for_all = service_for_all(sheet)?;
    let Some(column) = sheet.layout.column(Role::Service) else {
        return Ok(Times {
            seconds: vec![for_all; sheet.grid.rows.len()],
            unit: None,
            has_unit: for_all.is_some(),
        });
    };
    let rows =
        sheet.grid.rows.iter().map(|row| Entry::of(sheet, row, column, row.cell(column.index)));
    let rows: Vec<Option<Entry>> = rows.collect::<Result<_, _>>()?;
    let (bare, written): (Vec<&Entry>, Vec<&Entry>) =
        rows.iter().flatten().partition(|entry| entry.bare().is_some());
    let stated = stated_unit(sheet, column)?.or(sheet.remarks.unit_for(Role::Service));
    let unit = match stated {
        Some(unit) => unit,
        None if !sheet.is_physical() => Unit::MINUTES,
        None => {
            let numbers: Vec<Bare> = bare.iter().filter_map(|entry| entry.bare()).collect();
            settle(sheet, unit_of_service(&numbers, windows), &bare, notes)?
        }
    };
    // Under “(min)” or “(mm:ss)”, 15:00 is no fifteen hours.
    let longest = written
        .iter()
        .filter(|entry| entry.text.contains(':'))
        .max_by(|one, other| one.value.total_cmp(&other.value));
    let too_long = longest.filter(|entry| entry.value >= 5.0 * 3600.0);
    let is_mm_ss = |entry: &Entry| match (stated, &entry.time) {
        (Some(Unit::MinutesSeconds), Time::Clock { has_seconds, .. }) => {
            !has_seconds || too_long.is_some()
        }
        (Some(Unit::MINUTES), Time::Clock { .. }) => too_long.is_some(),
        _ => false,
    };
    if let (Some(entry), None) = (too_long, stated) {
        let error = entry.refusal(sheet, "is ambiguous: it could be in hh:mm or mm:ss");
        return Err(error.asking(sheet.ask_unit(column, &[Unit::MinutesSeconds, Unit::Clock])));
    }
    let read = |entry: &Entry| {
        Ok(entry.seconds(sheet, unit, false)? / if is_mm_ss(entry) { 60.0 } else { 1.0 })
    };
    let seconds = rows.iter().map(|entry| Ok(entry.as_ref().map(read).transpose()?.or(for_all)));
    Ok(Times {
        seconds: seconds.collect::<Result<_, ReadError>>()?,
        unit: Some(if written.iter().any(|entry| is_mm_ss(entry)) {
            Unit::MinutesSeconds
        } else if longest.is_some() {
            Unit::Clock
        } else {
            unit
        }),
        has_unit: column.unit.is_some() || !written.is_empty(),
    })
}

/// From a remark such as `Service time: 15 min`.
fn service_for_all(sheet: &Sheet) -> Result<Option<f64>, ReadError> {
    let Some(statement) = sheet.remarks.settings(Role::Service).last() else { return Ok(None) };
    let given = sheet.options.units.and_then(|units| units.seconds).map(Unit::Time);
    let of_key = Heading::of(&statement.key).unit(Role::Service).or(given).unwrap_or(Unit::MINUTES);
    let (digits, unit) = match statement.values.first().and_then(|value| Time::of(value)) {
        Some(Time::Clock { seconds, .. }) => {
            return Ok(Some(if of_key == Unit::MinutesSeconds { seconds / 60.0 } else { seconds }));
        }
        Some(Time::WithUnit(digits, unit)) => (digits, unit),
        Some(Time::Bare(digits)) => (digits, of_key),
        None => return Ok(None),
    };
    let value = sheet
        .notation
        .parse(digits, "the service time")
        .map_err(|error| error.on_line(statement.line))?;
    Ok(seconds_of(value, unit, false))
}
