//! Opening a link or the last visit's work when the page loads, and keeping the work as it changes.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use greenroute::internal::work::{Limits, is_saved_file, split_text};
use wasm_bindgen::JsValue;
use web_sys::Window;
use yew::prelude::*;

use super::snapshot::{Snapshot, fingerprint};
use super::storage::{self, NotKept, Shelf};
use super::stored::{from_file, from_text, to_text};
use crate::session::{Same, Session, Tone, use_session};

/// Work is stored once it has been still for this long, and whenever the page is left.
const QUIET_MILLISECONDS: u32 = 400;

/// Storing a larger instance makes the page stutter, so mere steps of its search wait for the
/// page to be left.
const MOST_CUSTOMERS_TO_STORE_OFTEN: usize = 250;

/// Opens a saved file. `false` means that the bytes are some other kind of file.
pub fn open_saved(session: &Session, bytes: &[u8]) -> bool {
    let is_saved = is_saved_file(bytes);
    match is_saved.then(|| from_file(bytes, Limits::FILE)) {
        Some(Ok(snapshot)) => snapshot.show(session),
        Some(Err(why)) => session.notify(Tone::Error, format!("This saved file {why}.")),
        None => {}
    }
    is_saved
}

#[component]
pub fn Keeper() -> Html {
    let session = use_session();
    let clerk = use_memo((), |()| Clerk {
        session: session.clone(),
        due: Cell::default(),
        told: Cell::default(),
    });
    use_effect_with((), {
        let clerk = clerk.clone();
        move |()| {
            let listeners = web_sys::window().map(|window| clerk.attend(&window));
            move || drop(listeners)
        }
    });
    let is_large = session.instance.problem.customer_count() > MOST_CUSTOMERS_TO_STORE_OFTEN;
    let print = fingerprint(&session);
    let is_untouched = *use_memo((), |()| print.clone()) == print;
    use_effect_with(print, {
        let clerk = clerk.clone();
        // The example that the page opens on must not push out the work of another tab.
        move |_| clerk.due.set(clerk.due.get() || !is_untouched)
    });
    // Nothing is stored during a lesson, so the work must be stored before one begins.
    use_effect_with(session.lessons_open, {
        let clerk = clerk.clone();
        move |_| clerk.store()
    });
    use_effect_with(
        (Same(session.instance.clone()), (!is_large).then(|| fingerprint(&session))),
        move |_| {
            let timer = Timeout::new(QUIET_MILLISECONDS, move || clerk.store());
            move || drop(timer)
        },
    );
    Html::default()
}

struct Clerk {
    session: Session,
    /// Whether the work has changed since it was stored.
    due: Cell<bool>,
    /// The failure that the user has heard of, and need not hear of at every step.
    told: Cell<Option<NotKept>>,
}

impl Clerk {
    fn attend(self: Rc<Self>, window: &Window) -> [EventListener; 3] {
        match linked_work() {
            Some(Ok(snapshot)) => snapshot.show(&self.session),
            Some(Err(complaint)) => {
                self.resume();
                self.session.notify(Tone::Error, complaint);
            }
            None => self.resume(),
        }
        let on = |kind, act: fn(&Self)| {
            let clerk = self.clone();
            EventListener::new(window, kind, move |_| act(&clerk))
        };
        [
            on("hashchange", Self::follow_link),
            on("pagehide", Self::store),
            on("visibilitychange", Self::store),
        ]
    }

    fn follow_link(&self) {
        match linked_work() {
            Some(Ok(snapshot)) => snapshot.show(&self.session),
            Some(Err(complaint)) => self.session.notify(Tone::Error, complaint),
            None => {}
        }
    }

    fn resume(&self) {
        let Some((shelf, text)) = storage::load() else { return };
        match from_text(&text, Limits::STORAGE) {
            Ok(snapshot) => {
                snapshot.show(&self.session);
                if shelf == Shelf::Browser {
                    self.session.notify(Tone::Info, "This is where you left off last time.");
                }
            }
            Err(why) => {
                self.session.notify(Tone::Error, format!("The work kept in this browser {why}."))
            }
        }
    }

    fn store(&self) {
        // A lesson's scene must not take the place of the work that it has set aside.
        if self.session.now().own_settings.is_some() || !self.due.take() {
            return;
        }
        let text = to_text(&Snapshot::of(&self.session), Limits::STORAGE);
        let failure = storage::store(text.as_deref()).err();
        match (failure, self.told.replace(failure)) {
            (None, _) => drop(forget_link()),
            (Some(why), told) if told != failure => self.session.notify(
                Tone::Error,
                format!("A reload may lose your work: {why}. To keep it, save a file under Share."),
            ),
            _ => {}
        }
    }
}

fn fragment() -> Option<String> {
    let hash = web_sys::window()?.location().hash().ok()?;
    hash.strip_prefix('#').filter(|text| split_text(text).is_some()).map(str::to_owned)
}

fn linked_work() -> Option<Result<Snapshot, String>> {
    Some(from_text(&fragment()?, Limits::LINK).map_err(|why| format!("This link {why}.")))
}

/// Once the work is stored, a reload must bring that back, and not the link that it began with.
fn forget_link() -> Option<()> {
    fragment()?;
    let history = web_sys::window()?.history().ok()?;
    history.replace_state_with_url(&JsValue::NULL, "", Some(&page_address()?)).ok()
}

/// The address of the page itself, without a fragment.
pub fn page_address() -> Option<String> {
    let address = web_sys::window()?.location().href().ok()?;
    address.split('#').next().map(str::to_owned)
}
