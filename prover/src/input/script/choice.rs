//! Which of the definitions in a script is the curve.

use super::{Ring, Script};
use crate::input::definitions::{Definition, Sort};
use crate::input::infer::infer;
use crate::input::source::{Fault, Notes, Outcome, Source, abridged};

/// The most definitions or lines that a message lists.
const LISTED: usize = 6;

type Chosen<'s, 'a> = Vec<&'s Definition<'a>>;

/// The definitions that `--pick` names.
pub fn picked<'s, 'a>(script: &'s Script<'a>, names: &str) -> crate::Result<Chosen<'s, 'a>> {
    let find = |name: &str| {
        let index = script.definitions.latest(name.trim()).filter(|_| !name.trim().is_empty());
        let missing = || format!("--pick: the text does not define `{}`", abridged(name.trim()));
        index.map(|index| &script.definitions.all[index]).ok_or_else(|| crate::Error::input(missing()))
    };
    names.split(',').map(find).collect()
}

/// The polynomials and ideals that nothing else is built from. None if the text holds no curve.
pub fn candidates<'s, 'a>(script: &'s Script<'a>) -> Chosen<'s, 'a> {
    let definitions = &script.definitions;
    let open = definitions.all.iter().enumerate().filter(|&(index, definition)| {
        let current = definition.name.is_empty() || definitions.latest(&definition.name) == Some(index);
        current && !definition.used && (definition.sort != Sort::Constant || definition.name.is_empty())
    });
    let mut open: Chosen = open.map(|(_, definition)| definition).collect();
    let variables = |definition: &Definition| script.variables_of(definition.ring).map(<[_]>::len);
    // A printed number, a point, a polynomial in one variable or the maximal ideal is no curve.
    let bare = script.rings.len() == 1 && open.iter().all(|definition| definition.name.is_empty());
    let aside = |definition: &Definition| {
        let generators = &definition.generators;
        let maximal = Some(generators.len()) == variables(definition)
            && generators
                .iter()
                .all(|generator| generator.span.lone_name().is_some_and(|name| definitions.latest(name).is_none()));
        let number = definition.sort == Sort::Constant && (!bare || generators.len() > 1);
        number || maximal && definition.sort == Sort::Ideal || variables(definition) == Some(1)
    };
    if !open.iter().all(|definition| aside(definition)) {
        open.retain(|definition| !aside(definition));
    }
    open
}

/// The candidates that together are the curve.
pub fn choose<'s, 'a>(
    script: &'s Script<'a>,
    mut open: Chosen<'s, 'a>,
    source: &Source,
    notes: &mut Notes,
) -> Outcome<Chosen<'s, 'a>> {
    let describe = |all: &[&Definition]| {
        list(all.iter().map(|definition| match &*definition.name {
            "" => format!("line {}", source.line(definition.offset)),
            name => format!("`{}` (line {})", abridged(name), source.line(definition.offset)),
        }))
    };
    let ideals: Chosen = open.iter().copied().filter(|one| one.sort == Sort::Ideal).collect();
    let unnamed = open.iter().all(|definition| definition.name.is_empty());
    let one_ring = open.iter().all(|definition| definition.ring == open[0].ring);
    let clear = one_ring && open.iter().all(|definition| definition.sort != Sort::Computed);
    if open.len() > 1 && !(clear && unnamed && ideals.len() <= 1) {
        if clear && ideals.len() == 1 {
            open = ideals;
        } else if !(clear && ideals.is_empty() && is_system(script, &open)) {
            let fault =
                Fault::new(open[1].offset, format!("the curve may be {}", describe(&open).replace(" and ", " or ")));
            return Err(fault.hint("choose with --pick NAME, or --pick f,g for several generators"));
        }
    }
    let first = open[0].offset;
    if let Some(&rival) = script.rivals.iter().rfind(|&&offset| offset > first) {
        let fault = Fault::new(rival, "this may be the curve, but it is made by a command, which is not run here");
        return Err(fault.hint(format!("write its polynomials out, or choose {} with --pick NAME", describe(&open))));
    }
    let later = |one: &&Definition| one.sort == Sort::Computed && one.offset > first;
    let computed: Chosen = script.definitions.all.iter().filter(later).collect();
    let is_value = |definition: &&Definition| definition.sort != Sort::Constant;
    if !unnamed && script.definitions.all.iter().filter(is_value).count() > 1 {
        notes.add(format!("the curve is read from {}; --pick chooses another", describe(&open)));
    }
    if !unnamed && !computed.is_empty() {
        notes.add(format!("skipped as the results of commands: {}", describe(&computed)));
    } else if script.skipped.last().is_some_and(|&offset| unnamed || offset > first) {
        let mut lines: Vec<_> = script.skipped.iter().take(LISTED + 1).map(|&at| source.line(at)).collect();
        lines.dedup();
        notes.add(format!("skipped as commands or prose: line {}", list(lines.iter().map(usize::to_string))));
    }
    Ok(open)
}

/// Whether several named polynomials can only be meant as the equations of one space curve.
fn is_system<'a>(script: &Script<'a>, open: &[&Definition<'a>]) -> bool {
    let generators: Vec<_> = open.iter().flat_map(|one| one.generators.iter().copied()).collect();
    let inferred = || {
        let words = script.definitions.words(&generators);
        infer(&words, "", &mut Notes::default()).map_or(usize::MAX, |names| names.len())
    };
    let variables = script.variables_of(open[0].ring).map_or_else(inferred, <[_]>::len);
    variables > 2 && open.iter().all(|definition| !definition.consulted)
}

/// The ring of the chosen definitions.
pub fn ring_of<'s, 'a>(script: &'s Script<'a>, chosen: &[&Definition]) -> Outcome<&'s Ring<'a>> {
    for definition in chosen {
        let fault = |cause| Fault::new(definition.offset, format!("`{}` {cause}", abridged(&definition.name)));
        if definition.sort == Sort::Computed || definition.generators.is_empty() {
            let fault = fault("gets its value from a command or a loop, which is not run here");
            return Err(fault.hint("write its polynomials out"));
        } else if definition.ring != chosen[0].ring {
            return Err(fault("is in another ring"));
        }
    }
    // A paper may name its one ring after the curve.
    let late = chosen[0].ring == 0 && script.rings.len() == 2;
    let ring = &script.rings[if late { 1 } else { chosen[0].ring }];
    match ring.quotient {
        Some(offset) => Err(Fault::new(offset, "the curve is in a quotient or a computed ring")
            .hint("give all its equations in a polynomial ring")),
        None => Ok(ring),
    }
}

/// `a, b and c`, cut short if there are many.
fn list(items: impl Iterator<Item = String>) -> String {
    let mut items: Vec<_> = items.take(LISTED + 1).collect();
    let last = if items.len() > LISTED { items.pop().map(|_| "more".into()) } else { items.pop() };
    let last = last.unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}
