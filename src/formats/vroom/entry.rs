//! The fields of one of VROOM's jobs or vehicles, read with errors that name it.

use serde_json::{Map, Value};

use crate::formats::error::{ReadError, Variant, quoted};
use crate::formats::metric::is_on_globe;
use crate::formats::options::ReadOptions;
use crate::geography::LonLat;
use crate::model::Stop;

pub(super) type Fields = Map<String, Value>;

/// A job, a vehicle, or another object in the file.
pub(super) struct Entry<'a> {
    /// As in “job 101”.
    name: String,
    fields: &'a Fields,
    options: &'a ReadOptions,
}

/// Where something is: on the globe, in the matrix, or both.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Place {
    pub point: Option<LonLat>,
    pub index: Option<usize>,
}

impl<'a> Entry<'a> {
    pub fn new(name: String, fields: &'a Fields, options: &'a ReadOptions) -> Self {
        Self { name, fields, options }
    }

    /// Named by its id, or else by its number in the file.
    pub fn numbered(kind: &str, number: u64, fields: &'a Fields, options: &'a ReadOptions) -> Self {
        let id = fields.get("id").and_then(Value::as_u64).unwrap_or(number);
        Self::new(format!("{kind} {id}"), fields, options)
    }

    /// The object in one of its fields.
    pub fn part(&self, key: &str) -> Result<Option<Self>, ReadError> {
        let part = |value: &'a Value| {
            let fields = value.as_object().ok_or_else(|| self.wrong(key, value, "an object"))?;
            Ok(Self::new(format!("“{key}” of {}", self.name), fields, self.options))
        };
        self.get(key).map(part).transpose()
    }

    /// A field, unless it is null or an empty list, or the user has left it out.
    pub fn get(&self, key: &str) -> Option<&'a Value> {
        let is_empty =
            |value: &Value| value.is_null() || value.as_array().is_some_and(Vec::is_empty);
        self.fields.get(key).filter(|value| !is_empty(value) && !self.options.ignores(key))
    }

    /// Whether a field asks for anything: it is not 0, a list of zeros, or a default of VROOM's.
    fn is_set(&self, key: &str) -> bool {
        let usual = match key {
            "speed_factor" => 1.0,
            "per_hour" => 3600.0,
            _ => 0.0,
        };
        let is_usual = |value: &Value| value.as_f64() == Some(usual);
        self.get(key).is_some_and(|value| match value.as_array() {
            Some(items) => key == "skills" || !items.iter().all(is_usual),
            None => key.starts_with("max_") || !is_usual(value),
        })
    }

    /// Refuses a field that makes this another kind of problem.
    pub fn refuse(&self, key: &str, variant: Variant) -> Result<(), ReadError> {
        if self.is_set(key) { Err(self.unsupported(&quoted(key), variant)) } else { Ok(()) }
    }

    /// Refuses any other field that is set, until the user agrees to leave it out.
    pub fn allow_only(&self, known: &[&str]) -> Result<(), ReadError> {
        match self.fields.keys().find(|key| !known.contains(&key.as_str()) && self.is_set(key)) {
            Some(key) => {
                let cause =
                    format!("{} has {}, which no plan would respect", self.name, quoted(key));
                Err(ReadError::would_ignore(cause, key))
            }
            None => Ok(()),
        }
    }

    /// Empty if there is none.
    pub fn text(&self, key: &str) -> String {
        let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        self.get(key).map(text).unwrap_or_default()
    }

    pub fn number(&self, key: &str) -> Result<Option<f64>, ReadError> {
        let number =
            |value: &Value| value.as_f64().ok_or_else(|| self.wrong(key, value, "a number"));
        self.get(key).map(number).transpose()
    }

    /// VROOM has a list with an amount for each kind of load.
    pub fn load(&self, key: &str) -> Result<Option<f64>, ReadError> {
        let Some(value) = self.get(key) else { return Ok(None) };
        match value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice) {
            [amount] => {
                amount.as_f64().map(Some).ok_or_else(|| self.wrong(key, value, "like [700]"))
            }
            _ => {
                Err(self.unsupported(&format!("several amounts in “{key}”"), Variant::SeveralLoads))
            }
        }
    }

    /// A stop that has only this window.
    pub fn window(&self, key: &str, value: &Value) -> Result<Stop, ReadError> {
        let [ready, due] =
            pair(value).ok_or_else(|| self.wrong(key, value, "two times in seconds"))?;
        // The largest number that VROOM takes stands for no deadline.
        let due = if due == f64::from(u32::MAX) { f64::INFINITY } else { due };
        Ok(Stop { ready, due, ..Stop::default() })
    }

    /// From the field `key` and its twin `key_index`.
    pub fn place(&self, key: &str) -> Result<Option<Place>, ReadError> {
        let point = |value: &Value| {
            let point = pair(value).filter(|&point| is_on_globe(point));
            point.ok_or_else(|| self.wrong(key, value, "[longitude, latitude]"))
        };
        let twin = format!("{key}_index");
        let index = |value: &Value| {
            let index = value.as_f64().filter(|index| *index >= 0.0 && index.fract() == 0.0);
            index.map(|it| it as usize).ok_or_else(|| self.wrong(&twin, value, "a whole number"))
        };
        let point = self.get(key).map(point).transpose()?;
        let index = self.get(&twin).map(index).transpose()?;
        Ok((point.is_some() || index.is_some()).then_some(Place { point, index }))
    }

    /// `what` reads on from the entry's name.
    pub fn error(&self, what: &str) -> ReadError {
        ReadError::new(format!("{} {what}", self.name))
    }

    pub fn wrong(&self, key: &str, value: &Value, wanted: &str) -> ReadError {
        self.error(&format!(
            "has {} as “{key}”, which must be {wanted}",
            quoted(&value.to_string())
        ))
    }

    pub fn unsupported(&self, evidence: &str, variant: Variant) -> ReadError {
        ReadError::unsupported(&format!("{} has {evidence}", self.name), variant)
    }
}

fn pair(value: &Value) -> Option<[f64; 2]> {
    let [first, second] = &value.as_array()?[..] else { return None };
    Some([first.as_f64()?, second.as_f64()?])
}
