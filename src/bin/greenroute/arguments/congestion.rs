//! `--congestion 07:30-09:00@25`.

use greenroute::internal::formats::clock_time;
use greenroute::internal::model::{KMH, Problem, RushHour, Traffic, Units};

use crate::failure::{Failure, Outcome};

/// One use of the flag.
#[derive(Clone)]
pub struct Congestion {
    text: String,
    rush: RushHour,
    /// Clock times and km/h are physical. Bare numbers are in a file's own units.
    units: Units,
}

impl Congestion {
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        const FORM: &str = "write FROM-UNTIL@KMH, such as 07:30-09:00@25";
        let (times, speed) = text.split_once('@').ok_or(FORM)?;
        let (from, until) = times.split_once(['-', '–']).ok_or(FORM)?;
        let number = |text: &str| {
            let number = text.trim().replace(',', ".").parse::<f64>();
            number.ok().filter(|number| (0.0..1e9).contains(number))
        };
        let clock = |text: &str| clock_time(text.trim());
        let speed = number(speed.trim().trim_end_matches("km/h")).filter(|&speed| speed > 0.0);
        let speed = speed.ok_or("the traffic's speed after the @ must be a number above 0")?;
        let (rush, units) = match (clock(from).zip(clock(until)), number(from).zip(number(until))) {
            (Some((from, until)), _) => {
                (RushHour { from, until, speed: speed / KMH }, Units::Physical)
            }
            (_, Some((from, until))) => (RushHour { from, until, speed }, Units::Plain),
            _ => return Err(FORM),
        };
        if rush.until <= rush.from {
            return Err("it must end after it begins; past midnight, count on, as in 23:00-25:00");
        }
        Ok(Self { text: text.to_owned(), rush, units })
    }

    /// Gives a problem these rush hours in place of its own, if there are any.
    pub fn apply(all: &[Self], problem: &mut Problem) -> Outcome {
        if let Some(Self { text, units, .. }) = all.iter().find(|it| it.units != problem.units) {
            let advice = match units {
                Units::Plain => "needs clock times, such as 07:30-09:00@25",
                Units::Physical => {
                    "has clock times, but the file has no units: give times and a speed in its own \
                     numbers, such as 100-200@0.5, or add --objective prp"
                }
            };
            return Err(Failure::Usage(format!("--congestion {text} {advice}")));
        }
        if !all.is_empty() {
            problem.traffic = Traffic::new(all.iter().map(|it| it.rush).collect());
        }
        Ok(())
    }

    /// Says so if it can hold no vehicle back.
    pub fn idle_note(&self, problem: &Problem) -> Option<String> {
        let why = match self.rush.speed < problem.speed_limits.max {
            true => "falls outside the depot's hours",
            false => "is no slower than the speed limit",
        };
        (!problem.is_felt(&self.rush))
            .then(|| format!("The congestion {} has no effect: it {why}.", self.text))
    }
}
