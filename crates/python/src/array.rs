//! Memory that numpy makes an array of, with no copy.
//!
//! The array keeps its `Memory` alive, and drops it in the end. So an image's pixels go back to the
//! renderer for a later frame, which saves a third of the time for a large one.

use fernfall::Image;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

/// Rust never touches the contents again but to drop them, so Python may write to them.
#[pyclass(frozen, module = "fernfall._native")]
struct Memory {
    address: usize,
    shape: Vec<usize>,
    /// As numpy spells it.
    item_type: &'static str,
    _contents: Box<dyn Send + Sync>,
}

#[pymethods]
impl Memory {
    /// Version 3 of numpy's array interface.
    #[getter]
    fn __array_interface__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (interface, is_read_only) = (PyDict::new(py), false);
        interface.set_item("version", 3)?;
        interface.set_item("data", (self.address, is_read_only))?;
        interface.set_item("shape", PyTuple::new(py, &self.shape)?)?;
        interface.set_item("typestr", self.item_type)?;
        Ok(interface)
    }
}

impl Memory {
    fn into_array(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        py.import("numpy")?.call_method1("asarray", (self,))
    }
}

pub(crate) fn of_image(py: Python<'_>, mut image: Image) -> PyResult<Bound<'_, PyAny>> {
    let address = image.pixels_mut().as_mut_ptr().expose_provenance();
    let shape = vec![image.height(), image.width(), 4];
    Memory { address, shape, item_type: "|u1", _contents: Box::new(image) }.into_array(py)
}

/// `numbers` are row by row.
pub(crate) fn of_rows(
    py: Python<'_>,
    mut numbers: Vec<f64>,
    columns: usize,
) -> PyResult<Bound<'_, PyAny>> {
    let address = numbers.as_mut_ptr().expose_provenance();
    let shape = vec![numbers.len() / columns, columns];
    let item_type = if cfg!(target_endian = "little") { "<f8" } else { ">f8" };
    Memory { address, shape, item_type, _contents: Box::new(numbers) }.into_array(py)
}
