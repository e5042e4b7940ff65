//! Elements, and sequences of them: lists, the paper's packed strings, bit masks and matrices.

use super::expression::{evaluate, no_root};
use super::text::{Text, characters};
use crate::algebra::{Field, Polynomial};
use crate::error::{Result, error};

/// The element that an integer stands for: its base-p digits are the coordinates, and a minus
/// sign negates.
///
/// # Errors
/// If the integer's size is q or more.
pub fn element_from_integer(field: &Field, value: i64) -> Result<u8> {
    match u8::try_from(value.unsigned_abs()) {
        Ok(c) if usize::from(c) < field.q() => Ok(if value < 0 { field.neg(c) } else { c }),
        _ => {
            Err(error!(NotInField, "{value} is not an element of {field:?}: expected 0 to {}", field.q() - 1))
        }
    }
}

fn entry(field: &'static Field, text: Text) -> Result<u8> {
    match text.required()?.integer() {
        Some(value) => element_from_integer(field, value).map_err(|fault| fault.at(text.offset(0))),
        None => Ok(evaluate(field, 0, text)?.coefficient(0)),
    }
}

/// Reads an element such as `2`, `-1`, `A^2`, `w` or `Z(4)`.
///
/// # Errors
/// If the text is not an element of the field.
pub fn element(field: &'static Field, source: &str) -> Result<u8> {
    entry(field, Text::new(&characters(source)?).unwrapped().named().1)
}

/// `0xB`, `0o13` or `0b1011`: bit i is the coefficient of x^i.
fn bit_mask(field: &Field, text: Text) -> Result<Option<Vec<u8>>> {
    let prefixes = [("0x", 4), ("0X", 4), ("0o", 3), ("0b", 1)];
    let found = prefixes.iter().find_map(|&(prefix, bits)| Some((text.strip(prefix)?, bits)));
    let Some((digits, bits)) =
        found.filter(|(rest, _)| rest.len() > 0 && rest.chars().all(|c| c.is_alphanumeric() || c == '_'))
    else {
        return Ok(None);
    };
    if field.q() != 2 {
        return Err(
            error!(Ambiguous, "a bit mask is for GF(2) only; list the coefficients").at(text.offset(0))
        );
    }
    let mut coefficients = Vec::new();
    for &(c, at) in digits.characters.iter().rev().filter(|pair| pair.0 != '_') {
        let digit = c
            .to_digit(1 << bits)
            .ok_or_else(|| error!(Syntax, "{c} is not a digit of base {}", 1 << bits).at(at))?;
        coefficients.extend((0..bits).map(|bit| (digit >> bit & 1) as u8));
    }
    Ok(Some(coefficients))
}

/// The paper's notation: one digit, `A` or `A^d` for each coefficient. Blanks, line breaks and
/// the backslashes that continue a line mean nothing.
fn packed(field: &Field, mut text: Text) -> Result<Vec<u8>> {
    let mut coefficients = Vec::new();
    while let Some(c) = text.get(0) {
        let at = text.offset(0);
        text = text.skip(1);
        match c.to_digit(10) {
            Some(digit) if (digit as usize) < field.p() => coefficients.push(digit as u8),
            Some(_) if field.degree() == 1 => {
                return Err(error!(NotInField, "{c} is not a digit of {field:?}").at(at));
            }
            Some(_) => {
                return Err(
                    error!(NotInField, "{c} is not a digit of {field:?}: write A, A^2 and so on").at(at)
                );
            }
            None if " \n\\".contains(c) => {}
            None if !ROOT_LETTERS.contains(c) => return Err(error!(Syntax, "expected a digit or A").at(at)),
            None if field.degree() == 1 => return Err(no_root(field, at)),
            None => {
                let (exponent, rest) = packed_exponent(text)?;
                coefficients.push(field.exp(exponent));
                text = rest;
            }
        }
    }
    Ok(coefficients)
}

const ROOT_LETTERS: &str = "Aawαω";

/// Nothing, `^d` or `^{digits}`, and the text after it.
fn packed_exponent(text: Text) -> Result<(usize, Text)> {
    let Some(raised) = text.strip("^") else { return Ok((1, text)) };
    let length = match raised.get(0) {
        Some('{') => raised.chars().position(|c| c == '}').map_or(0, |close| close + 1),
        first => usize::from(first.is_some()),
    };
    match raised.slice(0, length).unbracketed().integer() {
        Some(exponent @ 0..=0xffff) => Ok((exponent as usize, raised.skip(length))),
        _ => Err(error!(Syntax, "expected a digit as the exponent").at(raised.offset(0))),
    }
}

/// The elements of a list or packed string, or `None` if the text is an expression.
fn sequence(field: &'static Field, text: Text) -> Result<Option<Vec<u8>>> {
    let inner = text.unbracketed();
    let entries = |pieces: Vec<Text>| {
        pieces.into_iter().map(|piece| entry(field, piece)).collect::<Result<_>>().map(Some)
    };
    let mut separated = inner.split(",;&");
    if separated.len() > 1 {
        separated.pop_if(|last| last.len() == 0);
        return entries(separated);
    }
    let words = inner.words(" \n");
    let is_packed =
        inner.chars().all(|c| c.is_ascii_digit() || " \n\\^{}".contains(c) || ROOT_LETTERS.contains(c));
    if is_packed && field.q() <= 9 {
        // Spaced single digits may use the integer form of an element, as lists do.
        let spaced = words.len() > 1 && words.iter().all(|word| word.len() == 1);
        return if spaced { entries(words) } else { packed(field, inner).map(Some) };
    }
    let is_entry = |word: &Text| {
        !word.chars().any(|c| "xX$".contains(c)) && !word.chars().last().is_some_and(|c| "+-*/^".contains(c))
    };
    match words[..] {
        [word]
            if is_packed && word.len() > 1 && (word.integer().is_some() || entry(field, word).is_err()) =>
        {
            let advice = "separate the coefficients with commas or spaces";
            Err(error!(Ambiguous, "a packed string is ambiguous for q > 9: {advice}").at(word.offset(0)))
        }
        [_, _, ..] if words.iter().all(is_entry) => entries(words),
        _ => Ok(None),
    }
}

/// A polynomial given by its coefficients, or `None` if the text is an expression.
pub(super) fn polynomial(field: &'static Field, text: Text) -> Result<Option<Polynomial>> {
    let coefficients = match bit_mask(field, text)? {
        None => sequence(field, text)?,
        mask => mask,
    };
    Ok(coefficients.map(|coefficients| Polynomial::new(field, coefficients)))
}

/// Reads the rows of a matrix: `[[1,1],[0,1]]`, or a row on each line or between semicolons.
///
/// # Errors
/// If an entry is not an element of the field.
pub fn matrix(field: &'static Field, source: &str) -> Result<Vec<Vec<u8>>> {
    let characters = characters(source)?;
    let text = Text::new(&characters).unwrapped().named().1.required()?.unbracketed();
    let separators = if text.strip("[").or(text.strip("(")).is_some() { ",;\n " } else { ";\n" };
    let row = |line: Text| match sequence(field, line.unwrapped())? {
        Some(row) => Ok(row),
        None => Ok(vec![entry(field, line.unbracketed())?]),
    };
    text.words(separators).into_iter().map(row).collect()
}
