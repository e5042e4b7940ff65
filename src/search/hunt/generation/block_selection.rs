//! Selects the best of many choices for one block, given the messages that are light on the other blocks.
//!
//! The choices are the blocks `offset + left − right`, where `left` and `right` run through the spans of a few random
//! blocks. A message's word is linear in the block, so with a table of its words for each span, its weight under a
//! choice is the distance between two entries. A choice's penalty is the sum of the weights that the words lack to
//! beat the record. As in successive halving, the lightest messages come first, and each time their number doubles,
//! only the choices of least penalty go on.

use super::ensemble::{Block, Builder};
use super::light_messages::LightMessages;
use super::parameters::Problem;
use crate::algebra::{Field, Matrix, Random, distance};
use crate::job::Cost;

/// The messages before the first cut.
const FIRST_CUT: usize = 3;
/// A cut aims at this share of what the last aimed at, and at no fewer choices than `FINALISTS`.
const KEPT_SHARE: f64 = 0.3;
const FINALISTS: usize = 6;
/// Between two cuts there are at most this many tests for each choice that the selection began with.
const TESTS_PER_CUT: usize = 5;
/// A cut counts greater penalties as this.
const MAX_PENALTY: usize = 63;
/// The most entries of a table.
const MAX_TABLE: usize = 1024;
/// The cost of a test, and of a row operation; each grows with the vectors of 16 symbols in a block.
const TEST: Cost = Cost::nanoseconds(4.0);
const ROW_OPERATION: Cost = Cost::nanoseconds(14.0);
const VECTOR: Cost = Cost::nanoseconds(1.2);
/// About the tests for each choice, from first to last.
const TESTS: f64 = 12.0;

#[derive(Clone, Copy)]
struct Choice {
    left: u16,
    right: u16,
    penalty: u32,
}

pub(crate) struct Selected {
    /// The last choices with their penalties, best first.
    pub finalists: Vec<(usize, Block)>,
    /// The number of choices in which a light word was seen.
    pub refuted: usize,
    pub cost: Cost,
}

/// The sizes of a selection.
#[derive(Clone, Copy)]
pub(crate) struct BlockSelection {
    problem: Problem,
    /// The dimensions of the two spans.
    left: usize,
    right: usize,
    /// The symbols of a block, padded with zeros to whole vectors.
    width: usize,
}

/// Adds to a word the combination of some others whose coefficients are the digits of an index.
fn add_entry(field: &Field, word: &mut [u8], mut index: usize, directions: &[u8]) {
    for direction in directions.chunks_exact(word.len()) {
        field.add_multiple(word, (index % field.q()) as u8, direction);
        index /= field.q();
    }
}

/// Makes the table of [`add_entry`] for all indices.
fn fill_table(field: &Field, table: &mut Vec<u8>, start: &[u8], directions: &[u8], scratch: &mut Vec<u8>) {
    table.clear();
    table.extend_from_slice(start);
    for direction in directions.chunks_exact(start.len()) {
        // One long row operation is much faster than one for each entry.
        let size = table.len();
        scratch.clear();
        scratch.extend_from_slice(direction);
        while scratch.len() < size {
            scratch.extend_from_within(..scratch.len().min(size - scratch.len()));
        }
        for c in field.units() {
            table.extend_from_within(..size);
            field.add_multiple(&mut table[usize::from(c) * size..], c, scratch);
        }
    }
}

/// Keeps the choices up to the least penalty that leaves `aim` of them, but no more than `most`. Gives the
/// number of those dropped that have a penalty.
fn cut(choices: &mut Vec<Choice>, aim: usize, most: usize) -> usize {
    let level = |choice: &Choice| (choice.penalty as usize).min(MAX_PENALTY);
    let mut counts = [0; MAX_PENALTY + 1];
    for choice in choices.iter() {
        counts[level(choice)] += 1;
    }
    let mut last = 0;
    let mut below = 0;
    while last < MAX_PENALTY && below + counts[last] < aim.min(most) {
        below += counts[last];
        last += 1;
    }

    let mut room = most - below;
    let mut refuted = 0;
    choices.retain(|choice| {
        let is_tied = level(choice) == last && room > 0;
        let is_kept = is_tied || level(choice) < last;
        room -= usize::from(is_tied);
        refuted += usize::from(!is_kept && choice.penalty > 0);
        is_kept
    });
    refuted
}

