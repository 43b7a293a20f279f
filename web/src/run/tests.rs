//! The player, driven as the page drives it.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::rc::Rc;

use greenroute::internal::generate::EXAMPLES;
use greenroute::internal::model::Plan;
use greenroute::internal::picture::map::Change;
use greenroute::internal::search::{
    Control, Event, Intervention, Method, Perturbation, Refusal, Settings, Verdict, run,
};

use super::*;

const SWAP: Intervention = Intervention::MultipleSwap { pairs: Vec::new() };

/// A short run of the first example.
pub fn job() -> Job {
    let (problem, mut settings) = (EXAMPLES[0].instance().problem, Settings::default());
    settings.published.restarts = Some(4);
    Job { problem, settings, start: None, script: Vec::new(), memory: Job::HISTORY_MEMORY }
}

pub fn job_with(method: Method, workers: usize) -> Job {
    let mut job = job();
    let iterations = (method == Method::Tuned).then_some(600);
    job.settings = Settings { method, workers, iterations, ..job.settings };
    job
}

/// A player with its helpers, and a clock that goes on by 5 ms at each reading.
pub struct Harness {
    player: Player,
    helpers: Vec<Helper>,
    time: Cell<f64>,
    trace: Rc<Trace>,
    refusals: Vec<Refusal>,
    last: Option<Update>,
}

impl Harness {
    pub fn new(job: Job) -> Self {
        let helper = |worker| {
            let settings = Settings { worker, ..job.settings.clone() };
            Helper::new(&Job { settings, ..job.clone() }).unwrap()
        };
        Self {
            helpers: (1..job.settings.workers).map(helper).collect(),
            player: Player::new(job).unwrap(),
            time: Cell::new(0.0),
            trace: Rc::default(),
            refusals: Vec::new(),
            last: None,
        }
    }

    fn work(&mut self) -> Rest {
        let clock = || self.time.replace(self.time.get() + 5.0);
        let rest = self.player.work(&clock);
        for signal in self.player.take_signals() {
            match signal {
                Signal::Refused(refusal) => self.refusals.push(refusal),
                Signal::Convened { meeting, shared } => {
                    self.helpers
                        .iter_mut()
                        .for_each(|helper| helper.convene(meeting, shared.clone()));
                }
                Signal::Calls { meeting } => {
                    let shared = self.helpers.iter_mut().map(|helper| {
                        helper.call(meeting);
                        while helper.work(&clock) == Rest::None {}
                        helper.take_shared_routes().unwrap().1
                    });
                    self.player.command(Command::Shared { meeting, shared: shared.collect() });
                }
            }
        }
        rest
    }

    /// Carries out a command to its end.
    pub fn go(&mut self, command: Command) -> Frame {
        self.player.command(command);
        while self.work() != Rest::UntilTold || !self.player.is_idle() {}
        let update = self.player.update();
        update.extend(&mut self.trace);
        self.last.insert(update).frame.clone().unwrap()
    }

    fn finish(&mut self) -> Plan {
        let frame = self.go(Command::RunTo(Milestone::End));
        assert!(frame.finished);
        Plan::clone(&frame.best.unwrap())
    }
}

fn alone(job: &Job) -> Plan {
    run(&job.problem, &job.settings, None, |_, _| Control::Continue).unwrap()
}

/// What is on show, without how far the run has been.
fn picture(frame: Frame) -> Frame {
    Frame { head: 0, ..frame }
}

#[test]
fn stepping_back_shows_every_frame_again_at_every_grain() {
    for method in [Method::Published, Method::Tuned] {
        for grain in [Grain::Action, Grain::Phase, Grain::Iteration] {
            let mut harness = Harness::new(job_with(method, 1));
            let mut frames = vec![picture(harness.go(Command::SetGrain(grain)))];
            while frames.len() < 250 && frames.last().is_some_and(|frame| !frame.finished) {
                frames.push(picture(harness.go(Command::Forward)));
            }
            assert!(frames.windows(2).all(|pair| pair[0].position != pair[1].position));
            for expected in frames.iter().rev().skip(1) {
                assert_eq!(&picture(harness.go(Command::Back)), expected, "{method:?} {grain:?}");
            }
        }
    }
}

#[test]
fn watching_and_rewinding_never_change_the_result() {
    for (method, workers) in
        [Method::Published, Method::Tuned].into_iter().flat_map(|method| [(method, 1), (method, 3)])
    {
        let job = job_with(method, workers);
        let mut harness = Harness::new(job.clone());
        harness.go(Command::Watch(Watching {
            partition: true,
            speed_matrix: true,
            ..Watching::default()
        }));
        for step in [30, 3, 55, 54, 0] {
            harness.go(Command::Seek(Position::after(step)));
            harness.go(Command::Forward);
        }
        assert_eq!(harness.finish(), alone(&job), "{method:?} with {workers}");
        harness.go(Command::Seek(Position::after(1)));
        assert_eq!(harness.finish(), alone(&job));
    }
}

#[test]
fn a_thinned_history_says_so_and_still_shows_what_was_there() {
    let memory = 3 * job().search().unwrap().heap_size();
    let mut harness = Harness::new(Job { memory, ..job() });
    let place = Position { step: 20, action: Some(1) };
    let seen = picture(harness.go(Command::Seek(place)));
    harness.finish();
    assert!(harness.last.as_ref().unwrap().thinned);
    assert_eq!(picture(harness.go(Command::Seek(place))), seen);
}

