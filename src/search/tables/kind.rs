//! The two kinds of table, of linear codes and of quantum codes, and the sizes that a code of each can have.

use super::bounds::may_exist;
use crate::algebra::Field;
use crate::error::{Result, error};
use crate::limits::MAX_Q;
use crate::quantum::QuantumLimits;
use serde::{Deserialize, Serialize};
use std::fmt;

/// The codes that a table lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum TableKind {
    /// Linear [n, k] codes over GF(q).
    Linear { q: usize },
    /// Stabiliser [[n, k]] codes on qudits of so many levels.
    Quantum { alphabet: usize },
}

impl TableKind {
    /// Quantum codes if there is an alphabet, and else linear ones.
    pub fn new(q: usize, alphabet: Option<usize>) -> Self {
        alphabet.map_or(Self::Linear { q }, |alphabet| Self::Quantum { alphabet })
    }

    /// The kind that the inputs `q` and `alphabet` ask for, if they ask for any.
    pub fn asked(field: Option<&Field>, alphabet: Option<usize>) -> Result<Option<Self>> {
        let Some(alphabet) = alphabet else { return Ok(field.map(|field| Self::Linear { q: field.q() })) };
        if alphabet > MAX_Q.isqrt() || Field::new(alphabet).is_err() {
            let most = MAX_Q.isqrt();
            return Err(
                error!(Invalid, "alphabet must be a prime power up to {most}: 2 for qubits").of("alphabet")
            );
        }
        let kind = Self::Quantum { alphabet };
        match field.filter(|field| field.q() != kind.q()) {
            Some(field) => {
                let (own, given) = (kind.q(), field.q());
                Err(error!(Invalid, "codes for {kind} are made over GF({own}), not GF({given}); leave q out")
                    .of("q"))
            }
            None => Ok(Some(kind)),
        }
    }

    /// The size of the field. Quantum codes are made from codes over the square of their alphabet.
    pub fn q(self) -> usize {
        match self {
            Self::Linear { q } => q,
            Self::Quantum { alphabet } => alphabet * alphabet,
        }
    }

    pub fn alphabet(self) -> Option<usize> {
        if let Self::Quantum { alphabet } = self { Some(alphabet) } else { None }
    }

    /// The least k of an entry.
    pub fn least_dimension(self) -> usize {
        usize::from(self.alphabet().is_none())
    }

    /// Whether a code can have these numbers, as far as the Singleton bound tells.
    pub fn is_size(self, n: usize, k: usize, d: usize) -> bool {
        let singleton = || self.alphabet().map_or(n - k + 1, |_| QuantumLimits::singleton(n, k));
        n > 0 && (self.least_dimension()..=n).contains(&k) && (1..=singleton()).contains(&d)
    }

    /// Whether the bounds that are quick to apply allow a code.
    pub fn may_exist(self, n: usize, k: usize, d: usize) -> bool {
        self.is_size(n, k, d) && (self.alphabet().is_some() || may_exist(self.q(), n, k, d))
    }

    /// What follows the word "code" in a sentence.
    pub fn phrase(self) -> String {
        format!("{} {self}", if self.alphabet().is_some() { "on" } else { "over" })
    }

    /// A code's numbers in its brackets.
    pub fn bracketed(self, numbers: fmt::Arguments) -> String {
        if self.alphabet().is_some() { format!("[[{numbers}]]") } else { format!("[{numbers}]") }
    }
}

impl fmt::Display for TableKind {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Linear { q } => write!(formatter, "GF({q})"),
            Self::Quantum { alphabet: 2 } => write!(formatter, "qubits"),
            Self::Quantum { alphabet } => write!(formatter, "qudits of {alphabet} levels"),
        }
    }
}
