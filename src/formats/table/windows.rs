//! Reads when each stop opens and closes, in seconds since the first midnight.

use super::cells::{Time, is_nothing, split_window};
use super::dates::{Date, Order};
use super::layout::TableColumn;
use super::rows::Row;
use super::sheet::ParsedTable;
use super::time_units::{
    Bare, WindowClues, is_never, look_like_hours_and_minutes, unit_of_windows,
};
use super::times::{DAY, TimeCell, Times, settle, stated_unit};
use crate::formats::columns::{Role, Unit};
use crate::formats::error::{ReadError, Variant, quoted};
use crate::formats::options::Note;

fn window_entries<'a>(
    sheet: &'a ParsedTable,
    row: &'a Row,
) -> Result<[Option<TimeCell<'a>>; 2], ReadError> {
    let Some(column) = sheet.layout.column(Role::Window) else {
        let read = |role| {
            sheet
                .layout
                .column(role)
                .map_or(Ok(None), |column| TimeCell::of(sheet, row, column, row.cell(column.index)))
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
    let mut ends =
        [TimeCell::of(sheet, row, column, ready)?, TimeCell::of(sheet, row, column, due)?];
    // In `8-12h` the unit is meant for both.
    if let [
        Some(ready @ TimeCell { time: Time::Bare(_), .. }),
        Some(TimeCell { time: Time::WithUnit(_, unit), .. }),
    ] = &mut ends
    {
        ready.time = Time::WithUnit(ready.text, *unit);
    }
    Ok(ends)
}

/// The opening times and the closing times.
pub(super) fn read_windows(
    sheet: &ParsedTable,
    notes: &mut Vec<Note>,
) -> Result<[Times; 2], ReadError> {
    let rows = sheet.grid.rows.iter().map(|row| window_entries(sheet, row));
    let rows: Vec<[Option<TimeCell>; 2]> = rows.collect::<Result<_, _>>()?;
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
    let bare: Vec<&TimeCell> = entries().filter(|entry| entry.bare().is_some()).collect();
    let numbers: Vec<Bare> = bare.iter().filter_map(|entry| entry.bare()).collect();
    let context = WindowClues {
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
        let read = |entry: &TimeCell| match entry.time {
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
fn credible(column: TableColumn, unit: Unit, bare: &[Bare]) -> Option<Unit> {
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
    sheet: &ParsedTable,
    entries: &[&TimeCell],
) -> Result<impl Fn(Date) -> f64 + use<>, ReadError> {
    let dated = entries.iter().filter_map(|entry| match entry.time {
        Time::Clock { date: Some(date), .. } => Some((date, *entry)),
        _ => None,
    });
    let dated: Vec<(Date, &TimeCell)> = dated.collect();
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
fn count_from_the_first_day(sheet: &ParsedTable, ends: &mut [Times; 2]) -> Result<(), ReadError> {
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
