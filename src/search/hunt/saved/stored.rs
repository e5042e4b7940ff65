//! What the file of a hunt holds, as plain data. Costs are in nanoseconds.
//!
//! A new field needs only `#[serde(default)]`. Version 1 holds the Postcard bytes of [`Totals`], [`Code`] and the tuples
//! for work and branches, so those are frozen: copy one to change it.

use crate::codes::Requirement;
use crate::distance::stored::{Inside, Proof, Shard};
use crate::search::sweep::Goal;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub(super) struct Content {
    pub hunt: Hunt,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Hunt {
    pub q: usize,
    #[serde(default)]
    pub alphabet: Option<usize>,
    #[serde(default)]
    pub properties: Vec<Requirement>,
    /// None stands for `beat`.
    #[serde(default)]
    pub goal: Option<Goal>,
    pub n: (usize, usize),
    pub k: (usize, usize),
    pub constacyclic: bool,
    pub quasi_twisted: bool,
    /// In decimal, since a number of JavaScript cannot hold every seed.
    pub seed: String,
    pub shard: Option<Shard>,
    pub table_name: String,
    pub table_date: String,
    /// The n, k, lower and upper bound of each entry.
    pub table: Vec<[usize; 4]>,
    pub totals: Totals,
    pub finds: Vec<Find>,
    pub unfinished: Unfinished,
    /// Once spaces were dropped: the expected time that the hunt has passed, and the least of those spaces.
    #[serde(default)]
    pub rotation: Option<(f64, f64)>,
    /// The finds that forecasts have promised of late, those that came, and the factor on all forecasts.
    #[serde(default)]
    pub calibration: Option<(f64, f64, f64)>,
    /// The n, the k and the cost of the work in the dropped spaces of each cell.
    #[serde(default)]
    pub dropped: Vec<(usize, usize, f64)>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) struct Totals {
    pub units: u64,
    pub screened: u64,
    pub spent: f64,
}

fn one() -> usize {
    1
}

/// n, k, m, a, the order of the multiplier, and whether the blocks are made self-orthogonal for their weights.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Parameters(
    pub usize,
    pub usize,
    pub usize,
    pub u8,
    #[serde(default = "one")] pub usize,
    #[serde(default)] pub bool,
);

/// A cost, and the number of candidates to expect for it.
pub(super) type Work = (f64, f64);
/// The prior cost of a candidate, and the work since.
pub(super) type Forecast = (f64, Work);
/// The period, the path, its floor, and whether to descend: a place in a list of classes.
pub(super) type Branch = (usize, Vec<usize>, usize, bool);
/// With the record, the cost of a proof, the work against that record, the cost of all work, and the classes left.
pub(super) type Space<P = Parameters> = (P, usize, Forecast, f64, Work, f64, Option<Vec<Branch>>);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Code {
    pub m: usize,
    pub a: u8,
    pub blocks: Vec<Vec<Vec<u8>>>,
    pub tail: Vec<Vec<u8>>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Find {
    pub code: Code,
    pub n: usize,
    pub k: usize,
    pub lower: usize,
    pub upper: usize,
    pub word: Vec<u8>,
    pub reason: String,
    #[serde(default)]
    pub impure: bool,
}

/// Work that has not yet given a find.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Unfinished {
    pub candidates: Vec<Candidate>,
    /// Only those that have had any work. Parameters may come once for each record; their searches belong to the first.
    pub spaces: Vec<Space>,
    pub searches: Vec<Search>,
    /// More candidates, for cells that have one.
    #[serde(default)]
    pub reserves: Vec<Candidate>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Candidate {
    pub space: Parameters,
    pub code: Code,
    pub proof: Proof,
    /// For a quantum code, the lightest word of the stabiliser that the proof has met.
    #[serde(default)]
    pub inside: Option<Inside>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Search {
    pub space: Parameters,
    pub ensemble: Ensemble,
    pub blocks: Vec<Vec<u8>>,
    pub forecast: Forecast,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Ensemble {
    /// For each generator, how often each coset is a zero of its check polynomial.
    pub checks: Vec<Vec<u16>>,
    /// The generator, the coset and the number of columns of each piece.
    pub tail: Vec<(usize, usize, usize)>,
    #[serde(default = "one")]
    pub multiplier: usize,
}
