//! The map of an instance: a point for each stop, however little the file says about places.

use super::globe::{Projection, great_circle};
use super::placement::{Placement, fit_detour, place};
use super::{LonLat, Point, World, coast, schematic, straight_line};
use crate::model::{Coordinates, Instance, Metric};

/// The land is laid out this many times as far as the stops reach, which fills a map that is zoomed
/// out in full, and for at least this many km.
const LAND_REACH: f64 = 24.0;
const LEAST_LAND_REACH: f64 = 1000.0;

/// What a map shows under the stops, in the plane of their points.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Land {
    /// Closed rings.
    pub shores: Vec<Vec<Point>>,
    pub borders: Vec<Vec<Point>>,
}

/// Where a layout's points came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MapKind {
    /// The file's x and y.
    Plane,
    /// The file's longitudes and latitudes.
    Globe,
    /// The stops' names, which are those of British towns.
    Towns,
    /// The distance matrix alone.
    Schematic,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    pub kind: MapKind,
    /// One for each stop. On a map of real places the unit is the kilometre.
    pub points: Vec<Point>,
    /// For each stop, whether it is a town that had to be placed by its road distances.
    pub estimated: Vec<bool>,
    projection: Option<Projection>,
    detour: f64,
}

impl Layout {
    pub fn of(instance: &Instance) -> Self {
        let distances = &instance.problem.distances;
        let mut layout = match &instance.coordinates {
            Coordinates::Plane(points) => Self::new(MapKind::Plane, points.clone(), None),
            Coordinates::Globe(places) => {
                let projection = Projection::around(places);
                let points = places.iter().map(|&place| projection.flatten(place)).collect();
                Self::new(MapKind::Globe, points, Some(projection))
            }
            Coordinates::Unknown => match place(&instance.stop_names, distances) {
                Some(Placement { projection, points, estimated }) => {
                    Self { estimated, ..Self::new(MapKind::Towns, points, Some(projection)) }
                }
                None => Self::new(MapKind::Schematic, schematic::embed(distances), None),
            },
        };
        layout.detour = match instance.metric {
            Metric::Euclidean { scale, .. } => scale,
            Metric::GreatCircle { detour } => detour,
            Metric::Given => {
                let placed: Vec<_> = layout.points.iter().copied().enumerate().collect();
                fit_detour(distances, &placed, |a, b| layout.straight_distance(a, b)).unwrap_or(1.0)
            }
        };
        layout
    }

    fn new(kind: MapKind, points: Vec<Point>, projection: Option<Projection>) -> Self {
        Self { kind, estimated: vec![false; points.len()], points, projection, detour: 1.0 }
    }

    /// What a reader must know so as not to trust the map too far.
    pub fn note(&self) -> Option<String> {
        if self.kind == MapKind::Schematic {
            return Some("Schematic map: stops are placed by their distances alone.".to_owned());
        }
        match self.estimated.iter().filter(|&&estimated| estimated).count() {
            0 => None,
            1 => Some("One town's position is estimated from road distances.".to_owned()),
            towns => Some(format!("{towns} towns' positions are estimated from road distances.")),
        }
    }

    /// Whether the stops are at real places.
    pub fn is_on_earth(&self) -> bool {
        self.projection.is_some()
    }

    /// Whether the map is of real places that are not all in the British Isles.
    pub fn needs_world(&self) -> bool {
        let is_abroad = |&point: &Point| self.lon_lat(point).is_some_and(|at| !coast::covers(at));
        self.kind != MapKind::Towns && self.points.iter().any(is_abroad)
    }

    /// Empty unless the map is of real places, and for as long as the [`World`] is awaited.
    pub fn land(&self) -> Land {
        let Some(projection) = self.projection else { return Land::default() };
        if !self.needs_world() {
            let flatten =
                |ring: Vec<LonLat>| ring.iter().map(|&at| projection.flatten(at)).collect();
            return Land { shores: coast::islands().map(flatten).collect(), borders: Vec::new() };
        }
        let Some(world) = World::get() else { return Land::default() };
        let reaches = self.points.iter().map(|&point| LAND_REACH * straight_line(point, [0.0; 2]));
        let reach = reaches.fold(LEAST_LAND_REACH, f64::max);
        let near = |lines: &[Vec<LonLat>]| {
            lines.iter().flat_map(|line| projection.flatten_near(line, reach)).collect()
        };
        Land { shores: near(&world.shores), borders: near(&world.borders) }
    }

    /// The world's larger towns, the most populous first, by which a reader can tell where a map
    /// abroad is.
    pub fn landmarks(&self) -> impl Iterator<Item = (&'static str, Point)> {
        let world = self.needs_world().then(World::get).flatten().zip(self.projection);
        world.into_iter().flat_map(|(world, projection)| {
            world.towns.iter().map(move |(name, place)| (name.as_str(), projection.flatten(*place)))
        })
    }

    /// The real place at a point of the map, if the map is of real places.
    pub fn lon_lat(&self, point: Point) -> Option<LonLat> {
        // Nine decimals are a tenth of a millimetre, and give back the digits that a file had.
        let tidy = |degrees: f64| (degrees * 1e9).round() / 1e9;
        self.projection.map(|projection| projection.unflatten(point).map(tidy))
    }

    /// The real place of every stop.
    pub fn lon_lats(&self) -> Option<Vec<LonLat>> {
        self.points.iter().map(|&point| self.lon_lat(point)).collect()
    }

    /// Coordinates that hold the stops where they are now, whatever happens to names or distances.
    pub fn coordinates(&self) -> Coordinates {
        self.lon_lats().map_or_else(|| Coordinates::Plane(self.points.clone()), Coordinates::Globe)
    }

    /// The matrix's typical distance for each metre of great circle or unit of straight line.
    pub fn detour(&self) -> f64 {
        self.detour
    }

    /// What the matrix would probably say of two points of the map.
    pub fn estimate_distance(&self, from: Point, to: Point) -> f64 {
        self.detour * self.straight_distance(from, to)
    }

    fn straight_distance(&self, from: Point, to: Point) -> f64 {
        match self.lon_lat(from).zip(self.lon_lat(to)) {
            Some((from, to)) => great_circle(from, to),
            None => straight_line(from, to),
        }
    }
}
