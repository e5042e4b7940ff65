//! Codes and their automorphism groups as tables, and as scripts for computer algebra systems; and quantum codes
//! for the programs that work with those.

mod challenge;
mod code;
mod codetables;
mod evidence;
mod finds;
pub(crate) mod groups;
mod latex;
mod list;
mod polynomials;
mod quantum;
mod scripts;
mod tables;
mod text;
mod word_checks;

pub use groups::write_group;
pub use list::CodeList;
pub use quantum::QuantumFormat;
pub(crate) use quantum::pauli_letter;
pub use text::ExportFormat;

use crate::algebra::Field;
use crate::error::{Result, error};
use crate::quantum::{QuantumBounds, QuantumCode};

pub fn write_codes(field: &'static Field, list: &CodeList, format: ExportFormat) -> Result<String> {
    let codes = &list.codes;
    Ok(match format {
        ExportFormat::Csv => tables::csv(field, codes),
        ExportFormat::Json => tables::json(field, list)?,
        ExportFormat::Latex => latex::table(field, codes)?,
        ExportFormat::Magma => scripts::magma(field, codes),
        ExportFormat::Gap => scripts::gap(field, codes),
        ExportFormat::Sage => scripts::sage(field, codes),
        ExportFormat::Codetables => codetables::entries(field, codes)?,
    })
}

/// `proved` is what a proof of the code has found, if there is one.
pub(crate) fn write_quantum(
    code: &QuantumCode,
    proved: Option<&QuantumBounds>,
    authors: &[String],
    format: QuantumFormat,
) -> Result<String> {
    let text = match (format, proved) {
        (QuantumFormat::Stim, _) => quantum::pauli_strings(code),
        (QuantumFormat::Hx, _) => quantum::checks_file(code, 0),
        (QuantumFormat::Hz, _) => quantum::checks_file(code, 1),
        (QuantumFormat::Mtx, _) => quantum::stabiliser_file(code),
        (QuantumFormat::Qldpc, _) => quantum::qldpc_script(code),
        (QuantumFormat::Challenge, Some(proved)) => challenge::entry(code, proved, authors),
        (QuantumFormat::Challenge, None) => Err(error!(
            Empty,
            "an entry needs witnesses: give a result of quantum, or its saved proof as resume"
        )
        .of("resume")),
    };
    text.map_err(|fault| fault.of("format"))
}
