//! Copies of the search along a run: close together near the position on show, sparse far from it.

use super::runner::Runner;

/// The milliseconds of work between checkpoints, and so the most that a step back replays.
const SPACING: f64 = 30.0;
/// A large search gets this many more for each byte, so that copying it stays a small cost.
const SPACING_PER_BYTE: f64 = 10e-6;
/// A replay means that someone is stepping here, so it lays checkpoints this many times as densely.
const REPLAY_DENSITY: f64 = 3.0;
/// Those that the next steps back will need, within this many milliseconds, are worth this many others.
const JUST_BEHIND: f64 = 200.0;
const WORTH_JUST_BEHIND: f64 = 5.0;
/// More would not make a step back any quicker.
const MOST: usize = 200;

struct Checkpoint {
    runner: Runner,
    bytes: usize,
}

pub struct Checkpoints {
    /// In the order of their steps. The first, before any step, is never dropped.
    kept: Vec<Checkpoint>,
    memory: usize,
    thinned: bool,
}

impl Checkpoints {
    pub fn new(origin: Runner, memory: usize) -> Self {
        let bytes = origin.heap_bytes();
        Self { kept: vec![Checkpoint { runner: origin, bytes }], memory, thinned: false }
    }

    /// Whether any were dropped to save memory.
    pub fn thinned(&self) -> bool {
        self.thinned
    }

    /// The last one at or before a step.
    pub fn before(&self, step: u64) -> &Runner {
        &self.kept[self.index_before(step)].runner
    }

    fn index_before(&self, step: u64) -> usize {
        self.kept.partition_point(|checkpoint| checkpoint.runner.step <= step) - 1
    }

    /// Keeps a copy, if enough work has been done since the checkpoint before it.
    pub fn offer(&mut self, runner: &Runner, replaying: bool) {
        let index = self.index_before(runner.step);
        let last = &self.kept[index];
        let density = if replaying { REPLAY_DENSITY } else { 1.0 };
        let spacing = SPACING.max(last.bytes as f64 * SPACING_PER_BYTE) / density;
        let due = last.runner.step < runner.step && runner.worked - last.runner.worked >= spacing;
        if !due || self.memory == 0 {
            return;
        }
        let bytes = runner.heap_bytes();
        self.kept.insert(index + 1, Checkpoint { runner: runner.clone(), bytes });
        while self.kept.len() > MOST || self.bytes() > self.memory {
            let Some(least_missed) = self.least_missed(runner) else { break };
            self.kept.remove(least_missed);
            self.thinned = true;
        }
    }

    /// Forgets what came after this step.
    pub fn cut(&mut self, step: u64) {
        self.kept.truncate(self.index_before(step) + 1);
    }

    pub fn bytes(&self) -> usize {
        self.kept.iter().map(|checkpoint| checkpoint.bytes).sum()
    }

    /// The one that leaves the smallest gap for its distance from `here`. The square root is a
    /// compromise between stepping, which stays near, and the timeline, which may go anywhere.
    fn least_missed(&self, here: &Runner) -> Option<usize> {
        let time = |index: usize| self.kept.get(index).map(|kept| kept.runner.worked);
        let loss = |index: usize| {
            let gap = time(index + 1).zip(time(index - 1)).map_or(f64::MAX, |(to, from)| to - from);
            let behind = here.worked - self.kept[index].runner.worked;
            let worth = if (0.0..=JUST_BEHIND).contains(&behind) { WORTH_JUST_BEHIND } else { 1.0 };
            worth * gap / (behind.abs() + SPACING).sqrt()
        };
        (1..self.kept.len()).min_by(|&a, &b| loss(a).total_cmp(&loss(b)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::tests::job;

    #[test]
    fn a_long_run_stays_within_its_memory_and_keeps_most_checkpoints_near_its_end() {
        let mut runner = Runner::new(job().search().unwrap());
        let memory = 40 * runner.heap_bytes();
        let mut checkpoints = Checkpoints::new(runner.clone(), memory);
        for step in 1..=1000 {
            (runner.step, runner.worked) = (step, step as f64 * SPACING);
            checkpoints.offer(&runner, false);
            assert!(checkpoints.bytes() <= memory);
        }
        let replayed = |step: u64| step - checkpoints.before(step).step;
        assert!(checkpoints.thinned());
        assert!((995..=1000).all(|step| replayed(step) <= 5));
        assert!((0..=1000).all(|step| replayed(step) <= 100));
    }

    /// As at 200 customers: steps of 5 ms, and room for few checkpoints. No clock is read.
    #[test]
    fn steps_back_replay_little_even_in_a_thinned_history() {
        let mut runner = Runner::new(job().search().unwrap());
        let mut checkpoints = Checkpoints::new(runner.clone(), 26 * runner.heap_bytes());
        let mut replay_to = |step: u64, replaying: bool| {
            let from = checkpoints.before(step - 1).step;
            for step in from + 1..=step {
                (runner.step, runner.worked) = (step, 5.0 * step as f64);
                checkpoints.offer(&runner, replaying);
            }
            5 * (step - from)
        };
        replay_to(5000, false);
        let mut replayed = Vec::new();
        for place in [4750, 500, 3500, 1500, 2500] {
            replay_to(place, true);
            replayed.extend((1..=20).map(|back| replay_to(place - back, true)));
        }
        replayed.sort_unstable();
        assert!(replayed[95] <= 50, "{replayed:?}");
    }

    #[test]
    fn a_replay_lays_checkpoints_that_the_first_pass_did_not() {
        let mut runner = Runner::new(job().search().unwrap());
        let mut checkpoints = Checkpoints::new(runner.clone(), usize::MAX);
        (runner.step, runner.worked) = (1, SPACING / 2.0);
        for (replaying, nearest) in [(false, 0), (true, 1)] {
            checkpoints.offer(&runner, replaying);
            assert_eq!(checkpoints.before(1).step, nearest);
        }
    }
}
