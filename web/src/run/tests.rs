//! The player, driven as the page drives it.

use greenroute::internal::generate::EXAMPLES;
use greenroute::internal::search::Settings;

use super::Job;

pub fn job() -> Job {
    let (problem, settings) = (EXAMPLES[0].instance().problem, Settings::default());
    Job { problem, settings, start: None, script: Vec::new(), memory: Job::HISTORY_MEMORY }
}
