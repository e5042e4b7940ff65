//! Runs the rounds of a job on threads, until it is over, out of time or signalled to stop.

use crate::arguments::Machine;
use crate::failure::{Failure, OPEN, SIGNALLED};
use crate::signals;
use constacyclic::{ErrorCode, Job, Result};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

/// The threads that are asked for, or else one for each core.
pub fn threads_of(machine: &Machine) -> usize {
    machine.threads.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from)
}

pub struct Workers {
    pool: ThreadPool,
    started: Instant,
    seconds: f64,
    /// The number of the signal that came; 0 while none has.
    signal: Arc<AtomicUsize>,
}

impl Workers {
    pub fn new(machine: &Machine, threads: usize) -> std::result::Result<Self, Failure> {
        let unavailable = |cause: String| Failure::new(ErrorCode::Limit, "threads", cause);
        if let Some(instructions) = machine.kernel {
            instructions.choose()?;
        }

        let signal = signals::listen().map_err(|fault| unavailable(fault.to_string()))?;
        let pool = ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .map_err(|fault| unavailable(fault.to_string()))?;
        Ok(Self { pool, started: Instant::now(), seconds: machine.seconds.unwrap_or(f64::INFINITY), signal })
    }

    /// Seconds by the clock.
    pub fn elapsed(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    pub fn threads(&self) -> usize {
        self.pool.current_num_threads()
    }

    pub fn must_stop(&self) -> bool {
        self.signal.load(Ordering::Relaxed) != 0 || self.elapsed() >= self.seconds
    }

    /// The exit status for a question that is left open.
    pub fn open_status(&self) -> u8 {
        match self.signal.load(Ordering::Relaxed) {
            0 => OPEN,
            signal => SIGNALLED + signal as u8,
        }
    }

    /// Runs a job, and calls `after_round` each time that it has changed. Says whether the job is over.
    pub fn run<J>(&self, job: &mut J, mut after_round: impl FnMut(&J) -> Result<()>) -> Result<bool>
    where
        J: Job + Send,
        J::Unit: Send + Sync,
        J::Outcome: Send,
    {
        loop {
            // Planning runs small units itself. On a thread of the pool, their tables replace that thread's.
            let units = self.pool.install(|| job.plan(self.threads()))?;
            if units.is_empty() || self.must_stop() {
                return Ok(units.is_empty());
            }
            job.fold(self.round::<J>(&units)?)?;
            after_round(job)?;
        }
    }

    /// The outcomes of the units that were run, in order. Threads take the units in order too, since
    /// neighbours share a table.
    fn round<J: Job<Unit: Sync, Outcome: Send>>(&self, units: &[J::Unit]) -> Result<Vec<J::Outcome>> {
        let next = AtomicUsize::new(0);
        let by_thread = self.pool.broadcast(|_| {
            let mut outcomes = Vec::new();
            while !self.must_stop() {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some(unit) = units.get(index) else { break };
                let outcome = J::run(unit);
                if outcome.as_ref().map_or(true, J::is_urgent) {
                    next.store(units.len(), Ordering::Relaxed);
                }
                outcomes.push((index, outcome));
            }
            outcomes
        });

        let mut outcomes: Vec<_> = by_thread.into_iter().flatten().collect();
        outcomes.sort_by_key(|(index, _)| *index);
        outcomes.into_iter().map(|(_, outcome)| outcome).collect()
    }
}
