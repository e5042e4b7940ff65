//! Colours the coordinates so that every equivalence that respects some choices keeps the colours.
//!
//! A colour is a hash of invariant data. Two things that collide are merely not told apart, so a
//! collision can cost time but never gives a wrong verdict.

use super::light_words::LightWords;
use crate::algebra::{Matrix, mix};
use crate::code::Code;
use crate::cost::Cost;
use crate::sorting::sort_by_number;

/// A light word of the code or the dual, by its support or its zeros, whichever is smaller.
struct Block {
    tag: u64,
    is_dual: bool,
    places: Vec<u16>,
    word: Vec<u8>,
}

/// A code with its light words.
pub(super) struct Structure {
    /// (I | R).
    pub generator: Matrix,
    blocks: Vec<Block>,
    /// The estimated time of one round of refinement.
    pub round_cost: Cost,
}

/// A colouring, with the linear algebra of the coordinates that have a colour of their own.
#[derive(Clone)]
pub(super) struct Node {
    pub colours: Vec<u64>,
    /// The coordinates, sorted by colour.
    pub order: Vec<usize>,
    /// The generator matrix with a pivot on each fixed coordinate that is independent of those
    /// before it. Rows that fixed dependent columns link are scaled alike and share a label.
    reduced: Matrix,
    links: Vec<usize>,
    is_fixed: Vec<bool>,
}

fn join(a: u64, b: u64) -> u64 {
    mix(a.rotate_left(23) ^ b)
}

fn sum(terms: impl Iterator<Item = u64>) -> u64 {
    terms.fold(0, u64::wrapping_add)
}

fn add(total: &mut u64, term: u64) {
    *total = total.wrapping_add(term);
}

impl Node {
    /// The coordinates of each colour.
    pub fn cells(&self) -> impl Iterator<Item = &[usize]> {
        self.order.chunk_by(|&i, &j| self.colours[i] == self.colours[j])
    }

    /// A hash that is equal for nodes that an equivalence relates.
    pub fn trace(&self) -> u64 {
        sum(self.colours.iter().map(|&colour| mix(colour)))
    }

    /// Mixes news into the colours, and says whether that split a cell.
    fn learn(&mut self, news: &[u64]) -> bool {
        let before = self.cells().count();
        self.colours.iter_mut().zip(news).for_each(|(colour, &new)| *colour = join(*colour, new));
        sort_by_number(&mut self.order, |&i| self.colours[i]);
        self.cells().count() > before
    }

    /// Takes a coordinate into the frame: as a pivot, or to tie the scalars of the rows it meets.
    fn fix(&mut self, column: usize) {
        let (f, rank) = (self.reduced.field(), self.links.len());
        self.is_fixed[column] = true;
        if self.reduced.try_pivot(rank, column) {
            self.links.push(rank);
            return;
        }
        let entries = self.reduced.column(column);
        let Some(first) = entries.iter().position(|&c| c != 0) else { return };
        let link = self.links[first];
        for (row, &entry) in entries.iter().enumerate().take(rank).filter(|(_, entry)| **entry != 0) {
            let other = self.links[row];
            for linked in (0..rank).filter(|_| other != link) {
                if self.links[linked] == other {
                    f.scale(self.reduced.row_mut(linked), f.div(entries[first], entry));
                    self.links[linked] = link;
                }
            }
        }
    }

    /// For a column in the span of the frame, its coordinates there; for any other, the colours of
    /// the columns that are proportional to it modulo that span.
    fn linear_news(&mut self) -> Vec<u64> {
        let singles: Vec<usize> = self
            .cells()
            .filter(|cell| cell.len() == 1 && !self.is_fixed[cell[0]])
            .map(|cell| cell[0])
            .collect();
        singles.into_iter().for_each(|column| self.fix(column));
        let (f, rank) = (self.reduced.field(), self.links.len());
        let mut news = vec![0; self.colours.len()];
        let mut outside = Vec::new();
        for (j, new) in news.iter_mut().enumerate() {
            let mut column = self.reduced.column(j);
            let (inside, beyond) = column.split_at_mut(rank);
            if beyond.iter().any(|&c| c != 0) {
                f.normalise(beyond);
                outside.push((beyond.to_vec(), j));
                continue;
            }
            let mut leads = vec![0; rank];
            for (row, &c) in inside.iter().enumerate().filter(|(_, c)| **c != 0) {
                let lead = &mut leads[self.links[row]];
                *lead = if *lead == 0 { c } else { *lead };
                add(new, mix((row as u64) << 8 | u64::from(f.div(c, *lead))));
            }
        }
        outside.sort_unstable();
        for class in outside.chunk_by(|a, b| a.0 == b.0) {
            let colour = sum(class.iter().map(|member| mix(self.colours[member.1])));
            class.iter().for_each(|member| news[member.1] = colour);
        }
        news
    }
}

