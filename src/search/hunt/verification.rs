//! A second proof of a claimed distance, which shares as little with the first as its cost allows.

use super::relabelling;
use crate::algebra::{Monomial, Random, weight};
use crate::codes::linear::LinearCode;
use crate::distance::{self, Bounds, Distance, Method, Narrowing, Options};
use crate::error::{Result, error};
use crate::job::{Cost, Job, Progress};
use crate::limits::check_matrix_size;
use crate::quantum::{QuantumCode, QuantumDistance};
use serde::{Deserialize, Serialize};

/// A proof that differs more may cost this many times the cheapest, or this much if that is more.
const DEARER: f64 = 2.5;
const AFFORDABLE: Cost = Cost::seconds(5.0);
/// The multipliers that are tried for one that moves a constacyclic code.
const MULTIPLIER_TRIES: usize = 24;

const BY_PERMUTATION: &str = "under a random permutation, with the group of the checks found anew";
const BY_ANY_MAP: &str = "under a random monomial map, with no use of any symmetry";
const KEEPING_SHIFT: &str = "under a random multiplier, shifts and scalars";

/// The code of a claim.
#[derive(Clone, Debug)]
pub(crate) enum Subject {
    Classical(LinearCode),
    Quantum(Box<QuantumCode>),
}

impl Subject {
    /// n and k.
    pub fn size(&self) -> (usize, usize) {
        match self {
            Self::Classical(code) => (code.n(), code.k()),
            Self::Quantum(code) => (code.n(), code.k()),
        }
    }
}

impl From<&LinearCode> for Subject {
    fn from(code: &LinearCode) -> Self {
        Self::Classical(code.clone())
    }
}

/// What is said of a code.
#[derive(Clone, Debug, Default)]
pub(crate) struct Claim {
    /// No non-zero codeword is lighter.
    pub lower: usize,
    /// The dimension, if it is stated.
    pub k: Option<usize>,
    /// The weight of `word`, if it is stated.
    pub upper: Option<usize>,
    /// A codeword, if one is given.
    pub word: Option<Vec<u8>>,
}

/// Whether a claim holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Ruling {
    /// All of it is proved.
    Confirmed,
    /// Some of it is false.
    Refuted,
    /// The proof is not finished.
    Undecided,
}

/// What a [`Verification`] has shown.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Verified {
    /// Whether the claim holds.
    pub verdict: Ruling,
    /// The length of the code as it was read.
    pub n: usize,
    /// Its dimension.
    pub k: usize,
    /// For a quantum code, the number of levels of each qudit; else null.
    pub alphabet: Option<usize>,
    /// The lower bound that this proof has reached.
    pub lower: usize,
    /// The argument for that, or what is false.
    pub reason: String,
    /// How this proof differs from the usual one.
    pub how: String,
    /// A codeword, or an undetected error, that is lighter than the claim allows, if one was found.
    pub counterexample: Option<Vec<u8>>,
    /// The work so far, in seconds of the cost model.
    pub spent: f64,
    /// The work left, likewise; null if that is out of reach.
    pub left: Option<f64>,
}

/// The job that proves a claim again, on a randomly relabelled code.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Verification {
    lower: usize,
    /// What is false about the dimension or the word.
    fault: Option<String>,
    how: String,
    proof: SecondProof,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
enum SecondProof {
    /// With the map that has relabelled the code.
    Classical(Box<Distance>, Monomial),
    Quantum(Box<QuantumDistance>),
}

impl Claim {
    /// What is false about the dimension or the word.
    pub fn fault(&self, code: &Subject) -> Option<String> {
        let (_, own_k) = code.size();
        if let Some(k) = self.k.filter(|&k| k != own_k) {
            return Some(format!("the dimension is {own_k}, not {k}"));
        }

        let word = self.word.as_ref()?;
        let (own, kind) = match code {
            Subject::Classical(code) => (
                Some(weight(word)).filter(|&own| own > 0 && code.contains(word)),
                "non-zero word of the code",
            ),
            Subject::Quantum(code) => (code.weight_of_error(word), "error that counts for the distance"),
        };
        let Some(own) = own else { return Some(format!("the word is no {kind}")) };
        let upper = self.upper.filter(|&upper| upper != own)?;
        Some(format!("the word has weight {own}, not {upper}"))
    }

