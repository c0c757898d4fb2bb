//! The tolerant reader: a text and the options, put together as a curve.

use super::account::{Account, Located, Settled, check_comments, check_singular_points, last_comment};
use super::definitions::{Definition, Expression, Sort};
use super::draft::Draft;
use super::field::{self, Ground};
use super::options::{Argument, Given};
use super::parametrized::{self, Map, Parametrization};
use super::point::{self, Point};
use super::script::{Ring, Script, Space, choice};
use super::source::{Fault, Notes, Outcome, Rewrite, Source, abridged};
use super::span::Span;
use super::translate::Translator;
use super::{clean, infer, limits, projective};
use crate::algebra::Field;
use crate::{Control, Curve, Error, ReadOptions, Result};

/// Reads a curve from any text.
pub fn read(typed: &str, options: &ReadOptions, notes: &mut Notes, control: &Control) -> Result<Curve> {
    let given = &Given::of(options, notes)?;
    let defaults = &options.defaults.as_deref().map_or_else(|| Ok(Given::default()), |all| Given::of(all, notes))?;
    let mut nothing = Error::input("the input is empty: there is no curve to read");
    // What a system printed counts only if nothing that was typed is a curve.
    for printed in [false, true] {
        let mut source = Source::new("", typed);
        let transcript = clean::strip(&mut source, printed, notes)?;
        control.check()?;
        let text = &Argument::of(source, true, notes)?;
        control.check()?;
        let mut script = text.read(|span| Script::read(span, given.variables.clone(), notes))?;
        if defaults.variables.is_some() && script.variables.is_none() && script.rings.len() == 1 {
            script = text.read(|span| Script::read(span, defaults.variables.clone(), notes))?;
        }
        control.check()?;
        let chosen = match &options.pick {
            Some(names) => choice::picked(&script, names)?,
            None => match choice::candidates(&script) {
                open if open.is_empty() => open,
                open => text.read(|_| choice::choose(&script, open, &text.source, notes))?,
            },
        };
        if !chosen.is_empty() {
            if printed {
                notes.add("the curve is read from what the system printed");
            }
            let script = &script;
            return Reader { typed, text, script, options, given, defaults, notes, control }.curve(&chosen, printed);
        }
        if let Some(last) = script.commands.last().filter(|_| !printed) {
            nothing = text.source.error(script.not_run(last));
        } else if !text.span().is_empty() && !printed {
            nothing = Error::input("no polynomial or ideal was found in the input");
        }
        if !transcript {
            break;
        }
    }
    Err(nothing)
}

struct Reader<'s, 'a> {
    typed: &'a str,
    text: &'a Argument<'a>,
    script: &'s Script<'a>,
    options: &'s ReadOptions,
    /// What overrides the text.
    given: &'s Given<'s>,
    /// What holds where the text says nothing.
    defaults: &'s Given<'s>,
    notes: &'s mut Notes,
    control: &'s Control,
}

