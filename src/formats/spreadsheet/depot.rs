//! Finds a sheet's depot, and moves it to the front.

use super::cells::Cells;
use super::columns::{Role, squash, variant_of};
use super::table::Row;
use crate::formats::draft::Site;
use crate::formats::error::{Variant, quoted};
use crate::formats::metric::is_on_globe;
use crate::formats::{Choice, Depot, Note, Question, ReadError};

const DEPOT_WORDS: [&str; 6] = ["depot", "dépôt", "warehouse", "depósito", "deposito", "lager"];

const YES: [&str; 6] = ["1", "true", "yes", "y", "x", "depot"];
const NO: [&str; 5] = ["", "0", "false", "no", "n"];

/// Puts the depot first among the sites, which match the rows. Without one, it asks.
pub(super) fn place_depot(
    sites: &mut Vec<Site>,
    rows: &[Row],
    cells: &Cells,
    chosen: Option<&Depot>,
    notes: &mut Vec<Note>,
) -> Result<(), ReadError> {
    let on_globe = cells.layout.on_globe;
    let labels: Vec<String> = rows.iter().map(|row| label(row, cells)).collect();
    let ask = |message: String| {
        ReadError::new(message).asking(Question::Depot { choices: labels.clone(), on_globe })
    };
    let row = match chosen {
        Some(&Depot::Row(row)) if row < rows.len() => row,
        Some(Depot::Row(row)) => return Err(ask(format!("the sheet has no row {}", row + 1))),
        Some(Depot::Named(name)) => named_row(rows, cells, name).map_err(ask)?,
        Some(&Depot::At([first, second])) => {
            let point = if on_globe { [second, first] } else { [first, second] };
            if on_globe && !is_on_globe(point) {
                return Err(ask(format!("{first}, {second} is not a latitude and a longitude")));
            }
            let row = marked_row(sites, rows, cells)?.unwrap_or_else(|| {
                sites.push(Site { name: "Depot".to_owned(), ..Site::default() });
                rows.len()
            });
            sites[row].point = point;
            row
        }
        None => match marked_row(sites, rows, cells)? {
            Some(row) => row,
            None => {
                let row = row_without_demand(sites)
                    .ok_or_else(|| ask("the sheet does not say where the depot is".to_owned()))?;
                let text =
                    format!("The depot is {}, the row that has no demand.", quoted(&labels[row]));
                notes.push(Note::new(Choice::Depot, text));
                row
            }
        },
    };
    if let Some((_, empty)) = rows
        .iter()
        .enumerate()
        .find(|&(at, other)| at != row && cells.text(other, Role::Demand).is_empty())
    {
        return Err(empty.error("the demand is missing"));
    }
    sites[..=row].rotate_right(1);
    let depot = &mut sites[0].stop;
    if std::mem::take(&mut depot.demand) != 0.0 {
        notes.push(Note::new(None, "The depot's own demand is left out."));
    }
    if depot.service > 0.0 {
        depot.ready += std::mem::take(&mut depot.service);
        notes.push(Note::new(None, "Routes leave once the depot's own service time has passed."));
    }
    Ok(())
}

fn label(row: &Row, cells: &Cells) -> String {
    match (cells.text(row, Role::Name), cells.text(row, Role::Id)) {
        ("", "") => format!("line {}", row.line),
        ("", label) | (label, _) => label.to_owned(),
    }
}

fn named_row(rows: &[Row], cells: &Cells, name: &str) -> Result<usize, String> {
    let wanted = name.trim().to_lowercase();
    let matches = |&row: &usize| {
        let names = [label(&rows[row], cells), cells.text(&rows[row], Role::Id).to_owned()];
        names.iter().any(|name| name.to_lowercase() == wanted)
    };
    match (0..rows.len()).filter(matches).collect::<Vec<_>>()[..] {
        [row] => Ok(row),
        [] => Err(format!("no row has the name or id {}", quoted(name))),
        _ => Err(format!("the depot is ambiguous: several rows are called {}", quoted(name))),
    }
}

/// The row whose type or flag says so, or else whose name does.
fn marked_row(sites: &[Site], rows: &[Row], cells: &Cells) -> Result<Option<usize>, ReadError> {
    let is_flagged = |&row: &usize| {
        let [kind, flag] =
            [Role::Kind, Role::IsDepot].map(|role| squash(cells.text(&rows[row], role)));
        YES.contains(&flag.as_str()) || DEPOT_WORDS.contains(&kind.as_str())
    };
    let is_named = |&row: &usize| {
        [Role::Name, Role::Id].iter().map(|&role| squash(cells.text(&rows[row], role))).any(
            |name| {
                // A customer may well be called Home Depot.
                let is_near = |word| sites[row].stop.demand == 0.0 && name.contains(word);
                DEPOT_WORDS.iter().any(|&word| name == word || is_near(word))
            },
        )
    };
    let mut marked: Vec<usize> = (0..rows.len()).filter(is_flagged).collect();
    if marked.is_empty() {
        marked.extend((0..rows.len()).filter(is_named));
    }
    if let [first, second, ..] = marked[..] {
        let evidence = format!("this row and line {} are both depots", rows[first].line);
        return Err(
            ReadError::unsupported(&evidence, Variant::SeveralDepots).on_line(rows[second].line)
        );
    }
    Ok(marked.first().copied())
}

/// The first row if it has no demand, or else the only such row.
fn row_without_demand(sites: &[Site]) -> Option<usize> {
    let idle: Vec<usize> = (0..sites.len()).filter(|&row| sites[row].stop.demand == 0.0).collect();
    match idle[..] {
        [row] | [row @ 0, ..] => Some(row),
        _ => None,
    }
}

/// Refuses a row whose type is neither a depot's nor a delivery's.
pub(super) fn check_kind(row: &Row, cells: &Cells) -> Result<(), ReadError> {
    let flag = squash(cells.text(row, Role::IsDepot));
    if !YES.contains(&flag.as_str()) && !NO.contains(&flag.as_str()) {
        let evidence = "the depot column should say yes or no, but names a depot";
        return Err(ReadError::unsupported(evidence, Variant::SeveralDepots).on_line(row.line));
    }
    let kind = cells.text(row, Role::Kind);
    match variant_of(kind) {
        Some(variant) => {
            let evidence = format!("the row's type is {}", quoted(kind));
            Err(ReadError::unsupported(&evidence, variant).on_line(row.line))
        }
        None => Ok(()),
    }
}
