//! Workbooks. One function turns a workbook into sheets of text, and needs calamine; the rest
//! chooses among those sheets, and does not, so that the page can load calamine only when needed.

#[cfg(feature = "workbooks")]
mod cells;
mod choice;
mod companions;
#[cfg(feature = "workbooks")]
mod limits;
mod sheets;
#[cfg(feature = "workbooks")]
mod unpack;

pub(super) use choice::MainText;
pub(super) use companions::{DISTANCES, DURATIONS, FLEET};
pub use sheets::is_workbook;
#[cfg(feature = "workbooks")]
pub use unpack::unpack_workbook;

/// Without the feature `workbooks`, a workbook is left as it is, and reading it says why it fails.
#[cfg(not(feature = "workbooks"))]
pub fn unpack_workbook(
    bytes: &[u8],
) -> Result<std::borrow::Cow<'_, [u8]>, super::error::ReadError> {
    Ok(bytes.into())
}
