//! What may come with the stops, in a second file or on another sheet: distances, durations
//! and a fleet.

use std::borrow::Cow;

use super::sheets::{Sheet, listed, matching, named, names};
use crate::formats::error::{Question, ReadError};
use crate::formats::matrix::{DISTANCE, DURATION, is_matrix};
use crate::formats::options::{Attachment, ReadOptions};
use crate::formats::table::is_fleet;
use crate::formats::text::decode;

/// One kind of thing that comes with the stops, and how to find its sheet.
pub struct Companion {
    /// As in “the distances”.
    noun: &'static str,
    /// Whether a sheet has the right shape.
    pub(super) fits: fn(&Sheet) -> bool,
    /// Whether a sheet's name says that it holds this, which settles it among several that fit.
    pub(super) is_named: fn(&str) -> bool,
    /// The sheet that the user chose.
    pub(super) chosen: fn(&ReadOptions) -> Option<&str>,
    pub(super) file: fn(&mut ReadOptions) -> &mut Option<Attachment>,
    question: fn(Vec<String>) -> Question,
}

pub const DISTANCES: Companion = Companion {
    noun: "distances",
    fits: |sheet| is_matrix(sheet.text, sheet.name, &DISTANCE),
    is_named: |name| DISTANCE.is_named(name),
    chosen: |options| options.distances_sheet.as_deref(),
    file: |options| &mut options.distances,
    question: |choices| Question::DistanceSheet { choices },
};

pub const DURATIONS: Companion = Companion {
    noun: "durations",
    fits: |sheet| is_matrix(sheet.text, sheet.name, &DURATION),
    is_named: |name| DURATION.is_named(name),
    chosen: |options| options.durations_sheet.as_deref(),
    file: |options| &mut options.durations,
    question: |choices| Question::DurationSheet { choices },
};

pub const FLEET: Companion = Companion {
    noun: "fleet",
    fits: |sheet| is_fleet(sheet.text),
    is_named: |name| ["fleet", "vehicles"].contains(&name.trim().to_lowercase().as_str()),
    chosen: |options| options.fleet_sheet.as_deref(),
    file: |options| &mut options.fleet,
    question: |choices| Question::FleetSheet { choices },
};

impl Companion {
    /// Gives `read` the text of a second file, or of its sheet, and what to call it. An error says
    /// which file it is in.
    pub fn read<T>(
        &self,
        file: &Attachment,
        options: &ReadOptions,
        read: impl FnOnce(&str, &str) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        let (text, name) = self.text_of(file, options).map_err(|error| error.within(&file.name))?;
        read(&text, &name).map_err(|error| error.within(&name))
    }

    fn text_of<'a>(
        &self,
        file: &'a Attachment,
        options: &ReadOptions,
    ) -> Result<(Cow<'a, str>, String), ReadError> {
        let Some(sheets) = Sheet::all_in(&file.bytes) else {
            return Ok((decode(&file.bytes)?.into(), file.name.clone()));
        };
        let visible = matching(&sheets, |sheet| !sheet.is_hidden);
        let likely = [matching(&visible, self.fits), visible, sheets.clone()];
        let candidates = likely.into_iter().find(|sheets| !sheets.is_empty()).unwrap_or_default();
        let sheet = self.choose(&sheets, &candidates, options)?;
        Ok((sheet.text.into(), format!("{} of {}", sheet.title(), file.name)))
    }

    /// The sheet that the user chose, or the only candidate, or the only one that is named for this.
    pub(super) fn choose<'a>(
        &self,
        sheets: &[Sheet<'a>],
        candidates: &[Sheet<'a>],
        options: &ReadOptions,
    ) -> Result<Sheet<'a>, ReadError> {
        if let Some(name) = (self.chosen)(options) {
            return named(sheets, name, self.question);
        }
        match (candidates, &matching(candidates, |sheet| (self.is_named)(sheet.name))[..]) {
            (&[only], _) | (_, &[only]) => Ok(only),
            _ => {
                let cause =
                    format!("several sheets could hold the {}: {}", self.noun, listed(candidates));
                Err(ReadError::new(cause).asking((self.question)(names(candidates))))
            }
        }
    }
}
