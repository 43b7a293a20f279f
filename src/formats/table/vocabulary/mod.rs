//! The words that tables use, and what each means. The words themselves are in the text files
//! beside this one, a language to a file; a table need not keep to one language.

mod spelling;

use std::collections::BTreeMap;
use std::sync::LazyLock;

pub(in crate::formats) use spelling::{fold, squash};

use crate::formats::columns::{Role, Unit};
use crate::formats::error::Variant;

const LANGUAGES: [&str; 9] = [
    include_str!("common.txt"),
    include_str!("english.txt"),
    include_str!("portuguese.txt"),
    include_str!("spanish.txt"),
    include_str!("french.txt"),
    include_str!("german.txt"),
    include_str!("italian.txt"),
    include_str!("turkish.txt"),
    include_str!("chinese.txt"),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Meaning {
    Name,
    Town,
    /// A customer or its place: a stop, a site, a shop.
    Customer,
    /// A customer, and nothing else.
    Client,
    Address,
    Id,
    Latitude,
    Longitude,
    X,
    Y,
    Coordinates,
    Load,
    /// A load that is a weight, even in “pallet weight”.
    Weight,
    /// A measure of load that is no weight, such as pallets or cubic metres.
    Count,
    /// A load, or else a sum of money.
    Amount,
    /// “Number of”, as opposed to the number that identifies.
    HowMany,
    Delivery,
    Start,
    End,
    Window,
    Time,
    Service,
    Duration,
    Capacity,
    Vehicle,
    Fleet,
    /// Of a cost that is paid once for each route.
    Fixed,
    /// Of a vehicle's weight when empty.
    Curb,
    Distance,
    Kind,
    Depot,
    /// What a depot may be called, but a customer too, such as a warehouse.
    Building,
    /// The word “unit”.
    UnitWord,
    Most,
    Least,
    In,
    /// A word that changes nothing in a heading.
    Filler,
    /// A constraint that greenroute does not model.
    Rule,
    Date,
    Weekday,
    PartOfDay,
    Money,
    /// Says that a date is bookkeeping, as “created” does.
    Record,
    Harmless,
    Total,
    NotACustomer,
    Cancelled,
    Yes,
    No,
    /// Stands for an empty cell.
    Nothing,
    Unlimited,
    Thousand,
    OClock,
    /// A letter that papers use, which counts only as a whole heading.
    Symbol(Role),
    Unit(Unit),
    /// Gives away another kind of routing problem.
    Variant(Variant),
}

/// What the text files call each meaning.
const MEANINGS: &[(&str, Meaning)] = {
    use Meaning as M;
    &[
        ("name", M::Name),
        ("town", M::Town),
        ("customer", M::Customer),
        ("client", M::Client),
        ("address", M::Address),
        ("id", M::Id),
        ("latitude", M::Latitude),
        ("longitude", M::Longitude),
        ("x", M::X),
        ("y", M::Y),
        ("coordinates", M::Coordinates),
        ("load", M::Load),
        ("weight", M::Weight),
        ("count", M::Count),
        ("amount", M::Amount),
        ("how-many", M::HowMany),
        ("fixed", M::Fixed),
        ("curb", M::Curb),
        ("distance", M::Distance),
        ("delivery", M::Delivery),
        ("start", M::Start),
        ("end", M::End),
        ("window", M::Window),
        ("time", M::Time),
        ("service", M::Service),
        ("duration", M::Duration),
        ("capacity", M::Capacity),
        ("vehicle", M::Vehicle),
        ("fleet", M::Fleet),
        ("kind", M::Kind),
        ("depot", M::Depot),
        ("building", M::Building),
        ("unit", M::UnitWord),
        ("most", M::Most),
        ("least", M::Least),
        ("in", M::In),
        ("filler", M::Filler),
        ("rule", M::Rule),
        ("date", M::Date),
        ("weekday", M::Weekday),
        ("part-of-day", M::PartOfDay),
        ("money", M::Money),
        ("record", M::Record),
        ("harmless", M::Harmless),
        ("total", M::Total),
        ("not-a-customer", M::NotACustomer),
        ("cancelled", M::Cancelled),
        ("yes", M::Yes),
        ("no", M::No),
        ("none", M::Nothing),
        ("unlimited", M::Unlimited),
        ("thousand", M::Thousand),
        ("o-clock", M::OClock),
        ("ready-symbol", M::Symbol(Role::Ready)),
        ("due-symbol", M::Symbol(Role::Due)),
        ("service-symbol", M::Symbol(Role::Service)),
        ("demand-symbol", M::Symbol(Role::Demand)),
        ("kg", M::Unit(Unit::KG)),
        ("half-kg", M::Unit(Unit::Mass(0.5))),
        ("quintals", M::Unit(Unit::Mass(100.0))),
        ("tonnes", M::Unit(Unit::TONNES)),
        ("grams", M::Unit(Unit::GRAMS)),
        ("pounds", M::Unit(Unit::POUNDS)),
        ("metres", M::Unit(Unit::METRES)),
        ("km", M::Unit(Unit::KM)),
        ("miles", M::Unit(Unit::MILES)),
        ("seconds", M::Unit(Unit::SECONDS)),
        ("minutes", M::Unit(Unit::MINUTES)),
        ("hours", M::Unit(Unit::HOURS)),
        ("days", M::Unit(Unit::DAYS)),
        ("hhmm", M::Unit(Unit::Hhmm)),
        ("mm-ss", M::Unit(Unit::MinutesSeconds)),
        ("unix", M::Unit(Unit::Unix)),
        ("degrees", M::Unit(Unit::Degrees)),
        ("pickup", M::Variant(Variant::PickupAndDelivery)),
        ("electric", M::Variant(Variant::Electric)),
        ("optional", M::Variant(Variant::OptionalCustomers)),
        ("release", M::Variant(Variant::ReleaseTimes)),
        ("periodic", M::Variant(Variant::Periodic)),
        ("skill", M::Variant(Variant::Skills)),
    ]
};

static DICTIONARY: LazyLock<BTreeMap<String, Vec<Meaning>>> = LazyLock::new(|| {
    let mut dictionary = BTreeMap::<_, Vec<_>>::new();
    for (name, words) in entries() {
        let meaning =
            MEANINGS.iter().find(|(known, _)| *known == name).map(|&(_, meaning)| meaning);
        for word in words.split_whitespace() {
            dictionary.entry(squash(word)).or_default().extend(meaning);
        }
    }
    dictionary
});

fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = LANGUAGES.iter().flat_map(|file| file.lines());
    lines.filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(": "))
}

