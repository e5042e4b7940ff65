//! A constacyclic or quasi-twisted code in the few symbols by which papers give it.
//!
//! A generator stands for the words u·(g f₁, …, g f_ℓ) modulo x^m − a, where g h = x^m − a and deg u < deg h.

use crate::algebra::{Field, Matrix, Polynomial};
use crate::codes::{Cycle, Symmetry};

/// The shorter of g and h.
pub(super) enum Divisor {
    Generator(Polynomial),
    Check(Polynomial),
}

/// The columns after the blocks: the word of u is followed by (u mod p)·T, as in Construction X.
pub(super) struct Tail {
    /// p; or none, if T has a row for each coefficient of u.
    pub modulus: Option<Polynomial>,
    /// T.
    pub rows: Matrix,
}

pub(super) struct Generator {
    pub divisor: Divisor,
    /// f₁, …, f_ℓ.
    pub multipliers: Vec<Polynomial>,
    /// A bound on deg u that is below deg h, where the later shifts add nothing to the earlier generators.
    pub shifts: Option<usize>,
    /// None if it is zero.
    pub tail: Option<Tail>,
}

impl Divisor {
    /// A polynomial that does not divide x^m − a stays as it is.
    pub fn of(g: Polynomial, Cycle { length, constant }: Cycle) -> Self {
        if 2 * g.degree() > length {
            let (h, remainder) = Polynomial::binomial(g.field(), length, constant).div_rem(&g);
            if remainder.is_zero() {
                return Self::Check(h);
            }
        }
        Self::Generator(g)
    }
}

impl Tail {
    /// From the tails of the words of u = 1, x, x², ….
    fn of(rows: Matrix) -> Option<Self> {
        if rows.rows().flatten().all(|&c| c == 0) {
            return None;
        }
        let is_shorter = |p: &Polynomial| p.degree() + 1 < (rows.height() - p.degree()) * rows.width();
        Some(match recurrence(&rows).filter(is_shorter) {
            Some(p) => {
                let first = Matrix::from_rows(rows.field(), rows.width(), rows.rows().take(p.degree()));
                Self { modulus: Some(p), rows: first }
            }
            None => Self { modulus: None, rows },
        })
    }
}

/// The first linear dependency among the rows as a polynomial, if it holds for all their later windows too. It does
/// whenever the words with a zero tail are closed under the shift.
fn recurrence(rows: &Matrix) -> Option<Polynomial> {
    let field = rows.field();
    let mut columns = rows.transposed();
    let pivots = columns.reduce();
    let degree = (0..rows.height()).find(|&j| pivots.get(j) != Some(&j))?;
    let p: Vec<u8> = (0..degree).map(|i| field.neg(columns.row(i)[degree])).chain([1]).collect();

    let holds_from = |start: usize| {
        let mut sum = vec![0; rows.width()];
        (start..).zip(&p).for_each(|(i, &c)| field.add_multiple(&mut sum, c, rows.row(i)));
        sum.iter().all(|&c| c == 0)
    };
    (0..rows.height() - degree).all(holds_from).then(|| Polynomial::new(field, p))
}

/// Divides the multipliers by the first that is a unit modulo h, which then is 1 and need not be written out. The
/// words stay the same, but u·f takes the place of u, and so the tails of 1, x, x², … change.
fn normalise(h: &Polynomial, multipliers: &mut [Polynomial], tails: &mut Matrix) {
    let Some(unit) = multipliers.iter().find(|f| f.gcd(h).is_one()) else { return };
    let inverse = unit.inverse_mod(h);
    for f in multipliers {
        *f = f.mul(&inverse).rem(h);
    }

    let (field, k) = (h.field(), h.degree());
    let (mut u, mut new_basis) = (inverse.to_word(k), Matrix::zero(field, 0, k));
    for _ in 0..k {
        new_basis.push(&u);
        h.shift_remainder(&mut u);
    }
    // The tails are narrow, so the product is quicker by columns.
    let (change, columns) = (new_basis.transposed(), tails.transposed());
    *tails = Matrix::from_rows(field, k, columns.rows().map(|column| change.combine(column))).transposed();
}

/// The generator whose shifts are the first of these rows, and the number of those. None if its blocks are zero.
fn first_generator(
    field: &'static Field,
    rows: &[Vec<u8>],
    symmetry: &Symmetry,
) -> Option<(Generator, usize)> {
    let (cycle, core) = (symmetry.common_cycle()?, symmetry.core());
    let word = &rows.first()?[..core];
    let blocks: Vec<_> =
        word.chunks(cycle.length).map(|block| Polynomial::new(field, block.to_vec())).collect();
    let modulus = Polynomial::binomial(field, cycle.length, cycle.constant);
    let g = blocks.iter().fold(modulus.clone(), |g, block| g.gcd(block));
    let h = modulus.div(&g);

    let shifts = rows.iter().zip(symmetry.shifts(field, word)).take(h.degree());
    let count = shifts.take_while(|(row, shift)| row[..core] == *shift).count();
    if count == 0 {
        return None;
    }
    let mut multipliers: Vec<_> = blocks.iter().map(|block| block.div(&g)).collect();
    let mut tails =
        Matrix::from_rows(field, rows[0].len() - core, rows[..count].iter().map(|row| &row[core..]));
    if count == h.degree() {
        normalise(&h, &mut multipliers, &mut tails);
    }
    let shifts = (count < h.degree()).then_some(count);
    Some((Generator { divisor: Divisor::of(g, cycle), multipliers, shifts, tail: Tail::of(tails) }, count))
}

/// Generators whose words span exactly what the rows do. They are few if the rows list each generator's shifts in
/// turn, as those of a code from blocks do.
pub(super) fn generators(
    field: &'static Field,
    mut rows: &[Vec<u8>],
    symmetry: &Symmetry,
) -> Option<Vec<Generator>> {
    let mut generators = Vec::new();
    while !rows.is_empty() {
        let (generator, count) = first_generator(field, rows, symmetry)?;
        generators.push(generator);
        rows = &rows[count..];
    }
    Some(generators)
}
