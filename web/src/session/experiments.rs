//! What the user has done with the instance. It outlasts the panels, and is part of saved work.

use std::rc::Rc;

use greenroute::internal::geography::{Layout, Point};
use greenroute::internal::model::{Instance, Plan, Stop};
pub use greenroute::internal::picture::BestAtTime;

use super::TableChoices;
use super::parameter::Values;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Experiments {
    pub tab: Tab,
    /// For each price, limit or property of the vehicle that was changed, what it was at first.
    pub originals: Values,
    pub undo: Vec<Rc<Splice>>,
    pub redo: Vec<Rc<Splice>>,
    /// The student's routes. The last is the one being built, and may be empty.
    pub attempt: Vec<Vec<usize>>,
    pub pin: Option<Rc<ComparedPlan>>,
    /// Whether the pin was made for the user, just before their first change.
    pub pin_is_automatic: bool,
    /// A comparison that is shown in place of the pin's.
    pub pair: Option<[Rc<ComparedPlan>; 2]>,
    /// The plans of the trade-off between CO₂ and hours, at the instance's own prices.
    pub sweep: Vec<Rc<Plan>>,
    /// How the user had the instance read from its table.
    pub table_choices: Option<Rc<TableChoices>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Prices,
    Fleet,
    Traffic,
    Edit,
    Compete,
    Compare,
    TradeOff,
}

/// One side of a comparison.
#[derive(Clone, Debug, PartialEq)]
pub struct ComparedPlan {
    pub label: String,
    pub instance: Rc<Instance>,
    pub layout: Rc<Layout>,
    pub plan: Rc<Plan>,
    /// How the search got there; empty for a plan that no search made.
    pub convergence: Vec<BestAtTime>,
}

/// A change to one stop, and the routes to show after it.
///
/// Adding, moving and deleting are all a splice, and so is the reverse of each. That keeps a long
/// history small: it holds one row and one column of the matrix for each edit.
#[derive(Clone, Debug, PartialEq)]
pub struct Splice {
    pub index: usize,
    /// Whether the stop now at `index` goes.
    pub removes: bool,
    /// What then takes that index.
    pub inserts: Option<StopRecord>,
    pub routes: Vec<Vec<usize>>,
}

/// All that an instance and its map know of one stop.
#[derive(Clone, Debug, PartialEq)]
pub struct StopRecord {
    pub stop: Stop,
    pub name: String,
    pub coordinate: [f64; 2],
    pub point: Point,
    pub estimated: bool,
    /// Its row of the distance matrix.
    pub outward: Vec<f64>,
    /// Its column.
    pub inward: Vec<f64>,
    /// Its row and its column of the durations, if the problem has any.
    pub durations: Option<[Vec<f64>; 2]>,
}

impl Experiments {
    /// Only a pin that the user made is of use beside another instance.
    pub fn for_new_instance(&self) -> Self {
        let pin = self.pin.clone().filter(|_| !self.pin_is_automatic);
        Self { tab: self.tab, pin, ..Self::default() }
    }
}
