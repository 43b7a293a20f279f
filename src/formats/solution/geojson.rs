//! A plan as GeoJSON: a line for each route and a point for each stop.

use serde::{Deserialize, Serialize};

use super::MadeBy;
use super::json::{Head, ReadRoute, WrittenRoute, assemble};
use super::stated::Solution;
use crate::formats::error::{ReadError, WriteError};
use crate::formats::json::{Bounded, Number, parse, to_text};
use crate::geography::{Layout, LonLat};
use crate::model::{Instance, Plan};

/// GeoJSON allows members of one's own, so the head of the JSON solution comes along.
#[derive(Serialize)]
#[serde(tag = "type")]
struct FeatureCollection<'a> {
    #[serde(flatten)]
    head: Head<'a>,
    features: Vec<Feature<'a>>,
}

#[derive(Serialize)]
#[serde(tag = "type")]
struct Feature<'a> {
    properties: Properties<'a>,
    geometry: Geometry,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Properties<'a> {
    Route {
        route: usize,
        #[serde(flatten)]
        details: WrittenRoute<'a>,
    },
    Stop {
        customer: usize,
        name: String,
        demand: Number,
        route: Option<usize>,
    },
}

#[derive(Serialize)]
#[serde(tag = "type", content = "coordinates")]
enum Geometry {
    Point(LonLat),
    LineString(Vec<LonLat>),
    MultiLineString(Vec<Vec<LonLat>>),
}

impl Geometry {
    /// A line that is cut wherever it crosses the antimeridian, as RFC 7946 asks. Uncut, a map
    /// would draw that arc the long way round the world.
    fn line(places: impl Iterator<Item = LonLat>) -> Self {
        let (mut pieces, mut piece) = (Vec::new(), Vec::<LonLat>::new());
        for [east, north] in places {
            if let Some(&[last_east, last_north]) = piece.last()
                && (east - last_east).abs() > 180.0
            {
                let edge = 180_f64.copysign(last_east);
                let (before, after) = ((edge - last_east).abs(), (edge + east).abs());
                let share = if before > 0.0 { before / (before + after) } else { 0.0 };
                let crossing = last_north + share * (north - last_north);
                piece.push([edge, crossing]);
                pieces.push(std::mem::replace(&mut piece, vec![[-edge, crossing]]));
            }
            piece.push([east, north]);
        }
        if pieces.is_empty() {
            return Self::LineString(piece);
        }
        pieces.push(piece);
        Self::MultiLineString(pieces)
    }
}

pub(super) fn write(
    instance: &Instance,
    plan: &Plan,
    made_by: Option<&MadeBy>,
) -> Result<String, WriteError> {
    let places = Layout::of(instance).lon_lats().ok_or_else(|| {
        WriteError(
            "GeoJSON needs real places: latitude and longitude, or British towns' names".to_owned(),
        )
    })?;
    let problem = &instance.problem;
    let routes = plan.routes.iter().enumerate().map(|(index, route)| Feature {
        properties: Properties::Route {
            route: index + 1,
            details: WrittenRoute::of(problem, route),
        },
        geometry: Geometry::line(route.stops().map(|stop| places[stop])),
    });
    let stops = places.iter().enumerate().map(|(stop, &place)| Feature {
        properties: Properties::Stop {
            customer: stop,
            name: instance.stop_name(stop),
            demand: Number(problem.stops[stop].demand),
            route: plan.locate(stop).map(|(route, _)| route + 1),
        },
        geometry: Geometry::Point(place),
    });
    let features = routes.chain(stops).collect();
    Ok(to_text(&FeatureCollection { head: Head::of(instance, plan, made_by), features }))
}

#[derive(Deserialize)]
struct ReadFeatures {
    features: Bounded<ReadFeature>,
}

#[derive(Deserialize)]
struct ReadFeature {
    properties: Option<ReadRoute>,
}

pub(super) fn read(text: &str) -> Result<Solution, ReadError> {
    let features = parse::<ReadFeatures>(text)?.features.0;
    let routes: Vec<ReadRoute> =
        features.into_iter().filter_map(|feature| feature.properties).collect();
    assemble(parse(text)?, routes)
}
