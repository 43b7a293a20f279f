//! Numbers as people write them: `1234.5`, `1234,5`, `1,234.5`, `1.234,5` or `1 234,5`.

use serde::{Deserialize, Serialize};

use super::error::{Question, ReadError, quoted};

/// What stands before a number's decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum DecimalMark {
    Point,
    Comma,
}

/// How one file writes its numbers. Only the likes of `1,234` and `1.234` depend on it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Notation {
    /// `None` if the file does not show which.
    pub mark: Option<DecimalMark>,
}

impl Notation {
    pub const POINT: Self = Self { mark: Some(DecimalMark::Point) };

    /// Learns the decimal mark from the words that can be read only one way. If there are none,
    /// a point is taken for one, unless commas appear or are to be expected.
    pub fn learn<'a>(words: impl Iterator<Item = &'a str>, mut expect_commas: bool) -> Self {
        let (mut points, mut commas) = (false, false);
        for word in words.filter(|word| word.contains(['.', ','])) {
            match readings(word) {
                (Some(_), None) => points = true,
                (None, Some(_)) => commas = true,
                (Some(_), Some(_)) => expect_commas |= word.contains(','),
                (None, None) => {}
            }
        }
        let mark = match (points, commas) {
            (false, true) => Some(DecimalMark::Comma),
            (true, false) => Some(DecimalMark::Point),
            (false, false) if !expect_commas => Some(DecimalMark::Point),
            _ => None,
        };
        Self { mark }
    }

    /// Reads a finite number. `what` names it in an error.
    pub fn parse(self, word: &str, what: &str) -> Result<f64, ReadError> {
        if (self.mark == Some(DecimalMark::Point) || !word.contains('.'))
            && let Some(number) = finite(word)
        {
            return Ok(number);
        }
        match (readings(word), self.mark) {
            ((Some(number), None) | (None, Some(number)), _)
            | ((Some(number), _), Some(DecimalMark::Point))
            | ((_, Some(number)), Some(DecimalMark::Comma)) => Ok(number),
            ((Some(one), Some(other)), None) if one == other => Ok(one),
            ((Some(one), Some(other)), None) => Err(ReadError::new(format!(
                "{what} {} is ambiguous: it is {one} if the decimal mark is a point, and {other} \
                 if it is a comma",
                quoted(word)
            ))
            .asking(Question::DecimalMark { example: word.to_owned() })),
            ((None, None), _) if word.is_empty() => {
                Err(ReadError::new(format!("{what} is missing")))
            }
            ((None, None), _) => {
                Err(ReadError::new(format!("{what} is {}, which is not a number", quoted(word))))
            }
        }
    }
}

pub(super) fn is_number(word: &str) -> bool {
    readings(word) != (None, None)
}

/// What a word is if the decimal mark is a point, and what if it is a comma.
fn readings(word: &str) -> (Option<f64>, Option<f64>) {
    (reading(word, '.', ','), reading(word, ',', '.'))
}

/// Reads a number whose digits before the mark may be grouped in threes.
pub(super) fn reading(word: &str, mark: char, separator: char) -> Option<f64> {
    let (sign, digits) = match word.strip_prefix(['-', '−', '–']) {
        Some(digits) => ("-", digits),
        None => ("", word),
    };
    let (whole, fraction) = match digits.split_once(mark) {
        Some((whole, fraction)) => (whole, format!(".{fraction}")),
        None => (digits, String::new()),
    };
    let separates = |c: char| c == separator || c.is_whitespace() || ['\'', '’'].contains(&c);
    if let Some((first, rest)) = whole.split_once(separates) {
        let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
        let is_group = |group: &str| group.len() == 3 && group.bytes().all(|b| b.is_ascii_digit());
        if !leads || !rest.split(separates).all(is_group) {
            return None;
        }
    }
    finite(&format!("{sign}{}{fraction}", whole.replace(separates, "")))
}

fn finite(word: &str) -> Option<f64> {
    word.parse().ok().filter(|number: &f64| number.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    const UNKNOWN: Notation = Notation { mark: None };

    #[test]
    fn numbers_with_one_reading_need_no_decimal_mark() {
        for word in ["1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5", "1'234.5", "1,2345e3"] {
            assert_eq!(UNKNOWN.parse(word, "it"), Ok(1234.5), "{word}");
        }
        assert_eq!(UNKNOWN.parse("−0,125", "it"), Ok(-0.125));
        assert_eq!(UNKNOWN.parse("1.234.567", "it"), Ok(1_234_567.0));
    }

    #[test]
    fn other_words_are_not_numbers() {
        for word in ["", "NaN", "inf", "1e999", "1,2,3", "12 5", "--1", "1.2.3", "5kg"] {
            assert!(!is_number(word), "{word}");
        }
    }

    #[test]
    fn an_ambiguous_number_follows_the_rest_of_its_file() {
        let read =
            |other| Notation::learn(["1,250", other].into_iter(), false).parse("1,250", "it");
        assert_eq!(read("2,5"), Ok(1.25));
        assert_eq!(read("2.5"), Ok(1250.0));
        let question = Question::DecimalMark { example: "1,250".to_owned() };
        assert_eq!(read("25").unwrap_err().questions, [question]);
    }
}
