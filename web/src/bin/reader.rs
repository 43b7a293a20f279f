//! The worker that reads files. It is loaded when the first one is opened.

fn main() {
    greenroute_web::serve_reader();
}
