//! The JSON instance, which holds every `Instance` to the last bit.

use serde::{Deserialize, Serialize};

use super::errors::parse;
use super::parameters::{
    StoredFcvrp, StoredMetric, StoredObjective, StoredPrices, StoredUnits, StoredVehicle,
    StoredVehicleType,
};
use super::roads::StoredRushHour;
use super::values::{Bounded, Count, JsonMatrix, Number, to_text};
use super::version::check_version;
use crate::formats::adjust::check_values;
use crate::formats::draft::Draft;
use crate::formats::error::ReadError;
use crate::formats::fleet::has_types;
use crate::formats::metric::metric_matrix;
use crate::formats::options::ReadOptions;
use crate::model::{
    Coordinates, Currency, Instance, MAX_CUSTOMERS, Metric, Objective, Problem, SpeedLimits, Stop,
    Units,
};

/// An instance as it is saved and shared. What has its default value is left out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredInstance {
    version: Number,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    name: String,
    objective: StoredObjective,
    #[serde(skip_serializing_if = "Option::is_none")]
    fcvrp: Option<StoredFcvrp>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tare: Option<f64>,
    units: StoredUnits,
    #[serde(skip_serializing_if = "Option::is_none")]
    capacity: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    vehicles: Option<Count>,
    /// In m/s, since km/h would not read back exactly.
    #[serde(skip_serializing_if = "Option::is_none")]
    speed_limits: Option<[Number; 2]>,
    #[serde(default, skip_serializing_if = "is_default")]
    free_departure: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    prices: StoredPrices,
    #[serde(default, skip_serializing_if = "is_default")]
    currency: Currency,
    #[serde(default, skip_serializing_if = "is_default")]
    vehicle: StoredVehicle,
    /// Only where `capacity` and `vehicle` cannot hold it.
    #[serde(skip_serializing_if = "Option::is_none")]
    fleet: Option<Bounded<StoredVehicleType>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    metric: Option<StoredMetric>,
    #[serde(skip_serializing_if = "Option::is_none")]
    congestion: Option<Bounded<StoredRushHour>>,
    stops: Bounded<StoredStop>,
    /// Only where the metric does not give exactly these.
    #[serde(skip_serializing_if = "Option::is_none")]
    distances: Option<JsonMatrix>,
    #[serde(skip_serializing_if = "Option::is_none")]
    durations: Option<JsonMatrix>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct StoredStop {
    #[serde(skip_serializing_if = "String::is_empty")]
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    xy: Option<[Number; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lon_lat: Option<[Number; 2]>,
    #[serde(skip_serializing_if = "Number::is_zero")]
    demand: Number,
    #[serde(skip_serializing_if = "Number::is_zero")]
    ready: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    due: Option<Number>,
    #[serde(skip_serializing_if = "Number::is_zero")]
    service: Number,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

fn usual_limits(units: Units) -> SpeedLimits {
    match units {
        Units::Physical => SpeedLimits::ROAD,
        Units::Plain => SpeedLimits::UNIT,
    }
}

impl StoredInstance {
    pub fn of(instance: &Instance) -> Self {
        let problem = &instance.problem;
        let (objective, fcvrp, tare) = StoredObjective::apart(problem.objective);
        let (limits, distances) = (problem.speed_limits, &problem.distances);
        let follows =
            metric_matrix(&instance.coordinates, instance.metric).as_ref() == Some(distances);
        let sole = (!has_types(problem)).then(|| &problem.fleet[0]);
        Self {
            version: Number(
                if sole.is_none()
                    || problem.has_conditions()
                    || !is_default(&problem.currency)
                    || distances.has_closed_roads()
                {
                    2.0
                } else {
                    1.0
                },
            ),
            name: instance.name.clone(),
            objective,
            fcvrp,
            tare,
            units: problem.units.into(),
            capacity: sole.map(|kind| Number(kind.capacity)),
            vehicles: problem.vehicles.map(Count),
            speed_limits: (limits != usual_limits(problem.units))
                .then_some([limits.min, limits.max].map(Number)),
            free_departure: problem.free_departure,
            prices: problem.prices.into(),
            currency: problem.currency,
            vehicle: sole.map(|kind| kind.vehicle.into()).unwrap_or_default(),
            fleet: sole
                .is_none()
                .then(|| problem.fleet.iter().map(StoredVehicleType::of).collect()),
            metric: StoredMetric::of(instance.metric),
            stops: (0..problem.stops.len()).map(|stop| StoredStop::of(instance, stop)).collect(),
            distances: (!follows).then(|| JsonMatrix::of(distances)),
            durations: problem.durations.as_ref().map(JsonMatrix::of),
            congestion: StoredRushHour::all(&problem.traffic),
        }
    }

    /// The version of the format that it is in.
    pub fn version(&self) -> u64 {
        self.version.0 as u64
    }

    /// Known before the matrix is built.
    pub fn customer_count(&self) -> usize {
        self.stops.0.len().saturating_sub(1)
    }

    /// Checks that the numbers make sense, but not that a plan exists: an edit may be half done.
    pub fn into_instance(self) -> Result<Instance, ReadError> {
        let draft = Draft::of(self.assemble()?);
        check_values(&draft)?;
        Ok(draft.instance)
    }

    fn assemble(self) -> Result<Instance, ReadError> {
        check_version(self.version.0)?;
        let (objective, units) = (self.objective.with(self.fcvrp, self.tare), self.units.into());
        if StoredObjective::apart(objective).2 != self.tare
            || (self.fcvrp.is_some() && !matches!(objective, Objective::Fcvrp(_)))
        {
            return Err(ReadError::new(
                "“fcvrp” and “tare” go only with the objectives fcvrp and emvrp",
            ));
        }
        let stops = self.stops.0;
        if stops.len() > MAX_CUSTOMERS + 1 {
            return Err(ReadError::too_many_customers(None));
        }
        let coordinates = coordinates(&stops)?;
        let metric = self.metric.map_or(Metric::Given, Metric::from);
        let distances = match self.distances {
            Some(rows) => rows.into_distances(stops.len())?,
            None => metric_matrix(&coordinates, metric).ok_or_else(|| {
                ReadError::new(
                    "there must be “distances”, or a “metric” that suits the stops' coordinates",
                )
            })?,
        };
        let limits = self.speed_limits.map(|[min, max]| SpeedLimits { min: min.0, max: max.0 });
        let types = self.fleet.map_or_else(|| vec![StoredVehicleType::default()], |fleet| fleet.0);
        let fleet =
            types.into_iter().map(|kind| kind.into_type(self.capacity, self.vehicle.into()));
        let fleet = fleet.collect::<Option<_>>().ok_or_else(|| {
            ReadError::new("there must be a “capacity”, of the instance or of each type in “fleet”")
        })?;
        let problem = Problem {
            stops: stops.iter().map(StoredStop::to_stop).collect(),
            distances,
            durations: self.durations.map(|rows| rows.into_durations(stops.len())).transpose()?,
            traffic: StoredRushHour::traffic(self.congestion)?,
            fleet,
            vehicles: self.vehicles.map(|count| count.0),
            objective,
            units,
            speed_limits: limits.unwrap_or(usual_limits(units)),
            prices: self.prices.into(),
            currency: self.currency,
            free_departure: self.free_departure,
        };
        let stop_names = stops.into_iter().map(|stop| stop.name).collect();
        Ok(Instance { name: self.name, problem, stop_names, coordinates, metric })
    }
}

impl StoredStop {
    fn of(instance: &Instance, index: usize) -> Self {
        let stop = instance.problem.stops[index];
        let point = |points: &[[f64; 2]]| points.get(index).map(|point| point.map(Number));
        let (xy, lon_lat) = match &instance.coordinates {
            Coordinates::Unknown => (None, None),
            Coordinates::Plane(points) => (point(points), None),
            Coordinates::Globe(points) => (None, point(points)),
        };
        Self {
            name: instance.stop_names.get(index).cloned().unwrap_or_default(),
            xy,
            lon_lat,
            demand: Number(stop.demand),
            ready: Number(stop.ready),
            due: stop.due.is_finite().then_some(Number(stop.due)),
            service: Number(stop.service),
        }
    }

    fn to_stop(&self) -> Stop {
        let due = self.due.map_or(f64::INFINITY, |due| due.0);
        Stop { demand: self.demand.0, ready: self.ready.0, due, service: self.service.0 }
    }
}

fn coordinates(stops: &[StoredStop]) -> Result<Coordinates, ReadError> {
    let given = |point: fn(&StoredStop) -> Option<[Number; 2]>| -> Vec<[f64; 2]> {
        stops.iter().filter_map(point).map(|point| point.map(|number| number.0)).collect()
    };
    let (plane, globe) = (given(|stop| stop.xy), given(|stop| stop.lon_lat));
    match (plane.len(), globe.len()) {
        (0, 0) => Ok(Coordinates::Unknown),
        (count, 0) if count == stops.len() => Ok(Coordinates::Plane(plane)),
        (0, count) if count == stops.len() => Ok(Coordinates::Globe(globe)),
        _ => Err(ReadError::new(
            "either all stops have “xy”, or all have “lon_lat”, or none has either",
        )),
    }
}

pub fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    let mut draft = Draft::of(parse::<StoredInstance>(text)?.assemble()?);
    draft.override_capacity(options.capacity)?;
    Ok(draft)
}

/// The instance as a file that reads back to the last bit.
pub fn write_json_instance(instance: &Instance) -> String {
    to_text(&StoredInstance::of(instance))
}
