//! The browser's storage, which may be blocked or full.

use gloo_utils::window;
use web_sys::Storage;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StorageError {
    #[error("this browser blocks the page’s storage")]
    Blocked,
    #[error("this browser’s storage is full")]
    Full,
    #[error("this instance is too large for the browser’s storage")]
    TooLarge,
}

/// Each tab keeps its own work, so that two tabs do not trade it when they reload. The work that
/// was touched last also outlasts its tab, for the next visit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StorageArea {
    Tab,
    Browser,
}

impl StorageArea {
    fn open(self) -> Option<(Storage, String)> {
        let window = window();
        let storage = match self {
            Self::Tab => window.session_storage(),
            Self::Browser => window.local_storage(),
        };
        // Copies of the page under one host share its storage.
        let path = window.location().pathname().ok()?;
        Some((storage.ok()??, format!("greenroute:{}", path.trim_end_matches("index.html"))))
    }

    fn write(self, text: Option<&str>) -> Result<(), StorageError> {
        let (storage, key) = self.open().ok_or(StorageError::Blocked)?;
        let written = match text {
            Some(text) => storage.set_item(&key, text).map_err(|_| StorageError::Full),
            None => Err(StorageError::TooLarge),
        };
        // Older work must not come back as if it were the latest.
        written.inspect_err(|_| drop(storage.remove_item(&key)))
    }
}

pub fn load() -> Option<(StorageArea, String)> {
    [StorageArea::Tab, StorageArea::Browser].into_iter().find_map(|area| {
        let (storage, key) = area.open()?;
        Some((area, storage.get_item(&key).ok()??))
    })
}

/// `None` stands for work that is too large. A failure of either area is worth telling.
pub fn store(text: Option<&str>) -> Result<(), StorageError> {
    let [tab, browser] = [StorageArea::Tab, StorageArea::Browser].map(|area| area.write(text));
    tab.and(browser)
}

fn recent_area() -> Option<(Storage, String)> {
    StorageArea::Browser.open().map(|(storage, key)| (storage, format!("{key}#recent")))
}

/// The list of recent work, which all tabs share.
pub fn load_recent() -> Option<String> {
    recent_area().and_then(|(storage, key)| storage.get_item(&key).ok()?)
}

/// Says whether there was room.
pub fn store_recent(json: &str) -> bool {
    recent_area().is_some_and(|(storage, key)| storage.set_item(&key, json).is_ok())
}
