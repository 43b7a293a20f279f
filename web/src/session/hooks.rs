//! How components get at the session.

use greenroute::internal::generate::EXAMPLES;
use yew::prelude::*;

use super::{Session, State, Tool};
use crate::run::{Command, Watching};

#[derive(PartialEq, Properties)]
pub struct SessionProviderProps {
    pub children: Html,
}

/// Begins a session on the first example, for all the components inside.
#[component]
pub fn SessionProvider(props: &SessionProviderProps) -> Html {
    let redraw = use_force_update();
    let session = use_memo((), |()| {
        let session = Session::new(State::new(EXAMPLES[0].instance()));
        session.change_quietly(|state| state.playback.introducing = true);
        session.store.redraw.replace(Callback::from(move |()| redraw.force_update()));
        session
    });
    html! {
        <ContextProvider<Session> context={session.fresh()}>{props.children.clone()}</ContextProvider<Session>>
    }
}

/// The session. The component is drawn again whenever the state changes.
#[hook]
pub fn use_session() -> Session {
    use_context().expect("every component is inside the SessionProvider")
}

/// As `use_effect_with`, for an effect that acts on the session.
#[hook]
pub fn use_session_effect<Inputs, Effect, Undo>(inputs: Inputs, effect: Effect)
where
    Inputs: PartialEq + 'static,
    Effect: FnOnce(Session, &Inputs) -> Undo + 'static,
    Undo: TearDown,
{
    let session = use_session();
    use_effect_with(inputs, move |inputs| effect(session, inputs));
}

/// What the search reports only while a view shows it: see [`Watching`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Watch {
    Partition,
    SpeedMatrix,
    Neighbourhoods,
    SpeedSteps,
}

/// Has the search report something for as long as the component is mounted.
#[hook]
pub fn use_watch(watch: Watch) {
    use_session_effect(watch, |session, &watch| {
        session.count_watcher(watch, 1);
        move || session.count_watcher(watch, -1)
    });
}

impl Session {
    fn count_watcher(&self, watch: Watch, by: isize) {
        let mut watchers = self.store.watchers.get();
        watchers[watch as usize] = watchers[watch as usize].saturating_add_signed(by);
        self.store.watchers.set(watchers);
        self.tell_running_solver(Command::Watch(self.watching()));
    }

    pub(super) fn watching(&self) -> Watching {
        let [partition, speed_matrix, neighbourhoods, speed_steps] =
            self.store.watchers.get().map(|watchers| watchers > 0);
        Watching { partition, speed_matrix, neighbourhoods, speed_steps }
    }
}

/// Claims the map's gestures while the component is mounted and has a tool.
#[hook]
pub fn use_map_tool(tool: Option<Tool>) {
    let session = use_session();
    // The callback is new at each drawing, and claiming anew each time would draw for ever.
    let latest = use_mut_ref(Callback::default);
    latest.replace(tool.as_ref().map(|tool| tool.on_gesture.clone()).unwrap_or_default());
    use_effect_with(tool.map(|tool| (tool.hint, tool.drags)), move |wanted| {
        let on_gesture = Callback::from(move |gesture| {
            let on_gesture = latest.borrow().clone();
            on_gesture.emit(gesture);
        });
        let claimed = wanted.clone().map(|(hint, drags)| Tool { hint, drags, on_gesture });
        if claimed.is_some() {
            session.claim_map(claimed.clone());
        }
        // Another component may have claimed the map since, and its tool must stay.
        move || {
            if claimed.is_some() && session.now().pointing.tool == claimed {
                session.claim_map(None);
            }
        }
    });
}
