//! What a hunt knows, and how it takes in candidates and finds.

use super::calibration::Calibration;
use super::candidate::Candidate;
use super::find::Find;
use super::generation::parameters::Parameters;
use super::scheduling::forecast::NEVER;
use super::scheduling::space::{PausedSearch, SearchSpace};
use super::settings::Settings;
use crate::algebra::Conjugation;
use crate::codes::{Requirement, Requirements};
use crate::error::{Result, error};
use crate::job::{Cost, SavedFile};
use crate::limits::MAX_HUNT_N;
use crate::search::TableKind;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use std::collections::BTreeMap;

/// Past these numbers, the candidates with the dearest proofs and the least promising searches are dropped.
const MAX_CANDIDATES: usize = 300;
const MAX_PAUSED: usize = 400;
/// A candidate takes the place of another if its proof is this many times as cheap.
const MUCH_CHEAPER: f64 = 2.0;

/// What has been done in all.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Totals {
    /// The number of units planned, from which each gets its seed.
    pub units: u64,
    pub screened: u64,
    pub spent: Cost,
}

/// Where a hunt stands in its turn through all spaces, in the order of their expected times before any work.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Rotation {
    /// Spaces that came before this time and are not held were dropped.
    pub passed: Cost,
    /// The least expected time that a space had when it was dropped.
    pub dropped: Cost,
    /// The time of the next space that is not held. Not saved.
    pub waiting: Cost,
}

impl Rotation {
    pub const START: Self = Self { passed: Cost::ZERO, dropped: Cost::INFINITE, waiting: Cost::INFINITE };
}

/// The job that hunts.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Hunt {
    pub(super) settings: Settings,
    /// In the order of their parameters.
    pub(super) spaces: Vec<SearchSpace>,
    pub(super) rotation: Rotation,
    pub(super) calibration: Calibration,
    /// For each cell, the work in the spaces that were dropped.
    pub(super) dropped_work: BTreeMap<(usize, usize), Cost>,
    pub(super) paused: Vec<PausedSearch>,
    /// Those with the cheapest proofs first. A cell gets no second one, though an early file may hold several.
    pub(super) candidates: Vec<Candidate>,
    /// The other candidates of their cells, of which one steps in if the first is refuted.
    pub(super) reserves: Vec<Candidate>,
    /// At most one for each cell, in the order of the cells.
    pub(super) finds: Vec<Find>,
    /// The best distance that they give each cell that they reach.
    reached: BTreeMap<(usize, usize), usize>,
    pub(super) totals: Totals,
    /// The cells of the last round.
    pub(super) working: Vec<(usize, usize)>,
    /// Dearer proofs, and the search for codes that need them, are put off while other work has any promise. Not saved.
    pub(crate) dearest_proof: Cost,
    /// The id of the only candidate to work on: the job ends once that is a find or is refuted. Not saved.
    pub(crate) focus: Option<String>,
    /// The work outside these ranges, this shard or this table. It is kept as bytes, so that a round pays little for it.
    pub(super) set_aside: ByteBuf,
    /// A sentence for each shard that was missing or repeated among the hunts that this one has joined.
    pub(super) remarks: Vec<String>,
    /// Whether any was missing.
    pub(crate) lacks_shards: bool,
}

impl Hunt {
    /// A hunt before its first round. It is to beat all that follows from the table, not only what that lists.
    ///
    /// # Errors
    /// If no kind of code is asked for, or the table has no entry within the ranges.
    pub fn new(settings: Settings) -> Result<Self> {
        let mut hunt = Self::without_spaces(settings)?;
        hunt.list_spaces()?;
        Ok(hunt)
    }