    /// A hash of a code's words and the lower bound, whatever its basis. It ties a note that the bound was proved to
    /// what was proved, and detects an edit, not a forgery. Exports hold it, so it must not change.
    /// Long sparse checks and stabilisers are hashed by their rows.
    #[cfg(feature = "cli")]
    pub fn fingerprint(&self, code: &Subject) -> Result<String> {
        let of_rows = |kind: &str, rows: &crate::algebra::SparseMatrix| {
            let stored = distance::stored::SparseRows::of(rows);
            distance::checksum_of(&(kind, rows.field().q(), rows.width(), self.lower, stored))
        };
        let code = match code {
            Subject::Classical(code) => code,
            Subject::Quantum(code) => return of_rows("stabiliser", &code.stabiliser_rows()?),
        };
        if let Some(checks) = code.sparse().and(code.checks()) {
            return of_rows("checks", checks);
        }
        check_matrix_size(code.k(), code.n())?;
        distance::checksum_of(&(code.field().q(), self.lower, code.matrix().into_owned().reduced().to_rows()))
    }
}

/// The cost that a proof which differs more may have, given that of the usual one.
fn allowance(usual: Cost) -> Cost {
    (usual * DEARER).max(AFFORDABLE)
}

/// A job for a lower bound, and its cost.
fn planned(code: &LinearCode, lower: usize, method: Option<Method>) -> Result<(Distance, Cost)> {
    let mut job = Distance::new(code, Options { method, target: 0 })?;
    job.set_at_least(lower)?;
    job.estimate_closing()?;
    let cost = job.report()?.left.map_or(Cost::INFINITE, Cost::seconds);
    Ok((job, cost))
}

/// The relabelling, the proof and the words for how they differ.
fn second_proof(code: &LinearCode, lower: usize, seed: u64) -> Result<(Monomial, Distance, String)> {
    let mut random = Random::new(seed);
    let (usual, usual_cost) = planned(code, lower, None)?;
    let allowed = allowance(usual_cost);

    if code.checks().is_some() {
        let map = relabelling::permutation(code.n(), &mut random);
        let (proof, cost) = planned(&code.mapped(&map), lower, None)?;
        if cost <= allowed || code.symmetry().is_trivial() {
            return Ok((map, proof, BY_PERMUTATION.to_owned()));
        }
    }

    let (map, image) = relabelling::any(code, &mut random)?;
    let (proof, cost) = planned(&image, lower, None)?;
    if cost <= allowed || code.symmetry().is_trivial() {
        return Ok((map, proof, BY_ANY_MAP.to_owned()));
    }

    let (mut map, mut image) = relabelling::keeping_shift(code, &mut random)?;
    for _ in 0..MULTIPLIER_TRIES {
        if image.has_words_of(code) {
            (map, image) = relabelling::keeping_shift(code, &mut random)?;
        }
    }
    let (other, name) = match usual.closing_method() {
        Some(Method::Collision) => (Method::Enumeration, "enumeration"),
        _ => (Method::Collision, "collisions"),
    };
    let (proof, cost) = planned(&image, lower, Some(other))?;
    // A code that every multiplier fixes has no other windows, so it gets the other kernel at any cost.
    if cost <= allowed || image.has_words_of(code) {
        return Ok((
            map,
            proof,
            format!("{KEEPING_SHIFT}, and by {name} where the usual proof takes another way"),
        ));
    }
    Ok((
        map,
        planned(&image, lower, None)?.0,
        format!("{KEEPING_SHIFT}, so that the windows lie on other coordinates"),
    ))
}

/// As [`planned`], for a quantum code.
fn planned_quantum(mut job: QuantumDistance, lower: usize) -> Result<(QuantumDistance, Cost)> {
    job.set_at_least(lower)?;
    job.jobs_mut().try_for_each(Distance::estimate_closing)?;
    let cost = job.report()?.bounds.left.map_or(Cost::INFINITE, Cost::seconds);
    Ok((job, cost))
}

