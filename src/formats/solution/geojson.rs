//! A plan as GeoJSON: a line for each route and a point for each stop.

use serde::{Deserialize, Serialize};

use super::Solution;
use super::json::{Head, ReadRoute, WrittenRoute, assemble};
use crate::formats::json::{Bounded, Number, parse, to_text};
use crate::formats::{ReadError, WriteError};
use crate::geography::Layout;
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
    Point([f64; 2]),
    LineString(Vec<[f64; 2]>),
}

pub(super) fn write(instance: &Instance, plan: &Plan) -> Result<String, WriteError> {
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
        geometry: Geometry::LineString(route.stops().map(|stop| places[stop]).collect()),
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
    Ok(to_text(&FeatureCollection { head: Head::of(instance, plan), features }))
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
    if routes.iter().all(|route| route.customers.is_none()) {
        return Err(ReadError::new("this GeoJSON holds no routes that greenroute wrote"));
    }
    assemble(parse(text)?, routes)
}
