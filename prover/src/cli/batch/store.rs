//! The folder of `--out`: a certificate for each row, and what a later run needs to skip the row.
//!
//! A row's record is written first, and its certificate then appears by a rename. A record counts
//! only if it is whole and names the certificate's hash, so a run may be killed at any moment.

use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use unibranch_check::sha256;

use super::{Keys, Question};
use crate::cli::{files, output, watchdog};
use crate::{ErrorKind, Result};

/// The subfolder of the records and of unfinished certificates.
const RECORDS: &str = ".rows";
/// The characters of an id that a name keeps.
const ID_LENGTH: usize = 60;

pub struct Store {
    folder: PathBuf,
    question: Question,
    timeout: Option<Duration>,
}

/// The place of one row in a store.
pub struct Slot<'a> {
    store: &'a Store,
    name: String,
}

#[derive(Serialize, Deserialize)]
struct Record {
    keys: Keys,
    /// The certificate's hash, if the row was proved.
    sha256: Option<String>,
    /// The time that the row was given, if it may have needed more.
    timeout: Option<Duration>,
}

impl Store {
    pub fn open(folder: PathBuf, question: Question, timeout: Option<Duration>) -> Result<Self> {
        let created = fs::create_dir_all(folder.join(RECORDS));
        created.map_err(|error| files::failure("create", &folder, &error))?;
        watchdog::catch_interrupts();
        Ok(Self { folder, question, timeout })
    }

    /// The line makes the name unique, and the hash ties it to the question that was asked.
    pub fn slot(&self, line: u64, id: &Value, statement: &str) -> Slot<'_> {
        let id = id.as_str().map_or_else(|| id.to_string(), String::from);
        let safe = |c: char| if c.is_ascii_alphanumeric() || c == '-' { c } else { '_' };
        let id: String = id.chars().take(ID_LENGTH).map(safe).collect();
        // These are part of the names of certificates, so they never change.
        let question = match self.question {
            Question::Verdict => "false",
            Question::Count => "true",
            Question::Type => "type",
            Question::Singularities => "singularities",
        };
        let hash = sha256(format!("{statement}{question}").as_bytes());
        Slot { store: self, name: format!("{line:06}-{id}-{}", &hash[..16]) }
    }
}

impl Slot<'_> {
    fn certificate(&self) -> String {
        format!("{}.cert", self.name)
    }

    fn hidden(&self, extension: &str) -> PathBuf {
        self.store.folder.join(RECORDS).join(&self.name).with_extension(extension)
    }

    /// The keys that an earlier run found, if they still stand.
    pub fn recall(&self) -> Option<Keys> {
        let record: Record = serde_json::from_slice(&fs::read(self.hidden("json")).ok()?).ok()?;
        let stands = match (&record.sha256, record.timeout) {
            (Some(hash), _) => sha256(&fs::read(self.store.folder.join(self.certificate())).ok()?) == *hash,
            (None, Some(given)) => self.store.timeout.is_some_and(|now| now <= given),
            (None, None) => true,
        };
        stands.then_some(record.keys)
    }

    /// Stores the outcome of the row, and returns its keys.
    pub fn keep(&self, outcome: Result<(Keys, Vec<u8>)>) -> Result<Keys> {
        let (record, certificate) = match outcome {
            Ok((mut keys, bytes)) => {
                keys.insert("certificate".into(), self.certificate().into());
                (Record { keys, sha256: Some(sha256(&bytes)), timeout: None }, Some(bytes))
            }
            Err(error) if error.kind() == ErrorKind::Internal => {
                return Ok(output::error_keys(&error));
            }
            Err(error) => {
                let timeout = self.store.timeout.filter(|_| error.kind() == ErrorKind::Limit);
                (Record { keys: output::error_keys(&error), sha256: None, timeout }, None)
            }
        };
        let _guard = watchdog::postpone(0);
        let (unfinished, path) = (self.hidden("part"), self.store.folder.join(self.certificate()));
        let json = serde_json::to_vec(&record).expect("a record is JSON");
        let written = fs::write(self.hidden("json"), json).and_then(|()| match certificate {
            Some(bytes) => fs::write(&unfinished, bytes).and_then(|()| fs::rename(&unfinished, &path)),
            None => Ok(()),
        });
        written.map(|()| record.keys).map_err(|error| files::failure("write", &path, &error))
    }
}
