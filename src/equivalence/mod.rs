//! Whether two codes are equivalent, with evidence either way, and the automorphisms of one.
//!
//! The jobs are [`LinearComparison`], its special case [`Comparison`], and [`Automorphisms`]. Each makes
//! *attempts* with rising effort (`rounds`). For constacyclic codes `decide` applies the methods from cheap to
//! dear. Other codes are taken apart (`pieces`) and matched (`matching`). Both end in one complete search
//! (`backtrack`), which light words or a projector guide (`refinement`).
//!
//! ```
//! use constacyclic::{Code, Job, equivalence::{Comparison, Verdict}};
//! let first = Code::parse(3, 32, "1", "222120111202021")?;
//! let second = Code::parse(3, 32, "1", "222112021022021")?;
//! let found = Comparison::new(&first, &second, 0)?.finish()?;
//! assert_eq!((found.verdict, found.affine), (Verdict::Equivalent, None));
//! let witness = found.witness.unwrap();
//! assert!(first.rows().all(|row| second.contains(&witness.apply(first.field(), &row))));
//! # Ok::<(), constacyclic::Error>(())
//! ```

mod affine;
mod attempt;
mod automorphisms;
mod backtrack;
mod chain;
#[cfg(test)]
mod checks;
mod colouring;
mod comparison;
mod constants;
mod decide;
mod decision;
mod effort;
mod evident;
mod frame;
mod gains;
mod group;
mod guided;
mod harvest;
mod incidence;
mod invariants;
mod kind;
mod library;
mod light_words;
mod linear_comparison;
mod matching;
mod multipliers;
mod orbits;
mod order;
#[cfg(test)]
mod pauses;
mod pieces;
mod prime_length;
mod projections;
mod projector;
mod refinement;
mod rounds;
mod schur;
mod side;
mod stabilisers;
mod theorems;
mod verdict;
mod windows;
mod witness;

pub use affine::{AffineMap, PaperSteps};
pub use automorphisms::{Automorphisms, Group, Groups};
pub use comparison::{Comparison, Conclusion};
pub(crate) use decide::{attempt, deep_signature, quick_signature};
pub(crate) use decision::Decision;
pub(crate) use effort::Effort;
pub use invariants::Difference;
pub use kind::Equivalence;
pub(crate) use library::{Library, UNIT_WORK};
pub use linear_comparison::{Ideal, LinearComparison, LinearConclusion};
pub(crate) use multipliers::look_up;
pub use verdict::Verdict;
pub use witness::Witness;
