//! Any linear code, with the symmetry that it is known to have.
//!
//! ```
//! use constacyclic::{Code, LinearCode};
//! let hamming = LinearCode::from(Code::parse(2, 7, "1", "1101")?);
//! assert_eq!((hamming.n(), hamming.k()), (7, 4));
//! # Ok::<(), constacyclic::Error>(())
//! ```

mod code;

pub use code::LinearCode;
