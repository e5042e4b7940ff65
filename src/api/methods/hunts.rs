//! The methods that hunt for codes above a table, and prove a claim a second time.

use super::classes::requirements;
use super::proofs::SavedProof;
use crate::algebra::Field;
use crate::api::call::Presenter;
use crate::api::code::QuantumCodeInput;
use crate::api::request::{Files, GivenTable, Seed, Written, missing, request, value_inputs};
use crate::codes::Requirement;
use crate::error::{Error, Result, error};
use crate::job::{Clock, Cost, Job, Resumable, SavedFile, Shard};
use crate::limits::MAX_HUNT_N;
use crate::notation::Reader;
use crate::notation::Value;
use crate::search::hunt::{
    Claim, Hunt, HuntReport, Hunted, Settings, Subject, Verification, Verified, joint_settings,
};
use crate::search::sweep::Goal;
use crate::search::tables::standing::Known;
use crate::search::{TableKind, brouwer};
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

/// The file of a hunt. TypeScript has a type of this name for it.
type SavedHunt = SavedFile;

request! {
    /// The hunt. With resume, whatever is left out stays as it was
    struct HuntInput {
        /// The size of the field
        q: Option<&'static Field>,
        /// In place of q, for quantum codes: the levels of a qudit, which are 2 for qubits
        alphabet: Option<usize>,
        /// A length, or a range such as 60-90 [default: all in the table]
        n: Option<RangeInclusive<usize>>,
        /// A dimension, or a range [default: all]
        k: Option<RangeInclusive<usize>>,
        /// The table to beat: a page of codetables.de, or CSV with n, k and d. The word brouwer names the built-in
        /// one of 2006, for q ≤ 4
        table: Option<GivenTable>,
        /// constacyclic or quasiTwisted [default: both]
        kinds: Option<Kinds>,
        /// What every code must be, such as lcd, selfOrthogonal or reversible
        properties: Option<Written> as "readonly Requirement[] | string",
        /// beat; match, which also takes codes that equal the table; or best, which takes the best of each size [default: beat]
        goal: Option<Goal>,
        /// The seed of all random choices [default: 0]
        seed: Option<Seed>,
        /// Put off proofs that need more standard seconds than this, while other work has any promise
        #[key = "secondsPerProof"]
        seconds_per_proof: Option<usize>,
        /// Do only one share of the hunt, as in 3/8; the index counts from 0
        shard: Option<Shard>,
        /// Saved hunts to go on from
        resume: Option<Files> as "Saved<SavedHunt>",
        /// What remarks and errors call those
        names: Option<Vec<String>>,
        /// The id of a candidate. The hunt then only proves or refutes that
        prove: Option<String>,
    }
}

/// Whether constacyclic codes are asked for, and whether quasi-twisted ones are.
#[derive(Clone, Copy)]
pub(crate) struct Kinds(bool, bool);

value_inputs! {
    Kinds as "readonly HuntKind[] | string" = kinds;
}

fn kinds(value: &Value) -> Result<Kinds> {
    let is_constacyclic = |kind: &Value| {
        let letters: String = kind.text()?.chars().filter(char::is_ascii_alphabetic).collect();
        match letters.to_ascii_lowercase().as_str() {
            "constacyclic" => Ok(true),
            "quasitwisted" => Ok(false),
            _ => Err(error!(Invalid, "each kind must be constacyclic or quasiTwisted")),
        }
    };
    let kinds = value.each_item(is_constacyclic)?;
    Ok(Kinds(kinds.contains(&true), kinds.contains(&false)))
}

fn table_missing(kind: TableKind) -> Error {
    let fault = error!(Empty, "a hunt {} needs a table to beat", kind.phrase()).of("table");
    match brouwer(kind.q(), 1, 1).filter(|_| kind.alphabet().is_none()) {
        Some(_) => fault.advising("give today’s, or “brouwer” for that of 2006, which many known codes beat"),
        None => fault,
    }
}

