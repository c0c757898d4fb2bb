//! Times the polynomial kernels on dense random inputs, and prints one line for each.
//!
//! Arguments select the lines that contain them all. `beside_flint.py` reads the lines.
//! The algebra is private to the library, so it is compiled here a second time.

#[allow(unused)]
#[path = "../src/algebra/mod.rs"]
mod algebra;
#[allow(unused)]
#[path = "../src/control.rs"]
mod control;
#[allow(unused)]
#[path = "../src/error.rs"]
mod error;

use std::hint::black_box;
use std::time::{Duration, Instant};

use algebra::{Field, Interpolation, Number, PrimeField, Random, Tower, Univariate, ZechField, enlarge, factor};
use control::Control;
use error::{Error, ErrorKind, Result};

/// A kernel is repeated for about this long, and its fastest run counts.
const PATIENCE: Duration = Duration::from_millis(100);

/// The greatest prime below 2^62.
const WORD_PRIME: u64 = (1 << 62) - 57;

struct Bench {
    wanted: Vec<String>,
    control: Control,
}

impl Bench {
    /// `prepare` builds the inputs, and returns the work to time.
    fn time<T, W: FnMut() -> T>(&self, kernel: &str, field: &str, degree: usize, prepare: impl FnOnce() -> W) {
        let line = format!("{kernel}\t{field}\t{degree}\t");
        if !self.wanted.iter().all(|text| line.contains(text)) {
            return;
        }
        let (mut work, start, mut best) = (prepare(), Instant::now(), Duration::MAX);
        while start.elapsed() < PATIENCE || best == Duration::MAX {
            let run = Instant::now();
            black_box(work());
            best = best.min(run.elapsed());
        }
        println!("{line}{:.3e}", best.as_secs_f64());
    }

    /// The four kernels, over the field `k` into which `convert` takes the inputs.
    fn kernels<F: Field>(
        &self,
        name: &str,
        (tower, k): (&Tower, &F),
        degrees: &[usize],
        convert: impl Fn(&Univariate<Tower>) -> Univariate<F>,
    ) {
        let dense = |degree, seed| convert(&monic(tower, degree, seed));
        for &n in degrees {
            self.time("product", name, n, || {
                let (a, b) = (dense(n, 1), dense(n, 2));
                move || a.mul(k, &b)
            });
            self.time("division", name, n, || {
                let b = dense(n, 2);
                let a = dense(n, 1).mul(k, &b).add(k, &dense(n - 1, 3));
                move || a.div_rem(k, &b)
            });
            self.time("gcd", name, n, || {
                let [a, b] = [1, 2].map(|seed| dense(n / 2, seed).mul(k, &dense(n / 2, 3)));
                move || a.gcd(k, &b)
            });
            self.time("shift", name, n, || {
                let a = dense(n, 1);
                let c = if k.characteristic() == 0 { k.one() } else { a.coefficients()[1].clone() };
                move || a.taylor_shift(k, &c, &self.control)
            });
        }
    }

    fn elimination<F: Field>(&self, name: &str, k: &F, element: impl Fn(u64) -> F::Element) {
        let mut random = Random::new(1);
        let mut dense = |n| Univariate::new(k, (0..=n).map(|_| element(1 + random.below(30_000))).collect());
        self.time("resultant", name, 130, || {
            let (a, b) = (dense(130), dense(130));
            move || a.resultant(k, &b)
        });
        self.time("interpolation", name, 10_000, || {
            let (points, values) = (Vec::from_iter((0..=10_000).map(&element)), dense(10_000));
            move || Interpolation::new(k, &points).map(|tree| tree.through(k, values.coefficients()))
        });
    }

    fn factoring(&self, name: &str, k: &Tower, degree: usize, f: impl FnOnce() -> Univariate<Tower>) {
        self.time("factoring", name, degree, || {
            let f = f();
            move || factor(k, &f, &self.control)
        });
    }
}

/// In characteristic 0 the coordinates of the coefficients are from −9 to 9.
fn monic(k: &Tower, degree: usize, seed: u64) -> Univariate<Tower> {
    let mut random = Random::new(seed);
    Univariate::new(k, (0..degree).map(|_| random.element(k)).chain([k.one()]).collect())
}

fn chebyshev(degree: usize) -> Univariate<Tower> {
    let q = &Tower::Rationals;
    let (x, twice_x) = (Univariate::variable(q), Univariate::variable(q).scale(q, &q.integer(2)));
    (1..degree).fold((Univariate::one(q), x), |(a, b), _| (b.clone(), twice_x.mul(q, &b).sub(q, &a))).1
}

fn main() -> Result<()> {
    let wanted = std::env::args().skip(1).filter(|text| !text.starts_with("--")).collect();
    let (bench, q) = (Bench { wanted, control: Control::new() }, &Tower::Rationals);
    let degrees = [100, 1000, 10_000];
    for (name, p) in [("GF(32003)", 32003), ("GF(2^62-57)", WORD_PRIME)] {
        let (tower, k) = (&Tower::of_characteristic(p), &PrimeField::new(p));
        bench.kernels(name, (tower, k), &degrees, |f| f.to_words(k));
        bench.elimination(name, k, |i| i);
        [100, 1000].into_iter().for_each(|n| bench.factoring(name, tower, n, || monic(tower, n, 1)));
    }
    for (name, p, n) in [("GF(2^16)", 2, 16), ("GF(3^10)", 3, 10), ("GF(32003^3)", 32003, 3)] {
        let k = &enlarge(&Tower::of_characteristic(p), p.pow(n), "a", &mut Random::new(1), &bench.control)?;
        if p.pow(n) <= 1 << 20 {
            let table = &ZechField::new(k, &bench.control)?;
            bench.kernels(name, (k, table), &degrees, |f| table.logarithms(f));
            bench.elimination(name, table, |i| i as u32);
        } else {
            bench.kernels(name, (k, k), &degrees, Clone::clone);
        }
        [100, 1000].into_iter().for_each(|n| bench.factoring(name, k, n, || monic(k, n, 1)));
    }
    bench.kernels("Z", (q, q), &degrees, Clone::clone);
    bench.factoring("Z", q, 500, || monic(q, 200, 1).mul(q, &monic(q, 300, 2)));
    bench.factoring("Z, Chebyshev", q, 495, || chebyshev(495));
    let cubic = &q.extend("a", &Univariate::new(q, [-1, -1, 0, 1].map(|c| q.integer(c)).into()))?;
    bench.kernels("Q(a), cubic", (cubic, cubic), &degrees, Clone::clone);
    let k = &q.extend("a", &monic(q, 55, 1))?;
    let [a, b]: [Number; 2] = [2, 3].map(|seed| k.algebraic(&monic(q, 54, seed)));
    bench.time("field product", "Q(a)", 55, || || k.mul(&a, &b));
    bench.time("field inverse", "Q(a)", 55, || || k.inverse(&a));
    Ok(())
}
