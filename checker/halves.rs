//! Lists the words of a code that have, for every t, at most tw/N non-zero symbols in their first t columns.
//!
//! A *window* is the first columns, enough of them to hold the k pivots. A word is known by its symbols there,
//! and at most |window|·w/N of those are non-zero. Their number is its *level*.
//!
//! Take the parity checks of `Basis::checks`, and the syndrome of the part of a codeword in the window. If the
//! window has k + r columns, then the first r symbols of that syndrome are 0, and the others are the rest of the
//! codeword, negated. So cut the part in two, as *head* − *ending*, where the ending has the last few non-zero
//! symbols. The syndromes of the two halves agree in their first r symbols, and differ exactly where the rest
//! of the word is non-zero. We put all endings in a table by those symbols, and look up each head (as Stern and
//! Dumer do in decoding).

use crate::Word;
use crate::basis::Basis;
use crate::field::Field;
use std::ops::Range;

/// The w and N above, with 0 < w ≤ N.
#[derive(Clone, Copy)]
pub struct Bound {
    pub weight: usize,
    pub length: usize,
}

impl Bound {
    /// The most non-zero symbols in the first t columns.
    pub fn within(self, t: usize) -> usize {
        t * self.weight / self.length
    }

    /// For each of the first `level` non-zero symbols, the earliest position that it can have, counted from 0.
    pub fn earliest(self, level: usize) -> Vec<usize> {
        (1..=level).map(|i| (i * self.length).div_ceil(self.weight) - 1).collect()
    }
}

/// How to cut the words of one level. It decides only the time and the memory.
#[derive(Clone, Copy)]
pub struct Split {
    /// The number of non-zero symbols in an ending, below the level.
    pub ending: usize,
    /// The table goes by this many symbols of the syndrome, at most r.
    pub keyed: usize,
}

/// A position in the window, and the non-zero symbol there.
type Term = (u32, u8);

/// Bit i of word b is bit b of symbol i, for some fixed order of 64 symbols, and b < 3. Where two sketches
/// differ, so do the symbols.
fn sketch(symbols: &[u8]) -> [u64; 3] {
    const LOWEST_BITS: u64 = 0x0101_0101_0101_0101;
    let eights = symbols[..64].as_chunks().0.iter().map(|&bytes| u64::from_le_bytes(bytes));
    [0, 1, 2].map(|b| {
        eights.clone().enumerate().fold(0, |bits, (i, eight)| bits | (eight >> b & LOWEST_BITS) << i)
    })
}

/// Sketches lie side by side in groups of this many, so that the compiler compares a group at once.
const GROUP: usize = 16;

/// The endings, sorted by their `slot`.
struct Table {
    /// Where the endings of each slot begin.
    starts: Vec<u32>,
    terms: Vec<Term>,
    sketches: Vec<[[u64; GROUP]; 3]>,
}

impl Table {
    /// Offers each ending in a range whose sketch differs from a given one in at most `allowed` symbols.
    fn find_near(
        &self,
        range: Range<usize>,
        [a, b, c]: [u64; 3],
        allowed: u64,
        mut visit: impl FnMut(usize) -> Option<Word>,
    ) -> Option<Word> {
        (range.start / GROUP..range.end.div_ceil(GROUP)).find_map(|group| {
            let [x, y, z] = &self.sketches[group];
            let is_near =
                |i: usize| u64::from(((x[i] ^ a) | (y[i] ^ b) | (z[i] ^ c)).count_ones()) <= allowed;
            if !(0..GROUP).fold(false, |any, i| any | is_near(i)) {
                return None;
            }
            let near = (0..GROUP).filter(|&i| is_near(i)).map(|i| group * GROUP + i);
            near.filter(|index| range.contains(index)).find_map(&mut visit)
        })
    }
}

pub struct Window<'a> {
    field: &'a Field,
    basis: Basis,
    bound: Bound,
    length: usize,
    /// For each position and symbol, the syndrome. Zeros pad it, so that a sketch can follow any key.
    syndromes: Vec<Vec<Word>>,
}

impl<'a> Window<'a> {
    /// The least length of a window.
    pub fn shortest(basis: &Basis) -> usize {
        basis.columns.iter().rposition(|column| basis.pivots.contains(column)).map_or(0, |last| last + 1)
    }

