//! Roads and traffic in the JSON instance.

use serde::{Deserialize, Serialize};

use super::values::{Bounded, JsonMatrix, Number};
use crate::formats::error::ReadError;
use crate::model::{KMH, Matrix, RushHour, Traffic};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StoredRushHour {
    from: Number,
    until: Number,
    /// In m/s, as the limits are. A file by hand may give `speed_kmh` instead.
    #[serde(skip_serializing_if = "Option::is_none")]
    speed: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    speed_kmh: Option<Number>,
}

impl StoredRushHour {
    /// None, if there is no rush hour.
    pub fn all(traffic: &Traffic) -> Option<Bounded<Self>> {
        let stored = |rush: &RushHour| Self {
            from: Number(rush.from),
            until: Number(rush.until),
            speed: Some(Number(rush.speed)),
            speed_kmh: None,
        };
        (!traffic.is_empty()).then(|| traffic.rush_hours().iter().map(stored).collect())
    }

    pub fn traffic(all: Option<Bounded<Self>>) -> Result<Traffic, ReadError> {
        let rush = |stored: Self| {
            let speed = match (stored.speed, stored.speed_kmh) {
                (Some(speed), None) => speed.0,
                (None, Some(kmh)) => kmh.0 / KMH,
                _ => {
                    return Err(ReadError::new(
                        "each period of “congestion” needs either “speed” or “speed_kmh”",
                    ));
                }
            };
            Ok(RushHour { from: stored.from.0, until: stored.until.0, speed })
        };
        all.into_iter().flat_map(|all| all.0).map(rush).collect::<Result<_, _>>().map(Traffic::new)
    }
}

impl JsonMatrix {
    /// `null` is a closed road.
    pub(super) fn into_distances(self, size: usize) -> Result<Matrix, ReadError> {
        let rows = self.into_square("distances", size)?;
        // No road leads from a stop to itself, so `null` is as good as 0 there.
        let is_blank = |from: usize, to: usize| from == to && rows[from][to].is_infinite();
        Ok(Matrix::of_roads(size, |from, to| if is_blank(from, to) { 0.0 } else { rows[from][to] }))
    }

    /// `null` is a road with no duration, as 0 is.
    pub(super) fn into_durations(self, size: usize) -> Result<Matrix, ReadError> {
        let rows = self.into_square("durations", size)?;
        Ok(Matrix::from_fn(
            size,
            |from, to| if rows[from][to].is_finite() { rows[from][to] } else { 0.0 },
        ))
    }

    fn into_square(self, name: &str, size: usize) -> Result<Vec<Vec<f64>>, ReadError> {
        let rows = self.into_rows();
        if rows.len() != size || rows.iter().any(|row| row.len() != size) {
            let message =
                format!("“{name}” must have {size} rows of {size} numbers, one for each stop");
            return Err(ReadError::new(message));
        }
        Ok(rows)
    }
}
