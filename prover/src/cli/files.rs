//! Reading files of bounded size, and writing files whole or not at all.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use super::watchdog;
use crate::{Error, Result};

/// The names of unfinished files start with this.
const UNFINISHED: &str = ".unibranch-";

/// The error for a file operation that failed; `verb` is `read`, `write` or the like.
pub fn failure(verb: &str, path: &Path, error: &io::Error) -> Error {
    Error::input(format!("cannot {verb} {}: {error}", path.display()))
}

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read + Send>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| failure("read", path, &error))?))
}

/// Whether two paths lead to one existing file.
pub fn are_same(a: &Path, b: &Path) -> bool {
    fs::canonicalize(a).is_ok_and(|a| fs::canonicalize(b).is_ok_and(|b| a == b))
}

/// The first `most` bytes of a file, or of standard input for `-`.
pub fn read_start(path: &Path, most: u64) -> Result<Vec<u8>> {
    let expected = fs::metadata(path).map_or(0, |file| file.len().min(most));
    let mut bytes = Vec::with_capacity(expected as usize);
    open(path)?.take(most).read_to_end(&mut bytes).map_err(|error| failure("read", path, &error))?;
    Ok(bytes)
}

/// The bytes of a file, or of standard input for `-`, if there are at most `limit`.
pub fn read(path: &Path, limit: usize) -> Result<Vec<u8>> {
    let bytes = read_start(path, limit as u64 + 1)?;
    if bytes.len() > limit {
        let (path, limit) = (path.display(), limit >> 20);
        return Err(Error::limit(format!("{path} is past the limit of {limit} MiB on file size")));
    }
    Ok(bytes)
}

/// Writes a file under another name and renames it, so that nobody sees a part of it.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let _guard = watchdog::postpone(bytes.len());
    let written = match fs::metadata(path) {
        // A device or a pipe must not be replaced.
        Ok(existing) if !existing.is_file() => fs::write(path, bytes),
        Ok(_) => fs::canonicalize(path).and_then(|target| replace(&target, bytes)),
        Err(_) => replace(path, bytes),
    };
    written.map_err(|error| failure("write", path, &error))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    let mut builder = tempfile::Builder::new();
    let mut file = builder.prefix(UNFINISHED).make_in(folder, |path| File::create_new(path))?;
    file.write_all(bytes)?;
    file.persist(path).map(drop).map_err(|failed| failed.error)
}
