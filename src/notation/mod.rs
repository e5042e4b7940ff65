//! Reading and printing the ways in which people write fields, elements and polynomials.
//!
//! ```
//! use constacyclic::notation::{self, Given};
//! let field = notation::field("GF(2^2)")?;
//! let read = notation::divisor(field, 60, "x^6 + x^3 + ω")?;
//! assert_eq!(read, notation::divisor(field, 60, "A001001")?);
//! let Given::Unnamed(g) = read else { unreachable!() };
//! assert_eq!(g.to_string(), "x^6 + x^3 + A");
//! # Ok::<(), constacyclic::Error>(())
//! ```

mod coefficients;
mod expression;
mod lexer;
mod numbers;
mod print;
mod text;

pub use coefficients::{element, element_from_integer, matrix};
pub use numbers::{exponents, field, natural, range};
pub use print::{element_text, packed};

use crate::algebra::{Field, Polynomial};
use crate::error::Result;
use text::Text;

/// A divisor of x^n − a, with the role that its text gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Given {
    /// No name stands before it.
    Unnamed(Polynomial),
    /// `g = …`
    Generator(Polynomial),
    /// `h = …`, or the paper's `(D)…`
    Check(Polynomial),
    /// `zeros = …`: exponents of δ.
    Zeros(Vec<i64>),
}

/// Reads a polynomial meant to divide x^n − a, in any notation. It is not made monic.
///
/// # Errors
/// With the position of the fault, if the text cannot be read or its degree is far beyond n.
pub fn divisor(field: &'static Field, n: usize, source: &str) -> Result<Given> {
    let characters = text::characters(source)?;
    let (name, text) = Text::new(&characters).unwrapped().named();
    let (check_mark, text) = text.strip("(D)").map_or((false, text), |rest| (true, rest));
    let text = text.unwrapped().required()?;
    if name.eq_ignore_ascii_case("zeros") {
        return numbers::exponent_list(text).map(Given::Zeros);
    }
    let polynomial = match coefficients::polynomial(field, text)? {
        Some(polynomial) => polynomial,
        None => expression::evaluate(field, n, text)?,
    };
    Ok(match name.chars().next() {
        _ if check_mark => Given::Check(polynomial),
        Some('h' | 'H') => Given::Check(polynomial),
        Some('g' | 'G') => Given::Generator(polynomial),
        _ => Given::Unnamed(polynomial),
    })
}
