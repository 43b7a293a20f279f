//! The money that prices are in. It only names amounts: nothing is ever converted.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Codes with their symbols, and how large their prices tend to be against those in pounds: a round
/// number that sizes sliders, and is no exchange rate.
const KNOWN: [(&str, &str, f64); 18] = [
    ("GBP", "£", 1.0),
    ("EUR", "€", 2.0),
    ("USD", "$", 2.0),
    ("BRL", "R$", 5.0),
    ("JPY", "¥", 200.0),
    ("INR", "₹", 100.0),
    ("CNY", "CN¥", 10.0),
    ("CAD", "CA$", 2.0),
    ("AUD", "A$", 2.0),
    ("NZD", "NZ$", 2.0),
    ("MXN", "MX$", 20.0),
    ("KRW", "₩", 2000.0),
    ("NGN", "₦", 2000.0),
    ("TRY", "₺", 50.0),
    ("PHP", "₱", 100.0),
    ("THB", "฿", 50.0),
    ("ILS", "₪", 5.0),
    ("VND", "₫", 20_000.0),
];

/// An ISO 4217 code, such as BRL. Any three letters will do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Currency([u8; 3]);

impl Currency {
    pub const POUND: Self = Self(*b"GBP");
    pub const REAL: Self = Self(*b"BRL");

    pub fn code(&self) -> &str {
        str::from_utf8(&self.0).unwrap_or_default()
    }

    /// Such as "R$", or else the code.
    pub fn symbol(&self) -> &str {
        self.known().map_or(self.code(), |(_, symbol, _)| symbol)
    }

    /// Puts the symbol before some digits: "R$12.00", or "CHF 12.00".
    pub fn before(&self, digits: &str) -> String {
        let space = if self.known().is_some() { "" } else { "\u{a0}" };
        format!("{}{space}{digits}", self.symbol())
    }

    /// About how many times larger its prices are than those in pounds; 1 if that is not known.
    pub fn magnitude(&self) -> f64 {
        self.known().map_or(1.0, |(_, _, magnitude)| magnitude)
    }

    fn known(&self) -> Option<(&'static str, &'static str, f64)> {
        KNOWN.into_iter().find(|(code, ..)| *code == self.code())
    }
}

/// The paper's.
impl Default for Currency {
    fn default() -> Self {
        Self::POUND
    }
}

impl FromStr for Currency {
    type Err = &'static str;

    /// Reads a code in either case, or one of the symbols.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim().to_ascii_uppercase();
        let code =
            KNOWN.iter().find(|(_, symbol, _)| *symbol == text).map_or(&*text, |known| known.0);
        let letters = <[u8; 3]>::try_from(code.as_bytes()).ok();
        let letters = letters.filter(|letters| letters.iter().all(u8::is_ascii_alphabetic));
        letters.map(Self).ok_or("a currency is a code of three letters, such as EUR or BRL")
    }
}

impl TryFrom<String> for Currency {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

impl From<Currency> for String {
    fn from(currency: Currency) -> Self {
        currency.code().to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_currency_is_any_code_or_a_known_symbol() {
        let twelve = |text: &str| text.parse::<Currency>().map(|currency| currency.before("12"));
        for real in ["BRL", " brl ", "R$", "r$"] {
            assert_eq!(twelve(real).unwrap(), "R$12");
        }
        assert_eq!(twelve("€").unwrap(), "€12");
        assert_eq!(twelve("chf").unwrap(), "CHF\u{a0}12");
        for other in ["", "reais", "123", "<b>", "₽", "=A1"] {
            assert!(twelve(other).is_err(), "{other}");
        }
    }
}
