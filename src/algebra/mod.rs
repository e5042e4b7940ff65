//! Finite fields, polynomials and matrices.

mod conway;
mod field;
pub mod integers;
mod matrix;
mod polynomial;
mod random;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd;

pub use conway::conway_polynomial;
pub use field::{Field, weight};
pub use matrix::Matrix;
pub use polynomial::Polynomial;
pub use random::{Random, mix};
