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
        let lines = |matrix: &Matrix| -> [Vec<f64>; 2] {
            let others = || 0..matrix.size();
            [
                others().map(|to| matrix.road(index, to)).collect(),
                others().map(|from| matrix.road(from, index)).collect(),
            ]
        };
        let [outward, inward] = lines(&problem.distances);
        StopRecord {
            stop: problem.stops[index],
            name: self.instance.stop_names[index].clone(),
            coordinate: self.coordinates()[index],
            point: self.layout.points[index],
            estimated: self.layout.estimated[index],
            outward,
            inward,
            durations: problem.durations.as_ref().map(lines),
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
        let lengths = record.map(|record| [&record.outward[..], &record.inward[..]]);
        problem.distances = spliced(&problem.distances, splice, lengths);
        // A stop from before there were durations has none, and so keeps the speed limit.
        let none = vec![0.0; problem.distances.size()];
        let times = record.map(|record| match &record.durations {
            Some([outward, inward]) => [&outward[..], &inward[..]],
            None => [&none[..]; 2],
        });
        problem.durations = problem.durations.as_ref().map(|matrix| spliced(matrix, splice, times));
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
fn spliced(matrix: &Matrix, splice: &Splice, lines: Option<[&[f64]; 2]>) -> Matrix {
    let index = splice.index;
    let (removed, inserted) = (usize::from(splice.removes), usize::from(lines.is_some()));
    let former = |stop: usize| if stop < index { stop } else { stop + removed - inserted };
    Matrix::of_roads(matrix.size() + inserted - removed, |from, to| match lines {
        Some([outward, _]) if from == index => outward[to],
        Some([_, inward]) if to == index => inward[from],
        _ => matrix.road(former(from), former(to)),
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
