//! The JSON of saved work as text for a link or the browser's storage.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::stored::check_version;
use super::{Limits, OpenError};

/// Of the packing alone. The JSON inside has its own.
const VERSION: u64 = 1;
const COMPRESSION_LEVEL: u8 = 6;

/// `v1.` and the compressed JSON in letters that are safe in an address, unless that would pass
/// the limits. zlib's checksum is what tells a damaged link from another valid one.
pub fn pack(json: &[u8], limits: Limits) -> Option<String> {
    if json.len() > limits.bytes {
        return None;
    }
    let data = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(json, COMPRESSION_LEVEL));
    Some(format!("v{VERSION}.{data}")).filter(|text| text.len() <= limits.characters)
}

/// The version and the data, if the text begins as ours does. Other fragments are not our business.
pub fn split_link(text: &str) -> Option<(u64, &str)> {
    let numbered = text.strip_prefix('v')?;
    let (version, data) = numbered.split_once('.').unwrap_or((numbered, ""));
    Some((version.parse().ok()?, data))
}

/// The JSON that was packed.
pub fn unpack(text: &str, limits: Limits) -> Result<Vec<u8>, OpenError> {
    let (version, data) = split_link(text).ok_or(OpenError::Garbled)?;
    check_version(version, VERSION)?;
    if text.len() > limits.characters {
        return Err(OpenError::TooLarge);
    }
    // A link at the end of a sentence often takes the punctuation with it.
    let data = data.trim_end_matches(['.', ',', ')', ';']);
    let compressed = URL_SAFE_NO_PAD.decode(data).map_err(|_| OpenError::Garbled)?;
    decompress_to_vec_zlib_with_limit(&compressed, limits.bytes).map_err(|error| {
        match error.status {
            TINFLStatus::HasMoreOutput => OpenError::TooLarge,
            _ => OpenError::Garbled,
        }
    })
}
