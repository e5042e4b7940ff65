//! Sweeps for good codes, and what to hold them against.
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

mod bounds;
mod brouwer;
mod cell;
mod cells;
mod dates;
mod demands;
mod grid;
mod list;
mod page;
mod plausible;
mod settings;
mod spreadsheet;
mod table;

pub use bounds::UpperBounds;
pub(crate) use bounds::{covering, may_exist};
pub use brouwer::brouwer;
pub use cell::{Cell, Found, QuantumBest};
pub(crate) use cells::tidy;
pub use dates::stated_date;
pub use demands::Demands;
pub(crate) use plausible::raise_to_neighbours;
pub use settings::{Property, Settings};
pub use table::Table;
