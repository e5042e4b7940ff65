//! The generator matrix of a find, from its polynomials. For a qubit code they give the stabiliser, over GF(4).

use super::code::CheckedCode;
use super::evidence;
use crate::algebra::{Field, Matrix, Polynomial};
use crate::codes::{LinearCode, QuasiTwisted, check_constant};
use crate::error::{Result, error};
use crate::limits::check_matrix_size;

fn of_generator(field: &'static Field, n: usize, a: u8, g: &[u8]) -> Result<Matrix> {
    let g = Polynomial::new(field, g.to_vec()).monic();
    if g.is_zero() || !Polynomial::binomial(field, n, a).rem(&g).is_zero() {
        return Err(error!(NotDivisor, "g does not divide x^{n} − a"));
    }
    check_matrix_size(n - g.degree(), n)?;
    Ok(Matrix::from_rows(field, n, g.shifts(n)))
}

fn of_blocks(field: &'static Field, code: &CheckedCode, blocks: &[Vec<Vec<u8>>]) -> Result<Matrix> {
    let cycles = code.cycles().ok_or_else(|| error!(Empty, "blocks need m and a"))?;
    let polynomials = |blocks: &Vec<Vec<u8>>| {
        blocks.iter().map(|block| Polynomial::new(field, block.clone())).collect::<Vec<_>>()
    };
    let generators = blocks.iter().map(polynomials).collect();
    let tail = tail_of(field, code)?;
    Ok(QuasiTwisted { field, cycles, generators, tail }.code()?.matrix().into_owned())
}

fn tail_of(field: &'static Field, code: &CheckedCode) -> Result<Option<Matrix>> {
    let Some(tail) = code.tail else { return Ok(None) };
    let fault = || error!(Invalid, "its tail is no matrix over {field:?}");
    let rows: Vec<Vec<u8>> = serde_json::from_str(tail.get()).map_err(|_| fault())?;
    let Some(width) = rows.first().map(Vec::len) else { return Ok(None) };
    if !rows.iter().all(|row| row.len() == width && row.iter().all(|&c| usize::from(c) < field.q())) {
        return Err(fault());
    }
    Ok(Some(Matrix::from_rows(field, width, rows)))
}

/// The rows that its polynomials give, if it has any.
fn built(field: &'static Field, code: &CheckedCode) -> Result<Option<Matrix>> {
    match (&code.blocks, &code.g) {
        (None, None) => Ok(None),
        (Some(blocks), None) => of_blocks(field, code, blocks).map(Some),
        (None, Some(g)) => {
            of_generator(field, code.n, check_constant(field, code.a.unwrap_or(1))?, g).map(Some)
        }
        (Some(_), Some(_)) => Err(error!(Invalid, "it has both g and blocks")),
    }
}

fn check_dimension(code: &CheckedCode, rank: usize) -> Result<()> {
    let CheckedCode { n, k, .. } = *code;
    if code.is_quantum() && n.checked_sub(2 * rank) != Some(k) {
        return Err(error!(Invalid, "a stabiliser of dimension {rank} gives no [[{n}, {k}]] code"));
    }
    if !code.is_quantum() && rank != k {
        return Err(error!(Invalid, "k is {k}, but its dimension is {rank}"));
    }
    Ok(())
}

/// A generator matrix, unless the parts of the find contradict each other.
pub(super) fn matrix_of(field: &'static Field, code: &CheckedCode) -> Result<Matrix> {
    if code.is_quantum() && !(field.q() == 4 && code.is_hermitian_on_qubits()) {
        return Err(error!(
            Invalid,
            "a quantum code in a list needs q = 4, alphabet 2 and the construction hermitian"
        ));
    }
    let given = code.matrix.as_ref().map(|rows| Matrix::from_rows(field, code.n, rows));
    let matrix = match (built(field, code)?, &given) {
        (Some(matrix), _) => matrix,
        (None, Some(given)) => LinearCode::independent_rows(given),
        (None, None) => return Err(error!(Empty, "it has neither polynomials nor a matrix")),
    };
    if matrix.width() != code.n {
        return Err(error!(Invalid, "n is {}, but its length is {}", code.n, matrix.width()));
    }
    check_dimension(code, matrix.height())?;
    if code.word.is_some() && evidence::word(field, code).is_none() {
        return Err(error!(Invalid, "its word is no list of {} elements, or is zero", code.n));
    }

    // The matrix of an earlier export has these very rows, and needs no elimination.
    let has_other_span = |given: &Matrix| {
        *given != matrix && !LinearCode::of_matrix(given).has_words_of(&LinearCode::of_basis(matrix.clone()))
    };
    if given.as_ref().is_some_and(has_other_span) {
        return Err(error!(Invalid, "its matrix and its polynomials give different codes"));
    }
    Ok(matrix)
}
