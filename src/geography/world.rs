//! Shores, borders and the larger towns of the whole world.
//!
//! The file is as large as the rest of the page, which therefore fetches it only for a map that
//! needs it. Every other program has it built in.

use std::sync::OnceLock;

use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;

use super::{LonLat, records, walk};

/// Several times what the file unpacks to.
const MAX_BYTES: usize = 20_000_000;

static WORLD: OnceLock<World> = OnceLock::new();

/// A line that crosses the date line runs on past 180°.
#[derive(Debug, Default)]
pub struct World {
    /// Closed rings. That of an inland sea runs the other way round.
    pub(super) shores: Vec<Vec<LonLat>>,
    pub(super) borders: Vec<Vec<LonLat>>,
    /// Natural Earth's populated places, the most populous first.
    pub(super) towns: Vec<(String, LonLat)>,
}

impl World {
    /// `None` in a browser, until [`World::load`] has been called.
    pub fn get() -> Option<&'static Self> {
        #[cfg(not(target_family = "wasm"))]
        Self::load(include_bytes!("data/world.zlib"));
        WORLD.get()
    }

    /// Takes the bytes of `data/world.zlib`, and says whether the world can now be drawn.
    pub fn load(file: &[u8]) -> bool {
        WORLD.get().or_else(|| Self::read(file).map(|world| WORLD.get_or_init(|| world))).is_some()
    }

    fn read(file: &[u8]) -> Option<Self> {
        let text = decompress_to_vec_zlib_with_limit(file, MAX_BYTES).ok()?;
        let mut world = Self::default();
        for record in records(str::from_utf8(&text).ok()?) {
            match record.split_once(' ')? {
                ("shore", steps) => world.shores.push(walk(steps)),
                ("border", steps) => world.borders.push(walk(steps)),
                ("town", town) => {
                    let (name, steps) = town.rsplit_once(';')?;
                    world.towns.push((name.to_owned(), *walk(steps).first()?));
                }
                _ => return None,
            }
        }
        Some(world)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_download_that_is_cut_short_or_is_an_error_page_is_refused() {
        let file = include_bytes!("data/world.zlib");
        assert!(World::read(&file[..file.len() / 2]).is_none());
        assert!(World::read(b"<!doctype html><h1>Not found</h1>").is_none());
    }
}
