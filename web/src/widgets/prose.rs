//! Sentences whose quantities are never broken over two lines.

use yew::prelude::*;

const UNITS: [&str; 7] = ["h", "min", "s", "km", "km/h", "kg", "litres"];

pub fn prose(sentence: &str) -> Html {
    let phrase = |phrase: String| match phrase.contains(' ') {
        true => html! { <span class="unbroken">{phrase}</span> },
        false => phrase.into(),
    };
    let spaced = phrases(sentence).into_iter().flat_map(|words| [" ".into(), phrase(words)]);
    spaced.skip(1).collect()
}

/// The words, with each number joined to its unit and each hour to its minutes.
fn phrases(sentence: &str) -> Vec<String> {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let belong_together = |one: &&str, next: &&str| {
        let is_unit = UNITS.contains(&next.trim_end_matches(['.', ',', ':', ';']));
        (one.ends_with(is_digit) && is_unit) || (*one == "h" && next.starts_with(is_digit))
    };
    let words: Vec<&str> = sentence.split(' ').collect();
    words.chunk_by(belong_together).map(|words| words.join(" ")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quantity_is_one_phrase() {
        assert_eq!(
            phrases("route 4 is 6 h 07 min late at 75.5 km/h."),
            ["route", "4", "is", "6 h 07 min", "late", "at", "75.5 km/h."]
        );
    }
}
