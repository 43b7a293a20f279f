//! The examples that the page and the command line offer. Each is made on demand.

use super::paraiba::paraiba;
use super::{Area, Recipe, Windows, example_fleet};
use crate::model::{Instance, KMH, Matrix, RushHour, Traffic};

/// When the depot of an example or a lesson opens, in seconds after midnight.
const OPENING_TIME: f64 = 8.0 * 3600.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Example {
    /// Its name on the command line.
    pub id: &'static str,
    pub title: &'static str,
    source: Making,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Making {
    Drawn(Recipe),
    /// The same, with any number of vans, lorries and heavy lorries.
    MixedFleet(Recipe),
    /// With slow roads and rush hours.
    Congested(Recipe),
    Paraiba,
}

/// The page opens on the first, whose best plan has all three kinds of arc.
pub const EXAMPLES: &[Example] = &[
    example("uk15-tight", "15 towns, tight windows", 15, Windows::B, 65),
    example("uk15-loose", "15 towns, loose windows", 15, Windows::Loose, 65),
    example("uk10-tight", "10 towns, tight windows", 10, Windows::B, 7),
    example("uk10-loose", "10 towns, loose windows", 10, Windows::Loose, 7),
    example("uk25-tight", "25 towns, tight windows", 25, Windows::B, 9),
    example("uk25-loose", "25 towns, loose windows", 25, Windows::Loose, 9),
    example("uk50-tight", "50 towns, tight windows", 50, Windows::B, 1),
    example("uk50-loose", "50 towns, loose windows", 50, Windows::Loose, 1),
    example("uk100-tight", "100 towns, tight windows", 100, Windows::B, 6),
    example("uk100-loose", "100 towns, loose windows", 100, Windows::Loose, 6),
    example("uk200-tight", "200 towns, tight windows", 200, Windows::B, 12),
    example("uk200-loose", "200 towns, loose windows", 200, Windows::Loose, 12),
    Example { id: "paraiba20", title: "20 towns, Paraíba, Brazil", source: Making::Paraiba },
    Example {
        id: "uk15-rush",
        title: "15 towns, rush hours",
        source: Making::Congested(Recipe {
            customers: 15,
            seed: 65,
            area: Area::Towns,
            windows: Windows::Loose,
        }),
    },
    Example {
        id: "uk25-fleet",
        title: "25 towns, mixed fleet",
        source: Making::MixedFleet(Recipe {
            customers: 25,
            seed: 9,
            area: Area::Towns,
            windows: Windows::B,
        }),
    },
];

const fn example(
    id: &'static str,
    title: &'static str,
    customers: usize,
    windows: Windows,
    seed: u64,
) -> Example {
    Example {
        id,
        title,
        source: Making::Drawn(Recipe { customers, seed, area: Area::Towns, windows }),
    }
}

impl Example {
    pub fn named(id: &str) -> Option<&'static Self> {
        EXAMPLES.iter().find(|example| example.id == id)
    }

    pub fn instance(&self) -> Instance {
        from_eight(self.at_midnight())
    }

    /// With its day beginning at 00:00, as it did in release 1.0, whose plans have those times.
    pub fn at_midnight(&self) -> Instance {
        let instance = match self.source {
            Making::Drawn(recipe) => recipe.generate(),
            Making::MixedFleet(recipe) => recipe.generate().map(|mut instance| {
                instance.problem.fleet = example_fleet().into();
                instance
            }),
            Making::Congested(recipe) => recipe.generate().map(congested),
            Making::Paraiba => paraiba(),
        };
        Instance { name: self.id.to_owned(), ..instance.expect("a test makes every example") }
    }
}

/// A crawl in the day's first hour, and a milder jam in the afternoon. Every road takes four minutes more
/// than at the limit, for leaving one town and entering the next. The figures are illustrative.
fn congested(mut instance: Instance) -> Instance {
    let problem = &mut instance.problem;
    let duration =
        |from, to| if from == to { 0.0 } else { problem.least_time(from, to).round() + 240.0 };
    problem.durations = Some(Matrix::from_fn(problem.stops.len(), duration));
    let rush = |from: f64, until: f64, kmh: f64| RushHour {
        from: 3600.0 * from,
        until: 3600.0 * until,
        speed: kmh / KMH,
    };
    problem.traffic = Traffic::new(vec![rush(0.0, 1.0, 10.0), rush(6.0, 8.0, 25.0)]);
    instance
}

/// Moves a day that begins at midnight to 08:00. No cost changes.
pub fn from_eight(mut instance: Instance) -> Instance {
    for stop in &mut instance.problem.stops {
        (stop.ready, stop.due) = (stop.ready + OPENING_TIME, stop.due + OPENING_TIME);
    }
    let later = |&RushHour { from, until, speed }: &RushHour| RushHour {
        from: from + OPENING_TIME,
        until: until + OPENING_TIME,
        speed,
    };
    instance.problem.traffic =
        Traffic::new(instance.problem.traffic.rush_hours().iter().map(later).collect());
    instance
}
