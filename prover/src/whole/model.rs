//! The reduced projective curve of a user's polynomial, and its charts.

use super::resultants::Bound;
use crate::algebra::{Field, Monomial, Number, Poly, Random, Tower, Univariate, enlarge, images};
use crate::ideal::squarefree_decomposition;
use crate::{Control, Curve, Error, Result};

pub type Polynomial = Poly<Tower>;

/// The direction (a, b) of the polar a·∂f/∂u + b·∂f/∂v.
pub type Polar = [Number; 2];

/// The greatest degree of a curve.
pub const DEGREE: u64 = 300;

/// A form without repeated factors, in the user's variables and, if those are two, a third.
pub struct Model<'a> {
    pub k: &'a Tower,
    pub variables: &'a [String],
    pub form: Polynomial,
    /// The powers whose product the user's polynomial is, if it has a repeated factor.
    pub repeated: Vec<(Polynomial, u32)>,
    /// The positions of the certificate's u, v and w.
    pub axes: [usize; 3],
    pub bound: Bound,
}

impl<'a> Model<'a> {
    /// Fails unless the curve is a plane one, over one field, of a degree within the limit.
    pub fn new(curve: &'a Curve, control: &Control) -> Result<Self> {
        let (k, f) = (&curve.field, equation(curve)?);
        control.report("repeated factors".into())?;
        let affine = dehomogenize(k, f);
        let mut parts = vec![(affine.clone(), 1)];
        if affine.degree() == 0 {
            parts.clear();
        } else if !is_plainly_squarefree(k, &affine, control)? {
            parts = squarefree_decomposition(k, &affine, control)?;
        }
        parts.iter_mut().for_each(|(part, _)| *part = homogenize(k, part));
        if affine.degree() < f.degree() {
            parts.push((Polynomial::variable(k, 2), (f.degree() - affine.degree()) as u32));
        }
        let form = parts.iter().fold(Polynomial::one(k), |product, (part, _)| product.mul(k, part));
        if parts.iter().all(|(_, exponent)| *exponent == 1) {
            parts.clear();
        }
        let axes = if form.degree_in(0) + form.degree_in(1) == 0 { [0, 2, 1] } else { [0, 1, 2] };
        let bound = Bound { degree: form.degree() as usize, delta_at_infinity: 0 };
        Ok(Self { k, variables: &curve.variables, form, repeated: parts, axes, bound })
    }

    /// Takes the sum of δ over the points (1 : v : 0) into the bound, unless their line is a component.
    pub fn discount(&mut self, delta: u64) {
        let is_component = self.form.monomials().all(|monomial| monomial.exponent(self.axes[2]) > 0);
        self.bound.delta_at_infinity = if is_component { 0 } else { delta as usize };
    }

    /// Exchanges u and v if the resultants then cost less, and says whether it has. The `deltas` are
    /// those of (1 : 0 : 0) and (0 : 1 : 0): only the one that is not the pole shortens a resultant.
    pub fn orient(&mut self, deltas: [u64; 2]) -> bool {
        let [own, exchanged] = deltas.map(|delta| {
            self.discount(delta);
            let f = self.affine();
            let n = f.degree_in(1) as usize;
            self.axes.swap(0, 1);
            if n == 0 { usize::MAX } else { self.bound.nodes(&f) * (n * n + f.terms().len()) }
        });
        if exchanged < own {
            self.axes.swap(0, 1);
        }
        exchanged < own
    }

    pub fn degree(&self) -> usize {
        self.form.degree() as usize
    }

    /// F(u, v, 1).
    pub fn affine(&self) -> Polynomial {
        self.chart([self.axes[0], self.axes[1]])
    }

    /// F(1, v, u).
    pub fn at_infinity(&self) -> Polynomial {
        self.chart([self.axes[2], self.axes[1]])
    }

    /// F(v, 1, u).
    pub fn at_pole(&self) -> Polynomial {
        self.chart([self.axes[2], self.axes[0]])
    }

    fn chart(&self, positions: [usize; 2]) -> Polynomial {
        self.form.map_monomials(self.k, |monomial| Monomial::new(positions.map(|i| monomial.exponent(i))))
    }

    /// A form over an extension of the field, in the user's variables.
    pub fn to_text(&self, field: &Tower, form: &Polynomial) -> String {
        match self.variables.len() {
            2 => dehomogenize(field, form).to_text(field, self.variables),
            _ => form.to_text(field, self.variables),
        }
    }

