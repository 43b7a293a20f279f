//! The worker, in which the solver runs.

fn main() {
    greenroute_web::worker::serve();
}