    pub(super) fn without_spaces(mut settings: Settings) -> Result<Self> {
        if !settings.constacyclic && !settings.quasi_twisted {
            return Err(error!(Empty, "a hunt needs at least one kind of code").of("kinds"));
        }
        TableKind::asked(Some(settings.field), settings.alphabet)?;
        settings.properties = Requirements::of(&settings.properties).iter().collect();
        if settings.alphabet.is_some() && !settings.properties.is_empty() {
            return Err(error!(Invalid, "a hunt for quantum codes takes no properties").of("properties"));
        }
        if settings.properties.iter().any(|each| each.is_hermitian()) {
            Conjugation::of(settings.field).map_err(|fault| fault.of("properties"))?;
        }
        if settings.properties.contains(&Requirement::TwoWeight) && !settings.constacyclic {
            return Err(
                error!(Invalid, "a hunt finds two-weight codes only among constacyclic ones").of("kinds")
            );
        }
        settings.dimensions.0 = settings.dimensions.0.max(settings.kind().least_dimension());
        if settings.lengths.0 > MAX_HUNT_N {
            return Err(error!(Limit, "the length is past the limit of {MAX_HUNT_N} for a hunt").of("n"));
        }
        settings.complete_table();
        if !settings.table.rows.iter().any(|row| settings.has_cell(row.n, row.k)) {
            return Err(
                error!(Invalid, "the table has no entry within these lengths and dimensions").of("table")
            );
        }

        Ok(Self {
            settings,
            spaces: Vec::new(),
            rotation: Rotation::START,
            calibration: Calibration::START,
            dropped_work: BTreeMap::new(),
            paused: Vec::new(),
            candidates: Vec::new(),
            reserves: Vec::new(),
            finds: Vec::new(),
            reached: BTreeMap::new(),
            totals: Totals::default(),
            working: Vec::new(),
            dearest_proof: Cost::INFINITE,
            focus: None,
            set_aside: ByteBuf::new(),
            remarks: Vec::new(),
            lacks_shards: false,
        })
    }

