//! What all formats share.

use crate::algebra::{Field, element_text};
use serde::{Deserialize, Serialize};

/// A form in which codes are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ExportFormat {
    /// A table for spreadsheets.
    Csv,
    /// All fields of each code.
    Json,
    /// A `longtable`.
    Latex,
    /// A script for Magma.
    Magma,
    /// A script for GAP with GUAVA.
    Gap,
    /// A script for SageMath.
    Sage,
    /// The words of codetables.de, which `matrix` reads back.
    Codetables,
}

/// The text of each element of a field, made once for the millions of symbols in a list of matrices.
pub(super) struct Symbols(Vec<String>);

impl Symbols {
    /// `spelling` turns our text of an element, such as `A^2`, into that of a format.
    pub fn new(field: &Field, spelling: impl Fn(String) -> String) -> Self {
        Self((0..field.q()).map(|c| spelling(element_text(field, c as u8))).collect())
    }

    /// The integers that stand for the elements in JSON.
    pub fn integers(field: &Field) -> Self {
        Self((0..field.q()).map(|c| c.to_string()).collect())
    }

    pub fn of(&self, c: u8) -> &str {
        &self.0[usize::from(c)]
    }

    pub fn joined(&self, word: &[u8], separator: &str) -> String {
        // A copy of a byte or two is quicker in a loop than by a call.
        let mut text = Vec::with_capacity(word.len() * (1 + separator.len()));
        for &c in word {
            for byte in self.of(c).bytes().chain(separator.bytes()) {
                text.push(byte);
            }
        }
        text.truncate(text.len().saturating_sub(separator.len()));
        String::from_utf8(text).expect("whole texts were joined")
    }

    /// As `[1,0,1]`.
    pub fn list(&self, word: &[u8]) -> String {
        format!("[{}]", self.joined(word, ","))
    }

    /// As `[[1,0],[0,1]]`.
    pub fn lists(&self, rows: &[Vec<u8>]) -> String {
        format!("[{}]", joined(rows, ",", |row| self.list(row)))
    }
}

/// The texts of some items, with a separator between them.
pub(super) fn joined<T, Text: AsRef<str>>(
    items: impl IntoIterator<Item = T>,
    separator: &str,
    text: impl Fn(T) -> Text,
) -> String {
    let mut all = String::new();
    for (index, item) in items.into_iter().enumerate() {
        all.extend([if index == 0 { "" } else { separator }, text(item).as_ref()]);
    }
    all
}
