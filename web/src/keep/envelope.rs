//! The stored format as the bytes of a file, and as text for a link or the browser's storage.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use greenroute::internal::model::{Instance, Metric};
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::Deserialize;

use super::error::Unreadable;
use super::limits::Limits;
use super::snapshot::Snapshot;
use super::stored::{FORMAT, Stored, VERSION};

const COMPRESSION_LEVEL: u8 = 6;

/// Enough of a file to tell whether this release can read the rest.
#[derive(Deserialize)]
struct Header {
    version: u64,
}

pub fn to_file(snapshot: &Snapshot) -> Vec<u8> {
    serde_json::to_vec(&Stored::of(snapshot)).expect("every key of the format is text")
}

/// Whether a file claims to be saved work. Its first field says so even if the rest is lost.
pub fn is_saved_file(bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(100)]);
    start.split_whitespace().collect::<String>().contains(&format!(r#""format":"{FORMAT}""#))
}

pub fn from_file(bytes: &[u8], limits: Limits) -> Result<Snapshot, Unreadable> {
    let json = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let header: Header = serde_json::from_slice(json).map_err(|_| Unreadable::Garbled)?;
    check_version(header.version)?;
    serde_json::from_slice::<Stored>(json).map_err(Unreadable::invalid)?.open(limits)
}

/// `v1.` and the compressed file in letters that are safe in an address, unless that would pass
/// the limits that reading it keeps.
pub fn to_text(snapshot: &Snapshot, limits: Limits) -> Option<String> {
    let pinned = snapshot.notebook.pin.iter().map(|pin| &pin.instance);
    if !pinned.chain([&snapshot.instance]).all(|instance| may_fit(instance, limits)) {
        return None;
    }
    let json = Some(to_file(snapshot)).filter(|json| json.len() <= limits.bytes)?;
    Some(pack(&json)).filter(|text| text.len() <= limits.characters)
}

/// Spares the writing of millions of numbers that are sure to be too many.
fn may_fit(instance: &Instance, limits: Limits) -> bool {
    let numbers =
        if instance.metric == Metric::Given { instance.problem.stops.len().pow(2) } else { 0 };
    instance.problem.customer_count() <= limits.customers && numbers <= limits.bytes / 4
}

/// zlib's checksum is what tells a damaged link from another valid one.
pub fn pack(json: &[u8]) -> String {
    format!("v{VERSION}.{}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(json, COMPRESSION_LEVEL)))
}

/// The version and the data, if the text begins as ours does. Other fragments are not our business.
pub fn split_text(text: &str) -> Option<(u64, &str)> {
    let numbered = text.strip_prefix('v')?;
    let (version, data) = numbered.split_once('.').unwrap_or((numbered, ""));
    Some((version.parse().ok()?, data))
}

pub fn from_text(text: &str, limits: Limits) -> Result<Snapshot, Unreadable> {
    let (version, data) = split_text(text).ok_or(Unreadable::Garbled)?;
    check_version(version)?;
    if text.len() > limits.characters {
        return Err(Unreadable::TooLarge);
    }
    // A link at the end of a sentence often takes the punctuation with it.
    let data = data.trim_end_matches(['.', ',', ')', ';']);
    let compressed = URL_SAFE_NO_PAD.decode(data).map_err(|_| Unreadable::Garbled)?;
    match decompress_to_vec_zlib_with_limit(&compressed, limits.bytes) {
        Ok(json) => from_file(&json, limits),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(Unreadable::TooLarge),
        Err(_) => Err(Unreadable::Garbled),
    }
}

fn check_version(version: u64) -> Result<(), Unreadable> {
    match version {
        0 => Err(Unreadable::Garbled),
        VERSION => Ok(()),
        newer => Err(Unreadable::Newer(newer)),
    }
}