/// As [`second_proof`]. Each sector has a map of its own.
fn second_quantum_proof(code: &QuantumCode, lower: usize, seed: u64) -> Result<(QuantumDistance, String)> {
    let (random, normalisers) = (&mut Random::new(seed), code.normalisers());
    let has_checks = normalisers.iter().all(|own| own.is_none_or(|own| own.checks().is_some()));
    let any_map = |_| match has_checks {
        true => relabelling::permutation(code.n(), random),
        false => relabelling::monomial(code.field(), code.n(), random),
    };
    let maps: Vec<Monomial> = normalisers.iter().map(any_map).collect();
    let (proof, cost) = planned_quantum(QuantumDistance::relabelled(code, &maps)?, lower)?;

    let with_shift: Option<Vec<&LinearCode>> =
        normalisers.iter().map(|own| own.filter(|own| !own.symmetry().is_trivial())).collect();
    if let Some(normalisers) = with_shift
        && cost > allowance(planned_quantum(QuantumDistance::new(code, Options::default())?, lower)?.1)
    {
        let maps = normalisers.into_iter().map(|own| Ok(relabelling::keeping_shift(own, random)?.0));
        let job = QuantumDistance::relabelled(code, &maps.collect::<Result<Vec<_>>>()?)?;
        return Ok((planned_quantum(job, lower)?.0, KEEPING_SHIFT.to_owned()));
    }
    Ok((proof, if has_checks { BY_PERMUTATION } else { BY_ANY_MAP }.to_owned()))
}

impl Verification {
    /// Checks the dimension and the word at once, and plans the proof of the lower bound.
    pub fn new(code: impl Into<Subject>, claim: &Claim, seed: u64) -> Result<Self> {
        let code = code.into();
        if claim.lower == 0 || matches!(&code, Subject::Classical(code) if code.k() == 0) {
            return Err(
                error!(Invalid, "there is nothing to verify: it needs a non-zero code and bound").of("lower")
            );
        }
        let (proof, how) = match &code {
            Subject::Classical(code) => {
                if code.sparse().is_none() {
                    check_matrix_size(code.k(), code.n())?;
                }
                let (map, proof, how) = second_proof(code, claim.lower, seed)?;
                (SecondProof::Classical(proof.into(), map), how)
            }
            Subject::Quantum(code) => {
                let (proof, how) = second_quantum_proof(code, claim.lower, seed)?;
                (SecondProof::Quantum(proof.into()), how)
            }
        };
        Ok(Self { lower: claim.lower, fault: claim.fault(&code), how, proof })
    }
}

impl Job for Verification {
    type Unit = distance::Unit;
    type Outcome = distance::Outcome;
    type Report = Verified;

    fn plan(&mut self, workers: usize) -> Result<Vec<Self::Unit>> {
        match &mut self.proof {
            _ if self.fault.is_some() => Ok(Vec::new()),
            SecondProof::Classical(job, _) => job.plan(workers),
            SecondProof::Quantum(job) => job.plan(workers),
        }
    }

    fn run(unit: &Self::Unit) -> Result<Self::Outcome> {
        Distance::run(unit)
    }

    fn is_urgent(outcome: &Self::Outcome) -> bool {
        Distance::is_urgent(outcome)
    }

    fn fold(&mut self, outcomes: Vec<Self::Outcome>) -> Result<()> {
        match &mut self.proof {
            SecondProof::Classical(job, _) => job.fold(outcomes),
            SecondProof::Quantum(job) => job.fold(outcomes),
        }
    }

    fn report(&self) -> Result<Verified> {
        let (bounds, alphabet, witness) = match &self.proof {
            SecondProof::Classical(job, map) => {
                let (field, bounds) = (job.code().field(), job.report()?);
                (Bounds { word: map.inverse(field).apply(field, &bounds.word), ..bounds }, None, "a codeword")
            }
            SecondProof::Quantum(job) => {
                (job.report()?.bounds, Some(job.code().alphabet()), "an undetected error")
            }
        };
        let counterexample = (bounds.upper < self.lower).then_some(bounds.word);
        let (verdict, reason) = match &self.fault {
            Some(fault) => (Ruling::Refuted, fault.clone()),
            None if bounds.upper < self.lower => {
                (Ruling::Refuted, format!("{witness} has weight {}", bounds.upper))
            }
            None if bounds.lower >= self.lower => (Ruling::Confirmed, bounds.reason),
            None => (Ruling::Undecided, bounds.reason),
        };
        Ok(Verified {
            verdict,
            n: bounds.n,
            k: bounds.k,
            alphabet,
            lower: bounds.lower,
            reason,
            how: self.how.clone(),
            counterexample,
            spent: bounds.spent,
            left: bounds.left,
        })
    }

    fn progress(&self) -> Progress {
        match &self.proof {
            _ if self.fault.is_some() => Progress::Work { spent: 0.0, left: Some(0.0) },
            SecondProof::Classical(job, _) => job.progress(),
            SecondProof::Quantum(job) => job.progress(),
        }
    }
}
