//! CVRPLIB's `.sol`: a line for each route, and the cost. A line after a route may name its
//! vehicle's type. Other lines are remarks.

use super::stated::{Solution, StatedCost, StatedRoute};
use super::vehicles::routes_by_number;
use crate::formats::error::ReadError;
use crate::formats::fleet::has_types;
use crate::formats::lines::{Line, Lines};
use crate::model::{DEPOT, MAX_CUSTOMERS, Plan, Problem, Route};

const VEHICLE_LABEL: &str = "Vehicle type:";

pub fn is_route_line(line: &Line) -> bool {
    // A spreadsheet's row may start with a name such as “Route 66: the diner”.
    visits(line).is_some_and(|visits| !visits.text.contains(char::is_alphabetic))
}

/// What follows the colon of `Route #3:` or `Route 3 :`.
fn visits<'a>(line: &Line<'a>) -> Option<Line<'a>> {
    let (label, visits) = line.text.split_once(':')?;
    let (word, number) = label.split_at_checked("route".len())?;
    let is_number =
        number.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || "#;,".contains(c));
    (word.eq_ignore_ascii_case("route") && is_number).then(|| line.part(visits))
}

pub(super) fn read(text: &str) -> Result<Solution, ReadError> {
    let (mut solution, mut visit_count) = (Solution::default(), 0);
    for line in Lines::of(text, None) {
        if let Some(name) = line.text.strip_prefix(VEHICLE_LABEL) {
            let routes = solution.routes.last_mut().into_iter();
            routes.for_each(|route| route.vehicle_type = Some(line.part(name).text.to_owned()));
        } else if let Some(visits) = visits(&line) {
            let mut customers = Vec::new();
            for word in
                visits.words().flat_map(|word| word.split(',')).filter(|word| !word.is_empty())
            {
                customers.push(line.count(line.parse(word, "a customer")?, "a customer")?);
                visit_count += 1;
                if visit_count > 3 * MAX_CUSTOMERS {
                    return Err(ReadError::too_many_customers(line.number));
                }
            }
            // Some programs list the depot at both ends.
            customers.pop_if(|stop| *stop == DEPOT);
            customers.drain(..usize::from(customers.first() == Some(&DEPOT)));
            let label = line.text.split(':').next().unwrap_or_default();
            let number = label.trim_matches(|c: char| !c.is_ascii_digit()).parse().ok();
            let route = StatedRoute { customers, number, ..StatedRoute::default() };
            solution.routes.extend((!route.customers.is_empty()).then_some(route));
        } else if let Some(word) = cost_word(&line) {
            let decimals = word.rsplit_once(['.', ',']).map_or(0, |(_, decimals)| decimals.len());
            let precision = 0.5 / libm::pow(10.0, decimals as f64);
            solution.cost = Some(StatedCost { value: line.parse(word, "the cost")?, precision });
        }
    }
    Ok(solution)
}

/// What follows `Cost` or `Cost:`.
fn cost_word<'a>(line: &Line<'a>) -> Option<&'a str> {
    let mut words =
        line.words().flat_map(|word| word.split([':', '='])).filter(|word| !word.is_empty());
    words.next().filter(|word| word.eq_ignore_ascii_case("cost"))?;
    Some(words.next().unwrap_or_default().trim_start_matches('£'))
}

/// Where vehicles have numbers, each has its line, and those that stay at the depot an empty one.
pub(super) fn write(problem: &Problem, plan: &Plan) -> String {
    let routes = routes_by_number(problem, plan)
        .unwrap_or_else(|| (0..plan.routes.len()).map(Some).collect());
    let lines = routes.into_iter().zip(1..).map(|(route, number)| match route {
        Some(route) => route_lines(number, problem, &plan.routes[route], ""),
        None => format!("Route #{number}:\n"),
    });
    // Six decimals hide the noise of adding up tenths.
    lines.collect::<String>() + &format!("Cost {}\n", (plan.cost() * 1e6).round() / 1e6)
}

/// A route's line, and one after `indent` for its vehicle's type if the fleet has types.
pub(super) fn route_lines(number: usize, problem: &Problem, route: &Route, indent: &str) -> String {
    let customers: Vec<String> = route.customers.iter().map(usize::to_string).collect();
    let mut lines = format!("Route #{number}: {}\n", customers.join(" "));
    if has_types(problem) {
        let name = one_line(&problem.type_name(route.vehicle_type));
        lines += &format!("{indent}{VEHICLE_LABEL} {name}\n");
    }
    lines
}

/// A name must not break the layout, nor steer the terminal.
pub(super) fn one_line(name: &str) -> String {
    name.replace(char::is_control, " ")
}
