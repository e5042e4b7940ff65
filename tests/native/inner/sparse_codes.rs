//! The codes that cluster search is tested on: bicycle codes, graphs, and random checks and stabilisers.

use crate::LinearCode;
use crate::algebra::{Field, Random, SparseEntry, SparseMatrix, weight};
use crate::codes::linear::SparseSpace;

pub fn binary(width: usize, rows: impl IntoIterator<Item = Vec<usize>>) -> SparseMatrix {
    let rows = rows.into_iter().map(|row| row.into_iter().map(|j| (j, 1)));
    SparseMatrix::from_rows(Field::new(2).unwrap(), width, rows)
}

pub fn unit(f: &Field, random: &mut Random) -> u8 {
    f.exp(random.below(f.q()))
}

/// H_X and H_Z of the bicycle code of two polynomials on a torus.
pub fn bicycle(
    f: &'static Field,
    [l, m]: [usize; 2],
    blocks: [Vec<([usize; 2], u8)>; 2],
) -> [SparseMatrix; 2] {
    let size = l * m;
    let block = |which: usize, place: usize, row: usize, is_transposed: bool, sign: u8| {
        let entry = |&([a, b], c): &([usize; 2], u8)| {
            let [a, b] = if is_transposed { [l - a % l, m - b % m] } else { [a, b] };
            (place * size + (row / m + a) % l * m + (row + b) % m, f.mul(c, sign))
        };
        blocks[which].iter().map(entry).collect::<Vec<_>>()
    };
    let hx = (0..size).map(|i| [block(0, 0, i, false, 1), block(1, 1, i, false, 1)].concat());
    let hz = (0..size).map(|i| [block(1, 0, i, true, 1), block(0, 1, i, true, f.neg(1))].concat());
    [SparseMatrix::from_rows(f, 2 * size, hx), SparseMatrix::from_rows(f, 2 * size, hz)]
}

pub fn binary_bicycle(torus: [usize; 2], blocks: [&[[usize; 2]]; 2]) -> [SparseMatrix; 2] {
    bicycle(Field::new(2).unwrap(), torus, blocks.map(|terms| terms.iter().map(|&term| (term, 1)).collect()))
}

/// The [[144, 12, 12]] code for 6, and the [[288, 12, 18]] code for 12.
pub fn gross(height: usize) -> [SparseMatrix; 2] {
    let a = if height == 6 { [[3, 0], [0, 1], [0, 2]] } else { [[3, 0], [0, 2], [0, 7]] };
    binary_bicycle([12, height], [&a, &[[0, 3], [1, 0], [2, 0]]])
}

pub fn random_bicycle(f: &'static Field, most: usize, random: &mut Random) -> [SparseMatrix; 2] {
    let l = 1 + random.below(most.isqrt());
    let torus = [l, most / l - random.below(most / l / 2 + 1)];
    // Coefficients that add up to zero give logical qudits.
    let mut polynomial = || {
        let mut terms: Vec<_> =
            (0..2 + random.below(3)).map(|_| (torus.map(|side| random.below(side)), 1)).collect();
        if f.q() > 2 {
            terms[0].1 = terms[1..].iter().fold(0, |sum, term| f.sub(sum, term.1));
        }
        terms
    };
    bicycle(f, torus, [polynomial(), polynomial()])
}

/// Blocks of circulants, some of them zero. Blocks of size 1 give any sparse matrix, with zero and equal rows and columns.
pub fn random_checks(f: &'static Field, width: usize, random: &mut Random) -> SparseMatrix {
    let size = [1, 1, 2, 3, 5, 7][random.below(6)].min(width);
    let blocks = width / size;
    let mut checks = SparseMatrix::empty(f, size * blocks);
    let heaviest = 2 + random.below(7);
    for _ in 0..blocks / 2 + random.below(blocks / 3 + 2) {
        let term = |random: &mut Random| (random.below(blocks), random.below(size), unit(f, random));
        let terms: Vec<_> = (0..heaviest - random.below(2)).map(|_| term(random)).collect();
        for shift in 0..size {
            checks.push(terms.iter().map(|&(block, j, c)| (block * size + (j + shift) % size, c)).collect());
        }
    }
    checks
}

