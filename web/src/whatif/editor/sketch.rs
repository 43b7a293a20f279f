//! An instance under the editor's hand, and the splice that every edit comes down to.

use greenroute::internal::geography::Layout;
use greenroute::internal::model::{Coordinates, Instance, Matrix};

use crate::session::notebook::{Revision, Site};

#[derive(Clone, Debug, PartialEq)]
pub struct Sketch {
    pub instance: Instance,
    pub layout: Layout,
    pub routes: Vec<Vec<usize>>,
}

impl Sketch {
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

    pub fn site(&self, index: usize) -> Site {
        let problem = &self.instance.problem;
        Site {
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

    /// Makes a revision, and returns the one that takes it back.
    pub fn revise(&mut self, revision: &Revision) -> Revision {
        let Revision { index, removes, ref inserts, ref routes } = *revision;
        let reverse = Revision {
            index,
            removes: inserts.is_some(),
            inserts: removes.then(|| self.site(index)),
            routes: std::mem::replace(&mut self.routes, routes.clone()),
        };
        let (gone, site) = (index..index + usize::from(removes), inserts.as_ref());
        let Instance { problem, stop_names, coordinates, .. } = &mut self.instance;
        problem.distances = spliced(&problem.distances, revision);
        problem.stops.splice(gone.clone(), site.map(|site| site.stop));
        stop_names.splice(gone.clone(), site.map(|site| site.name.clone()));
        if let Coordinates::Plane(points) | Coordinates::Globe(points) = coordinates {
            points.splice(gone.clone(), site.map(|site| site.coordinate));
        }
        self.layout.points.splice(gone.clone(), site.map(|site| site.point));
        self.layout.estimated.splice(gone, site.map(|site| site.estimated));
        reverse
    }
}

/// The matrix with one row and column taken out, put in or both. Every other cell is copied.
fn spliced(distances: &Matrix, revision: &Revision) -> Matrix {
    let (index, site) = (revision.index, revision.inserts.as_ref());
    let (removed, inserted) = (usize::from(revision.removes), usize::from(site.is_some()));
    let former = |stop: usize| if stop < index { stop } else { stop + removed - inserted };
    Matrix::of_roads(distances.size() + inserted - removed, |from, to| match site {
        Some(site) if from == index => site.outward[to],
        Some(site) if to == index => site.inward[from],
        _ => distances.road(former(from), former(to)),
    })
}

/// Routes with the numbers that their customers have after a revision, and without a deleted one.
pub fn renumbered(routes: &[Vec<usize>], revision: &Revision) -> Vec<Vec<usize>> {
    let renumber = |&customer: &usize| match (revision.removes, revision.inserts.is_some()) {
        _ if customer < revision.index => Some(customer),
        (true, false) => (customer > revision.index).then(|| customer - 1),
        (false, true) => Some(customer + 1),
        _ => Some(customer),
    };
    routes.iter().map(|route| route.iter().filter_map(renumber).collect()).collect()
}
