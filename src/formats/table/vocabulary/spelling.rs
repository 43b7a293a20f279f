//! Takes the case, the accents and the punctuation off a word.

/// Letters, and what they are compared as. Combining accents are dropped.
const PLAIN: [(&str, &str); 17] = [
    ("àáâãäåą", "a"),
    ("çćč", "c"),
    ("èéêëę", "e"),
    ("ğ", "g"),
    ("ìíîïı", "i"),
    ("ñń", "n"),
    ("òóôõöøº°", "o"),
    ("şśš", "s"),
    ("ùúûü", "u"),
    ("ýÿ", "y"),
    ("ß", "ss"),
    ("œ", "oe"),
    ("³", "3"),
    ("（【", "("),
    ("）】", ")"),
    ("：", ":"),
    ("，", ","),
];

/// Signs that count as words.
const SIGNS: &str = "#£$€¥₺✓";

/// In lower case and without accents.
pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for letter in text.chars().flat_map(char::to_lowercase) {
        let plain = || PLAIN.iter().find(|(letters, _)| letters.contains(letter));
        match letter {
            '\0'..='\x7f' => folded.push(letter),
            _ if is_accent(letter) => {}
            _ => {
                folded.push_str(plain().map_or(letter.encode_utf8(&mut [0; 4]), |(_, plain)| plain))
            }
        }
    }
    folded
}

/// Folded, and without spaces or punctuation.
pub fn squash(text: &str) -> String {
    fold(text).replace(|c: char| !c.is_alphanumeric() && !SIGNS.contains(c), "")
}

fn is_accent(character: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&character)
}

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Upper,
    Lower,
    /// A letter of a script that has no case.
    Caseless,
    Digit,
    Sign,
    Gap,
}

impl Class {
    fn of(character: char) -> Self {
        match character {
            c if c.is_uppercase() => Self::Upper,
            c if c.is_lowercase() || is_accent(c) || c == '°' => Self::Lower,
            c if c.is_alphabetic() => Self::Caseless,
            c if c.is_numeric() => Self::Digit,
            c if SIGNS.contains(c) => Self::Sign,
            _ => Self::Gap,
        }
    }
}

/// Splits at punctuation, where letters meet digits, and at the humps of camelCase.
pub fn tokens(text: &str) -> Vec<String> {
    use Class::{Gap, Lower, Upper};
    let characters: Vec<(char, Class)> = text.chars().map(|c| (c, Class::of(c))).collect();
    let mut tokens: Vec<String> = Vec::new();
    let mut before = Gap;
    for (at, &(character, class)) in characters.iter().enumerate() {
        let after = characters.get(at + 1).map_or(Gap, |&(_, class)| class);
        let goes_on = match (before, class) {
            (Upper, Upper) => after != Lower,
            (Upper, Lower) => true,
            _ => before == class,
        };
        match tokens.last_mut() {
            _ if class == Gap => {}
            Some(token) if goes_on => token.push(character),
            _ => tokens.push(character.into()),
        }
        before = class;
    }
    tokens.iter().map(|token| fold(token)).collect()
}
