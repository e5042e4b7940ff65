//! A code to export. The statements of a script are built from its numbers alone.

use crate::algebra::Field;
use crate::codes::{Cycle, Symmetry};
use crate::limits::MAX_N;
use serde::{Deserialize, Deserializer, de::IgnoredAny};
use serde_json::{Value, value::RawValue};
use std::collections::BTreeMap;

/// The fields of a result that the formats show.
#[derive(Deserialize)]
pub(super) struct CheckedCode<'a> {
    /// One of the keys that only the input of a code has.
    #[serde(
        rename = "check",
        alias = "coefficientOrder",
        alias = "integers",
        alias = "crc",
        alias = "fieldPolynomial"
    )]
    pub input: Option<IgnoredAny>,
    #[serde(default, borrow, deserialize_with = "even_null")]
    pub q: Option<&'a RawValue>,
    pub n: usize,
    /// The dimension; or for a qubit code, the number of logical qubits.
    pub k: usize,
    /// Only a quantum code has these. Its polynomials and its matrix then give the stabiliser.
    #[serde(borrow)]
    alphabet: Option<&'a RawValue>,
    #[serde(borrow)]
    construction: Option<&'a RawValue>,
    pub a: Option<u8>,
    pub g: Option<Vec<u8>>,
    pub matrix: Option<Vec<Vec<u8>>>,
    /// Whether the matrix was made here, and so is not in the code's JSON.
    #[serde(skip)]
    pub is_matrix_added: bool,
    /// A quasi-twisted code: the size of its blocks, their polynomials for each generator, and any further columns.
    pub m: Option<usize>,
    pub blocks: Option<Vec<Vec<Vec<u8>>>>,
    #[serde(borrow)]
    pub tail: Option<&'a RawValue>,
    /// The blocks of a code that is given by its matrix.
    #[serde(borrow)]
    cycles: Option<&'a RawValue>,
    /// Only the codes of a hunt have this.
    #[serde(default, borrow, deserialize_with = "even_null")]
    beats: Option<&'a RawValue>,
    #[serde(borrow)]
    pub word: Option<&'a RawValue>,
    #[serde(borrow)]
    pub reason: Option<&'a RawValue>,
    #[serde(borrow)]
    pub verified: Option<&'a RawValue>,
    pub name: Option<Value>,
    pub size: Option<usize>,
    pub lower: Option<usize>,
    pub upper: Option<usize>,
    #[serde(borrow)]
    pub properties: Option<BTreeMap<&'a str, &'a RawValue>>,
    pub known: Option<TableEntry>,
}

#[derive(Deserialize)]
pub(super) struct TableEntry {
    pub lower: Option<usize>,
    pub table: Option<Value>,
    pub date: Option<Value>,
}

/// Reads a field that counts as present even if it is null.
fn even_null<'a, D: Deserializer<'a>>(deserializer: D) -> Result<Option<&'a RawValue>, D::Error> {
    Deserialize::deserialize(deserializer).map(Some)
}

impl CheckedCode<'_> {
    /// Whether it is a find or a candidate of a hunt, which is exported with both its polynomials and its matrix.
    pub fn is_find(&self) -> bool {
        self.is_quantum() || (self.beats.is_some() && self.word.is_some())
    }

    pub fn is_quantum(&self) -> bool {
        self.alphabet.is_some()
    }

    pub fn is_hermitian_on_qubits(&self) -> bool {
        [self.alphabet, self.construction].map(|text| text.map(RawValue::get))
            == [Some("2"), Some("\"hermitian\"")]
    }

    /// Whether it has the parts that all formats need, and its symbols lie in the field.
    pub fn fits(&self, field: &Field) -> bool {
        let has_size = match (&self.matrix, &self.g) {
            (Some(rows), _) => rows.iter().all(|row| row.len() == self.n),
            _ if self.is_find() => true,
            (None, Some(g)) => {
                self.a.is_some() && self.n.checked_sub(self.k) == g.len().checked_sub(1) && !g.is_empty()
            }
            (None, None) => false,
        };
        let has_blocks = self.blocks.is_none() || (self.a.is_some() && self.m.unwrap_or(self.n) <= MAX_N);
        let has_length = !self.is_find() || (1..=MAX_N).contains(&self.n);
        let words = self.matrix.iter().chain(self.blocks.iter().flatten()).flatten().chain(&self.g);
        has_size
            && has_blocks
            && has_length
            && words.flatten().chain(&self.a).all(|&c| usize::from(c) < field.q())
    }

    /// Its name, and the name and date of its table.
    pub fn users_texts(&self) -> impl Iterator<Item = &Value> {
        self.name.iter().chain(self.known.iter().flat_map(|known| known.table.iter().chain(&known.date)))
    }

    /// The length and the shift constant of each of its blocks.
    pub fn cycles(&self) -> Option<Vec<Cycle>> {
        let constant = self.a.unwrap_or(1);
        match &self.blocks {
            Some(blocks) => Some(vec![Cycle { length: self.m?, constant }; blocks.first()?.len()]),
            None => self.g.as_ref().map(|_| vec![Cycle { length: self.n, constant }]),
        }
    }

    /// The blocks that its polynomials have, or that it states and that fit its length.
    pub fn symmetry(&self, field: &Field) -> Option<Symmetry> {
        let cycles = self.cycles().or_else(|| serde_json::from_str(self.cycles?.get()).ok())?;
        let is_cycle = |cycle: &Cycle| cycle.length > 0 && (1..field.q()).contains(&cycle.constant.into());
        let core = cycles.iter().fold(0_usize, |core, cycle| core.saturating_add(cycle.length));
        (core <= self.n && cycles.iter().all(is_cycle)).then_some(Symmetry { cycles })
    }

    /// The number of columns in its blocks.
    pub fn core(&self) -> usize {
        self.cycles().map_or(self.n, |cycles| Symmetry { cycles }.core())
    }

    /// Whether it has further columns after its blocks.
    pub fn has_tail(&self) -> bool {
        self.core() < self.n
    }

    /// As `[7, 4, 3]` or `[[5, 1, 3]]`, with this between the numbers. `relation` stands before the lower bound.
    pub fn parameters(&self, separator: &str, relation: &str) -> String {
        let distance = self.lower.map_or(String::new(), |d| format!("{separator}{relation}{d}"));
        let classical = format!("[{}{separator}{}{distance}]", self.n, self.k);
        if self.is_quantum() { format!("[{classical}]") } else { classical }
    }
}
