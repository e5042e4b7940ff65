//! Finite fields, polynomials and matrices.

mod conjugation;
mod conway;
mod echelon;
mod field;
pub(crate) mod groups;
pub(crate) mod integers;
mod matrix;
mod monomial;
mod packed;
mod polynomial;
pub(crate) mod print;
mod random;
#[cfg(any(target_feature = "simd128", target_arch = "x86_64", target_arch = "aarch64"))]
mod simd;
mod sparse;

pub(crate) use conjugation::Conjugation;
pub use conway::conway_polynomial;
pub(crate) use echelon::Echelon;
pub use field::Field;
pub(crate) use field::{distance, weight};
pub use matrix::Matrix;
pub(crate) use monomial::Monomial;
pub(crate) use packed::PackedMatrix;
pub use polynomial::Polynomial;
pub(crate) use print::element_text;
pub(crate) use random::{Random, hash_bytes, mix};
pub(crate) use sparse::{SparseEntry, SparseMatrix};
