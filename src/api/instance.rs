//! Reading a problem.

use super::{Error, Solution};
use crate::formats::{self, UnitScale};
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
}

impl Instance {
    /// Reads PRPLIB, Solomon, OR-Library, VRPLIB, a spreadsheet or greenroute's own JSON, which can
    /// also set the prices and the vehicle. The format is told from the content.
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
        let reading =
            formats::read_instance(content.as_ref(), "", &options.file).map_err(Error::new)?;
        let mut inner = reading.instance;
        inner.problem.free_departure |= options.free_departure;
        Ok(Self { inner, notes: reading.notes.into_iter().map(|note| note.text).collect() })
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
        let plan = stated.verify(&self.inner).map_err(Error::new)?;
        Ok(Solution { instance: self.inner.clone(), plan, seconds: 0.0 })
    }
}
