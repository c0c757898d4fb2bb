//! Numerical semigroups.
