//! The arguments that name a curve, shared by every command that takes one.

use std::path::{Path, PathBuf};

use unibranch_check::format::Certificate;
use unibranch_check::whole;

use super::{files, output};
use crate::input::limits;
use crate::{Curve, Error, ReadOptions, Result};

#[derive(clap::Args)]
pub struct CurveArgs {
    /// A curve file, or a pasted script, transcript or LaTeX; - for standard input; or use -e
    #[arg(value_name = "CURVE", required_unless_present = "expressions")]
    file: Option<PathBuf>,
    /// A generator, instead of a file; repeat it for more
    #[arg(short = 'e', value_name = "POLY", conflicts_with = "file", allow_hyphen_values = true)]
    expressions: Vec<String>,
    /// Q, GF(5), GF(9), 'Q[i]/(i^2+1)'; prove also takes any, for every characteristic [default: Q]
    #[arg(long, value_name = "F")]
    field: Option<String>,
    /// The variables in order [default: those that occur, alphabetically]
    #[arg(long, value_name = "x,y")]
    vars: Option<String>,
    /// The point, or a projective one as in '(0:1:0)' [default: the origin]
    #[arg(long, value_name = "0,1", allow_hyphen_values = true)]
    at: Option<String>,
    /// The ideal or polynomial to read from a script that defines several
    #[arg(long, value_name = "NAME")]
    pick: Option<String>,
}

impl CurveArgs {
    /// The file that holds the curve, unless it comes from `-e` or standard input.
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref().filter(|&path| path != Path::new("-"))
    }

    /// Reads the curve, and prints the notes on how it was read.
    pub fn read(&self) -> Result<Curve> {
        self.read_as(ReadOptions::new())
    }

    /// The same for a curve that is only shown.
    pub fn read_shown(&self) -> Result<Curve> {
        self.read_as(ReadOptions::new().shown(true))
    }

    /// The same for a question about the whole curve, which has no point.
    pub fn read_whole(&self) -> Result<Curve> {
        if self.at.is_some() {
            return Err(Error::input("a whole curve takes no --at; for one point, use `unibranch prove --type`"));
        }
        self.read_as(ReadOptions::new().whole_curve(true))
    }

    fn read_as(&self, purpose: ReadOptions) -> Result<Curve> {
        let bytes = match &self.file {
            Some(path) => read_file(path)?,
            None => self.expressions.join(",\n").into_bytes(),
        };
        let [field, vars, at, pick] = [&self.field, &self.vars, &self.at, &self.pick].map(Clone::clone);
        let curve = Curve::read(&bytes, &ReadOptions { field, vars, at, pick, ..purpose })?;
        curve.notes().iter().for_each(|note| output::note(note));
        Ok(curve)
    }
}

/// The bytes of a curve's file, with a hint for the two arguments that are often given in its place.
fn read_file(path: &Path) -> Result<Vec<u8>> {
    match files::read(path, limits::BYTES) {
        Err(error) if path.to_string_lossy().contains(['^', '*', '+', '=']) => {
            Err(error.with_hint("for a polynomial on the command line, put -e before it"))
        }
        Ok(bytes) if Certificate::decode(&bytes).is_ok() || whole::format::Certificate::decode(&bytes).is_ok() => {
            Err(Error::input(format!(
                "{} is a certificate, not a curve: give it to unibranch-check or to unibranch explain",
                path.display()
            )))
        }
        read => read,
    }
}
