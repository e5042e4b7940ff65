//! Lists all the search spaces of a hunt, and shares them out among shards.

use super::space::{CellEstimates, SearchSpace, cosets_of, frobenius_order};
use crate::algebra::integers::p_part;
use crate::algebra::mix;
use crate::codes::{Requirement, constant_classes};
use crate::equivalence::classes::divisors_by_degree;
use crate::error::Result;
use crate::search::Entry;
use crate::search::hunt::generation::parameters::{Parameters, Problem, divisible_form, longest_tail};
use crate::search::hunt::generation::ring::multipliers_of;
use crate::search::hunt::generation::tails::AuxiliaryCodes;
use crate::search::hunt::objective::Objective;
use crate::search::hunt::settings::Settings;
use std::collections::BTreeSet;

/// The shortest block, where there are several.
const LEAST_BLOCK: usize = 3;
/// With fewer cells than this for each shard, all shards search all of them, with seeds of their own.
const LEAST_CELLS_OF_SHARD: usize = 8;

/// What the blocks modulo one x^m − a can make.
pub(crate) struct Modulus {
    m: usize,
    a: u8,
    pub frobenius_order: usize,
    /// The orders of its multipliers.
    orders: BTreeSet<usize>,
    /// For each number of columns, the dimension and the distance of each piece that could fill them.
    pub tails: Vec<Vec<(usize, usize)>>,
    /// For each number of generators from 1, the number of ways to each dimension.
    ways: Vec<Vec<f64>>,
}

impl Modulus {
    pub fn new(objective: Objective, m: usize, a: u8, longest: usize) -> Result<Self> {
        let (field, auxiliary) = (objective.field, AuxiliaryCodes::new(objective)?);
        let (cosets, repeats) = (cosets_of(field, m, a), p_part(m, field.p()));
        let degrees: BTreeSet<usize> = cosets.iter().map(<[usize]>::len).collect();
        let pieces = |columns: usize| -> Vec<(usize, usize)> {
            if objective.is_quantum() {
                return Vec::from_iter(
                    (repeats == 1 && degrees.first() <= Some(&columns)).then_some((columns, 1)),
                );
            }
            degrees.iter().filter_map(|&degree| Some((degree, auxiliary.best(columns, degree)?.1))).collect()
        };
        let most = Parameters::plain(longest, 0, m, a).most_generators();
        Ok(Self {
            m,
            a,
            frobenius_order: frobenius_order(&cosets),
            orders: multipliers_of(&cosets, m).into_iter().map(|(_, order)| order).collect(),
            tails: (0..=longest_tail(objective)).map(pieces).collect(),
            ways: (1..=most)
                .map(|generators| divisors_by_degree(&cosets, generators * repeats, longest))
                .collect(),
        })
    }

    /// Whether any code of a problem can be made.
    fn fits(&self, problem: Problem) -> bool {
        let Problem { parameters, .. } = problem;
        let (blocks, tail, dimension) = (parameters.blocks(), parameters.tail(), problem.drawn_dimension());
        (blocks == 1 || (blocks > 1 && self.m >= LEAST_BLOCK))
            && (tail == 0 || self.tails.get(tail).is_some_and(|pieces| !pieces.is_empty()))
            && dimension < parameters.n - tail
            && self.ways[parameters.most_generators() - 1][dimension] > 0.0
    }

    /// The choices of symmetry and of weights beside a plain one, that among them.
    fn variants(&self, objective: Objective, plain: Parameters) -> impl Iterator<Item = Parameters> {
        let has_blocks = plain.blocks() > 1;
        let is_free = !objective.is_quantum() && objective.properties.is_empty();
        let may_be_divisible = has_blocks
            && is_free
            && divisible_form(objective.field.q())
                .is_some_and(|(twist, _)| objective.field.pow(self.a, twist + 1) == 1)
            && 2 * plain.k <= plain.n - plain.tail();
        let orders = self.orders.iter().take(if has_blocks { usize::MAX } else { 1 });
        orders.flat_map(move |&order| {
            let choices = [false, true].into_iter().take(1 + usize::from(may_be_divisible));
            choices.map(move |is_divisible| Parameters { order, is_divisible, ..plain })
        })
    }
}

/// The index of the shard that a cell belongs to.
pub(crate) fn owner((n, k): (usize, usize), count: usize) -> usize {
    (mix((n << 16 | k) as u64) % count as u64) as usize
}

/// Gives a visitor each space that the settings ask for, as it is before any work. `record` gives the distance to beat in
/// a cell, or nothing if the cell is to be left out.
pub(crate) fn for_each_space(
    settings: &Settings,
    record: impl Fn(Entry) -> Option<usize>,
    mut visit: impl FnMut(SearchSpace),
) -> Result<()> {
    let (objective, longest) = (settings.objective(), settings.longest());
    let mut moduli = Vec::new();
    for m in 2..=longest {
        for a in
            constant_classes(settings.field, m).iter().filter_map(|class| objective.constant_among(class))
        {
            moduli.push(Modulus::new(objective, m, a, longest)?);
        }
    }

    let is_asked = |row: &&Entry| {
        settings.has_cell(row.n, row.k)
            && objective.linear_dimension(row.n, row.k).is_some()
            && settings.may_beat(**row, settings.to_beat(**row))
    };
    let cells: Vec<Entry> = settings.table.rows.iter().filter(is_asked).copied().collect();
    let are_few = settings.shard.is_some_and(|shard| cells.len() < shard.count() * LEAST_CELLS_OF_SHARD);
    let quasi_twisted = settings.quasi_twisted && !objective.properties.has(Requirement::TwoWeight);

    for entry in cells {
        let Some(record) = record(entry).filter(|&record| settings.may_beat(entry, record)) else { continue };
        let Entry { n, k, .. } = entry;
        let is_own = settings.shard.is_none_or(|shard| owner((n, k), shard.count()) == shard.index());
        let estimates = CellEstimates::new(objective, (n, k), record);
        for modulus in moduli.iter().take_while(|modulus| modulus.m <= n) {
            let plain = Parameters::plain(n, k, modulus.m, modulus.a);
            let is_wanted = (if plain.m == n { settings.constacyclic } else { quasi_twisted })
                && (is_own || (are_few && plain.blocks() > 1));
            if is_wanted && modulus.fits(Problem { objective, parameters: plain, record }) {
                for parameters in modulus.variants(objective, plain) {
                    visit(SearchSpace::new(Problem { objective, parameters, record }, &estimates, modulus));
                }
            }
        }
    }
    Ok(())
}
