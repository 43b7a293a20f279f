//! Which sheet of a workbook holds the stops, and which the distances. A text file is its own sheet.

use std::borrow::Cow;

use super::sheets::Sheet;
use crate::formats::error::{Question, ReadError, quoted};
use crate::formats::matrix::{DISTANCE, is_matrix};
use crate::formats::options::{Attachment, Choice, Note, ReadOptions};
use crate::formats::table::has_header;
use crate::formats::text::{decode, encoding_note};

/// The text to read an instance or a solution from, and what came with it.
pub struct MainText<'a> {
    pub text: Cow<'a, str>,
    /// The sheet that it is, for errors.
    pub sheet: Option<String>,
    /// The user's options, with any distances that the workbook holds.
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
        let mut others: Vec<&Sheet> =
            sheets.iter().filter(|it| !options.ignores(it.name)).collect();
        let is_chosen =
            |sheet: &Sheet| options.sheet.as_ref().is_some_and(|it| is_called(sheet, it));
        let has_places = |sheet: &Sheet| has_header(sheet.text, &ReadOptions::default());
        let matrices = matching(&others, |it| {
            !it.is_hidden && !is_chosen(it) && !has_places(it) && holds_distances(it)
        });
        others.retain(|sheet| matrices.iter().all(|matrix| matrix.name != sheet.name));
        if options.distances.is_none()
            && (!matrices.is_empty() || options.distances_sheet.is_some())
        {
            let sheet = distance_sheet(&sheets, &matrices, &options)?;
            others.retain(|other| other.name != sheet.name);
            options.distances = Some(Attachment::new(title(sheet), sheet.text.as_bytes()));
        }

        let sheet = match &options.sheet {
            Some(name) => named(&sheets, name, |choices| Question::Sheet { choices })?,
            None if others.is_empty() => stops_sheet(&matrices, &options)?,
            None => stops_sheet(&others, &options)?,
        };
        let unused = matching(&others, |other| other.name != sheet.name && !other.is_hidden);
        let mut notes = Vec::new();
        if sheets.len() > 1 {
            let unused = (!unused.is_empty()).then(|| format!(" Not used: {}.", listed(&unused)));
            let text =
                format!("The stops are those of {}.{}", title(sheet), unused.unwrap_or_default());
            notes.push(Note::new(Choice::Sheet, text));
        }
        Ok(Self { text: sheet.text.into(), sheet: Some(title(sheet)), options, notes })
    }
}

/// The text of a file of distances, and what to call it in messages.
pub fn matrix_text<'a>(
    file: &'a Attachment,
    options: &ReadOptions,
) -> Result<(Cow<'a, str>, String), ReadError> {
    let Some(sheets) = Sheet::all_in(&file.bytes) else {
        return Ok((decode(&file.bytes)?.into(), file.name.clone()));
    };
    let all: Vec<&Sheet> = sheets.iter().collect();
    let likely = [
        matching(&all, |it| !it.is_hidden && holds_distances(it)),
        matching(&all, |it| !it.is_hidden),
    ];
    let candidates = likely.into_iter().find(|sheets| !sheets.is_empty()).unwrap_or(all);
    let sheet = distance_sheet(&sheets, &candidates, options)?;
    Ok((sheet.text.into(), format!("{} of {}", title(sheet), file.name)))
}

/// The one visible sheet that holds a table of stops. Failing that, a hidden one; failing that, any.
fn stops_sheet<'s, 'a>(
    sheets: &[&'s Sheet<'a>],
    options: &ReadOptions,
) -> Result<&'s Sheet<'a>, ReadError> {
    let tables = matching(sheets, |sheet| has_header(sheet.text, options));
    let visible = |sheets: &[&'s Sheet<'a>]| matching(sheets, |sheet| !sheet.is_hidden);
    let cause =
        if tables.is_empty() { "it is unclear which sheet holds" } else { "several sheets hold" };
    let likely = [visible(&tables), tables, visible(sheets)];
    match &likely.into_iter().find(|sheets| !sheets.is_empty()).unwrap_or_default()[..] {
        [] => Err(ReadError::new("no sheet of the workbook holds a table of stops")),
        [only] => Ok(only),
        several => Err(ReadError::new(format!("{cause} a table of stops: {}", listed(several)))
            .asking(Question::Sheet { choices: names(several) })),
    }
}

/// The sheet that the user chose, or the only candidate, or the only one that is named for distances.
fn distance_sheet<'s, 'a>(
    sheets: &'s [Sheet<'a>],
    candidates: &[&'s Sheet<'a>],
    options: &ReadOptions,
) -> Result<&'s Sheet<'a>, ReadError> {
    let question = |choices| Question::DistanceSheet { choices };
    if let Some(name) = &options.distances_sheet {
        return named(sheets, name, question);
    }
    match (candidates, &matching(candidates, |sheet| DISTANCE.is_named(sheet.name))[..]) {
        ([only], _) | (_, [only]) => Ok(only),
        _ => Err(ReadError::new(format!(
            "several sheets could hold the distances: {}",
            listed(candidates)
        ))
        .asking(question(names(candidates)))),
    }
}

fn holds_distances(sheet: &Sheet) -> bool {
    is_matrix(sheet.text, sheet.name, &DISTANCE)
}

fn named<'s, 'a>(
    sheets: &'s [Sheet<'a>],
    name: &str,
    question: fn(Vec<String>) -> Question,
) -> Result<&'s Sheet<'a>, ReadError> {
    sheets.iter().find(|sheet| is_called(sheet, name)).ok_or_else(|| {
        let all: Vec<&Sheet> = sheets.iter().collect();
        let cause = format!(
            "no sheet with anything in it is called {}, only {}",
            quoted(name),
            listed(&all)
        );
        ReadError::new(cause).asking(question(names(&all)))
    })
}

fn is_called(sheet: &Sheet, name: &str) -> bool {
    sheet.name.trim().to_lowercase() == name.trim().to_lowercase()
}

fn matching<'s, 'a>(sheets: &[&'s Sheet<'a>], test: impl Fn(&Sheet) -> bool) -> Vec<&'s Sheet<'a>> {
    sheets.iter().copied().filter(|sheet| test(sheet)).collect()
}

fn title(sheet: &Sheet) -> String {
    format!("the sheet {}", quoted(sheet.name))
}

fn names(sheets: &[&Sheet]) -> Vec<String> {
    sheets.iter().map(|sheet| sheet.name.to_owned()).collect()
}

/// The first few names.
fn listed(sheets: &[&Sheet]) -> String {
    const MOST: usize = 7;
    let names: Vec<String> = sheets.iter().take(MOST).map(|sheet| quoted(sheet.name)).collect();
    names.join(", ") + if sheets.len() > MOST { "…" } else { "" }
}
