//! Minimum distance and weight distributions.
//!
//! Each method has a file; [`Distance`] is the job that applies them and `chooser` says in which
//! order.
//!
//! ```
//! use constacyclic::{Code, Job, distance::{Distance, Options}};
//! let golay = Code::parse(2, 23, "1", "x^11 + x^9 + x^7 + x^6 + x^5 + x + 1")?;
//! let bounds = Distance::of_code(&golay, Options::default())?.finish()?;
//! assert_eq!((bounds.lower, bounds.upper), (7, 7));
//! assert!(golay.contains(&bounds.word));
//! # Ok::<(), constacyclic::Error>(())
//! ```

mod algebraic;
mod bounds;
mod chooser;
mod divisibility;
mod information_sets;
mod job;
mod macwilliams;
mod orbits;
mod part;
mod random;
mod reduction;
mod stage;
mod unit;
mod wanted;
mod weights;

pub use bounds::{Bounds, Method, Options};
pub use job::Distance;
pub use weights::{Distribution, Weights};
