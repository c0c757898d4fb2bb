//! Version 1 of the certificate: plain data, and its one CBOR encoding.
//!
//! Every polynomial is text in the strict grammar. Inside a proof, a coordinate's name stands for
//! the coordinate minus its value at the point. Lines are numbered from 0: first the given
//! polynomials, then one line for each step.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::{Error, Result, whole};

/// The version that these types describe.
pub const VERSION: u64 = 1;
/// The deepest nesting of CBOR arrays and maps.
const NESTING: usize = 400;

/// A statement with its proofs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Certificate {
    /// The version of the format.
    pub unibranch: u64,
    /// The curve.
    pub statement: Statement,
    /// The proof over the statement's field; over Q for `any`.
    pub proof: Proof,
    /// For `any`: a proof in each of these characteristics, which ascend.
    pub primes: Vec<(u64, Proof)>,
    /// For `any`: nothing is claimed in a characteristic that divides one of these integers.
    pub not_covered: Vec<String>,
}

/// An ideal at a point. `FromStr` reads a curve file in the strict form, and `Display` writes it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Statement {
    /// `Q`, `GF(p)`, either of them with `[a]/(m)`, or `any`.
    pub field: String,
    /// The names of the coordinates.
    pub vars: Vec<String>,
    /// The point; empty for the origin.
    pub at: Vec<String>,
    /// The generators.
    pub ideal: Vec<String>,
}

/// The proof over one field.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Proof {
    /// For an ideal that is not radical, the ideal that the argument is about instead.
    pub radical: Option<Radical>,
    /// Why the curve has the branches that it has.
    pub argument: Argument,
}

/// An ideal between the statement's and its radical, and larger than the statement's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Radical {
    /// The new generators.
    pub generators: Vec<String>,
    /// Each old generator that is not zero, in terms of the new ones.
    pub contains: Vec<Identity>,
    /// For each new generator, an exponent, and that power in terms of the old ones.
    pub nilpotent: Vec<(u32, Identity)>,
    /// A standard basis of an ideal that holds the old generators and not all the new ones.
    pub proper: Basis,
}

/// `unit · element = Σ cofactors[i] · generators[i]`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Identity {
    /// A polynomial that does not vanish at the point.
    pub unit: String,
    /// One for each generator.
    pub cofactors: Vec<String>,
}

/// The two ways to a result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Argument {
    /// Through the initial ideal of an extended ideal J.
    InitialIdeal(Box<InitialIdeal>),
    /// Through Newton polygons, for a plane curve with two or more branches.
    Polygons(Polygon),
}

/// An extended ideal J, weights, and enough of the initial ideal to conclude.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct InitialIdeal {
    /// The new variables, in order: each name with a polynomial in earlier variables.
    pub definitions: Vec<(String, String)>,
    /// One for each coordinate, then one for each new variable.
    pub weights: Vec<u32>,
    /// The position of the parameter x: a coordinate, or the first new variable.
    pub parameter: usize,
    /// Polynomials that join the generators in the floor. An empty list is left out.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub enlargement: Vec<String>,
    /// A homogeneous Gröbner basis with no x in a leading monomial; none for r − 1 generators.
    pub saturation: Option<Basis>,
    /// A standard basis modulo x, whose colength bounds the rank from below.
    pub colength: Basis,
    /// The precision of the first lines: the generators, then the definitions.
    pub precision: u64,
    /// The further lines.
    pub steps: Vec<Step>,
    /// H: each the number of a line, with its initial form up to a constant factor.
    pub forms: Vec<(usize, String)>,
    /// What follows from H.
    pub conclusion: Conclusion,
}

/// Some of the lines that steps derive from given polynomials.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Basis {
    /// Terms of this degree or more are dropped.
    pub precision: u64,
    /// The lines after the given ones.
    pub steps: Vec<Step>,
    /// The lines that make up the basis.
    pub lines: Vec<usize>,
}

