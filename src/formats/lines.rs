//! The lines and words of the benchmark formats, which are numbers with space between them.

use super::error::{ReadError, quoted};
use super::number::{DecimalMark, Notation, is_number};
use crate::model::MAX_CUSTOMERS;

/// The lines that hold something: neither blank nor a `#` comment.
#[derive(Clone)]
pub(super) struct Lines<'a> {
    rest: std::str::Lines<'a>,
    /// The last line taken, or an empty one before the first.
    last: Line<'a>,
}

/// One line, trimmed, which knows how its file separates words and writes numbers.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// Counted from 1.
    pub number: usize,
    pub text: &'a str,
    notation: Notation,
    /// Whether commas separate words, as when a spreadsheet has saved the file as CSV.
    comma_separated: bool,
}

impl<'a> Lines<'a> {
    pub fn of(text: &'a str, mark: Option<DecimalMark>) -> Self {
        let start = Line { number: 0, text: "", notation: Notation::POINT, comma_separated: false };
        let mut lines = Self { rest: text.lines(), last: start };
        if text.contains(',') {
            let data =
                lines.clone().filter(|line| line.text.starts_with(|c: char| c.is_ascii_digit()));
            let is_csv = |line: Line| line.words().count() == 1 && !is_number(line.text);
            lines.last.comma_separated =
                data.clone().any(|line| line.text.matches(',').count() >= 2 && is_csv(line));
            if !lines.last.comma_separated && data.clone().any(|line| line.text.contains(',')) {
                lines.last.notation = Notation::learn(data.flat_map(|line| line.words()), false);
            }
        }
        lines.last.notation.mark = mark.or(lines.last.notation.mark);
        lines
    }

    pub fn peek(&self) -> Option<Line<'a>> {
        self.clone().next()
    }

    pub fn next_if(&mut self, wanted: impl Fn(&Line) -> bool) -> Option<Line<'a>> {
        self.peek().filter(wanted).and_then(|_| self.next())
    }

    /// Passes any title, to the first line that holds only numbers.
    pub fn skip_title(&mut self) {
        while self.next_if(|line| !line.is_numeric()).is_some() {}
    }

    /// The next line, which must be there to give `what`.
    pub fn require(&mut self, what: &str) -> Result<Line<'a>, ReadError> {
        self.next().ok_or_else(|| self.last.error(format!("the file ends here, before {what}")))
    }

    /// Checks that nothing follows the last of the customers that the file announced.
    pub fn require_end(&mut self, customers: usize) -> Result<(), ReadError> {
        match self.find(|line| !line.text.eq_ignore_ascii_case("EOF")) {
            Some(line) => Err(line.error(format!(
                "the file announces {customers} customers, but goes on after the last of them"
            ))),
            None => Ok(()),
        }
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        let mut line = self.last;
        loop {
            line.number += 1;
            line.text = self.rest.next()?.trim_matches(|c| line.separates(c));
            if !line.text.is_empty() && !line.text.starts_with('#') {
                self.last = line;
                return Some(line);
            }
        }
    }
}

impl<'a> Line<'a> {
    fn separates(&self, character: char) -> bool {
        character.is_whitespace()
            || matches!(character, ';' | '"')
            || (character == ',' && self.comma_separated)
    }

    pub fn words(&self) -> impl DoubleEndedIterator<Item = &'a str> + Clone + use<'a> {
        let line = *self;
        self.text.split(move |c| line.separates(c)).filter(|word| !word.is_empty())
    }

    /// The same line with only this part of its text.
    pub fn part(&self, text: &'a str) -> Self {
        Self { text: text.trim_matches(|c| self.separates(c)), ..*self }
    }

    pub fn is_numeric(&self) -> bool {
        self.words().all(is_number)
    }

    pub fn error(&self, message: impl Into<String>) -> ReadError {
        ReadError::at(self.number, message)
    }

    /// Reads one of this line's words. `what` names it in an error.
    pub fn parse(&self, word: &str, what: &str) -> Result<f64, ReadError> {
        self.notation.parse(word, what).map_err(|error| error.on_line(self.number))
    }

    /// Reads a line that holds just these numbers.
    pub fn numbers<const N: usize>(&self, names: [&str; N]) -> Result<[f64; N], ReadError> {
        let found = self.words().count();
        if found != N {
            let (wanted, values) = (names.join(", "), if found == 1 { "value" } else { "values" });
            return Err(self.error(format!(
                "expected {wanted}, but found {found} {values}: {}",
                quoted(self.text)
            )));
        }
        let mut numbers = [0.0; N];
        for ((number, word), what) in numbers.iter_mut().zip(self.words()).zip(names) {
            *number = self.parse(word, what)?;
        }
        Ok(numbers)
    }

    /// Takes a number as a whole one, 0 or more.
    pub fn whole(&self, number: f64, what: &str) -> Result<u64, ReadError> {
        if number < 0.0 || number.fract() != 0.0 {
            return Err(self.error(format!("{what} is {number}, but must be a whole number")));
        }
        Ok(number as u64)
    }

    /// Takes a number as a count.
    pub fn count(&self, number: f64, what: &str) -> Result<usize, ReadError> {
        Ok(usize::try_from(self.whole(number, what)?).unwrap_or(usize::MAX))
    }

    /// Takes a number as a count of customers, before anything is allocated for them.
    pub fn customer_count(&self, number: f64) -> Result<usize, ReadError> {
        match self.count(number, "the number of customers")? {
            0 => Err(self.error("there is no customer to serve")),
            count if count > MAX_CUSTOMERS => Err(ReadError::too_many_customers(self.number)),
            count => Ok(count),
        }
    }
}
