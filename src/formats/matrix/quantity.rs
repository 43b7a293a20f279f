//! What a matrix measures: the words and units by which a file says so.

use crate::formats::error::ReadError;

/// Something that a matrix can measure.
pub struct Quantity {
    /// As in “the distance”.
    pub noun: &'static str,
    /// The member of a router's response that holds it, in the base unit.
    pub member: &'static str,
    /// Beginnings of the words for it.
    stems: &'static str,
    /// The words for each unit, and its size in the base unit.
    units: &'static [(&'static str, f64)],
    /// What a matrix may be mistaken for, and the words that give that away.
    mistaken_for: (&'static str, &'static str),
}

/// In metres.
pub const DISTANCE: Quantity = Quantity {
    noun: "distance",
    member: "distances",
    stems: "dist length mileage entfernung strecke mesafe uzakl 距离 里程",
    units: &[
        (
            "km kms kilometres kilometers kilometre kilometer kilomètres kilómetros quilômetros \
             quilómetros chilometri 公里 千米",
            1000.0,
        ),
        ("m metres meters metre meter mètres metros metri 米", 1.0),
        ("mi miles mile milhas millas meilen miglia 英里", 1609.344),
    ],
    mistaken_for: (
        "travel times",
        "time times duration durations min mins minutes sec secs seconds hours tempo tempos \
         duração minutos tiempo tiempos duración temps durée durées zeit zeiten fahrzeit \
         fahrzeiten dauer minuten tempi durata minuti süre dakika 时间 分钟",
    ),
};

/// In seconds.
pub const DURATION: Quantity = Quantity {
    noun: "duration",
    member: "durations",
    stems: "time dura duré duree dauer zeit fahrzeit tempo tiempo temps tempi süre 时间",
    units: &[
        ("s sec secs second seconds segundos secondes sekunden secondi saniye 秒", 1.0),
        ("min mins minute minutes minutos minuten minuti dakika dk 分钟", 60.0),
        ("h hr hrs hour hours horas heures stunden ore saat 小时", 3600.0),
    ],
    mistaken_for: (
        "distances",
        "distance distances dist length mileage km kms kilometres kilometers metres meters miles \
         distância distâncias distancia distancias entfernung entfernungen distanza mesafe 距离",
    ),
};

impl Quantity {
    /// The size of the unit that this word names.
    pub(super) fn unit(&self, word: &str) -> Option<f64> {
        self.units.iter().find(|(names, _)| is_among(word, names)).map(|&(_, size)| size)
    }

    /// The unit in a heading or a title. The likes of “m” count only as its last word.
    pub(super) fn unit_in(&self, caption: &str) -> Option<f64> {
        let words = words(caption);
        let is_clear =
            |word: &&String| word.len() > 2 || *word == "km" || words.last() == Some(word);
        words.iter().filter(is_clear).find_map(|word| self.unit(word))
    }

    /// Whether a heading or a title speaks of this quantity.
    pub fn is_named(&self, caption: &str) -> bool {
        let has_stem = |word: &String| self.stems.split(' ').any(|stem| word.starts_with(stem));
        words(caption).iter().any(has_stem) || self.unit_in(caption).is_some()
    }

    /// Whether the first caption that says what a matrix holds says that it is something else.
    pub(super) fn is_contradicted_by<'a>(&self, captions: impl Iterator<Item = &'a str>) -> bool {
        let mut before_named = captions.take_while(|caption| !self.is_named(caption));
        before_named.any(|it| words(it).iter().any(|word| is_among(word, self.mistaken_for.1)))
    }

    pub(super) fn wrong_kind(&self) -> ReadError {
        ReadError::new(format!("this holds {}, not {}", self.mistaken_for.0, self.member))
    }
}

/// Whether a word is in a list of words with spaces between them.
pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// The words of the likes of `Distance (km)`, `from_id` and `TargetID`, in lower case.
pub(super) fn words(caption: &str) -> Vec<String> {
    let (mut spaced, mut after_lower) = (String::new(), false);
    for character in caption.chars().take(200) {
        if after_lower && character.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(if character.is_alphanumeric() { character } else { ' ' });
        after_lower = character.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}
