//! Seeded fuzzing. `UNIBRANCH_FUZZ=CASES` makes a longer run, and `UNIBRANCH_SEED` another one.

use super::{Spelling, assert_reads_back, spellings};
use crate::algebra::{Field, Monomial, Poly, Random, Tower};
use crate::{Curve, ReadOptions};

const PIECES: &str = "( ) [ ] { } < > , ; : = := == + - * / ^ ** . .. | _ \" ' $ \\ \\\\ & # // -- % \
    0 1 2 9 0.5 1e3 x y z a I f R x1 x_1 xy ² ₁ − √ α é \n \n\n \t \r \0 ideal ring poly at in \
    mod vars field GF QQ sqrt( \\frac \\left \\begin{cases} sage: i1 o1 Out[1]= -> => minpoly for";

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect("the setting is a number"))
}

/// Runs `case` on as many seeds as the settings ask for.
fn for_each_seed(case: impl Fn(&mut Random)) {
    let first = setting("UNIBRANCH_SEED", 0) << 32;
    (first..first + setting("UNIBRANCH_FUZZ", 3000)).for_each(|seed| case(&mut Random::new(seed)));
}

fn pick<'a, T>(random: &mut Random, items: &'a [T]) -> &'a T {
    &items[random.below(items.len() as u64) as usize]
}

/// Replaces a few stretches of a text by nothing, by tokens or by stretches of other texts.
fn mutate(random: &mut Random, text: &str, table: &[Spelling]) -> String {
    let stretch = |random: &mut Random, length: usize, most: u64| {
        let start = random.below(length as u64 + 1) as usize;
        start..length.min(start + random.below(most) as usize)
    };
    let pieces: Vec<_> = PIECES.split(' ').chain([" "; 4]).collect();
    let mut text: Vec<char> = text.chars().collect();
    for _ in 0..=random.below(4) {
        let other: Vec<char> = pick(random, table).text.chars().collect();
        let new = match random.below(4) {
            0 => Vec::new(),
            1 => other[stretch(random, other.len(), 40)].to_vec(),
            _ => pick(random, &pieces).chars().collect(),
        };
        let most = *pick(random, &[1, 2, 4, 20]);
        text.splice(stretch(random, text.len(), most), new);
    }
    text.into_iter().collect()
}

#[test]
fn mutants_are_refused_or_read_back() {
    // Running into a limit takes long in a debug build, and shows nothing new.
    let mut table = spellings();
    table.retain(|case| !case.outcome.starts_with("@fails 4"));
    for_each_seed(|random| {
        let case = pick(random, &table);
        let mut options = case.options.clone();
        for option in [&mut options.field, &mut options.vars, &mut options.at] {
            if let Some(text) = option.as_mut().filter(|_| random.below(2) == 0) {
                *text = mutate(random, text, &table);
            }
        }
        let mut bytes = mutate(random, &case.text, &table).into_bytes();
        if random.below(20) == 0 {
            bytes.insert(random.below(bytes.len() as u64 + 1) as usize, random.below(256) as u8);
        }
        let run = || match Curve::read(&bytes, &options) {
            Ok(curve) => assert_reads_back(&curve),
            Err(error) => assert!(matches!(error.exit_code(), 2 | 4), "{error}"),
        };
        let text = String::from_utf8_lossy(&bytes);
        assert!(std::panic::catch_unwind(run).is_ok(), "on {text:?} with {options:?}");
    });
}

/// How a system writes a power, a product and a fraction, and a script around two polynomials.
const DIALECTS: [[&str; 4]; 9] = [
    ["#", "", "#/7", "ring r = 0,(x,y,z),ds;\nideal i = F,\nG;"],
    ["^#", "*", "#/7", "i1 : R = QQ[x..z];\n\ni2 : I = ideal(F, G)\n\no2 : Ideal of R"],
    ["**#", " * ", "(#/7)", "R.<x,y,z> = QQ[]\nf = F\ng = G\nI = R.ideal([f, g])"],
    ["^#", "*", "#//7", "R, (x, y, z) = polynomial_ring(QQ, [:x, :y, :z])\nI = ideal([F, G])"],
    ["^#", "*", "#/7", "P<x,y,z> := PolynomialRing(Rationals(), 3);\nI := ideal<P | F,\n G>;"],
    ["^#", " ", "#/7", "vars x, y, z\n{F == 0, G == 0}"],
    ["^{#}", " ", r"\frac{#}{7}", r"$I = \langle F,\, G \rangle \subset \mathbb{Q}[x,y,z]$"],
    ["^#", "", "(#/7)", "Vars x y z\nF = 0\nG = 0"],
    ["^#", "·", "#/7", "⟨F, G⟩ ⊂ ℚ[x, y, z]"],
];

/// A random polynomial, as a value and as text in a dialect.
fn polynomial(random: &mut Random, [power, times, fraction, _]: [&str; 4]) -> (Poly<Tower>, String) {
    let k = &Tower::Rationals;
    let (mut terms, mut text) = (Vec::new(), String::new());
    for i in 0..=random.below(5) {
        let (n, negative) = (1 + random.below(12) as i64, random.below(2) == 0);
        let mut c = k.integer(if negative { -n } else { n });
        let mut factors = Vec::from_iter((n > 1).then(|| n.to_string()));
        if random.below(4) == 0 {
            c = k.div(&c, &k.integer(7)).unwrap();
            factors = vec![fraction.replace('#', &n.to_string())];
        }
        let exponents = [1, 0, 0].map(|least| least + *pick(random, &[0, 0, 1, 2, 3, 10, 11]));
        for (name, exponent) in ["x", "y", "z"].into_iter().zip(exponents) {
            let raised = format!("{name}{}", power.replace('#', &exponent.to_string()));
            factors.extend((exponent > 0).then(|| if exponent == 1 { name.into() } else { raised }));
        }
        let space = *pick(random, &["", " "]);
        let sign = if negative { "-" } else { ["", "+"][usize::from(i > 0)] };
        text += &format!("{space}{sign}{space}{}", factors.join(times));
        terms.push((Monomial::new(exponents), c));
    }
    (Poly::new(k, terms), text)
}

#[test]
fn a_polynomial_has_its_value_in_every_dialect() {
    for_each_seed(|random| {
        let dialect = *pick(random, &DIALECTS);
        let [(f, f_text), (g, g_text)] = [(); 2].map(|()| polynomial(random, dialect));
        let text = dialect[3].replace('F', &f_text).replace('G', &g_text);
        let curve = Curve::read(text.as_bytes(), &ReadOptions::new());
        let expected: Vec<_> = [f, g].into_iter().filter(|f| !f.is_zero()).collect();
        assert_eq!(curve.map(|curve| curve.generators), Ok(expected), "{text}");
    });
}
