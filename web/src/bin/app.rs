//! The page.

fn main() {
    greenroute_web::start();
}
