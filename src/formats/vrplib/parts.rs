//! Takes a VRPLIB file apart into specifications and sections, refusing what we cannot honour.

use std::collections::{BTreeMap, BTreeSet};

use super::keywords::{self, KeywordUse};
use crate::formats::error::{Question, ReadError, Variant, quoted};
use crate::formats::fleet::MAX_VEHICLES;
use crate::formats::lines::{Line, Lines};
use crate::formats::options::{Note, ReadOptions};
use crate::formats::prplib::read_distance;
use crate::model::MAX_CUSTOMERS;

/// A file's specifications and sections, by keyword.
#[derive(Default)]
pub(super) struct Parts<'a> {
    /// Each keyword's line, cut down to what follows the keyword.
    keywords: BTreeMap<String, Line<'a>>,
    sections: BTreeMap<String, Vec<Row<'a>>>,
    pub weights: Vec<f64>,
    /// The depot's id.
    pub depot: Option<f64>,
    pub notes: Vec<Note>,
}

/// One node's or vehicle's row in a section.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    /// Wider than a browser's `usize`, as OpenStreetMap's ids are.
    pub id: u64,
    /// What follows the id.
    pub values: Line<'a>,
}

impl<'a> Parts<'a> {
    pub fn of(mut lines: Lines<'a>, options: &ReadOptions) -> Result<Self, ReadError> {
        let mut parts = Self::default();
        while let Some(line) = lines.next() {
            let (keyword, value) = keywords::split(&line);
            let meaning = keywords::meaning(&keyword);
            if options.ignores(&keyword) {
                let note = Note::new(None, format!("{keyword} is left out."));
                if !parts.notes.contains(&note) {
                    parts.notes.push(note);
                }
                while lines.next_if(is_data).is_some() {}
                continue;
            }
            let sets_a_number =
                line.text.starts_with(&keyword) && line.text.contains(':') && value.is_numeric();
            let is_title = parts.keywords.is_empty() && !keyword.contains('_') && !sets_a_number;
            match meaning {
                KeywordUse::End => break,
                KeywordUse::Harmless => {}
                KeywordUse::Unknown if is_title => {}
                KeywordUse::Unknown => return Err(unknown(&line, keyword)),
                KeywordUse::Unsupported(variant) => {
                    let evidence = format!("the file has {}", quoted(&keyword));
                    return Err(ReadError::unsupported(&evidence, variant).on_line(line.number));
                }
                _ if parts.keywords.insert(keyword.clone(), value).is_some() => {
                    return Err(line.error(format!("{keyword} is given twice")));
                }
                KeywordUse::Specification => check_at_once(&keyword, &value)?,
                KeywordUse::NodeSection => {
                    let rows = read_rows(data(value, &mut lines), "node", MAX_CUSTOMERS + 1)?;
                    parts.sections.insert(keyword, rows);
                }
                KeywordUse::VehicleSection => {
                    let rows = read_rows(data(value, &mut lines), "vehicle", MAX_VEHICLES)?;
                    parts.sections.insert(keyword, rows);
                }
                KeywordUse::EdgeWeights => parts.weights = read_weights(data(value, &mut lines))?,
                KeywordUse::Depots => parts.depot = read_depot(data(value, &mut lines))?,
            }
        }
        Ok(parts)
    }

    pub fn line(&self, keyword: &str) -> Option<&Line<'a>> {
        self.keywords.get(keyword)
    }

    /// A specification's value in capitals, or nothing.
    pub fn word(&self, keyword: &str) -> String {
        self.line(keyword).map(first_word).unwrap_or_default()
    }

    pub fn number(&self, keyword: &str) -> Result<Option<f64>, ReadError> {
        self.line(keyword).map(|line| line.parse(line.text, keyword)).transpose()
    }

    pub fn section(&self, keyword: &str) -> Option<&[Row<'a>]> {
        self.sections.get(keyword).map(Vec::as_slice)
    }

    /// An error on a keyword's line, if the file has that keyword.
    pub fn error(&self, keyword: &str, message: impl Into<String>) -> ReadError {
        ReadError { line: self.line(keyword).map(|line| line.number), ..ReadError::new(message) }
    }
}

