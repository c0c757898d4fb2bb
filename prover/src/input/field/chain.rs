//! A chain of extensions, written with the one generator that a statement can have.

use super::{Ground, too_high};
use crate::Control;
use crate::algebra::{Field, Simple, Tower};
use crate::input::definitions::{Definitions, Expression};
use crate::input::evaluate::Evaluator;
use crate::input::source::{Fault, Notes, Outcome, abridged};
use crate::input::translate::Translator;
use crate::input::{limits, names};

impl Ground {
    /// This field with a root of `modulus`, which is written in one new name. The root is called
    /// that, unless it has a `name`. No generator that is made up here is called as in `taken`.
    pub fn with_root_of<'a>(
        &self,
        modulus: Expression<'a>,
        name: Option<&str>,
        definitions: &Definitions<'a>,
        taken: &[String],
        (notes, control): (&mut Notes, &Control),
    ) -> Outcome<Self> {
        let (k, offset, known) = (&self.tower, modulus.span.offset(0), self.names(&[]));
        let fault = |error| Fault::at(offset, error);
        let words = definitions.words(&[modulus]);
        let new: Vec<_> = words.iter().filter(|word| names::factors(&word.word, &known, false).is_err()).collect();
        let variable = match (name, &new[..]) {
            _ if self.text == "any" => return Err(Fault::new(offset, "`any` cannot be extended")),
            (_, [only]) => [only.word.clone()],
            (Some(name), _) => [name.into()],
            _ => return Err(Fault::new(offset, "the equation of a root has one new name")),
        };
        let name = name.unwrap_or(&variable[0]);
        names::check(name, offset)?;
        if known.iter().chain(taken).any(|other| other == name) {
            return Err(Fault::new(offset, format!("the root cannot be called `{name}`: the name is in use")));
        }
        let text = Translator::new(&self.names(&variable), definitions, notes).over(self).translate(modulus)?;
        let modulus = Evaluator::new(k, &variable, &[]).rewritten(&text)?;
        if modulus.degree().saturating_mul(k.degree() as u64) > limits::FIELD_DEGREE as u64 {
            return Err(too_high(offset));
        }
        let modulus = modulus.to_univariate(k, 0);
        let Some(top) = k.extension().filter(|_| modulus.degree() > Some(0)) else {
            return Self::with_root(k, name, &modulus, offset);
        };
        for (k, f) in [(&top.base, &top.modulus), (k, &modulus)] {
            if f.gcd_with(k, &f.derivative(k), control).map_err(fault)?.degree() != Some(0) {
                return Err(Fault::new(offset, "a modulus of this field has a repeated root"));
            }
        }
        let used: Vec<_> = known.iter().chain(taken).cloned().chain([name.into()]).collect();
        let chain = k.extend(name, &modulus).map_err(fault)?;
        self.simplified(&chain, &used, control).map_err(fault).and_then(|(field, aliases)| {
            let top = field.extension().expect("the chain is an extension");
            let ground = Self { aliases, ..Self::with_root(&top.base, &top.name, &top.modulus, offset)? };
            let values = ground.aliases.iter().map(|(name, value)| format!("{name} = {}", abridged(value)));
            let values = Vec::from_iter(values).join(", ");
            notes.add(format!("the field is written with the one generator {}, so that {values}", top.name));
            Ok(ground)
        })
    }

    /// An extension of this field over the prime field, and what all the earlier names are in it.
    fn simplified(
        &self,
        chain: &Tower,
        used: &[String],
        control: &Control,
    ) -> crate::Result<(Tower, Vec<(String, String)>)> {
        let (k, prime) = (&self.tower, Tower::of_characteristic(chain.characteristic()));
        let root = &chain.extension().expect("the chain is an extension").name;
        let fresh = ["c", "d", "theta"].map(String::from).into_iter().chain((1..).map(|i| format!("theta_{i}")));
        let fresh = { fresh }.find(|name| !used.contains(name)).expect("the names do not end");
        let mut simple = Simple::new(&prime, chain, &fresh, control)?;
        let top = simple.image(&chain.generator())?;
        // A root that generates all keeps its name.
        let kept = top == simple.field.generator();
        let modulus = &simple.field.extension().expect("the chain is an extension").modulus;
        let field = prime.extend(if kept { root } else { &fresh }, modulus)?;
        let mut aliases = Vec::new();
        for name in self.names(&[]) {
            let text = self.aliases.iter().find(|alias| alias.0 == name).map_or(&name, |alias| &alias.1);
            let value = Evaluator::new(k, &[""; 0], &[]).constant(text).map_err(|fault| fault.error)?;
            aliases.push((name, field.to_text(&simple.image(&chain.embed(k, &value))?)));
        }
        aliases.extend((!kept).then(|| (root.clone(), field.to_text(&top))));
        Ok((field, aliases))
    }
}
