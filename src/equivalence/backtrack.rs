//! The complete search: individualise, refine and backtrack, as Leon and McKay do.
//!
//! One path of choices is fixed in the first code. An equivalence would take it to a path with the
//! same traces in the second, so the search runs through those, skipping each choice that an
//! automorphism of the second code takes to one that has failed.

use super::refinement::{Node, Structure};
use super::witness::Monomial;
use crate::cost::Cost;
use crate::sorting::sort_by_number;

/// The most failed siblings that a choice is tested against for an automorphism.
const MAX_MODELS: usize = 3;

/// The time was used up.
pub(super) struct OutOfTime;

/// The traces along a path to a colouring with no two coordinates alike, and that colouring.
struct Path<'a> {
    structure: &'a Structure,
    /// The choices made before the path begins.
    start: Vec<usize>,
    traces: Vec<u64>,
    order: Vec<usize>,
}

pub(super) struct Search<'a> {
    second: &'a Structure,
    /// Known automorphisms of the second code, as permutations.
    automorphisms: Vec<Vec<usize>>,
    /// The choices that lead to the current node.
    chosen: Vec<usize>,
    prefers_large_cells: bool,
    time_left: Cost,
    pub nodes: usize,
}

impl<'a> Search<'a> {
    pub fn new(second: &'a Structure, multipliers: &[usize], time: Cost, prefers_large_cells: bool) -> Self {
        let n = second.generator.width();
        let mut automorphisms = vec![(0..n).map(|j| (j + 1) % n).collect()];
        automorphisms.extend(multipliers.iter().take(64).map(|e| (0..n).map(|j| j * e % n).collect()));
        Self { second, automorphisms, chosen: Vec::new(), prefers_large_cells, time_left: time, nodes: 0 }
    }

    /// The permutation of an equivalence from the first code onto the second, if there is one.
    pub fn run(&mut self, first: &'a Structure) -> Result<Option<Vec<usize>>, OutOfTime> {
        let path = self.first_path(first, Vec::new(), first.root())?;
        self.find(&path, 0, &self.second.root())
    }

    fn choose(&mut self, structure: &Structure, node: &Node, point: usize) -> Result<Node, OutOfTime> {
        let (child, rounds) = structure.choose(node, point);
        self.nodes += 1;
        self.time_left -= structure.round_cost * rounds as f64;
        if self.time_left < Cost::ZERO { Err(OutOfTime) } else { Ok(child) }
    }

    /// The cell to choose from; it depends on the colours alone.
    fn target<'n>(&self, node: &'n Node) -> Option<&'n [usize]> {
        let open = node.cells().filter(|cell| cell.len() > 1);
        if self.prefers_large_cells {
            open.max_by_key(|cell| cell.len())
        } else {
            open.min_by_key(|cell| cell.len())
        }
    }

    fn first_path(
        &mut self,
        structure: &'a Structure,
        start: Vec<usize>,
        mut node: Node,
    ) -> Result<Path<'a>, OutOfTime> {
        let mut traces = Vec::new();
        while let Some(cell) = self.target(&node) {
            node = self.choose(structure, &node, cell.iter().copied().min().unwrap_or(0))?;
            traces.push(node.trace());
        }
        Ok(Path { structure, start, traces, order: node.order })
    }

    /// The points that known automorphisms fixing the current choices take these points to.
    fn orbit_of(&self, points: &[usize]) -> Vec<bool> {
        let fixing: Vec<_> =
            self.automorphisms.iter().filter(|map| self.chosen.iter().all(|&j| map[j] == j)).collect();
        let (mut reached, mut pending) = (vec![false; self.second.generator.width()], points.to_vec());
        while let Some(point) = pending.pop() {
            if !std::mem::replace(&mut reached[point], true) {
                pending.extend(fixing.iter().map(|map| map[point]));
            }
        }
        reached
    }

    /// A map that takes the path, from this depth on, to one below the node.
    fn find(&mut self, path: &Path, depth: usize, node: &Node) -> Result<Option<Vec<usize>>, OutOfTime> {
        let (Some(cell), Some(&trace)) = (self.target(node), path.traces.get(depth)) else {
            let mut permutation = vec![0; path.order.len()];
            path.order.iter().zip(&node.order).for_each(|(&from, &to)| permutation[from] = to);
            self.time_left -= self.second.round_cost;
            return Ok(Monomial::solve(&path.structure.generator, &self.second.generator, permutation)
                .map(|map| map.permutation));
        };
        let mut cell = cell.to_vec();
        sort_by_number(&mut cell, |&point| point as u64);
        let (mut failed, mut ruled_out) = (Vec::new(), self.orbit_of(&[]));
        let mut models: Vec<Path> = Vec::new();
        for &point in &cell {
            if ruled_out[point] {
                continue;
            }
            let child = self.choose(self.second, node, point)?;
            let mut was_dear = false;
            if child.trace() == trace {
                self.chosen.push(point);
                if !self.is_like_one_of(&models, &child)? {
                    let before = self.nodes;
                    if let Some(map) = self.find(path, depth + 1, &child)? {
                        self.chosen.pop();
                        return Ok(Some(map));
                    }
                    was_dear = self.nodes - before > path.traces.len() - depth;
                }
                self.chosen.pop();
            }
            failed.push(point);
            ruled_out = self.orbit_of(&failed);
            if was_dear && models.len() < MAX_MODELS && cell.iter().any(|&other| !ruled_out[other]) {
                models.push(self.first_path(self.second, [&self.chosen[..], &[point]].concat(), child)?);
            }
        }
        Ok(None)
    }

    /// Looks for an automorphism that takes a failed sibling to this node, and keeps it.
    fn is_like_one_of(&mut self, models: &[Path], node: &Node) -> Result<bool, OutOfTime> {
        for model in models {
            if let Some(automorphism) = self.find(model, 0, node)? {
                // The colours say that it respects the choices, but they are hashes.
                let respects =
                    model.start.iter().zip(&self.chosen).all(|(&from, &to)| automorphism[from] == to);
                self.automorphisms.push(automorphism);
                if respects {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
