//! Changes of a curve's equations that leave its local ring at the origin as it is.

use crate::curve::{Curve, Equations};
use crate::poly::Poly;
use crate::random::Random;

/// A way to write the same singularity differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Disguise {
    /// Rotates the names of the variables, so that another comes first.
    Rotation,
    /// A general invertible linear change of coordinates.
    Linear,
    /// Adds a quadratic term to one coordinate, which may create other points over the origin's.
    Quadratic,
    /// Multiplies each generator by a unit, which adds components that miss the origin.
    Units,
    /// Adds multiples of the generators to each other, and appends a redundant one.
    Mixing,
}

impl Disguise {
    /// Every disguise.
    pub const ALL: [Self; 5] = [Self::Rotation, Self::Linear, Self::Quadratic, Self::Units, Self::Mixing];
}

impl Curve {
    /// A curve with the same answer.
    #[must_use]
    pub fn disguised(mut self, disguise: Disguise, seed: u64) -> Self {
        self.name += &format!("+{disguise:?}").to_lowercase();
        let mut random = Random::new(&self.name, seed);
        self.equations = self.equations.disguised(disguise, self.characteristic, &mut random);
        self
    }
}

impl Equations {
    pub fn disguised(mut self, disguise: Disguise, p: u64, random: &mut Random) -> Self {
        let r = self.variables;
        match disguise {
            Disguise::Rotation => {
                let steps = 1 + random.below(r - 1);
                for generator in &mut self.generators {
                    *generator = generator.map_exponents(|mut exponents| {
                        exponents[..r].rotate_right(steps);
                        exponents
                    });
                }
            }
            Disguise::Linear => {
                for i in 0..r {
                    let others = (0..r).filter(|&j| j != i).map(|j| random.term(p, j, 1));
                    self.shift(i, p, others);
                }
            }
            Disguise::Quadratic => {
                let [i, j, k] = [r; 3].map(|bound| random.below(bound));
                self.shift(i, p, [random.term(p, j, 1).mul(&Poly::power(p, k, 1))]);
            }
            Disguise::Units => {
                for generator in &mut self.generators {
                    *generator = generator.mul(&unit(r, p, random));
                }
            }
            Disguise::Mixing => {
                self.generators.push(Poly::constant(p, 0));
                let count = self.generators.len();
                for i in (1..count).rev() {
                    let multiple = self.generators[i - 1].mul(&unit(r, p, random));
                    self.generators[i] = self.generators[i].add(&multiple);
                }
                let variable = random.below(r);
                let multiple = self.generators[count - 1].mul(&random.term(p, variable, 1));
                self.generators[0] = self.generators[0].add(&multiple);
            }
        }
        self
    }

    /// Adds to each coordinate a polynomial of this degree in each earlier one.
    pub fn sheared(mut self, degree: u32, p: u64, random: &mut Random) -> Self {
        for i in 1..self.variables {
            let powers = (0..i).flat_map(|j| (1..=degree).map(move |e| (j, e)));
            self.shift(i, p, powers.map(|(j, e)| random.term(p, j, e)));
        }
        self
    }

    /// Replaces a variable by its sum with some terms.
    fn shift(&mut self, variable: usize, p: u64, terms: impl IntoIterator<Item = Poly>) {
        let value = terms.into_iter().fold(Poly::power(p, variable, 1), |sum, term| sum.add(&term));
        for generator in &mut self.generators {
            *generator = generator.substitute(variable, &value);
        }
    }
}

/// 1 + c·(one of the variables).
fn unit(variables: usize, p: u64, random: &mut Random) -> Poly {
    let variable = random.below(variables);
    Poly::constant(p, 1).add(&random.term(p, variable, 1))
}
