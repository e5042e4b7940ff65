//! Stabiliser codes, with their true distance (docs/proofs.md, "Quantum codes").
//!
//! Each [`Construction`] comes down to one or two *sectors*. A sector is a linear code, the *normaliser*, with a
//! subcode, the *stabiliser*. The words of the first are the errors that no measurement detects, and those of the
//! second do no harm. So the distance is the least weight in a normaliser outside its stabiliser. Where the two are
//! equal, so that k = 0, it is by convention the least non-zero weight, and the code counts as pure. A stabiliser
//! that is neither CSS nor linear over GF(r²) has no such sectors, and goes to the distance job as rows (X | Z).
//!
//! ```
//! use constacyclic::quantum::{Construction, QuantumCode, QuantumDistance};
//! use constacyclic::{Code, Job};
//! let golay = Code::parse(2, 23, "1", "x^11 + x^9 + x^7 + x^6 + x^5 + x + 1")?;
//! let code = QuantumCode::new(Construction::Css, &golay.into(), None)?;
//! let found = QuantumDistance::new(&code, Default::default())?.finish()?;
//! assert_eq!((code.n(), code.k(), found.bounds.lower, found.pure), (23, 1, 7, Some(true)));
//! # Ok::<(), constacyclic::Error>(())
//! ```

mod checks;
mod code;
mod css;
mod general;
mod hermitian;
mod job;
mod limits;
mod logicals;
mod mirror;
mod products;
mod relabelled;
mod report;
mod saved;
mod sector;
mod stabiliser;
mod symplectic;
mod task;

pub use code::{Construction, QuantumCode};
pub(crate) use hermitian::tail_of_construction_x;
pub use job::QuantumDistance;
pub use limits::QuantumLimits;
pub use report::{QuantumBounds, QuantumSize};
pub(crate) use stabiliser::over_subfield;
pub(crate) use symplectic::Halves;
