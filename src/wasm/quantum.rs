//! The functions for saved quantum proofs.

use super::{Answer, answer, read};
use crate::api::{self, Inputs};
use crate::distance::Heading;
use crate::error::Result;
use crate::quantum::SavedQuantumProof;
use wasm_bindgen::prelude::*;

fn read_proof(value: JsValue) -> Result<SavedQuantumProof> {
    read(value.clone()).map_err(|_| SavedQuantumProof::fault(&read::<Heading>(value).unwrap_or_default()))
}

/// See [`api::resume_quantum`].
#[wasm_bindgen(unchecked_return_type = "Round")]
pub fn resume_quantum(
    #[wasm_bindgen(unchecked_param_type = "unknown")] saved: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Inputs")] inputs: JsValue,
    workers: usize,
) -> Answer {
    answer(|| {
        let saved = read_proof(saved).map_err(|fault| fault.of("resume"))?;
        api::resume_quantum(&saved, &read::<Inputs>(inputs)?, workers)
    })
}

/// The stabiliser of a saved proof's code.
#[wasm_bindgen(unchecked_return_type = "Stabiliser")]
pub fn saved_stabiliser(
    #[wasm_bindgen(unchecked_param_type = "unknown")] saved: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Inputs")] inputs: JsValue,
) -> Answer {
    answer(|| {
        let saved = read_proof(saved).map_err(|fault| fault.of("resume"))?;
        api::Stabiliser::of(read::<Inputs>(inputs)?.quantum_distance(Some(&saved))?.code())
    })
}

/// See [`api::save_quantum`].
#[wasm_bindgen(unchecked_return_type = "SavedQuantumProof")]
pub fn save_quantum(state: &[u8]) -> Answer {
    answer(|| api::save_quantum(state))
}

/// See [`api::merge_quantum`].
#[wasm_bindgen(unchecked_return_type = "MergedQuantumProof")]
pub fn merge_quantum(
    names: Vec<String>,
    #[wasm_bindgen(unchecked_param_type = "unknown[]")] proofs: Vec<JsValue>,
) -> Answer {
    answer(|| {
        let mut named = Vec::new();
        for (index, (name, proof)) in names.into_iter().zip(proofs).enumerate() {
            let proof = read_proof(proof).map_err(|fault| fault.about(&name).at(index).of("proofs"))?;
            named.push((name, proof));
        }
        api::merge_quantum(&named)
    })
}
