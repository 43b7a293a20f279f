//! Opening a link or the last visit's work when the page loads, and keeping the work as it changes.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use gloo_utils::window;
use greenroute::internal::saved::{Limits, is_saved_file, split_link};
use web_sys::Window;
use yew::prelude::*;

use super::recent::keep_last_visit;
use super::snapshot::{PageSnapshot, fingerprint};
use super::storage::{self, StorageArea, StorageError};
use super::stored::{from_file, from_text, to_text};
use crate::session::{Same, Session, Severity, use_session};
use crate::widgets::{forget_fragment, fragment, on_new_fragment};

/// Work is stored once it has been still for this long, and whenever the page is left.
const QUIET_MILLISECONDS: u32 = 400;

/// Storing a larger instance makes the page stutter, so mere steps of its search wait for the
/// page to be left.
const MAX_CUSTOMERS_TO_STORE_OFTEN: usize = 250;

/// Opens a saved file. `false` means that the bytes are some other kind of file.
pub fn open_saved(session: &Session, bytes: &[u8]) -> bool {
    let is_saved = is_saved_file(bytes);
    match is_saved.then(|| from_file(bytes, Limits::FILE)) {
        Some(Ok(snapshot)) => snapshot.show(session),
        Some(Err(why)) => session.notify(Severity::Error, format!("This saved file {why}.")),
        None => {}
    }
    is_saved
}

#[component]
pub fn Autosave() -> Html {
    let session = use_session();
    let saver = use_memo((), |()| Autosaver {
        session: session.clone(),
        is_dirty: Cell::default(),
        reported: Cell::default(),
    });
    use_effect_with((), {
        let saver = saver.clone();
        move |()| {
            let listeners = saver.start(&window());
            move || drop(listeners)
        }
    });
    let is_large = session.instance.problem.customer_count() > MAX_CUSTOMERS_TO_STORE_OFTEN;
    let current = fingerprint(&session);
    let is_untouched = *use_memo((), |()| current.clone()) == current;
    use_effect_with(current, {
        let saver = saver.clone();
        // The example that the page opens on must not push out the work of another tab.
        move |_| saver.is_dirty.set(saver.is_dirty.get() || !is_untouched)
    });
    // Nothing is stored during a lesson, so the work must be stored before one begins.
    use_effect_with(session.ui.lessons_open, {
        let saver = saver.clone();
        move |_| saver.store()
    });
    use_effect_with(
        (Same(session.instance.clone()), (!is_large).then(|| fingerprint(&session))),
        move |_| {
            let timer = Timeout::new(QUIET_MILLISECONDS, move || saver.store());
            move || drop(timer)
        },
    );
    Html::default()
}

struct Autosaver {
    session: Session,
    /// Whether the work has changed since it was stored.
    is_dirty: Cell<bool>,
    /// The last failure that was reported, so that it is not reported again at every step.
    reported: Cell<Option<StorageError>>,
}

impl Autosaver {
    fn start(self: Rc<Self>, window: &Window) -> [EventListener; 3] {
        match linked_work(&fragment()) {
            Some(Ok(snapshot)) => {
                keep_last_visit();
                snapshot.show(&self.session);
            }
            Some(Err(complaint)) => {
                self.resume();
                self.session.notify(Severity::Error, complaint);
            }
            None => self.resume(),
        }
        let store_on = |kind| {
            let saver = self.clone();
            EventListener::new(window, kind, move |_| saver.store())
        };
        [
            store_on("pagehide"),
            store_on("visibilitychange"),
            on_new_fragment(move |fragment| self.follow_link(fragment)),
        ]
    }

    fn follow_link(&self, fragment: &str) {
        match linked_work(fragment) {
            Some(Ok(snapshot)) => snapshot.show(&self.session),
            Some(Err(complaint)) => self.session.notify(Severity::Error, complaint),
            None => {}
        }
    }

    fn resume(&self) {
        let Some((area, text)) = storage::load() else { return };
        match from_text(&text, Limits::STORAGE) {
            Ok(snapshot) => {
                snapshot.show(&self.session);
                if area == StorageArea::Browser {
                    self.session.notify(Severity::Info, "This is where you left off last time.");
                }
            }
            Err(why) => self
                .session
                .notify(Severity::Error, format!("The work kept in this browser {why}.")),
        }
    }

    fn store(&self) {
        // A lesson's scene must not take the place of the work that it has set aside.
        if self.session.now().setup.user_settings.is_some() || !self.is_dirty.take() {
            return;
        }
        let text = to_text(&PageSnapshot::of(&self.session), Limits::STORAGE);
        let failure = storage::store(text.as_deref()).err();
        match (failure, self.reported.replace(failure)) {
            // A reload must now bring back the work, and not the link that it began with.
            (None, _) if split_link(&fragment()).is_some() => forget_fragment(),
            (Some(why), reported) if reported != failure => self.session.notify(
                Severity::Error,
                format!("A reload may lose your work: {why}. To keep it, save a file under Share."),
            ),
            _ => {}
        }
    }
}

fn linked_work(fragment: &str) -> Option<Result<PageSnapshot, String>> {
    split_link(fragment)?;
    Some(from_text(fragment, Limits::LINK).map_err(|why| format!("This link {why}.")))
}
