//! From the name of a field to its strict form and its arithmetic.

mod arguments;
mod chain;
pub(super) mod moduli;
mod name;

use dashu::base::{BitTest, UnsignedAbs};
use dashu::integer::{IBig, UBig};

use super::definitions::{Definitions, Expression};
use super::evaluate::Evaluator;
use super::source::{Fault, Notes, Outcome, Rewrite, abridged};
use super::translate::Translator;
use super::{limits, names};
use crate::Control;
use crate::algebra::{Field, Tower, Univariate, is_prime};
use moduli::{conway, cyclotomic};
use name::{Base, Count};
pub use name::{FieldName, FieldReader, Root, folded};

const EXAMPLES: &str = "fields are written Q, GF(5), GF(9), Q[a]/(a^2 - 2) or any";

/// The field of a curve.
#[derive(Clone)]
pub struct Ground {
    /// The strict form.
    pub text: String,
    pub tower: Tower,
    /// Whether `i` may stand for a root of -1.
    pub complex: bool,
    /// The other generators that the field was given by, each in terms of its one generator.
    pub aliases: Vec<(String, String)>,
}

impl Ground {
    pub fn of(tower: Tower) -> Self {
        Self { text: tower.name(), tower, complex: false, aliases: Vec::new() }
    }

    /// The field of a text that names none.
    pub fn unstated() -> Self {
        Self { complex: true, ..Self::of(Tower::Rationals) }
    }

    /// The name of the generator; empty for a prime field.
    pub fn generator(&self) -> &str {
        self.tower.extension().map_or("", |top| &top.name)
    }

    /// Some variables, and then the generators.
    pub fn names(&self, variables: &[String]) -> Vec<String> {
        let aliases = self.aliases.iter().map(|alias| &alias.0);
        variables.iter().chain(self.tower.extension().map(|top| &top.name)).chain(aliases).cloned().collect()
    }

    /// `base[name]/(modulus)`, for a modulus in the strict form.
    pub fn extension(base: &Tower, name: &str, modulus: &Rewrite) -> Outcome<Self> {
        let offset = modulus.origin(0);
        names::check(name, offset)?;
        let polynomial = Evaluator::new(base, &[name], &[]).rewritten(modulus)?;
        match polynomial.degree() {
            0 => return Err(Fault::new(offset, "the modulus of a field must not be constant")),
            degree if degree > limits::FIELD_DEGREE as u64 => return Err(too_high(offset)),
            _ => {}
        }
        let tower = base.extend(name, &polynomial.to_univariate(base, 0));
        let tower = tower.map_err(|error| Fault::at(offset, error))?;
        Ok(Self { text: format!("{}[{name}]/({})", base.name(), modulus.text), ..Self::of(tower) })
    }

    fn with_root(base: &Tower, name: &str, modulus: &Univariate<Tower>, at: usize) -> Outcome<Self> {
        let text = Rewrite::of(&modulus.to_text(base, name), at);
        Self::extension(base, name, &text).map_err(|fault| Fault::at(at, fault.error))
    }

    /// The rationals with a square root of `n`.
    pub fn quadratic(name: &str, n: IBig, offset: usize) -> Outcome<Self> {
        if n >= IBig::ZERO && (&n).unsigned_abs().nth_root(2).pow(2) == (&n).unsigned_abs() {
            let fault = Fault::new(offset, "this is the root of a square");
            return Err(fault.hint("write it as an integer"));
        }
        let k = &Tower::Rationals;
        Self::with_root(k, name, &Univariate::new(k, vec![k.big_integer(-n), k.zero(), k.one()]), offset)
    }
}

fn too_high(offset: usize) -> Fault {
    Fault::limit(offset, limits::FIELD_DEGREE, "on the degree of a field")
}

fn integer<'a>(count: Count<'a>, offset: usize, definitions: &Definitions<'a>, notes: &mut Notes) -> Outcome<IBig> {
    match count {
        Count::Digits(digits) if digits.len() > limits::DIGITS => {
            Err(Fault::limit(offset, limits::DIGITS, "digits in a number"))
        }
        Count::Digits(digits) => Ok(digits.parse().expect("these are digits")),
        Count::Formula(formula) => Translator::new(&[], definitions, notes).integer(formula),
    }
}

/// The characteristic of a field, and the degree that its order gives it.
pub fn characteristic<'a>(field: &FieldName<'a>, definitions: &Definitions<'a>) -> Outcome<(u64, usize)> {
    let offset = field.offset;
    let integer = |count| integer(count, offset, definitions, &mut Notes::default());
    match field.base {
        Base::Characteristic(p) => order(integer(p)?, 1, offset),
        Base::Finite(q, power) => {
            let (p, n) = order(integer(q)?, limits::FIELD_DEGREE, offset)?;
            let power = power.map_or(Ok(IBig::ONE), integer)?;
            let degree = usize::try_from(power * n).ok().filter(|&n| n <= limits::FIELD_DEGREE);
            Ok((p, degree.ok_or_else(|| too_high(offset))?))
        }
        _ => Ok((0, 1)),
    }
}

