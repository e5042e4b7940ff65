//! The hunt for codes that beat a table (docs/hunt.md).
//!
//! A cell of the table is a length and a dimension. Its record is the best distance that is known there, and a word of
//! that weight or less is light. `generation` draws codes and tests them for light words. A code in which none turns up
//! is a `candidate`, and once its distance is proved, a `find`. The `objective` says which codes are wanted, linear or
//! quantum, and how they come from those that are drawn.
//!
//! [`Hunt`] is the job. `scheduling` divides the codes into search spaces, and learns from short trials how soon each
//! should give a candidate. Each round goes to the work with the shortest expected time to a find.
//!
//! ```
//! use constacyclic::hunt::{Hunt, Settings};
//! use constacyclic::{Job, algebra::Field, search::Table};
//!
//! let table = Table::read(b"n,k,d\n11,6,4", 3)?;
//! let settings = Settings { quasi_twisted: false, ..Settings::new(Field::new(3)?, &table) };
//! let golay = &Hunt::new(settings)?.finish()?.codes[0];
//! assert_eq!((golay.n, golay.k, golay.lower), (11, 6, 5));
//! # Ok::<(), constacyclic::Error>(())
//! ```

mod calibration;
mod candidate;
mod description;
mod find;
mod generation;
mod job;
mod learning;
mod objective;
mod proof;
mod queue;
mod relabelling;
mod report;
mod rotation;
mod saved;
mod scheduling;
mod settings;
mod state;
mod verification;

#[cfg(all(test, not(target_arch = "wasm32")))]
#[path = "../../../tests/native/inner/rotation.rs"]
mod tests;

pub use crate::search::tables::propagation::Consequence;
pub use report::{HuntReport, Hunted};
pub(crate) use saved::joint_settings;
pub use settings::Settings;
pub use state::Hunt;
#[cfg(any(feature = "cli", all(test, not(target_arch = "wasm32"))))]
pub(crate) use verification::Ruling;
pub(crate) use verification::{Claim, Subject, Verification, Verified};
