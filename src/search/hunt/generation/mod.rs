//! Draws quasi-twisted codes, improves them, and tests them for light words.

mod block_selection;
mod check_polynomials;
pub(super) mod ensemble;
pub(super) mod estimates;
pub(super) mod expectation;
mod light_messages;
pub(super) mod light_word_test;
pub(super) mod local_search;
pub(super) mod parameters;
pub(super) mod ring;
pub(super) mod sampler;
pub(super) mod tails;
pub(super) mod unitary_walk;

#[cfg(all(test, not(target_arch = "wasm32")))]
#[path = "../../../../tests/native/inner/draws.rs"]
mod tests;