pub(crate) fn hunt(input: HuntInput) -> Result<(Hunt, Hunting)> {
    // A list is merged, into a hunt of all cells.
    let is_merge = input.resume.as_ref().is_some_and(|files| files.is_list);
    let files = input.resume.map_or(Vec::new(), |files| files.named("hunt", input.names));
    let saved = joint_settings(&files, input.table.is_some())?;

    let of_table = input.table.as_ref().and_then(GivenTable::kind);
    let implied = of_table.or(saved.as_ref().map(Settings::kind));
    let kind = TableKind::asked(input.q, input.alphabet)?.or(implied).ok_or_else(|| missing("q"))?;
    let (field, alphabet) = (Field::new(kind.q())?, kind.alphabet());
    let mut settings = match (saved, input.table.map(|table| table.for_kind(kind)).transpose()?) {
        (Some(saved), Some(table)) => Settings { field, alphabet, table, ..saved },
        (Some(saved), None) => Settings { field, alphabet, ..saved },
        (None, Some(table)) => Settings { alphabet, ..Settings::new(field, &table) },
        (None, None) => return Err(table_missing(kind)),
    };
    if let Some(names) = &input.properties {
        settings.properties = requirements(names, |name| Requirement::named_in_search(name, field))?;
    }
    settings.goal = input.goal.unwrap_or(settings.goal);
    settings.lengths = input.n.map_or(settings.lengths, RangeInclusive::into_inner);
    settings.dimensions = input.k.map_or(settings.dimensions, RangeInclusive::into_inner);
    settings.dimensions.1 = settings.dimensions.1.min(MAX_HUNT_N);
    if let Some(kinds) = input.kinds {
        Kinds(settings.constacyclic, settings.quasi_twisted) = kinds;
    }
    settings.seed = input.seed.map_or(settings.seed, |seed| seed.0.into());
    settings.shard = input.shard.or(settings.shard.filter(|_| !is_merge)).filter(|shard| shard.count() > 1);

    let mut hunt = Hunt::joined(settings, &files)?;
    hunt.dearest_proof =
        input.seconds_per_proof.map_or(Cost::INFINITE, |seconds| Cost::seconds(seconds as f64));
    hunt.focus = input.prove;
    let spent_before = hunt.report()?.spent;
    Ok((hunt, Hunting { spent_before }))
}

/// A code that is proved to beat the table. It is an input of any method.
#[derive(Serialize)]
pub struct Find {
    #[serde(flatten)]
    pub code: Hunted,
    /// The entry that it beats.
    pub known: Known,
}

/// A code that may yet beat the table.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Candidate {
    #[serde(flatten)]
    pub code: Hunted,
    /// The time that its proof still needs on this machine.
    pub seconds_left: Option<f64>,
}

/// What a hunt has found.
#[derive(Serialize)]
pub struct HuntState {
    #[serde(flatten)]
    pub report: HuntReport,
    /// The codes that are proved to beat the table, one for each length and dimension.
    pub codes: Vec<Find>,
    /// The codes that may yet, those with the cheapest proofs first.
    pub candidates: Vec<Candidate>,
}

/// A hunt at the end of its time.
#[derive(Serialize)]
pub struct HuntResult {
    #[serde(flatten)]
    pub state: HuntState,
    /// Seconds since the call.
    pub elapsed: f64,
    /// As JSON, this is the file of the hunt.
    pub saved: SavedHunt,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Hunting {
    spent_before: f64,
}

impl Hunting {
    pub fn state(&self, hunt: &Hunt, clock: &Clock) -> Result<HuntState> {
        let (mut report, clock) = (hunt.report()?, Clock { spent_before: self.spent_before, ..*clock });
        let (codes, candidates) = (std::mem::take(&mut report.codes), std::mem::take(&mut report.candidates));
        let find = |code: Hunted| {
            let (table, date) = (report.table_name.clone(), report.table_date.clone());
            Find { known: Known { lower: code.beats.unwrap_or(0), upper: None, table, date }, code }
        };
        let candidate = |code: Hunted| Candidate {
            seconds_left: code.left.map(|left| clock.seconds_for(left, report.spent)),
            code,
        };
        let codes = codes.into_iter().map(find).collect();
        Ok(HuntState { codes, candidates: candidates.into_iter().map(candidate).collect(), report })
    }
}

impl Presenter<Hunt> for Hunting {
    type Partial = HuntState;
    type Result = HuntResult;
    const SAVE: Option<fn(&Hunt) -> Result<SavedFile>> = Some(Resumable::save);

