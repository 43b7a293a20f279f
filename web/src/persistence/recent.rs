//! Work that something newer has taken the place of, kept so that one click brings it back.

use std::cell::RefCell;
use std::rc::Rc;

use greenroute::internal::generate::Example;
use greenroute::internal::saved::Limits;
use serde::{Deserialize, Serialize};
use yew::prelude::*;

use super::snapshot::PageSnapshot;
use super::storage;
use super::stored::{from_text, to_text};
use crate::session::{Experiments, Session, Severity, use_session};
use crate::text;
use crate::widgets::{Icon, icon};

const VERSION: u32 = 1;
const MAX_KEPT: usize = 6;
/// All of them together leave most of the browser's storage to the work on show.
const LIMITS: Limits = Limits { characters: 250_000, bytes: 2_000_000, ..Limits::STORAGE };

#[derive(Clone, Serialize, Deserialize)]
struct RecentEntry {
    name: String,
    /// What tells it from others of its name.
    details: String,
    /// The work as in a link.
    text: String,
    /// In place of the text, work that storage cannot hold. It lasts as long as the page.
    #[serde(skip)]
    unstored: Option<Rc<PageSnapshot>>,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u32,
    /// The newest first.
    entries: Vec<RecentEntry>,
}

thread_local! {
    static UNSTORED: RefCell<Vec<RecentEntry>> = RefCell::default();
}

fn stored() -> Vec<RecentEntry> {
    let stored = storage::load_recent().and_then(|json| serde_json::from_str::<Stored>(&json).ok());
    stored
        .filter(|stored| stored.version == VERSION)
        .map(|stored| stored.entries)
        .unwrap_or_default()
}

fn store(entries: Vec<RecentEntry>) -> bool {
    let json = serde_json::to_string(&Stored { version: VERSION, entries });
    json.is_ok_and(|json| storage::store_recent(&json))
}

/// An example as it comes is always to hand, and would only push out what is not.
fn is_worth_keeping(PageSnapshot { work, experiments, .. }: &PageSnapshot) -> bool {
    let example = Example::named(&work.instance.name);
    example.is_none_or(|example| example.instance() != *work.instance)
        || !work.run.interventions.is_empty()
        || **experiments != Experiments { tab: experiments.tab, ..Experiments::default() }
}

/// Adds work to the list, unless there is nothing of the user's in it.
fn keep(snapshot: PageSnapshot) -> Option<RecentEntry> {
    let (instance, plan) = (&snapshot.work.instance, &snapshot.work.plan);
    let mut details = text::count(instance.problem.customer_count(), "customer");
    if !plan.routes.is_empty() {
        details += &format!(", {}", text::cost(&instance.problem, plan.cost()));
    }
    let text = is_worth_keeping(&snapshot).then(|| to_text(&snapshot, LIMITS))?.unwrap_or_default();
    let mut entry = RecentEntry { name: instance.name.clone(), details, text, unstored: None };
    let others = stored().into_iter().filter(|other| other.text != entry.text);
    if entry.text.is_empty()
        || !store([entry.clone()].into_iter().chain(others).take(MAX_KEPT).collect())
    {
        entry.unstored = Some(Rc::new(snapshot));
        UNSTORED.with_borrow_mut(|entries| {
            entries.insert(0, entry.clone());
            entries.truncate(MAX_KEPT / 2);
        });
    }
    Some(entry)
}

/// Keeps the last visit's work, which a link is about to take the place of.
pub(super) fn keep_last_visit() {
    storage::load().and_then(|(_, text)| keep(from_text(&text, Limits::STORAGE).ok()?));
}

impl RecentEntry {
    /// Shows the work and takes it off the list, to which it returns when it is next replaced.
    fn reopen(&self, session: &Session) {
        session.open_dialog(None);
        if let Some(snapshot) = &self.unstored {
            let is_this = |other: &Rc<PageSnapshot>| Rc::ptr_eq(other, snapshot);
            UNSTORED.with_borrow_mut(|all| all.retain(|other| !other.unstored.iter().any(is_this)));
            return PageSnapshot::clone(snapshot).show(session);
        }
        match from_text(&self.text, LIMITS) {
            Ok(snapshot) => {
                store(stored().into_iter().filter(|other| other.text != self.text).collect());
                snapshot.show(session);
            }
            Err(why) => session.notify(Severity::Error, format!("That work {why}.")),
        }
    }
}

/// Keeps the work on show whenever other work replaces it, and offers the way back.
#[component]
pub fn BackToWork() -> Html {
    let session = use_session();
    let on_show = use_mut_ref(|| None::<(u64, PageSnapshot)>);
    let replaced = use_state(|| None::<RecentEntry>);
    use_effect({
        let (session, replaced) = (session.clone(), replaced.clone());
        // A lesson sets the work aside and brings it back by itself.
        move || {
            let session = session.fresh();
            if session.setup.user_settings.is_some() {
                return;
            }
            let before = on_show.replace(Some((session.work_id, PageSnapshot::of(&session))));
            let is_replaced = |(id, snapshot): &(u64, PageSnapshot)| {
                *id != session.work_id && !Rc::ptr_eq(&snapshot.work.instance, &session.instance)
            };
            if let Some((_, snapshot)) = before.filter(is_replaced) {
                replaced.set(keep(snapshot));
            }
        }
    });
    let Some(entry) = (*replaced).clone().filter(|_| !session.ui.lessons_open) else {
        return Html::default();
    };
    let label = format!("Back to “{}”", entry.name);
    html! {
        <button class="quiet square" aria-label={label.clone()} title={label}
            onclick={session.callback(move |session, _| entry.reopen(session))}>{icon(Icon::Undo)}</button>
    }
}

/// The list, for the Open dialog.
#[component]
pub fn RecentWork() -> Html {
    let session = use_session();
    let entries = use_memo((), |()| [UNSTORED.with_borrow(Vec::clone), stored()].concat());
    let button = |entry: &RecentEntry| {
        let onclick = session.callback({
            let entry = entry.clone();
            move |session, _| entry.reopen(session)
        });
        html! { <button {onclick}><b>{&entry.name}</b><span class="hint">{&entry.details}</span></button> }
    };
    html! {
        if !entries.is_empty() {
            <h3>{"Your recent work"}</h3>
            <div class="examples" role="group" aria-label="Your recent work">{for entries.iter().map(button)}</div>
        }
    }
}