#[test]
fn an_iteration_has_four_phases_and_gives_nothing_away_early() {
    let mut harness = Harness::new(job());
    harness.go(Command::Forward);
    let improved = harness.go(Command::RunTo(Milestone::Improvement));
    assert!(
        improved
            .events
            .iter()
            .any(|event| matches!(event, Event::Judged { verdict: Verdict::NewBest, .. }))
    );
    assert!(!improved.is_restarting());
    let before = harness.go(Command::Back);
    harness.go(Command::SetGrain(Grain::Phase));
    for phase in [Phase::Perturb, Phase::LocalSearch, Phase::Speeds, Phase::Accept] {
        let frame = harness.go(Command::Forward);
        assert!(frame.events.iter().all(|event| Phase::of(event) == phase));
        assert_eq!(&frame.best, if phase == Phase::Accept { &improved.best } else { &before.best });
    }
}

#[test]
fn milestones_are_where_the_trace_marks_them() {
    for (milestone, mark) in
        [(Milestone::Restart, Landmark::Restart), (Milestone::Partition, Landmark::Partition)]
    {
        let mut harness = Harness::new(job());
        harness.go(Command::Forward);
        let frame = harness.go(Command::RunTo(milestone));
        let marked = harness
            .trace
            .samples
            .iter()
            .find(|sample| sample.mark == Some(mark) && sample.step > 1);
        assert_eq!(marked.map(|sample| sample.step), Some(frame.position.step));
        assert_eq!(frame.partitioning, mark == Landmark::Partition);
    }
}

#[test]
fn a_swap_changes_the_arcs_around_its_customers() {
    let mut harness = Harness::new(job());
    harness.go(Command::Forward);
    harness.go(Command::SetGrain(Grain::Phase));
    let frame = harness.go(Command::Intervene(SWAP));
    let chosen = |event: &Event| {
        matches!(event, Event::Perturbed { how: Perturbation::MultipleSwap, by_user: true, .. })
    };
    assert!(frame.steered && frame.events.iter().any(chosen));
    let Change { removed, added, moved, .. } = frame.change().unwrap();
    assert!(!removed.is_empty() && removed.len() == added.len());
    assert!(
        removed.iter().chain(&added).all(|(from, to)| moved.contains(from) || moved.contains(to))
    );
}

#[test]
fn choosing_differently_replaces_the_future_and_replays_from_its_script() {
    for (method, workers) in [(Method::Published, 1), (Method::Published, 2), (Method::Tuned, 2)] {
        let job = job_with(method, workers);
        let mut harness = Harness::new(job.clone());
        harness.go(Command::Seek(Position::after(30)));
        harness.go(Command::Intervene(SWAP));
        harness.finish();
        harness.go(Command::Seek(Position::after(5)));
        assert_eq!(harness.go(Command::Intervene(SWAP)).head, 6);
        assert!(harness.trace.samples.iter().all(|sample| sample.step <= 6));
        let script = harness.last.as_ref().unwrap().script.clone();
        assert_eq!(script, [(5, SWAP)]);
        let end = Command::RunTo(Milestone::End);
        assert_eq!(harness.go(end.clone()), Harness::new(Job { script, ..job }).go(end));
    }
}

#[test]
fn a_refused_intervention_changes_nothing() {
    let mut harness = Harness::new(job());
    harness.finish();
    let before = harness.go(Command::Seek(Position::after(9)));
    let refused = Intervention::MergeRoutes { routes: Some((0, 0)) };
    assert_eq!(harness.go(Command::Intervene(refused)), before);
    assert_eq!(harness.refusals, [Refusal::SameRoute]);
}

#[test]
fn a_finished_run_can_be_steered_from_its_best_plan() {
    let mut harness = Harness::new(job());
    let end = harness.go(Command::RunTo(Milestone::End));
    let routes = |plan: &Plan| plan.trips().into_iter().collect::<BTreeSet<_>>();
    assert_eq!(Some(routes(&end.base)), end.best.as_deref().map(routes));
    assert_eq!(harness.go(Command::Forward), end);
    let steered = harness.go(Command::Intervene(SWAP));
    assert_eq!((steered.position.step, steered.steered), (end.position.step + 1, true));
}

#[test]
fn pause_stops_play_where_it_is_and_tells_that_step() {
    let mut harness = Harness::new(job());
    harness.player.command(Command::Play);
    (0..5).for_each(|_| assert_eq!(harness.work(), Rest::None));
    let running = harness.player.update().frame.unwrap();
    let paused = harness.go(Command::Pause);
    assert!(running.events.is_empty() && !paused.events.is_empty());
    assert_eq!((paused.position, paused.current), (running.position, running.current));
}

#[test]
fn play_keeps_to_its_pace() {
    for pace in [2, 30] {
        let mut harness = Harness::new(job());
        harness.player.command(Command::SetPace(Pace::PerSecond(pace)));
        harness.player.command(Command::Play);
        while harness.time.get() < 2000.0 {
            harness.work();
        }
        assert!(harness.go(Command::Pause).position.step.abs_diff(2 * u64::from(pace)) <= 1);
    }
}

#[test]
fn the_tree_of_set_partitioning_is_that_of_the_position_on_show() {
    let mut harness = Harness::new(job());
    harness.go(Command::Watch(Watching {
        partition: true,
        speed_matrix: false,
        ..Watching::default()
    }));
    let began = harness.go(Command::RunTo(Milestone::Partition)).position;
    let nodes = |harness: &mut Harness, command| {
        harness.go(command);
        let latest = harness.last.take().unwrap().partition.unwrap();
        latest.partition.map(|partition| partition.nodes.len())
    };
    assert!(nodes(&mut harness, Command::RunTo(Milestone::End)) > Some(0));
    assert_eq!(nodes(&mut harness, Command::Seek(began)), Some(0));
    assert_eq!(nodes(&mut harness, Command::Back), None);
}
