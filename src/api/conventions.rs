//! The inputs by which a user states the conventions of the other inputs.

use super::inputs::Inputs;
use crate::error::{Result, error};
use crate::limits::MAX_N;
use crate::notation::{self, Conventions, Crc, Integers, Order, Reader};

fn order(text: &str) -> Result<Order> {
    match text.trim().to_ascii_lowercase().as_str() {
        "ascending" => Ok(Order::Ascending),
        "descending" => Ok(Order::Descending),
        _ => Err(error!(Invalid, "the order must be ascending or descending")),
    }
}

fn integers(text: &str) -> Result<Integers> {
    match text.trim().to_ascii_lowercase().as_str() {
        "elements" => Ok(Integers::Elements),
        "residues" => Ok(Integers::Residues),
        _ => Err(error!(Invalid, "integers must be elements or residues")),
    }
}

fn crc(text: &str) -> Result<Crc> {
    let form = text.trim().to_ascii_lowercase();
    let width = form.strip_prefix("crc").map_or(form.as_str(), |width| width.trim_start_matches('-'));
    match (form.as_str(), notation::natural(width)) {
        ("reversed", _) => Ok(Crc::Reversed),
        ("koopman", _) => Ok(Crc::Koopman),
        (_, Ok(width @ 1..=MAX_N)) => Ok(Crc::Normal(width)),
        _ => {
            Err(error!(Invalid, "expected the width of the CRC, from 1 to {MAX_N}, or reversed, or koopman"))
        }
    }
}

impl Inputs {
    /// The reader for the field `q`, under `coefficientOrder`, `integers`, `crc` and `fieldPolynomial`.
    pub(super) fn reader(&self) -> Result<Reader> {
        let field = self.field()?;
        let mut conventions = Conventions {
            order: self.word("coefficientOrder", order)?,
            integers: self.word("integers", integers)?,
            crc: self.word("crc", crc)?,
            field_polynomial: None,
        };
        let in_conway_basis = Reader::with(field, conventions.clone())?;
        conventions.field_polynomial =
            self.optional("fieldPolynomial", |value| in_conway_basis.field_polynomial_of(value))?;
        Reader::with(field, conventions).map_err(|fault| fault.of("fieldPolynomial"))
    }
}
