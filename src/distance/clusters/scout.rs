//! A search for light words among the clusters that never leave many checks unsatisfied. It proves nothing.
//!
//! Those narrow trees are far smaller than the complete one, and most light words of a sparse code lie in one of them.

use super::code::SparseCode;
use super::plan::{ROUGH_WIDTH, sampled};
use super::slices::{SliceWalk, count_slices, hands};
use super::tanner::Tanner;
use super::tree::{MAX_WEIGHT, Tree};
use crate::algebra::Random;
use crate::distance::excluded::Excluded;
use crate::distance::random::{Searched, search};
use crate::distance::wanted::Wanted;
use crate::job::Cost;
use std::sync::Arc;

/// A search looks this far above the lower bound, by turns. Near it the trees are small, and far from it the words are many.
const REACHES: [usize; 3] = [6, 14, 28];
/// A tree is left for the next wider one once the search so far has cost this many times as much.
const REPEATS: f64 = 4.0;
/// Every other search of at least this cost is given to a subcode that a symmetry fixes.
const LEAST_FOR_SUBCODE: Cost = Cost::milliseconds(10.0);
/// The cost of beginning a walk.
const WALK_COST: Cost = Cost::microseconds(30.0);
/// A search takes about this many slices.
const SLICES: f64 = 3.0;

/// Searches until the budget is spent or a word is light enough. `before` is the search that the code has had.
pub(in crate::distance) fn scout(
    code: &Arc<SparseCode>,
    seed: u64,
    [before, budget]: [Cost; 2],
    wanted: Wanted,
    excluded: &Excluded,
) -> Searched {
    let code = code.with_group();
    let mut random = Random::new(seed);
    if budget >= LEAST_FOR_SUBCODE
        && random.below(2) == 0
        && let Some(form) = code.random_fixed_subcode(&mut random)
    {
        return search(&form, seed, budget, wanted, excluded);
    }

    let Some(graph) = Tanner::of(&code) else { return Searched::default() };
    let mut walk = SliceWalk::new(&graph, excluded, wanted);
    let ceiling =
        (wanted.enough / code.symbol_weight() + REACHES[random.below(REACHES.len())]).min(MAX_WEIGHT);
    let (mut spent, mut widest) = (Cost::ZERO, 1);

    while spent < budget && walk.wanted.heaviest >= code.symbol_weight() {
        let weight = (walk.wanted.heaviest / code.symbol_weight()).min(ceiling);
        let tree = Tree { weight, widest: Some(widest) };
        let sample = sampled(&graph, tree, ROUGH_WIDTH, Cost::INFINITE);
        let is_widest = widest >= weight || !sample.cost.is_finite();
        if is_widest || sample.cost * REPEATS > before {
            let hands = hands(&sample, budget / SLICES);
            let count = count_slices(&hands).unwrap_or(1);
            let index = random.below(count.min(1 << 30) as usize) as u64;
            spent += walk.run(tree, &hands, index, budget - spent);
            if count > 1 {
                spent += WALK_COST;
                continue;
            }
        }
        if is_widest {
            break;
        }
        widest += 1;
    }
    Searched { met: walk.met, cost: budget }
}