/// A graph's incidence matrix with scaled rows and columns, and with loops and loose ends. Now and then a gain spoils it.
pub fn random_graph(f: &'static Field, edges: usize, random: &mut Random) -> SparseMatrix {
    let vertices = edges * 2 / 3 + 1;
    let factors: Vec<u8> = (0..vertices).map(|_| unit(f, random)).collect();
    let is_spoilt = random.below(5) == 0;
    let mut edge = |_| {
        let c = unit(f, random);
        let symbols = [c, if is_spoilt { unit(f, random) } else { f.neg(c) }];
        let ends = symbols.into_iter().take(2 - usize::from(random.below(8) == 0));
        ends.map(|c| (random.below(vertices), c)).map(|(i, c)| (i, f.mul(c, factors[i]))).collect::<Vec<_>>()
    };
    SparseMatrix::from_rows(f, vertices, (0..edges).map(&mut edge)).transposed()
}

pub fn all_words(code: &LinearCode) -> Vec<Vec<u8>> {
    let (f, mut words) = (code.field(), vec![vec![0; code.n()]]);
    for row in code.matrix().rows() {
        for (i, c) in (0..words.len()).flat_map(|i| f.units().map(move |c| (i, c))).collect::<Vec<_>>() {
            words.push(words[i].clone());
            f.add_multiple(words.last_mut().unwrap(), c, row);
        }
    }
    words.split_off(1)
}

/// Some of the lightest words of the kernel, and some others: so the excluded words are often the lightest.
pub fn degenerate_subcode(checks: &SparseMatrix, random: &mut Random) -> SparseMatrix {
    let code = LinearCode::from(SparseSpace::kernel_of(checks.clone()));
    let mut words = all_words(&code);
    words.sort_by_key(|word| weight(word));
    let reach = [2, 8, 40, 1 << 20][random.below(4)].min(words.len());
    let rows =
        (0..random.below(code.k().max(1))).map(|_| SparseMatrix::entries_of(&words[random.below(reach)]));
    SparseMatrix::from_rows(checks.field(), checks.width(), rows.collect::<Vec<_>>())
}

/// Sparse rows (X | Z) that commute: each is drawn until it commutes with the shifts of itself and of those before it.
pub fn random_stabiliser(f: &'static Field, n: usize, random: &mut Random) -> SparseMatrix {
    let step = [1, 2, n, n][random.below(4)];
    let mut rows = SparseMatrix::empty(f, 2 * n);
    for _ in 0..400 {
        let terms: Vec<_> =
            (0..2 + random.below(7)).map(|_| (random.below(2 * n), unit(f, random))).collect();
        let mut more = rows.clone();
        for shift in (0..n).step_by(step) {
            more.push(terms.iter().map(|&(j, c)| (j / n * n + (j + shift) % n, c)).collect());
        }
        let commute = more.times(&more.symplectic_checks().transposed()).weight() == 0;
        let rank = |rows: &SparseMatrix| rows.to_dense().rank();
        if commute && rank(&more) > rank(&rows) && rank(&more) < n + random.below(2) {
            rows = more;
        }
    }
    rows
}

/// The rows (X | Z) of a CSS code, with other axes for each qudit.
pub fn deformed([hx, hz]: &[SparseMatrix; 2], random: &mut Random) -> SparseMatrix {
    let (f, n) = (hx.field(), hx.width());
    let mut axes = |_| {
        let (a, b, c) = (unit(f, random), random.below(f.q()) as u8, random.below(f.q()) as u8);
        let [u, v] = [[a, b], [c, f.div(f.add(1, f.mul(b, c)), a)]];
        if random.below(2) == 0 { [u, v] } else { [v, u.map(|c| f.neg(c))] }
    };
    let axes: Vec<_> = (0..n).map(&mut axes).collect();
    let image = |t: usize, row: &[SparseEntry]| {
        let halves = |&(j, c): &SparseEntry| [0, 1].map(|half| (half * n + j, f.mul(c, axes[j][t][half])));
        row.iter().flat_map(halves).collect::<Vec<_>>()
    };
    SparseMatrix::from_rows(
        f,
        2 * n,
        hx.rows().map(|row| image(0, row)).chain(hz.rows().map(|row| image(1, row))),
    )
}
