//! Where a proof is kept, and when it is written.

use crate::arguments::Proving;
use crate::failure::Failure;
use crate::files::read_proof;
use crate::output::note;
use crate::place::Place;
use crate::proving::Proof;
use constacyclic::api::Inputs;
use std::path::Path;
use std::time::Instant;

pub struct Checkpoint {
    /// There is none as long as no file is asked for and there is nothing to lose.
    place: Option<Place>,
    seconds_between: f64,
    written: Instant,
}

fn new_place_for(job: &impl Proof) -> Result<Place, Failure> {
    let shard =
        job.shard().map_or(String::new(), |shard| format!("-shard-{}-of-{}", shard.index(), shard.count()));
    Place::reserve_new(&(job.file_stem() + &shard))
}

/// The job in a file, which must be the one that was asked for. So a batch system can run one command line again
/// and again.
fn continued<P: Proof>(path: &Path, asked: &P, inputs: &Inputs) -> Result<P, Failure> {
    let (saved, job) = read_proof::<P>(path)?;
    if !job.has_code_of(asked) || job.shard() != asked.shard() {
        return Err(Failure::of_file(
            path,
            "this holds another proof or another shard, and is left as it is",
        ));
    }
    Ok(P::open(inputs, Some(&saved))?)
}

impl Checkpoint {
    /// The job that the arguments ask for, and the place for it.
    pub fn open<P: Proof>(arguments: &Proving, inputs: &Inputs) -> Result<(P, Self), Failure> {
        let resumed = arguments.resume.as_deref().map(read_proof::<P>).transpose()?;
        let mut job = P::open(inputs, resumed.as_ref().map(|(saved, _)| saved))?;

        // A new shard of a saved proof must not replace that proof, which the other shards start from.
        let is_same_job = resumed.is_some_and(|(_, before)| before.shard() == job.shard());
        let in_place = arguments.resume.as_deref().filter(|&path| is_same_job && path != Path::new("-"));
        let place = match arguments.save.as_deref().or(in_place) {
            Some(path) => Some(Place::reserve(path)?),
            None => job.shard().map(|_| new_place_for(&job)).transpose()?,
        };

        // Even the file of --resume is read again, since another run may have written it until it was reserved.
        if let Some(place) = place.as_ref().filter(|place| place.is_filled()) {
            job = continued(place.name(), &job, inputs)?;
            if !in_place.is_some_and(|path| place.is_at(path)) {
                note(&format!("going on from {}", place.name().display()));
            }
        }
        Ok((job, Self { place, seconds_between: arguments.checkpoint_every, written: Instant::now() }))
    }

    pub fn is_due(&self) -> bool {
        self.written.elapsed().as_secs_f64() >= self.seconds_between
    }

    /// Gives the name of the file.
    pub fn write(&mut self, job: &impl Proof) -> Result<&Path, Failure> {
        self.written = Instant::now();
        let place = self.place.take().map_or_else(|| new_place_for(job), Ok)?;
        self.place.insert(place).write_json(&job.save()?)
    }

    /// Writes the last state, unless the job is over and no file is wanted. Gives the name of the file if it wrote.
    pub fn close(&mut self, job: &impl Proof, is_over: bool) -> Result<Option<&Path>, Failure> {
        (self.place.is_some() || !is_over).then(|| self.write(job)).transpose()
    }
}
