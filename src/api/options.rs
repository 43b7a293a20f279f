//! What to minimise, and what to tell the readers.

use crate::formats::{self, Attachment, ColumnChoice, Role, UnitScale};
use crate::model::{self, Emvrp, Fcvrp};

/// What to minimise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// Fuel and wages, with each arc's speed a decision: the Pollution-Routing Problem.
    Prp,
    /// Distance: the VRPTW, or without time windows the CVRP.
    Distance,
    /// The Fuel Consumption VRP, in which a full vehicle burns twice as much as an empty one.
    Fcvrp,
    /// The Energy Minimising VRP: distance times the weight moved.
    Emvrp,
}

impl Objective {
    pub(super) fn inner(self) -> model::Objective {
        match self {
            Self::Prp => model::Objective::Prp,
            Self::Distance => model::Objective::Distance,
            Self::Fcvrp => model::Objective::Fcvrp(Fcvrp::default()),
            Self::Emvrp => model::Objective::Emvrp(Emvrp::default()),
        }
    }
}

/// How straight-line distances are rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rounding {
    /// Not at all.
    None,
    /// To the nearest whole number.
    Nearest,
    /// Cut after the first decimal.
    Truncate1,
}

/// What a column of a table holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// What the stop is called.
    Name,
    /// Its latitude.
    Latitude,
    /// Its longitude.
    Longitude,
    /// Its first coordinate in the plane.
    X,
    /// Its second coordinate in the plane.
    Y,
    /// What is delivered there.
    Demand,
    /// The earliest start of service.
    Ready,
    /// The latest start of service.
    Due,
    /// How long service takes.
    Service,
    /// Nothing that the plan depends on.
    Ignore,
}

/// What to set or override when reading. By default, the file decides.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(super) file: formats::ReadOptions,
    pub(super) free_departure: bool,
}

impl ReadOptions {
    /// What to minimise. The PRP of a file without units needs [`units`](Self::units) too.
    pub fn objective(mut self, objective: Objective) -> Self {
        self.file.objective = Some(objective.inner());
        self
    }

    /// How straight-line distances are rounded.
    pub fn rounding(mut self, rounding: Rounding) -> Self {
        self.file.rounding = Some(match rounding {
            Rounding::None => model::Rounding::None,
            Rounding::Nearest => model::Rounding::Nearest,
            Rounding::Truncate1 => model::Rounding::Truncate1,
        });
        self
    }

    /// What a vehicle carries, in the unit of the file's demands.
    pub fn capacity(mut self, capacity: f64) -> Self {
        self.file.capacity = Some(capacity);
        self
    }

    /// The most routes that a plan may have.
    pub fn vehicles(mut self, vehicles: usize) -> Self {
        self.file.vehicles = Some(vehicles);
        self
    }

    /// The name or id of the spreadsheet row that is the depot.
    pub fn depot(mut self, name: &str) -> Self {
        self.file.depot = Some(formats::Depot::Named(name.to_owned()));
        self
    }

    /// What the column with this heading holds, whatever the heading suggests.
    ///
    /// ```
    /// # use greenroute::{Column, Instance, ReadOptions};
    /// let sheet = "x,y,Monday,Tuesday\n0,0,0,0\n3,4,12,8\n";
    /// let options = ReadOptions::default().capacity(10.0);
    /// let options = options.column(Column::Demand, "Tuesday").column(Column::Ignore, "Monday");
    /// let solution = Instance::read(sheet, &options)?.check("Route #1: 1")?;
    /// assert_eq!(solution.routes().next().unwrap().legs().next().unwrap().load(), 8.0);
    /// # Ok::<(), greenroute::Error>(())
    /// ```
    pub fn column(mut self, holds: Column, heading: &str) -> Self {
        let role = match holds {
            Column::Name => Role::Name,
            Column::Latitude => Role::Latitude,
            Column::Longitude => Role::Longitude,
            Column::X => Role::X,
            Column::Y => Role::Y,
            Column::Demand => Role::Demand,
            Column::Ready => Role::Ready,
            Column::Due => Role::Due,
            Column::Service => Role::Service,
            Column::Ignore => Role::Ignore,
        };
        self.file.columns.push(ColumnChoice { heading: heading.to_owned(), role, unit: None });
        self
    }

