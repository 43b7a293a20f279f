//! The greenroute page and its worker.
