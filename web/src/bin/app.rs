//! The page.

fn main() {
    greenroute_web::app::start();
}
