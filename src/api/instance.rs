//! Reading a problem.

use super::{Error, Solution};
use crate::formats::{self, Attachment, UnitScale, unpack_workbook};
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

/// What to set or override when reading. By default, the file decides.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    file: formats::ReadOptions,
    free_departure: bool,
}

impl ReadOptions {
    /// What to minimise. The PRP of a file without units needs [`units`](Self::units) too.
    pub fn objective(mut self, objective: Objective) -> Self {
        self.file.objective = Some(match objective {
            Objective::Prp => model::Objective::Prp,
            Objective::Distance => model::Objective::Distance,
            Objective::Fcvrp => model::Objective::Fcvrp(Fcvrp::default()),
            Objective::Emvrp => model::Objective::Emvrp(Emvrp::default()),
        });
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

    /// How many metres one unit of the [`distances`](Self::distances) is, if nothing else shows it.
    pub fn distance_unit(mut self, metres: f64) -> Self {
        self.file.units.get_or_insert_default().metres = Some(metres);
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

/// A routing problem.
#[derive(Clone, Debug)]
pub struct Instance {
    pub(super) inner: model::Instance,
    notes: Vec<String>,
    /// Whether the caller chose the rounding, so that no solution may change it.
    is_rounding_chosen: bool,
}

impl Instance {
    /// Reads PRPLIB, Solomon, OR-Library, VRPLIB, a table as CSV or a workbook, GeoJSON points, VROOM's
    /// JSON, or greenroute's own, which can also set the prices and the vehicle. The format is told from the content.
    ///
    /// # Errors
    ///
    /// If the file is malformed, lacks something, or plainly has no feasible plan.
    ///
    /// ```
    /// use greenroute::{Instance, ReadOptions};
    ///
    /// let sheet = "name,x,y,demand\nDepot,0,0,0\nAsh,3,4,12\n";
    /// let error = Instance::read(sheet, &ReadOptions::default().capacity(10.0)).unwrap_err();
    /// assert_eq!(
    ///     error.to_string(),
    ///     "line 3: Ash (customer 1) needs 12, more than a vehicle's capacity of 10"
    /// );
    /// ```
    pub fn read(content: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Self, Error> {
        let mut file = options.file.clone();
        if let Some(attachment) = &mut file.distances {
            attachment.bytes = unpack_workbook(&attachment.bytes).map_err(Error::new)?.into();
        }
        let content = unpack_workbook(content.as_ref()).map_err(Error::new)?;
        let reading = formats::read_instance(&content, "", &file).map_err(Error::new)?;
        let mut inner = reading.instance;
        inner.problem.free_departure |= options.free_departure;
        let notes = reading.notes.into_iter().map(|note| note.text).collect();
        Ok(Self { inner, notes, is_rounding_chosen: file.rounding.is_some() })
    }

    /// How many customers there are. They are numbered from 1 in file order, without the depot.
    pub fn customer_count(&self) -> usize {
        self.inner.problem.customer_count()
    }

    /// What was assumed in reading the file, such as the rounding, as sentences for the user.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }

    /// Reads a solution file, such as a CVRPLIB `.sol`, and checks it against this instance.
    /// Unless [`ReadOptions::rounding`] chose one, the rounding is that which gives its stated cost.
    ///
    /// # Errors
    ///
    /// If the file is malformed, breaks a rule, or misstates its cost.
    ///
    /// ```
    /// # use greenroute::{Instance, ReadOptions};
    /// let sheet = "name,x,y,demand\nDepot,0,0,0\nAsh,3,0,4\nBirch,3,4,4\n";
    /// let instance = Instance::read(sheet, &ReadOptions::default().capacity(10.0))?;
    /// assert_eq!(instance.check("Route #1: 1 2")?.cost(), 12.0);
    /// assert!(instance.check("Route #1: 1").is_err());
    /// # Ok::<(), greenroute::Error>(())
    /// ```
    pub fn check(&self, solution: impl AsRef<[u8]>) -> Result<Solution, Error> {
        let stated = formats::read_solution(solution.as_ref()).map_err(Error::new)?;
        let fitted = stated.with_fitting_rounding(&self.inner).filter(|_| !self.is_rounding_chosen);
        let instance = fitted.map_or_else(|| self.inner.clone(), |reading| reading.instance);
        let plan = stated.verify(&instance).map_err(Error::new)?;
        Ok(Solution { instance, plan, seconds: 0.0 })
    }
}
