//! What a table's column can hold, and in which units.

use std::mem::discriminant;

use serde::{Deserialize, Serialize};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    Name,
    Id,
    Latitude,
    Longitude,
    /// Latitude and longitude in one cell.
    Coordinates,
    X,
    Y,
    Demand,
    /// The unit of each row's demand.
    LoadUnit,
    Ready,
    Due,
    /// Both times in one cell.
    Window,
    Service,
    Capacity,
    Vehicles,
    /// What marks the depot: a word such as “depot” or “customer”, or yes or no.
    Kind,
    /// Nothing that the plan depends on.
    Ignore,
}

/// How the numbers in a column are meant.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Unit {
    /// So many kilograms.
    Mass(f64),
    /// So many metres.
    Length(f64),
    /// So many seconds.
    Time(f64),
    /// A time of day without its colon: 950 is 09:50.
    Hhmm,
    /// 15:00 is a quarter of an hour.
    MinutesSeconds,
    /// 1:30 is an hour and a half, or half past one.
    Clock,
    /// Seconds or milliseconds since 1970.
    Unix,
    Degrees,
    LatitudeFirst,
    LongitudeFirst,
}

/// The user's word on one column, which overrules its heading.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnChoice {
    /// The heading in any case, or the likes of `column 3`.
    pub heading: String,
    pub role: Role,
    pub unit: Option<Unit>,
}

impl Role {
    /// Each role with its word on the command line and in saved work, which never changes.
    pub const ALL: [(Self, &str); 17] = [
        (Self::Name, "name"),
        (Self::Id, "id"),
        (Self::Latitude, "latitude"),
        (Self::Longitude, "longitude"),
        (Self::Coordinates, "coordinates"),
        (Self::X, "x"),
        (Self::Y, "y"),
        (Self::Demand, "demand"),
        (Self::LoadUnit, "unit"),
        (Self::Ready, "ready"),
        (Self::Due, "due"),
        (Self::Window, "window"),
        (Self::Service, "service"),
        (Self::Capacity, "capacity"),
        (Self::Vehicles, "vehicles"),
        (Self::Kind, "type"),
        (Self::Ignore, "ignore"),
    ];

    pub fn word(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub fn named(word: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|(_, known)| known.eq_ignore_ascii_case(word))
            .map(|(role, _)| role)
    }

    /// What the role is called in a sentence.
    pub fn noun(self) -> &'static str {
        match self {
            Self::LoadUnit => "unit of load",
            Self::Ready => "opening time",
            Self::Due => "closing time",
            Self::Service => "service time",
            Self::Vehicles => "number of vehicles",
            other => other.word(),
        }
    }

    /// The units that a user can choose for such a column.
    pub fn units(self) -> &'static [Unit] {
        use Unit::*;
        match self {
            Self::Demand | Self::Capacity => &[Unit::KG, Unit::TONNES, Unit::GRAMS, Unit::POUNDS],
            Self::Ready | Self::Due | Self::Window => {
                &[Clock, Unit::MINUTES, Unit::HOURS, Unit::SECONDS, Hhmm, Unit::DAYS, Unix]
            }
            Self::Service => {
                &[Unit::MINUTES, Unit::HOURS, Unit::SECONDS, Clock, MinutesSeconds, Unit::DAYS]
            }
            Self::X | Self::Y => &[Unit::KM, Unit::METRES, Unit::MILES],
            Self::Latitude | Self::Longitude => &[Degrees],
            Self::Coordinates => &[LatitudeFirst, LongitudeFirst, Degrees],
            _ => &[],
        }
    }

    /// The one of [`units`](Self::units) that has this word.
    pub fn unit_named(self, word: &str) -> Option<Unit> {
        self.units().iter().copied().find(|unit| unit.word().eq_ignore_ascii_case(word))
    }
}

impl Unit {
    pub const KG: Self = Self::Mass(1.0);
    pub const TONNES: Self = Self::Mass(1000.0);
    pub const GRAMS: Self = Self::Mass(0.001);
    pub const POUNDS: Self = Self::Mass(0.453_592_37);
    pub const METRES: Self = Self::Length(1.0);
    pub const KM: Self = Self::Length(1000.0);
    pub const MILES: Self = Self::Length(1609.344);
    pub const SECONDS: Self = Self::Time(1.0);
    pub const MINUTES: Self = Self::Time(60.0);
    pub const HOURS: Self = Self::Time(3600.0);
    pub const DAYS: Self = Self::Time(86_400.0);

    /// Its word in messages, on the command line and in saved work.
    pub fn word(self) -> String {
        let word = match self {
            Self::KG => "kg",
            Self::TONNES => "t",
            Self::GRAMS => "g",
            Self::POUNDS => "lb",
            Self::METRES => "m",
            Self::KM => "km",
            Self::MILES => "miles",
            Self::SECONDS => "s",
            Self::MINUTES => "min",
            Self::HOURS => "h",
            Self::DAYS => "days",
            Self::Mass(size) => return format!("{} kg", size as f32),
            Self::Length(size) => return format!("{} m", size as f32),
            Self::Time(size) => return format!("{} s", size as f32),
            Self::Hhmm => "hhmm",
            Self::MinutesSeconds => "mm:ss",
            Self::Clock => "hh:mm",
            Self::Unix => "unix",
            Self::Degrees => "degrees",
            Self::LatitudeFirst => "lat,lon",
            Self::LongitudeFirst => "lon,lat",
        };
        word.to_owned()
    }

    /// What it is called in a sentence.
    pub(super) fn noun(self) -> String {
        let noun = match self {
            Self::SECONDS => "seconds",
            Self::MINUTES => "minutes",
            Self::HOURS => "hours",
            Self::DAYS => "fractions of a day",
            Self::Hhmm => "hhmm",
            Self::Unix => "Unix time, by the clock of UTC",
            other => return other.word(),
        };
        noun.to_owned()
    }

    /// Whether it measures what a column of this role holds.
    pub(super) fn suits(self, role: Role) -> bool {
        role.units().iter().any(|unit| discriminant(unit) == discriminant(&self))
    }

    /// In kilograms, metres or seconds, if it is a plain multiple of one.
    pub fn size(self) -> Option<f64> {
        match self {
            Self::Mass(size) | Self::Length(size) | Self::Time(size) => Some(size),
            _ => None,
        }
    }
}
