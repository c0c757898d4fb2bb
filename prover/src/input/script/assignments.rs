//! The statements that give names their values, and those that take the values away.

use super::statement::{self, Head};
use super::survey::Survey;
use super::{Command, Script, generators};
use crate::input::account::{Doubt, Topic, Verb, point_of};
use crate::input::definitions::{Definition, Sort};
use crate::input::field::folded;
use crate::input::names::{GREEK, GREEK_INVARIANTS};
use crate::input::source::Outcome;
use crate::input::span::Span;
use crate::input::token::{Gap, Kind};

impl<'a> Script<'a> {
    /// Forgets the values that a statement changes in a way that is not followed here, and returns
    /// whether it does nothing else.
    pub(super) fn mutation(&mut self, statement: Span<'a>) -> bool {
        let control = statement::is_control(statement);
        // What follows the end of a script may or may not be run.
        self.controlled |= control || statement.len() <= 4 && statement.is(0, &["end", "quit", "exit"]);
        let head = Head::of(statement).filter(|_| !control);
        let body = head.as_ref().map_or(0, |head| statement.len() - head.body.len());
        let mut changed = false;
        for i in (0..statement.len()).filter(|&i| statement.kind(i) == Kind::Name) {
            let name = statement.indexed_name(i).0;
            let Some(index) = self.definitions.latest(&name).or(self.definitions.latest(statement.word(i))) else {
                continue;
            };
            let old = &self.definitions.all[index];
            // A plain assignment is followed, unless it is to an entry or may not run just once.
            let plain = i < body && !self.controlled && old.name == name;
            let followed = plain && head.as_ref().is_some_and(|head| self.may_replace(old, head));
            let declared_again = i + 1 < body && !self.controlled && statement.is(i + 1, &[","]);
            let sign = if statement.is(i + 1, &["("]) { statement.after(i + 1) } else { i + 1 };
            let equation = old.sort != Sort::Constant && statement.is(sign, &["="]) && statement.is(sign + 1, &["0"]);
            let parallel = statement.is(1, &[","]) && !self.controlled && statement.is(i + 1, &["=", ":="]);
            if !(followed || declared_again || equation || parallel) && is_changed(statement, i, control) {
                let name = old.name.clone();
                if point_of(old).is_some() {
                    let cause = "this changes what may be the point, which is not followed here";
                    self.doubts.push(Doubt { topic: Topic::OtherPoint, offset: statement.offset(i), cause });
                }
                self.computed(&name, statement.offset(i));
                changed |= i < body || head.is_none();
            }
        }
        if control || changed {
            // Of `data['mu'] = milnor(f)`, only the value is left to account for.
            let entry = statement.is(1, &["["]) && statement.is(statement.after(1), &["=", ":="]);
            self.command(statement.from(if entry { statement.after(1) + 1 } else { 0 }));
        }
        control || changed
    }

    /// Whether an assignment is written as the earlier one is. Where `:=` assigns, `=` does not; after a
    /// sentence, it may be an equation; and `α` and `alpha` are two names to a system.
    fn may_replace(&self, old: &Definition, head: &Head) -> bool {
        let alike = (head.sign == ":=") == old.colon && old.passage == self.passage;
        let spelled = !old.name.contains('_') && !GREEK.contains(&&*old.name);
        old.value.is_none() || alike && spelled || GREEK_INVARIANTS.contains(&&*old.name)
    }

    /// Whether a statement that is no formula has a word that is not known, outside all brackets. It may
    /// open a block or a scope, as `class`, `let` and `quote` do.
    pub(super) fn may_open_block(&self, statement: Span<'a>) -> bool {
        let is_unknown = |i| {
            let word = statement.word(i);
            let called = statement.kind(i + 1) == Kind::Group || statement.is(i + 1, &["."]);
            let known = Verb::of(word).is_some() || self.definitions.latest(word).or(self.ring_named(word)).is_some();
            statement.kind(i) == Kind::Name && self.is_foreign(word) && !known && !called
        };
        // A function of PARI/GP takes the rest of its line.
        let function = statement.is(1, &["("]) && statement.is(statement.after(1), &["="]);
        function || Verb::of(statement.word(0)) != Some(Verb::Setup) && statement.top().any(is_unknown)
    }

