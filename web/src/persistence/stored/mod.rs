//! A snapshot as saved work, with the two parts of that format that are the page's own.
//!
//! Their structs and words are a promise to every link ever shared, like the rest of the format.

mod experiments;
mod view;

use experiments::StoredExperiments;
use greenroute::internal::saved::{Limits, OpenError, StoredWork, pack, unpack};
use view::StoredView;

use super::snapshot::{PageSnapshot, ViewState};
use crate::session::{Pace, View};

pub fn to_file(PageSnapshot { work, view_state, experiments }: &PageSnapshot) -> Vec<u8> {
    let view = StoredView::of(view_state, &work.layout);
    let what_if = StoredExperiments::of(experiments, &work.instance);
    StoredWork::of(work, Some(view), Some(what_if)).to_json()
}

/// Work from the command line has neither of the page's parts.
pub fn from_file(bytes: &[u8], limits: Limits) -> Result<PageSnapshot, OpenError> {
    let mut stored = StoredWork::<StoredView, StoredExperiments>::from_json(bytes)?;
    let (view, what_if) = (stored.view.take(), stored.what_if.take());
    let work = stored.open(limits)?;
    let pace = Pace::suited_to(work.run.settings.method, work.instance.problem.customer_count());
    let plain = ViewState { panel: None, view: View::default(), selection: None, pace };
    let view_state = view.map_or(plain, |view| view.open(&work.layout));
    let experiments = what_if.map(|stored| stored.open(&work.instance, &work.layout, limits));
    Ok(PageSnapshot {
        experiments: experiments.transpose()?.unwrap_or_default().into(),
        view_state,
        work,
    })
}

/// The text for a link or the browser's storage, unless it would pass the limits that reading keeps.
pub fn to_text(snapshot: &PageSnapshot, limits: Limits) -> Option<String> {
    let pinned = snapshot.experiments.pin.iter().map(|pin| &pin.instance);
    let may_fit = pinned.chain([&snapshot.work.instance]).all(|instance| limits.may_hold(instance));
    may_fit.then(|| pack(&to_file(snapshot), limits)).flatten()
}

pub fn from_text(text: &str, limits: Limits) -> Result<PageSnapshot, OpenError> {
    from_file(&unpack(text, limits)?, limits)
}
