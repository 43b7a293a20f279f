//! The OR-Library's `vrpnc` files: the instances of Christofides, Mingozzi and Toth.

use super::draft::{Draft, Site, euclidean};
use super::error::ReadError;
use super::lines::Lines;
use super::options::ReadOptions;
use crate::model::{Rounding, Stop};

/// What these files give as the longest route when there is no limit.
const NO_LIMIT: f64 = 999_999.0;

pub(super) fn read(mut lines: Lines, options: &ReadOptions) -> Result<Draft, ReadError> {
    lines.skip_title();
    let first = lines.require("the number of customers")?;
    let names = ["the number of customers", "the capacity", "the longest route", "the drop time"];
    let [customers, capacity, longest, service] = first.numbers(names)?;
    let customers = first.customer_count(customers)?;

    let line = lines.require("the depot's coordinates")?;
    let due = if longest == NO_LIMIT || longest == 0.0 { f64::INFINITY } else { longest };
    let mut sites = vec![Site {
        point: line.numbers(["the depot's x", "the depot's y"])?,
        stop: Stop { due, ..Stop::default() },
        line: Some(first.number),
        ..Site::default()
    }];
    for customer in 1..=customers {
        let line = lines.require(&format!("customer {customer} of {customers}"))?;
        let [x, y, demand] = line.numbers(["x", "y", "the demand"])?;
        let stop = Stop { demand, service, ..Stop::default() };
        sites.push(Site { point: [x, y], stop, line: Some(line.number), ..Site::default() });
    }
    lines.require_end(customers)?;
    Draft::measured(sites, euclidean(Rounding::None), options.capacity.unwrap_or(capacity))
}
