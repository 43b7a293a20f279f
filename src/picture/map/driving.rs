//! Why an arc is driven at its speed, and how that looks and reads.

use crate::model::{CostCoefficients, HeldBack, Leg, Problem, SpeedClass};
use crate::picture::colour::{Colour, Pen};
use crate::text;

/// The colour of traffic, wherever it is shown.
pub const TRAFFIC: Colour = Colour::Fraction;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Driving {
    Chosen(SpeedClass),
    Held(HeldBack),
}

impl Driving {
    pub fn of(problem: &Problem, costs: &CostCoefficients, leg: &Leg) -> Self {
        problem.held_back(leg).map_or(Self::Chosen(costs.classify(leg.speed)), Self::Held)
    }

    /// Each has its own width or dashes, so that they can be told apart without their colours.
    pub fn pen(self) -> Pen {
        match self {
            Self::Chosen(SpeedClass::LeastFuel) => Pen::new(Colour::LeastFuel, 4.4),
            Self::Chosen(SpeedClass::LeastCost) => Pen::new(Colour::LeastCost, 2.0),
            Self::Chosen(SpeedClass::Other) => Pen::new(Colour::OtherSpeed, 2.8).dashed(),
            Self::Held(HeldBack::Road) => Pen::new(Colour::Fuel, 3.2),
            Self::Held(HeldBack::Traffic) => Pen::new(TRAFFIC, 4.4).dotted(),
        }
    }
}

/// What holds an arc back, for a tip. It is empty if nothing does.
pub fn why_held_back(problem: &Problem, leg: &Leg) -> String {
    match problem.held_back(leg) {
        None => String::new(),
        Some(HeldBack::Road) => "the road allows no more".to_owned(),
        Some(HeldBack::Traffic) => {
            let mut slowest = leg.speed;
            problem.traffic.drive(leg.departure, leg.distance, leg.speed, |stretch| {
                if stretch.arrival > stretch.departure + 1e-3 {
                    slowest = slowest.min(stretch.speed);
                }
            });
            let time = text::duration(problem, leg.jammed);
            format!("{time} in traffic at {}", text::speed_in(problem, slowest))
        }
    }
}
