//! The lines of a stream in any of the encodings of a curve file, one at a time.

use std::io::{BufReader, Bytes, Cursor, Read};
use std::path::{Path, PathBuf};

use crate::cli::files;
use crate::input::decode::Encoding;
use crate::input::limits;
use crate::{Error, Result};

pub struct Line {
    /// From 1.
    pub number: u64,
    /// The offset in the stream of its end.
    pub end: u64,
    pub text: Result<String>,
}

impl Line {
    /// The text without padding; empty if there is none.
    pub fn trimmed(&self) -> &str {
        self.text.as_deref().unwrap_or_default().trim()
    }

    /// Whether it is empty or a comment.
    pub fn is_blank(&self) -> bool {
        let text = self.trimmed();
        self.text.is_ok() && (text.is_empty() || ["#", "//", "```"].iter().any(|mark| text.starts_with(mark)))
    }
}

pub fn too_long() -> Error {
    Error::limit(format!("the row is past the limit of {} MiB", limits::BYTES >> 20))
}

pub struct Lines {
    path: PathBuf,
    bytes: Bytes<BufReader<Box<dyn Read + Send>>>,
    encoding: Encoding,
    number: u64,
    offset: u64,
    after_return: bool,
    ended: bool,
}

impl Lines {
    pub fn open(path: &Path) -> Result<Self> {
        let (mut stream, mut start) = (files::open(path)?, Vec::new());
        let read = stream.by_ref().take(4).read_to_end(&mut start);
        read.map_err(|error| files::failure("read", path, &error))?;
        let encoding = Encoding::detect(&start);
        let stream: Box<dyn Read + Send> = Box::new(Cursor::new(start.split_off(encoding.mark)).chain(stream));
        let bytes = BufReader::new(stream).bytes();
        Ok(Self { path: path.into(), bytes, encoding, number: 0, offset: 0, after_return: false, ended: false })
    }

    /// The bytes of the next line, cut off just past the limit.
    fn read(&mut self) -> std::io::Result<Vec<u8>> {
        let (mut line, mut unit, width) = (Vec::new(), [0; 4], self.encoding.width);
        self.ended = true;
        for (byte, i) in self.bytes.by_ref().zip((0..width).cycle()) {
            (unit[i], self.offset) = (byte?, self.offset + 1);
            if i + 1 < width {
                continue;
            }
            let code = self.encoding.unit(&unit[..width]);
            match (code, std::mem::replace(&mut self.after_return, code == 13)) {
                (10, true) => {}
                (10 | 13, _) => {
                    self.ended = false;
                    break;
                }
                _ if line.len() <= limits::BYTES => line.extend(&unit[..width]),
                _ => {}
            }
        }
        Ok(line)
    }
}

impl Iterator for Lines {
    type Item = Result<Line>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ended {
            return None;
        }
        let bytes = match self.read() {
            Ok(bytes) => bytes,
            Err(error) => return Some(Err(files::failure("read", &self.path, &error))),
        };
        self.number += 1;
        let text = if bytes.len() > limits::BYTES {
            Err(too_long())
        } else {
            // Files that were joined may each have brought a byte-order mark.
            self.encoding.decode(&bytes).map(|text| text.trim_matches(['\u{feff}', '\0', '\x1a']).to_string())
        };
        (!self.ended || !bytes.is_empty()).then_some(Ok(Line { number: self.number, end: self.offset, text }))
    }
}
