//! From bytes, however they were saved, to text with plain line ends.

use super::error::ReadError;
use super::options::Note;

/// 100 MB.
pub const MAX_FILE_BYTES: usize = 100_000_000;

/// How far down a format's marks are looked for, which leaves room for a title.
pub(super) const HEAD_LINES: usize = 60;
const HEAD_CHARACTERS: usize = 50_000;

/// Refuses a file by its size, so that the caller need not load it first.
pub fn check_file_size(bytes: u64) -> Result<(), ReadError> {
    if bytes > MAX_FILE_BYTES as u64 {
        return Err(ReadError::new("the file is larger than the limit of 100 MB"));
    }
    Ok(())
}

pub(super) fn decode(bytes: &[u8]) -> Result<String, ReadError> {
    check_file_size(bytes.len() as u64)?;
    if let Some(message) = refusal(bytes) {
        return Err(ReadError::new(message));
    }
    // An editor may leave padding, or the end-of-file mark of DOS.
    let padding = ['\0', '\x1a'];
    let mut text = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0, ..] => tidy(utf16(bytes, u16::from_le_bytes)),
        [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255, ..] => tidy(utf16(bytes, u16::from_be_bytes)),
        _ => tidy(bytes.utf8_chunks().flat_map(|chunk| {
            chunk.valid().chars().chain(chunk.invalid().iter().map(|&byte| windows_1252(byte)))
        })),
    };
    text.truncate(text.trim_end_matches(|c: char| padding.contains(&c) || c.is_whitespace()).len());
    remove_fence(&mut text);
    if text.trim_start().is_empty() {
        return Err(ReadError::new("the file is empty"));
    }
    if text.contains('\0') {
        return Err(ReadError::new("this is not a text file"));
    }
    Ok(text)
}

/// The start of a text, short enough to be split in several ways at no cost.
pub(super) fn head_of(text: &str) -> &str {
    let end = text.char_indices().nth(HEAD_CHARACTERS).map_or(text.len(), |(end, _)| end);
    let blank = text.len() - text.trim_start().len();
    let lines = text[blank..].split_inclusive('\n').take(4 * HEAD_LINES);
    &text[..end.min(blank + lines.map(str::len).sum::<usize>())]
}

/// A file does not say which code page it is in, so the user should know of the guess.
pub(super) fn encoding_note(bytes: &[u8]) -> Option<Note> {
    let is_unicode = bytes.iter().take(4).any(|&byte| byte == 0)
        || bytes.starts_with(&[0xff, 0xfe])
        || bytes.starts_with(&[0xfe, 0xff])
        || str::from_utf8(bytes).is_ok();
    let text = "The file is not UTF-8, so its names are read as Windows-1252.";
    (!is_unicode).then(|| Note::new(None, text))
}

/// Text pasted from a chat or a wiki comes between lines of backticks. Line numbers are kept.
fn remove_fence(text: &mut String) {
    if text.trim_start().starts_with("```") && text.ends_with("\n```") {
        text.truncate(text.len() - "\n```".len());
        let start = text.len() - text.trim_start().len();
        let end = text[start..].find('\n').map_or(text.len(), |length| start + length);
        text.replace_range(start..end, "");
    }
}

/// What to say of the files that people most often open by mistake.
fn refusal(bytes: &[u8]) -> Option<&'static str> {
    Some(match bytes {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            "this is a workbook, and this build of greenroute reads none: save the sheet as CSV"
        }
        [0x1f, 0x8b, ..] => "this file is compressed: unpack it first",
        [b'%', b'P', b'D', b'F', ..] => "this is a PDF document, not a text file",
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "this is UTF-32: save it as UTF-8",
        _ => return None,
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> impl Iterator<Item = char> {
    char::decode_utf16(bytes.as_chunks().0.iter().map(move |&pair| unit(pair)))
        .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER))
}

/// It differs from Unicode in only 32 places. A library's decoder would bring the tables of every
/// other encoding into the page with it.
fn windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    FROM_0X80.chars().nth(usize::from(byte.wrapping_sub(0x80))).unwrap_or(char::from(byte))
}

/// Drops the invisible marks, and makes every line end a line feed.
fn tidy(characters: impl Iterator<Item = char>) -> String {
    let mut text = String::new();
    let mut returns = 0;
    for character in characters {
        match character {
            '\r' => returns += 1,
            // Converting a file's line ends twice leaves several returns before each line feed.
            '\n' => {
                text.push('\n');
                returns = 0;
            }
            '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' => {}
            _ => {
                text.extend(std::iter::repeat_n('\n', std::mem::take(&mut returns)));
                text.push(character);
            }
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_1252_agrees_with_the_encoding_standard() {
        for byte in 0..=255 {
            let bytes = [byte];
            let (expected, _) = encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes);
            assert_eq!(windows_1252(byte).to_string(), expected);
        }
    }

    #[test]
    fn every_kind_of_line_end_counts_once() {
        assert_eq!(decode(b"a\r\nb\rc\n\r\rd\r\r\ne\x1a").unwrap(), "a\nb\nc\n\n\nd\ne");
    }
}