    pub fn new(field: &'a Field, basis: Basis, bound: Bound, length: usize) -> Window<'a> {
        assert!(length >= Window::shortest(&basis));
        let checks = basis.checks(field);
        let width = checks.len().max(length - basis.rows.len() + 64).next_multiple_of(32);
        let multiples = |&column: &usize| {
            let syndrome: Word = (0..width).map(|i| checks.get(i).map_or(0, |check| check[column])).collect();
            (0..field.q).map(|c| field.scaled(c as u8, &syndrome)).collect()
        };
        let syndromes = basis.columns[..length].iter().map(multiples).collect();
        Window { field, basis, bound, length, syndromes }
    }

    /// Offers a multiple of each of the words, and some other light words, until the visit gives a result.
    pub fn find(&self, splits: &[Split], visit: &mut dyn FnMut(Word) -> Option<Word>) -> Option<Word> {
        (1..=self.bound.within(self.length)).find_map(|level| self.find_on(level, splits[level - 1], visit))
    }

    fn find_on(
        &self,
        level: usize,
        split: Split,
        visit: &mut dyn FnMut(Word) -> Option<Word>,
    ) -> Option<Word> {
        let (field, k) = (self.field, self.basis.rows.len());
        let r = self.length - k;
        assert!(split.ending < level && split.keyed <= r);
        let earliest = self.bound.earliest(level);
        let (of_head, of_ending) = earliest.split_at(level - split.ending);
        let table = self.table(of_ending, split.keyed);

        // A sketch sees no column after this many, so the bound limits how much two sketches may differ.
        let seen = (k + split.keyed + 64).clamp(self.length, self.bound.length);
        let allowed = (self.bound.within(seen) - level) as u64;

        let mut other = self.zero();
        let mut look_up = |head: &[Term], syndrome: &[u8]| {
            let start = |first: usize| table.starts[self.slot(&syndrome[..split.keyed], first)] as usize;
            let after_head = start(head[head.len() - 1].0 as usize + 1)..start(self.length + 1);
            table.find_near(after_head, sketch(&syndrome[split.keyed..]), allowed, |index| {
                let ending = &table.terms[index * split.ending..][..split.ending];
                other.fill(0);
                ending.iter().for_each(|&term| field.add(&mut other, self.syndrome(term)));
                let rest = syndrome.iter().zip(&other).map(|(x, y)| u32::from(x != y)).sum::<u32>() as usize;
                let is_light = level + rest <= self.bound.weight && syndrome[..r] == other[..r];
                if is_light { visit(self.codeword(head, ending)) } else { None }
            })
        };

        // Up to a scalar, a head starts with 1. It leaves room for the ending.
        let end = self.length - split.ending;
        (of_head[0]..end).map(|position| (position as u32, 1)).find_map(|first| {
            self.extend(&mut vec![first], self.syndrome(first), &of_head[1..], end, &mut look_up)
        })
    }

    /// Orders the endings by their key, and then by their first position, which is `length` for the empty one.
    fn slot(&self, key: &[u8], first: usize) -> usize {
        key.iter().fold(0, |number, &c| number * self.field.q + usize::from(c)) * (self.length + 1) + first
    }

    /// A counting sort: one pass counts the endings of each slot, and a second puts them there.
    fn table(&self, earliest: &[usize], keyed: usize) -> Table {
        let slot = |ending: &[Term], syndrome: &[u8]| {
            self.slot(&syndrome[..keyed], ending.first().map_or(self.length, |term| term.0 as usize))
        };

        let mut starts = vec![0; self.field.q.pow(keyed as u32) * (self.length + 1) + 1];
        self.extend(&mut vec![], &self.zero(), earliest, self.length, &mut |ending, syndrome| {
            starts[slot(ending, syndrome)] += 1;
            None
        });
        (1..starts.len()).for_each(|slot| starts[slot] += starts[slot - 1]);

        // Each slot is filled from its end, which so moves to its start.
        let (count, size) = (starts[starts.len() - 1] as usize, earliest.len());
        let mut terms = vec![(0, 0); count * size];
        let mut sketches = vec![[[0; GROUP]; 3]; count.div_ceil(GROUP)];
        self.extend(&mut vec![], &self.zero(), earliest, self.length, &mut |ending, syndrome| {
            let start = &mut starts[slot(ending, syndrome)];
            *start -= 1;
            let index = *start as usize;
            terms[index * size..][..size].copy_from_slice(ending);
            for (bits, group) in sketch(&syndrome[keyed..]).into_iter().zip(&mut sketches[index / GROUP]) {
                group[index % GROUP] = bits;
            }
            None
        });
        Table { starts, terms, sketches }
    }

    /// Offers each way to go on from some terms and their syndrome, with one more term for each entry of
    /// `earliest`, at increasing positions before `end`.
    fn extend(
        &self,
        terms: &mut Vec<Term>,
        syndrome: &[u8],
        earliest: &[usize],
        end: usize,
        visit: &mut impl FnMut(&[Term], &[u8]) -> Option<Word>,
    ) -> Option<Word> {
        let Some((&from, later)) = earliest.split_first() else { return visit(terms, syndrome) };
        let from = terms.last().map_or(from, |last| from.max(last.0 as usize + 1));
        let mut sum = syndrome.to_vec();
        (from..end - later.len()).find_map(|position| {
            (1..self.field.q).map(|c| (position as u32, c as u8)).find_map(|term| {
                sum.copy_from_slice(syndrome);
                self.field.add(&mut sum, self.syndrome(term));
                terms.push(term);
                let found = self.extend(terms, &sum, later, end, visit);
                terms.pop();
                found
            })
        })
    }

    fn syndrome(&self, (position, c): Term) -> &[u8] {
        &self.syndromes[position as usize][usize::from(c)]
    }

    fn zero(&self) -> Word {
        self.syndrome((0, 0)).to_vec()
    }

    /// The codeword that is head − ending in the window.
    fn codeword(&self, head: &[Term], ending: &[Term]) -> Word {
        let negated = ending.iter().map(|&(position, c)| (position, self.field.minus(c)));
        let mut part = vec![0; self.bound.length];
        for (position, c) in head.iter().copied().chain(negated) {
            part[self.basis.columns[position as usize]] = c;
        }
        self.basis.complete(self.field, &part)
    }
}
