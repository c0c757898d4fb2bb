//! Whether a command is harmless, by what it holds and by where its value goes.

use std::collections::BTreeSet;

use super::command::Findings;
use super::verbs::may_name_curve;
use super::{Account, Doubt, Mention, Topic, Verb};
use crate::input::limits;
use crate::input::script::Command;

/// What the value of a command comes from.
#[derive(Clone, Default)]
pub struct Origin {
    subjects: BTreeSet<usize>,
    /// Whether it is known that it may hold another curve.
    derived: bool,
    /// Whether it has passed through a command that is not known.
    pub opaque: bool,
    jacobian: bool,
    /// Whether it is made of a curve, as a degree or a common divisor is.
    pub made: bool,
}

impl<'a> Account<'_, 'a> {
    pub(super) fn command(
        &mut self,
        command: &Command<'a>,
        mut found: Findings<'a>,
        curve: &BTreeSet<usize>,
        picked: bool,
    ) {
        let mut origin = self.origin(&found);
        // One partial derivative is not the singular locus.
        origin.jacobian &= !found.entry && !command.unpacked;
        let questions = found.questions() > 0;
        // The points of the singular locus, and its components, are the curve's singular points.
        let locus = origin.jacobian
            && found.verbs.iter().all(|&verb| !verb.asks() || matches!(verb, Verb::Decomposition | Verb::Points));
        self.doubts.extend(self.first_doubt(command, &found, &origin, locus));
        // A command that is not known may be a question too.
        self.unlisted |= found.unlisted.is_some();
        let asked = questions && !locus || found.unlisted.is_some() && !origin.jacobian;
        if asked || found.has(Verb::Mention) {
            self.question(command, &origin.subjects, curve, asked);
        }

        let earlier_points = self.computed_points && !found.results.is_empty();
        self.computed_points |= found.has(Verb::Points) || locus && questions;
        let nested = found.has(Verb::Points) && found.has(Verb::Question) && found.indexed;
        let of_point = questions && !locus && found.subjects.is_empty() && earlier_points || nested;
        if found.open_argument && self.computed_points || of_point {
            let offset = command.expression.span.offset(0);
            self.doubt(Topic::SingularPoint, offset, "this asks about a point that a command has found");
        }
        // What is made of a picked curve, or asked of another, says nothing firm about it.
        self.points.extend(found.points.iter().map(|&mention| Mention { firm: mention.firm && !picked, ..mention }));
        self.plain_question |= questions && found.fields.is_empty();
        if questions && self.asked_over.is_none() {
            self.asked_over = found.fields.first().cloned();
        }
        // Any field may be the curve's, unless the user has set the command's result aside.
        if !(picked && command.result.is_some()) || found.unknown.is_some() {
            self.fields.append(&mut found.fields);
        }
        origin.derived |= found.has(Verb::Decomposition);
        match command.result {
            Some(result) => self.origins[result] = origin,
            None => self.previous = origin,
        }
    }

    fn origin(&self, found: &Findings) -> Origin {
        let mut origin = Origin {
            subjects: found.subjects.iter().copied().collect(),
            derived: found.verbs.iter().any(|verb| verb.derives()) || found.has(Verb::Substitution),
            opaque: found.unknown.is_some(),
            jacobian: found.has(Verb::Jacobian),
            made: found.made,
        };
        let previous = found.previous.then_some(&self.previous);
        for earlier in found.results.iter().map(|&index| &self.origins[index]).chain(previous) {
            origin.subjects.extend(earlier.subjects.iter().take(limits::VARIABLES));
            origin.derived |= earlier.derived;
            origin.opaque |= earlier.opaque && !earlier.subjects.is_empty();
            origin.jacobian |= earlier.jacobian;
        }
        origin
    }

    fn first_doubt(&self, command: &Command, found: &Findings, origin: &Origin, locus: bool) -> Option<Doubt> {
        let (start, questions) = (command.expression.span.offset(0), found.questions());
        let doubt = |topic, offset: Option<usize>, cause| Some(Doubt { topic, offset: offset?, cause });
        let unknown = self.unknown_curve(command, found, origin);

        let built = found.sum.filter(|_| !origin.jacobian && !found.has(Verb::Membership));
        let changed = found.has(Verb::Substitution) || origin.derived && found.arithmetic && !origin.jacobian;
        let part = found.entry && found.has(Verb::Derivation) && self.keeps_curve(command);
        let changed =
            changed && command.result.is_some() || part || found.has(Verb::Elimination) && origin.subjects.len() > 1;
        let written = found.formula.or(built).or(changed.then_some(start));

        let derived = origin.derived || found.previous && self.previous.opaque;
        let factors = found.has(Verb::Decomposition) && questions > 1 && found.indexed;
        let indirect = ((questions > 0 || found.has(Verb::Mention)) && derived && !locus || factors).then_some(start);

        // A number that only goes with an answer changes nothing.
        let answers = found.subjects.is_empty() && !origin.subjects.is_empty() && found.unlisted.is_none();
        let number = found.number.filter(|_| !answers || questions > 0 || found.has(Verb::Substitution));
        doubt(Topic::Curve, unknown, "this command is not run here, and may make another curve")
            .or(doubt(
                Topic::Curve,
                written,
                "this may be the curve, but it stands in a command, which is not run here",
            ))
            .or(doubt(Topic::Curve, indirect, "this asks about the result of a command, which is not run here"))
            .or(doubt(Topic::Point, found.coordinate, "this speaks of a point other than the origin"))
            .or(doubt(Topic::Curve, number, "this number may stand for a field, a point or another curve"))
    }

    /// The place of an unknown command that may make, or ask about, another curve.
    fn unknown_curve(&self, command: &Command, found: &Findings, origin: &Origin) -> Option<usize> {
        let asks = found.unlisted.filter(|_| origin.derived && !origin.jacobian);
        // Given only variables, it may write a polynomial or declare a ring.
        let writes = found.unknown.filter(|_| found.variables && origin.subjects.is_empty());
        let kept = origin.opaque && !origin.subjects.is_empty() && !origin.jacobian && self.keeps_curve(command);
        let kept = kept.then(|| found.unknown.unwrap_or(command.expression.span.offset(0)));
        found.maker.or(asks).or(writes).or(kept)
    }

    /// Whether the value of a command gets the type or the name of a curve.
    fn keeps_curve(&self, command: &Command) -> bool {
        let all = &self.script.definitions.all;
        let Some(name) = command.result.map(|result| &all[result].name) else { return false };
        let own = self.chosen.iter().take(limits::VARIABLES).map(|&index| &all[index].name);
        match command.kind {
            "poly" | "ideal" => true,
            "list" | "int" | "intvec" | "intmat" | "matrix" | "module" | "resolution" | "string" | "number" => false,
            _ => may_name_curve(name) || own.filter(|own| !own.is_empty()).any(|own| name.starts_with(own)),
        }
    }

    /// Requires that a question, or else a sentence, is about the curve.
    fn question(&mut self, command: &Command, subjects: &BTreeSet<usize>, curve: &BTreeSet<usize>, asked: bool) {
        let offset = command.expression.span.offset(0);
        let doubt =
            Doubt { topic: Topic::Curve, offset, cause: "this asks about another curve than the one that is read" };
        let about = self.generators(subjects.iter().copied());
        let (rings, own) = (&self.script.rings, self.script.definitions.all[self.chosen[0]].ring);
        // In Singular, a name means what it does in the current ring.
        let elsewhere = command.ring != own && rings[command.ring].singular && rings[command.ring].quotient.is_none();
        let generator = about.is_subset(curve) && about != *curve;
        if about.is_empty() {
            return;
        }
        if generator && !asked {
            self.mentioned.get_or_insert((doubt, BTreeSet::new())).1.extend(about);
        } else if about == *curve && !elsewhere {
            (self.aside, self.mentioned) = (None, None);
        } else if !elsewhere && subjects.iter().all(|&index| self.parts[index] || index < self.chosen[0]) {
            self.aside.get_or_insert(doubt);
        } else {
            self.doubts.push(doubt);
        }
    }
}
