//! The worker, in which the solver runs.

fn main() {
    greenroute::internal::partition::limit_pivots();
    greenroute_web::serve();
}
