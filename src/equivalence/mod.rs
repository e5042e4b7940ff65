//! Whether two codes are monomially equivalent, with evidence either way.
//!
//! Each method has a file; `decide` applies them from cheap to dear and [`Comparison`] is the job.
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
mod backtrack;
mod comparison;
mod constants;
mod decide;
mod effort;
mod invariants;
mod light_words;
mod multipliers;
mod refinement;
mod schur;
mod theorems;
mod witness;

pub use affine::{AffineMap, PaperSteps};
pub use comparison::{Comparison, Conclusion, Verdict};
pub(crate) use decide::{Decision, attempt, deep_signature, quick_signature};
pub(crate) use effort::Effort;
pub use invariants::Difference;
pub use witness::Witness;
