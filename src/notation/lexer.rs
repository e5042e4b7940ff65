//! The tokens of a polynomial expression, as Magma, GAP, Sage and TeX spell them.

use super::text::Text;
use crate::error::{Result, error};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// Saturated at `u64::MAX`.
    Number(u64),
    Variable,
    /// The Conway root.
    Root,
    /// GAP's `Z`, before `(q)`.
    GapRoot,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Open,
    Close,
    End,
}

/// Longer spellings stand before their prefixes. No token means that the spelling is skipped.
const SPELLINGS: &[(&str, Option<Token>)] = &[
    ("**", Some(Token::Power)),
    ("\\cdot", Some(Token::Times)),
    ("\\times", Some(Token::Times)),
    ("\\alpha", Some(Token::Root)),
    ("\\omega", Some(Token::Root)),
    ("\\left", None),
    ("\\right", None),
    ("\\,", None),
    ("\\\\", None),
    ("\\\n", None),
    ("alpha", Some(Token::Root)),
    ("omega", Some(Token::Root)),
    ("x_1", Some(Token::Variable)),
    ("$.1", Some(Token::Variable)),
    ("F.1", Some(Token::Root)),
    ("K.1", Some(Token::Root)),
];

/// The tokens with their offsets, closed by [`Token::End`].
pub(super) fn tokens(mut text: Text) -> Result<Vec<(Token, usize)>> {
    let mut tokens = Vec::new();
    while let Some(c) = text.get(0) {
        let at = text.offset(0);
        let digits = |text: Text| text.chars().take_while(char::is_ascii_digit).count();
        let spelled = SPELLINGS.iter().find(|(spelling, _)| text.strip(spelling).is_some());
        let (token, length) = match (spelled, c) {
            (Some((spelling, token)), _) => (*token, spelling.len()),
            (_, '0'..='9') => {
                let value = text.slice(0, digits(text)).integer().filter(|&value| value < i64::MAX);
                (Some(Token::Number(value.map_or(u64::MAX, |value| value as u64))), digits(text))
            }
            // Sage names the root of GF(p^m) `z` and then m.
            (_, 'z') => (Some(Token::Root), 1 + digits(text.skip(1))),
            (_, ' ' | '\n') => (None, 1),
            _ => (Some(symbol(c).ok_or_else(|| unknown(c, at))?), 1),
        };
        tokens.extend(token.map(|token| (token, at)));
        text = text.skip(length);
    }
    tokens.push((Token::End, text.end));
    Ok(tokens)
}

fn symbol(c: char) -> Option<Token> {
    Some(match c {
        'x' | 'X' => Token::Variable,
        'A' | 'a' | 'w' | 'W' | 'α' | 'ω' => Token::Root,
        'Z' => Token::GapRoot,
        '+' => Token::Plus,
        '-' => Token::Minus,
        '*' => Token::Times,
        '/' => Token::Over,
        '^' => Token::Power,
        '(' | '{' | '[' => Token::Open,
        ')' | '}' | ']' => Token::Close,
        _ => return None,
    })
}

fn unknown(c: char, at: usize) -> crate::Error {
    error!(Syntax, "“{c}” has no meaning here: the variable is x, and the field's generator is A").at(at)
}
