//! Field sizes, lengths and lists of exponents.

use super::text::{Text, characters};
use crate::algebra::Field;
use crate::error::{Result, error};

/// `93` or `3^2`. It saturates, so that a limit refuses it by name.
fn power(text: Text) -> Result<usize> {
    let unread = || error!(Syntax, "expected a whole number, such as 15").at(text.offset(0));
    let part = |piece: Text| piece.unbracketed().integer().filter(|&value| value >= 0).ok_or_else(unread);
    let value = match text.required()?.words("^*")[..] {
        [whole] if whole.len() == text.len() => part(whole)?,
        [base, exponent] if text.split("*").len() != 2 => {
            part(base)?.saturating_pow(part(exponent)?.min(64) as u32)
        }
        _ => return Err(unread()),
    };
    Ok(value.min(u32::MAX.into()) as usize)
}

/// Reads a whole number such as `93`, `n = 93` or `2^7`.
///
/// # Errors
/// If the text is anything else.
pub fn natural(source: &str) -> Result<usize> {
    power(Text::new(&characters(source)?).unwrapped().named().1)
}

/// Reads a field such as `9`, `3^2`, `GF(9)` or `\mathbb{F}_9`.
///
/// # Errors
/// If the size cannot be read, is not a prime power or is past the limit.
pub fn field(source: &str) -> Result<&'static Field> {
    let characters = characters(source)?;
    let text = Text::new(&characters).unwrapped().named().1;
    let names = ["GF", "gf", "FiniteField", "\\mathbb{F}", "\\mathbb F", "𝔽", "F"];
    let size = names.iter().find_map(|name| text.strip(name)).unwrap_or(text);
    Field::new(power(size.strip("_").unwrap_or(size).trimmed().unbracketed())?)
}

pub(super) fn exponent_list(text: Text) -> Result<Vec<i64>> {
    let blank = |&(c, at): &(char, usize)| (if "[]{}(),;∪∅\\".contains(c) { ' ' } else { c }, at);
    let spaced: Vec<_> = text.characters.iter().map(blank).collect();
    let exponent = |word: Text| {
        let value = word.integer().filter(|value| value.abs() < i64::MAX);
        value.ok_or_else(|| error!(Syntax, "expected a whole number, an exponent of δ").at(word.offset(0)))
    };
    Text::new(&spaced).words(" \n").into_iter().map(exponent).collect()
}

/// Reads a list of exponents such as `1, 2, 4` or `{1,2,4} ∪ {0}`.
///
/// # Errors
/// If an entry is not an integer.
pub fn exponents(source: &str) -> Result<Vec<i64>> {
    exponent_list(Text::new(&characters(source)?).unwrapped().named().1.required()?)
}

/// Reads a number such as `15`, or a range such as `10-20`, `10..20`, `10 to 20` or `[10, 20]`.
///
/// # Errors
/// If the text is anything else, or the range runs backwards.
pub fn range(source: &str) -> Result<std::ops::RangeInclusive<usize>> {
    let characters = characters(source)?;
    let text = Text::new(&characters).unwrapped().named().1.required()?.unbracketed();
    let pieces = text.words("-.,:…to ");
    if !(1..=2).contains(&pieces.len()) || pieces[0].offset(0) != text.offset(0) {
        return Err(error!(Syntax, "expected a whole number or a range, such as 10-20").at(text.offset(0)));
    }
    let (from, to) = (power(pieces[0])?, power(pieces[pieces.len() - 1])?);
    if text.split(".").len() == 2 {
        Err(error!(Syntax, "expected whole numbers").at(text.offset(0)))
    } else if from > to {
        Err(error!(Invalid, "the range from {from} to {to} runs backwards").at(text.offset(0)))
    } else {
        Ok(from..=to)
    }
}
