//! Angles as people write them: `-1.4746`, `1.4746°W`, `W 1.4746` or `1°28'28.6"W`.

use crate::formats::number::reading;

/// An angle, and the compass point that came with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Angle {
    pub degrees: f64,
    /// Whether it says north or south, or else east or west; `None` if it says neither.
    pub is_latitude: Option<bool>,
}

impl Angle {
    pub fn of(cell: &str) -> Option<Self> {
        const POINTS: [char; 4] = ['N', 'S', 'E', 'W'];
        let cell = cell.trim().to_uppercase();
        let point =
            POINTS.into_iter().find(|&point| cell.starts_with(point) || cell.ends_with(point));
        let digits = point
            .and_then(|point| cell.strip_suffix(point).or(cell.strip_prefix(point)))
            .unwrap_or(&cell);
        let marks = ['°', 'º', '\'', '′', '’', '"', '″', '”'];
        let mut parts = digits.split(marks).map(str::trim).filter(|part| !part.is_empty());
        let number = |part: &str| reading(part, '.', ' ').or_else(|| reading(part, ',', ' '));
        let whole = number(parts.next()?)?;
        let mut size = whole.abs();
        for share in [60.0, 3600.0] {
            let part = parts.next().map_or(Some(0.0), number)?;
            size += (0.0..60.0).contains(&part).then_some(part / share)?;
        }
        let is_negative = whole.is_sign_negative() || matches!(point, Some('S' | 'W'));
        let degrees = if is_negative { -size } else { size };
        parts
            .next()
            .is_none()
            .then_some(Self { degrees, is_latitude: point.map(|point| "NS".contains(point)) })
    }
}

/// The two angles of `52.92, -1.47`, `(52.92 -1.47)`, `52,92;-1,47` or `POINT (-1.47 52.92)`.
pub(super) fn split_pair(cell: &str) -> Option<[Angle; 2]> {
    const LONGEST: usize = 100;
    let point = cell.strip_prefix("POINT").or(cell.strip_prefix("Point"));
    let inside = point.unwrap_or(cell).trim_matches(['(', ')', '[', ']', ' ']);
    let marks = [";", ", ", ",", "，", "|", "/", " "].into_iter().filter(|_| cell.len() <= LONGEST);
    let [first, second] =
        marks.flat_map(|mark| inside.match_indices(mark)).find_map(|(at, mark)| {
            Some([Angle::of(&inside[..at])?, Angle::of(&inside[at + mark.len()..])?])
        })?;
    let has_fraction = first.degrees.fract() != 0.0 || second.degrees.fract() != 0.0;
    let is_on_earth = first.degrees.abs().max(second.degrees.abs()) <= 180.0;
    // Well-known text puts the longitude first.
    let first = Angle { is_latitude: first.is_latitude.or(point.map(|_| false)), ..first };
    (is_on_earth && (has_fraction || inside.contains([' ', '.']) || inside == "0,0"))
        .then_some([first, second])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_angle_can_be_written_in_many_ways() {
        for cell in ["-1.5", "−1,5", "1.5°W", "w 1.5", "1°30'W", "-1° 30′ 00″", "1°30'00.0\"W"]
        {
            assert_eq!(Angle::of(cell).map(|angle| angle.degrees), Some(-1.5), "{cell}");
        }
        assert_eq!(Angle::of("-0°30'").map(|angle| angle.degrees), Some(-0.5));
        for cell in ["", "NaN", "1°75'", "North", "1 2"] {
            assert_eq!(Angle::of(cell), None, "{cell}");
        }
    }
}