    /// What it was asked for.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub(super) fn candidate_with(&self, id: &str) -> Option<usize> {
        self.candidates.iter().position(|candidate| candidate.description.id() == id)
    }

    /// The proof of the candidate with this id, to go on with by itself.
    pub(crate) fn proof_of(&self, id: &str) -> Result<SavedFile> {
        let index = self
            .candidate_with(id)
            .ok_or_else(|| error!(Invalid, "the hunt has no such candidate").of("id"))?;
        self.candidates[index].proof()?.save()
    }

    pub(super) fn space_with(&self, parameters: Parameters) -> Option<usize> {
        self.spaces.binary_search_by_key(&parameters, |space| space.parameters).ok()
    }

    /// The distance that a code must be above in a cell, by the table and the finds.
    pub(super) fn record(&self, (n, k): (usize, usize)) -> usize {
        let listed = self.settings.table.entry(n, k).map(|entry| self.settings.to_beat(entry));
        listed.max(self.reached.get(&(n, k)).copied()).unwrap_or(0)
    }

    /// Whether nothing is left to try in a space. Only a find can close its cell, which spares most spaces the bounds.
    pub(super) fn is_exhausted(&self, space: &SearchSpace) -> bool {
        let (n, k) = space.parameters.cell();
        let is_closed = |entry| !self.settings.may_beat(entry, space.record);
        space.is_tested()
            || (space.forecast.prior >= NEVER && self.settings.table.entry(n, k).is_some_and(is_closed))
    }

    /// Holds a space against its cell's present record, if that is higher than its own.
    pub(super) fn raise_space(&mut self, index: usize) -> Result<()> {
        let parameters = self.spaces[index].parameters;
        let record = self.record(parameters.cell());
        if record > self.spaces[index].record {
            self.spaces[index].raise(self.settings.objective(), record)?;
            self.paused.retain(|search| search.parameters != parameters);
            let entry = self.settings.table.entry(parameters.n, parameters.k);
            if entry.is_some_and(|entry| !self.settings.may_beat(entry, record)) {
                self.spaces[index].forecast.prior = NEVER;
            }
        }
        Ok(())
    }

    /// The indices of the spaces of a cell.
    pub(super) fn spaces_in(&self, cell: (usize, usize)) -> std::ops::Range<usize> {
        let first = self.spaces.partition_point(|space| space.parameters.cell() < cell);
        first..self.spaces.partition_point(|space| space.parameters.cell() <= cell)
    }

    /// Takes a proved code, unless its cell has as good a one, and raises the records that it beats.
    pub(super) fn add_find(&mut self, mut find: Find) -> Result<()> {
        find.list_consequences(&self.settings);
        for (cell, lower) in find.reach() {
            let reached = self.reached.entry(cell).or_default();
            *reached = lower.max(*reached);
            self.spaces_in(cell).try_for_each(|index| self.raise_space(index))?;
        }
        match self.finds.binary_search_by_key(&find.cell(), Find::cell) {
            Ok(at) if self.finds[at].lower >= find.lower => {}
            Ok(at) => self.finds[at] = find,
            Err(at) => self.finds.insert(at, find),
        }
        Ok(())
    }

    /// Takes a candidate. Of two for one code, it keeps the one with less left to do. Of two for one cell, the other
    /// becomes a reserve.
    pub(super) fn add_candidate(&mut self, mut candidate: Candidate) {
        let all = self.candidates.iter_mut().chain(&mut self.reserves);
        if let Some(other) = all.into_iter().find(|other| other.description == candidate.description) {
            if candidate.left() < other.left() {
                *other = candidate;
            }
        } else if let Some(other) = self.candidates.iter_mut().find(|other| other.cell() == candidate.cell())
        {
            if candidate.left() * MUCH_CHEAPER < other.left() && self.focus.is_none() {
                std::mem::swap(other, &mut candidate);
            }
            self.reserves.push(candidate);
        } else {
            self.candidates.push(candidate);
        }
    }

    /// Makes finds of the candidates that are proved, and drops those that can no longer beat their record.
    pub(super) fn settle(&mut self) -> Result<()> {
        let is_proved =
            |hunt: &Self, candidate: &Candidate| candidate.bounds.lower > hunt.record(candidate.cell());
        while let Some(proved) = self.candidates.iter().chain(&self.reserves).find(|own| is_proved(self, own))
        {
            let id = proved.description.id();
            self.add_find(Find::of(proved))?;
            self.calibration.delivered += 1.0;
            // The code may stay a candidate for a higher distance, which is another question.
            self.focus.iter_mut().filter(|focus| **focus == id).for_each(String::clear);
        }

        for mut candidate in std::mem::take(&mut self.candidates) {
            let record = self.record(candidate.cell());
            if candidate.bounds.upper > record {
                candidate.aim_above(record)?;
                self.candidates.push(candidate);
            } else if let Some(find) =
                self.finds.iter_mut().find(|find| find.description == candidate.description)
            {
                // It was tried for a higher distance, and has shown a word that settles its own.
                find.upper = candidate.bounds.upper;
                find.word = candidate.bounds.word;
            }
        }
        for mut reserve in std::mem::take(&mut self.reserves) {
            let record = self.record(reserve.cell());
            if reserve.bounds.upper <= record {
                continue;
            }
            if self.candidates.iter().any(|candidate| candidate.cell() == reserve.cell()) {
                self.reserves.push(reserve);
            } else {
                reserve.aim_above(record)?;
                self.candidates.push(reserve);
            }
        }
        for list in [&mut self.candidates, &mut self.reserves] {
            list.sort_by_cached_key(|candidate| candidate.left().as_nanoseconds().to_bits());
            list.truncate(MAX_CANDIDATES);
        }

        if self.paused.len() > MAX_PAUSED {
            self.paused
                .sort_by_cached_key(|search| search.forecast.expected_time().as_nanoseconds().to_bits());
            self.paused.truncate(MAX_PAUSED);
        }
        Ok(())
    }
}