/// A word or a phrase, folded. One that is not in the vocabulary has no meanings.
#[derive(Clone, Debug)]
pub(super) struct Word {
    pub text: String,
    pub meanings: &'static [Meaning],
}

impl Word {
    /// A whole cell, taken as one word.
    pub fn of(cell: &str) -> Self {
        Self::look_up(squash(cell))
    }

    fn look_up(text: String) -> Self {
        let singular = || text.strip_suffix('s').filter(|stem| stem.len() > 1);
        let found = DICTIONARY.get(&text).or_else(|| DICTIONARY.get(singular()?));
        Self { meanings: found.map_or(&[], Vec::as_slice), text }
    }

    pub fn means(&self, meaning: Meaning) -> bool {
        self.meanings.contains(&meaning)
    }

    pub fn means_any(&self, meanings: &[Meaning]) -> bool {
        meanings.iter().any(|&meaning| self.means(meaning))
    }

    pub fn is_known(&self) -> bool {
        !self.meanings.is_empty()
    }

    pub fn is_number(&self) -> bool {
        self.text.bytes().all(|byte| byte.is_ascii_digit())
    }

    pub fn units(&self) -> impl Iterator<Item = Unit> + use<> {
        self.meanings.iter().filter_map(|meaning| match meaning {
            Meaning::Unit(unit) => Some(*unit),
            _ => None,
        })
    }

