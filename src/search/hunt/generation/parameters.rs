//! The sizes and the symmetry of the codes that a search draws.

use crate::algebra::Field;
use crate::codes::Requirement;
use crate::search::hunt::objective::Objective;
use serde::{Deserialize, Serialize};

/// Length n and dimension k, with as many blocks modulo x^m − a as fit and a tail for the rest. They sort by cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Parameters {
    pub n: usize,
    pub k: usize,
    pub m: usize,
    pub a: u8,
    /// The order of a multiplier x → x^e that is to keep the code too; 1 for none.
    pub order: usize,
    /// Whether the blocks are to make a self-orthogonal code for the sake of its weights, which over GF(2), GF(3) and
    /// GF(4) then have a common divisor.
    pub is_divisible: bool,
}

/// The most generators of a code.
const MAX_GENERATORS: usize = 4;

/// The most columns in a tail. Small fields need more of them to add as much weight.
pub(crate) fn longest_tail(objective: Objective) -> usize {
    match objective.field.q() {
        _ if objective.is_quantum() => 4,
        _ if !objective.properties.is_empty() => 0,
        2 => 18,
        3 | 4 => 12,
        _ => 8,
    }
}

/// The t of the form Σ uᵢ·vᵢ^t whose self-orthogonal codes are divisible, and their usual divisor.
pub(crate) fn divisible_form(q: usize) -> Option<(usize, usize)> {
    match q {
        2 => Some((1, 4)),
        3 => Some((1, 3)),
        4 => Some((2, 2)),
        _ => None,
    }
}

impl Parameters {
    /// Those with no symmetry but the shift, and no demand on the weights.
    pub fn plain(n: usize, k: usize, m: usize, a: u8) -> Self {
        Self { n, k, m, a, order: 1, is_divisible: false }
    }

    pub fn blocks(self) -> usize {
        self.n / self.m
    }

    pub fn tail(self) -> usize {
        self.n % self.m
    }

    /// The order of the group of the shift and the multiplier, which is the size of most orbits up to scalars.
    pub fn orbit_size(self) -> f64 {
        (self.m * self.order) as f64
    }

    pub fn most_generators(self) -> usize {
        self.blocks().min(MAX_GENERATORS)
    }

    pub fn cell(self) -> (usize, usize) {
        (self.n, self.k)
    }
}

/// To find a code with these parameters whose distance is above the record.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Problem {
    pub objective: Objective,
    pub parameters: Parameters,
    pub record: usize,
}

impl Problem {
    pub fn field(self) -> &'static Field {
        self.objective.field
    }

    /// The dimension of the code that is to have no light word.
    pub fn tested_dimension(self) -> usize {
        self.objective.tested_dimension(self.parameters.n, self.parameters.k)
    }

    /// Whether that code is the dual of the one that is drawn. Of a code that contains its dual, the dual is easier to
    /// draw, unless all constacyclic codes are listed.
    pub fn draws_dual(self) -> bool {
        let Parameters { n, k, .. } = self.parameters;
        let contains_dual = self.objective.nesting_twist().is_some() && 2 * k > n;
        self.objective.is_quantum() || (contains_dual && self.parameters.blocks() > 1)
    }

    pub fn drawn_dimension(self) -> usize {
        if self.draws_dual() { self.parameters.n - self.tested_dimension() } else { self.tested_dimension() }
    }

    /// If the code that is drawn must be self-orthogonal, the t of that form Σ uᵢ·vᵢ^t.
    pub fn twist(self) -> Option<usize> {
        let for_weights = divisible_form(self.field().q()).filter(|_| self.parameters.is_divisible);
        self.objective.nesting_twist().or(for_weights.map(|(twist, _)| twist))
    }

    /// What the weights of the tested code are multiples of, apart from its tail, in most ensembles.
    pub fn usual_divisor(self) -> usize {
        let q = self.field().q();
        let is_self_orthogonal = self.tested_dimension() == self.drawn_dimension()
            && 2 * self.tested_dimension() <= self.parameters.n;
        match divisible_form(q) {
            Some((twist, divisor)) if self.twist() == Some(twist) && is_self_orthogonal => divisor,
            _ if q == 2 && !self.objective.needs_zero_hull() => 2,
            _ => 1,
        }
    }

    /// [`Self::usual_divisor`] in one ensemble, whose check polynomials have x − 1 so often together. In a binary code
    /// the words of that factor may be odd. If the code is self-orthogonal they are even, and where the record asks for
    /// it, and there are enough blocks, the draw makes them doubly even.
    pub fn divisor(self, copies: usize, repeats: usize) -> usize {
        let (usual, blocks) = (self.usual_divisor(), self.parameters.blocks());
        let most_doubly_even = blocks / 2 - [0, 0, 1, 1, 1, 1, 1, 0][blocks % 8];
        match usual {
            _ if self.field().q() != 2 || copies == 0 => usual,
            4 if repeats == 1 && copies <= most_doubly_even && self.record % 4 >= 2 => 4,
            4 => 2,
            _ if copies < repeats => usual,
            _ => 1,
        }
    }

    /// Whether a local search can apply. It needs the other blocks to determine the word.
    pub fn allows_local_search(self) -> bool {
        let Parameters { n, k, m, .. } = self.parameters;
        let has_free_blocks = !self.draws_dual() && !self.objective.properties.has(Requirement::Reversible);
        has_free_blocks && n >= 2 * m && n - m > k
    }
}
