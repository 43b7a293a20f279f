//! An instance and its map.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Limits, OpenError};
use crate::formats::StoredInstance;
use crate::geography::{Layout, MapKind};
use crate::model::Instance;

/// Names, labels and captions are cut here, since the page measures them whenever it draws.
const LONGEST_TEXT: usize = 400;

/// The map is worked out again from the instance. But the editor turns guessed positions into
/// coordinates, and the map must go on saying that they are guesses.
#[derive(Serialize, Deserialize)]
pub struct StoredProblem {
    instance: StoredInstance,
    schematic: bool,
    estimated_stops: Vec<usize>,
}

impl StoredProblem {
    pub fn of(instance: &Instance, layout: &Layout) -> Self {
        Self {
            instance: StoredInstance::of(instance),
            schematic: layout.kind == MapKind::Schematic,
            estimated_stops: (0..layout.points.len())
                .filter(|&stop| layout.estimated[stop])
                .collect(),
        }
    }

    /// The lowest version of saved work that can hold it.
    pub(super) fn version(&self) -> u64 {
        self.instance.version()
    }

    pub fn open(self, limits: Limits) -> Result<(Rc<Instance>, Rc<Layout>), OpenError> {
        if self.instance.customer_count() > limits.customers {
            return Err(OpenError::TooLarge);
        }
        let mut instance = self.instance.into_instance().map_err(OpenError::invalid)?;
        let types = instance.problem.fleet.iter_mut().map(|kind| &mut kind.name);
        for name in instance.stop_names.iter_mut().chain([&mut instance.name]).chain(types) {
            *name = shortened(name);
        }
        let mut layout = Layout::of(&instance);
        if self.schematic && layout.kind == MapKind::Plane {
            layout.kind = MapKind::Schematic;
        }
        for stop in self.estimated_stops {
            layout.estimated.get_mut(stop).into_iter().for_each(|estimated| *estimated = true);
        }
        Ok((Rc::new(instance), Rc::new(layout)))
    }
}

pub fn shortened(text: &str) -> String {
    text.chars().take(LONGEST_TEXT).collect()
}
