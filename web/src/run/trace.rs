//! The course of a run in a bounded number of samples, for the chart and the timeline.

use serde::{Deserialize, Serialize};

/// The most stretches that a run is cut into. Each keeps one sample of each kind.
const STRETCHES: u64 = 1024;

/// A kind of step that the chart and the timeline point out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Landmark {
    Improvement,
    Restart,
    Partition,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sample {
    pub step: u64,
    pub iterations: u64,
    /// The time that the solver has worked, pauses aside.
    pub seconds: f64,
    /// The cost of this step's plan, if it made a feasible one.
    pub current: Option<f64>,
    pub best: Option<f64>,
    pub mark: Option<Landmark>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    /// In the order of their steps. A step with two marks has two samples.
    pub samples: Vec<Sample>,
}

impl Trace {
    /// The length of a stretch in a run of this many steps.
    pub fn stride(steps: u64) -> u64 {
        steps.div_ceil(STRETCHES).next_power_of_two()
    }

    /// Adds a later sample, and merges stretches in pairs whenever the run has doubled.
    pub fn push(&mut self, sample: Sample) {
        let stride = Self::stride(sample.step);
        if self.samples.last().is_some_and(|last| Self::stride(last.step) != stride) {
            for old in std::mem::take(&mut self.samples) {
                self.place(old, stride);
            }
        }
        self.place(sample, stride);
    }

    /// The newest sample of a kind replaces its stretch's older one, but the run's first stays.
    fn place(&mut self, sample: Sample, stride: u64) {
        let stretch = |sample: &Sample| sample.step.div_ceil(stride);
        let older = (self.samples.iter().enumerate().skip(1).rev())
            .take_while(|(_, other)| stretch(other) == stretch(&sample))
            .find(|(_, other)| other.mark == sample.mark);
        if let Some((index, _)) = older {
            self.samples.remove(index);
        }
        self.samples.push(sample);
    }

    /// The samples up to and including this step.
    pub fn until(&self, step: u64) -> impl Iterator<Item = &Sample> {
        self.samples.iter().filter(move |sample| sample.step <= step)
    }

    /// Forgets what came after this step.
    pub fn cut(&mut self, step: u64) {
        self.samples.retain(|sample| sample.step <= step);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_run_keeps_few_samples_and_its_first_and_last() {
        let marks =
            [None, Some(Landmark::Improvement), Some(Landmark::Restart), Some(Landmark::Partition)];
        let mut trace = Trace::default();
        for step in 1..=100_000 {
            let mark = marks[step as usize % 4];
            trace.push(Sample {
                step,
                iterations: 0,
                seconds: 0.0,
                current: None,
                best: None,
                mark,
            });
            assert!(trace.samples.len() as u64 <= 4 * STRETCHES + 1);
        }
        let steps: Vec<u64> = trace.samples.iter().map(|sample| sample.step).collect();
        assert!(steps.is_sorted() && steps.len() as u64 > 2 * STRETCHES);
        assert_eq!((steps[0], steps[steps.len() - 1]), (1, 100_000));
    }
}
