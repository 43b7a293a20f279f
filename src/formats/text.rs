//! From bytes, however they were saved, to text with plain line ends.

use encoding_rs::{Encoding, GBK, WINDOWS_1252, WINDOWS_1254};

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

/// The text of a file, in whichever encoding, without invisible marks or padding.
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
        _ => match code_page(bytes) {
            Some(page) if page != WINDOWS_1252 => {
                tidy(page.decode_without_bom_handling(bytes).0.chars())
            }
            // A file that several programs have added to may be partly UTF-8.
            _ => tidy(bytes.utf8_chunks().flat_map(|chunk| {
                let rest = WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
                chunk.valid().chars().chain(rest.chars().collect::<Vec<_>>())
            })),
        },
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
    let name = code_page(bytes)?.name().replace("windows", "Windows");
    Some(Note::new(None, format!("The file is not UTF-8, so its names are read as {name}.")))
}

/// What a spreadsheet saves CSV in for the languages of our vocabulary, unless the text is Unicode.
fn code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    let is_unicode = bytes.iter().take(4).any(|&byte| byte == 0)
        || bytes.starts_with(&[0xff, 0xfe])
        || bytes.starts_with(&[0xfe, 0xff])
        || str::from_utf8(bytes).is_ok();
    if is_unicode {
        return None;
    }
    // A Chinese character takes two bytes past ASCII, and a Western accented letter only one.
    let runs = || bytes.split(u8::is_ascii).filter(|run| !run.is_empty());
    let in_words = runs().filter(|run| run.len() >= 4 && str::from_utf8(run).is_err()).count();
    let has_any = |letters: &[u8]| bytes.iter().any(|byte| letters.contains(byte));
    Some(if in_words > runs().filter(|run| run.len() == 1).count() {
        GBK
    } else if has_any(b"\xd0\xdd\xde\xf0\xfd\xfe") && !has_any(b"\xe1\xe6\xed\xf3\xfa") {
        // Turkish has ğ, ı and ş where Icelandic has ð, ý and þ, and none of á, æ, í, ó and ú.
        WINDOWS_1254
    } else {
        WINDOWS_1252
    })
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
    fn every_kind_of_line_end_counts_once() {
        assert_eq!(decode(b"a\r\nb\rc\n\r\rd\r\r\ne\x1a").unwrap(), "a\nb\nc\n\n\nd\ne");
    }
}
