//! Looking at an answer.

use crate::formats::write_json_plan;
use crate::model::{self, KMH, Units};

/// A feasible plan.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(super) instance: model::Instance,
    pub(super) plan: model::Plan,
    pub(super) seconds: f64,
}

impl Solution {
    /// The objective's value: for the PRP, pounds.
    pub fn cost(&self) -> f64 {
        self.plan.cost()
    }

    /// One for each vehicle used.
    pub fn routes(&self) -> impl ExactSizeIterator<Item = Route<'_>> {
        let units = self.instance.problem.units;
        self.plan.routes.iter().map(move |inner| Route { inner, units })
    }

    /// The JSON that `greenroute solve --format json` prints, which also has litres and CO₂.
    ///
    /// ```
    /// # use greenroute::{Instance, ReadOptions, Solver};
    /// let sheet = "x,y,demand\n0,0,0\n3,4,1";
    /// let instance = Instance::read(sheet, &ReadOptions::default().capacity(1.0))?;
    /// let json = Solver::default().solve(&instance)?.to_json();
    /// assert!(json.contains("\"cost\": 10.0"));
    /// # Ok::<(), greenroute::Error>(())
    /// ```
    pub fn to_json(&self) -> String {
        write_json_plan(&self.instance, &self.plan, self.seconds)
    }
}

/// One vehicle's trip from the depot and back.
#[derive(Clone, Copy, Debug)]
pub struct Route<'a> {
    inner: &'a model::Route,
    units: Units,
}

impl<'a> Route<'a> {
    /// In the order of their visits, without the depot.
    pub fn customers(&self) -> &'a [usize] {
        &self.inner.customers
    }

    /// One for each arc, so one more than there are customers; none if the file has no units.
    pub fn speeds_kmh(&self) -> Option<Vec<f64>> {
        let speeds = self.inner.speeds.iter().map(|speed| speed * KMH);
        (self.units == Units::Physical).then(|| speeds.collect())
    }

    /// When the vehicle leaves the depot: for the PRP, in seconds.
    pub fn departure(&self) -> f64 {
        self.inner.departure
    }

    /// This route's share of the plan's cost.
    pub fn cost(&self) -> f64 {
        self.inner.cost
    }
}
