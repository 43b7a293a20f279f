//! The user's experiments: changed prices, their own routes, comparisons and the trade-off.

use std::rc::Rc;

use greenroute::internal::geography::Layout;
use greenroute::internal::model::Instance;
use greenroute::internal::saved::{
    Limits, OpenError, StoredPlan, StoredProblem, check_visits, shortened,
};
use greenroute::internal::studies::tradeoff::MAX_POINTS;
use serde::{Deserialize, Serialize};

use crate::session::experiments::{BestAtTime, ComparedPlan, Experiments, Tab};
use crate::session::parameter::{Values, differences, with_values};
use crate::session::{StoredNames, TableChoices};

const TABS: StoredNames<Tab> = StoredNames(&[
    (Tab::Prices, "prices"),
    (Tab::Fleet, "fleet"),
    (Tab::Traffic, "traffic"),
    (Tab::Edit, "edit"),
    (Tab::Compete, "compete"),
    (Tab::Compare, "compare"),
    (Tab::TradeOff, "trade_off"),
]);

const MAX_CONVERGENCE_POINTS: usize = 10_000;

#[derive(Serialize, Deserialize)]
pub struct StoredExperiments {
    tab: String,
    defaults: Values,
    own_routes: Vec<Vec<usize>>,
    pin: Option<StoredComparedPlan>,
    pin_is_automatic: bool,
    pair: Option<[StoredComparedPlan; 2]>,
    trade_off: Vec<StoredPlan>,
    #[serde(skip_serializing_if = "Option::is_none")]
    table: Option<Rc<TableChoices>>,
}

#[derive(Serialize, Deserialize)]
struct StoredComparedPlan {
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
    Other(Box<StoredProblem>),
}

impl StoredExperiments {
    pub fn of(experiments: &Experiments, instance: &Rc<Instance>) -> Self {
        let store = |compared: &Rc<ComparedPlan>| StoredComparedPlan::of(compared, instance);
        Self {
            tab: TABS.name(experiments.tab),
            defaults: experiments.originals.clone(),
            own_routes: experiments.attempt.clone(),
            pin: experiments.pin.as_ref().map(store),
            pin_is_automatic: experiments.pin_is_automatic,
            pair: experiments.pair.as_ref().map(|pair| pair.each_ref().map(store)),
            table: experiments.table_choices.clone(),
            trade_off: experiments.sweep.iter().map(|plan| StoredPlan::of(plan)).collect(),
        }
    }

    pub fn open(
        self,
        instance: &Rc<Instance>,
        layout: &Rc<Layout>,
        limits: Limits,
    ) -> Result<Experiments, OpenError> {
        if self.trade_off.len() > MAX_POINTS {
            return Err(OpenError::TooLarge);
        }
        changed(instance, &self.defaults)?;
        check_visits(instance, &self.own_routes)?;
        let open = |compared: StoredComparedPlan| compared.open(instance, layout, limits);
        let pair =
            self.pair.map(|[first, second]| Ok([open(first)?, open(second)?])).transpose()?;
        // A pin may be of any instance, but a pair's plans are shown on the open one.
        let stops = instance.problem.stops.len();
        let has_other_fleet = pair.as_ref().is_some_and(|[_, shown]| {
            shown.instance.problem.fleet.len() != instance.problem.fleet.len()
        });
        if has_other_fleet
            || pair.iter().flatten().any(|side| side.instance.problem.stops.len() != stops)
        {
            return Err(OpenError::invalid("a comparison is of another instance"));
        }
        Ok(Experiments {
            tab: TABS.choice(&self.tab).unwrap_or_default(),
            originals: self.defaults,
            attempt: self.own_routes,
            pin: self.pin.map(open).transpose()?,
            pin_is_automatic: self.pin_is_automatic,
            pair,
            table_choices: self.table,
            sweep: self
                .trade_off
                .into_iter()
                .map(|plan| plan.open(instance))
                .collect::<Result<_, _>>()?,
            ..Experiments::default()
        })
    }
}

impl StoredComparedPlan {
    fn of(compared: &ComparedPlan, on_show: &Rc<Instance>) -> Self {
        let values = differences(&on_show.problem, &compared.instance.problem);
        let problem = if changed(on_show, &values).is_ok_and(|changed| changed == compared.instance)
        {
            StoredVariant::Changed(values)
        } else {
            StoredVariant::Other(Box::new(StoredProblem::of(&compared.instance, &compared.layout)))
        };
        // Digits that no chart can show would only lengthen a link.
        let point =
            |at: &BestAtTime| [(at.seconds * 1e4).round() / 1e4, (at.cost * 1e4).round() / 1e4];
        Self {
            label: compared.label.clone(),
            problem,
            plan: StoredPlan::of(&compared.plan),
            descent: compared.convergence.iter().map(point).collect(),
        }
    }

    fn open(
        self,
        on_show: &Rc<Instance>,
        layout: &Rc<Layout>,
        limits: Limits,
    ) -> Result<Rc<ComparedPlan>, OpenError> {
        if self.descent.len() > MAX_CONVERGENCE_POINTS {
            return Err(OpenError::TooLarge);
        }
        if !self.descent.as_flattened().iter().all(|value| (0.0..1e100).contains(value)) {
            return Err(OpenError::invalid("a convergence curve has an impossible point"));
        }
        let (instance, layout) = match self.problem {
            StoredVariant::Changed(values) => (changed(on_show, &values)?, layout.clone()),
            StoredVariant::Other(place) => place.open(limits)?,
        };
        Ok(Rc::new(ComparedPlan {
            label: shortened(&self.label),
            plan: self.plan.open(&instance)?,
            convergence: self
                .descent
                .into_iter()
                .map(|[seconds, cost]| BestAtTime { seconds, cost })
                .collect(),
            instance,
            layout,
        }))
    }
}

fn changed(instance: &Rc<Instance>, values: &Values) -> Result<Rc<Instance>, OpenError> {
    if values.is_empty() {
        return Ok(instance.clone());
    }
    let problem = with_values(&instance.problem, values).map_err(OpenError::invalid)?;
    problem.validate_values().map_err(|fault| OpenError::invalid(instance.explain(&fault)))?;
    Ok(Rc::new(Instance { problem, ..Instance::clone(instance) }))
}
