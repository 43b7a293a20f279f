//! Reading a problem.

use super::{Error, ErrorKind, ReadOptions, Solution};
use crate::formats::{self, unpack_workbook};
use crate::model;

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
        for attachment in
            [&mut file.distances, &mut file.durations, &mut file.fleet].into_iter().flatten()
        {
            attachment.bytes = unpack_workbook(&attachment.bytes).map_err(Error::of_file)?.into();
        }
        let content = unpack_workbook(content.as_ref()).map_err(Error::of_file)?;
        let reading = formats::read_instance(&content, "", &file).map_err(|error| {
            // A file that reads once it need not have a plan is not itself at fault.
            let lenient = formats::ReadOptions { keep_infeasible: true, ..file.clone() };
            match formats::read_instance(&content, "", &lenient) {
                Ok(_) => Error::new(ErrorKind::Infeasible, error),
                Err(_) => Error::of_file(error),
            }
        })?;
        let mut inner = reading.instance;
        inner.problem.free_departure |= options.free_departure;
        let notes = reading.notes.into_iter().map(|note| note.text).collect();
        Ok(Self { inner, notes, is_rounding_chosen: file.rounding.is_some() })
    }

    /// An instance that no file stands behind.
    pub(super) fn of(inner: model::Instance) -> Self {
        Self { inner, notes: Vec::new(), is_rounding_chosen: true }
    }

    pub(super) fn validated(self) -> Result<Self, Error> {
        self.inner.problem.validate().map_err(|fault| Error::of_fault(&self.inner, &fault))?;
        Ok(self)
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
        let stated = formats::read_solution(solution.as_ref()).map_err(Error::of_file)?;
        let fitted = stated.with_fitting_rounding(&self.inner).filter(|_| !self.is_rounding_chosen);
        let instance = fitted.map_or_else(|| self.inner.clone(), |reading| reading.instance);
        let plan =
            stated.verify(&instance).map_err(|why| Error::new(ErrorKind::InvalidSolution, why))?;
        Ok(Solution { instance, plan, provenance: Default::default() })
    }
}
