//! Named inputs, and the reading of each.

use crate::algebra::{Field, Matrix};
use crate::code::Code;
use crate::error::{Error, Result, error};
use crate::family::{Family, check_constant, check_length};
use crate::limits::MAX_N;
use crate::notation::{self, Given, GivenMatrix};
use serde::Deserialize;
use std::ops::RangeInclusive;

/// The inputs that give a code by its generator, its check polynomial, its zeros or any polynomial of
/// its ideal.
type CodeNames = [&'static str; 4];
const CODE: CodeNames = ["g", "h", "zeros", "ideal"];

fn given_twice(first: &str, second: &'static str) -> Error {
    error!(Invalid, "give the code by one input, not by both {first} and {second}").of(second)
}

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
        self.optional(name, |text| check_constant(field, self.reader()?.element(text)?))
    }

    pub(super) fn length(&self) -> Result<usize> {
        check_length(self.required("n", notation::natural)?)
    }

    /// The family of `q`, `n` and `a`, which is 1 if missing.
    pub(super) fn family(&self) -> Result<Family> {
        Family::new(self.field()?, self.length()?, self.constant("a")?.unwrap_or(1))
    }

    /// Which of some inputs is present. If none is, the first.
    pub(super) fn one_of(&self, names: &[&'static str]) -> Result<&'static str> {
        let mut present = names.iter().copied().filter(|name| self.text(name).is_some());
        let name = present.next().unwrap_or(names[0]);
        present.next().map_or(Ok(name), |other| Err(given_twice(name, other)))
    }

    /// The code given under exactly one of its names.
    pub(super) fn code_in(&self, family: &Family, names: CodeNames) -> Result<Code> {
        let [_, h, zeros, ideal] = names;
        let name = self.one_of(&names)?;
        let reader = self.reader()?;
        let (n, a) = (family.n(), family.a());
        self.required(name, |text| {
            let given = match name {
                _ if name == zeros => Given::Zeros(reader.zeros(n, a, text)?),
                _ if name == ideal => Given::Generator(reader.ideal(n, a, text)?),
                _ => match reader.divisor(n, a, text)? {
                    Given::Unnamed(polynomial) if name == h => Given::Check(polynomial),
                    given => given,
                },
            };
            Code::from_given(family, given)
        })
    }

    pub(super) fn code(&self) -> Result<Code> {
        self.code_in(&self.family()?, CODE)
    }

    /// A generator matrix of the code that a matrix gives. Under the name `check`, a matrix is a
    /// parity-check matrix unless its text says otherwise.
    pub(super) fn matrix(&self, name: &'static str) -> Result<Matrix> {
        let (field, reader) = (self.field()?, self.reader()?);
        self.required(name, |text| match reader.matrix(text)? {
            GivenMatrix::Unnamed(rows) if name == "check" => GivenMatrix::Check(rows).generator(field),
            given => given.generator(field),
        })
    }

    /// The generator matrix from `matrix` or `check`, if one is present. A polynomial or zeros may stand
    /// beside it only if they give the same code.
    pub(super) fn linear_code(&self) -> Result<Option<Matrix>> {
        let name = self.one_of(&["matrix", "check"])?;
        if self.text(name).is_none() {
            return Ok(None);
        }
        let matrix = self.matrix(name)?;
        let is_same = |code: Code| matrix.rows().all(|row| code.contains(row)) && matrix.rank() == code.k();
        match CODE.into_iter().find(|other| self.text(other).is_some()) {
            Some(other) if !self.code().is_ok_and(is_same) => Err(given_twice(other, name)),
            _ => Ok(Some(matrix)),
        }
    }

    /// The dimensions `k`, all if missing.
    pub(super) fn dimensions(&self) -> Result<RangeInclusive<usize>> {
        Ok(self.range("k")?.unwrap_or(1..=MAX_N))
    }
}
