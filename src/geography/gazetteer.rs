//! British towns, and finding one by its name.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::{LonLat, records};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Town {
    pub name: &'static str,
    pub place: LonLat,
    /// Whether a lorry can get there from London without a ferry.
    pub on_mainland: bool,
}

/// The towns of the United Kingdom with 2,000 people or more, the most populous first.
pub fn towns() -> &'static [Town] {
    static TOWNS: LazyLock<Vec<Town>> =
        LazyLock::new(|| records(include_str!("data/towns.txt")).filter_map(parse).collect());
    &TOWNS
}

fn parse(record: &'static str) -> Option<Town> {
    let mut fields = record.split(';');
    let name = fields.next()?;
    let (latitude, longitude) = (fields.next()?.parse().ok()?, fields.next()?.parse().ok()?);
    Some(Town { name, place: [longitude, latitude], on_mainland: fields.next()? == "mainland" })
}

/// Every place that a name could mean, the most populous first.
pub fn places_named(name: &str) -> &'static [LonLat] {
    static INDEX: LazyLock<BTreeMap<String, Vec<LonLat>>> = LazyLock::new(|| {
        let mut index = BTreeMap::<String, Vec<LonLat>>::new();
        for town in towns() {
            index.entry(key(town.name)).or_default().push(town.place);
        }
        index
    });
    INDEX.get(&key(name)).map_or(&[], Vec::as_slice)
}

/// What the ways to write a name have in common. "Bexhill" and "Bexhill-on-Sea" share a key, but
/// so do the two Newcastles: distances then tell them apart, as they do any namesakes.
fn key(name: &str) -> String {
    name.to_lowercase()
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !matches!(*word, "royal" | "the"))
        .take_while(|word| !matches!(*word, "on" | "upon" | "by" | "under" | "spa" | "garden"))
        .map(|word| if word == "saint" { "st" } else { word })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_record_is_read() {
        assert_eq!(towns().len(), records(include_str!("data/towns.txt")).count());
        assert_eq!(towns()[0].name, "London");
    }

    #[test]
    fn spellings_of_a_name_find_the_same_town() {
        for (usual, other) in [
            ("St Albans", "SAINT_ALBANS"),
            ("Royal Leamington Spa", "Leamington"),
            ("Stoke-on-Trent", "stoke on trent"),
            ("King's Lynn", "Kings_Lynn"),
        ] {
            assert!(!places_named(usual).is_empty(), "{usual}");
            assert_eq!(places_named(usual), places_named(other));
        }
    }

    #[test]
    fn other_names_find_nothing() {
        for name in ["", "on", "Customer 7", "Leeds 2", "João Pessoa"] {
            assert!(places_named(name).is_empty(), "{name}");
        }
    }
}
