//! What the page and a worker say to each other. These formats are never stored.
//!
//! A message is `[run, body, bulk]`. A worker serves one run after another, and `run` tells which
//! one is meant. `bulk` is a typed array for a matrix, which is far quicker than its numbers one
//! by one. For the same reason, the parts of `body` that hold many routes are `packed` as bytes.

use std::rc::Rc;

use greenroute::internal::model::{Fault, Instance, Matrix, Problem};
use greenroute::internal::search::{Parcel, Settings};
use js_sys::{Array, Float32Array, Float64Array};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};

use super::packed;
use crate::run::{Command, Job, Script, Signal, Update};
use crate::text::sentence;

/// The fingerprint of the sources, from `build.rs`.
pub const BUILD: &str = env!("GREENROUTE_BUILD");

#[derive(Serialize, Deserialize)]
pub enum Request {
    /// Begin a run: as its player if the settings name the first worker, or else as a helper.
    Start(Box<PackedJob>),
    Command(#[serde(with = "packed")] Command),
    /// The last update has been painted, so the next may come.
    Painted,
    Call {
        meeting: usize,
    },
    Convene {
        meeting: usize,
        #[serde(with = "packed")]
        parcels: Vec<Parcel>,
    },
    /// Drop the run, and wait for another.
    Stop,
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Update(#[serde(with = "packed")] Box<Update>),
    Signal(#[serde(with = "packed")] Signal),
    Parcel {
        meeting: usize,
        #[serde(with = "packed")]
        parcel: Box<Parcel>,
    },
    Failed(Failure),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Failure {
    /// The problem has no plan, or the settings make no sense.
    Fault(Fault),
    /// The worker could not be started.
    Unavailable,
    /// The worker comes from another version of the site than the page.
    Outdated,
    /// The worker stopped, with whatever the browser said about it.
    Died(String),
}

impl Failure {
    pub fn explain(&self, instance: &Instance) -> String {
        match self {
            Self::Fault(fault) => sentence(&instance.explain(fault)),
            Self::Unavailable => "The solver could not be loaded. Check the connection.".to_owned(),
            Self::Outdated => "The site has been updated. Reload the page to go on.".to_owned(),
            Self::Died(cause) if cause.is_empty() => "The solver stopped unexpectedly.".to_owned(),
            Self::Died(cause) => format!("The solver stopped unexpectedly ({cause})."),
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct PackedJob {
    problem: Problem,
    settings: Settings,
    /// A JavaScript number cannot hold every seed.
    seed: [u8; 8],
    start: Option<Vec<Vec<usize>>>,
    script: Script,
    memory: usize,
    /// Travels as the bulk.
    #[serde(skip)]
    distances: Option<Matrix>,
}

impl PackedJob {
    pub fn pack(Job { mut problem, mut settings, start, script, memory }: Job) -> Box<Self> {
        let distances = std::mem::replace(&mut problem.distances, Matrix::from_fn(0, |_, _| 0.0));
        let seed = std::mem::take(&mut settings.seed).to_le_bytes();
        Box::new(Self {
            problem,
            settings,
            seed,
            start,
            script,
            memory,
            distances: Some(distances),
        })
    }

    pub fn unpack(self) -> Job {
        let Self { mut problem, mut settings, seed, start, script, memory, distances } = self;
        problem.distances = distances.unwrap_or(problem.distances);
        settings.seed = u64::from_le_bytes(seed);
        Job { problem, settings, start, script, memory }
    }
}

pub trait Message: Serialize + DeserializeOwned {
    fn bulk(&self) -> Option<JsValue>;

    fn attach(&mut self, bulk: JsValue);

    fn encode(&self, run: u32) -> Result<JsValue, Failure> {
        let body = serde_wasm_bindgen::to_value(self).map_err(garbled)?;
        Ok(Array::of3(&run.into(), &body, &self.bulk().unwrap_or_default()).into())
    }

    fn decode(message: JsValue) -> Result<(u32, Self), Failure> {
        let parts: Array = message.dyn_into().map_err(|_| garbled("not a list"))?;
        let mut body: Self = serde_wasm_bindgen::from_value(parts.get(1)).map_err(garbled)?;
        body.attach(parts.get(2));
        Ok((parts.get(0).as_f64().unwrap_or_default() as u32, body))
    }
}

fn garbled(cause: impl std::fmt::Display) -> Failure {
    Failure::Died(format!("a message was garbled: {cause}"))
}

impl Message for Request {
    fn bulk(&self) -> Option<JsValue> {
        let Self::Start(job) = self else { return None };
        Some(Float64Array::from(&job.distances.as_ref()?.roads()[..]).into())
    }

    fn attach(&mut self, bulk: JsValue) {
        if let (Self::Start(job), Ok(cells)) = (self, bulk.dyn_into::<Float64Array>()) {
            job.distances = Matrix::from_cells(job.problem.stops.len(), cells.to_vec());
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
