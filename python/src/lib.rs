//! `unibranch._core`: starts the library's computations for the Python package, which does all else.
//!
//! `unibranch/_core.pyi` has the signatures. A command returns a `Job` at once, and its answer is
//! the JSON and the text that the program prints.

mod commands;
mod failure;
mod job;
mod source;

#[pyo3::pymodule]
mod _core {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::commands::{
        branches, check, explain, format, initial, intersect, is_about_a_point, largest_certificate, pencil, pictures,
        prove, sagbi, semigroup, singularities, summary, tropisms,
    };
    #[pymodule_export]
    use crate::job::Job;
    #[pymodule_export]
    use crate::source::Source;

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        // A panic becomes an exception, so it need not be printed. The hook is this module's alone.
        std::panic::set_hook(Box::new(|_| {}));
        module.add("VERSION", env!("CARGO_PKG_VERSION"))
    }
}
