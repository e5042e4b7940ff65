//! Finds every light codeword, by running through patterns of few non-zero symbols on a window.
//!
//! A [`Shape`] says which patterns must be tried, the [`Planner`] splits them into [`Pass`]es of
//! least cost, and a pass runs in one of two kernels. Distance and equivalence both rest on this.
//! The proofs are in docs/proofs.md, "Enumeration".

mod checker;
mod collision;
mod costs;
mod lanes;
mod pass;
mod patterns;
mod planner;
mod runner;
mod shape;
mod sliced;

pub use pass::{Kernel, Pass, Slice};
pub(crate) use planner::cost_of;
pub use planner::{Kernels, Planner, UNAFFORDABLE, total_cost};
pub use runner::Runner;
pub use shape::Shape;
