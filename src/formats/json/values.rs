//! How our JSON spells numbers and lists, and how it is laid out.

use std::marker::PhantomData;
use std::{fmt, io};

use serde::de::{Error, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::model::{MAX_CUSTOMERS, Matrix};

/// Written without `.0` when it is whole, which shortens a matrix of metres by a quarter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(transparent)]
pub struct Number(pub f64);

impl Number {
    pub fn is_zero(&self) -> bool {
        self.0 == 0.0
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.fract() == 0.0 && self.0.abs() < 1e15 {
            return serializer.serialize_i64(self.0 as i64);
        }
        serializer.serialize_f64(self.0)
    }
}

/// A whole number. Some programs write every number with a point, as in `2.0`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(transparent)]
pub struct Count(pub usize);

impl<'de> Deserialize<'de> for Count {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match f64::deserialize(deserializer)? {
            number if number >= 0.0 && number.fract() == 0.0 => Ok(Self(number as usize)),
            number => {
                Err(Error::invalid_value(Unexpected::Float(number), &"a whole number, 0 or more"))
            }
        }
    }
}

/// The length of a road, or `null` if it cannot be used, which is held as infinity.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "Option<Number>", into = "Option<Number>")]
struct RoadLength(f64);

impl From<Option<Number>> for RoadLength {
    fn from(length: Option<Number>) -> Self {
        Self(length.map_or(f64::INFINITY, |length| length.0))
    }
}

impl From<RoadLength> for Option<Number> {
    fn from(RoadLength(length): RoadLength) -> Self {
        length.is_finite().then_some(Number(length))
    }
}

/// A list of rows, each a list of roads.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct JsonMatrix(Bounded<Bounded<RoadLength>>);

impl JsonMatrix {
    pub fn of(matrix: &Matrix) -> Self {
        let stops = 0..matrix.size();
        let row = |from| stops.clone().map(|to| RoadLength(matrix.road(from, to))).collect();
        Self(stops.clone().map(row).collect())
    }

    /// A closed road is infinite.
    pub fn into_rows(self) -> Vec<Vec<f64>> {
        self.0.0.into_iter().map(|row| row.0.into_iter().map(|road| road.0).collect()).collect()
    }
}

/// A list that stops reading once it is longer than any list of stops can be.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(transparent)]
pub struct Bounded<T>(pub Vec<T>);

impl<T> FromIterator<T> for Bounded<T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        Self(items.into_iter().collect())
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Bounded<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(BoundedVisitor(PhantomData))
    }
}

struct BoundedVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for BoundedVisitor<T> {
    type Value = Bounded<T>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<Bounded<T>, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = sequence.next_element()? {
            // A GeoJSON file lists the routes as well as the stops.
            if items.len() > 2 * MAX_CUSTOMERS {
                let message =
                    format!("the list is too long for the limit of {MAX_CUSTOMERS} customers");
                return Err(A::Error::custom(message));
            }
            items.push(item);
        }
        Ok(Bounded(items))
    }
}

/// JSON with one stop, route or row of a matrix on each line.
pub fn to_text(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    let mut serializer = serde_json::Serializer::with_formatter(&mut bytes, TwoLevels { depth: 0 });
    value.serialize(&mut serializer).expect("plain structs can always be written to memory");
    String::from_utf8_lossy(&bytes).into_owned() + "\n"
}

/// Breaks lines in the outer object and in what it holds, but no deeper.
struct TwoLevels {
    depth: usize,
}

impl TwoLevels {
    fn open(&mut self, out: &mut (impl io::Write + ?Sized), bracket: &[u8]) -> io::Result<()> {
        self.depth += 1;
        out.write_all(bracket)
    }

    fn item(&self, out: &mut (impl io::Write + ?Sized), first: bool) -> io::Result<()> {
        match (self.depth, first) {
            (1 | 2, true) => write!(out, "\n{}", "  ".repeat(self.depth)),
            (1 | 2, false) => write!(out, ",\n{}", "  ".repeat(self.depth)),
            (_, true) => Ok(()),
            (_, false) => out.write_all(b", "),
        }
    }

    fn close(&mut self, out: &mut (impl io::Write + ?Sized), bracket: &[u8]) -> io::Result<()> {
        self.depth -= 1;
        if self.depth < 2 {
            write!(out, "\n{}", "  ".repeat(self.depth))?;
        }
        out.write_all(bracket)
    }
}

impl serde_json::ser::Formatter for TwoLevels {
    fn begin_array<W: io::Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"[")
    }

    fn begin_array_value<W: io::Write + ?Sized>(
        &mut self,
        out: &mut W,
        first: bool,
    ) -> io::Result<()> {
        self.item(out, first)
    }

    fn end_array<W: io::Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"]")
    }

    fn begin_object<W: io::Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"{")
    }

    fn begin_object_key<W: io::Write + ?Sized>(
        &mut self,
        out: &mut W,
        first: bool,
    ) -> io::Result<()> {
        self.item(out, first)
    }

    fn begin_object_value<W: io::Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn end_object<W: io::Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"}")
    }
}
