//! A line that is no curve, but may speak for the curves on other lines of a batch.

use super::account::{Topic, check_comments};
use super::options::Argument;
use super::script::{Script, choice};
use super::source::{Notes, Source};
use super::{clean, field};
use crate::{Error, ReadOptions, Result};

/// A longer line is taken for a curve without a look.
const LONGEST: usize = 1000;

/// Refuses a line that gives a field or a point and no curve, unless `defaults` has one too.
pub(crate) fn check_heading(number: u64, line: &str, defaults: &ReadOptions) -> Result<()> {
    let (field, point) = if line.len() > LONGEST { (false, false) } else { topics(line) };
    let (what, option) = if field && defaults.field.is_none() {
        ("field", "--field")
    } else if point && defaults.at.is_none() && !defaults.whole_curve {
        ("point", "--at")
    } else {
        return Ok(());
    };
    let error = Error::input(format!("line {number} speaks of a {what}, but each row of a batch stands by itself"));
    Err(error.with_hint(&format!("give it with {option}; for one curve on several lines, use `unibranch prove`")))
}

/// Whether a line without a curve speaks of a finite field, and whether of a point.
fn topics(line: &str) -> (bool, bool) {
    let (mut source, notes) = (Source::new("", line), &mut Notes::default());
    let text = clean::strip(&mut source, false, notes).and_then(|_| Argument::of(source, true, notes));
    let script = text.as_ref().ok().and_then(|text| Script::read(text.span(), None, notes).ok()).unwrap_or_default();
    if !choice::candidates(&script).is_empty() {
        return (false, false);
    }
    let declared = script.rings.iter().filter_map(|ring| ring.field.as_ref()).chain(&script.stated_fields);
    let mut fields = declared.map(|name| name.as_ref().ok()).chain(script.named_fields.iter().map(|one| Some(&one.1)));
    let rational = |name| field::characteristic(name, &script.definitions).is_ok_and(|(p, _)| p == 0);
    let finite = fields.any(|name| !name.is_some_and(|name| name.root.is_none() && rational(name)))
        || ["p", "q"].iter().any(|name| script.definitions.latest(name).is_some())
        || script.doubts.iter().any(|doubt| doubt.topic == Topic::Field);
    let moved = script.points.iter().any(|point| point.text().contains(|c| ('1'..='9').contains(&c)));
    (finite || check_comments(line, "", true, false).is_err(), moved || check_comments(line, "", false, true).is_err())
}