    /// Forgets the last value, if it replaces another and the system has answered with an error.
    pub(super) fn undo(&mut self) {
        let [earlier @ .., last] = &self.definitions.all[..] else { return };
        let newest = self.commands.last().is_none_or(|command| command.expression.span.offset(0) < last.offset);
        if newest && !last.name.is_empty() && earlier.iter().rev().take(100).any(|old| old.name == last.name) {
            self.computed(&last.name.clone(), last.offset);
        }
    }

    /// Reads `f, g = A, B` and `(x, y) = (A, B)`, and returns whether the statement is that.
    pub(super) fn tuple(&mut self, statement: Span<'a>) -> Outcome<bool> {
        let Some(sign) = statement.top().take(200).find(|&i| statement.is(i, &["=", ":=", "=="])) else {
            return Ok(false);
        };
        let (left, right) = (statement.slice(0..sign).bare(), statement.from(sign + 1).bare());
        let name = |span: Span<'a>| {
            let (name, next) = span.indexed_name(0);
            let whole = next == span.len() || span.from(next).inside().is_some_and(|t| t.lone_name().is_some());
            (span.kind(0) == Kind::Name && whole).then_some(name)
        };
        let Some(names) = left.split(&[","]).map(name).collect::<Option<Vec<_>>>().filter(|all| all.len() > 1) else {
            return Ok(false);
        };
        let values: Vec<_> = right.split(&[","]).take(names.len() + 1).collect();
        let coordinates = names.iter().all(|name| self.is_monomial(name));
        let survey = self.survey(right);
        if statement.is(sign, &[":="]) && statement.is(sign + 1, &["["]) && !statement.is(0, &["[", "("]) {
            // Magma does not unpack a list, so this is the start of a test such as `ok, p := [2, 0] in C`.
            let cause = "this may be a point, in a command that is not run here";
            self.doubts.push(Doubt { topic: Topic::OtherPoint, offset: right.offset(0), cause });
            self.unpack(&names, right);
        } else if names.len() != values.len() {
            if !self.is_command(false, right, &survey) && survey.references.is_empty() {
                return Ok(false);
            }
            self.unpack(&names, right);
        } else if coordinates && !survey.variable {
            self.points.push(statement);
        } else {
            // All the values are taken before any name changes.
            let horizon = self.definitions.all.len();
            for (name, value) in names.iter().zip(values) {
                self.definitions.hidden_from = Some(horizon);
                self.define(name, value, None)?;
            }
            self.definitions.hidden_from = None;
        }
        Ok(true)
    }

    /// Whether a new name is made a variable, as by `u, v = symbols('u v')`.
    fn is_declared_symbol(&self, name: &str, value: Span<'a>) -> bool {
        let call = value.from(if value.is(1, &["."]) { 2 } else { 0 });
        let declares = call.is(0, &["var", "symbols", "symbol"]) && call.from(1).inside().is_some();
        declares && self.definitions.latest(name).is_none() && (2..call.len()).any(|i| call.word(i) == name)
    }

    /// Records that several names get the parts of a value that is not known.
    fn unpack(&mut self, names: &[impl AsRef<str>], value: Span<'a>) {
        let (expression, ring) = (self.definitions.expression(value), self.ring);
        let mut result = None;
        for name in names.iter().map(AsRef::as_ref) {
            if !self.is_monomial(name) && !self.is_declared_symbol(name, value) {
                result = Some(self.definitions.all.len());
                self.computed(name, value.offset(0));
                self.commands.push(Command { expression, result, kind: "", unpacked: true, ring });
            }
        }
        if result.is_none() {
            self.command(value);
        }
        // The variables may now be those of any ring, or no variables at all.
        let declares = |i| Verb::of(value.word(i)) == Some(Verb::Setup) || folded(value.word(i)).starts_with("gen");
        let first = !self.definitions.all.iter().any(|one| matches!(one.sort, Sort::Polynomial | Sort::Ideal));
        let known = value.top().all(|i| value.kind(i) != Kind::Name || Verb::of(value.word(i)).is_some());
        // A declaration may cross the names, as in `y, x = symbols('x y')`.
        let quoted =
            (0..value.len()).map(|i| value.word(i)).filter(|word| names.iter().any(|name| name.as_ref() == *word));
        let doubtful = match value.top().any(declares) {
            true => quoted.zip(names).any(|(word, name)| word != name.as_ref()),
            false => first || !known,
        };
        if doubtful && names.iter().any(|name| self.is_monomial(name.as_ref())) {
            let cause = "this gives the variables their meaning, but is not run here";
            self.doubts.push(Doubt { topic: Topic::Curve, offset: value.offset(0), cause });
        }
    }

    /// Reads a definition, an expression or a command.
    pub(super) fn definition(&mut self, statement: Span<'a>) -> Outcome<()> {
        let Some(head) = Head::of(statement).filter(|head| !self.is_equation(head) && !self.is_quotient(head)) else {
            let renamed = |i| statement.is(i, &["as"]) && self.is_monomial(statement.word(i + 1));
            if self.reassigns_variable(statement) || statement.is(0, &["from"]) && statement.top().any(renamed) {
                let cause = "this may give a variable a new value, which is not followed here";
                self.doubts.push(Doubt { topic: Topic::Curve, offset: statement.offset(0), cause });
            }
            let Some(curve) = self.asked_about(statement) else {
                return self.define("", statement::map(statement).map_or(statement, |map| map.1), None);
            };
            self.command(statement);
            self.passage += 1;
            return self.define("", curve, None);
        };
        if self.construction(&head.name, head.body)? {
            return Ok(());
        }
        let keyword = head.kind.is_empty() && head.name.eq_ignore_ascii_case("ideal");
        let sort = match &*head.kind.to_ascii_lowercase() {
            _ if keyword => Some(Sort::Ideal),
            // Singular's own settings, as in `printlevel = printlevel + 1`.
            "" if Verb::of(&head.name) == Some(Verb::Neutral)
                && head.body.word(0) == head.name
                && self.definitions.latest(&head.name).is_none() =>
            {
                Some(Sort::Computed)
            }
            "ideal" => Some(Sort::Ideal),
            "number" | "int" | "bigint" => Some(Sort::Constant),
            "" | "poly" | "def" | "list" | "let" | "const" | "local" | "global" | "var" => None,
            _ => Some(Sort::Computed),
        };
        // In `f = A = B`, B says A again. In `C: A = B` and `C = A = B = 0`, they are equations.
        let mut sides: Vec<_> = head.body.split(&["="]).collect();
        if head.sign != "=" || sides.len() > 2 && sides[sides.len() - 1].text() == "0" {
            sides = vec![head.body];
        }
        let before = self.definitions.all.len();
        let restatements = sides[1..].iter().filter(|side| side.text() != "0");
        let restatements = restatements.map(|&side| self.definitions.expression(side)).collect();
        self.define(if keyword && head.sign == ":" { "" } else { &head.name }, sides[0], sort)?;
        if let Some(command) = self.commands.last_mut().filter(|command| command.result == Some(before)) {
            command.kind = head.kind;
        }
        if let Some(new) = self.definitions.all.get_mut(before) {
            new.delayed = head.sign == ":=" && self.ring == 0 || !head.parameters.is_empty();
            (new.parameters, new.restatements) = (head.parameters, restatements);
            (new.offset, new.colon) = (statement.offset(0), head.sign == ":=");
            // A name without a type may have been declared as one.
            let whole = matches!(head.kind, "" | "def")
                && new.sort == Sort::Constant
                && head.body.text().bytes().all(|byte| byte.is_ascii_digit());
            new.int = whole || matches!(head.kind, "int" | "bigint");
        }
        Ok(())
    }

    /// Whether a statement is like `x = x + y^2`, in a script that has named its ring or declared its variables.
    fn reassigns_variable(&self, statement: Span<'a>) -> bool {
        if !statement.is(1, &["="]) || !self.is_monomial(statement.word(0)) {
            return false;
        }
        let declares =
            |command: &Command| (0..5).any(|i| Verb::of(command.expression.span.word(i)) == Some(Verb::Setup));
        let script = !self.rings[self.ring].name.is_empty() || self.commands.first().is_some_and(declares);
        let renewed = self.is_declared_symbol(statement.word(0), statement.from(2));
        script && !renewed && (2..statement.len()).any(|i| statement.word(i) == statement.word(0))
    }

    /// Whether what looks like a label is Macaulay2's `I : x`, for a known I.
    fn is_quotient(&self, head: &Head<'a>) -> bool {
        head.sign == ":" && self.definitions.latest(&head.name).is_some() && head.body.find(&["="]).is_none()
    }

    /// Whether what looks like a definition is an equation: `y = x^2`, or `f = 0` for a known f.
    fn is_equation(&self, head: &Head<'a>) -> bool {
        let body = head.body;
        if head.sign != "=" || !head.kind.is_empty() && !head.kind.eq_ignore_ascii_case("ideal") {
            return false;
        }
        if let Some(index) = self.definitions.latest(&head.name) {
            let known = |side| self.definitions.named_by(self.definitions.expression(side)).is_some();
            return self.definitions.all[index].sort == Sort::Polynomial
                && body.ends_with(&["0"])
                && body.split(&["="]).all(|side| side.text() == "0" || known(side));
        }
        // `v = u^2` has the variables of a plane curve.
        let partner = [("v", "u"), ("u", "v"), ("t", "s"), ("s", "t")].iter().find(|pair| pair.0 == head.name);
        let paired = partner.is_some_and(|&(_, other)| self.declared().is_none() && body.find(&[other]).is_some());
        let wrapped = body.top().take(3).any(|i| generators::is_wrapper(body, i));
        head.parameters.is_empty() && (paired || self.is_monomial(&head.name)) && !wrapped
    }

    /// Records a definition; one without a name if `name` is empty.
    pub(super) fn define(&mut self, name: &str, span: Span<'a>, sort: Option<Sort>) -> Outcome<()> {
        let (survey, offset) = (self.survey(span), span.offset(0));
        let value = self.definitions.expression(span);
        if sort == Some(Sort::Computed) || self.is_command(!name.is_empty(), span, &survey) {
            let result =
                (!name.is_empty() && !self.is_declared_symbol(name, span)).then_some(self.definitions.all.len());
            self.commands.push(Command { expression: value, result, kind: "", unpacked: false, ring: self.ring });
            if result.is_some() {
                self.computed(name, offset);
            }
            self.forget_arguments(span, &survey);
            return Ok(());
        }
        let mut generators = Vec::new();
        let listed = self.collect(span, &mut generators, 0)?;
        self.size += generators.len();
        let bracketed = name.starts_with(['I', 'J']) && span.inside().is_some();
        let sort = sort.unwrap_or(match survey.variable {
            false => Sort::Constant,
            true if listed || bracketed || generators.len() > 1 && !name.is_empty() => Sort::Ideal,
            true => Sort::Polynomial,
        });
        self.mark_used(&survey);
        // `C = Curve(f)` lives where f does, whatever ring has been declared since.
        let sources = survey.references.iter().map(|&index| &self.definitions.all[index]);
        let inherited = sources.filter(|source| source.sort != Sort::Constant).map(|source| source.ring).next();
        let inherited = inherited.filter(|&ring| ring > 0 && !survey.own_variable);
        let definition = Definition::new(name, offset, sort, survey.ring.or(inherited).unwrap_or(self.ring));
        let (value, references, passage) = (Some(value), survey.references, self.passage);
        self.definitions.push(Definition { generators, value, references, passage, ..definition });
        Ok(())
    }

    /// Forgets the numbers and lists that a command may change: those that it is given, if it is
    /// unknown or declares something, and all if it starts afresh.
    fn forget_arguments(&mut self, command: Span<'a>, survey: &Survey) {
        let called = |&i: &usize| command.kind(i) == Kind::Name && command.word(i).len() > 2;
        let names = command.top().filter(called).map(|i| command.word(i));
        let names: Vec<_> = names.filter(|name| self.definitions.latest(name).is_none()).collect();
        if !names.iter().any(|name| matches!(Verb::of(name), None | Some(Verb::Setup))) {
            return;
        }
        let afresh =
            |name: &&str| ["restart", "reset", "clear", "remove"].iter().any(|verb| folded(name).starts_with(verb));
        let mut arguments = survey.references.clone();
        if arguments.is_empty() && names.iter().any(afresh) {
            let end = self.definitions.all.len();
            arguments.extend(std::mem::replace(&mut self.restarted, end)..end);
        }
        for index in arguments {
            let argument = &self.definitions.all[index];
            let list = argument.value.is_some_and(|value| value.span.is(0, &["[", "{"]));
            let number = argument.sort == Sort::Constant && argument.generators.len() == 1;
            if (number || list) && self.definitions.latest(&argument.name) == Some(index) {
                self.computed(&argument.name.clone(), command.offset(0));
            }
        }
    }

    pub(super) fn mark_used(&mut self, survey: &Survey) {
        survey.references.iter().for_each(|&index| self.definitions.all[index].used = true);
    }

    /// Records that a name holds a value that is not known.
    pub(super) fn computed(&mut self, name: &str, offset: usize) {
        // Unless it replaces a polynomial or an ideal, it is no candidate for the curve.
        let replaced = self.definitions.latest(name).map(|index| &self.definitions.all[index]);
        let used = replaced.is_none_or(|old| old.sort == Sort::Constant || old.sort == Sort::Computed && old.used);
        self.definitions.push(Definition { used, ..Definition::new(name, offset, Sort::Computed, self.ring) });
    }
}

