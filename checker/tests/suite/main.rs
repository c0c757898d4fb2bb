//! The checker's tests. `docs/dev/testing.md` describes them.
//!
//! No certificate here comes from the prover: `draft` builds each one, and `truth` says what is
//! true of its curve.

/// Makes a test of each function that returns cases, and collects all of them in `cases`.
macro_rules! tables {
    ($($table:ident),+ $(,)?) => {
        pub fn cases() -> Vec<$crate::draft::Case> {
            [$($table()),+].concat()
        }

        mod table {
            $(#[test]
            fn $table() {
                $crate::draft::run(&super::$table());
            })+
        }
    };
}

mod arithmetic;
mod command;
mod draft;
mod format;
mod fuzz;
mod hostile;
mod mutation;
mod random;
mod report;
mod rules;
mod statement;
mod truth;
mod whole;
