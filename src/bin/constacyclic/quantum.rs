//! The command `quantum`.

use crate::arguments::QuantumProving;
use crate::failure::Failure;
use crate::output::{self, Answer, Rows, interval, note};
use crate::proofs::prove;
use crate::proving::Proof;
use constacyclic::algebra::Field;
use constacyclic::api::{Inputs, Stabiliser};
use constacyclic::distance::{Bounds, Heading};
use constacyclic::quantum::{QuantumBounds, QuantumDistance, SavedQuantumProof};
use constacyclic::{Error, Job, Result};
use serde_json::{Value as Json, json};

pub const FORMAT: &str = "constacyclic-quantum-proof";

pub fn quantum(arguments: &QuantumProving) -> std::result::Result<Answer, Failure> {
    let flags = [("construction", &arguments.construction), ("subcode", &arguments.subcode)];
    let (mut answer, job) = prove::<QuantumDistance>(&arguments.proving, &flags)?;
    if arguments.stabiliser {
        // The distance is printed even if the matrix is past the limit.
        match Stabiliser::of(job.code()) {
            Ok(stabiliser) => append(&mut answer, &stabiliser)?,
            Err(fault) => note(&format!("the stabiliser is left out: {fault}")),
        }
    }
    Ok(answer)
}

fn append(answer: &mut Answer, stabiliser: &Stabiliser) -> Result<()> {
    let field = Field::new(stabiliser.alphabet)?;
    let in_symbols = || stabiliser.matrix.iter().map(|row| output::word(field, row)).collect();
    answer.text += "\nStabiliser:\n";
    answer
        .text
        .extend(stabiliser.paulis.clone().unwrap_or_else(in_symbols).into_iter().map(|row| row + "\n"));

    let mut json: Json = answer.json.parse().unwrap_or_default();
    json["stabiliser"] = json!(stabiliser);
    answer.json = json.to_string();
    Ok(())
}

fn rows_for(field: &Field, found: &QuantumBounds) -> Rows {
    let QuantumBounds { size, bounds, .. } = found;
    let mut rows = vec![
        ("quantum code", format!("[[{}, {}]] on qudits of {} levels", size.n, size.k, size.alphabet)),
        ("construction", json!(size.construction).as_str().unwrap_or_default().to_owned()),
        ("distance", interval(bounds)),
    ];
    rows.extend(found.x.iter().map(|x| ("X errors", interval(x))));
    rows.extend(found.z.iter().map(|z| ("Z errors", interval(z))));
    rows.extend([
        ("lower bound", bounds.reason.clone()),
        ("lightest error", output::word(field, &bounds.word)),
        ("pure", found.pure.map_or("open", |pure| if pure { "yes" } else { "no" }).to_owned()),
    ]);
    rows.extend(found.stabiliser_word.iter().map(|word| ("in the stabiliser", output::word(field, word))));
    let limits = size.limits;
    rows.push((
        "upper bounds",
        format!("Singleton {}; Hamming {}, if pure", limits.singleton, limits.hamming),
    ));
    rows.extend(size.link.iter().map(|link| ("today's best", link.clone())));
    rows
}

impl Proof for QuantumDistance {
    type Saved = SavedQuantumProof;

    fn open(inputs: &Inputs, saved: Option<&SavedQuantumProof>) -> Result<Self> {
        inputs.quantum_distance(saved)
    }

    fn fault(heading: &Heading) -> Error {
        SavedQuantumProof::fault(heading)
    }

    fn file_stem(&self) -> String {
        let code = self.code();
        format!("quantum-proof-q{}-n{}-k{}", code.alphabet(), code.n(), code.k())
    }

    fn has_code_of(&self, other: &Self) -> bool {
        self.clone().on(other.code()).is_some()
    }

    fn merges_with(&self, other: &Self) -> bool {
        self.code().has_bases_of(other.code())
    }

    fn matrix_bytes(&self) -> usize {
        self.code().n().pow(2)
    }

    fn bounds(&self) -> Result<Bounds> {
        self.report().map(|found| found.bounds)
    }

    fn answer(&self) -> Result<(Rows, Json)> {
        let found = self.report()?;

        // The JavaScript API has the fields of the size and of the interval beside the others.
        let mut json = serde_json::Map::new();
        for (name, value) in json!(found).as_object().into_iter().flatten() {
            match value.as_object().filter(|_| name == "size" || name == "bounds") {
                Some(fields) => json.extend(fields.clone()),
                None => _ = json.insert(name.clone(), value.clone()),
            }
        }
        Ok((rows_for(self.code().field(), &found), json.into()))
    }

    fn save(&self) -> Result<SavedQuantumProof> {
        self.save()
    }

    fn resume(saved: &SavedQuantumProof) -> Result<Self> {
        Self::resume(saved)
    }

    fn merge(jobs: &[(String, Self)]) -> Result<(Self, Vec<String>)> {
        Self::merge(jobs)
    }
}
