//! Goes on from saved hunts. So shards merge, and a hunt goes on with other ranges or a newer table.

use super::file::{FORMAT, open};
use super::stored::{self, Unfinished};
use crate::distance::Distance;
use crate::error::{Error, Result, error};
use crate::job::store::Store;
use crate::job::{Cost, SavedFile, Shard, each_file, encode, remark_on};
use crate::search::hunt::calibration::Calibration;
use crate::search::hunt::candidate::Candidate;
use crate::search::hunt::find::Find;
use crate::search::hunt::generation::parameters::Parameters;
use crate::search::hunt::proof::Proof;
use crate::search::hunt::scheduling::listing::owner;
use crate::search::hunt::scheduling::space::{PausedSearch, SearchSpace};
use crate::search::hunt::settings::Settings;
use crate::search::hunt::state::{Hunt, Rotation};
use crate::search::hunt::verification::Claim;
use std::collections::BTreeSet;

/// The settings of a hunt that holds all of some saved ones, of which it has the first one's seed. Unless a table
/// replaces theirs, they must have the same.
pub(crate) fn joint_settings(files: &[(String, SavedFile)], has_table: bool) -> Result<Option<Settings>> {
    let saved = each_file(files, |file| Ok(open(file)?.0)).map_err(|fault| fault.of("resume"))?;
    let Some(((first_name, first), others)) = saved.split_first() else { return Ok(None) };
    let mut joint = first.clone();
    for (index, (name, own)) in others.iter().enumerate() {
        if own.kind() == first.kind() && own.table.rows != first.table.rows && !has_table {
            let table = |settings: &Settings| format!("{}, {}", settings.table.name, settings.table.date);
            let fault = error!(
                Ambiguous,
                "{first_name} and {name} have different tables ({}; {}): give the table to hold both against",
                table(first),
                table(own)
            );
            return Err(fault.at(index + 1).of("resume"));
        }
        let hull =
            |first: (usize, usize), second: (usize, usize)| (first.0.min(second.0), first.1.max(second.1));
        joint.lengths = hull(joint.lengths, own.lengths);
        joint.dimensions = hull(joint.dimensions, own.dimensions);
        joint.constacyclic |= own.constacyclic;
        joint.quasi_twisted |= own.quasi_twisted;
        joint.shard = joint.shard.filter(|&shard| Some(shard) == own.shard);
    }
    Ok(Some(joint))
}

/// Of all spaces with the same parameters and record, keeps the one with the most work. Keeps all else once.
fn without_repeats(mut work: Unfinished) -> Unfinished {
    work.spaces.sort_by(|(.., first, _), (.., second, _)| second.total_cmp(first));
    let mut seen = BTreeSet::new();
    work.spaces.retain(|&(parameters, record, ..)| seen.insert((parameters, record)));

    let mut seen = BTreeSet::new();
    work.searches.retain(|search| seen.insert((search.space, search.ensemble.clone())));
    let mut seen = BTreeSet::new();
    work.candidates.retain(|candidate| seen.insert(candidate.code.clone()));
    work.reserves.retain(|candidate| seen.insert(candidate.code.clone()));
    work
}

impl Hunt {
    /// A hunt with these settings that goes on from all of some saved ones for the same kind of code.
    pub(crate) fn joined(settings: Settings, files: &[(String, SavedFile)]) -> Result<Self> {
        let mut hunt = Self::without_spaces(settings)?;
        let (mut shards, mut counted) = (Vec::new(), Vec::new());
        for (index, (name, file)) in files.iter().enumerate() {
            let blame = |fault: Error| fault.about(name).at(index).of("resume");
            let (theirs, mut saved) = open(file).map_err(blame)?;
            let (own_kind, kind) = (theirs.kind(), hunt.settings.kind());
            if own_kind != kind {
                let fault = match own_kind.alphabet().or(kind.alphabet()) {
                    None => error!(Invalid, "this hunt is over {own_kind}, not {kind}"),
                    Some(_) => {
                        error!(Invalid, "this hunt is for codes {}, not {}", own_kind.phrase(), kind.phrase())
                    }
                };
                return Err(blame(fault));
            }
            if theirs.objective() != hunt.settings.objective() {
                return Err(blame(error!(
                    Invalid,
                    "a saved hunt keeps its properties, and this one has others"
                )));
            }
            shards.push((name.as_str(), theirs.shard.filter(|shard| shard.count() > 1)));

            // The work of a copy, in whatever version, counts once.
            let identity = (theirs, saved.totals);
            if counted.contains(&identity) {
                saved.totals = stored::Totals { units: 0, screened: 0, spent: 0.0 };
            }
            hunt.join(&identity.0, saved).map_err(blame)?;
            counted.push(identity);
        }
        hunt.list_spaces()?;
        if hunt.settings.shard.is_none() {
            hunt.remark_on_shards(&shards);
        }
        Ok(hunt)
    }

