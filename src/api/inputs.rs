//! Named inputs, and the reading of each.

use crate::algebra::{Field, Matrix};
use crate::code::Code;
use crate::error::{Error, Result, error};
use crate::family::{Family, check_constant, check_length};
use crate::limits::MAX_N;
use crate::notation::{self, Given, GivenMatrix, Modulus, Value};
use serde::Deserialize;
use std::borrow::Cow;
use std::ops::RangeInclusive;

/// The inputs that give a code by its generator, its check polynomial, its zeros or any polynomial of
/// its ideal.
type CodeNames = [&'static str; 4];
const CODE: CodeNames = ["g", "h", "zeros", "ideal"];

fn given_twice(first: &str, second: &'static str) -> Error {
    error!(Invalid, "give the code by one input, not by both {first} and {second}").of(second)
}

/// Inputs by name. An error blames the input that it is about.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct Inputs(pub Vec<(String, Value)>);

/// What the operations of this module take.
pub trait AsInputs {
    /// The inputs.
    fn as_inputs(&self) -> Cow<'_, Inputs>;
}

impl AsInputs for Inputs {
    fn as_inputs(&self) -> Cow<'_, Inputs> {
        Cow::Borrowed(self)
    }
}

impl Inputs {
    pub(super) fn value(&self, name: &str) -> Option<&Value> {
        self.0.iter().find(|(known, _)| known == name).map(|(_, value)| value)
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.value(name).is_some()
    }

    pub(super) fn optional<T>(
        &self,
        name: &'static str,
        read: impl FnOnce(&Value) -> Result<T>,
    ) -> Result<Option<T>> {
        self.value(name).map(read).transpose().map_err(|fault| fault.of(name))
    }

    pub(super) fn required<T>(
        &self,
        name: &'static str,
        read: impl FnOnce(&Value) -> Result<T>,
    ) -> Result<T> {
        self.optional(name, read)?.ok_or_else(|| error!(Empty, "{name} is missing").of(name))
    }

    /// An input that is a word, such as the name of a method.
    pub(super) fn word<T>(&self, name: &'static str, read: fn(&str) -> Result<T>) -> Result<Option<T>> {
        self.optional(name, |value| read(&value.text()?))
    }

    pub(super) fn natural(&self, name: &'static str) -> Result<Option<usize>> {
        self.optional(name, Value::natural)
    }

    /// The field `q`.
    ///
    /// # Errors
    /// If it is missing or wrong.
    pub fn field(&self) -> Result<&'static Field> {
        self.required("q", |value| match value {
            Value::Integer(0..) => Field::new(value.natural()?),
            other => notation::field(&other.text()?),
        })
    }

    pub(super) fn constant(&self, name: &'static str) -> Result<Option<u8>> {
        let field = self.field()?;
        self.optional(name, |value| check_constant(field, self.reader()?.element_of(value)?))
    }

    pub(super) fn length(&self) -> Result<usize> {
        check_length(self.required("n", Value::natural)?)
    }

    /// The family of `q`, `n` and `a`, which is 1 if missing.
    pub(super) fn family(&self) -> Result<Family> {
        Family::new(self.field()?, self.length()?, self.constant("a")?.unwrap_or(1))
    }

    /// Which of some inputs is present. If none is, the first.
    pub(super) fn one_of(&self, names: &[&'static str]) -> Result<&'static str> {
        let mut present = names.iter().copied().filter(|name| self.has(name));
        let name = present.next().unwrap_or(names[0]);
        present.next().map_or(Ok(name), |other| Err(given_twice(name, other)))
    }

    /// The code given under exactly one of its names.
    pub(super) fn code_in(&self, family: &Family, names: CodeNames) -> Result<Code> {
        let [_, h, zeros, ideal] = names;
        let name = self.one_of(&names)?;
        let reader = self.reader()?;
        let (n, a) = (family.n(), family.a());
        self.required(name, |value| {
            let given = match name {
                _ if name == zeros => Given::Zeros(reader.zeros_of(n, a, value)?),
                _ if name == ideal => Given::Generator(reader.ideal_of(n, a, value)?),
                _ => match reader.divisor_of(Modulus::of(n, a), value)? {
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
        self.required(name, |value| match reader.matrix_of(value)? {
            GivenMatrix::Unnamed(rows) if name == "check" => GivenMatrix::Check(rows).generator(field),
            given => given.generator(field),
        })
    }

    /// The generator matrix from `matrix` or `check`, if one is present. A polynomial or zeros may stand
    /// beside it only if they give the same code.
    pub(super) fn linear_code(&self) -> Result<Option<Matrix>> {
        let name = self.one_of(&["matrix", "check"])?;
        if !self.has(name) {
            return Ok(None);
        }
        let matrix = self.matrix(name)?;
        let is_same = |code: Code| matrix.rows().all(|row| code.contains(row)) && matrix.rank() == code.k();
        match CODE.into_iter().find(|other| self.has(other)) {
            Some(other) if !self.code().is_ok_and(is_same) => Err(given_twice(other, name)),
            _ => Ok(Some(matrix)),
        }
    }

    /// The dimensions `k`, all if missing.
    pub(super) fn dimensions(&self) -> Result<RangeInclusive<usize>> {
        Ok(self.optional("k", Value::range)?.unwrap_or(1..=MAX_N))
    }
}
