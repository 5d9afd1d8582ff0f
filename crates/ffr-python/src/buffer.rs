//! Arrays of integers, through the buffer protocol.
//!
//! An array is copied once. So its strides and alignment do not matter, and no other thread can
//! change it while the interpreter's lock is released.

use pyo3::exceptions::{PyMemoryError, PyTypeError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyByteArray, PyMemoryView};

/// The size of an integer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Width {
    U8 = 1,
    U16 = 2,
    U32 = 4,
    U64 = 8,
}

impl Width {
    /// The narrowest that has so many bits, or else the widest.
    pub fn holding(bits: usize) -> Self {
        match bits {
            ..=8 => Self::U8,
            9..=16 => Self::U16,
            17..=32 => Self::U32,
            _ => Self::U64,
        }
    }

    pub fn bytes(self) -> usize {
        self as usize
    }

    /// As the `struct` module and NumPy name the unsigned type.
    fn code(self) -> &'static str {
        match self {
            Self::U8 => "B",
            Self::U16 => "H",
            Self::U32 => "I",
            Self::U64 => "Q",
        }
    }
}

/// An array that was passed in.
pub struct Input {
    bytes: PyBackedBytes,
    pub shape: Vec<usize>,
    pub width: Width,
    pub is_signed: bool,
    is_swapped: bool,
}

impl Input {
    /// `None` for a single value, even if it has a buffer, as NumPy's scalars do.
    pub fn of(value: &Bound<'_, PyAny>) -> PyResult<Option<Self>> {
        let view = match PyMemoryView::from(value) {
            Err(error) if error.is_instance_of::<PyTypeError>(value.py()) => return Ok(None),
            view => view?,
        };
        let shape: Vec<usize> = view.getattr("shape")?.extract()?;
        if shape.is_empty() {
            return Ok(None);
        }
        let format: String = view.getattr("format")?.extract()?;
        let code = format.trim_start_matches(['@', '=', '<', '>', '!']);
        if code.len() != 1 || !"bBhHiIlLqQnN".contains(code) {
            return Err(PyTypeError::new_err(format!(
                "expected an array of machine integers, not of the format '{format}'; Field.pack makes one"
            )));
        }
        let foreign_order: &[char] =
            if cfg!(target_endian = "little") { &['>', '!'] } else { &['<'] };
        Ok(Some(Self {
            bytes: view.call_method0("tobytes")?.extract()?,
            shape,
            width: Width::holding(8 * view.getattr("itemsize")?.extract::<usize>()?),
            is_signed: code.starts_with(char::is_lowercase),
            is_swapped: format.starts_with(foreign_order),
        }))
    }

    /// The number of integers.
    pub fn len(&self) -> usize {
        self.bytes.len() / self.width.bytes()
    }

    /// Fills `words` with the bits of the integers from `start` on, in row-major order.
    pub fn read(&self, start: usize, words: &mut [u64]) {
        fn widen<const N: usize>(bytes: &[u8], words: &mut [u64], of: impl Fn([u8; N]) -> u64) {
            words.iter_mut().zip(bytes.as_chunks().0).for_each(|(word, &item)| *word = of(item));
        }
        let bytes = &self.bytes[start * self.width.bytes()..];
        match self.width {
            Width::U8 => widen(bytes, words, |item| u8::from_ne_bytes(item).into()),
            Width::U16 => widen(bytes, words, |item| u16::from_ne_bytes(item).into()),
            Width::U32 => widen(bytes, words, |item| u32::from_ne_bytes(item).into()),
            Width::U64 => widen(bytes, words, u64::from_ne_bytes),
        }
        if self.is_swapped {
            let unused_bits = 64 - 8 * self.width.bytes();
            words.iter_mut().for_each(|word| *word = word.swap_bytes() >> unused_bits);
        }
    }
}

/// An array of unsigned integers that is being made.
pub struct Output {
    bytes: Vec<u8>,
    width: Width,
}

impl Output {
    pub fn with_capacity(width: Width, integers: usize) -> PyResult<Self> {
        let mut output = Self { bytes: Vec::new(), width };
        output.reserve(integers)?;
        Ok(output)
    }

    /// Makes room for this many more integers, or raises MemoryError.
    pub fn reserve(&mut self, integers: usize) -> PyResult<()> {
        let reserved = self.bytes.try_reserve(integers.saturating_mul(self.width.bytes()));
        reserved.map_err(|error| PyMemoryError::new_err(error.to_string()))
    }

    /// Appends `words`, each of which fits the width.
    pub fn extend(&mut self, words: &[u64]) {
        let (bytes, words) = (&mut self.bytes, words.iter());
        match self.width {
            Width::U8 => bytes.extend(words.map(|&word| word as u8)),
            Width::U16 => bytes.extend(words.flat_map(|&word| (word as u16).to_ne_bytes())),
            Width::U32 => bytes.extend(words.flat_map(|&word| (word as u32).to_ne_bytes())),
            Width::U64 => bytes.extend(words.flat_map(|word| word.to_ne_bytes())),
        }
    }

    /// A writable array of `numpy`, if that is given, or else a memoryview.
    pub fn finish<'py>(
        self,
        py: Python<'py>,
        shape: Vec<usize>,
        numpy: Option<Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (bytes, code) = (PyByteArray::new(py, &self.bytes), self.width.code());
        match numpy {
            Some(numpy) => {
                numpy.call_method1("ndarray", (shape, format!("u{}", self.width.bytes()), bytes))
            }
            // A memoryview cannot be given a shape with a zero in it.
            None if self.bytes.is_empty() => {
                PyMemoryView::from(&bytes)?.call_method1("cast", (code,))
            }
            None => PyMemoryView::from(&bytes)?.call_method1("cast", (code, shape)),
        }
    }
}