    /// Takes in all finds and all work. Each find's word is checked again; its lower bound is taken on trust.
    pub(super) fn join(&mut self, theirs: &Settings, saved: stored::Hunt) -> Result<()> {
        self.totals.units += saved.totals.units;
        self.totals.screened += saved.totals.screened;
        self.totals.spent += Cost::load(&saved.totals.spent);

        // The place in the rotation and the calibration mean nothing among other spaces.
        let has_their_spaces = *theirs == Settings { seed: theirs.seed, ..self.settings.clone() };
        if let Some((passed, dropped)) = saved.rotation.filter(|_| has_their_spaces) {
            self.rotation =
                Rotation { passed: Cost::load(&passed), dropped: Cost::load(&dropped), ..Rotation::START };
        }
        if let Some((promised, delivered, factor)) = saved.calibration.filter(|_| has_their_spaces) {
            self.calibration = Calibration { promised, delivered, factor };
        }
        for (n, k, spent) in saved.dropped {
            let own = self.dropped_work.entry((n, k)).or_insert(Cost::ZERO);
            *own = own.max(Cost::load(&spent));
        }
        let parameters = saved.unfinished.spaces.iter().map(|space| Parameters::load(&space.0));
        self.hold(&parameters.collect())?;

        for find in saved.finds.iter().map(Find::load) {
            let subject =
                self.settings.objective().subject(&find.description).map_err(|_| FORMAT.damaged())?;
            let claim = Claim { upper: Some(find.upper), word: Some(find.word.clone()), ..Claim::default() };
            if claim.fault(&subject).is_some() || subject.size() != find.cell() || find.lower > find.upper {
                return Err(FORMAT.damaged());
            }
            self.add_find(find)?;
        }
        (0..self.spaces.len()).try_for_each(|index| self.raise_space(index))?;
        self.take_work(saved.unfinished)?;
        self.settle()
    }

    fn restored(&self, saved: &stored::Candidate) -> Result<Candidate> {
        let description = Store::load(&saved.code);
        let proof = match &saved.inside {
            None => Proof::Linear(Distance::of_proof(&saved.proof)?.into()),
            Some(inside) => {
                let mut proof = Proof::new(&self.settings.objective().subject(&description)?)?;
                proof.job().restore(&saved.proof, &Store::load(inside))?;
                proof
            }
        };
        Candidate::of_proof(Store::load(&saved.space), description, &proof, 0)
    }

    /// Work that is of no use under these settings is set aside, and saved again.
    fn take_work(&mut self, Unfinished { candidates, spaces, searches, reserves }: Unfinished) -> Result<()> {
        let mut aside = self.work_set_aside()?;
        let is_listed =
            |saved: &stored::Candidate| self.settings.listed(saved.space.0, saved.space.1).is_some();
        let (candidates, unlisted): (Vec<_>, _) = candidates.into_iter().partition(is_listed);
        aside.candidates.extend(unlisted);
        let (reserves, unlisted): (Vec<_>, _) = reserves.into_iter().partition(is_listed);
        aside.reserves.extend(unlisted);

        // All candidates that a file shows stay in sight, unless an earlier file has one for their cell.
        let earlier: Vec<(usize, usize)> = self.candidates.iter().map(Candidate::cell).collect();
        for saved in &candidates {
            match self.restored(saved)? {
                candidate if earlier.contains(&candidate.cell()) => self.add_candidate(candidate),
                candidate => self.candidates.push(candidate),
            }
        }
        for saved in &reserves {
            self.add_candidate(self.restored(saved)?);
        }

        for saved in searches {
            let search = PausedSearch::load(&saved);
            let Some(index) = self.space_with(search.parameters) else {
                aside.searches.push(saved);
                continue;
            };
            let record = spaces
                .iter()
                .find(|(parameters, ..)| *parameters == saved.space)
                .map(|&(_, record, ..)| record);
            let is_new = self.paused_search(search.parameters, &search.ensemble).is_none();
            if is_new && record == Some(self.spaces[index].record) {
                self.paused.push(search);
            }
        }

        let objective = self.settings.objective();
        for saved in spaces {
            // What failed against a higher record than today's may be of use now, so that work does not count.
            let mut theirs = SearchSpace::load(&saved);
            let own = self.space_with(theirs.parameters).map(|index| &mut self.spaces[index]);
            let Some(own) = own.filter(|own| theirs.record <= own.record) else {
                aside.spaces.push(saved);
                continue;
            };
            if theirs.record < own.record {
                theirs.raise(objective, own.record)?;
                theirs.forecast.prior = own.forecast.prior;
            }
            if theirs.spent > own.spent {
                *own = theirs;
            }
        }
        self.set_aside = encode(&without_repeats(aside))?;
        Ok(())
    }

    /// Puts into the report which shards are repeated or missing among the hunts that this one has joined. Each of
    /// those comes with its name, and with its shard if it is one.
    fn remark_on_shards(&mut self, joined: &[(&str, Option<Shard>)]) {
        let mut present = BTreeSet::new();
        for (name, shard) in joined.iter().filter_map(|&(name, shard)| Some((name, shard?))) {
            if !present.insert((shard.count(), shard.index())) {
                self.remarks.push(format!("{name} repeats shard {} of {}", shard.index(), shard.count()));
            }
        }

        // An earlier merge does not say which shards it holds, but its work shows them.
        let has_earlier_merge = joined.iter().any(|(_, shard)| shard.is_none());
        for count in present.iter().map(|&(count, _)| count).collect::<BTreeSet<_>>() {
            let owners = |has_work: bool| -> BTreeSet<usize> {
                let spaces = self.spaces.iter().filter(|space| (space.spent > Cost::ZERO) == has_work);
                spaces.map(|space| owner(space.parameters.cell(), count)).collect()
            };
            let (begun, untouched) = (owners(true), owners(false));
            let is_missing = |index: &usize| {
                let lacks_work = untouched.contains(index) && !begun.contains(index);
                !present.contains(&(count, *index)) && (lacks_work || !has_earlier_merge)
            };
            let missing: Vec<usize> = (0..count).filter(is_missing).collect();
            self.remarks.extend(remark_on(&missing, count, "missing"));
            self.lacks_shards |= !missing.is_empty();
        }
    }
}