/// Gives a name its meaning. A generator that has no name gets one that is not in `taken`.
pub fn resolve<'a>(
    field: &FieldName<'a>,
    definitions: &Definitions<'a>,
    taken: &[String],
    notes: &mut Notes,
    control: &Control,
) -> Outcome<Ground> {
    let offset = field.offset;
    if let (Some(below), Some(Root::Of(modulus))) = (&field.below, field.root) {
        let name = field.generator.as_deref();
        let later: Vec<_> = taken.iter().cloned().chain(name.map(String::from)).collect();
        let below = resolve(below, definitions, &later, notes, control)?;
        return below.with_root_of(modulus, name, definitions, taken, (notes, control));
    }
    let integer = |count| integer(count, offset, definitions, &mut Notes::default());
    let (p, degree) = characteristic(field, definitions)?;
    if degree == 0 || p == 0 && field.root.is_none() && matches!(field.base, Base::Finite(..)) {
        return Err(Fault::new(offset, "the order of a finite field is a prime power").hint(EXAMPLES));
    }
    let base = &Tower::of_characteristic(p);
    let free = ["a", "alpha", "theta"].into_iter().find(|name| !taken.iter().any(|t| t == name));
    let name = field.generator.as_deref().or(free).unwrap_or("a");
    let refuse = |cause| Err(Fault::new(offset, cause).hint(EXAMPLES));
    match field.root {
        Some(_) if matches!(field.base, Base::Any) => refuse("`any` cannot be extended"),
        None | Some(Root::Free) if degree > 1 => match conway(base, degree) {
            Some(modulus) => {
                let ground = Ground::with_root(base, name, &modulus, offset)?;
                let text = &ground.text;
                notes.add(format!("GF({p}^{degree}) is read as {text}, by its Conway polynomial"));
                Ok(ground)
            }
            None => {
                notes.add(format!(
                    "GF({p}^{degree}) is read as GF({p}), which has the same algebraic closure; \
                     to use a generator, give its modulus, as in GF({p})[a]/(m)"
                ));
                Ok(Ground::of(base.clone()))
            }
        },
        None if matches!(field.base, Base::Any) => Ok(Ground { text: "any".into(), ..Ground::of(Tower::Rationals) }),
        None => {
            if matches!(field.base, Base::Real | Base::Complex) {
                notes.add("the coefficients are read as exact numbers over Q");
            }
            Ok(Ground { complex: matches!(field.base, Base::Complex), ..Ground::of(base.clone()) })
        }
        Some(Root::Free) => refuse("a parameter of a field needs a minimal polynomial"),
        Some(Root::Tower) => refuse("this field has a generator already"),
        Some(Root::Imaginary) => Ground::quadratic(name, IBig::NEG_ONE, offset),
        Some(Root::Square(n)) => Ground::quadratic(name, integer(Count::Formula(n))?, offset),
        Some(Root::SquareFree(n)) => {
            let mut n = integer(Count::Formula(n))?;
            if (&n).unsigned_abs().bit_len() > 40 {
                return refuse("Magma takes the squares out of this number, which is too long for that here");
            }
            for square in (2u64..1 << 20).map(|d| IBig::from(d * d)) {
                if square > IBig::from((&n).unsigned_abs()) {
                    break;
                }
                while (&n % &square).is_zero() {
                    n /= &square;
                    notes.add("as in Magma, a quadratic field is generated by the root of a square-free number");
                }
            }
            Ground::quadratic(name, n, offset)
        }
        Some(Root::Unity(n)) => {
            let n = usize::try_from(integer(Count::Formula(n))?).ok();
            let modulus = n.and_then(cyclotomic).ok_or_else(|| too_high(offset))?;
            Ground::with_root(base, name, &modulus, offset)
        }
        Some(root @ (Root::Of(modulus) | Root::Minpoly(modulus))) => {
            let singular = matches!(root, Root::Minpoly(_));
            let ground = Ground::extension(base, name, &in_terms_of(name, modulus, singular, definitions, notes)?)?;
            if degree > 1 && ground.tower.degree() != degree {
                return refuse("the modulus does not fit the order of the field");
            }
            Ok(ground)
        }
    }
}

/// A polynomial in one variable in the strict form, with `name` for that variable.
fn in_terms_of<'a>(
    name: &str,
    modulus: Expression<'a>,
    singular: bool,
    definitions: &Definitions<'a>,
    notes: &mut Notes,
) -> Outcome<Rewrite> {
    let words = definitions.words(&[modulus]);
    let own = [name.to_string()];
    let variable = match &words[..] {
        [only] if names::factors(&only.word, &own, true).is_err() => [only.word.clone()],
        _ => own,
    };
    let mut translator = Translator::new(&variable, definitions, notes);
    translator.singular = singular;
    let translated = translator.translate(modulus)?;
    if variable[0] == name {
        return Ok(translated);
    }
    Ok(Rewrite::of(&translated.text.replace(&variable[0], name), modulus.span.offset(0)))
}

/// The prime p and the exponent n, at most `highest`, of q = p^n. Zero counts as a prime.
fn order(q: IBig, highest: usize, offset: usize) -> Outcome<(u64, usize)> {
    let power = UBig::try_from(q.clone()).ok().filter(|q| q.bit_len() <= 64 * highest).and_then(|q| {
        (1..=highest.min(q.bit_len().max(1))).find_map(|n| {
            let p = u64::try_from(Some(n).filter(|n| q.bit_len() <= 64 * n).map(|n| q.nth_root(n))?).ok()?;
            (q.is_zero() || is_prime(p) && UBig::from(p).pow(n) == q).then_some((p, n))
        })
    });
    power.ok_or_else(|| {
        let wanted = if highest == 1 { "a prime" } else { "a power of a prime" };
        let q = if q.bit_len() < 256 { abridged(&q.to_string()) } else { "this number".into() };
        Fault::new(offset, format!("{q} is not {wanted} below 2^64")).hint(EXAMPLES)
    })
}
