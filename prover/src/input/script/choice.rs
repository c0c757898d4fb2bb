//! Which of the definitions in a script is the curve.

use super::Script;
use crate::input::definitions::{Definition, Sort};
use crate::input::infer::infer;
use crate::input::names;
use crate::input::source::{Fault, Notes, Outcome, Source, abridged};

/// The most definitions or lines that a message lists.
const LISTED: usize = 6;

/// The indices of the definitions that `--pick` names.
pub fn picked(script: &Script, names: &str) -> crate::Result<Vec<usize>> {
    let find = |name: &str| {
        let index = script.definitions.latest(name.trim()).filter(|_| !name.trim().is_empty());
        index
            .ok_or_else(|| crate::Error::input(format!("--pick: the text does not define `{}`", abridged(name.trim()))))
    };
    names.split(',').map(find).collect()
}

/// Whether a definition is the ideal of all the variables of its ring.
pub fn is_maximal(script: &Script, definition: &Definition) -> bool {
    let is_variable = |name| script.definitions.latest(name).is_none();
    definition.sort == Sort::Ideal
        && Some(definition.generators.len()) == script.variables_of(definition.ring).map(<[_]>::len)
        && definition.generators.iter().all(|generator| generator.span.lone_name().is_some_and(is_variable))
}

/// The polynomials and ideals that nothing else is built from. None if the text holds no curve.
pub fn candidates(script: &Script) -> Vec<usize> {
    let all = &script.definitions.all;
    let is_open = |&index: &usize| {
        let definition = &all[index];
        let latest = script.definitions.latest(&definition.name).unwrap_or(index);
        // In Singular, each ring has its own names, and `setring` goes back to them.
        let restored = script.rings[definition.ring].singular && script.ring == definition.ring;
        let current = definition.name.is_empty() || latest == index || restored && all[latest].ring != definition.ring;
        current && !definition.used && (definition.sort != Sort::Constant || definition.name.is_empty())
    };
    let mut open: Vec<_> = (0..all.len()).filter(is_open).collect();
    // A printed number, a point, a polynomial in one variable or the maximal ideal is no curve.
    let bare = script.rings.len() == 1 && open.iter().all(|&i| all[i].name.is_empty() && all[i].passage == 0);
    let aside = |&index: &usize| {
        let definition = &all[index];
        let point =
            definition.generators.len() > 1 || definition.value.is_some_and(|v| v.span.bare().find(&[":"]).is_some());
        let number = definition.sort == Sort::Constant && (!bare || point);
        let univariate = script.variables_of(definition.ring).is_some_and(|names| names.len() == 1);
        number || is_maximal(script, definition) || univariate
    };
    if !open.iter().all(aside) {
        open.retain(|index| !aside(index));
    }
    // A coordinate of a parametrization may be constant.
    if !open.is_empty() && open.iter().all(|&i| names::is_axis(&all[i].name)) {
        open.extend(
            (0..all.len()).filter(|&i| all[i].sort == Sort::Constant && !all[i].used && names::is_axis(&all[i].name)),
        );
        open.sort_unstable();
    }
    open
}

/// The candidates that together are the curve.
pub fn choose(script: &Script, mut open: Vec<usize>, source: &Source, notes: &mut Notes) -> Outcome<Vec<usize>> {
    let all = &script.definitions.all;
    let describe = |indices: &[usize]| {
        list(indices.iter().map(|&i| match &*all[i].name {
            "" => format!("line {}", source.line(all[i].offset)),
            name => format!("`{}` (line {})", abridged(name), source.line(all[i].offset)),
        }))
    };
    let each = |test: &dyn Fn(&Definition) -> bool| open.iter().all(|&i| test(&all[i]));
    let ideals: Vec<_> = open.iter().copied().filter(|&i| all[i].sort == Sort::Ideal).collect();
    let unnamed = each(&|one| one.name.is_empty());
    let clear = each(&|one| one.ring == all[open[0]].ring && one.sort != Sort::Computed);
    let coordinates = ideals.is_empty() && each(&|one| names::is_axis(&one.name));
    // `Curve(f)` is whole as it stands, but the lines below `ideal` may add to it.
    let is_open_list = |&i: &usize| all[i].references.iter().all(|&part| all[part].sort == Sort::Constant);
    let one_list = unnamed && ideals.len() <= 1 && ideals.iter().all(is_open_list);
    if open.len() > 1 && !(clear && (one_list || coordinates)) {
        // In space, one polynomial is no curve: it is an equation of one, or has another use.
        let named = each(&|one| one.sort == Sort::Ideal || !one.name.is_empty() && !names::is_axis(&one.name));
        let in_space = clear && named && dimension(script, &open) > 2;
        match ideals[..] {
            [] if in_space => {}
            [ideal] if in_space && all[ideal].generators.len() > 1 => open = ideals,
            _ if unnamed => {
                let fault = Fault::new(all[open[1]].offset, "this may be the curve, but so may an earlier formula");
                return Err(fault.hint("give only the equations of the curve, and its point with --at"));
            }
            _ => {
                let cause = format!("the curve may be {}", describe(&open).replace(" and ", " or "));
                let hint = "choose with --pick NAME, or --pick f,g for several generators";
                return Err(Fault::new(all[open[1]].offset, cause).hint(hint));
            }
        }
    }
    let computed: Vec<_> = (open[0]..all.len()).filter(|&i| all[i].sort == Sort::Computed).collect();
    if !unnamed && !coordinates && all.iter().filter(|one| one.sort != Sort::Constant).count() > 1 {
        notes.add(format!("the curve is read from {}; --pick chooses another", describe(&open)));
    }
    if !computed.is_empty() {
        notes.add(format!("skipped as the results of commands: {}", describe(&computed)));
    }
    Ok(open)
}

/// The number of variables of some definitions.
fn dimension(script: &Script, indices: &[usize]) -> usize {
    let all = &script.definitions.all;
    let generators: Vec<_> = indices.iter().flat_map(|&i| all[i].generators.iter().copied()).collect();
    let inferred = || {
        let words = script.definitions.words(&generators);
        infer(&words, &[], &mut Notes::default()).map_or(usize::MAX, |names| names.len())
    };
    script.variables_of(all[indices[0]].ring).map_or_else(inferred, <[_]>::len)
}

/// The index of the ring of the chosen definitions.
pub fn ring_of(script: &Script, chosen: &[&Definition]) -> Outcome<usize> {
    for definition in chosen {
        let fault = |cause| Fault::new(definition.offset, format!("`{}` {cause}", abridged(&definition.name)));
        if definition.sort == Sort::Computed || definition.generators.is_empty() {
            let fault = fault("gets its value from a command or a loop, which is not run here, or gets two");
            return Err(fault.hint("write its polynomials out"));
        } else if definition.ring != chosen[0].ring {
            return Err(fault("is in another ring"));
        }
    }
    // A paper may name its one ring after the curve.
    let index = if chosen[0].ring == 0 && script.rings.len() == 2 { 1 } else { chosen[0].ring };
    match script.rings[index].quotient {
        Some(offset) => Err(Fault::new(offset, "the curve is in a quotient or a computed ring")
            .hint("give all its equations in a polynomial ring")),
        None => Ok(index),
    }
}

/// `a, b and c`, cut short if there are many.
fn list(items: impl Iterator<Item = String>) -> String {
    let mut items: Vec<_> = items.take(LISTED + 1).collect();
    let last = if items.len() > LISTED { items.pop().map(|_| "more".into()) } else { items.pop() };
    let last = last.unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}
