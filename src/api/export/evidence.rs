//! What backs a code's distance: its lightest word, and the arguments of its two proofs. Those can come from a user's
//! file, so they are made plain text here.

use super::code::CheckedCode;
use super::text::{joined, plain, words_of};
use crate::algebra::Field;
use serde_json::{Value, value::RawValue};

/// The code's word, if that is a non-zero list of n elements.
pub(super) fn word(field: &Field, code: &CheckedCode) -> Option<Vec<u8>> {
    let word: Vec<u8> = serde_json::from_str(code.word?.get()).ok()?;
    let is_in_field = word.iter().all(|&c| usize::from(c) < field.q());
    (word.len() == code.n && is_in_field && word.iter().any(|&c| c != 0)).then_some(word)
}

/// A text on one line, with the signs that our own arguments use spelt in ASCII.
fn one_line(value: &Value) -> String {
    let mut line = String::new();
    for c in joined(words_of(&plain(value)), " ", |word| word).chars() {
        match c {
            '≤' => line.push_str("<="),
            '≥' => line.push_str(">="),
            '→' => line.push_str("->"),
            'δ' => line.push_str("delta"),
            '–' | '−' => line.push('-'),
            '·' => line.push('*'),
            '’' => line.push('\''),
            '“' | '”' => line.push('"'),
            _ => line.push(c),
        }
    }
    line
}

fn parsed(json: Option<&RawValue>) -> Option<Value> {
    serde_json::from_str(json?.get()).ok()
}

/// The argument for the lower bound.
pub(super) fn first_proof(code: &CheckedCode) -> Option<String> {
    parsed(code.reason).map(|reason| one_line(&reason))
}

/// The note that `verify` has left: how its proof differed, its argument, and what repeats it.
pub(super) fn second_proof(code: &CheckedCode) -> Option<String> {
    let note = parsed(code.verified).filter(|note| *note != false)?;
    if !note.is_object() {
        return Some(one_line(&note));
    }
    let parts = [("how", ""), ("reason", ""), ("seed", "seed "), ("kernel", "kernel ")];
    let present = parts.iter().filter(|(key, _)| !note[key].is_null());
    Some(joined(present, "; ", |(key, label)| format!("{label}{}", one_line(&note[key]))))
}

/// Both proofs as comments that start with `mark`. They hold only printable ASCII, with no backslash, which joins
/// lines in GAP and Magma, and no `/*`, which opens a longer comment.
pub(super) fn comments(code: &CheckedCode, mark: &str) -> String {
    let harmless = |c: char| if c.is_ascii() && c != '\\' { c } else { '?' };
    let proofs = [("Proof", first_proof(code)), ("Second proof", second_proof(code))];
    joined(proofs.iter().filter_map(|(label, text)| Some((label, text.as_ref()?))), "", |(label, text)| {
        format!("{mark} {label}: {}\n", text.chars().map(harmless).collect::<String>().replace("/*", "/ *"))
    })
}
