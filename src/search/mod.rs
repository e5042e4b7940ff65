//! Searches for good codes, and what to hold them against.
//!
//! ```
//! use constacyclic::{algebra::Field, search::{Cell, Settings}};
//! let (field, mut cell) = (Field::new(3)?, Cell::new(11, 6));
//! while !cell.done {
//!     cell.step(field, &Settings::default())?;
//! }
//! assert_eq!(cell.best.unwrap().lower, 5);
//! # Ok::<(), constacyclic::Error>(())
//! ```

pub mod hunt;
pub(crate) mod sweep;
pub(crate) mod tables;

pub use sweep::{Cell, Found, QuantumBest, Settings};
pub(crate) use tables::bounds::{covering, may_exist};
pub use tables::brouwer::brouwer;
pub use tables::dates::stated_date;
pub(crate) use tables::kind::TableKind;
pub(crate) use tables::propagation::Source;
pub use tables::table::{Entry, Table};
