//! Distances on the Earth, and flattening a part of it.

use libm::{asin, atan2, cos, sin};

use super::{LonLat, Point};

/// The mean radius, in metres.
const EARTH_RADIUS: f64 = 6_371_008.8;
const KM_PER_DEGREE: f64 = EARTH_RADIUS / 1000.0 * std::f64::consts::PI / 180.0;

/// The metres between two places as the crow flies, to the same last bit on every platform.
pub fn great_circle(from: LonLat, to: LonLat) -> f64 {
    let haversine = |degrees: f64| {
        let half_chord = sin(degrees.to_radians() / 2.0);
        half_chord * half_chord
    };
    let narrowing = cos(from[1].to_radians()) * cos(to[1].to_radians());
    let squared = haversine(to[1] - from[1]) + narrowing * haversine(to[0] - from[0]);
    2.0 * EARTH_RADIUS * asin(squared.clamp(0.0, 1.0).sqrt())
}

/// An equirectangular map in km, true to scale at its centre. A day's drive away it is off by a
/// few per cent, which no eye sees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    centre: LonLat,
}

impl Projection {
    pub fn around(places: &[LonLat]) -> Self {
        let sum = |part: fn(LonLat) -> f64| places.iter().copied().map(part).sum::<f64>();
        // Averaging directions, not numbers, keeps places beside the date line together.
        let longitude = atan2(sum(|p| sin(p[0].to_radians())), sum(|p| cos(p[0].to_radians())));
        Self { centre: [longitude.to_degrees(), sum(|p| p[1]) / places.len().max(1) as f64] }
    }

    pub fn flatten(&self, [longitude, latitude]: LonLat) -> Point {
        let east = wrap(longitude - self.centre[0]) * self.km_per_degree_east();
        [east, (latitude - self.centre[1]) * KM_PER_DEGREE]
    }

    /// The parts of a line within `reach` km of the centre, east to west and north to south. The
    /// rest is pressed against the edges of that box, so a ring stays a ring. A line that goes
    /// round the globe may come into the box from both sides, which makes two parts.
    pub fn flatten_near(&self, line: &[LonLat], reach: f64) -> impl Iterator<Item = Vec<Point>> {
        let scale = [self.km_per_degree_east(), KM_PER_DEGREE];
        let limits = [reach.min(180.0 * scale[0]), reach];
        [-360.0, 0.0, 360.0].into_iter().filter_map(move |turn| {
            let centre = [self.centre[0] + turn, self.centre[1]];
            let pressed = |place: &LonLat| {
                [0, 1].map(|axis| {
                    ((place[axis] - centre[axis]) * scale[axis]).clamp(-limits[axis], limits[axis])
                })
            };
            let mut points: Vec<Point> = line.iter().map(pressed).collect();
            points.dedup();
            let is_beyond = |axis: usize| points.iter().all(|point| point[axis] == points[0][axis]);
            (!is_beyond(0) && !is_beyond(1)).then_some(points)
        })
    }

    pub fn unflatten(&self, [east, north]: Point) -> LonLat {
        let latitude = self.centre[1] + north / KM_PER_DEGREE;
        [wrap(self.centre[0] + east / self.km_per_degree_east()), latitude.clamp(-90.0, 90.0)]
    }

    fn km_per_degree_east(&self) -> f64 {
        KM_PER_DEGREE * cos(self.centre[1].to_radians()).max(0.01)
    }
}

fn wrap(longitude: f64) -> f64 {
    (longitude + 180.0).rem_euclid(360.0) - 180.0
}

#[cfg(test)]
mod tests {
    use super::super::straight_line;
    use super::*;

    #[test]
    fn london_is_344_km_from_paris() {
        let metres = great_circle([-0.1278, 51.5074], [2.3522, 48.8566]);
        assert!((metres - 343_560.0).abs() < 100.0, "{metres}");
    }

    #[test]
    fn a_map_across_the_date_line_keeps_its_scale_and_can_be_undone() {
        let fiji = [[178.4, -18.1], [-179.9, -16.8]];
        let projection = Projection::around(&fiji);
        let [west, east] = fiji.map(|place| projection.flatten(place));
        assert!(west[0] < east[0]);
        assert!(
            (1000.0 * straight_line(west, east) / great_circle(fiji[0], fiji[1]) - 1.0).abs()
                < 1e-3
        );
        assert!(great_circle(projection.unflatten(east), fiji[1]) < 1e-3);
    }
}
