//! Writes and opens the file of a hunt.

use super::stored::{self, Content, Unfinished};
use super::version_1;
use crate::algebra::Field;
use crate::distance::stored::Shard;
use crate::error::Result;
use crate::job::store::{MAX_STORED, Store};
use crate::job::{Cost, Format, SavedFile, decode};
use crate::search::Table;
use crate::search::hunt::candidate::Candidate;
use crate::search::hunt::settings::Settings;
use crate::search::hunt::state::{Hunt, Rotation};
use crate::search::sweep::Goal;

pub(super) const FORMAT: Format =
    Format { name: "constacyclic-hunt", noun: "hunt", latest: 2, parts: &["hunt"] };

/// The settings in a file of any version, and all that it holds.
pub(super) fn open(file: &SavedFile) -> Result<(Settings, stored::Hunt)> {
    let hunt = match FORMAT.version_of(file)? {
        1 => version_1::open(file).ok_or_else(|| FORMAT.damaged())?,
        _ => FORMAT.open::<Content>(file)?.hunt,
    };
    let rows = Table::new(hunt.q, hunt.table.iter().copied());
    let mut settings = Settings {
        field: Field::new(hunt.q).map_err(|_| FORMAT.damaged())?,
        alphabet: hunt.alphabet,
        properties: hunt.properties.clone(),
        goal: hunt.goal.unwrap_or(Goal::Beat),
        lengths: hunt.n,
        dimensions: hunt.k,
        constacyclic: hunt.constacyclic,
        quasi_twisted: hunt.quasi_twisted,
        seed: hunt.seed.parse().map_err(|_| FORMAT.damaged())?,
        shard: hunt.shard.map(Shard::shard).transpose()?,
        table: Table { name: hunt.table_name.clone(), date: hunt.table_date.clone(), ..rows },
    };

    // An early file has its table as it was given, and must compare equal to a copy that has gone on.
    settings.complete_table();
    Ok((settings, hunt))
}

impl Hunt {
    pub(super) fn work_set_aside(&self) -> Result<Unfinished> {
        if self.set_aside.is_empty() { Ok(Unfinished::default()) } else { decode(&self.set_aside) }
    }

    pub(super) fn write(&self) -> Result<SavedFile> {
        let begun = self.spaces.iter().filter(|space| space.spent > Cost::ZERO);
        let candidate = |candidate: &Candidate| {
            let mut proof = candidate.proof()?;
            let (space, code, job) =
                (candidate.parameters.store(), candidate.description.store(), proof.job());
            let inside = self.settings.alphabet.map(|_| job.inside().store());
            Ok(stored::Candidate { space, code, proof: job.proof(), inside })
        };
        let mut unfinished = Unfinished {
            candidates: self.candidates.iter().map(candidate).collect::<Result<_>>()?,
            spaces: begun.map(Store::store).collect(),
            searches: self.paused.store(),
            reserves: self.reserves.iter().map(candidate).collect::<Result<_>>()?,
        };
        let aside = self.work_set_aside()?;
        unfinished.candidates.extend(aside.candidates);
        unfinished.spaces.extend(aside.spaces);
        unfinished.searches.extend(aside.searches);
        unfinished.reserves.extend(aside.reserves);

        let (settings, Rotation { passed, dropped, .. }) = (&self.settings, self.rotation);
        let range = |(least, greatest): (usize, usize)| (least, greatest.min(MAX_STORED));
        let hunt = stored::Hunt {
            q: settings.field.q(),
            alphabet: settings.alphabet,
            properties: settings.properties.clone(),
            goal: Some(settings.goal),
            n: range(settings.lengths),
            k: range(settings.dimensions),
            constacyclic: settings.constacyclic,
            quasi_twisted: settings.quasi_twisted,
            seed: settings.seed.to_string(),
            shard: settings.shard.map(Shard::of),
            table_name: settings.table.name.clone(),
            table_date: settings.table.date.clone(),
            table: settings.table.rows.iter().map(|row| [row.n, row.k, row.lower, row.upper]).collect(),
            totals: self.totals.store(),
            finds: self.finds.store(),
            unfinished,
            rotation: (passed > Cost::ZERO).then(|| (passed.store(), dropped.store())),
            calibration: Some((
                self.calibration.promised,
                self.calibration.delivered,
                self.calibration.factor,
            )),
            dropped: self.dropped_work.iter().map(|(&(n, k), spent)| (n, k, spent.store())).collect(),
        };
        FORMAT.seal(FORMAT.latest, &Content { hunt })
    }
}
