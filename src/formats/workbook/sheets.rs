//! A workbook's sheets as text, packed into bytes that can stand in for the file.

use crate::formats::error::{Question, ReadError, quoted};
use crate::text::some_of;

/// No text file starts like this, as none holds a NUL.
const MARK: &str = "\0greenroute sheets\0";

/// One sheet that has something in it.
#[derive(Clone, Copy)]
pub(super) struct Sheet<'a> {
    pub name: &'a str,
    pub is_hidden: bool,
    /// A line for each row, with tabs between the cells.
    pub text: &'a str,
}

/// Whether these bytes need [`unpack_workbook`](super::unpack_workbook) before they are read: they
/// are a zip archive, as .xlsx and .ods are, or a compound file, as .xls is.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(&[0xd0, 0xcf, 0x11, 0xe0])
}

impl<'a> Sheet<'a> {
    /// Adds the sheet to those packed so far.
    #[cfg(feature = "workbooks")]
    pub fn pack(&self, packed: &mut String) {
        if packed.is_empty() {
            packed.push_str(MARK);
        }
        let name = self.name.replace(char::is_control, " ");
        for part in [name.as_str(), if self.is_hidden { "hidden" } else { "" }, self.text] {
            packed.extend([part, "\0"]);
        }
    }

    /// What messages call it.
    pub fn title(&self) -> String {
        format!("the sheet {}", quoted(self.name))
    }

    pub fn is_called(&self, name: &str) -> bool {
        self.name.trim().to_lowercase() == name.trim().to_lowercase()
    }

    /// `None` if the bytes are not packed sheets.
    pub fn all_in(bytes: &'a [u8]) -> Option<Vec<Self>> {
        let packed = str::from_utf8(bytes.strip_prefix(MARK.as_bytes())?).ok()?;
        let mut parts = packed.split('\0');
        let sheet = || {
            Some(Self {
                name: parts.next()?,
                is_hidden: !parts.next()?.is_empty(),
                text: parts.next()?,
            })
        };
        Some(std::iter::from_fn(sheet).collect())
    }
}

/// The sheet of this name. If there is none, the error asks `question` again.
pub(super) fn named<'a>(
    sheets: &[Sheet<'a>],
    name: &str,
    question: fn(Vec<String>) -> Question,
) -> Result<Sheet<'a>, ReadError> {
    sheets.iter().copied().find(|sheet| sheet.is_called(name)).ok_or_else(|| {
        let cause = format!(
            "no sheet with anything in it is called {}, only {}",
            quoted(name),
            listed(sheets)
        );
        ReadError::new(cause).asking(question(names(sheets)))
    })
}

pub(super) fn matching<'a>(sheets: &[Sheet<'a>], test: impl Fn(&Sheet) -> bool) -> Vec<Sheet<'a>> {
    sheets.iter().copied().filter(|sheet| test(sheet)).collect()
}

pub(super) fn names(sheets: &[Sheet]) -> Vec<String> {
    sheets.iter().map(|sheet| sheet.name.to_owned()).collect()
}

/// The first few names, for a message.
pub(super) fn listed(sheets: &[Sheet]) -> String {
    some_of(sheets.iter().map(|sheet| quoted(sheet.name)), 7)
}
