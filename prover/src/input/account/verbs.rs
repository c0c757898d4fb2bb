//! The commands that are known to be harmless, by what they do, and what the name of any other suggests.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::input::field::folded;

#[derive(Clone, Copy, PartialEq)]
pub enum Verb {
    /// Loads, declares or sets something. As the first word, it makes its statement harmless.
    Setup,
    /// Asks about a curve, which must be the one that is read. A number in it may be a coordinate.
    Question,
    /// A question that also takes a precision or a mode.
    Expansion,
    /// A question whose answer holds other curves.
    Decomposition,
    /// A question whose answer holds points.
    Points,
    /// Draws a curve, within any bounds.
    Plot,
    /// Gives the same curve in another form.
    Same,
    /// Gives a polynomial or an ideal that nobody takes for the curve, unless a question is put to it.
    Derivation,
    /// A derivation if it is given one polynomial. Of two, it makes a projection, which may be the curve.
    Elimination,
    /// Leads to the singular locus, so that the curve may be added to its result.
    Jacobian,
    /// Puts values into a polynomial.
    Substitution,
    /// Tests or measures other polynomials against the curve.
    Membership,
    /// Picks or combines the entries of a list or a matrix, so what it makes of the curve may be the curve.
    Combination,
    /// Gives no curve, whatever it is given.
    Neutral,
    /// Stands for a name in a sentence.
    Mention,
}

/// The names, as [`folded`] writes them.
const VERBS: [(Verb, &str); 15] = [
    (
        Verb::Setup,
        "import from using lib load needs needspackage loadpackage installpackage restart option quit exit attach \
         attachspec setverbose setseed setrandomseed help viewhelp example var symbols symbol syms interface \
         initprinting initsession system listvar pause end clear clearall clearoutput remove unassign reset del \
         default setlogfile",
    ),
    (
        Verb::Question,
        "irreducible irreduc irreduciblepolynomialq squarefreeq isprime isprimary milnor milnornumber tjurina \
         tjurinanumber delta milnorcode modality determinacy zetafunction zeta lpolynomial bernstein bfct valuation \
         differentials homology periodmatrix riemannsurface weierstrassform adjoints adjointideal adjdiv \
         canonicaldivisor conductorideal charpolynomial striphne separatehne splicediagram newtonnondegenerate \
         discrepancy intersectiondiv deltaloc deltainvariant invariants displayinvariants displayhne \
         displaymultsequence multsequence multiplicitysequence multiplicities multiplicity mult charexp \
         charexp2generators characteristicexponents puiseux2generators puiseuxpairs puiseuxexponents semigroup \
         semigroupofvalues wssemigroup conductor genus geometricgenus arithmeticgenus geometricgenusofcurve branches \
         numberofbranches nbranches places placeson placesinfinite infiniteplaces tangents tangentlines tangentspace \
         tangentline newtonpoly newtonpolygon newtonpolytope classify quickclass corank spectrum alexanderpolynomial \
         resolutiongraph totalmultiplicities proximitymatrix resolutionofsingularities curveres curveparam normal \
         normalization normalisation integralclosure locnormal normalp normalc functionfield parametrization \
         rationalparameterization parametrize param monodromy curve affinecurve planecurve affineplanecurve \
         projectivecurve projectiveplanecurve scheme subscheme spec proj point spacegerm hypersurfacegerm esideal lct \
         fpt icmap icfractions closedpoint normalizationwithdelta resolveaffinecurve parametricrepresentation \
         globalbfunction factorbfunction jumpingcoefficients",
    ),
    (
        Verb::Expansion,
        "hnexpansion hamburgernoetherexpansion develop extdevelop essdevelop puiseux puiseuxexpansion \
         puiseuxexpansions puiseuxseries newtonpuiseux asymptoticsolve algebraicseries resolve hilb hilbertseries \
         integralbasis",
    ),
    (
        Verb::Decomposition,
        "factor factors factorize factorization factorisation factorlist afactor afactors absfactorize sqrfree sqf \
         squarefreefactorization squarefreedecomposition factorsquarefree decompose primarydecomposition primdecgtz \
         primdecsy minassgtz minasschar minass minimalprimes minimalassociatedprimes associatedprimes \
         irreduciblecomponents primecomponents radicaldecomposition components primedecomposition ass",
    ),
    (Verb::Points, "singularpoints singularities singularpointsoversplittingfield variety"),
    (
        Verb::Plot,
        "plot implicitplot contourplot implicitplot3d contourplot3d parametricplot plotimplicit plotrealcurve \
         plotknot",
    ),
    (
        Verb::Same,
        "ideal polynomialideal poly polynomial expand simplify fullsimplify collect together evala std stdhilb slimgb \
         groebner groebnerbasis standardbasis basis gb gens generators mingens minbase minimalbasis interred trim \
         radical squarefree squarefreepart reduced definingpolynomial definingpolynomials definingideal \
         definingequation equation equations changering changebasering baseextend basechange projectiveclosure homog \
         homogenize homogenization inputform fullform matrix list flatten entries eq copy singular promote \
         reducedsubscheme",
    ),
    (
        Verb::Derivation,
        "diff deriv derivative integrate integral laplacian lead leadterm leadmonom leadingterm leadingmonomial \
         leadingideal lt lm jet tangentcone taylor mtaylor series homogeneouscomponents",
    ),
    (Verb::Elimination, "resultant polresultant discriminant discrim poldisc"),
    (
        Verb::Jacobian,
        "grad gradient jacob jacobian jacobianideal jacobianmatrix slocus singularlocus singularsubscheme",
    ),
    (Verb::Substitution, "subs subst sub substitute eval evaluate"),
    (
        Verb::Membership,
        "reduce nf normalform contains idealmembership vdim colength vectorspacedimension normalbasis normalset \
         hilbertfunction hilbertpolynomial",
    ),
    (Verb::Combination, "minor minors det transpose sum max min zip first last rest most op sqrt"),
    (
        Verb::Neutral,
        "print printf println pprint prettyprint lprint show display latex tex texform traditionalform tostring \
         string str repr format write echo time timing timeit elapsedtime timer rtimer cputime assert return size len \
         length nops ncols nrows numgens ngens gen dim dimension krulldimension codim deg degree degrees totaldegree \
         ord order leadcoef leadexp lc exponents betti rank type typeof class parent ring basering baseringof \
         basefield ambient ambientspace coordinatering nvars char characteristic variables indets solve nsolve fsolve \
         roots rationalpoints points countpoints cardinality abs gcd range sorted sort enumerate map true false none \
         all automatic infinity complexes reals ishomogeneous isideal iszero isunit isprincipal bool float int intvec \
         intmat number def short printlevel degbound multbound digits prec precision for in if then else elif do od \
         fi while to by not and or is origin pass keepring setring kill save export absolutetiming poldegree ldegree \
         tdeg plex try except catch finally hne norid normap iszerodimensional kbase maxideal vars coefficient \
         coefficients coeffs coefficientlist polcoef monomials terms highcorner syz res resolution mres sres minres \
         localring localization lex deglex degrevlex grevlex neglex negdeglex negdegrevlex dump dumps open close \
         matrixform tableform netlist",
    ),
    (Verb::Mention, "mention"),
];

