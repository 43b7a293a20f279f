//! The side views that stand for vehicles of different sizes.

use super::colour::{Colour, Pen};
use super::geometry::{Point, plus, times};
use super::path::Path;
use super::scene::Scene;
use crate::model::{Problem, Units};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Silhouette {
    Van,
    Lorry,
    HeavyLorry,
}

impl Silhouette {
    /// By the type's capacity in kg or, without units, by its share of the largest.
    pub fn of(problem: &Problem, vehicle_type: usize) -> Self {
        let capacity = problem.fleet[vehicle_type].capacity;
        let [van, lorry] = match problem.units {
            _ if !problem.is_mixed() => return Self::Lorry,
            Units::Physical => [2000.0, 6000.0],
            Units::Plain => [0.35, 0.75].map(|share| share * problem.largest_capacity()),
        };
        match capacity {
            _ if capacity <= van => Self::Van,
            _ if capacity <= lorry => Self::Lorry,
            _ => Self::HeavyLorry,
        }
    }

    /// Its corners and the x of its wheels, heading east. A lorry is 2 long.
    #[rustfmt::skip]
    fn outline(self) -> (&'static [Point], &'static [f64]) {
        match self {
            Self::Van => (
                &[[-0.75, -0.36], [0.25, -0.36], [0.5, -0.02], [0.78, 0.1], [0.78, 0.42], [-0.75, 0.42]],
                &[-0.4, 0.44],
            ),
            Self::Lorry => (
                &[[-1.0, -0.62], [0.3, -0.62], [0.3, -0.34], [0.72, -0.34], [1.0, 0.02], [1.0, 0.42], [-1.0, 0.42]],
                &[-0.52, 0.56],
            ),
            Self::HeavyLorry => (
                &[[-1.45, -0.75], [0.7, -0.75], [0.7, 0.15], [0.82, 0.15], [0.82, -0.5], [1.3, -0.5],
                  [1.45, -0.1], [1.45, 0.42], [-1.45, 0.42]],
                &[-1.05, -0.5, 1.05],
            ),
        }
    }

    /// A lorry is twice `size` long. `heading` is 1 for east and -1 for west.
    pub fn draw(self, scene: &mut Scene, centre: Point, size: f64, heading: f64, colour: Colour) {
        let (corners, wheels) = self.outline();
        let place = |[x, y]: Point| plus(centre, times([x * heading, y], size));
        let body = Path::polygon(corners.iter().copied().map(place));
        let rim = Pen::new(Colour::Paper, 0.1 * size);
        scene.stroke(body.clone(), rim.scaled(3.0));
        scene.fill(body, colour);
        let wheel = |&x: &f64| Path::circle(place([x, 0.45]), 0.25 * size);
        scene.outlined(wheels.iter().map(wheel).collect(), Colour::Text, rim);
    }
}
