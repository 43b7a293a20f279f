//! Tells a file's format from its first lines.

use super::error::Variant;
use super::lines::{Line, Lines};
use super::{PlanFormat, ReadError, json, solomon, solution, spreadsheet, vrplib};

/// How far down a format's marks are looked for, which leaves room for a title.
pub(super) const HEAD_LINES: usize = 60;
const HEAD_CHARACTERS: usize = 50_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Instance(InstanceFormat),
    Solution(PlanFormat),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum InstanceFormat {
    Prplib,
    Solomon,
    OrLibrary,
    Vrplib,
    Spreadsheet,
    Json,
}

pub(super) fn detect(text: &str) -> Result<Format, ReadError> {
    if text.trim_start().starts_with('{') {
        return json::detect(text);
    }
    let head: Vec<Line> = Lines::of(head_of(text), None).take(HEAD_LINES).collect();
    let any = |is_mark: fn(&Line) -> bool| head.iter().any(is_mark);
    let format = if any(vrplib::is_mark) {
        InstanceFormat::Vrplib
    } else if any(solution::is_route_line) {
        return Ok(Format::Solution(PlanFormat::Sol));
    } else if any(solution::is_schedule_header) {
        return Ok(Format::Solution(PlanFormat::Csv));
    } else if let Some(line) = head.iter().find(|line| line.text.starts_with("StringID")) {
        let evidence = "this is Schneider's E-VRPTW format";
        return Err(ReadError::unsupported(evidence, Variant::Electric).on_line(line.number));
    } else if any(solomon::is_fleet_header) && any(solomon::is_customer_header) {
        InstanceFormat::Solomon
    } else if spreadsheet::has_header(text) {
        InstanceFormat::Spreadsheet
    } else if any(solomon::is_fleet_header) || any(solomon::is_customer_header) {
        InstanceFormat::Solomon
    } else if any(|line| line.text.starts_with('{')) {
        return json::detect(text);
    } else if any(vrplib::is_specification) {
        InstanceFormat::Vrplib
    } else {
        by_shape(&head)?
    };
    Ok(Format::Instance(format))
}

/// The start of a text, short enough to be split in several ways at no cost.
pub(super) fn head_of(text: &str) -> &str {
    let end = text.char_indices().nth(HEAD_CHARACTERS).map_or(text.len(), |(end, _)| end);
    let blank = text.len() - text.trim_start().len();
    let lines = text[blank..].split_inclusive('\n').take(4 * HEAD_LINES);
    &text[..end.min(blank + lines.map(str::len).sum::<usize>())]
}

/// The formats without keywords differ in how many numbers their first lines hold.
fn by_shape(head: &[Line]) -> Result<InstanceFormat, ReadError> {
    let data = || head.iter().skip_while(|line| !line.is_numeric());
    let widths: Vec<usize> = data().take(4).map(|line| line.words().count()).collect();
    let cordeau = |variant| Err(ReadError::unsupported("this is Cordeau's format", variant));
    match (&widths[..], data().next().and_then(|line| line.words().next())) {
        ([1, ..] | [2, 2, ..], _) => Ok(InstanceFormat::Prplib),
        ([4, 2, 2 | 7.., ..], Some("2" | "6")) => cordeau(Variant::SeveralDepots),
        ([4, 2, 2 | 7.., ..], Some("1" | "5")) => cordeau(Variant::Periodic),
        ([4, 2, 2 | 7.., ..], Some("3" | "7")) => cordeau(Variant::MixedFleet),
        ([4] | [4, 2, ..], _) => Ok(InstanceFormat::OrLibrary),
        ([2 | 3, 9, ..], _) => {
            Err(ReadError::unsupported("this is Li and Lim's format", Variant::PickupAndDelivery))
        }
        _ => Err(unknown()),
    }
}

fn unknown() -> ReadError {
    ReadError::new(
        "this is not a format that greenroute reads: PRPLIB, Solomon, OR-Library, VRPLIB, its \
         own JSON, or a spreadsheet whose header row names the columns x and y, or latitude and \
         longitude",
    )
}
