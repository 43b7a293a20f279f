//! What a column may hold, going by its heading alone.

use super::vocabulary::{Meaning, Word, fold, words};
use crate::formats::columns::{Role, Unit};

/// A heading has a role if it has a word of each needed meaning, and no other words than the
/// allowed ones, fillers and a unit. So “deliver by” is a closing time, and “lunch from” is not an
/// opening time. Of two columns with one role, that with the earlier pattern is used.
const PATTERNS: &[(Role, &[Meaning], &[Meaning])] = {
    use Meaning::*;
    const OF_TIMES: &[Meaning] = &[Time, Window, Service, Date];
    const OF_LOADS: &[Meaning] = &[Load, Count, Amount, HowMany];
    const OF_VEHICLES: &[Meaning] = &[Vehicle, Fleet, Most, Load, Count];
    &[
        (Role::Coordinates, &[Latitude, Longitude], &[Coordinates]),
        (Role::Latitude, &[Latitude], &[Coordinates, Y, Town, Address]),
        (Role::Longitude, &[Longitude], &[Coordinates, X, Town, Address]),
        (Role::X, &[X], &[Coordinates]),
        (Role::Y, &[Y], &[Coordinates]),
        (Role::Coordinates, &[Coordinates], &[]),
        (Role::Capacity, &[Capacity], OF_VEHICLES),
        (Role::Capacity, &[Most, Load], OF_VEHICLES),
        (Role::Vehicles, &[Fleet], &[Id, HowMany, Most, Load, Count]),
        (Role::Vehicles, &[Vehicle, Count], &[Most]),
        (Role::Ready, &[Start], OF_TIMES),
        (Role::Due, &[End], OF_TIMES),
        (Role::Ready, &[Least, Window], OF_TIMES),
        (Role::Due, &[Most, Window], OF_TIMES),
        (Role::Service, &[Service], &[Time, Duration]),
        (Role::Service, &[Duration], &[Time]),
        (Role::Window, &[Window], &[Time, Service, Start, End]),
        (Role::Window, &[Time], &[Service, Start, End]),
        (Role::Window, &[Start], &[End]),
        (Role::Demand, &[Load], OF_LOADS),
        (Role::Demand, &[Count], OF_LOADS),
        (Role::Demand, &[Amount], &[]),
        (Role::Kind, &[Kind], &[Service]),
        (Role::Kind, &[Depot], &[]),
        (Role::Name, &[Name], &[Town]),
        (Role::Id, &[Id], &[Town, Count]),
        (Role::Name, &[Town], &[]),
        (Role::Name, &[Customer], &[]),
        (Role::Name, &[Address], &[]),
    ]
};

/// Words that any heading may have.
const FILLERS: [Meaning; 5] =
    [Meaning::Filler, Meaning::In, Meaning::Customer, Meaning::Delivery, Meaning::Thousand];

#[derive(Clone, Debug, Default)]
pub(super) struct Heading {
    words: Vec<Word>,
    /// What stands in brackets or after a slash, which is usually a unit.
    remark: Vec<Word>,
}

impl Heading {
    pub fn of(text: &str) -> Self {
        const LONGEST: usize = 200;
        // Most cells that are asked about are numbers.
        if text.len() > LONGEST || !(text == "#" || text.contains(char::is_alphabetic)) {
            return Self::default();
        }
        let is_bracket = |c: char| c == '[' || fold(c.encode_utf8(&mut [0; 4])) == "(";
        let (name, remark) = match text.split_once(is_bracket) {
            Some((name, remark)) if name.contains(char::is_alphabetic) => (name, remark),
            _ => (text, ""),
        };
        // Some programs make a comment of the header.
        let name = name.strip_prefix('#').filter(|rest| !rest.is_empty()).unwrap_or(name);
        let (mut name, mut remark) = (words(name), words(remark));
        // `Y (lat)` is a latitude.
        name.extend(
            remark.extract_if(.., |word| word.means_any(&[Meaning::Latitude, Meaning::Longitude])),
        );
        Self { words: name, remark }
    }

