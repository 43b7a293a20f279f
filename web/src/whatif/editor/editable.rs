//! An instance that is being edited, and how a [`Splice`] changes it.

use greenroute::internal::geography::Layout;
use greenroute::internal::model::{Coordinates, Instance, Matrix};

use crate::session::experiments::{Splice, StopRecord};

#[derive(Clone, Debug, PartialEq)]
pub struct Editable {
    pub instance: Instance,
    pub layout: Layout,
    pub routes: Vec<Vec<usize>>,
}

impl Editable {
    /// A map worked out from names or distances would shift with every edit, so its positions
    /// become the instance's coordinates.
    pub fn new(mut instance: Instance, layout: Layout, routes: Vec<Vec<usize>>) -> Self {
        if instance.coordinates == Coordinates::Unknown {
            instance.coordinates = layout.coordinates();
        }
        Self { instance, layout, routes }
    }

    pub fn coordinates(&self) -> &[[f64; 2]] {
        match &self.instance.coordinates {
            Coordinates::Plane(points) | Coordinates::Globe(points) => points,
            Coordinates::Unknown => &[],
        }
    }

    pub fn record(&self, index: usize) -> StopRecord {
        let problem = &self.instance.problem;
        StopRecord {
            stop: problem.stops[index],
            name: self.instance.stop_names[index].clone(),
            coordinate: self.coordinates()[index],
            point: self.layout.points[index],
            estimated: self.layout.estimated[index],
            outward: (0..problem.stops.len()).map(|to| problem.distances.road(index, to)).collect(),
            inward: (0..problem.stops.len())
                .map(|from| problem.distances.road(from, index))
                .collect(),
        }
    }

    /// Makes a splice, and returns the one that takes it back.
    pub fn apply(&mut self, splice: &Splice) -> Splice {
        let Splice { index, removes, ref inserts, ref routes } = *splice;
        let reverse = Splice {
            index,
            removes: inserts.is_some(),
            inserts: removes.then(|| self.record(index)),
            routes: std::mem::replace(&mut self.routes, routes.clone()),
        };
        let (gone, record) = (index..index + usize::from(removes), inserts.as_ref());
        let Instance { problem, stop_names, coordinates, .. } = &mut self.instance;
        problem.distances = spliced(&problem.distances, splice);
        problem.stops.splice(gone.clone(), record.map(|record| record.stop));
        stop_names.splice(gone.clone(), record.map(|record| record.name.clone()));
        if let Coordinates::Plane(points) | Coordinates::Globe(points) = coordinates {
            points.splice(gone.clone(), record.map(|record| record.coordinate));
        }
        self.layout.points.splice(gone.clone(), record.map(|record| record.point));
        self.layout.estimated.splice(gone, record.map(|record| record.estimated));
        reverse
    }
}

/// The matrix with one row and column taken out, put in or both. Every other cell is copied.
fn spliced(distances: &Matrix, splice: &Splice) -> Matrix {
    let (index, record) = (splice.index, splice.inserts.as_ref());
    let (removed, inserted) = (usize::from(splice.removes), usize::from(record.is_some()));
    let former = |stop: usize| if stop < index { stop } else { stop + removed - inserted };
    Matrix::of_roads(distances.size() + inserted - removed, |from, to| match record {
        Some(record) if from == index => record.outward[to],
        Some(record) if to == index => record.inward[from],
        _ => distances.road(former(from), former(to)),
    })
}

/// Routes with the numbers that their customers have after a splice, and without a deleted one.
pub fn renumbered(routes: &[Vec<usize>], splice: &Splice) -> Vec<Vec<usize>> {
    let renumber = |&customer: &usize| match (splice.removes, splice.inserts.is_some()) {
        _ if customer < splice.index => Some(customer),
        (true, false) => (customer > splice.index).then(|| customer - 1),
        (false, true) => Some(customer + 1),
        _ => Some(customer),
    };
    routes.iter().map(|route| route.iter().filter_map(renumber).collect()).collect()
}