    /// The unit that this word is in a column of that role: `m` is minutes in one and metres in
    /// another.
    pub fn unit_for(&self, role: Role) -> Option<Unit> {
        self.units().find(|unit| unit.suits(role))
    }

    pub fn variant(&self) -> Option<Variant> {
        self.meanings.iter().find_map(|meaning| match meaning {
            Meaning::Variant(variant) => Some(*variant),
            _ => None,
        })
    }
}

/// The words of a heading or a short line: `customerLat`, `janela_início` or `Zeitfenster bis`.
pub(super) fn words(text: &str) -> Vec<Word> {
    const LONGEST_PHRASE: usize = 4;
    let tokens = spelling::tokens(text);
    let (mut words, mut rest) = (Vec::new(), &tokens[..]);
    while let Some(first) = rest.first() {
        let phrase = |length| Some((length, Word::look_up(rest.get(..length)?.concat())));
        let known = (1..=LONGEST_PHRASE).rev().filter_map(phrase).find(|(_, word)| word.is_known());
        rest = &rest[known.as_ref().map_or(1, |(length, _)| *length)..];
        match known {
            Some((_, word)) => words.push(word),
            None => words.extend(parts_of_compound(first)),
        }
    }
    words
}

/// Splits the likes of `twstart` and `Lieferzeitfenster`. A word that cannot be split whole stays
/// unknown, but any long word inside it is given too.
fn parts_of_compound(token: &str) -> Vec<Word> {
    const LONGEST: usize = 40;
    let bounds: Vec<usize> = token.char_indices().map(|(at, _)| at).chain([token.len()]).collect();
    let unknown = Word { text: token.to_owned(), meanings: &[] };
    let end = bounds.len() - 1;
    if end > LONGEST || unknown.is_number() {
        return vec![unknown];
    }
    let part = |from: usize, to: usize| {
        let text = &token[bounds[from]..bounds[to]];
        // Nearly any word can be spelt with short ones.
        let may_be_part =
            text.len() > 2 || ["x", "y", "tw", "id", "no", "nr", "to", "kg"].contains(&text);
        Some(Word::look_up(text.to_owned())).filter(|word| may_be_part && word.is_known())
    };
    // The split of each prefix into the fewest words.
    let mut splits: Vec<Option<Vec<Word>>> = vec![Some(Vec::new())];
    for to in 1..=end {
        let extended = |from: usize| Some([splits[from].clone()?, vec![part(from, to)?]].concat());
        splits.push((0..to).filter_map(extended).min_by_key(Vec::len));
    }
    splits.pop().flatten().unwrap_or_else(|| {
        let spans = (0..end).flat_map(|from| (from + 1..=end).map(move |to| (from, to)));
        let inside = spans.filter(|&(from, to)| bounds[to] - bounds[from] >= 6);
        [unknown].into_iter().chain(inside.filter_map(|(from, to)| part(from, to))).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_of_the_vocabulary_has_a_meaning() {
        for (name, _) in entries() {
            assert!(MEANINGS.iter().any(|(known, _)| *known == name), "{name}");
        }
        assert!(!DICTIONARY.contains_key(""));
    }

    #[test]
    fn headings_fall_into_their_words() {
        let split = |text| words(text).into_iter().map(|word| word.text).collect::<Vec<_>>();
        assert_eq!(split("customerGPSLat"), ["customer", "gps", "lat"]);
        assert_eq!(split("Lieferzeitfenster"), ["liefer", "zeit", "fenster"]);
        assert_eq!(split("MÜŞTERİ adı"), ["musteri", "adi"]);
        assert_eq!(split("X坐标"), ["x", "坐标"]);
        assert_eq!(split("pick-up m³"), ["pickup", "m3"]);
    }
}
