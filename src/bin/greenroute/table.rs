//! Rows of figures, for the eye or as CSV.

use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum TableFormat {
    Text,
    Csv,
}

impl TableFormat {
    /// Text is rounded, and data is not.
    pub fn figure(self, number: f64, decimals: usize) -> String {
        match self {
            Self::Text => rounded(number, decimals),
            Self::Csv => number.to_string(),
        }
    }

    /// The cells must hold none of the user's text.
    pub fn render(self, rows: &[Vec<String>]) -> String {
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        let widest = |column| {
            rows.iter()
                .filter_map(|row| row.get(column))
                .map(|cell: &String| cell.chars().count())
                .max()
        };
        let widths: Vec<usize> = (0..columns).filter_map(widest).collect();
        let line = |row: &Vec<String>| match self {
            Self::Text => aligned(row, &widths),
            Self::Csv => row.join(",") + "\n",
        };
        rows.iter().map(line).collect()
    }
}

/// One line, with the first cell on the left and the others on the right.
pub fn aligned(cells: &[impl AsRef<str>], widths: &[usize]) -> String {
    let pad = |(column, (cell, &width)): (usize, (&str, &usize))| match column {
        0 => format!("{cell:<width$}"),
        _ => format!("  {cell:>width$}"),
    };
    let line: String = cells.iter().map(AsRef::as_ref).zip(widths).enumerate().map(pad).collect();
    line.trim_end().to_owned() + "\n"
}

/// Never `-0.00`.
pub fn rounded(number: f64, decimals: usize) -> String {
    let text = format!("{number:.decimals$}");
    if text.chars().all(|c| "-0.".contains(c)) { text.replace('-', "") } else { text }
}
