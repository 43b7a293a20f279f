//! Holds the state, and gives views a handle to read and change it.

use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::rc::Rc;

use greenroute::internal::model::Plan;
use yew::Callback;

use super::State;
use crate::run::Position;
use crate::worker::SolverHandle;

pub(super) struct Store {
    state: RefCell<Rc<State>>,
    /// Makes the page draw itself again.
    pub redraw: RefCell<Callback<()>>,
    /// Started by the first move of a run.
    pub solver: RefCell<Option<SolverHandle>>,
    /// Where the replay of a recording is heading, and the plan that it should find there.
    pub expected: RefCell<Option<(Position, Rc<Plan>)>>,
    /// How many views there are of each kind of `Watch`.
    pub watchers: Cell<[usize; 4]>,
}

/// Reads as the [`State`] at the time of drawing. Its actions always work on the latest state.
#[derive(Clone)]
pub struct Session {
    drawn: Rc<State>,
    pub(super) store: Rc<Store>,
}

impl Session {
    pub(super) fn new(state: State) -> Self {
        let drawn = Rc::new(state);
        let store = Store {
            state: RefCell::new(drawn.clone()),
            redraw: RefCell::default(),
            solver: RefCell::default(),
            expected: RefCell::default(),
            watchers: Cell::default(),
        };
        Self { drawn, store: Rc::new(store) }
    }

    /// The latest state, for timers and listeners that outlive a drawing.
    pub fn now(&self) -> Rc<State> {
        self.store.state.borrow().clone()
    }

    /// A handle that reads as the latest state.
    pub fn fresh(&self) -> Self {
        Self::of(self.store.clone())
    }

    pub(super) fn of(store: Rc<Store>) -> Self {
        let drawn = store.state.borrow().clone();
        Self { drawn, store }
    }

    /// An event handler that is given the session, as it is when the event comes.
    pub fn callback<Event>(&self, act: impl Fn(&Self, Event) + 'static) -> Callback<Event> {
        let store = self.store.clone();
        Callback::from(move |event| act(&Self::of(store.clone()), event))
    }

    pub(super) fn change(&self, change: impl FnOnce(&mut State)) {
        self.change_quietly(change);
        self.redraw();
    }

    /// Changes the state, to be drawn later.
    pub(super) fn change_quietly(&self, change: impl FnOnce(&mut State)) {
        let mut state = State::clone(&self.now());
        change(&mut state);
        state.drop_stale_focus();
        self.store.state.replace(Rc::new(state));
    }

    pub(super) fn redraw(&self) {
        let redraw = self.store.redraw.borrow().clone();
        redraw.emit(());
    }
}

impl Deref for Session {
    type Target = State;

    fn deref(&self) -> &State {
        &self.drawn
    }
}

impl PartialEq for Session {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.drawn, &other.drawn)
    }
}