    fn partial(&mut self, hunt: &Hunt, clock: &Clock) -> Result<Option<HuntState>> {
        self.state(hunt, clock).map(Some)
    }

    fn result(&self, hunt: &Hunt, clock: &Clock) -> Result<HuntResult> {
        Ok(HuntResult { state: self.state(hunt, clock)?, elapsed: clock.elapsed, saved: hunt.save()? })
    }
}

request! {
    /// The candidate
    struct CandidateInput {
        /// The saved hunt
        hunt: Files as "SavedHunt | string",
        /// The id of one of its candidates
        id: String,
    }
}

/// The file of a candidate's proof.
#[derive(Serialize)]
pub struct CandidateProof(pub SavedProof);

pub(crate) fn candidate_proof(CandidateInput { hunt, id }: CandidateInput) -> Result<CandidateProof> {
    let hunt: Hunt = hunt.resume("hunt", None).map_err(|fault| fault.of("hunt"))?.job;
    SavedFile::of(&hunt.proof_of(&id)?).map(CandidateProof)
}

request! {
    /// What is claimed of the code
    struct VerifyInput {
        ..code: QuantumCodeInput,
        /// The distance is at least this
        lower: usize,
        /// The dimension
        k: Option<usize>,
        /// A codeword, or an error as quantum gives it
        word: Option<Written>,
        /// Its weight
        upper: Option<usize>,
        /// The seed of the relabelling [default: a random one]
        seed: Option<Seed>,
    }
}

impl VerifyInput {
    /// The code, with what is said of it.
    pub fn claim(&self) -> Result<(Subject, Claim)> {
        let input = &self.code.code;
        let code = if self.code.says_quantum()? {
            Subject::Quantum(self.code.get()?.into())
        } else {
            let code = input.even_if_sparse()?;
            if let Some(n) = input.family.length()?.filter(|&n| n != code.n()) {
                return Err(error!(Invalid, "n is {n}, but the code has length {}", code.n()).of("n"));
            }
            Subject::Classical(code)
        };
        let field = match &code {
            Subject::Classical(code) => code.field(),
            Subject::Quantum(code) => code.field(),
        };
        let stated = &input.family.field;
        let reader = if stated.q == Some(field) { stated.reader()? } else { Reader::new(field) };
        let symbols = |word: &Written| word.read(|word| word.each_item(|symbol| reader.element_of(symbol)));
        let word = self.word.as_ref().map(symbols).transpose()?;
        Ok((code, Claim { lower: self.lower, k: self.k, upper: self.upper, word }))
    }
}

/// A second proof, with what repeats it.
#[derive(Serialize)]
pub struct VerifyResult {
    #[serde(flatten)]
    pub verified: Verified,
    /// The seed of the relabelling.
    pub seed: u32,
}

impl Presenter<Verification> for Seed {
    type Partial = Verified;
    type Result = VerifyResult;

    fn partial(&mut self, job: &Verification, _: &Clock) -> Result<Option<Verified>> {
        job.report().map(Some)
    }

    fn result(&self, job: &Verification, _: &Clock) -> Result<VerifyResult> {
        Ok(VerifyResult { verified: job.report()?, seed: self.0 })
    }
}

pub(crate) fn verify(input: VerifyInput) -> Result<(Verification, Seed)> {
    let ((code, claim), seed) = (input.claim()?, input.seed.unwrap_or_else(Seed::random));
    Ok((Verification::new(code, &claim, seed.0.into())?, seed))
}
