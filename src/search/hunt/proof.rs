//! The job that proves a candidate's distance, whether its code is linear or quantum.

use super::verification::Subject;
use crate::distance::{Bounds, Distance, Options};
use crate::error::Result;
use crate::job::{Job, Resumable, SavedFile};
use crate::quantum::QuantumDistance;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Proof {
    Linear(Box<Distance>),
    /// Of a Hermitian code, which has one sector.
    Quantum(Box<QuantumDistance>),
}

impl Proof {
    pub fn new(subject: &Subject) -> Result<Self> {
        Ok(match subject {
            Subject::Classical(code) => Self::Linear(Distance::new(code, Options::default())?.into()),
            Subject::Quantum(code) => Self::Quantum(QuantumDistance::new(code, Options::default())?.into()),
        })
    }

    /// The job that does the work.
    pub fn job(&mut self) -> &mut Distance {
        match self {
            Self::Linear(job) => job,
            Self::Quantum(job) => job.first_job(),
        }
    }

    /// What is proved, and whether the code is pure up to that lower bound.
    pub fn bounds(&self) -> Result<(Bounds, bool)> {
        match self {
            Self::Linear(job) => Ok((job.report()?, true)),
            Self::Quantum(job) => job.report().map(|report| (report.bounds, report.pure != Some(false))),
        }
    }

    pub fn save(&self) -> Result<SavedFile> {
        match self {
            Self::Linear(job) => job.save(),
            Self::Quantum(job) => job.save(),
        }
    }
}