/// Whether the name at `i` stands where some system changes it.
fn is_changed(statement: Span, i: usize, control: bool) -> bool {
    let rest = statement.from(if statement.is(i + 1, &["[", "("]) { statement.after(i + 1) } else { i + 1 });
    let doubled =
        |span: Span| ["+", "-"].iter().any(|&s| span.is(0, &[s]) && span.is(1, &[s]) && span.gap(1) == Gap::None);
    let operand = |span: Span, j| span.kind(j) != Kind::Symbol;
    // In `y^2 - x^k = 0` and `2k = x`, it only ends one side of an equation.
    let in_formula = i > 0
        && (statement.is(i - 1, &["+", "-", "*", "/", "^", "**"]) || statement.kind(i - 1) == Kind::Number && !control);
    rest.is(0, &["="]) && !in_formula
        || rest.is(0, &[":=", "+=", "-=", "*="])
        || rest.is(0, &["+", "-", "*", "/", "\\", "^", "**", "%", "|", "&", "cat", "div"]) && rest.is(1, &["=", ":="])
        || rest.is(0, &["<", ">", "/"]) && rest.gap(1) == Gap::None && rest.is(1, &["<=", ">=", "/"])
        || rest.is(0, &["<"]) && rest.is(1, &["-"]) && (i == 0 || rest.gap(1) == Gap::None)
        || doubled(rest) && !operand(rest, 2)
        || i >= 2 && doubled(statement.from(i - 2)) && (i == 2 || !operand(statement, i - 3))
        || i >= 1 && statement.is(i - 1, &["~"])
        || control && i >= 1 && statement.is(i - 1, &["for"])
}
