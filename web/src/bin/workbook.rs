//! The worker that unpacks workbooks. It is loaded when the first one is opened.

fn main() {
    greenroute_web::serve_workbooks();
}
