//! The job that narrows the distance of a quantum code, one sector at a time.

use super::code::{Origin, QuantumCode};
use super::hermitian;
use super::report::{QuantumBounds, report};
use super::sector::Sectors;
use super::task::Task;
use crate::distance::{Distance, Method, Narrowing, Options, Outcome, Unit};
use crate::error::{Result, error};
use crate::job::{Cost, Job, Merged, Progress};
use serde::{Deserialize, Serialize};

/// The job that finds the distance of a quantum code, and both distances of a CSS code.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct QuantumDistance {
    pub(super) code: QuantumCode,
    /// One for each distinct sector, or one for a general stabiliser.
    pub(super) tasks: Vec<Task>,
    /// The task of the last round.
    current: usize,
}

impl QuantumDistance {
    /// Starts on a code.
    ///
    /// # Errors
    /// If a matrix is past the limit, the forced method does not apply, or the code has no distance.
    pub fn new(code: &QuantumCode, options: Options) -> Result<Self> {
        let mut job = Self::on_sectors(code, &code.sectors, options)?;
        if options.method.is_none()
            && let Some(shorter) = code.extended_code()
            && let Some((lower, argument)) = hermitian::bound_of_extension(shorter)?
        {
            job.tasks[0].job.assume(lower, argument);
        }
        Ok(job)
    }

    /// Starts on a code's sectors, or on their images.
    pub(super) fn on_sectors(code: &QuantumCode, sectors: &Sectors, options: Options) -> Result<Self> {
        // Where there is only one, its stabiliser has the weights of its normaliser's dual.
        let has_dual_weights = sectors.distinct().len() == 1;
        let mut tasks = Vec::new();
        for sector in sectors.distinct() {
            if sector.normaliser.k() == 0 {
                return Err(error!(Invalid, "this pair leaves no error of one type, and so no distance")
                    .of(if matches!(code.origin, Origin::Codes { .. }) { "subcode" } else { "hz" }));
            }
            tasks.push(Task::new(sector, has_dual_weights, options)?);
        }
        if let Sectors::General { rows, k } = sectors {
            tasks.push(Task::of_qudits(rows, *k, options)?);
        }
        Ok(Self { code: code.clone(), tasks, current: 0 })
    }

    pub(crate) fn code(&self) -> &QuantumCode {
        &self.code
    }

    fn jobs(&self) -> impl Iterator<Item = &Distance> {
        self.tasks.iter().map(|task| &task.job)
    }

    /// The job of the first sector, which for a Hermitian code is the only one.
    pub(crate) fn first_job(&mut self) -> &mut Distance {
        &mut self.tasks[0].job
    }

    pub(crate) fn jobs_mut(&mut self) -> impl Iterator<Item = &mut Distance> {
        self.tasks.iter_mut().map(|task| &mut task.job)
    }

    /// Joins jobs sector by sector.
    pub(super) fn join(jobs: &[(String, Self)]) -> Result<Merged<Self>> {
        let alike = |job: &Self| jobs.iter().filter(|(_, other)| other.code.has_bases_of(&job.code)).count();
        let commonest = jobs.iter().rev().map(|(_, job)| job).max_by_key(|job| alike(job));
        let mut merged = commonest.ok_or_else(|| error!(Empty, "there is nothing to merge"))?.clone();

        let mut remarks = Vec::new();
        let mut by_sector = vec![Vec::new(); merged.tasks.len()];
        for (name, job) in jobs {
            if job.code.has_bases_of(&merged.code) {
                for (all, own) in by_sector.iter_mut().zip(job.jobs()) {
                    all.push((name.clone(), own.clone()));
                }
            } else {
                remarks.push(format!("{name} is foreign: it is a proof for another code, and was left out"));
            }
        }
        for (task, jobs) in merged.tasks.iter_mut().zip(by_sector) {
            let joined = Distance::join(&jobs)?;
            task.job = joined.job;
            for remark in joined.remarks {
                if !remarks.contains(&remark) {
                    remarks.push(remark);
                }
            }
        }
        Ok(Merged { job: merged, remarks })
    }
}

impl Narrowing for QuantumDistance {
    fn set_at_least(&mut self, bound: usize) -> Result<()> {
        self.jobs_mut().try_for_each(|job| job.set_at_least(bound))
    }

    fn set_target(&mut self, target: usize) {
        self.jobs_mut().for_each(|job| job.set_target(target));
    }

    fn limit_tables(&mut self, bytes: usize) -> usize {
        self.jobs_mut().map(|job| job.limit_tables(bytes)).max().unwrap_or(bytes)
    }

    fn largest_table(&self) -> usize {
        self.jobs().map(Distance::largest_table).max().unwrap_or(0)
    }

    fn method(&self) -> Option<Method> {
        self.tasks[0].job.method()
    }

    fn is_answered(&self) -> bool {
        self.jobs().all(Distance::is_answered) || self.jobs().any(Distance::has_missed_target)
    }
}

impl Job for QuantumDistance {
    type Unit = Unit;
    type Outcome = Outcome;
    type Report = QuantumBounds;

    /// The sector with the lower bound goes first, since that bound is the code's.
    fn plan(&mut self, workers: usize) -> Result<Vec<Unit>> {
        let mut order: Vec<usize> = (0..self.tasks.len()).collect();
        order.sort_by_cached_key(|&i| self.tasks[i].job.lower());
        for index in order {
            if self.is_answered() {
                break;
            }
            self.current = index;
            let units = self.tasks[index].job.plan(workers)?;
            if !units.is_empty() {
                return Ok(units);
            }
        }
        Ok(Vec::new())
    }

    fn run(unit: &Unit) -> Result<Outcome> {
        Distance::run(unit)
    }

    fn is_urgent(outcome: &Outcome) -> bool {
        Distance::is_urgent(outcome)
    }

    fn fold(&mut self, outcomes: Vec<Outcome>) -> Result<()> {
        self.tasks[self.current].job.fold(outcomes)
    }

    fn report(&self) -> Result<QuantumBounds> {
        report(&self.code, &self.tasks, self.is_answered())
    }

    fn progress(&self) -> Progress {
        let left = if self.is_answered() { Cost::ZERO } else { self.jobs().map(Distance::cost_left).sum() };
        let spent = self.jobs().map(Distance::cost_so_far).sum::<Cost>().as_seconds();
        Progress::Work { spent, left: left.is_finite().then_some(left.as_seconds()) }
    }
}