    fn all_words(&self) -> impl Iterator<Item = &Word> {
        self.words.iter().chain(&self.remark)
    }

    pub fn has(&self, meaning: Meaning) -> bool {
        self.all_words().any(|word| word.means(meaning))
    }

    pub fn has_any(&self, meanings: &[Meaning]) -> bool {
        meanings.iter().any(|&meaning| self.has(meaning))
    }

    pub fn find<T>(&self, what: impl Fn(&Word) -> Option<T>) -> Option<T> {
        self.all_words().find_map(what)
    }

    /// Whether every word is in the vocabulary.
    pub fn is_known(&self) -> bool {
        !self.words.is_empty() && self.words.iter().all(|word| word.is_known() || word.is_number())
    }

    /// Whether it has words, and each has one of these meanings.
    pub fn is_only(&self, meanings: &[Meaning]) -> bool {
        !self.words.is_empty() && self.words.iter().all(|word| word.means_any(meanings))
    }

    /// Whether the heading is just the letter that papers use for this role, as `e` or `l_i`.
    pub fn is_symbol_of(&self, role: Role) -> bool {
        let [first, rest @ ..] = &self.words[..] else { return false };
        first.means(Meaning::Symbol(role)) && rest.iter().all(|word| word.text == "i")
    }

    /// The roles that the heading allows, likeliest first, each with its rank among columns.
    pub fn roles(&self) -> impl Iterator<Item = (Role, usize)> {
        let by_pattern =
            PATTERNS.iter().enumerate().filter_map(|(rank, &(role, needed, allowed))| {
                self.matches(role, needed, allowed).then_some((role, 10 * rank + self.words.len()))
            });
        let is_weight =
            self.unit_in_name(Role::Demand).is_some() && self.matches(Role::Demand, &[], &[]);
        is_weight.then_some((Role::Demand, 0)).into_iter().chain(by_pattern)
    }

    pub fn may_be(&self, role: Role) -> bool {
        self.roles().any(|(possible, _)| possible == role)
    }

    fn matches(&self, role: Role, needed: &[Meaning], allowed: &[Meaning]) -> bool {
        // A prefix that we do not know still leaves a latitude a latitude.
        let is_place = [Role::Latitude, Role::Longitude].contains(&role);
        let is_allowed = |word: &Word| {
            word.means_any(needed)
                || word.means_any(allowed)
                || word.means_any(&FILLERS)
                || word.is_number()
                || word.unit_for(role).is_some()
                || (is_place && !word.is_known())
        };
        // A lone letter such as `l` is too little to go by.
        let has = |&meaning: &Meaning| {
            let says = |word: &Word| word.text.len() > 1 || meaning != Meaning::Count;
            self.words.iter().any(|word| word.means(meaning) && says(word))
        };
        // “No. of pallets” is a load, and “pallet no.” is not.
        let is_numbering =
            role == Role::Demand && self.words.iter().skip(1).any(|word| word.means(Meaning::Id));
        !is_numbering && needed.iter().all(has) && self.words.iter().all(is_allowed)
    }

    /// The unit that the heading names for this role, as in `service_min` or `Demand (1000 kg)`.
    pub fn unit(&self, role: Role) -> Option<Unit> {
        if role == Role::Coordinates {
            return self.find(|word| match () {
                () if word.means(Meaning::Latitude) => Some(Unit::LatitudeFirst),
                () if word.means(Meaning::Longitude) => Some(Unit::LongitudeFirst),
                () => None,
            });
        }
        self.unit_among(&self.remark, role).or_else(|| self.unit_in_name(role))
    }

    fn unit_in_name(&self, role: Role) -> Option<Unit> {
        // A lone `s` or `t` is a symbol, and in `tw_min`, “min” is what makes it an opening time.
        let is_symbol = matches!(&self.words[..], [only] if only.text.len() == 1);
        let is_least = role == Role::Ready && !self.has(Meaning::Start);
        self.unit_among(&self.words, role).filter(|_| !is_symbol && !is_least)
    }