fn first_word(line: &Line) -> String {
    line.words().next().unwrap_or_default().to_ascii_uppercase()
}

fn is_data(line: &Line) -> bool {
    !line.text.starts_with(char::is_alphabetic)
}

/// A section's lines, the first of which may follow the keyword.
fn data<'a>(first: Line<'a>, lines: &mut Lines<'a>) -> impl Iterator<Item = Line<'a>> {
    let first = Some(first).filter(|line| !line.text.is_empty());
    first.into_iter().chain(std::iter::from_fn(|| lines.next_if(is_data)))
}

fn unknown(line: &Line, keyword: String) -> ReadError {
    if is_data(line) {
        return line.error(format!("expected a keyword, but found {}", quoted(line.text)));
    }
    line.error(format!("the keyword {} is unknown, and might change the answer", quoted(&keyword)))
        .asking(Question::IgnoreColumn { name: keyword })
}

/// The type and the size are judged before anything is read for them.
fn check_at_once(keyword: &str, value: &Line) -> Result<(), ReadError> {
    let kind = first_word(value);
    match keyword {
        "DIMENSION" => {
            let nodes = value.count(value.parse(value.text, keyword)?, keyword)?;
            value.customer_count(nodes.saturating_sub(1) as f64).map(|_| ())
        }
        "TYPE" if !keywords::is_solved(&kind) => {
            let evidence = format!("the TYPE is {}", quoted(&kind));
            Err(match keywords::variant_of_type(&kind) {
                Some(variant) => ReadError::unsupported(&evidence, variant).on_line(value.number),
                None => value
                    .error(format!("{evidence}, which is not a problem that greenroute knows"))
                    .asking(Question::IgnoreColumn { name: keyword.to_owned() }),
            })
        }
        _ => Ok(()),
    }
}

/// At most `limit` rows, each of which begins with the id of a node or a vehicle.
fn read_rows<'a>(
    lines: impl Iterator<Item = Line<'a>>,
    noun: &str,
    limit: usize,
) -> Result<Vec<Row<'a>>, ReadError> {
    let (mut rows, mut ids, what) = (Vec::new(), BTreeSet::new(), format!("the {noun}'s id"));
    for line in lines {
        let word = line.words().next().unwrap_or_default();
        let id = line.whole(line.parse(word, &what)?, &what)?;
        if rows.len() == limit {
            return Err(match noun {
                "node" => ReadError::too_many_customers(line.number),
                _ => line.error(format!("there are more {noun}s than the limit of {limit}")),
            });
        }
        if !ids.insert(id) {
            return Err(line.error(format!("{noun} {id} is listed twice")));
        }
        rows.push(Row { id, values: line.part(&line.text[word.len()..]) });
    }
    Ok(rows)
}

fn read_weights<'a>(lines: impl Iterator<Item = Line<'a>>) -> Result<Vec<f64>, ReadError> {
    let mut weights = Vec::new();
    for line in lines {
        for word in line.words() {
            if weights.len() == (MAX_CUSTOMERS + 1).pow(2) {
                return Err(ReadError::too_many_customers(line.number));
            }
            weights.push(read_distance(&line, word)?);
        }
    }
    Ok(weights)
}

/// The list may end with -1.
fn read_depot<'a>(lines: impl Iterator<Item = Line<'a>>) -> Result<Option<f64>, ReadError> {
    let mut depot = None;
    for line in lines {
        for word in line.words() {
            let id = line.parse(word, "the depot's id")?;
            if id != -1.0 && depot.replace(id).is_some() {
                let evidence = "DEPOT_SECTION lists more than one node";
                return Err(
                    ReadError::unsupported(evidence, Variant::SeveralDepots).on_line(line.number)
                );
            }
        }
    }
    Ok(depot)
}