impl<'a> Reader<'_, 'a> {
    fn curve(mut self, indices: &[usize], printed: bool) -> Result<Curve> {
        let (script, text, control) = (self.script, self.text, self.control);
        let error = |fault| text.source.error(fault);
        let chosen: Vec<_> = indices.iter().map(|&index| &script.definitions.all[index]).collect();
        let ring = &script.rings[choice::ring_of(script, &chosen).map_err(error)?];
        let declared = script.variables.clone().map(Ok).or_else(|| ring.variables.clone());
        let declared = declared.transpose().map_err(error)?;
        let (mut ground, mut stated) = self.ground(ring, declared.as_deref().unwrap_or_default())?;

        let generators: Vec<_> = chosen.iter().flat_map(|one| one.generators.iter().copied()).collect();
        let restatements = chosen.iter().flat_map(|one| &one.restatements);
        let words = script.definitions.words(&Vec::from_iter(generators.iter().chain(restatements).copied()));
        let (known, complex) = (declared.as_deref().unwrap_or_default(), ground.complex);
        point::adjoin_root(&mut ground, &words, known, complex, self.notes).map_err(error)?;
        let parametrization =
            Parametrization::of(&script.definitions, &chosen, declared.as_deref(), &ground.names(&[]));
        let mut variables = match (&parametrization, &declared) {
            (Some(parametrization), _) => parametrization.variables.clone(),
            (None, Some(variables)) => variables.clone(),
            (None, None) => self.infer(&words, &chosen, &ground).map_err(error)?,
        };
        // The arguments of `f(y, x) = ...` give the order of the coordinates.
        let arguments = &chosen[0].parameters;
        let ordered = arguments.len() == variables.len() && variables.iter().all(|name| arguments.contains(&&**name));
        let picked = self.options.pick.is_some();
        let account = Account::of(script, indices, &variables, picked, printed).map_err(error)?;
        let located = self.given.at.is_some() || self.defaults.at.is_some() || !account.points.is_empty();
        if ordered && declared.is_none() && located {
            variables = arguments.iter().map(|&name| name.into()).collect();
        }

        if let Some(name) = account.asked_over().filter(|_| !stated && ring.variables.is_none() && ground.text == "Q") {
            let asked = text.read(|_| field::resolve(name, &script.definitions, &variables, self.notes, control));
            if let Some(finite) = asked.ok().filter(|asked| asked.tower.characteristic() > 0) {
                self.notes.add("the field is the one that a command asks about; --field chooses another");
                (ground, stated) = (finite, true);
            }
        }

        let mut draft = Draft { ground, variables, point: Point::default(), ideal: Vec::new() };
        let located = match &parametrization {
            Some(parametrization) => self.image(&mut draft, parametrization, ring, &account)?,
            None => {
                let located = self.locate(&mut draft, &account)?;
                self.translate(&mut draft, &generators, ring, &account).map_err(error)?;
                if declared.is_none() {
                    parametrized::check_graph(&script.definitions, &generators, &draft.variables).map_err(error)?;
                }
                located
            }
        };
        if declared.is_none() && !ordered {
            self.check_order(&draft, &account).map_err(error)?;
        }
        let projective = self.check_spaces(&draft).map_err(error)? || ring.projective;
        let point = match located {
            false => Located::Nowhere,
            true if self.given.at.is_some() || self.options.whole_curve => Located::Option,
            true => Located::Text { projective: projective || draft.point.projective },
        };
        let ordered = ordered || declared.is_some() || parametrization.is_some();
        projective::take_chart(&mut draft, projective, ordered, self.notes, control).map_err(error)?;
        let curve = draft.expand(control).map_err(error)?;

        let settled = Settled { curve: picked, field: self.given.field.is_some(), point };
        let unclear = account.settle(&curve, settled, control).map_err(error)?;
        if account.unlisted && !picked {
            self.notes.add("a command that is not known is given the curve; the answer is about the curve itself");
        }
        if parametrization.is_none() {
            account.check_together(&curve).map_err(error)?;
        }
        check_comments(self.typed, text.source.text(), !stated, !located)?;
        if !located && curve.point_text.is_empty() {
            check_singular_points(self.typed, text.source.text(), &curve, control)?;
        }
        let typed = Source::new("", self.typed);
        let comment = || if picked { None } else { Some((&typed, last_comment(self.typed)?)) };
        match unclear.map(|fault| (&text.source, fault)).or_else(comment) {
            Some((source, fault)) if !self.options.shown => return Err(source.error(fault)),
            Some((source, fault)) => self.notes.add(format!(
                "words that are not understood are skipped, from line {} on, so other commands refuse this text; if \
                 this is the curve that you mean, give them this form",
                source.line(fault.offset)
            )),
            None => {}
        }
        Ok(curve)
    }

    /// The field of the curve, and whether an option or the text states it.
    fn ground(&mut self, ring: &Ring<'a>, variables: &[String]) -> Result<(Ground, bool)> {
        if let Some(field) = &self.given.field {
            return Ok((field.field(variables, self.notes, self.control)?, true));
        }
        let stated = self.stated_ground(ring, variables).map_err(|fault| self.text.source.error(fault))?;
        Ok(match (stated, &self.defaults.field) {
            (Some(ground), _) => (ground, true),
            (None, Some(field)) => (field.field(variables, self.notes, self.control)?, true),
            (None, None) => {
                if ring.field.is_none() && ring.variables.is_some() {
                    self.notes.add("the field is Q, since the text does not say what it is; --field does");
                }
                (Ground::unstated(), false)
            }
        })
    }

    /// The field that the text gives for a ring. It may also name the prime field of that.
    fn stated_ground(&mut self, ring: &Ring<'a>, variables: &[String]) -> Outcome<Option<Ground>> {
        let script = self.script;
        let mut stated: Vec<_> =
            ring.field.iter().chain(&script.stated_fields).take(limits::FIELDS + 1).cloned().collect();
        if stated.is_empty() {
            stated.extend(script.named_fields.iter().take(limits::FIELDS + 1).map(|(_, field)| Ok(field.clone())));
        }
        let mut ground: Option<Ground> = None;
        for (i, name) in stated.into_iter().enumerate() {
            let name = name?;
            let next = field::resolve(&name, &script.definitions, variables, self.notes, self.control)?;
            let holds = |a: &Ground, b: &Ground| a.text == b.text || a.text.starts_with(&format!("{}[", b.text));
            ground = match ground {
                Some(first) if i < limits::FIELDS && holds(&first, &next) => Some(first),
                Some(first) if i == limits::FIELDS || !holds(&next, &first) => {
                    let fault = Fault::new(name.offset, "the text names more than one field");
                    return Err(fault.hint("choose with --field"));
                }
                _ => Some(next),
            };
        }
        Ok(ground)
    }

    /// The variables that occur in the words of a curve.
    fn infer(
        &mut self,
        words: &[infer::Occurrence],
        chosen: &[&Definition<'a>],
        ground: &Ground,
    ) -> Outcome<Vec<String>> {
        let definitions = &self.script.definitions;
        if let Some(word) = words.iter().find(|word| definitions.latest(&word.word).is_some()) {
            let cause = format!("`{}` is used before it is defined", abridged(&word.word));
            return Err(Fault::new(word.offset, cause).hint("if it is a variable, give --vars"));
        }
        let variables = infer::infer(words, &ground.names(&[]), self.notes)?;
        // As in `y^2 = x^3, F_2`.
        let capitals = variables.iter().any(|name| name.starts_with(['X', 'Y']));
        let mut generators = chosen.iter().flat_map(|one| &one.generators).map(|generator| generator.span);
        let is_field = |span: &Span<'a>| {
            let letter = span.word(0).starts_with('F') || span.word(0).starts_with('Z') && !capitals;
            letter
                && span.text().len() > 1
                && definitions.latest(span.word(0)).is_none()
                && self.script.fields().read(*span).is_some()
        };
        if let Some(span) = generators.find(is_field) {
            let fault = Fault::new(span.offset(0), "this may be a field or a generator");
            return Err(fault.hint("put `over` before a field, or name the variables with --vars"));
        }
        match variables.iter().find_map(|name| Some((name, definitions.latest(name)?))) {
            Some((name, index)) => {
                let cause = format!("`{name}` has a value, but is also a letter of a word");
                Err(Fault::new(definitions.all[index].offset, cause).hint("write the product with `*`"))
            }
            None if variables.is_empty() => {
                let fault = Fault::new(chosen[0].offset, "no variable occurs, so this is no curve");
                Err(fault.hint("name the variables with --vars"))
            }
            None => Ok(variables),
        }
    }

    /// Finds the point of a draft, and returns whether it needs no further word.
    fn locate(&mut self, draft: &mut Draft, account: &Account<'_, 'a>) -> Result<bool> {
        let (variables, ground) = (&draft.variables, &mut draft.ground);
        let firm = account.points.iter().find(|mention| mention.firm);
        if self.options.whole_curve {
            return Ok(true);
        } else if let Some(at) = &self.given.at {
            draft.point = at.point(variables, ground, self.notes, self.control)?;
            return Ok(true);
        } else if let Some(at) = self.defaults.at.as_ref().filter(|_| firm.is_none()) {
            draft.point = at.point(variables, ground, self.notes, self.control)?;
        }
        let definitions = &self.script.definitions;
        self.text.read(|_| {
            if let Some(first) = firm {
                draft.point = Point::read(first.point, definitions, variables, ground, self.notes)?;
            }
            for mention in &account.points {
                self.control.check().map_err(|error| Fault::at(0, error))?;
                let mut own = ground.clone();
                let other = Point::read(mention.point, definitions, variables, &mut own, &mut Notes::default());
                if !other.is_ok_and(|other| own.text == ground.text && other.is_same(&draft.point, &own.tower)) {
                    let cause = if firm.is_some() {
                        "the text gives more than one point"
                    } else {
                        "this may be the point that is meant"
                    };
                    return Err(Fault::new(mention.point.span.offset(0), cause).hint("choose with --at"));
                }
            }
            Ok(())
        })?;
        if firm.is_some() && self.script.points.is_empty() {
            match draft.point.is_origin(&draft.ground.tower) {
                true => draft.point = Point::default(),
                false => self.notes.add("the point is the one that a command asks about; --at chooses another"),
            }
        }
        Ok(firm.is_some())
    }

    /// Writes the generators of a draft, and requires that the sides of each `f = A = B` are equal.
    fn translate(
        &mut self,
        draft: &mut Draft,
        generators: &[Expression<'a>],
        ring: &Ring,
        account: &Account,
    ) -> Outcome<()> {
        let (names, definitions) = (draft.ground.names(&draft.variables), &self.script.definitions);
        let mut translator = Translator::new(&names, definitions, self.notes).over(&draft.ground);
        translator.singular = ring.singular;
        draft.ideal = generators.iter().map(|&f| translator.translate(f)).collect::<Outcome<_>>()?;
        let mut sides = Vec::new();
        for (part, _) in definitions.all.iter().zip(&account.parts).filter(|&(_, &is_part)| is_part) {
            for (&first, &other) in part.generators.iter().take(1).cycle().zip(&part.restatements) {
                sides.extend([translator.translate(first)?, translator.translate(other)?]);
            }
        }
        let values = draft.values(&sides, &[], self.control)?;
        match values.chunks(2).position(|pair| pair[0] != pair[1]) {
            Some(i) => Err(Fault::new(sides[2 * i + 1].origin(0), "this differs from what stands before the `=`")
                .hint("write an equation without a name, or as `C: ... = ...`")),
            None => Ok(()),
        }
    }

    /// Makes a draft the image of a parametrization, and returns what [`Self::locate`] does.
    fn image(
        &mut self,
        draft: &mut Draft,
        typed: &Parametrization<'a>,
        ring: &Ring,
        account: &Account<'_, 'a>,
    ) -> Result<bool> {
        let (text, definitions, parameter) = (self.text, &self.script.definitions, [typed.parameter.clone()]);
        // The point may be given by the parameter, as in `t = 1`.
        let by_parameter = |span: Span| span.bare().word(0) == parameter[0];
        let value = match (&self.given.at, &account.points[..]) {
            (Some(at), _) if by_parameter(at.span()) => {
                Some(at.point(&parameter, &mut draft.ground, self.notes, self.control)?)
            }
            (None, [only]) if by_parameter(only.point.span) => {
                Some(text.read(|_| Point::read(only.point, definitions, &parameter, &mut draft.ground, self.notes))?)
            }
            _ => None,
        };
        let located = value.is_some() || self.locate(draft, account)?;
        if let Some(last) =
            definitions.all.last().filter(|last| !located && last.name == parameter[0] && last.sort == Sort::Constant)
        {
            let fault = Fault::new(last.offset, "this may be the point that is meant");
            return Err(text.source.error(fault.hint(format!("choose with --at, as in --at '{} = 1'", parameter[0]))));
        }
        let (names, k) = (draft.ground.names(&parameter), &draft.ground.tower.clone());
        let mut translator = Translator::new(&names, definitions, self.notes).over(&draft.ground);
        translator.singular = ring.singular;
        let translate = |value: &Option<_>| value.map_or(Ok(Rewrite::of("0", 0)), |value| translator.translate(value));
        draft.ideal = text.read(|_| typed.values.iter().map(translate).collect())?;
        let map = text.read(|_| Map::new(k, &parameter[0], &draft.ideal, self.control))?;
        if let Some(value) = value {
            draft.set_point(map.at(k, value.values.first().unwrap_or(&k.zero()))?);
        }
        map.implicitize(draft, self.options.whole_curve, self.notes, self.control)?;
        Ok(located)
    }

    /// Refuses a point whose coordinates go by the alphabet, if the text lists the variables only in
    /// other orders, or custom does.
    fn check_order(&self, draft: &Draft, account: &Account<'_, 'a>) -> Outcome<()> {
        let stated = account.points.iter().find(|mention| mention.firm).map(|mention| mention.point.span.text());
        let point = self.given.at.as_ref().map(|at| at.span().text()).or(stated).unwrap_or_default();
        if point.contains('=') || draft.point.values.windows(2).all(|pair| pair[0] == pair[1]) {
            return Ok(());
        }
        let lists = self.typed.split('(').skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        let lists = lists.map(|list| Vec::from_iter(list.split([',', ':']).take(limits::VARIABLES + 1).map(str::trim)));
        let variables = &draft.variables;
        let mut orders: Vec<_> = lists
            .filter(|names| names.len() == variables.len() && variables.iter().all(|name| names.contains(&&**name)))
            .collect();
        if self.given.at.is_none() && variables[0] == "w" && variables.iter().any(|name| name == "z") {
            orders.push(variables[1..].iter().chain(&variables[..1]).map(String::as_str).collect());
        }
        match orders.first().filter(|_| orders.iter().all(|names| names != variables)) {
            Some(names) => {
                let (theirs, ours) = (abridged(&names.join(",")), abridged(&variables.join(",")));
                let cause = format!("the coordinates of the point may be in the order {theirs} or {ours}");
                let offset = account.points.first().map_or(0, |mention| mention.point.span.offset(0));
                Err(Fault::new(offset, cause).hint(format!("choose with --vars, as in --vars {theirs}")))
            }
            None => Ok(()),
        }
    }

    /// Requires that each space that the text names has the curve's variables as its coordinates.
    /// Returns whether they are projective coordinates.
    fn check_spaces(&self, draft: &Draft) -> Outcome<bool> {
        let (spaces, n) = (&self.script.spaces, draft.variables.len());
        let homogeneous = |space: &Space| space.projective && space.dimension == n - 1;
        match spaces.iter().find(|space| space.dimension != n && !homogeneous(space)) {
            Some(space) if self.given.variables.is_none() => {
                let cause = format!("this space does not fit the variables {}", abridged(&draft.variables.join(", ")));
                Err(Fault::new(space.offset, cause).hint("name the variables with --vars"))
            }
            _ => Ok(spaces.iter().any(homogeneous)),
        }
    }
}
