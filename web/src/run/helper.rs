//! One of the further workers of a fast solve. Nobody watches it: it runs from meeting to meeting.

use greenroute::internal::model::Fault;
use greenroute::internal::search::{Log, Search, SharedRoutes, StepKind};

use super::{Clock, Job, Rest, SLICE};

/// How many steps are taken between two readings of the clock.
const STEPS_PER_READING: usize = 16;

pub struct Helper {
    origin: Search,
    search: Search,
    /// How many meetings `search` has been to.
    attended: usize,
    meetings: Vec<Vec<SharedRoutes>>,
    /// Whether the first worker is waiting for the next shared routes.
    called: bool,
}

impl Helper {
    pub fn new(job: &Job) -> Result<Self, Fault> {
        let origin = job.search()?;
        Ok(Self {
            search: origin.clone(),
            origin,
            attended: 0,
            meetings: Vec::new(),
            called: false,
        })
    }

    /// Asks for the routes that it shares. A meeting that was held before means that the user went back and chose
    /// differently, so the helper replays its way there.
    pub fn call(&mut self, meeting: usize) {
        self.meetings.truncate(meeting);
        if self.attended > meeting {
            (self.search, self.attended) = (self.origin.clone(), 0);
        }
        self.called = true;
    }

    pub fn convene(&mut self, meeting: usize, shared: Vec<SharedRoutes>) {
        if meeting == self.meetings.len() {
            self.meetings.push(shared);
        }
    }

    pub fn work(&mut self, clock: Clock) -> Rest {
        let began = clock();
        while clock() - began < SLICE {
            for _ in 0..STEPS_PER_READING {
                match (self.search.step(&mut Log::off()).kind, self.meetings.get(self.attended)) {
                    (StepKind::Waiting, Some(shared)) => {
                        self.search.meet(shared, &mut Log::off());
                        self.attended += 1;
                    }
                    (StepKind::Waiting | StepKind::Finished, _) => return Rest::UntilTold,
                    _ => {}
                }
            }
        }
        Rest::None
    }

    /// The routes that were called for, with their meeting, once they are ready.
    pub fn take_shared_routes(&mut self) -> Option<(usize, SharedRoutes)> {
        let arrived = self.attended == self.meetings.len()
            && matches!(self.search.next_kind(), StepKind::Waiting | StepKind::Finished);
        (arrived && std::mem::take(&mut self.called))
            .then(|| (self.attended, self.search.shared_routes()))
    }
}
