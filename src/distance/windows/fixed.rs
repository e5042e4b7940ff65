//! Subcodes that a symmetry fixes. They are small, and often hold words as light as any.

use crate::algebra::integers::divisors;
use crate::algebra::{Matrix, Random};
use crate::codes::LinearCode;
use crate::distance::multipliers;
use crate::job::Cost;

/// The cost of one elimination, for each row that is added and for each entry of that row.
const ROW_OPERATION: Cost = Cost::nanoseconds(12.0);
const ENTRY_OPERATION: Cost = Cost::nanoseconds(1.0 / 14.0);

/// The cost of bringing a generator matrix to systematic form.
pub(super) fn elimination_cost(code: &LinearCode) -> Cost {
    (ROW_OPERATION + ENTRY_OPERATION * code.n() as f64) * (code.k() as f64).powi(2)
}

/// The cost of [`random_subcode`]: an elimination of twice the width, and one to bring the result into form.
pub(crate) fn subcode_cost(code: &LinearCode) -> Cost {
    elimination_cost(code) * 3.0
}

fn pick<T: Copy>(items: &[T], random: &mut Random) -> Option<T> {
    items.get(random.below(items.len())).copied()
}

/// A random proper divisor.
fn proper_divisor(number: usize, random: &mut Random) -> Option<usize> {
    pick(&divisors(number).filter(|&divisor| divisor < number).collect::<Vec<_>>(), random)
}

/// A basis of the words that a random power of a multiplier or of the shift fixes; `None` if the code has
/// no such map.
pub(crate) fn random_subcode(code: &LinearCode, random: &mut Random) -> Option<Matrix> {
    let f = code.field();
    if let Some(ideal) = code.constacyclic()
        && let Some(multiplier) = pick(&multipliers::of(ideal), random)
        && random.below(4) > 0
    {
        let power = multiplier.power(ideal.family(), proper_divisor(multiplier.order(code.n()), random)?);
        return Some(fixed_by(code, |word| power.apply(ideal.family(), word)));
    }

    // The words of a shorter period, up to a factor whose power undoes the constant.
    let symmetry = code.symmetry();
    let cycle = symmetry.common_cycle()?;
    let period = proper_divisor(cycle.length, random)?;
    let undoes = |&factor: &u8| f.mul(f.pow(factor, cycle.length / period), cycle.constant) == 1;
    let factor = pick(&f.units().filter(undoes).collect::<Vec<_>>(), random)?;
    Some(fixed_by(code, |word| {
        let mut image = word.to_vec();
        for (_, block) in symmetry.blocks() {
            let block = &mut image[block];
            block.rotate_right(period);
            f.scale(&mut block[..period], cycle.constant);
            f.scale(block, factor);
        }
        image
    }))
}

/// The kernel of the map minus the identity.
fn fixed_by(code: &LinearCode, map: impl Fn(&[u8]) -> Vec<u8>) -> Matrix {
    let (f, n) = (code.field(), code.n());
    let with_difference = |row: &[u8]| {
        let mut difference = map(row);
        f.add_multiple(&mut difference, f.neg(1), row);
        [&difference, row].concat()
    };
    let both = Matrix::from_rows(f, 2 * n, code.matrix().rows().map(with_difference));
    both.shortened(&(0..n).collect::<Vec<_>>())
}