impl BlockSelection {
    /// The selection that costs about this much, unless the space of the blocks has too low a dimension for that.
    pub fn new(problem: Problem, block_dimension: usize, budget: Cost) -> Self {
        let q = problem.field().q();
        let mut selection =
            Self { problem, left: 0, right: 0, width: problem.parameters.m.next_multiple_of(16) };

        // With most of the orbits of blocks to choose from, a search would take the same one again and again.
        let log_q = (q as f64).ln();
        let shifts = if problem.parameters.order == 1 { problem.parameters.m } else { 1 };
        let log_orbits = block_dimension as f64 * log_q - ((shifts * (q - 1)) as f64).ln();
        let affordable = ((budget / (selection.test_cost() * TESTS)).ln() / log_q).round();
        let dimension = affordable.min(log_orbits / log_q).max(1.0) as usize;
        let most = MAX_TABLE.ilog(q) as usize;
        selection.right = (dimension / 2).min(most);
        selection.left = (dimension - dimension / 2).min(most);
        selection
    }

    fn entries(&self, dimension: usize) -> usize {
        self.problem.field().q().pow(dimension as u32)
    }

    /// The number of choices.
    pub fn size(&self) -> usize {
        self.entries(self.left + self.right)
    }

    fn test_cost(&self) -> Cost {
        TEST + VECTOR * (self.width / 16) as f64
    }

    pub fn run(&self, builder: &Builder, light: &LightMessages, random: &mut Random) -> Selected {
        let (field, Problem { parameters, record, .. }) = (self.problem.field(), self.problem);
        let width = self.width;
        let blocks: Vec<Block> = (0..=self.left + self.right).map(|_| builder.random_block(random)).collect();
        let by_message = builder.matrix(&blocks, width, false);
        let rows = light.messages.rows().map(|message| by_message.combine(message));
        let by_symbol = Matrix::from_rows(field, by_message.width(), rows);

        let mut choices = Vec::with_capacity(self.size());
        for left in 0..self.entries(self.left) as u16 {
            for right in 0..self.entries(self.right) as u16 {
                choices.push(Choice { left, right, penalty: 0 });
            }
        }

        let vectors = (width / 16) as f64;
        let word_cost = (ROW_OPERATION + VECTOR * (vectors * blocks.len() as f64)) * parameters.k as f64;
        let table_cost =
            VECTOR * (2.0 * vectors * (self.entries(self.left) + self.entries(self.right)) as f64);
        let direct_cost = (ROW_OPERATION + VECTOR * vectors) * blocks.len() as f64;

        let mut selected = Selected { finalists: Vec::new(), refuted: 0, cost: Cost::ZERO };
        let mut next_cut = FIRST_CUT;
        let mut aim = self.size() as f64;
        let (mut lefts, mut rights, mut scratch) = (Vec::new(), Vec::new(), Vec::new());
        let zero = vec![0; width];
        for (index, &other_weight) in light.weights.iter().enumerate() {
            if index == next_cut {
                aim *= KEPT_SHARE;
                let most = (self.size() * TESTS_PER_CUT / next_cut).max(FINALISTS);
                selected.refuted += cut(&mut choices, (aim as usize).max(FINALISTS), most);
                next_cut *= 2;
            }

            let words = by_symbol.combine(light.symbols.row(index));
            let (offset, directions) = words.split_at(width);
            let (left_directions, right_directions) = directions.split_at(self.left * width);
            let needed = (record + 1).saturating_sub(other_weight);
            let by_tables = table_cost + self.test_cost() * choices.len() as f64;
            let directly = direct_cost * choices.len() as f64;
            selected.cost += word_cost + by_tables.min(directly);

            if by_tables < directly {
                fill_table(field, &mut lefts, offset, left_directions, &mut scratch);
                fill_table(field, &mut rights, &zero, right_directions, &mut scratch);
                for choice in &mut choices {
                    let left = &lefts[usize::from(choice.left) * width..][..width];
                    let right = &rights[usize::from(choice.right) * width..][..width];
                    choice.penalty += needed.saturating_sub(distance(left, right)) as u32;
                }
            } else {
                for choice in &mut choices {
                    lefts.clear();
                    lefts.extend_from_slice(offset);
                    rights.clone_from(&zero);
                    add_entry(field, &mut lefts, choice.left.into(), left_directions);
                    add_entry(field, &mut rights, choice.right.into(), right_directions);
                    choice.penalty += needed.saturating_sub(distance(&lefts, &rights)) as u32;
                }
            }
        }

        selected.refuted += cut(&mut choices, FINALISTS, FINALISTS * FINALISTS);
        choices.sort_by_cached_key(|choice| choice.penalty);
        for choice in choices {
            selected.refuted += usize::from(choice.penalty > 0);
            selected.finalists.push((choice.penalty as usize, self.block_of(choice, &blocks)));
        }
        selected
    }

    fn block_of(&self, choice: Choice, blocks: &[Block]) -> Block {
        let field = self.problem.field();
        let (left_directions, right_directions) = blocks[1..].split_at(self.left);
        let mut block = blocks[0].clone();
        let mut right = vec![0; block.len()];
        add_entry(field, &mut block, choice.left.into(), &left_directions.concat());
        add_entry(field, &mut right, choice.right.into(), &right_directions.concat());
        field.add_multiple(&mut block, field.neg(1), &right);
        block
    }
}
