//! From bytes to text with `\n` for every line end.

use std::borrow::Cow;

use super::source::Notes;
use crate::{Error, Result};

/// Windows-1252 from 0x80 to 0x9F. Its other bytes are their own code points.
const WINDOWS_1252: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";

/// How the code units of a text are stored.
#[derive(Clone, Copy)]
pub struct Encoding {
    /// Bytes in a code unit: 1, 2 or 4.
    pub width: usize,
    big_endian: bool,
    /// Bytes in the byte-order mark.
    pub mark: usize,
}

impl Encoding {
    /// Goes by the byte-order mark, or else by the zero bytes of a first character in ASCII.
    pub fn detect(start: &[u8]) -> Self {
        let (width, big_endian, mark) = match start {
            [0xef, 0xbb, 0xbf, ..] => (1, false, 3),
            [0xff, 0xfe, 0, 0, ..] => (4, false, 4),
            [0, 0, 0xfe, 0xff, ..] => (4, true, 4),
            [0xff, 0xfe, ..] => (2, false, 2),
            [0xfe, 0xff, ..] => (2, true, 2),
            [1..=255, 0, 0, 0, ..] => (4, false, 0),
            [0, 0, 0, 1..=255, ..] => (4, true, 0),
            [1..=255, 0, ..] => (2, false, 0),
            [0, 1..=255, ..] => (2, true, 0),
            _ => (1, false, 0),
        };
        Self { width, big_endian, mark }
    }

    /// The value of one code unit.
    pub fn unit(self, bytes: &[u8]) -> u32 {
        let join = |high, &byte| high << 8 | u32::from(byte);
        if self.big_endian { bytes.iter().fold(0, join) } else { bytes.iter().rev().fold(0, join) }
    }

    /// Decodes bytes that follow the mark. Bytes that are not UTF-8 are taken for Windows-1252.
    pub fn decode(self, bytes: &[u8]) -> Result<Cow<'_, str>> {
        if self.width == 1 {
            return Ok(str::from_utf8(bytes).map_or_else(|_| legacy(bytes), Cow::from));
        }
        let units = bytes.chunks_exact(self.width).map(|unit| self.unit(unit));
        let text: Option<String> = match self.width {
            2 => char::decode_utf16(units.map(|unit| unit as u16)).map(|c| c.ok()).collect(),
            _ => units.map(char::from_u32).collect(),
        };
        let text = text.filter(|_| bytes.len().is_multiple_of(self.width));
        let damaged = || format!("the input starts as UTF-{}, but is not such text", 8 * self.width);
        text.map(Cow::from).ok_or_else(|| Error::input(damaged()))
    }
}

fn legacy(bytes: &[u8]) -> Cow<'static, str> {
    let special: Vec<char> = WINDOWS_1252.chars().collect();
    let decode = |&byte: &u8| match byte {
        0x80..0xa0 => special[usize::from(byte - 0x80)],
        _ => char::from(byte),
    };
    bytes.iter().map(decode).collect()
}

/// Decodes a whole file.
pub(super) fn text<'a>(bytes: &'a [u8], notes: &mut Notes) -> Result<Cow<'a, str>> {
    let encoding = Encoding::detect(bytes);
    let text = encoding.decode(&bytes[encoding.mark..])?;
    if encoding.width == 1 && matches!(text, Cow::Owned(_)) {
        notes.add("the text is not UTF-8, and is read as Windows-1252");
    }
    if text.is_ascii() && !text.contains('\r') && !text.ends_with(['\0', '\x1a']) {
        return Ok(text);
    }
    // Old editors end a file with Ctrl-Z or pad it with zeros.
    let text = text.trim_end_matches(['\0', '\x1a']).replace("\r\n", "\n");
    Ok(text.replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n").into())
}
