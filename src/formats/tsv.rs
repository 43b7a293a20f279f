//! Cells as tab-separated text, the form in which workbooks and GeoJSON reach the table reader.

/// Text as one cell. It stays on one line, so that a row's number is its line's.
pub(super) fn text_cell(text: &str) -> String {
    let text = text.trim().replace(char::is_control, " ");
    if text.contains('"') { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

/// A number that reads the same whichever decimal mark the cells of text have.
pub(super) fn number_cell(number: f64) -> String {
    // Spreadsheets show 15 digits, which hides the noise in a formula's result.
    let shown = format!("{number:.14e}").parse().unwrap_or(number).to_string();
    // With a decimal comma 1.125 would be over a thousand, but 1.1250 cannot be.
    let is_ambiguous = shown.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3);
    if is_ambiguous { shown + "0" } else { shown }
}