    /// Names for roots: single letters, or repeated ones, that are no variable and no root of the field.
    pub fn names(&self) -> [String; 3] {
        let own = self.k.extension().map(|top| &top.name);
        let letters = (1..).flat_map(|length| "abcdefgh".chars().map(move |letter| letter.to_string().repeat(length)));
        let mut fresh = letters.filter(|name| !self.variables.contains(name) && Some(name) != own);
        [(); 3].map(|()| fresh.next().unwrap_or_default())
    }
}

/// The curve's one polynomial.
fn equation(curve: &Curve) -> Result<&Polynomial> {
    if curve.field_text == "any" {
        return Err(Error::input(
            "a whole curve is answered over one field, not `any`: give --field Q or a finite field, \
             or use `unibranch prove --field any` at one point",
        ));
    }
    let variables = curve.variables.join(", ");
    let f = match &curve.generators[..] {
        [] => return Err(Error::not_a_curve("the polynomial is zero, which defines no curve")),
        [f] if f.degree() == 0 => {
            return Err(Error::not_a_curve("the polynomial is a constant, which defines no curve"));
        }
        [f] if curve.ideal_text.len() == 1 => f,
        _ => {
            let count = curve.ideal_text.len();
            return Err(Error::input(format!(
                "a plane curve has one equation, and here are {count}; for a point of a space curve, use `unibranch prove`"
            )));
        }
    };
    let is_form = f.monomials().all(|monomial| monomial.degree() == f.degree());
    if !(curve.variables.len() == 2 || curve.variables.len() == 3 && is_form) {
        let hint = match curve.variables.len() {
            1 => "name the second variable with --vars",
            _ => "a parameter needs a value",
        };
        return Err(Error::input(format!(
            "a plane curve is a polynomial in two variables or a form in three, and this one is in {variables}; {hint}"
        )));
    }
    if f.degree() > DEGREE {
        return Err(Error::limit(format!("the degree {} is past the limit of {DEGREE} for a whole curve", f.degree())));
    }
    Ok(f)
}

pub fn homogenize(k: &Tower, f: &Polynomial) -> Polynomial {
    let degree = f.degree();
    f.map_monomials(k, |monomial| monomial.with_exponent(2, (degree - monomial.degree()) as u32))
}

pub fn dehomogenize(k: &Tower, form: &Polynomial) -> Polynomial {
    form.map_monomials(k, |monomial| monomial.with_exponent(2, 0))
}

/// The coefficients of 1, v, v² and so on in f(u, v), as polynomials in u.
pub fn rows<F: Field>(k: &F, f: &Poly<F>) -> Vec<Univariate<F>> {
    let mut rows = vec![Vec::new(); f.degree_in(1) as usize + 1];
    for (monomial, c) in f.terms() {
        let row = &mut rows[monomial.exponent(1) as usize];
        row.resize(monomial.exponent(0) as usize, k.zero());
        row.push(c.clone());
    }
    rows.into_iter().map(|row| Univariate::new(k, row)).collect()
}

/// f(a·v + b, v), if it has the degree of f and no multiple root.
pub fn separable_section<F: Field>(k: &F, f: &Poly<F>, [a, b]: &[F::Element; 2]) -> Result<Option<Univariate<F>>> {
    let line = Univariate::new(k, vec![b.clone(), a.clone()]);
    let swapped = f.map_monomials(k, |monomial| Monomial::new([monomial.exponent(1), monomial.exponent(0)]));
    let columns = rows(k, &swapped);
    let section = columns.iter().rev().fold(Univariate::zero(), |sum, column| sum.mul(k, &line).add(k, column));
    let keeps_degree = section.degree() == Some(f.degree() as usize);
    Ok((keeps_degree && section.gcd(k, &section.derivative(k))?.degree() == Some(0)).then_some(section))
}

/// Whether one of a few random lines shows that there is no repeated factor.
fn is_plainly_squarefree(k: &Tower, f: &Polynomial, control: &Control) -> Result<bool> {
    let mut random = Random::default();
    let (field, image) = if k.characteristic() == 0 {
        let Some((field, mut images)) = images(k, std::slice::from_ref(f)).next() else { return Ok(false) };
        (field, images.remove(0))
    } else {
        let field = enlarge(k, 16, "", &mut random, control)?;
        let image = f.embed(k, &field);
        (field, image)
    };
    for _ in 0..4 {
        let line = [(); 2].map(|()| random.element(&field));
        if image.degree() == f.degree() && separable_section(&field, &image, &line)?.is_some() {
            return Ok(true);
        }
    }
    Ok(false)
}
