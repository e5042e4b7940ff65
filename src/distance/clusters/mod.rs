//! The distance of a code with sparse checks (docs/proofs.md, "Clusters").
//!
//! A lightest word is connected in the Tanner graph, so the `tree` grows it from one symbol, always at a check that
//! is not yet satisfied. The `frontier` bounds how many symbols such checks still need, and the code's `symmetry`
//! rules out the images of what is finished. A `plan` cuts the tree into slices, by the sizes that a `sample` of it
//! shows. Where each coordinate meets at most two checks, a search for `cycles` takes polynomial time instead.

mod axes;
mod code;
mod columns;
mod cycles;
mod fixed;
mod frontier;
mod lists;
mod plan;
mod sample;
mod scout;
mod slices;
mod symmetry;
mod tanner;
mod tree;

pub(super) use code::SparseCode;
pub(super) use plan::{ClusterPlan, ClusterSlice, Grown, Route};
pub(super) use scout::scout;

#[cfg(all(test, not(target_arch = "wasm32")))]
#[path = "../../../tests/native/inner/clusters.rs"]
mod tests;
