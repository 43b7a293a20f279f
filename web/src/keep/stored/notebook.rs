//! The user's experiments: changed prices, their own routes, comparisons and the trade-off.

use std::collections::BTreeMap;
use std::rc::Rc;

use greenroute::internal::geography::Layout;
use greenroute::internal::model::Instance;
use greenroute::internal::studies::tradeoff::MAX_POINTS;
use greenroute::internal::work::{
    Limits, StoredPlace, StoredPlan, Unreadable, check_visits, shortened,
};
use serde::{Deserialize, Serialize};

use super::Words;
use crate::session::knob::{differences, with_readings};
use crate::session::notebook::{Contender, Foothold, Notebook, Tab};

const TABS: Words<Tab> = Words(&[
    (Tab::Prices, "prices"),
    (Tab::Edit, "edit"),
    (Tab::Compete, "compete"),
    (Tab::Compare, "compare"),
    (Tab::TradeOff, "trade_off"),
]);

const MOST_FOOTHOLDS: usize = 10_000;

/// Prices, limits and properties of the vehicle by name, in metres, seconds, kilograms and pounds.
type Values = BTreeMap<String, Option<f64>>;

#[derive(Serialize, Deserialize)]
pub struct StoredNotebook {
    tab: String,
    defaults: Values,
    own_routes: Vec<Vec<usize>>,
    pin: Option<StoredContender>,
    pin_is_automatic: bool,
    pair: Option<[StoredContender; 2]>,
    trade_off: Vec<StoredPlan>,
}

#[derive(Serialize, Deserialize)]
struct StoredContender {
    label: String,
    problem: StoredVariant,
    plan: StoredPlan,
    /// Seconds, and the best cost by then.
    descent: Vec<[f64; 2]>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredVariant {
    /// The instance on show with other values, which spares a link a second matrix.
    Changed(Values),
    Other(Box<StoredPlace>),
}

impl StoredNotebook {
    pub fn of(notebook: &Notebook, instance: &Rc<Instance>) -> Self {
        let store = |contender: &Rc<Contender>| StoredContender::of(contender, instance);
        Self {
            tab: TABS.word(notebook.tab),
            defaults: notebook.originals.clone(),
            own_routes: notebook.attempt.clone(),
            pin: notebook.pin.as_ref().map(store),
            pin_is_automatic: notebook.pin_is_automatic,
            pair: notebook.pair.as_ref().map(|pair| pair.each_ref().map(store)),
            trade_off: notebook.sweep.iter().map(|plan| StoredPlan::of(plan)).collect(),
        }
    }

    pub fn open(
        self,
        instance: &Rc<Instance>,
        layout: &Rc<Layout>,
        limits: Limits,
    ) -> Result<Notebook, Unreadable> {
        if self.trade_off.len() > MAX_POINTS {
            return Err(Unreadable::TooLarge);
        }
        changed(instance, &self.defaults)?;
        check_visits(instance, &self.own_routes)?;
        let open = |contender: StoredContender| contender.open(instance, layout, limits);
        let pair =
            self.pair.map(|[first, second]| Ok([open(first)?, open(second)?])).transpose()?;
        // A pin may be of any instance, but a pair's plans are shown on the open one.
        let stops = instance.problem.stops.len();
        if pair.iter().flatten().any(|side| side.instance.problem.stops.len() != stops) {
            return Err(Unreadable::invalid("a comparison is of another instance"));
        }
        Ok(Notebook {
            tab: TABS.choice(&self.tab).unwrap_or_default(),
            originals: self.defaults,
            attempt: self.own_routes,
            pin: self.pin.map(open).transpose()?,
            pin_is_automatic: self.pin_is_automatic,
            pair,
            sweep: self
                .trade_off
                .into_iter()
                .map(|plan| plan.open(instance))
                .collect::<Result<_, _>>()?,
            ..Notebook::default()
        })
    }
}

impl StoredContender {
    fn of(contender: &Contender, on_show: &Rc<Instance>) -> Self {
        let values = differences(&on_show.problem, &contender.instance.problem);
        let problem = if changed(on_show, &values)
            .is_ok_and(|changed| changed == contender.instance)
        {
            StoredVariant::Changed(values)
        } else {
            StoredVariant::Other(Box::new(StoredPlace::of(&contender.instance, &contender.layout)))
        };
        // Digits that no chart can show would only lengthen a link.
        let foothold =
            |at: &Foothold| [(at.seconds * 1e4).round() / 1e4, (at.cost * 1e4).round() / 1e4];
        Self {
            label: contender.label.clone(),
            problem,
            plan: StoredPlan::of(&contender.plan),
            descent: contender.descent.iter().map(foothold).collect(),
        }
    }

    fn open(
        self,
        on_show: &Rc<Instance>,
        layout: &Rc<Layout>,
        limits: Limits,
    ) -> Result<Rc<Contender>, Unreadable> {
        if self.descent.len() > MOST_FOOTHOLDS {
            return Err(Unreadable::TooLarge);
        }
        if !self.descent.as_flattened().iter().all(|value| (0.0..1e100).contains(value)) {
            return Err(Unreadable::invalid("a convergence curve has an impossible point"));
        }
        let (instance, layout) = match self.problem {
            StoredVariant::Changed(values) => (changed(on_show, &values)?, layout.clone()),
            StoredVariant::Other(place) => place.open(limits)?,
        };
        Ok(Rc::new(Contender {
            label: shortened(&self.label),
            plan: self.plan.open(&instance)?,
            descent: self
                .descent
                .into_iter()
                .map(|[seconds, cost]| Foothold { seconds, cost })
                .collect(),
            instance,
            layout,
        }))
    }
}

fn changed(instance: &Rc<Instance>, values: &Values) -> Result<Rc<Instance>, Unreadable> {
    if values.is_empty() {
        return Ok(instance.clone());
    }
    let problem = with_readings(&instance.problem, values).map_err(Unreadable::invalid)?;
    problem.validate_values().map_err(|fault| Unreadable::invalid(instance.explain(&fault)))?;
    Ok(Rc::new(Instance { problem, ..Instance::clone(instance) }))
}