/// A new line: the remainder of a division that the checker carries out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    /// What is divided, and how.
    pub rule: Rule,
    /// Earlier lines. The first whose leading monomial fits is used.
    pub divisors: Vec<usize>,
    /// Terms of this weight or more are dropped.
    pub precision: u64,
}

/// The three kinds of step, with the lines that they start from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Rule {
    /// A line, divided term by term.
    Reduce(usize),
    /// The S-polynomial of two lines, divided term by term.
    Pair(usize, usize),
    /// A line, divided as a polynomial whose coefficients are series in x.
    Expand(usize),
}

/// The rule that ends an argument by initial ideal. R is the graded ring at x = 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Conclusion {
    /// The initial ideal is Prim(w) up to scaling: one branch.
    Prim,
    /// This monomial is zero in R, and none of its variables is nilpotent.
    Monomial(String),
    /// An element of R takes two or more values.
    Pencil {
        /// The element u, of weight 0 modulo that of x.
        element: String,
        /// The variable in which the next two are written.
        name: String,
        /// A separable polynomial s whose roots are values of u.
        factor: String,
        /// The minimal polynomial of u, divided by s.
        cofactor: String,
    },
    /// The graded ring is reduced, which gives the exact number of branches.
    Count,
}

/// A plane curve germ, known below the segment from (`width`, 0) to (0, `height`).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Polygon {
    /// The precision in the first coordinate.
    pub width: u32,
    /// The precision in the second coordinate.
    pub height: u32,
    /// The multiple roots of the edge polynomials.
    pub roots: Vec<Root>,
}

/// Conjugate roots of an edge polynomial, and the strict transform there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Root {
    /// The edge, counted from the second axis.
    pub edge: usize,
    /// The root's name.
    pub name: String,
    /// A factor of the edge polynomial, written in `name`.
    pub factor: String,
    /// A polynomial in the first coordinate, without constant term, that is added to the root.
    pub tail: String,
    /// The germ after the substitution.
    pub polygon: Polygon,
}

/// All that one version of the format needs to know of another.
#[derive(Deserialize)]
struct Header {
    unibranch: u64,
}

impl Certificate {
    /// The canonical encoding.
    pub fn encode(&self) -> Vec<u8> {
        encode(self)
    }

    /// Reads the canonical encoding and no other. It verifies nothing.
    pub fn decode(bytes: &[u8]) -> Result<Self> {
        decode(bytes, VERSION)
    }
}

/// The version of the format that a file is in.
pub(crate) fn version(bytes: &[u8]) -> Result<u64> {
    read(bytes).map(|Header { unibranch }| unibranch)
}

pub(crate) fn encode(certificate: &impl Serialize) -> Vec<u8> {
    let mut bytes = Vec::new();
    ciborium::into_writer(certificate, &mut bytes).expect("writing to memory cannot fail");
    bytes
}

pub(crate) fn decode<T: Serialize + DeserializeOwned>(bytes: &[u8], expected: u64) -> Result<T> {
    match version(bytes)? {
        version if version == expected => {}
        VERSION => return Err(Error::rejected("this is version 1, about one point and not a whole curve")),
        whole::format::VERSION => {
            return Err(Error::rejected("this is version 2, about a whole curve and not one point"));
        }
        version => return Err(Error::rejected(format!("this is version {version}; the checker reads 1 and 2"))),
    }
    let certificate = read(bytes)?;
    require!(encode(&certificate) == bytes, "the encoding is not canonical");
    Ok(certificate)
}

fn read<T: DeserializeOwned>(bytes: &[u8]) -> Result<T> {
    use ciborium::de::Error::{Io, RecursionLimitExceeded, Semantic, Syntax};
    ciborium::de::from_reader_with_recursion_limit(bytes, NESTING).map_err(|error| match error {
        Io(_) => Error::rejected("the file ends too early"),
        Syntax(offset) => Error::rejected(format!("not CBOR at byte {offset}")),
        Semantic(_, reason) => Error::rejected(format!("not a certificate: {reason}")),
        RecursionLimitExceeded => Error::limit("nesting"),
    })
}
