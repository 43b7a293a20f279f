//! CVRPLIB's `.sol`: a line for each route, and the cost. Other lines are remarks.

use super::{Solution, StatedCost, StatedRoute};
use crate::formats::ReadError;
use crate::formats::lines::{Line, Lines};
use crate::model::{DEPOT, MAX_CUSTOMERS, Plan, Route};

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
        if let Some(visits) = visits(&line) {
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
            let route = StatedRoute { customers, ..StatedRoute::default() };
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

pub(super) fn write(plan: &Plan) -> String {
    let routes =
        plan.routes.iter().enumerate().map(|(index, route)| route_line(index, route) + "\n");
    // Six decimals hide the noise of adding up tenths.
    routes.collect::<String>() + &format!("Cost {}\n", (plan.cost() * 1e6).round() / 1e6)
}

pub(super) fn route_line(index: usize, route: &Route) -> String {
    let customers: Vec<String> = route.customers.iter().map(usize::to_string).collect();
    format!("Route #{}: {}", index + 1, customers.join(" "))
}
