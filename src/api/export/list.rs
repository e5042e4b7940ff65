//! The list of codes to export, read and checked.

use super::code::CheckedCode;
use super::finds;
use crate::algebra::Field;
use crate::error::{Result, error};
use serde_json::value::RawValue;

/// A JSON array of codes, each an object with `n`, `k`, and either `a` and `g` or a `matrix`; or a find.
pub struct CodeList<'a> {
    pub(super) json: &'a str,
    pub(super) codes: Vec<CheckedCode<'a>>,
}

impl<'a> CodeList<'a> {
    /// Gives each find its matrix.
    pub fn read(field: &'static Field, json: &'a str) -> Result<Self> {
        let unfit = |index: usize| {
            error!(Invalid, "code {index} needs n, k and either a and g or a matrix, as results give them")
        };
        let mut codes: Vec<CheckedCode> = serde_json::from_str(json).map_err(|_| {
            let is_unread = |code: &&RawValue| serde_json::from_str::<CheckedCode>(code.get()).is_err();
            let entries: Vec<&RawValue> = serde_json::from_str(json).unwrap_or_default();
            unfit(entries.iter().position(is_unread).unwrap_or(0))
        })?;
        for (index, code) in codes.iter_mut().enumerate() {
            if !code.fits(field) {
                return Err(unfit(index));
            }
            if !code.users_texts().all(|text| text.is_string() || text.is_number()) {
                return Err(error!(Invalid, "the name of code {index}, and that of its table, must be text"));
            }
            if code.is_find() {
                let matrix = finds::matrix_of(field, code).map_err(|fault| {
                    error!(Invalid, "code {index} is no find: {}", fault.message).at(index)
                })?;
                code.is_matrix_added = code.matrix.replace(matrix.to_rows()).is_none();
            }
        }
        Ok(Self { json, codes })
    }

    /// Whether one entry of such an array is a find.
    pub fn is_find(entry: &str) -> bool {
        serde_json::from_str::<CheckedCode>(entry).is_ok_and(|code| code.is_find())
    }

    /// Whether all are results or finds over this field, and none is the input of a code.
    pub fn is_plain(&self, field: &Field) -> bool {
        let q = field.q().to_string();
        self.codes.iter().all(|code| {
            code.input.is_none()
                && (code.blocks.is_none() || code.is_find())
                && code.q.is_none_or(|own| own.get() == q)
        })
    }

    /// The index, n, a and g of each constacyclic code that does not name its field.
    pub fn without_field(&self) -> impl Iterator<Item = (usize, usize, u8, &[u8])> {
        let unnamed = self.codes.iter().enumerate().filter(|(_, code)| code.q.is_none());
        unnamed.filter_map(|(index, code)| Some((index, code.n, code.a?, code.g.as_deref()?)))
    }
}