/// Whether a name is made as `is_smooth`, `IsCusp` and `hasNode` are.
fn is_predicate(word: &str) -> bool {
    let mut rests = ["is", "Is", "has", "Has"].into_iter().filter_map(|prefix| word.strip_prefix(prefix));
    rests.any(|rest| rest.starts_with(|c: char| c == '_' || c.is_ascii_uppercase()))
}

/// A name that ends in one of these, as `IntersectionMatrix` does, or starts with it and `of`, gives no curve.
const MEASURES: &str = "number numbers invariant invariants type genus degree multiplicity multiplicities sequence \
    semigroup code spectrum classify count dimension index exponents pairs graph diagram polygon delta milnor tjurina \
    corank branches mult group monodromy threshold";
/// A name that holds one of these makes a curve that may be the one that is meant.
const MAKERS: &str = "blow dual polar hess evolute pedal transf subs map image proj elim sat quot shift transl inter \
    union change mod red lift cone deform part patch chart homog cover pull push twist deriv diff lead init trunc comp \
    revers invers swap apply eval exec numer denom mul div add pow fetch rotat reflect scal perturb replac restrict \
    special prod squar colon";
/// The letters that are usual for lists, matrices, rings and numbers.
const NO_CURVES: &str = "ABKLMNRSTbdeklmnrstv";
const CURVES: &str = "curve poly ideal eq germ new other next branch";

/// The words of a name such as `numberOfCusps` or `milnor_number`, in lower case.
fn words(name: &str) -> Vec<String> {
    let spaced: String =
        name.chars().flat_map(|c| c.is_ascii_uppercase().then_some('_').into_iter().chain([c])).collect();
    spaced.split('_').filter(|word| !word.is_empty()).map(str::to_ascii_lowercase).collect()
}

/// Whether an unknown command is called as those are that make a curve of a curve.
pub fn may_make_curve(name: &str) -> bool {
    let name = folded(name);
    name.ends_with("curve") || MAKERS.split(' ').any(|maker| name.contains(maker))
}

/// Whether a value is called as a curve would be.
pub fn may_name_curve(name: &str) -> bool {
    let first = name.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
    let letter = first.len() == 1 || first.len() == 2 && first[..1] == first[1..];
    let folded = folded(name);
    letter && !NO_CURVES.contains(&first[..1])
        || may_make_curve(name)
        || CURVES.split(' ').any(|word| folded.contains(word))
}

impl Verb {
    /// The verb of a name that is called: one that is listed, or a question for a number or a table.
    pub fn of_call(name: &str) -> Option<Self> {
        Self::of(name).or_else(|| {
            let words = words(name);
            let head = words.iter().take_while(|word| *word != "of").last()?;
            let table = head == "matrix" && ["intersection", "contact"].contains(&&*words[0]);
            if ["decomposition", "factorization"].contains(&&**head) {
                return Some(Self::Decomposition);
            }
            (table || MEASURES.split(' ').any(|measure| measure == head)).then_some(Self::Question)
        })
    }

    pub fn of(word: &str) -> Option<Self> {
        static TABLE: LazyLock<FxHashMap<&str, Verb>> = LazyLock::new(|| {
            VERBS.iter().flat_map(|&(verb, names)| names.split(' ').map(move |name| (name, verb))).collect()
        });
        match word {
            "D" => Some(Self::Derivation),
            "V" => Some(Self::Question),
            // Maple's, which Mathematica's `With` is not.
            "with" => Some(Self::Setup),
            _ => TABLE.get(&*folded(word)).copied().or(is_predicate(word).then_some(Self::Question)),
        }
    }

    /// Whether its value is another polynomial or ideal than it is given.
    pub fn derives(self) -> bool {
        matches!(self, Self::Derivation | Self::Elimination | Self::Jacobian)
    }

    /// Whether it must be given the curve that is read.
    pub fn asks(self) -> bool {
        matches!(self, Self::Question | Self::Expansion | Self::Decomposition | Self::Points | Self::Plot)
    }
}
