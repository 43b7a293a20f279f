//! What a perturbation or a move does to the routes, in words.

use greenroute::internal::search::{Event, Neighbourhood, Perturbation};

use super::Narrator;
use crate::text;

impl Narrator<'_> {
    /// A `Perturbed` event, whose customers ended up in `route`.
    pub(super) fn perturbation(&self, event: &Event, route: &str) -> String {
        let Event::Perturbed { how, customers: who, speed, vehicles, .. } = event else {
            return String::new();
        };
        let (name, names) = (how.name(), self.names(who));
        match how {
            Perturbation::MultipleSwap => {
                let pair = |pair: &[usize]| {
                    format!("{} with {}", self.names(&pair[..1]), self.names(&pair[1..]))
                };
                format!(
                    "{name} trades {}",
                    text::list(&who.chunks(2).map(pair).collect::<Vec<_>>())
                )
            }
            Perturbation::MergeRoutes => format!("{name} appends {names} to {route}"),
            Perturbation::ResetSpeedMatrix => {
                format!("{name} sets every arc to {}", speed.map(text::speed).unwrap_or_default())
            }
            Perturbation::Relocation => format!("you move {names} into {route}"),
            Perturbation::ChangeVehicles if self.is_tuned() => {
                format!("{name} brings in {} and takes out {names}", self.vehicles(vehicles))
            }
            Perturbation::ChangeVehicles => {
                let reset = speed.map(|speed| format!(", at {}", text::speed(speed)));
                format!(
                    "{name} gives {names} to {}{}",
                    self.vehicles(vehicles),
                    reset.unwrap_or_default()
                )
            }
            Perturbation::StringRemoval => format!("{name} takes out {names}"),
            Perturbation::RouteRemoval => format!("{name} closes a route and takes out {names}"),
            Perturbation::RouteOpening => format!("{name} takes out {names} to start a new route"),
            Perturbation::TailCrossing => {
                format!("{name} trades the tails of two routes and takes out {names}")
            }
        }
    }

    /// Whether these customers have a route to themselves.
    fn are_alone(&self, customers: &[usize]) -> bool {
        let plan = &self.frame.current;
        let place = customers.first().and_then(|&customer| plan.locate(customer));
        place.is_some_and(|(route, _)| plan.routes[route].customers.len() == customers.len())
    }

    pub(super) fn movement(
        &self,
        neighbourhood: Neighbourhood,
        [one, other]: &[Vec<usize>; 2],
    ) -> String {
        use Neighbourhood::{Exchange, OrOpt2, OrOpt3, Reinsertion, Shift1, Shift2, Swap1, Swap2};
        let (names, route) = (self.names(one), self.route_of(one));
        let moves = if one.len() == 1 { "moves" } else { "move" };
        let tail = |tail: &[usize]| {
            let verb = if self.are_alone(tail) { "becomes" } else { "goes to" };
            format!("the tail from {} {verb} {}", self.names(&tail[..1]), self.route_of(tail))
        };
        match neighbourhood {
            Shift1 | Shift2 if self.are_alone(one) => {
                format!("{names} {moves} to an unused vehicle, as {route}")
            }
            Shift1 | Shift2 => format!("{names} {moves} to {route}"),
            Swap1 => format!("{names} and {} trade routes", self.names(other)),
            Swap2 => format!("{names} trade routes with {}", self.names(other)),
            Reinsertion | OrOpt2 | OrOpt3 => format!("{names} {moves} within {route}"),
            Exchange => format!("{names} and {} trade places in {route}", self.names(other)),
            Neighbourhood::TwoOpt => format!("{route} visits {names} in reverse"),
            Neighbourhood::SwapVehicles => {
                let changed = [one, other]
                    .into_iter()
                    .filter_map(|who| self.frame.current.locate(*who.first()?));
                let change = |(route, _): (usize, usize)| {
                    let vehicle = self.vehicles(&[self.frame.current.routes[route].vehicle_type]);
                    format!("route {} changes to {vehicle}", route + 1)
                };
                text::list(&changed.map(change).collect::<Vec<_>>())
            }
            Neighbourhood::TailExchange => {
                let tails = [one, other].into_iter().filter(|customers| !customers.is_empty());
                text::list(&tails.map(|customers| tail(customers)).collect::<Vec<_>>())
            }
        }
    }
}
