//! A curve that is yet to be read. Reading can take long, so it is part of the job.

use std::sync::Arc;

use pyo3::prelude::*;
use unibranch::{Control, Curve, ReadOptions};

#[pyclass(frozen, from_py_object, module = "unibranch._core")]
#[derive(Clone)]
pub struct Source {
    text: Arc<[u8]>,
    options: ReadOptions,
}

#[pymethods]
impl Source {
    #[new]
    #[pyo3(signature = (text, whole, field=None, vars=None, at=None, pick=None))]
    fn new(
        text: &[u8],
        whole: bool,
        field: Option<String>,
        vars: Option<String>,
        at: Option<String>,
        pick: Option<String>,
    ) -> Self {
        let options = field.into_iter().fold(ReadOptions::new().whole_curve(whole), ReadOptions::field);
        let options = vars.into_iter().fold(options, ReadOptions::vars);
        let options = at.into_iter().fold(options, ReadOptions::at);
        Self { text: text.into(), options: pick.into_iter().fold(options, ReadOptions::pick) }
    }
}

impl Source {
    /// The same curve, to be shown and not answered for.
    pub fn shown(self) -> Self {
        Self { options: self.options.shown(true), ..self }
    }

    pub fn read(&self, control: &Control) -> unibranch::Result<Curve> {
        Curve::read_with(&self.text, &self.options, control)
    }
}
