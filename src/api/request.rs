//! Named inputs, and the reading of each.

use crate::algebra::{Field, Matrix};
use crate::code::Code;
use crate::error::{Result, error};
use crate::family::{Family, check_constant, check_length};
use crate::limits::MAX_N;
use crate::notation::{self, Given};
use serde::Deserialize;
use std::ops::RangeInclusive;

/// Inputs by name, each as text in any notation. An error blames the input that it is about.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Request(pub Vec<(String, String)>);

impl Request {
    pub(super) fn text(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(known, _)| known == name).map(|(_, text)| text.as_str())
    }

    pub(super) fn optional<T>(
        &self,
        name: &'static str,
        read: impl FnOnce(&str) -> Result<T>,
    ) -> Result<Option<T>> {
        self.text(name).map(read).transpose().map_err(|fault| fault.of(name))
    }

    pub(super) fn required<T>(&self, name: &'static str, read: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        self.optional(name, read)?.ok_or_else(|| error!(Empty, "{name} is missing").of(name))
    }

    pub(super) fn natural(&self, name: &'static str) -> Result<Option<usize>> {
        self.optional(name, notation::natural)
    }

    /// One number, or the two ends of a range.
    pub(super) fn range(&self, name: &'static str) -> Result<Option<RangeInclusive<usize>>> {
        self.optional(name, notation::range)
    }

    /// The field `q`.
    ///
    /// # Errors
    /// If it is missing or wrong.
    pub fn field(&self) -> Result<&'static Field> {
        self.required("q", notation::field)
    }

    pub(super) fn constant(&self, name: &'static str) -> Result<Option<u8>> {
        let field = self.field()?;
        self.optional(name, |text| check_constant(field, notation::element(field, text)?))
    }

    pub(super) fn length(&self) -> Result<usize> {
        check_length(self.required("n", notation::natural)?)
    }

    /// The family of `q`, `n` and `a`, which is 1 if missing.
    pub(super) fn family(&self) -> Result<Family> {
        Family::new(self.field()?, self.length()?, self.constant("a")?.unwrap_or(1))
    }

    /// The code given under exactly one of three names: by generator, check polynomial or zeros.
    pub(super) fn code_in(&self, family: &Family, [g, h, zeros]: [&'static str; 3]) -> Result<Code> {
        let mut present = [g, h, zeros].into_iter().filter(|name| self.text(name).is_some());
        let name = present.next().unwrap_or(g);
        if let Some(other) = present.next() {
            return Err(error!(Invalid, "give the code by {name} or by {other}, not by both").of(other));
        }
        self.required(name, |text| {
            let given = if name == zeros {
                Given::Zeros(notation::exponents(text)?)
            } else {
                notation::divisor(family.field(), family.n(), text)?
            };
            Code::from_given(
                family,
                match given {
                    Given::Unnamed(polynomial) if name == h => Given::Check(polynomial),
                    given => given,
                },
            )
        })
    }

    pub(super) fn code(&self) -> Result<Code> {
        self.code_in(&self.family()?, ["g", "h", "zeros"])
    }

    pub(super) fn matrix(&self, name: &'static str) -> Result<Matrix> {
        let field = self.field()?;
        self.required(name, |text| {
            let rows = notation::matrix(field, text)?;
            let width = rows.first().map_or(0, Vec::len);
            match rows.iter().position(|row| row.len() != width) {
                Some(i) => {
                    Err(error!(Invalid, "row {} has {} entries, but row 1 has {width}", i + 1, rows[i].len()))
                }
                None if width == 0 => Err(error!(Empty, "the matrix has no entries")),
                None if width > MAX_N => Err(error!(Limit, "the rows are past the limit of {MAX_N} entries")),
                None => Ok(Matrix::from_rows(field, width, rows)),
            }
        })
    }

    /// The dimensions `k`, all if missing.
    pub(super) fn dimensions(&self) -> Result<RangeInclusive<usize>> {
        Ok(self.range("k")?.unwrap_or(1..=MAX_N))
    }
}
