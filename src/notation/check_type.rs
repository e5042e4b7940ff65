//! The type of the checks of a CSS code, as the name or the heading of their matrix gives it.

use super::printout::Printout;
use super::value::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CheckType {
    X,
    Z,
}

/// What stands beside the letter of the type, as in `H_X`, `Gz` and `Z checks`.
const LETTERS: [&str; 3] = ["h", "g", "s"];
const WORDS: [&str; 4] = ["check", "type", "stabili", "parity"];

impl CheckType {
    /// The type that a text names, if it names one.
    pub fn named_in(matrix: &Value) -> Option<Self> {
        let Value::Text(text) = matrix else { return None };
        let (_, name) = Printout::of(text).ok()?.facts.role?.value;

        // The x of `H(x)` is a variable.
        let name = name.to_lowercase().replace("(x)", "").replace("(z)", "");
        let words: Vec<&str> =
            name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
        let is_named = |letter: &str| {
            let is_joined =
                |word: &&str| word.strip_suffix(letter).is_some_and(|start| LETTERS.contains(&start));
            let is_beside = |pair: &[&str]| {
                (LETTERS.contains(&pair[0]) && pair[1] == letter)
                    || (pair[0] == letter && WORDS.iter().any(|start| pair[1].starts_with(start)))
            };
            words.iter().any(is_joined) || words.windows(2).any(is_beside)
        };
        match (is_named("x"), is_named("z")) {
            (true, false) => Some(Self::X),
            (false, true) => Some(Self::Z),
            _ => None,
        }
    }
}
