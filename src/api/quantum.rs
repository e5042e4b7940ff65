//! Quantum codes from inputs and from saved proofs.

use super::inputs::{AsInputs, Inputs};
use super::proofs::method;
use crate::distance::Options;
use crate::error::{Result, error};
use crate::job::Job;
use crate::quantum::{
    Construction, QuantumBounds, QuantumCode, QuantumDistance, QuantumSize, SavedQuantumProof,
};
use serde::Serialize;

impl Inputs {
    /// As [`Self::distance`], for [`Self::quantum_code`].
    ///
    /// # Errors
    /// If an input is wrong.
    pub fn quantum_distance(&self, saved: Option<&SavedQuantumProof>) -> Result<QuantumDistance> {
        let method = self.word("method", method)?;
        let mut job = match saved {
            None => QuantumDistance::new(&self.quantum_code()?, Options { method, target: 0 })?,
            Some(saved) => QuantumDistance::resume(saved).map_err(|fault| fault.of("resume"))?,
        };
        if saved.is_some() && self.has_code() {
            job = job.on(&self.quantum_code()?).ok_or_else(|| {
                error!(Invalid, "the saved proof is for another code than the one given").of("resume")
            })?;
        }
        if self
            .word("construction", Construction::named)?
            .is_some_and(|named| named != job.code().construction())
        {
            return Err(error!(Invalid, "the saved proof is for another construction").of("resume"));
        }
        self.instruct(&mut job)?;
        Ok(job)
    }
}

/// The size of [`Inputs::quantum_code`].
///
/// # Errors
/// If an input is wrong, or with the reason why the code does not qualify.
pub fn quantum_size(inputs: &impl AsInputs) -> Result<QuantumSize> {
    inputs.as_inputs().quantum_code().map(|code| code.size())
}

/// The generators of a stabiliser.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Stabiliser {
    /// The size of the matrix's field, which is the number of levels of each qudit.
    pub alphabet: usize,
    /// n − k rows (X | Z) of length 2n.
    pub matrix: Vec<Vec<u8>>,
    /// For qubits, each row in the letters I, X, Y and Z; else null.
    pub paulis: Option<Vec<String>>,
}

fn pauli_string(row: &[u8]) -> String {
    let (x, z) = row.split_at(row.len() / 2);
    x.iter().zip(z).map(|(&x, &z)| ['I', 'X', 'Z', 'Y'][usize::from(x + 2 * z)]).collect()
}

impl Stabiliser {
    /// That of a code.
    ///
    /// # Errors
    /// If the matrix is past the limit.
    pub fn of(code: &QuantumCode) -> Result<Self> {
        let matrix = code.stabiliser_matrix()?;
        let paulis = (code.alphabet() == 2).then(|| matrix.rows().map(pauli_string).collect());
        Ok(Self { alphabet: code.alphabet(), matrix: matrix.to_rows(), paulis })
    }
}

/// The stabiliser of [`Inputs::quantum_code`].
///
/// # Errors
/// If an input is wrong, the code does not qualify, or the matrix is past the limit.
pub fn stabiliser(inputs: &impl AsInputs) -> Result<Stabiliser> {
    Stabiliser::of(&inputs.as_inputs().quantum_code()?)
}

/// What some saved quantum proofs show together.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct MergedQuantumProof {
    /// The interval.
    pub found: QuantumBounds,
    /// The joined proof, which can go on with whatever is left.
    pub saved: SavedQuantumProof,
    /// A sentence for each shard that is missing, unfinished, repeated or foreign.
    pub remarks: Vec<String>,
}

/// As [`super::merge`], for quantum proofs.
///
/// # Errors
/// If there are none, or one is damaged; its index is then the position.
pub fn merge_quantum(proofs: &[(String, SavedQuantumProof)]) -> Result<MergedQuantumProof> {
    let mut jobs = Vec::new();
    for (index, (name, saved)) in proofs.iter().enumerate() {
        let job = QuantumDistance::resume(saved).map_err(|fault| fault.about(name).at(index).of("proofs"))?;
        jobs.push((name.clone(), job));
    }
    let (job, remarks) = QuantumDistance::merge(&jobs).map_err(|fault| fault.of("proofs"))?;
    Ok(MergedQuantumProof { found: job.report()?, saved: job.save()?, remarks })
}
