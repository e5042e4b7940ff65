//! What all formats share.

use crate::algebra::{Field, element_text};
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// A form in which codes are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ExportFormat {
    /// A table for spreadsheets.
    Csv,
    /// All fields of each code.
    Json,
    /// A `longtable` with a caption.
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

pub(super) fn is_space(c: char) -> bool {
    c == '\u{feff}' || (c.is_whitespace() && c != '\u{85}')
}

/// A string as it is, and any other value as JSON.
pub(super) fn plain(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}

/// The words of a user's text, without the spaces, line breaks and control characters between them.
pub(super) fn words_of(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| is_space(c) || c.is_control()).filter(|word| !word.is_empty())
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
