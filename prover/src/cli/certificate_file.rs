//! The option `-o` of the commands that write a certificate.

use std::path::PathBuf;

use serde_json::Value;
use unibranch_check::sha256;

use super::{CurveArgs, files};
use crate::{Error, Result};

#[derive(clap::Args)]
pub struct CertificateFile {
    /// Write the certificate to this file
    #[arg(short, long, value_name = "CERT")]
    output: Option<PathBuf>,
}

impl CertificateFile {
    /// Fails if this is the file that holds the curve.
    pub fn spare(&self, curve: &CurveArgs) -> Result<()> {
        if self.output.as_deref().zip(curve.file()).is_some_and(|(a, b)| files::are_same(a, b)) {
            return Err(Error::input("the certificate would overwrite the curve's file: give -o another name"));
        }
        Ok(())
    }

    /// Writes the certificate if a file is named, and says what became of it.
    pub fn write(&self, certificate: &[u8]) -> Result<String> {
        let place = match &self.output {
            Some(path) => {
                files::write(path, certificate)?;
                format!("and written to {}.\nSHA-256 {}", path.display(), sha256(certificate))
            }
            None => "but not kept: give -o FILE for that.".into(),
        };
        Ok(format!("The certificate ({} bytes) was checked, {place}", certificate.len()))
    }

    /// The value of the key `certificate`.
    pub fn to_json(&self) -> Value {
        self.output.as_ref().map(|path| path.to_string_lossy()).into()
    }
}