    /// The sheet of a workbook that holds the stops, if several do.
    pub fn sheet(mut self, name: &str) -> Self {
        self.file.sheet = Some(name.to_owned());
        self
    }

    /// The content of a file of road distances: a matrix with or without labels, rows of from, to
    /// and distance, or OSRM's table response. The stops then need no coordinates. An empty cell is
    /// a road that cannot be used.
    ///
    /// ```
    /// # use greenroute::{Instance, ReadOptions};
    /// let stops = "name,x,y,demand\nDepot,0,0,0\nAsh,3,0,4\n";
    /// let roads = ",Ash,Depot\nAsh,0,7\nDepot,5,0\n";
    /// let instance = Instance::read(stops, &ReadOptions::default().capacity(9.0).distances(roads))?;
    /// assert_eq!(instance.check("Route #1: 1")?.cost(), 12.0);
    /// # Ok::<(), greenroute::Error>(())
    /// ```
    pub fn distances(mut self, content: impl AsRef<[u8]>) -> Self {
        self.file.distances = Some(Attachment::new("the matrix", content.as_ref()));
        self
    }

    /// The sheet that holds the distances, in their own workbook or else in that of the stops.
    pub fn distances_sheet(mut self, name: &str) -> Self {
        self.file.distances_sheet = Some(name.to_owned());
        self
    }

    /// The content of a table of vehicle types, which replace the file's own fleet. Its columns are
    /// `name`, `count`, `capacity`, `fixed_cost`, `cost_per_distance` and the vehicle's parameters.
    ///
    /// ```
    /// # use greenroute::{Instance, ReadOptions};
    /// let stops = "name,x,y,demand\nDepot,0,0,0\nAsh,3,4,8\n";
    /// let fleet = "name,capacity,fixed_cost\nvan,5,1\nlorry,20,7\n";
    /// let instance = Instance::read(stops, &ReadOptions::default().fleet(fleet))?;
    /// assert_eq!(instance.check("Route #1: 1")?.cost(), 17.0);
    /// # Ok::<(), greenroute::Error>(())
    /// ```
    pub fn fleet(mut self, content: impl AsRef<[u8]>) -> Self {
        self.file.fleet = Some(Attachment::new("the fleet's table", content.as_ref()));
        self
    }

    /// The sheet that holds the fleet, in its own workbook or else in that of the stops.
    pub fn fleet_sheet(mut self, name: &str) -> Self {
        self.file.fleet_sheet = Some(name.to_owned());
        self
    }

    /// How many metres one unit of the [`distances`](Self::distances) is, if nothing else shows it.
    pub fn distance_unit(mut self, metres: f64) -> Self {
        self.file.units.get_or_insert_default().metres = Some(metres);
        self
    }

    /// The content of a file of travel times without traffic, in any form that
    /// [`distances`](Self::distances) takes. Each road's top speed is then its length over its time.
    /// They are seconds, unless the file says otherwise or they can only be minutes.
    pub fn durations(mut self, content: impl AsRef<[u8]>) -> Self {
        self.file.durations = Some(Attachment::new("the durations", content.as_ref()));
        self
    }

    /// What one unit of the file's distances, times and loads stands for.
    pub fn units(mut self, metres: f64, seconds: f64, kilograms: f64) -> Self {
        let [metres, seconds, kilograms] = [metres, seconds, kilograms].map(Some);
        self.file.units = Some(UnitScale { metres, seconds, kilograms });
        self
    }

    /// Lets each route of a PRP choose when to leave, and pays wages only from then.
    pub fn free_departure(mut self) -> Self {
        self.free_departure = true;
        self
    }
}
