//! A candidate is a code in which no light word has turned up, with the job that is to prove it.

use super::description::Description;
use super::generation::parameters::{Parameters, Problem};
use super::proof::Proof;
use super::verification::Subject;
use crate::distance::{Bounds, Distance, Narrowing, Outcome};
use crate::error::Result;
use crate::job::{Cost, Job, decode, encode};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

/// The cost of making a code and checking its properties, and of planning its proof.
const CHECKING: Cost = Cost::microseconds(300.0);
const PLANNING: Cost = Cost::milliseconds(15.0);
/// The search that gives a new candidate its upper bound.
const FIRST_SEARCH: Cost = Cost::milliseconds(2.0);
/// A random search for light words takes this share of the time of a proof before it begins. A cheap proof needs none.
const SEARCH_SHARE: f64 = 0.1;
const CHEAP_PROOF: Cost = Cost::milliseconds(300.0);
/// A candidate that has outlasted this much searching gets a short proof, so that its interval says something.
const SERIOUS: Cost = Cost::milliseconds(150.0);
const FIRST_BOUND: Cost = Cost::milliseconds(30.0);
/// What stands for the cost of a proof that is out of reach.
const OUT_OF_REACH: Cost = Cost::seconds(1e10);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Candidate {
    pub parameters: Parameters,
    pub description: Description,
    /// What the job has shown, and what it needs to beat the record.
    pub bounds: Bounds,
    /// Whether its stabiliser, if it has one, has no word below the lower bound.
    pub is_pure: bool,
    /// The record that the job was last told of.
    record: usize,
    /// The job as bytes, so that a round pays nothing for the candidates that it leaves alone.
    proof: ByteBuf,
}

impl Candidate {
    /// `None` if the code is not of the size and the kind that are asked, or shows a light word at once. Gives the cost too.
    pub fn new(problem: Problem, description: Description) -> Result<(Option<Self>, Cost)> {
        let Problem { objective, parameters, record } = problem;
        let subject = match objective.subject(&description) {
            Ok(Subject::Classical(code)) if !objective.has_properties(&code)? => None,
            subject => subject.ok().filter(|subject| subject.size() == parameters.cell()),
        };
        let Some(subject) = subject else { return Ok((None, CHECKING)) };

        let mut proof = Proof::new(&subject)?;
        let job = proof.job();
        job.set_at_least(record + 1)?;
        job.search_briefly(FIRST_SEARCH)?;
        if job.upper() <= record {
            return Ok((None, PLANNING));
        }
        job.estimate_closing()?;
        Ok((Some(Self::of_proof(parameters, description, &proof, record)?), PLANNING))
    }

    pub fn of_proof(
        parameters: Parameters,
        description: Description,
        proof: &Proof,
        record: usize,
    ) -> Result<Self> {
        let (bounds, is_pure) = proof.bounds()?;
        Ok(Self { parameters, description, bounds, is_pure, record, proof: encode(proof)? })
    }

    pub fn cell(&self) -> (usize, usize) {
        self.parameters.cell()
    }

    pub fn aim_above(&mut self, record: usize) -> Result<()> {
        if std::mem::replace(&mut self.record, record) == record {
            return Ok(());
        }
        self.with_job(|job| {
            job.set_at_least(record + 1)?;
            job.estimate_closing()
        })
    }

    /// Takes the outcomes of a random search or of a proof.
    pub fn fold(job: &mut Distance, outcomes: Vec<Outcome>) -> Result<()> {
        let was_new = job.cost_so_far() < SERIOUS;
        job.fold(outcomes)?;
        if was_new && job.cost_so_far() >= SERIOUS {
            job.run_within(job.cost_so_far() + FIRST_BOUND)?;
        }
        Ok(())
    }

    /// Works on the job, and keeps what that leaves.
    pub fn with_job<T>(&mut self, work: impl FnOnce(&mut Distance) -> Result<T>) -> Result<T> {
        let mut proof = self.proof()?;
        let result = work(proof.job())?;
        (self.bounds, self.is_pure) = proof.bounds()?;
        self.proof = encode(&proof)?;
        Ok(result)
    }

    pub fn proof(&self) -> Result<Proof> {
        decode(&self.proof)
    }

    /// The cost of the rest of the proof.
    pub fn left(&self) -> Cost {
        self.bounds.left.map_or(OUT_OF_REACH, Cost::seconds).min(OUT_OF_REACH)
    }

    /// The time for random search that is still due; none once the proof may begin.
    pub fn search_due(&self) -> Cost {
        let due = self.left() * SEARCH_SHARE - Cost::seconds(self.bounds.spent);
        if self.left() <= CHEAP_PROOF { Cost::ZERO } else { due.max(Cost::ZERO) }
    }
}
