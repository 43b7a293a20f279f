//! What the page and a worker say to each other. These formats are never stored.
//!
//! A message is `[run, body, bulk]`. A worker serves one run after another, and `run` tells which
//! one is meant. `body` is the request or reply in postcard's bytes. `bulk` is a typed array for a
//! matrix, which is far quicker than its numbers one by one.

use std::rc::Rc;

use greenroute::internal::model::{Fault, Instance, Matrix};
use greenroute::internal::search::SharedRoutes;
use js_sys::{Array, Float32Array, Float64Array, Uint8Array};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};

use crate::run::{Command, Job, Signal, Update};
use crate::text::sentence;

/// The fingerprint of the sources, from `build.rs`.
pub const BUILD: &str = env!("GREENROUTE_BUILD");

#[derive(Serialize, Deserialize)]
pub enum Request {
    /// Begin a run: as its player if the settings name the first worker, or else as a helper.
    Start(Box<PackedJob>),
    Command(Command),
    /// The last update has been painted, so the next may come.
    Painted,
    Call {
        meeting: usize,
    },
    Convene {
        meeting: usize,
        shared: Vec<SharedRoutes>,
    },
    /// Drop the run, and wait for another.
    Stop,
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Update(Box<Update>),
    Signal(Signal),
    Shared { meeting: usize, routes: Box<SharedRoutes> },
    Failed(WorkerError),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum WorkerError {
    /// The problem has no plan, or the settings make no sense.
    Fault(Fault),
    /// The worker could not be started.
    Unavailable,
    /// The worker comes from another version of the site than the page.
    Outdated,
    /// The worker stopped, with whatever the browser said about it.
    Died(String),
}

impl WorkerError {
    pub fn explain(&self, instance: &Instance) -> String {
        match self {
            Self::Fault(fault) => sentence(&instance.explain(fault)),
            Self::Unavailable => {
                "The solver could not be loaded. Check the connection, and reload the page."
                    .to_owned()
            }
            Self::Outdated => "The site has been updated. Reload the page to go on.".to_owned(),
            Self::Died(cause) if cause.is_empty() => "The solver stopped unexpectedly.".to_owned(),
            Self::Died(cause) => format!("The solver stopped unexpectedly ({cause})."),
        }
    }
}

/// A job whose distances travel as the bulk.
#[derive(Serialize, Deserialize)]
pub struct PackedJob {
    job: Job,
    #[serde(skip)]
    distances: Option<Matrix>,
}

impl PackedJob {
    pub fn pack(mut job: Job) -> Box<Self> {
        let empty = Matrix::from_fn(0, |_, _| 0.0);
        let distances = Some(std::mem::replace(&mut job.problem.distances, empty));
        Box::new(Self { job, distances })
    }

    pub fn unpack(self) -> Job {
        let Self { mut job, distances } = self;
        job.problem.distances = distances.unwrap_or(job.problem.distances);
        job
    }
}

pub trait Message: Serialize + DeserializeOwned {
    fn bulk(&self) -> Option<JsValue>;

    fn attach(&mut self, bulk: JsValue);

    fn encode(&self, run: u32) -> Result<JsValue, WorkerError> {
        let body = Uint8Array::from(&*postcard::to_allocvec(self).map_err(garbled)?);
        Ok(Array::of3(&run.into(), &body, &self.bulk().unwrap_or_default()).into())
    }

    fn decode(message: JsValue) -> Result<(u32, Self), WorkerError> {
        let parts: Array = message.dyn_into().map_err(|_| garbled("not a list"))?;
        let bytes = Uint8Array::new(&parts.get(1)).to_vec();
        let mut body: Self = postcard::from_bytes(&bytes).map_err(garbled)?;
        body.attach(parts.get(2));
        Ok((parts.get(0).as_f64().unwrap_or_default() as u32, body))
    }
}

fn garbled(cause: impl std::fmt::Display) -> WorkerError {
    WorkerError::Died(format!("a message was garbled: {cause}"))
}

impl Message for Request {
    fn bulk(&self) -> Option<JsValue> {
        let Self::Start(packed) = self else { return None };
        Some(Float64Array::from(&packed.distances.as_ref()?.roads()[..]).into())
    }

    fn attach(&mut self, bulk: JsValue) {
        if let (Self::Start(packed), Ok(cells)) = (self, bulk.dyn_into::<Float64Array>()) {
            packed.distances = Matrix::from_cells(packed.job.problem.stops.len(), cells.to_vec());
        }
    }
}

impl Message for Reply {
    fn bulk(&self) -> Option<JsValue> {
        let Self::Update(update) = self else { return None };
        Some(Float32Array::from(update.speed_matrix.as_ref()?.as_slice()).into())
    }

    fn attach(&mut self, bulk: JsValue) {
        if let (Self::Update(update), Ok(cells)) = (self, bulk.dyn_into::<Float32Array>()) {
            update.speed_matrix = Some(Rc::new(cells.to_vec()));
        }
    }
}
