//! The search spaces of a hunt, the trials in them, and how promising each is.

pub(super) mod forecast;
pub(super) mod listing;
mod modulus;
pub(super) mod space;
pub(super) mod trial;