    fn unit_among(&self, words: &[Word], role: Role) -> Option<Unit> {
        let unit = words.iter().rev().find_map(|word| word.unit_for(role))?;
        let factor = |word: &Word| match word.text.as_str() {
            _ if word.means(Meaning::Thousand) || word.text == "000" => Some(1000.0),
            "100" => Some(100.0),
            "1000" => Some(1000.0),
            "10" => Some(10.0),
            _ => None,
        };
        Some(match (unit, self.find(factor)) {
            (Unit::Mass(size), Some(factor)) => Unit::Mass(size * factor),
            (Unit::Time(size), Some(factor)) => Unit::Time(size * factor),
            (Unit::Length(size), Some(factor)) => Unit::Length(size * factor),
            _ => unit,
        })
    }

    /// Whether something in brackets may be a unit, but is none that we know for this role.
    pub fn has_strange_unit(&self, role: Role) -> bool {
        use Meaning::*;
        let is_plain = |word: &Word| {
            word.means_any(&FILLERS[..4])
                || word.means_any(&[Count, Load, Time, Start, End, Window, Service, Vehicle])
                || word.means_any(&[Symbol(role), Most, UnitWord, Date])
                || word.unit_for(role).is_some()
        };
        let is_factor = |word: &Word| word.is_number() || word.means_any(&[Thousand, X]);
        let has_unit = self.unit(role).is_some();
        let is_strange = |word: &Word| !(is_plain(word) || (has_unit && is_factor(word)));
        let is_scaled = !has_unit && self.has(Thousand);
        is_scaled || self.remark.iter().any(is_strange)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_role(role: Role, headings: &str) {
        for heading in headings.split('|') {
            assert!(Heading::of(heading).may_be(role), "{heading} is no {role:?}");
        }
    }

    #[test]
    fn headings_are_known_in_eight_languages() {
        assert_role(
            Role::Latitude,
            "LAT|shipLat|Latitud|Breitengrad|latitudine|Enlem|纬度|gps_lat",
        );
        assert_role(Role::Demand, "order_weight_kg|Qtde|Cantidad|Quantité|Liefermenge|domanda");
        assert_role(Role::Demand, "Talep Miktarı|需求量/t|gross kg|qty to deliver|no of pallets");
        assert_role(Role::Ready, "available from|janela_início|Hora de apertura|Heure de début");
        assert_role(Role::Ready, "Zeitfenster von|orario apertura|En Erken Zaman|左时间窗|tw_min");
        assert_role(Role::Due, "deliver by|latestStartTime|hora de cierre|au plus tard|DUE DATE");
        assert_role(Role::Due, "spätestens|fine finestra|Bitiş Saati|最晚到达时间|TWMAX");
        assert_role(Role::Service, "tempo_servico_min|durée de service|Entladezeit|Servis Süresi");
    }

    #[test]
    fn a_word_that_we_do_not_model_spoils_a_role() {
        for heading in [
            "lunch from",
            "lorry size",
            "pallet bay",
            "returns (kg)",
            "driver name",
            "pickup_lat",
            "max speed",
        ] {
            assert_eq!(Heading::of(heading).roles().next(), None, "{heading}");
        }
    }

    #[test]
    fn units_are_read_with_their_factors() {
        let unit = |heading, role| Heading::of(heading).unit(role);
        for heading in ["demand (1000 kg)", "demand ('000 kg)", "peso em toneladas", "需求量（吨）"]
        {
            assert_eq!(unit(heading, Role::Demand), Some(Unit::TONNES), "{heading}");
        }
        assert_eq!(unit("service (mm:ss)", Role::Service), Some(Unit::MinutesSeconds));
        assert_eq!(unit("s", Role::Service), None);
        assert_eq!(unit("tw_min", Role::Ready), None);
        assert_eq!(unit("tw_start_min", Role::Ready), Some(Unit::MINUTES));
    }
}
