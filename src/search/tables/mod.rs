//! Tables of best known codes, and upper bounds.

pub(crate) mod bounds;
pub(crate) mod brouwer;
pub(crate) mod dates;
pub(crate) mod kind;
pub(crate) mod plausible;
pub(crate) mod propagation;
pub(crate) mod sifting;
pub(crate) mod standing;
pub(crate) mod table;