impl Structure {
    pub fn new(code: &Code, sides: [LightWords; 2]) -> Self {
        let n = code.n();
        let mut blocks = Vec::new();
        for (side, light) in sides.into_iter().enumerate() {
            for (weight, words) in light.layers {
                let places = |word: &[u8]| {
                    (0..n).filter(|&j| (word[j] != 0) == (2 * weight <= n)).map(|j| j as u16).collect()
                };
                blocks.extend(words.into_iter().map(|word| Block {
                    tag: mix((2 * weight + side) as u64),
                    is_dual: side == 1,
                    places: places(&word),
                    word,
                }));
            }
        }
        let per_place = if code.field().q() > 2 { 3.0 } else { 1.0 };
        let nanoseconds = blocks.iter().map(|block| 8.0 + per_place * block.places.len() as f64).sum::<f64>()
            + (n * (150 + 4 * code.k())) as f64;
        let round_cost = Cost::nanoseconds(nanoseconds);
        Self { generator: code.matrix().reduced(), blocks, round_cost }
    }

    /// The colouring before any choice. The shift makes all coordinates alike.
    pub fn root(&self) -> Node {
        let n = self.generator.width();
        Node {
            colours: vec![0; n],
            order: (0..n).collect(),
            reduced: self.generator.clone(),
            links: Vec::new(),
            is_fixed: vec![false; n],
        }
    }

    /// Gives a coordinate a colour of its own and refines until no cell splits. Also returns the
    /// number of rounds.
    pub fn choose(&self, parent: &Node, point: usize) -> (Node, usize) {
        let (mut node, n) = (parent.clone(), parent.colours.len());
        node.learn(&(0..n).map(|j| u64::from(j == point)).collect::<Vec<_>>());
        for rounds in 1.. {
            let linear = node.linear_news();
            let split = node.learn(&linear);
            if node.cells().count() == n || !(node.learn(&self.word_news(&node.colours, point)) | split) {
                return (node, rounds);
            }
        }
        unreachable!("cells cannot split for ever")
    }

    /// For each coordinate, the colours of its words, where a word's colour is those of its
    /// coordinates.
    fn word_news(&self, colours: &[u64], anchor: usize) -> Vec<u64> {
        let colour =
            |block: &Block| join(block.tag, sum(block.places.iter().map(|&j| colours[usize::from(j)])));
        let mut word_colours: Vec<u64> = self.blocks.iter().map(colour).collect();
        let mut news = vec![0; colours.len()];
        if self.generator.field().q() > 2 {
            self.add_values(colours, anchor, &mut word_colours, &mut news);
        }
        for (block, &colour) in self.blocks.iter().zip(&word_colours) {
            block.places.iter().for_each(|&j| add(&mut news[usize::from(j)], colour));
        }
        news
    }

    /// Adds what the symbols say. Scale the words through the anchor to have a 1 there: which of
    /// them agree at a coordinate, or differ by the factor A, does not depend on any scalars.
    fn add_values(&self, colours: &[u64], anchor: usize, word_colours: &mut [u64], news: &mut [u64]) {
        let (f, q) = (self.generator.field(), self.generator.field().q());
        let through = || self.blocks.iter().enumerate().filter(|(_, block)| block.word[anchor] != 0);
        // The words of the dual scale inversely, so each side has its own half of the classes.
        let classes_of = |block: &'_ Block, visit: &mut dyn FnMut(usize)| {
            let scale = f.inv(block.word[anchor]);
            let side = usize::from(block.is_dual) * colours.len();
            for (j, &c) in block.word.iter().enumerate().filter(|(_, c)| **c != 0) {
                visit((side + j) * q + usize::from(f.mul(scale, c)));
            }
        };
        let mut members = vec![0; 2 * colours.len() * q];
        through()
            .for_each(|(i, block)| classes_of(block, &mut |class| add(&mut members[class], word_colours[i])));
        let mut classes = vec![0; members.len()];
        for (class, &own) in members.iter().enumerate().filter(|(_, own)| **own != 0) {
            let (j, value) = (class / q % colours.len(), (class % q) as u8);
            let next = members[class - class % q + usize::from(f.mul(value, f.generator()))];
            classes[class] = join(join(own, next), colours[j]);
            add(&mut news[j], classes[class]);
        }
        for (i, block) in through() {
            classes_of(block, &mut |class| add(&mut word_colours[i], classes[class]));
            word_colours[i] = mix(word_colours[i]);
        }
    }
}
