//! Says what is wrong with a JSON file in terms of its fields, not of the parser's types.

use serde::de::DeserializeOwned;

use crate::formats::error::{ReadError, quoted};

/// Reads JSON into `T`. An error has the line, and names the field at fault.
pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T, ReadError> {
    serde_json::from_str(text).map_err(|error| explain_json_error(text.as_bytes(), &error))
}

/// Rewords an error that `serde_json` found in this text.
pub fn explain_json_error(text: &[u8], error: &serde_json::Error) -> ReadError {
    let whole = error.to_string();
    let cause = whole.rsplit_once(" at line ").map_or(&*whole, |(cause, _)| cause);
    let lines = text.split_inclusive(|&byte| byte == b'\n');
    let start: usize = lines.take(error.line().saturating_sub(1)).map(<[u8]>::len).sum();
    // The parser stops on the last byte that it read, which may open or close a value.
    let (before, rest) = text.split_at((start + error.column()).saturating_sub(1).min(text.len()));
    let is_at_value = rest.first().is_some_and(|byte| b"0123456789-[tfn".contains(byte));
    let message = if error.is_data() {
        wrong_value(cause, path_at(before))
    } else if cause == "expected value" && is_at_value {
        format!("{} must name its choice in double quotes", describe(&path_at(before)))
    } else {
        format!("bad JSON at column {}: {}", error.column(), wrong_syntax(cause))
    };
    ReadError::at(error.line().max(1), message)
}

fn wrong_syntax(cause: &str) -> &'static str {
    const PHRASES: [(&str, &str); 9] = [
        ("EOF", "the file ends before every bracket and quotation mark is closed"),
        ("trailing comma", "a comma must not follow the last item"),
        ("trailing characters", "there is more after the closing bracket"),
        ("key must be", "a field's name must be in double quotes"),
        ("expected `:`", "a colon must follow a field's name"),
        ("expected `,`", "a comma or a closing bracket is missing"),
        ("number", "a number is malformed or too large"),
        ("escape", "a backslash in text must be doubled"),
        ("control character", "text must end with a quotation mark on the same line"),
    ];
    let other = "a value must be a number, text in double quotes, true, false, null, […] or {…}";
    PHRASES.iter().find(|(sign, _)| cause.contains(sign)).map_or(other, |(_, phrase)| phrase)
}

fn wrong_value(cause: &str, mut path: Vec<PathStep>) -> String {
    let (found, wanted) = cause.rsplit_once(", expected ").unwrap_or((cause, ""));
    let word = quoted(found.split('`').nth(1).unwrap_or_default());
    let choices = wanted.split('`').skip(1).step_by(2).collect::<Vec<_>>().join(", ");
    let is = |kind| found.starts_with(kind);
    // These are faults of the object or list that the parser was in, not of its latest value.
    if is("unknown field") || is("missing field") || is("duplicate field") || is("invalid length") {
        path.pop();
    }
    let place = describe(&path);
    match () {
        () if is("unknown field") => format!("{place} has {word}, which is not one of {choices}"),
        () if is("missing field") => format!("{place} has no {word}"),
        () if is("duplicate field") => format!("{place} has {word} twice"),
        () if is("unknown variant") => format!("{place} is {word}, but must be one of {choices}"),
        () if is("invalid length") => format!("{place} must be {}", kind_wanted(wanted)),
        () if is("invalid ") => {
            format!("{place} is {}, but must be {}", value_found(found), kind_wanted(wanted))
        }
        // One of our own messages.
        () => format!("{place}: {}", cause.chars().take(200).collect::<String>()),
    }
}

fn value_found(found: &str) -> String {
    let found = found.split_once(": ").map_or(found, |(_, value)| value);
    match (found.strip_prefix("string "), found) {
        (Some(text), _) => format!("the text {}", quoted(text.trim_matches('"'))),
        (_, "sequence") => "a list".to_owned(),
        (_, "map") => "an object".to_owned(),
        _ => found.split('`').nth(1).unwrap_or("null").chars().take(40).collect(),
    }
}

fn kind_wanted(wanted: &str) -> String {
    if let Some(length) = wanted.strip_prefix("an array of length ") {
        return format!("a list of {length} numbers");
    }
    match wanted.split(' ').next().unwrap_or_default() {
        "f32" | "f64" => "a number",
        "u8" | "u32" | "u64" | "usize" => "a whole number, 0 or more",
        _ if wanted == "a string" => "text in double quotes",
        _ if wanted == "a boolean" => "true or false",
        _ if wanted == "a sequence" => "a list",
        "a" if wanted != "a map" => wanted,
        _ => "an object, {…}",
    }
    .to_owned()
}

/// One step from a JSON value to a value inside it.
enum PathStep<'a> {
    Field(&'a [u8]),
    /// Counted from 1.
    Item(usize),
}

/// The fields and items that are open at the end of the first part of a JSON text.
fn path_at(text: &[u8]) -> Vec<PathStep<'_>> {
    let (mut path, mut last_string) = (Vec::new(), &text[..0]);
    let mut bytes = text.iter().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match (byte, path.last_mut()) {
            (b'"', _) => {
                let mut is_escaped = false;
                let closing = bytes.find(|&(_, &byte)| {
                    let closes = byte == b'"' && !is_escaped;
                    is_escaped = byte == b'\\' && !is_escaped;
                    closes
                });
                last_string = &text[at + 1..closing.map_or(text.len(), |(end, _)| end)];
            }
            (b'{', _) => path.push(PathStep::Field(b"")),
            (b'[', _) => path.push(PathStep::Item(1)),
            (b'}' | b']', _) => drop(path.pop()),
            (b':', Some(PathStep::Field(name))) => *name = last_string,
            (b',', Some(PathStep::Item(number))) => *number += 1,
            _ => {}
        }
    }
    path
}

/// As in: “demand” of item 3 of “stops”.
fn describe(path: &[PathStep]) -> String {
    let steps = path.iter().rev().take(4).map(|step| match step {
        PathStep::Field(name) => quoted(&String::from_utf8_lossy(name)),
        PathStep::Item(number) => format!("item {number}"),
    });
    if path.is_empty() { "the file".to_owned() } else { steps.collect::<Vec<_>>().join(" of ") }
}
