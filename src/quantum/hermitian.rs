//! The Hermitian construction, and Construction X of Lisoněk and Singh for a code that just misses it.

use super::sector::Sector;
use crate::algebra::{Conjugation, Matrix};
use crate::codes::{Code, LinearCode, Systematic};
use crate::distance::{Distance, Options};
use crate::error::{Result, error};
use crate::job::Cost;
use crate::limits::{MAX_N, check_matrix_size};

/// The time for each of the two distances in the bound of Construction X.
const BOUND_COST: Cost = Cost::milliseconds(15.0);

/// The larger and the smaller of a code and its Hermitian dual. On a tie the code counts as the larger.
fn with_dual(code: &LinearCode) -> Result<Sector> {
    let dual = code.hermitian_dual()?;
    let (normaliser, stabiliser) =
        if dual.k() <= code.k() { (code.clone(), dual) } else { (dual, code.clone()) };
    Ok(Sector { normaliser, stabiliser })
}

/// The number of dimensions that the hull lacks to be the smaller of a code and its dual.
fn shortfall(code: &LinearCode) -> usize {
    code.k().min(code.n() - code.k()) - code.hermitian_hull().unwrap_or(0)
}

pub(super) fn plain(code: &LinearCode) -> Result<Sector> {
    Conjugation::of(code.field())?;
    match shortfall(code) {
        0 => with_dual(code),
        lacking => {
            let needed = code.k().min(code.n() - code.k());
            Err(error!(
                Invalid,
                "this code neither contains its Hermitian dual nor lies in it: their intersection has dimension {}, not \
                 {needed}; Construction X makes up for that with {lacking} more coordinate{}",
                needed - lacking,
                if lacking == 1 { "" } else { "s" }
            ))
        }
    }
}

/// A basis of the same span whose rows are orthogonal to each other. Those that are orthogonal to themselves too
/// span the hull.
fn orthogonal_basis(conjugation: Conjugation, rows: &Matrix) -> Vec<Vec<u8>> {
    let f = rows.field();
    let mut left = rows.to_rows();
    let mut basis = Vec::new();
    while let Some(mut row) = left.pop() {
        // A row of norm zero outside the hull has a partner, and some combination of the two has another norm.
        let mut conjugate = conjugation.of_word(&row);
        if f.dot(&row, &conjugate) == 0
            && let Some(partner) = left.iter().find(|other| f.dot(other, &conjugate) != 0)
        {
            let combined = |c: u8| {
                let mut sum = row.clone();
                f.add_multiple(&mut sum, c, partner);
                sum
            };
            row = f.units().map(combined).find(|sum| conjugation.product(sum, sum) != 0).unwrap_or_default();
            conjugate = conjugation.of_word(&row);
        }

        let norm = f.dot(&row, &conjugate);
        if norm != 0 {
            for other in &mut left {
                let share = f.div(f.dot(other, &conjugate), norm);
                f.add_multiple(other, f.neg(share), &row);
            }
        }
        basis.push(row);
    }
    basis
}

/// A basis of the span of some rows, in which each row outside the hull has a coordinate of its own, with a symbol that
/// cancels its norm.
fn self_orthogonal_extension(rows: &Matrix) -> Result<Matrix> {
    let (f, conjugation) = (rows.field(), Conjugation::of(rows.field())?);
    let cancelling =
        |row: &Vec<u8>| f.units().find(|&c| conjugation.norm(c) == f.neg(conjugation.product(row, row)));
    let basis = orthogonal_basis(conjugation, rows);
    let length = rows.width() + basis.iter().filter_map(cancelling).count();

    let mut extension = Matrix::zero(f, 0, length);
    let mut next = rows.width();
    for mut row in basis {
        let symbol = cancelling(&row);
        row.resize(length, 0);
        if let Some(symbol) = symbol {
            row[next] = symbol;
            next += 1;
        }
        extension.push(&row);
    }
    Ok(extension)
}

/// The symbols that Construction X appends to each of some independent rows.
pub(crate) fn tail_of_construction_x(rows: &Matrix) -> Result<Matrix> {
    let extension = self_orthogonal_extension(rows)?;
    let form = Systematic::of_matrix(&extension, &(0..extension.width()).collect::<Vec<_>>());
    let extra = extension.width() - rows.width();
    let tail = |row: &[u8]| form.completed(&[row, &vec![0; extra]].concat()).split_off(rows.width());
    Ok(Matrix::from_rows(rows.field(), extra, rows.rows().map(tail)))
}

pub(super) fn extended(code: &LinearCode) -> Result<Sector> {
    Conjugation::of(code.field())?;
    let extra = shortfall(code);
    let smaller = match with_dual(code)? {
        sector if extra == 0 => return Ok(sector),
        sector => sector.stabiliser,
    };
    let length = code.n() + extra;
    if length > MAX_N {
        return Err(error!(Limit, "with {extra} more coordinates the code is past the limit of {MAX_N}"));
    }
    check_matrix_size(length - smaller.k(), length)?;

    // The new coordinates are a tail, so the stabiliser keeps the shift.
    let stabiliser =
        LinearCode::with_symmetry(self_orthogonal_extension(&smaller.matrix())?, smaller.symmetry());
    Ok(Sector { normaliser: stabiliser.hermitian_dual()?, stabiliser })
}

/// The bound of Construction X with its argument, for a constacyclic code that gains coordinates. An undetected error
/// is a word of the code, or else a word of the code plus its dual with a non-zero tail.
pub(super) fn bound_of_extension(code: &LinearCode) -> Result<Option<(usize, String)>> {
    let Sector { normaliser, stabiliser } = with_dual(code)?;
    let ideals = normaliser.constacyclic().zip(stabiliser.constacyclic());
    let Some((larger, smaller)) = ideals.filter(|(larger, smaller)| larger.family() == smaller.family())
    else {
        return Ok(None);
    };
    let lower_bound = |code: &Code| {
        let mut job = Distance::of_code(code, Options::default())?;
        job.run_within(BOUND_COST).map(|()| job.lower())
    };
    let own = lower_bound(larger)?;
    let of_sum = lower_bound(&Code::from_generator(larger.family(), larger.g().gcd(smaller.g()))?)?;
    let argument = format!(
        "Construction X: a word with a zero tail weighs at least {own}, as in the code, and any other at least \
         {of_sum} + 1, as in the sum of the code and its dual"
    );
    Ok(Some((own.min(of_sum + 1), argument)))
}
