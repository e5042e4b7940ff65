//! The dimensions, the multipliers and the tails that blocks modulo one x^m − a allow.

use crate::algebra::integers::p_part;
use crate::codes::Cosets;
use crate::equivalence::classes::divisors_by_degree;
use crate::error::Result;
use crate::search::hunt::generation::parameters::{Parameters, Problem, divisible_form, longest_tail};
use crate::search::hunt::generation::ring::multipliers_of;
use crate::search::hunt::generation::tails::AuxiliaryCodes;
use crate::search::hunt::objective::Objective;
use std::collections::BTreeSet;

/// The shortest block, where there are several.
const LEAST_BLOCK: usize = 3;

/// What the blocks modulo one x^m − a can make.
pub(crate) struct Modulus {
    pub m: usize,
    pub a: u8,
    /// The number of powers of q that act on its roots.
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
        let repeats = p_part(m, field.p());
        let cosets = Cosets::new(field.q(), m / repeats, field.order(a));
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
            frobenius_order: degrees.last().copied().unwrap_or(1),
            orders: multipliers_of(&cosets, m).into_iter().map(|(_, order)| order).collect(),
            tails: (0..=longest_tail(objective)).map(pieces).collect(),
            ways: (1..=most)
                .map(|generators| divisors_by_degree(&cosets, generators * repeats, longest))
                .collect(),
        })
    }

    /// Whether any code of a problem can be made.
    pub fn fits(&self, problem: Problem) -> bool {
        let Problem { parameters, .. } = problem;
        let (blocks, tail, dimension) = (parameters.blocks(), parameters.tail(), problem.drawn_dimension());
        (blocks == 1 || (blocks > 1 && self.m >= LEAST_BLOCK))
            && (tail == 0 || self.tails.get(tail).is_some_and(|pieces| !pieces.is_empty()))
            && dimension < parameters.n - tail
            && self.ways[parameters.most_generators() - 1][dimension] > 0.0
    }

    /// The choices of symmetry and of weights beside a plain one, that among them.
    pub fn variants(&self, objective: Objective, plain: Parameters) -> impl Iterator<Item = Parameters> {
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
