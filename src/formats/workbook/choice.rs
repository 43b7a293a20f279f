//! Which sheet of a workbook holds the stops, and which come with it. A text file is its own sheet.

use std::borrow::Cow;

use super::companions::{DISTANCES, DURATIONS, FLEET};
use super::sheets::{Sheet, listed, matching, named, names};
use crate::formats::error::{Question, ReadError};
use crate::formats::options::{Attachment, Choice, Note, ReadOptions};
use crate::formats::table::{has_header, is_fleet, read_fleet};
use crate::formats::text::{decode, encoding_note};

/// The text to read an instance or a solution from, and what came with it.
pub struct MainText<'a> {
    pub text: Cow<'a, str>,
    /// The sheet that it is, for errors.
    pub sheet: Option<String>,
    /// The user's options, with any distances and fleet that the workbook holds.
    pub options: ReadOptions,
    pub notes: Vec<Note>,
}

impl<'a> MainText<'a> {
    pub fn of(bytes: &'a [u8], options: &ReadOptions) -> Result<Self, ReadError> {
        let mut options = options.clone();
        let Some(sheets) = Sheet::all_in(bytes) else {
            let text = decode(bytes)?.into();
            let idle = "The choice of sheet has no effect: this is not a workbook.";
            let idle = options.sheet.as_ref().map(|_| Note::new(None, idle));
            let notes = encoding_note(bytes).into_iter().chain(idle).collect();
            return Ok(Self { text, sheet: None, options, notes });
        };
        let mut others = matching(&sheets, |sheet| !options.ignores(sheet.name));
        let mut used = Vec::new();
        // Durations are used only when they are asked for.
        let durations = options.durations_sheet.is_some().then_some(DURATIONS);
        for companion in durations.into_iter().chain([DISTANCES, FLEET]) {
            let is_free =
                |sheet: &Sheet| !sheet.is_hidden && !may_hold_stops(sheet, &sheets, &options);
            let fitting = matching(&others, |sheet| (companion.fits)(sheet) && is_free(sheet));
            if fitting.len() == others.len() {
                break;
            }
            let is_wanted = !fitting.is_empty() || (companion.chosen)(&options).is_some();
            if is_wanted && (companion.file)(&mut options).is_none() {
                let sheet = companion.choose(&sheets, &fitting, &options)?;
                *(companion.file)(&mut options) =
                    Some(Attachment::new(sheet.title(), sheet.text.as_bytes()));
                used.push(sheet.name);
            }
            others.retain(|it| {
                !used.contains(&it.name) && fitting.iter().all(|fit| fit.name != it.name)
            });
        }
        let sheet = match &options.sheet {
            Some(name) => named(&sheets, name, |choices| Question::Sheet { choices })?,
            None => stops_sheet(&others, &options)?,
        };
        used.push(sheet.name);
        let unused = matching(&sheets, |other| !other.is_hidden && !used.contains(&other.name));
        let unused = (!unused.is_empty()).then(|| format!(" Not used: {}.", listed(&unused)));
        let text =
            format!("The stops are those of {}.{}", sheet.title(), unused.unwrap_or_default());
        let notes =
            (sheets.len() > 1).then(|| Note::new(Choice::Sheet, text)).into_iter().collect();
        Ok(Self { text: sheet.text.into(), sheet: Some(sheet.title()), options, notes })
    }
}

/// Whether a sheet must be kept for the stops, whatever else it looks like.
fn may_hold_stops(sheet: &Sheet, all: &[Sheet], options: &ReadOptions) -> bool {
    let has_places = |sheet: &Sheet| has_header(sheet.text, &ReadOptions::default());
    // Stops without coordinates may have a name and a capacity, as a fleet has.
    let is_false_fleet = || {
        is_fleet(sheet.text)
            && !(FLEET.is_named)(sheet.name)
            && !all.iter().any(has_places)
            && read_fleet(sheet.text, options).is_err()
    };
    options.sheet.as_ref().is_some_and(|name| sheet.is_called(name))
        || has_places(sheet)
        || is_false_fleet()
}

/// The one visible sheet that holds a table of stops. Failing that, a hidden one; failing that, any.
fn stops_sheet<'a>(sheets: &[Sheet<'a>], options: &ReadOptions) -> Result<Sheet<'a>, ReadError> {
    let tables = matching(sheets, |sheet| has_header(sheet.text, options));
    let visible = |sheets: &[Sheet<'a>]| matching(sheets, |sheet| !sheet.is_hidden);
    let cause =
        if tables.is_empty() { "it is unclear which sheet holds" } else { "several sheets hold" };
    let likely = [visible(&tables), tables, visible(sheets)];
    match &likely.into_iter().find(|sheets| !sheets.is_empty()).unwrap_or_default()[..] {
        [] => Err(ReadError::new("no sheet of the workbook holds a table of stops")),
        &[only] => Ok(only),
        several => Err(ReadError::new(format!("{cause} a table of stops: {}", listed(several)))
            .asking(Question::Sheet { choices: names(several) })),
    }
}
